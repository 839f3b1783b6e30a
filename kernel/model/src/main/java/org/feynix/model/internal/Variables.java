package org.feynix.model.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.Variable;
import org.feynix.model.internal.ParameterTable.Component;

/** Applies definitions and restrictions to the components, and orders those that remain. */
final class Variables {
  private final Session session;
  private final Map<Expr, Component> components;
  private final Map<Expr, Double> inputs;
  private final Contractions contractions;
  private final Map<Expr, Expr> aliases = new HashMap<>();
  private final Map<Expr, Expr> replaced = new HashMap<>();
  private final Map<Expr, Expr> resolved = new HashMap<>();
  private final Map<Expr, Variable> ordered = new LinkedHashMap<>();
  private final Map<Expr, FeynixException> undefined = new LinkedHashMap<>();
  private final Set<Expr> inProgress = new LinkedHashSet<>();
  private final Set<Expr> resolving = new HashSet<>();

  /**
   * {@code rules} are the restrictions, then the definitions. Names in {@code fields} are no
   * aliases.
   */
  Variables(
      Session session,
      Map<Expr, Component> components,
      List<Expr> rules,
      Map<Expr, Double> inputs,
      Set<String> fields) {
    this.session = session;
    this.components = components;
    this.inputs = inputs;
    this.contractions = new Contractions(session, components.keySet());
    components.forEach(
        (symbol, component) -> {
          Expr name = symbol(component.variable().name());
          if (component.alias()) {
            replaced.put(symbol, component.variable().value());
          } else if (!components.containsKey(name) && !fields.contains(name.name())) {
            aliases.putIfAbsent(name, symbol);
          }
        });
    applyRules(rules);
    Faults faults = new Faults(session);
    // A cycle is reported once, from the first of its members.
    faults.each(
        components.keySet(),
        symbol -> {
          if (!resolving.contains(symbol)) resolve(symbol);
        });
    faults.raise();
    faults.each(
        components.keySet(),
        symbol -> {
          if (component(symbol).variable().isInput() && !replaced.containsKey(symbol)) {
            ordered.put(symbol, input(component(symbol)));
          }
        });
    faults.each(
        components.keySet(),
        symbol -> {
          Component component = component(symbol);
          // A scalar with a definition is gone from the vertices, but stays in the list of
          // parameters.
          boolean listed =
              symbol instanceof Symbol
                  && !component.variable().isInput()
                  && !component.origin().rules("Definitions").isEmpty()
                  && !component.alias();
          if (!replaced.containsKey(symbol)
              || (listed && isFormula(resolve(symbol).orElseThrow()))) {
            visit(symbol);
          }
        });
    faults.raise();
    aliases.keySet().forEach(this::resolve);
  }

  Map<Expr, Variable> ordered() {
    return Collections.unmodifiableMap(ordered);
  }

  /** The internal parameters that have no value, with the fault to raise if one of them is used. */
  Map<Expr, FeynixException> undefined() {
    return Collections.unmodifiableMap(undefined);
  }

  /** Every component and output name, in terms of what remains. */
  Map<Expr, Expr> resolved() {
    return Collections.unmodifiableMap(resolved);
  }

  private void applyRules(List<Expr> rules) {
    Map<String, List<Expr>> byName = new HashMap<>();
    for (Expr rule : rules) {
      if (Stream.of("Times", "Plus", "Power", "Dot").anyMatch(rule.arg(0)::is)) continue;
      rule.arg(0)
          .symbols()
          .forEach(name -> byName.computeIfAbsent(name, key -> new ArrayList<>()).add(rule));
    }
    Stream.concat(
            components.keySet().stream(),
            aliases.keySet().stream().sorted(Comparator.comparing(Expr::name)))
        .collect(Collectors.groupingBy(Expr::name, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (name, symbols) -> {
              List<Expr> relevant = byName.get(name);
              if (relevant == null) return;
              List<Expr> results =
                  session.evaluate(call("ReplaceAll", list(symbols), list(relevant))).args();
              for (int i = 0; i < symbols.size(); i++) {
                if (!results.get(i).equals(symbols.get(i))) {
                  replaced.put(
                      aliases.getOrDefault(symbols.get(i), symbols.get(i)), results.get(i));
                }
              }
            });
  }

  private Optional<Expr> resolve(Expr written) {
    Expr symbol = aliases.getOrDefault(written, written);
    if (!components.containsKey(symbol)) return Optional.empty();
    Expr result = resolved.get(symbol);
    if (result == null) {
      if (!resolving.add(symbol)) {
        throw component(symbol)
            .origin()
            .fault("Definitions", "the definition of " + symbol + " refers to itself");
      }
      Expr replacement = replaced.get(symbol);
      result = replacement == null ? symbol : substitute(replacement);
    }
    resolved.put(symbol, result);
    resolved.put(written, result);
    return Optional.of(result);
  }

  private Expr substitute(Expr formula) {
    Expr bare =
        Conditions.withBranchesEvaluated(formula, session::evaluate)
            .replace(part -> part.is("Index", 2) ? Optional.of(part.arg(1)) : Optional.empty());
    Expr result =
        contractions
            .summed(bare)
            .replace(
                part ->
                    part.is("HC", 1)
                        ? Optional.of(call("Conjugate", substitute(part.arg(0))))
                        : resolve(part));
    return Conditions.asFunctions(result.equals(formula) ? formula : session.evaluate(result));
  }

  private boolean isFormula(Expr formula) {
    return !Formulas.leaves(formula).isEmpty()
        && components.keySet().containsAll(Formulas.leaves(formula));
  }

  private Component component(Expr symbol) {
    return Objects.requireNonNull(components.get(symbol));
  }

  private Variable input(Component component) {
    Variable declared = component.variable();
    Double changed = inputs.get(declared.symbol());
    if (changed != null) return withValue(declared, new Real(changed));
    if (!component.valued()
        && declared.symbol() instanceof Call
        && component.origin().get("Value").isPresent()) {
      warnOfMissingValue(component);
    }
    Complex number = number(declared.symbol(), new HashSet<>());
    if (!number.isFinite()) {
      throw component
          .origin()
          .fault("Value", "the value of the input " + declared.symbol() + " is not finite");
    }
    if (number.im() != 0 && !declared.complex()) {
      throw component
          .origin()
          .fault(
              "Value",
              "the input " + declared.symbol() + " must be real, but is " + declared.value());
    }
    return withValue(
        declared,
        declared.value() instanceof Rational exact && exact.isInteger() ? exact : number.toExpr());
  }

  /** An input's default may be written in terms of other parameters; it is then their number. */
  private Complex number(Expr symbol, Set<Expr> path) {
    Component component = component(symbol);
    if (!path.add(symbol)) {
      throw component.origin().fault("Value", "the value of " + symbol + " depends on itself");
    }
    Complex number =
        new Formulas(leaf -> number(known(leaf, component), path), 0)
            .evaluate(substitute(component.variable().value()));
    path.remove(symbol);
    return number;
  }

  private void visit(Expr symbol) {
    if (ordered.containsKey(symbol) || undefined.containsKey(symbol)) return;
    Component component = component(symbol);
    if (!inProgress.add(symbol)) {
      FeynixException cycle =
          component
              .origin()
              .fault(
                  "Value",
                  "the value of "
                      + symbol
                      + " depends on itself, through "
                      + inProgress.stream().dropWhile(other -> !other.equals(symbol)).toList());
      inProgress.forEach(member -> undefined.put(member, cycle));
      inProgress.clear();
      throw cycle;
    }
    if (!component.valued()
        && !replaced.containsKey(symbol)
        && component.origin().get("Value").isPresent()) {
      warnOfMissingValue(component);
    }
    Expr value = substitute(replaced.getOrDefault(symbol, component.variable().value()));
    for (Expr leaf : Formulas.leaves(value)) {
      if (components.containsKey(leaf)) visit(leaf);
      FeynixException fault =
          components.containsKey(leaf) ? undefined.get(leaf) : unknown(leaf, component);
      if (fault != null) undefined.putIfAbsent(symbol, fault);
    }
    inProgress.remove(symbol);
    if (!undefined.containsKey(symbol)) ordered.put(symbol, withValue(component.variable(), value));
  }

  private static void warnOfMissingValue(Component component) {
    component.origin().warn("Value", component.variable().symbol() + " has no value; taking 1");
  }

  private Expr known(Expr leaf, Component user) {
    if (!components.containsKey(leaf)) throw unknown(leaf, user);
    return leaf;
  }

  private FeynixException unknown(Expr leaf, Component user) {
    String where = " in the value of " + user.variable().symbol();
    if (leaf.is("DirectedInfinity") || leaf.isSymbol("Indeterminate")) {
      return user.origin().fault("Value", "division by zero" + where);
    }
    Set<String> names = components.keySet().stream().map(Expr::name).collect(Collectors.toSet());
    if (names.contains(leaf.name())) {
      return user.origin()
          .fault(leaf.name(), leaf + where + " is not a component of " + leaf.name());
    }
    return user.origin()
        .fault(
            leaf.name(),
            (leaf instanceof Call ? "unknown function " + leaf.name() : "unknown symbol " + leaf)
                + where
                + Spelling.hint(leaf.name(), names));
  }

  private static Variable withValue(Variable variable, Expr value) {
    return new Variable(
        variable.symbol(),
        variable.name(),
        variable.complex(),
        value,
        variable.entry(),
        variable.orders(),
        variable.tex(),
        variable.description());
  }
}
