package org.feynix.amplitudes.internal.waves;

import org.feynix.api.FeynixException;
import org.feynix.api.model.FieldKind;

/**
 * A 2 → 2 collision in its centre-of-mass frame, along z and in the xz plane. The angle is given as
 * the pseudorapidity η = artanh(cos θ), which keeps the precision of 1 ∓ cos θ at small angles.
 */
public final class Kinematics {
  private final double[] masses;
  private final double energy;
  private final double[] energies = new double[4];
  private final double[] momenta = new double[4];

  /** A mass may be negative. */
  public Kinematics(double[] masses, double energy) {
    this.masses = masses;
    this.energy = energy;
    for (int leg = 0; leg < 4; leg++) {
      double own = Math.abs(masses[leg]);
      double other = Math.abs(masses[leg ^ 1]);
      double sum = own + other;
      double difference = own - other;
      energies[leg] = (energy + sum * difference / energy) / 2;
      momenta[leg] =
          Math.sqrt((energy - sum) * (energy + sum) * (energy - difference) * (energy + difference))
              / (2 * energy);
    }
  }

  public static double pseudorapidity(double cosTheta) {
    if (!(Math.abs(cosTheta) <= 1)) {
      throw new FeynixException("cos(theta) must be between -1 and 1");
    }
    return (Math.log1p(cosTheta) - Math.log1p(-cosTheta)) / 2;
  }

  public double energy() {
    return energy;
  }

  /** The size of a particle's three-momentum. */
  public double momentum(int leg) {
    return momenta[leg];
  }

  /** The square of the momentum that the first leg and its partner, 1 to 3, bring in. */
  public double invariant(int partner, double eta) {
    if (partner == 1) return energy * energy;
    double gap = (square(0) - square(1) - square(partner) + square(partner ^ 1)) / (2 * energy);
    double recoil =
        (gap * (energies[0] + energies[partner]) - square(0) + square(partner))
            / (momenta[0] + momenta[partner]);
    double opening = 2 / (1 + Math.exp(partner == 2 ? 2 * eta : -2 * eta));
    return (gap - recoil) * (gap + recoil) - 2 * momenta[0] * momenta[partner] * opening;
  }

  private double square(int leg) {
    return masses[leg] * masses[leg];
  }

  public Wave wave(int leg, FieldKind kind, double eta) {
    double cosHalf = leg < 2 ? 1 : Math.sqrt(1 / (1 + Math.exp(-2 * eta)));
    double sinHalf = leg < 2 ? 0 : Math.sqrt(1 / (1 + Math.exp(2 * eta)));
    boolean backward = leg % 2 == 1;
    return Wave.of(
        kind,
        new Wave.Motion(
            masses[leg],
            energies[leg],
            momenta[leg],
            backward ? -sinHalf : cosHalf,
            backward ? cosHalf : sinHalf,
            leg < 2 ? 1 : -1));
  }
}
