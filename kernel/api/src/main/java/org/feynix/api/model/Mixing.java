package org.feynix.api.model;

import java.util.List;
import java.util.Optional;
import org.feynix.api.expr.Expr;

/**
 * An entry of {@code M$MixingsDescription}. Its rotations are among the model's definitions.
 *
 * @param rotations one, or two in the order that the kind gives
 */
public record Mixing(String label, Kind kind, List<Rotation> rotations) {
  /** What mixes. */
  public enum Kind {
    BOSON,
    /** The real and the imaginary parts of complex scalars. */
    SCALAR_AND_PSEUDOSCALAR,
    /** Weyl fermions among themselves, or four-component fermions with a single rotation. */
    NEUTRAL_FERMION,
    /** The left-handed and the right-handed parts of four-component fermions. */
    DIRAC,
    /** Two sets of Weyl fermions with opposite charges. */
    CHARGED_WEYL
  }

  /**
   * Mass basis = matrix · gauge basis, or the other way round if {@code inverse}. The fields have
   * their class's name and all indices but those of spacetime, with a blank for one that is passed
   * on.
   *
   * @param symbol the name of the matrix, unless it is given by value
   * @param block its block in a card, if it is to be found by diagonalisation
   */
  public record Rotation(
      List<Expr> gaugeBasis,
      List<Expr> massBasis,
      List<List<Expr>> matrix,
      Optional<String> symbol,
      Optional<String> block,
      boolean inverse) {
    public boolean isUnknown() {
      return block.isPresent();
    }
  }
}
