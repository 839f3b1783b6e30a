package org.feynix.expression.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import org.matheclipse.core.eval.exception.IterationLimitExceeded;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;

/** {@code ReplaceAll} and {@code ReplaceRepeated}, with the last few lists of rules kept ready. */
final class Substitutions {
  private static final int KEPT = 8;

  private final Engine engine;
  private final Deque<Substitution> recent = new ArrayDeque<>();

  Substitutions(Engine engine) {
    this.engine = engine;
  }

  void forget() {
    recent.clear();
  }

  /** The value of a call with two arguments; NIL if its rules have a form that is left to Symja. */
  IExpr apply(IAST call) {
    Substitution rules =
        recent.stream()
            .filter(known -> known.isOf(call.arg2()))
            .findFirst()
            .or(() -> Substitution.of(call.arg2(), engine))
            .orElse(null);
    if (rules == null) return F.NIL;
    // Its matchers have state, so it is not on offer while it is in use.
    recent.remove(rules);
    IExpr result =
        call.isAST(S.ReplaceAll)
            ? rules.apply(call.arg1()).orElse(call.arg1())
            : repeatedly(rules, call);
    recent.addFirst(rules);
    if (recent.size() > KEPT) recent.removeLast();
    return result;
  }

  private IExpr repeatedly(Substitution rules, IAST call) {
    IExpr current = call.arg1();
    for (int round = 0; round < Engine.ITERATION_LIMIT; round++) {
      IExpr next = rules.apply(current);
      if (next.isNIL()) return current;
      next = engine.evaluate(next);
      if (next.equals(current)) return current;
      current = next;
    }
    throw new IterationLimitExceeded(Engine.ITERATION_LIMIT, call);
  }
}
