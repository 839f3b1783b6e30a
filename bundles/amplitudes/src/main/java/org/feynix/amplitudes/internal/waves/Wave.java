package org.feynix.amplitudes.internal.waves;

import org.feynix.api.model.FieldKind;

/**
 * The wave functions of one leg, as products of two factors. The first is a polarisation vector;
 * the second is a spinor, or the other vector of spin 2. Spins 3/2 and 2 are projected out of the
 * products only in the finished amplitude.
 *
 * <p>Every leg counts as incoming, so an outgoing one has a negative energy and the opposite
 * helicity. A fermion always has a column spinor, which solves (q̸ − m) ψ = 0 with the signed mass.
 */
public final class Wave {
  private static final double[][] NONE = {new double[8]};
  private static final double ROOT_HALF = Math.sqrt(0.5);

  /** The incoming momentum. */
  public final double[] momentum;

  final double[][] first;
  final double[][] second;

  /** A bound on the components of the products. */
  public final double size;

  private final int twiceSpin;

  /** A particle at a polar angle in the xz plane; {@code sign} is −1 if it goes out. */
  record Motion(
      double mass, double energy, double momentum, double cosHalf, double sinHalf, int sign) {}

  private Wave(double[] momentum, double[][] first, double[][] second, int twiceSpin) {
    this.momentum = momentum;
    this.first = first;
    this.second = second;
    this.twiceSpin = twiceSpin;
    this.size = largest(first) * largest(second);
  }

  private static double largest(double[][] states) {
    double largest = 0;
    for (double[] state : states) {
      for (double component : state) largest = Math.max(largest, Math.abs(component));
    }
    return largest == 0 ? 1 : largest;
  }

  static Wave of(FieldKind kind, Motion m) {
    double cos = (m.cosHalf() - m.sinHalf()) * (m.cosHalf() + m.sinHalf());
    double sin = 2 * m.cosHalf() * m.sinHalf();
    double along = m.sign() * m.momentum();
    double[][] vectors = kind.vectorIndices() == 0 ? NONE : vectors(m, cos, sin);
    return new Wave(
        Spinors.real(m.sign() * m.energy(), along * sin, 0, along * cos),
        vectors,
        kind.hasSpinorIndex() ? spinors(m) : kind.vectorIndices() == 2 ? vectors : NONE,
        kind.twiceSpin());
  }

  /** By rising helicity, with the phases of Condon and Shortley. */
  private static double[][] vectors(Motion m, double cos, double sin) {
    double[] minus = {0, 0, ROOT_HALF * cos, 0, 0, -ROOT_HALF, -ROOT_HALF * sin, 0};
    double[] plus = {0, 0, -ROOT_HALF * cos, 0, 0, -ROOT_HALF, ROOT_HALF * sin, 0};
    if (m.mass() == 0) return new double[][] {minus, plus};
    double gamma = m.energy() / Math.abs(m.mass());
    return new double[][] {
      minus, Spinors.real(m.momentum() / Math.abs(m.mass()), gamma * sin, 0, gamma * cos), plus
    };
  }

  private static double[][] spinors(Motion m) {
    double large = Math.sqrt(m.energy() + m.momentum());
    double small = Math.abs(m.mass()) / large;
    double left = m.mass() < 0 ? -m.sign() : m.sign();
    double c = m.cosHalf();
    double s = m.sinHalf();
    return new double[][] {
      Spinors.real(-left * large * s, left * large * c, -small * s, small * c),
      Spinors.real(left * small * c, left * small * s, large * c, large * s)
    };
  }

  /** The leg of a propagator, whose states are its components. */
  public static Wave open(FieldKind kind, double[] momentum) {
    return new Wave(
        momentum,
        kind.vectorIndices() > 0 ? Spinors.UNITS : NONE,
        kind.hasSpinorIndex() || kind.vectorIndices() == 2 ? Spinors.UNITS : NONE,
        0);
  }

  /** A vector boson whose only polarisation is its momentum, divided by a scale. */
  public Wave alongMomentum(double scale) {
    return new Wave(
        momentum, new double[][] {Spinors.combine(1 / scale, momentum, 0, momentum)}, NONE, 0);
  }

  /** A scalar with the same momentum. */
  public Wave scalar() {
    return new Wave(momentum, NONE, NONE, 0);
  }

  public int products() {
    return first.length * second.length;
  }

  /** The number of physical states. */
  public int states() {
    return twiceSpin < 3 ? products() : first.length == 2 ? 2 : twiceSpin + 1;
  }

  /** Twice the helicity of a state, as an incoming one. */
  public int helicity(int state) {
    return states() == 2 ? twiceSpin * (2 * state - 1) : 2 * state - twiceSpin;
  }

  /** The Clebsch-Gordan coefficient of a product in a state of spin 3/2 or 2. */
  public double coefficient(int state, int product) {
    if (first.length == 2) return product == 3 * state ? 1 : 0;
    int a = product / second.length;
    int b = product % second.length;
    return a + b == state
        ? Math.sqrt(binomial(2, a) * binomial(second.length - 1, b) / binomial(twiceSpin, state))
        : 0;
  }

  private static double binomial(int n, int k) {
    return k == 0 ? 1 : binomial(n - 1, k - 1) * n / k;
  }
}
