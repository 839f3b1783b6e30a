package org.feynix.loops.internal.integrals;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.Scalar;
import org.feynix.loops.internal.diagrams.Bubble;

/** Integrates the bubbles of self-energies and tadpoles. */
public final class Integrals {
  private final Definitions names;
  private final Conditions conditions;

  /** Imaginary parts are kept where this is not zero. */
  private final Expr complex;

  private final Map<List<Scalar>, Moments> moments = new HashMap<>();

  public Integrals(Definitions names, Conditions conditions, boolean complexMasses) {
    this.names = names;
    this.conditions = conditions;
    complex =
        complexMasses
            ? names.defineExactly("CMSParam", Rational.ZERO, "1 in the complex-mass scheme")
            : Rational.ZERO;
  }

  /** ln(m²/μ²), given m². */
  public static Scalar logarithm(Scalar square) {
    return Scalar.atom(Moments.logarithmOf(square.toExpr()), false);
  }

  /** The value at p² = mass². Without a scale it is zero, so the two poles cancel. */
  public Series value(Bubble bubble, Scalar mass) {
    return integral(bubble, moments(bubble, mass), polynomial -> at(polynomial, mass, 0));
  }

  /** The derivative by p² there. */
  public Series derivative(Bubble bubble, Scalar mass) {
    Moments own = moments(bubble, mass);
    Series sum = integral(bubble, own, polynomial -> at(polynomial, mass, 1));
    if (!bubble.moving()) return sum;
    Scalar value = at(bubble.value(), mass, 0);
    Scalar finite =
        integral(value, own::inverse)
            .plus(integral(at(bubble.slope(), mass, 0), own::inversePole).times(Rational.of(-2)));
    return sum.plus(new Series(Scalar.ZERO, integral(value, own::inversePole), finite));
  }

  private static Series integral(Bubble bubble, Moments moments, UnaryOperator<Scalar> at) {
    IntFunction<Scalar> plain = k -> Scalar.of(Rational.of(1, k + 1L));
    Scalar value = at.apply(bubble.value());
    Scalar pole = integral(value, plain);
    Scalar rational = at.apply(bubble.constant().plus(bubble.slope().times(Rational.of(-2))));
    return new Series(
        pole,
        pole.times(moments.scale().minus(Scalar.ONE)),
        integral(rational, plain)
            .times(moments.scale())
            .minus(integral(value, moments::logarithm)));
  }

  private static Scalar integral(Scalar polynomial, IntFunction<Scalar> moment) {
    List<Scalar> terms = new ArrayList<>();
    polynomial
        .byPowersOf(Bubble.X)
        .forEach((k, factor) -> terms.add(factor.times(moment.apply(k))));
    return Scalar.sum(terms);
  }

  /** A polynomial of the first degree in p², or its derivative. */
  private static Scalar at(Scalar polynomial, Scalar mass, int derivative) {
    SortedMap<Integer, Scalar> powers = polynomial.byPowersOf(Bubble.SQUARE);
    Scalar slope = powers.getOrDefault(1, Scalar.ZERO);
    return derivative == 1
        ? slope
        : powers.getOrDefault(0, Scalar.ZERO).plus(slope.times(mass.pow(2)));
  }

  private Moments moments(Bubble bubble, Scalar mass) {
    Scalar external = bubble.moving() ? mass : Scalar.ZERO;
    return moments.computeIfAbsent(
        List.of(external, bubble.first(), bubble.second()),
        key -> moments(external, bubble.first(), bubble.second()));
  }

  private Moments moments(Scalar external, Scalar first, Scalar second) {
    Set<Scalar> masses = new LinkedHashSet<>(List.of(external, first, second));
    masses.remove(Scalar.ZERO);
    Scalar scale =
        masses.stream().map(conditions::nonZero).anyMatch(Scalar.ONE::equals)
            ? Scalar.ONE
            : conditions.nonZero(Scalar.sum(masses.stream().map(mass -> mass.pow(2)).toList()));
    if (masses.size() > 1 || !(external.isZero() || second.isZero())) {
      return new ManyScales(
          names,
          value -> Conditions.choice(complex, call("Re", value), value),
          scale,
          external,
          first,
          second);
    }
    OneScale.Shape shape =
        first.isZero()
            ? OneScale.Shape.MASSLESS
            : !external.isZero()
                ? OneScale.Shape.QUADRATIC
                : second.isZero() ? OneScale.Shape.LINEAR : OneScale.Shape.CONSTANT;
    Scalar kept = conditions.nonZero(Scalar.of(complex, leaf -> Scalar.atom(leaf, true)));
    Scalar phase = kept.times(Scalar.I).times(Scalar.atom(symbol("Pi"), true));
    return new OneScale(shape, first.isZero() ? external : first, scale, phase);
  }
}
