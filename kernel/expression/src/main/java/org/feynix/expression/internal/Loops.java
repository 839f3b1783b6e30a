package org.feynix.expression.internal;

import org.matheclipse.core.eval.exception.BreakException;
import org.matheclipse.core.eval.exception.ContinueException;
import org.matheclipse.core.eval.exception.IterationLimitExceeded;
import org.matheclipse.core.eval.exception.ReturnException;
import org.matheclipse.core.eval.exception.TimeoutException;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;

/** {@code While} and {@code For}. Symja's heed neither a limit nor, if they are empty, a cancel. */
record Loops(Engine engine) {
  IExpr apply(String name, IAST call) {
    int count = call.argSize();
    if (name.equals("While")) {
      return count > 2 ? F.NIL : run(call.arg1(), count == 2 ? call.arg2() : S.Null, S.Null);
    }
    if (count < 3 || count > 4) return F.NIL;
    engine.evaluate(call.arg1());
    return run(call.arg2(), count == 4 ? call.arg4() : S.Null, call.arg3());
  }

  private IExpr run(IExpr test, IExpr body, IExpr step) {
    for (int steps = 0; engine.evaluate(test).isTrue(); steps++) {
      if (Thread.currentThread().isInterrupted()) throw TimeoutException.TIMED_OUT;
      if (steps == engine.getIterationLimit()) IterationLimitExceeded.throwIt(steps, test);
      try {
        engine.evaluate(body);
      } catch (BreakException e) {
        break;
      } catch (ContinueException e) {
        // The step follows as usual.
      } catch (ReturnException e) {
        return e.getValue();
      }
      engine.evaluate(step);
    }
    return S.Null;
  }
}
