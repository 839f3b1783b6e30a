package org.feynix.api.lagrangian;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.GaugeGroup;

/**
 * How a Lagrangian in gauge eigenstates changes under the gauge groups, up to total derivatives.
 * Terms with ghosts are left out.
 *
 * @param propagating the classes that have a kinetic term
 * @param gaps what could not be varied
 */
public record Variation(Set<FieldClass> propagating, List<Gap> gaps, List<Violation> violations) {
  /** That of a Lagrangian which is not varied at all. */
  public static final Variation NONE = new Variation(Set.of(), List.of(), List.of());

  /** Why a part, or without one some group, could not be varied. Each part has one at most. */
  public record Gap(Optional<Part> part, String reason) {}

  /**
   * A piece of the change under a group that does not vanish.
   *
   * @param classes its fields, beside the parameter of the transformation
   * @param factors the parameters that multiply it
   * @param cancelsAtInputs whether it cancels for the present inputs
   * @param sources a term of each part that it comes from
   */
  public record Violation(
      GaugeGroup group,
      List<FieldClass> classes,
      int derivatives,
      Set<String> factors,
      boolean cancelsAtInputs,
      List<Source> sources) {}

  /** A term that changes, as text and by its symbols. */
  public record Source(Part part, String term, Set<String> symbols) {}
}
