package org.feynix.expression.internal.symja.simplifying;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.expression.internal.symja.polynomials.Content;
import org.feynix.expression.internal.terms.Numbers;
import org.feynix.expression.internal.terms.Products;
import org.feynix.expression.internal.terms.Sums;
import org.feynix.expression.internal.terms.Terms;
import org.jspecify.annotations.Nullable;

/** Shortens an expanded sum by putting common factors in front of brackets. It needs no library. */
final class Grouping {
  private static final int DEEPEST = 3;

  private Grouping() {}

  static Expr of(Expr sum) {
    return of(sum, DEEPEST);
  }

  private static Expr of(Expr sum, int depth) {
    if (!sum.is("Plus") || depth == 0) return sum;
    Expr common = Content.monomial(sum, false);
    Expr rest = Content.divide(sum, common);
    Expr number = Content.number(rest);
    Expr primitive = Content.divide(rest, number);
    Expr pulled = Products.times(number, common, collected(primitive, depth));
    if (number.equals(Rational.ONE)) return Sizes.shorter(sum, pulled);
    return Sizes.shorter(
        Sizes.shorter(sum, pulled),
        Products.times(common, Sizes.shorter(rest, collected(rest, 1))));
  }

  /** Gathers the terms with the most frequent factor, and so on with the others. */
  private static Expr collected(Expr sum, int depth) {
    if (Sizes.kernels(sum).size() < 2) return sum;
    List<Expr> groups = new ArrayList<>();
    List<Expr> left = new ArrayList<>(Terms.summands(sum));
    for (Expr base = commonest(left); base != null; base = commonest(left)) {
      List<Expr> with = new ArrayList<>();
      List<Expr> without = new ArrayList<>();
      for (Expr term : left) (Content.exponents(term).containsKey(base) ? with : without).add(term);
      groups.add(of(Sums.plus(with), depth - 1));
      left = without;
    }
    if (groups.isEmpty()) return sum;
    groups.addAll(left);
    Expr grouped = Sums.plus(groups);
    return Sizes.shorter(
        Sizes.shorter(Sizes.shorter(sum, grouped), withCommonFactor(grouped)),
        withCommonBracket(groups, sum));
  }

  /** The brackets may have turned out to be equal. */
  private static Expr withCommonFactor(Expr grouped) {
    Expr common = Content.monomial(grouped, false);
    return Products.times(common, Content.divide(grouped, common));
  }

  /** The same for brackets that differ in sign, or else the sum. */
  private static Expr withCommonBracket(List<Expr> groups, Expr sum) {
    Expr aligned = Sums.plus(groups.stream().map(Grouping::aligned).toList());
    return Terms.factors(Content.monomial(aligned, false)).stream()
            .anyMatch(part -> part.is("Plus"))
        ? aligned(withCommonFactor(aligned))
        : sum;
  }

  /**
   * A product of several brackets has a - b rather than -a + b, as in Mathematica. A rule for
   * {@code f[_] - f[_]} fits both, so that the sign of its result depends on this.
   */
  static Expr withPlainDifferences(Expr product) {
    if (Terms.factors(product).stream().filter(factor -> factor.is("Plus")).count() < 2) {
      return product;
    }
    return turned(
        product,
        sum ->
            sum.is("Plus", 2)
                && !Numbers.isNumber(sum.arg(0))
                && Content.coefficient(sum.arg(1)).equals(Rational.ONE));
  }

  /** A product in which no bracket begins with a minus sign. */
  private static Expr aligned(Expr product) {
    return turned(product, sum -> true);
  }

  private static Expr turned(Expr product, Predicate<Expr> wanted) {
    List<Expr> factors = new ArrayList<>();
    for (Expr factor : Terms.factors(product)) {
      boolean turned =
          factor.is("Plus")
              && wanted.test(factor)
              && Content.coefficient(factor.arg(0)) instanceof Rational first
              && first.signum() < 0;
      factors.add(turned ? Content.divide(factor, Rational.MINUS_ONE) : factor);
      if (turned) factors.add(Rational.MINUS_ONE);
    }
    return Products.times(factors);
  }

  private static @Nullable Expr commonest(List<Expr> terms) {
    Map<Expr, Integer> counts = new HashMap<>();
    Expr best = null;
    int most = 1;
    for (Expr term : terms) {
      for (Expr base : Content.exponents(term).keySet()) {
        int count = counts.merge(base, 1, Integer::sum);
        if (count > most) {
          most = count;
          best = base;
        }
      }
    }
    return best;
  }
}
