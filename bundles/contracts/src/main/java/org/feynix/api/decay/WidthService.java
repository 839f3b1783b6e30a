package org.feynix.api.decay;

import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.osgi.annotation.versioning.ProviderType;

/** Computes widths as numbers. */
@ProviderType
public interface WidthService {
  /**
   * Derives what the widths of the session's model need, once for all points.
   *
   * @param lagrangian an evaluated expression
   */
  WidthCalculator prepare(Session session, Expr lagrangian, WidthOptions options);
}
