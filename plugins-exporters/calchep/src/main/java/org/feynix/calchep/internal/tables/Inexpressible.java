package org.feynix.calchep.internal.tables;

/** A vertex that the tables cannot hold. The message is the reason, for the summary. */
public final class Inexpressible extends Exception {
  private static final long serialVersionUID = 1;

  public Inexpressible(String reason) {
    super(reason, null, false, false);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
