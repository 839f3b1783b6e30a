package org.feynix.rge.internal.reading;

import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.model.Parameter;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Scalar;

/** What the parameters in coefficients stand for. */
public record Values(Model model) {
  private static final double ROUNDING = 1e-12;

  public Complex of(Scalar coefficient) {
    return coefficient.isZero() ? Complex.ZERO : of(coefficient.toExpr());
  }

  /** The value of a formula, in which an undeclared mass is 1. */
  public Complex of(Expr formula) {
    Set<Expr> undeclared = Formulas.leaves(formula);
    undeclared.removeIf(leaf -> !isUnknown(leaf));
    return model.value(
        formula.replace(
            part -> undeclared.contains(part) ? Optional.of(Rational.ONE) : Optional.empty()));
  }

  boolean isUnknown(Expr leaf) {
    return !model.undefined().containsKey(leaf) && model.resolve(leaf).isEmpty();
  }

  /** Whether two coefficients are equal, if only at the inputs. */
  public boolean agree(Scalar a, Scalar b) {
    return a.equals(b) || of(a).minus(of(b)).abs() <= ROUNDING * of(a).abs();
  }

  /** Whether definitions or restrictions make a coefficient zero for all inputs. */
  public boolean vanishes(Scalar coefficient) {
    Expr formula = coefficient.toExpr().replace(model::resolve);
    return model.variables().keySet().containsAll(Formulas.leaves(formula))
        && model.vanishes(formula);
  }

  /** The coefficient with some parameters replaced by what they are in the inputs. */
  Scalar expanded(Scalar coefficient, Predicate<Expr> chosen) {
    if (coefficient.atoms().stream()
        .flatMap(atom -> Formulas.leaves(atom).stream())
        .noneMatch(chosen)) {
      return coefficient;
    }
    return Scalar.of(coefficient.toExpr(), leaf -> chosen.test(leaf) ? inInputs(leaf) : atom(leaf));
  }

  private Scalar inInputs(Expr leaf) {
    Expr resolved = model.resolve(leaf).orElse(leaf);
    Variable variable = model.variables().get(leaf);
    if (!resolved.equals(leaf)) return Scalar.of(resolved, this::inInputs);
    return variable == null || variable.isInput()
        ? atom(leaf)
        : Scalar.of(variable.value(), this::inInputs);
  }

  /** A parameter or component as it stands. */
  public Scalar atom(Expr leaf) {
    Variable variable = model.variables().get(leaf);
    Parameter parameter = model.parameters().get(leaf.name());
    return Scalar.atom(
        leaf, variable != null ? !variable.complex() : parameter == null || !parameter.complex());
  }
}
