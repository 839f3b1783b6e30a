package org.feynix.expression.internal;

import java.io.PrintStream;
import java.util.function.BiFunction;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.ISymbol;

/** Symja's evaluator, with a hook for the functions that we supply. */
final class Engine extends EvalEngine {
  private static final long serialVersionUID = 1L;
  private static final int RECURSION_LIMIT = 4096;
  private static final int ITERATION_LIMIT = 65_536;

  /** Carries a failure out through Symja, which would catch an exception and go on. */
  static final class Unwind extends Error {
    private static final long serialVersionUID = 1L;
    private final RuntimeException failure;

    Unwind(RuntimeException failure) {
      super(null, failure, false, false);
      this.failure = failure;
    }

    RuntimeException failure() {
      return failure;
    }
  }

  private final transient BiFunction<String, IAST, IExpr> functions;

  /** {@code functions} gives the value of a call by its function's name, or NIL. */
  Engine(PrintStream messages, BiFunction<String, IAST, IExpr> functions) {
    super("", RECURSION_LIMIT, ITERATION_LIMIT, messages, messages, false);
    this.functions = functions;
  }

  /** A user's own definitions of a name come first. */
  @Override
  public IExpr evalRules(ISymbol symbol, IAST call) {
    IExpr result = super.evalRules(symbol, call);
    if (result.isPresent() || symbol.isBuiltInSymbol() || isEvalLHSMode()) return result;
    try {
      return functions.apply(symbol.getSymbolName(), call);
    } catch (org.matheclipse.core.eval.exception.FlowControlException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new Unwind(e);
    }
  }

  /**
   * Symja turns the indices of {@code 0.5 y[1]} into floats; only numerical functions may do so.
   */
  @Override
  public IExpr evalAttributes(ISymbol symbol, org.matheclipse.core.interfaces.IASTMutable call) {
    if (symbol.isBuiltInSymbol() || !isNumericMode()) return super.evalAttributes(symbol, call);
    setNumericMode(false);
    try {
      return super.evalAttributes(symbol, call)
          .orElseGet(() -> evalRules(symbol, call))
          .orElse(F.NIL);
    } finally {
      setNumericMode(true);
    }
  }
}
