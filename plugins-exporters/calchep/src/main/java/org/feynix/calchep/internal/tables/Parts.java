package org.feynix.calchep.internal.tables;

import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.List;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;

/** A complex number as two real formulas. A part that is known to vanish is an exact zero. */
public record Parts(Expr re, Expr im) {
  static Parts real(Expr value) {
    return new Parts(value, Rational.ZERO);
  }

  public boolean isReal() {
    return im.equals(Rational.ZERO);
  }

  boolean isImaginary() {
    return re.equals(Rational.ZERO);
  }

  Parts conjugate() {
    return new Parts(re, product(Rational.MINUS_ONE, im));
  }

  Parts scaled(Expr factor) {
    return new Parts(product(factor, re), product(factor, im));
  }

  Parts multiplied(Parts other) {
    return new Parts(
        plus(product(re, other.re), product(Rational.MINUS_ONE, im, other.im)),
        plus(product(re, other.im), product(im, other.re)));
  }

  Expr squaredModulus() {
    return isImaginary()
        ? power(im, integer(2))
        : plus(power(re, integer(2)), power(im, integer(2)));
  }

  /** A product with one rational factor. In C, 1/(2*3) would be zero. */
  public static Expr product(Expr... factors) {
    Rational number = Rational.ONE;
    List<Expr> rest = new ArrayList<>();
    for (Expr factor : factors) {
      for (Expr part : factor.is("Times") ? factor.args() : List.of(factor)) {
        if (part instanceof Rational exact) {
          number = number.times(exact);
        } else {
          rest.add(part);
        }
      }
    }
    rest.add(0, number);
    return times(rest);
  }
}
