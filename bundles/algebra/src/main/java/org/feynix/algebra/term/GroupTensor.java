package org.feynix.algebra.term;

import java.util.List;
import java.util.Optional;
import org.feynix.api.model.IndexType;
import org.feynix.api.vertex.ColourStructure;

/**
 * A generator or invariant tensor of a gauge group.
 *
 * @param colour which tensor of SU(3) it is, if any
 */
public record GroupTensor(
    String name,
    Role role,
    List<IndexType> indices,
    Symmetry symmetry,
    Optional<ColourStructure.Kind> colour) {
  /** What the tensor is to its group. */
  public enum Role {
    GENERATOR,
    ANTISYMMETRIC,
    SYMMETRIC,
    CLEBSCH_GORDAN
  }
}
