package org.feynix.web.internal;

import java.util.Locale;

/**
 * Work for the workers. An item has one of each kind at most.
 *
 * @param messages what the command wrote to standard error
 */
record Job(String item, long owner, String kind, State state, String messages) {
  static final String CHECK = "check";
  static final String WIDTHS = "widths";
  static final String LIST = "list";
  static final String RUN = "run";

  /** Followed by the format. */
  static final String EXPORT = "export-";

  /** The database and the API have these in lower case. */
  enum State {
    QUEUED,
    RUNNING,
    DONE,
    FAILED,
    CANCELLED;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  boolean isOpen() {
    return state == State.QUEUED || state == State.RUNNING;
  }

  Job with(State next, String text) {
    return new Job(item, owner, kind, next, text);
  }
}
