package org.feynix.api.spectrum;

import java.util.List;
import java.util.Map;
import org.feynix.api.expr.Expr;

/**
 * A mass matrix M in the gauge basis, and where its eigensystem belongs in the model. All formulas
 * are in the model's variables.
 *
 * @param label that of its mixing, with a suffix if the mixing has two matrices
 * @param rotations U; or A and B, for the kind {@code GENERAL}
 * @param states the particle of each eigenvalue, from the lightest up
 * @param tadpoles the coefficient in the potential of each term linear in a field, by its name
 */
public record MassMatrix(
    String label,
    Kind kind,
    List<List<Expr>> entries,
    List<Rotation> rotations,
    List<State> states,
    Map<String, Expr> tadpoles) {
  /** How it is diagonalised. */
  public enum Kind {
    /** U M U† has the squared masses of bosons. */
    HERMITIAN,
    /** U* M U† has the masses. If M is real, so is U, and masses have signs. */
    SYMMETRIC,
    /** A M B† has the masses, none of them negative. */
    GENERAL
  }

  /**
   * How the model holds a unitary matrix X: as X or, if {@code conjugate}, as X*; and if {@code
   * inverse}, as the adjoint of that.
   *
   * @param symbol the name S of the model's matrix, whose parts are the inputs RS[i, j] and IS[i,
   *     j]
   * @param block the block of the real part; that of the imaginary part has IM in front
   * @param known the model's matrix if it is fixed, in which case the names are empty; else no rows
   */
  public record Rotation(
      String symbol, String block, boolean conjugate, boolean inverse, List<List<Expr>> known) {}

  /**
   * An eigenstate.
   *
   * @param mass zero or the symbol of a variable, which takes the eigenvalue if it is an input
   * @param borrowed whether its mass is not the eigenvalue: that of a Goldstone boson, or of a
   *     field that mixes further and has no code
   */
  public record State(String name, int pdg, Expr mass, boolean borrowed) {}
}
