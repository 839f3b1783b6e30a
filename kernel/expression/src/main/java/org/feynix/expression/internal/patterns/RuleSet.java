package org.feynix.expression.internal.patterns;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.expression.internal.terms.Numbers;
import org.jspecify.annotations.Nullable;

/** Rules of which the first that applies counts, looked up by their left sides or the heads. */
public final class RuleSet {
  private static final int REMEMBERED = 1024;

  /** The patterns whose matching evaluates something. */
  private static final Set<String> EVALUATING =
      Set.of("Condition", "PatternTest", "Optional", "OptionsPattern");

  private record Entry(int place, Rewrite rule) {}

  private final Map<Expr, Entry> exact = new HashMap<>();
  private final Map<String, List<Entry>> byHead = new HashMap<>();
  private final List<Entry> general = new ArrayList<>();

  /** Whether the form of an expression alone tells if a rule applies. */
  private boolean byForm = true;

  /** Some small parts in which no rule applies, by their hashes. The terms of a sum share many. */
  private @Nullable Call @Nullable [] untouched;

  private int visits;

  /** Each rule is a {@code Rule} or a {@code RuleDelayed}. */
  public RuleSet(List<Expr> rules, Context context) {
    for (int place = 0; place < rules.size(); place++) {
      Rewrite rule = new Rewrite(rules.get(place).arg(0), rules.get(place).arg(1), context);
      Entry entry = new Entry(place, rule);
      List<Expr> subjects = rule.subjects();
      byForm &=
          subjects != null
              || !(rule.isConditional()
                  || rule.left().contains(part -> EVALUATING.contains(part.headName())));
      String head = subjects == null ? head(rule.left()) : "";
      if (subjects != null) {
        for (Expr subject : subjects) exact.putIfAbsent(subject, entry);
      } else if (head.isEmpty()) {
        general.add(entry);
        for (List<Entry> entries : byHead.values()) entries.add(entry);
      } else {
        byHead.computeIfAbsent(head, name -> new ArrayList<>(general)).add(entry);
      }
    }
  }

  /** The head of all calls that match a pattern, if nothing else does and there is one. */
  private static String head(Expr pattern) {
    Expr core = Pattern.core(pattern);
    if (Compiler.isConstruct(core) || core.is("Rational")) return "";
    for (Expr argument : core.args()) {
      if (argument.is("Optional")) return "";
    }
    return core.headName();
  }

  /** What the first rule that applies makes of the whole subject; null if none does. */
  public @Nullable Expr apply(Expr subject) {
    Entry found = exact.isEmpty() ? null : exact.get(subject);
    List<Entry> candidates =
        subject instanceof Call call && !byHead.isEmpty()
            ? byHead.getOrDefault(call.headName(), general)
            : general;
    for (int i = 0; i < candidates.size(); i++) {
      Entry candidate = candidates.get(i);
      if (found != null && found.place() < candidate.place()) break;
      Expr result = candidate.rule().apply(subject);
      if (result != null) return result;
    }
    return found == null ? null : found.rule().right();
  }

  /** As {@code ReplaceAll} does. It gives the same object if no rule applies anywhere. */
  @SuppressWarnings("ReferenceEquality") // Parts that stay are shared.
  public Expr replaceAll(Expr expression) {
    @Nullable Call[] known = untouched;
    if (known == null && byForm && ++visits == REMEMBERED) untouched = new Call[REMEMBERED];
    if (known == null
        || !(expression instanceof Call call)
        || call.size() > 4
        || call.is("Times")
        || call.is("Plus")) {
      return replaced(expression);
    }
    int slot = (call.hashCode() * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(REMEMBERED - 1);
    if (known[slot] == call) return call;
    Expr result = replaced(call);
    if (result == call) known[slot] = call;
    return result;
  }

  @SuppressWarnings("ReferenceEquality") // Parts that stay are shared.
  private Expr replaced(Expr expression) {
    Expr replaced = apply(expression);
    if (replaced != null) return replaced;
    if (!(expression instanceof Call call) || Numbers.isNumber(call)) return expression;
    Expr head = replaced(call.head());
    boolean keyed = call.is("Association");
    Expr[] args = null;
    for (int i = 0; i < call.size(); i++) {
      Expr argument = call.arg(i);
      Expr next = keyed && argument.isRule() ? inValue((Call) argument) : replaceAll(argument);
      if (next == argument) continue;
      if (args == null) args = call.toArray();
      args[i] = next;
    }
    if (args != null) return Call.of(head, args);
    return head == call.head() ? call : new Call(head, call.args());
  }

  @SuppressWarnings("ReferenceEquality") // Parts that stay are shared.
  private Expr inValue(Call entry) {
    Expr value = replaceAll(entry.arg(1));
    return value == entry.arg(1) ? entry : entry.with(1, value);
  }
}
