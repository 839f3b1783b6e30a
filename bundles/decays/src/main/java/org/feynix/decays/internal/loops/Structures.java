package org.feynix.decays.internal.loops;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.LorentzStructure.Metric;
import org.feynix.api.vertex.Scalar;

/** A sum of Lorentz structures with couplings. */
record Structures(Map<LorentzStructure, Scalar> terms) {
  static final Structures ZERO = new Structures(Map.of());
  static final Structures ONE = of(new LorentzStructure(List.of(), List.of(), List.of()));

  private static final Comparator<LorentzIndex> ORDER =
      Comparator.comparing(LorentzIndex::kind).thenComparingInt(LorentzIndex::number);

  static LorentzIndex e(int leg) {
    return new LorentzIndex(LorentzIndex.Kind.POLARISATION, leg);
  }

  static LorentzIndex p(int leg) {
    return new LorentzIndex(LorentzIndex.Kind.MOMENTUM, leg);
  }

  static Structures of(LorentzStructure structure) {
    return new Structures(Map.of(structure, Scalar.ONE));
  }

  /** The product of the first vector with the second, that of the third with the fourth, ... */
  static Structures dots(LorentzIndex... vectors) {
    return of(new LorentzStructure(metrics(List.of(vectors)), List.of(), List.of()));
  }

  static Structures epsilon(LorentzIndex... vectors) {
    return of(new LorentzStructure(List.of(), List.of(vectors), List.of()));
  }

  /** The bilinear of the first two legs. */
  static Structures chain(Projector projector, LorentzIndex... gammas) {
    return of(
        new LorentzStructure(
            List.of(), List.of(), List.of(new FermionChain(1, 2, List.of(gammas), projector))));
  }

  /** The coupling of three gauge bosons, e₁·e₂ (p₁ − p₂)·e₃ and its cyclic permutations. */
  static Structures yangMills() {
    Structures sum = ZERO;
    for (int a = 1; a <= 3; a++) {
      int b = a % 3 + 1;
      int c = b % 3 + 1;
      sum = sum.plus(dots(e(a), e(b), p(a), e(c))).minus(dots(e(a), e(b), p(b), e(c)));
    }
    return sum;
  }

  private static List<Metric> metrics(List<LorentzIndex> vectors) {
    List<Metric> metrics = new ArrayList<>();
    for (int i = 0; i < vectors.size(); i += 2) {
      int first = ORDER.compare(vectors.get(i), vectors.get(i + 1)) <= 0 ? 0 : 1;
      metrics.add(new Metric(vectors.get(i + first), vectors.get(i + 1 - first)));
    }
    metrics.sort(Comparator.comparing(Metric::first, ORDER).thenComparing(Metric::second, ORDER));
    return List.copyOf(metrics);
  }

  Structures plus(Structures other) {
    Map<LorentzStructure, Scalar> sum = new LinkedHashMap<>(terms);
    other.terms.forEach((structure, coupling) -> sum.merge(structure, coupling, Scalar::plus));
    sum.values().removeIf(Scalar::isZero);
    return new Structures(sum);
  }

  Structures minus(Structures other) {
    return plus(other.times(Scalar.of(-1)));
  }

  Structures times(Scalar factor) {
    Map<LorentzStructure, Scalar> product = new LinkedHashMap<>(terms);
    product.replaceAll((structure, coupling) -> coupling.times(factor));
    return new Structures(product);
  }

  /** The sum of the products of the couplings that both have for the same structure. */
  Scalar overlap(Structures other) {
    Scalar sum = Scalar.ZERO;
    for (Map.Entry<LorentzStructure, Scalar> term : terms.entrySet()) {
      sum = sum.plus(term.getValue().times(other.terms.getOrDefault(term.getKey(), Scalar.ZERO)));
    }
    return sum;
  }

  /**
   * For three legs, the form in which structures with at most one momentum can be compared: the
   * third leg's momentum is replaced, and a chain flows from the second leg to the first and has a
   * projector.
   */
  Structures normal() {
    Structures sum = ZERO;
    for (Map.Entry<LorentzStructure, Scalar> term : terms.entrySet()) {
      sum = sum.plus(normal(term.getKey()).times(term.getValue()));
    }
    return sum;
  }

  private static Structures normal(LorentzStructure structure) {
    if (structure.momenta() > 1 || !structure.epsilon().isEmpty()) return of(structure);
    if (structure.chains().isEmpty()) {
      List<LorentzIndex> vectors = new ArrayList<>();
      structure.metrics().forEach(dot -> vectors.addAll(List.of(dot.first(), dot.second())));
      return vectors.contains(p(3))
          ? ZERO.minus(dots(with(vectors, p(1)))).minus(dots(with(vectors, p(2))))
          : dots(vectors.toArray(LorentzIndex[]::new));
    }
    if (!structure.metrics().isEmpty()) return of(structure);
    FermionChain given = structure.chains().get(0);
    FermionChain chain = given.row() == 1 ? given : given.reversed();
    Structures sum = ZERO;
    for (Projector hand : List.of(Projector.LEFT, Projector.RIGHT)) {
      if (chain.projector() != hand && chain.projector() != Projector.NONE) continue;
      List<LorentzIndex> gammas = chain.gammas();
      sum =
          gammas.contains(p(3))
              ? sum.minus(chain(hand, with(gammas, p(1)))).minus(chain(hand, with(gammas, p(2))))
              : sum.plus(chain(hand, gammas.toArray(LorentzIndex[]::new)));
    }
    return sum.times(Scalar.of(Rational.of(given.row() == 1 ? 1 : given.reversalSign())));
  }

  private static LorentzIndex[] with(List<LorentzIndex> vectors, LorentzIndex momentum) {
    return vectors.stream().map(v -> v.equals(p(3)) ? momentum : v).toArray(LorentzIndex[]::new);
  }
}
