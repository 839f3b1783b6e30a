package org.feynix.model.internal;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Text;
import org.feynix.api.model.FormFactor;

/** Turns the entries of {@code M$FormFactors} into form factors. */
final class FormFactorReader {
  /** Products of momenta in GeV², on both sides of any threshold. */
  private static final List<Double> PRODUCTS = List.of(-1e9, -1e4, -0.01, 0.01, 1e4, 1e9);

  private static final double ROUNDING = 1e-12;

  private FormFactorReader() {}

  static Map<Expr, FormFactor> read(List<Declaration> declarations, Variables variables) {
    Map<Expr, FormFactor> formFactors = new LinkedHashMap<>();
    for (Declaration declaration : declarations) {
      declaration.warnOfUnknownOptions(
          Set.of("Particles", "ComplexParameter", "Value", "ParameterName", "Description", "TeX"));
      List<String> particles =
          declaration.require("Particles").items().stream().map(Expr::toString).toList();
      Expr value =
          declaration
              .require("Value")
              .replace(part -> Optional.ofNullable(variables.resolved().get(part)));
      for (Expr leaf : value instanceof Text ? Set.<Expr>of() : Formulas.leaves(value)) {
        boolean product =
            leaf.is("SP", 2)
                && leaf.args().stream()
                    .allMatch(
                        leg ->
                            leg.intValue().orElse(0) >= 1
                                && leg.intValue().orElse(0) <= particles.size());
        if (!product && !variables.ordered().containsKey(leaf)) {
          throw declaration.fault(
              "Value", leaf + " is neither a parameter nor SP[i, j] of two of the Particles");
        }
      }
      formFactors.put(
          declaration.label(),
          new FormFactor(
              declaration.get("ParameterName").orElse(declaration.label()).text(),
              particles,
              isComplex(declaration, value, variables),
              value));
    }
    return Collections.unmodifiableMap(formFactors);
  }

  /** A value that can be complex makes it so, or its square would stand for its squared size. */
  private static boolean isComplex(Declaration declaration, Expr value, Variables variables) {
    if (declaration.flag("ComplexParameter", false)) return true;
    if (value instanceof Text) return false;
    Points points = new Points(variables.ordered());
    Set<Boolean> complex = new HashSet<>();
    for (Formulas point :
        List.of(points.present(), points.tests().get(points.tests().size() - 1))) {
      for (double product : PRODUCTS) {
        Complex z =
            new Formulas(leaf -> leaf.is("SP") ? Complex.of(product) : point.evaluate(leaf), 0)
                .evaluate(value);
        if (z.isFinite()) complex.add(Math.abs(z.im()) > ROUNDING * z.abs());
      }
    }
    if (complex.contains(true) && declaration.get("ComplexParameter").isPresent()) {
      declaration.warn(
          "ComplexParameter", "it is declared real, but its value can be complex; taking it so");
    }
    return complex.contains(true);
  }
}
