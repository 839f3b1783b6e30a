package org.feynix.loops.internal.integrals;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.power;

import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.loop.Counterterms;
import org.feynix.api.vertex.Scalar;

/**
 * The integrals over x from 0 to 1 that a self-energy needs, for k up to 2, with Δ = (1 − x) m₀² +
 * x m₁² − x (1 − x) p² − i0. All are zero if there is no scale.
 */
interface Moments {
  /** 1 if any of the masses and p² is not zero, and else 0. */
  Scalar scale();

  /** The integral of x^k ln(Δ/μ²). */
  Scalar logarithm(int k);

  /** The finite part of the integral of x^k x (1 − x) μ^2ε/Δ^(1 + ε). */
  Scalar inverse(int k);

  /** Its infrared pole. */
  Scalar inversePole(int k);

  /** 1 + 1/2 + … + 1/n. */
  static Rational harmonic(int n) {
    return n == 0 ? Rational.ZERO : harmonic(n - 1).plus(Rational.of(1, n));
  }

  /** ln(m²/μ²). */
  static Expr logarithmOf(Expr square) {
    return call("Log", Exprs.times(square, power(Counterterms.SCALE, integer(-2))));
  }
}
