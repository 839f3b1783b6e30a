package org.feynix.validation.internal.ufo;

import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;

/**
 * The parameters of a UFO at given inputs. To tell a difference from rounding, every formula is
 * also evaluated a few times with random errors put into each parameter and each term of a sum.
 */
public final class Point {
  private static final int COPIES = 4;
  private static final double NOISE = 1e-14;

  /** How far beyond the scatter of the copies two values must lie to be different. */
  private static final double MARGIN = 300;

  private static final Formulas FUNCTIONS = new Formulas(leaf -> Complex.of(Double.NaN), 0);

  /** A number that is known to within an error. */
  public record Value(Complex number, double error) {
    public static final Value ZERO = new Value(Complex.ZERO, 0);

    public Value plus(Value other) {
      return new Value(number.plus(other.number), error + other.error);
    }

    public Value times(Value other) {
      return new Value(
          number.times(other.number), error * other.number.abs() + number.abs() * other.error);
    }

    public boolean agrees(Value other) {
      return number.minus(other.number).abs() <= error + other.error;
    }

    public boolean isFinite() {
      return number.isFinite() && Double.isFinite(error);
    }
  }

  private final SplittableRandom random = new SplittableRandom(1);
  private final Map<Expr, Complex[]> values = new HashMap<>();

  /** Inputs that are not given have their defaults. */
  public Point(Ufo model, Map<String, Complex> inputs) {
    for (Ufo.Variable variable : model.variables) {
      Complex given = variable.entry().isPresent() ? inputs.get(variable.name()) : null;
      Complex[] copies = new Complex[COPIES];
      for (int copy = 0; copy < COPIES; copy++) {
        copies[copy] = disturbed(given != null ? given : evaluate(variable.formula(), copy), copy);
      }
      values.put(Scope.symbolOf(variable.name()), copies);
    }
  }

  public Complex exactly(Expr formula) {
    return evaluate(formula, 0);
  }

  public Complex parameter(String name) {
    return exactly(Scope.symbolOf(name));
  }

  public Value value(Expr formula) {
    Complex value = exactly(formula);
    double scatter = NOISE * value.abs();
    for (int copy = 1; copy < COPIES; copy++) {
      scatter = Math.max(scatter, evaluate(formula, copy).minus(value).abs());
    }
    return new Value(value, MARGIN * scatter);
  }

  private Complex disturbed(Complex value, int copy) {
    return copy == 0 ? value : value.times(1 + random.nextDouble(-NOISE, NOISE));
  }

  private Complex evaluate(Expr formula, int copy) {
    if (!(formula instanceof Call call)) {
      Complex[] copies = values.get(formula);
      return copies != null ? copies[copy] : FUNCTIONS.evaluate(formula);
    }
    if (call.is("Plus")) {
      Complex sum = Complex.ZERO;
      for (Expr term : call.args()) sum = sum.plus(disturbed(evaluate(term, copy), copy));
      return sum;
    }
    if (call.is("Times")) {
      Complex product = Complex.ONE;
      for (Expr factor : call.args()) product = product.times(evaluate(factor, copy));
      return product;
    }
    if (call.is("Power")) return evaluate(call.arg(0), copy).pow(evaluate(call.arg(1), copy));
    return FUNCTIONS.evaluate(call.map(argument -> evaluate(argument, copy).toExpr()));
  }
}
