package org.feynix.expression.internal.builtins.series;

import static org.feynix.api.expr.Exprs.call;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.evaluation.Misuse;
import org.feynix.expression.internal.evaluation.Options;
import org.feynix.expression.internal.symja.bridge.Symja;
import org.feynix.expression.internal.terms.Infinities;
import org.feynix.expression.internal.terms.Numbers;
import org.feynix.expression.internal.terms.Products;
import org.feynix.expression.internal.terms.SeriesData;
import org.feynix.expression.internal.terms.Terms;
import org.jspecify.annotations.Nullable;

/** {@code Series} and {@code SeriesCoefficient}. */
public final class SeriesExpansions implements Family {
  @Override
  public String table() {
    return """
    Series SeriesCoefficient: 2- options HoldFirst
    MatrixExp$: 3
    """;
  }

  @Override
  public @Nullable Expr apply(Call call, Evaluator evaluator) {
    if (call.is(DeferredExponentials.ELEMENT)) {
      return DeferredExponentials.ofElement(call, evaluator);
    }
    Expr first = call.arg(1);
    Supplier<Expr> work = () -> expanded(call.with(0, evaluator.evaluate(call.arg(0))), evaluator);
    return first.is("List", 3)
        ? DeferredExponentials.during(center(first), evaluator, work)
        : work.get();
  }

  /** The value of a call whose first argument has been evaluated, which may be that call. */
  private static Expr expanded(Call call, Evaluator evaluator) {
    if (SeriesData.waits(call)) return call;
    int count = call.size();
    while (count > 2 && isOption(call.arg(count - 1))) count--;
    Expr assumptions = Options.of(call, count, "Assumptions").get("Assumptions");
    if (assumptions == null) assumptions = evaluator.evaluate(new Symbol("$Assumptions"));
    Expr result = call.arg(0);
    for (Expr given : call.args().subList(1, count)) {
      result = evaluator.evaluate(result);
      if (call.is("SeriesCoefficient") && !given.is("List")) {
        if (!SeriesData.is(result)) {
          if (Numbers.isNumber(given) && count > 2) {
            result = given.equals(Rational.ZERO) ? result : Rational.ZERO;
            continue;
          }
          return call;
        }
        if (!(given instanceof Rational exponent)) return call;
        result = coefficient(result, exponent);
        continue;
      }
      Expander expander = new Expander(center(given), evaluator);
      try {
        result =
            call.is("Series")
                ? series(result, given, expander)
                : coefficient(result, given, expander);
      } catch (NoSeries singular) {
        throw singular.reported(call.headName(), expander.center);
      }
    }
    boolean assumed = !assumptions.equals(Exprs.TRUE) && !(assumptions instanceof Symbol);
    return assumed ? call("Refine", result, assumptions) : result;
  }

  /** {@code x -> 0} is no option. */
  private static boolean isOption(Expr argument) {
    return argument.isRule()
        && (argument.arg(0).isSymbol("Assumptions")
            || argument.arg(0).isSymbol("Analytic")
            || argument.arg(0).isSymbol("Method")
            || argument.arg(0).isSymbol("SeriesTermGoal"));
  }

  private static Center center(Expr given) {
    if (!given.is("List", 3) && !given.is("Rule", 2)) {
      throw Misuse.isNot(given, "of the form {variable, point, order}");
    }
    Expr variable = given.arg(0);
    if (Numbers.isNumber(variable)
        || variable instanceof Text
        || Set.of("List", "Plus", "Times", "Power").contains(variable.headName())) {
      throw Misuse.isNot(variable, "a valid variable");
    }
    Center center = new Center(variable, given.arg(1));
    if (center.occursIn(center.point())) throw Misuse.isNot(center.point(), "free of " + variable);
    return center;
  }

  private static Expr series(Expr expression, Expr given, Expander expander) {
    Center center = expander.center;
    if (given.is("List")) Misuse.integer(given.arg(2));
    if (!center.occursIn(expression)) return expression;
    if (expression instanceof Call call
        && (call.is("List") || call.is("Equal") || call.is("Rule"))) {
      return call.map(part -> series(part, given, expander));
    }
    if (SeriesData.is(expression) && !center.occursIn(expression.arg(0))) {
      return SeriesData.map(expression, part -> series(part, given, expander));
    }
    try {
      Rational last =
          given.is("List") ? (Rational) given.arg(2) : expander.leading(expression).start();
      Truncated all = expander.expand(expression, last.plus(Rational.ONE));
      return center.write(all.below(last.plus(all.denominator().pow(-1))), expander.evaluator);
    } catch (NoSeries singular) {
      Expr apart = aroundSingular(expression, given, expander);
      if (apart == null) throw singular;
      return apart;
    }
  }

  /** Keeps factors such as x^n and Exp[1/x] outside the series; null if there are none such. */
  private static @Nullable Expr aroundSingular(Expr expression, Expr given, Expander expander) {
    if (expression instanceof Call sum && sum.is("Plus")) {
      return sum.map(term -> series(term, given, expander));
    }
    Center center = expander.center;
    List<Expr> outside = new ArrayList<>();
    List<Expr> inside = new ArrayList<>();
    for (Expr factor : Terms.factors(expression)) {
      Expr base = Terms.base(factor);
      Expr exponent = Terms.exponent(factor);
      boolean singular =
          center.occursIn(exponent)
              ? !center.occursIn(base)
                  && expander.expand(exponent, Rational.ZERO).start().signum() < 0
              : !(exponent instanceof Rational)
                  && (base.equals(center.small())
                      || (center.isInfinite() && base.equals(center.variable())));
      (singular ? outside : inside).add(factor);
    }
    if (outside.isEmpty()) return null;
    outside.add(series(Products.times(inside), given, expander));
    return Exprs.times(outside);
  }

  private static Expr coefficient(Expr series, Rational exponent) {
    if (exponent.compareTo(SeriesData.order(series)) >= 0) return Infinities.INDETERMINATE;
    Rational position =
        exponent.times((Rational) series.arg(5)).plus(((Rational) series.arg(3)).negate());
    int at = position.intValue().orElse(-1);
    return at >= 0 && at < series.arg(2).args().size() ? series.arg(2).arg(at) : Rational.ZERO;
  }

  private static Expr coefficient(Expr expression, Expr given, Expander expander) {
    if (!given.is("List")) throw Misuse.isNot(given, "of the form {variable, point, order}");
    if (expression instanceof Call list && list.is("List")) {
      return list.map(item -> coefficient(item, given, expander));
    }
    if (!(given.arg(2) instanceof Rational exponent)) {
      Expr general =
          Symja.evaluate(call("SeriesCoefficient", expression, given), expander.evaluator);
      if (general != null) return general;
      throw new FeynixException(
          "SeriesCoefficient cannot find the general term of " + Misuse.shown(expression));
    }
    Truncated series = expander.expand(expression, Numbers.floor(exponent).plus(Rational.ONE));
    return ofArray(expander.center.write(series, expander.evaluator), exponent);
  }

  private static Expr ofArray(Expr series, Rational exponent) {
    return series instanceof Call list && list.is("List")
        ? list.map(item -> ofArray(item, exponent))
        : coefficient(series, exponent);
  }
}
