package org.feynix.expression.internal.builtins.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.evaluation.Misuse;
import org.feynix.expression.internal.patterns.Pattern;
import org.feynix.expression.internal.terms.Attribute;
import org.feynix.expression.internal.terms.Infinities;
import org.feynix.expression.internal.terms.Numbers;
import org.feynix.expression.internal.terms.Order;
import org.feynix.expression.internal.terms.SeriesData;
import org.jspecify.annotations.Nullable;

/** The normal form of a series, and the sums, products and functions of series. */
public final class SeriesArithmetic implements Family {
  /** These are not analytic, or are other names for sums, products, powers and logarithms. */
  private static final Set<String> OPAQUE =
      Set.of(
          "Abs",
          "Re",
          "Im",
          "Conjugate",
          "Sqrt",
          "Exp",
          "Minus",
          "Subtract",
          "Divide",
          "Log2",
          "Log10");

  /** How far beyond the order of its parts that of a result is looked for. */
  private static final int FARTHEST = 1 << 12;

  @Override
  public String table() {
    return """
    SeriesData: 6 up
    O: Unprotected
    """;
  }

  @Override
  public @Nullable Expr apply(Call call, Evaluator evaluator) {
    if (call.is("O")) {
      // O[1] or O[i, j] is a user's operator or matrix.
      boolean valid =
          (call.size() == 1
                  || (call.size() == 2
                      && (evaluator.isNumeric(call.arg(1)) || call.arg(1).is("DirectedInfinity"))))
              && !evaluator.isNumeric(call.arg(0))
              && isVariable(call.arg(0));
      if (!valid) return null;
      Center center = new Center(call.arg(0), call.size() == 2 ? call.arg(1) : Rational.ZERO);
      return center.write(new Truncated(Rational.ONE), evaluator);
    }
    if (call.arg(5) instanceof Real) {
      // N must leave the exponents whole.
      Expr[] parts = call.toArray();
      for (int i : new int[] {1, 3, 4, 5}) {
        if (parts[i].intValue().isPresent()) parts[i] = Rational.of(parts[i].intValue().getAsInt());
      }
      if (parts[5] instanceof Rational) return Call.of(call.head(), parts);
    }
    if (!SeriesData.is(call)) {
      if (!Pattern.isLiteral(call)) return null;
      throw new Misuse(
          "needs a list of coefficients, two integers and a positive integer after the point");
    }
    if (Numbers.isNumber(call.arg(0))) {
      throw new Misuse(
          "a series cannot be evaluated at " + call.arg(0) + "; apply Normal to it first");
    }
    return trimmed(call);
  }

  private static boolean isVariable(Expr argument) {
    return !(argument instanceof Text)
        && !argument.is("List")
        && !argument.is("Index")
        && Pattern.isLiteral(argument);
  }

  /** Without zeros at the ends, and without terms beyond the order. */
  private static Expr trimmed(Call series) {
    List<Expr> coefficients = series.arg(2).args();
    Rational first = (Rational) series.arg(3);
    double room = ((Rational) series.arg(4)).plus(first.negate()).doubleValue();
    int end = (int) Math.max(0, Math.min(coefficients.size(), room));
    while (end > 0 && coefficients.get(end - 1).equals(Rational.ZERO)) end--;
    int start = 0;
    while (start < end && coefficients.get(start).equals(Rational.ZERO)) start++;
    return series
        .with(2, Exprs.list(coefficients.subList(start, end)))
        .with(3, end == 0 ? series.arg(4) : first.plus(Rational.of(start)));
  }

  @Override
  public @Nullable Expr applyUp(String name, Call call, Evaluator evaluator) {
    boolean integral = call.is("Integrate", 2);
    if (!integral
        && ((evaluator.attributes(call.headName()) & Attribute.NUMERIC_FUNCTION) == 0
            || OPAQUE.contains(call.headName()))) {
      return null;
    }
    Expr outer = outermost(call);
    if (outer == null || call.is("Log", 2)) return null;
    Expander expander = new Expander(Center.of(outer), evaluator);
    try {
      if (integral) return integrated(call, expander);
      if (!call.is("Plus") && !call.is("Times")) return combined(call, outer, expander);
      List<Expr> regular = new ArrayList<>();
      List<Expr> others = new ArrayList<>();
      for (Expr part : call.args()) (isExpandable(part, expander) ? regular : others).add(part);
      if (regular.size() < 2) return null;
      others.add(combined(new Call(call.head(), regular), outer, expander));
      return others.size() == 1 ? others.get(0) : new Call(call.head(), others);
    } catch (NoSeries singular) {
      // Exp[1/x + O[x]] is a value.
      return null;
    }
  }

  /** The series whose variable comes first. Those in other variables go into its coefficients. */
  private static @Nullable Expr outermost(Call call) {
    Expr best = null;
    for (Expr part : call.args()) {
      if (!SeriesData.is(part) || Numbers.isNumber(part.arg(0))) continue;
      if (best == null
          || encloses(part, best)
          || (!encloses(best, part) && Order.compare(part.arg(0), best.arg(0)) < 0)) {
        best = part;
      }
    }
    return best;
  }

  private static boolean encloses(Expr series, Expr other) {
    return !series.arg(0).equals(other.arg(0))
        && series.arg(2).contains(part -> SeriesData.is(part) && part.arg(0).equals(other.arg(0)));
  }

  private static boolean isExpandable(Expr part, Expander expander) {
    try {
      expander.lowest(part);
      return !Infinities.isSingular(part);
    } catch (NoSeries singular) {
      return false;
    }
  }

  /** Asks for more and more terms, until it is the series within that limit the order. */
  private static Expr combined(Call call, Expr series, Expander expander) {
    for (int more = 1; more <= FARTHEST; more *= 2) {
      Rational wanted =
          Truncated.max(SeriesData.order(series), Rational.ZERO).plus(Rational.of(more));
      Truncated result = expander.expand(call, wanted);
      if (result.order.compareTo(wanted) < 0) {
        return expander.center.write(result, expander.evaluator);
      }
    }
    throw new FeynixException(call.headName() + " of a series has too high an order");
  }

  private static @Nullable Expr integrated(Call integral, Expander expander) {
    Expr series = integral.arg(0);
    Center center = expander.center;
    if (!SeriesData.is(series)) return null;
    if (!center.occursIn(integral.arg(1))) {
      return SeriesData.map(series, part -> integral.with(0, part));
    }
    if (!integral.arg(1).equals(center.variable())) return null;
    Rational wanted = SeriesData.order(series);
    Truncated integrand = expander.expand(Exprs.times(series, center.slope()), wanted);
    return center.write(expander.integral(integrand), expander.evaluator);
  }
}
