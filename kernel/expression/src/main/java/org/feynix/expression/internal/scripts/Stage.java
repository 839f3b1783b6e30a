package org.feynix.expression.internal.scripts;

import java.util.Optional;
import java.util.OptionalInt;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Reporter;
import org.feynix.api.expr.Expr;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.syntax.Statement;

/** What the running of notebooks and scripts needs of its session. */
public interface Stage {
  Evaluator evaluator();

  /** The function that the session or a bundle has under a name. */
  Optional<LanguageFunction> lookUp(String name);

  /** The value of an expression. */
  Expr evaluate(Expr expression);

  /** The value of a statement. One whose value is unused must have done something. */
  Expr execute(Statement statement, boolean unused);

  /** Forgets all definitions, the model and the diagnostics. */
  void restart();

  /** Whether nothing will be evaluated after the source that is being run. */
  boolean isEnding();

  OptionalInt exitStatus();

  Reporter reporter();
}
