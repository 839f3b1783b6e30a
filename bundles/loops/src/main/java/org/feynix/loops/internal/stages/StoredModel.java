package org.feynix.loops.internal.stages;

import static org.feynix.api.expr.Exprs.bool;
import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.loops.internal.stages.Stored.all;
import static org.feynix.loops.internal.stages.Stored.each;
import static org.feynix.loops.internal.stages.Stored.flag;
import static org.feynix.loops.internal.stages.Stored.map;
import static org.feynix.loops.internal.stages.Stored.number;
import static org.feynix.loops.internal.stages.Stored.pairs;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Text;
import org.feynix.api.model.CardEntry;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.FormFactor;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.InteractionOrder;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Parameter;
import org.feynix.api.model.Particle;
import org.feynix.api.model.Variable;

/** A model in a {@link Companion}, as it is after definitions, restrictions and cards. */
final class StoredModel {
  private StoredModel() {}

  static void write(Model model, Map<String, List<? extends Expr>> sections) {
    sections.put("name", List.of(new Text(model.name())));
    sections.put("classes", all(model.classes().values(), StoredModel::write).args());
    sections.put("groups", all(model.gaugeGroups(), StoredModel::write).args());
    sections.put("orders", all(model.interactionOrders(), StoredModel::write).args());
    sections.put("variables", all(model.variables().values(), StoredModel::write).args());
    Set<Expr> names = new LinkedHashSet<>();
    model.parameters().values().forEach(parameter -> addComponents(parameter, List.of(), names));
    for (FieldClass field : model.classes().values()) {
      field.quantumNumbers().values().forEach(charge -> names.addAll(Formulas.leaves(charge)));
    }
    names.removeAll(model.undefined().keySet());
    names.removeAll(model.variables().keySet());
    List<Expr> replaced = new ArrayList<>();
    names.forEach(name -> model.resolve(name).ifPresent(value -> replaced.add(list(name, value))));
    sections.put("replaced", replaced);
    sections.put("form factors", pairs(model.formFactors(), key -> key, StoredModel::write).args());
  }

  private static void addComponents(Parameter parameter, List<Expr> indices, Set<Expr> names) {
    if (indices.size() == parameter.indices().size()) {
      names.add(indices.isEmpty() ? symbol(parameter.name()) : call(parameter.name(), indices));
      return;
    }
    for (int value = 1; value <= parameter.indices().get(indices.size()).size(); value++) {
      List<Expr> longer = new ArrayList<>(indices);
      longer.add(integer(value));
      addComponents(parameter, longer, names);
    }
  }

  static Model read(Map<String, List<Expr>> sections, ModelService models) {
    Function<String, Expr> section = name -> list(Stored.required(sections, name));
    return models.assemble(
        section.apply("name").arg(0).text(),
        each(section.apply("classes"), StoredModel::field),
        each(section.apply("groups"), StoredModel::group),
        each(section.apply("orders"), StoredModel::order),
        each(section.apply("variables"), StoredModel::variable),
        map(section.apply("replaced"), key -> key, value -> value),
        map(section.apply("form factors"), key -> key, StoredModel::formFactor));
  }

  private static Expr write(FieldClass field) {
    Map<String, Expr> options = new TreeMap<>(field.options());
    options.keySet().retainAll(Set.of("Goldstone", "Ghost", "MajoranaPhase"));
    return list(
        new Text(field.name()),
        new Text(field.kind().name()),
        bool(field.selfConjugate()),
        bool(field.physical()),
        all(field.indices(), StoredModel::write),
        integer(field.flavourSlot()),
        all(field.members(), StoredModel::write),
        pairs(field.quantumNumbers(), Text::new, value -> value),
        pairs(options, Text::new, value -> value));
  }

  private static FieldClass field(Expr entry) {
    return new FieldClass(
        entry.arg(0).text(),
        FieldKind.valueOf(entry.arg(1).text()),
        flag(entry.arg(2)),
        flag(entry.arg(3)),
        each(entry.arg(4), StoredModel::index),
        number(entry.arg(5)),
        each(entry.arg(6), StoredModel::particle),
        map(entry.arg(7), Expr::text, value -> value),
        map(entry.arg(8), Expr::text, value -> value));
  }

  private static Expr write(IndexType type) {
    return list(
        new Text(type.name()), integer(type.size()), bool(type.unfold()), new Text(type.style()));
  }

  private static IndexType index(Expr entry) {
    return new IndexType(
        entry.arg(0).text(), number(entry.arg(1)), flag(entry.arg(2)), entry.arg(3).text());
  }

  private static Expr write(Particle particle) {
    return list(
        new Text(particle.symbol()),
        new Text(particle.name()),
        new Text(particle.antiName()),
        integer(particle.pdg()),
        particle.mass(),
        particle.width());
  }

  private static Particle particle(Expr entry) {
    String name = entry.arg(1).text();
    String anti = entry.arg(2).text();
    return new Particle(
        entry.arg(0).text(),
        name,
        anti,
        number(entry.arg(3)),
        entry.arg(4),
        entry.arg(5),
        name,
        anti);
  }

  private static Expr write(GaugeGroup group) {
    return list(
        new Text(group.name()),
        new Text(group.boson()),
        group.coupling(),
        all(group.charge().stream().toList(), Text::new),
        all(group.adjoint().stream().toList(), StoredModel::write),
        pairs(group.generators(), StoredModel::write, Text::new));
  }

  private static GaugeGroup group(Expr entry) {
    return new GaugeGroup(
        entry.arg(0).text(),
        entry.arg(1).text(),
        entry.arg(2),
        each(entry.arg(3), Expr::text).stream().findFirst(),
        each(entry.arg(4), StoredModel::index).stream().findFirst(),
        Optional.empty(),
        Optional.empty(),
        map(entry.arg(5), StoredModel::index, Expr::text));
  }

  private static Expr write(InteractionOrder order) {
    return list(new Text(order.name()), integer(order.hierarchy()));
  }

  private static InteractionOrder order(Expr entry) {
    return new InteractionOrder(entry.arg(0).text(), number(entry.arg(1)), OptionalInt.empty());
  }

  private static Expr write(Variable variable) {
    return list(
        variable.symbol(),
        new Text(variable.name()),
        bool(variable.complex()),
        variable.value(),
        all(
            variable.entry().stream().toList(),
            entry -> list(new Text(entry.block()), all(entry.code(), code -> integer(code)))),
        pairs(variable.orders(), Text::new, power -> power));
  }

  private static Variable variable(Expr entry) {
    return new Variable(
        entry.arg(0),
        entry.arg(1).text(),
        flag(entry.arg(2)),
        entry.arg(3),
        entry.arg(4).args().stream()
            .map(place -> new CardEntry(place.arg(0).text(), each(place.arg(1), Stored::number)))
            .findFirst(),
        map(entry.arg(5), Expr::text, Stored::rational),
        entry.arg(0),
        "");
  }

  private static Expr write(FormFactor factor) {
    return list(
        new Text(factor.name()),
        all(factor.particles(), Text::new),
        bool(factor.complex()),
        factor.value());
  }

  private static FormFactor formFactor(Expr entry) {
    return new FormFactor(
        entry.arg(0).text(), each(entry.arg(1), Expr::text), flag(entry.arg(2)), entry.arg(3));
  }
}
