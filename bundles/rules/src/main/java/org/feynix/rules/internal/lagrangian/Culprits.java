package org.feynix.rules.internal.lagrangian;

import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Symbol;
import org.jspecify.annotations.Nullable;

/** Finds in the sources a part of an expanded term, and reports what is wrong with it. */
public final class Culprits {
  private final Algebra algebra;
  private final Map<Expr, Expr> origins = new HashMap<>();
  private final Set<String> warnings = new HashSet<>();

  private final Reporter reporter;

  /** The algebra's own reports to the session, and a derivation's to its caller. */
  public Culprits(Algebra algebra, Reporter reporter) {
    this.algebra = algebra;
    this.reporter = reporter;
  }

  public Reporter reporter() {
    return reporter;
  }

  /** A fault at the place where {@code culprit} stands in surroundings like {@code context}. */
  public FeynixException fault(Expr culprit, Expr context, String message) {
    return new FeynixException(locate(culprit, context), message);
  }

  /** Reports what was left out, at the same place as a {@link #fault} and once for each text. */
  public void departure(Expr culprit, Expr context, String message) {
    if (!warnings.add(message)) return;
    reporter.departure(locate(culprit, context), message);
  }

  /**
   * Remembers the terms in which free indices stand before expansion, to find them in the source
   * later.
   */
  public void noteOrigins(Sum sum) {
    Map<Integer, List<Term>> carriers = new HashMap<>();
    for (int i = 0; i < sum.size(); i++) {
      for (int index : sum.term(i).freeIndices()) {
        carriers.computeIfAbsent(index, key -> new ArrayList<>()).add(sum.term(i));
      }
    }
    carriers.forEach(
        (index, terms) -> {
          // An index that only some terms carry is surely a mistake.
          if (terms.size() < sum.terms().size()
              || !origins.containsKey(algebra.names().name(index))) {
            origins.put(
                algebra.names().name(index),
                times(
                    Objects.requireNonNull(sum.terms().get(terms.get(0))).toExpr(),
                    algebra.writer().write(terms.get(0))));
          }
        });
  }

  public Optional<Expr> origin(Expr freeIndex) {
    return Optional.ofNullable(origins.get(freeIndex));
  }

  /**
   * The products in the user's definitions whose factors, at any depth, include a wanted part.
   * Declarations are passed over, as one that failed may have it too.
   */
  public List<Expr> writtenProducts(Predicate<Expr> wanted) {
    List<Expr> products = new ArrayList<>();
    algebra
        .session()
        .assignments()
        .forEach(
            (name, assignments) -> {
              if (!name.startsWith("M$")) {
                assignments.forEach(assignment -> collectProducts(assignment, wanted, products));
              }
            });
    return products;
  }

  private static void collectProducts(Expr written, Predicate<Expr> wanted, List<Expr> products) {
    if (!written.contains(wanted)) return;
    if (written.is("Times") || written.is("Dot")) products.add(written);
    written.args().forEach(argument -> collectProducts(argument, wanted, products));
  }

  /** The written product that is most like an expanded term, or else the term. */
  public static Expr likest(List<Expr> products, Expr term) {
    Set<String> clues = asWritten(term).symbols();
    return products.stream()
        .max(
            Comparator.comparingDouble(
                product ->
                    product.symbols().stream()
                        .mapToDouble(name -> clues.contains(name) ? 1 : -0.1)
                        .sum()))
        .orElse(term);
  }

  /** The expression without index types and the suffixes of local symbols. */
  public static Expr asWritten(Expr expression) {
    return expression.replace(
        part ->
            part.is("Index", 2)
                ? Optional.of(asWritten(part.arg(1)))
                : part instanceof Symbol symbol
                    ? Optional.of(symbol(symbol.stem()))
                    : Optional.empty());
  }

  /** The place of the culprit, or of a name in it, in surroundings like {@code context}. */
  private @Nullable Location locate(Expr culprit, Expr context) {
    Session session = algebra.session();
    Expr around = asWritten(context);
    return session
        .locate(asWritten(culprit), around)
        .or(
            () ->
                culprit.symbols().stream()
                    .filter(
                        name ->
                            (name.equals(culprit.name()) && !Formulas.isOperation(culprit))
                                || algebra.vocabulary().names().contains(name))
                    .map(name -> session.locate(symbol(name), around))
                    .flatMap(Optional::stream)
                    .findFirst())
        .orElse(null);
  }
}
