package org.feynix.rge.internal.susy.tensor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.feynix.api.vertex.Scalar;

/**
 * The gauge part of a tensor: exact numbers by their legs. The legs in one slot all belong to one
 * multiplet.
 */
public record Components(Map<List<Integer>, Scalar> entries) {
  /** The gauge part of a number. */
  public static final Components ONE = new Components(Map.of(List.of(), Scalar.ONE));

  public Components {
    Map<List<Integer>, Scalar> sorted = new TreeMap<>(Components::compare);
    entries.forEach(
        (legs, value) -> {
          if (!value.isZero()) sorted.put(legs, value);
        });
    entries = Collections.unmodifiableMap(sorted);
  }

  private static int compare(List<Integer> a, List<Integer> b) {
    int order = 0;
    for (int i = 0; order == 0 && i < a.size(); i++) order = Integer.compare(a.get(i), b.get(i));
    return order;
  }

  public boolean isZero() {
    return entries.isEmpty();
  }

  /** The number of the multiplet in each slot. */
  public List<Integer> multiplets() {
    return entries.keySet().iterator().next().stream().map(Multiplet::numberOf).toList();
  }

  /** A factor that can be divided out exactly, and that scales with the whole. */
  public Scalar leading() {
    return entries.values().iterator().next().terms().get(0);
  }

  public Components times(Scalar factor) {
    return factor.equals(Scalar.ONE) ? this : map(factor::times);
  }

  public Components conjugate() {
    return map(Scalar::conjugate);
  }

  private Components map(UnaryOperator<Scalar> change) {
    Map<List<Integer>, Scalar> changed = new HashMap<>(entries);
    changed.replaceAll((legs, value) -> change.apply(value));
    return new Components(changed);
  }

  public Components plus(Components other) {
    Map<List<Integer>, Scalar> sum = new HashMap<>(entries);
    other.entries.forEach((legs, value) -> sum.merge(legs, value, Scalar::plus));
    return new Components(sum);
  }

  /** The scalar product, in which this one is conjugated. */
  public Scalar dot(Components other) {
    Scalar sum = Scalar.ZERO;
    for (Map.Entry<List<Integer>, Scalar> entry : entries.entrySet()) {
      Scalar partner = other.entries.get(entry.getKey());
      if (partner != null) sum = sum.plus(entry.getValue().conjugate().times(partner));
    }
    return sum;
  }

  /** The components in which slot {@code order[k]} has become slot k. */
  public Components permuted(int... order) {
    Map<List<Integer>, Scalar> moved = new HashMap<>();
    entries.forEach(
        (legs, value) -> moved.put(Arrays.stream(order).mapToObj(legs::get).toList(), value));
    return new Components(moved);
  }

  /** The product, summed over the letters that both have, with the slots of {@code result}. */
  Components contract(String mine, Components other, String theirs, String result) {
    Map<List<Integer>, List<Map.Entry<List<Integer>, Scalar>>> partners = new HashMap<>();
    for (Map.Entry<List<Integer>, Scalar> entry : other.entries.entrySet()) {
      partners
          .computeIfAbsent(shared(entry.getKey(), theirs, mine), key -> new ArrayList<>())
          .add(entry);
    }
    Map<List<Integer>, Scalar> product = new HashMap<>();
    entries.forEach(
        (legs, value) -> {
          for (Map.Entry<List<Integer>, Scalar> partner :
              partners.getOrDefault(shared(legs, mine, theirs), List.of())) {
            List<Integer> open = new ArrayList<>();
            for (int slot = 0; slot < result.length(); slot++) {
              int at = mine.indexOf(result.charAt(slot));
              open.add(
                  at >= 0
                      ? legs.get(at)
                      : partner.getKey().get(theirs.indexOf(result.charAt(slot))));
            }
            product.merge(open, value.times(partner.getValue()), Scalar::plus);
          }
        });
    return new Components(product);
  }

  /** What stands at the letters that {@code others} has too, in the order of the alphabet. */
  static List<Integer> shared(List<Integer> items, String letters, String others) {
    List<Integer> shared = new ArrayList<>(letters.length());
    for (char letter = 'i'; letter <= 'r'; letter++) {
      int at = letters.indexOf(letter);
      if (at >= 0 && others.indexOf(letter) >= 0) shared.add(items.get(at));
    }
    return shared;
  }
}
