package org.feynix.algebra.polynomial;

import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import org.feynix.api.expr.Expr;
import org.feynix.api.vertex.Scalar;

/** Division of scalars, in which atoms may have negative powers. */
public final class Polynomials {
  private Polynomials() {}

  /**
   * The quotient if there is no remainder, by long division in an atom whose highest power is in
   * just one term of the divisor. It is empty, too, if the divisor has no such atom.
   */
  public static Optional<Scalar> quotient(Scalar dividend, Scalar divisor) {
    for (Expr atom : divisor.atoms()) {
      SortedMap<Integer, Scalar> powers = divisor.byPowersOf(atom);
      Scalar leading = highest(divisor, atom);
      if (leading.terms().size() > 1) continue;
      if (dividend.isZero()) return Optional.of(Scalar.ZERO);
      int lowest = dividend.byPowersOf(atom).firstKey() + powers.lastKey() - powers.firstKey();
      Scalar quotient = Scalar.ZERO;
      Scalar rest = dividend;
      while (!rest.isZero()) {
        if (rest.byPowersOf(atom).lastKey() < lowest) return Optional.empty();
        Scalar next = highest(rest, atom).times(leading.pow(-1));
        quotient = quotient.plus(next);
        rest = rest.minus(next.times(divisor));
      }
      return Optional.of(quotient);
    }
    return Optional.empty();
  }

  private static Scalar highest(Scalar sum, Expr atom) {
    SortedMap<Integer, Scalar> powers = sum.byPowersOf(atom);
    return Objects.requireNonNull(powers.get(powers.lastKey()))
        .times(Scalar.atom(atom, false).pow(powers.lastKey()));
  }
}
