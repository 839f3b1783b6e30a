package org.feynix.cli.internal.session;

import org.feynix.api.decay.WidthOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which decays are computed. */
public final class DecayOptions {
  @Option(names = "--three-body", description = "Add the decays into three particles.")
  boolean threeBody;

  @Option(
      names = "--loops",
      description = "Add the one-loop decays of neutral scalars into photons, gluons and Z photon.")
  boolean loops;

  @Option(
      names = "--min-br",
      paramLabel = "X",
      description =
          "Leave out three-body channels with a smaller branching ratio (default: 1e-4; in a plot,"
              + " 1e-6).")
  @Nullable Double bound;

  /** {@code usual} is the bound without {@code --min-br}. */
  public WidthOptions get(SessionOptions common, double usual) {
    if (bound == null) return new WidthOptions(threeBody, loops, usual);
    if (!threeBody) throw common.usage("--min-br needs --three-body");
    if (!(bound >= 0 && bound < 1)) throw common.usage("--min-br must be at least 0 and below 1");
    return new WidthOptions(true, loops, bound);
  }
}
