package org.feynix.algebra.term;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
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
    Map<List<Head>, List<Term>> byFields = new LinkedHashMap<>();
    for (int i = 0; i < sum.size(); i++) {
      List<Head> heads = new ArrayList<>();
      for (Factor field : sum.term(i).fields()) heads.add(field.head());
      Collections.sort(heads);
      byFields.computeIfAbsent(heads, key -> new ArrayList<>()).add(sum.term(i));
    }
    for (List<Term> terms : byFields.values()) {
      boolean related = false;
      for (Term term : terms) related |= mayObeyIdentity(term);
      List<Row> rows = new ArrayList<>();
      terms.sort((a, b) -> complexity(a) - complexity(b));
      for (Term term : terms) {
        Scalar coefficient = Objects.requireNonNull(sum.terms().get(term));
        (related ? express(term, rows) : Map.of(term, Scalar.ONE))
            .forEach((simpler, weight) -> result.addCanonical(simpler, coefficient.times(weight)));
      }
    }
    return result.build();
  }

  /** A single closed chain of at most one matrix obeys none, and most terms are of that kind. */
  private static boolean mayObeyIdentity(Term term) {
    for (Factor factor : term.factors) {
      if (factor.head().isField() && factor.head().isWeyl() && Indices.isFree(factor.index(0))) {
        return true;
      }
    }
    return complexity(term) > 3;
  }

  /** Two for each chain and one for each matrix. */
  private static int complexity(Term term) {
    int complexity = 0;
    for (Factor factor : term.factors) {
      if (factor.head().meaning() instanceof WeylChain chain) complexity += 2 + chain.sigmas();
    }
    return complexity;
  }

  /** The term as a combination of earlier ones, or as itself, in which case it joins the rows. */
  private Map<Term, Scalar> express(Term term, List<Row> rows) {
    Map<Integer, Integer> ranges = ranges(term);
    double combinations = 1;
    for (int size : ranges.values()) combinations *= size;
    if (combinations > MOST_COMBINATIONS) return Map.of(term, Scalar.ONE);
    for (Factor factor : term.factors) {
      if (!isKnown(factor, ranges)) return Map.of(term, Scalar.ONE);
    }
    Map<Term, Scalar> rest = new LinkedHashMap<>(new Components(term, ranges).sum().terms());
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
    for (Map.Entry<Term, Scalar> entry : more.entrySet()) {
      Scalar added = entry.getValue().times(weight);
      if (total.merge(entry.getKey(), added, Scalar::plus).isZero()) total.remove(entry.getKey());
    }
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
    int ranging = 0;
    int vectors = 0;
    for (int index : factor.indices) {
      Integer size = ranges.get(index);
      if (size == null) continue;
      if (Indices.isValue(index)) return false;
      ranging++;
      vectors += size == 4 ? 1 : 0;
    }
    if (ranging == 0) return true;
    if (factor.head().slots().contains(IndexType.SPIN)) return false;
    Head.Meaning meaning = factor.head().meaning();
    return factor.head().isField()
        || meaning instanceof WeylChain
        || ((meaning instanceof Head.Delta
                || (meaning instanceof Head.Epsilon && factor.rank() == 4))
            && vectors == factor.rank());
  }

  /**
   * Writes a term out. All Lorentz indices are lower ones. A δ in each component records the value
   * of a free index.
   */
  private final class Components {
    private final Sum.Builder result = new Sum.Builder(parameters);
    private final int[] indices;
    private final int[] sizes;
    private final int[] values;
    private final IntUnaryOperator valued = this::value;

    /** For each index, the numerical tensors that have no earlier one. */
    private final List<List<Factor>> tensors = new ArrayList<>();

    private final List<Factor> others = new ArrayList<>();

    Components(Term term, Map<Integer, Integer> ranges) {
      indices = new int[ranges.size()];
      sizes = new int[indices.length];
      values = new int[indices.length];
      for (Map.Entry<Integer, Integer> range : ranges.entrySet()) {
        indices[tensors.size()] = range.getKey();
        sizes[tensors.size()] = range.getValue();
        tensors.add(new ArrayList<>());
      }
      for (Factor factor : term.factors) {
        int first = 0;
        while (first < indices.length && !factor.has(indices[first])) first++;
        (factor.head().isField() || first == indices.length ? others : tensors.get(first))
            .add(factor);
      }
    }

    Sum sum() {
      choose(indices.length - 1, 0);
      return result.build();
    }

    private int value(int index) {
      for (int i = 0; i < indices.length; i++) {
        if (indices[i] == index) return values[i];
      }
      return index;
    }

    /** Gives values to the indices from one down to the first, until a tensor vanishes. */
    private void choose(int at, int phase) {
      if (at < 0) {
        add(phase);
        return;
      }
      List<Factor> complete = tensors.get(at);
      for (values[at] = 1; values[at] <= sizes[at]; values[at]++) {
        int product = phase;
        for (int i = 0; i < complete.size() && product >= 0; i++) {
          int own = phase(complete.get(i).map(valued));
          product = own < 0 ? -1 : product + own;
        }
        if (product >= 0) choose(at - 1, product);
      }
    }

    private void add(int ofTensors) {
      int phase = ofTensors;
      List<Factor> kept = new ArrayList<>();
      for (int i = 0; i < indices.length; i++) {
        if (Indices.isFree(indices[i])) {
          kept.add(new Factor(MARKER, indices[i], values[i]));
        } else if (sizes[i] == 4 && values[i] > 1) {
          phase += 2;
        }
      }
      for (Factor factor : others) kept.add(factor.map(valued));
      result.add(new Term(kept), POWERS_OF_I.get(phase % 4));
    }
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
