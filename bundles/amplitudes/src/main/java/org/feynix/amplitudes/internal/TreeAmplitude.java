package org.feynix.amplitudes.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.feynix.amplitudes.internal.waves.Kinematics;
import org.feynix.amplitudes.internal.waves.Spinors;
import org.feynix.amplitudes.internal.waves.Wave;
import org.feynix.api.FeynixException;
import org.feynix.api.amplitude.Amplitude;
import org.feynix.api.amplitude.Estimate;
import org.feynix.api.amplitude.Scattering;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;

/** The diagrams of a process, squared and summed. */
final class TreeAmplitude implements Amplitude {
  /** (ħc)² in pb GeV². */
  private static final double PICOBARN = 3.893793721e8;

  /** Beyond this, 1 − |cos θ| is below 10⁻³⁰. */
  private static final double LARGEST_ETA = 35;

  private final Theory theory;
  private final Scattering process;
  private final List<Leg> legs;
  private final double[] masses;
  private final Diagrams diagrams;
  private final WardIdentities identities;
  private final ToDoubleFunction<Vertex> weight;

  TreeAmplitude(Theory theory, Scattering process) {
    this.theory = theory;
    this.process = process;
    legs = process.allIncoming();
    masses = legs.stream().mapToDouble(theory::mass).toArray();
    diagrams = new Diagrams(theory, legs);
    identities = new WardIdentities(theory, legs, diagrams);
    weight = vertex -> 1;
  }

  private TreeAmplitude(TreeAmplitude other, ToDoubleFunction<Vertex> weight) {
    theory = other.theory;
    process = other.process;
    legs = other.legs;
    masses = other.masses;
    diagrams = other.diagrams;
    identities = other.identities;
    this.weight = weight;
  }

  @Override
  public Amplitude scaled(Predicate<Vertex> vertices, double factor) {
    return new TreeAmplitude(
        this, vertex -> weight.applyAsDouble(vertex) * (vertices.test(vertex) ? factor : 1));
  }

  @Override
  public List<Leg> exchanged(Channel channel) {
    return diagrams.exchanged(
        switch (channel) {
          case S -> 1;
          case T -> 2;
          case U -> 3;
        });
  }

  @Override
  public List<Vertex> vertices() {
    Set<Vertex> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    return identities.vertices().filter(seen::add).toList();
  }

  private Kinematics frame(double energy) {
    double threshold =
        Math.max(
            Math.abs(masses[0]) + Math.abs(masses[1]), Math.abs(masses[2]) + Math.abs(masses[3]));
    if (!(energy > threshold) || Double.isInfinite(energy)) {
      throw new FeynixException(
          String.format(Locale.ROOT, "%s needs an energy above %.6g GeV", process, threshold));
    }
    return new Kinematics(masses, energy);
  }

  private Wave[] waves(Kinematics frame, double eta) {
    Wave[] waves = new Wave[4];
    for (int leg = 0; leg < 4; leg++) {
      waves[leg] = frame.wave(leg, legs.get(leg).field().kind(), eta);
    }
    return waves;
  }

  private double initialStates(Wave[] waves) {
    return waves[0].states()
        * waves[1].states()
        * legs.get(0).field().colour()
        * legs.get(1).field().colour();
  }

  @Override
  public Estimate squared(double energy, double cosTheta) {
    return squared(frame(energy), Kinematics.pseudorapidity(cosTheta));
  }

  private Estimate squared(Kinematics frame, double eta) {
    Wave[] waves = waves(frame, eta);
    Diagrams.Values values = diagrams.evaluate(frame, eta, waves, weight, diagrams.colours());
    double sum = values.squared();
    double error = values.error;
    double states = initialStates(waves);
    return new Estimate(sum / states, error * (2 * Math.sqrt(sum) + error) / states);
  }

  @Override
  public Map<List<Integer>, Double> byHelicity(double energy, double cosTheta) {
    Kinematics frame = frame(energy);
    double eta = Kinematics.pseudorapidity(cosTheta);
    Wave[] waves = waves(frame, eta);
    double[] all = diagrams.evaluate(frame, eta, waves, weight, diagrams.colours()).amplitudes;
    int count = Arrays.stream(waves).mapToInt(Wave::states).reduce(1, Math::multiplyExact);
    Map<List<Integer>, Double> squares = new LinkedHashMap<>();
    for (int i = 0; i < count; i++) {
      Integer[] helicities = new Integer[4];
      int rest = i;
      for (int leg = 3; leg >= 0; leg--) {
        helicities[leg] = (leg < 2 ? 1 : -1) * waves[leg].helicity(rest % waves[leg].states());
        rest /= waves[leg].states();
      }
      double sum = 0;
      for (int at = i; at < all.length / 2; at += count) {
        sum += Math.pow(Spinors.entry(all, at).abs(), 2);
      }
      squares.put(List.of(helicities), sum);
    }
    return Collections.unmodifiableMap(squares);
  }

  @Override
  public Map<List<Integer>, Estimate> wardViolations(double energy, double cosTheta) {
    Kinematics frame = frame(energy);
    double eta = Kinematics.pseudorapidity(cosTheta);
    Wave[] waves = waves(frame, eta);
    return identities.violations(frame, eta, waves, weight, Math.sqrt(initialStates(waves)));
  }

  @Override
  public Estimate crossSection(double energy, double maxCos, double minPt) {
    Kinematics frame = frame(energy);
    if (maxCos <= 0 || minPt >= frame.momentum(2)) return new Estimate(0, 0);
    // pT = p / cosh η
    double ratio = frame.momentum(2) / Math.max(minPt, 0);
    double edge =
        Math.min(
            Math.min(LARGEST_ETA, Kinematics.pseudorapidity(maxCos)),
            Math.log(ratio + Math.sqrt(ratio * ratio - 1)));
    refusePoles(frame, edge);
    double factor =
        PICOBARN
            * frame.momentum(2)
            / (32 * Math.PI * energy * energy * frame.momentum(0))
            / (legs.get(2).equals(legs.get(3)) ? 2 : 1);
    DoubleFunction<Estimate> density =
        eta -> {
          Estimate squared = squared(frame, eta);
          double jacobian = factor / Math.pow(Math.cosh(eta), 2);
          return new Estimate(squared.value() * jacobian, squared.error() * jacobian);
        };
    if (edge == LARGEST_ETA) {
      for (int side : new int[] {-1, 1}) {
        // Where the integral converges, the density falls like exp(−2|η|).
        Estimate far = density.apply(side * edge);
        if (far.value() > far.error()
            && far.value() > density.apply(side * (edge - 2)).value() / 2) {
          throw new FeynixException(
              "the cross section of "
                  + process
                  + " diverges at small angles; cut on the angle or the transverse momentum");
        }
      }
    }
    Estimate result = Quadrature.integrate(density, -edge, edge);
    if (!Double.isFinite(result.value())) {
      throw new FeynixException(
          "the cross section of " + process + " is not finite at this energy");
    }
    return result;
  }

  private void refusePoles(Kinematics frame, double edge) {
    for (int partner = 1; partner < 4; partner++) {
      for (Leg inner : diagrams.exchanged(partner)) {
        double square = Math.pow(theory.mass(inner), 2);
        double forward = frame.invariant(partner, edge) - square;
        double backward = frame.invariant(partner, -edge) - square;
        if ((partner == 1 ? forward == 0 : forward * backward < 0)
            && square * theory.width(inner) == 0) {
          throw new FeynixException(
              "the cross section of "
                  + process
                  + " diverges, because the exchanged "
                  + inner
                  + " can be on shell and has no width; change the energy or the cuts");
        }
      }
    }
  }
}
