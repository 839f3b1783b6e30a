package org.feynix.expression.internal;

import static org.feynix.api.expr.Exprs.symbol;

import org.jspecify.annotations.Nullable;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.Context;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.patternmatching.RulesData;

/** A user's symbol that tells the engine when its value changes. */
final class WatchedSymbol extends org.matheclipse.core.expression.Symbol {
  private static final long serialVersionUID = 1L;

  /** The last epoch of {@link Settled} in which a marked formula had this symbol. */
  transient Settled.@Nullable Epoch settledIn;

  final transient org.feynix.api.expr.Symbol asExpr;

  /** Its place in the {@link Order}, once that is asked for. */
  transient java.text.@Nullable CollationKey sortKey;

  WatchedSymbol(String name, Context context) {
    super(name, context);
    asExpr = symbol(name);
  }

  /** Symja's order, without collating the names anew for each comparison. */
  @Override
  public int compareTo(IExpr other) {
    if (other == this) return 0;
    return other instanceof org.matheclipse.core.expression.Symbol that
        ? Order.ofNames(this, that)
        : super.compareTo(other);
  }

  @Override
  public void assignValue(IExpr value, boolean setDelayed) {
    if (value != null || hasAssignedSymbolValue()) EvalEngine.get().addModifiedVariable(this);
    super.assignValue(value, setDelayed);
  }

  @Override
  public void clearValue() {
    if (hasAssignedSymbolValue()) EvalEngine.get().addModifiedVariable(this);
    super.clearValue();
  }

  @Override
  public void setRulesData(RulesData rules) {
    if (rules != null || containsRules()) EvalEngine.get().addModifiedVariable(this);
    super.setRulesData(rules);
  }
}
