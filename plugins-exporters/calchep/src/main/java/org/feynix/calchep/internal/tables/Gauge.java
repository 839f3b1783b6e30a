package org.feynix.calchep.internal.tables;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;

/**
 * Which vector bosons are in Feynman gauge. The programs have no particles for ghosts and Goldstone
 * bosons, but derive them from such a vector boson, whose polarisation sum is then the metric.
 */
public final class Gauge {
  private final Model model;
  private final Set<Leg> withGhosts = new LinkedHashSet<>();
  private final Set<Leg> feynman = new HashSet<>();
  private final Map<Leg, Optional<Leg>> bosons = new HashMap<>();

  Gauge(ExportRequest request, List<Vertex> vertices) {
    model = request.model();
    Set<Leg> withGoldstones = new LinkedHashSet<>();
    vertices.stream()
        .flatMap(vertex -> vertex.legs().stream())
        .distinct()
        .forEach(
            leg ->
                boson(leg)
                    .map(Gauge::particle)
                    .ifPresent((leg.field().isGoldstone() ? withGoldstones : withGhosts)::add));
    boolean wanted = request.feynmanGauge().orElse(true);
    Set<Leg> concerned = new LinkedHashSet<>(withGoldstones);
    concerned.addAll(withGhosts);
    for (Leg boson : concerned) {
      boolean complete = withGhosts.contains(boson) && withGoldstones.contains(boson);
      if (isMassless(boson) || (wanted && complete)) {
        feynman.add(boson);
      } else if (wanted) {
        request
            .reporter()
            .departure(
                null,
                boson.symbol()
                    + " is written in unitary gauge, since Feynman gauge needs vertices of both its"
                    + " ghosts and its Goldstone boson");
      } else {
        request
            .reporter()
            .note("Unitary gauge: no ghosts or Goldstone boson for " + boson.symbol());
      }
    }
  }

  private static Leg particle(Leg leg) {
    return new Leg(leg.field(), leg.member(), false);
  }

  /** Whether the particle has no mass; for spin 1 and above, a mass of value zero is none. */
  public boolean isMassless(Leg leg) {
    Expr mass = leg.particle().mass();
    return mass.equals(Rational.ZERO)
        || (leg.field().kind().vectorIndices() > 0 && model.value(mass).abs() == 0);
  }

  public boolean isFeynman(Leg boson) {
    return boson.field().kind() == FieldKind.VECTOR
        && (isMassless(boson) || feynman.contains(particle(boson)));
  }

  public boolean hasGhosts(Leg boson) {
    return withGhosts.contains(particle(boson));
  }

  /** Whether this is a ghost or Goldstone boson that the unitary gauge of its boson removes. */
  public boolean removes(Leg leg) {
    return boson(leg).filter(boson -> !isFeynman(boson)).isPresent();
  }

  /** For a ghost or Goldstone boson, the vector boson with the same charges. */
  Optional<Leg> boson(Leg leg) {
    if (!Particles.isGaugeArtefact(leg.field())) return Optional.empty();
    return bosons
        .computeIfAbsent(particle(leg), this::declaredBoson)
        .map(boson -> leg.anti() ? boson.conjugate() : boson);
  }

  private Optional<Leg> declaredBoson(Leg leg) {
    return leg.vectorAmong(Leg.particlesOf(model), model::value).filter(boson -> fits(leg, boson));
  }

  private boolean fits(Leg leg, Leg boson) {
    return leg.field().colour() == boson.field().colour()
        && (!leg.field().isGoldstone()
            || (!isMassless(boson)
                && leg.field().selfConjugate() == boson.field().selfConjugate()));
  }
}
