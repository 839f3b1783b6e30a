package org.feynix.algebra.term;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.feynix.api.model.IndexType;
import org.feynix.api.vertex.Scalar;

/**
 * A product of Pauli matrices between two two-component spinor indices.
 *
 * <p>With lower indices, M() is ε_{AB}, M(μ) is σ^μ whichever index comes first, and M(μ..ν..)_{AB}
 * = M(μ..)_{AC} M(ν..)^C_B. Dotted and undotted indices are both raised as ψ^A = ε^{AB} ψ_B, and
 * fields always have lower ones. It follows that
 *
 * <ul>
 *   <li>exchanging the upper and lower place of a summed index changes the sign;
 *   <li>reversing a chain of n matrices gives (−1)^{n+1};
 *   <li>M()^A_B = δ, M()_A^B = −δ and M()^{AB} = −ε^{AB}.
 * </ul>
 *
 * @param dottedFirst whether the first index is dotted; unused without matrices
 */
public record WeylChain(int sigmas, boolean dottedFirst, boolean upperFirst, boolean upperSecond)
    implements Head.Meaning {
  private static final Map<WeylChain, Head> HEADS = new ConcurrentHashMap<>();

  public boolean dottedSecond() {
    return dottedFirst == (sigmas % 2 == 0);
  }

  public boolean isUpper(int end) {
    return end == 0 ? upperFirst : upperSecond;
  }

  public int reversalSign() {
    return sigmas % 2 == 0 ? -1 : 1;
  }

  /** A factor of this chain. */
  public Factor on(int... indices) {
    return new Factor(HEADS.computeIfAbsent(this, Head::weyl), indices);
  }

  /** The chain of a factor read backwards, without its {@link #reversalSign}. */
  public static Factor reversed(Factor factor) {
    WeylChain chain = (WeylChain) factor.head().meaning();
    int[] indices = new int[factor.rank()];
    for (int slot = 0; slot < indices.length; slot++) {
      indices[slot] = factor.index(slot < 2 ? 1 - slot : factor.rank() + 1 - slot);
    }
    return new WeylChain(
            chain.sigmas,
            chain.sigmas > 0 && chain.dottedSecond(),
            chain.upperSecond,
            chain.upperFirst)
        .on(indices);
  }

  /**
   * The product of two chains that meet at the first one's second index and the second one's first.
   */
  static Factor joined(Factor first, Factor second) {
    WeylChain a = (WeylChain) first.head().meaning();
    WeylChain b = (WeylChain) second.head().meaning();
    int[] indices = Arrays.copyOf(first.indices, first.rank() + b.sigmas);
    indices[1] = second.index(1);
    System.arraycopy(second.indices, 2, indices, first.rank(), b.sigmas);
    return new WeylChain(
            a.sigmas + b.sigmas,
            a.sigmas > 0 ? a.dottedFirst : b.dottedFirst,
            a.upperFirst,
            b.upperSecond)
        .on(indices);
  }

  /**
   * Adds a term with the trace at {@code position} evaluated. Three matrices are reduced to one by
   * γᵃγᵇγᶜ = gᵃᵇγᶜ + gᵇᶜγᵃ − gᵃᶜγᵇ + iε^{dabc}γ_d γ5; two give M(a)M(b) → −gᵃᵇ.
   */
  static void trace(Term term, int position, Scalar coefficient, Sum.Builder result) {
    Factor loop = term.factors().get(position);
    WeylChain chain = (WeylChain) loop.head().meaning();
    WeylChain shorter =
        new WeylChain(
            chain.sigmas - 2,
            chain.sigmas > 2 && chain.dottedFirst,
            chain.upperFirst,
            chain.upperSecond);
    Head metric = Head.delta(IndexType.LORENTZ);
    int a = loop.index(2);
    int b = loop.index(3);
    if (chain.sigmas == 2) {
      result.add(
          term.replaced(
              position,
              List.of(new Factor(metric, a, b), shorter.on(loop.index(0), loop.index(1)))),
          coefficient.negate());
      return;
    }
    int c = loop.index(4);
    int d = -term.summed() - 1;
    IntFunction<Factor> startingWith =
        mu ->
            shorter.on(
                IntStream.concat(
                        IntStream.of(loop.index(0), loop.index(1), mu), loop.indices().skip(5))
                    .toArray());
    result.add(
        term.replaced(position, List.of(new Factor(metric, a, b), startingWith.apply(c))),
        coefficient.negate());
    result.add(
        term.replaced(position, List.of(new Factor(metric, b, c), startingWith.apply(a))),
        coefficient.negate());
    result.add(
        term.replaced(position, List.of(new Factor(metric, a, c), startingWith.apply(b))),
        coefficient);
    result.add(
        term.replaced(
            position, List.of(new Factor(Head.epsilon(4), d, a, b, c), startingWith.apply(d))),
        coefficient.times(chain.dottedFirst ? Scalar.I : Scalar.I.negate()));
  }

  /** The position of a closed chain of an even number of matrices, or −1. */
  static int findTrace(Term term) {
    for (int position = 0; position < term.factors.length; position++) {
      Factor factor = term.factors[position];
      if (factor.head().meaning() instanceof WeylChain chain
          && chain.sigmas > 0
          && chain.sigmas % 2 == 0
          && Indices.isSummed(factor.index(0))
          && factor.index(0) == factor.index(1)) {
        return position;
      }
    }
    return -1;
  }
}
