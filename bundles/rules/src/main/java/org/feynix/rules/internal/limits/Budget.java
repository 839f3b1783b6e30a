package org.feynix.rules.internal.limits;

import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.feynix.api.Limit;
import org.feynix.api.Session;

/** Holds work on a Lagrangian to the session's limits of time and size. */
public final class Budget {
  private final Session session;
  private volatile OptionalLong started = OptionalLong.empty();

  public Budget(Session session) {
    this.session = session;
  }

  /** Runs work that the time limit applies to, also where no statement is being evaluated. */
  public <T> T timed(Supplier<T> work) {
    OptionalLong outer = started;
    if (outer.isEmpty()) started = OptionalLong.of(System.nanoTime());
    try {
      return work.get();
    } finally {
      started = outer;
    }
  }

  /** Ends work that was cancelled or whose time is up. Any thread may call this. */
  public void checkpoint() {
    session.checkpoint();
    OptionalLong since = started;
    long allowed = session.limit(Limit.TIME);
    if (since.isPresent()
        && TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - since.getAsLong()) >= allowed) {
      throw Limit.TIME.exceeded(allowed, "deriving the vertices takes too long");
    }
  }

  public void checkSize(int terms) {
    checkpoint();
    long most = session.limit(Limit.TERMS);
    if (terms > most) {
      throw Limit.TERMS.exceeded(most, "the Lagrangian expands into too many terms");
    }
  }
}
