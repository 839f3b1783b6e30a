package org.feynix.whizard.internal;

import java.util.List;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;

/** A vertex as a sum of O'Mega's types. */
record Interaction(List<Leg> legs, List<Part> parts) {
  /**
   * One type with its couplings, one for each of its structures.
   *
   * @param order for each leg of the type, its number in the vertex
   */
  record Part(VertexType type, List<Integer> order, List<Scalar> couplings) {
    boolean isZero() {
      return couplings.stream().allMatch(Scalar::isZero);
    }
  }
}
