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
  /** A real matrix may as well stand for its conjugate. That tells once the running is complex. */
  Piece conjugateIfReal() {
    boolean real = matrix.entries().stream().allMatch(entry -> entry.equals(entry.conjugate()));
    return real ? new Piece(matrix, true, transposed) : this;
  }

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
