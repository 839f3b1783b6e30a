package org.feynix.expression.internal;

import java.io.PrintStream;
import java.util.IdentityHashMap;
import java.util.function.BiFunction;
import org.feynix.api.Limit;
import org.jspecify.annotations.Nullable;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.AbstractAST;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IASTMutable;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.ISymbol;

/** Symja's evaluator, with a hook for the functions that we supply. */
@SuppressWarnings("ReferenceEquality") // Calls are known by identity while they are evaluated.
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
  private final transient Settled settled = new Settled();
  private final transient Shortcut shortcut = new Shortcut(this, settled);
  private final transient Substitutions substitutions = new Substitutions(this);
  private transient @Nullable IAST normalised;

  /** A call whose arguments the shortcut has evaluated before leaving it to Symja. */
  private transient @Nullable IAST declined;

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
    declined = null;
    changes++;
  }

  long changes() {
    return changes;
  }

  /** The value of a call whose arguments are values, without the shortcut for this one call. */
  IExpr bySymja(IAST call) {
    declined = call;
    return evaluate(call);
  }

  @Override
  public void evalArg(IASTMutable[] copy, IAST call, IExpr argument, int place, boolean numeric) {
    boolean done = (call == declined || (Settled.is(argument) && !numeric)) && marksHold();
    if (!done) super.evalArg(copy, call, argument, place, numeric);
  }

  /** Forgets all, as functions may now give other values: a rule, a model or a bundle came. */
  void reset() {
    changed();
    settled.forget();
    substitutions.forget();
  }

  @Override
  public boolean addModifiedVariable(ISymbol symbol) {
    changed();
    settled.redefined(symbol);
    if (symbol.getAttributes() != ISymbol.NOATTRIBUTE) substitutions.forget();
    return super.addModifiedVariable(symbol);
  }

  /**
   * Symja evaluates a value again each time that it is used. Besides the {@link Settled} formulas,
   * we remember the long lists that are final, and the results of the list operations that build
   * rules, while no definition changes.
   */
  @Override
  public IExpr evalAttributes(ISymbol symbol, IASTMutable call) {
    if (!marksHold()) return super.evalAttributes(symbol, call);
    if (Settled.is(call)) return F.NIL;
    if (call != declined
        && call instanceof AbstractAST formula
        && followsUsualRules()
        && shortcut.applies(formula)) {
      IExpr next = shortcut.step(formula);
      if (next != F.NIL || Settled.is(call)) return next;
      declined = call;
    }
    boolean listOperation = symbol == S.MapThread || symbol == S.Flatten;
    if (!listOperation && (call.size() < SHORTEST_REMEMBERED || symbol != S.List)) {
      IExpr result = super.evalAttributes(symbol, call);
      normalised = result.isNIL() ? call : null;
      return result;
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

  /** Otherwise even a settled formula may have another value. */
  private boolean marksHold() {
    return !isNumericMode() && !isEvalLHSMode() && getAssumptions() == null;
  }

  /** Symja's algorithms change the rules for a while, and what they get must not be remembered. */
  private boolean followsUsualRules() {
    return !isTogetherMode() && !isNoSimplifyMode() && !isDisabledTrigRules();
  }

  /** A user's own definitions of a name come first. */
  @Override
  public IExpr evalRules(ISymbol symbol, IAST call) {
    if (!marksHold()) return applyRules(symbol, call);
    if (Settled.is(call)) return F.NIL;
    boolean inOrder = call == normalised;
    IExpr result = applyRules(symbol, call);
    if (inOrder && result.isNIL()) settled.offer(call);
    return result;
  }

  /** The functions in which Lagrangians spend their time, in the forms that models use. */
  private IExpr quickly(ISymbol symbol, IAST call) {
    if (symbol == S.Expand
        && call.size() == 2
        && (call.arg1().isPlusTimesPower() || call.arg1().isList())) {
      return new Multiplication(this).expand(call.arg1());
    }
    boolean replaces = symbol == S.ReplaceAll || symbol == S.ReplaceRepeated;
    return replaces && call.size() == 3 ? substitutions.apply(call) : F.NIL;
  }

  private IExpr applyRules(ISymbol symbol, IAST call) {
    if (symbol == S.List
        && call.size() >= SHORTEST_REMEMBERED
        && remembered.containsKey(call)
        && !isNumericMode()) {
      return F.NIL;
    }
    // Symja would turn a Sequence that is the value of a whole statement into Identity.
    if (call.isAST(S.Sequence)) return F.NIL;
    if (symbol.isBuiltInSymbol() && symbol.getSymbolName().startsWith("Random")) changed();
    // A declaration name == {options} is no equation; Symja would multiply out its formulas to
    // compare.
    if (call.isAST(S.Equal, 3) && call.arg2().isList() && !call.arg1().isList()) return F.NIL;
    IExpr result =
        call.head() == symbol && !isEvalLHSMode() && !call.exists(part -> part.isUnevaluated())
            ? quickly(symbol, call)
            : F.NIL;
    if (result.isNIL()) result = super.evalRules(symbol, call);
    // Symja goes over a value each time that it is used. This spares it the arithmetic.
    if (result.isNIL()
        && (call.isTimes() || call.isPower())
        && !isNumericMode()
        && !isEvalLHSMode()) {
      call.addEvalFlags(IAST.BUILT_IN_EVALED);
    }
    if (result.isPresent() || symbol.isBuiltInSymbol() || isEvalLHSMode()) return result;
    return supplied(symbol, call);
  }

  /** The value that a function of ours gives, or NIL. */
  IExpr supplied(ISymbol symbol, IAST call) {
    try {
      return functions.apply(symbol.getSymbolName(), call);
    } catch (org.matheclipse.core.eval.exception.FlowControlException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new Unwind(e);
    }
  }
}
