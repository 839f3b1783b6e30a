package org.feynix.api;

import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** Where a session's output goes. Methods may be called from several threads. */
@ConsumerType
public interface Reporter {
  /** A result: text that the user asked for. */
  void print(String text);

  /** Something that the user should look at, but that does not stop the work. */
  void warn(@Nullable Location location, String message);

  /** A remark on what is being done. */
  default void note(String message) {}

  /** Asks the user for a yes or no. Where nobody can answer, it is no. */
  default boolean confirm(String question) {
    return false;
  }

  /** Progress of a stage, which ends when {@code done} reaches {@code total}. */
  default void progress(String stage, int done, int total) {}
}
