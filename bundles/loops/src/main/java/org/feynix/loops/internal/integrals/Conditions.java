package org.feynix.loops.internal.integrals;

import static org.feynix.api.expr.Exprs.call;

import java.util.Set;
import java.util.SortedMap;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.Scalar;

/**
 * Results hold for masses that vanish or coincide only later, by a restriction or a card. In a
 * polynomial, such a condition is a factor that is 0 or 1, and whatever is singular has it.
 */
public final class Conditions {
  private final Set<Expr> massive;

  /** Conditions under the assumption that these masses are not zero. */
  public Conditions(Set<Expr> massive) {
    this.massive = massive;
  }

  /** The factor that is 0 if a polynomial in masses is zero, and else 1. */
  public Scalar nonZero(Scalar polynomial) {
    if (polynomial.isZero()) return Scalar.ZERO;
    Set<Expr> atoms = polynomial.atoms();
    Expr condition =
        atoms.size() == 1 && polynomial.terms().size() == 1
            ? atoms.iterator().next()
            : polynomial.times(polynomial.leadingCoefficient().pow(-1)).toExpr();
    return atoms.isEmpty() || massive.contains(condition)
        ? Scalar.ONE
        : Scalar.atom(choice(condition, Rational.ZERO, Rational.ONE), true);
  }

  /** The inverse of a polynomial in masses, or zero where that is zero. */
  public Scalar inverse(Scalar polynomial) {
    return polynomial.isZero() ? Scalar.ZERO : nonZero(polynomial).times(polynomial.pow(-1));
  }

  /** A formula that evaluates only the case that holds. */
  public static Expr formula(Scalar polynomial) {
    for (Expr atom : polynomial.atoms()) {
      if (!atom.is("cond", 3) || !atom.arg(1).equals(Rational.ZERO)) continue;
      if (!atom.arg(2).equals(Rational.ONE)) continue;
      SortedMap<Integer, Scalar> powers = polynomial.byPowersOf(atom);
      Scalar without = powers.getOrDefault(0, Scalar.ZERO);
      Scalar with = Scalar.sum(powers.values());
      Scalar atZero = without.byPowersOf(atom.arg(0)).getOrDefault(0, Scalar.ZERO);
      return atZero.equals(with)
          ? formula(with)
          : choice(atom.arg(0), formula(atZero), formula(with));
    }
    return polynomial.toExpr();
  }

  /** The first value if the condition is zero, and else the second. */
  public static Expr choice(Expr condition, Expr ifZero, Expr otherwise) {
    if (condition instanceof Rational number) return number.signum() == 0 ? ifZero : otherwise;
    return ifZero.equals(otherwise) ? ifZero : call("cond", condition, ifZero, otherwise);
  }
}
