package org.feynix.expression.internal.builtins.algebra;

import java.util.ArrayList;
import java.util.List;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.evaluation.Options;
import org.feynix.expression.internal.terms.Numbers;
import org.feynix.expression.internal.terms.Powers;
import org.feynix.expression.internal.terms.Products;
import org.feynix.expression.internal.terms.Sums;
import org.feynix.expression.internal.terms.Terms;

/** The factors of a product above and below the line. */
public final class Fractions implements Family {
  @Override
  public String table() {
    return """
    Numerator Denominator NumeratorDenominator: 1 options Listable
    ExpandNumerator ExpandDenominator: 1 options
    """;
  }

  @Override
  public Expr apply(Call call, Evaluator evaluator) {
    Options.of(call, 1);
    if (call.headName().startsWith("Expand")) {
      return expanded(call.arg(0), call.is("ExpandNumerator"), evaluator);
    }
    Call parts = split(call.arg(0));
    return call.is("NumeratorDenominator") ? parts : parts.arg(call.is("Numerator") ? 0 : 1);
  }

  private static Expr expanded(Expr expression, boolean above, Evaluator evaluator) {
    if (expression instanceof Call call && (call.is("Plus") || Expansion.isThreaded(call))) {
      return call.map(part -> expanded(part, above, evaluator));
    }
    Call parts = split(expression);
    return above
        ? Products.divide(Expansion.expand(parts.arg(0), evaluator), parts.arg(1))
        : Products.divide(parts.arg(0), Expansion.expand(parts.arg(1), evaluator));
  }

  /** The list of numerator and denominator. */
  private static Call split(Expr expression) {
    List<Expr> above = new ArrayList<>();
    List<Expr> below = new ArrayList<>();
    for (Expr factor : Terms.factors(expression)) {
      if (Numbers.isNumber(factor) && !Numbers.isInexact(factor)) {
        Rational first = denominator(Numbers.re(factor));
        Rational common = first.times(denominator(Numbers.multiply(first, Numbers.im(factor))));
        above.add(Numbers.multiply(factor, common));
        below.add(common);
      } else if (!factor.is("Power", 2)) {
        above.add(factor);
      } else if (factor.arg(0) instanceof Rational base && factor.arg(1) instanceof Rational root) {
        boolean positive = root.signum() > 0;
        (positive ? above : below).add(Powers.power(Numbers.integer(base.numerator()), root.abs()));
        (positive ? below : above).add(Powers.power(denominator(base), root.abs()));
      } else {
        List<Expr> up = new ArrayList<>();
        List<Expr> down = new ArrayList<>();
        for (Expr term : Terms.summands(factor.arg(1))) (looksNegative(term) ? down : up).add(term);
        above.add(Powers.power(factor.arg(0), Sums.plus(up)));
        below.add(Powers.power(factor.arg(0), Products.negate(Sums.plus(down))));
      }
    }
    return Exprs.list(Products.times(above), Products.times(below));
  }

  private static Rational denominator(Expr fraction) {
    return Numbers.integer(((Rational) fraction).denominator());
  }

  private static boolean looksNegative(Expr term) {
    Expr first = Terms.factors(term).get(0);
    if (!Numbers.isNumber(first)) return false;
    return Numbers.signum(Numbers.isZero(Numbers.re(first)) ? Numbers.im(first) : Numbers.re(first))
        < 0;
  }
}
