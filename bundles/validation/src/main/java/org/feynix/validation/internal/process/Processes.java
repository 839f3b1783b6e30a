package org.feynix.validation.internal.process;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.feynix.api.amplitude.Scattering;
import org.feynix.api.vertex.Leg;

/** Lists the processes of a model, with one crossing for each set of particles. */
public final class Processes {
  private Processes() {}

  /** A process counts if any side of a comparison has a diagram, so a missing vertex shows. */
  public static List<Scattering> of(Subject subject) {
    List<Scattering> all = new ArrayList<>(subject.unitary.processes());
    subject.feynman.ifPresent(amplitudes -> all.addAll(amplitudes.processes()));
    subject.stocks.values().forEach(stock -> all.addAll(stock.processes()));
    Comparator<Leg> order = subject.order();
    Comparator<Scattering> byParticles =
        Comparator.comparing(process -> process.particles().get(0), order);
    for (int place = 1; place < 4; place++) {
      int at = place;
      byParticles = byParticles.thenComparing(process -> process.particles().get(at), order);
    }
    return all.stream()
        .map(process -> process.allIncoming().stream().sorted(order).toList())
        .distinct()
        .map(legs -> crossing(subject, legs))
        .sorted(byParticles)
        .toList();
  }

  /** Annihilation or pair production where there is one, and then the lightest initial state. */
  private static Scattering crossing(Subject subject, List<Leg> legs) {
    List<Scattering> crossings = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      for (int j = i + 1; j < 4; j++) {
        List<Leg> rest = new ArrayList<>(legs);
        rest.remove(j);
        rest.remove(i);
        Stream<Leg> outgoing = rest.stream().map(Leg::conjugate).sorted(subject.order());
        crossings.add(
            new Scattering(Stream.concat(Stream.of(legs.get(i), legs.get(j)), outgoing).toList()));
      }
    }
    return Collections.min(
        crossings,
        Comparator.<Scattering, Boolean>comparing(one -> !isPair(one, 0) && !isPair(one, 2))
            .thenComparingDouble(
                one ->
                    subject.mass(one.particles().get(0)) + subject.mass(one.particles().get(1))));
  }

  private static boolean isPair(Scattering process, int first) {
    return process.particles().get(first).equals(process.particles().get(first + 1).conjugate());
  }
}
