package org.feynix.expression.internal.symja.numerics;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.evaluation.Misuse;
import org.feynix.expression.internal.evaluation.Options;
import org.feynix.expression.internal.evaluation.Steps;
import org.feynix.expression.internal.symja.bridge.Bridge;
import org.feynix.expression.internal.terms.Numbers;

/** Numerical integrals, sums and products. */
public final class Totals implements Family {
  @Override
  public String table() {
    return "NIntegrate NSum NProduct: 2- HoldAll";
  }

  @Override
  public Expr apply(Call call, Evaluator evaluator) {
    Map<String, Expr> options =
        Options.of(
            call,
            2,
            "Method",
            "MaxRecursion",
            "MinRecursion",
            "MaxPoints",
            "AccuracyGoal",
            "PrecisionGoal");
    if (options.containsKey("Method") && options.get("Method").text().contains("PrincipalValue")) {
      throw new FeynixException("principal values are not implemented");
    }
    List<Expr> arguments = Options.arguments(call, 2);
    List<Expr> ranges = new ArrayList<>();
    for (Expr given : arguments.subList(1, arguments.size())) {
      Expr range = given.is("List") ? given : evaluator.evaluate(given);
      if (!range.is("List") || range.args().size() < (call.is("NIntegrate") ? 3 : 2)) {
        throw Misuse.isNot(range, "a variable with its limits");
      }
      ranges.add(range);
    }
    try (Body body = new Body(ranges.stream().map(range -> range.arg(0)).toList(), evaluator)) {
      return total(call, new Work(body, ranges, evaluator), evaluator.evaluate(call.arg(0)));
    }
  }

  private static Expr total(Call call, Work work, Expr formula) {
    if (formula.is("List")) return ((Call) formula).map(part -> total(call, work, part));
    if (!call.is("NIntegrate")) return Numbers.of(work.series(formula, call.is("NProduct")));
    Quadrature.Result result = work.integral(formula);
    if (!result.converges()) {
      work.evaluator.warn("NIntegrate: the integral does not converge to six digits");
    }
    return Numbers.of(result.value());
  }

  private record Work(Body body, List<Expr> ranges, Evaluator evaluator) {
    private static Expr[] with(Expr[] outer, Expr value) {
      Expr[] point = Arrays.copyOf(outer, outer.length + 1);
      point[outer.length] = value;
      return point;
    }

    Quadrature.Result integral(Expr formula, Expr... outer) {
      List<Expr> range = ranges.get(outer.length).args();
      double[] worst = new double[2];
      Function<Complex, Complex> f =
          z -> {
            if (!z.isFinite()) return z;
            Expr[] point = with(outer, Numbers.of(z));
            if (point.length == ranges.size()) return body.number(formula, point);
            Quadrature.Result inner = integral(formula, point);
            worst[inner.converges() ? 0 : 1]++;
            return inner.value();
          };
      double goal = ranges.size() == 1 ? 1e-11 : ranges.size() == 2 ? 1e-7 : Quadrature.ACCEPTED;
      Quadrature.Result total = new Quadrature.Result(Complex.ZERO, 0, 0);
      for (int i = 2; i < range.size(); i++) {
        Complex from = Quadrature.end(body.at(range.get(i - 1), outer));
        Complex to = Quadrature.end(body.at(range.get(i), outer));
        total = Quadrature.plus(total, Quadrature.of(f, from, to, goal));
      }
      return worst[1] > worst[0]
          ? new Quadrature.Result(total.value(), Double.POSITIVE_INFINITY, total.size())
          : total;
    }

    Complex series(Expr formula, boolean product, Expr... outer) {
      if (outer.length == ranges.size()) return body.number(formula, outer);
      List<Expr> range = ranges.get(outer.length).args();
      List<Expr> bounds = new ArrayList<>();
      for (Expr bound : range.subList(1, range.size())) bounds.add(whole(body.at(bound, outer)));
      Steps steps = Steps.of(bounds, evaluator);
      if (steps == null) {
        throw Bridge.unanswered(call(product ? "NProduct" : "NSum", formula, list(range)));
      }
      Complex total = product ? Complex.ONE : Complex.ZERO;
      if (steps.count() < Long.MAX_VALUE) {
        for (long i = 0; i < steps.count(); i++) {
          Complex term = series(formula, product, with(outer, steps.get(i)));
          total = product ? total.times(term) : total.plus(term);
        }
        return total;
      }
      double first = Numbers.toDouble(steps.get(0));
      double step = Numbers.toDouble(steps.get(1)) - first;
      Complex sum =
          Summation.of(
              i -> {
                Expr index = i == (int) i ? steps.get((int) i) : Numbers.real(first + i * step);
                Complex term = series(formula, product, with(outer, index));
                return product ? term.log() : term;
              });
      if (sum == null) throw new Misuse("the series is not seen to converge");
      return product ? sum.exp() : sum;
    }

    private static Expr whole(Expr bound) {
      return bound.intValue().isPresent() ? Rational.of(bound.intValue().getAsInt()) : bound;
    }
  }
}
