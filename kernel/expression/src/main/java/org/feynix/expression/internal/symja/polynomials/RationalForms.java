package org.feynix.expression.internal.symja.polynomials;

import static org.feynix.api.expr.Exprs.call;

import edu.jas.arith.BigInteger;
import edu.jas.poly.GenPolynomial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.expression.internal.builtins.algebra.Expansion;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Misuse;
import org.feynix.expression.internal.symja.bridge.Decimals;
import org.feynix.expression.internal.symja.bridge.Logging;
import org.feynix.expression.internal.terms.Infinities;
import org.feynix.expression.internal.terms.Numbers;
import org.feynix.expression.internal.terms.Powers;
import org.feynix.expression.internal.terms.Products;
import org.feynix.expression.internal.terms.Terms;

/** Formulas over a common denominator and in factors. Floats count as decimal fractions. */
public final class RationalForms {
  private RationalForms() {}

  /** In lowest terms over a common denominator. */
  public static Expr together(Expr formula, Evaluator evaluator) {
    return rewrite("Together", formula, evaluator, RationalForms::together);
  }

  private static Expr together(Ring ring, Expr formula) {
    Fraction fraction = ring.read(formula).cancelled();
    List<GenPolynomial<BigInteger>> above = new ArrayList<>();
    List<GenPolynomial<BigInteger>> sums = new ArrayList<>();
    fraction.powers.forEach(
        (factor, power) -> {
          if (power > 0) above.add(factor);
          if (factor.length() > 1) sums.add(factor);
        });
    sums.sort(Comparator.comparing(factor -> !above.contains(factor)));
    if (sums.isEmpty()) return ring.write(fraction);
    GenPolynomial<BigInteger> sum = sums.get(0);
    int power = fraction.powers.getOrDefault(sum, 0);
    fraction.multiply(sum, -power);
    if (power == 1 && (formula.is("Plus") || hasOpenSum(formula))) {
      for (GenPolynomial<BigInteger> factor : above) {
        // Terms that differ only by the square of a root are one when they are written.
        if (factor.equals(sums.get(0)) || Terms.base(ring.write(factor)).is("Plus")) continue;
        sum = sum.multiply(factor.power(fraction.powers.remove(factor)));
      }
    }
    if (power == 1
        && above.size() == 1
        && fraction.number.numerator().equals(java.math.BigInteger.ONE.negate())) {
      fraction.number = fraction.number.negate();
      sum = sum.negate();
    }
    fraction.multiply(sum, power);
    return ring.write(fraction);
  }

  /** Whether no factor has been put in front of a sum in the numerator. */
  private static boolean hasOpenSum(Expr product) {
    return Terms.factors(product).stream()
        .allMatch(
            factor ->
                factor.is("Plus")
                    || Numbers.isNumber(factor)
                    || (Terms.exponent(factor) instanceof Rational power && power.signum() < 0));
  }

  /** In irreducible factors over the integers. */
  public static Expr factor(Expr formula, Evaluator evaluator) {
    return rewrite(
        "Factor", formula, evaluator, (ring, exact) -> ring.write(ring.read(exact).factored(true)));
  }

  /** In the factors that greatest common divisors show, which takes little time. */
  public static Expr squareFree(Expr formula, Evaluator evaluator) {
    return rewrite(
        "FactorSquareFree",
        formula,
        evaluator,
        (ring, exact) -> ring.write(ring.read(exact).factored(false)));
  }

  /** The greatest common divisor of two polynomials. */
  static Expr gcd(Expr a, Expr b, Evaluator evaluator) {
    if (Numbers.isZero(a) || Numbers.isZero(b)) return Numbers.isZero(a) ? b : a;
    Expr pair = call("Times", a, b);
    return rewrite(
        "PolynomialGCD",
        pair,
        evaluator,
        (ring, exact) -> {
          Fraction first = ring.read(exact.arg(0)).factored(true);
          Fraction second = ring.read(exact.arg(1)).factored(true);
          Rational ratio = first.number.times(second.number.pow(-1));
          Fraction gcd =
              new Fraction(first.number.times(Numbers.integer(ratio.numerator()).pow(-1)).abs());
          Set<GenPolynomial<BigInteger>> factors = new LinkedHashSet<>(first.powers.keySet());
          factors.addAll(second.powers.keySet());
          for (GenPolynomial<BigInteger> factor : factors) {
            gcd.multiply(
                factor,
                Math.min(
                    first.powers.getOrDefault(factor, 0), second.powers.getOrDefault(factor, 0)));
          }
          return Expansion.expand(ring.write(gcd), evaluator);
        });
  }

  private static Expr rewrite(
      String name, Expr formula, Evaluator evaluator, BiFunction<Ring, Expr, Expr> form) {
    if (!formula.contains(part -> part.is("Plus")) && !name.equals("PolynomialGCD")) return formula;
    if (formula.contains(Infinities::isSingular)) return formula;
    Logging.silence();
    Decimals floats = new Decimals();
    Expr exact = floats.exactCoefficients(formula);
    try {
      Expr value = evaluator.evaluate(form.apply(new Ring(exact, evaluator), exact));
      return floats.any() ? floats.restore(monic(value, evaluator), evaluator) : value;
    } catch (FeynixException | Misuse e) {
      throw e;
    } catch (RuntimeException e) {
      evaluator.checkpoint();
      throw new FeynixException(null, name + " fails for " + Misuse.shown(formula), e);
    }
  }

  /** Whole coefficients mean nothing for floats: the last term of each sum gets the factor 1. */
  private static Expr monic(Expr product, Evaluator evaluator) {
    List<Expr> factors = new ArrayList<>();
    for (Expr factor : Terms.factors(product)) {
      List<Expr> terms = Terms.summands(Terms.base(factor));
      Expr leading = Terms.factors(terms.get(terms.size() - 1)).get(0);
      Expr exponent = Terms.exponent(factor);
      if (terms.size() > 1 && leading instanceof Rational && Numbers.isInteger(exponent)) {
        Expr base = Expansion.expand(Products.divide(Terms.base(factor), leading), evaluator);
        factors.add(Products.times(Powers.power(leading, exponent), Powers.power(base, exponent)));
      } else {
        factors.add(factor);
      }
    }
    return Products.times(factors);
  }
}
