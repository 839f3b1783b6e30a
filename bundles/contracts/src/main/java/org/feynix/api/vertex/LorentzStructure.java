package org.feynix.api.vertex;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A product of scalar products, at most one Levi-Civita tensor, and fermion chains. The metric is
 * mostly minus, ε^{0123} = −1 and γ5 = iγ⁰γ¹γ²γ³.
 *
 * @param epsilon the four slots of ε, or none
 */
public record LorentzStructure(
    List<Metric> metrics, List<LorentzIndex> epsilon, List<FermionChain> chains) {
  /** The metric between two slots, neither of them summed. */
  public record Metric(LorentzIndex first, LorentzIndex second) {}

  /** Four-vectors, with upper indices, and spinors in the chiral basis, left-handed half first. */
  @ConsumerType
  public interface Wavefunctions {
    List<Scalar> vector(LorentzIndex index);

    /** The leg's spinor where it ends a chain on the right. */
    List<Scalar> column(int leg);

    /** The leg's spinor where it starts a chain on the left. */
    List<Scalar> row(int leg);
  }

  /**
   * Wave functions with which structures have equal values if they are the same vertex. The last
   * leg's momentum is minus the sum of the others, both indices of a spin-2 leg get one vector, and
   * a row is the transposed column times C, so that a chain equals its reverse. Each function gives
   * four components for a leg, which counts from 1.
   */
  public static Wavefunctions wavefunctions(
      int legs,
      IntFunction<List<Scalar>> polarisations,
      IntFunction<List<Scalar>> momenta,
      IntFunction<List<Scalar>> spinors) {
    return new ConservedWaves(legs, polarisations, momenta, spinors);
  }

  /** This structure with another projector in one of its chains. */
  LorentzStructure with(int chain, FermionChain.Projector projector) {
    List<FermionChain> changed = new ArrayList<>(chains);
    FermionChain old = chains.get(chain);
    changed.set(chain, new FermionChain(old.row(), old.column(), old.gammas(), projector));
    return new LorentzStructure(metrics, epsilon, List.copyOf(changed));
  }

  /**
   * The sign of the permutation that takes the fermions from the order of the legs into the chains.
   */
  public int fermionSign() {
    int[] order =
        chains.stream().flatMapToInt(chain -> IntStream.of(chain.row(), chain.column())).toArray();
    int sign = 1;
    for (int i = 0; i < order.length; i++) {
      for (int j = 0; j < i; j++) sign *= order[j] > order[i] ? -1 : 1;
    }
    return sign;
  }

  /** The exact value with the given wave functions. */
  public Scalar contract(Wavefunctions legs) {
    return new LorentzContraction(this, legs).value();
  }

  /**
   * The product of the slashed vector and a column spinor, in the basis of {@link Wavefunctions}.
   */
  public static List<Scalar> slash(List<Scalar> vector, List<Scalar> spinor) {
    Scalar sum = vector.get(0).plus(vector.get(3));
    Scalar difference = vector.get(0).minus(vector.get(3));
    Scalar raising = vector.get(1).plus(vector.get(2).times(Scalar.I));
    Scalar lowering = vector.get(1).minus(vector.get(2).times(Scalar.I));
    return List.of(
        difference.times(spinor.get(2)).minus(lowering.times(spinor.get(3))),
        sum.times(spinor.get(3)).minus(raising.times(spinor.get(2))),
        sum.times(spinor.get(0)).plus(lowering.times(spinor.get(1))),
        raising.times(spinor.get(0)).plus(difference.times(spinor.get(1))));
  }

  /** The number of momenta, which is that of the derivatives in the Lagrangian. */
  public int momenta() {
    return (int)
        Stream.of(
                metrics.stream().flatMap(metric -> Stream.of(metric.first(), metric.second())),
                epsilon.stream(),
                chains.stream().flatMap(chain -> chain.gammas().stream()))
            .flatMap(indices -> indices)
            .filter(index -> index.kind() == LorentzIndex.Kind.MOMENTUM)
            .count();
  }
}
