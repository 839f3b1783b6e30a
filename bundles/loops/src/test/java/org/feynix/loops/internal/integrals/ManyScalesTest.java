package org.feynix.loops.internal.integrals;

import static org.feynix.api.expr.Exprs.symbol;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.Map;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.loop.Counterterms;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Scalar;
import org.feynix.lab.Toy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The formulas for general masses, against numerical integration along a deformed path. */
class ManyScalesTest {
  private static final double MU = 50;
  private static final Model MODEL = Toy.lab().model();

  private final Definitions names = new Definitions(MODEL);
  private final Map<Expr, Complex> values = new HashMap<>();
  private final Formulas formulas = new Formulas(values::get, 0);
  private final Moments general =
      new ManyScales(names, value -> value, Scalar.ONE, mass("p"), mass("a"), mass("b"));

  private static Scalar mass(String name) {
    return Scalar.atom(symbol(name), true);
  }

  private void set(Complex p, Complex a, Complex b) {
    values.putAll(
        Map.of(symbol("p"), p, symbol("a"), a, symbol("b"), b, Counterterms.SCALE, Complex.of(MU)));
  }

  private Complex value(Scalar moment) {
    for (Variable variable : names.neededBy(moment.atoms())) {
      values.put(variable.symbol(), formulas.evaluate(variable.value()));
    }
    return formulas.evaluate(moment.toExpr());
  }

  /**
   * The double-exponential rule, on x − i λ x (1 − x) Re Δ′(x) with a λ that keeps Im Δ negative.
   */
  private static Complex integral(Complex p, Complex a, Complex b, int k, boolean inverse) {
    Complex square = p.times(p);
    double slope = b.times(b).minus(a.times(a)).minus(square).re();
    double bend = p.abs() > a.abs() + b.abs() ? 1 / square.abs() : 0;
    Complex sum = Complex.ZERO;
    double step = 1.0 / 256;
    for (double u = -3.5; u <= 3.5; u += step) {
      double t = 1 / (1 + Math.exp(-Math.PI * Math.sinh(u)));
      double rest = 1 / (1 + Math.exp(Math.PI * Math.sinh(u)));
      double rate = slope + 2 * t * square.re();
      Complex x = new Complex(t, -bend * t * rest * rate);
      Complex y = new Complex(rest, -x.im());
      Complex path = new Complex(1, -bend * ((rest - t) * rate + 2 * t * rest * square.re()));
      Complex delta = y.times(a).times(a).plus(x.times(b).times(b)).minus(x.times(y).times(square));
      Complex f = inverse ? x.times(y).times(delta.inverse()) : below(delta.times(1 / (MU * MU)));
      sum = sum.plus(f.times(x.pow(k)).times(path).times(step * Math.PI * Math.cosh(u) * t * rest));
    }
    return sum;
  }

  /** The logarithm, continued from below the negative axis. */
  private static Complex below(Complex z) {
    return z.times(Complex.I).log().minus(new Complex(0, Math.PI / 2));
  }

  @ParameterizedTest
  @CsvSource({
    "91, 0, 80, 80, 0",
    "125, 0, 4.7, 4.7, 0",
    "172, 0, 80, 4.7, 0",
    "172, 0, 4.7, 80, 0",
    "0.000511, 0, 0.000511, 91, 0",
    "0.1, 0, 80, 0, 0",
    "0, 0, 80, 91, 0",
    "0, 0, 80, 80, 0",
    "0, 0, 80, 80.000001, 0",
    "91, 0, 0.000511, 0.000511, 0",
    "80, 0, 0, 1.8, 0",
    "172, 0, 500, 328, 0",
    "172, 0, 172, 172, 0",
    "172, 0, -300, 400, 0",
    "30, 0, 95, 94, 0",
    "172, 0, 172, 1, 0",
    "172, 0.7, 80, 0, 1",
    "125, 0.002, 80, 80, 1",
    "91, 1.2, 4.7, 4.7, 0",
    "80, 1, 91, 125, 1.2"
  })
  void agreesWithTheIntegrals(double p, double width, double a, double b, double innerWidth) {
    Complex external = new Complex(p, -width);
    Complex first = new Complex(a, -innerWidth);
    set(external, first, Complex.of(b));
    for (int k = 0; k <= 2; k++) {
      assertNear(integral(external, first, Complex.of(b), k, false), value(general.logarithm(k)));
      assertNear(integral(external, first, Complex.of(b), k, true), value(general.inverse(k)));
      assertEquals(0, value(general.inversePole(k)).abs());
    }
  }

  @ParameterizedTest
  @CsvSource({"CONSTANT, 0, 7, 7", "LINEAR, 0, 7, 0", "QUADRATIC, 7, 7, 0", "MASSLESS, 7, 0, 0"})
  void hasTheClosedFormsAsLimits(OneScale.Shape shape, double p, double a, double b) {
    set(Complex.of(p), Complex.of(a), Complex.of(b));
    Scalar phase = Scalar.I.times(Scalar.atom(symbol("Pi"), true));
    Moments closed = new OneScale(shape, Scalar.of(7), Scalar.ONE, phase);
    for (int k = 0; k <= 2; k++) {
      assertNear(value(closed.logarithm(k)), value(general.logarithm(k)));
      assertNear(value(closed.inverse(k)), value(general.inverse(k)));
      assertNear(value(closed.inversePole(k)), value(general.inversePole(k)));
    }
  }

  @Test
  void isZeroWithoutAScale() {
    set(Complex.ZERO, Complex.ZERO, Complex.ZERO);
    assertEquals(0, value(general.logarithm(1)).abs());
    assertEquals(0, value(general.inverse(1)).abs());
  }

  private static void assertNear(Complex expected, Complex actual) {
    assertTrue(
        expected.minus(actual).abs() <= 1e-8 * expected.abs(), expected + " but was " + actual);
  }
}
