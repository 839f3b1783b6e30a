package org.feynix.api.decay;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.feynix.api.Reporter;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.vertex.Decay;
import org.feynix.api.vertex.Leg;
import org.osgi.annotation.versioning.ProviderType;

/** The decays of one Lagrangian. Safe for concurrent use. */
@ProviderType
public interface WidthCalculator {
  /**
   * The tables at the model's inputs, computed on all threads of the session. That is told of the
   * progress, of what limits the results, and of the particles for which other options would
   * matter. A particle is listed if a channel is open, or if it has a closed two-body channel.
   *
   * @param parents is asked about particles, never about antiparticles
   */
  List<DecayTable> tables(Predicate<Leg> parents);

  /**
   * The tables at another point, computed on the calling thread.
   *
   * @param values evaluates a formula in the model's variables
   * @param reporter is warned of what limits the results
   */
  List<DecayTable> tablesAt(
      Function<Expr, Complex> values, Predicate<Leg> parents, Reporter reporter);

  /** The two-body channels at tree level, open or not. */
  List<Decay> formulas();

  /** The tables as the {@code DECAY} blocks of a Les Houches card. */
  String formatCard(List<DecayTable> tables);
}
