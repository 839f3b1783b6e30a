package org.feynix.algebra.polynomial;

import static org.feynix.api.expr.Exprs.symbol;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.Scalar;
import org.junit.jupiter.api.Test;

class PolynomialsTest {
  private static final List<Scalar> ATOMS =
      Stream.of("x", "y", "z").map(name -> Scalar.atom(symbol(name), true)).toList();
  private static final Scalar X = ATOMS.get(0);

  /** Powers from −1 to 2, with rational and imaginary coefficients. */
  private static Scalar random(Random random) {
    List<Scalar> terms = new ArrayList<>();
    for (int n = 1 + random.nextInt(4); n > 0; n--) {
      Scalar term = Scalar.I.pow(random.nextInt(4)).times(Rational.of(1 + random.nextInt(5), 3));
      for (Scalar atom : ATOMS) term = term.times(atom.pow(random.nextInt(4) - 1));
      terms.add(term);
    }
    return Scalar.sum(terms);
  }

  @Test
  void aProductDividesAndOneMoreTermIsARemainder() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      Scalar quotient = random(random);
      Scalar divisor = X.pow(3).times(ATOMS.get(1)).plus(random(random));
      Scalar product = quotient.times(divisor);
      assertEquals(Optional.of(quotient), Polynomials.quotient(product, divisor), "seed " + seed);
      assertEquals(
          Optional.empty(), Polynomials.quotient(product.plus(X), divisor), "seed " + seed);
    }
  }

  @Test
  void zeroDivides() {
    assertEquals(Optional.of(Scalar.ZERO), Polynomials.quotient(Scalar.ZERO, X.plus(Scalar.ONE)));
  }
}
