package org.feynix.model.internal;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.Model;
import org.feynix.api.model.Parameter;
import org.feynix.api.model.Particle;
import org.feynix.model.internal.declarations.Declaration;

/** Finds the restrictions and definitions that replace nothing, or the same thing twice. */
final class RuleTargets {
  /** A rule for these functions of a name is one for that name. */
  private static final Set<String> WRAPPERS =
      Set.of("Conjugate", "CC", "HC", "anti", "HoldPattern", "Condition");

  private final Model model;
  private final Set<String> names = new HashSet<>();

  private RuleTargets(Model model) {
    this.model = model;
    names.addAll(model.parameters().keySet());
    names.addAll(model.superfields().keySet());
    model.variables().values().forEach(variable -> names.add(variable.name()));
    model.formFactors().keySet().forEach(factor -> names.add(factor.name()));
    for (FieldClass field : model.classes().values()) {
      Stream.concat(Stream.of(field.name()), field.members().stream().map(Particle::symbol))
          .forEach(name -> names.addAll(List.of(name, field.conjugateName(name))));
    }
    for (GaugeGroup group : model.gaugeGroups()) {
      names.addAll(group.generators().values());
      group.structureConstant().ifPresent(names::add);
      group.symmetricTensor().ifPresent(names::add);
    }
  }

  /** {@code added} are the last of {@code all} restrictions, and not yet applied to the model. */
  static void checkRestrictions(Session session, Model model, List<Expr> all, List<Expr> added) {
    RuleTargets targets = new RuleTargets(model);
    Map<Expr, Expr> first = new HashMap<>();
    all.forEach(rule -> first.putIfAbsent(rule.arg(0), rule));
    for (Expr rule : added) {
      Expr earlier = shadow(session, all, rule).orElse(first.getOrDefault(rule.arg(0), rule));
      if (rule.arg(1).isRule()) {
        throw new FeynixException(
            session.locate(rule.arg(0), rule).orElse(null),
            "a comma is missing after the restriction of " + rule.arg(0));
      }
      Optional<String> problem = targets.problem(rule);
      if (problem.isPresent()) {
        session
            .reporter()
            .departure(
                session.locate(rule.arg(0), rule).orElse(null),
                "the restriction of " + problem.get());
      } else if (!session
          .evaluate(Exprs.call("Equal", earlier.arg(1), rule.arg(1)))
          .equals(Exprs.TRUE)) {
        session
            .reporter()
            .contradiction(
                session.locate(rule.arg(0), rule).orElse(null),
                rule.arg(0)
                    + " is restricted twice; "
                    + earlier.arg(1)
                    + " counts"
                    + session
                        .locate(earlier.arg(0), earlier)
                        .map(place -> " (" + place + ")")
                        .orElse("")
                    + ", and not "
                    + rule.arg(1));
      }
    }
  }

  /**
   * An earlier rule with a pattern that gives a number to the one component which a rule is for.
   */
  private static Optional<Expr> shadow(Session session, List<Expr> all, Expr rule) {
    Expr target = rule.arg(0);
    if (target.args().isEmpty()
        || !target.args().stream().allMatch(index -> index.intValue().isPresent())) {
      return Optional.empty();
    }
    return all.stream()
        .takeWhile(other -> !other.arg(0).equals(target))
        .filter(
            other ->
                other.arg(0).name().equals(target.name())
                    && other.arg(0).contains(part -> part.headName().startsWith("Blank")))
        .flatMap(
            other ->
                Stream.of(session.evaluate(Exprs.call("Replace", target, other)))
                    .filter(value -> value.symbols().isEmpty())
                    .<Expr>map(value -> Exprs.rule(other.arg(0), value)))
        .findFirst();
  }

  /** A rule that sets the bare name of a tensor or field to zero is one for all its components. */
  static Expr withIndices(Model model, Expr rule) {
    if (!(rule.arg(0) instanceof Symbol name) || rule.arg(1).intValue().orElse(1) != 0) return rule;
    FieldClass field = model.classes().get(name.name());
    Parameter parameter = model.parameters().get(name.name());
    int count =
        field != null ? field.indices().size() : parameter != null ? parameter.indices().size() : 0;
    for (FieldClass type : field == null ? model.classes().values() : List.<FieldClass>of()) {
      if (type.members().stream().anyMatch(member -> member.symbol().equals(name.name()))) {
        count = type.indices().size() - (type.flavourSlot() < 0 ? 0 : 1);
      }
    }
    return count == 0
        ? rule
        : Exprs.rule(
            Exprs.call(
                name.name(), Collections.<Expr>nCopies(count, Exprs.call("Blank", List.of()))),
            rule.arg(1));
  }

  /** The {@code Definitions} of some declarations, in the order in which they apply. */
  static void checkDefinitions(Model model, List<Declaration> entries) {
    RuleTargets targets = new RuleTargets(model);
    Map<Expr, Declaration> owners = new HashMap<>();
    Map<Expr, Expr> values = new HashMap<>();
    for (Declaration entry : entries) {
      for (Expr rule : entry.rules("Definitions")) {
        targets
            .problem(rule)
            .ifPresent(problem -> entry.departure("Definitions", "the definition of " + problem));
        Declaration owner = owners.computeIfAbsent(rule.arg(0), key -> entry);
        Expr first = values.computeIfAbsent(rule.arg(0), key -> rule.arg(1));
        if (!first.equals(rule.arg(1)) && !first.contains(part -> part.is("Condition"))) {
          entry.contradiction(
              "Definitions",
              Declaration.brief(rule.arg(0))
                  + " is defined twice; the first definition counts"
                  + owner.place("Definitions"));
        }
      }
    }
  }

  /** Why a rule cannot apply, beginning with what it is for. */
  private Optional<String> problem(Expr rule) {
    Expr target = rule.arg(0);
    while (WRAPPERS.contains(target.headName()) && !target.args().isEmpty()) target = target.arg(0);
    String start = Declaration.brief(rule.arg(0)) + " has no effect, since ";
    if (target.symbols().isEmpty()) return Optional.of(start + "its name has a value already");
    if (Formulas.isOperation(target)
        || target.is("Dot")
        || target.is("Pattern")
        || target.is("Alternatives")
        || target.name().isEmpty()) {
      return Optional.empty();
    }
    if (!names.contains(target.name())) {
      // Other definitions may bring in a name that this one takes out again.
      String name = target.name();
      if (model.definitions().stream().anyMatch(other -> other.arg(1).symbols().contains(name))) {
        return Optional.empty();
      }
      return Optional.of(start + "the model does not declare " + name + Spelling.hint(name, names));
    }
    Parameter parameter = model.parameters().get(target.name());
    if (parameter == null
        || model.classes().containsKey(target.name())
        || target.args().isEmpty()) {
      return Optional.empty();
    }
    List<Expr> indices = target.args();
    boolean fits =
        indices.size() == parameter.indices().size()
            || indices.stream()
                .anyMatch(index -> index.contains(part -> part.name().endsWith("Sequence")));
    for (int i = 0; fits && i < Math.min(indices.size(), parameter.indices().size()); i++) {
      int value = indices.get(i).intValue().orElse(1);
      fits = value >= 1 && value <= parameter.indices().get(i).size();
    }
    for (Expr index : indices) {
      if (fits && index instanceof Symbol) {
        return Optional.of(start + index + " is no pattern; write " + index + "_ for any index");
      }
    }
    return fits
        ? Optional.empty()
        : Optional.of(start + parameter.name() + " has no such component");
  }
}
