package org.feynix.calchep.internal;

/** A vertex that the tables cannot hold. The message is the reason, for the summary. */
final class Inexpressible extends Exception {
  private static final long serialVersionUID = 1;

  Inexpressible(String reason) {
    super(reason, null, false, false);
  }

  String reason() {
    return String.valueOf(getMessage());
  }
}
