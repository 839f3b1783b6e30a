package org.feynix.algebra.colour;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.ColourStructure.Kind;
import org.feynix.api.vertex.ColourStructure.Tensor;
import org.feynix.api.vertex.Scalar;

/**
 * Writes any network of SU(3) tensors as a sum of products and traces of triplet generators, whose
 * ends are legs, ε or the Clebsch-Gordan coefficients of sextet legs. No gluon or sextet index
 * stays summed. Traces of two and three generators become δ, f and d.
 */
public final class TraceBasis {
  private static final int[][] PERMUTATIONS = {
    {0, 1, 2}, {1, 2, 0}, {2, 0, 1}, {1, 0, 2}, {0, 2, 1}, {2, 1, 0}
  };

  private final Map<ColourStructure, Scalar> sum = new LinkedHashMap<>();
  private int fresh = -500;

  private TraceBasis() {}

  /**
   * The structures with their weights.
   *
   * @param sizes the number of values of each summed index that a delta has; these lie above −500
   */
  public static Map<ColourStructure, Scalar> of(List<Tensor> tensors, IntUnaryOperator sizes) {
    TraceBasis basis = new TraceBasis();
    List<Tensor> left = new ArrayList<>(tensors);
    Scalar weight = Scalar.ONE;
    for (int i = left.size() - 1; i >= 0; i--) {
      List<Integer> indices = left.get(i).indices();
      int gone = Collections.min(indices);
      int kept = Collections.max(indices);
      if (left.get(i).kind() != Kind.DELTA || gone > 0) continue;
      left.remove(i);
      if (gone == kept) weight = weight.times(Scalar.of(sizes.applyAsInt(gone)));
      left.replaceAll(tensor -> renamed(tensor, index -> index == gone ? kept : index));
    }
    basis.expand(left, weight);
    basis.sum.values().removeIf(Scalar::isZero);
    return basis.sum;
  }

  /** The same tensor with other indices. */
  public static Tensor renamed(Tensor tensor, IntUnaryOperator names) {
    List<Integer> indices = new ArrayList<>(tensor.indices());
    indices.replaceAll(names::applyAsInt);
    return new Tensor(tensor.kind(), indices);
  }

  private void expand(List<Tensor> tensors, Scalar weight) {
    for (int at = 0; at < tensors.size(); at++) {
      Tensor tensor = tensors.get(at);
      if (tensor.kind() != Kind.F && tensor.kind() != Kind.D && tensor.kind() != Kind.T6) continue;
      List<Tensor> rest = new ArrayList<>(tensors);
      rest.remove(at);
      List<Integer> own = tensor.indices();
      fresh -= 3;
      int i = fresh;
      if (tensor.kind() == Kind.T6) {
        rest.add(tensor(Kind.K6BAR, own.get(1), i, i + 2));
        rest.add(tensor(Kind.T, own.get(0), i, i + 1));
        rest.add(tensor(Kind.K6, own.get(2), i + 1, i + 2));
        expand(rest, weight.times(Scalar.of(2)));
        return;
      }
      // Tr(TᵃTᵇTᶜ) = (d + i f)/4
      for (int turn : new int[] {1, -1}) {
        List<Tensor> traced = new ArrayList<>(rest);
        for (int k = 0; k < 3; k++) {
          traced.add(tensor(Kind.T, own.get(1 + turn * (k - 1)), i + k, i + (k + 1) % 3));
        }
        Scalar factor =
            tensor.kind() == Kind.D ? Scalar.of(2) : Scalar.I.times(Rational.of(-2L * turn));
        expand(traced, weight.times(factor));
      }
      return;
    }
    if (sumSextet(tensors, weight) || joinEpsilons(tensors, weight)) return;
    for (ColourIdentities.Product product :
        ColourIdentities.reduce(new ColourStructure(tensors), true)) {
      TraceProducts.add(sum, product.chains(), product.weight().times(weight));
    }
  }

  /** K_mij K̄_mkl = (δ_ik δ_jl + δ_il δ_jk)/2. */
  private boolean sumSextet(List<Tensor> tensors, Scalar weight) {
    for (int i = 0; i < tensors.size(); i++) {
      for (int j = 0; j < i; j++) {
        List<Integer> a = tensors.get(i).indices();
        List<Integer> b = tensors.get(j).indices();
        if (!isPair(tensors.get(i).kind()) || !isPair(tensors.get(j).kind())) continue;
        if (!a.get(0).equals(b.get(0))) continue;
        for (int slot = 1; slot <= 2; slot++) {
          List<Tensor> rest = without(tensors, i, j);
          rest.add(tensor(Kind.DELTA, a.get(1), b.get(slot)));
          rest.add(tensor(Kind.DELTA, a.get(2), b.get(3 - slot)));
          expand(rest, weight.times(Rational.HALF));
        }
        return true;
      }
    }
    return false;
  }

  /** Two ε on one line are conjugate, and their product is a determinant of deltas. */
  private boolean joinEpsilons(List<Tensor> tensors, Scalar weight) {
    for (int i = 0; i < tensors.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (tensors.get(i).kind() != Kind.EPSILON || tensors.get(j).kind() != Kind.EPSILON) {
          continue;
        }
        List<Integer> a = tensors.get(i).indices();
        List<Integer> b = tensors.get(j).indices();
        if (Collections.disjoint(reached(a, tensors), b)) continue;
        for (int number = 0; number < PERMUTATIONS.length; number++) {
          List<Tensor> rest = without(tensors, i, j);
          for (int k = 0; k < 3; k++) {
            rest.add(tensor(Kind.DELTA, a.get(k), b.get(PERMUTATIONS[number][k])));
          }
          expand(rest, number < 3 ? weight : weight.negate());
        }
        return true;
      }
    }
    return false;
  }

  /** The indices to which generators and deltas lead from these. */
  private static Set<Integer> reached(List<Integer> start, List<Tensor> tensors) {
    Set<Integer> reached = new HashSet<>(start);
    boolean grown = true;
    while (grown) {
      grown = false;
      for (Tensor tensor : tensors) {
        if (tensor.kind() != Kind.T && tensor.kind() != Kind.DELTA) continue;
        int size = tensor.indices().size();
        List<Integer> ends = tensor.indices().subList(size - 2, size);
        if (!Collections.disjoint(ends, reached)) grown |= reached.addAll(ends);
      }
    }
    return reached;
  }

  static boolean isPair(Kind kind) {
    return kind == Kind.K6 || kind == Kind.K6BAR;
  }

  /** The orders of three slots, the even ones first. */
  static int slot(int permutation, int place) {
    return PERMUTATIONS[permutation][place];
  }

  private static List<Tensor> without(List<Tensor> tensors, int later, int earlier) {
    List<Tensor> rest = new ArrayList<>(tensors);
    rest.remove(later);
    rest.remove(earlier);
    return rest;
  }

  static Tensor tensor(Kind kind, Integer... indices) {
    return new Tensor(kind, List.of(indices));
  }
}
