package org.feynix.api.decay;

import org.feynix.api.FeynixException;

/**
 * Which decays are computed beside those into two particles at tree level.
 *
 * @param threeBody those into three particles at tree level
 * @param loops those of neutral scalars into γγ, gg and Zγ at one loop
 * @param bound the branching ratio below which a three-body channel is left out
 */
public record WidthOptions(boolean threeBody, boolean loops, double bound) {
  public static final double DEFAULT_BOUND = 1e-4;

  public WidthOptions {
    if (!(bound >= 0 && bound < 1)) {
      throw new FeynixException(
          "the least branching ratio must be at least 0 and below 1, not " + bound);
    }
  }

  /** Whether there is nothing but the two-body decays at tree level. */
  public boolean isPlain() {
    return !threeBody && !loops;
  }
}
