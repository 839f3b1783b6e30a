package org.feynix.expression.internal.scripts;

/** Leaves the evaluation after {@code Quit}. */
public final class Quit extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean withStatus;

  public Quit(boolean withStatus) {
    super(null, null, false, false);
    this.withStatus = withStatus;
  }

  /** A status is for the caller of a program, so it ends even a notebook. */
  boolean hasStatus() {
    return withStatus;
  }
}
