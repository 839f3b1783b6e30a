package org.feynix.expression.internal.builtins.floats;

import org.feynix.api.expr.Call;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Symbol;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.symja.bridge.Symja;
import org.feynix.expression.internal.terms.Attribute;
import org.feynix.expression.internal.terms.Constants;
import org.feynix.expression.internal.terms.Numbers;

/** The values of elementary functions and constants at floats. */
public final class Floats {
  /** The digits of a float that stands in for a machine number that would be out of range. */
  public static final int MACHINE_DIGITS = 16;

  static final double MACHINE_PRECISION = Constants.value("MachinePrecision");

  private static final Formulas FORMULAS = new Formulas(leaf -> Complex.of(Double.NaN), 0);

  private Floats() {}

  /** The value of one of the functions of {@link Formulas}. It need not be finite. */
  public static Complex at(String function, Complex argument) {
    return FORMULAS.evaluate(Exprs.call(function, argument.toExpr()));
  }

  /** The value of an elementary function at a float, which must not be one of its poles. */
  public static Expr apply(String function, Expr number, Evaluator evaluator) {
    if (Numbers.isMachine(number)) {
      Complex value = at(function, Numbers.toComplex(number));
      if (value.isFinite()) {
        return number instanceof Real
            ? Numbers.of(value)
            : Numbers.complex(Numbers.real(value.re()), Numbers.real(value.im()));
      }
    }
    int digits = Numbers.isMachine(number) ? MACHINE_DIGITS : Numbers.digits(number);
    return Symja.toDigits(Exprs.call(function, Numbers.exactly(number)), digits, evaluator);
  }

  /** A numeric expression as a float of the kind of another. */
  public static Expr like(Expr model, Expr numeric, Evaluator evaluator) {
    return Numbers.isMachine(model)
        ? evaluator.apply("N", numeric)
        : evaluator.apply("N", numeric, Rational.of(Numbers.digits(model)));
  }

  /** The square of the absolute value of a number, exactly. */
  public static Rational norm(Expr number) {
    Rational re = Numbers.exact(Numbers.re(number));
    Rational im = Numbers.exact(Numbers.im(number));
    return re.times(re).plus(im.times(im));
  }

  /** The integer next to a fraction; of two, the even one. */
  public static Rational nearest(Rational value) {
    Rational below = Numbers.floor(value);
    int side = value.compareTo(below.plus(Rational.HALF));
    return side > 0 || (side == 0 && below.numerator().testBit(0))
        ? below.plus(Rational.ONE)
        : below;
  }

  /** Whether a numeric expression has only built-in symbols, so that Symja knows its value. */
  static boolean isBuiltIn(Expr numeric, Evaluator evaluator) {
    if (numeric instanceof Symbol symbol) return !Double.isNaN(Constants.value(symbol.name()));
    if (!(numeric instanceof Call call) || Numbers.isNumber(call)) return true;
    if ((evaluator.attributes(call.headName()) & Attribute.PROTECTED) == 0) return false;
    for (Expr argument : call.args()) {
      if (!isBuiltIn(argument, evaluator)) return false;
    }
    return true;
  }
}
