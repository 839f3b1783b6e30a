package org.feynix.rge.internal.susy;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Symmetry;
import org.feynix.algebra.term.Term;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.vertex.Scalar;

/**
 * Writes flavour parts as products and traces of matrices. What has a tensor of rank three stays in
 * index notation, as {@code Indexed[{free indices}, product]}.
 */
final class MatrixForm {
  private static final String FREE = "ijk";
  private static final String SUMMED = "abcdefghlmnpqrstuvwxyz";

  /**
   * A factor, with its indices in the order in which they are written.
   *
   * @param sign what transposing gives, or 0 if that is another matrix
   */
  private record Letter(Expr name, boolean conjugate, List<Integer> indices, int sign) {}

  /** A product of matrices, with a sign. */
  private record Word(List<Expr> matrices, int sign) {
    Expr written() {
      return matrices.size() == 1 ? matrices.get(0) : call("Dot", matrices);
    }

    /** Words in matrices and their adjoints come first. */
    String key() {
      long odd = matrices.stream().filter(m -> m.is("Conjugate") || m.is("Transpose")).count();
      return (char) ('0' + odd) + (matrices.get(0) instanceof Symbol ? "0" : "1") + matrices;
    }
  }

  private final Map<Expr, Running> couplings = new HashMap<>();

  MatrixForm(List<Running> couplings) {
    couplings.forEach(running -> this.couplings.put(running.coupling().symbol(), running));
  }

  /** The formula of a tensor whose indices are the flavours of these slots. */
  Expr of(Sum sum, int... slots) {
    List<Integer> free = Arrays.stream(slots).mapToObj(Indices::free).toList();
    Comparator<String> order =
        Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());
    Map<String, Expr> words = new TreeMap<>(order);
    Map<String, Map<String, Expr>> coefficients = new HashMap<>();
    for (int i = 0; i < sum.size(); i++) {
      List<Letter> open = new ArrayList<>();
      List<Expr> traces = new ArrayList<>();
      int sign = 1;
      for (List<Letter> part : connected(sum.term(i))) {
        if (part.stream().anyMatch(letter -> !Collections.disjoint(letter.indices(), free))) {
          open.addAll(part);
          continue;
        }
        Word trace = closed(part);
        traces.add(trace.written());
        sign *= trace.sign();
      }
      traces.sort(Comparator.comparing(Expr::toString));
      Word word = free.isEmpty() ? new Word(List.of(Rational.ONE), 1) : open(open, free);
      String key = word.written().toString();
      words.put(key, word.written());
      Map<String, Expr> terms = coefficients.computeIfAbsent(key, any -> new TreeMap<>());
      String tail = traces.isEmpty() ? "" : traces.toString();
      for (Scalar term : sum.coefficient(i).times(Rational.of((long) sign * word.sign())).terms()) {
        terms.put(tail + " " + (10_000_000 + terms.size()), times(term.toExpr(), times(traces)));
      }
    }
    List<Expr> terms = new ArrayList<>();
    words.forEach(
        (key, word) ->
            terms.add(
                times(plus(List.copyOf(coefficients.getOrDefault(key, Map.of()).values())), word)));
    return plus(terms);
  }

  private Letter letter(Factor factor) {
    List<Integer> indices = factor.indices().boxed().toList();
    if (factor.head().meaning() instanceof Head.Component component) {
      return new Letter(symbol(component.parameter().name()), component.conjugate(), indices, 0);
    }
    if (!(factor.head().meaning() instanceof Head.Formula formula)) {
      boolean delta = factor.head().meaning() instanceof Head.Delta;
      return new Letter(
          delta
              ? call("IdentityMatrix", integer(factor.head().slots().get(0).size()))
              : symbol("Eps"),
          false,
          indices,
          delta ? 1 : 0);
    }
    boolean conjugate = formula.formula().is("Conjugate");
    Expr name = conjugate ? formula.formula().arg(0) : formula.formula();
    Running running = Objects.requireNonNull(couplings.get(name));
    int[] flavoured = running.shape().flavoured();
    Symmetry symmetry = running.shape().symmetry();
    return new Letter(
        name,
        conjugate,
        Arrays.stream(running.origin().slots())
            .mapToObj(slot -> indices.get(Arrays.binarySearch(flavoured, slot)))
            .toList(),
        symmetry.from() == 0 ? symmetry.sign() : 0);
  }

  private List<List<Letter>> connected(Term term) {
    List<Letter> left = new ArrayList<>(term.factors().stream().map(this::letter).toList());
    List<List<Letter>> parts = new ArrayList<>();
    while (!left.isEmpty()) {
      List<Letter> part = new ArrayList<>(List.of(left.remove(0)));
      for (int i = 0; i < part.size(); i++) {
        for (int index : part.get(i).indices()) {
          if (Indices.isValue(index)) continue;
          List<Letter> next = left.stream().filter(l -> l.indices().contains(index)).toList();
          part.addAll(next);
          left.removeAll(next);
        }
      }
      parts.add(part);
    }
    return parts;
  }

  /** Whether all factors are vectors or matrices, joined end to end. */
  private static boolean areMatrices(List<Letter> letters) {
    List<Integer> all = letters.stream().flatMap(letter -> letter.indices().stream()).toList();
    return letters.stream()
            .allMatch(letter -> letter.indices().size() <= 2 && !letter.name().isSymbol("Eps"))
        && all.stream()
            .allMatch(
                index ->
                    !Indices.isValue(index)
                        && Collections.frequency(all, index) == (Indices.isFree(index) ? 1 : 2));
  }

  /** Follows an index through the matrices, which are taken out of the list. */
  private static Word follow(List<Letter> left, Letter first, boolean firstTransposed) {
    List<Expr> matrices = new ArrayList<>();
    int sign = 1;
    Letter letter = first;
    boolean transposed = firstTransposed;
    while (true) {
      left.remove(letter);
      if (transposed && letter.sign() != 0) sign *= letter.sign();
      String head = transposed && letter.sign() == 0 ? "Transpose" : "";
      if (letter.conjugate()) head = "Conjugate" + head;
      matrices.add(head.isEmpty() ? letter.name() : call(head, letter.name()));
      if (!transposed && letter.indices().size() == 1) break;
      int index = letter.indices().get(transposed ? 0 : 1);
      Optional<Letter> next = holder(left, index);
      if (next.isEmpty()) break;
      letter = next.get();
      transposed = letter.indices().get(0) != index;
    }
    return new Word(matrices, sign);
  }

  private static Optional<Letter> holder(List<Letter> letters, int index) {
    return letters.stream().filter(letter -> letter.indices().contains(index)).findFirst();
  }

  private static Word closed(List<Letter> letters) {
    if (!areMatrices(letters)) return indexed(letters, List.of());
    boolean loop = letters.stream().allMatch(letter -> letter.indices().size() == 2);
    List<Word> readings = new ArrayList<>();
    for (Letter start : letters) {
      if (loop) readings.add(follow(new ArrayList<>(letters), start, false));
      if (loop || start.indices().size() == 1) {
        readings.add(follow(new ArrayList<>(letters), start, true));
      }
    }
    Word best = Collections.min(readings, Comparator.comparing(Word::key));
    return new Word(List.of(call("Tr", best.written())), best.sign());
  }

  private static Word open(List<Letter> letters, List<Integer> free) {
    if (free.size() > 2
        || !areMatrices(letters)
        || free.stream().anyMatch(index -> holder(letters, index).isEmpty())) {
      return indexed(letters, free);
    }
    List<Letter> left = new ArrayList<>(letters);
    Letter first = holder(left, free.get(0)).orElseThrow();
    Word word = follow(left, first, !first.indices().get(0).equals(free.get(0)));
    if (left.isEmpty()) return word;
    // A column times a row.
    Word row =
        follow(
            left,
            left.stream().filter(letter -> letter.indices().size() == 1).findFirst().orElseThrow(),
            true);
    return new Word(
        Stream.concat(word.matrices().stream(), row.matrices().stream()).toList(),
        word.sign() * row.sign());
  }

  private static Word indexed(List<Letter> letters, List<Integer> free) {
    Map<Integer, Expr> names = new HashMap<>();
    free.forEach(index -> names.put(index, symbol(FREE.substring(names.size(), names.size() + 1))));
    List<Expr> factors = new ArrayList<>();
    for (Letter letter : letters) {
      List<Expr> indices = new ArrayList<>();
      for (int index : letter.indices()) {
        int next = names.size() - free.size();
        indices.add(
            Indices.isValue(index)
                ? integer(index)
                : names.computeIfAbsent(index, key -> symbol(SUMMED.substring(next, next + 1))));
      }
      Expr factor =
          call(letter.name().is("IdentityMatrix") ? "IndexDelta" : letter.name().name(), indices);
      factors.add(letter.conjugate() ? call("Conjugate", factor) : factor);
    }
    return new Word(
        List.of(call("Indexed", list(free.stream().map(names::get).toList()), times(factors))), 1);
  }
}
