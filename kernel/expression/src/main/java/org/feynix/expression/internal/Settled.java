package org.feynix.expression.internal;

import java.util.ArrayList;
import java.util.List;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.ISymbol;

/**
 * Marks the formulas that evaluate to themselves. Symja goes over every part of a value each time
 * that it is used, which for a Lagrangian is most of the work. A mark holds until one of the
 * symbols in any marked formula gets a definition.
 */
final class Settled {
  /** A bit among Symja's flags that it does not use. */
  private static final int MARK = 0x1000_0000;

  private static final int MOST_MARKED = 1 << 19;

  private List<IAST> marked = new ArrayList<>();
  private long epoch = 1;

  static boolean is(IAST call) {
    return (call.getEvalFlags() & MARK) != 0;
  }

  /** Marks a call that has just evaluated to itself, if only a definition could change that. */
  void offer(IAST call) {
    boolean plainHead =
        call.head() instanceof ISymbol head
            && (head.isBuiltInSymbol()
                ? (head.getAttributes() & ISymbol.NUMERICFUNCTION) != 0
                : isFree(head));
    if (!plainHead || !holdsForArguments(call)) return;
    if (marked.size() == MOST_MARKED) {
      forget();
    } else {
      call.addEvalFlags(MARK);
      marked.add(call);
    }
  }

  /** Whether Symja has nothing to do for a call: its head has neither rules nor attributes. */
  boolean isInert(IAST call) {
    return isFree(call.head())
        && call.topHead().getAttributes() == ISymbol.NOATTRIBUTE
        && holdsForArguments(call);
  }

  private boolean holdsForArguments(IAST call) {
    for (int i = 1; i < call.size(); i++) {
      if (!holdsFor(call.get(i))) return false;
    }
    return true;
  }

  /** Whether an expression is known to evaluate to itself. */
  boolean holdsFor(IExpr part) {
    return part instanceof IAST call ? is(call) : part.isNumber() || part == S.Pi || isFree(part);
  }

  long epoch() {
    return epoch;
  }

  private boolean isFree(IExpr part) {
    if (!(part instanceof WatchedSymbol symbol)
        || symbol.hasAssignedSymbolValue()
        || symbol.containsRules()) {
      return false;
    }
    symbol.settledIn = epoch;
    return true;
  }

  /** A symbol is about to get or lose a value, rule or attribute. */
  void redefined(ISymbol symbol) {
    if (symbol instanceof WatchedSymbol own ? own.settledIn == epoch : symbol.isBuiltInSymbol()) {
      forget();
    }
  }

  void forget() {
    epoch++;
    if (marked.isEmpty()) return;
    for (IAST call : marked) call.setEvalFlags(call.getEvalFlags() & ~MARK);
    marked = new ArrayList<>();
  }
}
