package org.feynix.loops.internal.renormalisation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.loops.internal.diagrams.Bubble;
import org.feynix.loops.internal.diagrams.Correction;
import org.feynix.loops.internal.integrals.Integrals;
import org.feynix.loops.internal.integrals.Series;
import org.feynix.loops.internal.vertices.Legs;

/**
 * The function of two legs, with the shifts of scalar fields, where the second leg has the momentum
 * p. For scalars it is i Σ, for vectors −i Σ g + … p p, and for fermions i (p̸ Σ + Σ′), with a Σ
 * and a Σ′ for each chirality of the second leg.
 */
final class SelfEnergy {
  private final Integrals integrals;
  private final List<Bubble> bubbles;
  private final Map<LorentzStructure, Change> constants;
  private final boolean reversed;
  private final Scalar unit;

  /**
   * The self-energy with this second leg.
   *
   * @param constants what the shifts add to each structure
   */
  SelfEnergy(
      Integrals integrals,
      Correction function,
      Map<LorentzStructure, Change> constants,
      Leg second) {
    this.integrals = integrals;
    this.bubbles = function.bubbles();
    this.constants = constants;
    reversed = !function.legs().get(1).equals(second);
    unit = Legs.isVector(second) ? Scalar.I : Scalar.I.negate();
  }

  /** Σ of a boson, with {@code NONE}, or Σ′ of a fermion. */
  Change plain(Projector side, Scalar mass, boolean derivative) {
    return part(side, 0, mass, derivative);
  }

  /** The coefficient of p̸. */
  Change slashed(Projector side, Scalar mass, boolean derivative) {
    return part(side, 1, mass, derivative);
  }

  private Change part(Projector side, int momenta, Scalar mass, boolean derivative) {
    Predicate<LorentzStructure> wanted =
        structure ->
            structure.momenta() == momenta
                && Variation.chirality(structure, reversed ? 1 : 2) == side;
    List<Change> parts = new ArrayList<>();
    for (Bubble bubble : bubbles) {
      if (!wanted.test(bubble.structure())) continue;
      Series series =
          derivative ? integrals.derivative(bubble, mass) : integrals.value(bubble, mass);
      parts.add(Change.of(bubble.origin(), series));
    }
    constants.forEach(
        (structure, change) -> {
          if (!derivative && wanted.test(structure)) parts.add(change);
        });
    return Change.sum(parts).times(unit);
  }
}
