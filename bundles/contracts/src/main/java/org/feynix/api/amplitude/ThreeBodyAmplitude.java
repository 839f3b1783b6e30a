package org.feynix.api.amplitude;

import java.util.List;
import java.util.Map;
import org.feynix.api.vertex.Leg;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The tree amplitude of one 1 → 3 decay. Its methods take the width in GeV of each exchange, and
 * leave out those that have none; a contact vertex always counts. A pole within reach needs a width
 * above zero. Results have the factor for identical products.
 */
@ProviderType
public interface ThreeBodyAmplitude {
  /**
   * The parent gives one product and a particle that gives the other two.
   *
   * @param spectator the place of that one product, from 0
   */
  record Exchange(int spectator, Leg particle) {}

  List<Exchange> exchanges();

  /** The size of the partial width without the peaks of resonances, from a few points. */
  double estimate(Map<Exchange, Double> widths);

  /**
   * The partial width, peaks included.
   *
   * @param floor the work ends once the result is known to be below this
   * @param tolerance the absolute error that is small enough; so is 3·10⁻⁵ of the result
   */
  Estimate width(Map<Exchange, Double> widths, double floor, double tolerance);
}
