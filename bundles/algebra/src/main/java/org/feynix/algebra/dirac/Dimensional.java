package org.feynix.algebra.dirac;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.LorentzStructure.Metric;

/**
 * Carries out the sums over Lorentz indices in d dimensions. All that is not summed has four
 * dimensions, and γ5 anticommutes.
 */
public final class Dimensional {
  private Dimensional() {}

  /** A polynomial in d, by its value and its derivative at d = 4. */
  public record Weight(long value, long slope) {
    static final Weight ONE = new Weight(1, 0);

    Weight times(long factor) {
      return new Weight(value * factor, slope * factor);
    }

    Weight timesDimension() {
      return new Weight(4 * value, 4 * slope + value);
    }
  }

  /** Gives the terms of a product of metrics and at most one chain; none has a summed index. */
  public static void product(
      List<Metric> metrics, List<FermionChain> chains, BiConsumer<LorentzStructure, Weight> terms) {
    FermionChain chain = chains.isEmpty() ? null : chains.get(0);
    contract(
        metrics,
        chain == null ? List.of() : chain.gammas(),
        Weight.ONE,
        (left, gammas, weight) ->
            terms.accept(
                new LorentzStructure(
                    left,
                    List.of(),
                    chain == null
                        ? List.of()
                        : List.of(
                            new FermionChain(
                                chain.row(), chain.column(), gammas, chain.projector()))),
                weight));
  }

  /**
   * Gives the terms of metrics times a trace. One with ε has a further factor i. The trace is not
   * taken to be cyclic, so the place of the projector, at its end, decides where an anomaly lies.
   */
  public static void trace(
      List<Metric> metrics,
      List<LorentzIndex> gammas,
      Projector projector,
      BiConsumer<LorentzStructure, Weight> terms) {
    if (gammas.size() % 2 == 1) return;
    contract(
        metrics,
        gammas,
        Weight.ONE,
        (left, slots, weight) -> {
          pair(left, slots, weight.times(projector == Projector.NONE ? 4 : 2), terms);
          if (projector == Projector.NONE || slots.size() < 4) return;
          if (slots.size() > 4) throw new IllegalArgumentException("a chiral trace of " + slots);
          // Tr(γ^μ γ^ν γ^ρ γ^σ γ5) = 4i ε^{μνρσ}, with ε^{0123} = −1
          terms.accept(
              new LorentzStructure(left, slots, List.of()),
              weight.times(projector == Projector.LEFT ? -2 : 2));
        });
  }

  private interface Contracted {
    void accept(List<Metric> metrics, List<LorentzIndex> gammas, Weight weight);
  }

  private static void contract(
      List<Metric> given, List<LorentzIndex> chain, Weight start, Contracted result) {
    List<Metric> metrics = new ArrayList<>(given);
    List<LorentzIndex> gammas = new ArrayList<>(chain);
    Weight weight = start;
    for (int i = metrics.size() - 1; i >= 0; i--) {
      Metric metric = metrics.get(i);
      boolean first = isSummed(metric.first());
      if (!first && !isSummed(metric.second())) continue;
      metrics.remove(i);
      LorentzIndex gone = first ? metric.first() : metric.second();
      LorentzIndex kept = first ? metric.second() : metric.first();
      if (gone.equals(kept)) weight = weight.timesDimension();
      Collections.replaceAll(gammas, gone, kept);
      for (int j = 0; j < i; j++) {
        Metric other = metrics.get(j);
        if (other.first().equals(gone)) metrics.set(j, new Metric(kept, other.second()));
        if (other.second().equals(gone)) metrics.set(j, new Metric(other.first(), kept));
      }
    }
    anticommute(metrics, gammas, weight, result);
  }

  /** γ^μ a X γ_μ = 2 X a − a γ^μ X γ_μ, for the closest pair. */
  private static void anticommute(
      List<Metric> metrics, List<LorentzIndex> gammas, Weight weight, Contracted result) {
    int first = -1;
    int last = gammas.size();
    for (int at = 0; at < gammas.size(); at++) {
      int twin = isSummed(gammas.get(at)) ? gammas.lastIndexOf(gammas.get(at)) : at;
      if (twin == at || twin - at >= last - first) continue;
      first = at;
      last = twin;
    }
    if (first < 0) {
      result.accept(metrics, gammas, weight);
      return;
    }
    List<LorentzIndex> shorter = new ArrayList<>(gammas);
    shorter.set(last, gammas.get(first + 1));
    shorter.subList(first, first + 2).clear();
    if (last == first + 1) {
      anticommute(metrics, shorter, weight.timesDimension(), result);
      return;
    }
    anticommute(metrics, shorter, weight.times(2), result);
    List<LorentzIndex> swapped = new ArrayList<>(gammas);
    Collections.swap(swapped, first, first + 1);
    anticommute(metrics, swapped, weight.times(-1), result);
  }

  private static void pair(
      List<Metric> metrics,
      List<LorentzIndex> gammas,
      Weight weight,
      BiConsumer<LorentzStructure, Weight> terms) {
    if (gammas.isEmpty()) terms.accept(new LorentzStructure(metrics, List.of(), List.of()), weight);
    for (int i = 1; i < gammas.size(); i++) {
      List<LorentzIndex> rest = new ArrayList<>(gammas.subList(1, gammas.size()));
      List<Metric> more = new ArrayList<>(metrics);
      more.add(new Metric(gammas.get(0), rest.remove(i - 1)));
      pair(more, rest, weight.times(i % 2 == 1 ? 1 : -1), terms);
    }
  }

  private static boolean isSummed(LorentzIndex index) {
    return index.kind() == LorentzIndex.Kind.SUMMED;
  }
}
