package org.feynix.api.rge;

import java.util.List;
import java.util.Map;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;

/**
 * A closed system of renormalisation group equations.
 *
 * @param constants the values of the parameters that stand in the entries of couplings, or in
 *     formulas without running, as a charge may
 */
public record Equations(String scheme, List<BetaFunction> functions, Map<Expr, Complex> constants) {
  /** The number of loops. */
  public int loops() {
    return functions.isEmpty() ? 0 : functions.get(0).orders().size();
  }
}
