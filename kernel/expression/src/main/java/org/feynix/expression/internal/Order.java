package org.feynix.expression.internal;

import java.text.CollationKey;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.matheclipse.core.expression.AbstractAST;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.IntegerSym;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.expression.Symbol;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.IStringX;

/**
 * The order of {@link Settled} formulas in sums and products. It must be Symja's, which sorts what
 * we leave to it. That order is not quite transitive, so no sort of the JDK may be used with it.
 */
@SuppressWarnings("ReferenceEquality") // See Node.
final class Order {
  private static final Map<String, CollationKey> BUILT_IN = new ConcurrentHashMap<>();

  private Order() {}

  static int compare(IExpr a, IExpr b) {
    if (a == b) return 0;
    if (a instanceof AbstractAST call) {
      return b instanceof AbstractAST other ? ofCalls(call, other) : withAtom(call, b);
    }
    if (b instanceof AbstractAST call) return -withAtom(call, a);
    if (a instanceof Symbol first) return b instanceof Symbol second ? ofNames(first, second) : 1;
    if (b instanceof Symbol) return -1;
    return a instanceof IntegerSym first && b instanceof IntegerSym second
        ? Integer.compare(first.intValue(), second.intValue())
        : a.compareTo(b);
  }

  static int ofNames(Symbol a, Symbol b) {
    return key(a).compareTo(key(b));
  }

  private static CollationKey key(Symbol symbol) {
    if (!(symbol instanceof WatchedSymbol own)) {
      return BUILT_IN.computeIfAbsent(symbol.getSymbolName(), Order::collated);
    }
    if (own.sortKey == null) own.sortKey = collated(own.getSymbolName());
    return own.sortKey;
  }

  private static CollationKey collated(String name) {
    return IStringX.US_COLLATOR.getCollationKey(name);
  }

  private static int withAtom(AbstractAST call, IExpr atom) {
    if (!(atom instanceof Symbol)) return 1;
    IExpr head = call.head();
    if (head == S.Times || head == S.Plus) return byLast(call, atom, F.C1);
    return head == S.Power && call.size() == 3 ? byBase(call, atom) : 1;
  }

  /** Products go by their last factors, sums by their last terms, and powers by their bases. */
  private static int ofCalls(AbstractAST a, AbstractAST b) {
    IExpr first = a.head();
    IExpr second = b.head();
    if (first == S.Times) return second == S.Times ? fromTheEnd(a, b) : byLast(a, b, F.C1);
    if (second == S.Times) return -byLast(b, a, F.C1);
    if (first == S.Plus) return second == S.Plus ? fromTheEnd(a, b) : byLast(a, b, F.C0);
    if (second == S.Plus) return -byLast(b, a, F.C0);
    if (first == S.Power || second == S.Power) {
      if ((first == S.Power && a.size() != 3) || (second == S.Power && b.size() != 3)) {
        return a.compareTo(b);
      }
      if (first != second) return first == S.Power ? byBase(a, b) : -byBase(b, a);
    }
    int order = compare(first, second);
    if (order == 0) order = Integer.compare(a.size(), b.size());
    for (int i = 1; order == 0 && i < a.size(); i++) order = compare(a.get(i), b.get(i));
    return order;
  }

  private static int fromTheEnd(AbstractAST a, AbstractAST b) {
    int i = a.size() - 1;
    int j = b.size() - 1;
    for (; i > 0 && j > 0; i--, j--) {
      int order = compare(a.get(i), b.get(j));
      if (order != 0) return order;
    }
    return Integer.compare(i, j);
  }

  private static int byLast(AbstractAST call, IExpr other, IExpr neutral) {
    int order = compare(call.get(call.size() - 1), other);
    if (order == 0) order = compare(call.get(call.size() - 2), neutral);
    return order == 0 ? 1 : order;
  }

  private static int byBase(AbstractAST power, IExpr other) {
    int order = compare(power.get(1), other);
    if (order == 0) order = compare(power.get(2), F.C1);
    return order == 0 ? 1 : order;
  }

  /** Sorts a range by merging, which is quick where it has sorted runs. */
  static void sort(IExpr[] items, int from, int to) {
    if (to - from < 2) return;
    int middle = (from + to) >>> 1;
    sort(items, from, middle);
    sort(items, middle, to);
    if (compare(items[middle - 1], items[middle]) <= 0) return;
    IExpr[] left = new IExpr[middle - from];
    System.arraycopy(items, from, left, 0, left.length);
    for (int i = 0, j = middle, place = from; i < left.length; place++) {
      items[place] = j == to || compare(left[i], items[j]) <= 0 ? left[i++] : items[j++];
    }
  }
}
