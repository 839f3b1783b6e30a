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
import java.util.List;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;

/**
 * The integrals v_n = ∫ y xⁿ (1 − x)/(1 − x y) dx for n up to 3, where 1 − x y is a factor of Δ.
 * They obey v_n = y/((n + 1)(n + 2)) + y v_{n+1}, which is a series if y is small, and else is
 * followed upwards from the logarithm. So few digits are lost, whatever the ratios of the masses.
 */
final class Root {
  private static final int LAST = 3;
  private static final int TERMS = 12;

  private final Expr[] integrals = new Expr[LAST + 1];

  /**
   * The integrals of a root.
   *
   * @param above 1 above the threshold, where y exceeds 1, and else 0
   * @param turn the phase of 1 − y there, in units of π
   */
  Root(Definitions names, Expr y, Expr above, int turn, String description) {
    Expr small =
        names.define(
            "small",
            call("UnitStep", plus(Rational.of(1, 10), negate(call("Abs", y)))),
            description);
    Expr distance = plus(Rational.ONE, negate(y));
    Expr log =
        choice(
            above,
            call("Log", distance),
            plus(call("Log", plus(y, integer(-1))), times(integer(turn), Exprs.I, symbol("Pi"))));
    Expr inverse = power(y, integer(-1));
    Expr upwards =
        plus(Rational.ONE, choice(distance, Rational.ZERO, times(distance, log, inverse)));
    for (int n = 0; n <= LAST; n++) {
      List<Expr> series = new ArrayList<>();
      for (int j = 0; j < TERMS; j++) series.add(times(weight(n + j), power(y, integer(j + 1L))));
      integrals[n] = names.define("root", choice(small, upwards, plus(series)), description);
      upwards = plus(times(integrals[n], inverse), weight(n).negate());
    }
  }

  private static Rational weight(int n) {
    return Rational.of(1, (n + 1L) * (n + 2));
  }

  Expr integral(int n) {
    return integrals[n];
  }
}
