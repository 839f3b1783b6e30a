package org.feynix.expression.internal.patterns;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Symbol;
import org.feynix.expression.internal.terms.Attribute;
import org.feynix.expression.internal.terms.Runs;
import org.feynix.expression.internal.terms.Substitution;
import org.feynix.expression.internal.terms.Terms;
import org.jspecify.annotations.Nullable;

/** A rule or a definition: a pattern, and what to put for that which matches it. */
public final class Rewrite {
  private static final Symbol UNFIT = new Symbol("Unfit$");

  private final Expr left;
  private final Expr right;
  private final Context context;
  private final Pattern pattern;

  /** The conditions after the right side, and what is left of that. */
  private final List<Expr> conditions = new ArrayList<>(0);

  private final Expr body;

  /** Whether the body has a condition on its own locals, and so must be evaluated to tell. */
  private final boolean guarded;

  /** Whether a part of a Flat call can match although the whole does not. */
  private final boolean needsParts;

  public Rewrite(Expr left, Expr right, Context context) {
    this.left = left;
    this.right = right;
    this.context = context;
    pattern = new Pattern(left, context);
    Expr options = left instanceof Call ? optionsOwner(left) : null;
    Expr rest = options == null ? right : withOptions(right, options);
    for (; rest.is("Condition", 2); rest = rest.arg(0)) conditions.add(rest.arg(1));
    Expr checking = guard(rest, false, true);
    guarded = checking != null;
    body = checking == null ? rest : checking;
    needsParts = isConditional() || !absorbs(left);
  }

  public Expr left() {
    return left;
  }

  public Expr right() {
    return right;
  }

  /** Whether the right side has a condition. */
  public boolean isConditional() {
    return guarded || !conditions.isEmpty();
  }

  /** The left side with the conditions of the right one. */
  Expr signature() {
    Expr signature = left;
    for (Expr condition : conditions) signature = call("Condition", signature, condition);
    if (!guarded) return signature;
    Expr guard = body.replace(part -> part.is("Fit$") ? Optional.of(Exprs.NULL) : Optional.empty());
    return call("Condition", signature, guard);
  }

  /** The one expression that this rule applies to, if it always does and there is no other. */
  @Nullable Expr only() {
    Expr bare = left.is("HoldPattern", 1) ? left.arg(0) : left;
    return !isConditional() && matchesOnlyItself(bare) ? bare : null;
  }

  /** All that this rule applies to, if it always does and they can be listed. */
  @Nullable List<Expr> subjects() {
    if (!left.is("Alternatives")) {
      Expr only = only();
      return only == null ? null : List.of(only);
    }
    return !isConditional() && left.args().stream().allMatch(this::matchesOnlyItself)
        ? left.args()
        : null;
  }

  private boolean matchesOnlyItself(Expr bare) {
    return (!(bare instanceof Call) || (context.attributes(bare.name()) & Attribute.FLAT) == 0)
        && Compiler.isExact(bare, context);
  }

  /** What the rule makes of a subject, not evaluated yet; null if it does not apply. */
  public @Nullable Expr apply(Expr subject) {
    if (!pattern.admits(subject)) return null;
    @Nullable Expr[] result = {null};
    pattern.search(
        subject,
        needsParts,
        match -> {
          result[0] = result(match);
          return result[0] != null;
        });
    return result[0];
  }

  /** Adds what the rule makes of a subject for each way that it matches, up to a total. */
  public void applyInAllWays(Expr subject, List<Expr> results, int most) {
    if (results.size() >= most || !pattern.admits(subject)) return;
    pattern.search(
        subject,
        false,
        match -> {
          Expr result = result(match);
          if (result != null) results.add(result);
          return results.size() >= most;
        });
  }

  private @Nullable Expr result(Match match) {
    @Nullable Expr[] values = match.values;
    // A variable of an alternative that was not chosen stands for nothing.
    for (int i = 0; i < values.length; i++) {
      if (values[i] != null) continue;
      values = values.clone();
      values[i] = Runs.EMPTY;
    }
    for (Expr condition : conditions) {
      Expr filled = Substitution.ofPatterns(condition, match.names, values);
      if (!context.consult(filled).equals(Exprs.TRUE)) return null;
    }
    Expr result = Substitution.ofPatterns(body, match.names, values);
    if (guarded) {
      result = context.consult(result);
      if (result.equals(UNFIT)) return null;
      if (result.is("Fit$", 1)) result = result.arg(0);
    }
    Call whole = match.partOf;
    if (whole == null) return result;
    List<Expr> all = new ArrayList<>(match.before);
    all.add(result);
    all.addAll(match.after);
    return new Call(whole.head(), all);
  }

  /**
   * For a body that ends in a condition within a Module, With or Block: one that gives {@code
   * Unfit$} if that fails. A value that needs no Block comes back unevaluated, in {@code Fit$}.
   */
  private static @Nullable Expr guard(Expr body, boolean scoped, boolean held) {
    if (!(body instanceof Call call) || call.size() == 0) return null;
    int last = call.size() - 1;
    if (call.is("RuleCondition")) {
      return call("If", last == 0 ? Exprs.TRUE : call.arg(1), call.arg(0), UNFIT, UNFIT);
    }
    if (call.is("Condition", 2) && scoped) {
      Expr inner = guard(call.arg(0), true, held);
      Expr value = inner != null ? inner : held ? call("Fit$", call.arg(0)) : call.arg(0);
      return call("If", call.arg(1), value, UNFIT, UNFIT);
    }
    boolean scope = last > 0 && (call.is("Module") || call.is("With") || call.is("Block"));
    if (!scope && !(scoped && call.is("CompoundExpression"))) return null;
    Expr inner = guard(call.arg(last), true, held && !call.is("Block"));
    return inner == null ? null : call.with(last, inner);
  }

  /** Whether an Orderless pattern has a free variable that takes whatever the others leave. */
  private boolean absorbs(Expr whole) {
    Expr core = whole.is("HoldPattern", 1) ? whole.arg(0) : whole;
    if ((context.attributes(core.headName()) & Attribute.ORDERLESS) == 0) return false;
    for (Expr argument : core.args()) {
      Expr inner = argument.is("Optional", 1) ? argument.arg(0) : argument;
      Expr blank = inner.is("Pattern", 2) ? inner.arg(1) : inner;
      boolean free =
          blank.is("Blank", 0) || blank.is("BlankSequence", 0) || blank.is("BlankNullSequence", 0);
      if (free && (blank.equals(inner) || occurrences(core, inner.arg(0)) == 1)) return true;
    }
    return false;
  }

  private static int occurrences(Expr expression, Expr symbol) {
    if (!(expression instanceof Call call)) return expression.equals(symbol) ? 1 : 0;
    int count = occurrences(call.head(), symbol);
    for (Expr argument : call.args()) count += occurrences(argument, symbol);
    return count;
  }

  /** Whose options an OptionsPattern in the pattern takes its defaults from, if there is one. */
  private static @Nullable Expr optionsOwner(Expr pattern) {
    if (!(pattern instanceof Call call)) return null;
    for (int i = call.size() - 1; i >= 0; i--) {
      Expr core = Pattern.core(call.arg(i));
      if (core.is("OptionsPattern") && !Compiler.isConstruct(call)) {
        return core.args().isEmpty() ? new Symbol(Terms.root(call)) : core.arg(0);
      }
      Expr owner = optionsOwner(call.arg(i));
      if (owner != null) return owner;
    }
    return optionsOwner(call.head());
  }

  /** Tells each OptionValue which options were given. A rule inside with its own keeps them. */
  private static Expr withOptions(Expr body, Expr owner) {
    if (!(body instanceof Call call)) return body;
    if ((call.isRule() || call.is("SetDelayed", 2)) && optionsOwner(call.arg(0)) != null) {
      return body;
    }
    Call inner =
        new Call(
            withOptions(call.head(), owner), call.map(part -> withOptions(part, owner)).args());
    if (!inner.is("OptionValue", 1) && !inner.is("OptionValue", 2)) return inner;
    return call(
        "OptionValue",
        inner.size() == 1 ? owner : inner.arg(0),
        list(new Symbol(Compiler.OPTIONS)),
        inner.arg(inner.size() - 1));
  }
}
