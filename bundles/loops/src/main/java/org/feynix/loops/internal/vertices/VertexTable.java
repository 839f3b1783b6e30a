package org.feynix.loops.internal.vertices;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;

/** Vertices by their legs, in any order. Threads may share it. */
public final class VertexTable {
  private final Map<Leg, Integer> ranks = new HashMap<>();
  private final Map<List<Leg>, List<Vertex>> bySortedLegs = new LinkedHashMap<>();
  private final Map<List<Leg>, List<Vertex.Term>> known = new ConcurrentHashMap<>();

  public VertexTable(Model model, List<Vertex> vertices) {
    List<Leg> legs = new ArrayList<>();
    for (Leg leg : Leg.particlesOf(model)) {
      if (!leg.field().selfConjugate()) legs.add(leg.conjugate());
      legs.add(leg);
    }
    legs.sort(Comparator.comparing(leg -> !Legs.isFermion(leg) ? 2 : leg.anti() ? 0 : 1));
    for (Leg leg : legs) ranks.put(leg, ranks.size());
    for (Vertex vertex : vertices) {
      for (Leg leg : vertex.legs()) ranks.putIfAbsent(leg, ranks.size());
      bySortedLegs.computeIfAbsent(sorted(vertex.legs()), key -> new ArrayList<>()).add(vertex);
    }
  }

  /** The legs in the order of results, which has the fermions first. */
  public List<Leg> sorted(Collection<Leg> legs) {
    List<Leg> sorted = new ArrayList<>(legs);
    sorted.sort(Comparator.comparingInt(this::rank));
    return sorted;
  }

  /** The order of results: by the number of legs, and then by the legs. */
  public int compare(List<Leg> first, List<Leg> second) {
    int order = Integer.compare(first.size(), second.size());
    for (int i = 0; order == 0 && i < first.size(); i++) {
      order = Integer.compare(rank(first.get(i)), rank(second.get(i)));
    }
    return order;
  }

  public int rank(Leg leg) {
    return Objects.requireNonNull(ranks.get(leg));
  }

  /** The sorted legs of each vertex. */
  public Set<List<Leg>> legs() {
    return bySortedLegs.keySet();
  }

  /** The terms of the vertex with these legs in this order; none if there is no such vertex. */
  public List<Vertex.Term> at(List<Leg> legs) {
    return known.computeIfAbsent(legs, this::reordered);
  }

  private List<Vertex.Term> reordered(List<Leg> legs) {
    List<Vertex.Term> terms = new ArrayList<>();
    for (Vertex vertex : bySortedLegs.getOrDefault(sorted(legs), List.of())) {
      List<Integer> order = new ArrayList<>();
      for (Leg leg : legs) {
        int number = 1;
        while (order.contains(number) || !vertex.legs().get(number - 1).equals(leg)) number++;
        order.add(number);
      }
      terms.addAll(vertex.reordered(order).terms());
    }
    return terms;
  }
}
