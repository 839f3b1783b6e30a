package org.feynix.expression.internal.evaluation;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.feynix.api.FeynixException;
import org.feynix.api.Limit;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.expression.internal.patterns.Context;
import org.feynix.expression.internal.sandbox.Limits;
import org.feynix.expression.internal.terms.Attribute;
import org.feynix.expression.internal.terms.Numbers;
import org.jspecify.annotations.Nullable;

/** Evaluates expressions by the definitions of one session. */
@SuppressWarnings("ReferenceEquality") // What has not changed is the same object.
public final class Evaluator implements Context {
  private static final int SEQUENCE = 1;
  private static final int LIST = 2;
  private static final int NESTED = 4;
  private static final int UNEVALUATED = 8;
  private static final int ASSOCIATION = 16;

  /** The value of a call that takes more steps than this is worth keeping. */
  private static final int COSTLY = 256;

  private static final int LAST_LEVELS = 64;

  private final Set<Symbol> deepSymbols = new HashSet<>();
  private @Nullable Symbol circular;
  private final Host host;
  private final Limits limits;
  private final SymbolTable symbols;
  private final Messages messages;
  private final Application application;
  private final Map<Class<?>, Object> states = new HashMap<>();
  private int depth;
  private int deepest;
  private int mostSteps;
  private int longest;
  private long ticks;

  /** Which kinds of argument the last call of {@link #arguments} has met. */
  private int met;

  public Evaluator(Host host, Map<String, Builtin> builtins) {
    this.host = host;
    limits = host.limits();
    symbols = new SymbolTable(builtins);
    messages = new Messages(host);
    application = new Application(this);
    refresh();
  }

  /** Takes up what may have changed outside: the limits, and the functions of bundles. */
  public void refresh() {
    deepest = limits.asInt(Limit.RECURSION);
    mostSteps = limits.steps();
    longest = limits.asInt(Limit.TERMS);
    application.forgetFunctions();
    symbols.invalidate();
  }

  /** Returns to the definitions of a snapshot, and forgets what built-in functions have kept. */
  public void restart(SymbolTable.Snapshot start) {
    for (String name : symbols.writtenSince(0)) symbols.restore(name, start);
    states.clear();
  }

  public Host host() {
    return host;
  }

  public SymbolTable symbols() {
    return symbols;
  }

  public Messages messages() {
    return messages;
  }

  /** What built-in functions keep for this session under a class. */
  public <T> T state(Class<T> key, Supplier<T> initial) {
    effect();
    Object state = states.get(key);
    if (state == null) {
      state = initial.get();
      states.put(key, state);
    }
    return key.cast(state);
  }

  /** Says that the call being evaluated does, or depends on, more than definitions tell. */
  public void effect() {
    symbols.results.effects++;
  }

  /** Warns the user, unless this is inside {@code Quiet}. */
  public void warn(String message) {
    effect();
    messages.warn(message);
  }

  /** Takes note that a statement's value is not used. A branch that was never decided is lost. */
  public void discard(Expr value) {
    if (!(value instanceof Call call) || call.size() < 2) return;
    if (call.is("If") || call.is("Which")) {
      warn(
          Misuse.shown(call.arg(0))
              + " is neither True nor False, so no branch of this "
              + call.headName()
              + " runs");
    }
  }

  @Override
  public void checkpoint() {
    limits.checkpoint();
  }

  /** Refuses a sum or list of so many elements, if they are too many. Call it before making one. */
  public void checkSize(double size) {
    if (size > longest) throw limits.tooLong();
  }

  /** Ends a loop whose end is not known, if this step of it is one too many. */
  public void checkStep(long step) {
    if (step > mostSteps) throw limits.endless();
    if ((++ticks & 0x3ff) == 0) limits.checkpoint();
  }

  /** The value of {@code function[args]}. */
  public Expr apply(Expr function, Expr... args) {
    return evaluate(Call.of(function, args));
  }

  /** The value of {@code name[args]}. */
  public Expr apply(String name, Expr... args) {
    return apply(new Symbol(name), args);
  }

  /** Whether the value of an expression is True. */
  public boolean isTrue(Expr condition) {
    return evaluate(condition).equals(Exprs.TRUE);
  }

  @Override
  public Expr consult(Expr condition) {
    symbols.consulting++;
    try {
      return evaluate(condition);
    } finally {
      symbols.consulting--;
    }
  }

  @Override
  public int attributes(String name) {
    Definition definition = symbols.find(name);
    return definition == null ? 0 : definition.attributes;
  }

  @Override
  public int syntaxVersion() {
    return symbols.syntaxVersion();
  }

  /**
   * What the user has assigned to a call such as {@code N[x]} or {@code Options[f]}, unevaluated.
   */
  public @Nullable Expr property(String owner, Expr call) {
    Definition definition = symbols.find(owner);
    return definition == null || definition.properties == null
        ? null
        : definition.properties.apply(call);
  }

  @Override
  public @Nullable Expr defaultValue(String head, int position, int count) {
    if (head.equals("Plus")) return Rational.ZERO;
    if (head.equals("Times") || (head.equals("Power") && position == 2)) return Rational.ONE;
    List<Expr> args = List.of(new Symbol(head), Rational.of(position), Rational.of(count));
    for (int size = 3; size > 0; size--) {
      Expr value = property(head, Exprs.call("Default", args.subList(0, size)));
      if (value != null) return evaluate(value);
    }
    return null;
  }

  @Override
  public boolean isNumeric(Expr expression) {
    if (Numbers.isNumber(expression)) return true;
    Definition definition = symbols.find(expression.name());
    if (definition == null) return false;
    if (definition.properties != null) {
      Expr declared = definition.properties.apply(Exprs.call("NumericQ", expression));
      if (declared != null) return isTrue(declared);
    }
    if (!(expression instanceof Call call)) {
      return definition.builtin != null && definition.builtin.numeric;
    }
    if ((definition.attributes & Attribute.NUMERIC_FUNCTION) == 0) return false;
    for (int i = call.size() - 1; i >= 0; i--) {
      if (!isNumeric(call.arg(i))) return false;
    }
    return true;
  }

  /** The value of an expression. */
  public Expr evaluate(Expr expression) {
    if (expression instanceof Call call) return call.memo() == symbols.stamp ? call : nested(call);
    if (!(expression instanceof Symbol symbol)) return expression;
    Definition definition = symbols.find(symbol.name());
    if (definition == null) return symbol;
    Expr value = definition.own == null ? null : definition.own.apply(symbol);
    if (value == null) value = definition.value;
    if (value == null || value.equals(symbol)) {
      definition.seen = symbols.stamp;
      return symbol;
    }
    if (symbols.consulting > definition.born) definition.seen = symbols.stamp;
    if (depth > deepest - LAST_LEVELS) return nearLimit(symbol, value);
    if (!(value instanceof Symbol)) return returned(evaluate(value));
    depth++;
    try {
      return evaluate(value);
    } finally {
      depth--;
    }
  }

  /**
   * Names the definition, if it is in use already when the last levels that are allowed run out.
   */
  private Expr nearLimit(Symbol symbol, Expr value) {
    if (++depth > deepest) throw tooDeep();
    boolean first = deepSymbols.add(symbol);
    Symbol outer = circular;
    if (!first) circular = symbol;
    try {
      return returned(evaluate(value));
    } finally {
      if (first) deepSymbols.remove(symbol);
      circular = outer;
      depth--;
    }
  }

  /** The value of a definition's body or of a statement, which a {@code Return} has ended. */
  public static Expr returned(Expr value) {
    if (!(value instanceof Call call) || call.size() > 1 || !call.is("Return")) return value;
    return call.size() == 0 ? Exprs.NULL : call.arg(0);
  }

  private FeynixException tooDeep() {
    depth--;
    return circular == null
        ? limits.tooDeep()
        : limits.tooDeep("the definition of " + circular.stem());
  }

  private Expr nested(Call call) {
    if (++depth > deepest) throw tooDeep();
    try {
      Results results = symbols.results;
      if (Results.isCostly(call)) return results.of(call, symbols, this::rewrite);
      long begun = ticks;
      long effects = results.effects;
      Expr value = rewrite(call);
      if (ticks - begun > COSTLY && effects == results.effects && value != call) {
        // Any note would say that the arguments of such a call are in order.
        if ((attributes(call.headName()) & Attribute.ORDERLESS) == 0 && !call.is("Power")) {
          Results.noteCostly(call);
        }
      }
      return value;
    } catch (Jump jump) {
      return jump.returnFrom(call);
    } finally {
      depth--;
    }
  }

  /** Applies definitions until none applies. A call in tail position takes no stack. */
  private Expr rewrite(Call start) {
    Call call = start;
    boolean returns = false;
    boolean repeated = false;
    for (int step = 0; ; step++) {
      checkStep(step);
      Object stamp = symbols.stamp;
      Expr head = call.head();
      Definition definition = head instanceof Symbol symbol ? symbols.find(symbol.name()) : null;
      if (definition == null || definition.value != null || definition.own != null) {
        head = evaluate(head);
        definition = head instanceof Symbol symbol ? symbols.find(symbol.name()) : null;
      } else if (symbols.consulting > definition.born) {
        definition.seen = stamp;
      }
      int attributes = definition != null ? definition.attributes : Application.attributes(head);
      call = arguments(call, head, attributes);
      int kinds = met;
      boolean current = stamp == symbols.stamp;
      if (kinds != 0) {
        if ((kinds & SEQUENCE) != 0 && (attributes & Attribute.SEQUENCE_HOLD) == 0) {
          call = Threading.spliced(call, "Sequence");
          kinds = kinds(call);
        }
        if ((kinds & NESTED) != 0 && (attributes & Attribute.FLAT) != 0) {
          call = Threading.spliced(call, call.headName());
          kinds = kinds(call);
        }
      }
      if (call.size() > longest) throw limits.tooLong();
      if ((attributes & Attribute.ORDERLESS) != 0
          && (definition == null || !definition.arithmetic)) {
        call = Threading.sorted(call);
      }
      Expr next;
      application.byUser = false;
      if ((kinds & (LIST | ASSOCIATION)) != 0 && (attributes & Attribute.LISTABLE) != 0) {
        next = application.threaded(call, definition);
      } else {
        next =
            application.apply(
                (kinds & UNEVALUATED) != 0 ? bare(call) : call, definition, attributes);
        returns |= next != null && application.byUser;
      }
      if (next == null) {
        // An argument may have changed what an earlier one relies on.
        if (!current && !repeated && (attributes & Attribute.HOLD_REST) == 0) {
          repeated = true;
          continue;
        }
        if (stamp == symbols.stamp) mark(call, definition);
        return returns ? returned(call) : call;
      }
      if (!(next instanceof Call further) || further.memo() == symbols.stamp) {
        return returns ? returned(evaluate(next)) : evaluate(next);
      }
      call = further;
    }
  }

  private void mark(Call call, @Nullable Definition definition) {
    if (definition != null) {
      definition.seen = symbols.stamp;
      // Any mark would say that a sum or product is in normal form.
      if (definition.blocking) return;
    }
    call.memo(symbols.stamp);
  }

  /** The call on a head with those arguments evaluated that it does not hold. */
  private Call arguments(Call call, Expr head, int attributes) {
    if ((attributes & Attribute.HOLD_COMPLETE) != 0) {
      met = 0;
      return head == call.head() ? call : new Call(head, call.args());
    }
    String name = head instanceof Symbol symbol ? symbol.name() : "";
    Expr[] args = null;
    int kinds = 0;
    for (int i = 0; i < call.size(); i++) {
      Expr argument = call.arg(i);
      boolean held = (attributes & (i == 0 ? Attribute.HOLD_FIRST : Attribute.HOLD_REST)) != 0;
      Expr value =
          !held || (argument instanceof Call inner && inner.is("Evaluate"))
              ? evaluate(argument)
              : argument;
      if (value != argument) {
        if (args == null) args = call.toArray();
        args[i] = value;
      }
      if (value instanceof Call inner) {
        int kind = kind(inner, name);
        // Only a wrapper that was written there keeps an argument from being evaluated.
        kinds |= value == argument ? kind : kind & ~UNEVALUATED;
      }
    }
    met = kinds;
    if (args != null) return Call.of(head, args);
    return head == call.head() ? call : new Call(head, call.args());
  }

  private static int kind(Call argument, String head) {
    String name = argument.headName();
    int kind =
        switch (name) {
          case "Sequence" -> SEQUENCE;
          case "List" -> LIST;
          case "Association" -> ASSOCIATION;
          case "Unevaluated" -> UNEVALUATED;
          default -> 0;
        };
    return name.equals(head) ? kind | NESTED : kind;
  }

  private static int kinds(Call call) {
    int kinds = 0;
    for (int i = 0; i < call.size(); i++) {
      if (call.arg(i) instanceof Call inner) kinds |= kind(inner, call.headName());
    }
    return kinds;
  }

  private static Call bare(Call call) {
    return call.map(argument -> argument.is("Unevaluated", 1) ? argument.arg(0) : argument);
  }
}
