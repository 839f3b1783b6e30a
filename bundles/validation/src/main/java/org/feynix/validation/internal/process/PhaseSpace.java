package org.feynix.validation.internal.process;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.feynix.api.amplitude.Amplitude;
import org.feynix.api.amplitude.Estimate;
import org.feynix.api.amplitude.Scattering;
import org.feynix.api.validation.Generator;

/**
 * The points at which a process is compared. They are the nodes of the Gauss-Kronrod rule in the
 * pseudorapidity, so the same values give the cross section, and every other one gives its error.
 */
public final class PhaseSpace {
  public static final int POINTS = 15;
  public static final double MAX_COS = 0.9;
  private static final double MAX_ETA = Math.log((1 + MAX_COS) / (1 - MAX_COS)) / 2;

  /** From one end to the middle; the rule is symmetric. */
  private static final double[] NODES = {
    0.9914553711208126,
    0.9491079123427585,
    0.8648644233597691,
    0.7415311855993945,
    0.5860872354676911,
    0.4058451513773972,
    0.20778495500789848,
    0
  };

  private static final double[] KRONROD = {
    0.022935322010529224, 0.06309209262997856, 0.10479001032225019, 0.14065325971552592,
    0.1690047266392679, 0.19035057806478542, 0.20443294007529889, 0.20948214108472782
  };
  private static final double[] GAUSS = {
    0, 0.1294849661688697, 0, 0.27970539148927664, 0, 0.3818300505051189, 0, 0.4179591836734694
  };

  /** (ħc)² in pb GeV². */
  private static final double PICOBARN = 3.893793721e8;

  final double energy;
  private final Scattering process;
  private final double[] masses;

  private PhaseSpace(Scattering process, double[] masses, double energy) {
    this.process = process;
    this.masses = masses;
    this.energy = energy;
  }

  /**
   * The energy is well above threshold and above what is exchanged, so that every diagram counts,
   * but not so high that the cancellations of the unitary gauge cost many digits. It keeps away
   * from poles, as widths are zero.
   *
   * @param exchanged the masses in each channel
   */
  static PhaseSpace of(
      Subject subject, Scattering process, Map<Amplitude.Channel, List<Double>> exchanged) {
    double[] masses = process.particles().stream().mapToDouble(subject::mass).toArray();
    double threshold = Math.max(masses[0] + masses[1], masses[2] + masses[3]);
    double inner = exchanged.values().stream().flatMap(List::stream).reduce(100.0, Math::max);
    double wanted =
        subject.settings.energy().orElse(rounded(2 * Math.max(threshold, Math.min(inner, 1000))));
    PhaseSpace space =
        new PhaseSpace(
            process, masses, wanted > 1.05 * threshold ? wanted : rounded(1.2 * threshold));
    while (space.isNearPole(exchanged)) {
      space = new PhaseSpace(process, masses, rounded(1.1 * space.energy));
    }
    return space;
  }

  private static double rounded(double energy) {
    return BigDecimal.valueOf(energy).round(new MathContext(2, RoundingMode.UP)).doubleValue();
  }

  private boolean isNearPole(Map<Amplitude.Channel, List<Double>> exchanged) {
    double s = energy * energy;
    for (Map.Entry<Amplitude.Channel, List<Double>> channel : exchanged.entrySet()) {
      int partner = channel.getKey() == Amplitude.Channel.T ? 2 : 3;
      double largest =
          masses[0] * masses[0]
              + masses[partner] * masses[partner]
              - 2 * (energyOf(0) * energyOf(partner) - momentum(0) * momentum(2) * MAX_COS);
      for (double mass : channel.getValue()) {
        if (channel.getKey() == Amplitude.Channel.S
            ? Math.abs(s - mass * mass) < 0.05 * s
            : largest - mass * mass > -0.01 * s) {
          return true;
        }
      }
    }
    return false;
  }

  private double energyOf(int leg) {
    return (energy + (masses[leg] - masses[leg ^ 1]) * (masses[leg] + masses[leg ^ 1]) / energy)
        / 2;
  }

  private double momentum(int leg) {
    return Math.sqrt((energyOf(leg) - masses[leg]) * (energyOf(leg) + masses[leg]));
  }

  static double cos(int point) {
    return Math.tanh(MAX_ETA * (point < NODES.length ? NODES[point] : -NODES[POINTS - 1 - point]));
  }

  Generator.Task task() {
    List<List<Double>> points = new ArrayList<>();
    for (int point = 0; point < POINTS; point++) {
      double z = momentum(2) * cos(point);
      double x = momentum(2) * Math.sqrt(1 - cos(point) * cos(point));
      double[][] rows = {
        {energyOf(0), 0, 0, momentum(0)},
        {energyOf(1), 0, 0, -momentum(0)},
        {energyOf(2), x, 0, z},
        {energyOf(3), -x, 0, -z}
      };
      points.add(Arrays.stream(rows).flatMapToDouble(Arrays::stream).boxed().toList());
    }
    return new Generator.Task(process, energy, MAX_COS, points);
  }

  /** The cross section in pb, from |M|² at all points. */
  Estimate crossSection(List<Estimate> squared) {
    double fine = 0;
    double coarse = 0;
    double rounding = 0;
    for (int point = 0; point < POINTS; point++) {
      double jacobian = MAX_ETA * (1 - cos(point) * cos(point));
      int node = Math.min(point, POINTS - 1 - point);
      fine += KRONROD[node] * jacobian * squared.get(point).value();
      rounding += KRONROD[node] * jacobian * squared.get(point).error();
      coarse += GAUSS[node] * jacobian * squared.get(point).value();
    }
    boolean identical = process.particles().get(2).equals(process.particles().get(3));
    double flux =
        PICOBARN
            * momentum(2)
            / (32 * Math.PI * energy * energy * momentum(0) * (identical ? 2 : 1));
    return fine <= rounding
        ? new Estimate(0, flux * rounding)
        : new Estimate(flux * fine, flux * (Math.abs(fine - coarse) + rounding));
  }
}
