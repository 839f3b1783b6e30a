package org.feynix.expression.internal.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * Puts values for names. The local variables of a {@code Module}, {@code With}, {@code Function} or
 * rule inside are renamed, by a dollar sign, so that they cannot capture a symbol of a value.
 */
@SuppressWarnings("ReferenceEquality") // Parts that stay are shared.
public final class Substitution {
  private final String[] names;
  private final @Nullable Expr[] values;
  private final boolean shadowed;

  /** The entries below this one only rename. */
  private final int firstValue;

  /** How often a value was put in; shared with the substitutions of inner scopes. */
  private final int[] uses;

  private Substitution(
      String[] names, @Nullable Expr[] values, boolean shadowed, int firstValue, int[] uses) {
    this.names = names;
    this.values = values;
    this.shadowed = shadowed;
    this.firstValue = firstValue;
    this.uses = uses;
  }

  /** As a rule does it: everywhere, also in an inner list of locals. Null leaves a name. */
  public static Expr ofPatterns(Expr body, String[] names, @Nullable Expr[] values) {
    if (names.length == 0) return body;
    return Runs.alone(new Substitution(names, values, false, 0, new int[1]).in(body));
  }

  /** As {@code With} does it: an inner variable of the same name hides the outer one. */
  public static Expr ofLocals(Expr body, String[] names, @Nullable Expr[] values) {
    if (names.length == 0) return body;
    return new Substitution(names, values, true, 0, new int[1]).in(body);
  }

  /** The names of the pattern variables in an expression, in order. */
  public static List<String> patternNames(Expr pattern) {
    List<String> names = new ArrayList<>();
    addPatternNames(pattern, names);
    return names;
  }

  private static void addPatternNames(Expr pattern, List<String> names) {
    if (!(pattern instanceof Call call) || call.is("Verbatim")) return;
    if (call.is("Pattern", 2) && call.arg(0) instanceof Symbol name) {
      if (!names.contains(name.name())) names.add(name.name());
    }
    addPatternNames(call.head(), names);
    boolean test = call.is("Condition", 2) || call.is("PatternTest", 2);
    for (int i = 0; i < (test ? 1 : call.size()); i++) addPatternNames(call.arg(i), names);
  }

  private Expr in(Expr expression) {
    if (expression instanceof Symbol symbol) {
      String name = symbol.name();
      for (int i = 0; i < names.length; i++) {
        if (names[i].hashCode() != name.hashCode() || !names[i].equals(name)) continue;
        Expr value = values[i];
        if (value == null) break;
        if (i >= firstValue) uses[0]++;
        return value;
      }
      return expression;
    }
    if (!(expression instanceof Call call)) return expression;
    if (call.size() < 2) return inParts(call);
    return switch (call.headName()) {
      case "Module", "With" -> call.arg(0).is("List") ? inBlock(call) : inParts(call);
      case "Function" -> inScope(call, variables(call.arg(0)));
      case "Rule", "RuleDelayed", "Set", "SetDelayed", "UpSet", "UpSetDelayed" ->
          call.arg(0) instanceof Call left ? inScope(call, patternNames(left)) : inParts(call);
      case "Condition" -> inScope(call, conditionNames(call.arg(0)));
      case "TagSet", "TagSetDelayed" -> inScope(call, patternNames(call.arg(1)));
      default -> inParts(call);
    };
  }

  /**
   * The variables of {@code x_ /; test}, unless a scope further out is renaming them. A body under
   * a condition has none: its patterns are those of the calls in it.
   */
  private List<String> conditionNames(Expr left) {
    List<String> variables = patternNames(left);
    if (variables.isEmpty()) return variables;
    variables.removeIf(name -> occursBare(left, name));
    variables.removeAll(Arrays.asList(names).subList(0, firstValue));
    return variables;
  }

  private static boolean occursBare(Expr expression, String name) {
    if (!(expression instanceof Call call)) return expression.isSymbol(name);
    for (int i = call.is("Pattern", 2) ? 1 : 0; i < call.size(); i++) {
      if (occursBare(call.arg(i), name)) return true;
    }
    return occursBare(call.head(), name);
  }

  private Expr inParts(Call call) {
    Expr head = in(call.head());
    Expr[] args = null;
    for (int i = 0; i < call.size(); i++) {
      Expr next = in(call.arg(i));
      if (next == call.arg(i)) continue;
      if (args == null) args = call.toArray();
      args[i] = next;
    }
    if (args == null && head == call.head()) return call;
    return Runs.spliced(head, args == null ? call.toArray() : args);
  }

  private static List<String> variables(Expr declared) {
    List<String> variables = new ArrayList<>();
    for (Expr item : declared.is("List") ? declared.args() : List.of(declared)) {
      Expr variable = isInitialised(item) ? item.arg(0) : item;
      if (variable instanceof Symbol symbol && !symbol.equals(Exprs.NULL)) {
        variables.add(symbol.name());
      }
    }
    return variables;
  }

  private static boolean isInitialised(Expr local) {
    return local.is("Set", 2) || local.is("SetDelayed", 2);
  }

  /** The initial values of the locals are outside their scope. */
  private Expr inBlock(Call block) {
    int before = uses[0];
    List<String> locals = variables(block.arg(0));
    Substitution inner = within(locals, locals);
    Expr[] declared = ((Call) block.arg(0)).toArray();
    for (int i = 0; i < declared.length; i++) {
      Expr local = declared[i];
      declared[i] =
          isInitialised(local)
              ? Call.of(((Call) local).head(), inner.in(local.arg(0)), Runs.alone(in(local.arg(1))))
              : inner.in(local);
    }
    Expr[] parts = block.toArray();
    parts[0] = Runs.spliced(Terms.LIST, declared);
    // With may have several lists, each in the scope of the one before.
    if (parts.length > 2) {
      Expr rest = inner.in(new Call(block.head(), block.args().subList(1, parts.length)));
      parts = new Expr[] {parts[0], Runs.of(rest.args())};
    } else {
      parts[1] = Runs.alone(inner.in(parts[1]));
    }
    return uses[0] == before && firstValue == 0 ? block : Runs.spliced(block.head(), parts);
  }

  private Expr inScope(Call scope, List<String> variables) {
    if (variables.isEmpty()) return inParts(scope);
    int before = uses[0];
    Expr plain = within(variables, List.of()).inParts(scope);
    if (uses[0] == before) return plain;
    List<String> clashing = new ArrayList<>();
    for (int i = firstValue; i < names.length; i++) {
      Expr value = values[i];
      if (value == null || !mentions(scope, names[i])) continue;
      for (String variable : variables) {
        if (!clashing.contains(variable) && mentions(value, variable)) clashing.add(variable);
      }
    }
    return clashing.isEmpty() ? plain : within(variables, clashing).inParts(scope);
  }

  private static boolean mentions(Expr expression, String name) {
    if (!(expression instanceof Call call)) return expression.isSymbol(name);
    for (int i = 0; i < call.size(); i++) {
      if (mentions(call.arg(i), name)) return true;
    }
    return mentions(call.head(), name);
  }

  /** The substitution inside a scope with these variables, of which some get new names. */
  private Substitution within(List<String> variables, List<String> renamed) {
    List<String> inner = new ArrayList<>();
    List<@Nullable Expr> put = new ArrayList<>();
    List<String> given = Arrays.asList(names).subList(firstValue, names.length);
    for (String variable : renamed) {
      if (!shadowed && given.contains(variable)) continue;
      inner.add(variable);
      put.add(new Symbol(variable + "$"));
    }
    int first = inner.size();
    for (int i = 0; i < names.length; i++) {
      if ((shadowed || i < firstValue) && variables.contains(names[i])) continue;
      if (i < firstValue) first++;
      inner.add(names[i]);
      put.add(values[i]);
    }
    return new Substitution(
        inner.toArray(new String[0]), put.toArray(new Expr[0]), shadowed, first, uses);
  }
}
