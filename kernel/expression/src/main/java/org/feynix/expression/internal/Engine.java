package org.feynix.expression.internal;

import java.io.PrintStream;
import java.util.IdentityHashMap;
import java.util.function.BiFunction;
import org.feynix.api.Limit;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IASTMutable;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.ISymbol;

/** Symja's evaluator, with a hook for the functions that we supply. */
final class Engine extends EvalEngine {
  private static final long serialVersionUID = 1L;
  static final int ITERATION_LIMIT = 65_536;
  private static final int SHORTEST_REMEMBERED = 16;
  private static final int MOST_REMEMBERED = 4096;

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

  private record Memo(int size, IExpr value) {}

  private final transient BiFunction<String, IAST, IExpr> functions;
  private transient IdentityHashMap<IAST, Memo> remembered = new IdentityHashMap<>();
  private long changes;

  /** {@code functions} gives the value of a call by its function's name, or NIL. */
  Engine(PrintStream messages, BiFunction<String, IAST, IExpr> functions) {
    super("", (int) Limit.RECURSION.defaultValue(), ITERATION_LIMIT, messages, messages, false);
    this.functions = functions;
  }

  /**
   * Forgets what was remembered: some definition has changed, or something was done that must not
   * be skipped.
   */
  void changed() {
    if (!remembered.isEmpty()) remembered = new IdentityHashMap<>();
    changes++;
  }

  @Override
  public boolean addModifiedVariable(ISymbol symbol) {
    changed();
    return super.addModifiedVariable(symbol);
  }

  /**
   * Symja evaluates a value again each time that it is used. While no definition changes, we
   * remember which long expressions are final, and the results of the list operations that build
   * rules.
   */
  @Override
  public IExpr evalAttributes(ISymbol symbol, IASTMutable call) {
    boolean listOperation = symbol.equals(S.MapThread) || symbol.equals(S.Flatten);
    if ((!listOperation && call.size() < SHORTEST_REMEMBERED)
        || isNumericMode()
        || isEvalLHSMode()) {
      return super.evalAttributes(symbol, call);
    }
    Memo memo = remembered.get(call);
    if (memo != null && memo.size() == call.size()) return memo.value();
    long before = changes;
    IExpr result = super.evalAttributes(symbol, call).orElseGet(() -> evalRules(symbol, call));
    if (listOperation && result.isPresent()) result = evaluate(result);
    if (changes == before && (listOperation || result.isNIL())) {
      if (remembered.size() > MOST_REMEMBERED) remembered = new IdentityHashMap<>();
      remembered.put(call, new Memo(call.size(), result));
    }
    return result;
  }

  /** A user's own definitions of a name come first. */
  @Override
  public IExpr evalRules(ISymbol symbol, IAST call) {
    if (call.size() >= SHORTEST_REMEMBERED && remembered.containsKey(call) && !isNumericMode()) {
      return F.NIL;
    }
    // Symja would turn a Sequence that is the value of a whole statement into Identity.
    if (call.isAST(S.Sequence)) return F.NIL;
    if (symbol.isBuiltInSymbol() && symbol.getSymbolName().startsWith("Random")) changed();
    // A declaration name == {options} is no equation; Symja would multiply out its formulas to
    // compare.
    if (call.isAST(S.Equal, 3) && call.arg2().isList() && !call.arg1().isList()) return F.NIL;
    IExpr result =
        super.evalRules(symbol, call.isAST(S.ReplaceAll, 3) ? RuleFilter.narrowed(call) : call);
    // Symja goes over a value each time that it is used. This spares it the arithmetic.
    if (result.isNIL()
        && (call.isTimes() || call.isPower())
        && !isNumericMode()
        && !isEvalLHSMode()) {
      call.addEvalFlags(IAST.BUILT_IN_EVALED);
    }
    if (result.isPresent() || symbol.isBuiltInSymbol() || isEvalLHSMode()) return result;
    try {
      return functions.apply(symbol.getSymbolName(), call);
    } catch (org.matheclipse.core.eval.exception.FlowControlException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new Unwind(e);
    }
  }
}
