package org.feynix.api.model;

/**
 * A kind of index, which runs from 1 to {@code size}.
 *
 * @param unfold whether a contracted pair is always written out as a sum
 * @param style the stem of the names under which it is printed
 */
public record IndexType(String name, int size, boolean unfold, String style) {
  public static final IndexType LORENTZ = new IndexType("Lorentz", 4, false, "mu");
  public static final IndexType SPIN = new IndexType("Spin", 4, false, "s");
  public static final IndexType SPIN_LEFT = new IndexType("Spin1", 2, false, "a");
  public static final IndexType SPIN_RIGHT = new IndexType("Spin2", 2, false, "ad");

  /** The dimension of the SU(3) representation if this is Colour, Sextet or Gluon, else 1. */
  public int colour() {
    return switch (name) {
      case "Colour" -> 3;
      case "Sextet" -> 6;
      case "Gluon" -> 8;
      default -> 1;
    };
  }

  /** Whether this is a Lorentz or spinor index. */
  public boolean isSpacetime() {
    return switch (name) {
      case "Lorentz" -> equals(LORENTZ);
      case "Spin" -> equals(SPIN);
      case "Spin1" -> equals(SPIN_LEFT);
      case "Spin2" -> equals(SPIN_RIGHT);
      default -> false;
    };
  }
}
