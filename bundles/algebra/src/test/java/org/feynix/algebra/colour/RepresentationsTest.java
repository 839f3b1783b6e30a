package org.feynix.algebra.colour;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import org.feynix.api.expr.Rational;
import org.junit.jupiter.api.Test;

class RepresentationsTest {
  private static Rational dynkin(int n, int size) {
    return Representations.dynkinIndex(n, size).orElseThrow();
  }

  /** Both indices of a product are T(R) dim S + T(S) dim R. */
  @Test
  void theIndicesAddUpInProductsOfFundamentals() {
    for (int n = 4; n < 12; n++) {
      int symmetric = n * (n + 1) / 2;
      int antisymmetric = n * (n - 1) / 2;
      Rational product = dynkin(n, n).times(Rational.of(2L * n));
      assertEquals(Rational.HALF, dynkin(n, n));
      assertEquals(product, dynkin(n, n * n - 1));
      assertEquals(product, dynkin(n, symmetric).plus(dynkin(n, antisymmetric)));
      assertEquals(
          Rational.of(2L * n),
          Representations.cubicIndex(n, symmetric)
              .orElseThrow()
              .plus(Representations.cubicIndex(n, antisymmetric).orElseThrow()));
    }
  }

  @Test
  void theIndexOfASpinIsTheSumOfItsSquaredWeights() {
    for (int size = 1; size < 10; size++) {
      long sum = 0;
      for (long twice = 1 - size; twice < size; twice += 2) sum += twice * twice;
      assertEquals(Rational.of(sum, 4), dynkin(2, size));
    }
  }

  @Test
  void knownRepresentationsHaveTheirTabulatedIndices() {
    assertEquals(Rational.of(5, 2), dynkin(3, 6));
    assertEquals(Optional.of(Rational.of(7)), Representations.cubicIndex(3, 6));
    assertEquals(Optional.of(Rational.ZERO), Representations.cubicIndex(3, 8));
    assertEquals(Rational.of(3, 2), dynkin(5, 10));
    assertEquals(Representations.cubicIndex(5, 5), Representations.cubicIndex(5, 10));
  }

  @Test
  void othersAreNotGuessed() {
    assertEquals(Optional.empty(), Representations.dynkinIndex(3, 10));
    assertEquals(Optional.empty(), Representations.cubicIndex(3, 15));
  }
}
