package org.feynix.web.internal.store;

import java.util.Locale;

/**
 * Work for the workers. An item has one of each kind at most.
 *
 * @param messages what the command wrote to standard error
 */
public record Job(String item, long owner, String kind, State state, String messages) {
  public static final String CHECK = "check";
  public static final String WIDTHS = "widths";

  /** Followed by {@code three-body}, {@code loops} or {@code three-body-loops}. */
  public static final String MORE_WIDTHS = "widths-";

  public static final String LIST = "list";
  public static final String RUN = "run";

  /** Followed by the format. */
  public static final String EXPORT = "export-";

  /** The database and the API have these in lower case. */
  public enum State {
    QUEUED,
    RUNNING,
    DONE,
    FAILED,
    CANCELLED;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public boolean isOpen() {
    return state == State.QUEUED || state == State.RUNNING;
  }

  public Job with(State next, String text) {
    return new Job(item, owner, kind, next, text);
  }
}
