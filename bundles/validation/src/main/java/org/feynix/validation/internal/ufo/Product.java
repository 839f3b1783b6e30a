package org.feynix.validation.internal.ufo;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;

/**
 * One term of a colour or Lorentz structure as UFO writes it: a number, formulas and tensors.
 * Positive indices are legs, and negative ones are summed.
 */
record Product(Complex weight, List<Expr> formulas, List<Tensor> tensors) {
  static final Product ONE = new Product(Complex.ONE, List.of(), List.of());

  /** A tensor such as {@code Gamma(3,2,-1)}. */
  record Tensor(String name, List<Integer> indices) {
    Tensor(String name, Integer... indices) {
      this(name, List.of(indices));
    }

    int index(int slot) {
      return indices.get(slot);
    }

    Tensor renamed(IntUnaryOperator change) {
      return new Tensor(name, indices.stream().map(change::applyAsInt).toList());
    }
  }

  static Product of(Complex weight, Tensor... tensors) {
    return new Product(weight, List.of(), List.of(tensors));
  }

  Product times(Product other) {
    return new Product(
        weight.times(other.weight),
        Stream.concat(formulas.stream(), other.formulas.stream()).toList(),
        Stream.concat(tensors.stream(), other.tensors.stream()).toList());
  }
}
