package org.feynix.decays.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;

/**
 * The sums of a leg's wave function times its conjugate over all physical polarisations, as a
 * matrix.
 *
 * <p>A state is a number in base 4 whose digits are the leg's Lorentz indices, upper ones, and
 * then, as the lowest digit, its spinor index.
 */
final class SpinSum {
  private final List<Scalar> momentum;
  private final Scalar mass;
  private final Scalar[][] vector = new Scalar[4][4];

  /** The momentum is the physical one; that of a massless particle lies along the z axis. */
  SpinSum(List<Scalar> momentum, Scalar mass) {
    this.momentum = momentum;
    this.mass = mass;
    for (int mu = 0; mu < 4; mu++) {
      for (int nu = 0; nu < 4; nu++) {
        vector[mu][nu] =
            mass.isZero()
                ? Scalar.of(mu == nu && (mu == 1 || mu == 2) ? 1 : 0)
                : momentum
                    .get(mu)
                    .times(momentum.get(nu))
                    .times(mass.pow(-2))
                    .plus(Scalar.of(mu != nu ? 0 : mu == 0 ? -1 : 1));
      }
    }
  }

  static int states(FieldKind kind) {
    return 1 << (2 * (kind.vectorIndices() + (kind.hasSpinorIndex() ? 1 : 0)));
  }

  static List<Scalar> unit(int component) {
    return IntStream.range(0, 4).mapToObj(i -> i == component ? Scalar.ONE : Scalar.ZERO).toList();
  }

  /**
   * The entry for a state in the amplitude and one in its conjugate.
   *
   * @param row whether a fermion starts its chain
   */
  Scalar entry(FieldKind kind, boolean row, boolean incoming, int state, int conjugate) {
    if (kind.hasSpinorIndex()) {
      // A chain's end is u if it comes in and v if it goes out; its start is the other way round.
      Scalar signedMass = row == incoming ? mass.negate() : mass;
      int first = row ? conjugate : state;
      int second = row ? state : conjugate;
      // γ⁰ exchanges the two halves of a spinor: the matrix is ρ γ⁰ for a column and γ⁰ ρ for a
      // row.
      List<Scalar> spinor = unit((second % 4) ^ (row ? 0 : 2));
      if (kind.vectorIndices() == 1) spinor = spinThreeHalves(first / 4, second / 4, spinor);
      int component = (first % 4) ^ (row ? 2 : 0);
      return LorentzStructure.slash(momentum, spinor)
          .get(component)
          .plus(signedMass.times(spinor.get(component)));
    }
    if (kind.vectorIndices() < 2) {
      return kind.vectorIndices() == 0 ? Scalar.ONE : vector[state][conjugate];
    }
    int mu = state / 4;
    int nu = state % 4;
    int alpha = conjugate / 4;
    int beta = conjugate % 4;
    return vector[mu][alpha]
        .times(vector[nu][beta])
        .plus(vector[mu][beta].times(vector[nu][alpha]))
        .times(Rational.HALF)
        .minus(vector[mu][nu].times(vector[alpha][beta]).times(inverseDimension()));
  }

  /** (P^{μν} + γ⊥^μ γ⊥^ν / 3) on a spinor, where P is the vector's sum and γ⊥^μ = P^{μα} γ_α. */
  private List<Scalar> spinThreeHalves(int mu, int nu, List<Scalar> spinor) {
    List<Scalar> twice =
        LorentzStructure.slash(
            List.of(vector[mu]), LorentzStructure.slash(List.of(vector[nu]), spinor));
    return IntStream.range(0, 4)
        .mapToObj(
            i -> vector[mu][nu].times(spinor.get(i)).plus(twice.get(i).times(inverseDimension())))
        .toList();
  }

  private Rational inverseDimension() {
    return Rational.of(1, mass.isZero() ? 2 : 3);
  }
}
