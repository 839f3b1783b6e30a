package org.feynix.api.model;

import java.util.Map;
import java.util.Optional;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;

/**
 * One number of the model: a scalar parameter or a component of a tensor.
 *
 * @param symbol how formulas refer to it, such as {@code gs} or {@code CKM[1, 2]}
 * @param name how output files refer to it, such as {@code G} or {@code CKM1x2}
 * @param value a number for an input, else a formula in earlier variables
 * @param entry its place in a parameter card; present for inputs only
 * @param orders its powers of the interaction orders
 */
public record Variable(
    Expr symbol,
    String name,
    boolean complex,
    Expr value,
    Optional<CardEntry> entry,
    Map<String, Rational> orders,
    Expr tex,
    String description) {
  public boolean isInput() {
    return entry.isPresent();
  }
}
