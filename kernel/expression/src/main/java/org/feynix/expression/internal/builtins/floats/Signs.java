package org.feynix.expression.internal.builtins.floats;

import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.symja.bridge.Symja;
import org.feynix.expression.internal.terms.Numbers;
import org.feynix.expression.internal.terms.Sums;
import org.jspecify.annotations.Nullable;

/** Where a value lies in the complex plane, or where it lies from another one. */
public enum Signs {
  NEGATIVE,
  ZERO,
  POSITIVE,
  /** Off the real axis. */
  COMPLEX,
  /** Not numeric. */
  UNKNOWN;

  /** Floats are equal if they differ in their last seven bits only. */
  private static final double TOLERANCE = 0x1p-46;

  private static final int[] DIGITS = {30, 400};

  /** Whether the value is known to be real, or to be plus or minus infinity. */
  public boolean isReal() {
    return this != COMPLEX && this != UNKNOWN;
  }

  /** -1, 0 or 1 for a real value. */
  public int signum() {
    return this == NEGATIVE ? -1 : this == POSITIVE ? 1 : 0;
  }

  /** Whether a function has real values wherever it is defined. */
  public static boolean isRealValued(String function) {
    return switch (function) {
      case "Re", "Im", "Abs", "Arg", "UnitStep", "KroneckerDelta", "DiscreteDelta" -> true;
      default -> false;
    };
  }

  private static Signs of(int signum) {
    return signum < 0 ? NEGATIVE : signum > 0 ? POSITIVE : ZERO;
  }

  /** The sign of a value. An exact one counts as zero if 400 digits show nothing else. */
  public static Signs of(Expr value, Evaluator evaluator) {
    if (Numbers.isReal(value)) return of(Numbers.signum(value));
    if (Numbers.isNumber(value)) {
      return Numbers.isZero(value.arg(1)) ? of(Numbers.signum(value.arg(0))) : COMPLEX;
    }
    if (value.is("DirectedInfinity")) {
      return value.args().isEmpty() ? COMPLEX : of(value.arg(0), evaluator);
    }
    if (!evaluator.isNumeric(value)) return UNKNOWN;
    Estimate estimate = Estimate.of(value, evaluator);
    if (Math.abs(estimate.value().im()) > estimate.error()) return COMPLEX;
    if (estimate.real() && Math.abs(estimate.value().re()) > estimate.error()) {
      return estimate.value().re() > 0 ? POSITIVE : NEGATIVE;
    }
    return Floats.isBuiltIn(value, evaluator) ? precisely(value, evaluator) : UNKNOWN;
  }

  /** Whether a value is certainly off the real axis, as far as machine numbers can tell. */
  public static boolean isComplex(Expr value, Evaluator evaluator) {
    if (Numbers.isNumber(value) || value.is("DirectedInfinity")) {
      return of(value, evaluator) == COMPLEX;
    }
    if (!evaluator.isNumeric(value)) return false;
    Estimate estimate = Estimate.of(value, evaluator);
    return Math.abs(estimate.value().im()) > estimate.error();
  }

  /** A number within a hundredth of a numeric value; null if that has no value. */
  public static @Nullable Expr near(Expr numeric, Evaluator evaluator) {
    Estimate estimate = Estimate.of(numeric, evaluator);
    if (estimate.error() < 0.01) return Numbers.of(estimate.value());
    if (!Floats.isBuiltIn(numeric, evaluator)) return null;
    Expr rough = toDigits(numeric, DIGITS[0], evaluator);
    if (!Numbers.isNumber(rough)) return null;
    int whole = Numbers.floor(Floats.norm(rough)).numerator().bitLength() / 6;
    return toDigits(numeric, whole + DIGITS[0], evaluator);
  }

  private static Signs precisely(Expr value, Evaluator evaluator) {
    Expr number = value;
    for (int digits : DIGITS) {
      number = toDigits(value, digits, evaluator);
      if (!Numbers.isNumber(number)) return UNKNOWN;
      if (Numbers.isZero(Numbers.im(number))) break;
      // The digits are those of the larger part; the other may be nothing but rounding.
      Rational noise = Floats.norm(number).times(Rational.of(100).pow(-digits));
      if (Floats.norm(Numbers.im(number)).compareTo(noise) > 0) return COMPLEX;
    }
    return of(Numbers.signum(Numbers.re(number)));
  }

  private static Expr toDigits(Expr value, int digits, Evaluator evaluator) {
    return evaluator.messages().quietly(() -> Symja.toDigits(value, digits, evaluator));
  }

  /** The sign of {@code a - b}, which is zero for floats that are equal but for rounding. */
  public static Signs compare(Expr a, Expr b, Evaluator evaluator) {
    if (a instanceof Rational x && b instanceof Rational y) return of(x.compareTo(y));
    if (Numbers.isNumber(a) && Numbers.isNumber(b)) return ofNumbers(a, b, evaluator);
    boolean first = a.is("DirectedInfinity");
    boolean second = b.is("DirectedInfinity");
    if ((!first && !evaluator.isNumeric(a)) || (!second && !evaluator.isNumeric(b))) return UNKNOWN;
    if (first || second) {
      Signs left = of(a, evaluator);
      Signs right = of(b, evaluator);
      if (left == UNKNOWN || right == UNKNOWN) return UNKNOWN;
      if (!left.isReal() || !right.isReal()) return COMPLEX;
      return of((first ? left.signum() : 0) - (second ? right.signum() : 0));
    }
    if (Numbers.isInexact(a) || Numbers.isInexact(b)) {
      Expr x = Numbers.isInexact(a) ? a : Floats.like(b, a, evaluator);
      Expr y = Numbers.isInexact(b) ? b : Floats.like(a, b, evaluator);
      return Numbers.isNumber(x) && Numbers.isNumber(y) ? ofNumbers(x, y, evaluator) : UNKNOWN;
    }
    return of(Sums.minus(a, b), evaluator);
  }

  private static Signs ofNumbers(Expr a, Expr b, Evaluator evaluator) {
    if (a instanceof Real x && b instanceof Real y) {
      double size = Math.max(Math.abs(x.value()), Math.abs(y.value()));
      return Math.abs(x.value() - y.value()) <= TOLERANCE * size
          ? ZERO
          : of(Double.compare(x.value(), y.value()));
    }
    Expr difference = Numbers.add(Numbers.exactly(a), Numbers.negate(Numbers.exactly(b)));
    if (Numbers.isInexact(a) || Numbers.isInexact(b)) {
      Rational tolerance =
          Numbers.isMachine(a) || Numbers.isMachine(b)
              ? Rational.of(1, 1L << 46)
              : Rational.of(10)
                  .pow(-Math.min(Numbers.digits(a), Numbers.digits(b)))
                  .times(Rational.of(128));
      Rational allowed = Floats.norm(a).times(tolerance.pow(2));
      if (Floats.norm(difference).compareTo(allowed) <= 0) return ZERO;
    }
    return of(difference, evaluator);
  }
}
