package org.feynix.checks.internal.gauge;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.feynix.api.Location;
import org.feynix.api.check.Check;
import org.feynix.api.check.Finding.Severity;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.checks.internal.run.BuiltIn;
import org.feynix.checks.internal.run.Charges;
import org.feynix.checks.internal.run.Examination;
import org.feynix.checks.internal.run.Numbers;
import org.osgi.service.component.annotations.Component;

/** The quantum numbers of the legs add up to zero. */
@Component(service = Check.class)
public final class QuantumNumbers extends BuiltIn {
  private final Predicate<String> wanted;

  public QuantumNumbers() {
    this(number -> true);
  }

  public QuantumNumbers(Predicate<String> wanted) {
    super("quantum-numbers", "Each vertex conserves the declared quantum numbers");
    this.wanted = wanted;
  }

  private static double total(Examination exam, Vertex vertex, String number) {
    double total = 0;
    for (Leg leg : vertex.legs()) {
      Expr charge = leg.field().quantumNumbers().get(number);
      if (charge == null || leg.field().selfConjugate()) continue;
      total +=
          (leg.anti() ? -1 : 1) * exam.numbers().of(charge.replace(exam.model()::resolve)).re();
    }
    return total;
  }

  @Override
  public void examine(Examination exam) {
    Model model = exam.model();
    Set<String> numbers = new TreeSet<>();
    model.classes().values().forEach(field -> numbers.addAll(field.quantumNumbers().keySet()));
    numbers.removeIf(wanted.negate());
    for (String number : numbers) {
      Optional<GaugeGroup> gauged =
          model.gaugeGroups().stream()
              .filter(group -> group.charge().filter(number::equals).isPresent())
              .findFirst();
      boolean exact = number.equals("Q") || gauged.isPresent();
      // Mass eigenstates have no definite charge under a broken group.
      if (!number.equals("Q")
          && gauged.filter(group -> Charges.isBroken(model, group)).isPresent()) {
        continue;
      }
      Map<Severity, List<Vertex>> broken = new TreeMap<>();
      for (Vertex vertex : exam.vertices()) {
        if (!(Math.abs(total(exam, vertex, number)) > SLIGHT)) continue;
        boolean ghost =
            vertex.legs().stream().anyMatch(leg -> leg.field().kind() == FieldKind.GHOST);
        boolean majorana =
            vertex.legs().stream()
                .anyMatch(
                    leg -> leg.field().selfConjugate() && leg.field().kind().hasSpinorIndex());
        broken
            .computeIfAbsent(
                exact && !ghost ? Severity.ERROR : majorana ? Severity.NOTE : Severity.WARNING,
                key -> new ArrayList<>())
            .add(vertex);
      }
      broken.forEach(
          (severity, vertices) -> {
            Optional<Location> first =
                severity == Severity.WARNING
                    ? exam.places().guess(vertices.get(0))
                    : Optional.empty();
            exam.reportEach(
                severity,
                vertices,
                vertex -> severity == Severity.ERROR ? exam.locate(vertex) : first,
                vertex ->
                    "the vertex "
                        + Numbers.show(vertex)
                        + " changes "
                        + number
                        + " by "
                        + Numbers.show(Math.abs(total(exam, vertex, number)))
                        + (severity == Severity.NOTE
                            ? ", as it may with a Majorana fermion"
                            : ": " + charges(exam, vertex, number)),
                "vertices");
          });
    }
  }

  private static String charges(Examination exam, Vertex vertex, String number) {
    return vertex.legs().stream()
        .map(Leg::field)
        .distinct()
        .map(
            field ->
                field.quantumNumbers().containsKey(number) && !field.selfConjugate()
                    ? field.name()
                        + " has "
                        + field.quantumNumbers().get(number)
                        + exam.locate(field.name(), "QuantumNumbers")
                            .map(place -> " (" + place + ")")
                            .orElse("")
                    : field.name() + " has none")
        .collect(Collectors.joining(", "));
  }
}
