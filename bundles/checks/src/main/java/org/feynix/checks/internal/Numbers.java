package org.feynix.checks.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/** Values at the present inputs, and how they are shown. What has no value is not a number. */
final class Numbers {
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

  Complex of(Expr formula) {
    return present.evaluate(formula);
  }

  Complex of(Scalar coupling) {
    return of(coupling.toExpr());
  }

  /** How far the terms of a sum are from cancelling, between 0 and 1. */
  double remainder(Scalar sum) {
    double size = sum.terms().stream().mapToDouble(term -> of(term).abs()).sum();
    return size == 0 ? 0 : of(sum).abs() / size;
  }

  /** Whether a formula depends on a variable, however indirectly. */
  boolean dependsOn(Expr formula, Expr variable) {
    return Formulas.leaves(formula).stream()
        .anyMatch(leaf -> dependencies(leaf).contains(variable));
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

  static String show(double value) {
    if (!Double.isFinite(value)) return Double.toString(value);
    BigDecimal rounded = new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
    return Math.abs(value) < 1e9 && Math.abs(value) >= 1e-4
        ? rounded.toPlainString()
        : rounded.toString().toLowerCase(Locale.ROOT);
  }

  static String show(Complex value) {
    if (Math.abs(value.im()) <= 1e-9 * value.abs()) return show(value.re());
    if (Math.abs(value.re()) <= 1e-9 * value.abs()) return show(value.im()) + " I";
    return show(value.re()) + (value.im() < 0 ? " - " : " + ") + show(Math.abs(value.im())) + " I";
  }

  static String show(Vertex vertex) {
    return vertex.legs().stream().map(Leg::symbol).collect(Collectors.joining(" "));
  }

  /** The first few of a list. */
  static String some(List<String> names) {
    int most = 8;
    return names.size() <= most
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, most)) + " and " + (names.size() - most) + " more";
  }
}
