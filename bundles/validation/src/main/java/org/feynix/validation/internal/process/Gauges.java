package org.feynix.validation.internal.process;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;

/**
 * The vertices of a model, with up to four legs.
 *
 * @param lagrangian as the model was loaded
 * @param loaded the vertices of that Lagrangian, with its mass terms
 * @param unitary those with {@code FeynmanGauge} off; the loaded ones if it is off or cannot change
 * @param switchedOff whether the model was loaded with {@code FeynmanGauge} off
 */
public record Gauges(
    Expr lagrangian, List<Vertex> loaded, List<Vertex> unitary, boolean switchedOff) {
  private static final List<Expr> SWITCHES =
      List.of(symbol("FeynmanGauge"), symbol("$FeynmanGauge"));

  private static Map<String, Expr> options(int fewestLegs) {
    return Map.of(
        "FlavorExpand",
        Exprs.TRUE,
        "MinParticles",
        integer(fewestLegs),
        "MaxParticles",
        integer(4));
  }

  /** Exports never read the terms with two fields, so published models have faults there. */
  private static List<Vertex> withMassTerms(
      Session session, VertexService service, Expr lagrangian) {
    try {
      return service.derive(session, lagrangian, options(2));
    } catch (FeynixException e) {
      List<Vertex> interactions = service.derive(session, lagrangian, options(3));
      session
          .reporter()
          .warn(e.location().orElse(null), "the mass terms are not checked: " + e.getMessage());
      return interactions;
    }
  }

  public static Gauges derive(Session session, VertexService service, String source) {
    Expr lagrangian = session.evaluate(source, "-L");
    List<Vertex> loaded = withMassTerms(session, service, lagrangian);
    List<Expr> on =
        SWITCHES.stream().filter(name -> session.evaluate(name).equals(Exprs.TRUE)).toList();
    List<Expr> users =
        session.assignments().values().stream()
            .flatMap(List::stream)
            .filter(assignment -> assignment.arg(1).contains(on::contains))
            .toList();
    // What is defined with = has used the switch once and for all.
    if (users.isEmpty() || users.stream().anyMatch(user -> user.is("Set"))) {
      boolean off = SWITCHES.stream().map(session::evaluate).anyMatch(Exprs.FALSE::equals);
      return new Gauges(lagrangian, loaded, loaded, off && on.isEmpty());
    }
    List<Expr> turned = new ArrayList<>();
    try {
      // FeynmanGauge may be defined as the other switch, and must then stay so.
      for (Expr name : List.of(SWITCHES.get(1), SWITCHES.get(0))) {
        if (!session.evaluate(name).equals(Exprs.TRUE)) continue;
        turned.add(name);
        session.evaluate(call("Set", name, Exprs.FALSE));
      }
      return new Gauges(
          lagrangian,
          loaded,
          service.derive(session, session.evaluate(source, "-L"), options(3)),
          false);
    } finally {
      turned.forEach(name -> session.evaluate(call("Set", name, Exprs.TRUE)));
    }
  }

  boolean hasGoldstones() {
    return loaded.stream()
        .filter(vertex -> vertex.legs().size() > 2)
        .flatMap(vertex -> vertex.legs().stream())
        .anyMatch(leg -> leg.field().isGoldstone());
  }
}
