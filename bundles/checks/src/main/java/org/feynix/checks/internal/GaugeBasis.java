package org.feynix.checks.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.rule;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Text;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.Model;
import org.feynix.api.model.Superfield;

/** The Lagrangian in gauge eigenstates, as {@code GaugeVariation$} of the rules bundle sees it. */
final class GaugeBasis {
  private final Set<String> propagating = new HashSet<>();
  private final Map<Optional<Part>, String> skipped = new LinkedHashMap<>();
  private final List<Violation> violations = new ArrayList<>();

  /** A term that changes, as text and by its symbols. */
  record Source(Part part, String term, Set<String> symbols) {}

  /**
   * A piece of the change under a group that does not vanish.
   *
   * @param classes its fields, beside the parameter of the transformation
   * @param factors the parameters that multiply it
   * @param cancelsAtInputs whether it cancels for the present inputs
   */
  record Violation(
      GaugeGroup group,
      List<FieldClass> classes,
      int derivatives,
      Set<String> factors,
      boolean cancelsAtInputs,
      List<Source> sources) {}

  GaugeBasis(Lagrangian subject) {
    Model model = subject.model();
    if (model.gaugeGroups().isEmpty() || !subject.isSound()) return;
    List<Part> parts = subject.parts();
    List<Expr> charges =
        model.gaugeGroups().stream()
            .<Expr>map(
                group ->
                    rule(
                        new Text(group.name()),
                        list(
                            model.classes().values().stream()
                                .flatMap(
                                    field ->
                                        charge(model, group, field)
                                            .map(value -> rule(new Text(field.name()), value))
                                            .stream())
                                .toList())))
            .toList();
    Expr result =
        subject
            .session()
            .evaluate(
                call(
                    "GaugeVariation$",
                    call("Hold", parts.stream().map(Part::source).toList()),
                    list(charges)));
    propagating.addAll(texts(result.arg(0)));
    for (Expr entry : result.arg(1).args()) {
      int part = entry.arg(0).intValue().orElseThrow();
      skipped.merge(
          part < 0 ? Optional.empty() : Optional.of(parts.get(part)),
          entry.arg(1).text(),
          (a, b) -> a + "; " + b);
    }
    for (Expr entry : result.arg(2).args()) {
      violations.add(
          new Violation(
              model.gaugeGroups().stream()
                  .filter(group -> group.name().equals(entry.arg(0).text()))
                  .findFirst()
                  .orElseThrow(),
              entry.arg(1).args().stream()
                  .flatMap(name -> Stream.ofNullable(model.classes().get(name.text())))
                  .toList(),
              entry.arg(2).intValue().orElseThrow(),
              texts(entry.arg(3)),
              entry.arg(4).equals(Exprs.TRUE),
              entry.arg(5).args().stream()
                  .map(
                      source ->
                          new Source(
                              parts.get(source.arg(0).intValue().orElseThrow()),
                              source.arg(1).text(),
                              texts(source.arg(2))))
                  .toList()));
    }
  }

  private static Set<String> texts(Expr list) {
    return list.args().stream().map(Expr::text).collect(Collectors.toSet());
  }

  /** The declared charge under an abelian group. A component has that of its superfield. */
  static Optional<Expr> charge(Model model, GaugeGroup group, FieldClass field) {
    String number = group.charge().orElse("");
    for (Superfield superfield : model.superfields().values()) {
      Expr charge = superfield.quantumNumbers().get(number);
      List<String> components =
          List.of(superfield.boson(), superfield.fermion(), superfield.auxiliary());
      if (charge != null && components.contains(field.name())) return Optional.of(charge);
      if (charge != null && components.contains(field.conjugateName(field.name()))) {
        return Optional.of(negate(charge));
      }
    }
    return Optional.ofNullable(field.quantumNumbers().get(number));
  }

  /** Whether the group's boson mixes with others or has a mass. */
  static boolean isBroken(Model model, GaugeGroup group) {
    FieldClass boson = Objects.requireNonNull(model.classes().get(group.boson()));
    return !boson.physical()
        || boson.members().stream().anyMatch(member -> !member.mass().equals(Rational.ZERO));
  }

  /** Whether a class has a kinetic term. */
  boolean propagates(FieldClass field) {
    return propagating.contains(field.name());
  }

  /** Why a part, or without one a group, could not be varied. */
  Map<Optional<Part>, String> skipped() {
    return skipped;
  }

  List<Violation> violations() {
    return violations;
  }
}
