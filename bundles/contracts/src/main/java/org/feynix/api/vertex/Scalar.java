package org.feynix.api.vertex;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.power;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Symbol;
import org.feynix.api.vertex.Monomial.Atom;
import org.feynix.api.vertex.Monomial.Scaled;
import org.jspecify.annotations.Nullable;

/**
 * An exact, expanded polynomial: a coupling. Coefficients are rational, with i and square roots of
 * integers. The unknowns, called atoms, are variables or expressions that are not taken apart, and
 * may have negative powers. Equal polynomials are equal objects.
 */
public final class Scalar {
  public static final Scalar ZERO = new Scalar();
  public static final Scalar ONE = of(1);
  public static final Scalar I = of(Monomial.of(Atom.I, 1));
  private static final int LARGEST_TRIAL_DIVISOR = 1000;

  private final Scaled[] terms;
  private int hash;

  private Scalar(Scaled... terms) {
    this.terms = terms;
  }

  private static Scalar of(Scaled term) {
    return term.coefficient().signum() == 0 ? ZERO : new Scalar(term);
  }

  public static Scalar of(long value) {
    return of(Rational.of(value));
  }

  public static Scalar of(Rational value) {
    return of(new Scaled(Monomial.ONE, value));
  }

  /** An unknown; {@code real} says whether conjugation leaves it alone. */
  public static Scalar atom(Expr expression, boolean real) {
    return of(Monomial.of(Atom.of(expression, real), 1));
  }

  /**
   * Expands a formula. A float counts as the decimal fraction that it prints as.
   *
   * @param leaves gives the value of every part that is not an {@link Formulas#isOperation
   *     operation}
   */
  public static Scalar of(Expr formula, Function<Expr, Scalar> leaves) {
    if (formula instanceof Rational number) return of(number);
    if (formula instanceof Real number) return of(Rational.of(BigDecimal.valueOf(number.value())));
    if (!Formulas.isOperation(formula)) return leaves.apply(formula);
    if (formula instanceof Symbol) return atom(formula, true);
    List<Scalar> parts = formula.args().stream().map(argument -> of(argument, leaves)).toList();
    Scalar first = parts.get(0);
    return switch (formula.headName()) {
      case "Plus" -> sum(parts);
      case "Times" -> parts.stream().reduce(ONE, Scalar::times);
      case "Complex" -> first.plus(I.times(parts.get(1)));
      case "Conjugate" -> first.conjugate();
      case "Sqrt" -> first.pow(Rational.HALF);
      case "Re" -> first.plus(first.conjugate()).times(Rational.HALF);
      case "Im" -> first.conjugate().minus(first).times(I).times(Rational.HALF);
      default -> function(formula.headName(), parts);
    };
  }

  private static Scalar function(String name, List<Scalar> arguments) {
    if (name.equals("Power") && arguments.get(1).toExpr() instanceof Rational exponent) {
      return arguments.get(0).pow(exponent);
    }
    boolean keepsReal =
        Set.of(
                    "Sin", "Cos", "Tan", "Csc", "Sec", "Cot", "Sinh", "Cosh", "Tanh", "Exp",
                    "ArcTan", "Sign", "Min", "Max")
                .contains(name)
            || (name.equals("Power") && arguments.get(0).toExpr().isSymbol("E"));
    boolean real =
        name.equals("Abs")
            || name.equals("Arg")
            || (keepsReal && arguments.stream().allMatch(Scalar::isReal));
    return atom(call(name, arguments.stream().map(Scalar::toExpr).toList()), real);
  }

  /** The sum of many, in a time that grows in step with their number. */
  public static Scalar sum(Collection<Scalar> summands) {
    if (summands.size() == 1) return summands.iterator().next();
    int size = 0;
    for (Scalar summand : summands) size += summand.terms.length;
    Scaled[] all = new Scaled[size];
    int filled = 0;
    for (Scalar summand : summands) {
      System.arraycopy(summand.terms, 0, all, filled, summand.terms.length);
      filled += summand.terms.length;
    }
    return merged(all);
  }

  /** Takes over the array. */
  private static Scalar merged(Scaled[] terms) {
    Arrays.sort(terms, (a, b) -> a.monomial().compareTo(b.monomial()));
    int size = 0;
    for (int i = 0; i < terms.length; ) {
      Scaled term = terms[i++];
      while (i < terms.length && terms[i].monomial().equals(term.monomial())) {
        term = new Scaled(term.monomial(), term.coefficient().plus(terms[i++].coefficient()));
      }
      if (term.coefficient().signum() != 0) terms[size++] = term;
    }
    if (size == terms.length) return new Scalar(terms);
    Scaled[] kept = new Scaled[size];
    System.arraycopy(terms, 0, kept, 0, size);
    return new Scalar(kept);
  }

  public Scalar plus(Scalar other) {
    if (isZero() || other.isZero()) return isZero() ? other : this;
    Scaled[] all = new Scaled[terms.length + other.terms.length];
    System.arraycopy(terms, 0, all, 0, terms.length);
    System.arraycopy(other.terms, 0, all, terms.length, other.terms.length);
    return merged(all);
  }

  public Scalar minus(Scalar other) {
    return plus(other.negate());
  }

  public Scalar negate() {
    return times(Rational.MINUS_ONE);
  }

  public Scalar times(Rational factor) {
    if (factor.equals(Rational.ONE)) return this;
    if (factor.signum() == 0) return ZERO;
    Scaled[] scaled = new Scaled[terms.length];
    for (int i = 0; i < terms.length; i++) {
      scaled[i] = new Scaled(terms[i].monomial(), terms[i].coefficient().times(factor));
    }
    return new Scalar(scaled);
  }

  public Scalar times(Scalar other) {
    if (other.isRational()) return times(other.leadingCoefficient());
    if (isRational()) return other.times(leadingCoefficient());
    Scaled[] products = new Scaled[Math.multiplyExact(terms.length, other.terms.length)];
    int size = 0;
    for (Scaled a : terms) {
      for (Scaled b : other.terms) {
        products[size++] = a.monomial().times(b.monomial(), a.coefficient().times(b.coefficient()));
      }
    }
    return size == 1 ? new Scalar(products) : merged(products);
  }

  /** An integer power. The inverse of a sum is a negative power of a new atom. */
  public Scalar pow(int exponent) {
    if (exponent == 0) return ONE;
    if (terms.length == 1) {
      Monomial monomial = terms[0].monomial();
      Scalar result = of(leadingCoefficient().pow(exponent));
      for (int i = 0; i < monomial.atoms.length; i++) {
        result = result.times(of(Monomial.of(monomial.atoms[i], monomial.exponents[i] * exponent)));
      }
      return result;
    }
    if (exponent > 0) {
      return Collections.nCopies(exponent, this).stream().reduce(ONE, Scalar::times);
    }
    if (isZero()) throw new FeynixException("division by zero");
    return sealed().pow(exponent);
  }

  /** A rational power, on the principal branch. */
  public Scalar pow(Rational exponent) {
    if (exponent.intValue().isPresent()) return pow(exponent.intValue().getAsInt());
    if (isZero()) return pow(exponent.signum());
    if (exponent.numerator().bitLength() > 10) {
      return atom(call("Power", toExpr(), exponent), false);
    }
    Rational root = Rational.of(BigInteger.ONE, exponent.denominator());
    Scalar result;
    if (root.equals(Rational.HALF) && terms.length == 1) {
      Rational size = leadingCoefficient().abs();
      Scalar rest = times(size.pow(-1));
      Scalar restRoot =
          rest.equals(ONE)
              ? ONE
              : rest.equals(of(-1))
                  ? I
                  : atom(call("Power", rest.toExpr(), root), rest.toExpr().isSymbol("Pi"));
      result =
          squareRoot(size.numerator())
              .times(squareRoot(size.denominator()).pow(-1))
              .times(restRoot);
    } else {
      result =
          atom(call("Power", toExpr(), root), isRational() && leadingCoefficient().signum() > 0);
    }
    return result.pow(exponent.numerator().intValue());
  }

  private static Scalar squareRoot(BigInteger number) {
    Scalar root = ONE;
    BigInteger rest = number;
    for (int trial = 2; trial <= LARGEST_TRIAL_DIVISOR && rest.bitLength() > 1; trial++) {
      BigInteger prime = BigInteger.valueOf(trial);
      for (; rest.mod(prime).signum() == 0; rest = rest.divide(prime)) {
        root = root.times(of(Monomial.of(Atom.root(prime), 1)));
      }
    }
    return rest.equals(BigInteger.ONE) ? root : root.times(of(Monomial.of(Atom.root(rest), 1)));
  }

  /** The same value as a single atom, which products will not multiply out. */
  public Scalar sealed() {
    return terms.length < 2 ? this : atom(toExpr(), isReal());
  }

  public Scalar conjugate() {
    List<Scalar> conjugates = new ArrayList<>();
    for (Scaled term : terms) {
      Scalar product = of(term.coefficient());
      for (int i = 0; i < term.monomial().atoms.length; i++) {
        Atom atom = term.monomial().atoms[i];
        product =
            product.times(
                atom.order(Atom.I) == 0
                    ? I.negate()
                    : of(Monomial.of(atom.conjugate(), term.monomial().exponents[i])));
      }
      conjugates.add(product);
    }
    return sum(conjugates);
  }

  /** The coefficients of the powers of an atom. */
  public SortedMap<Integer, Scalar> byPowersOf(Expr atom) {
    Map<Integer, List<Scalar>> groups = new HashMap<>();
    for (Scaled term : terms) {
      Monomial monomial = term.monomial();
      int exponent = 0;
      Scalar rest = of(term);
      for (int i = 0; i < monomial.atoms.length; i++) {
        if (monomial.atoms[i].expr().equals(atom)) {
          exponent = monomial.exponents[i];
          rest = rest.times(of(Monomial.of(monomial.atoms[i], -exponent)));
        }
      }
      groups.computeIfAbsent(exponent, key -> new ArrayList<>()).add(rest);
    }
    SortedMap<Integer, Scalar> coefficients = new TreeMap<>();
    groups.forEach((exponent, group) -> coefficients.put(exponent, sum(group)));
    return coefficients;
  }

  /** The monomials with their coefficients, in canonical order. */
  public List<Scalar> terms() {
    if (terms.length == 1) return List.of(this);
    List<Scalar> monomials = new ArrayList<>(terms.length);
    for (Scaled term : terms) monomials.add(new Scalar(term));
    return Collections.unmodifiableList(monomials);
  }

  /** The atoms that occur, apart from i and the roots of integers. */
  @SuppressWarnings("ReferenceEquality")
  public Set<Expr> atoms() {
    Set<Expr> atoms = new LinkedHashSet<>();
    Atom[] met = new Atom[terms.length < 2 ? 1 : 64];
    for (Scaled term : terms) {
      for (Atom atom : term.monomial().atoms) {
        // Terms share most of their atoms, which are told sooner by identity than by the set.
        int slot = atom.hash & (met.length - 1);
        if (met[slot] != atom && atom.square() == null) atoms.add(atom.expr());
        met[slot] = atom;
      }
    }
    return atoms;
  }

  /** The rational factor of the first term, or zero. */
  public Rational leadingCoefficient() {
    return isZero() ? Rational.ZERO : terms[0].coefficient();
  }

  public boolean isZero() {
    return terms.length == 0;
  }

  private boolean isRational() {
    return isZero() || (terms.length == 1 && terms[0].monomial().atoms.length == 0);
  }

  private boolean isReal() {
    for (Scaled term : terms) {
      for (Atom atom : term.monomial().atoms) {
        if (!atom.real()) return equals(conjugate());
      }
    }
    return true;
  }

  public Expr toExpr() {
    Expr[] summands = new Expr[terms.length];
    for (int at = 0; at < terms.length; at++) {
      Monomial monomial = terms[at].monomial();
      Expr[] factors = new Expr[monomial.atoms.length + 1];
      factors[0] = terms[at].coefficient();
      for (int i = 0; i < monomial.atoms.length; i++) {
        Expr base = monomial.atoms[i].expr();
        factors[i + 1] =
            monomial.exponents[i] == 1 ? base : power(base, integer(monomial.exponents[i]));
      }
      summands[at] = Exprs.times(factors);
    }
    return summands.length == 1 ? summands[0] : Exprs.plus(summands);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Scalar that && Arrays.equals(terms, that.terms);
  }

  @Override
  public int hashCode() {
    if (hash == 0) hash = Arrays.hashCode(terms);
    return hash;
  }

  @Override
  public String toString() {
    return toExpr().toString();
  }
}
