package org.feynix.rge.internal.couplings;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.algebra.term.Indices;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Parameter;
import org.feynix.api.vertex.Scalar;
import org.feynix.rge.internal.reading.Values;

/** Takes matrices of coefficients apart into parameters and their products. */
final class Pieces {
  private static final int MOST_FACTORS = 3;

  /** A tensor seen as a matrix, with the number of operations that this takes. */
  private record View(Flavour matrix, List<Expr> factors, int cost) {}

  private record Question(Flavour matrix, int symmetry) {}

  private final Values values;
  private final Map<Question, Optional<Map.Entry<Piece, Scalar>>> known = new HashMap<>();

  Pieces(Values values) {
    this.values = values;
  }

  /**
   * The pieces with their numbers. What is no product of parameters stays together.
   *
   * @param symmetry the sign that transposition gives the matrix, or 0
   */
  Map<Piece, Scalar> of(Flavour matrix, int symmetry) {
    if (matrix.entries().size() == 1) return ofNumber(matrix.at(0, 0));
    Map<Piece, Scalar> pieces = new LinkedHashMap<>();
    Flavour rest = matrix;
    Set<List<String>> signatures = new LinkedHashSet<>();
    matrix
        .entries()
        .forEach(entry -> entry.terms().forEach(term -> signatures.add(signature(term))));
    for (List<String> signature : signatures) {
      Flavour part =
          matrix.map(
              entry ->
                  Scalar.sum(
                      entry.terms().stream()
                          .filter(term -> signature(term).equals(signature))
                          .toList()));
      Scalar number = Flavour.number(part.leading());
      Optional<Map.Entry<Piece, Scalar>> found =
          known.computeIfAbsent(
              new Question(part.map(number.pow(-1)::times), symmetry), this::recognise);
      if (found.isEmpty()) continue;
      pieces.put(found.get().getKey(), number.times(found.get().getValue()));
      rest = rest.plus(part, Scalar.of(-1));
    }
    if (!rest.isZero()) {
      boolean conjugate = isConjugate(rest.leading());
      boolean transposed = rest.rows() == 1;
      Flavour plain = transposed ? rest.transposed() : rest;
      if (conjugate) plain = plain.map(Scalar::conjugate);
      Scalar number = Flavour.number(plain.leading());
      pieces.put(
          new Piece(plain.map(number.pow(-1)::times), conjugate, transposed),
          conjugate ? number.conjugate() : number);
    }
    return pieces;
  }

  /** A component that the model defines as zero is no coupling. */
  private Map<Piece, Scalar> ofNumber(Scalar coefficient) {
    Map<Piece, Scalar> pieces = new LinkedHashMap<>();
    for (Scalar term : coefficient.terms()) {
      if (!tensors(term).isEmpty() && values.vanishes(term)) continue;
      Scalar monic = Flavour.monic(term);
      boolean conjugate = isConjugate(monic);
      pieces.merge(
          new Piece(Flavour.of(conjugate ? monic.conjugate() : monic), conjugate, false),
          Flavour.number(term),
          Scalar::plus);
    }
    return pieces;
  }

  /** Whether a term has more conjugates than its conjugate has. */
  private static boolean isConjugate(Scalar term) {
    return conjugates(term) > conjugates(term.conjugate());
  }

  private static long conjugates(Scalar term) {
    return term.atoms().stream().filter(atom -> atom.is("Conjugate")).count();
  }

  private static Expr plain(Expr atom) {
    return atom.is("Conjugate", 1) ? atom.arg(0) : atom;
  }

  private Optional<Parameter> tensor(Expr atom) {
    return Optional.ofNullable(values.model().parameters().get(plain(atom).headName()));
  }

  /** The components of tensors in a term, as often as they are multiplied. */
  private List<Expr> tensors(Scalar term) {
    List<Expr> tensors = new ArrayList<>();
    for (Expr atom : term.atoms()) {
      if (tensor(atom).isEmpty()) continue;
      tensors.addAll(Collections.nCopies(Math.max(0, term.byPowersOf(atom).lastKey()), atom));
    }
    return tensors;
  }

  /** The factors of a term that are left without its number and its tensors. */
  private Scalar scalars(Scalar term) {
    Scalar rest = Flavour.monic(term);
    for (Expr atom : tensors(term)) rest = rest.times(Scalar.atom(atom, false).pow(-1));
    return rest;
  }

  private List<String> signature(Scalar term) {
    return Stream.concat(
            Stream.of(scalars(term).toString()),
            tensors(term).stream().map(atom -> atom.name() + plain(atom).name()).sorted())
        .toList();
  }

  /** The cheapest product of the tensors in the leading term that the matrix is a multiple of. */
  private Optional<Map.Entry<Piece, Scalar>> recognise(Question question) {
    boolean conjugate = isConjugate(question.matrix().leading());
    Flavour target = conjugate ? question.matrix().map(Scalar::conjugate) : question.matrix();
    List<Expr> tensors = tensors(target.leading());
    if (tensors.isEmpty() || tensors.size() > MOST_FACTORS) return Optional.empty();
    Scalar scalars = scalars(target.leading());
    List<View> products = new ArrayList<>();
    for (int[] order : Indices.permutations(tensors.size())) {
      products.addAll(products(Arrays.stream(order).mapToObj(tensors::get).toList()));
    }
    products.sort(Comparator.comparingInt(View::cost));
    for (View product : products) {
      Flavour written = product.matrix().map(scalars::times);
      Flavour counted =
          question.symmetry() == 0 || written.rows() != written.columns()
              ? written
              : written.part(question.symmetry());
      for (boolean transposed : List.of(false, true)) {
        Optional<Scalar> ratio = ratio(transposed ? target.transposed() : target, counted);
        if (ratio.isEmpty()) continue;
        List<Expr> factors = product.factors();
        Expr formula =
            times(scalars.toExpr(), factors.size() == 1 ? factors.get(0) : call("Dot", factors));
        Flavour named = named(written, counted, formula, question.symmetry());
        return Optional.of(
            Map.entry(
                new Piece(named, conjugate, transposed),
                conjugate ? ratio.get().conjugate() : ratio.get()));
      }
    }
    return Optional.empty();
  }

  /**
   * Between identical fermions only a part counts, which is all if the inputs have its symmetry.
   */
  private Flavour named(Flavour written, Flavour counted, Expr formula, int symmetry) {
    if (IntStream.range(0, written.entries().size())
        .allMatch(i -> values.agree(written.entries().get(i), counted.entries().get(i)))) {
      return written.named(formula);
    }
    return counted.named(
        times(Rational.HALF, plus(formula, times(integer(symmetry), call("Transpose", formula)))));
  }

  private static Optional<Scalar> ratio(Flavour a, Flavour b) {
    if (a.rows() != b.rows() || a.columns() != b.columns() || b.isZero()) return Optional.empty();
    Scalar ratio = Flavour.number(a.leading()).times(Flavour.number(b.leading()).pow(-1));
    return Optional.of(ratio).filter(any -> b.map(ratio::times).entries().equals(a.entries()));
  }

  private List<View> products(List<Expr> tensors) {
    if (tensors.size() == 1) return views(tensors.get(0));
    List<View> products = new ArrayList<>();
    for (View rest : products(tensors.subList(1, tensors.size()))) {
      for (View first : views(tensors.get(0))) {
        if (first.matrix().columns() != rest.matrix().rows()) continue;
        products.add(
            new View(
                first.matrix().times(rest.matrix()),
                Stream.concat(first.factors().stream(), rest.factors().stream()).toList(),
                first.cost() + rest.cost()));
      }
    }
    return products;
  }

  /** The columns and matrices that a component is an entry of, and their transposes. */
  private List<View> views(Expr atom) {
    List<IndexType> types = tensor(atom).orElseThrow().indices();
    List<View> views = new ArrayList<>();
    for (int row = 0; row < types.size(); row++) {
      for (int column = row; column < types.size(); column++) {
        int down = row;
        int across = column;
        BiFunction<Expr, Expr, Expr> component =
            (first, second) -> {
              List<Expr> indices = new ArrayList<>(plain(atom).args());
              indices.set(across, second);
              indices.set(down, first);
              return call(plain(atom).name(), indices);
            };
        UnaryOperator<Scalar> starred = atom.is("Conjugate") ? Scalar::conjugate : value -> value;
        Flavour matrix =
            Flavour.of(
                types.get(row).size(),
                row == column ? 1 : types.get(column).size(),
                (i, j) ->
                    starred.apply(values.atom(component.apply(integer(i + 1L), integer(j + 1L)))));
        Expr name = component.apply(symbol("All"), symbol("All"));
        if (name.args().stream().allMatch(index -> index.isSymbol("All"))) {
          name = symbol(name.name());
        }
        boolean star = atom.is("Conjugate");
        views.add(new View(matrix, List.of(star ? call("Conjugate", name) : name), star ? 1 : 0));
        views.add(
            new View(
                matrix.transposed(),
                List.of(call(star ? "ConjugateTranspose" : "Transpose", name)),
                1));
      }
    }
    return views;
  }
}
