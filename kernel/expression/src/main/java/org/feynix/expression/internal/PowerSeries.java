package org.feynix.expression.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.rule;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;

/** Expands expressions in integer powers of one small quantity t. */
final class PowerSeries {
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
          "Im");

  private static final int ABSENT = 10_000;
  private static final int DEEPEST_CANCELLATION = 8;

  private final Session session;
  private final Expr variable;
  private final Expr point;
  private final boolean atInfinity;
  private final Map<Expr, Integer> lowest = new HashMap<>();

  /** A product of matrices has each of their entries many times over. */
  private final Map<Expr, Expansion> expansions = new HashMap<>();

  private record Expansion(int order, SortedMap<Integer, Expr> terms) {}

  PowerSeries(Session session, Expr variable, Expr point) {
    this.session = session;
    this.variable = variable;
    this.point = point;
    this.atInfinity = point.is("DirectedInfinity");
  }

  /** The expansion up to and including the given power of t. */
  Expr truncate(Expr expression, int order) {
    if (expression instanceof Call list && list.is("List")) {
      return list.map(item -> truncate(item, order));
    }
    Expr t = atInfinity ? power(variable, Rational.MINUS_ONE) : plus(variable, negate(point));
    return plus(
        expand(expression, order).entrySet().stream()
            .map(term -> times(power(t, integer(term.getKey())), term.getValue()))
            .toList());
  }

  /** The coefficients by power, complete up to {@code order}. */
  private SortedMap<Integer, Expr> expand(Expr expression, int order) {
    Expansion known = expansions.get(expression);
    if (known == null || known.order() < order) {
      known = new Expansion(order, expandAnew(expression, order));
      expansions.put(expression, known);
    }
    return known.terms().headMap(order + 1);
  }

  private SortedMap<Integer, Expr> expandAnew(Expr expression, int order) {
    SortedMap<Integer, Expr> terms = new TreeMap<>();
    if (!expression.contains(variable::equals)) {
      add(terms, 0, expression);
    } else if (!(expression instanceof Call call) || expression.equals(variable)) {
      if (!atInfinity) add(terms, 0, point);
      add(terms, atInfinity ? -1 : 1, Rational.ONE);
    } else if (call.is("Plus")) {
      Map<Integer, List<Expr>> summands = new TreeMap<>();
      call.args()
          .forEach(
              summand ->
                  expand(summand, order)
                      .forEach(
                          (k, term) ->
                              summands.computeIfAbsent(k, key -> new ArrayList<>()).add(term)));
      for (Map.Entry<Integer, List<Expr>> power : summands.entrySet()) {
        add(terms, power.getKey(), plus(power.getValue()));
      }
    } else if (call.is("List")) {
      List<SortedMap<Integer, Expr>> items =
          call.args().stream().map(item -> expand(item, order)).toList();
      for (int k : items.stream().flatMap(item -> item.keySet().stream()).distinct().toList()) {
        terms.put(
            k,
            list(
                IntStream.range(0, items.size())
                    .mapToObj(i -> items.get(i).getOrDefault(k, zeroLike(call.arg(i))))
                    .toList()));
      }
    } else if (call.is("Times") || call.is("Dot")) {
      terms = product(call.headName(), call.args(), order);
    } else if (call.is("Power", 2)
        && call.arg(0).is("Abs", 1)
        && call.arg(1) instanceof Rational exponent) {
      terms =
          expand(
              power(
                  times(call.arg(0).arg(0), call("Conjugate", call.arg(0).arg(0))),
                  exponent.times(Rational.HALF)),
              order);
    } else if (call.is("Power", 2) && call.arg(1).intValue().orElse(0) > 0) {
      terms =
          product(
              "Times", Collections.nCopies(call.arg(1).intValue().getAsInt(), call.arg(0)), order);
    } else if (call.is("Power", 2) && call.arg(1) instanceof Rational exponent) {
      terms = binomial(call.arg(0), exponent, order);
    } else if (LINEAR.contains(call.headName())) {
      for (Map.Entry<Integer, Expr> term : expand(call.arg(0), order).entrySet()) {
        add(terms, term.getKey(), call.with(0, term.getValue()));
      }
    } else {
      terms = taylor(call, order);
    }
    return terms;
  }

  private static Expr zeroLike(Expr item) {
    return item instanceof Call list && list.is("List")
        ? list.map(PowerSeries::zeroLike)
        : Rational.ZERO;
  }

  private static void add(SortedMap<Integer, Expr> terms, int power, Expr coefficient) {
    if (!coefficient.equals(Rational.ZERO)) terms.merge(power, coefficient, Exprs::plus);
  }

  /** A power of t below which the expression has no terms. */
  private int lowest(Expr expression) {
    Integer known = lowest.get(expression);
    if (known == null) {
      if (!expression.contains(variable::equals)) {
        known = expression.equals(Rational.ZERO) ? ABSENT : 0;
      } else if (expression.is("Plus") || expression.is("List")) {
        known = expression.args().stream().mapToInt(this::lowest).min().orElse(0);
      } else if (expression.is("Times") || expression.is("Dot")) {
        known = expression.args().stream().mapToInt(this::lowest).sum();
      } else if (LINEAR.contains(expression.headName())) {
        known = lowest(expression.arg(0));
      } else {
        known = expand(expression, 0).keySet().stream().findFirst().orElse(1);
      }
      lowest.put(expression, known);
    }
    return known;
  }

  private SortedMap<Integer, Expr> product(String head, List<Expr> factors, int order) {
    int total = factors.stream().mapToInt(this::lowest).sum();
    int remaining = total;
    SortedMap<Integer, Expr> product = null;
    for (Expr factor : factors) {
      SortedMap<Integer, Expr> next = expand(factor, order - total + lowest(factor));
      remaining -= lowest(factor);
      product = product == null ? next : multiply(head, product, next, order - remaining);
    }
    return Objects.requireNonNull(product);
  }

  private SortedMap<Integer, Expr> multiply(
      String head, SortedMap<Integer, Expr> left, SortedMap<Integer, Expr> right, int order) {
    SortedMap<Integer, Expr> product = new TreeMap<>();
    left.forEach(
        (i, a) ->
            right
                .headMap(order - i + 1)
                .forEach(
                    (j, b) ->
                        add(
                            product,
                            i + j,
                            head.equals("Times") ? times(a, b) : call(head, a, b))));
    return product;
  }

  /** (c tᵏ + ...)^p = c^p t^{kp} (1 + u)^p. */
  private SortedMap<Integer, Expr> binomial(Expr base, Rational exponent, int order) {
    for (int k = lowest(base); k <= lowest(base) + DEEPEST_CANCELLATION; k++) {
      Expr leading =
          session.evaluate(call("Expand", expand(base, k).getOrDefault(k, Rational.ZERO)));
      if (leading.equals(Rational.ZERO)) continue;
      int shift =
          exponent
              .times(integer(k))
              .intValue()
              .orElseThrow(() -> unsupported(power(base, exponent)));
      SortedMap<Integer, Expr> small = new TreeMap<>();
      for (Map.Entry<Integer, Expr> term :
          expand(base, Math.max(k, k + order - shift)).entrySet()) {
        if (term.getKey() > k) {
          add(small, term.getKey() - k, times(term.getValue(), power(leading, Rational.MINUS_ONE)));
        }
      }
      SortedMap<Integer, Expr> terms = new TreeMap<>();
      compose(
              "Times",
              small,
              Rational.ONE,
              n -> call("Binomial", exponent, integer(n)),
              order - shift)
          .forEach((n, term) -> add(terms, n + shift, times(power(leading, exponent), term)));
      return terms;
    }
    throw unsupported(power(base, exponent));
  }

  private SortedMap<Integer, Expr> taylor(Call function, int order) {
    int[] slots =
        IntStream.range(0, function.args().size())
            .filter(i -> function.arg(i).contains(variable::equals))
            .toArray();
    if (slots.length != 1 || Stream.of("Abs", "Sign", "Arg").anyMatch(function::is)) {
      throw unsupported(function);
    }
    SortedMap<Integer, Expr> small =
        new TreeMap<>(expand(function.arg(slots[0]), Math.max(order, 0)));
    Expr constant = session.evaluate(Objects.requireNonNullElse(small.remove(0), Rational.ZERO));
    if (!small.isEmpty() && small.firstKey() < 0) throw unsupported(function);
    IntFunction<Expr> inverseFactorial =
        n -> power(call("Factorial", integer(n)), Rational.MINUS_ONE);
    if (function.is("MatrixExp", 1) && function.arg(0).is("List")) {
      if (!constant.equals(Rational.ZERO) && !constant.equals(zeroLike(constant))) {
        throw unsupported(function);
      }
      return compose(
          "Dot",
          small,
          call("IdentityMatrix", integer(function.arg(0).args().size())),
          inverseFactorial,
          order);
    }
    Symbol x = session.unique("x");
    return compose(
        "Times",
        small,
        Rational.ONE,
        n -> {
          Expr derivative =
              session.evaluate(
                  call(
                      "ReplaceAll",
                      call("D", function.with(slots[0], x), list(x, integer(n))),
                      rule(x, constant)));
          if (derivative.contains(
              part -> part.is("DirectedInfinity") || part.isSymbol("Indeterminate"))) {
            throw unsupported(function);
          }
          return times(derivative, inverseFactorial.apply(n));
        },
        order);
  }

  /** The sum of coefficient(n) uⁿ, for a u that starts with a positive power. */
  private SortedMap<Integer, Expr> compose(
      String head,
      SortedMap<Integer, Expr> small,
      Expr one,
      IntFunction<Expr> coefficient,
      int order) {
    SortedMap<Integer, Expr> sum = new TreeMap<>();
    SortedMap<Integer, Expr> raised = new TreeMap<>(Map.of(0, one));
    for (int n = 0; !raised.isEmpty(); n++) {
      Expr factor = coefficient.apply(n);
      raised.forEach((k, term) -> add(sum, k, times(factor, term)));
      raised = multiply(head, raised, small, order);
    }
    return sum;
  }

  private FeynixException unsupported(Expr expression) {
    return new FeynixException(
        "Series cannot expand " + expression + " in integer powers of " + variable);
  }
}
