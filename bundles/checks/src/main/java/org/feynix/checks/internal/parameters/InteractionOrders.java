package org.feynix.checks.internal.parameters;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.Location;
import org.feynix.api.Spelling;
import org.feynix.api.check.Check;
import org.feynix.api.check.Finding.Severity;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.Model;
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
    super(
        "interaction-orders", "Each coupling has an interaction order, and each order a hierarchy");
  }

  @Override
  public void examine(Examination exam) {
    Model model = exam.model();
    Map<Scalar, Boolean> ordered = new HashMap<>();
    Set<String> parameters = new LinkedHashSet<>();
    List<Vertex> without = new ArrayList<>();
    for (Vertex vertex : exam.vertices()) {
      if (vertex.legs().size() < 3) continue;
      List<Vertex.Term> bare =
          vertex.terms().stream()
              .flatMap(
                  term ->
                      term.coupling().terms().stream()
                          .map(
                              monomial -> new Vertex.Term(term.colour(), term.lorentz(), monomial)))
              .filter(
                  term ->
                      !ordered.computeIfAbsent(
                          term.coupling(), monomial -> !model.orders(monomial.toExpr()).isEmpty()))
              .toList();
      if (bare.isEmpty()) continue;
      without.add(new Vertex(vertex.legs(), bare));
      bare.forEach(term -> parameters.addAll(term.coupling().toExpr().symbols()));
    }
    parameters.retainAll(model.parameters().keySet());
    if (!without.isEmpty()) {
      Optional<Location> place = exam.places().guess(without.get(0));
      exam.reportEach(
          Severity.WARNING,
          without,
          vertex -> place,
          vertex ->
              "the vertex "
                  + Numbers.show(vertex)
                  + " has a coupling without an interaction order"
                  + (parameters.isEmpty()
                      ? ""
                      : "; such couplings are made of " + Numbers.some(List.copyOf(parameters))),
          "vertices");
    }
    reportNegative(exam);
    Expr hierarchy = exam.session().evaluate(symbol("M$InteractionOrderHierarchy"));
    if (!hierarchy.is("List") || hierarchy.args().isEmpty()) return;
    Set<String> listed = new HashSet<>(hierarchy.symbols());
    listed.remove("List");
    Map<String, String> unlisted = new LinkedHashMap<>();
    model
        .variables()
        .values()
        .forEach(
            variable ->
                variable
                    .orders()
                    .keySet()
                    .forEach(order -> unlisted.putIfAbsent(order, variable.symbol().name())));
    unlisted.keySet().removeAll(listed);
    if (unlisted.isEmpty()) return;
    Map.Entry<String, String> first = unlisted.entrySet().iterator().next();
    exam.report(
        Severity.WARNING,
        exam.locate(first.getValue(), "InteractionOrder"),
        "M$InteractionOrderHierarchy lacks "
            + Numbers.some(List.copyOf(unlisted.keySet()))
            + ", so the weight 1 is taken"
            + Spelling.hint(first.getKey(), listed));
  }

  private static void reportNegative(Examination exam) {
    Map<Scalar, Optional<String>> known = new HashMap<>();
    Map<String, List<Vertex>> negative = new LinkedHashMap<>();
    for (Vertex vertex : exam.vertices()) {
      if (vertex.legs().size() < 3) continue;
      vertex.terms().stream()
          .flatMap(term -> term.coupling().terms().stream())
          .flatMap(
              monomial ->
                  known.computeIfAbsent(monomial, key -> negativeOrder(exam.model(), key)).stream())
          .findFirst()
          .ifPresent(
              order -> negative.computeIfAbsent(order, key -> new ArrayList<>()).add(vertex));
    }
    negative.forEach(
        (order, vertices) -> {
          Optional<Location> place = exam.places().guess(vertices.get(0));
          exam.reportEach(
              Severity.WARNING,
              vertices,
              vertex -> place,
              vertex -> "the vertex " + Numbers.show(vertex) + " has the order " + order,
              "vertices");
        });
  }

  private static Optional<String> negativeOrder(Model model, Scalar monomial) {
    return model.orders(monomial.toExpr()).entrySet().stream()
        .filter(order -> order.getValue().signum() < 0)
        .map(order -> order.getKey() + " = " + order.getValue())
        .findFirst();
  }
}
