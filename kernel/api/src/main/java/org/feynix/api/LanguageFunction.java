package org.feynix.api;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.expr.Expr;
import org.osgi.annotation.versioning.ConsumerType;

/** Functions callable from model files and scripts. Register an implementation as a service. */
@ConsumerType
public interface LanguageFunction {
  /** Stands for the session's model in {@link #assigns}. */
  String MODEL = "the model";

  /** The names of the functions. */
  Set<String> names();

  /**
   * The value of a call whose arguments are already evaluated, or empty to leave it as it is.
   *
   * @throws FeynixException if the call is faulty
   */
  Optional<Expr> apply(Invocation invocation);

  /**
   * Whether a function only computes its value. A notebook skips a cell that would merely display
   * such a value.
   */
  default boolean isPure(String name) {
    return false;
  }

  /**
   * The variables that a function sets, and {@link #MODEL} if it changes the model. Once a call has
   * failed or been skipped, a notebook refuses what depends on them.
   */
  default Set<String> assigns(String name) {
    return Set.of();
  }

  /**
   * The options of a function with their defaults, which {@code Options} lists and {@code
   * SetOptions} may change.
   */
  default Map<String, Expr> defaults(String name) {
    return Map.of();
  }
}
