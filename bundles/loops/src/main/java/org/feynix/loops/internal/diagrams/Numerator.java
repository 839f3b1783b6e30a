package org.feynix.loops.internal.diagrams;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.feynix.algebra.dirac.Dimensional;
import org.feynix.algebra.dirac.LorentzSum;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.LorentzStructure.Metric;
import org.feynix.loops.internal.vertices.NormalForms;

/**
 * Expands the numerator of a loop in d dimensions, and keeps what diverges.
 *
 * <p>With Feynman parameters x, line k has the momentum l + Σ x_j (P_k − P_j). In a loop of n
 * lines, 2r factors l give their pairings in metrics, times Δ^s (1/ε + s − ln Δ)/2^r with s = r + 2
 * − n. Renormalisable vertices have s ≤ 1, and a self-energy has no term with s < 0.
 */
final class Numerator {
  /** A sum of Lorentz structures, in the order of {@link Diagram#legsAt}. One object for each. */
  static final class Spin {
    private final Map<LorentzStructure, Rational> terms;
    private final int rank;

    Spin(Map<LorentzStructure, Rational> terms) {
      this.terms = terms;
      this.rank = terms.keySet().stream().mapToInt(LorentzStructure::momenta).max().orElse(0);
    }
  }

  /**
   * All that the numerator depends on.
   *
   * @param readings the vertices at which the trace of a closed fermion loop may start
   */
  record Layout(
      List<Spin> spins,
      List<List<Integer>> groups,
      List<FieldKind> lines,
      List<Integer> readings) {}

  /** A momentum of the loop, which is contracted with a summed index. */
  private record Insertion(LorentzIndex slot, int line) {}

  private record Link(List<LorentzIndex> gammas, Projector projector) {
    static final Link UNIT = new Link(List.of(), Projector.NONE);
  }

  private final Layout layout;
  private final int size;
  private final Integrand result;
  private final List<Metric> metrics = new ArrayList<>();
  private final List<Insertion> insertions = new ArrayList<>();

  /** The matrix of each vertex, and then that of the line which leaves it. */
  private final Link[] links;

  /** The most factors of the loop momentum that the links from here on can have. */
  private final int[] ranks;

  private Numerator(Layout layout, NormalForms forms) {
    this.layout = layout;
    size = layout.lines().size();
    result = new Integrand(forms, size, layout.groups().stream().mapToInt(List::size).sum());
    links = new Link[2 * size];
    ranks = new int[2 * size + 1];
    for (int at = 2 * size - 1; at >= 0; at--) {
      int own = at % 2 == 0 ? layout.spins().get(at / 2).rank : isFermion(at / 2) ? 1 : 0;
      ranks[at] = ranks[at + 1] + own;
    }
  }

  /** The integrand without the propagators' factors ±i, the couplings and the loop's sign. */
  static Integrand of(Layout layout, NormalForms forms) {
    Numerator numerator = new Numerator(layout, forms);
    numerator.expand(0, Rational.ONE, Powers.NONE);
    numerator.result.close();
    return numerator.result;
  }

  private boolean isFermion(int line) {
    return layout.lines().get(Math.floorMod(line, size)) == FieldKind.FERMION;
  }

  private void expand(int at, Rational weight, Powers powers) {
    if (insertions.size() + ranks[at] < 2 * (size - 2)) return;
    if (at == 2 * size) {
      pair(insertions, 0, weight, powers);
      return;
    }
    int k = at / 2;
    int metricsBefore = metrics.size();
    int insertionsBefore = insertions.size();
    if (at % 2 == 1) {
      links[at] = Link.UNIT;
      expand(at + 1, weight, isFermion(k) ? powers.timesMass(k) : powers);
      if (!isFermion(k)) return;
      links[at] = new Link(List.of(insert(k)), Projector.NONE);
      expand(at + 1, weight, powers);
      insertions.remove(insertionsBefore);
      return;
    }
    for (Map.Entry<LorentzStructure, Rational> term : layout.spins().get(k).terms.entrySet()) {
      int sign = place(k, term.getKey());
      expand(at + 1, weight.times(term.getValue()).times(Rational.of(sign)), powers);
      metrics.subList(metricsBefore, metrics.size()).clear();
      insertions.subList(insertionsBefore, insertions.size()).clear();
    }
  }

  /** Puts a structure at a vertex, with its chain along the walk. Returns the sign of doing so. */
  private int place(int vertex, LorentzStructure local) {
    LorentzIndex outgoing = NormalForms.momentum(2);
    int sign = LorentzSum.slots(local).filter(outgoing::equals).count() % 2 == 0 ? 1 : -1;
    LorentzStructure placed = LorentzSum.substituted(local, slot -> slot(vertex, slot), leg -> leg);
    metrics.addAll(placed.metrics());
    links[2 * vertex] = Link.UNIT;
    for (FermionChain given : placed.chains()) {
      boolean along = given.column() == (isFermion(vertex - 1) ? 1 : 3);
      FermionChain chain = along ? given : given.reversed();
      sign *= along ? 1 : given.reversalSign();
      links[2 * vertex] = new Link(chain.gammas(), chain.projector());
    }
    return sign;
  }

  private LorentzIndex slot(int vertex, LorentzIndex local) {
    if (local.number() > 2) {
      return new LorentzIndex(local.kind(), layout.groups().get(vertex).get(local.number() - 3));
    }
    int line = Math.floorMod(vertex + local.number() - 2, size);
    return local.kind() == LorentzIndex.Kind.MOMENTUM ? insert(line) : summed(line);
  }

  private LorentzIndex insert(int line) {
    LorentzIndex slot = summed(size + insertions.size());
    insertions.add(new Insertion(slot, line));
    return slot;
  }

  private static LorentzIndex summed(int number) {
    return new LorentzIndex(LorentzIndex.Kind.SUMMED, number);
  }

  /** Each momentum is l, and then paired with another, or else one of the external momenta. */
  private void pair(List<Insertion> left, int pairs, Rational weight, Powers powers) {
    if (pairs + left.size() / 2 < size - 2) return;
    if (left.isEmpty()) {
      contract(weight, powers, pairs + 2 - size);
      return;
    }
    Insertion first = left.get(0);
    List<Insertion> later = left.subList(1, left.size());
    int place = metrics.size();
    for (int i = 0; i < later.size(); i++) {
      List<Insertion> rest = new ArrayList<>(later);
      metrics.add(new Metric(first.slot(), rest.remove(i).slot()));
      pair(rest, pairs + 1, weight.times(Rational.HALF), powers);
      metrics.remove(place);
    }
    for (int line = 0; line < size; line++) {
      Rational signed = line < first.line() ? weight : weight.negate();
      int to = Math.max(line, first.line());
      for (int vertex = Math.min(line, first.line()) + 1; vertex <= to; vertex++) {
        for (int leg : layout.groups().get(vertex)) {
          metrics.add(new Metric(first.slot(), NormalForms.momentum(leg)));
          pair(later, pairs, signed, powers.timesParameter(line));
          metrics.remove(place);
        }
      }
    }
  }

  private void contract(Rational weight, Powers powers, int order) {
    List<Integer> readings = layout.readings();
    Rational share = weight.times(Rational.of(1, Math.max(1, readings.size())));
    BiConsumer<LorentzStructure, Dimensional.Weight> terms =
        (structure, factor) -> result.add(structure, powers, order, share, factor);
    for (int vertex : readings) {
      joined(2 * vertex)
          .ifPresent(all -> Dimensional.trace(metrics, all.gammas(), all.projector(), terms));
    }
    if (!readings.isEmpty()) return;
    if (!isFermion(0)) {
      Dimensional.product(metrics, List.of(), terms);
      return;
    }
    joined(2 * size - 1)
        .map(all -> new FermionChain(1, 2, all.gammas(), all.projector()))
        .ifPresent(chain -> Dimensional.product(metrics, List.of(chain), terms));
  }

  /** The product of the matrices against the walk, from one of them on; empty if it is zero. */
  private Optional<Link> joined(int from) {
    List<LorentzIndex> gammas = new ArrayList<>();
    Projector projector = Projector.NONE;
    for (int i = 0; i < links.length; i++) {
      Link link = links[Math.floorMod(from - i, links.length)];
      gammas.addAll(link.gammas());
      projector = projector.past(link.gammas().size());
      if (link.projector() == Projector.NONE) continue;
      if (projector != Projector.NONE && projector != link.projector()) return Optional.empty();
      projector = link.projector();
    }
    return Optional.of(new Link(gammas, projector));
  }
}
