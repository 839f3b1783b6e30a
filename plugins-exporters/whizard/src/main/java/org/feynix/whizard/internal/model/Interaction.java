package org.feynix.whizard.internal.model;

import java.util.List;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;

/** A vertex as a sum of O'Mega's types. */
public record Interaction(List<Leg> legs, List<Part> parts) {
  /**
   * One type with its couplings, one for each of its structures.
   *
   * @param order for each leg of the type, its number in the vertex
   */
  public record Part(VertexType type, List<Integer> order, List<Scalar> couplings) {
    public boolean isZero() {
      return couplings.stream().allMatch(Scalar::isZero);
    }
  }
}
