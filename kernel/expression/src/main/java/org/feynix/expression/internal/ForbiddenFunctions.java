package org.feynix.expression.internal;

import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Limit;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.sandbox.Forbidden;

/**
 * Refuses the functions that reach processes, the network, Java, the environment or the keyboard.
 */
final class ForbiddenFunctions implements LanguageFunction {
  private static final Set<String> NAMES = Set.of(Forbidden.NAMES.split("\\s+"));

  /**
   * What stands in for the variables that tell about the machine or would lift a limit. Scripts
   * build the path of FeynRules from them.
   */
  static final Map<String, Expr> VARIABLES =
      Map.of(
          "$HomeDirectory", new Text("~"),
          "$UserBaseDirectory", new Text("~/.Mathematica"),
          "$BaseDirectory", new Text("~/.Mathematica"),
          "$TemporaryDirectory", new Text("."),
          "$UserName", new Text("user"),
          "$Path", list(),
          "$ScriptCommandLine", list(),
          "$RecursionLimit", integer(Limit.RECURSION.defaultValue()),
          "$IterationLimit", integer(4096));

  @Override
  public Set<String> names() {
    return NAMES;
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    throw new FeynixException(
        call.name()
            + " is not available: models and scripts cannot run programs, use the network, read the"
            + " environment or use Mathematica's binary formats");
  }
}
