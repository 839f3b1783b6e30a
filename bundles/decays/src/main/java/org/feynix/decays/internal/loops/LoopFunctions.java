package org.feynix.decays.internal.loops;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;
import static org.feynix.api.expr.Rational.HALF;
import static org.feynix.api.expr.Rational.MINUS_ONE;
import static org.feynix.api.expr.Rational.ONE;
import static org.feynix.api.expr.Rational.ZERO;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Scalar;

/**
 * The integrals of a triangle with one leg on the light cone, as formulas in elementary functions
 * that hold for all masses. The same formulas give the widths and go into a UFO.
 *
 * <p>With Δ(q) = (1 − x) m₁² + x m₂² − x (1 − x) q − i0, all are differences of four functions
 * between the squared masses s of the scalar and t of the other vector: B = −∫ dx ln(Δ(q)/Δ(0)), F₁
 * and F₂, which have a further 1/x or 1/(1 − x), and P = m₁² F₁ + m₂² F₂ − q = ∫ q dB.
 *
 * <p>A choice between two forms is a sum with steps as weights, so the idle form must stay finite.
 * No variable is a step, or 0 or 1 in a whole region: MadGraph would freeze it under a restriction.
 */
final class LoopFunctions {
  /** Below this q/(m₁ + m₂)², three terms of the series are better than the closed form. */
  private static final Expr HEAVY = Rational.of(1, 500);

  /**
   * The smallest relative distance of s from t, since the differences are divided by its square.
   */
  private static final Expr GAP = Rational.of(1, 1000);

  /** It stands in for a mass of zero, whose logarithms cancel. */
  private static final Expr FLOOR = new Real(1e-20);

  private static final Expr NOT_ZERO = new Real(1e-30);
  private static final Expr MINUS_I = call("Complex", ZERO, MINUS_ONE);
  private static final Expr TWO = integer(2);

  /** The Bernoulli numbers B₂ₖ over (2k + 1)!. */
  private static final List<Expr> BERNOULLI =
      List.of(
          ONE,
          Rational.of(1, 36),
          Rational.of(-1, 3600),
          Rational.of(1, 211_680),
          Rational.of(-1, 10_886_400),
          Rational.of(1, 526_901_760),
          new Real(-4.0647616451442256e-11),
          new Real(8.921691020456452e-13));

  private final Model model;
  private final Definitions definitions;
  private final Map<List<Expr>, Pair> pairs = new HashMap<>();
  private final Map<List<Expr>, Integrals> integrals = new HashMap<>();

  /**
   * The integrals of one loop, with their limits for a common large mass m.
   *
   * @param first −C₀ with the massless vector on the first particle: 1/(2m²)
   * @param second likewise on the second
   * @param scalar the sum over both of ∫ xy/Δ, which is all of a scalar's loop: 1/(12m²)
   * @param rest m₁² first + m₂² second − 1, without the cancellation: (s + t)/(12m²)
   */
  record Integrals(Scalar first, Scalar second, Scalar scalar, Scalar rest) {}

  /**
   * Two masses, with L = ln(m₂/m₁) = artanh δ.
   *
   * @param tails T₀ to T₃, where Tₙ = Σ δ²ᵏ/(2k + 2n + 1)
   */
  private record Pair(String name, Expr m1, Expr m2, Expr log, Scalar delta, List<Scalar> tails) {}

  private record Primitives(Expr f1, Expr f2, Expr b, Expr p) {}

  LoopFunctions(Model model, Definitions definitions) {
    this.model = model;
    this.definitions = definitions;
  }

  /** The arguments are masses as particles have them: zero, or a variable of either sign. */
  Integrals of(Expr parent, Expr vector, Expr first, Expr second) {
    if (name(first).compareTo(name(second)) > 0) {
      Integrals other = of(parent, vector, second, first);
      return new Integrals(
          /* first= */ other.second, /* second= */ other.first, other.scalar, other.rest);
    }
    return integrals.computeIfAbsent(
        List.of(parent, vector, first, second),
        key ->
            between(
                parent,
                vector,
                pairs.computeIfAbsent(List.of(first, second), any -> pair(first, second))));
  }

  private Integrals between(Expr parent, Expr vector, Pair pair) {
    String name = name(parent);
    Expr s = definitions.real("lpQ_" + name, square(size(parent)));
    Expr t = ZERO;
    Primitives low = new Primitives(ZERO, ZERO, ZERO, ZERO);
    if (!vector.equals(ZERO)) {
      name += "_" + name(vector);
      t = definitions.real("lpQ_" + name(vector), square(size(vector)));
      Expr close = step(minus(times(GAP, t), call("Abs", minus(s, t))));
      s = definitions.real("lpQ_" + name, plus(s, times(close, plus(t, times(GAP, t), negate(s)))));
      low = primitives(name(vector), t, pair);
    }
    Primitives high = primitives(name, s, pair);
    Expr per = inverse(minus(s, t));
    Expr p = minus(high.p, low.p);
    String tag = "_" + name + "_" + pair.name;
    return new Integrals(
        named("lpC1" + tag, times(minus(high.f1, low.f1), per)),
        named("lpC2" + tag, times(minus(high.f2, low.f2), per)),
        named(
            "lpS" + tag,
            times(minus(p, times(t, minus(high.b, low.b))), power(minus(s, t), integer(-2)))),
        named("lpR" + tag, times(p, per)));
  }

  private Scalar named(String name, Expr value) {
    return Scalar.atom(definitions.complex(name, value), false);
  }

  private String name(Expr mass) {
    Variable variable = model.variables().get(mass);
    return variable == null ? "0" : variable.name();
  }

  private Expr size(Expr mass) {
    return definitions.real(
        "lpM_" + name(mass), mass.equals(ZERO) ? FLOOR : plus(call("Abs", mass), FLOOR));
  }

  private Pair pair(Expr first, Expr second) {
    Expr m1 = size(first);
    Expr m2 = size(second);
    String name = first.equals(second) ? name(first) : name(first) + "_" + name(second);
    Expr log = ZERO;
    Scalar delta = Scalar.ZERO;
    Scalar tail = Scalar.of(Rational.of(1, 7));
    if (!first.equals(second)) {
      log = definitions.real("lpL_" + name, call("Log", times(m2, inverse(m1))));
      Expr d =
          definitions.real(
              "lpD_" + name,
              times(minus(square(m2), square(m1)), inverse(plus(square(m1), square(m2)))));
      Expr near = step(minus(Rational.of(1, 400), square(d)));
      Expr series = horner(square(d), reciprocals(7, 9, 11, 13));
      Expr closed =
          times(
              minus(log, times(d, horner(square(d), reciprocals(1, 3, 5)))),
              inverse(plus(power(d, integer(7)), near)));
      delta = Scalar.atom(d, true);
      tail = Scalar.atom(definitions.real("lpT_" + name, either(near, series, closed)), true);
    }
    List<Scalar> tails = new ArrayList<>(List.of(tail));
    for (int odd = 5; odd > 0; odd -= 2) {
      tails.add(0, Scalar.of(Rational.of(1, odd)).plus(delta.pow(2).times(tails.get(0))));
    }
    return new Pair(name, m1, m2, log, delta, tails);
  }

  private static List<Expr> reciprocals(int... numbers) {
    List<Expr> values = new ArrayList<>();
    for (int number : numbers) values.add(Rational.of(1, number));
    return values;
  }

  private Primitives primitives(String name, Expr q, Pair pair) {
    String tag = "_" + name + "_" + pair.name;
    Expr margin =
        definitions.real("lpH" + tag, minus(times(HEAVY, square(plus(pair.m1, pair.m2))), q));
    Expr heavy = step(margin);
    Primitives series = series(tag, q, pair);
    Primitives closed = closed(tag, q, pair);
    return new Primitives(
        definitions.complex("lpF1" + tag, either(heavy, series.f1, closed.f1)),
        definitions.complex("lpF2" + tag, either(heavy, series.f2, closed.f2)),
        definitions.complex("lpB" + tag, either(heavy, series.b, closed.b)),
        definitions.complex("lpP" + tag, either(heavy, series.p, closed.p)));
  }

  /** In powers of q over the mean squared mass. */
  private Primitives series(String tag, Expr q, Pair pair) {
    Expr e =
        definitions.real(
            "lpE" + tag, times(TWO, q, inverse(plus(square(pair.m1), square(pair.m2)))));
    List<Scalar> even = List.of(tails(pair, 2, 1), tails(pair, 8, 0, 1), tails(pair, 48, 0, -1, 3));
    List<Scalar> odd =
        List.of(tails(pair, 2, 0, 1), tails(pair, 16, 0, -1, 3), tails(pair, 48, 0, 0, -3, 5));
    List<Scalar> slope =
        List.of(tails(pair, 4, 1, -1), tails(pair, 4, 0, 1, -1), tails(pair, 64, 0, -3, 18, -15));
    List<Expr> f1 = new ArrayList<>();
    List<Expr> f2 = new ArrayList<>();
    List<Expr> b = new ArrayList<>();
    List<Expr> p = new ArrayList<>();
    for (int n = 0; n < 3; n++) {
      f1.add(even.get(n).plus(odd.get(n).times(pair.delta)).toExpr());
      f2.add(even.get(n).minus(odd.get(n).times(pair.delta)).toExpr());
      b.add(slope.get(n).times(Rational.of(1, n + 1L)).toExpr());
      p.add(slope.get(n).times(Rational.of(1, n + 2L)).toExpr());
    }
    return new Primitives(
        times(e, horner(e, f1)),
        times(e, horner(e, f2)),
        times(e, horner(e, b)),
        times(q, e, horner(e, p)));
  }

  private static Scalar tails(Pair pair, int divisor, int... weights) {
    Scalar sum = Scalar.ZERO;
    for (int n = 0; n < weights.length; n++) {
      sum = sum.plus(pair.tails.get(n).times(Rational.of(weights[n], divisor)));
    }
    return sum;
  }

  /** With 2 m₁ m₂ cosh θ = m₁² + m₂² − q; the imaginary part of θ lies between −π and 0. */
  private Primitives closed(String tag, Expr q, Pair pair) {
    boolean equal = pair.log.equals(ZERO);
    Expr below = root(equal ? q : minus(q, square(minus(pair.m1, pair.m2))));
    Expr above = root(minus(q, square(plus(pair.m1, pair.m2))));
    Expr mean = equal ? pair.m1 : root(times(pair.m1, pair.m2));
    Expr theta =
        definitions.complex(
            "lpTh" + tag,
            times(TWO, call("Log", times(MINUS_I, HALF, plus(below, above), inverse(mean)))));
    Expr common = times(HALF, minus(equal ? ZERO : square(pair.log), square(theta)));
    Expr split = ZERO;
    if (!equal) {
      split =
          definitions.complex(
              "lpX" + tag,
              plus(
                  dilogarithm("p" + tag, plus(pair.log, theta)),
                  dilogarithm("m" + tag, minus(pair.log, theta)),
                  negate(dilogarithm("_" + pair.name, times(TWO, pair.log)))));
    }
    Expr f1 = minus(common, split);
    Expr f2 = plus(common, split);
    Expr b =
        minus(times(minus(square(pair.m1), square(pair.m2)), pair.log), times(theta, below, above));
    return new Primitives(
        f1,
        f2,
        plus(times(b, inverse(q)), Scalar.ONE.plus(pair.tails.get(0)).toExpr()),
        plus(times(square(pair.m1), f1), times(square(pair.m2), f2), negate(q)));
  }

  /**
   * The odd function Li₂(1 − e⁻ᵘ) + u²/4 for |Im u| ≤ π. Its series is taken at ±u or, by Euler's
   * reflection, at −ln(1 − e^∓ᵘ). One of these is at most π/3 in size.
   */
  private Expr dilogarithm(String tag, Expr u) {
    Expr sign = plus(times(TWO, step(call("Re", u))), MINUS_ONE);
    Expr w = definitions.complex("lpW" + tag, plus(times(sign, u), NOT_ZERO));
    Expr z = call("Exp", negate(w));
    Expr far = step(definitions.real("lpG" + tag, minus(HALF, call("Re", z))));
    Expr reflected = negate(call("Log", minus(ONE, times(far, z))));
    Expr x = definitions.complex("lpV" + tag, plus(either(far, reflected, w), NOT_ZERO));
    Expr rest =
        plus(
            times(Rational.of(1, 6), square(symbol("Pi"))),
            negate(times(w, x)),
            times(Rational.of(1, 4), plus(square(w), square(x))));
    Expr series = times(x, horner(square(x), BERNOULLI));
    return definitions.complex(
        "lpO" + tag,
        times(sign, plus(times(far, rest), times(minus(ONE, times(TWO, far)), series))));
  }

  private static Expr horner(Expr x, List<Expr> coefficients) {
    Expr sum = ZERO;
    for (int n = coefficients.size() - 1; n >= 0; n--) {
      sum = plus(coefficients.get(n), times(x, sum));
    }
    return sum;
  }

  private static Expr either(Expr step, Expr ifOne, Expr ifZero) {
    return plus(times(step, ifOne), times(minus(ONE, step), ifZero));
  }

  private static Expr step(Expr x) {
    return call("UnitStep", x);
  }

  private static Expr minus(Expr a, Expr b) {
    return plus(a, negate(b));
  }

  private static Expr square(Expr x) {
    return power(x, TWO);
  }

  private static Expr root(Expr x) {
    return power(x, HALF);
  }

  private static Expr inverse(Expr x) {
    return power(x, MINUS_ONE);
  }
}
