package org.feynix.loops.internal.integrals;

import org.feynix.api.vertex.Scalar;

/** The coefficients of the ultraviolet and of the infrared 1/ε, and the finite part. */
public record Series(Scalar ultraviolet, Scalar infrared, Scalar finite) {
  public Series plus(Series other) {
    return new Series(
        ultraviolet.plus(other.ultraviolet),
        infrared.plus(other.infrared),
        finite.plus(other.finite));
  }

  public Series times(Scalar factor) {
    return new Series(ultraviolet.times(factor), infrared.times(factor), finite.times(factor));
  }

  public boolean isZero() {
    return ultraviolet.isZero() && infrared.isZero() && finite.isZero();
  }
}
