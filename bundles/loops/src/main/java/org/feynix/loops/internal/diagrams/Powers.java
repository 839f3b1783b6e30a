package org.feynix.loops.internal.diagrams;

import java.util.List;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.Scalar;

/**
 * The powers of the masses and Feynman parameters of up to four lines, with four bits for each, and
 * that of the square of a self-energy's momentum.
 */
record Powers(int masses, int parameters, int square) {
  static final Powers NONE = new Powers(0, 0, 0);

  Powers timesMass(int line) {
    return new Powers(masses + (1 << (4 * line)), parameters, square);
  }

  Powers timesParameter(int line) {
    return new Powers(masses, parameters + (1 << (4 * line)), square);
  }

  Powers timesSquare() {
    return new Powers(masses, parameters, square + 1);
  }

  int parameter(int line) {
    return (parameters >> (4 * line)) & 15;
  }

  /** The product of the masses. */
  Scalar of(List<Scalar> values) {
    Scalar product = Scalar.ONE;
    for (int line = 0; line < values.size(); line++) {
      for (int i = (masses >> (4 * line)) & 15; i > 0; i--) {
        product = product.times(values.get(line));
      }
    }
    return product;
  }

  /** The integral of the Feynman parameters of so many lines, whose sum is 1. */
  Rational integral(int lines) {
    long above = 1;
    int degree = lines - 1;
    for (int line = 0; line < lines; line++) {
      above *= factorial(parameter(line));
      degree += parameter(line);
    }
    return Rational.of(above, factorial(degree));
  }

  private static long factorial(int n) {
    return n < 2 ? 1 : n * factorial(n - 1);
  }
}
