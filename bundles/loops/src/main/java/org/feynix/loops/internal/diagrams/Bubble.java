package org.feynix.loops.internal.diagrams;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;

import java.util.List;
import org.feynix.api.expr.Expr;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;

/**
 * A part of a function with one or two legs: the integral over x of value (1/ε − ln Δ/μ²) +
 * constant, with Δ = (1 − x) first² + x second² − x (1 − x) p². The value is taken in d dimensions.
 *
 * @param first a mass, which is zero only if the second is
 * @param moving whether the momentum flows through the loop; if not, Δ is first²
 * @param value a polynomial in {@link #X} and {@link #SQUARE} at d = 4, as is {@code constant}
 * @param slope its derivative by d
 */
public record Bubble(
    Origin origin,
    LorentzStructure structure,
    Scalar first,
    Scalar second,
    boolean moving,
    Scalar value,
    Scalar slope,
    Scalar constant) {
  public static final Expr X = call("Slot", integer(1));

  /** The square of the momentum. */
  public static final Expr SQUARE = call("Slot", integer(2));

  List<Object> key() {
    return List.of(origin, structure, first, second, moving);
  }

  Bubble plus(Bubble other) {
    return new Bubble(
        origin,
        structure,
        first,
        second,
        moving,
        value.plus(other.value),
        slope.plus(other.slope),
        constant.plus(other.constant));
  }
}
