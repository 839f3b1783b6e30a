package org.feynix.checks.internal.parameters;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.algebra.polynomial.OrderFaults;
import org.feynix.algebra.polynomial.OrderSplit;
import org.feynix.api.Location;
import org.feynix.api.check.Check;
import org.feynix.api.check.Finding.Severity;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.checks.internal.run.BuiltIn;
import org.feynix.checks.internal.run.Examination;
import org.feynix.checks.internal.run.Numbers;
import org.osgi.service.component.annotations.Component;

/** Generators choose diagrams by their orders, so each coupling needs one. */
@Component(service = Check.class)
public final class InteractionOrders extends BuiltIn {
  public InteractionOrders() {
    super("interaction-orders", "Each coupling has an interaction order, and none a negative one");
  }

  @Override
  public void examine(Examination exam) {
    OrderSplit split = new OrderSplit(exam.model());
    Map<Scalar, Map<Map<String, Rational>, Scalar>> splits = new HashMap<>();
    OrderFaults faults = new OrderFaults();
    Set<String> unordered = new LinkedHashSet<>();
    for (Vertex vertex : exam.vertices()) {
      if (vertex.legs().size() < 3) continue;
      Set<Map<String, Rational>> orders = new LinkedHashSet<>();
      List<Vertex.Term> bare = new ArrayList<>();
      for (Vertex.Term term : vertex.terms()) {
        Map<Map<String, Rational>, Scalar> parts =
            splits.computeIfAbsent(term.coupling(), split::of);
        orders.addAll(parts.keySet());
        Scalar part = parts.get(Map.of());
        if (part == null) continue;
        bare.add(new Vertex.Term(term.colour(), term.lorentz(), part));
        unordered.addAll(part.toExpr().symbols());
      }
      // The place of a fault is guessed from the parameters in the vertex.
      faults.inspect(bare.isEmpty() ? vertex : new Vertex(vertex.legs(), bare), orders);
    }
    unordered.retainAll(exam.model().parameters().keySet());
    report(
        exam,
        faults.missing(),
        "a coupling without an interaction order"
            + (unordered.isEmpty()
                ? ""
                : "; such couplings are made of " + Numbers.some(List.copyOf(unordered))));
    faults.negative().forEach((order, vertices) -> report(exam, vertices, "the order " + order));
  }

  private static void report(Examination exam, List<Vertex> vertices, String fault) {
    if (vertices.isEmpty()) return;
    Optional<Location> place = exam.places().guess(vertices.get(0));
    exam.reportEach(
        Severity.WARNING,
        vertices,
        vertex -> place,
        vertex -> "the vertex " + Numbers.show(vertex) + " has " + fault,
        "vertices");
  }
}
