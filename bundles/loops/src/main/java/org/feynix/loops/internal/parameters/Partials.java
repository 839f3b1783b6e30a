package org.feynix.loops.internal.parameters;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Scalar;
import org.feynix.loops.internal.integrals.Conditions;

/** Derivatives by the variables of a model. A complex variable and its conjugate count as two. */
public final class Partials {
  private final Model model;
  private final Map<Expr, Map<Expr, Expr>> known = new HashMap<>();

  public Partials(Model model) {
    this.model = model;
  }

  /** The derivatives of a coupling that are not zero. */
  public Map<Expr, Scalar> of(Scalar coupling) {
    Map<Expr, Scalar> partials = new LinkedHashMap<>();
    for (Expr atom : coupling.atoms()) {
      Map<Expr, Expr> inner = of(atom);
      if (inner.isEmpty()) continue;
      Scalar base = Scalar.atom(atom, isReal(atom));
      List<Scalar> terms = new ArrayList<>();
      coupling
          .byPowersOf(atom)
          .forEach((n, factor) -> terms.add(factor.times(Rational.of(n)).times(base.pow(n - 1))));
      Scalar outer = Scalar.sum(terms);
      inner.forEach(
          (variable, partial) ->
              partials.merge(variable, outer.times(scalar(partial)), Scalar::plus));
    }
    return partials;
  }

  public Scalar scalar(Expr formula) {
    return Scalar.of(formula, leaf -> Scalar.atom(leaf, isReal(leaf)));
  }

  private boolean isReal(Expr leaf) {
    Variable variable = model.variables().get(leaf);
    return variable != null && !variable.complex();
  }

  /** The derivatives of the formula of a derived variable, or of its conjugate. */
  public Map<Expr, Expr> ofDefinition(Expr leaf) {
    boolean conjugate = leaf.is("Conjugate", 1);
    Variable variable =
        Objects.requireNonNull(model.variables().get(conjugate ? leaf.arg(0) : leaf));
    if (variable.isInput()) return Map.of();
    return of(conjugate ? call("Conjugate", variable.value()) : variable.value());
  }

  public Map<Expr, Expr> of(Expr formula) {
    Map<Expr, Expr> partials = known.get(formula);
    if (partials == null) {
      partials = derive(formula);
      known.put(formula, partials);
    }
    return partials;
  }

  private Map<Expr, Expr> derive(Expr formula) {
    if (model.variables().containsKey(formula)) return Map.of(formula, Rational.ONE);
    Map<Expr, Expr> sum = new LinkedHashMap<>();
    if (!Formulas.isOperation(formula) || formula.args().isEmpty()) return sum;
    Expr z = formula.arg(0);
    Expr bar = call("Conjugate", z);
    switch (formula.headName()) {
      case "Conjugate" ->
          of(z).forEach((variable, partial) -> sum.put(conjugate(variable), conjugate(partial)));
      case "Re" -> add(sum, Rational.HALF, plus(z, bar));
      case "Im" -> add(sum, times(Rational.HALF, Exprs.I), plus(bar, negate(z)));
      case "Abs" -> add(sum, times(Rational.HALF, reciprocal(formula)), times(z, bar));
      case "Arg" -> {
        add(sum, times(Rational.of(-1, 2), Exprs.I, reciprocal(z)), z);
        add(sum, times(Rational.HALF, Exprs.I, reciprocal(bar)), bar);
      }
      case "Sign" -> add(sum, times(Exprs.I, formula), call("Arg", z));
      case "cond" -> {
        Set<Expr> variables = new LinkedHashSet<>(of(formula.arg(1)).keySet());
        variables.addAll(of(formula.arg(2)).keySet());
        for (Expr variable : variables) {
          Expr ifZero = of(formula.arg(1)).getOrDefault(variable, Rational.ZERO);
          Expr otherwise = of(formula.arg(2)).getOrDefault(variable, Rational.ZERO);
          sum.put(variable, Conditions.choice(z, ifZero, otherwise));
        }
      }
      default -> {
        for (int i = 0; i < formula.args().size(); i++) {
          if (!of(formula.arg(i)).isEmpty()) add(sum, slope(formula, i), formula.arg(i));
        }
      }
    }
    return sum;
  }

  private void add(Map<Expr, Expr> sum, Expr factor, Expr inner) {
    if (factor.equals(Rational.ZERO)) return;
    of(inner)
        .forEach((variable, partial) -> sum.merge(variable, times(factor, partial), Exprs::plus));
  }

  private Expr conjugate(Expr value) {
    return scalar(value).conjugate().toExpr();
  }

  /** The inverse, or zero at zero, where the function has a corner. */
  private static Expr reciprocal(Expr value) {
    return Conditions.choice(value, Rational.ZERO, inverse(value));
  }

  public static Expr inverse(Expr value) {
    return value instanceof Rational number ? number.pow(-1) : power(value, integer(-1));
  }

  /** The derivative of an analytic function by one of its arguments. */
  private static Expr slope(Expr f, int position) {
    List<Expr> others = new ArrayList<>(f.args());
    Expr z = others.remove(position);
    return switch (f.headName()) {
      case "Plus" -> Rational.ONE;
      case "Times" -> times(others);
      case "Complex" -> position == 0 ? Rational.ONE : Exprs.I;
      case "Power" -> {
        Expr exponent = f.arg(1);
        Expr lower =
            exponent instanceof Rational n
                ? n.plus(Rational.MINUS_ONE)
                : plus(exponent, integer(-1));
        yield position == 0 ? times(exponent, power(z, lower)) : times(f, call("Log", f.arg(0)));
      }
      case "Min", "Max" -> {
        Expr chosen = Conditions.choice(plus(f, negate(z)), Rational.ONE, Rational.ZERO);
        for (Expr earlier : f.args().subList(0, position)) {
          chosen = Conditions.choice(plus(f, negate(earlier)), Rational.ZERO, chosen);
        }
        yield chosen;
      }
      default -> others.isEmpty() ? slope(f) : slope(f, z, others.get(0), position);
    };
  }

  /** Of Log[base, z] and ArcTan[x, y]. */
  private static Expr slope(Expr f, Expr z, Expr other, int position) {
    if (f.is("Log")) {
      return times(
          position == 0 ? negate(f) : Rational.ONE, inverse(times(z, call("Log", f.arg(0)))));
    }
    return times(
        position == 0 ? negate(other) : other, inverse(plus(times(z, z), times(other, other))));
  }

  private static Expr slope(Expr f) {
    Expr z = f.arg(0);
    Expr square = times(f, f);
    return switch (f.headName()) {
      case "Exp" -> f;
      case "Log" -> inverse(z);
      case "Sqrt" -> times(Rational.HALF, inverse(f));
      case "Sin" -> call("Cos", z);
      case "Cos" -> negate(call("Sin", z));
      case "Sinh" -> call("Cosh", z);
      case "Cosh" -> call("Sinh", z);
      case "Tan" -> plus(Rational.ONE, square);
      case "Cot" -> negate(plus(Rational.ONE, square));
      case "Tanh", "Coth" -> plus(Rational.ONE, negate(square));
      case "Sec" -> times(f, call("Tan", z));
      case "Csc" -> negate(times(f, call("Cot", z)));
      case "Sech" -> negate(times(f, call("Tanh", z)));
      case "Csch" -> negate(times(f, call("Coth", z)));
      case "UnitStep", "HeavisideTheta" -> Rational.ZERO;
      default -> inverse(slope(call(f.headName().substring("Arc".length()), f)));
    };
  }
}
