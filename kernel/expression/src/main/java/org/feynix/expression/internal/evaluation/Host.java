package org.feynix.expression.internal.evaluation;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.feynix.api.expr.Expr;
import org.feynix.expression.internal.sandbox.Limits;
import org.jspecify.annotations.Nullable;

/** What an evaluator needs of its session. */
public interface Host {
  Limits limits();

  /** Warns at the statement that is being evaluated. */
  void warn(String message);

  /** The statements of a text, unevaluated. */
  List<Expr> parse(String code, String origin);

  /**
   * The function that the session or a bundle has under a name. It gives the call itself if it has
   * no value for it.
   */
  @Nullable UnaryOperator<Expr> function(String name);

  /** The options of such a function, with their defaults. */
  default Map<String, Expr> defaults(String name) {
    return Map.of();
  }
}
