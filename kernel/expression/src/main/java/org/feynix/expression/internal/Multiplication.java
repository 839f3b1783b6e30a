package org.feynix.expression.internal;

import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IASTAppendable;
import org.matheclipse.core.interfaces.IExpr;

/** {@code Expand}: multiplies out products and positive powers of sums, and leaves all else. */
record Multiplication(EvalEngine engine) {
  /** The expanded value; a product of roots may give a new sum, so this goes on until none does. */
  IExpr expand(IExpr expression) {
    if (expression.isList()) return ((IAST) expression).map(item -> expand(item), 1);
    IExpr current = expression;
    while (isOpen(current)) current = engine.evaluate(once(current));
    return current;
  }

  private static boolean isOpen(IExpr expression) {
    if (expression.isPlus()) return ((IAST) expression).exists(term -> isOpen(term));
    if (expression.isTimes()) {
      return ((IAST) expression).exists(factor -> factor.isPlus() || isOpen(factor));
    }
    return expression.isPower()
        && expression.base().isPlus()
        && expression.exponent().isInteger()
        && expression.exponent().isPositive();
  }

  private IExpr once(IExpr expression) {
    if (!isOpen(expression)) return expression;
    if (expression.isPlus()) {
      IASTAppendable sum = F.PlusAlloc(expression.size());
      for (IExpr term : (IAST) expression) sum.appendArgs(summands(once(term)));
      return sum;
    }
    if (expression.isPower()) {
      IExpr base = expand(expression.base());
      IExpr raised = base;
      for (IExpr left = expression.exponent(); !left.isOne(); left = left.dec()) {
        raised = engine.evaluate(product(raised, base));
      }
      return raised;
    }
    IASTAppendable plain = F.TimesAlloc(expression.size());
    IExpr sums = F.NIL;
    int count = 0;
    for (IExpr factor : (IAST) expression) {
      if (!factor.isPlus() && !isOpen(factor)) {
        plain.append(factor);
      } else if (count++ == 0) {
        sums = once(factor);
      } else {
        // Equal terms merge before they are multiplied again.
        sums = product(count > 2 ? engine.evaluate(sums) : sums, once(factor));
      }
    }
    return plain.argSize() == 0 ? sums : product(plain, sums);
  }

  private static IAST summands(IExpr sum) {
    return sum.isAST(S.Plus) ? (IAST) sum : F.list(sum);
  }

  private static IAST product(IExpr left, IExpr right) {
    IAST first = summands(left);
    IAST second = summands(right);
    IASTAppendable sum =
        F.PlusAlloc(
            (int) Math.min(Integer.MAX_VALUE - 1L, (long) first.argSize() * second.argSize()));
    for (IExpr a : first) {
      for (IExpr b : second) {
        IASTAppendable term = F.TimesAlloc(Math.max(1, a.size()) + Math.max(1, b.size()));
        term.appendArgs(a.isAST(S.Times) ? (IAST) a : F.list(a));
        term.appendArgs(b.isAST(S.Times) ? (IAST) b : F.list(b));
        sum.append(term);
      }
    }
    return sum;
  }
}
