package org.feynix.api.vertex;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.function.Function;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;

/**
 * The value of a width's formula. Near a threshold its polynomials cancel to high powers of the
 * velocity, and are then summed with more digits than a double has.
 *
 * @param size what the value would be if no terms cancelled
 */
record WidthValue(Complex value, double size) {
  private static final double CANCELLATION = 1e-6;
  private static final MathContext DIGITS = new MathContext(80);

  static WidthValue of(Function<Expr, Complex> values, Expr formula) {
    WidthValue rough = rough(values, formula);
    return rough.value.abs() < CANCELLATION * rough.size && Double.isFinite(rough.size)
        ? new WidthValue(precise(values, formula).rounded(), rough.size)
        : rough;
  }

  private static WidthValue rough(Function<Expr, Complex> values, Expr formula) {
    boolean sum = formula.is("Plus");
    if (sum || formula.is("Times")) {
      Complex value = sum ? Complex.ZERO : Complex.ONE;
      double size = value.re();
      for (Expr part : formula.args()) {
        WidthValue next = rough(values, part);
        value = sum ? value.plus(next.value) : value.times(next.value);
        size = sum ? size + next.size : size * next.size;
      }
      return new WidthValue(value, size);
    }
    if (formula.is("Power", 2) && formula.arg(1) instanceof Rational power && power.signum() > 0) {
      WidthValue base = rough(values, formula.arg(0));
      return new WidthValue(
          base.value.pow(Complex.of(power.doubleValue())),
          Math.pow(base.size, power.doubleValue()));
    }
    Complex value = values.apply(formula);
    return new WidthValue(value, value.abs());
  }

  private record Precise(BigDecimal re, BigDecimal im) {
    static Precise of(Complex z) {
      return new Precise(new BigDecimal(z.re()), new BigDecimal(z.im()));
    }

    Precise plus(Precise z) {
      return new Precise(re.add(z.re, DIGITS), im.add(z.im, DIGITS));
    }

    Precise times(Precise z) {
      return new Precise(
          re.multiply(z.re).subtract(im.multiply(z.im), DIGITS),
          re.multiply(z.im).add(im.multiply(z.re), DIGITS));
    }

    Precise inverse() {
      BigDecimal norm = re.multiply(re).add(im.multiply(im));
      return new Precise(re.divide(norm, DIGITS), im.negate().divide(norm, DIGITS));
    }

    Complex rounded() {
      return new Complex(re.doubleValue(), im.doubleValue());
    }
  }

  /** The formula must be finite. */
  private static Precise precise(Function<Expr, Complex> values, Expr formula) {
    if (formula instanceof Rational number) {
      return new Precise(
          new BigDecimal(number.numerator()).divide(new BigDecimal(number.denominator()), DIGITS),
          BigDecimal.ZERO);
    }
    if (formula.is("Plus") || formula.is("Times")) {
      return formula.args().stream()
          .map(part -> precise(values, part))
          .reduce(formula.is("Plus") ? Precise::plus : Precise::times)
          .orElseThrow();
    }
    if (!formula.is("Power", 2) || !(formula.arg(1) instanceof Rational power)) {
      return Precise.of(values.apply(formula));
    }
    Precise base = precise(values, formula.arg(0));
    if (power.signum() < 0 && base.rounded().abs() == 0) return Precise.of(values.apply(formula));
    if (power.intValue().isEmpty()) {
      return Precise.of(base.rounded().pow(Complex.of(power.doubleValue())));
    }
    int exponent = power.intValue().getAsInt();
    return Collections.nCopies(Math.abs(exponent), exponent < 0 ? base.inverse() : base).stream()
        .reduce(Precise.of(Complex.ONE), Precise::times);
  }
}
