package org.feynix.model.internal.parameters;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.CardEntry;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Parameter;
import org.feynix.api.model.Variable;
import org.feynix.model.internal.declarations.Declaration;
import org.feynix.model.internal.declarations.IndexTypes;
import org.feynix.model.internal.declarations.OptionNames;

/** Collects the parameters and their components as declared, before restrictions are applied. */
public final class ParameterTable {

  /**
   * A component with the declaration that it comes from.
   *
   * @param valued whether the declaration gives it a value
   * @param alias whether it is merely another name of its value
   */
  public record Component(Variable variable, Declaration origin, boolean valued, boolean alias) {}

  private final Session session;
  private final IndexTypes indexTypes;
  private final Map<String, Parameter> parameters = new LinkedHashMap<>();
  private final Map<Expr, Component> components = new LinkedHashMap<>();
  private final Map<String, Integer> blockCounters = new HashMap<>();

  public ParameterTable(Session session, IndexTypes indexTypes) {
    this.session = session;
    this.indexTypes = indexTypes;
  }

  public Map<String, Parameter> parameters() {
    return Collections.unmodifiableMap(parameters);
  }

  public Map<Expr, Component> components() {
    return Collections.unmodifiableMap(components);
  }

  public void add(Declaration declaration) {
    declaration.warnOfUnknownOptions(OptionNames.OF_PARAMETERS);
    Symbol symbol = declaration.parameterName(declaration.label(), "", "the name of a parameter");
    List<IndexType> indices = indexTypes.of(declaration);
    Expr type =
        declaration
            .get("ParameterType")
            .orElse(symbol(indices.isEmpty() ? "External" : "Internal"));
    if (!type.isSymbol("External") && !type.isSymbol("Internal")) {
      throw declaration.fault(
          "ParameterType",
          "ParameterType must be External or Internal, but is "
              + type
              + Spelling.hint(type.name(), Set.of("External", "Internal")));
    }
    passOverOptions(declaration, type.isSymbol("External"), indices.size());
    boolean orthogonal = declaration.flag("Orthogonal", false);
    boolean complex = declaration.flag("ComplexParameter", !indices.isEmpty() && !orthogonal);
    parameters.put(
        symbol.name(),
        new Parameter(
            symbol.name(),
            indices,
            complex,
            declaration.flag("Unitary", false),
            declaration.flag("Hermitian", false),
            orthogonal,
            declaration.flag("AllowSummation", false)));

    List<Expr> symbols =
        indices.isEmpty()
            ? List.of(symbol)
            : tuples(indices).stream().<Expr>map(tuple -> new Call(symbol, tuple)).toList();
    List<Expr> values = lookUp(declaration, "Value", symbols);
    List<Expr> names = lookUp(declaration, "ParameterName", symbols);
    Map<String, Rational> orders = orders(declaration);
    if (indices.isEmpty()
        && declaration.get("ParameterType").isEmpty()
        && !values.equals(symbols)) {
      warnIfFrozen(declaration, "Value", symbol, values.get(0));
    }
    for (int i = 0; i < symbols.size(); i++) {
      Expr component = symbols.get(i);
      boolean valued = !values.get(i).equals(component);
      boolean ownName =
          !names.get(i).equals(component)
              && (indices.isEmpty()
                  || !names.get(i).equals(declaration.options().get("ParameterName")));
      String suffix =
          component.args().stream().map(Expr::toString).collect(Collectors.joining("x"));
      String name =
          ownName
              ? names.get(i).text()
              : (names.get(i).equals(component) ? symbol.name() : names.get(i).text()) + suffix;
      Optional<CardEntry> entry =
          type.isSymbol("External")
              ? Optional.of(cardEntry(declaration, component))
              : Optional.empty();
      Variable variable =
          new Variable(
              component,
              name,
              complex,
              valued ? values.get(i) : Rational.ONE,
              entry,
              orders,
              declaration.get("TeX").filter(tex -> indices.isEmpty()).orElse(symbol(name)),
              declaration.get("Description").map(Expr::text).orElse(""));
      components.put(component, new Component(variable, declaration, valued, false));
    }
  }

  private static void passOverOptions(Declaration declaration, boolean external, int indices) {
    if (!external) {
      declaration.passOver(
          "the parameter is not External",
          declaration.get("BlockName").isPresent() ? "BlockName" : "OrderBlock");
    } else if (indices > 0) {
      declaration.passOver("the indices of a tensor number its entries in the card", "OrderBlock");
    }
    if (indices != 2) {
      declaration.passOver("the parameter is no matrix", "Unitary", "Hermitian", "Orthogonal");
    }
    if (indices > 0) declaration.warnIfBuiltIn(declaration.title(), indices);
  }

  /** Reports a formula that became an input without the user's asking. */
  static void warnIfFrozen(Declaration owner, String option, Symbol name, Expr value) {
    Set<Expr> leaves = Formulas.leaves(value);
    if (leaves.isEmpty() || (option.equals("Value") && owner.get("Definitions").isPresent())) {
      return;
    }
    owner.departure(
        option,
        name
            + " is taken as an input, so its value does not follow "
            + Declaration.brief(leaves.iterator().next())
            + "; for that, declare it with ParameterType -> Internal");
  }

  /** An option's value for each component, which is the component itself where it has none. */
  private List<Expr> lookUp(Declaration declaration, String option, List<Expr> symbols) {
    Expr given = declaration.options().get(option);
    if (given == null) return symbols;
    if (!given.contains(Expr::isRule)) {
      List<Expr> flat = session.evaluate(call("Flatten", list(given))).items();
      if (flat.isEmpty()) return symbols;
      if (flat.size() == symbols.size()) return flat;
      if (flat.size() == 1) return Collections.nCopies(symbols.size(), flat.get(0));
      throw declaration.fault(
          option,
          option + " has " + flat.size() + " entries for " + symbols.size() + " components");
    }
    List<Expr> rules = declaration.rules(option);
    Set<Expr> components = new HashSet<>(symbols);
    Map<Expr, Expr> explicit = new HashMap<>();
    for (Expr rule : rules) {
      Expr target = rule.arg(0);
      if (components.contains(target)) {
        if (!rule.arg(1).is("Condition")) declaration.put(explicit, target, rule.arg(1), option);
      } else if (!target.equals(declaration.label())
          && session.evaluate(call("FreeQ", list(symbols), target)).equals(Exprs.TRUE)) {
        declaration.departure(
            option,
            "the "
                + option
                + " of "
                + Declaration.brief(target)
                + " has no effect, since that is no component of "
                + declaration.title());
      }
    }
    List<Expr> values = session.evaluate(call("ReplaceAll", list(symbols), list(rules))).args();
    if (explicit.size() == rules.size()) return values;
    for (int i = 0; i < symbols.size(); i++) {
      Expr own = explicit.get(symbols.get(i));
      if (own != null && !session.evaluate(own).equals(values.get(i))) {
        declaration.contradiction(
            option,
            "an earlier rule gives "
                + symbols.get(i)
                + " the "
                + option
                + " "
                + Declaration.brief(values.get(i))
                + ", so "
                + Declaration.brief(own)
                + " has no effect");
      }
    }
    return values;
  }

  private static List<List<Expr>> tuples(List<IndexType> indices) {
    List<List<Expr>> tuples = List.of(List.of());
    for (IndexType index : indices) {
      tuples =
          tuples.stream()
              .flatMap(
                  start ->
                      IntStream.rangeClosed(1, index.size())
                          .mapToObj(
                              i ->
                                  Stream.<Expr>concat(start.stream(), Stream.of(integer(i)))
                                      .toList()))
              .toList();
    }
    return tuples;
  }

  private CardEntry cardEntry(Declaration declaration, Expr component) {
    Optional<String> named = declaration.get("BlockName").map(name -> blockName(declaration, name));
    if (component instanceof Call) {
      // A tensor is a block of its own, in which the indices are the counters.
      return new CardEntry(
          named.orElse("FRBlock" + component.name()),
          component.args().stream().map(index -> index.intValue().orElseThrow()).toList());
    }
    String block = named.orElse("FRBlock");
    int position = blockCounters.merge(block, 1, Integer::sum);
    List<Integer> code =
        declaration.items("OrderBlock").stream()
            .map(
                number ->
                    number
                        .intValue()
                        .orElseThrow(
                            () ->
                                declaration.fault(
                                    "OrderBlock", "OrderBlock must be integers, not " + number)))
            .toList();
    return new CardEntry(block, code.isEmpty() ? List.of(position) : code);
  }

  /** The language reads a block called my_block as a pattern. */
  private static String blockName(Declaration declaration, Expr name) {
    if (name.is("Times") || name.is("Plus")) {
      declaration.warn("BlockName", "BlockName must be one word, but is " + name);
    }
    return name.is("Pattern") ? Declaration.brief(name) : name.text();
  }

  private static Map<String, Rational> orders(Declaration declaration) {
    List<Expr> given = declaration.items("InteractionOrder");
    Map<String, Rational> orders = new TreeMap<>();
    for (Expr pair : given.isEmpty() || given.get(0).is("List") ? given : List.of(list(given))) {
      if (!pair.is("List", 2)
          || pair.arg(0).is("Times")
          || pair.arg(0) instanceof Rational
          || !(pair.arg(1) instanceof Rational power)) {
        throw declaration.fault(
            "InteractionOrder", "an interaction order is {name, number}, not " + pair);
      }
      declaration.put(orders, pair.arg(0).text(), power, "InteractionOrder");
    }
    return Collections.unmodifiableMap(orders);
  }

  void put(Parameter parameter) {
    parameters.put(parameter.name(), parameter);
  }

  /** Adds or replaces a component. */
  void put(Component component) {
    components.put(component.variable().symbol(), component);
  }
}
