package org.feynix.expression.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.AbstractAST;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;

/** {@code Expand}: multiplies out products and positive powers of sums, and leaves all else. */
@SuppressWarnings("ReferenceEquality") // See Node.
record Multiplication(EvalEngine engine) {
  /** The expanded value; a product of roots may give a new sum, so this goes on until none does. */
  IExpr expand(IExpr expression) {
    if (expression.isList()) return ((IAST) expression).map(item -> expand(item), 1);
    IExpr current = expression;
    while (isOpen(current)) current = evaluated(once(current));
    return current;
  }

  private static boolean isOpen(IExpr expression) {
    if (!(expression instanceof AbstractAST call)) return false;
    IExpr head = call.head();
    if (head == S.Power) {
      return call.size() == 3
          && isSum(call.get(1))
          && call.get(2).isInteger()
          && call.get(2).isPositive();
    }
    for (int i = 1; (head == S.Plus || head == S.Times) && i < call.size(); i++) {
      if ((head == S.Times && isSum(call.get(i))) || isOpen(call.get(i))) return true;
    }
    return false;
  }

  private static boolean isSum(IExpr expression) {
    return expression instanceof AbstractAST call && call.head() == S.Plus && call.size() > 2;
  }

  private IExpr evaluated(List<IExpr> terms) {
    return engine.evaluate(call(S.Plus, terms));
  }

  private static Node call(IExpr head, List<IExpr> arguments) {
    Object[] given = arguments.toArray();
    IExpr[] parts = new IExpr[given.length + 1];
    parts[0] = head;
    System.arraycopy(given, 0, parts, 1, given.length);
    return new Node(parts);
  }

  /** The terms, not yet evaluated. */
  private List<IExpr> once(IExpr expression) {
    if (!isOpen(expression)) return summands(expression);
    AbstractAST call = (AbstractAST) expression;
    List<IExpr> terms = new ArrayList<>();
    if (call.head() == S.Plus) {
      for (int i = 1; i < call.size(); i++) {
        terms.addAll(once(call.get(i)));
        Node.checkSize(terms.size());
      }
    } else if (call.head() == S.Power) {
      List<IExpr> base = summands(expand(call.get(1)));
      terms = base;
      for (IExpr left = call.get(2); !left.isOne(); left = left.dec()) {
        terms = summands(evaluated(product(terms, base)));
      }
    } else {
      List<IExpr> plain = new ArrayList<>();
      int count = 0;
      for (int i = 1; i < call.size(); i++) {
        IExpr factor = call.get(i);
        if (!isSum(factor) && !isOpen(factor)) {
          plain.add(factor);
        } else if (count++ == 0) {
          terms = once(factor);
        } else {
          // Equal terms merge before they are multiplied again.
          terms = product(count > 2 ? summands(evaluated(terms)) : terms, once(factor));
        }
      }
      if (!plain.isEmpty()) terms = product(List.of(call(S.Times, plain)), terms);
    }
    return terms;
  }

  private static List<IExpr> summands(IExpr expression) {
    AbstractAST call = Node.as(S.Plus, expression);
    return call == null
        ? List.of(expression)
        : Arrays.asList(Node.parts(call)).subList(1, call.size());
  }

  private static List<IExpr> product(List<IExpr> left, List<IExpr> right) {
    Node.checkSize((long) left.size() * right.size());
    List<IExpr> terms = new ArrayList<>(left.size() * right.size());
    for (IExpr a : left) {
      for (IExpr b : right) terms.add(joined(a, b));
    }
    return terms;
  }

  private static Node joined(IExpr a, IExpr b) {
    AbstractAST left = Node.as(S.Times, a);
    AbstractAST right = Node.as(S.Times, b);
    int first = left == null ? 1 : left.size() - 1;
    IExpr[] parts = new IExpr[first + (right == null ? 2 : right.size())];
    parts[0] = S.Times;
    for (int i = 1; i <= first; i++) parts[i] = left == null ? a : left.get(i);
    for (int i = first + 1; i < parts.length; i++) {
      parts[i] = right == null ? b : right.get(i - first);
    }
    return new Node(parts);
  }
}
