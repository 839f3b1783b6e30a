package org.feynix.latex.internal;

import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.feynix.api.expr.Expr;

/** Finds the definitions that a Lagrangian came from, as exporters get only its value. */
final class Origins {
  private final Definitions definitions;
  private final Map<String, List<String>> keys = new HashMap<>();

  Origins(Definitions definitions) {
    this.definitions = definitions;
  }

  /** The same Lagrangian as a sum of defined symbols, and of the terms that none of them has. */
  Expr of(Expr lagrangian) {
    Map<String, Deque<Expr>> left = new LinkedHashMap<>();
    for (Expr term : Terms.list(lagrangian)) {
      left.computeIfAbsent(Terms.key(term), key -> new ArrayDeque<>()).add(term);
    }
    List<Expr> found = new ArrayList<>();
    Set<String> inside = new HashSet<>();
    for (String piece : definitions.pieces()) {
      if (left.isEmpty()) break;
      if (!inside.contains(piece) && take(piece, left)) {
        found.add(symbol(piece));
        inside.addAll(definitions.reachedFrom(symbol(piece)));
      }
    }
    left.values().forEach(found::addAll);
    return plus(found);
  }

  /** Takes out the terms of a piece if all of them are there. */
  private boolean take(String piece, Map<String, Deque<Expr>> left) {
    List<String> wanted =
        keys.computeIfAbsent(
            piece,
            name ->
                definitions
                    .value(name)
                    .filter(value -> !value.is("List") && definitions.leadsToFields(value))
                    .map(Terms::of)
                    .orElse(List.of()));
    Map<String, Integer> counts = new HashMap<>();
    for (String key : wanted) {
      Deque<Expr> terms = left.get(key);
      if (terms == null || counts.merge(key, 1, Integer::sum) > terms.size()) return false;
    }
    for (String key : wanted) {
      Deque<Expr> terms = Objects.requireNonNull(left.get(key));
      terms.pop();
      if (terms.isEmpty()) left.remove(key);
    }
    return !wanted.isEmpty();
  }
}
