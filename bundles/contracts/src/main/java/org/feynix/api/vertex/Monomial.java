package org.feynix.api.vertex;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.power;

import java.math.BigInteger;
import java.util.Arrays;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.jspecify.annotations.Nullable;

/** A product of integer powers of atoms, which are kept sorted. */
final class Monomial implements Comparable<Monomial> {
  static final Monomial ONE = new Monomial(new Atom[0], new int[0]);

  /** A factor that is not taken apart. */
  static final class Atom {
    static final Atom I = new Atom("!", Exprs.I, false, Rational.MINUS_ONE);

    private final String key;
    final int hash;
    private final Expr expr;
    private final boolean real;
    private final @Nullable Rational square;

    /** Made once, as its key is the printed formula. Threads that race make equal ones. */
    private @Nullable Atom conjugate;

    private Atom(String key, Expr expr, boolean real, @Nullable Rational square) {
      this.key = key;
      this.hash = key.hashCode();
      this.expr = expr;
      this.real = real;
      this.square = square;
    }

    Expr expr() {
      return expr;
    }

    boolean real() {
      return real;
    }

    /** Its square if that is rational (i, roots of primes); its exponent is then 1. */
    @Nullable Rational square() {
      return square;
    }

    /** Keys are interned, so that equal ones are told at once. */
    @SuppressWarnings("ReferenceEquality")
    int order(Atom other) {
      return key == other.key ? 0 : key.compareTo(other.key);
    }

    static Atom of(Expr expr, boolean real) {
      return new Atom(expr.toString().intern(), expr, real, null);
    }

    static Atom root(BigInteger number) {
      Rational square = Rational.of(number, BigInteger.ONE);
      return new Atom(("#" + number).intern(), power(square, Rational.HALF), true, square);
    }

    Atom conjugate() {
      Atom known = real ? this : conjugate;
      if (known == null) {
        known = of(expr.is("Conjugate", 1) ? expr.arg(0) : call("Conjugate", expr), false);
        conjugate = known;
      }
      return known;
    }
  }

  /** A monomial with a coefficient. */
  record Scaled(Monomial monomial, Rational coefficient) {}

  final Atom[] atoms;
  final int[] exponents;
  private final int hash;

  private Monomial(Atom[] atoms, int[] exponents) {
    this.atoms = atoms;
    this.exponents = exponents;
    int mixed = 0;
    for (int i = 0; i < atoms.length; i++) {
      mixed = (mixed * 1_000_003 + atoms[i].hash) * 8191 + exponents[i];
    }
    this.hash = mixed;
  }

  static Scaled of(Atom atom, int exponent) {
    Rational square = atom.square();
    int left = square == null ? exponent : Math.floorMod(exponent, 2);
    return new Scaled(
        left == 0 ? ONE : new Monomial(new Atom[] {atom}, new int[] {left}),
        square == null ? Rational.ONE : square.pow(Math.floorDiv(exponent, 2)));
  }

  /** {@code coefficient} times the product of two monomials. */
  Scaled times(Monomial other, Rational coefficient) {
    if (other.atoms.length == 0) return new Scaled(this, coefficient);
    if (atoms.length == 0) return new Scaled(other, coefficient);
    Atom[] merged = new Atom[atoms.length + other.atoms.length];
    int[] powers = new int[merged.length];
    Rational factor = coefficient;
    int size = 0;
    int i = 0;
    int j = 0;
    while (i < atoms.length || j < other.atoms.length) {
      int order =
          i == atoms.length ? 1 : j == other.atoms.length ? -1 : atoms[i].order(other.atoms[j]);
      Atom atom = order <= 0 ? atoms[i] : other.atoms[j];
      int exponent = (order <= 0 ? exponents[i++] : 0) + (order >= 0 ? other.exponents[j++] : 0);
      Rational square = atom.square();
      if (square != null && exponent == 2) {
        factor = factor.times(square);
      } else if (exponent != 0) {
        merged[size] = atom;
        powers[size++] = exponent;
      }
    }
    if (size == merged.length) return new Scaled(new Monomial(merged, powers), factor);
    Atom[] kept = new Atom[size];
    System.arraycopy(merged, 0, kept, 0, size);
    return new Scaled(new Monomial(kept, Arrays.copyOf(powers, size)), factor);
  }

  @Override
  public int compareTo(Monomial other) {
    for (int i = 0; i < Math.min(atoms.length, other.atoms.length); i++) {
      int order = atoms[i].order(other.atoms[i]);
      if (order == 0) order = Integer.compare(exponents[i], other.exponents[i]);
      if (order != 0) return order;
    }
    return Integer.compare(atoms.length, other.atoms.length);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Monomial that && hash == that.hash && compareTo(that) == 0;
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
