package org.feynix.loops.internal.parameters;

import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.loops.internal.integrals.Conditions;

/**
 * How the variables follow the independent ones. These are the masses that are on shell, derived or
 * not, and the inputs that are neither identified with something nor switched for a mass.
 */
public final class Dependence {
  private final Model model;
  private final Partials partials;
  private final Point point;
  private final Set<Expr> masses;
  private final Map<Expr, Expr> identified;
  private final Map<Expr, Expr> switches;
  private final UnaryOperator<Expr> shorten;
  private final Map<List<Object>, Expr> known = new HashMap<>();
  private final Map<Expr, Map<Expr, Complex>> gradients = new HashMap<>();

  /**
   * The dependence with these switches.
   *
   * @param switches the input for each of some of the masses
   * @param shorten may give a long formula a name
   */
  public Dependence(
      Model model,
      Partials partials,
      Set<Expr> masses,
      Map<Expr, Expr> identified,
      Map<Expr, Expr> switches,
      UnaryOperator<Expr> shorten) {
    this.model = model;
    this.partials = partials;
    this.point = new Point(model, identified);
    this.masses = masses;
    this.identified = identified;
    this.switches = switches;
    this.shorten = shorten;
  }

  public Point point() {
    return point;
  }

  /** The derivative of a formula in variables by an independent one. */
  public Expr ofFormula(Expr formula, Expr independent) {
    return chain(partials.of(formula), independent, false);
  }

  /** The derivative of a variable, or of the conjugate of one, by an independent variable. */
  public Expr derivative(Expr variable, Expr independent) {
    return derivative(variable, independent, false);
  }

  /** The derivative of a derived mass's formula, with the switched inputs held fixed. */
  private Expr ofMass(Expr mass, Expr independent) {
    return chain(partials.ofDefinition(mass), independent, true);
  }

  private Expr derivative(Expr variable, Expr independent, boolean fixed) {
    if (variable.equals(independent)) return Rational.ONE;
    if (masses.contains(variable)) return Rational.ZERO;
    List<Object> key = List.of(variable, independent, fixed);
    Expr value = known.get(key);
    if (value != null) return value;
    Expr twin = identified.get(variable);
    if (twin != null) {
      Expr ratio = Conditions.choice(twin, Rational.ZERO, times(variable, Partials.inverse(twin)));
      value = times(ratio, chain(partials.of(twin), independent, fixed));
    } else if (switches.containsValue(variable)) {
      value = fixed ? Rational.ZERO : switched(variable, independent);
    } else {
      value = chain(partials.ofDefinition(variable), independent, fixed);
    }
    value = shortened(value);
    known.put(key, value);
    return value;
  }

  /** The formula or its name, which then has a value at the point too. */
  private Expr shortened(Expr formula) {
    Expr name = shorten.apply(formula);
    point.define(name, formula);
    return name;
  }

  private Expr chain(Map<Expr, Expr> outer, Expr independent, boolean fixed) {
    List<Expr> terms = new ArrayList<>();
    outer.forEach(
        (inner, partial) -> terms.add(times(partial, derivative(inner, independent, fixed))));
    return plus(terms);
  }

  /** Solves δm = Σ ∂m/∂x δx, over all switched masses, for the switched inputs. */
  private Expr switched(Expr wanted, Expr independent) {
    List<Expr> inputs = new ArrayList<>(switches.values());
    inputs.remove(wanted);
    inputs.add(wanted);
    List<List<Expr>> rows = new ArrayList<>();
    for (Expr mass : switches.keySet()) {
      List<Expr> row = new ArrayList<>();
      for (Expr input : inputs) row.add(ofMass(mass, input));
      row.add(mass.equals(independent) ? Rational.ONE : negate(ofMass(mass, independent)));
      rows.add(row);
    }
    for (int column = 0; ; column++) {
      int at = column;
      List<Expr> pivot =
          Collections.max(rows, Comparator.comparingDouble(row -> size(row.get(at))));
      if (size(pivot.get(at)) == 0) {
        throw new FeynixException(
            "FR$LoopSwitches cannot take "
                + switches.keySet()
                + " for "
                + switches.values()
                + ": these masses do not determine "
                + inputs.get(at));
      }
      rows.remove(pivot);
      Expr inverse = Partials.inverse(pivot.get(at));
      if (rows.isEmpty()) return times(pivot.get(at + 1), inverse);
      for (List<Expr> row : rows) {
        for (int j = at + 1; j < row.size(); j++) {
          Expr part = times(integer(-1), row.get(at), inverse, pivot.get(j));
          row.set(j, shortened(plus(row.get(j), part)));
        }
      }
    }
  }

  /**
   * The derivatives at the point that are not zero, by the masses and by every input that does not
   * follow one. Switches play no part.
   */
  public Map<Expr, Complex> gradient(Expr formula) {
    Map<Expr, Complex> gradient = gradients.get(formula);
    if (gradient != null) return gradient;
    Expr twin = identified.getOrDefault(formula, Rational.ZERO);
    Variable variable =
        model.variables().get(formula.is("Conjugate", 1) ? formula.arg(0) : formula);
    if (size(twin) > 0 && !masses.contains(formula)) {
      gradient = gradient(twin);
    } else if (variable == null) {
      gradient = chain(partials.of(formula));
    } else if (variable.isInput() || masses.contains(formula)) {
      gradient = Map.of(formula, Complex.ONE);
    } else {
      gradient = ofDefinition(formula);
    }
    gradients.put(formula, gradient);
    return gradient;
  }

  /** The gradient of a derived variable's formula, even if the variable is a mass. */
  public Map<Expr, Complex> ofDefinition(Expr variable) {
    return chain(partials.ofDefinition(variable));
  }

  private Map<Expr, Complex> chain(Map<Expr, Expr> outer) {
    Map<Expr, Complex> sums = new LinkedHashMap<>();
    Map<Expr, Double> sizes = new HashMap<>();
    outer.forEach(
        (inner, partial) -> {
          Complex factor = point.value(partial);
          gradient(inner)
              .forEach(
                  (independent, slope) -> {
                    sums.merge(independent, slope.times(factor), Complex::plus);
                    sizes.merge(independent, slope.times(factor).abs(), Double::sum);
                  });
        });
    sums.entrySet()
        .removeIf(sum -> !(sum.getValue().abs() > 1e-11 * sizes.getOrDefault(sum.getKey(), 0.0)));
    return sums;
  }

  private double size(Expr formula) {
    return point.value(formula).abs();
  }
}
