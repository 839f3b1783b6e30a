package org.feynix.calchep.internal.vertices;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.feynix.algebra.dirac.LorentzSum;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;

/**
 * A Lorentz structure on four legs, cut between legs 1, 2 and legs 3, 4. In each half the two legs
 * are 1 and 2, and the indices that cross the cut belong to leg 3.
 */
record Cut(LorentzStructure left, LorentzStructure right, int rank) {
  private static final List<LorentzIndex> LINKS =
      List.of(
          new LorentzIndex(LorentzIndex.Kind.POLARISATION, 5),
          new LorentzIndex(LorentzIndex.Kind.SECOND_POLARISATION, 5));

  /** The halves, unless a fermion chain or more than two indices cross the cut. */
  static Optional<Cut> of(LorentzStructure structure) {
    if (structure.chains().stream().anyMatch(chain -> side(chain.row()) != side(chain.column()))) {
      return Optional.empty();
    }
    Scissors scissors = new Scissors(structure);
    return scissors.links > LINKS.size()
        ? Optional.empty()
        : Optional.of(new Cut(scissors.half(0), scissors.half(1), scissors.links));
  }

  private static int side(int leg) {
    return leg <= 2 ? 0 : 1;
  }

  /** Sorts the factors into the halves, and replaces each slot that reaches across by a link. */
  private static final class Scissors {
    private final List<List<LorentzStructure.Metric>> metrics =
        List.of(new ArrayList<>(), new ArrayList<>());
    private final List<List<LorentzIndex>> epsilon = List.of(new ArrayList<>(), new ArrayList<>());
    private final List<List<FermionChain>> chains = List.of(new ArrayList<>(), new ArrayList<>());
    private final Map<LorentzIndex, Set<Integer>> summedSides = new HashMap<>();
    private final Map<LorentzIndex, LorentzIndex> summedLinks = new HashMap<>();
    private int links;

    Scissors(LorentzStructure structure) {
      for (FermionChain chain : structure.chains()) note(chain.gammas(), side(chain.row()));
      long onTheRight = structure.epsilon().stream().filter(this::isOnTheRight).count();
      int epsilonSide = onTheRight > 2 ? 1 : 0;
      note(structure.epsilon(), epsilonSide);
      for (FermionChain chain : structure.chains()) {
        int side = side(chain.row());
        chains
            .get(side)
            .add(
                new FermionChain(
                    chain.row(), chain.column(), held(chain.gammas(), side), chain.projector()));
      }
      epsilon.get(epsilonSide).addAll(held(structure.epsilon(), epsilonSide));
      for (LorentzStructure.Metric metric : structure.metrics()) {
        int side = side(metric.first().number());
        List<LorentzIndex> slots = held(List.of(metric.first(), metric.second()), side);
        metrics.get(side).add(new LorentzStructure.Metric(slots.get(0), slots.get(1)));
      }
    }

    private void note(List<LorentzIndex> slots, int side) {
      slots.forEach(slot -> summedSides.computeIfAbsent(slot, key -> new HashSet<>()).add(side));
    }

    private boolean isOnTheRight(LorentzIndex slot) {
      return slot.kind() == LorentzIndex.Kind.SUMMED
          ? summedSides.getOrDefault(slot, Set.of()).contains(1)
          : side(slot.number()) == 1;
    }

    private List<LorentzIndex> held(List<LorentzIndex> slots, int side) {
      List<LorentzIndex> held = new ArrayList<>();
      for (LorentzIndex slot : slots) {
        if (slot.kind() == LorentzIndex.Kind.SUMMED) {
          boolean shared = summedSides.getOrDefault(slot, Set.of()).size() == 2;
          held.add(shared ? summedLinks.computeIfAbsent(slot, key -> link()) : slot);
        } else if (side(slot.number()) == side) {
          held.add(slot);
        } else {
          LorentzIndex link = link();
          held.add(link);
          metrics.get(1 - side).add(new LorentzStructure.Metric(slot, link));
        }
      }
      return held;
    }

    private LorentzIndex link() {
      return LINKS.get(links++ % LINKS.size());
    }

    LorentzStructure half(int side) {
      IntUnaryOperator leg = number -> number == 5 ? 3 : number - 2 * side;
      return LorentzSum.substituted(
          new LorentzStructure(metrics.get(side), epsilon.get(side), chains.get(side)),
          slot ->
              slot.kind() == LorentzIndex.Kind.SUMMED
                  ? slot
                  : new LorentzIndex(slot.kind(), leg.applyAsInt(slot.number())),
          leg);
    }
  }
}
