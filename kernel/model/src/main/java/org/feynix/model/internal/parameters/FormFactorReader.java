package org.feynix.model.internal.parameters;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Text;
import org.feynix.api.model.FormFactor;
import org.feynix.api.model.Variable;
import org.feynix.model.internal.declarations.Declaration;

/** Turns the entries of {@code M$FormFactors} into form factors. */
public final class FormFactorReader {
  private FormFactorReader() {}

  public static Map<Expr, FormFactor> read(List<Declaration> declarations, Variables variables) {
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
      if (declaration.get("ComplexParameter").isEmpty()
          && value.contains(part -> isComplex(part, variables))) {
        declaration.warn(
            "Value",
            "its value is complex, but HC takes it as real; choose with ComplexParameter -> True or"
                + " False");
      }
      formFactors.put(
          declaration.label(),
          new FormFactor(
              declaration.get("ParameterName").orElse(declaration.label()).text(),
              particles,
              declaration.flag("ComplexParameter", false),
              value));
    }
    return Collections.unmodifiableMap(formFactors);
  }

  private static boolean isComplex(Expr part, Variables variables) {
    Variable variable = variables.ordered().get(part);
    return part.is("Complex") || part.isSymbol("I") || (variable != null && variable.complex());
  }
}
