package org.feynix.expression.internal;

import java.util.List;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.eval.interfaces.AbstractCoreFunctionEvaluator;
import org.matheclipse.core.eval.interfaces.IFunctionEvaluator;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IBuiltInSymbol;
import org.matheclipse.core.interfaces.IExpr;

/** An assignment that tells the engine when it has made or removed a rule. Symja's do not. */
final class WatchedAssignment extends AbstractCoreFunctionEvaluator {
  private final IFunctionEvaluator original;

  private WatchedAssignment(IFunctionEvaluator original) {
    this.original = original;
  }

  static void install() {
    for (IBuiltInSymbol symbol :
        List.of(S.Set, S.SetDelayed, S.UpSet, S.UpSetDelayed, S.TagSet, S.TagSetDelayed, S.Unset)) {
      if (symbol.getEvaluator() instanceof AbstractCoreFunctionEvaluator original
          && !(original instanceof WatchedAssignment)) {
        symbol.setEvaluator(new WatchedAssignment(original));
      }
    }
  }

  @Override
  public IExpr evaluate(IAST assignment, EvalEngine engine) {
    IExpr value = original.evaluate(assignment, engine);
    boolean ofSymbol = assignment.argSize() < 3 && assignment.first().isSymbol();
    if (!ofSymbol && engine instanceof Engine ours) ours.reset();
    return value;
  }

  @Override
  public int[] expectedArgSize(IAST assignment) {
    return original.expectedArgSize(assignment);
  }
}
