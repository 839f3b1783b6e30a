package org.feynix.algebra.polynomial;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.Vertex;

/** Collects the vertices whose interaction orders upset a generator's choice of diagrams. */
public final class OrderFaults {
  private final List<Vertex> missing = new ArrayList<>();
  private final SortedMap<String, List<Vertex>> negative = new TreeMap<>();

  /** Looks at a vertex whose couplings an {@link OrderSplit} has split into these orders. */
  public void inspect(Vertex vertex, Collection<Map<String, Rational>> orders) {
    if (orders.stream().anyMatch(Map::isEmpty)) missing.add(vertex);
    orders.stream()
        .flatMap(powers -> powers.entrySet().stream())
        .filter(order -> order.getValue().signum() < 0)
        .map(order -> order.getKey() + " = " + order.getValue())
        .findFirst()
        .ifPresent(order -> negative.computeIfAbsent(order, key -> new ArrayList<>()).add(vertex));
  }

  /** The vertices with a coupling that has no order. */
  public List<Vertex> missing() {
    return missing;
  }

  /** The vertices with a negative order, by the first such order of each, as in "QED = -1". */
  public SortedMap<String, List<Vertex>> negative() {
    return negative;
  }
}
