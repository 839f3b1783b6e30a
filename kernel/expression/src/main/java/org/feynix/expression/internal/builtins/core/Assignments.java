package org.feynix.expression.internal.builtins.core;

import static org.feynix.api.expr.Exprs.call;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.expression.internal.evaluation.Definition;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.evaluation.Misuse;
import org.feynix.expression.internal.patterns.Pattern;
import org.feynix.expression.internal.patterns.Rewrite;
import org.feynix.expression.internal.patterns.RuleTable;
import org.feynix.expression.internal.terms.Attribute;
import org.feynix.expression.internal.terms.Order;
import org.feynix.expression.internal.terms.Terms;
import org.jspecify.annotations.Nullable;

/** {@code =}, {@code :=} and their like: finds the symbol that a definition belongs to. */
final class Assignments implements Family {
  /** What is assigned to a call of one of these belongs to the symbol in its first argument. */
  private static final Set<String> PROPERTIES =
      Set.of("N", "NumericQ", "Default", "Options", "MessageName", "Format", "SyntaxInformation");

  @Override
  public String table() {
    return """
    Set UpSet: 2 HoldFirst SequenceHold
    SetDelayed UpSetDelayed: 2 HoldAll SequenceHold
    TagSet TagSetDelayed: 3 HoldAll SequenceHold
    Unset: 1 HoldFirst Listable
    TagUnset: 2 HoldAll
    """;
  }

  @Override
  public Expr apply(Call call, Evaluator evaluator) {
    String name = call.headName();
    boolean delayed = name.endsWith("Delayed");
    Expr last = call.arg(call.size() - 1);
    Expr value = name.equals("TagSet") ? evaluator.evaluate(last) : last;
    try {
      switch (name) {
        case "Set", "SetDelayed" -> assign(call.arg(0), value, delayed, evaluator);
        case "Unset" -> assign(last, null, false, evaluator);
        case "UpSet", "UpSetDelayed" -> up(prepared(call.arg(0), evaluator), value, evaluator);
        default ->
            tagged(
                Misuse.symbolName(call.arg(0)),
                prepared(call.arg(1), evaluator),
                name.equals("TagUnset") ? null : value,
                evaluator);
      }
    } catch (Misuse misuse) {
      evaluator.warn(name + ": " + misuse.getMessage() + "; the assignment has no effect");
      return delayed || name.endsWith("Unset") ? Terms.FAILED : value;
    }
    return delayed || name.endsWith("Unset") ? Exprs.NULL : value;
  }

  /** Makes a definition or, without a value, removes it. */
  static void assign(Expr left, @Nullable Expr value, boolean delayed, Evaluator evaluator) {
    if (left instanceof Symbol symbol
        && (value == null || !delayed || !isConditional(value, evaluator))) {
      Definition definition = writable(symbol.name(), evaluator);
      evaluator.symbols().setValue(definition, value);
      if (value == null) evaluator.symbols().setRules(definition, Definition.Kind.OWN, null);
    } else if (left.is("List") && value != null) {
      if (!value.is("List", left.args().size())) {
        throw new Misuse(Misuse.shown(left) + " and " + Misuse.shown(value) + " differ in shape");
      }
      for (int i = 0; i < left.args().size(); i++) {
        assign(left.arg(i), value.arg(i), delayed, evaluator);
      }
    } else if (left.is("Part") && !left.args().isEmpty()) {
      Updates.setPart((Call) left, value, evaluator);
    } else if (!Updates.setEntry(left, value, delayed, evaluator)) {
      define(prepared(left, evaluator), value, evaluator);
    }
  }

  private static boolean isConditional(Expr value, Evaluator evaluator) {
    return value instanceof Call && new Rewrite(Exprs.NULL, value, evaluator).isConditional();
  }

  /** The definition of a symbol that is not protected. */
  static Definition writable(String name, Evaluator evaluator) {
    Definition definition = evaluator.symbols().get(name);
    if ((definition.attributes() & Attribute.PROTECTED) != 0) {
      throw new Misuse(name + (definition.isBuiltin() ? " is built in and" : " is") + " protected");
    }
    return definition;
  }

  /** A left side with its head and arguments evaluated, but not itself. */
  static Expr prepared(Expr left, Evaluator evaluator) {
    if (!(left instanceof Call call) || call.is("HoldPattern", 1)) return left;
    if (call.is("Condition", 2) || call.is("PatternTest", 2)) {
      return call.with(0, prepared(call.arg(0), evaluator));
    }
    if (call.is("Pattern", 2)) return call.with(1, prepared(call.arg(1), evaluator));
    Expr head = evaluator.evaluate(call.head());
    String name = head instanceof Symbol symbol ? symbol.name() : "";
    int attributes = evaluator.attributes(name);
    List<Expr> args = new ArrayList<>();
    for (int i = 0; i < call.size(); i++) {
      Expr argument = call.arg(i);
      boolean held = (attributes & (i == 0 ? Attribute.HOLD_FIRST : Attribute.HOLD_REST)) != 0;
      if (i == 0 && (name.equals("Format") || name.equals("N"))) {
        argument = prepared(argument, evaluator);
      } else if (!held || argument.is("Evaluate")) {
        argument = evaluator.evaluate(argument);
      }
      if ((argument.is("Sequence") && (attributes & Attribute.SEQUENCE_HOLD) == 0)
          || (argument.is(name) && (attributes & Attribute.FLAT) != 0)) {
        args.addAll(argument.args());
      } else {
        args.add(argument.is("Unevaluated", 1) && !held ? argument.arg(0) : argument);
      }
    }
    if ((attributes & Attribute.ORDERLESS) != 0) args.sort(Order.CANONICAL);
    Call result = new Call(head, args);
    // These never survive evaluation, so a definition is for what they become.
    return result.is("Sqrt", 1) || result.is("Exp", 1) ? asPower(result) : result;
  }

  private static Expr asPower(Call call) {
    return call.is("Sqrt")
        ? Call.of(Terms.POWER, call.arg(0), Rational.HALF)
        : Call.of(Terms.POWER, Terms.E, call.arg(0));
  }

  private static void define(Expr left, @Nullable Expr value, Evaluator evaluator) {
    Expr core = Pattern.core(left);
    if (value != null && DefinitionFunctions.replace(core, value, evaluator)) return;
    if (PROPERTIES.contains(core.headName()) && !core.args().isEmpty()) {
      String owner = owner(core.arg(0));
      if (owner.isEmpty()) throw new Misuse(Misuse.shown(core.arg(0)) + " names no symbol");
      // The messages and options of a protected symbol can be set, as in Mathematica.
      if (!core.is("MessageName") && !core.is("Options")) writable(owner, evaluator);
      store(evaluator.symbols().get(owner), Definition.Kind.PROPERTY, left, value, evaluator);
      return;
    }
    String owner = Terms.isAtom(core) && !(core instanceof Symbol) ? "" : owner(core);
    if (owner.isEmpty()) throw new Misuse(Misuse.shown(left) + " cannot be assigned to");
    Definition definition;
    try {
      definition = writable(owner, evaluator);
    } catch (Misuse misuse) {
      if (core instanceof Symbol) throw misuse;
      throw new Misuse("in " + Misuse.shown(left) + ", " + misuse.getMessage());
    }
    store(definition, kind(core), left, value, evaluator);
  }

  private static Definition.Kind kind(Expr core) {
    if (!(core instanceof Call call)) return Definition.Kind.OWN;
    if (call.is("Blank", 1)) return Definition.Kind.DOWN;
    Expr head = Pattern.core(call.head());
    return head instanceof Symbol || head.is("Verbatim", 1)
        ? Definition.Kind.DOWN
        : Definition.Kind.SUB;
  }

  /** The symbol by which whatever matches a pattern is looked up, or "". */
  private static String owner(Expr pattern) {
    Expr core = Pattern.core(pattern);
    if (!(core instanceof Call call)) return core.name();
    return switch (call.headName()) {
      case "Blank", "BlankSequence", "BlankNullSequence", "Verbatim", "Optional", "Repeated" ->
          call.size() == 0 ? "" : owner(call.arg(0));
      default -> owner(call.head());
    };
  }

  private static void up(Expr left, Expr value, Evaluator evaluator) {
    Set<String> owners = new LinkedHashSet<>();
    for (Expr argument : Pattern.core(left).args()) owners.add(owner(argument));
    owners.remove("");
    if (owners.isEmpty()) throw new Misuse(Misuse.shown(left) + " has no symbol as an argument");
    List<String> open = new ArrayList<>(owners);
    open.removeIf(owner -> (evaluator.attributes(owner) & Attribute.PROTECTED) != 0);
    if (open.isEmpty()) writable(owners.iterator().next(), evaluator);
    for (String owner : open) tagged(owner, left, value, evaluator);
  }

  private static void tagged(String tag, Expr left, @Nullable Expr value, Evaluator evaluator) {
    Expr core = Pattern.core(left);
    boolean property = PROPERTIES.contains(core.headName()) && !core.args().isEmpty();
    if (owner(property ? core.arg(0) : core).equals(tag)) {
      define(left, value, evaluator);
      return;
    }
    for (Expr argument : core.args()) {
      Expr inner = Pattern.core(argument);
      List<Expr> choices = inner.is("Alternatives") ? inner.args() : List.of(inner);
      for (Expr choice : choices) {
        // x^n_. also stands for x itself.
        boolean optional = choice.args().size() == 2 && choice.arg(1).is("Optional");
        if (owner(choice).equals(tag) || (optional && owner(choice.arg(0)).equals(tag))) {
          store(writable(tag, evaluator), Definition.Kind.UP, left, value, evaluator);
          return;
        }
      }
    }
    throw new Misuse(tag + " is not in " + Misuse.shown(left) + ", or lies too deep in it");
  }

  private static void store(
      Definition definition,
      Definition.Kind kind,
      Expr left,
      @Nullable Expr value,
      Evaluator evaluator) {
    if (value != null) {
      evaluator.symbols().add(definition, kind, new Rewrite(left, value, evaluator));
      return;
    }
    RuleTable rules = definition.rules(kind);
    if (rules == null || !rules.remove(left)) {
      throw new Misuse("there is no definition of " + Misuse.shown(left));
    }
    evaluator.symbols().setRules(definition, kind, rules);
  }
}
