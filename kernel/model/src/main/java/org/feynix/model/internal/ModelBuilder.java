package org.feynix.model.internal;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Text;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.Mixing;
import org.feynix.api.model.Model;
import org.feynix.api.model.Particle;
import org.feynix.api.model.Superfield;
import org.feynix.model.internal.declarations.Declaration;
import org.feynix.model.internal.declarations.Declarations;
import org.feynix.model.internal.declarations.Faults;
import org.feynix.model.internal.declarations.IndexTypes;
import org.feynix.model.internal.declarations.WrittenEntries;
import org.feynix.model.internal.fields.Charges;
import org.feynix.model.internal.fields.ClassReader;
import org.feynix.model.internal.fields.GroupReader;
import org.feynix.model.internal.fields.NameClashes;
import org.feynix.model.internal.fields.SuperfieldReader;
import org.feynix.model.internal.mixing.MixingFields;
import org.feynix.model.internal.mixing.MixingReader;
import org.feynix.model.internal.mixing.MixingRules;
import org.feynix.model.internal.parameters.FormFactorReader;
import org.feynix.model.internal.parameters.InteractionOrders;
import org.feynix.model.internal.parameters.Orders;
import org.feynix.model.internal.parameters.ParameterTable;
import org.feynix.model.internal.parameters.ParticleProperties;
import org.feynix.model.internal.parameters.Points;
import org.feynix.model.internal.parameters.Variables;

/** Builds a model from its declarations. */
final class ModelBuilder {
  private ModelBuilder() {}

  static Model build(Session session, Declarations source) {
    Faults faults = new Faults(session);
    WrittenEntries written = new WrittenEntries(session);
    List<Declaration> parameterEntries =
        source.declared(written, Declarations.PARAMETERS, "parameter", faults);
    List<Declaration> classEntries =
        source.declared(written, Declarations.CLASSES, "class", faults);
    List<Declaration> groupEntries =
        source.declared(written, Declarations.GROUPS, "gauge group", faults);
    List<Declaration> superfieldEntries =
        source.declared(written, Declarations.SUPERFIELDS, "superfield", faults);
    List<Declaration> mixingEntries =
        source.declared(written, Declarations.MIXINGS, "mixing", faults);
    List<Declaration> formFactorEntries =
        source.declared(written, Declarations.FORM_FACTORS, "form factor", faults);
    if (source.entries(Declarations.CLASSES).isEmpty()) {
      throw new FeynixException(
          "the model declares no fields: M$ClassesDescription is missing or empty");
    }

    IndexTypes indexTypes = new IndexTypes(session);
    ParameterTable table = new ParameterTable(session, indexTypes);
    faults.each(parameterEntries, table::add);
    ParticleProperties properties = new ParticleProperties(table);
    Map<String, FieldClass> classes =
        new ClassReader(indexTypes, properties).read(classEntries, faults);
    List<Expr> rules = new ArrayList<>(source.restrictions());
    List<Declaration> defining =
        Stream.of(groupEntries, classEntries, parameterEntries).flatMap(List::stream).toList();
    faults.each(defining, entry -> rules.addAll(entry.rules("Definitions")));
    faults.raise();
    properties.checkAwaited(faults);
    Map<String, Superfield> superfields =
        superfields(superfieldEntries, classes, indexTypes, faults);
    List<GaugeGroup> groups = new ArrayList<>();
    List<Expr> added = source.entries(Declarations.REPRESENTATIONS);
    faults.each(
        groupEntries,
        entry ->
            GroupReader.read(entry, classes, superfields, indexTypes, added)
                .ifPresent(groups::add));
    faults.raise();
    GroupReader.checkAdded(session, added, groupEntries);

    List<Mixing> mixings =
        mixings(
            session,
            mixingEntries,
            new MixingReader(classes, table, indexTypes),
            () ->
                new MixingRules(
                    session,
                    new MixingFields(classes),
                    source.entries(Declarations.VEVS),
                    classEntries),
            rules);

    Variables variables =
        new Variables(session, table.components(), rules, source.inputs(), fieldNames(classes));

    faults.each(
        classes.entrySet(),
        entry -> entry.setValue(restricted(session, entry.getValue(), variables)));
    faults.raise();

    Model model =
        new LoadedModel(
            source.name(),
            information(session, source),
            indexTypes.all(),
            Collections.unmodifiableMap(classes),
            variables.withComplex(table.parameters()),
            List.copyOf(groups),
            Collections.unmodifiableMap(superfields),
            mixings,
            InteractionOrders.read(session, source, variables.ordered().values(), table),
            variables.ordered(),
            variables.resolved(),
            variables.undefined(),
            variables::gaps,
            variables.defaultWidths(),
            FormFactorReader.read(formFactorEntries, variables),
            List.copyOf(rules),
            new Points(variables.ordered(), variables::isUnset),
            new Orders(variables.ordered()));
    WrittenEntries.Owners owners =
        WrittenEntries.Owners.of(
            Stream.of(parameterEntries, groupEntries, classEntries).flatMap(List::stream).toList());
    session.setState(WrittenEntries.Owners.class, owners);
    new NameClashes(model, owners.byName()).check(classEntries);
    new Charges(model).check(classEntries, superfieldEntries);
    // A group's definitions may serve tensors that only the Lagrangian names.
    RuleTargets.checkDefinitions(model, defining.subList(groupEntries.size(), defining.size()));
    return model;
  }

  private static Map<String, Superfield> superfields(
      List<Declaration> entries,
      Map<String, FieldClass> classes,
      IndexTypes indexTypes,
      Faults faults) {
    Map<String, Superfield> superfields = new LinkedHashMap<>();
    faults.each(
        entries,
        entry -> {
          Superfield superfield = SuperfieldReader.read(entry, classes, indexTypes);
          superfields.put(superfield.name(), superfield);
        });
    if (superfields.size() < entries.size()) faults.raise();
    return superfields;
  }

  private static Set<String> fieldNames(Map<String, FieldClass> classes) {
    Set<String> names = new HashSet<>(classes.keySet());
    classes.values().forEach(field -> field.members().forEach(one -> names.add(one.symbol())));
    return names;
  }

  private static Map<String, List<String>> information(Session session, Declarations source) {
    Map<String, List<String>> information = new LinkedHashMap<>();
    for (Expr entry : source.entries(Declarations.INFORMATION)) {
      if (entry.isRule()) {
        information.put(
            entry.arg(0).text(), entry.arg(1).items().stream().map(Expr::text).toList());
      }
      if (!entry.isRule()
          || entry.arg(1).isRule()
          || entry
              .arg(1)
              .contains(
                  part ->
                      part.is("Times") && part.args().stream().anyMatch(Text.class::isInstance))) {
        session
            .reporter()
            .warn(
                session.locate(symbol(Declarations.INFORMATION), entry).orElse(null),
                "an entry of M$Information is Key -> text, not "
                    + Declaration.brief(entry)
                    + "; is a comma missing?");
      }
    }
    return Collections.unmodifiableMap(information);
  }

  /** Adds their definitions to {@code rules}. Without mixings, {@code M$vevs} has no effect. */
  private static List<Mixing> mixings(
      Session session,
      List<Declaration> entries,
      MixingReader reader,
      Supplier<MixingRules> start,
      List<Expr> rules) {

    if (entries.isEmpty()) return List.of();
    MixingRules definitions = start.get();
    Map<String, Mixing> mixings = new LinkedHashMap<>();
    Faults faults = new Faults(session);
    faults.each(
        entries,
        entry -> {
          Mixing mixing = reader.read(entry);
          mixings.put(mixing.label(), mixing);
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
            .departure(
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
}
