package org.feynix.latex.internal.lagrangian;

import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.latex.internal.labels.Glossary;

/**
 * The terms of an evaluated sum, from which other sums can be taken out. Two evaluations of one
 * definition number their local symbols differently, and may arrange equal terms differently.
 */
final class Terms {
  /** A term with more is a whole sum times a factor, and its shape alone tells it from others. */
  private static final int MOST_LOCALS = 40;

  private final Glossary glossary;
  private final Predicate<Expr> vanishes;
  private List<Term> left;

  /** A term with a key that does not depend on the names of its local symbols. */
  record Term(Expr value, String key) {}

  /**
   * All terms of a sum.
   *
   * @param vanishes tells whether a Lagrangian is zero
   */
  Terms(Expr sum, Glossary glossary, Predicate<Expr> vanishes) {
    this.glossary = glossary;
    this.vanishes = vanishes;
    this.left = of(sum);
  }

  /** The terms of a sum, or of a list of sums. */
  static List<Term> of(Expr sums) {
    return sums.items().stream()
        .flatMap(sum -> sum.is("Plus") ? sum.args().stream() : Stream.of(sum))
        .filter(term -> !term.equals(Rational.ZERO))
        .map(term -> new Term(term, key(term)))
        .toList();
  }

  List<Expr> left() {
    return left.stream().map(Term::value).toList();
  }

  /** Takes out a sum if all of it is there. */
  boolean take(List<Term> wanted) {
    List<Term> missing = without(wanted, left);
    if (2 * missing.size() > wanted.size()) return false;
    Set<Set<String>> contents = missing.stream().map(this::fields).collect(Collectors.toSet());
    Map<Boolean, List<Term>> rest =
        without(left, wanted).stream()
            .collect(Collectors.partitioningBy(term -> contents.contains(fields(term))));
    if (!missing.isEmpty()) {
      List<Term> alike = rest.getOrDefault(true, List.of());
      if (alike.isEmpty() || !vanishes.test(plus(sum(alike), negate(sum(missing))))) return false;
    }
    left = rest.getOrDefault(false, List.of());
    return true;
  }

  private static Expr sum(List<Term> terms) {
    return plus(terms.stream().map(Term::value).toList());
  }

  private Set<String> fields(Term term) {
    return term.value().symbols().stream().filter(glossary::isField).collect(Collectors.toSet());
  }

  private static List<Term> without(List<Term> terms, List<Term> others) {
    Map<String, Integer> counts = new HashMap<>();
    others.forEach(other -> counts.merge(other.key(), 1, Integer::sum));
    List<Term> rest = new ArrayList<>();
    for (Term term : terms) {
      if (counts.merge(term.key(), -1, Integer::sum) < 0) rest.add(term);
    }
    return rest;
  }

  /** The term without the names of its local symbols, and the places of each of them in it. */
  private static String key(Expr term) {
    List<String> locals = term.symbols().stream().filter(name -> isLocal(symbol(name))).toList();
    Stream<String> places =
        locals.size() > MOST_LOCALS
            ? Stream.empty()
            : locals.stream().map(local -> String.valueOf(shape(term, local).hashCode())).sorted();
    return shape(term, "") + places.toList();
  }

  private static boolean isLocal(Expr part) {
    return part instanceof Symbol symbol && !symbol.stem().equals(symbol.name());
  }

  private static String shape(Expr part, String marked) {
    if (isLocal(part)) return part.isSymbol(marked) ? "#" : "$";
    if (!(part instanceof Call call)) return part.toString();
    List<String> shapes = new ArrayList<>();
    call.args().forEach(argument -> shapes.add(shape(argument, marked)));
    if (call.is("Plus") || call.is("Times")) Collections.sort(shapes);
    return shape(call.head(), marked) + shapes;
  }
}
