package org.feynix.api.model;

import java.util.List;
import java.util.Map;
import org.feynix.api.expr.Expr;

/**
 * An entry of {@code M$Superfields}. Its components are named as in Lagrangians.
 *
 * @param boson the scalar, or the gauge boson
 * @param fermion the Weyl fermion, or the gaugino
 * @param auxiliary the F or D field
 */
public record Superfield(
    String name,
    Kind kind,
    String boson,
    String fermion,
    String auxiliary,
    List<IndexType> indices,
    Map<String, Expr> quantumNumbers) {
  /** Left- or right-handed chiral, or vector in the Wess-Zumino gauge. */
  public enum Kind {
    LEFT,
    RIGHT,
    VECTOR
  }
}
