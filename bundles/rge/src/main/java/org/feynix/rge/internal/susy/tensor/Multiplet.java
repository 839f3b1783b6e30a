package org.feynix.rge.internal.susy.tensor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.model.IndexType;
import org.feynix.api.vertex.Scalar;

/**
 * A left-handed chiral superfield, or one flavour of it. Each of its gauge components is a leg,
 * which is an int.
 *
 * @param flavour the index that stays symbolic, if any
 */
public record Multiplet(int number, String name, int dimension, Optional<IndexType> flavour) {
  /** The constant 1, which makes up the three legs of a term with fewer fields. */
  public static final Multiplet UNIT = new Multiplet(0, "", 1, Optional.empty());

  private static final int COMPONENT_BITS = 16;

  /** The leg of a component, which counts from 0. */
  public int leg(int component) {
    return (number << COMPONENT_BITS) + component;
  }

  /** The number of the multiplet that a leg belongs to. */
  public static int numberOf(int leg) {
    return leg >> COMPONENT_BITS;
  }

  /** The unit matrix in its gauge components and flavours, times a number. */
  public Tensor identity(Scalar factor) {
    Map<List<Integer>, Scalar> diagonal = new HashMap<>();
    for (int i = 0; i < dimension; i++) diagonal.put(List.of(leg(i), leg(i)), Scalar.ONE);
    return Tensor.of(new Components(diagonal), flavourIdentity(factor));
  }

  /** The same in its flavours alone. */
  public Sum flavourIdentity(Scalar factor) {
    return Flavours.of(
        new Term(
            flavour.stream()
                .map(type -> new Factor(Head.delta(type), Indices.free(0), Indices.free(1)))
                .toList()),
        factor);
  }
}
