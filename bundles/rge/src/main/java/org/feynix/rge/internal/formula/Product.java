package org.feynix.rge.internal.formula;

import java.util.HashMap;
import java.util.Map;
import org.feynix.api.expr.Rational;
import org.jspecify.annotations.Nullable;

/**
 * A root, times commuting factors, times a word of matrices. A {@link Ring} makes each only once,
 * so they are compared by identity.
 */
final class Product {
  /** A product with a rational factor. */
  record Scaled(Product product, Rational factor) {}

  /** The square-free number under the root, which is negative for an imaginary one. */
  final long radicand;

  final int[] factors;
  final int[] word;
  final int number;
  final Map<Product, Scaled> multiples = new HashMap<>(4);

  Product(long radicand, int[] factors, int[] word, int number) {
    this.radicand = radicand;
    this.factors = factors;
    this.word = word;
    this.number = number;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return number;
  }
}
