package org.feynix.spectrum.internal;

import static org.feynix.api.expr.Exprs.plus;

import java.util.Arrays;
import org.feynix.api.expr.Complex;

/** Arithmetic on complex vectors and square matrices. No argument is changed. */
final class ComplexArrays {
  private ComplexArrays() {}

  /** The entry of a matrix at a row and column. */
  interface Entry {
    Complex at(int row, int column);
  }

  static Complex[][] matrix(int size, Entry entry) {
    Complex[][] matrix = new Complex[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) matrix[i][j] = entry.at(i, j);
    }
    return matrix;
  }

  static Complex[][] conjugate(Complex[][] matrix) {
    return matrix(matrix.length, (i, j) -> matrix[i][j].conjugate());
  }

  static Complex[][] adjoint(Complex[][] matrix) {
    return matrix(matrix.length, (i, j) -> matrix[j][i].conjugate());
  }

  static Complex[][] product(Complex[][] first, Complex[][] second) {
    Complex[][] rows = conjugate(first);
    Complex[][] columns = conjugate(adjoint(second));
    return matrix(first.length, (i, j) -> dot(rows[i], columns[j]));
  }

  /** The largest real or imaginary part in absolute value. */
  static double largest(Complex[][] matrix) {
    double largest = 0;
    for (Complex[] row : matrix) {
      for (Complex z : row) {
        largest = Math.max(largest, Math.max(Math.abs(z.re()), Math.abs(z.im())));
      }
    }
    return largest;
  }

  static boolean isReal(Complex[][] matrix) {
    for (Complex[] row : matrix) {
      for (Complex z : row) {
        if (z.im() != 0) return false;
      }
    }
    return true;
  }

  static Complex[] zeros(int size) {
    Complex[] vector = new Complex[size];
    Arrays.fill(vector, Complex.ZERO);
    return vector;
  }

  /** The inner product, which conjugates the first vector. */
  static Complex dot(Complex[] first, Complex[] second) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < first.length; i++) {
      re += first[i].re() * second[i].re() + first[i].im() * second[i].im();
      im += first[i].re() * second[i].im() - first[i].im() * second[i].re();
    }
    return new Complex(re, im);
  }

  static double norm(Complex[] vector) {
    return Math.sqrt(dot(vector, vector).re());
  }

  static Complex[] times(Complex factor, Complex[] vector) {
    Complex[] product = new Complex[vector.length];
    for (int i = 0; i < vector.length; i++) product[i] = factor.times(vector[i]);
    return product;
  }

  /** The vector plus a multiple of another. */
  static Complex[] plus(Complex[] vector, Complex factor, Complex[] other) {
    Complex[] sum = new Complex[vector.length];
    for (int i = 0; i < vector.length; i++) sum[i] = vector[i].plus(factor.times(other[i]));
    return sum;
  }

  /** The vector without its part along a unit vector. */
  static Complex[] without(Complex[] vector, Complex[] unit) {
    Complex overlap = dot(unit, vector);
    return overlap.equals(Complex.ZERO) ? vector : plus(vector, overlap.times(-1), unit);
  }

  static Complex[] normalised(Complex[] vector) {
    double norm = norm(vector);
    Complex[] unit = new Complex[vector.length];
    Arrays.setAll(unit, i -> new Complex(vector[i].re() / norm, vector[i].im() / norm));
    return unit;
  }
}
