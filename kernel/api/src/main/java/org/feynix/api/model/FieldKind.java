package org.feynix.api.model;

/** The letter of a particle class, with what follows from it. */
public enum FieldKind {
  SCALAR("S", 0),
  FERMION("F", 1),
  WEYL("W", 1),
  VECTOR("V", 2),
  RARITA_SCHWINGER("R", 3),
  WEYL_RARITA_SCHWINGER("RW", 3),
  TENSOR("T", 4),
  GHOST("U", 0);

  private final String letter;
  private final int twiceSpin;

  FieldKind(String letter, int twiceSpin) {
    this.letter = letter;
    this.twiceSpin = twiceSpin;
  }

  public String letter() {
    return letter;
  }

  public int twiceSpin() {
    return twiceSpin;
  }

  /** How many Lorentz indices the field carries. */
  public int vectorIndices() {
    return twiceSpin / 2;
  }

  public boolean hasSpinorIndex() {
    return twiceSpin % 2 == 1;
  }

  public boolean isWeyl() {
    return this == WEYL || this == WEYL_RARITA_SCHWINGER;
  }

  public boolean anticommutes() {
    return hasSpinorIndex() || this == GHOST;
  }
}
