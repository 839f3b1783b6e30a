package org.feynix.amplitudes.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.feynix.amplitudes.internal.dalitz.DalitzPlot;
import org.feynix.amplitudes.internal.waves.DecayKinematics;
import org.feynix.amplitudes.internal.waves.Wave;
import org.feynix.api.amplitude.Estimate;
import org.feynix.api.amplitude.ThreeBodyAmplitude;
import org.feynix.api.vertex.Leg;

/** The diagrams of a 1 → 3 decay, squared, summed and integrated. */
final class TreeDecay implements ThreeBodyAmplitude {
  private final Theory theory;
  private final List<Leg> legs = new ArrayList<>();
  private final double[] masses;
  private final Diagrams diagrams;
  private final int symmetry;

  /**
   * Longitudinal products cancel between diagrams, which a width in some of them would spoil. The
   * amplitude is then taken without widths, and damped as a whole by its nearest resonance.
   */
  private final boolean overallFactor;

  TreeDecay(Theory theory, Leg parent, List<Leg> products) {
    this.theory = theory;
    legs.add(parent);
    products.forEach(product -> legs.add(product.conjugate()));
    masses = legs.stream().mapToDouble(theory::mass).toArray();
    diagrams = new Diagrams(theory, legs);
    int same = products.stream().mapToInt(p -> Collections.frequency(products, p)).max().orElse(1);
    symmetry = same == 3 ? 6 : same;
    overallFactor =
        IntStream.range(1, 4)
            .anyMatch(leg -> masses[leg] != 0 && legs.get(leg).field().kind().vectorIndices() > 0);
  }

  @Override
  public List<Exchange> exchanges() {
    List<Exchange> exchanges = new ArrayList<>();
    for (int partner = 1; partner < 4; partner++) {
      for (Leg inner : diagrams.exchanged(partner)) exchanges.add(exchange(partner, inner));
    }
    return exchanges;
  }

  private static Exchange exchange(int partner, Leg inner) {
    return new Exchange(partner - 1, inner.conjugate());
  }

  @Override
  public double estimate(Map<Exchange, Double> widths) {
    return plot(widths).estimate();
  }

  @Override
  public Estimate width(Map<Exchange, Double> widths, double floor, double tolerance) {
    return plot(widths).integrate(floor, tolerance);
  }

  private DalitzPlot plot(Map<Exchange, Double> widths) {
    List<DalitzPlot.Pole> poles = new ArrayList<>();
    for (Exchange exchange : exchanges()) {
      Double width = widths.get(exchange);
      if (width == null) continue;
      double mass = Math.abs(theory.mass(exchange.particle()));
      poles.add(new DalitzPlot.Pole(exchange.spectator() + 1, mass * mass, mass * width));
    }
    Diagrams chosen =
        diagrams.with(
            (partner, inner) -> {
              Double width = widths.get(exchange(partner, inner));
              return width == null
                  ? OptionalDouble.empty()
                  : OptionalDouble.of(overallFactor ? 0 : width);
            });
    return new DalitzPlot(masses, poles, point -> squared(chosen, poles, point));
  }

  private double squared(Diagrams chosen, List<DalitzPlot.Pole> poles, DecayKinematics point) {
    double nearest = 0;
    for (DalitzPlot.Pole pole : poles) {
      if (overallFactor && pole.gamma() > 0) {
        nearest = Math.max(nearest, Math.abs(pole.gamma() / pole.distance(point)));
      }
    }
    if (Double.isInfinite(nearest)) return 0;
    Wave[] waves = new Wave[4];
    for (int leg = 0; leg < 4; leg++) waves[leg] = point.wave(leg, legs.get(leg).field().kind());
    Diagrams.Values values =
        chosen.evaluate(
            Math.abs(masses[0]), point::invariant, waves, vertex -> 1, chosen.colours());
    double sum = values.squared();
    // What is left of diagrams that cancel is no decay.
    if (sum <= values.error * values.error) return 0;
    int states = waves[0].states() * legs.get(0).field().colour();
    return sum / (states * symmetry * (1 + nearest * nearest));
  }
}
