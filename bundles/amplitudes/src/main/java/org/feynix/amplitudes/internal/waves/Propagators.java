package org.feynix.amplitudes.internal.waves;

import org.feynix.api.model.FieldKind;

/**
 * The numerators of propagators, without their factor i. Rows are the components of the leg into
 * which the momentum flows, and columns those of the other, both as in {@link Wave#open}.
 */
public final class Propagators {
  private Propagators() {}

  /** {@code feynman} drops the term in kᵘkᵛ of a massive vector. */
  public static double[][] numerator(FieldKind kind, double[] k, double mass, boolean feynman) {
    if (kind.twiceSpin() == 0) return new double[][] {{1, 0}};
    if (kind.hasSpinorIndex()) return fermion(kind.vectorIndices() == 1, k, mass);
    double[][] vector = new double[4][4];
    for (int mu = 0; mu < 4; mu++) {
      for (int nu = 0; nu < 4; nu++) {
        vector[mu][nu] =
            -metric(mu, nu) + (mass == 0 || feynman ? 0 : k[2 * mu] * k[2 * nu] / (mass * mass));
      }
    }
    int size = kind.vectorIndices() == 1 ? 4 : 16;
    double[][] matrix = new double[size][2 * size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix[i][2 * j] =
            size == 4
                ? vector[i][j]
                : (vector[i / 4][j / 4] * vector[i % 4][j % 4]
                            + vector[i / 4][j % 4] * vector[i % 4][j / 4])
                        / 2
                    - vector[i / 4][i % 4] * vector[j / 4][j % 4] / (mass == 0 ? 2 : 3);
      }
    }
    return matrix;
  }

  private static double metric(int mu, int nu) {
    return mu != nu ? 0 : mu == 0 ? 1 : -1;
  }

  /**
   * Both ends are column spinors, and both come last in their vertices. Turning one into the row
   * χᵀC and moving it past the other fermion of its vertex makes (k̸ + m) into (k̸ + m) C. The same
   * holds for Dirac and Majorana fermions, whatever the flow.
   */
  private static double[][] fermion(boolean spinThreeHalves, double[] k, double mass) {
    int size = spinThreeHalves ? 16 : 4;
    double[][] matrix = new double[size][2 * size];
    for (int column = 0; column < size; column++) {
      double[] spinor = Spinors.chargeConjugation(Spinors.UNITS[column % 4]);
      for (int mu = 0; mu < size / 4; mu++) {
        double[] result =
            spinThreeHalves
                ? raritaSchwinger(mu, column / 4, k, mass, spinor)
                : Spinors.combine(1, Spinors.slash(k, spinor), mass, spinor);
        for (int a = 0; a < 4; a++) {
          System.arraycopy(result, 2 * a, matrix[4 * mu + a], 2 * column, 2);
        }
      }
    }
    return matrix;
  }

  /**
   * (k̸ + m)(−gᵘᵛ + γᵘγᵛ/3 + 2kᵘkᵛ/3m² − (kᵘγᵛ − kᵛγᵘ)/3m) on a spinor, or γᵛ k̸ γᵘ/2 without a
   * mass.
   */
  private static double[] raritaSchwinger(
      int mu, int nu, double[] k, double mass, double[] spinor) {
    if (mass == 0) {
      return Spinors.combine(0.5, gamma(nu, Spinors.slash(k, gamma(mu, spinor))), 0, spinor);
    }
    double[] sum =
        Spinors.combine(
            2 * k[2 * mu] * k[2 * nu] / (3 * mass * mass) - metric(mu, nu),
            spinor,
            1.0 / 3,
            gamma(mu, gamma(nu, spinor)));
    Spinors.add(sum, -k[2 * mu] / (3 * mass), 0, gamma(nu, spinor));
    Spinors.add(sum, k[2 * nu] / (3 * mass), 0, gamma(mu, spinor));
    return Spinors.combine(1, Spinors.slash(k, sum), mass, sum);
  }

  private static double[] gamma(int mu, double[] spinor) {
    return Spinors.combine(metric(mu, mu), Spinors.slash(Spinors.UNITS[mu], spinor), 0, spinor);
  }
}
