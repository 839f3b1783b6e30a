package org.feynix.validation.internal.ufo;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Symbol;

/** Multiplies a structure of UFO out into products of tensors. */
final class Expansion {
  private static final int MOST_TERMS = 1_000_000;
  private static final int HIGHEST_POWER = 16;
  private static final Formulas NUMBERS = new Formulas(leaf -> Complex.of(Double.NaN), 0);

  private final Scope scope;
  private final Map<String, Integer> arities;
  private final Map<String, Expr> abbreviations;
  private final Function<List<Product>, Expr> asScalar;
  private int summed = -10_000;

  /**
   * An expansion of the tensors that have the given numbers of indices.
   *
   * @param abbreviations the Python expressions that form factors stand for
   * @param asScalar turns a sum that stands in a function or denominator into a formula
   */
  Expansion(
      Scope scope,
      Map<String, Integer> arities,
      Map<String, Expr> abbreviations,
      Function<List<Product>, Expr> asScalar) {
    this.scope = scope;
    this.arities = arities;
    this.abbreviations = abbreviations;
    this.asScalar = asScalar;
  }

  /** A summed index that no structure has. */
  int fresh() {
    return --summed;
  }

  List<Product> of(String structure) {
    return expand(
        Python.parse(structure)
            .replace(
                part ->
                    Optional.ofNullable(
                        part instanceof Symbol ? abbreviations.get(part.name()) : null)));
  }

  private boolean isTensor(Expr python) {
    return python.is("Apply") && arities.containsKey(python.arg(0).name());
  }

  private List<Product> expand(Expr python) {
    if (isTensor(python)) return List.of(Product.of(Complex.ONE, tensor(python)));
    if (python.contains(this::isTensor)) {
      if (python.is("Plus")) {
        return python.args().stream().flatMap(term -> expand(term).stream()).toList();
      }
      if (python.is("Times")) return multiply(python.args().stream().map(this::expand).toList());
      int exponent = python.is("Power") ? python.arg(1).intValue().orElse(0) : 0;
      if (exponent > 0 && exponent <= HIGHEST_POWER) {
        List<Product> base = expand(python.arg(0));
        return multiply(
            IntStream.range(0, exponent)
                .mapToObj(i -> base.stream().map(this::closed).toList())
                .toList());
      }
    }
    Expr formula =
        scope.translate(
            python,
            part ->
                !part.equals(python) && part.contains(this::isTensor)
                    ? Optional.of(asScalar.apply(expand(part)))
                    : Optional.empty());
    return List.of(
        Formulas.leaves(formula).isEmpty()
            ? Product.of(NUMBERS.evaluate(formula))
            : new Product(Complex.ONE, List.of(formula), List.of()));
  }

  private Product.Tensor tensor(Expr python) {
    String name = python.arg(0).name();
    List<Integer> indices =
        python.args().stream().skip(1).map(index -> index.intValue().orElse(0)).toList();
    if (indices.contains(0) || !Objects.equals(arities.get(name), indices.size())) {
      throw new FeynixException(
          name + " needs " + arities.get(name) + " indices that are integers other than 0");
    }
    return new Product.Tensor(name, indices);
  }

  /** Each factor of a power has its own copy of the indices that are summed within it. */
  private Product closed(Product product) {
    List<Integer> all =
        product.tensors().stream().flatMap(tensor -> tensor.indices().stream()).toList();
    Map<Integer, Integer> names = new HashMap<>();
    IntUnaryOperator change =
        index ->
            index > 0 || Collections.frequency(all, index) < 2
                ? index
                : names.computeIfAbsent(index, key -> fresh());
    return new Product(
        product.weight(),
        product.formulas(),
        product.tensors().stream().map(tensor -> tensor.renamed(change)).toList());
  }

  static List<Product> multiply(List<List<Product>> sums) {
    List<Product> result = List.of(Product.ONE);
    for (List<Product> sum : sums) {
      if ((long) result.size() * sum.size() > MOST_TERMS) {
        throw new FeynixException("the structure has more than " + MOST_TERMS + " terms");
      }
      result = result.stream().flatMap(a -> sum.stream().map(a::times)).toList();
    }
    return result;
  }
}
