package org.feynix.amplitudes.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.amplitudes.internal.waves.Kinematics;
import org.feynix.amplitudes.internal.waves.Spinors;
import org.feynix.amplitudes.internal.waves.Wave;
import org.feynix.api.amplitude.Estimate;
import org.feynix.api.expr.Complex;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;

/**
 * The Slavnov-Taylor identities of a process at tree level: the amplitude vanishes if any of its
 * gauge bosons are replaced by their gauge-fixing functions, ∂·V − m G. Those with several bosons
 * test the vertices with several Goldstone bosons, which enter no physical 2 → 2 amplitude.
 *
 * <p>A set of legs is a number with one bit for each.
 */
final class WardIdentities {
  /** A phase is not fitted to amplitudes whose relative error is above this. */
  private static final double UNDETERMINED = 1e-3;

  private final Theory theory;
  private final List<Leg> legs;

  /** The diagrams by the set of legs that are Goldstone bosons. */
  private final Map<Integer, Diagrams> diagrams = new TreeMap<>();

  private final List<ColourFactors.Tensor> span;

  /** The factor of a Goldstone boson's amplitude in the identity, and its uncertainty. */
  private record Phase(Complex value, double error) {}

  WardIdentities(Theory theory, List<Leg> legs, Diagrams physical) {
    this.theory = theory;
    this.legs = legs;
    diagrams.put(0, physical);
    int eating = 0;
    for (int leg = 0; leg < 4; leg++) {
      if (theory.goldstone(legs.get(leg)).isPresent() && theory.mass(legs.get(leg)) != 0) {
        eating |= 1 << leg;
      }
    }
    for (int set = eating; set > 0; set = (set - 1) & eating) {
      List<Leg> changed = new ArrayList<>(legs);
      for (int leg : members(set)) changed.set(leg, theory.goldstone(legs.get(leg)).orElseThrow());
      diagrams.put(set, new Diagrams(theory, changed));
    }
    span = diagrams.values().stream().flatMap(some -> some.colours().stream()).distinct().toList();
  }

  private static List<Integer> members(int set) {
    return IntStream.range(0, 4).filter(leg -> (set & (1 << leg)) != 0).boxed().toList();
  }

  Stream<Vertex> vertices() {
    return diagrams.values().stream().flatMap(Diagrams::vertices);
  }

  /** The norms of what is left, in the given unit. */
  Map<List<Integer>, Estimate> violations(
      Kinematics frame, double eta, Wave[] waves, ToDoubleFunction<Vertex> weight, double unit) {
    // Of the legs that are replaced, some are Goldstone bosons and the others polarised along k.
    BiFunction<Integer, Integer, Diagrams.Values> amplitude =
        (replaced, goldstones) -> {
          Wave[] changed = waves.clone();
          for (int leg : members(replaced)) {
            double mass = Math.abs(theory.mass(legs.get(leg)));
            changed[leg] =
                (goldstones & (1 << leg)) != 0
                    ? waves[leg].scalar()
                    : waves[leg].alongMomentum(mass == 0 ? frame.momentum(leg) : mass);
          }
          return Objects.requireNonNull(diagrams.get(goldstones))
              .evaluate(frame, eta, changed, weight, span);
        };
    Map<List<Integer>, Estimate> violations = new LinkedHashMap<>();
    Map<Integer, Phase> phases = new HashMap<>();
    // In this order each leg's own identity, which gives its phase, comes before those of its sets.
    for (int set = 1; set < 16; set++) {
      List<Integer> members = members(set);
      Leg first = legs.get(members.get(0));
      boolean applies =
          members.size() > 1
              ? phases.keySet().containsAll(members)
              : diagrams.containsKey(set)
                  || (first.field().kind() == FieldKind.VECTOR && theory.mass(first) == 0);
      if (!applies) continue;
      Diagrams.Values rest = amplitude.apply(set, 0);
      double error = rest.error;
      for (int part = diagrams.containsKey(set) ? set : 0; part > 0; part = (part - 1) & set) {
        Diagrams.Values term = amplitude.apply(set, part);
        double size = Math.sqrt(term.squared());
        Phase phase = members.size() == 1 ? fit(rest, term) : product(members(part), phases);
        if (members.size() == 1 && phase.error() < UNDETERMINED) phases.put(members.get(0), phase);
        Spinors.add(rest.amplitudes, phase.value().re(), phase.value().im(), term.amplitudes);
        error += term.error + (members.size() == 1 ? 0 : phase.error() * size);
      }
      violations.put(members, new Estimate(Math.sqrt(rest.squared()) / unit, error / unit));
    }
    return Collections.unmodifiableMap(violations);
  }

  /** Models differ in the phases of their Goldstone bosons, and do not declare them. */
  private static Phase fit(Diagrams.Values vector, Diagrams.Values goldstone) {
    Complex overlap = Spinors.inner(goldstone.amplitudes, vector.amplitudes);
    return overlap.abs() == 0
        ? new Phase(Complex.ONE, 1)
        : new Phase(
            overlap.times(-1 / overlap.abs()),
            (vector.error + goldstone.error) / Math.sqrt(overlap.abs()));
  }

  private static Phase product(List<Integer> members, Map<Integer, Phase> phases) {
    return members.stream()
        .map(phases::get)
        .reduce(
            new Phase(Complex.ONE, 0),
            (a, b) -> new Phase(a.value().times(b.value()), a.error() + b.error()));
  }
}
