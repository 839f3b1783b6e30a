package org.feynix.latex.internal.lagrangian;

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
import org.feynix.latex.internal.labels.Glossary;

/**
 * Finds the definitions that a Lagrangian came from, as exporters get only its value. A definition
 * is evaluated again to compare it, which is slow, so the likeliest are tried first.
 */
public final class Origins {
  /** The search ends when misfits have had this many times the terms of the Lagrangian. */
  private static final int PATIENCE = 3;

  private static final int LEAST_PATIENCE = 2000;

  private final WrittenDefinitions definitions;
  private final Glossary glossary;
  private final Map<String, List<Terms.Term>> known = new HashMap<>();

  public Origins(WrittenDefinitions definitions, Glossary glossary) {
    this.definitions = definitions;
    this.glossary = glossary;
  }

  /** The same Lagrangian as a sum of defined symbols, and of the terms that none of them has. */
  public Expr of(Expr lagrangian) {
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
   * Pieces come first that have many of the remaining parameters and few others, then those with
   * the same fields; of equals, the whole comes before its parts.
   */
  private void rank(List<String> pieces, Terms left) {
    Set<String> present = new HashSet<>();
    left.left().forEach(term -> present.addAll(term.symbols()));
    Map<String, Set<String>> contents = new HashMap<>();
    pieces.forEach(piece -> contents.put(piece, definitions.contentOf(piece)));
    pieces.sort(
        Comparator.comparing(
            piece -> contents.getOrDefault(piece, Set.of()),
            Comparator.comparing(
                    (Set<String> content) -> likeness(content, present, glossary.parameters()::has))
                .thenComparing(content -> likeness(content, present, glossary::isField))
                .thenComparing(Set::size)
                .reversed()));
  }

  private static double likeness(
      Set<String> content, Set<String> present, Predicate<String> counts) {
    double shared = content.stream().filter(counts).filter(present::contains).count();
    return shared * shared / Math.max(1, content.stream().filter(counts).count());
  }

  private List<Terms.Term> terms(String piece) {
    return known.computeIfAbsent(
        piece, name -> definitions.value(name).map(Terms::of).orElse(List.of()));
  }
}
