package org.feynix.expression.internal;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.matheclipse.core.eval.exception.TimeoutException;
import org.matheclipse.core.expression.AbstractAST;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.expression.Symbol;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.ISymbol;

/**
 * Evaluates exact formulas past Symja's loop: sums, products, functions of numbers, and calls of
 * names without definitions. Whatever has another kind of argument goes to Symja.
 */
@SuppressWarnings("ReferenceEquality") // See Node.
final class Shortcut {
  private static final int MOST_KNOWN = 1 << 16;
  private static final int CHAINING = ISymbol.FLAT | ISymbol.ONEIDENTITY;

  private record Key(AbstractAST call, int hash) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that && hash == that.hash && Node.same(call, that.call);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private final Engine engine;
  private final Settled settled;
  private final Products products;
  private final Sums sums;
  private Map<Key, IExpr> known = new HashMap<>();
  private Settled.@Nullable Epoch epoch;
  private boolean arithmeticRedefined;

  Shortcut(Engine engine, Settled settled) {
    this.engine = engine;
    this.settled = settled;
    this.products = new Products(this, settled);
    this.sums = new Sums(this, settled);
  }

  boolean applies(AbstractAST call) {
    if (!(call.head() instanceof Symbol head) || !settled.isPlainHead(head)) return false;
    int attributes = head.getAttributes();
    if (head instanceof WatchedSymbol) return attributes == 0 || attributes == CHAINING;
    if ((attributes & ISymbol.HOLDALL) != 0) return false;
    // A float makes Symja evaluate the other arguments numerically.
    for (int i = 1; i < call.size(); i++) {
      IExpr part = call.get(i);
      boolean exact =
          part instanceof AbstractAST || part instanceof Symbol || Settled.isExactNumber(part);
      if (!exact) return false;
    }
    return true;
  }

  /** The value of any expression; the same object if nothing changes. */
  IExpr value(IExpr expression) {
    if (settled.holdsFor(expression)) return expression;
    if (!(expression instanceof AbstractAST call) || !applies(call)) {
      return engine.evaluate(expression);
    }
    IExpr next;
    engine.incRecursionCounter();
    try {
      next = step(call);
    } finally {
      engine.decRecursionCounter();
    }
    if (next == F.NIL) return Settled.is(call) ? call : engine.bySymja(call);
    return settled.holdsFor(next) ? next : engine.evaluate(next);
  }

  /**
   * What a call to which the shortcut {@link #applies} becomes. After NIL its arguments are values,
   * and it is either settled or left to Symja.
   */
  IExpr step(AbstractAST given) {
    if (Thread.currentThread().isInterrupted()) throw TimeoutException.TIMED_OUT;
    IExpr[] parts = null;
    for (int i = 1; i < given.size(); i++) {
      IExpr part = given.get(i);
      IExpr value = Node.as(S.Unevaluated, part) != null ? part : value(part);
      if (value == part) continue;
      if (parts == null) parts = Node.parts(given);
      parts[i] = value;
    }
    AbstractAST call = parts == null ? given : new Node(parts);
    IExpr result = settled.holdsForArguments(call) && applies(call) ? combined(call) : F.NIL;
    if (result == F.NIL || result == call) return call == given ? F.NIL : call;
    // A rule that gives back what it was given must be seen to have ended.
    if (call != given || !Node.same(result, call)) return result;
    if (Settled.is(result)) settled.offer(call);
    return F.NIL;
  }

  private IExpr combined(AbstractAST call) {
    IExpr head = call.head();
    if (head instanceof WatchedSymbol name) {
      if (name.getAttributes() == CHAINING && !isFlatChain(call)) return F.NIL;
      IExpr value = engine.supplied(name, call);
      if (value == F.NIL) settled.offer(call);
      return value;
    }
    renew();
    if (head != S.Times && head != S.Plus) return bySymja(call);
    if (arithmeticRedefined || call.size() < 3) return F.NIL;
    return head == S.Times ? products.evaluate(call) : sums.evaluate(call);
  }

  private static boolean isFlatChain(AbstractAST chain) {
    for (int i = 1; i < chain.size(); i++) {
      if (Node.as(chain.head(), chain.get(i)) != null) return false;
    }
    return chain.size() > 2;
  }

  /** Each new rule begins an epoch, and a model may have some for sums and products. */
  private void renew() {
    if (epoch == settled.epoch()) return;
    epoch = settled.epoch();
    if (!known.isEmpty()) known = new HashMap<>();
    arithmeticRedefined = hasRules(S.Times) || hasRules(S.Plus);
  }

  private static boolean hasRules(ISymbol function) {
    return function.containsRules() && !function.getRulesData().definition().isEmpty();
  }

  /** The value of a built-in function of settled arguments. Symja is asked once for each. */
  IExpr bySymja(AbstractAST call) {
    renew();
    Key key = new Key(call, Node.hash(call, 0));
    IExpr value = known.get(key);
    if (value != null) return value;
    long before = engine.changes();
    // Symja sorts arguments in place, and the key must stay as it is.
    value = engine.bySymja(new Node(Node.parts(call)));
    if (settled.holdsFor(value) && engine.changes() == before) {
      if (known.size() == MOST_KNOWN) known = new HashMap<>();
      known.put(key, value);
    }
    return value;
  }
}
