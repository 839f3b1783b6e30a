package org.feynix.decays.internal.loops;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.InternalIndices;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;

/**
 * The cubic vertices among physical particles, as matrices: the entry (i, j) of a boson takes the
 * particle j into i. Antiparticles have rows and columns of their own.
 */
final class Corners {
  private static final List<List<Integer>> ORDERS =
      List.of(
          List.of(1, 2, 3),
          List.of(2, 1, 3),
          List.of(1, 3, 2),
          List.of(3, 1, 2),
          List.of(2, 3, 1),
          List.of(3, 2, 1));

  private final Model model;
  private final InternalIndices internal;
  private final Map<Leg, Map<Leg, Map<Leg, Entry>>> entries = new HashMap<>();
  private final Map<List<Leg>, Corner> corners = new HashMap<>();
  private final Map<Leg, Leg> eaten = new LinkedHashMap<>();

  private record Entry(Vertex vertex, List<Integer> order) {}

  Corners(Model model, List<Vertex> vertices) {
    this.model = model;
    this.internal = new InternalIndices(model);
    for (Vertex vertex : vertices) {
      if (vertex.legs().size() != 3 || !vertex.legs().stream().allMatch(Corners::isPhysical)) {
        continue;
      }
      for (List<Integer> order : ORDERS) {
        Leg outer = vertex.legs().get(order.get(2) - 1);
        if (outer.field().kind().hasSpinorIndex()) continue;
        entries
            .computeIfAbsent(outer, key -> new LinkedHashMap<>())
            .computeIfAbsent(
                vertex.legs().get(order.get(0) - 1).conjugate(), key -> new LinkedHashMap<>())
            .putIfAbsent(vertex.legs().get(order.get(1) - 1), new Entry(vertex, order));
      }
    }
    for (Leg boson : Leg.particlesOf(model)) {
      if (boson.field().kind() == FieldKind.VECTOR && isMassless(boson)) findGoldstones(boson);
    }
    for (Leg goldstone : eaten.keySet()) {
      for (Map<Leg, Map<Leg, Entry>> matrix : entries.values()) {
        matrix.remove(goldstone);
        matrix.values().forEach(row -> row.remove(goldstone));
      }
    }
  }

  /** A scalar that a massless vector turns into a vector of its own mass is a part of that. */
  private void findGoldstones(Leg boson) {
    for (Leg scalar : rows(boson)) {
      if (scalar.field().kind() != FieldKind.SCALAR) continue;
      for (Leg vector : columns(boson, scalar)) {
        if (vector.field().kind() == FieldKind.VECTOR
            && Math.abs(mass(scalar) - mass(vector)) < 1e-6 * mass(vector)
            && at(boson, scalar, vector).minimal()
            && !at(boson, scalar, vector).isRounding(model)) {
          eaten.put(scalar, vector);
        }
      }
    }
  }

  /** The scalars that are Goldstone bosons without being declared so, with their vectors. */
  Map<Leg, Leg> eaten() {
    return eaten;
  }

  double mass(Leg leg) {
    return model.value(leg.particle().mass()).abs();
  }

  boolean isCharged(Leg leg) {
    return model.value(leg.field().quantumNumbers().getOrDefault("Q", Rational.ZERO)).abs() != 0;
  }

  static boolean isMassless(Leg leg) {
    return leg.particle().mass().equals(Rational.ZERO);
  }

  /** The loops of a vector include those of its Goldstone boson and its ghosts. */
  static boolean isPhysical(Leg leg) {
    return leg.field().physical()
        && leg.field().kind() != FieldKind.GHOST
        && !leg.field().isGoldstone();
  }

  Set<Leg> rows(Leg outer) {
    return entries.getOrDefault(outer, Map.of()).keySet();
  }

  Set<Leg> columns(Leg outer, Leg row) {
    return entries.getOrDefault(outer, Map.of()).getOrDefault(row, Map.of()).keySet();
  }

  /** The vertex with the incoming legs row-bar, column and outer, in this order. */
  Optional<Vertex> vertex(Leg outer, Leg row, Leg column) {
    return entry(outer, row, column).map(entry -> entry.vertex.reordered(entry.order));
  }

  private Optional<Entry> entry(Leg outer, Leg row, Leg column) {
    return Optional.ofNullable(
        entries.getOrDefault(outer, Map.of()).getOrDefault(row, Map.of()).get(column));
  }

  /** An entry that exists. */
  Corner at(Leg outer, Leg row, Leg column) {
    return corners.computeIfAbsent(
        List.of(outer, row, column),
        key -> {
          Entry entry = entry(outer, row, column).orElseThrow();
          return Corner.of(model, internal, entry.vertex, entry.order);
        });
  }
}
