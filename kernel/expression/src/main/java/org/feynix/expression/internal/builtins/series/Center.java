package org.feynix.expression.internal.builtins.series;

import static org.feynix.api.expr.Exprs.call;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.terms.Powers;
import org.feynix.expression.internal.terms.Products;
import org.feynix.expression.internal.terms.SeriesData;
import org.feynix.expression.internal.terms.Sums;

/** A variable near a point. The small quantity t is their difference, or 1/|x| at infinity. */
record Center(Expr variable, Expr point) {
  static Center of(Expr series) {
    return new Center(series.arg(0), series.arg(1));
  }

  boolean isInfinite() {
    return point.is("DirectedInfinity");
  }

  /** The direction of an infinite point. */
  Expr direction() {
    return point.args().isEmpty() ? Rational.ONE : point.arg(0);
  }

  boolean occursIn(Expr expression) {
    if (expression.equals(variable)) return true;
    if (!(expression instanceof Call call)) return false;
    for (int i = call.size() - 1; i >= 0; i--) {
      if (occursIn(call.arg(i))) return true;
    }
    return call.head() instanceof Call head && occursIn(head);
  }

  /** The small quantity. */
  Expr small() {
    return isInfinite() ? Products.divide(direction(), variable) : Sums.minus(variable, point);
  }

  /** Its logarithm, which counts as a constant in the coefficients. */
  Expr logarithm() {
    return isInfinite()
        ? Products.negate(call("Log", Products.divide(variable, direction())))
        : call("Log", small());
  }

  /** The derivative of the variable by the small quantity. */
  Expr slope() {
    return isInfinite()
        ? Products.divide(Powers.power(variable, Rational.of(2)), Products.negate(direction()))
        : Rational.ONE;
  }

  /** The terms of a SeriesData about this center. */
  Truncated read(Expr series) {
    Truncated result = new Truncated(SeriesData.order(series));
    for (int i = 0; i < series.arg(2).args().size(); i++) {
      Rational exponent = SeriesData.exponent(series, i);
      result.put(exponent, turned(series.arg(2).arg(i), exponent));
    }
    return result;
  }

  /** A SeriesData, or an array of such if the coefficients are arrays. */
  Expr write(Truncated series, Evaluator evaluator) {
    for (Expr coefficient : series.terms.values()) {
      if (!coefficient.is("List")) continue;
      int length = coefficient.args().size();
      List<Expr> items = new ArrayList<>();
      for (int i = 0; i < length; i++) {
        int at = i;
        items.add(
            write(series.map(part -> part.is("List", length) ? part.arg(at) : part), evaluator));
      }
      return Exprs.list(items);
    }
    Rational denominator = series.denominator();
    Rational first = series.start().times(denominator);
    List<Expr> coefficients = new ArrayList<>();
    for (Map.Entry<Rational, Expr> term : series.terms.entrySet()) {
      double position = term.getKey().times(denominator).plus(first.negate()).doubleValue();
      evaluator.checkSize(position);
      while (coefficients.size() < position) coefficients.add(Rational.ZERO);
      coefficients.add(turned(term.getValue(), term.getKey().negate()));
    }
    return call(
        "SeriesData",
        variable,
        point,
        Exprs.list(coefficients),
        first,
        series.order.times(denominator),
        denominator);
  }

  /** A SeriesData at infinity is in powers of 1/x, whatever the direction. */
  private Expr turned(Expr coefficient, Rational exponent) {
    if (!isInfinite() || direction().equals(Rational.ONE)) return coefficient;
    return Products.times(
        coefficient, Powers.power(Powers.power(direction(), Rational.MINUS_ONE), exponent));
  }
}
