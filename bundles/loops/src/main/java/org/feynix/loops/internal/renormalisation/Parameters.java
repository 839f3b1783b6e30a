package org.feynix.loops.internal.renormalisation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.Reporter;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Scalar;
import org.feynix.loops.internal.integrals.Definitions;
import org.feynix.loops.internal.integrals.Series;
import org.feynix.loops.internal.parameters.Dependence;
import org.feynix.loops.internal.parameters.Partials;
import org.feynix.loops.internal.scheme.Constants;

/**
 * The infrared poles and finite parts of the variables' constants. They come from the masses and
 * the gauge couplings alone, since the other inputs are MS-bar.
 */
final class Parameters {
  private final Model model;
  private final Definitions names;
  private final Constants choice;
  private final Map<Expr, Change> independent;
  private final Map<Expr, Expr> switches = new LinkedHashMap<>();
  private final Dependence dependence;
  private final Map<Expr, Change> known = new HashMap<>();

  /** The variables, given the changes of the masses that are on shell. */
  Parameters(
      Model model,
      Constants choice,
      Partials partials,
      Definitions names,
      Map<Expr, Change> masses) {
    this.model = model;
    this.names = names;
    this.choice = choice;
    independent = new LinkedHashMap<>(masses);
    choice
        .switches()
        .forEach(
            (mass, input) -> {
              if (masses.containsKey(mass) && !isInput(mass)) switches.put(mass, input);
            });
    dependence =
        new Dependence(
            model,
            partials,
            Set.copyOf(masses.keySet()),
            choice.identified(),
            switches,
            formula -> names.define("slope", formula, "A derivative of a parameter by another"));
  }

  Dependence dependence() {
    return dependence;
  }

  /** The changes of the masses, and of the inputs that have been fixed. */
  Map<Expr, Change> independent() {
    return independent;
  }

  private boolean isInput(Expr symbol) {
    Variable variable = model.variables().get(symbol);
    return variable != null && variable.isInput();
  }

  /** The inputs of a gradient that no condition has fixed yet. */
  List<Expr> free(Map<Expr, Complex> gradient) {
    return gradient.keySet().stream()
        .filter(input -> !independent.containsKey(input) && !switches.containsValue(input))
        .toList();
  }

  /**
   * Finds for each derived mass the input that it stands for. Without one, the couplings would not
   * follow the mass, and Ward identities would fail; those of QCD do not depend on that.
   *
   * @param reserved the inputs that other conditions will fix
   */
  void switchMasses(Set<Expr> reserved, Reporter reporter) {
    Map<Expr, List<Expr>> open = new LinkedHashMap<>();
    int before = -1;
    while (before < switches.size()) {
      before = switches.size();
      open.clear();
      for (Expr mass : independent.keySet()) {
        if (isInput(mass) || switches.containsKey(mass)) continue;
        List<Expr> inputs = new ArrayList<>(free(dependence.ofDefinition(mass)));
        inputs.removeAll(reserved);
        if (inputs.size() == 1 && !choice.colouredOnly()) {
          switches.put(mass, inputs.get(0));
          reporter.note(
              "The mass " + mass + " is on shell, and fixes the constant of " + inputs.get(0));
        } else if (!inputs.isEmpty()) {
          open.put(mass, inputs);
        }
      }
    }
    open.forEach(
        (mass, inputs) -> {
          String problem =
              "the mass "
                  + mass
                  + " is derived from "
                  + inputs
                  + ", and FR$LoopSwitches does not say which of them it stands for, as {{"
                  + inputs.get(0)
                  + ", "
                  + mass
                  + "}} would";
          if (!choice.colouredOnly()) throw new FeynixException(problem);
          reporter.departure(null, problem + "; the mass is on shell, and these inputs are MS-bar");
        });
  }

  /** Reports the inputs that have another value than the mass whose constant they share. */
  void reportUnequal(Reporter reporter) {
    choice
        .identified()
        .forEach(
            (input, twin) -> {
              if (!independent.containsKey(twin)) return;
              Complex own = model.value(input);
              if (own.abs() == 0 || own.minus(model.value(twin)).abs() <= 1e-9 * own.abs()) return;
              reporter.warn(
                  null,
                  "FR$RmDblExt renormalises "
                      + input
                      + " as the pole mass "
                      + twin
                      + ", but their values differ");
            });
  }

  /** The change of a variable, or of the conjugate of one. */
  Change of(Expr variable) {
    return known.computeIfAbsent(
        variable,
        key -> {
          List<Change> parts = new ArrayList<>();
          independent.forEach(
              (source, change) -> {
                Expr slope = dependence.derivative(variable, source);
                parts.add(
                    withoutPole(change).times(Scalar.of(slope, leaf -> Scalar.atom(leaf, false))));
              });
          String name = variable.toString();
          return Change.sum(parts)
              .named(names, "d" + name, "the change of " + name, model.orders(variable));
        });
  }

  private static Change withoutPole(Change change) {
    return change.map(
        (origin, series) -> new Series(Scalar.ZERO, series.infrared(), series.finite()));
  }
}
