package org.feynix.model.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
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
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.CardEntry;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Parameter;
import org.feynix.api.model.Variable;
import org.jspecify.annotations.Nullable;

/** Collects the parameters and their components as declared, before restrictions are applied. */
final class ParameterTable {
  private static final Set<String> OPTIONS =
      Set.of(
          "ParameterType",
          "Value",
          "Definitions",
          "ComplexParameter",
          "BlockName",
          "OrderBlock",
          "TeX",
          "Description",
          "ParameterName",
          "InteractionOrder",
          "Indices",
          "Unitary",
          "Hermitian",
          "Orthogonal",
          "AllowSummation",
          "TensorClass");

  /**
   * A component with the declaration that it comes from.
   *
   * @param valued whether the declaration gives it a value
   * @param alias whether it is merely another name of its value
   */
  record Component(Variable variable, Declaration origin, boolean valued, boolean alias) {}

  private final Session session;
  private final IndexTypes indexTypes;
  private final Map<String, Parameter> parameters = new LinkedHashMap<>();
  private final Map<Expr, Component> components = new LinkedHashMap<>();
  private final Map<String, Integer> blockCounters = new HashMap<>();
  private final List<Runnable> awaited = new ArrayList<>();

  ParameterTable(Session session, IndexTypes indexTypes) {
    this.session = session;
    this.indexTypes = indexTypes;
  }

  Map<String, Parameter> parameters() {
    return Collections.unmodifiableMap(parameters);
  }

  Map<Expr, Component> components() {
    return Collections.unmodifiableMap(components);
  }

  void add(Declaration declaration) {
    declaration.warnOfUnknownOptions(OPTIONS);
    if (!(declaration.label() instanceof Symbol symbol)) {
      throw declaration.fault("", "the name of a parameter must be a symbol without a value");
    }
    if (parameters.containsKey(symbol.name())) {
      declaration.warn("", "this parameter is declared twice; the first declaration counts");
      return;
    }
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
    return session
        .evaluate(call("ReplaceAll", list(symbols), list(declaration.rules(option))))
        .args();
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
    Optional<String> named = declaration.get("BlockName").map(ParameterTable::blockName);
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
  private static String blockName(Expr name) {
    return name.is("Pattern", 2) && name.arg(1).is("Blank", 1)
        ? name.arg(0) + "_" + name.arg(1).arg(0)
        : name.text();
  }

  private static Map<String, Rational> orders(Declaration declaration) {
    List<Expr> given = declaration.items("InteractionOrder");
    Map<String, Rational> orders = new TreeMap<>();
    for (Expr pair : given.isEmpty() || given.get(0).is("List") ? given : List.of(list(given))) {
      if (!pair.is("List", 2) || !(pair.arg(1) instanceof Rational power)) {
        throw declaration.fault(
            "InteractionOrder", "an interaction order is {name, number}, not " + pair);
      }
      orders.put(pair.arg(0).text(), power);
    }
    return Collections.unmodifiableMap(orders);
  }

  /**
   * A mass or width. One that several particles share has the first one's value and the last one's
   * code.
   */
  void addParticleProperty(
      Symbol name, @Nullable Expr value, CardEntry entry, Declaration owner, String option) {
    Component known = components.get(name);
    if (known != null
        && known.variable().isInput()
        && known.origin().get("ClassName").isPresent()) {
      Variable old = known.variable();
      components.put(
          name,
          new Component(
              new Variable(
                  name, old.name(), false, old.value(), Optional.of(entry), Map.of(), name, ""),
              known.origin(),
              true,
              false));
    }
    if (known != null) return;
    if (value != null && value.isSymbol("Internal")) {
      awaited.add(
          () -> {
            if (components.containsKey(name)) return;
            String problem =
                name
                    + " is said to be Internal, but is not in M$Parameters"
                    + Spelling.hint(name.name(), parameters.keySet());
            if (option.equals("Mass")) throw owner.fault(option, problem);
            owner.warn(option, problem + "; making it an input with the value 1");
            addParticleProperty(name, null, entry, owner, option);
          });
      return;
    }
    boolean automatic = value != null && value.text().matches("(?i)auto(matic)?");
    if (automatic) {
      owner.warn(option, name + " is given as " + value + ", which is no number; taking 1");
    }
    Expr number = value == null || automatic || value.isSymbol("External") ? Rational.ONE : value;
    parameters.put(
        name.name(), new Parameter(name.name(), List.of(), false, false, false, false, false));
    components.put(
        name,
        new Component(
            new Variable(name, name.name(), false, number, Optional.of(entry), Map.of(), name, ""),
            owner,
            true,
            false));
  }

  /** The masses or widths of a class as one vector. */
  void addGeneric(Symbol name, IndexType flavour, List<Expr> members, Declaration owner) {
    if (parameters.containsKey(name.name())) return;
    parameters.put(
        name.name(),
        new Parameter(name.name(), List.of(flavour), false, false, false, false, true));
    for (int i = 0; i < members.size(); i++) {
      Expr component = call(name.name(), integer(i + 1L));
      components.put(
          component,
          new Component(
              new Variable(
                  component, "", false, members.get(i), Optional.empty(), Map.of(), name, ""),
              owner,
              true,
              true));
    }
  }

  /** The mass or width of a ghost or Goldstone boson, which is normally that of its gauge boson. */
  void addBorrowedProperty(
      Symbol name, @Nullable Expr value, CardEntry entry, Declaration owner, String option) {
    awaited.add(
        () -> {
          if (components.containsKey(name)) return;
          if (option.equals("Width")) {
            addZero(name, owner);
          } else {
            addParticleProperty(name, value, entry, owner, option);
          }
        });
  }

  /** A mass or width that is given as zero is no input, and stays zero. */
  void addZero(Symbol name, Declaration owner) {
    if (components.containsKey(name)) return;
    parameters.put(
        name.name(), new Parameter(name.name(), List.of(), false, false, false, false, false));
    components.put(
        name,
        new Component(
            new Variable(name, "", false, Rational.ZERO, Optional.empty(), Map.of(), name, ""),
            owner,
            true,
            true));
  }

  /**
   * Once all classes are read, deals with masses and widths that are called internal and have no
   * formula.
   */
  void checkAwaited(Faults faults) {
    while (!awaited.isEmpty()) faults.each(List.of(awaited.remove(0)), Runnable::run);
  }
}
