package org.feynix.loops.internal.diagrams;

import java.util.List;
import java.util.Map;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;

/**
 * The sum of the loops with the same legs, in the {@link NormalForms}.
 *
 * @param poles the coefficient of the ultraviolet 1/ε, by the particles of the loop
 * @param rational the R2 terms, likewise
 * @param bubbles the whole function without its colour delta, if it has one or two legs
 */
public record Correction(
    List<Leg> legs,
    Map<List<Leg>, List<Vertex.Term>> poles,
    Map<List<Leg>, List<Vertex.Term>> rational,
    List<Bubble> bubbles) {
  /** A function without loops. */
  public static Correction none(List<Leg> legs) {
    return new Correction(legs, Map.of(), Map.of(), List.of());
  }
}
