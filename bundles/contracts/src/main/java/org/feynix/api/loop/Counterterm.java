package org.feynix.api.loop;

import java.util.List;
import org.feynix.api.vertex.Leg;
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
}
