package org.feynix.ufo.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.ColourStructure.Kind;

/**
 * Writes the colour structures of one vertex. Herwig compares them as text, so they have the
 * customary order of indices, of factors and in the vertex's list.
 */
final class ColourStrings {
  /** The order of the structures in a vertex. */
  static final Comparator<String> ORDER =
      Comparator.comparing((String text) -> !text.startsWith("f("))
          .thenComparing(Comparator.naturalOrder());

  /** A structure is its text times the sign. */
  record Written(String text, int sign) {}

  /** A tensor with the places of the legs in UFO. */
  private record Factor(String name, List<Integer> indices) {
    int[] legs() {
      return indices.stream().mapToInt(Integer::intValue).filter(index -> index > 0).toArray();
    }
  }

  private final LegOrder order;

  ColourStrings(LegOrder order) {
    this.order = order;
  }

  Written of(ColourStructure structure) {
    if (structure.tensors().isEmpty()) return new Written("1", 1);
    List<Factor> factors = new ArrayList<>();
    int sign = 1;
    for (ColourStructure.Tensor tensor : structure.tensors()) {
      List<Integer> indices = new ArrayList<>();
      for (int index : tensor.indices()) indices.add(index > 0 ? order.place(index) : index);
      Factor factor = new Factor(name(tensor, structure), indices);
      sign *= sort(factor, Comparator.naturalOrder());
      factors.add(factor);
    }
    factors.sort(
        Comparator.comparing((Factor factor) -> !factor.name().equals("f"))
            .thenComparing(Factor::legs, Arrays::compare));
    // A summed index opens the tensor that has it first and closes the other: f(-1,1,2)*f(3,4,-1).
    Map<Integer, Integer> summed = new HashMap<>();
    List<String> texts = new ArrayList<>();
    for (Factor factor : factors) {
      int earlier = summed.size();
      factor
          .indices()
          .replaceAll(
              index ->
                  index > 0 ? index : summed.computeIfAbsent(index, key -> -1 - summed.size()));
      sign *=
          sort(
              factor,
              Comparator.comparing((Integer index) -> index < 0 && index >= -earlier)
                  .thenComparing(Comparator.naturalOrder()));
      texts.add(
          Structures.tensor(
              factor.name(), factor.indices().stream().mapToInt(Integer::intValue).toArray()));
    }
    return new Written(String.join("*", texts), sign);
  }

  /** Sorts the indices as far as the tensor's symmetry allows, and returns the sign of that. */
  private static int sort(Factor factor, Comparator<Integer> order) {
    List<Integer> indices = factor.indices();
    switch (factor.name()) {
      case "f", "Epsilon", "EpsilonBar" -> {
        return Structures.sort(indices, order);
      }
      case "Identity", "d" -> indices.sort(order);
      case "K6", "K6Bar" -> indices.subList(1, 3).sort(order);
      default -> {}
    }
    return 1;
  }

  /**
   * ε and K6 are real, so only the representations of their neighbours tell them from their
   * conjugates.
   */
  private String name(ColourStructure.Tensor tensor, ColourStructure structure) {
    return switch (tensor.kind()) {
      case DELTA -> "Identity";
      case T, T6 -> tensor.kind().name();
      case F -> "f";
      case D -> "d";
      case EPSILON -> takesTriplets(tensor, structure).orElse(false) ? "EpsilonBar" : "Epsilon";
      case K6, K6BAR ->
          takesTriplets(tensor, structure).orElse(tensor.kind() == Kind.K6) ? "K6" : "K6Bar";
    };
  }

  /** Whether the tensor's triplet slots take incoming triplets, rather than antitriplets. */
  private Optional<Boolean> takesTriplets(
      ColourStructure.Tensor tensor, ColourStructure structure) {
    for (int index : tensor.indices()) {
      if (index > 0) {
        return Optional.of(order.leg(index).anti() == (order.leg(index).field().colour() == 6));
      }
    }
    for (int index : tensor.indices()) {
      for (ColourStructure.Tensor other : structure.tensors()) {
        int slot = other.indices().indexOf(index);
        if (slot > 0 && (other.kind() == Kind.T || other.kind() == Kind.T6)) {
          return Optional.of((slot == 1) == (other.kind() == Kind.T));
        }
      }
    }
    return Optional.empty();
  }
}
