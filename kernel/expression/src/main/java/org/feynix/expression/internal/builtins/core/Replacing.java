package org.feynix.expression.internal.builtins.core;

import static org.feynix.api.expr.Exprs.bool;
import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.evaluation.Misuse;
import org.feynix.expression.internal.evaluation.Options;
import org.feynix.expression.internal.patterns.Pattern;
import org.feynix.expression.internal.patterns.Rewrite;
import org.feynix.expression.internal.patterns.RuleSet;
import org.feynix.expression.internal.terms.Infinities;

/** Rules and patterns, and the functions that apply them to a whole expression. */
public final class Replacing implements Family {
  /** So many lists of rules are kept ready. */
  private static final int MOST_KEPT = 256;

  private static final class Ready {
    final Map<Expr, RuleSet> sets = new HashMap<>();
    int version;
  }

  @Override
  public String table() {
    return """
    ReplaceAll: 2 curried
    ReplaceRepeated: 2 curried options
    ReplaceList: 2-3 curried
    MatchQ: 2 curried
    Dispatch: 1
    Rule: symbol SequenceHold
    RuleDelayed: symbol HoldRest SequenceHold
    Pattern: symbol HoldFirst
    PatternTest: symbol HoldRest
    Condition HoldPattern Literal RuleCondition: symbol HoldAll
    Blank BlankSequence BlankNullSequence Optional Alternatives Except Repeated: symbol
    RepeatedNull PatternSequence OrderlessPatternSequence KeyValuePattern OptionsPattern: symbol
    Verbatim Longest Shortest Integer Real String: symbol
    Fit$: symbol HoldAllComplete
    """;
  }

  /** A rule, or a list or an association of rules, ready to be applied. */
  public static RuleSet rules(Expr given, Evaluator evaluator) {
    Ready ready = evaluator.state(Ready.class, Ready::new);
    if (ready.version != evaluator.syntaxVersion() || ready.sets.size() > MOST_KEPT) {
      ready.sets.clear();
      ready.version = evaluator.syntaxVersion();
    }
    // It is put back under this very object, which is then found without comparing any rule.
    RuleSet set = ready.sets.remove(given);
    if (set == null) {
      List<Expr> rules = new ArrayList<>();
      collect(given, rules, evaluator);
      set = new RuleSet(rules, evaluator);
    }
    ready.sets.put(given, set);
    return set;
  }

  /** Whether these are several lists of rules, each of which gives a result of its own. */
  public static boolean areAlternatives(Expr given) {
    if (!given.is("List") || given.args().isEmpty()) return false;
    for (Expr element : given.args()) {
      if (!element.is("List")) return false;
    }
    return true;
  }

  private static void collect(Expr given, List<Expr> rules, Evaluator evaluator) {
    if (given.is("Association")) {
      for (Expr entry : given.args()) {
        if (!entry.isRule()) throw Misuse.isNot(entry, "a rule");
        rules.add(
            ((Call) entry)
                .with(
                    0,
                    Pattern.isLiteral(entry.arg(0))
                        ? entry.arg(0)
                        : call("Verbatim", entry.arg(0))));
      }
      return;
    }
    for (Expr rule : given.is("List") ? given.args() : List.of(given)) {
      if (!rule.isRule()) throw Misuse.isNot(rule, "a rule, so nothing is replaced");
      rules.add(rule);
      if (!rule.arg(0).contains(Replacing::isValue)) continue;
      Expr plain = withPlainIndices(rule.arg(0), evaluator);
      if (!plain.equals(rule.arg(0))) rules.add(((Call) rule).with(0, plain));
    }
  }

  /**
   * FeynRules writes a component as {@code M[Index[Gen, 1], Index[Gen, 2]]} and Feynix as {@code
   * M[1, 2]}, so a rule for the first is also one for the second.
   */
  private static Expr withPlainIndices(Expr pattern, Evaluator evaluator) {
    if (!(pattern instanceof Call call)) return pattern;
    boolean tensor = !evaluator.symbols().get(call.name()).isBuiltin();
    return call.map(
        part -> tensor && isValue(part) ? part.arg(1) : withPlainIndices(part, evaluator));
  }

  private static boolean isValue(Expr index) {
    return index.is("Index", 2) && index.arg(1).intValue().isPresent();
  }

  @Override
  public Expr apply(Call call, Evaluator evaluator) {
    if (call.is("Dispatch")) return call.arg(0);
    Expr subject = call.arg(0);
    Expr given = call.arg(1);
    if (call.is("MatchQ")) return bool(new Pattern(given, evaluator).matches(subject));
    if (areAlternatives(given)) return ((Call) given).map(rules -> call.with(1, rules));
    return switch (call.headName()) {
      case "ReplaceAll" -> rules(given, evaluator).replaceAll(subject);
      case "ReplaceRepeated" -> repeatedly(call, evaluator);
      default -> {
        boolean all = call.size() == 2 || call.arg(2).equals(Infinities.POSITIVE);
        int most = all ? Integer.MAX_VALUE : Misuse.integer(call.arg(2));
        List<Expr> rules = new ArrayList<>();
        collect(given, rules, evaluator);
        List<Expr> results = new ArrayList<>();
        for (Expr rule : rules) {
          new Rewrite(rule.arg(0), rule.arg(1), evaluator).applyInAllWays(subject, results, most);
        }
        yield list(results);
      }
    };
  }

  private static Expr repeatedly(Call call, Evaluator evaluator) {
    Expr bound = Options.of(call, 2, "MaxIterations").get("MaxIterations");
    int most = bound == null ? Integer.MAX_VALUE : bound.intValue().orElse(Integer.MAX_VALUE);
    RuleSet rules = rules(call.arg(1), evaluator);
    Expr current = call.arg(0);
    for (int step = 0; step < most; step++) {
      // A pass over the whole counts as much as several steps of a loop.
      evaluator.checkStep(16L * step);
      Expr next = evaluator.evaluate(rules.replaceAll(current));
      if (next.equals(current)) return next;
      current = next;
    }
    evaluator.warn("ReplaceRepeated: stopped after " + most + " passes");
    return current;
  }
}
