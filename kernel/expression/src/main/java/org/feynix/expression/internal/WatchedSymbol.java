package org.feynix.expression.internal;

import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.Context;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.patternmatching.RulesData;

/** A user's symbol that tells the engine when its value changes. Symja itself reports new rules. */
final class WatchedSymbol extends org.matheclipse.core.expression.Symbol {
  private static final long serialVersionUID = 1L;

  WatchedSymbol(String name, Context context) {
    super(name, context);
  }

  @Override
  public void assignValue(IExpr value, boolean setDelayed) {
    EvalEngine.get().addModifiedVariable(this);
    super.assignValue(value, setDelayed);
  }

  @Override
  public void clearValue() {
    EvalEngine.get().addModifiedVariable(this);
    super.clearValue();
  }

  @Override
  public void setRulesData(RulesData rules) {
    EvalEngine.get().addModifiedVariable(this);
    super.setRulesData(rules);
  }
}
