package org.feynix.api.vertex;

import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collection;
import java.util.List;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exact arithmetic. */
class ScalarTest {
  private static final Scalar X = Scalar.atom(symbol("x"), true);
  private static final Scalar Z = Scalar.atom(symbol("z"), false);

  private static Scalar root(long numerator, long denominator) {
    return Scalar.of(Rational.of(numerator, denominator)).pow(Rational.HALF);
  }

  @Test
  void rootsAndTheImaginaryUnit() {
    assertEquals(root(6, 1), root(2, 1).times(root(3, 1)));
    assertEquals(Scalar.of(Rational.HALF), root(1, 2).pow(2));
    assertEquals(Scalar.I.times(Rational.of(2)), root(-4, 1));
    assertEquals(Scalar.I.negate(), Scalar.I.pow(-1));
  }

  @Test
  void polynomialsAreCanonical() {
    assertEquals(X.pow(2).minus(Z.pow(2)), X.plus(Z).times(X.minus(Z)));
    assertEquals(Scalar.ONE, X.times(X.pow(-1)));
    assertEquals(
        X.times(Z.conjugate()).times(Scalar.I).negate(), X.times(Z).times(Scalar.I).conjugate());
  }

  @Test
  void rationalsOutgrowMachineIntegers() {
    Rational large = Rational.of(Integer.MAX_VALUE).times(Rational.of(Long.MAX_VALUE));
    assertEquals(Rational.of(Integer.MAX_VALUE), large.times(Rational.of(1, Long.MAX_VALUE)));
    assertEquals(Rational.ONE, large.plus(Rational.ONE).plus(large.negate()));
  }

  /** Tr TᵃTᵃ = 4, f² = 24, d² = 40/3, ε² = 6, K² = 6, and the sextet has the index 5/2. */
  @ParameterizedTest
  @CsvSource({
    "T, 8, 3, 3, 4, 1",
    "F, 8, 8, 8, 24, 1",
    "D, 8, 8, 8, 40, 3",
    "EPSILON, 3, 3, 3, 6, 1",
    "K6, 6, 3, 3, 6, 1",
    "T6, 8, 6, 6, 20, 1"
  })
  void normsOfColourTensors(
      ColourStructure.Kind kind, int first, int second, int third, int numerator, int denominator) {
    Collection<Scalar> components =
        new ColourStructure(List.of(new ColourStructure.Tensor(kind, List.of(1, 2, 3))))
            .components(List.of(first, second, third))
            .values();
    assertEquals(
        Scalar.of(Rational.of(numerator, denominator)),
        Scalar.sum(components.stream().map(entry -> entry.times(entry.conjugate())).toList()));
  }

  @Test
  void formulasPrintWithTheBracketsTheyNeed() {
    Expr sum = plus(symbol("a"), negate(symbol("b")));
    assertEquals(
        "-(a - b)/(2*x^2)",
        times(Rational.of(-1, 2), sum, power(symbol("x"), integer(-2))).toString());
    assertEquals(
        "(-2)^(1/3)*(a - b)^x",
        times(power(integer(-2), Rational.of(1, 3)), power(sum, symbol("x"))).toString());
  }
}
