package org.feynix.rules.internal.lagrangian;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Sum;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.Model;
import org.feynix.api.model.Parameter;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Scalar;
import org.feynix.rules.internal.writing.Writer;

/** What the symbols and tensor components in coefficients are: variables, values or unknowns. */
public final class Coefficients {
  private final Algebra algebra;
  private final Model model;
  private final Map<Expr, Boolean> symbols;
  private final boolean keepsParameters;
  private final Map<Factor, Scalar> components = new HashMap<>();
  private final Map<Expr, Set<Expr>> unknowns = new ConcurrentHashMap<>();

  Coefficients(Algebra algebra, Map<Expr, Boolean> symbols, boolean keepsParameters) {
    this.keepsParameters = keepsParameters;
    this.algebra = algebra;
    this.model = algebra.model();
    this.symbols = symbols;
  }

  /** What counts as a variable besides those of the model, and whether it is real. */
  public Map<Expr, Boolean> symbols() {
    return symbols;
  }

  Scalar variable(Expr symbol) {
    if (model.formFactors().containsKey(symbol)) {
      return Scalar.atom(symbol, !model.formFactors().get(symbol).complex());
    }
    Variable variable = model.variables().get(symbol);
    Parameter parameter = model.parameters().get(symbol.name());
    if (variable == null && keepsParameters && parameter != null) {
      return Scalar.atom(symbol, !parameter.complex());
    }
    return Scalar.atom(
        symbol, variable == null ? symbols.getOrDefault(symbol, false) : !variable.complex());
  }

  /** As {@link Model#resolve}, but a parameter without a value stays, as an unknown. */
  Optional<Expr> resolve(Expr component) {
    return model.undefined().containsKey(component)
        ? Optional.of(component)
        : model
            .resolve(component)
            .map(
                value ->
                    keepsParameters && model.parameters().containsKey(component.name())
                        ? component
                        : value);
  }

  public boolean isVariable(Expr symbol) {
    return model.variables().containsKey(symbol)
        || model.formFactors().containsKey(symbol)
        || symbols.containsKey(symbol);
  }

  /** The value of a parameter or formula whose indices all have values. */
  Scalar component(Factor factor) {
    Scalar value = components.get(factor);
    if (value == null) {
      algebra.freeze().missed();
      List<Expr> indices = factor.indices().<Expr>mapToObj(Exprs::integer).toList();
      if (factor.head().meaning() instanceof Head.Component component) {
        Expr symbol = call(component.parameter().name(), indices);
        Expr resolved =
            resolve(symbol)
                .orElseThrow(
                    () ->
                        algebra
                            .culprits()
                            .fault(
                                symbol(symbol.name()),
                                symbol,
                                "an index of " + symbol + " is out of range"));
        value = resolved.equals(symbol) ? variable(symbol) : algebra.scalar(resolved);
        if (component.conjugate()) value = value.conjugate();
      } else {
        value = algebra.scalar(Writer.write(factor.head(), indices));
      }
      components.put(factor, value);
    }
    return value;
  }

  /** exp(i φ power), where λᶜ = exp(i φ) λ. */
  public Scalar majoranaPhase(FieldClass field, Rational power) {
    Expr phase = field.options().get("MajoranaPhase");
    if (phase == null) return Scalar.ONE;
    algebra.freeze().missed();
    return algebra.scalar(algebra.session().evaluate(call("Exp", times(Exprs.I, power, phase))));
  }

  /**
   * The sum with unknown symbols taken as real. They are refused unless they cancel, as the small
   * quantity of a series does, which may stand both inside and outside of {@code Conjugate}.
   */
  public Sum withRealUnknowns(Sum sum) {
    Sum.Builder result = algebra.sum();
    sum.terms()
        .forEach(
            (term, coefficient) ->
                result.addCanonical(
                    term,
                    unknowns(coefficient).isEmpty()
                        ? coefficient
                        : Scalar.of(
                            coefficient.toExpr(),
                            leaf -> isVariable(leaf) ? variable(leaf) : Scalar.atom(leaf, true))));
    return result.build();
  }

  /** The parts of a coefficient that are neither variables nor functions of them. */
  public List<Expr> unknowns(Scalar coefficient) {
    List<Expr> found = new ArrayList<>();
    for (Expr atom : coefficient.atoms()) {
      found.addAll(
          unknowns.computeIfAbsent(
              atom,
              key -> {
                if (algebra.vocabulary().hasField(key)
                    && Formulas.isOperation(key)
                    && !key.is("Conjugate")) {
                  return Set.of(key);
                }
                Set<Expr> leaves = Formulas.leaves(key);
                leaves.removeIf(this::isVariable);
                return leaves;
              }));
    }
    return found;
  }
}
