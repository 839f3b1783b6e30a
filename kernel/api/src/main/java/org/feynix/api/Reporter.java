package org.feynix.api;

import java.util.Optional;
import java.util.function.Consumer;
import org.feynix.api.expr.Expr;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** Where a session's output goes. Methods may be called from several threads. */
@ConsumerType
public interface Reporter {
  /** A result: text that the user asked for. */
  void print(String text);

  /** Something that the user should look at, but that does not stop the work. */
  void warn(@Nullable Location location, String message);

  /** Every diagnostic that a session reports comes here. Unless overridden, it is a warning. */
  default void report(Diagnostic diagnostic) {
    warn(diagnostic.location().orElse(null), diagnostic.message());
  }

  /** Says that something written was dropped, merged or overridden, or that a value was made up. */
  default void departure(@Nullable Location location, String message) {
    report(new Diagnostic(Diagnostic.Kind.DEPARTURE, Optional.ofNullable(location), message));
  }

  /** Says which of two statements that exclude each other was taken. A check calls it an error. */
  default void contradiction(@Nullable Location location, String message) {
    report(new Diagnostic(Diagnostic.Kind.CONTRADICTION, Optional.ofNullable(location), message));
  }

  /**
   * Shows the fault of an input after which a notebook or script goes on, and tells whether it did.
   * Faults that are not shown are thrown together at the end.
   */
  default boolean error(FeynixException fault) {
    return false;
  }

  /** A remark on what is being done. */
  default void note(String message) {}

  /** Asks the user for a yes or no. Where nobody can answer, it is no. */
  default boolean confirm(String question) {
    return false;
  }

  /** Progress of a stage, which ends when {@code done} reaches {@code total}. */
  default void progress(String stage, int done, int total) {}

  /**
   * Offers a result in a better form than text, and tells whether it was shown. The bundles agree
   * on the types of exhibits.
   */
  default boolean show(Object exhibit) {
    return false;
  }

  /** Says how a function's value may be shown, should the user ask for that value. */
  default void explain(Expr value, Object exhibit) {}

  /** A reporter that gives its diagnostics to a receiver, and all else to this one. */
  default Reporter diverted(Consumer<Diagnostic> receiver) {
    return new Diverted(this, receiver);
  }
}
