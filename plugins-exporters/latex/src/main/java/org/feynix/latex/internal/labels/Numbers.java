package org.feynix.latex.internal.labels;

import java.math.BigDecimal;
import java.math.MathContext;
import org.feynix.api.expr.Complex;

/** Floating-point numbers for math mode. */
public final class Numbers {
  /** The digits of a number that somebody gave. */
  public static final int GIVEN = 10;

  /** The digits of a number that was computed. */
  public static final int COMPUTED = 6;

  private Numbers() {}

  static String of(double value, int digits) {
    if (!Double.isFinite(value)) return "\\text{undefined}";
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (value == 0 || (exponent >= -4 && exponent < 7)) return rounded.toPlainString();
    return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "{\\times}10^{" + exponent + "}";
  }

  public static String of(Complex value, int digits) {
    if (!value.isFinite()) return of(Double.NaN, digits);
    if (value.im() == 0) return of(value.re(), digits);
    String imaginary = of(value.im(), digits) + "\\,i";
    return value.re() == 0
        ? imaginary
        : of(value.re(), digits) + (value.im() > 0 ? "+" : "") + imaginary;
  }
}
