package org.feynix.algebra.term;

/** Any two slots of a tensor from the slot {@code from} on may be exchanged, which gives a sign. */
public record Symmetry(int from, int sign) {
  public static final Symmetry NONE = symmetric(Integer.MAX_VALUE);

  public Symmetry {
    if (from < 0 || (sign != 1 && sign != -1)) {
      throw new IllegalArgumentException("no symmetry from slot " + from + " with sign " + sign);
    }
  }

  public static Symmetry symmetric(int from) {
    return new Symmetry(from, 1);
  }

  public static Symmetry antisymmetric(int from) {
    return new Symmetry(from, -1);
  }
}
