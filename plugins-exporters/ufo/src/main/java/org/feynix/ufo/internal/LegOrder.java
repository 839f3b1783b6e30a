package org.feynix.ufo.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;

/**
 * The order of a vertex's legs in UFO: fermions first, each chain from an odd place to an even one.
 */
final class LegOrder {
  private final List<Leg> legs;
  private final List<Integer> order = new ArrayList<>();
  private int bestScore = Integer.MIN_VALUE;

  LegOrder(Vertex vertex) {
    legs = vertex.legs();
    List<Integer> all = IntStream.rangeClosed(1, legs.size()).boxed().toList();
    Set<Set<Integer>> pairs = new LinkedHashSet<>();
    vertex
        .terms()
        .forEach(
            term ->
                term.lorentz()
                    .chains()
                    .forEach(chain -> pairs.add(Set.of(chain.row(), chain.column()))));
    search(
        new ArrayList<>(),
        all.stream().filter(leg -> leg(leg).field().kind().hasSpinorIndex()).toList(),
        pairs);
    // Ghosts keep their order, on which the sign depends.
    for (FieldKind kind :
        List.of(FieldKind.GHOST, FieldKind.VECTOR, FieldKind.SCALAR, FieldKind.TENSOR)) {
      all.stream().filter(leg -> leg(leg).field().kind() == kind).forEach(order::add);
    }
  }

  private void search(List<Integer> chosen, List<Integer> fermions, Set<Set<Integer>> pairs) {
    if (chosen.size() < fermions.size()) {
      for (int leg : fermions) {
        if (!chosen.contains(leg)) {
          search(Stream.concat(chosen.stream(), Stream.of(leg)).toList(), fermions, pairs);
        }
      }
      return;
    }
    // Above all no chain may join places of equal parity; then neighbours should share a chain; and
    // then a Dirac fermion's flow should follow its arrow.
    int score = 0;
    for (Set<Integer> pair : pairs) {
      score -= pair.stream().mapToInt(chosen::indexOf).sum() % 2 == 0 ? 10_000 : 0;
    }
    for (int place = 0; place < chosen.size(); place++) {
      Leg leg = leg(chosen.get(place));
      if (place % 2 == 0 && pairs.contains(Set.of(chosen.get(place), chosen.get(place + 1)))) {
        score += 100;
      }
      if (!leg.field().selfConjugate() && leg.anti() == (place % 2 == 1)) score++;
    }
    if (score > bestScore) {
      bestScore = score;
      order.clear();
      order.addAll(chosen);
    }
  }

  /** The leg that has a number in the vertex. */
  Leg leg(int number) {
    return legs.get(number - 1);
  }

  /** The place in UFO of the leg that has a number in the vertex; both count from 1. */
  int place(int number) {
    return order.indexOf(number) + 1;
  }

  /** UFO lists the outgoing particles. */
  List<Leg> outgoing() {
    return order.stream().map(number -> leg(number).conjugate()).toList();
  }
}
