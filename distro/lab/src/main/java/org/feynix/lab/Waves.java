package org.feynix.lab;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.feynix.api.expr.Complex;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;

/**
 * Fixed wave functions and incoming momenta for the legs of a vertex, and a textbook Dirac algebra
 * in plain numbers with which tests write down what they expect. Legs count from 1.
 */
public record Waves(int legs) {
  private static final Complex O = Complex.ZERO;
  private static final Complex ONE = Complex.ONE;
  private static final Complex[][][] PAULI = {
    {{ONE, O}, {O, ONE}},
    {{O, ONE}, {ONE, O}},
    {{O, Complex.I.times(-1)}, {Complex.I, O}},
    {{ONE, O}, {O, ONE.times(-1)}}
  };

  private static double[] random(int seed, int size) {
    return new Random(7919L * seed).ints(size, 1, 20).asDoubleStream().toArray();
  }

  /** The polarisation vector; a spin-2 leg has the square of it. */
  public static double[] eps(int leg) {
    return random(leg, 4);
  }

  public static double[] colour(int leg, int size) {
    return size == 1 ? new double[] {1} : random(100 + leg, size);
  }

  /** The momenta add up to zero. A leg beyond the last is a constant field. */
  public double[] p(int leg) {
    if (leg > legs) return new double[4];
    if (leg < legs) return random(200 + leg, 4);
    return IntStream.range(0, 4)
        .mapToDouble(mu -> -IntStream.range(1, legs).mapToDouble(other -> p(other)[mu]).sum())
        .toArray();
  }

  public static double[] minus(double[] a, double[] b) {
    return IntStream.range(0, 4).mapToDouble(mu -> a[mu] - b[mu]).toArray();
  }

  public static double dot(double[] a, double[] b) {
    return a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3];
  }

  /** The plain product of the colour vectors of two legs. */
  public static double delta(int first, int second, int size) {
    return IntStream.range(0, size)
        .mapToDouble(i -> colour(first, size)[i] * colour(second, size)[i])
        .sum();
  }

  /** f^{abc} x^b y^c, from the table of Gell-Mann's structure constants. */
  public static double[] cross(double[] x, double[] y) {
    double root = Math.sqrt(3) / 2;
    double[][] table = {
      {1, 2, 3, 1},
      {1, 4, 7, .5},
      {1, 5, 6, -.5},
      {2, 4, 6, .5},
      {2, 5, 7, .5},
      {3, 4, 5, .5},
      {3, 6, 7, -.5},
      {4, 5, 8, root},
      {6, 7, 8, root}
    };
    double[] result = new double[8];
    for (double[] f : table) {
      for (int turn = 0; turn < 3; turn++) {
        int b = (int) f[(turn + 1) % 3] - 1;
        int c = (int) f[(turn + 2) % 3] - 1;
        result[(int) f[turn] - 1] += f[3] * (x[b] * y[c] - x[c] * y[b]);
      }
    }
    return result;
  }

  public static double[] spinor(int leg) {
    return random(300 + leg, 4);
  }

  /** The spinor of a leg that starts a chain: its transpose times C = iγ²γ⁰. */
  public static double[] adjoint(int leg) {
    double[] u = spinor(leg);
    return new double[] {-u[1], u[0], u[3], -u[2]};
  }

  /** bar(row) slash(a) slash(b) ... (left P_L + right P_R) column, in the chiral basis. */
  public static Complex bilinear(
      int row, int column, double left, double right, double[]... slashed) {
    Complex[] state =
        IntStream.range(0, 4)
            .mapToObj(i -> Complex.of(spinor(column)[i] * (i < 2 ? left : right)))
            .toArray(Complex[]::new);
    for (int n = slashed.length - 1; n >= 0; n--) {
      Complex[] next = {O, O, O, O};
      for (int mu = 0; mu < 4; mu++) {
        for (int i = 0; i < 4; i++) {
          for (int j = 0; j < 2; j++) {
            // γ^μ has σ^μ above the diagonal and σ-bar^μ below; the vector's index is lowered.
            double sign = mu > 0 && i < 2 ? -1 : 1;
            next[i] =
                next[i].plus(
                    PAULI[mu][i % 2][j]
                        .times(state[i < 2 ? j + 2 : j])
                        .times(sign * slashed[n][mu]));
          }
        }
      }
      state = next;
    }
    Complex sum = O;
    for (int i = 0; i < 4; i++) sum = sum.plus(state[i].times(adjoint(row)[i]));
    return sum;
  }

  public static List<Scalar> exact(double[] numbers) {
    return Arrays.stream(numbers).mapToObj(number -> Scalar.of((long) number)).toList();
  }

  /** These wave functions for a vertex whose leg n is our leg {@code slot[n]}. */
  public LorentzStructure.Wavefunctions onLegs(int[] slot) {
    return new LorentzStructure.Wavefunctions() {
      @Override
      public List<Scalar> vector(LorentzIndex index) {
        return exact(
            index.kind() == LorentzIndex.Kind.MOMENTUM
                ? p(slot[index.number()])
                : eps(slot[index.number()]));
      }

      @Override
      public List<Scalar> column(int leg) {
        return exact(spinor(slot[leg]));
      }

      @Override
      public List<Scalar> row(int leg) {
        return exact(adjoint(slot[leg]));
      }
    };
  }
}
