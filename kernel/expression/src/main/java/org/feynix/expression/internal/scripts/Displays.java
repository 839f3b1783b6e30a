package org.feynix.expression.internal.scripts;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.feynix.api.expr.Expr;
import org.feynix.expression.internal.evaluation.Definition;
import org.feynix.expression.internal.syntax.Notebook;
import org.feynix.expression.internal.syntax.Statement;

/** Finds the statements of a notebook that only compute a value to look at, which is not shown. */
final class Displays {
  private final List<Step> steps;
  private final Stage stage;
  private final Predicate<String> declared;
  private final Map<Integer, Boolean> known = new HashMap<>();

  /** No step before this one is in a quiet end, and all before that one are. */
  private int loud;

  private int quiet;

  Displays(List<Step> steps, Stage stage, Predicate<String> declared) {
    this.steps = steps;
    this.stage = stage;
    this.declared = declared;
  }

  /** Whether nothing is lost without a step, given the present definitions. */
  boolean isSkipped(int at) {
    known.clear();
    return !steps.get(at).quits() && (isInQuietEnd(at) || isOne(at));
  }

  /** Whether nothing prints, writes or loads from a step on, until all definitions are gone. */
  private boolean isInQuietEnd(int at) {
    if (at < quiet) return true;
    if (at < loud) return false;
    Set<String> assigned = new HashSet<>();
    int end = at;
    for (; end < steps.size() && !steps.get(end).quits(); end++) {
      Statement statement = steps.get(end).statement();
      if (statement == null) continue;
      Expr code = statement.expression();
      Effects effects = Effects.of(code, stage);
      if (!effects.onlyAssigns() || (callsUnknown(code) && !assigned.contains(code.headName()))) {
        loud = end + 1;
        return false;
      }
      assigned.addAll(effects.assigned);
    }
    if (end == steps.size() && !stage.isEnding()) {
      loud = end;
      return false;
    }
    quiet = end;
    return true;
  }

  /** Whether a step changes nothing, and no step that does takes its value from {@code %}. */
  private boolean isOne(int at) {
    Boolean result = known.get(at);
    if (result == null) {
      Statement statement = steps.get(at).statement();
      result =
          statement == null
              || (!callsUnknown(statement.expression())
                  && Effects.of(statement.expression(), stage).isPure()
                  && !isUsed(at));
      known.put(at, result);
    }
    return result;
  }

  /** A function that nobody knows may have been meant to do anything. */
  private boolean callsUnknown(Expr statement) {
    String name = statement.headName();
    if (name.isEmpty() || declared.test(name) || stage.lookUp(name).isPresent()) return false;
    Definition head = stage.evaluator().symbols().get(name);
    return !head.isBuiltin()
        && head.value() == null
        && head.rules(Definition.Kind.DOWN) == null
        && !Notebook.isTypeset(name);
  }

  private boolean isUsed(int at) {
    for (int later = at + 1; later < steps.size(); later++) {
      int back = steps.get(at).line() - steps.get(later).line();
      if (back == 0 || back < -History.LONGEST) return false;
      Statement statement = steps.get(later).statement();
      if (statement != null
          && statement.expression().contains(part -> refersTo(part, back))
          && !isOne(later)) {
        return true;
      }
    }
    return false;
  }

  private static boolean refersTo(Expr part, int back) {
    return part.is("Out")
        && (part.args().isEmpty() ? -1 : part.arg(0).intValue().orElse(back)) == back;
  }
}
