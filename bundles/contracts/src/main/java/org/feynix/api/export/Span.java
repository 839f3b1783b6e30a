package org.feynix.api.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.Scalar;

/** The span of vectors whose linear relations have small exact weights. */
final class Span {
  private static final double TOLERANCE = 1e-9;
  private static final int LARGEST_DENOMINATOR = 20_000;

  /** A unit vector, and the weights with which the added vectors make it. */
  @SuppressWarnings("ArrayRecordComponent") // It is private, and never compared.
  private record Direction(Complex[] unit, Complex[] weights) {}

  private final int size;
  private final List<Direction> directions = new ArrayList<>();
  private int added;

  /** A span to which {@code size} vectors will be added. */
  Span(int size) {
    this.size = size;
  }

  /** The weights of the independent vectors that make this one, which may be among them. */
  List<Scalar> add(Complex[] vector) {
    Complex[] rest = vector.clone();
    Complex[] weights = new Complex[size];
    Arrays.fill(weights, Complex.ZERO);
    // The second pass removes the rounding errors of the first.
    for (int pass = 0; pass < 2; pass++) {
      for (Direction direction : directions) {
        Complex share = product(direction.unit(), rest);
        Arrays.setAll(rest, i -> rest[i].minus(direction.unit()[i].times(share)));
        Arrays.setAll(weights, i -> weights[i].plus(direction.weights()[i].times(share)));
      }
    }
    int own = added++;
    double length = Math.sqrt(product(rest, rest).re());
    if (length <= TOLERANCE * Math.sqrt(product(vector, vector).re())) {
      return Arrays.stream(weights)
          .map(weight -> exact(weight.re()).plus(exact(weight.im()).times(Scalar.I)))
          .toList();
    }
    Arrays.setAll(rest, i -> rest[i].times(1 / length));
    Arrays.setAll(weights, i -> (i == own ? Complex.ONE : weights[i].times(-1)).times(1 / length));
    directions.add(new Direction(rest, weights));
    return IntStream.range(0, size).mapToObj(i -> i == own ? Scalar.ONE : Scalar.ZERO).toList();
  }

  private static Complex product(Complex[] a, Complex[] b) {
    Complex sum = Complex.ZERO;
    for (int i = 0; i < a.length; i++) sum = sum.plus(a[i].conjugate().times(b[i]));
    return sum;
  }

  /** Sextets bring the root of 2, and the Gell-Mann matrices that of 3. */
  private static Scalar exact(double value) {
    for (int bound : new int[] {100, LARGEST_DENOMINATOR}) {
      for (int square : new int[] {1, 2, 3, 6}) {
        Optional<Rational> fraction = fraction(value / Math.sqrt(square), bound);
        if (fraction.isPresent()) return Scalar.of(square).pow(Rational.HALF).times(fraction.get());
      }
    }
    throw new FeynixException("two structures are related by " + value + ", which is not exact");
  }

  private static Optional<Rational> fraction(double value, int bound) {
    for (int below = 1; below <= bound; below++) {
      long above = Math.round(value * below);
      if (Math.abs(value * below - above) < 100 * TOLERANCE) {
        return Optional.of(Rational.of(above, below));
      }
    }
    return Optional.empty();
  }
}
