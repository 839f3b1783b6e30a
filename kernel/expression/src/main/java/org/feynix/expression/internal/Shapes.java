package org.feynix.expression.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.matheclipse.core.expression.AbstractAST;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IASTAppendable;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.IPatternObject;
import org.matheclipse.core.interfaces.ISymbol;

/** Quick tests of a pattern's shape, which never rule out a true match. */
final class Shapes {
  private static final int REORDERING = ISymbol.FLAT | ISymbol.ORDERLESS;

  private Shapes() {}

  /** The pattern without its conditions. */
  static IExpr bare(IExpr pattern) {
    IExpr bare = pattern;
    while (bare.isAST(S.Condition, 3)
        || bare.isAST(S.PatternTest, 3)
        || bare.isAST(S.HoldPattern, 2)) {
      bare = bare.first();
    }
    return bare;
  }

  /** Whether the pattern matches only what equals it. */
  static boolean isLiteral(IExpr pattern) {
    return pattern instanceof IAST call
        ? hasPlainHead(call)
            && (call.topHead().getAttributes() & REORDERING) == 0
            && call.forAll(part -> isLiteral(part))
        : pattern.isSymbol() || pattern.isRational();
  }

  /** Whether the pattern is a call that matches only calls of the same head. */
  static boolean needsItsHead(IExpr pattern) {
    if (!(pattern instanceof IAST call) || !hasPlainHead(call)) return false;
    int fixed = 0;
    for (int i = 1; i < call.size(); i++) {
      IExpr part = call.get(i);
      if (isOptional(part)) return false;
      fixed += isSingle(part) ? 1 : 0;
    }
    return fixed > 1
        || (call.topHead().getAttributes() & (ISymbol.FLAT | ISymbol.ONEIDENTITY)) == 0;
  }

  private static boolean hasPlainHead(IAST call) {
    return call.head() instanceof ISymbol head
        && (head.isBuiltInSymbol()
            ? ((head.getAttributes() & ISymbol.NUMERICFUNCTION) != 0 || head == S.Transpose)
                && head != S.Sqrt
                && head != S.Exp
            : head instanceof WatchedSymbol);
  }

  private static boolean isOptional(IExpr part) {
    IExpr bare = bare(part);
    return bare.isPatternDefault() || bare.isAST(S.Optional);
  }

  /** Whether a part of a pattern stands for exactly one argument, or for several of a flat head. */
  private static boolean isSingle(IExpr part) {
    IExpr bare = bare(part);
    if (bare instanceof IAST call) return hasPlainHead(call);
    return !(bare instanceof IPatternObject)
        || bare.getClass() == org.matheclipse.core.expression.Pattern.class
        || bare.isBlank();
  }

  /** A test that an expression must pass to match the pattern. */
  static Predicate<IExpr> test(IExpr given) {
    IExpr pattern = bare(given);
    if (pattern instanceof WatchedSymbol) return pattern::equals;
    if (!needsItsHead(pattern)) return expression -> true;
    IAST shape = (IAST) pattern;
    IExpr head = shape.head();
    boolean inPlace =
        (shape.topHead().getAttributes() & REORDERING) == 0 && shape.forAll(part -> isSingle(part));
    List<Predicate<IExpr>> parts = new ArrayList<>();
    for (IExpr part : shape) {
      // Any other part may stand for no argument, or for several.
      if (inPlace || (isSingle(part) && !bare(part).head().equals(head))) parts.add(test(part));
    }
    return expression -> {
      AbstractAST call = Node.as(head, expression);
      if (call == null || (inPlace && call.size() != parts.size() + 1)) return false;
      for (int i = 0; i < parts.size(); i++) {
        Predicate<IExpr> part = parts.get(i);
        if (!(inPlace ? part.test(call.get(i + 1)) : holdsForOneOf(part, call))) return false;
      }
      return true;
    };
  }

  /**
   * A chain such as {@code a.b.c} as {@code a.(b.c)}, if the pattern is {@code a.x_}; else NIL.
   * Symja would give the one blank a single link.
   */
  static IExpr grouped(IExpr pattern, IExpr expression) {
    if (!(pattern instanceof IAST shape)
        || !(expression instanceof IAST chain)
        || (shape.topHead().getAttributes() & REORDERING) != ISymbol.FLAT
        || !chain.head().equals(shape.head())
        || chain.size() <= shape.size()
        || shape.count(part -> !part.isFreeOfPatterns()) != 1) {
      return F.NIL;
    }
    int blank = shape.indexOf(part -> !part.isFreeOfPatterns());
    int extra = chain.size() - shape.size();
    IASTAppendable grouped = shape.copyAppendable();
    for (int i = 1; i < shape.size(); i++) {
      if (i != blank && !shape.get(i).equals(chain.get(i < blank ? i : i + extra))) return F.NIL;
    }
    grouped.set(blank, chain.slice(blank, blank + extra + 1));
    return grouped;
  }

  private static boolean holdsForOneOf(Predicate<IExpr> test, AbstractAST call) {
    for (int i = 1; i < call.size(); i++) {
      if (test.test(call.get(i))) return true;
    }
    return false;
  }
}
