package org.feynix.loops.internal.vertices;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.feynix.algebra.colour.TraceBasis;
import org.feynix.algebra.dirac.LorentzSum;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.LorentzStructure.Metric;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/**
 * The one form in which trees and loops meet: colour in the {@link TraceBasis}, chiral chains from
 * the first leg to the second, and independent momenta. Threads may share it.
 */
public final class NormalForms {
  private record Legged(LorentzStructure structure, int legs) {}

  private final Map<ColourStructure, Map<ColourStructure, Scalar>> colours =
      new ConcurrentHashMap<>();
  private final Map<Legged, Map<LorentzStructure, Scalar>> spins = new ConcurrentHashMap<>();

  /** The terms of a vertex with so many legs. */
  public List<Vertex.Term> of(List<Vertex.Term> terms, int legs) {
    Terms sum = new Terms();
    for (Vertex.Term term : terms) {
      colours
          .computeIfAbsent(term.colour(), colour -> TraceBasis.of(colour.tensors(), index -> 3))
          .forEach(
              (colour, weight) ->
                  of(term.lorentz(), legs)
                      .forEach(
                          (lorentz, sign) ->
                              sum.add(colour, lorentz, term.coupling().times(weight.times(sign)))));
    }
    return sum.toList();
  }

  public Map<LorentzStructure, Scalar> of(LorentzStructure structure, int legs) {
    return spins.computeIfAbsent(
        new Legged(structure, legs), key -> normal(structure, legs).terms());
  }

  private static LorentzSum normal(LorentzStructure structure, int legs) {
    List<Metric> metrics = structure.metrics();
    List<FermionChain> chains = structure.chains();
    if (!chains.isEmpty() && chains.get(0).projector() == Projector.NONE) {
      FermionChain chain = chains.get(0);
      return LorentzSum.sum(
          Stream.of(Projector.LEFT, Projector.RIGHT)
              .map(side -> new FermionChain(chain.row(), chain.column(), chain.gammas(), side))
              .map(one -> new LorentzStructure(metrics, structure.epsilon(), List.of(one)))
              .map(chiral -> normal(chiral, legs))
              .toList());
    }
    LorentzIndex gone = dependent(structure, legs);
    if (LorentzSum.slots(structure).noneMatch(gone::equals)) {
      return LorentzSum.of(structure, Scalar.ONE);
    }
    List<LorentzSum> others = new ArrayList<>();
    for (int leg = 1; leg <= legs; leg++) {
      if (leg == gone.number()) continue;
      Deque<LorentzIndex> once = new ArrayDeque<>(List.of(momentum(leg)));
      others.add(
          normal(
              LorentzSum.substituted(
                  structure,
                  slot -> slot.equals(gone) && !once.isEmpty() ? once.pop() : slot,
                  i -> i),
              legs));
    }
    return LorentzSum.sum(others).scaled(Scalar.of(-1));
  }

  /** The first leg's momentum; but of three legs, that of the vector boson which it multiplies. */
  private static LorentzIndex dependent(LorentzStructure structure, int legs) {
    for (Metric metric : legs == 3 ? structure.metrics() : List.<Metric>of()) {
      boolean first = metric.first().kind() == LorentzIndex.Kind.POLARISATION;
      if (metric.first().kind() != metric.second().kind()) {
        return momentum((first ? metric.first() : metric.second()).number());
      }
    }
    return momentum(1);
  }

  /** The slot of a leg's momentum. */
  public static LorentzIndex momentum(int leg) {
    return new LorentzIndex(LorentzIndex.Kind.MOMENTUM, leg);
  }

  /** The slot of a leg's polarisation. */
  public static LorentzIndex polarisation(int leg) {
    return new LorentzIndex(LorentzIndex.Kind.POLARISATION, leg);
  }
}
