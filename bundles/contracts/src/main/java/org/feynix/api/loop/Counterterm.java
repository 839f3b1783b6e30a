package org.feynix.api.loop;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/**
 * A vertex that completes the one-loop diagrams with its legs, in the conventions of {@link
 * Vertex}. It is the sum of its shares.
 */
public record Counterterm(Kind kind, List<Leg> legs, List<Share> shares) {
  /** What a counterterm is for. */
  public enum Kind {
    /** The rational terms that a numerator in four dimensions misses. */
    R2,
    /** Renormalisation, with the constants of the fields. */
    UV
  }

  /**
   * The part that is due to loops of certain particles.
   *
   * @param loop these particles, each once and none as an antiparticle; empty if they are not told
   * @param pole the coefficient of 1/ε − γ + ln 4π in d = 4 − 2ε, ultraviolet and infrared together
   */
  public record Share(List<Leg> loop, List<Vertex.Term> pole, List<Vertex.Term> finite) {}

  /** The coefficient of the pole, from all loops. It may have no terms. */
  public Vertex pole() {
    return sum(Share::pole);
  }

  /** The finite part, from all loops. It may have no terms. */
  public Vertex finite() {
    return sum(Share::finite);
  }

  private Vertex sum(Function<Share, List<Vertex.Term>> part) {
    Map<Vertex.Term, List<Scalar>> couplings = new LinkedHashMap<>();
    for (Share share : shares) {
      for (Vertex.Term term : part.apply(share)) {
        couplings
            .computeIfAbsent(
                new Vertex.Term(term.colour(), term.lorentz(), Scalar.ONE),
                key -> new ArrayList<>())
            .add(term.coupling());
      }
    }
    return new Vertex(
        legs,
        couplings.entrySet().stream()
            .map(
                sum ->
                    new Vertex.Term(
                        sum.getKey().colour(), sum.getKey().lorentz(), Scalar.sum(sum.getValue())))
            .filter(term -> !term.coupling().isZero())
            .toList());
  }
}
