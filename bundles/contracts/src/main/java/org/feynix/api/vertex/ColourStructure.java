package org.feynix.api.vertex;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A product of SU(3) tensors. Positive indices are legs; negative ones are summed. */
public record ColourStructure(List<Tensor> tensors) {
  /**
   * The tensors, with indices in the order of the model language: {@code T[a, i, j]}, {@code K6[m,
   * i, j]}.
   */
  public enum Kind {
    DELTA,
    T,
    T6,
    F,
    D,
    EPSILON,
    K6,
    K6BAR
  }

  /** One tensor with its indices. */
  public record Tensor(Kind kind, List<Integer> indices) {}

  /**
   * The components that are not zero, by the colours of the legs, which count from 0.
   *
   * @param dimensions the dimension of each leg's representation
   */
  public Map<List<Integer>, Scalar> components(List<Integer> dimensions) {
    return ColourContraction.contract(this, dimensions, Map.of());
  }

  /** The exact value with a colour vector for each leg. */
  public Scalar contract(List<List<Scalar>> vectors) {
    Map<Integer, List<Scalar>> byLeg = new HashMap<>();
    for (int leg = 1; leg <= vectors.size(); leg++) byLeg.put(leg, vectors.get(leg - 1));
    return Scalar.sum(
        ColourContraction.contract(this, vectors.stream().map(List::size).toList(), byLeg)
            .values());
  }
}
