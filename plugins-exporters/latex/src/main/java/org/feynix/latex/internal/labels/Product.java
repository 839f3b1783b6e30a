package org.feynix.latex.internal.labels;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.symbol;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;

/** The factors of one term, sorted by where they stand in print. */
final class Product {
  private static final BigInteger LARGEST_DENOMINATOR = BigInteger.valueOf(999);

  private final List<Expr> numerator = new ArrayList<>();
  private final List<Expr> denominator = new ArrayList<>();
  private final List<Expr> ordered = new ArrayList<>();
  private Rational number = Rational.ONE;
  private boolean imaginary;

  private Product() {}

  static Product of(Expr term) {
    Product product = new Product();
    product.take(term, false);
    // Couplings are exact, so a float of the model comes back as a long decimal fraction.
    BigInteger below = product.number.denominator();
    if (below.compareTo(LARGEST_DENOMINATOR) > 0
        && below.mod(BigInteger.valueOf(125)).signum() == 0
        && BigInteger.TEN.pow(below.bitLength()).mod(below).signum() == 0) {
      product.numerator.add(0, new Real(product.number.abs().doubleValue()));
      product.number = Rational.of(product.number.signum());
    }
    return product;
  }

  Rational number() {
    return number;
  }

  boolean isNegative() {
    return number.signum() < 0;
  }

  boolean imaginary() {
    return imaginary;
  }

  List<Expr> numerator() {
    return numerator;
  }

  List<Expr> denominator() {
    return denominator;
  }

  /** The fields and tensors, and the sums that hold them. */
  List<Expr> ordered() {
    return ordered;
  }

  private void take(Expr factor, boolean divide) {
    if (factor.is("Times")) {
      factor.args().forEach(part -> take(part, divide));
    } else if (factor instanceof Rational value && (value.signum() != 0 || !divide)) {
      number = number.times(divide ? value.pow(-1) : value);
    } else if (factor instanceof Real value && value.value() < 0) {
      number = number.negate();
      take(new Real(-value.value()), divide);
    } else if (factor.isSymbol("I")) {
      // i·i = −1 and 1/i = −i.
      if (imaginary != divide) number = number.negate();
      imaginary = !imaginary;
    } else if (factor.is("Complex", 2) && factor.arg(0).intValue().orElse(1) == 0) {
      take(symbol("I"), divide);
      take(factor.arg(1), divide);
    } else if (factor.is("Power", 2) && factor.arg(1) instanceof Rational exponent) {
      takePower(factor.arg(0), exponent, divide);
    } else if (divide) {
      denominator.add(factor);
    } else if (factor.contains(part -> part.is("Dot"))) {
      ordered.add(factor);
    } else {
      numerator.add(factor instanceof Real ? 0 : numerator.size(), factor);
    }
  }

  private void takePower(Expr base, Rational exponent, boolean divide) {
    if (exponent.isInteger() && base.is("Power", 2) && base.arg(1) instanceof Rational inner) {
      takePower(base.arg(0), inner.times(exponent), divide);
    } else if (exponent.signum() < 0) {
      takePower(base, exponent.negate(), !divide);
    } else if (exponent.equals(Rational.ONE)) {
      take(base, divide);
    } else {
      List<Expr> place =
          divide ? denominator : base.contains(part -> part.is("Dot")) ? ordered : numerator;
      place.add(base instanceof Rational ? 0 : place.size(), call("Power", base, exponent));
    }
  }
}
