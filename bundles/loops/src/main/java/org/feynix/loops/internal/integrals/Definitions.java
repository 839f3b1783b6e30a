package org.feynix.loops.internal.integrals;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Scalar;

/** Gives formulas names, which no variable of the model has in any case of letters. */
public final class Definitions {
  private final Model model;
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> counts = new HashMap<>();
  private final Map<List<Object>, Variable> byFormula = new LinkedHashMap<>();

  public Definitions(Model model) {
    this.model = model;
    for (Variable variable : model.variables().values()) {
      taken.add(variable.name().toLowerCase(Locale.ROOT));
      taken.add(variable.symbol().name().toLowerCase(Locale.ROOT));
    }
  }

  /** A symbol for a formula without interaction orders; a number or symbol stands for itself. */
  public Expr define(String stem, Expr formula, String description) {
    return formula.args().isEmpty() ? formula : define(stem, formula, Map.of(), description);
  }

  /**
   * What stands in a coupling for a polynomial with {@link Conditions}: a symbol, unless it is one
   * plain term that has these orders by itself.
   */
  public Scalar abbreviate(
      String stem, Scalar value, Map<String, Rational> orders, String description) {
    Expr formula = Conditions.formula(value);
    if (formula.equals(Rational.ZERO)) return Scalar.ZERO;
    boolean plain =
        value.terms().size() == 1
            && model.variables().keySet().containsAll(Formulas.leaves(formula))
            && !formula.contains(part -> part.is("cond"));
    return plain && model.orders(formula).equals(orders)
        ? value
        : Scalar.atom(define(stem, formula, orders, description), false);
  }

  /** Equal formulas share one symbol. */
  private Expr define(String stem, Expr formula, Map<String, Rational> orders, String description) {
    return byFormula
        .computeIfAbsent(
            List.of(formula, orders),
            key ->
                variable(fresh(stem.replaceAll("[^A-Za-z0-9]", "")), formula, orders, description))
        .symbol();
  }

  /** A number whose name another program knows it by. */
  Expr defineExactly(String name, Rational value, String description) {
    if (!taken.add(name.toLowerCase(Locale.ROOT))) {
      throw new FeynixException(
          "the counterterms need the name " + name + "; give the model's parameter another");
    }
    byFormula.put(List.of(name), variable(name, value, Map.of(), description));
    return symbol(name);
  }

  private static Variable variable(
      String name, Expr formula, Map<String, Rational> orders, String description) {
    boolean complex = !(formula instanceof Rational);
    return new Variable(
        symbol(name), name, complex, formula, Optional.empty(), orders, symbol(name), description);
  }

  private String fresh(String stem) {
    while (true) {
      String name = stem + "x" + counts.merge(stem, 1, Integer::sum);
      if (taken.add(name.toLowerCase(Locale.ROOT))) return name;
    }
  }

  /** The definitions that these symbols need, each after those that it depends on. */
  public List<Variable> neededBy(Set<Expr> symbols) {
    Set<Expr> needed = new HashSet<>(symbols);
    List<Variable> variables = new ArrayList<>(byFormula.values());
    Collections.reverse(variables);
    List<Variable> kept = new ArrayList<>();
    for (Variable variable : variables) {
      if (!needed.contains(variable.symbol())) continue;
      kept.add(variable);
      needed.addAll(Formulas.leaves(variable.value()));
    }
    Collections.reverse(kept);
    return kept;
  }
}
