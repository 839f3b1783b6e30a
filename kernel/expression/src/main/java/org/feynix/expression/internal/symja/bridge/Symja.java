package org.feynix.expression.internal.symja.bridge;

import org.feynix.api.expr.Expr;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.jspecify.annotations.Nullable;

/** What the built-in functions ask of Symja. It starts when it is first asked. */
public final class Symja {
  private Symja() {}

  /** The value that Symja gives an expression; null if it leaves the outermost call as it is. */
  public static @Nullable Expr evaluate(Expr expression, Evaluator evaluator) {
    return Bridge.evaluate(expression, evaluator);
  }

  /** A numeric expression as a float with so many digits. */
  public static Expr toDigits(Expr numeric, int digits, Evaluator evaluator) {
    return Digits.of(numeric, digits, evaluator);
  }
}
