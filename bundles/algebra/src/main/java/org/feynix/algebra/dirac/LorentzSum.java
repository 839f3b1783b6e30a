package org.feynix.algebra.dirac;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/**
 * Lorentz structures with their couplings. Slots are sorted, and every chain has the earlier leg on
 * its left, so that equal terms merge.
 */
public record LorentzSum(Map<LorentzStructure, Scalar> terms) {
  public static final LorentzSum ZERO = new LorentzSum(Map.of());

  private static final Comparator<LorentzIndex> SLOTS =
      Comparator.comparing(LorentzIndex::kind).thenComparingInt(LorentzIndex::number);
  private static final Comparator<LorentzStructure.Metric> METRICS =
      Comparator.comparing(LorentzStructure.Metric::first, SLOTS)
          .thenComparing(LorentzStructure.Metric::second, SLOTS);

  public static LorentzSum of(LorentzStructure structure, Scalar coupling) {
    int sign = 1;
    List<LorentzIndex> epsilon = structure.epsilon();
    for (int i = 0; i < epsilon.size(); i++) {
      for (int j = 0; j < i; j++) {
        sign *= Integer.signum(SLOTS.compare(epsilon.get(i), epsilon.get(j)));
      }
    }
    List<FermionChain> chains = new ArrayList<>();
    for (FermionChain chain : structure.chains()) {
      boolean backwards = chain.row() > chain.column();
      sign *= backwards ? chain.reversalSign() : 1;
      chains.add(backwards ? chain.reversed() : chain);
    }
    if (sign == 0 || coupling.isZero()) return ZERO;
    List<LorentzStructure.Metric> metrics =
        structure.metrics().stream()
            .map(
                metric ->
                    SLOTS.compare(metric.first(), metric.second()) <= 0
                        ? metric
                        : new LorentzStructure.Metric(metric.second(), metric.first()))
            .sorted(METRICS)
            .toList();
    return new LorentzSum(
        Map.of(
            new LorentzStructure(metrics, epsilon.stream().sorted(SLOTS).toList(), chains),
            coupling.times(Rational.of(sign))));
  }

  /** The terms without their colour. */
  public static LorentzSum of(List<Vertex.Term> terms) {
    return sum(terms.stream().map(term -> of(term.lorentz(), term.coupling())).toList());
  }

  public static LorentzSum sum(List<LorentzSum> sums) {
    Map<LorentzStructure, Scalar> terms = new LinkedHashMap<>();
    sums.forEach(
        sum ->
            sum.terms.forEach((structure, value) -> terms.merge(structure, value, Scalar::plus)));
    terms.values().removeIf(Scalar::isZero);
    return new LorentzSum(terms);
  }

  public LorentzSum add(LorentzSum other) {
    return sum(List.of(this, other));
  }

  /** The sum of what each term becomes. */
  public LorentzSum map(BiFunction<LorentzStructure, Scalar, LorentzSum> change) {
    return sum(
        terms.entrySet().stream()
            .map(term -> change.apply(term.getKey(), term.getValue()))
            .toList());
  }

  public LorentzSum scaled(Scalar factor) {
    return map((structure, coupling) -> of(structure, coupling.times(factor)));
  }

  public boolean isZero() {
    return terms.isEmpty();
  }

  /** The terms as a vertex has them. */
  public List<Vertex.Term> withColour(ColourStructure colour) {
    return terms.entrySet().stream()
        .map(term -> new Vertex.Term(colour, term.getKey(), term.getValue()))
        .toList();
  }

  /** The same sum with other numbers for the legs. */
  public LorentzSum renumbered(IntUnaryOperator leg) {
    UnaryOperator<LorentzIndex> slot =
        index ->
            index.kind() == LorentzIndex.Kind.SUMMED
                ? index
                : new LorentzIndex(index.kind(), leg.applyAsInt(index.number()));
    return map((structure, coupling) -> of(substituted(structure, slot, leg), coupling));
  }

  public static LorentzStructure substituted(
      LorentzStructure structure, UnaryOperator<LorentzIndex> slot, IntUnaryOperator leg) {
    return new LorentzStructure(
        structure.metrics().stream()
            .map(
                metric ->
                    new LorentzStructure.Metric(
                        slot.apply(metric.first()), slot.apply(metric.second())))
            .toList(),
        structure.epsilon().stream().map(slot).toList(),
        structure.chains().stream()
            .map(
                chain ->
                    new FermionChain(
                        leg.applyAsInt(chain.row()),
                        leg.applyAsInt(chain.column()),
                        chain.gammas().stream().map(slot).toList(),
                        chain.projector()))
            .toList());
  }

  /** Every slot of a structure. */
  public static Stream<LorentzIndex> slots(LorentzStructure structure) {
    return Stream.of(
            structure.metrics().stream()
                .flatMap(metric -> Stream.of(metric.first(), metric.second())),
            structure.epsilon().stream(),
            structure.chains().stream().flatMap(chain -> chain.gammas().stream()))
        .flatMap(Function.identity());
  }

  /** The Hermitian conjugate of the operator, on the conjugate legs. A momentum is i ∂. */
  public LorentzSum adjoint() {
    return map(
        (structure, coupling) ->
            of(
                new LorentzStructure(
                    structure.metrics(),
                    structure.epsilon(),
                    structure.chains().stream().map(LorentzSum::adjoint).toList()),
                coupling.conjugate().times(Rational.of(structure.momenta() % 2 == 0 ? 1 : -1))));
  }

  /** γ⁰ Γ† γ⁰ has the order of the reversed chain, and the other projector. */
  private static FermionChain adjoint(FermionChain chain) {
    FermionChain reversed = chain.reversed();
    return new FermionChain(
        reversed.row(), reversed.column(), reversed.gammas(), reversed.projector().past(1));
  }

  /** The coupling of the term that comes first in a fixed order of the structures. */
  public Scalar leading() {
    return Collections.min(terms.entrySet(), Comparator.comparing(term -> term.getKey().toString()))
        .getValue();
  }
}
