package org.feynix.model.internal.parameters;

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
import org.feynix.api.Diagnostic;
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
import org.feynix.api.model.Parameter;
import org.feynix.api.model.Variable;
import org.feynix.model.internal.declarations.Declaration;
import org.feynix.model.internal.declarations.Faults;
import org.feynix.model.internal.parameters.ParameterTable.Component;

/** Applies definitions and restrictions to the components, and orders those that remain. */
public final class Variables {
  /** Looking for a near miss takes time, and no more faults than this are read. */
  private static final int MOST_HINTS = 50;

  private final Set<String> names;
  private final List<Component> unset = new ArrayList<>();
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
  public Variables(
      Session session,
      Map<Expr, Component> components,
      List<Expr> rules,
      Map<Expr, Double> inputs,
      Set<String> fields) {
    this.session = session;
    this.components = components;
    this.inputs = inputs;
    this.names = components.keySet().stream().map(Expr::name).collect(Collectors.toSet());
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
    if (!undefined.isEmpty()) spreadUndefined();
    components.values().forEach(Variables::reportOverridden);
    madeUp(unset.stream().filter(component -> !awaitsCard(component)).toList())
        .forEach(session.reporter()::report);
    findComplex();
  }

  /** What a definition replaces by something without a value has none either. */
  private void spreadUndefined() {
    Map<Expr, FeynixException> causes = new HashMap<>(undefined);
    undefined.keySet().removeIf(replaced::containsKey);
    resolved.forEach(
        (symbol, formula) ->
            Formulas.leaves(formula).stream()
                .filter(causes::containsKey)
                .findFirst()
                .ifPresent(leaf -> undefined.putIfAbsent(symbol, causes.get(leaf))));
  }

  /** An input without any value is a gap, but one that its declaration misses is a slip. */
  private static boolean awaitsCard(Component component) {
    return component.variable().isInput() && component.origin().get("Value").isEmpty();
  }

  /** See {@link org.feynix.api.model.Model#gaps}. */
  public List<Diagnostic> gaps() {
    List<Diagnostic> gaps =
        madeUp(unset.stream().filter(one -> awaitsCard(one) && !isWidth(one)).toList());
    for (FeynixException fault : new LinkedHashSet<>(undefined.values())) {
      gaps.add(
          new Diagnostic(
              Diagnostic.Kind.DEPARTURE,
              fault.location(),
              fault.getMessage() + "; what depends on it is left out"));
    }
    return gaps;
  }

  public List<Expr> defaultWidths() {
    return unset.stream()
        .filter(one -> awaitsCard(one) && isWidth(one))
        .map(one -> one.variable().symbol())
        .toList();
  }

  private static boolean isWidth(Component component) {
    return component.variable().entry().filter(entry -> entry.block().equals("DECAY")).isPresent();
  }

  /** One diagnostic for each declaration of these components. */
  private static List<Diagnostic> madeUp(List<Component> components) {
    Map<Expr, List<Component>> byOrigin = new LinkedHashMap<>();
    components.forEach(
        one -> byOrigin.computeIfAbsent(one.origin().source(), key -> new ArrayList<>()).add(one));
    List<Diagnostic> diagnostics = new ArrayList<>();
    for (List<Component> all : byOrigin.values()) {
      Declaration origin = all.get(0).origin();
      Expr first = all.get(0).variable().symbol();
      String subject =
          all.size() == 1
              ? first + " has"
              : first
                  + " and "
                  + (all.size() == 2 ? all.get(1).variable().symbol() : all.size() - 1 + " more")
                  + " have";
      String what = origin.get("ClassName").isEmpty() || all.size() > 1 ? "" : "the mass ";
      diagnostics.add(
          origin.diagnostic(
              Diagnostic.Kind.DEPARTURE,
              what.isEmpty() ? "Value" : first.name(),
              what + subject + " no value; taking 1"));
    }
    return diagnostics;
  }

  private static void reportOverridden(Component component) {
    Declaration origin = component.origin();
    Expr symbol = component.variable().symbol();
    if (symbol instanceof Symbol && component.valued() && origin.label().equals(symbol)) {
      for (Expr rule : origin.rules("Definitions")) {
        if (rule.arg(0).equals(symbol) && !rule.arg(1).equals(component.variable().value())) {
          origin.departure("Value", "Value has no effect, since Definitions replaces " + symbol);
        }
      }
    }
  }

  /**
   * An internal parameter is real only by default. One whose formula has complex parts, and whose
   * value is complex, is taken as that: its conjugate would otherwise be itself.
   */
  private void findComplex() {
    Map<Expr, Complex> values = new HashMap<>();
    for (Map.Entry<Expr, Variable> entry : ordered.entrySet()) {
      Variable variable = entry.getValue();
      Declaration origin = component(entry.getKey()).origin();
      if (variable.complex()
          || variable.isInput()
          || !(variable.symbol() instanceof Symbol)
          || origin.get("ComplexParameter").isPresent()
          || !variable.value().contains(part -> part.is("Complex") || isComplex(part))) {
        continue;
      }
      Complex value = valueOf(entry.getKey(), values);
      if (value.isFinite() && Math.abs(value.im()) > Math.max(1e-14, 1e-9 * value.abs())) {
        origin.contradiction(
            "Value",
            "the value is complex, but ComplexParameter -> True is missing; taking the parameter as"
                + " complex");
        entry.setValue(with(variable, true, variable.value()));
      }
    }
  }

  private boolean isComplex(Expr symbol) {
    Variable variable = ordered.get(symbol);
    return variable != null && variable.complex();
  }

  private Complex valueOf(Expr symbol, Map<Expr, Complex> values) {
    Complex value = values.get(symbol);
    if (value == null) {
      value =
          new Formulas(leaf -> valueOf(leaf, values), 0)
              .evaluate(Objects.requireNonNull(ordered.get(symbol)).value());
      values.put(symbol, value);
    }
    return value;
  }

  /** The declared parameters, of which those that have turned out complex say so. */
  public Map<String, Parameter> withComplex(Map<String, Parameter> declared) {
    Map<String, Parameter> parameters = new LinkedHashMap<>(declared);
    parameters.replaceAll(
        (name, parameter) ->
            parameter.complex() || !isComplex(symbol(name))
                ? parameter
                : new Parameter(name, List.of(), true, false, false, false, false));
    return Collections.unmodifiableMap(parameters);
  }

  /** Whether the model gives a variable no value. */
  public boolean isUnset(Expr symbol) {
    return !component(symbol).valued();
  }

  public Map<Expr, Variable> ordered() {
    return Collections.unmodifiableMap(ordered);
  }

  /** The internal parameters that have no value, with the fault to raise if one of them is used. */
  public Map<Expr, FeynixException> undefined() {
    return Collections.unmodifiableMap(undefined);
  }

  /** Every component and output name, in terms of what remains. */
  public Map<Expr, Expr> resolved() {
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
    if (!component.valued()) unset.add(component);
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
    if (!component.valued() && !replaced.containsKey(symbol)) unset.add(component);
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

  private Expr known(Expr leaf, Component user) {
    if (!components.containsKey(leaf)) throw unknown(leaf, user);
    return leaf;
  }

  private FeynixException unknown(Expr leaf, Component user) {
    String where = " in the value of " + user.variable().symbol();
    if (leaf.is("DirectedInfinity") || leaf.isSymbol("Indeterminate")) {
      return user.origin().fault("Value", "division by zero" + where);
    }
    if (leaf.is("Pattern")) {
      return user.origin().fault("Value", "names cannot have underscores, as one" + where + " has");
    }
    if (leaf instanceof Symbol && Formulas.isOperation(call(leaf.name(), leaf))) {
      return user.origin()
          .fault(
              leaf.name(),
              "the function " + leaf + where + " takes its arguments in square brackets");
    }
    if (names.contains(leaf.name())) {
      return user.origin()
          .fault(leaf.name(), leaf + where + " is not a component of " + leaf.name());
    }
    return user.origin()
        .fault(
            leaf.name(),
            (leaf instanceof Call ? "unknown function " + leaf.name() : "unknown symbol " + leaf)
                + where
                + (undefined.size() < MOST_HINTS ? advice(leaf.name()) : ""));
  }

  private String advice(String unknown) {
    String elsewhere = StandardNames.advice(unknown);
    return elsewhere.isEmpty() ? Spelling.hint(unknown, names) : elsewhere;
  }

  private static Variable withValue(Variable variable, Expr value) {
    return with(variable, variable.complex(), value);
  }

  private static Variable with(Variable variable, boolean complex, Expr value) {
    return new Variable(
        variable.symbol(),
        variable.name(),
        complex,
        value,
        variable.entry(),
        variable.orders(),
        variable.tex(),
        variable.description());
  }
}
