package org.feynix.expression.internal;

import java.util.ArrayList;
import java.util.List;
import org.matheclipse.core.expression.AbstractAST;
import org.matheclipse.core.expression.AbstractFractionSym;
import org.matheclipse.core.expression.AbstractIntegerSym;
import org.matheclipse.core.expression.BuiltInSymbol;
import org.matheclipse.core.expression.ComplexSym;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.ISymbol;

/**
 * Marks the formulas that evaluate to themselves. Symja goes over every part of a value each time
 * that it is used, which for a Lagrangian is most of the work. A mark holds until one of the
 * symbols in any marked formula gets a definition.
 */
@SuppressWarnings("ReferenceEquality") // See Node.
final class Settled {
  /** A bit among Symja's flags that it does not use, for the calls that it has built. */
  private static final int MARK = 0x1000_0000;

  private static final int MOST_FLAGGED = 1 << 19;

  /** The time in which marks hold. */
  static final class Epoch {
    private boolean over;
  }

  private List<AbstractAST> flagged = new ArrayList<>();
  private Epoch epoch = new Epoch();

  static boolean is(IExpr expression) {
    if (expression instanceof Node node) return node.epoch != null && !node.epoch.over;
    return expression instanceof AbstractAST call && (call.getEvalFlags() & MARK) != 0;
  }

  static boolean isExactNumber(IExpr expression) {
    return expression instanceof AbstractIntegerSym
        || expression instanceof AbstractFractionSym
        || expression instanceof ComplexSym;
  }

  /** Marks a call that has just evaluated to itself, if only a definition could change that. */
  void offer(IAST given) {
    if (given instanceof AbstractAST call && isPlainHead(call.head()) && holdsForArguments(call)) {
      mark(call);
    }
  }

  /** Marks a call with a plain head and settled arguments that has evaluated to itself. */
  void mark(AbstractAST call) {
    if (call instanceof Node node) {
      node.epoch = epoch;

    } else if (flagged.size() == MOST_FLAGGED) {
      forget();
    } else {
      call.addEvalFlags(MARK);
      flagged.add(call);
    }
  }

  /** Whether this is a built-in function of numbers, or a name without a definition. */
  boolean isPlainHead(IExpr head) {
    return head instanceof BuiltInSymbol function
        ? (function.getAttributes() & ISymbol.NUMERICFUNCTION) != 0
        : isFree(head);
  }

  boolean holdsForArguments(AbstractAST call) {
    for (int i = 1; i < call.size(); i++) {
      if (!holdsFor(call.get(i))) return false;
    }
    return true;
  }

  /** Whether an expression is known to evaluate to itself. */
  boolean holdsFor(IExpr part) {
    if (part instanceof AbstractAST) return is(part);
    if (part instanceof WatchedSymbol) return isFree(part);
    return isExactNumber(part) || part == S.Pi || part.isNumber();
  }

  Epoch epoch() {
    return epoch;
  }

  private boolean isFree(IExpr part) {
    if (!(part instanceof WatchedSymbol symbol)
        || symbol.hasAssignedSymbolValue()
        || symbol.containsRules()) {
      return false;
    }
    if (symbol.settledIn != epoch) symbol.settledIn = epoch;
    return true;
  }

  /** A symbol is about to get or lose a value, rule or attribute. */
  void redefined(ISymbol symbol) {
    if (symbol instanceof WatchedSymbol own ? own.settledIn == epoch : symbol.isBuiltInSymbol()) {
      forget();
    }
  }

  void forget() {
    epoch.over = true;
    epoch = new Epoch();
    if (flagged.isEmpty()) return;
    for (AbstractAST call : flagged) call.setEvalFlags(call.getEvalFlags() & ~MARK);
    flagged = new ArrayList<>();
  }
}
