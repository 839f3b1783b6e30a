package org.feynix.expression.internal.builtins.core;

import static org.feynix.api.expr.Exprs.bool;
import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.evaluation.Misuse;
import org.feynix.expression.internal.evaluation.Options;
import org.feynix.expression.internal.patterns.Pattern;
import org.feynix.expression.internal.terms.Attribute;
import org.feynix.expression.internal.terms.Infinities;
import org.jspecify.annotations.Nullable;

/** The options, defaults and messages of symbols, and the variables that describe the system. */
final class Settings implements Family {
  @Override
  public String table() {
    return """
    Options: 1-2
    SetOptions: 1-
    OptionValue: 1-4
    FilterRules: 2
    OptionQ: 1
    Default: 1-3
    Format SyntaxInformation General: symbol
    MessageName: 2-3 HoldFirst
    Message: 1- HoldFirst
    Quiet: 1-3 HoldAll
    Check: 2-3 HoldAll
    Assert Off On: HoldAll
    AbsoluteTime SessionTime TimeUsed MemoryInUse MaxMemoryUsed: 0
    $VersionNumber $Version $OperatingSystem $PathnameSeparator $ProcessorCount: symbol value
    $KernelCount $KernelID $Notebooks $FrontEnd: symbol value
    $HistoryLength $MaxExtraPrecision $InputFileName: symbol value Unprotected
    """;
  }

  @Override
  public Expr value(String name) {
    return switch (name) {
      case "$VersionNumber" -> new Real(12);
      case "$Version" -> new Text("12.0, as Feynix reads it");
      case "$OperatingSystem" -> new Text("Unix");
      case "$PathnameSeparator" -> new Text("/");
      case "$ProcessorCount" -> Rational.ONE;
      case "$KernelCount", "$KernelID" -> Rational.ZERO;
      case "$Notebooks" -> Exprs.FALSE;
      case "$HistoryLength" -> Infinities.POSITIVE;
      case "$MaxExtraPrecision" -> new Real(50);
      case "$InputFileName" -> new Text("");
      default -> Exprs.NULL;
    };
  }

  /** When the session first asked for the time. */
  private record Start(long nanoseconds) {}

  @Override
  public @Nullable Expr apply(Call call, Evaluator evaluator) {
    if (call.size() == 0) evaluator.effect();
    return switch (call.headName()) {
      case "Options" ->
          call.size() == 1
              ? options(call.arg(0), evaluator)
              : call("FilterRules", options(call.arg(0), evaluator), call.arg(1));
      case "SetOptions" -> setOptions(call, evaluator);
      case "OptionValue" -> call.size() == 1 ? null : optionValue(call, evaluator);
      case "FilterRules" -> filtered(call, evaluator);
      case "OptionQ" -> bool(call.arg(0).is("List", 0) || Options.isOption(call.arg(0)));
      case "Default" ->
          evaluator.defaultValue(
              call.arg(0).name(),
              call.size() > 1 ? Misuse.integer(call.arg(1)) : 0,
              call.size() > 2 ? Misuse.integer(call.arg(2)) : 0);
      case "MessageName" -> evaluator.property(call.arg(0).name(), call);
      case "Message" -> message(call, evaluator);
      case "Quiet" -> evaluator.messages().quietly(() -> evaluator.evaluate(call.arg(0)));
      case "Check" -> {
        long before = evaluator.messages().count();
        Expr value = evaluator.evaluate(call.arg(0));
        yield evaluator.messages().count() == before ? value : call.arg(1);
      }
      case "Off", "On" -> {
        Set<Expr> off = evaluator.state(Silenced.class, Silenced::new).names;
        if (call.is("Off")) {
          off.addAll(call.args());
        } else {
          call.args().forEach(off::remove);
        }
        yield Exprs.NULL;
      }
      case "Assert" -> Exprs.NULL;
      // Mathematica counts from 1900.
      case "AbsoluteTime" -> new Real(System.currentTimeMillis() / 1e3 + 2_208_988_800L);
      case "SessionTime", "TimeUsed" -> {
        Start start = evaluator.state(Start.class, () -> new Start(System.nanoTime()));
        yield new Real((System.nanoTime() - start.nanoseconds()) / 1e9);
      }
      default ->
          Rational.of(Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
    };
  }

  /** The user's own messages that are switched off. Those of built-in functions cannot be. */
  private static final class Silenced {
    final Set<Expr> names = new HashSet<>();
  }

  private static Expr message(Call call, Evaluator evaluator) {
    Expr name = call.arg(0);
    if (!name.is("MessageName", 2)) throw Misuse.isNot(name, "the name of a message");
    if (evaluator.state(Silenced.class, Silenced::new).names.contains(name)) return Exprs.NULL;
    Expr text = evaluator.evaluate(name);
    if (!(text instanceof Text)) {
      text = evaluator.evaluate(((Call) name).with(0, new Symbol("General")));
    }
    Expr filled =
        text instanceof Text
            ? call("StringForm", call.with(0, text).args())
            : list(call.args().subList(1, call.size()));
    evaluator.warn(
        name.arg(0)
            + "::"
            + name.arg(1).text()
            + ": "
            + evaluator.apply("ToString", filled).text());
    return Exprs.NULL;
  }

  private static Expr options(Expr owner, Evaluator evaluator) {
    if (owner instanceof Call call) return list(call.args().stream().filter(Expr::isRule).toList());
    Expr options = evaluator.property(owner.name(), call("Options", owner));
    if (options == null
        && evaluator.symbols().get(owner.name()).isBuiltin()
        && (evaluator.attributes(owner.name()) & Attribute.PROTECTED) != 0) {
      evaluator.warn("the options of a built-in function such as " + owner + " are not listed");
    }
    if (options != null) return evaluator.evaluate(options);
    List<Expr> defaults = new ArrayList<>();
    for (Map.Entry<String, Expr> entry : evaluator.host().defaults(owner.name()).entrySet()) {
      defaults.add(Exprs.rule(new Symbol(entry.getKey()), entry.getValue()));
    }
    return list(defaults);
  }

  /** A bundle's function does not read {@code Options}, so a call that lacks the option gets it. */
  private static void supply(Expr owner, Expr option, Evaluator evaluator) {
    Symbol given = new Symbol("given$");
    Expr arguments = call("Pattern", given, call("BlankNullSequence"));
    Expr setting =
        Call.of(
            call("Alternatives", new Symbol("Rule"), new Symbol("RuleDelayed")),
            option.arg(0),
            call("Blank"));
    Expr absent = call("FreeQ", list(given), setting, Rational.of(2));
    Assignments.assign(
        call("Condition", Call.of(owner, arguments), absent),
        Call.of(owner, given, option),
        true,
        evaluator);
  }

  private static List<Expr> flat(Expr rules) {
    if (!rules.is("List")) return List.of(rules);
    return rules.args().stream().flatMap(inner -> flat(inner).stream()).toList();
  }

  private static Expr setOptions(Call call, Evaluator evaluator) {
    Expr owner = call.arg(0);
    List<Expr> options = new ArrayList<>(flat(options(owner, evaluator)));
    for (Expr rule : flat(list(call.args().subList(1, call.size())))) {
      if (!rule.isRule()) throw Misuse.isNot(rule, "a rule");
      int at = 0;
      while (at < options.size()
          && Options.find(List.of(options.get(at)), rule.arg(0).text()) == null) {
        at++;
      }
      if (at == options.size()) {
        throw new Misuse(owner + " has no option " + rule.arg(0) + " that can be set in this way");
      }
      options.set(at, rule);
      if (!evaluator.host().defaults(owner.name()).isEmpty()) supply(owner, rule, evaluator);
    }
    Assignments.assign(call("Options", owner), list(options), false, evaluator);
    return list(options);
  }

  private static Expr optionValue(Call call, Evaluator evaluator) {
    Expr name = call.arg(call.size() == 2 ? 1 : 2);
    if (name instanceof Call names && names.is("List")) {
      return names.map(one -> call.with(call.size() == 2 ? 1 : 2, one));
    }
    List<Expr> given = call.size() == 2 ? List.of() : flat(call.arg(1));
    List<Expr> defaults = new ArrayList<>();
    for (Expr source : flat(call.arg(0))) {
      defaults.addAll(source.isRule() ? List.of(source) : flat(options(source, evaluator)));
    }
    for (Expr rule : given) {
      if (rule.isRule() && Options.find(defaults, rule.arg(0).text()) == null) {
        evaluator.warn("OptionValue: " + call.arg(0) + " has no option " + rule.arg(0));
      }
    }
    Expr value = Options.find(given, name.text());
    if (value == null) value = Options.find(defaults, name.text());
    if (value == null) {
      evaluator.warn("OptionValue: " + call.arg(0) + " has no option " + name);
      value = name;
    }
    return call.size() == 4 ? Call.of(call.arg(3), value) : value;
  }

  private static Expr filtered(Call call, Evaluator evaluator) {
    Expr form = call.arg(1);
    Expr keys = form.is("Except", 1) ? form.arg(0) : form;
    Expr any =
        call(
            "Alternatives",
            flat(keys).stream().map(key -> key.isRule() ? key.arg(0) : key).toList());
    Pattern pattern = new Pattern(form.is("Except", 1) ? call("Except", any) : any, evaluator);
    return list(
        flat(call.arg(0)).stream()
            .filter(rule -> rule.isRule() && pattern.matches(rule.arg(0)))
            .toList());
  }
}
