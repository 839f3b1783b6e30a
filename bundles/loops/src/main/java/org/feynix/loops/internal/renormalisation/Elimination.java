package org.feynix.loops.internal.renormalisation;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** Sparse real linear equations, taken one at a time to tell which contradict the earlier ones. */
final class Elimination {
  /** Inputs that must obey a relation, such as the entries of a mixing matrix, have few digits. */
  private static final double TOLERANCE = 1e-6;

  /** Stands for 1 among the unknowns. */
  static final Object CONSTANT = "1";

  /** A number, and the sum of the sizes of what it was added up from. */
  record Entry(double value, double size) {
    Entry plus(Entry other) {
      return new Entry(value + other.value, size + other.size);
    }

    boolean isZero() {
      return Math.abs(value) <= TOLERANCE * size;
    }
  }

  private record Pivot(int age, Map<Object, Entry> rest) {}

  private final Map<Object, Pivot> pivots = new HashMap<>();

  /** Adds the equation that this sum is zero, unless it is a contradiction. Says whether it did. */
  boolean add(Map<Object, Entry> equation) {
    Map<Object, Entry> row = new LinkedHashMap<>(equation);
    while (true) {
      Object oldest = null;
      Pivot pivot = null;
      for (Object unknown : row.keySet()) {
        Pivot own = pivots.get(unknown);
        if (own == null || (pivot != null && own.age() > pivot.age())) continue;
        oldest = unknown;
        pivot = own;
      }
      if (pivot == null) return close(row);
      Entry factor = Objects.requireNonNull(row.remove(oldest));
      if (factor.isZero()) continue;
      pivot
          .rest()
          .forEach(
              (unknown, entry) -> {
                double size =
                    Math.abs(factor.value()) * entry.size()
                        + factor.size() * Math.abs(entry.value());
                row.merge(
                    unknown, new Entry(factor.value() * entry.value(), size / 2), Entry::plus);
              });
    }
  }

  private boolean close(Map<Object, Entry> row) {
    Entry constant = row.remove(CONSTANT);
    row.values().removeIf(Entry::isZero);
    if (row.isEmpty()) return constant == null || constant.isZero();
    Map.Entry<Object, Entry> largest =
        Collections.max(
            row.entrySet(),
            Comparator.comparingDouble(entry -> Math.abs(entry.getValue().value())));
    Object unknown = largest.getKey();
    double divisor = largest.getValue().value();
    row.remove(unknown);
    if (constant != null) row.put(CONSTANT, constant);
    row.replaceAll(
        (key, entry) -> new Entry(-entry.value() / divisor, entry.size() / Math.abs(divisor)));
    pivots.put(unknown, new Pivot(pivots.size(), row));
    return true;
  }
}
