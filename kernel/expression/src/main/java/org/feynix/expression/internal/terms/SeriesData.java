package org.feynix.expression.internal.terms;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;

/** Reads {@code SeriesData[x, point, coefficients, first, end, denominator]}. */
public final class SeriesData {
  private SeriesData() {}

  /** Whether this is a well-formed series. */
  public static boolean is(Expr expression) {
    if (!expression.is("SeriesData", 6) || !expression.arg(2).is("List")) return false;
    for (int i = 3; i < 6; i++) {
      if (!Numbers.isInteger(expression.arg(i))) return false;
    }
    return Numbers.signum(expression.arg(5)) > 0;
  }

  /** The terms of a series without the one of its order. */
  public static List<Expr> terms(Expr series) {
    List<Expr> terms = new ArrayList<>();
    Expr variable = series.arg(0);
    Expr point = series.arg(1);
    for (int i = 0; i < series.arg(2).args().size(); i++) {
      Expr coefficient = series.arg(2).arg(i);
      if (coefficient.equals(Rational.ZERO)) continue;
      Rational exponent = exponent(series, i);
      Expr power;
      if (exponent.signum() == 0) {
        power = Rational.ONE;
      } else if (point.equals(Infinities.POSITIVE)) {
        power = Powers.power(variable, exponent.negate());
      } else if (point.is("DirectedInfinity")) {
        power = Powers.power(Powers.power(variable, Rational.MINUS_ONE), exponent);
      } else {
        power = Powers.power(Sums.minus(variable, point), exponent);
      }
      terms.add(Products.times(coefficient, power));
    }
    return terms;
  }

  /** A series with each coefficient that is not zero transformed. */
  public static Expr map(Expr series, UnaryOperator<Expr> change) {
    Call coefficients = (Call) series.arg(2);
    return ((Call) series)
        .with(2, coefficients.map(part -> part.equals(Rational.ZERO) ? part : change.apply(part)));
  }

  /** The exponent that belongs to a position in the list of coefficients. */
  public static Rational exponent(Expr series, int position) {
    return ((Rational) series.arg(3)).plus(Rational.of(position)).times(step(series));
  }

  /** The exponent of the first term that is not known. */
  public static Rational order(Expr series) {
    return ((Rational) series.arg(4)).times(step(series));
  }

  static Rational step(Expr series) {
    return ((Rational) series.arg(5)).pow(-1);
  }

  /** ExpandIndices waits until the model is loaded, and what it gives may be a matrix. */
  public static boolean waits(Expr expression) {
    if (!(expression instanceof Call call)) return false;
    for (int i = 0; i < call.size(); i++) {
      if (waits(call.arg(i))) return true;
    }
    return call.is("ExpandIndices");
  }
}
