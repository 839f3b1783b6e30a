package org.feynix.checks.internal.run;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/** Values at the present inputs, and how they are shown. What has no value is not a number. */
public final class Numbers {
  public static final String CARD_HINT = "; its inputs are all 1, so is a card missing?";

  private static final double CANCELLATION = 1e-11;

  private final Model model;
  private final Formulas present;
  private final Map<Expr, Set<Expr>> dependencies = new HashMap<>();

  Numbers(Model model) {
    this.model = model;
    Map<Expr, Complex> known = new HashMap<>();
    this.present =
        new Formulas(
            leaf ->
                known.computeIfAbsent(
                    leaf,
                    key ->
                        model.variables().containsKey(key)
                            ? model.value(key)
                            : Complex.of(Double.NaN)),
            CANCELLATION);
  }

  public Complex of(Expr formula) {
    return present.evaluate(formula);
  }

  public Complex of(Scalar coupling) {
    return of(coupling.toExpr());
  }

  /**
   * The value at the model's last test point, which is near the inputs and has no zeros by chance.
   */
  public Complex nearby(Expr formula) {
    return model.testPoints().get(model.testPoints().size() - 1).evaluate(formula);
  }

  /**
   * Whether a formula is of second or higher order in some input. A model that is expanded in a
   * small parameter leaves such remainders.
   */
  public boolean isOfHigherOrder(Scalar formula) {
    return model.variables().values().stream()
        .filter(Variable::isInput)
        .map(Variable::symbol)
        .filter(dependencies(formula)::contains)
        .anyMatch(
            input -> {
              double larger = scaled(formula.toExpr(), input, 2e-3);
              return larger < 1e-3 * of(formula).abs()
                  && larger > 3.5 * scaled(formula.toExpr(), input, 1e-3);
            });
  }

  private double scaled(Expr formula, Expr input, double factor) {
    Map<Expr, Complex> values = new HashMap<>();
    Formulas point = new Formulas(leaf -> values.getOrDefault(leaf, Complex.of(Double.NaN)), 0);
    model
        .variables()
        .forEach(
            (symbol, variable) ->
                values.put(
                    symbol,
                    point.evaluate(variable.value()).times(symbol.equals(input) ? factor : 1)));
    return point.evaluate(formula).abs();
  }

  /**
   * Whether all inputs of a formula are 1, as they are in a model that expects its values from a
   * card.
   */
  public boolean awaitsCard(Expr formula) {
    List<Variable> inputs =
        dependencies(Scalar.atom(formula, false)).stream()
            .flatMap(symbol -> Stream.ofNullable(model.variables().get(symbol)))
            .filter(Variable::isInput)
            .toList();
    return inputs.size() > 1
        && inputs.stream().allMatch(input -> input.value().equals(Rational.ONE));
  }

  /** How far the terms of a sum are from cancelling, between 0 and 1. */
  public double remainder(Scalar sum) {
    double size = sum.terms().stream().mapToDouble(term -> of(term).abs()).sum();
    return size == 0 ? 0 : of(sum).abs() / size;
  }

  /** The variables that a coupling depends on, however indirectly. */
  public Set<Expr> dependencies(Scalar coupling) {
    Set<Expr> found = new HashSet<>();
    coupling
        .atoms()
        .forEach(atom -> Formulas.leaves(atom).forEach(leaf -> found.addAll(dependencies(leaf))));
    return found;
  }

  private Set<Expr> dependencies(Expr symbol) {
    Set<Expr> found = dependencies.get(symbol);
    if (found == null) {
      found = new HashSet<>(Set.of(symbol));
      Variable variable = model.variables().get(symbol);
      if (variable != null) {
        for (Expr leaf : Formulas.leaves(variable.value())) found.addAll(dependencies(leaf));
      }
      dependencies.put(symbol, found);
    }
    return found;
  }

  public static String show(double value) {
    if (!Double.isFinite(value)) return Double.toString(value);
    BigDecimal rounded = new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
    return Math.abs(value) < 1e9 && Math.abs(value) >= 1e-4
        ? rounded.toPlainString()
        : rounded.toString().toLowerCase(Locale.ROOT);
  }

  public static String show(Complex value) {
    if (Math.abs(value.im()) <= 1e-6 * value.abs()) return show(value.re());
    if (Math.abs(value.re()) <= 1e-6 * value.abs()) return show(value.im()) + " I";
    return show(value.re()) + (value.im() < 0 ? " - " : " + ") + show(Math.abs(value.im())) + " I";
  }

  public static String show(Vertex vertex) {
    return vertex.legs().stream().map(Leg::symbol).collect(Collectors.joining(" "));
  }

  /** The first few of a list. */
  public static String some(List<String> names) {
    int most = 8;
    return names.size() <= most
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, most)) + " and " + (names.size() - most) + " more";
  }
}
