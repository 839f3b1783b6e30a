package org.feynix.model.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.feynix.api.FeynixException;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FormFactor;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.InteractionOrder;
import org.feynix.api.model.Mixing;
import org.feynix.api.model.Model;
import org.feynix.api.model.Parameter;
import org.feynix.api.model.Superfield;
import org.feynix.api.model.Variable;

/** The model as a value. */
record LoadedModel(
    String name,
    Map<String, List<String>> information,
    Map<String, IndexType> indexTypes,
    Map<String, FieldClass> classes,
    Map<String, Parameter> parameters,
    List<GaugeGroup> gaugeGroups,
    Map<String, Superfield> superfields,
    List<Mixing> mixings,
    List<InteractionOrder> interactionOrders,
    Map<Expr, Variable> variables,
    Map<Expr, Expr> resolved,
    Map<Expr, FeynixException> undefined,
    Map<Expr, FormFactor> formFactors,
    List<Expr> definitions,
    Points points)
    implements Model {

  @Override
  public Optional<Expr> resolve(Expr component) {
    Expr formula = resolved.get(component);
    if (formula != null && !undefined.isEmpty()) {
      for (Expr leaf : Formulas.leaves(formula)) {
        if (undefined.containsKey(leaf)) throw undefined.get(leaf);
      }
    }
    return Optional.ofNullable(formula);
  }

  @Override
  public Complex value(Expr formula) {
    Expr inVariables = formula.replace(this::resolve);
    for (Expr leaf : Formulas.leaves(inVariables)) {
      if (!variables.containsKey(leaf)) {
        throw new FeynixException(
            leaf + " has no numerical value" + Spelling.hint(leaf.name(), parameters.keySet()));
      }
    }
    return points.present().evaluate(inVariables);
  }

  @Override
  public boolean vanishes(Expr formula) {
    return points.tests().stream().allMatch(point -> point.evaluate(formula).abs() == 0);
  }

  @Override
  public List<Formulas> testPoints() {
    return points.tests();
  }

  @Override
  public Map<String, Rational> orders(Expr formula) {
    Variable variable = variables.get(formula);
    Map<String, Rational> orders = new TreeMap<>(variable == null ? Map.of() : variable.orders());
    if (formula.is("Times")) {
      formula
          .args()
          .forEach(
              factor ->
                  orders(factor)
                      .forEach((order, power) -> orders.merge(order, power, Rational::plus)));
    } else if (formula.is("Power", 2) && formula.arg(1) instanceof Rational exponent) {
      orders(formula.arg(0)).forEach((order, power) -> orders.put(order, power.times(exponent)));
    } else if (formula.is("Conjugate", 1) || formula.is("Abs", 1)) {
      return orders(formula.arg(0));
    } else if (formula.is("Plus")) {
      return formula.args().stream()
          .map(this::orders)
          .min(
              Comparator.comparingDouble(
                  term ->
                      term.values().stream()
                          .mapToDouble(power -> Math.abs(power.doubleValue()))
                          .sum()))
          .orElse(orders);
    }
    orders.values().removeIf(power -> power.signum() == 0);
    return orders;
  }
}
