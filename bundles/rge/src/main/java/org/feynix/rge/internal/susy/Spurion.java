package org.feynix.rge.internal.susy;

import java.util.function.UnaryOperator;
import org.feynix.rge.internal.susy.tensor.Tensor;

/** A tensor that depends on the coordinates of superspace, through θθ and θ̄θ̄ alone. */
record Spurion(Tensor plain, Tensor theta, Tensor thetaBar, Tensor both) {
  static final Spurion ZERO = of(Tensor.ZERO);

  static Spurion of(Tensor plain) {
    return new Spurion(plain, Tensor.ZERO, Tensor.ZERO, Tensor.ZERO);
  }

  Spurion map(UnaryOperator<Tensor> change) {
    return new Spurion(
        change.apply(plain), change.apply(theta), change.apply(thetaBar), change.apply(both));
  }

  Spurion times(int numerator, int denominator) {
    return map(tensor -> tensor.times(numerator, denominator));
  }

  Spurion plus(Spurion other) {
    return new Spurion(
        plain.plus(other.plain),
        theta.plus(other.theta),
        thetaBar.plus(other.thetaBar),
        both.plus(other.both));
  }

  /** As {@link Tensor#contract}. */
  Spurion contract(String slots, Spurion other) {
    return new Spurion(
        plain.contract(slots, other.plain),
        plain.contract(slots, other.theta).plus(theta.contract(slots, other.plain)),
        plain.contract(slots, other.thetaBar).plus(thetaBar.contract(slots, other.plain)),
        plain
            .contract(slots, other.both)
            .plus(theta.contract(slots, other.thetaBar))
            .plus(thetaBar.contract(slots, other.theta))
            .plus(both.contract(slots, other.plain)));
  }
}
