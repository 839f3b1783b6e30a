package org.feynix.model.internal;

import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.InteractionOrder;
import org.feynix.api.model.Mixing;
import org.feynix.api.model.Model;
import org.feynix.api.model.Particle;
import org.feynix.api.model.Superfield;
import org.feynix.api.model.Variable;

/** Builds a model from its declarations. */
final class ModelBuilder {
  private ModelBuilder() {}

  static Model build(Session session, Declarations source) {

    List<Declaration> parameterEntries = source.declared(session, Declarations.PARAMETERS);
    List<Declaration> classEntries = source.declared(session, Declarations.CLASSES);
    List<Declaration> groupEntries = source.declared(session, Declarations.GROUPS);
    if (classEntries.isEmpty()) {
      throw new FeynixException(
          "the model declares no fields: M$ClassesDescription is missing or empty");
    }

    IndexTypes indexTypes = new IndexTypes(session);
    ParameterTable table = new ParameterTable(session, indexTypes);
    parameterEntries.forEach(table::add);
    Map<String, FieldClass> classes = new ClassReader(indexTypes, table).read(classEntries);
    table.checkAwaited();
    Map<String, Superfield> superfields =
        SuperfieldReader.read(
            source.declared(session, Declarations.SUPERFIELDS), classes, indexTypes);
    Map<String, GaugeGroup> groups = new LinkedHashMap<>();
    groupEntries.stream()
        .map(
            entry ->
                GroupReader.read(
                    entry,
                    classes,
                    superfields,
                    indexTypes,
                    source.entries(Declarations.REPRESENTATIONS)))
        .flatMap(Optional::stream)
        .forEach(group -> groups.putIfAbsent(group.name(), group));

    List<Expr> rules = new ArrayList<>(source.restrictions());
    Stream.of(groupEntries, classEntries, parameterEntries)
        .flatMap(List::stream)
        .forEach(entry -> rules.addAll(entry.rules("Definitions")));
    List<Mixing> mixings =
        mixings(session, source, new MixingReader(classes, table, indexTypes), classes, rules);
    Set<String> fieldNames = new HashSet<>(classes.keySet());
    classes
        .values()
        .forEach(field -> field.members().forEach(member -> fieldNames.add(member.symbol())));
    Variables variables =
        new Variables(session, table.components(), rules, source.inputs(), fieldNames);
    variables.undefined().values().stream()
        .distinct()
        .forEach(
            fault ->
                session
                    .reporter()
                    .warn(
                        fault.location().orElse(null),
                        fault.getMessage() + "; what depends on it is left out"));
    classes.replaceAll((name, field) -> restricted(session, field, variables));

    Map<String, List<String>> information = new LinkedHashMap<>();
    for (Expr entry : source.entries(Declarations.INFORMATION)) {
      if (entry.isRule()) {
        information.put(
            entry.arg(0).text(), entry.arg(1).items().stream().map(Expr::text).toList());
      }
    }
    return new LoadedModel(
        source.name(),
        Collections.unmodifiableMap(information),
        indexTypes.all(),
        Collections.unmodifiableMap(classes),
        table.parameters(),
        List.copyOf(groups.values()),
        superfields,
        mixings,
        orders(session, source, variables.ordered().values()),
        variables.ordered(),
        variables.resolved(),
        variables.undefined(),
        FormFactorReader.read(source.declared(session, Declarations.FORM_FACTORS), variables),
        List.copyOf(rules),
        new Points(variables.ordered()));
  }

  /** Adds their definitions to {@code rules}. Without mixings, {@code M$vevs} has no effect. */
  private static List<Mixing> mixings(
      Session session,
      Declarations source,
      MixingReader reader,
      Map<String, FieldClass> classes,
      List<Expr> rules) {
    List<Declaration> entries = source.declared(session, Declarations.MIXINGS);
    if (entries.isEmpty()) return List.of();
    MixingRules definitions =
        new MixingRules(session, new MixingFields(classes), source.entries(Declarations.VEVS));
    Map<String, Mixing> mixings = new LinkedHashMap<>();
    for (Declaration entry : entries) {
      Mixing mixing = reader.read(entry);
      if (mixings.put(mixing.label(), mixing) != null) {
        throw entry.fault("", "this label is used twice");
      }
      definitions.add(mixing, entry);
    }
    rules.addAll(definitions.rules());
    return List.copyOf(mixings.values());
  }

  private static FieldClass restricted(Session session, FieldClass field, Variables variables) {
    List<Particle> members = new ArrayList<>();
    for (Particle p : field.members()) {
      Expr mass = variables.resolved().getOrDefault(p.mass(), p.mass());
      Expr width = variables.resolved().getOrDefault(p.width(), p.width());
      if (variables.undefined().containsKey(mass)) throw variables.undefined().get(mass);
      if (variables.undefined().containsKey(width)) {
        session
            .reporter()
            .warn(
                session.locate(p.width(), symbol("Width")).orElse(null),
                "the width " + p.width() + " of " + p.symbol() + " has no value; taking 0");
        width = Rational.ZERO;
      }
      members.add(
          new Particle(
              p.symbol(),
              p.name(),
              p.antiName(),
              p.pdg(),
              exactZero(mass),
              exactZero(width),
              p.texName(),
              p.antiTexName()));
    }
    return new FieldClass(
        field.name(),
        field.kind(),
        field.selfConjugate(),
        field.physical(),
        field.indices(),
        field.flavourSlot(),
        List.copyOf(members),
        field.quantumNumbers(),
        field.options());
  }

  private static Expr exactZero(Expr quantity) {
    return quantity.intValue().orElse(1) == 0 ? Rational.ZERO : quantity;
  }

  private static List<InteractionOrder> orders(
      Session session, Declarations source, Collection<Variable> variables) {
    Map<String, Integer> hierarchy = pairs(session, source, Declarations.HIERARCHY);
    Map<String, Integer> limits = pairs(session, source, Declarations.LIMITS);
    variables.forEach(
        variable -> variable.orders().keySet().forEach(order -> hierarchy.putIfAbsent(order, 1)));
    return hierarchy.entrySet().stream()
        .map(
            order ->
                new InteractionOrder(
                    order.getKey(),
                    order.getValue(),
                    Stream.ofNullable(limits.get(order.getKey()))
                        .mapToInt(Integer::intValue)
                        .findFirst()))
        .toList();
  }

  private static Map<String, Integer> pairs(Session session, Declarations source, String list) {
    Map<String, Integer> pairs = new LinkedHashMap<>();
    List<Expr> entries = source.entries(list);
    for (Expr pair :
        entries.size() == 2 && entries.get(0) instanceof Symbol
            ? List.<Expr>of(list(entries))
            : entries) {
      if (!pair.is("List", 2) || pair.arg(1).intValue().isEmpty()) {
        throw new FeynixException(
            session.locate(symbol(list), pair).orElse(null),
            "an entry of " + list + " is {name, integer}, not " + pair);
      }
      pairs.put(pair.arg(0).text(), pair.arg(1).intValue().getAsInt());
    }
    return pairs;
  }
}
