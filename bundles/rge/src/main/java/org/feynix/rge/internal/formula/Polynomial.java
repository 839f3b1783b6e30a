package org.feynix.rge.internal.formula;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.rge.internal.formula.Product.Scaled;
import org.jspecify.annotations.Nullable;

/**
 * An exact polynomial in couplings, flavour matrices and their traces. In a sum with matrices, a
 * term without any is a multiple of the identity. Equal polynomials of a ring are equal objects.
 */
public final class Polynomial {
  private static final Comparator<Product> PRINTED =
      Comparator.<Product>comparingInt(product -> product.word.length)
          .thenComparing(product -> product.word, Arrays::compare)
          .thenComparing(product -> product.factors, Arrays::compare)
          .thenComparingLong(product -> product.radicand);

  private final Ring ring;
  private final Product[] products;
  private final Rational[] factors;

  private Polynomial(Ring ring, Product[] products, Rational[] factors) {
    this.ring = ring;
    this.products = products;
    this.factors = factors;
  }

  /** Adds up many polynomials or products. */
  public static final class Builder {
    private final Ring ring;

    /** Sorted by their numbers. */
    private Product[] products = new Product[2];

    private Rational[] factors = new Rational[2];
    private int size;

    public Builder(Ring ring) {
      this.ring = ring;
    }

    void add(Product product, Rational factor) {
      int low = 0;
      for (int high = size; low < high; ) {
        int middle = (low + high) >>> 1;
        if (products[middle].number == product.number) {
          factors[middle] = factors[middle].plus(factor);
          return;
        }
        if (products[middle].number < product.number) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      if (size == products.length) {
        products = Arrays.copyOf(products, 2 * size);
        factors = Arrays.copyOf(factors, 2 * size);
      }
      System.arraycopy(products, low, products, low + 1, size - low);
      System.arraycopy(factors, low, factors, low + 1, size - low);
      products[low] = product;
      factors[low] = factor;
      size++;
    }

    public void add(Polynomial summand) {
      for (int i = 0; i < summand.products.length; i++) {
        add(summand.products[i], summand.factors[i]);
      }
    }

    public void addProduct(Polynomial a, Polynomial b) {
      for (int i = 0; i < a.products.length; i++) {
        for (int j = 0; j < b.products.length; j++) {
          Scaled product = ring.multiply(a.products[i], b.products[j]);
          add(product.product(), a.factors[i].times(b.factors[j]).times(product.factor()));
        }
      }
    }

    public Polynomial build() {
      int kept = 0;
      for (int i = 0; i < size; i++) {
        if (factors[i].signum() == 0) continue;
        products[kept] = products[i];
        factors[kept++] = factors[i];
      }
      size = kept;
      return new Polynomial(ring, Arrays.copyOf(products, size), Arrays.copyOf(factors, size));
    }
  }

  public boolean isZero() {
    return products.length == 0;
  }

  /** Whether it has no couplings. */
  public boolean isNumber() {
    return Arrays.stream(products).allMatch(term -> term.factors.length + term.word.length == 0);
  }

  public Polynomial plus(Polynomial other) {
    Builder sum = new Builder(ring);
    sum.add(this);
    sum.add(other);
    return sum.build();
  }

  public Polynomial minus(Polynomial other) {
    return plus(other.negate());
  }

  public Polynomial negate() {
    return times(Rational.MINUS_ONE);
  }

  public Polynomial times(Rational factor) {
    if (factor.signum() == 0) return ring.number(0);
    Rational[] scaled = new Rational[factors.length];
    for (int i = 0; i < scaled.length; i++) scaled[i] = factors[i].times(factor);
    return new Polynomial(ring, products, scaled);
  }

  /** The product, with the matrices of this one on the left. */
  public Polynomial times(Polynomial other) {
    Builder product = new Builder(ring);
    product.addProduct(this, other);
    return product.build();
  }

  /** A power that is not negative. */
  public Polynomial pow(int exponent) {
    return exponent == 0 ? ring.number(1) : times(pow(exponent - 1));
  }

  public Polynomial conjugate() {
    return map(ring::conjugate);
  }

  public Polynomial transpose() {
    return map(ring::transpose);
  }

  /** The trace of a matrix with so many rows. */
  public Polynomial trace(int size) {
    return map(product -> ring.trace(product, size));
  }

  private Polynomial map(Function<Product, Scaled> change) {
    Builder sum = new Builder(ring);
    for (int i = 0; i < products.length; i++) {
      Scaled changed = change.apply(products[i]);
      sum.add(changed.product(), factors[i].times(changed.factor()));
    }
    return sum.build();
  }

  /** The inverse of a number other than zero. Each step rids the denominator of one root. */
  public Polynomial inverse() {
    long radicand = 1;
    for (Product product : products) {
      if (product.radicand != 1) radicand = product.radicand;
    }
    if (radicand == 1) return ring.number(factors[0].pow(-1));
    long prime = 2;
    while (radicand > 0 && radicand % prime != 0) prime++;
    long flipped = prime;
    Polynomial partner =
        radicand < 0
            ? conjugate()
            : map(term -> new Scaled(term, Rational.of(term.radicand % flipped == 0 ? -1 : 1)));
    return partner.times(times(partner).inverse());
  }

  /** The number that multiplies each product of couplings. */
  public Map<Polynomial, Polynomial> coefficients() {
    Map<Polynomial, Polynomial> coefficients = new LinkedHashMap<>();
    Product one = ring.number(1).products[0];
    for (int i = 0; i < products.length; i++) {
      coefficients.merge(
          ring.of(new Scaled(ring.withRadicand(products[i], 1), Rational.ONE)),
          ring.of(new Scaled(ring.withRadicand(one, products[i].radicand), factors[i])),
          Polynomial::plus);
    }
    return coefficients;
  }

  /** The formula of a number, or of a matrix without a multiple of the identity. */
  public Expr toExpr() {
    return toExpr(1);
  }

  /** The formula of a matrix with so many rows. Terms with the same matrices are collected. */
  public Expr toExpr(int size) {
    Map<Product, Rational> sorted = new TreeMap<>(PRINTED);
    for (int i = 0; i < products.length; i++) sorted.put(products[i], factors[i]);
    Map<Expr, List<Expr>> byWord = new LinkedHashMap<>();
    sorted.forEach(
        (product, factor) ->
            byWord
                .computeIfAbsent(
                    size > 1 && product.word.length == 0
                        ? call("IdentityMatrix", integer(size))
                        : ring.written(product.word),
                    word -> new ArrayList<>())
                .add(Exprs.times(factor, Exprs.times(ring.coefficient(product)))));
    List<Expr> terms = new ArrayList<>();
    byWord.forEach((word, coefficient) -> terms.add(Exprs.times(Exprs.plus(coefficient), word)));
    return Exprs.plus(terms);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Polynomial that
        && Arrays.equals(products, that.products)
        && Arrays.equals(factors, that.factors);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(products) + Arrays.hashCode(factors);
  }

  @Override
  public String toString() {
    return Notation.text(toExpr());
  }
}
