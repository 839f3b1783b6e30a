package org.feynix.loops.internal.parameters;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.loops.internal.integrals.Conditions;

/**
 * The values of the variables at which poles are compared. They are the present ones, since a model
 * may tie its inputs together; but identified inputs agree, and those at zero are switched on if
 * the real variables then stay real.
 */
public final class Point {
  private final Map<Expr, Complex> values = new HashMap<>();
  private final Map<Scalar, Complex> known = new HashMap<>();
  private final Formulas formulas =
      new Formulas(leaf -> values.getOrDefault(leaf, Complex.of(Double.NaN)), 1e-13);

  public Point(Model model, Map<Expr, Expr> identified) {
    if (!fill(model, identified, true)) fill(model, identified, false);
  }

  private boolean fill(Model model, Map<Expr, Expr> identified, boolean switchOn) {
    Set<Expr> masses = new HashSet<>();
    for (Leg leg : Leg.particlesOf(model)) masses.add(leg.particle().mass());
    SplittableRandom random = new SplittableRandom(1);
    boolean sound = true;
    for (Variable variable : model.variables().values()) {
      Expr symbol = variable.symbol();
      Complex value = formulas.evaluate(variable.value());
      Expr twin = identified.get(symbol);
      if (twin != null && model.value(twin).abs() > 0) {
        value = model.value(twin);
      } else if (switchOn
          && value.abs() == 0
          && !masses.contains(symbol)
          && standsAlone(variable)) {
        value = Complex.of(random.nextDouble(0.01, 0.03));
      }
      values.put(symbol, value);
      sound &=
          value.isFinite() && (variable.complex() || Math.abs(value.im()) <= 1e-9 * value.abs());
    }
    return sound;
  }

  /** The entries of a matrix may have to keep it unitary. */
  private static boolean standsAlone(Variable variable) {
    return variable.entry().filter(entry -> entry.code().size() < 2).isPresent();
  }

  /** Lets a symbol stand for a formula. */
  void define(Expr name, Expr formula) {
    if (!name.equals(formula)) values.put(name, value(formula));
  }

  public Complex value(Expr formula) {
    return formulas.evaluate(formula);
  }

  /** The value of a polynomial; zero if it is lost in the rounding of its terms. */
  public Complex value(Scalar polynomial) {
    return known.computeIfAbsent(polynomial, key -> value(Conditions.formula(key)));
  }
}
