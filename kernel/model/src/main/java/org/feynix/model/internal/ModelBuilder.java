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
    Faults faults = new Faults(session);
    List<Declaration> parameterEntries = source.declared(session, Declarations.PARAMETERS, faults);
    List<Declaration> classEntries = source.declared(session, Declarations.CLASSES, faults);
    List<Declaration> groupEntries = source.declared(session, Declarations.GROUPS, faults);
    List<Declaration> superfieldEntries =
        source.declared(session, Declarations.SUPERFIELDS, faults);
    List<Declaration> mixingEntries = source.declared(session, Declarations.MIXINGS, faults);
    List<Declaration> formFactorEntries =
        source.declared(session, Declarations.FORM_FACTORS, faults);
    if (source.entries(Declarations.CLASSES).isEmpty()) {
      throw new FeynixException(
          "the model declares no fields: M$ClassesDescription is missing or empty");
    }

    IndexTypes indexTypes = new IndexTypes(session);
    ParameterTable table = new ParameterTable(session, indexTypes);
    faults.each(parameterEntries, table::add);
    Map<String, FieldClass> classes = new ClassReader(indexTypes, table).read(classEntries, faults);
    List<Expr> rules = new ArrayList<>(source.restrictions());
    for (List<Declaration> entries : List.of(groupEntries, classEntries, parameterEntries)) {
      faults.each(entries, entry -> rules.addAll(entry.rules("Definitions")));
    }
    faults.raise();

    table.checkAwaited(faults);
    Map<String, Superfield> superfields = new LinkedHashMap<>();
    faults.each(
        superfieldEntries,
        entry -> {
          Superfield superfield = SuperfieldReader.read(entry, classes, indexTypes);
          superfields.put(superfield.name(), superfield);
        });
    if (superfields.size() < superfieldEntries.size()) faults.raise();
    Map<String, GaugeGroup> groups = new LinkedHashMap<>();
    List<Expr> added = source.entries(Declarations.REPRESENTATIONS);
    faults.each(
        groupEntries,
        entry ->
            GroupReader.read(entry, classes, superfields, indexTypes, added)
                .ifPresent(group -> groups.putIfAbsent(group.name(), group)));
    faults.raise();

    List<Mixing> mixings =
        mixings(
            session,
            source,
            mixingEntries,
            new MixingReader(classes, table, indexTypes),
            classes,
            rules);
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
    faults.each(
        classes.entrySet(),
        entry -> entry.setValue(restricted(session, entry.getValue(), variables)));
    faults.raise();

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
        Collections.unmodifiableMap(superfields),
        mixings,
        orders(session, source, variables.ordered().values()),
        variables.ordered(),
        variables.resolved(),
        variables.undefined(),
        FormFactorReader.read(formFactorEntries, variables),
        List.copyOf(rules),
        new Points(variables.ordered()),
        new Orders(variables.ordered()));
  }

  /** Adds their definitions to {@code rules}. Without mixings, {@code M$vevs} has no effect. */
  private static List<Mixing> mixings(
      Session session,
      Declarations source,
      List<Declaration> entries,
      MixingReader reader,
      Map<String, FieldClass> classes,
      List<Expr> rules) {

    if (entries.isEmpty()) return List.of();
    MixingRules definitions =
        new MixingRules(session, new MixingFields(classes), source.entries(Declarations.VEVS));
    Map<String, Mixing> mixings = new LinkedHashMap<>();
    Faults faults = new Faults(session);
    faults.each(
        entries,
        entry -> {
          Mixing mixing = reader.read(entry);
          if (mixings.put(mixing.label(), mixing) != null) {
            throw entry.fault("", "this label is used twice");
          }
          definitions.add(mixing, entry);
        });
    faults.raise();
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
