package org.feynix.api.expr;

import static org.feynix.api.expr.Exprs.call;

/** A complex number in double precision. Roots and logarithms are cut along the negative axis. */
public record Complex(double re, double im) {
  public static final Complex ZERO = of(0);
  public static final Complex ONE = of(1);
  public static final Complex I = new Complex(0, 1);

  public Complex {
    // Turns -0.0 into 0.0, which keeps a negative number on the upper side of the cut.
    re += 0.0;
    im += 0.0;
  }

  public static Complex of(double re) {
    return new Complex(re, 0);
  }

  public Complex plus(Complex z) {
    return new Complex(re + z.re, im + z.im);
  }

  public Complex minus(Complex z) {
    return new Complex(re - z.re, im - z.im);
  }

  public Complex times(Complex z) {
    return new Complex(re * z.re - im * z.im, re * z.im + im * z.re);
  }

  public Complex times(double x) {
    return new Complex(re * x, im * x);
  }

  public Complex inverse() {
    return im == 0 ? of(1 / re) : conjugate().times(1 / abs()).times(1 / abs());
  }

  public Complex conjugate() {
    return new Complex(re, -im);
  }

  public double abs() {
    return im == 0 ? Math.abs(re) : Math.hypot(re, im);
  }

  public boolean isFinite() {
    return Double.isFinite(re) && Double.isFinite(im);
  }

  public Complex exp() {
    return new Complex(Math.cos(im), Math.sin(im)).times(Math.exp(re));
  }

  public Complex log() {
    double large = Math.max(Math.abs(re), Math.abs(im));
    double small = Math.min(Math.abs(re), Math.abs(im));
    // Near the unit circle, the absolute value has rounded away what the logarithm consists of.
    double size =
        small > 0 && large > 0.5 && large < 2
            ? Math.log1p((large - 1) * (large + 1) + small * small) / 2
            : Math.log(abs());
    return new Complex(size, Math.atan2(im, re));
  }

  public Complex sqrt() {
    double large = Math.sqrt(abs() / 2 + Math.abs(re) / 2);
    if (large == 0) return ZERO;
    double small = Math.abs(im) / (2 * large);
    return re >= 0
        ? new Complex(large, Math.copySign(small, im))
        : new Complex(small, Math.copySign(large, im));
  }

  public Complex pow(int exponent) {
    Complex result = ONE;
    Complex square = exponent < 0 ? inverse() : this;
    for (long rest = Math.abs((long) exponent); rest > 0; rest >>= 1) {
      if (rest % 2 == 1) result = result.times(square);
      if (rest > 1) square = square.times(square);
    }
    return result;
  }

  public Complex pow(Complex exponent) {
    double twice = 2 * exponent.re;
    if (exponent.im == 0 && twice == (int) twice) {
      return twice % 2 == 0 ? pow((int) exponent.re) : sqrt().pow((int) twice);
    }
    return abs() == 0 && exponent.re > 0 ? ZERO : log().times(exponent).exp();
  }

  /** This number as an expression: a float, or a complex number of two. */
  public Expr toExpr() {
    return im == 0 ? new Real(re) : call("Complex", new Real(re), new Real(im));
  }
}
