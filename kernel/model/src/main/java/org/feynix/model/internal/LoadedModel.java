package org.feynix.model.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.feynix.api.Diagnostic;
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
import org.feynix.model.internal.parameters.Orders;
import org.feynix.model.internal.parameters.Points;
import org.feynix.model.internal.parameters.StandardNames;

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
    Supplier<List<Diagnostic>> missing,
    List<Expr> defaultWidths,
    Map<Expr, FormFactor> formFactors,
    List<Expr> definitions,
    Points points,
    Orders orders)
    implements Model {

  @Override
  public Optional<Expr> resolve(Expr component) {
    FeynixException fault = undefined.isEmpty() ? null : undefined.get(component);
    if (fault != null) throw fault;
    return Optional.ofNullable(resolved.get(component));
  }

  @Override
  public List<Diagnostic> gaps() {
    return missing.get();
  }

  @Override
  public String adviceOn(String unknown) {
    return StandardNames.advice(unknown);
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
    return points.tests().stream().allMatch(point -> point.evaluate(formula).abs() == 0)
        && branchPoints(formula).stream().allMatch(point -> point.evaluate(formula).abs() == 0);
  }

  @Override
  public List<Formulas> branchPoints(Expr formula) {
    return points.branches().points(formula);
  }

  @Override
  public List<Formulas> testPoints() {
    return points.tests();
  }

  @Override
  public Map<String, Rational> orders(Expr formula) {
    return orders.of(formula);
  }

  @Override
  public Model with(List<Variable> further) {
    Map<Expr, Variable> all = new LinkedHashMap<>();
    Stream.concat(variables.values().stream(), further.stream())
        .sorted(Comparator.comparing(variable -> !variable.isInput()))
        .forEach(
            variable -> {
              if (all.put(variable.symbol(), variable) != null) {
                throw new FeynixException(
                    "the model has a parameter "
                        + variable.symbol()
                        + " already; give it another name");
              }
            });
    return new LoadedModel(
        name,
        information,
        indexTypes,
        classes,
        parameters,
        gaugeGroups,
        superfields,
        mixings,
        interactionOrders,
        Collections.unmodifiableMap(all),
        resolved,
        undefined,
        missing,
        defaultWidths,
        formFactors,
        definitions,
        points.of(all),
        new Orders(all));
  }
}
