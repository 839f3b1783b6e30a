package org.feynix.checks.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;
import org.jspecify.annotations.Nullable;

/** The Lagrangian under examination, with what is derived from it, each thing at most once. */
final class Lagrangian {
  private static final String FEWEST = "MinParticles";

  private final Session session;
  private final Model model;
  private final VertexService service;
  private final Expr source;
  private final Map<String, Expr> options;
  private final List<FeynixException> faults = new ArrayList<>();
  private final Map<Expr, List<Vertex>> derived = new HashMap<>();
  private final Map<Part, Expr> values = new HashMap<>();
  private @Nullable Expr value;
  private @Nullable List<Vertex> vertices;
  private @Nullable List<Part> parts;
  private boolean sound = true;

  Lagrangian(Session session, VertexService service, Expr source, Map<String, Expr> given) {
    this.session = session;
    this.model = ModelService.current(session);
    this.service = service;
    this.source = source;
    this.options = new HashMap<>(given);
    options.putIfAbsent(FEWEST, Rational.ONE);
    options.put("FlavorExpand", Exprs.TRUE);
    options.put("ConservedQuantumNumbers", Exprs.FALSE);
  }

  Session session() {
    return session;
  }

  Model model() {
    return model;
  }

  Expr value() {
    if (value == null) {
      try {
        value = plus(session.evaluate(source).items());
      } catch (FeynixException e) {
        value = Rational.ZERO;
        giveUp(e);
      }
    }
    return value;
  }

  /**
   * A fault in a quadratic term does not stop an export, and so it leaves the interactions to
   * check.
   */
  List<Vertex> vertices() {
    if (vertices != null) return vertices;
    vertices = List.of();
    try {
      vertices = derive(value());
    } catch (FeynixException e) {
      giveUp(e);
      options.put(FEWEST, integer(3));
      try {
        vertices = derive(value());
        sound = true;
      } catch (FeynixException again) {
        session.checkpoint();
      }
    }
    return vertices;
  }

  /** The parts are tried one by one, as the first fault may have hidden those of the others. */
  private void giveUp(FeynixException fault) {
    session.checkpoint();
    sound = false;
    for (Part part : parts()) {
      try {
        derive(valueOf(part));
      } catch (FeynixException e) {
        session.checkpoint();
        faults.add(e.orAt(part.location(session).orElse(null)));
      }
    }
    if (faults.isEmpty()) faults.add(fault);
  }

  List<FeynixException> faults() {
    vertices();
    return faults;
  }

  /** Whether its interactions could be derived. */
  boolean isSound() {
    vertices();
    return sound;
  }

  /** Whether no quadratic term was left out, by a fault or by the options. */
  boolean hasQuadraticTerms() {
    return isSound()
        && Rational.ONE.equals(options.get(FEWEST))
        && options.getOrDefault("MaxParticles", Exprs.NULL).intValue().orElse(2) >= 2
        && Stream.of(
                "SelectParticles",
                "Contains",
                "Free",
                "MinCanonicalDimension",
                "MaxCanonicalDimension")
            .noneMatch(options::containsKey);
  }

  List<Part> parts() {
    if (parts == null) parts = new Parts(session, model).of(source);
    return parts;
  }

  private Expr valueOf(Part part) {
    return values.computeIfAbsent(
        part, key -> plus(session.evaluate(Parts.quietly(key.source())).items()));
  }

  /** The vertices of one part, or of its difference from its conjugate. */
  List<Vertex> verticesOf(Part part, boolean antihermitian) {
    try {
      return derive(antihermitian ? lessConjugate(valueOf(part)) : valueOf(part));
    } catch (FeynixException e) {
      // Only the sum of the parts need make sense.
      session.checkpoint();
      return List.of();
    }
  }

  static Expr lessConjugate(Expr lagrangian) {
    return plus(lagrangian, negate(call("HC", lagrangian)));
  }

  List<Vertex> derive(Expr lagrangian) {
    return derived.computeIfAbsent(lagrangian, key -> service.derive(session, key, options));
  }
}
