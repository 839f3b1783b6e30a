package org.feynix.expression.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.generic.Functors;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IASTMutable;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.visit.VisitorReplaceAll;

/**
 * Applies a list of rules as {@code ReplaceAll} does. Effective theories apply hundreds of rules to
 * thousands of terms, so a rule goes to Symja's matcher only where its shape fits. The first rule
 * that matches wins; Symja would prefer those without patterns.
 */
final class Substitution {
  private static final class Rule {
    final int number;
    final IAST written;
    final IExpr shape;
    @Nullable Function<IExpr, IExpr> matcher;

    Rule(int number, IAST written, IExpr shape) {
      this.number = number;
      this.written = written;
      this.shape = shape;
    }
  }

  private IExpr source;
  private final EvalEngine engine;
  private final Map<IExpr, Rule> literal = new HashMap<>();
  private final IdentityHashMap<IExpr, List<Rule>> byHead = new IdentityHashMap<>();
  private final List<Rule> anywhere = new ArrayList<>();
  private boolean hasLiteralCalls;

  private Substitution(IExpr source, IAST rules, EvalEngine engine) {
    this.source = source;
    this.engine = engine;
    for (int i = 1; i < rules.size(); i++) {
      IAST rule = (IAST) rules.get(i);
      if (rule.first().isAST(S.Alternatives) && rule.second().isNumber()) {
        for (IExpr alternative : (IAST) rule.first()) add(i, rule.setAtCopy(1, alternative));
      } else {
        add(i, rule);
      }
    }
  }

  /** The substitution for a rule or a flat list of them. */
  static Optional<Substitution> of(IExpr given, EvalEngine engine) {
    IAST rules = given.isList() ? (IAST) given : F.list(given);
    return rules.forAll(rule -> rule.isRuleAST())
        ? Optional.of(new Substitution(given, rules, engine))
        : Optional.empty();
  }

  /**
   * Whether these are the same rules. They are kept, as the next time they are likely one object.
   */
  boolean isOf(IExpr rules) {
    if (!same(source, rules)) return false;
    source = rules;
    return true;
  }

  @SuppressWarnings("ReferenceEquality") // Symja would compare a part with itself item by item.
  private static boolean same(IExpr a, IExpr b) {
    if (a == b) return true;
    if (!(a instanceof IAST left) || !(b instanceof IAST right) || a.isAssociation()) {
      return a.equals(b);
    }
    if (left.size() != right.size()) return false;
    for (int i = 0; i < left.size(); i++) {
      if (!same(left.get(i), right.get(i))) return false;
    }
    return true;
  }

  private void add(int number, IAST written) {
    Rule rule = new Rule(number, written, Shapes.bare(written.first()));
    if (Shapes.isLiteral(written.first())) {
      literal.putIfAbsent(written.first(), rule);
      hasLiteralCalls |= written.first().isAST();
    } else if (Shapes.needsItsHead(rule.shape)) {
      byHead.computeIfAbsent(rule.shape.head(), head -> new ArrayList<>()).add(rule);
    } else {
      anywhere.add(rule);
    }
  }

  /** The expression with the rules applied, or NIL if none matches anywhere. */
  IExpr apply(IExpr expression) {
    if (!(expression instanceof IAST call)) {
      return expression.isSymbol() || expression.isNumber()
          ? here(expression)
          : bySymja(expression);
    }
    if (call.isAssociation()) return bySymja(call);
    IExpr whole = here(call);
    if (whole.isPresent()) return whole;
    IASTMutable copy = null;
    for (int i = 0; i < call.size(); i++) {
      IExpr part = apply(call.get(i));
      if (part.isNIL()) continue;
      if (copy == null) {
        copy = call.setAtCopy(i, part);
      } else {
        copy.set(i, part);
      }
    }
    return copy == null ? F.NIL : copy;
  }

  /** Blanks and other objects of Symja's have parts that only it can reach. */
  private IExpr bySymja(IExpr expression) {
    return expression.accept(new VisitorReplaceAll(this::here));
  }

  private IExpr here(IExpr expression) {
    boolean isCall = expression instanceof IAST;
    Rule exact =
        literal.isEmpty()
                || (isCall && (!hasLiteralCalls || expression.isPlus() || expression.isTimes()))
            ? null
            : literal.get(expression);
    List<Rule> headed = isCall ? byHead.getOrDefault(expression.head(), List.of()) : List.of();
    int last = exact == null ? Integer.MAX_VALUE : exact.number;
    int i = 0;
    int j = 0;
    while (i < headed.size() || j < anywhere.size()) {
      Rule rule =
          j == anywhere.size()
                  || (i < headed.size() && headed.get(i).number < anywhere.get(j).number)
              ? headed.get(i++)
              : anywhere.get(j++);
      if (rule.number > last) break;
      if (!Shapes.mayMatch(rule.shape, expression)) continue;
      if (rule.matcher == null) rule.matcher = Functors.rules(rule.written, engine);
      IExpr grouped = Shapes.grouped(rule.shape, expression);
      IExpr result = grouped.isPresent() ? rule.matcher.apply(grouped) : F.NIL;
      if (result.isNIL()) result = rule.matcher.apply(expression);
      if (result.isPresent()) return result;
    }
    return exact == null ? F.NIL : exact.written.second();
  }
}
