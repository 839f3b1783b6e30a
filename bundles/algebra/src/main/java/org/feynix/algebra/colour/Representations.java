package org.feynix.algebra.colour;

import java.util.Optional;
import org.feynix.api.expr.Rational;

/**
 * The indices of a representation of SU(n), which is known by its size: any of SU(2), and otherwise
 * the fundamental, the adjoint and those with two fundamental indices. Others give an empty result.
 */
public final class Representations {
  private Representations() {}

  /** The T in Tr(TᵃTᵇ) = T δᵃᵇ, which is ½ for the fundamental representation. */
  public static Optional<Rational> dynkinIndex(int n, int size) {
    if (n == 2) return Optional.of(Rational.of(size * ((long) size * size - 1), 12));
    if (size == n) return Optional.of(Rational.HALF);
    if (size == n * n - 1) return Optional.of(Rational.of(n));
    if (size == n * (n - 1) / 2) return Optional.of(Rational.of(n - 2L, 2));
    return size == n * (n + 1) / 2 ? Optional.of(Rational.of(n + 2L, 2)) : Optional.empty();
  }

  /**
   * The anomaly in units of the fundamental representation's, for n above 2. The conjugate has the
   * opposite one.
   */
  public static Optional<Rational> cubicIndex(int n, int size) {
    if (size == n * n - 1) return Optional.of(Rational.ZERO);
    if (size == n) return Optional.of(Rational.ONE);
    if (size == n * (n - 1) / 2) return Optional.of(Rational.of(n - 4L));
    return size == n * (n + 1) / 2 ? Optional.of(Rational.of(n + 4L)) : Optional.empty();
  }
}
