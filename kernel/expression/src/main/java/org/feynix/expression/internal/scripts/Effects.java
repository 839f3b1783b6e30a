package org.feynix.expression.internal.scripts;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.LanguageFunction;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.evaluation.Definition;
import org.feynix.expression.internal.patterns.Pattern;
import org.feynix.expression.internal.patterns.RuleTable;
import org.feynix.expression.internal.terms.Attribute;
import org.feynix.expression.internal.terms.Terms;

/**
 * What code may do when it is evaluated, as far as its text and the present definitions of all that
 * it names can tell. It errs towards more.
 */
final class Effects {
  /** The built-in functions that change their first argument. */
  static final Set<String> UPDATES =
      words(
          """
          Set SetDelayed TagSet TagSetDelayed Unset TagUnset AddTo SubtractFrom TimesBy DivideBy
          AppendTo PrependTo ApplyTo AssociateTo KeyDropFrom Increment Decrement PreIncrement
          PreDecrement SetAttributes ClearAttributes SetOptions\
          """);

  private static final Set<String> CLEARS = words("Clear ClearAll Remove");
  private static final Set<String> UP_SETS = words("UpSet UpSetDelayed");
  private static final Set<String> SCOPES = words("Module Block With InheritedBlock");
  private static final Set<String> RULES = words("RuleDelayed SetDelayed UpSetDelayed");

  /** The other built-in functions that do more than give a value, or run code that is not seen. */
  private static final Set<String> ACTIONS =
      words(
          """
          Protect Unprotect Begin BeginPackage End EndPackage Off On Message Throw Echo EchoFunction
          EchoLabel ToExpression Symbol SeedRandom Random RandomReal RandomComplex RandomInteger
          RandomChoice RandomSample RandomVariate Sow\
          """);

  /** The names around a part of the code: local variables, and those that stand for arguments. */
  private record Scope(String owner, Set<String> locals, Set<String> parameters) {
    boolean hides(String name) {
      return locals.contains(name) || parameters.contains(name);
    }
  }

  /** The symbols that it may assign to, and {@link LanguageFunction#MODEL}. */
  final Set<String> assigned = new LinkedHashSet<>();

  /** The symbols whose definitions assign to themselves, to remember a value. */
  final Set<String> remembering = new HashSet<>();

  /** All global names and all strings that it reaches. */
  final Set<String> names = new HashSet<>();

  final Set<String> strings = new HashSet<>();

  /** Whether it assigns to a symbol that is only known once it runs. */
  boolean indirect;

  /** Whether it may define a function, whose effects then come with each call. */
  boolean defers;

  /** The single values that it sets on the side, as {@code Vertices["name"]}. */
  final Set<Expr> kept = new LinkedHashSet<>();

  private final Set<String> held = new HashSet<>();
  private final Set<String> seen = new HashSet<>();
  private final Deque<String> open = new ArrayDeque<>();
  private final Stage stage;
  private boolean acts;

  private Effects(Stage stage) {
    this.stage = stage;
  }

  private static Set<String> words(String text) {
    return Set.of(text.split("\\s+"));
  }

  static Effects of(Expr code, Stage stage) {
    Effects effects = new Effects(stage);
    effects.visit(code, new Scope("", Set.of(), Set.of()));
    if (effects.indirect) effects.holdAllInSight(code);
    effects.follow();
    if (effects.names.contains("ToExpression")) {
      for (String text : List.copyOf(effects.strings)) {
        if (!Scraps.hasAssignment(text)) continue;
        effects.indirect = true;
        effects.assigned.addAll(Scraps.assigned(text));
      }
    }
    if (effects.indirect) effects.assigned.addAll(effects.held);
    effects.defers = code.contains(part -> part.is("SetDelayed") || part.is("Function"));
    return effects;
  }

  /** As in {@code Set @@@ rules}, where any variable or left side of a rule may be meant. */
  private void holdAllInSight(Expr code) {
    code.replace(
        part -> {
          if (part.isRule()) held.add(Terms.root(part.arg(0)));
          Expr value = part instanceof Symbol ? definition(part.name()).value() : null;
          if (value != null && held.add(part.name())) holdAllInSight(value);
          return Optional.empty();
        });
  }

  /** The effects that a text which cannot be parsed was meant to have. */
  static Effects ofScrap(String text, Stage stage) {
    Effects effects = new Effects(stage);
    Scraps.names(text).forEach(effects::reach);
    effects.follow();
    effects.assigned.addAll(Scraps.assigned(text));
    effects.strings.addAll(Scraps.strings(text));
    effects.defers = Scraps.hasFunction(text);
    return effects;
  }

  /** Whether it only computes a value. */
  boolean isPure() {
    return !acts && !indirect && assigned.isEmpty();
  }

  /** Whether it changes no more than symbols. */
  boolean onlyAssigns() {
    return !acts && !indirect && !assigned.contains(LanguageFunction.MODEL);
  }

  private Definition definition(String name) {
    return stage.evaluator().symbols().get(name);
  }

  private void reach(String name) {
    if (seen.add(name)) open.add(name);
  }

  private void follow() {
    while (!open.isEmpty()) {
      String name = open.remove();
      names.add(name);
      acts |= ACTIONS.contains(name);
      LanguageFunction function = stage.lookUp(name).orElse(null);
      if (function != null) {
        acts |= !function.isPure(name);
        assigned.addAll(function.assigns(name));
        if (function.defaults(name).get("Output") instanceof Text file) strings.add(file.text());
      }
      Definition definition = definition(name);
      Scope scope = new Scope(name, Set.of(), Set.of());
      Expr value = definition.value();
      if (value != null) visit(value, scope);
      for (Definition.Kind kind : Definition.Kind.values()) {
        RuleTable rules = definition.rules(kind);
        if (rules != null) rules.asRules().forEach(rule -> visit(rule, scope));
      }
    }
  }

  private void visit(Expr code, Scope scope) {
    if (code instanceof Text text) strings.add(text.text());
    if (code instanceof Symbol symbol && !scope.hides(symbol.name())) {
      indirect |= isAssignment(symbol.name());
      reach(symbol.name());
    }
    if (!(code instanceof Call call)) return;
    String head = call.headName();
    if (head.equals("FeynmanRules")) {
      for (Expr option : call.args()) {
        if (option.isRule() && option.arg(0).isSymbol("Name") && option.arg(1) instanceof Text) {
          kept.add(Exprs.call("Vertices", option.arg(1)));
        }
      }
    }
    if (isAssignment(head)) {
      targets(call).forEach(target -> assign(target, scope));
    } else if (loadsNoDefinitions(call)) {
      acts = true;
      if (!fileName(call).endsWith("`")) assigned.addAll(List.of("UV$vertlist", "R2$vertlist"));
    } else {
      visit(call.head(), scope);
      if (!head.isEmpty() && holdsForUser(head)) {
        for (Expr argument : call.args()) {
          if (!scope.hides(argument.name())) held.add(argument.name());
        }
      }
    }
    Scope inner = within(call, scope);
    for (int i = 0; i < call.size(); i++) {
      // The old value of x plays no part in x = value.
      boolean replaced = i == 0 && call.is("Set") && call.arg(0) instanceof Symbol;
      if (!replaced) visit(call.arg(i), inner);
    }
  }

  private static boolean isAssignment(String name) {
    return UPDATES.contains(name) || CLEARS.contains(name) || UP_SETS.contains(name);
  }

  private boolean holdsForUser(String name) {
    Definition definition = definition(name);
    return !definition.isBuiltin()
        && (definition.attributes() & (Attribute.HOLD_FIRST | Attribute.HOLD_REST)) != 0;
  }

  /**
   * A package has a context of its own, and the format .nlo holds lists of counterterms that an
   * exporter must be given by name. Neither changes a model or its Lagrangian.
   */
  private static boolean loadsNoDefinitions(Call call) {
    return (call.is("Get") || call.is("Needs")) && fileName(call).matches("(?s).*(`|\\.nlo)");
  }

  /** The string in which the first argument ends. */
  private static String fileName(Call call) {
    Expr end = call.size() == 0 ? call.head() : call.arg(0);
    while (!end.args().isEmpty()) end = end.arg(end.args().size() - 1);
    return end instanceof Text name ? name.text() : "";
  }

  private static List<Expr> targets(Call assignment) {
    if (CLEARS.contains(assignment.headName()) || assignment.size() == 0) return assignment.args();
    return UP_SETS.contains(assignment.headName())
        ? Pattern.core(assignment.arg(0)).args()
        : List.of(assignment.arg(0));
  }

  private void assign(Expr left, Scope scope) {
    Expr target = Pattern.core(left);
    if (target.is("List")) {
      target.args().forEach(item -> assign(item, scope));
      return;
    }
    String name = Terms.root(target);
    if (scope.locals().contains(name)) return;
    if (name.isEmpty()
        || scope.parameters().contains(name)
        || name.equals("Evaluate")
        || name.startsWith("Slot")) {
      indirect = true;
    } else if (name.equals(scope.owner())) {
      remembering.add(name);
    } else if ((definition(name).attributes() & Attribute.PROTECTED) == 0) {
      assigned.add(name);
      if (name.equals(ModelScope.DEFINITIONS)) assigned.add(LanguageFunction.MODEL);
    } else {
      acts = true;
      // As in x[[1]] or Options[f]. A message or a format is no part of a value.
      boolean owned = !target.args().isEmpty() && !target.is("MessageName") && !target.is("Format");
      if (owned && !Terms.root(target.arg(0)).isEmpty()) assign(target.arg(0), scope);
    }
  }

  private static Scope within(Call call, Scope scope) {
    if (call.size() < 2) return scope;
    String head = call.headName();
    Set<String> fresh = new HashSet<>();
    if (SCOPES.contains(head) || head.equals("Function")) {
      for (Expr item : call.arg(0).items()) {
        fresh.add(item.args().isEmpty() ? item.name() : item.arg(0).name());
      }
    } else if (RULES.contains(head)) {
      call.arg(0)
          .replace(
              part -> {
                if (part.is("Pattern", 2)) fresh.add(part.arg(0).name());
                return Optional.empty();
              });
    }
    if (fresh.isEmpty()) return scope;
    Set<String> locals = new HashSet<>(scope.locals());
    Set<String> parameters = new HashSet<>(scope.parameters());
    (SCOPES.contains(head) ? locals : parameters).addAll(fresh);
    (SCOPES.contains(head) ? parameters : locals).removeAll(fresh);
    return new Scope(scope.owner(), locals, parameters);
  }
}
