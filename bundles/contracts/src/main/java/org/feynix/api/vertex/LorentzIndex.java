package org.feynix.api.vertex;

/**
 * What a Lorentz slot is contracted with.
 *
 * @param number the leg, counting from 1, or the number of a summed index
 */
public record LorentzIndex(Kind kind, int number) {
  /** The kinds of four-vector. */
  public enum Kind {
    /** The leg's Lorentz index; the first, for spin 2. */
    POLARISATION,
    /** The second Lorentz index of a spin-2 leg. */
    SECOND_POLARISATION,
    /** The leg's incoming momentum. */
    MOMENTUM,
    /** An index that occurs twice in the structure. */
    SUMMED
  }
}
