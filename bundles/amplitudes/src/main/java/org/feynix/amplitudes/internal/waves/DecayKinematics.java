package org.feynix.amplitudes.internal.waves;

import org.feynix.api.model.FieldKind;

/** A 1 → 3 decay at rest, in the xz plane. Leg 0 is the parent. */
public final class DecayKinematics {
  private final Wave.Motion[] motions = new Wave.Motion[4];
  private final double[] invariants = new double[4];
  private final double density;

  /**
   * A point of the Dalitz plot.
   *
   * @param masses may be negative
   * @param s the squared mass of the two products other than the spectator
   * @param cos of the angle in their rest frame, between one of them and their flight
   */
  public DecayKinematics(double[] masses, int spectator, double s, double cos) {
    int first = spectator % 3 + 1;
    int second = first % 3 + 1;
    double parent = Math.abs(masses[0]);
    double lone = Math.abs(masses[spectator]);
    double pair = Math.sqrt(s);
    double flight = momentum(parent, lone, pair);
    double energy = Math.sqrt(s + flight * flight);
    double inner = momentum(pair, Math.abs(masses[first]), Math.abs(masses[second]));
    double across = inner * Math.sqrt((1 - cos) * (1 + cos));
    motions[0] = new Wave.Motion(masses[0], parent, 0, 1, 0, 1);
    motions[spectator] = outgoing(masses[spectator], 0, -flight);
    invariants[spectator] = s;
    for (int leg : new int[] {first, second}) {
      int sign = leg == first ? 1 : -1;
      double own = Math.sqrt(inner * inner + masses[leg] * masses[leg]);
      motions[leg] =
          outgoing(masses[leg], sign * across, (sign * energy * inner * cos + flight * own) / pair);
      double rest = parent - motions[leg].energy();
      invariants[leg] = (rest - motions[leg].momentum()) * (rest + motions[leg].momentum());
    }
    density = flight * inner / (128 * Math.PI * Math.PI * Math.PI * parent * parent * pair);
  }

  private static double momentum(double whole, double a, double b) {
    double product = (whole - a - b) * (whole + a + b) * (whole - a + b) * (whole + a - b);
    return Math.sqrt(Math.max(0, product)) / (2 * whole);
  }

  private static Wave.Motion outgoing(double mass, double x, double z) {
    double momentum = Math.sqrt(x * x + z * z);
    double larger = Math.sqrt((momentum + Math.abs(z)) / (2 * momentum));
    double smaller = x / (2 * momentum * larger);
    return new Wave.Motion(
        mass,
        Math.sqrt(momentum * momentum + mass * mass),
        momentum,
        z >= 0 ? larger : smaller,
        z >= 0 ? smaller : larger,
        -1);
  }

  /** The squared mass of the products other than this one. */
  public double invariant(int spectator) {
    return invariants[spectator];
  }

  /** dΓ / (ds dcos) for |M|² = 1. It is zero on the edge, where there are no waves. */
  public double density() {
    return density;
  }

  public Wave wave(int leg, FieldKind kind) {
    return Wave.of(kind, motions[leg]);
  }
}
