package org.feynix.expression.internal;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.stream.Stream;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IASTAppendable;
import org.matheclipse.core.interfaces.IExpr;

/**
 * Takes the rules that cannot match out of a {@code ReplaceAll}. Effective theories apply hundreds
 * of rules to each of thousands of terms, and Symja would prepare and try them all.
 */
final class RuleFilter {
  private final Set<IExpr> present = Collections.newSetFromMap(new IdentityHashMap<>());

  private RuleFilter(IExpr expression) {
    collect(expression);
  }

  /** The same call with fewer rules, or the call itself. */
  static IAST narrowed(IAST call) {
    IExpr given = call.arg2();
    IAST rules = given.isList() ? (IAST) given : F.list(given);
    if (!rules.forAll(rule -> rule.isRuleAST())) return call;
    RuleFilter filter = new RuleFilter(call.arg1());
    IASTAppendable kept = F.ListAlloc();
    for (IExpr rule : rules) {
      if (rule.first().isAST(S.Alternatives) && rule.second().isNumber()) {
        ((IAST) rule.first())
            .forEach(
                alternative -> {
                  if (filter.mayMatch(alternative)) {
                    kept.append(((IAST) rule).setAtCopy(1, alternative));
                  }
                });
      } else if (filter.mayMatch(rule.first())) {
        kept.append(rule);
      }
    }
    return call.setAtCopy(2, kept);
  }

  private void collect(IExpr expression) {
    if (expression instanceof IAST call) {
      for (int i = 0; i < call.size(); i++) collect(call.getRule(i));
    } else if (expression.isSymbol()) {
      present.add(expression);
    }
  }

  /** False only if the pattern literally contains a user's symbol that the expression lacks. */
  private boolean mayMatch(IExpr pattern) {
    if (pattern.isSymbol()) return pattern.isBuiltInSymbol() || present.contains(pattern);
    if (!(pattern instanceof IAST call)) return true;
    if (call.isAST(S.Alternatives)) return call.exists(this::mayMatch);
    // A flat head may be absent around a single argument, and other built-in heads may be patterns.
    boolean literal =
        !call.head().isBuiltInSymbol()
            || Stream.of(S.Times, S.Plus, S.Power, S.Conjugate, S.Re, S.Im, S.Abs)
                .anyMatch(call::isAST);
    return !literal
        || ((call.topHead().hasFlatAttribute() || mayMatch(call.head()))
            && call.forAll(part -> mayMatch(part)));
  }
}
