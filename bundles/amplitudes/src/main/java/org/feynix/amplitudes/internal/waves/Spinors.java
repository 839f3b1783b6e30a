package org.feynix.amplitudes.internal.waves;

import org.feynix.api.expr.Complex;

/**
 * Four-vectors and Dirac spinors as eight doubles, real and imaginary parts in turn. Vectors have
 * upper indices, and spinors are in the chiral basis with the left-handed half first.
 */
public final class Spinors {
  /** The four unit vectors, which are the unit spinors too. */
  static final double[][] UNITS = {
    real(1, 0, 0, 0), real(0, 1, 0, 0), real(0, 0, 1, 0), real(0, 0, 0, 1)
  };

  private Spinors() {}

  static double[] real(double a, double b, double c, double d) {
    return new double[] {a, 0, b, 0, c, 0, d, 0};
  }

  /** a x + b y. */
  public static double[] combine(double a, double[] x, double b, double[] y) {
    double[] sum = new double[x.length];
    for (int i = 0; i < sum.length; i++) sum[i] = a * x[i] + b * y[i];
    return sum;
  }

  /** The slashed vector times a column spinor. */
  static double[] slash(double[] v, double[] s) {
    double plusRe = v[0] + v[6];
    double plusIm = v[1] + v[7];
    double minusRe = v[0] - v[6];
    double minusIm = v[1] - v[7];
    double upRe = v[2] - v[5];
    double upIm = v[3] + v[4];
    double downRe = v[2] + v[5];
    double downIm = v[3] - v[4];
    return new double[] {
      minusRe * s[4] - minusIm * s[5] - downRe * s[6] + downIm * s[7],
      minusRe * s[5] + minusIm * s[4] - downRe * s[7] - downIm * s[6],
      plusRe * s[6] - plusIm * s[7] - upRe * s[4] + upIm * s[5],
      plusRe * s[7] + plusIm * s[6] - upRe * s[5] - upIm * s[4],
      plusRe * s[0] - plusIm * s[1] + downRe * s[2] - downIm * s[3],
      plusRe * s[1] + plusIm * s[0] + downRe * s[3] + downIm * s[2],
      upRe * s[0] - upIm * s[1] + minusRe * s[2] - minusIm * s[3],
      upRe * s[1] + upIm * s[0] + minusRe * s[3] + minusIm * s[2]
    };
  }

  /** C times a column spinor, where C = diag(iσ², −iσ²). */
  static double[] chargeConjugation(double[] s) {
    return new double[] {s[2], s[3], -s[0], -s[1], -s[6], -s[7], s[4], s[5]};
  }

  /** Stores aᵀ C b. The row aᵀ C is v̄ if a is u, and ū if a is v. */
  static void bilinear(double[] a, double[] b, double[] out, int at) {
    out[at] =
        (a[0] * b[2] - a[1] * b[3])
            - (a[2] * b[0] - a[3] * b[1])
            - (a[4] * b[6] - a[5] * b[7])
            + (a[6] * b[4] - a[7] * b[5]);
    out[at + 1] =
        (a[0] * b[3] + a[1] * b[2])
            - (a[2] * b[1] + a[3] * b[0])
            - (a[4] * b[7] + a[5] * b[6])
            + (a[6] * b[5] + a[7] * b[4]);
  }

  /** Stores the Minkowski product. */
  public static void dot(double[] a, double[] b, double[] out, int at) {
    double re = a[0] * b[0] - a[1] * b[1];
    double im = a[0] * b[1] + a[1] * b[0];
    for (int i = 2; i < 8; i += 2) {
      re -= a[i] * b[i] - a[i + 1] * b[i + 1];
      im -= a[i] * b[i + 1] + a[i + 1] * b[i];
    }
    out[at] = re;
    out[at + 1] = im;
  }

  /** Stores the contraction with ε, which is the determinant since ε_{0123} = +1. */
  static void epsilon(double[][] rows, double[] out, int at) {
    int[][] columns = {
      {0, 1, 2, 3}, {0, 2, 3, 1}, {0, 3, 1, 2}, {2, 3, 0, 1}, {3, 1, 0, 2}, {1, 2, 0, 3}
    };
    Complex sum = Complex.ZERO;
    for (int[] c : columns) {
      sum =
          sum.plus(minor(rows[0], rows[1], c[0], c[1]).times(minor(rows[2], rows[3], c[2], c[3])));
    }
    out[at] = sum.re();
    out[at + 1] = sum.im();
  }

  private static Complex minor(double[] a, double[] b, int i, int j) {
    return entry(a, i).times(entry(b, j)).minus(entry(a, j).times(entry(b, i)));
  }

  public static Complex entry(double[] array, int index) {
    return new Complex(array[2 * index], array[2 * index + 1]);
  }

  /** Adds a multiple of one complex array to another. */
  public static void add(double[] sum, double re, double im, double[] term) {
    for (int i = 0; i < term.length; i += 2) {
      sum[i] += re * term[i] - im * term[i + 1];
      sum[i + 1] += re * term[i + 1] + im * term[i];
    }
  }

  /** The sum of conj(a) b over two complex arrays. */
  public static Complex inner(double[] a, double[] b) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < a.length; i += 2) {
      re += a[i] * b[i] + a[i + 1] * b[i + 1];
      im += a[i] * b[i + 1] - a[i + 1] * b[i];
    }
    return new Complex(re, im);
  }
}
