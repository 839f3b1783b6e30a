package org.feynix.api.check;

import java.util.List;
import java.util.Map;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.osgi.annotation.versioning.ProviderType;

/** Runs the registered checks on the model of a session. */
@ProviderType
public interface CheckService {
  /** The checks that are present, by name. */
  List<Check> checks();

  /**
   * The findings of some checks: errors, then warnings, then notes.
   *
   * @param lagrangian best left unevaluated, as the sum of the names of its definitions; those of
   *     an evaluated one have to be searched for
   * @param options options of {@code FeynmanRules}, which select the vertices to look at
   */
  List<Finding> run(
      Session session, List<Check> checks, Expr lagrangian, Map<String, Expr> options);
}
