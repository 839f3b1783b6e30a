package org.feynix.rge.internal.couplings;

import static org.feynix.api.expr.Exprs.call;

import java.util.Optional;
import org.feynix.api.expr.Expr;
import org.feynix.api.vertex.Scalar;

/**
 * A summand of a matrix of coefficients, without its number. It is a flavour matrix as a user would
 * name it, which may have to be conjugated and transposed.
 */
record Piece(Flavour matrix, boolean conjugate, boolean transposed) {
  /** The same piece with a multiple of another added. */
  Piece plus(Piece other, Scalar weight) {
    Flavour added = other.matrix;
    Optional<Expr> formula = added.formula();
    if (conjugate != other.conjugate) {
      added = added.map(Scalar::conjugate);
      formula = formula.map(name -> call("Conjugate", name));
    }
    if (transposed != other.transposed) {
      added = added.transposed();
      formula = formula.map(name -> call("Transpose", name));
    }
    return new Piece(
        matrix.plus(
            formula.map(added::named).orElse(added), conjugate ? weight.conjugate() : weight),
        conjugate,
        transposed);
  }
}
