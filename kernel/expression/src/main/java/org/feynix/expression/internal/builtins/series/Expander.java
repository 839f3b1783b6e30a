package org.feynix.expression.internal.builtins.series;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.terms.Infinities;
import org.feynix.expression.internal.terms.Products;
import org.feynix.expression.internal.terms.SeriesData;
import org.feynix.expression.internal.terms.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Expands expressions about one center. An expansion has the order that was asked for, or a lower
 * one if a series within the expression is not known so far.
 */
final class Expander {
  /** Functions that are linear in their first argument, or antilinear, t being real. */
  private static final Set<String> LINEAR =
      Set.of(
          "del",
          "DC",
          "HC",
          "CC",
          "Conjugate",
          "Tr",
          "Transpose",
          "ConjugateTranspose",
          "left",
          "right",
          "Re",
          "Im",
          "Sum",
          "Integrate",
          "ConditionalExpression");

  private static final Set<String> PRODUCTS =
      Set.of("Times", "Dot", "NonCommutativeMultiply", "Cross", "KroneckerProduct");
  private static final Rational ABSENT = Rational.of(10_000);

  /** Higher powers of a series take the binomial theorem. */
  private static final int MOST_FACTORS = 8;

  final Center center;
  final Evaluator evaluator;
  final Ring ring;
  private final PowerExpander powers = new PowerExpander(this);
  private final FunctionExpander functions = new FunctionExpander(this);
  private final Map<Expr, Rational> lowest = new HashMap<>();

  /** A product of matrices has each of their entries many times over. */
  private final Map<Expr, Known> expansions = new HashMap<>();

  private record Known(Rational wanted, Truncated series) {}

  Expander(Center center, Evaluator evaluator) {
    this.center = center;
    this.evaluator = evaluator;
    ring = new Ring(evaluator);
  }

  static Truncated constant(Expr value, Rational order) {
    return new Truncated(order).put(Rational.ZERO, value);
  }

  /** The terms with exponents below an order. */
  Truncated expand(Expr expression, Rational order) {
    if (!center.occursIn(expression)) return constant(expression, order);
    evaluator.checkStep(0);
    if (!(expression instanceof Call call) || expression.equals(center.variable())) {
      return center.isInfinite()
          ? new Truncated(order).put(Rational.MINUS_ONE, center.direction())
          : constant(center.point(), order).put(Rational.ONE, Rational.ONE);
    }
    if (call.is("Times")) return ofTimes(call, order);
    Known known = expansions.get(call);
    if (known == null || known.wanted().compareTo(order) < 0) {
      known = new Known(order, expandAnew(call, order));
      expansions.put(call, known);
    }
    return known.series().below(order);
  }

  /** The first term that does not cancel, and none before it. */
  Truncated leading(Expr expression) {
    return powers.leading(expression);
  }

  Truncated integral(Truncated series) {
    return functions.integral(series);
  }

  private Truncated expandAnew(Call call, Rational order) {
    if (call.is("Plus")) return ring.sum(expandAll(call, order), order);
    if (call.is("List")) return ofList(call, order);
    if (PRODUCTS.contains(call.headName())) return product(call.headName(), call.args(), order);
    if (SeriesData.is(call)) return ofSeries(call, order);
    if (isLinear(call)) {
      return expand(call.arg(0), order).map(part -> evaluator.evaluate(call.with(0, part)));
    }
    int count = factorCount(call);
    if (count > 0) {
      return product(
          call.is("Power") ? "Times" : "Dot", Collections.nCopies(count, call.arg(0)), order);
    }
    if (call.is("Power", 2)) return powers.power(call, order);
    if (call.is("Abs", 1)) return powers.ofAbs(call, Rational.ONE, order);
    return call.is("Log", 1) ? powers.logarithm(call, order) : functions.expand(call, order);
  }

  private boolean isLinear(Call call) {
    if (!LINEAR.contains(call.headName())) return false;
    for (int i = 1; i < call.size(); i++) {
      if (center.occursIn(call.arg(i))) return false;
    }
    return true;
  }

  /** How many equal factors a power is to be taken for; 0 if it is not. */
  private static int factorCount(Call call) {
    boolean matrix = call.is("MatrixPower", 2);
    if (!matrix && !(call.is("Power", 2) && !call.arg(0).is("Abs"))) return 0;
    int count = call.arg(1) instanceof Rational exponent ? exponent.intValue().orElse(0) : 0;
    return count > 0 && (matrix || count <= MOST_FACTORS) ? count : 0;
  }

  private List<Truncated> expandAll(Call call, Rational order) {
    List<Truncated> all = new ArrayList<>(call.size());
    for (Expr part : call.args()) all.add(expand(part, order));
    return all;
  }

  private Truncated ofList(Call list, Rational wanted) {
    List<Truncated> items = expandAll(list, wanted);
    Rational order = wanted;
    Set<Rational> exponents = new HashSet<>();
    for (Truncated item : items) {
      order = Truncated.min(order, item.order);
      exponents.addAll(item.terms.keySet());
    }
    Truncated result = new Truncated(order);
    for (Rational exponent : exponents) {
      List<Expr> row = new ArrayList<>();
      for (int i = 0; i < list.size(); i++) {
        Expr item = items.get(i).terms.get(exponent);
        row.add(item != null ? item : zeroLike(list.arg(i)));
      }
      result.put(exponent, Exprs.list(row));
    }
    return result;
  }

  static Expr zeroLike(Expr item) {
    return item instanceof Call list && list.is("List")
        ? list.map(Expander::zeroLike)
        : Rational.ZERO;
  }

  /** A series in another variable is linear in its coefficients. */
  private Truncated ofSeries(Call series, Rational order) {
    if (center.equals(Center.of(series))) {
      if (!center.occursIn(series.arg(2))) return center.read(series).below(order);
      return expand(
          Exprs.plus(SeriesData.terms(series)), Truncated.min(order, SeriesData.order(series)));
    }
    if (center.occursIn(series.arg(0)) || center.occursIn(series.arg(1))) {
      throw new NoSeries(series);
    }
    return expand(series.arg(2), order).map(list -> evaluator.evaluate(series.with(2, list)));
  }

  /** Most terms of a Lagrangian are a power of the variable times factors without it. */
  private Truncated ofTimes(Call product, Rational order) {
    List<Expr> free = new ArrayList<>(product.size());
    List<Expr> others = new ArrayList<>(2);
    Rational shift = Rational.ZERO;
    for (Expr factor : product.args()) {
      Rational exponent = exponentOfSmall(factor);
      if (exponent != null) {
        shift = shift.plus(exponent);
      } else {
        (center.occursIn(factor) ? others : free).add(factor);
      }
    }
    if (others.isEmpty()) {
      return shift.compareTo(order) >= 0
          ? new Truncated(order)
          : new Truncated(order).put(shift, Products.times(free));
    }
    Truncated rest = product("Times", others, order.plus(shift.negate())).shifted(shift);
    if (free.isEmpty()) return rest;
    Expr factor = Products.times(free);
    return rest.map(coefficient -> ring.times(factor, coefficient));
  }

  /** The k of a factor that is just t^k; null for any other. */
  private @Nullable Rational exponentOfSmall(Expr factor) {
    if (!Terms.base(factor).equals(center.variable())
        || !(Terms.exponent(factor) instanceof Rational exponent)) {
      return null;
    }
    if (center.point().equals(Rational.ZERO)) return exponent;
    return center.point().equals(Infinities.POSITIVE) ? exponent.negate() : null;
  }

  /** An exponent below which the expression has no terms. */
  Rational lowest(Expr expression) {
    Rational known = exponentOfSmall(expression);
    if (known != null) return known;
    if (!center.occursIn(expression)) {
      return expression.equals(Rational.ZERO) ? ABSENT : Rational.ZERO;
    }
    known = lowest.get(expression);
    if (known != null) return known;
    if (expression.is("Plus") || expression.is("List")) {
      known = ABSENT;
      for (Expr part : expression.args()) known = Truncated.min(known, lowest(part));
    } else if (PRODUCTS.contains(expression.headName())) {
      known = Rational.ZERO;
      for (Expr part : expression.args()) known = known.plus(lowest(part));
    } else if (expression instanceof Call call && isLinear(call)) {
      known = lowest(call.arg(0));
    } else if (expression instanceof Call call && factorCount(call) > 0) {
      known = lowest(call.arg(0)).times(Rational.of(factorCount(call)));
    } else {
      known = expand(expression, Rational.ONE).start();
    }
    lowest.put(expression, known);
    return known;
  }

  /** Each factor is expanded only as far as the others make it necessary. */
  private Truncated product(String head, List<Expr> factors, Rational order) {
    if (factors.size() == 1) return expand(factors.get(0), order);
    Rational total = Rational.ZERO;
    for (Expr factor : factors) total = total.plus(lowest(factor));
    Rational depth = order.plus(total.negate());
    if (depth.signum() <= 0) return new Truncated(order);
    Rational reached = depth.plus(lowest(factors.get(0)));
    Truncated product = expand(factors.get(0), reached);
    for (Expr factor : factors.subList(1, factors.size())) {
      reached = reached.plus(lowest(factor));
      product = ring.product(head, product, expand(factor, depth.plus(lowest(factor))), reached);
    }
    return product;
  }
}
