package org.feynix.spectrum.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Diagonalises a real symmetric matrix. EJML's result is exact only relative to the largest
 * eigenvalue, so Jacobi rotations refine it until the small ones are exact relative to themselves.
 */
final class RealEigensystem {
  /** A sum is rounding noise if it is smaller than its terms by this factor. */
  static final double ROUNDING = 5e-14;

  private static final int PASSES = 2;
  private static final int SWEEPS = 30;

  /** An eigenvalue, which is exactly zero if it is within its noise, and its unit vector. */
  static final class Mode {
    final double value;
    final double noise;
    final double[] vector;

    Mode(double value, double noise, double[] vector) {
      this.value = Math.abs(value) <= noise ? 0 : value;
      this.noise = noise;
      this.vector = vector;
    }
  }

  private RealEigensystem() {}

  /** The modes by descending eigenvalue. */
  static List<Mode> of(double[][] matrix) {
    List<Mode> modes = new ArrayList<>();
    boolean[] seen = new boolean[matrix.length];
    // Solving each decoupled block alone keeps the zeros between blocks exact.
    for (int first = 0; first < matrix.length; first++) {
      if (seen[first]) continue;
      seen[first] = true;
      List<Integer> block = new ArrayList<>(List.of(first));
      for (int next = 0; next < block.size(); next++) {
        for (int j = 0; j < matrix.length; j++) {
          if (!seen[j] && matrix[block.get(next)][j] != 0) {
            seen[j] = true;
            block.add(j);
          }
        }
      }
      solve(matrix, block.stream().mapToInt(Integer::intValue).toArray(), modes);
    }
    modes.sort(Comparator.comparingDouble(mode -> -mode.value));
    return modes;
  }

  private static void solve(double[][] matrix, int[] block, List<Mode> modes) {
    int size = block.length;
    double largest = 0;
    for (int i : block) {
      for (int j : block) largest = Math.max(largest, Math.abs(matrix[i][j]));
    }
    double scale = largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest));
    double[][] scaled = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) scaled[i][j] = matrix[block[i]][block[j]] / scale;
    }
    double[][] vectors = estimate(scaled);
    for (int pass = 0; pass < PASSES; pass++) refine(scaled, vectors);
    for (double[] vector : vectors) {
      double value = 0;
      double noise = 0;
      double[] whole = new double[matrix.length];
      for (int i = 0; i < size; i++) {
        double terms = 0;
        for (int j = 0; j < size; j++) terms += Math.abs(scaled[i][j] * vector[j]);
        value += vector[i] * dot(scaled[i], vector);
        // The second part is the effect of the rounding of the vector itself.
        noise += ROUNDING * terms * (Math.abs(vector[i]) + ROUNDING * terms);
        whole[block[i]] = vector[i];
      }
      modes.add(new Mode(value * scale, noise * scale, whole));
    }
  }

  /**
   * EJML's eigenvectors; if it fails, the unit vectors, from which Jacobi's method converges too.
   */
  private static double[][] estimate(double[][] matrix) {
    int size = matrix.length;
    double[][] vectors = new double[size][size];
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    boolean solved = size > 1 && eigen.decompose(new DMatrixRMaj(matrix));
    for (int i = 0; i < size; i++) {
      DMatrixRMaj vector = solved ? eigen.getEigenVector(i) : null;
      if (vector == null) {
        vectors[i][i] = 1;
      } else {
        System.arraycopy(vector.data, 0, vectors[i], 0, size);
      }
    }
    return vectors;
  }

  private static void refine(double[][] matrix, double[][] vectors) {
    int size = matrix.length;
    double[][] rotated = new double[size][size];
    double[] image = new double[size];
    for (int p = 0; p < size; p++) {
      for (int i = 0; i < size; i++) image[i] = dot(matrix[i], vectors[p]);
      for (int q = 0; q <= p; q++) {
        rotated[p][q] = dot(vectors[q], image);
        rotated[q][p] = rotated[p][q];
      }
    }
    boolean changed = true;
    for (int sweep = 0; changed && sweep < SWEEPS; sweep++) {
      changed = false;
      for (int p = 0; p < size; p++) {
        for (int q = 0; q < p; q++) changed |= annihilate(rotated, vectors, p, q);
      }
    }
  }

  /** Rotates the entry p, q away, unless it is negligible against its two diagonal entries. */
  private static boolean annihilate(double[][] matrix, double[][] vectors, int p, int q) {
    double entry = matrix[p][q];
    double first = matrix[p][p];
    double second = matrix[q][q];
    if (entry * entry <= 1e-31 * Math.abs(first * second)) return false;
    double half = (second - first) / 2;
    double tan = entry / (half + Math.copySign(Math.sqrt(half * half + entry * entry), half));
    double cos = 1 / Math.sqrt(1 + tan * tan);
    rotate(vectors[p], vectors[q], cos, tan * cos);
    rotate(matrix[p], matrix[q], cos, tan * cos);
    matrix[p][p] = first - tan * entry;
    matrix[q][q] = second + tan * entry;
    matrix[p][q] = 0;
    matrix[q][p] = 0;
    for (int i = 0; i < matrix.length; i++) {
      matrix[i][p] = matrix[p][i];
      matrix[i][q] = matrix[q][i];
    }
    return true;
  }

  private static void rotate(double[] first, double[] second, double cos, double sin) {
    for (int i = 0; i < first.length; i++) {
      double x = first[i];
      first[i] = cos * x - sin * second[i];
      second[i] = sin * x + cos * second[i];
    }
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) sum += first[i] * second[i];
    return sum;
  }
}
