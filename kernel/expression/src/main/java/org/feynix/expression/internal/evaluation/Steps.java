package org.feynix.expression.internal.evaluation;

import java.util.List;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.expression.internal.terms.Infinities;
import org.feynix.expression.internal.terms.Numbers;
import org.feynix.expression.internal.terms.Products;
import org.feynix.expression.internal.terms.Sums;
import org.jspecify.annotations.Nullable;

/** The values that an iterator such as {@code {i, 1, 9, 2}} or {@code {i, {a, b}}} runs through. */
public final class Steps {
  /** A float bound is reached although rounding leaves the last step this much beyond it. */
  private static final double ROUNDING = 1e-13;

  private final @Nullable List<Expr> listed;
  private final Expr first;
  private final Expr step;
  private final long count;

  private Steps(@Nullable List<Expr> listed, Expr first, Expr step, long count) {
    this.listed = listed;
    this.first = first;
    this.step = step;
    this.count = count;
  }

  /**
   * The steps for evaluated bounds: a list of values, or a last value after an optional first one
   * and before an optional step, as {@code Range} takes them. Null if they cannot be counted.
   */
  public static @Nullable Steps of(List<Expr> bounds, Evaluator evaluator) {
    if (bounds.isEmpty() || bounds.size() > 3) return null;
    if (bounds.size() == 1 && bounds.get(0).is("List")) {
      List<Expr> listed = bounds.get(0).args();
      return new Steps(listed, Rational.ZERO, Rational.ZERO, listed.size());
    }
    Expr first = bounds.size() == 1 ? Rational.ONE : bounds.get(0);
    Expr last = bounds.get(bounds.size() == 1 ? 0 : 1);
    Expr step = bounds.size() == 3 ? bounds.get(2) : Rational.ONE;
    if (Numbers.isZero(step)) return null;
    Expr span = Products.divide(Sums.minus(last, first), step);
    if (span.equals(Infinities.POSITIVE)) return new Steps(null, first, step, Long.MAX_VALUE);
    if (!Numbers.isReal(span)) span = evaluator.apply("Expand", span);
    if (!Numbers.isReal(span) && evaluator.isNumeric(span)) span = evaluator.apply("N", span);
    if (Numbers.isComplex(span) && Numbers.isZero(Numbers.im(span))) span = Numbers.re(span);
    if (!Numbers.isReal(span)) return null;
    double whole =
        span instanceof Rational exact
            ? Numbers.floor(exact).doubleValue()
            : Math.floor(Numbers.toDouble(span) * (1 + ROUNDING));
    if (Numbers.isInexact(step) && Numbers.isNumber(first)) first = Numbers.machine(first);
    return new Steps(null, first, step, (long) Math.max(0, whole + 1));
  }

  /** How many values there are; the largest long if they never end. */
  public long count() {
    return count;
  }

  /** The value at a position, counting from 0. */
  public Expr get(long position) {
    if (listed != null) return listed.get((int) position);
    if (position == 0) return first;
    if (first instanceof Rational start && step instanceof Rational each) {
      return start.plus(each.times(Rational.of(position)));
    }
    return Sums.plus(first, Products.times(step, Rational.of(position)));
  }
}
