package org.feynix.rules.internal.lagrangian;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.feynix.algebra.term.Sum;
import org.feynix.api.FeynixException;
import org.feynix.api.vertex.Scalar;

/**
 * Collects the faults of a Lagrangian, to report them together. One mistake shows in many terms of
 * an expansion, so there is one fault for each cause and for each place.
 */
public final class TermFaults {
  private static final int MOST = 20;

  private final Set<Object> causes = new HashSet<>();
  private final Map<Object, FeynixException> byPlace = new LinkedHashMap<>();

  /** Adds a fault unless its cause is known; finding its place takes time. */
  public void add(Object cause, Supplier<FeynixException> fault) {
    if (!causes.add(cause)) return;
    for (FeynixException one : fault.get().faults()) {
      byPlace.putIfAbsent(one.location().isPresent() ? one.location() : one.getMessage(), one);
    }
    if (byPlace.size() >= MOST || causes.size() >= MOST * MOST) raise();
  }

  /**
   * The result of some reading, or zero after a fault. One without a place, such as a limit, ends
   * it.
   */
  Sum attempt(Supplier<Sum> reading) {
    try {
      return reading.get();
    } catch (FeynixException e) {
      add(e, () -> e);
      if (e.faults().stream().anyMatch(fault -> fault.location().isEmpty())) raise();
      return Sum.of(Scalar.ZERO);
    }
  }

  public void raise() {
    if (!byPlace.isEmpty()) throw FeynixException.of(List.copyOf(byPlace.values()));
  }
}
