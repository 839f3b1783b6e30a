package org.feynix.loops.internal.integrals;

import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.Scalar;

/**
 * The moments in closed form, where all that is not zero is one mass, and m₀ is zero only if m₁ is.
 *
 * @param phase i π, or zero if real parts are taken
 */
record OneScale(Shape shape, Scalar mass, Scalar scale, Scalar phase) implements Moments {
  /** Δ/m². */
  enum Shape {
    /** 1, for two equal masses without momentum. */
    CONSTANT,
    /** 1 − x, for one mass without momentum. */
    LINEAR,
    /** (1 − x)², for a particle on shell that emits a massless one. */
    QUADRATIC,
    /** −x (1 − x), for two massless lines. */
    MASSLESS
  }

  private Scalar log() {
    return Integrals.logarithm(mass.pow(2));
  }

  @Override
  public Scalar logarithm(int k) {
    Scalar harmonic = Scalar.of(Moments.harmonic(k + 1));
    Scalar rest =
        switch (shape) {
          case CONSTANT -> Scalar.ZERO;
          case LINEAR -> harmonic;
          case QUADRATIC -> harmonic.plus(harmonic);
          case MASSLESS -> harmonic.plus(Scalar.of(Rational.of(1, k + 1L))).plus(phase);
        };
    return log().minus(rest).times(scale).times(Rational.of(1, k + 1L));
  }

  @Override
  public Scalar inverse(int k) {
    return overSquare(
        switch (shape) {
          case CONSTANT -> Scalar.of(Rational.of(1, (k + 2L) * (k + 3)));
          case LINEAR -> Scalar.of(Rational.of(1, k + 2L));
          case QUADRATIC -> log().times(Rational.HALF).minus(Scalar.of(Moments.harmonic(k + 1)));
          case MASSLESS -> Scalar.of(Rational.of(-1, k + 1L));
        });
  }

  @Override
  public Scalar inversePole(int k) {
    return shape == Shape.QUADRATIC ? overSquare(Scalar.of(Rational.of(-1, 2))) : Scalar.ZERO;
  }

  private Scalar overSquare(Scalar value) {
    return scale.isZero() ? scale : value.times(scale).times(mass.pow(-2));
  }
}
