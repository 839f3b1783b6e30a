package org.feynix.loops.internal.diagrams;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.loops.internal.vertices.Legs;

/** Refuses the loops that need more than a renormalisable theory in Feynman gauge. */
public final class Refusals {
  private final Model model;
  private final Set<Leg> withGoldstone = new HashSet<>();
  private final Set<Leg> withGhosts = new HashSet<>();
  private final Set<Leg> withOwnGhost = new HashSet<>();
  private final Map<Leg, Leg> gauged = new HashMap<>();

  Refusals(Model model, List<Vertex> vertices) {
    this.model = model;
    List<Leg> particles = Leg.particlesOf(model);
    Set<Leg> interacting = new HashSet<>();
    for (Vertex vertex : vertices) {
      List<Leg> legs = vertex.legs().stream().map(Legs::particle).toList();
      interacting.addAll(legs);
      if (legs.stream().anyMatch(Legs::isGhost)) withGhosts.addAll(legs);
    }
    for (Leg leg : interacting) {
      if (!leg.field().isGoldstone() && !Legs.isGhost(leg)) continue;
      leg.vectorAmong(particles, model::value)
          .map(Legs::particle)
          .ifPresent(
              vector -> {
                gauged.put(leg, vector);
                (Legs.isGhost(leg) ? withOwnGhost : withGoldstone).add(vector);
              });
    }
  }

  /** Why a vertex cannot stand in a loop, if it cannot. */
  public static Optional<String> obstacle(Model model, Vertex vertex) {
    for (Leg leg : vertex.legs()) {
      FieldKind kind = leg.field().kind();
      if (kind.twiceSpin() > 2) return Optional.of("has " + leg + ", whose spin is above 1");
      if (kind.isWeyl()) return Optional.of("has the Weyl fermion " + leg + "; use WeylToDirac");
    }
    for (Vertex.Term term : vertex.terms()) {
      int dimension = Legs.dimension(vertex.legs()) + 2 * term.lorentz().momenta();
      if (dimension > Legs.RENORMALISABLE) {
        return Optional.of("comes from an operator of dimension " + dimension / 2);
      }
      if (!term.lorentz().epsilon().isEmpty()) {
        return Optional.of("has a Levi-Civita tensor, which has no meaning in d dimensions");
      }
      if (!model.formFactors().isEmpty()
          && term.coupling().toExpr().contains(model.formFactors()::containsKey)) {
        return Optional.of("has a form factor");
      }
    }
    return Optional.empty();
  }

  static FeynixException refusal(List<Leg> legs, String cause) {
    return new FeynixException(
        "the counterterms need loops with the vertex " + Legs.names(legs) + ", which " + cause);
  }

  /** Refuses a diagram whose vector bosons are not those of Feynman gauge. */
  void check(Diagram diagram, List<Leg> external) {
    for (int k = 0; k < diagram.lines().size(); k++) {
      Leg line = Legs.particle(diagram.lines().get(k));
      if (Legs.isVector(line) && !withGoldstone.contains(line) && !Legs.isMassless(line)) {
        throw refusal(
            diagram.legsAt(k, external),
            "has the massive vector boson "
                + line
                + " without its Goldstone boson. Loops need Feynman gauge");
      }
      List<Leg> legs = diagram.legsAt(k, external);
      if (Legs.isVector(line) && isFromMassTerm(line, legs) && !withOwnGhost.contains(line)) {
        throw refusal(legs, "needs the ghost of " + line + ", but the Lagrangian couples none");
      }
      Leg vector = gauged.get(line);
      if (vector != null && !haveOneMass(line, vector)) {
        throw refusal(
            diagram.legsAt(k, external),
            "has " + line + " with another mass than " + vector + ". Loops need Feynman gauge");
      }
    }
    if (external.size() != 2 || !diagram.lines().stream().allMatch(Legs::isVector)) return;
    for (int k = 0; k < diagram.lines().size(); k++) {
      List<Leg> legs = diagram.legsAt(k, external);
      Leg vector = Legs.particle(legs.get(2));
      if (legs.size() == 3 && Legs.isVector(vector) && !withGhosts.contains(vector)) {
        throw refusal(legs, "needs ghosts, but the Lagrangian couples none to " + vector);
      }
    }
  }

  /** A scalar that gives a vector boson its mass gives its ghost one too. */
  private static boolean isFromMassTerm(Leg vector, List<Leg> legs) {
    return !Legs.isMassless(vector)
        && legs.size() == 3
        && legs.stream().map(Legs::particle).filter(vector::equals).count() == 2
        && legs.stream().anyMatch(Legs::isScalar);
  }

  private boolean haveOneMass(Leg first, Leg second) {
    Expr mass = first.particle().mass();
    if (mass.equals(second.particle().mass())) return true;
    Complex value = model.value(mass);
    return value.minus(model.value(second.particle().mass())).abs() <= 1e-9 * value.abs();
  }
}
