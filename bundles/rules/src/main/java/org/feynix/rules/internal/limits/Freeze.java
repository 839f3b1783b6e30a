package org.feynix.rules.internal.limits;

import java.util.function.Supplier;

/** Tells when threads share the tables of known factors, which then may only be read. */
public final class Freeze {
  private volatile boolean frozen;

  /** Ends a thread's work that needs a new entry in a table while the tables are frozen. */
  public static final class Miss extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Miss() {
      super(null, null, false, false);
    }
  }

  /** Runs work of several threads, during which the tables of known factors are only read. */
  public <T> T frozen(Supplier<T> work) {
    frozen = true;
    try {
      return work.get();
    } finally {
      frozen = false;
    }
  }

  /** To be called before a table gets a new entry. */
  public void missed() {
    if (frozen) throw new Miss();
  }
}
