package org.feynix.ufo.internal.python;

import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.times;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;

/**
 * Shortens a sum of products by Horner's scheme: what most terms share is taken out of them, and so
 * on within the brackets. Readers parse and compile every byte.
 */
public final class Factorisation {
  /** A number times integer powers of numbered bases. Taking out a factor changes it in place. */
  private static final class Product {
    Rational number = Rational.ONE;
    final int[] bases;
    final int[] exponents;
    int size;

    Product(int capacity) {
      bases = new int[capacity];
      exponents = new int[capacity];
    }

    int exponent(int base) {
      for (int i = 0; i < size; i++) {
        if (bases[i] == base) return exponents[i];
      }
      return 0;
    }

    void multiply(int base, int exponent) {
      int at = 0;
      while (at < size && bases[at] != base) at++;
      if (at == size) {
        bases[size] = base;
        exponents[size++] = 0;
      }
      exponents[at] += exponent;
      if (exponents[at] != 0) return;
      size--;
      System.arraycopy(bases, at + 1, bases, at, size - at);
      System.arraycopy(exponents, at + 1, exponents, at, size - at);
    }

    /** A base counts apart in a numerator and in a denominator. */
    int share(int position) {
      return 2 * bases[position] + (exponents[position] < 0 ? 1 : 0);
    }

    boolean has(int share) {
      return Integer.signum(exponent(share / 2)) == (share % 2 == 0 ? 1 : -1);
    }
  }

  private final Map<Expr, Integer> numbers = new HashMap<>();
  private final List<Expr> bases = new ArrayList<>();
  private final List<Product> products = new ArrayList<>();

  /** How many terms have each share. All are zero between the searches. */
  private final int[] counts;

  private Factorisation(Call sum) {
    for (int i = 0; i < sum.size(); i++) products.add(product(sum.arg(i)));
    counts = new int[2 * bases.size()];
  }

  public static Expr of(Expr sum) {
    if (!sum.is("Plus")) return sum;
    Factorisation factorisation = new Factorisation((Call) sum);
    return factorisation.factored(factorisation.products);
  }

  private Product product(Expr term) {
    List<Expr> factors = term.is("Times") ? term.args() : List.of(term);
    Product product = new Product(factors.size());
    for (int i = 0; i < factors.size(); i++) {
      Expr factor = factors.get(i);
      if (factor instanceof Rational number) {
        product.number = product.number.times(number);
      } else if (factor instanceof Call call
          && call.is("Power", 2)
          && call.arg(1).intValue().isPresent()) {
        product.multiply(number(call.arg(0)), call.arg(1).intValue().getAsInt());
      } else {
        product.multiply(number(factor), 1);
      }
    }
    return product;
  }

  private int number(Expr base) {
    Integer known = numbers.putIfAbsent(base, bases.size());
    if (known != null) return known;
    bases.add(base);
    return bases.size() - 1;
  }

  private Expr written(Product product, Expr bracket) {
    Expr[] factors = new Expr[product.size + 2];
    factors[0] = product.number;
    for (int i = 0; i < product.size; i++) {
      Expr base = bases.get(product.bases[i]);
      factors[i + 1] =
          product.exponents[i] == 1 ? base : power(base, integer(product.exponents[i]));
    }
    factors[product.size + 1] = bracket;
    return times(factors);
  }

  private Expr factored(List<Product> terms) {
    if (terms.size() == 1) return written(terms.get(0), Rational.ONE);
    Product common = common(terms);
    Rational inverse = common.number.pow(-1);
    for (Product term : terms) {
      term.number = term.number.times(inverse);
      for (int i = 0; i < common.size; i++) term.multiply(common.bases[i], -common.exponents[i]);
    }
    List<Expr> groups = new ArrayList<>();
    List<Product> rest = terms;
    for (int share = mostShared(rest); share >= 0; share = mostShared(rest)) {
      List<Product> with = new ArrayList<>();
      List<Product> without = new ArrayList<>();
      for (Product term : rest) (term.has(share) ? with : without).add(term);
      groups.add(factored(with));
      rest = without;
    }
    for (Product term : rest) groups.add(written(term, Rational.ONE));
    return written(common, plus(groups));
  }

  /** What all terms share; dividing by it leaves whole numbers, of which the first is positive. */
  private static Product common(List<Product> terms) {
    Product first = terms.get(0);
    Product common = new Product(first.size);
    for (int i = 0; i < first.size; i++) {
      int sign = Integer.signum(first.exponents[i]);
      int least = sign * first.exponents[i];
      for (int at = 1; at < terms.size() && least > 0; at++) {
        least = Math.min(least, sign * terms.get(at).exponent(first.bases[i]));
      }
      if (least > 0) common.multiply(first.bases[i], sign * least);
    }
    Rational divisor = first.number.abs();
    for (Product term : terms) divisor = commonDivisor(divisor, term.number.abs());
    // The decimals that a user wrote would become long integers.
    if (divisor.denominator().bitLength() > 10) divisor = Rational.ONE;
    common.number = first.number.signum() < 0 ? divisor.negate() : divisor;
    return common;
  }

  private static Rational commonDivisor(Rational a, Rational b) {
    if (a.equals(b) || (a.signum() != 0 && b.times(a.pow(-1)).isInteger())) return a;
    BigInteger shared = a.denominator().gcd(b.denominator());
    return Rational.of(
        a.numerator().gcd(b.numerator()), a.denominator().divide(shared).multiply(b.denominator()));
  }

  /** The first of the shares that most terms have; −1 if no two have one. */
  private int mostShared(List<Product> terms) {
    for (Product term : terms) {
      for (int i = 0; i < term.size; i++) counts[term.share(i)]++;
    }
    int best = -1;
    int most = 1;
    for (Product term : terms) {
      for (int i = 0; i < term.size; i++) {
        int share = term.share(i);
        if (counts[share] > most) {
          best = share;
          most = counts[share];
        }
        counts[share] = 0;
      }
    }
    return best;
  }
}
