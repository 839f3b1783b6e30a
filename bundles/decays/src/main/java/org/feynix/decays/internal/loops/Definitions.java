package org.feynix.decays.internal.loops;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Variable;

/** The variables that loops add to a model, each after all that it depends on. */
final class Definitions {
  private final Map<Expr, Variable> variables = new LinkedHashMap<>();
  private final Map<Expr, Expr> symbols = new HashMap<>();

  Expr real(String name, Expr value) {
    return symbols.computeIfAbsent(value, key -> add(name, false, value, Map.of()));
  }

  Expr complex(String name, Expr value) {
    return symbols.computeIfAbsent(value, key -> add(name, true, value, Map.of()));
  }

  Expr coupling(String name, Expr value, Map<String, Rational> orders) {
    return add(name, true, value, orders);
  }

  private Expr add(String name, boolean complex, Expr value, Map<String, Rational> orders) {
    Expr symbol = symbol("Loop$" + variables.size());
    variables.put(
        symbol,
        new Variable(symbol, name, complex, value, Optional.empty(), orders, symbol(name), ""));
    return symbol;
  }

  /** The variables that these formulas need. */
  Map<Expr, Variable> behind(Collection<Expr> formulas) {
    Set<Expr> needed = new HashSet<>();
    formulas.forEach(formula -> collect(formula, needed));
    Map<Expr, Variable> kept = new LinkedHashMap<>(variables);
    kept.keySet().retainAll(needed);
    return kept;
  }

  private void collect(Expr formula, Set<Expr> needed) {
    for (Expr leaf : Formulas.leaves(formula)) {
      Variable variable = variables.get(leaf);
      if (variable != null && needed.add(leaf)) collect(variable.value(), needed);
    }
  }

  /** An evaluator that knows the added variables, and asks for the values of all others. */
  static Formulas evaluator(Map<Expr, Variable> added, Function<Expr, Complex> others) {
    Map<Expr, Complex> values = new HashMap<>();
    Formulas formulas =
        new Formulas(
            leaf -> {
              Complex value = values.get(leaf);
              return value != null ? value : others.apply(leaf);
            },
            0);
    added.forEach((symbol, variable) -> values.put(symbol, formulas.evaluate(variable.value())));
    return formulas;
  }
}
