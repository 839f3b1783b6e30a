package org.feynix.expression.internal.builtins.core;

import static org.feynix.api.expr.Exprs.bool;
import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.evaluation.Definition;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.evaluation.Misuse;
import org.feynix.expression.internal.evaluation.SymbolTable;
import org.feynix.expression.internal.patterns.Pattern;
import org.feynix.expression.internal.patterns.Rewrite;
import org.feynix.expression.internal.patterns.RuleTable;
import org.feynix.expression.internal.terms.Attribute;
import org.feynix.expression.internal.terms.Order;
import org.jspecify.annotations.Nullable;

/** Looks at, clears and protects what is known of symbols. */
final class DefinitionFunctions implements Family {
  private static final Map<String, Definition.Kind> LISTS =
      Map.of(
          "OwnValues", Definition.Kind.OWN,
          "DownValues", Definition.Kind.DOWN,
          "UpValues", Definition.Kind.UP,
          "SubValues", Definition.Kind.SUB);

  @Override
  public String table() {
    return """
    Clear ClearAll Remove Protect Unprotect: HoldAll
    Attributes: 1 HoldAll Listable
    SetAttributes ClearAttributes: 2 HoldFirst
    OwnValues DownValues UpValues SubValues: 1 HoldAll options
    ValueQ: 1 HoldAll
    Names: 0-1
    NameQ: 1
    Context: 0-1 HoldFirst
    Save: symbol HoldRest Unprotected
    $Context $ContextPath: symbol value Unprotected
    Constant Flat HoldAll HoldAllComplete HoldFirst HoldRest Listable Locked NHoldAll: symbol
    NHoldFirst NHoldRest NumericFunction OneIdentity Orderless Protected ReadProtected: symbol
    SequenceHold Stub Temporary: symbol
    """;
  }

  @Override
  public Expr value(String name) {
    return name.equals("$Context")
        ? new Text("Global`")
        : list(new Text("System`"), new Text("Global`"));
  }

  @Override
  public @Nullable Expr apply(Call call, Evaluator evaluator) {
    SymbolTable symbols = evaluator.symbols();
    return switch (call.headName()) {
      case "Clear", "ClearAll", "Remove" -> {
        for (String name : names(call.args(), evaluator)) {
          clear(name, !call.is("Clear"), call, evaluator);
        }
        yield Exprs.NULL;
      }
      case "Protect", "Unprotect" -> protect(call, evaluator);
      case "Attributes" -> list(Attribute.names(evaluator.attributes(name(call.arg(0)))));
      case "SetAttributes", "ClearAttributes" -> {
        int given = attributes(call.arg(1));
        for (String name : names(List.of(call.arg(0)), evaluator)) {
          int old = evaluator.attributes(name);
          setAttributes(name, call.is("SetAttributes") ? old | given : old & ~given, evaluator);
        }
        yield Exprs.NULL;
      }
      case "ValueQ" -> bool(hasValue(call.arg(0), evaluator));
      case "Names" ->
          list(
              matching(call.size() == 0 ? "*" : call.arg(0).text(), symbols).stream()
                  .map(Text::new)
                  .toList());
      case "NameQ" -> bool(!matching(call.arg(0).text(), symbols).isEmpty());
      case "Context" ->
          new Text(
              call.size() == 1 && symbols.get(name(call.arg(0))).isBuiltin()
                  ? "System`"
                  : "Global`");
      default ->
          rules(name(call.arg(0)), Objects.requireNonNull(LISTS.get(call.headName())), symbols);
    };
  }

  private static String name(Expr symbol) {
    return symbol instanceof Text text ? text.text() : Misuse.symbolName(symbol);
  }

  private static boolean hasValue(Expr expression, Evaluator evaluator) {
    if (!(expression instanceof Call call)) {
      return !evaluator.evaluate(expression).equals(expression);
    }
    Expr value = evaluator.evaluate(call);
    return !value.equals(call) && !value.equals(call.map(evaluator::evaluate));
  }

  private static Expr rules(String name, Definition.Kind kind, SymbolTable symbols) {
    Definition definition = symbols.get(name);
    RuleTable table = definition.rules(kind);
    List<Expr> rules = new ArrayList<>(table == null ? List.of() : table.asRules());
    Expr value = definition.value();
    if (kind == Definition.Kind.OWN && value != null) {
      rules.add(call("RuleDelayed", call("HoldPattern", new Symbol(name)), value));
    }
    return list(rules);
  }

  /**
   * Carries out {@code Attributes[f] = ...} or {@code DownValues[f] = ...}, if it is one of them.
   */
  static boolean replace(Expr left, Expr value, Evaluator evaluator) {
    if (left.is("Attributes", 1)) {
      setAttributes(name(left.arg(0)), attributes(evaluator.evaluate(value)), evaluator);
      return true;
    }
    Definition.Kind kind = left.args().size() == 1 ? LISTS.get(left.headName()) : null;
    if (kind == null) return false;
    Definition definition = Assignments.writable(name(left.arg(0)), evaluator);
    RuleTable rules = new RuleTable();
    for (Expr rule : evaluator.evaluate(value).items()) {
      if (!rule.isRule()) throw Misuse.isNot(rule, "a rule");
      rules.append(new Rewrite(rule.arg(0), rule.arg(1), evaluator));
    }
    if (kind == Definition.Kind.OWN) evaluator.symbols().setValue(definition, null);
    evaluator.symbols().setRules(definition, kind, rules);
    return true;
  }

  private static int attributes(Expr names) {
    int attributes = 0;
    for (Expr name : names.items()) {
      if (Attribute.named(name.name()) == 0) throw Misuse.isNot(name, "an attribute");
      attributes |= Attribute.named(name.name());
    }
    return attributes;
  }

  private static void setAttributes(String name, int attributes, Evaluator evaluator) {
    Definition definition = evaluator.symbols().get(name);
    if ((definition.attributes() & Attribute.LOCKED) != 0) throw new Misuse(name + " is locked");
    if ((name.equals("Plus") || name.equals("Times"))
        && ((definition.attributes() ^ attributes) & Attribute.OF_MATCHING) != 0) {
      throw new FeynixException(
          name + " cannot lose the attributes Flat, Orderless or OneIdentity");
    }
    evaluator.symbols().setAttributes(definition, attributes);
  }

  private static Expr protect(Call call, Evaluator evaluator) {
    List<Expr> changed = new ArrayList<>();
    for (String name : names(call.args(), evaluator)) {
      int old = evaluator.attributes(name);
      int now = call.is("Protect") ? old | Attribute.PROTECTED : old & ~Attribute.PROTECTED;
      if (now == old) continue;
      setAttributes(name, now, evaluator);
      changed.add(new Text(name));
    }
    return list(changed);
  }

  private static void clear(String name, boolean all, Call call, Evaluator evaluator) {
    SymbolTable symbols = evaluator.symbols();
    Definition definition = symbols.get(name);
    if ((definition.attributes() & Attribute.PROTECTED) != 0) {
      evaluator.warn(call.headName() + ": " + name + " is protected");
      return;
    }
    if (definition.value() != null) symbols.setValue(definition, null);
    for (Definition.Kind kind : LISTS.values()) symbols.setRules(definition, kind, null);
    RuleTable properties = definition.rules(Definition.Kind.PROPERTY);
    if (properties != null && !all) {
      for (Expr rule : properties.asRules()) {
        Expr left = Pattern.core(rule.arg(0));
        if (left.is("N") || left.is("Format")) properties.remove(rule.arg(0));
      }
    }
    symbols.setRules(definition, Definition.Kind.PROPERTY, all ? null : properties);
    if (all && !definition.isBuiltin()) symbols.setAttributes(definition, 0);
  }

  /** The symbols that arguments name: by themselves, in lists, or as strings with wildcards. */
  private static List<String> names(List<Expr> arguments, Evaluator evaluator) {
    List<String> names = new ArrayList<>();
    for (Expr argument : arguments) {
      if (argument.is("List")) {
        names.addAll(names(argument.args(), evaluator));
      } else if (argument instanceof Text text) {
        names.addAll(matching(text.text(), evaluator.symbols()));
      } else if (argument instanceof Symbol symbol) {
        names.add(symbol.name());
      } else {
        evaluator.warn(Misuse.shown(argument) + " is not a symbol, and is left as it is");
      }
    }
    return names;
  }

  private static List<String> matching(String form, SymbolTable symbols) {
    int tick = form.lastIndexOf('`');
    String context = form.substring(0, tick + 1);
    StringBuilder regex = new StringBuilder();
    for (char letter : form.substring(tick + 1).toCharArray()) {
      regex.append(letter == '*' ? ".*" : letter == '@' ? "[^A-Z]+" : "\\Q" + letter + "\\E");
    }
    Predicate<String> fits = java.util.regex.Pattern.compile(regex.toString()).asMatchPredicate();
    List<String> names = new ArrayList<>();
    for (String name : symbols.names()) {
      if (name.isEmpty() || !fits.test(name)) continue;
      // What FeynRules itself defines is not in the user's context.
      boolean system = symbols.get(name).isBuiltin() || name.startsWith("$");
      boolean user = !system && !name.startsWith("FR$");
      if (context.isEmpty()
          || (context.equals("System`")
              ? system
              : user
                  && (context.equals("Global`") || context.equals("`") || !form.endsWith("*")))) {
        names.add(name);
      }
    }
    names.sort(Order::compareNames);
    return names;
  }
}
