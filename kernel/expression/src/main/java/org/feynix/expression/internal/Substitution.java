package org.feynix.expression.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.AbstractAST;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.expression.Symbol;
import org.matheclipse.core.generic.Functors;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.visit.VisitorReplaceAll;

/**
 * Applies a list of rules as {@code ReplaceAll} does. Effective theories apply hundreds of rules to
 * thousands of terms, so a rule goes to Symja's matcher only where its shape fits. The first rule
 * that matches wins; Symja would prefer those without patterns.
 */
@SuppressWarnings("ReferenceEquality") // See Node.
final class Substitution {
  private static final class Rule {
    final int number;
    final IAST written;
    final IExpr shape;
    @Nullable Predicate<IExpr> fits;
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
    if (!Node.same(source, rules)) return false;
    source = rules;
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
    if (!(expression instanceof AbstractAST call)) {
      return expression instanceof Symbol
              || Settled.isExactNumber(expression)
              || expression.isNumber()
          ? here(expression)
          : bySymja(expression);
    }
    if (call.isAssociation()) return bySymja(call);
    IExpr whole = here(call);
    if (whole != F.NIL) return whole;
    IExpr[] parts = null;
    for (int i = 0; i < call.size(); i++) {
      IExpr part = apply(call.get(i));
      if (part == F.NIL) continue;
      if (parts == null) parts = Node.parts(call);
      parts[i] = part;
    }
    return parts == null ? F.NIL : new Node(parts);
  }

  /** Blanks and other objects of Symja's have parts that only it can reach. */
  private IExpr bySymja(IExpr expression) {
    return expression.accept(new VisitorReplaceAll(this::here));
  }

  private IExpr here(IExpr expression) {
    IExpr head = expression instanceof AbstractAST call ? call.head() : null;
    Rule exact =
        literal.isEmpty()
                || (head != null && (!hasLiteralCalls || head == S.Plus || head == S.Times))
            ? null
            : literal.get(expression);
    List<Rule> headed = head == null ? List.of() : byHead.getOrDefault(head, List.of());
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
      if (rule.fits == null) rule.fits = Shapes.test(rule.shape);
      if (!rule.fits.test(expression)) continue;
      if (rule.matcher == null) rule.matcher = Functors.rules(rule.written, engine);
      IExpr grouped = Shapes.grouped(rule.shape, expression);
      IExpr result = grouped.isPresent() ? rule.matcher.apply(grouped) : F.NIL;
      if (result.isNIL()) result = rule.matcher.apply(expression);
      if (result.isPresent()) return result;
    }
    return exact == null ? F.NIL : exact.written.second();
  }
}
