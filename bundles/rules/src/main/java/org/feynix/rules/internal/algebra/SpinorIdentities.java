package org.feynix.rules.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.feynix.api.model.IndexType;
import org.feynix.api.vertex.Scalar;

/**
 * Applies the Fierz, Schouten and Clifford identities of two-component spinors without a table of
 * them. Terms are written out in components, and one that is a combination of simpler terms of the
 * same sum is replaced by them. A sum that vanishes therefore comes out as zero.
 */
public final class SpinorIdentities {
  /** A term with more combinations of index values than this is left as it is. */
  private static final long MOST_COMBINATIONS = 1 << 18;

  /** σ_μ with lower indices, as powers of i; −1 stands for zero. */
  private static final int[][][] SIGMA = {
    {{0, -1}, {-1, 0}}, {{-1, 0}, {0, -1}}, {{-1, 3}, {1, -1}}, {{0, -1}, {-1, 2}}
  };

  private static final Head MARKER = Head.delta(Head.ANY);
  private static final List<Scalar> POWERS_OF_I =
      List.of(Scalar.ONE, Scalar.I, Scalar.of(-1), Scalar.I.negate());

  private final Function<Factor, Scalar> parameters;

  /** Components with a leading 1 at {@code pivot}, and the combination of terms that has them. */
  private record Row(Term pivot, Map<Term, Scalar> components, Map<Term, Scalar> terms) {}

  /** Takes the values of parameters as {@link Sum.Builder} does. */
  public SpinorIdentities(Function<Factor, Scalar> parameters) {
    this.parameters = parameters;
  }

  public Sum reduce(Sum sum) {
    Sum.Builder result = new Sum.Builder(parameters);
    Map<List<Head>, List<Term>> byFields =
        sum.terms().keySet().stream()
            .collect(
                Collectors.groupingBy(
                    term -> term.fields().stream().map(Factor::head).sorted().toList(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    for (List<Term> terms : byFields.values()) {
      boolean related = terms.stream().anyMatch(SpinorIdentities::mayObeyIdentity);
      List<Row> rows = new ArrayList<>();
      for (Term term :
          terms.stream().sorted(Comparator.comparingInt(SpinorIdentities::complexity)).toList()) {
        Scalar coefficient = Objects.requireNonNull(sum.terms().get(term));
        (related ? express(term, rows) : Map.of(term, Scalar.ONE))
            .forEach((simpler, weight) -> result.addCanonical(simpler, coefficient.times(weight)));
      }
    }
    return result.build();
  }

  /** A single closed chain of at most one matrix obeys none, and most terms are of that kind. */
  private static boolean mayObeyIdentity(Term term) {
    return complexity(term) > 3
        || term.fields().stream()
            .anyMatch(
                field ->
                    field.head().asField().type().kind().isWeyl()
                        && Indices.isFree(field.index(0)));
  }

  /** Two for each chain and one for each matrix. */
  private static int complexity(Term term) {
    return term.factors().stream()
        .mapToInt(
            factor -> factor.head().meaning() instanceof WeylChain chain ? 2 + chain.sigmas() : 0)
        .sum();
  }

  /** The term as a combination of earlier ones, or as itself, in which case it joins the rows. */
  private Map<Term, Scalar> express(Term term, List<Row> rows) {
    Map<Integer, Integer> ranges = ranges(term);
    if (ranges.values().stream().mapToDouble(size -> size).reduce(1, (a, b) -> a * b)
            > MOST_COMBINATIONS
        || term.factors().stream().anyMatch(factor -> !isKnown(factor, ranges))) {
      return Map.of(term, Scalar.ONE);
    }
    Map<Term, Scalar> rest = new LinkedHashMap<>(components(term, ranges).terms());
    Map<Term, Scalar> found = new LinkedHashMap<>();
    for (Row row : rows) {
      Scalar weight = rest.get(row.pivot());
      if (weight == null) continue;
      accumulate(rest, row.components(), weight.negate());
      accumulate(found, row.terms(), weight);
    }
    if (rest.isEmpty()) return found;
    Map.Entry<Term, Scalar> lead = rest.entrySet().iterator().next();
    Scalar inverse =
        lead.getValue()
            .conjugate()
            .times(lead.getValue().times(lead.getValue().conjugate()).pow(-1));
    Row row =
        new Row(lead.getKey(), new LinkedHashMap<>(), new LinkedHashMap<>(Map.of(term, inverse)));
    accumulate(row.components(), rest, inverse);
    accumulate(row.terms(), found, inverse.negate());
    rows.add(row);
    return Map.of(term, Scalar.ONE);
  }

  private static void accumulate(Map<Term, Scalar> total, Map<Term, Scalar> more, Scalar weight) {
    more.forEach((term, value) -> total.merge(term, value.times(weight), Scalar::plus));
    total.values().removeIf(Scalar::isZero);
  }

  /** The number of values of each Lorentz and two-component index. */
  private static Map<Integer, Integer> ranges(Term term) {
    Map<Integer, Integer> ranges = new LinkedHashMap<>();
    for (Factor factor : term.factors()) {
      for (int slot = 0; slot < factor.rank(); slot++) {
        IndexType type = factor.head().slots().get(slot);
        if (type.isSpacetime()) {
          ranges.put(factor.index(slot), type.equals(IndexType.LORENTZ) ? 4 : 2);
        }
      }
    }
    return ranges;
  }

  private static boolean isKnown(Factor factor, Map<Integer, Integer> ranges) {
    if (factor.indices().noneMatch(ranges::containsKey)) return true;
    if (factor.head().slots().contains(IndexType.SPIN)
        || factor.indices().filter(ranges::containsKey).anyMatch(Indices::isValue)) {
      return false;
    }
    Head.Meaning meaning = factor.head().meaning();
    return factor.head().isField()
        || meaning instanceof WeylChain
        || ((meaning instanceof Head.Delta
                || (meaning instanceof Head.Epsilon && factor.rank() == 4))
            && factor.indices().allMatch(index -> ranges.getOrDefault(index, 0) == 4));
  }

  /**
   * All Lorentz indices are lower ones. A δ in each component records the value of a free index.
   */
  private Sum components(Term term, Map<Integer, Integer> ranges) {
    Sum.Builder result = new Sum.Builder(parameters);
    int[] indices = ranges.keySet().stream().mapToInt(Integer::intValue).toArray();
    int[] sizes = ranges.values().stream().mapToInt(Integer::intValue).toArray();
    int[] values = new int[indices.length];
    Arrays.fill(values, 1);
    IntUnaryOperator valued =
        index -> {
          for (int i = 0; i < indices.length; i++) {
            if (indices[i] == index) return values[i];
          }
          return index;
        };
    Map<Boolean, List<Factor>> numeric =
        term.factors().stream()
            .collect(
                Collectors.partitioningBy(
                    factor ->
                        !factor.head().isField()
                            && factor.indices().anyMatch(ranges::containsKey)));
    List<Factor> tensors = numeric.getOrDefault(true, List.of());
    do {
      int phase = 0;
      for (int i = 0; i < tensors.size() && phase >= 0; i++) {
        phase = product(phase, phase(tensors.get(i).map(valued)));
      }
      if (phase < 0) continue;
      List<Factor> kept = new ArrayList<>();
      for (int i = 0; i < indices.length; i++) {
        if (Indices.isFree(indices[i])) {
          kept.add(new Factor(MARKER, indices[i], values[i]));
        } else if (sizes[i] == 4 && values[i] > 1) {
          phase += 2;
        }
      }
      for (Factor factor : numeric.getOrDefault(false, List.of())) kept.add(factor.map(valued));
      result.add(new Term(kept), POWERS_OF_I.get(phase % 4));
    } while (advance(values, sizes));
    return result.build();
  }

  /** Goes to the next combination of values; false after the last. */
  private static boolean advance(int[] values, int[] sizes) {
    for (int i = 0; i < values.length; i++) {
      if (values[i]++ < sizes[i]) return true;
      values[i] = 1;
    }
    return false;
  }

  private static int product(int phase, int other) {
    return phase < 0 || other < 0 ? -1 : phase + other;
  }

  /** A component of a tensor as a power of i, or −1 for zero. These matrices need ε_{0123} = −1. */
  private static int phase(Factor tensor) {
    if (tensor.head().meaning() instanceof Head.Epsilon) {
      int parity = Indices.parity(tensor.indices);
      return parity == 0 ? -1 : 1 + parity;
    }
    if (!(tensor.head().meaning() instanceof WeylChain chain)) {
      return tensor.index(0) != tensor.index(1) ? -1 : tensor.index(0) == 1 ? 0 : 2;
    }
    // Raising an index takes the other component, with a minus sign for the first.
    int row = tensor.index(0) - 1;
    int end = tensor.index(1) - 1;
    int phase =
        (chain.upperFirst() && row == 0 ? 2 : 0) + (chain.upperSecond() && end == 0 ? 2 : 0);
    if (chain.upperFirst()) row = 1 - row;
    if (chain.upperSecond()) end = 1 - end;
    if (chain.sigmas() == 0) return row == end ? -1 : phase + 2 * row;
    for (int i = 0; ; i++) {
      int[][] sigma = SIGMA[tensor.index(2 + i) - 1];
      int column = sigma[row][0] < 0 ? 1 : 0;
      phase += chain.dottedFirst() == (i % 2 == 0) ? sigma[column][row] : sigma[row][column];
      if (i == chain.sigmas() - 1) return column == end ? phase : -1;
      phase += column == 0 ? 2 : 0;
      row = 1 - column;
    }
  }
}
