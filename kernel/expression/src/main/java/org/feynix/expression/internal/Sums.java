package org.feynix.expression.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.matheclipse.core.expression.AbstractAST;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;

/** Evaluates sums with exact coefficients: merges the terms that differ only in them, and sorts. */
@SuppressWarnings("ReferenceEquality") // See Node.
record Sums(Shortcut shortcut, Settled settled) {
  /** In a longer sum, nothing looks for identities such as sin² + cos² = 1. */
  private static final int LONGEST_SIMPLIFIED = 100;

  /** A term, which equals those that differ in the coefficient. */
  private static final class Term {
    final IExpr written;

    /** Its factors are those from {@code from} on. */
    final AbstractAST product;

    final int from;
    final int hash;
    IExpr coefficient;
    boolean merged;

    Term(IExpr written) {
      AbstractAST given = Node.as(S.Times, written);
      this.written = written;
      product = given == null ? new Node(S.Times, written) : given;
      IExpr first = product.get(1);
      from =
          first instanceof AbstractAST || first instanceof WatchedSymbol || !first.isNumber()
              ? 1
              : 2;
      coefficient = from == 2 ? first : F.C1;
      hash = Node.hash(product, from);
    }

    boolean hasSpecialFunction() {
      for (int i = from; i < product.size(); i++) {
        IExpr factor = product.get(i);
        if (!Products.isPlain(factor) && !(factor.isPower() && factor.first().isNumber())) {
          return true;
        }
      }
      return false;
    }

    Node withCoefficient() {
      IExpr[] parts = new IExpr[product.size() - from + 2];
      parts[0] = S.Times;
      parts[1] = coefficient;
      for (int i = 2; i < parts.length; i++) parts[i] = product.get(from + i - 2);
      return new Node(parts);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      if (!(other instanceof Term that)
          || product.size() - from != that.product.size() - that.from) {
        return false;
      }
      for (int i = from; i < product.size(); i++) {
        if (!Node.same(product.get(i), that.product.get(i - from + that.from))) return false;
      }
      return true;
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  /** What a sum of settled terms becomes; NIL if it is left to Symja. */
  IExpr evaluate(AbstractAST sum) {
    List<Term> terms = new ArrayList<>(sum.size());
    Map<Term, Term> known = new HashMap<>(sum.size() * 4 / 3 + 1);
    for (int i = 1; i < sum.size(); i++) {
      AbstractAST inner = Node.as(S.Plus, sum.get(i));
      if (inner == null && !add(sum.get(i), terms, known)) return F.NIL;
      for (int j = 1; inner != null && j < inner.size(); j++) {
        if (!add(inner.get(j), terms, known)) return F.NIL;
      }
    }
    IExpr[] parts = new IExpr[terms.size() + 1];
    parts[0] = S.Plus;
    int size = 1;
    int special = 0;
    boolean again = false;
    for (Term term : terms) {
      if (term.coefficient != F.C1 && term.coefficient.isZero()) continue;
      IExpr value = term.merged ? shortcut.value(term.withCoefficient()) : term.written;
      // A new coefficient may combine with a root, or multiply a sum out.
      again |= term.merged && (Node.as(S.Plus, value) != null || !new Term(value).equals(term));
      if (terms.size() <= LONGEST_SIMPLIFIED && term.hasSpecialFunction()) special++;
      parts[size++] = value;
    }
    if (size < 3) return size == 1 ? F.C0 : parts[1];
    Node result = new Node(size == parts.length ? parts : Arrays.copyOf(parts, size));
    if (again || !settled.holdsForArguments(result)) return result;
    return sorted(Node.parts(result), special > 1);
  }

  private IExpr sorted(IExpr[] parts, boolean mayObeyIdentity) {
    Order.sort(parts, 1, parts.length);
    Node sum = new Node(parts);
    if (mayObeyIdentity) return shortcut.bySymja(sum);
    sum.addEvalFlags(IAST.IS_FLATTENED | IAST.IS_SORTED);
    settled.mark(sum);
    return sum;
  }

  /** False for a term with a float. */
  private static boolean add(IExpr written, List<Term> terms, Map<Term, Term> known) {
    Term term = new Term(written);
    if (!Settled.isExactNumber(term.coefficient)) return false;
    Term like = known.putIfAbsent(term, term);
    if (like == null) return terms.add(term);
    like.coefficient = Products.lowest(like.coefficient.plus(term.coefficient));
    like.merged = true;
    return true;
  }
}
