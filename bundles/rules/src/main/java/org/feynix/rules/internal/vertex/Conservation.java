package org.feynix.rules.internal.vertex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.feynix.api.Reporter;
import org.feynix.api.model.FieldClass;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.rules.internal.lagrangian.Algebra;

/** Warns of vertices that do not conserve a quantum number. */
final class Conservation {
  private static final double TOLERANCE = 1e-9;

  private final Algebra algebra;
  private final Map<String, Map<String, Double>> charges = new HashMap<>();

  Conservation(Algebra algebra) {
    this.algebra = algebra;
  }

  /** The charge of a gauge boson that mixes with others, such as hypercharge, need not be kept. */
  private boolean isBroken(String charge) {
    return algebra.model().gaugeGroups().stream()
        .filter(group -> group.charge().filter(charge::equals).isPresent())
        .map(group -> algebra.model().classes().get(group.boson()))
        .anyMatch(boson -> boson != null && !boson.physical());
  }

  private Map<String, Double> charges(FieldClass field) {
    Map<String, Double> values = new HashMap<>();
    if (field.selfConjugate()) return values;
    field
        .quantumNumbers()
        .forEach(
            (name, charge) -> {
              if (algebra.vocabulary().isConstant(charge)) {
                values.put(name, algebra.model().value(charge).re());
              }
            });
    return values;
  }

  /** The quantum numbers that do not add up to zero. */
  Set<String> violated(List<Leg> legs) {
    Map<String, Double> totals = new HashMap<>();
    for (Leg leg : legs) {
      charges
          .computeIfAbsent(leg.field().name(), name -> charges(leg.field()))
          .forEach(
              (name, charge) -> totals.merge(name, leg.anti() ? -charge : charge, Double::sum));
    }
    totals
        .entrySet()
        .removeIf(total -> !(Math.abs(total.getValue()) > TOLERANCE) || isBroken(total.getKey()));
    return totals.keySet();
  }

  void check(List<Vertex> vertices, Selection selection, Reporter reporter) {
    Map<String, List<Vertex>> violations = new TreeMap<>();
    for (Vertex vertex : vertices) {
      for (String name : violated(vertex.legs())) {
        if (selection.conserves(name)) {
          violations.computeIfAbsent(name, key -> new ArrayList<>()).add(vertex);
        }
      }
    }
    violations.forEach(
        (name, faulty) ->
            reporter.warn(
                null,
                "the quantum number "
                    + name
                    + " is not conserved in the vertex "
                    + faulty.get(0).legs().stream()
                        .map(Leg::symbol)
                        .collect(Collectors.joining(" "))
                    + (faulty.size() > 1 ? " and " + (faulty.size() - 1) + " more" : "")));
  }
}
