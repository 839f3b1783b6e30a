package org.feynix.api;

import java.util.Optional;
import java.util.Set;
import org.feynix.api.expr.Expr;
import org.osgi.annotation.versioning.ConsumerType;

/** Functions callable from model files and scripts. Register an implementation as a service. */
@ConsumerType
public interface LanguageFunction {
  /** The names of the functions. */
  Set<String> names();

  /**
   * The value of a call whose arguments are already evaluated, or empty to leave it as it is.
   *
   * @throws FeynixException if the call is faulty
   */
  Optional<Expr> apply(Invocation invocation);
}
