package org.feynix.expression.internal;

import org.feynix.api.expr.Expr;
import org.jspecify.annotations.Nullable;
import org.matheclipse.core.basic.Config;
import org.matheclipse.core.eval.exception.ASTElementLimitExceeded;
import org.matheclipse.core.expression.AST;
import org.matheclipse.core.expression.AbstractAST;
import org.matheclipse.core.interfaces.IExpr;

/**
 * A call that we build for Symja, with room for what we know about it.
 *
 * <p>Symja's objects have some twenty interfaces each, and Java 17 searches through them in every
 * cast to one and call through one. So the inner loops here test for classes, as {@link
 * AbstractAST}, and compare heads and {@code NIL} by identity.
 */
@SuppressWarnings("ReferenceEquality")
final class Node extends AST {
  private static final long serialVersionUID = 1L;

  /** When it was last found to be {@link Settled}. */
  transient Settled.@Nullable Epoch epoch;

  /** Its conversion, if the {@link Converter} shares it among the expressions that have it. */
  transient @Nullable Expr asLeaf;

  /** Takes over the array, which has the head first. */
  Node(IExpr... parts) {
    checkSize(parts.length - 1L);
    init(parts);
  }

  static void checkSize(long arguments) {
    if (arguments > Config.MAX_AST_SIZE) ASTElementLimitExceeded.throwIt(arguments);
  }

  /** The head and the arguments of a call, in a new array. */
  static IExpr[] parts(AbstractAST call) {
    IExpr[] parts = new IExpr[call.size()];
    for (int i = 0; i < parts.length; i++) parts[i] = call.get(i);
    return parts;
  }

  /** The expression if it is a call of this head, else null. */
  static @Nullable AbstractAST as(IExpr head, IExpr expression) {
    return expression instanceof AbstractAST call && call.head() == head ? call : null;
  }

  /** Equality of formulas, which mostly share their parts. */
  static boolean same(IExpr a, IExpr b) {
    if (a == b) return true;
    if (!(a instanceof AbstractAST left)) return !(b instanceof AbstractAST) && a.equals(b);
    if (!(b instanceof AbstractAST right) || left.size() != right.size()) return false;
    if (left.isAssociation() || right.isAssociation()) return left.equals(right);
    for (int i = 0; i < left.size(); i++) {
      if (!same(left.get(i), right.get(i))) return false;
    }
    return true;
  }

  /** A hash of the parts from one on. Symja's own takes only eight bits of each. */
  static int hash(AbstractAST call, int from) {
    int hash = 0;
    for (int i = from; i < call.size(); i++) hash = hash * 1_000_003 + call.get(i).hashCode();
    return hash;
  }
}
