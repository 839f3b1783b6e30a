package org.feynix.checks.internal.gauge;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.feynix.api.Location;
import org.feynix.api.check.Check;
import org.feynix.api.check.Finding.Severity;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.lagrangian.Part;
import org.feynix.api.lagrangian.Variation;
import org.feynix.api.lagrangian.Variation.Violation;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Scalar;
import org.feynix.checks.internal.run.BuiltIn;
import org.feynix.checks.internal.run.Charges;
import org.feynix.checks.internal.run.Examination;
import org.feynix.checks.internal.run.Numbers;
import org.feynix.checks.internal.run.Places;
import org.osgi.service.component.annotations.Component;

/**
 * The Lagrangian does not change under the declared groups, up to total derivatives. A term in mass
 * eigenstates does not say how it transforms under a broken group, and is not held against a model.
 */
@Component(service = Check.class)
public final class GaugeInvariance extends BuiltIn {
  public GaugeInvariance() {
    super("gauge-invariance", "Terms in gauge eigenstates are invariant under each gauge group");
  }

  @Override
  public void examine(Examination exam) {
    Variation variation = exam.request().variation();
    for (Variation.Gap gap : variation.gaps()) {
      exam.report(
          Severity.NOTE,
          gap.part().flatMap(known -> known.location(exam.session())),
          gap.part().map(Part::name).orElse("the Lagrangian")
              + " is not fully checked: "
              + gap.reason());
    }
    Map<Part, Set<String>> uncheckedGroups = new LinkedHashMap<>();
    Map<Part, Set<String>> obstacles = new HashMap<>();
    for (GaugeGroup group : exam.model().gaugeGroups()) {
      List<Violation> all =
          variation.violations().stream()
              .filter(violation -> violation.group().equals(group))
              .toList();
      if (!all.isEmpty() && isNominal(exam, group)) {
        exam.report(
            Severity.NOTE,
            exam.locate(group.name()),
            group.name()
                + " is not checked, as it is broken and no field is declared to transform under"
                + " it");
        continue;
      }
      // What makes the rest of a definition invariant may be among its terms in mass eigenstates.
      Set<Part> mixed = new HashSet<>();
      boolean couplesMassEigenstates = false;
      for (Violation violation : all) {
        List<String> names = obstacles(exam, violation);
        if (names.isEmpty()) continue;
        couplesMassEigenstates |=
            violation.classes().stream()
                .anyMatch(
                    field -> field.kind() == FieldKind.VECTOR && exam.ancestry().isDerived(field));
        for (Variation.Source source : violation.sources()) {
          mixed.add(source.part());
          uncheckedGroups
              .computeIfAbsent(source.part(), key -> new LinkedHashSet<>())
              .add(group.name());
          obstacles.computeIfAbsent(source.part(), key -> new TreeSet<>()).addAll(names);
        }
      }
      Map<Severity, List<Violation>> found = new TreeMap<>();
      for (Violation violation : all) {
        if (violation.sources().stream().anyMatch(source -> mixed.contains(source.part()))) {
          continue;
        }
        boolean doubtful =
            violation.cancelsAtInputs()
                || (violation.derivatives() > 0 && couplesMassEigenstates)
                || variation.gaps().stream()
                    .flatMap(gap -> gap.part().stream())
                    .anyMatch(
                        part ->
                            violation.sources().stream()
                                .anyMatch(source -> source.part().equals(part)));
        found
            .computeIfAbsent(doubtful ? Severity.WARNING : Severity.ERROR, key -> new ArrayList<>())
            .add(violation);
      }
      found.forEach((severity, violations) -> report(exam, severity, violations));
    }
    uncheckedGroups.forEach(
        (part, groups) ->
            exam.report(
                Severity.NOTE,
                part.location(exam.session()),
                part.name()
                    + " is not checked under "
                    + String.join(" and ", groups)
                    + ", as it is written for the broken phase, with "
                    + Numbers.some(List.copyOf(obstacles.getOrDefault(part, Set.of())))));
  }

  /** Whether a group only names a boson, whose couplings the model writes out itself. */
  private static boolean isNominal(Examination exam, GaugeGroup group) {
    Model model = exam.model();
    return Charges.isBroken(model, group)
        && model.classes().values().stream()
            .filter(field -> field.kind() != FieldKind.VECTOR && field.kind() != FieldKind.GHOST)
            .noneMatch(field -> transforms(model, group, field));
  }

  private static boolean transforms(Model model, GaugeGroup group, FieldClass field) {
    return Charges.of(model, group, field).isPresent()
        || field.indices().stream()
            .anyMatch(
                type ->
                    group.generators().containsKey(type)
                        || group.adjoint().equals(Optional.of(type)));
  }

  /** What in a change shows that its term was written after the group was broken. */
  private static List<String> obstacles(Examination exam, Violation violation) {
    Model model = exam.model();
    GaugeGroup group = violation.group();
    List<String> names = new ArrayList<>();
    violation.classes().stream()
        .filter(field -> !isDefinite(exam, group, field))
        .map(FieldClass::name)
        .forEach(names::add);
    if (!Charges.isBroken(model, group)) return names;
    violation.factors().stream().filter(name -> isVacuumValue(exam, name)).forEach(names::add);
    if (violation.classes().size() + violation.derivatives() == 2
        && violation.classes().stream().allMatch(field -> field.kind() == FieldKind.VECTOR)) {
      names.add("a mass term of " + group.boson());
    }
    return names;
  }

  /** Whether a parameter is a vacuum value, or the value that one is a correction to. */
  private static boolean isVacuumValue(Examination exam, String name) {
    Numbers numbers = exam.numbers();
    return exam.ancestry().vacuumValues().stream()
        .anyMatch(
            vacuum -> {
              Expr formula = symbol(vacuum).replace(exam.model()::resolve);
              double ratio = numbers.of(symbol(name)).abs() / numbers.of(formula).abs();
              return vacuum.equals(name)
                  || (ratio > 0.5
                      && ratio < 2
                      && numbers.dependencies(Scalar.atom(formula, false)).contains(symbol(name)));
            });
  }

  /** Whether the declaration of a class tells how it transforms. */
  private static boolean isDefinite(Examination exam, GaugeGroup group, FieldClass field) {
    Model model = exam.model();
    boolean charged = Charges.of(model, group, field).isPresent();
    if (model.gaugeGroups().stream().anyMatch(other -> other.boson().equals(field.name()))) {
      return true;
    }
    if (!Charges.isBroken(model, group)) {
      return field.physical() || group.adjoint().isPresent() || charged;
    }
    if (exam.ancestry().isDerived(field)) return false;
    if (charged || field.physical()) return charged;
    // An unphysical class without charges may be a singlet, or only a name for one chirality.
    boolean multiplet =
        model.gaugeGroups().stream()
            .anyMatch(other -> Charges.isBroken(model, other) && transforms(model, other, field));
    return multiplet
        || (exam.request().variation().propagating().contains(field)
            && !field.quantumNumbers().containsKey("Q"));
  }

  private static void report(Examination exam, Severity severity, List<Violation> violations) {
    Map<Optional<Location>, String> messages = new LinkedHashMap<>();
    for (Violation violation :
        violations.stream().sorted(Comparator.comparingInt(one -> one.classes().size())).toList()) {
      Variation.Source source = violation.sources().get(violation.sources().size() - 1);
      List<String> classes = violation.classes().stream().map(FieldClass::name).toList();
      Set<String> symbols = new HashSet<>(source.symbols());
      if (violation.derivatives() > 0) symbols.addAll(Places.DERIVATIVES);
      messages.computeIfAbsent(
          exam.places().among(List.of(source.part()), classes, symbols),
          place ->
              source.part().name()
                  + (violation.cancelsAtInputs() ? " is" : " is not")
                  + " invariant under "
                  + violation.group().name()
                  + (violation.cancelsAtInputs() ? " only for the present inputs" : "")
                  + ": nothing cancels the change of "
                  + source.term()
                  + cause(exam, violation));
    }
    List<Map.Entry<Optional<Location>, String>> terms = List.copyOf(messages.entrySet());
    exam.reportEach(
        severity,
        terms,
        term -> (severity == Severity.ERROR ? term : terms.get(0)).getKey(),
        Map.Entry::getValue,
        "terms");
  }

  private static String cause(Examination exam, Violation violation) {
    GaugeGroup group = violation.group();
    if (violation.derivatives() > 0) return "; is a derivative not covariant?";
    if (group.charge().isEmpty()) return "";
    return violation.classes().stream()
        .distinct()
        .map(
            field ->
                field.name()
                    + " has "
                    + group.charge().get()
                    + " = "
                    + Charges.of(exam.model(), group, field).orElse(Rational.ZERO)
                    + exam.locate(field.name(), "QuantumNumbers")
                        .map(place -> " (" + place + ")")
                        .orElse(""))
        .collect(Collectors.joining(", ", "; ", ""));
  }
}
