package org.feynix.rge.internal.couplings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.feynix.rge.internal.formula.Polynomial;
import org.feynix.rge.internal.formula.Ring;
import org.feynix.rge.internal.theory.Key;

/** Linearly independent tensors of numbers, in which others are expanded. */
final class Span {
  /** A tensor as its coefficients and what is left. */
  record Expansion(List<Polynomial> coefficients, Map<Key, Polynomial> rest) {}

  /** A combination of the tensors that is 1 at its pivot, and 0 at all earlier ones. */
  private record Reduced(Key pivot, Map<Key, Polynomial> entries, List<Polynomial> combination) {}

  private final Ring ring;
  private final Comparator<Key> preferred;
  private final List<Reduced> reduced = new ArrayList<>();

  /** What is left of a tensor vanishes at the {@code preferred} entries, the greatest first. */
  Span(Ring ring, Comparator<Key> preferred) {
    this.ring = ring;
    this.preferred = preferred;
  }

  Expansion expand(Map<Key, Polynomial> tensor) {
    Map<Key, Polynomial> rest = new LinkedHashMap<>(tensor);
    Polynomial zero = ring.number(0);
    List<Polynomial> coefficients = new ArrayList<>(Collections.nCopies(reduced.size(), zero));
    for (Reduced basis : reduced) {
      Polynomial weight = rest.get(basis.pivot());
      if (weight == null || weight.isZero()) continue;
      basis
          .entries()
          .forEach(
              (key, value) ->
                  rest.put(key, rest.getOrDefault(key, zero).minus(value.times(weight))));
      for (int i = 0; i < basis.combination().size(); i++) {
        coefficients.set(i, coefficients.get(i).plus(basis.combination().get(i).times(weight)));
      }
    }
    rest.values().removeIf(Polynomial::isZero);
    return new Expansion(coefficients, rest);
  }

  /** Adds a tensor if it is independent of the others, and tells whether it is. */
  boolean add(Map<Key, Polynomial> tensor) {
    Expansion expansion = expand(tensor);
    if (expansion.rest().isEmpty()) return false;
    Key pivot = Collections.max(expansion.rest().keySet(), preferred);
    Polynomial scale = Objects.requireNonNull(expansion.rest().get(pivot)).inverse();
    expansion.rest().replaceAll((key, value) -> value.times(scale));
    List<Polynomial> combination = new ArrayList<>();
    expansion.coefficients().forEach(weight -> combination.add(weight.times(scale).negate()));
    combination.add(scale);
    reduced.add(new Reduced(pivot, expansion.rest(), combination));
    return true;
  }

  /** A basis in which each tensor vanishes at the pivots of all others, which keeps it sparse. */
  List<Map<Key, Polynomial>> echelon() {
    Span later = new Span(ring, preferred);
    List<Map<Key, Polynomial>> basis = new ArrayList<>();
    for (int i = reduced.size() - 1; i >= 0; i--) {
      Map<Key, Polynomial> entries = later.expand(reduced.get(i).entries()).rest();
      later.reduced.add(new Reduced(reduced.get(i).pivot(), entries, List.of()));
      basis.add(0, entries);
    }
    return basis;
  }
}
