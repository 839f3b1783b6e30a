package org.feynix.rules.internal.vertex;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Term;
import org.feynix.api.FeynixException;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.IndexType;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzIndex.Kind;
import org.feynix.api.vertex.LorentzStructure;

/**
 * The Lorentz and spinor contractions of a term, in which fields are numbered but are not yet legs.
 */
final class SpinSkeleton {
  private static final Comparator<LorentzIndex> ORDER =
      Comparator.comparing(LorentzIndex::kind).thenComparingInt(LorentzIndex::number);
  private static final Comparator<LorentzStructure.Metric> METRIC_ORDER =
      Comparator.comparing(LorentzStructure.Metric::first, ORDER)
          .thenComparing(LorentzStructure.Metric::second, ORDER);

  private final List<LorentzStructure.Metric> metrics = new ArrayList<>();
  private final List<LorentzIndex> epsilon = new ArrayList<>();
  private final List<FermionChain> chains = new ArrayList<>();
  private final List<Integer> ghosts = new ArrayList<>();
  private final int sign;

  /**
   * Takes a term with at most one Lorentz ε.
   *
   * @param fault makes the error for a term whose spinors do not form bilinears
   */
  SpinSkeleton(Term term, Function<String, FeynixException> fault) {
    List<Factor> fields = term.fields();
    Map<Integer, LorentzIndex> ends = new HashMap<>();
    for (int number = 0; number < fields.size(); number++) {
      Factor field = fields.get(number);
      int vectors = 0;
      for (int slot = 0; slot < field.rank(); slot++) {
        if (!field.head().slots().get(slot).equals(IndexType.LORENTZ)) continue;
        Kind kind =
            slot >= field.rank() - field.head().derivatives()
                ? Kind.MOMENTUM
                : vectors++ == 0 ? Kind.POLARISATION : Kind.SECOND_POLARISATION;
        LorentzIndex end = new LorentzIndex(kind, number);
        LorentzIndex other = ends.put(field.index(slot), end);
        if (other != null) metrics.add(new LorentzStructure.Metric(other, end));
      }
      if (field.head().asField().type().kind() == FieldKind.GHOST) ghosts.add(number);
    }
    IntFunction<LorentzIndex> vector =
        index -> ends.getOrDefault(index, new LorentzIndex(Kind.SUMMED, -index));
    List<Factor> matrices = new ArrayList<>();
    for (Factor factor : term.factors()) {
      if (isLorentzEpsilon(term, factor)) factor.indices().mapToObj(vector).forEach(epsilon::add);
      if (factor.head().meaning() instanceof Head.Dirac) matrices.add(factor);
    }
    List<Integer> spinors = new ArrayList<>();
    for (int number = 0; number < fields.size(); number++) {
      if (fields.get(number).head().asField().type().kind().hasSpinorIndex()) spinors.add(number);
    }
    for (int row : spinors) {
      if (!fields.get(row).head().asField().bar()) continue;
      int start = fields.get(row).index(0);
      Optional<Factor> matrix =
          matrices.stream().filter(factor -> factor.index(0) == start).findFirst();
      matrix.ifPresent(matrices::remove);
      int end = matrix.map(factor -> factor.index(1)).orElse(start);
      spinors.stream()
          .filter(
              column ->
                  !fields.get(column).head().asField().bar() && fields.get(column).index(0) == end)
          .findFirst()
          .ifPresent(
              column ->
                  chains.add(
                      new FermionChain(
                          row,
                          column,
                          matrix.stream()
                              .flatMap(factor -> factor.indices().skip(2).mapToObj(vector))
                              .toList(),
                          matrix
                              .map(factor -> ((Head.Dirac) factor.head().meaning()).projector())
                              .orElse(Projector.NONE))));
    }
    if (2 * chains.size() != spinors.size() || !matrices.isEmpty()) {
      throw fault.apply(
          "the spinor indices do not run from an adjoint spinor through Dirac matrices to a"
              + " spinor");
    }
    sign =
        Indices.parity(
            IntStream.concat(
                    chains.stream()
                        .flatMapToInt(chain -> IntStream.of(chain.row(), chain.column())),
                    ghosts.stream().mapToInt(Integer::intValue))
                .toArray());
  }

  static boolean isLorentzEpsilon(Term term, Factor factor) {
    if (!(factor.head().meaning() instanceof Head.Epsilon)
        || factor.rank() != 4
        || !factor.indices().allMatch(Indices::isSummed)) {
      return false;
    }
    IndexType type = term.typeOf(factor.index(0));
    return type.size() == 0 || type.equals(IndexType.LORENTZ);
  }

  /**
   * Passes on the canonical structures, each with its sign, when field n is the leg {@code
   * legOf[n]}.
   */
  void place(int[] legOf, BiConsumer<LorentzStructure, Integer> result) {
    UnaryOperator<LorentzIndex> onLegs =
        index ->
            index.kind() == Kind.SUMMED
                ? index
                : new LorentzIndex(index.kind(), legOf[index.number()]);
    List<LorentzStructure.Metric> placedMetrics = new ArrayList<>(metrics.size());
    for (LorentzStructure.Metric metric : metrics) {
      LorentzIndex a = onLegs.apply(metric.first());
      LorentzIndex b = onLegs.apply(metric.second());
      placedMetrics.add(
          ORDER.compare(a, b) <= 0
              ? new LorentzStructure.Metric(a, b)
              : new LorentzStructure.Metric(b, a));
    }
    placedMetrics.sort(METRIC_ORDER);

    int placedSign =
        ghosts.isEmpty()
            ? sign
            : sign * Indices.parity(ghosts.stream().mapToInt(number -> legOf[number]).toArray());
    List<FermionChain> placedChains = new ArrayList<>();
    for (FermionChain chain : chains) {
      FermionChain placed =
          new FermionChain(
              legOf[chain.row()],
              legOf[chain.column()],
              chain.gammas().stream().map(onLegs).toList(),
              chain.projector());
      if (placed.row() > placed.column()) placedSign *= placed.reversalSign();
      placedChains.add(placed.row() > placed.column() ? placed.reversed() : placed);
    }
    placedChains.sort(Comparator.comparingInt(FermionChain::row));
    Map<LorentzIndex, LorentzIndex> summed = new HashMap<>();
    UnaryOperator<LorentzIndex> renumber =
        index ->
            index.kind() == Kind.SUMMED
                ? summed.computeIfAbsent(
                    index, key -> new LorentzIndex(Kind.SUMMED, summed.size() + 1))
                : index;
    placedChains.replaceAll(
        chain ->
            new FermionChain(
                chain.row(),
                chain.column(),
                chain.gammas().stream().map(renumber).toList(),
                chain.projector()));

    List<LorentzIndex> placedEpsilon = List.of();
    if (!epsilon.isEmpty()) {
      List<LorentzIndex> slots = epsilon.stream().map(onLegs).map(renumber).toList();
      placedEpsilon = slots.stream().sorted(ORDER).toList();
      placedSign *= Indices.parity(slots.stream().mapToInt(placedEpsilon::indexOf).toArray());
    }
    if (placedSign != 0) {
      splitChiralities(
          List.copyOf(placedMetrics), placedEpsilon, placedChains, 0, placedSign, result);
    }
  }

  /** 1 = P_L + P_R, so that every chain has one form. */
  private static void splitChiralities(
      List<LorentzStructure.Metric> metrics,
      List<LorentzIndex> epsilon,
      List<FermionChain> chains,
      int next,
      int sign,
      BiConsumer<LorentzStructure, Integer> result) {
    if (next == chains.size()) {
      result.accept(new LorentzStructure(metrics, epsilon, List.copyOf(chains)), sign);
      return;
    }
    FermionChain chain = chains.get(next);
    for (Projector projector :
        chain.projector() == Projector.NONE
            ? List.of(Projector.LEFT, Projector.RIGHT)
            : List.of(chain.projector())) {
      chains.set(next, new FermionChain(chain.row(), chain.column(), chain.gammas(), projector));
      splitChiralities(metrics, epsilon, chains, next + 1, sign, result);
    }
    chains.set(next, chain);
  }
}
