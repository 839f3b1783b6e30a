package org.feynix.api.loop;

import java.util.List;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.Variable;

/**
 * What makes a model fit for one-loop calculations.
 *
 * @param orders the interaction orders in which the corrections are complete
 * @param constants variables beyond the model's, each after those that it depends on. They are no
 *     inputs, and their formulas have no pole. Couplings may contain them, and {@link #SCALE}
 */
public record Counterterms(
    List<String> orders, List<Variable> constants, List<Counterterm> vertices) {
  /** The renormalisation scale. */
  public static final Symbol SCALE = Exprs.symbol("FR$MU");
}
