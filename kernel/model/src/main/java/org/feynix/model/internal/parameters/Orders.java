package org.feynix.model.internal.parameters;

import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Variable;

/** The interaction orders of formulas. A sum has those of its lowest term. */
public final class Orders {
  private final Map<Expr, Variable> variables;

  /** Couplings share their sums, which can be long. */
  private final Map<Expr, Map<String, Rational>> sums = new ConcurrentHashMap<>();

  public Orders(Map<Expr, Variable> variables) {
    this.variables = variables;
  }

  public Map<String, Rational> of(Expr formula) {
    Map<String, Rational> orders = new TreeMap<>();
    add(formula, Rational.ONE, orders);
    orders.values().removeIf(power -> power.signum() == 0);
    return orders;
  }

  private void add(Expr formula, Rational exponent, Map<String, Rational> orders) {
    if (formula instanceof Call product && product.is("Times")) {
      for (int i = 0; i < product.size(); i++) add(product.arg(i), exponent, orders);
    } else if (formula instanceof Call call
        && call.is("Power", 2)
        && call.arg(1) instanceof Rational power) {
      add(call.arg(0), exponent.times(power), orders);
    } else if (formula instanceof Call call && (call.is("Conjugate", 1) || call.is("Abs", 1))) {
      add(call.arg(0), exponent, orders);
    } else if (!(formula instanceof Rational)) {
      Map<String, Rational> own = ofFactor(formula);
      if (own.isEmpty()) return;
      own.forEach((name, power) -> orders.merge(name, power.times(exponent), Rational::plus));
    }
  }

  private Map<String, Rational> ofFactor(Expr factor) {
    if (!factor.is("Plus")) {
      Variable variable = variables.get(factor);
      return variable == null ? Collections.emptyMap() : variable.orders();
    }
    Map<String, Rational> lowest = sums.get(factor);
    if (lowest == null) {
      lowest =
          factor.args().stream()
              .map(this::of)
              .min(Comparator.comparingDouble(Orders::size))
              .orElse(Map.of());
      sums.put(factor, lowest);
    }
    return lowest;
  }

  private static double size(Map<String, Rational> orders) {
    return orders.values().stream().mapToDouble(power -> Math.abs(power.doubleValue())).sum();
  }
}
