package org.feynix.model.internal.parameters;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The values of a model's variables at its inputs, and at the points where identities are tested.
 */
public final class Points {
  /** Far above rounding errors, and far below any ratio of terms at a point without hierarchies. */
  static final double CANCELLATION = 1e-11;

  private final Formulas present;
  private final List<Formulas> tests;
  private final Branches branches;
  private final Predicate<Expr> unset;

  /**
   * At two test points every input is of order one, so that no small ratio can pass for an exact
   * cancellation. The third is near the present inputs, for formulas that vanish only in a region.
   * It takes their branches, since a switch such as cond[x, 1, 0] holds at a single value.
   *
   * @param unset the variables whose value is a mere default, so that they vary like inputs
   */
  public Points(Map<Expr, Variable> variables, Predicate<Expr> unset) {
    this.unset = unset;
    Predicate<Variable> varies =
        variable ->
            variable.isInput()
                || (variable.value().equals(Rational.ONE) && unset.test(variable.symbol()));
    SplittableRandom random = new SplittableRandom(20_131_008);
    UnaryOperator<Complex> generic = value -> Complex.of(random.nextDouble(0.3, 0.95));
    present = point(variables, varies, value -> value, 0, null);
    tests =
        List.of(
            point(variables, varies, generic, CANCELLATION, null),
            point(variables, varies, generic, CANCELLATION, null),
            point(
                variables,
                varies,
                value ->
                    value.abs() == 0
                        ? Complex.of(random.nextDouble(1e-3, 1e-2))
                        : value.times(random.nextDouble(1.001, 1.01)),
                CANCELLATION,
                present));
    branches = new Branches(variables, varies, tests.get(0));
  }

  /** The points of a model that has further variables. */
  public Points of(Map<Expr, Variable> variables) {
    return new Points(variables, unset);
  }

  public Branches branches() {
    return branches;
  }

  public Formulas present() {
    return present;
  }

  public List<Formulas> tests() {
    return tests;
  }

  private static Formulas point(
      Map<Expr, Variable> variables,
      Predicate<Variable> varies,
      UnaryOperator<Complex> input,
      double cancellation,
      @Nullable Formulas branches) {
    Map<Expr, Complex> values = new HashMap<>();
    Formulas free =
        new Formulas(leaf -> values.getOrDefault(leaf, Complex.of(Double.NaN)), cancellation);
    Formulas formulas = branches == null ? free : free.branchingAs(branches);
    variables.forEach(
        (symbol, variable) -> {
          Complex value = formulas.evaluate(variable.value());
          if (varies.test(variable)) {
            value =
                variable.complex() && cancellation > 0
                    ? input.apply(value).times(new Complex(1, input.apply(Complex.ZERO).re()))
                    : input.apply(value);
          }
          values.put(symbol, value);
        });
    return formulas;
  }
}
