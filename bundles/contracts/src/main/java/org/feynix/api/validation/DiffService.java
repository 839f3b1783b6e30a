package org.feynix.api.validation;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.feynix.api.Session;
import org.osgi.annotation.versioning.ProviderType;

/** Compares two UFO models by value, without running them. */
@ProviderType
public interface DiffService {
  /** What is compared. */
  enum Part {
    PARTICLES,
    INPUTS,
    VERTICES,
    /** How vertices of equal value are split by coupling orders. */
    ORDERS,
    WIDTHS,
    /** The rational counterterms, summed over their loops. */
    R2,
    /** The ultraviolet counterterms, likewise. */
    UV,
    /** How counterterms of equal value are shared among the particles in their loops. */
    LOOPS
  }

  /** One particle, input, vertex or decay that differs, named as in the first model. */
  record Difference(Part part, String item, String detail) {}

  /** The differences, sorted, and the number of vertices that were compared. */
  record Comparison(int vertices, List<Difference> differences) {}

  /**
   * Compares at the inputs of the first model and at a point where they are all changed.
   *
   * @param fixed the inputs, or blocks of them, that keep their values at that point
   */
  Comparison compare(Session session, Path first, Path second, Set<String> fixed);
}
