package org.feynix.latex.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.feynix.api.expr.Expr;

/**
 * Finds the definitions that a Lagrangian came from, as exporters get only its value. A definition
 * is evaluated again to compare it, which is slow, so the likeliest are tried first.
 */
final class Origins {
  /** The search ends when misfits have had this many times the terms of the Lagrangian. */
  private static final int PATIENCE = 3;

  private static final int LEAST_PATIENCE = 2000;

  private final Definitions definitions;
  private final Predicate<String> isClue;
  private final Map<String, List<Terms.Term>> known = new HashMap<>();

  Origins(Definitions definitions, Glossary glossary) {
    this.definitions = definitions;
    this.isClue = name -> glossary.isField(name) || glossary.parameters().has(name);
  }

  /** The same Lagrangian as a sum of defined symbols, and of the terms that none of them has. */
  Expr of(Expr lagrangian) {
    Terms left = definitions.terms(lagrangian);
    List<String> pieces = definitions.pieces();
    List<String> untried = new ArrayList<>(pieces);
    Set<String> found = new HashSet<>();
    long patience = LEAST_PATIENCE + (long) PATIENCE * left.left().size();
    rank(untried, left);
    while (!left.left().isEmpty() && !untried.isEmpty() && patience > 0) {
      String piece = untried.remove(0);
      List<Terms.Term> wanted = terms(piece);
      if (!wanted.isEmpty() && left.take(wanted)) {
        found.add(piece);
        untried.removeAll(definitions.reachedFrom(symbol(piece)));
        rank(untried, left);
      } else {
        patience -= wanted.size();
      }
    }
    List<Expr> terms = new ArrayList<>();
    for (String piece : pieces) {
      if (!found.contains(piece)) continue;
      boolean list = definitions.value(piece).filter(value -> value.is("List")).isPresent();
      terms.add(list ? call("Total", symbol(piece)) : symbol(piece));
    }
    terms.addAll(left.left());
    return plus(terms);
  }

  /**
   * Sorts by the share of fields and parameters in common; of equals, the whole before its parts.
   */
  private void rank(List<String> pieces, Terms left) {
    Set<String> present = new HashSet<>();
    left.left().forEach(term -> present.addAll(term.symbols()));
    present.removeIf(isClue.negate());
    Map<String, Double> likeness = new HashMap<>();
    Map<String, Integer> sizes = new HashMap<>();
    for (String piece : pieces) {
      Set<String> reached = definitions.reachedFrom(symbol(piece));
      sizes.put(piece, reached.size());
      long clues = reached.stream().filter(isClue).count();
      long shared = reached.stream().filter(present::contains).count();
      likeness.put(piece, shared / (1.0 + present.size() + (clues - shared) / 4.0));
    }
    pieces.sort(
        Comparator.comparing((String piece) -> -likeness.getOrDefault(piece, 0.0))
            .thenComparing(piece -> -sizes.getOrDefault(piece, 0)));
  }

  private List<Terms.Term> terms(String piece) {
    return known.computeIfAbsent(
        piece, name -> definitions.value(name).map(Terms::of).orElse(List.of()));
  }
}
