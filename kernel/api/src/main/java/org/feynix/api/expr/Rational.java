package org.feynix.api.expr;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Objects;
import java.util.OptionalInt;
import org.feynix.api.FeynixException;
import org.jspecify.annotations.Nullable;

/** An exact integer or fraction of any size. */
public final class Rational implements Expr, Comparable<Rational> {
  public static final Rational ZERO = of(0);
  public static final Rational ONE = of(1);
  public static final Rational MINUS_ONE = of(-1);
  public static final Rational HALF = of(1, 2);

  // Nearly all numbers are small. They are held in ints, whose products fit a long; the others have
  // both big parts set.
  private final int top;
  private final int bottom;
  private final @Nullable BigInteger bigTop;
  private final @Nullable BigInteger bigBottom;

  private Rational(
      int top, int bottom, @Nullable BigInteger bigTop, @Nullable BigInteger bigBottom) {
    this.top = top;
    this.bottom = bottom;
    this.bigTop = bigTop;
    this.bigBottom = bigBottom;
  }

  public static Rational of(long value) {
    return of(value, 1);
  }

  public static Rational of(long numerator, long denominator) {
    if (denominator == 1
        && Math.abs(numerator) <= Integer.MAX_VALUE
        && numerator != Long.MIN_VALUE) {
      return new Rational((int) numerator, 1, null, null);
    }
    if (denominator > 0 && numerator != Long.MIN_VALUE) {
      long divisor = denominator;
      for (long rest = Math.abs(numerator) % divisor; rest != 0; ) {
        long next = divisor % rest;
        divisor = rest;
        rest = next;
      }
      long top = numerator / divisor;
      long bottom = denominator / divisor;
      if (Math.abs(top) <= Integer.MAX_VALUE && bottom <= Integer.MAX_VALUE) {
        return new Rational((int) top, (int) bottom, null, null);
      }
    }
    return of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }

  public static Rational of(BigInteger numerator, BigInteger denominator) {
    if (numerator.bitLength() < 31 && denominator.bitLength() < 31 && denominator.signum() > 0) {
      return of(numerator.longValue(), denominator.longValue());
    }
    if (denominator.signum() == 0) throw new FeynixException("division by zero");
    BigInteger divisor =
        numerator.gcd(denominator).multiply(BigInteger.valueOf(denominator.signum()));
    BigInteger top = numerator.divide(divisor);
    BigInteger bottom = denominator.divide(divisor);
    return top.abs().bitLength() < 32 && bottom.bitLength() < 32
        ? new Rational(top.intValue(), bottom.intValue(), null, null)
        : new Rational(0, 0, top, bottom);
  }

  /** The exact value of a decimal number. */
  public static Rational of(BigDecimal decimal) {
    BigDecimal scaled = decimal.setScale(Math.max(decimal.scale(), 0));
    return of(scaled.unscaledValue(), BigInteger.TEN.pow(scaled.scale()));
  }

  public BigInteger numerator() {
    return bigTop != null ? bigTop : BigInteger.valueOf(top);
  }

  public BigInteger denominator() {
    return bigBottom != null ? bigBottom : BigInteger.valueOf(bottom);
  }

  public Rational plus(Rational other) {
    if (bottom != 0 && other.bottom != 0) {
      return of(
          (long) top * other.bottom + (long) other.top * bottom, (long) bottom * other.bottom);
    }
    return of(
        numerator().multiply(other.denominator()).add(other.numerator().multiply(denominator())),
        denominator().multiply(other.denominator()));
  }

  public Rational times(Rational other) {
    if (bottom == 1 && top == 1) return other;
    if (other.bottom == 1 && other.top == 1) return this;
    if (bottom == 1 && other.bottom == 1) return of((long) top * other.top);
    if (bottom != 0 && other.bottom != 0) {
      return of((long) top * other.top, (long) bottom * other.bottom);
    }
    return of(numerator().multiply(other.numerator()), denominator().multiply(other.denominator()));
  }

  public Rational negate() {
    return bottom != 0 ? new Rational(-top, bottom, null, null) : times(MINUS_ONE);
  }

  public Rational abs() {
    return signum() < 0 ? negate() : this;
  }

  public Rational pow(int exponent) {
    if (exponent == 1) return this;
    if (exponent == -1 && bottom != 0 && top != 0) {
      return of((long) bottom * signum(), Math.abs((long) top));
    }
    BigInteger up = numerator().pow(Math.abs(exponent));
    BigInteger down = denominator().pow(Math.abs(exponent));
    return exponent < 0 ? of(down, up) : of(up, down);
  }

  public int signum() {
    return bigTop != null ? bigTop.signum() : Integer.signum(top);
  }

  public boolean isInteger() {
    return bottom == 1 || BigInteger.ONE.equals(bigBottom);
  }

  @Override
  public OptionalInt intValue() {
    return bottom == 1 ? OptionalInt.of(top) : OptionalInt.empty();
  }

  public double doubleValue() {
    if (bottom != 0) return (double) top / bottom;
    if (isInteger()) return numerator().doubleValue();
    return new BigDecimal(numerator())
        .divide(new BigDecimal(denominator()), MathContext.DECIMAL128)
        .doubleValue();
  }

  @Override
  public int compareTo(Rational other) {
    return bottom != 0 && other.bottom != 0
        ? Long.compare((long) top * other.bottom, (long) other.top * bottom)
        : plus(other.negate()).signum();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational that
        && top == that.top
        && bottom == that.bottom
        && (bottom != 0
            || (Objects.equals(bigTop, that.bigTop) && Objects.equals(bigBottom, that.bigBottom)));
  }

  @Override
  public int hashCode() {
    return bottom != 0 ? 8191 * top + bottom : Objects.hash(bigTop, bigBottom);
  }

  @Override
  public String toString() {
    if (bottom == 1) return Integer.toString(top);
    return isInteger() ? numerator().toString() : numerator() + "/" + denominator();
  }
}
