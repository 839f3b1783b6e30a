package org.feynix.algebra.dirac;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.export.Decomposition;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/**
 * Rewrites a fermion chain that has summed indices or goes with a Levi-Civita tensor in plain
 * products of gamma matrices and metrics, in four dimensions. Not for two threads.
 */
public final class GammaBasis {
  private static final int MOST_SLOTS = 6;
  private static final ColourStructure NO_COLOUR = new ColourStructure(List.of());

  private final Decomposition decomposition;
  private final Map<LorentzStructure, LorentzSum> known = new HashMap<>();

  public GammaBasis(Decomposition decomposition) {
    this.decomposition = decomposition;
  }

  /**
   * The same value, or empty if a chain that needs rewriting has more than six open slots.
   *
   * @param sum structures with at most one chain
   * @param anyLeg stands in for the legs while values are compared
   */
  public Optional<LorentzSum> plain(LorentzSum sum, Leg anyLeg) {
    List<LorentzSum> parts = new ArrayList<>();
    for (Map.Entry<LorentzStructure, Scalar> term : sum.terms().entrySet()) {
      LorentzStructure structure = term.getKey();
      boolean plain =
          structure.chains().isEmpty()
              || (structure.epsilon().isEmpty()
                  && LorentzSum.slots(structure).noneMatch(GammaBasis::isSummed));
      Optional<LorentzSum> part =
          plain
              ? Optional.of(LorentzSum.of(structure, term.getValue()))
              : rewritten(structure, anyLeg).map(found -> found.scaled(term.getValue()));
      if (part.isEmpty()) return part;
      parts.add(part.get());
    }
    return Optional.of(LorentzSum.sum(parts));
  }

  private static boolean isSummed(LorentzIndex slot) {
    return slot.kind() == LorentzIndex.Kind.SUMMED;
  }

  private static LorentzIndex vector(int number) {
    return new LorentzIndex(LorentzIndex.Kind.POLARISATION, number);
  }

  private Optional<LorentzSum> rewritten(LorentzStructure structure, Leg anyLeg) {
    // Each open slot becomes a vector of its own, so that one identity serves many structures.
    List<LorentzIndex> open = new ArrayList<>();
    FermionChain chain = structure.chains().get(0);
    LorentzStructure pattern =
        LorentzSum.substituted(
            new LorentzStructure(List.of(), structure.epsilon(), structure.chains()),
            slot -> {
              if (isSummed(slot)) return slot;
              open.add(slot);
              return vector(open.size());
            },
            leg -> leg == chain.row() ? 1 : 2);
    if (open.size() > MOST_SLOTS) return Optional.empty();
    return Optional.of(
        known
            .computeIfAbsent(pattern, key -> expansion(key, open.size(), anyLeg))
            .map(
                (element, weight) -> {
                  LorentzStructure placed =
                      LorentzSum.substituted(
                          element,
                          slot -> open.get(slot.number() - 1),
                          leg -> leg == 1 ? chain.row() : chain.column());
                  return LorentzSum.of(
                      new LorentzStructure(
                          Stream.concat(structure.metrics().stream(), placed.metrics().stream())
                              .toList(),
                          List.of(),
                          placed.chains()),
                      weight);
                }));
  }

  private LorentzSum expansion(LorentzStructure pattern, int vectors, Leg anyLeg) {
    List<LorentzStructure> basis = new ArrayList<>();
    collect(
        IntStream.rangeClosed(1, vectors).mapToObj(GammaBasis::vector).toList(),
        List.of(),
        List.of(),
        basis);
    basis.sort(Comparator.comparingInt(element -> -element.metrics().size()));
    List<Scalar> weights =
        decomposition
            .couplings(
                new Vertex(Collections.nCopies(Math.max(2, vectors), anyLeg), alone(pattern)),
                basis.stream().map(GammaBasis::alone).toList())
            .orElseThrow(() -> new IllegalStateException("no expansion of " + pattern));
    return LorentzSum.sum(
        IntStream.range(0, basis.size())
            .mapToObj(i -> LorentzSum.of(basis.get(i), weights.get(i)))
            .toList());
  }

  private static List<Vertex.Term> alone(LorentzStructure structure) {
    return List.of(new Vertex.Term(NO_COLOUR, structure, Scalar.ONE));
  }

  /** Every way to pair some of the vectors, with the others slashed in their order. */
  private static void collect(
      List<LorentzIndex> left,
      List<LorentzStructure.Metric> metrics,
      List<LorentzIndex> gammas,
      List<LorentzStructure> basis) {
    if (left.isEmpty()) {
      for (FermionChain.Projector projector :
          List.of(FermionChain.Projector.LEFT, FermionChain.Projector.RIGHT)) {
        basis.add(
            new LorentzStructure(
                metrics, List.of(), List.of(new FermionChain(1, 2, gammas, projector))));
      }
      return;
    }
    LorentzIndex first = left.get(0);
    List<LorentzIndex> rest = left.subList(1, left.size());
    collect(rest, metrics, Stream.concat(gammas.stream(), Stream.of(first)).toList(), basis);
    for (LorentzIndex partner : rest) {
      collect(
          rest.stream().filter(other -> !other.equals(partner)).toList(),
          Stream.concat(metrics.stream(), Stream.of(new LorentzStructure.Metric(first, partner)))
              .toList(),
          gammas,
          basis);
    }
  }
}
