package org.feynix.loops.internal.integrals;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;
import static org.feynix.loops.internal.integrals.Conditions.choice;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.Scalar;

/**
 * The moments as formulas that hold for all masses, on either side of every threshold. Counting x
 * from the heavier line, Δ = heavy (1 − x y₁)(1 − x y₂). With complex masses, the logarithms are
 * continued from the side of the threshold on which the real parts lie.
 */
final class ManyScales implements Moments {
  /** Roots that are closer than this are set so far apart, which gives their derivative. */
  private static final Rational APART = Rational.of(1, 100_000);

  private final Definitions names;
  private final UnaryOperator<Expr> part;
  private final String description;
  private final Scalar scale;
  private final Expr square;

  /** 1 if m₀ is the heavier mass, and else 0. */
  private final Expr ordered;

  private final Expr heavy;

  /** heavy (y₁ − y₂); zero only where the integral of the inverse has its infrared pole. */
  private final Expr distance;

  private final Root larger;
  private final Root smaller;
  private final Map<String, Scalar> known = new HashMap<>();

  /**
   * The moments at p² = external², where {@code first} is not zero.
   *
   * @param part takes the real part, or does not
   */
  ManyScales(
      Definitions names,
      UnaryOperator<Expr> part,
      Scalar scale,
      Scalar external,
      Scalar first,
      Scalar second) {
    this.names = names;
    this.part = part;
    this.scale = scale;
    description = "For the loop with the masses " + first + " and " + second + " at " + external;
    square = external.pow(2).toExpr();
    Scalar difference = first.pow(2).minus(second.pow(2));
    ordered =
        second.isZero() || difference.isZero()
            ? Rational.ONE
            : name("order", call("UnitStep", difference.toExpr()));
    heavy = name("heavy", choice(ordered, second.pow(2).toExpr(), first.pow(2).toExpr()));
    Expr gap = name("gap", choice(ordered, difference.negate().toExpr(), difference.toExpr()));
    Expr discriminant =
        name("kallen", times(below(first.plus(second)), below(first.minus(second))));
    Expr step = first.times(second).times(APART).toExpr();
    Expr close =
        name("close", call("UnitStep", plus(size(times(step, step)), negate(size(discriminant)))));
    distance = name("distance", choice(close, call("Sqrt", discriminant), size(step)));
    Expr sum = name("sum", plus(square, gap));
    Expr half = times(Rational.HALF, inverse(choice(heavy, Rational.ONE, heavy)));
    Expr y1 = name("y", times(plus(sum, distance), half));
    Expr y2 =
        name(
            "y",
            choice(
                close,
                times(integer(2), square, inverse(plus(sum, distance))),
                times(plus(sum, negate(distance)), half)));
    Expr threshold = power(plus(size(first.toExpr()), size(second.toExpr())), integer(2));
    Expr above =
        external.isZero()
            ? Rational.ZERO
            : name("above", call("UnitStep", plus(square, negate(threshold))));
    larger = new Root(names, y1, above, -1, description);
    smaller = new Root(names, y2, above, 1, description);
  }

  private Expr name(String stem, Expr formula) {
    return names.define(stem, formula, description);
  }

  private Expr below(Scalar mass) {
    return mass.isZero() ? square : plus(square, negate(power(mass.toExpr(), integer(2))));
  }

  private static Expr size(Expr value) {
    return value instanceof Rational number ? number.abs() : call("Abs", value);
  }

  private static Expr inverse(Expr value) {
    return power(value, integer(-1));
  }

  @Override
  public Scalar scale() {
    return scale;
  }

  @Override
  public Scalar logarithm(int k) {
    return moment("J", k, this::orderedLogarithm);
  }

  @Override
  public Scalar inverse(int k) {
    return moment("K", k, this::orderedInverse);
  }

  @Override
  public Scalar inversePole(int k) {
    Expr pole = choice(distance, times(Rational.of(-1, 2), inverse(heavy)), Rational.ZERO);
    if (square.equals(Rational.ZERO)) return Scalar.ZERO;
    return moment("P", k, j -> choice(heavy, Rational.ZERO, pole));
  }

  /** If m₁ is the heavier mass, x^k becomes (1 − x)^k. */
  private Scalar moment(String letter, int k, IntFunction<Expr> fromHeavy) {
    return known.computeIfAbsent(
        letter + k,
        stem -> {
          List<Expr> mirrored = new ArrayList<>();
          for (int j = 0; j <= k; j++) {
            Expr lower = name("moment", fromHeavy.apply(j));
            mirrored.add(times(integer(j == 1 ? -k : 1), lower));
          }
          Expr value = choice(ordered, plus(mirrored), name("moment", fromHeavy.apply(k)));
          return Scalar.atom(name("loop" + stem, part.apply(value)), false);
        });
  }

  private Expr orderedLogarithm(int k) {
    Rational weight = Rational.of(1, k + 1L);
    List<Expr> terms = new ArrayList<>(List.of(Moments.logarithmOf(heavy)));
    for (int n = 0; n <= k; n++) {
      terms.add(negate(larger.integral(n)));
      terms.add(negate(smaller.integral(n)));
    }
    Expr massless =
        plus(
            Moments.logarithmOf(square),
            times(integer(-1), Exprs.I, symbol("Pi")),
            Moments.harmonic(k + 1).plus(weight).negate());
    return times(weight, choice(heavy, choice(square, Rational.ZERO, massless), plus(terms)));
  }

  private Expr orderedInverse(int k) {
    Expr massless = times(Rational.of(-1, k + 1L), inverse(square));
    Expr soft =
        times(
            plus(
                times(Rational.HALF, Moments.logarithmOf(heavy)), Moments.harmonic(k + 1).negate()),
            inverse(heavy));
    Expr regular =
        times(plus(larger.integral(k + 1), negate(smaller.integral(k + 1))), inverse(distance));
    return choice(heavy, choice(square, Rational.ZERO, massless), choice(distance, soft, regular));
  }
}
