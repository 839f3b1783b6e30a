package org.feynix.calchep.internal.vertices;

import java.util.Comparator;
import java.util.List;
import org.feynix.algebra.dirac.LorentzSum;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;

/**
 * What an auxiliary field couples to: a vertex of two particles, with the field as its third leg.
 *
 * @param colour the representation of the auxiliary leg
 * @param rank its number of Lorentz indices
 */
record Current(List<Leg> legs, int colour, int rank, LorentzSum value) {
  /** Antiparticles first, as a fermion's row is usually written. */
  static final Comparator<Leg> ORDER =
      Comparator.comparing((Leg leg) -> !leg.anti()).thenComparing(Leg::symbol);

  /** The vertex that a term of the Lagrangian gives, with its legs in order. */
  Current derivative() {
    return legs.get(0).equals(legs.get(1)) ? with(value.add(exchanged().value)) : sorted();
  }

  private Current sorted() {
    return ORDER.compare(legs.get(0), legs.get(1)) > 0 ? exchanged() : this;
  }

  private List<Integer> colours() {
    return List.of(ImplicitColours.of(legs.get(0)), ImplicitColours.of(legs.get(1)), colour);
  }

  private Current exchanged() {
    return new Current(
        List.of(legs.get(1), legs.get(0)),
        colour,
        rank,
        value
            .renumbered(leg -> leg == 3 ? 3 : 3 - leg)
            .scaled(Scalar.of(ImplicitColours.isAntisymmetric(colours()) ? -1 : 1)));
  }

  Current adjoint() {
    return new Current(
            legs.stream().map(Leg::conjugate).toList(),
            ImplicitColours.conjugate(colour),
            rank,
            value.adjoint().scaled(ImplicitColours.phase(colours()).pow(-2)))
        .sorted();
  }

  Current with(LorentzSum other) {
    return new Current(legs, colour, rank, other);
  }

  Current scaled(Scalar factor) {
    return with(value.scaled(factor));
  }

  /** The same text for equal currents, to sort them by. */
  String key() {
    return legs.stream().map(Leg::symbol).toList()
        + value.terms().entrySet().stream().map(Object::toString).sorted().toList().toString();
  }
}
