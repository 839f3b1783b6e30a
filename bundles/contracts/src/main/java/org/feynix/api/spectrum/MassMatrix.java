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
 * @param kinetic for each rotation X, the matrix K of the kinetic terms, so that X K X† = 1; none
 *     if all are canonical
 * @param neglected the quadratic terms of these fields that neither M nor K has a place for
 */
public record MassMatrix(
    String label,
    Kind kind,
    List<List<Expr>> entries,
    List<Rotation> rotations,
    List<State> states,
    Map<String, Expr> tadpoles,
    List<List<List<Expr>>> kinetic,
    List<Neglected> neglected) {
  /** A matrix with canonical kinetic terms, whose fields mix with no others. */
  public MassMatrix(
      String label,
      Kind kind,
      List<List<Expr>> entries,
      List<Rotation> rotations,
      List<State> states,
      Map<String, Expr> tadpoles) {
    this(label, kind, entries, rotations, states, tadpoles, List.of(), List.of());
  }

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
   * How the model holds a rotation X: as X or, if {@code conjugate}, as X*; and if {@code inverse},
   * as the adjoint of that.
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

  /**
   * A quadratic term that the diagonalisation leaves out.
   *
   * @param description what it is, as the subject of a message
   * @param dimension that of its coefficient, as a power of the dimension of M
   */
  public record Neglected(String description, Expr coefficient, int dimension) {}
}
