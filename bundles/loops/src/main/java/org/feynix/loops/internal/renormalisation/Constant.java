package org.feynix.loops.internal.renormalisation;

import org.feynix.api.expr.Expr;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.Leg;

/** A renormalisation constant, with bare = renormalised + δ. */
sealed interface Constant {
  /**
   * δZ: the bare field of one leg has δZ/2 times the field of another. An antiparticle has
   * constants of its own, so none is ever conjugated, and complex masses need no other rule.
   *
   * @param chirality of a fermion; else {@code NONE}
   */
  record Field(Leg bare, Leg renormalised, Projector chirality) implements Constant {}

  /** δm of a fermion or δm² of a boson, in its own vertex of two legs. */
  record Mass(Leg particle) implements Constant {}

  /** The change of a variable, or of the conjugate of one, in a coupling. */
  record Parameter(Expr variable) implements Constant {}

  /** The constant that is added to a scalar field, and cancels its tadpole. */
  record Shift(Leg field) implements Constant {}
}
