package org.feynix.latex.internal.lagrangian;

/** Code that is no formula as it stands. Whoever catches this shows its value instead. */
final class Unreadable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Unreadable() {
    super(null, null, false, false);
  }
}
