package org.feynix.model.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.symbol;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FormFactor;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.InteractionOrder;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Parameter;
import org.feynix.api.model.Variable;
import org.feynix.model.internal.declarations.Declarations;
import org.feynix.model.internal.declarations.SourceSlips;
import org.feynix.model.internal.declarations.WrittenEntries;
import org.feynix.model.internal.parameters.Orders;
import org.feynix.model.internal.parameters.Points;
import org.feynix.model.internal.parameters.StandardNames;
import org.osgi.service.component.annotations.Component;

/** The model service. */
@Component
public final class Models implements ModelService {

  private static final String RESTRICTIONS = "M$Restrictions";
  private static final String LOADING = "Loading the model";

  @Override
  public Model load(Session session, List<String> files) {
    session.reporter().progress(LOADING, 0, 1);
    return session.newModel(
        () -> {
          // Where an add-on is found tells where its author's Standard Model is.
          List<Path> found = new ArrayList<>();
          for (int i = files.size() - 1; i >= 0; i--) {
            found.add(0, fileOf(session, files.get(i), ".fr"));
          }
          return rebuild(session, Declarations.read(session, found));
        });
  }

  @Override
  public Model restrict(Session session, List<String> files) {
    return rebuild(session, withRestrictions(session, files));
  }

  @Override
  public Model restricted(Session session, List<String> files) {
    Expr name = symbol("M$Restrictions");
    Expr earlier = session.evaluate(name);
    try {
      return ModelBuilder.build(session, withRestrictions(session, files));
    } finally {
      session.evaluate(earlier.equals(name) ? call("Clear", name) : call("Set", name, earlier));
    }
  }

  @Override
  public Optional<Location> locate(Session session, String name, String option) {
    return session
        .state(WrittenEntries.Owners.class)
        .map(owners -> owners.byName().get(name))
        .flatMap(entry -> entry.location(entry.get(option).isPresent() ? option : ""));
  }

  @Override
  public Model assemble(
      String name,
      List<FieldClass> classes,
      List<GaugeGroup> gaugeGroups,
      List<InteractionOrder> interactionOrders,
      List<Variable> variables,
      Map<Expr, Expr> replaced,
      Map<Expr, FormFactor> formFactors) {
    Map<String, IndexType> indexTypes = new LinkedHashMap<>();
    Map<String, FieldClass> fields = new LinkedHashMap<>();
    for (FieldClass field : classes) {
      fields.put(field.name(), field);
      field.indices().forEach(type -> indexTypes.put(type.name(), type));
    }
    Map<String, Parameter> parameters = new LinkedHashMap<>();
    Map<Expr, Variable> bySymbol = new LinkedHashMap<>();
    Map<Expr, Expr> resolved = new HashMap<>(replaced);
    for (Variable variable : variables) {
      Expr symbol = variable.symbol();
      bySymbol.put(symbol, variable);
      resolved.put(symbol, symbol);
      if (symbol instanceof Symbol) {
        parameters.put(
            symbol.name(),
            new Parameter(
                symbol.name(), List.of(), variable.complex(), false, false, false, false));
      }
    }
    variables.forEach(variable -> resolved.putIfAbsent(symbol(variable.name()), variable.symbol()));
    return new LoadedModel(
        name,
        Map.of(),
        Collections.unmodifiableMap(indexTypes),
        Collections.unmodifiableMap(fields),
        Collections.unmodifiableMap(parameters),
        List.copyOf(gaugeGroups),
        Map.of(),
        List.of(),
        List.copyOf(interactionOrders),
        Collections.unmodifiableMap(bySymbol),
        resolved,
        Map.of(),
        List::of,
        List.of(),
        Map.copyOf(formFactors),
        replaced.entrySet().stream()
            .<Expr>map(entry -> Exprs.rule(entry.getKey(), entry.getValue()))
            .toList(),
        new Points(bySymbol, symbol -> false),
        new Orders(bySymbol));
  }

  private static Declarations withRestrictions(Session session, List<String> files) {
    Declarations before = declarations(session);
    List<Expr> rules = new ArrayList<>(before.restrictions());
    for (String file : files) {
      session.evaluate(call("Clear", symbol("M$Restrictions")));
      int known = session.assignments().getOrDefault(RESTRICTIONS, List.of()).size();
      session.load(fileOf(session, file, ".rst"));
      List<Expr> all = session.assignments().getOrDefault(RESTRICTIONS, List.of());
      List<Expr> written = all.subList(Math.min(known, all.size()), all.size());
      Expr given = session.evaluate(symbol(RESTRICTIONS));
      for (Expr entry : given.is("List") ? given.items() : List.<Expr>of()) {
        if (!entry.isRule()) throw SourceSlips.notARestriction(session, file, written, entry);
      }
      if (!given.is("List")) {
        throw new FeynixException(file + " must set M$Restrictions to a list of rules");
      }
      SourceSlips.checkRestrictions(session, written, given.items());
      Model model = ModelService.current(session);
      List<Expr> added =
          given.items().stream().map(rule -> RuleTargets.withIndices(model, rule)).toList();
      rules.addAll(added);
      RuleTargets.checkRestrictions(session, model, rules, added);
    }
    return new Declarations(before.name(), before.lists(), List.copyOf(rules), before.inputs());
  }

  @Override
  public Model define(Session session, List<Expr> rules) {
    Declarations before = declarations(session);
    List<Expr> all = new ArrayList<>(before.restrictions());
    all.addAll(rules);
    RuleTargets.checkRestrictions(session, ModelService.current(session), all, rules);
    return rebuild(
        session,
        new Declarations(before.name(), before.lists(), List.copyOf(all), before.inputs()));
  }

  @Override
  public Model setInputs(Session session, Map<Expr, Double> values) {
    Declarations before = declarations(session);
    Model model = ModelService.current(session);
    Map<Expr, Double> inputs = new HashMap<>(before.inputs());
    values.forEach(
        (key, value) -> {
          Variable variable =
              variable(model, key)
                  .orElseThrow(
                      () ->
                          new FeynixException(
                              "the model has no input "
                                  + key
                                  + (model.resolve(key).isPresent()
                                      ? ": a definition or restriction has removed it"
                                      : Spelling.hint(key.name(), model.parameters().keySet()))));
          if (!variable.isInput()) {
            throw new FeynixException(
                key + " is an internal parameter; only external ones can be set");
          }
          if (!Double.isFinite(value)) {
            throw new FeynixException("the value of " + key + " must be finite");
          }
          inputs.put(variable.symbol(), value);
        });
    return rebuild(
        session,
        new Declarations(before.name(), before.lists(), before.restrictions(), Map.copyOf(inputs)));
  }

  /** The variable with this symbol, or with this name in the output. */
  static Optional<Variable> variable(Model model, Expr key) {
    return Optional.ofNullable(model.variables().get(key))
        .or(
            () ->
                model.variables().values().stream()
                    .filter(other -> other.name().equals(key.text()))
                    .findFirst());
  }

  private static Declarations declarations(Session session) {
    ModelService.current(session);
    return session.state(Declarations.class).orElseThrow();
  }

  private static Model rebuild(Session session, Declarations declarations) {
    session.reporter().progress(LOADING, 0, 1);
    Model model = install(session, declarations, ModelBuilder.build(session, declarations));
    session.reporter().progress(LOADING, 1, 1);
    return model;
  }

  private static Model install(Session session, Declarations declarations, Model model) {
    session.setState(Declarations.class, declarations);
    session.setState(Model.class, model);
    new ModelSymbols(session, model).define();
    return model;
  }

  /** A file of the user's comes before a bundled one of the same name. */
  private static Path fileOf(Session session, String name, String extension) {
    Path file = session.find(name);
    String bundled = System.getProperty(StandardNames.BUNDLED);
    if (Files.isRegularFile(file) || bundled == null || !name.matches("[\\w-]+")) return file;
    Path candidate = Path.of(bundled, name + extension);
    return Files.isRegularFile(candidate) ? candidate : file;
  }
}
