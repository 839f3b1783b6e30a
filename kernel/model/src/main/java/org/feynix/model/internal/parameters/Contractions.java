package org.feynix.model.internal.parameters;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.plus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.Limit;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Symbol;

/** Writes out the sums over repeated indices in a parameter's value, as in U[k, 1] y[k] V[k, 2]. */
final class Contractions {
  private final Session session;
  private final Set<Expr> components;

  /** For each tensor, the number of values of each index. */
  private final Map<String, List<Integer>> shapes = new HashMap<>();

  Contractions(Session session, Set<Expr> components) {
    this.session = session;
    this.components = components;
    for (Expr component : components) {
      shapes.merge(
          component.name(),
          component.args().stream().map(index -> index.intValue().orElse(0)).toList(),
          (a, b) ->
              IntStream.range(0, Math.min(a.size(), b.size()))
                  .mapToObj(slot -> Math.max(a.get(slot), b.get(slot)))
                  .toList());
    }
  }

  /** An index stays if it is not repeated, or if the sum is in doubt, as within a function. */
  Expr summed(Expr formula) {
    if (ranges(formula).isEmpty()) return formula;
    Expr expanded = session.evaluate(call("Expand", formula));
    List<Expr> terms = new ArrayList<>();
    for (Expr term : expanded.is("Plus") ? expanded.args() : List.of(expanded)) {
      List<Expr> copies = List.of(term);
      for (Map.Entry<Expr, Integer> index : ranges(term).entrySet()) {
        if (index.getValue() == 0 || !isSummed(term, index.getKey())) continue;
        if ((long) copies.size() * index.getValue() > session.limit(Limit.TERMS)) {
          throw Limit.TERMS.exceeded(session.limit(Limit.TERMS), "a value has too many terms");
        }
        copies =
            copies.stream()
                .flatMap(copy -> withEachValue(copy, index.getKey(), index.getValue()))
                .toList();
      }
      terms.addAll(copies);
    }
    return plus(terms);
  }

  private static Stream<Expr> withEachValue(Expr term, Expr index, int range) {
    return IntStream.rangeClosed(1, range)
        .mapToObj(
            value ->
                term.replace(
                    part -> part.equals(index) ? Optional.of(integer(value)) : Optional.empty()));
  }

  /** The symbolic indices of tensors with their ranges, which are zero where tensors disagree. */
  private Map<Expr, Integer> ranges(Expr formula) {
    Map<Expr, Integer> ranges = new LinkedHashMap<>();
    addRanges(formula, ranges);
    return ranges;
  }

  private void addRanges(Expr formula, Map<Expr, Integer> ranges) {
    List<Integer> shape = shapes.getOrDefault(formula.headName(), List.of());
    for (int slot = 0; slot < formula.args().size(); slot++) {
      Expr argument = formula.arg(slot);
      if (shape.size() == formula.args().size()
          && argument instanceof Symbol
          && !components.contains(argument)) {
        ranges.merge(argument, shape.get(slot), (a, b) -> a.equals(b) ? a : 0);
      } else {
        addRanges(argument, ranges);
      }
    }
  }

  /** 1/(a[k] b[k]) has become a product of inverses, but was written as the inverse of a sum. */
  private boolean isSummed(Expr term, Expr index) {
    return count(term, index) > 1
        && (term.is("Times") ? term.args() : List.of(term))
            .stream()
                .filter(factor -> factor.contains(index::equals))
                .anyMatch(
                    factor -> !factor.is("Power", 2) || factor.arg(1).intValue().orElse(0) >= 0);
  }

  /** How often a product has an index. A function that is not linear counts as one factor. */
  private int count(Expr product, Expr index) {
    if (product.is("Power", 2) && product.arg(1).intValue().orElse(0) > 1) {
      return Math.min(2, 2 * count(product.arg(0), index));
    }
    if (shapes.containsKey(product.headName())
        || Stream.of("Times", "Conjugate", "HC", "Re", "Im").anyMatch(product::is)) {
      return product.args().stream().mapToInt(factor -> count(factor, index)).sum();
    }
    return product.contains(index::equals) ? 1 : 0;
  }
}
