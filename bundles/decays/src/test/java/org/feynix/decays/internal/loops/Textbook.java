package org.feynix.decays.internal.loops;

import org.feynix.api.expr.Complex;

/** The functions of the Higgs Hunter's Guide, with τ = 4m²/Mh² and λ = 4m²/MZ². */
final class Textbook {
  private Textbook() {}

  static double tau(double loop, double outer) {
    return 4 * loop * loop / (outer * outer);
  }

  private static Complex logarithm(double tau) {
    return new Complex(Math.log(Math.pow(1 + Math.sqrt(1 - tau), 2) / tau), -Math.PI);
  }

  static Complex f(double tau) {
    return tau >= 1
        ? Complex.of(Math.pow(Math.asin(1 / Math.sqrt(tau)), 2))
        : logarithm(tau).pow(2).times(-0.25);
  }

  private static Complex g(double tau) {
    return tau >= 1
        ? Complex.of(Math.sqrt(tau - 1) * Math.asin(1 / Math.sqrt(tau)))
        : logarithm(tau).times(Math.sqrt(1 - tau) / 2);
  }

  /** It tends to 1/3. */
  static Complex scalar(double tau) {
    return f(tau).times(tau * tau).plus(Complex.of(-tau));
  }

  /** It tends to 4/3. */
  static Complex fermion(double tau) {
    return f(tau).times(1 - tau).plus(Complex.ONE).times(2 * tau);
  }

  /** It tends to −7. */
  static Complex vector(double tau) {
    return f(tau).times(-3 * tau * (2 - tau)).plus(Complex.of(-2 - 3 * tau));
  }

  static Complex i1(double tau, double lambda) {
    double d = tau - lambda;
    return Complex.of(tau * lambda / (2 * d))
        .plus(f(tau).minus(f(lambda)).times(Math.pow(tau * lambda / d, 2) / 2))
        .plus(g(tau).minus(g(lambda)).times(tau * tau * lambda / (d * d)));
  }

  static Complex i2(double tau, double lambda) {
    return f(tau).minus(f(lambda)).times(-tau * lambda / (2 * (tau - lambda)));
  }
}
