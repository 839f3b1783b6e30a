package org.feynix.feynarts.internal.couplings;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/**
 * A component of a kinematic vector.
 *
 * @param formFactor a function of momenta that multiplies it, as {@code head[legs]}
 */
record Kinematics(LorentzStructure lorentz, Optional<Call> formFactor) {
  private static final Comparator<LorentzIndex> ORDER =
      Comparator.comparing(LorentzIndex::kind).thenComparingInt(LorentzIndex::number);

  /** A component and the sign with which it equals another. */
  record Signed(Kinematics kinematics, int sign) {}

  /**
   * One form for all that FeynArts takes for the same component. It matches components as patterns:
   * ε is sorted, summed indices may be renamed but not reordered in ε, and a chain without Dirac
   * indices is flipped until it runs from the second fermion to the first.
   */
  Signed canonical(boolean diracIndices) {
    int sign = 1;
    List<FermionChain> chains = new ArrayList<>();
    for (FermionChain chain : lorentz.chains()) {
      boolean flip = !diracIndices && chain.row() > chain.column();
      chains.add(flip ? chain.reversed() : chain);
      sign *= flip ? chain.reversalSign() : 1;
    }
    chains.sort(Comparator.comparingInt(FermionChain::row));
    List<LorentzIndex> slots = lorentz.epsilon();
    for (int i = 0; i < slots.size(); i++) {
      for (int j = 0; j < i; j++) sign *= ORDER.compare(slots.get(j), slots.get(i)) > 0 ? -1 : 1;
    }
    List<LorentzIndex> epsilon = slots.stream().sorted(ORDER).toList();
    List<LorentzIndex> summed = summed(epsilon, chains);
    UnaryOperator<List<LorentzIndex>> renamed =
        indices ->
            indices.stream()
                .map(
                    index ->
                        summed.contains(index)
                            ? new LorentzIndex(index.kind(), summed.indexOf(index) + 1)
                            : index)
                .toList();
    chains.replaceAll(
        chain ->
            new FermionChain(
                chain.row(), chain.column(), renamed.apply(chain.gammas()), chain.projector()));
    List<LorentzStructure.Metric> metrics =
        lorentz.metrics().stream()
            .map(
                metric ->
                    ORDER.compare(metric.first(), metric.second()) <= 0
                        ? metric
                        : new LorentzStructure.Metric(metric.second(), metric.first()))
            .sorted(
                Comparator.comparing(LorentzStructure.Metric::first, ORDER)
                    .thenComparing(LorentzStructure.Metric::second, ORDER))
            .toList();
    return new Signed(
        new Kinematics(
            new LorentzStructure(metrics, renamed.apply(epsilon), List.copyOf(chains)), formFactor),
        sign);
  }

  private static List<LorentzIndex> summed(List<LorentzIndex> epsilon, List<FermionChain> chains) {
    return Stream.concat(epsilon.stream(), chains.stream().flatMap(one -> one.gammas().stream()))
        .filter(index -> index.kind() == LorentzIndex.Kind.SUMMED)
        .distinct()
        .toList();
  }

  /** This component with the legs in another order, as in {@link Vertex#reordered}. */
  Kinematics reordered(List<Leg> legs, List<Integer> order) {
    Vertex.Term term = new Vertex.Term(new ColourStructure(List.of()), lorentz, Scalar.ONE);
    return new Kinematics(
        new Vertex(legs, List.of(term)).reordered(order).terms().get(0).lorentz(),
        formFactor.map(
            function ->
                function.map(leg -> integer(order.indexOf(leg.intValue().orElseThrow()) + 1L))));
  }

  /** As the generic file has it. Its ε is written as LeviCivita, which differs by a factor. */
  Expr toExpr(boolean diracIndices) {
    List<Expr> factors = new ArrayList<>();
    formFactor.ifPresent(function -> factors.add(function.map(leg -> symbol("mom" + leg))));
    for (LorentzStructure.Metric metric : lorentz.metrics()) {
      // In the canonical order, a momentum does not precede an index.
      Expr first = name(metric.first());
      Expr second = name(metric.second());
      factors.add(
          isMomentum(metric.first())
              ? call("ScalarProduct", first, second)
              : isMomentum(metric.second())
                  ? call("FourVector", second, first)
                  : call("MetricTensor", first, second));
    }
    if (!lorentz.epsilon().isEmpty()) {
      factors.add(
          call(
              "LeviCivita",
              lorentz.epsilon().stream()
                  .map(slot -> isMomentum(slot) ? call("FourVector", name(slot)) : name(slot))
                  .toList()));
    }
    lorentz.chains().forEach(chain -> factors.add(chain(chain, diracIndices)));
    List<Expr> sum = new ArrayList<>(List.of(times(factors)));
    // An index without a range is what FormCalc contracts as a Lorentz index.
    summed(lorentz.epsilon(), lorentz.chains()).forEach(index -> sum.add(name(index)));
    return sum.size() == 1 ? sum.get(0) : call("IndexSum", sum);
  }

  private static Expr chain(FermionChain chain, boolean diracIndices) {
    List<Expr> matrices = new ArrayList<>();
    for (LorentzIndex slot : chain.gammas()) {
      matrices.add(call(isMomentum(slot) ? "DiracSlash" : "DiracMatrix", name(slot)));
    }
    matrices.add(
        call(
            "ChiralityProjector",
            switch (chain.projector()) {
              case LEFT -> Rational.MINUS_ONE;
              case RIGHT -> Rational.ONE;
              case NONE -> throw new IllegalStateException("a derived chain has a projector");
            }));
    return diracIndices
        ? new Call(
            call("DiracObject", matrices),
            List.of(symbol("di" + chain.row()), symbol("di" + chain.column())))
        : call("NonCommutative", matrices);
  }

  private static boolean isMomentum(LorentzIndex index) {
    return index.kind() == LorentzIndex.Kind.MOMENTUM;
  }

  private static Expr name(LorentzIndex index) {
    return symbol(
        switch (index.kind()) {
              case POLARISATION -> "li";
              case SECOND_POLARISATION -> "lj";
              case MOMENTUM -> "mom";
              case SUMMED -> "ls";
            }
            + index.number());
  }
}
