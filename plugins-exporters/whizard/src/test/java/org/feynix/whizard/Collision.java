package org.feynix.whizard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.lab.Waves;

/**
 * A process with two initial particles, at one fixed point of its phase space.
 *
 * @param incoming all particles, with the antiparticles of the final ones
 * @param momenta the physical momenta, which have positive energies
 */
record Collision(String process, List<Leg> incoming, List<double[]> momenta) {
  /** A process such as "e- e+ -> W- W+" at the given energy, with two or three final particles. */
  static Collision of(Model model, String process, double energy) {
    List<Leg> legs =
        Arrays.stream(process.replace("-> ", "").split(" ")).map(name -> leg(model, name)).toList();
    double[] m = legs.stream().mapToDouble(l -> model.value(l.particle().mass()).abs()).toArray();
    double[] total = {energy, 0, 0, 0};
    List<double[]> momenta = new ArrayList<>(decay(total, m[0], m[1], 0, 0));
    if (legs.size() == 4) {
      momenta.addAll(decay(total, m[2], m[3], 1.1, 0.4));
    } else {
      List<double[]> first = decay(total, m[2], (energy - m[2] + m[3] + m[4]) / 2, 1.1, 0.4);
      momenta.add(first.get(0));
      momenta.addAll(decay(first.get(1), m[3], m[4], 2.3, 1.9));
    }
    return new Collision(
        process,
        IntStream.range(0, legs.size())
            .mapToObj(n -> n < 2 ? legs.get(n) : legs.get(n).conjugate())
            .toList(),
        momenta);
  }

  static Leg leg(Model model, String name) {
    return model.classes().values().stream()
        .filter(field -> field.physical())
        .flatMap(
            f -> IntStream.rangeClosed(1, f.members().size()).mapToObj(n -> new Leg(f, n, false)))
        .flatMap(leg -> Stream.of(leg, leg.conjugate()))
        .filter(leg -> leg.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no particle " + name));
  }

  private static List<double[]> decay(
      double[] total, double m1, double m2, double theta, double phi) {
    double mass = Math.sqrt(Waves.dot(total, total));
    double energy = (mass * mass + m1 * m1 - m2 * m2) / (2 * mass);
    double p = Math.sqrt(energy * energy - m1 * m1);
    double[] rest = {
      energy,
      p * Math.sin(theta) * Math.cos(phi),
      p * Math.sin(theta) * Math.sin(phi),
      p * Math.cos(theta)
    };
    double boosted = (2 * total[0] * energy - Waves.dot(total, rest)) / mass;
    double share = (energy + boosted) / (total[0] + mass);
    double[] first = new double[4];
    Arrays.setAll(first, mu -> mu == 0 ? boosted : rest[mu] + share * total[mu]);
    return List.of(first, Waves.minus(total, first));
  }

  /** The incoming momentum of a set of particles, given as bits. */
  double[] momentum(int set) {
    double[] sum = new double[4];
    for (int n = 0; n < momenta.size(); n++) {
      for (int mu = 0; mu < 4; mu++) {
        sum[mu] += (set >> n & 1) * (n < 2 ? 1 : -1) * momenta.get(n)[mu];
      }
    }
    return sum;
  }

  /** The square of the sum of the incoming momenta of two particles, which count from 1. */
  double invariant(int first, int second) {
    double[] sum = momentum(1 << (first - 1) | 1 << (second - 1));
    return Waves.dot(sum, sum);
  }

  int symmetryFactor() {
    int factor = 1;
    for (int n = 2; n < incoming.size(); n++) {
      factor *= Collections.frequency(incoming.subList(2, n + 1), incoming.get(n));
    }
    return factor;
  }
}
