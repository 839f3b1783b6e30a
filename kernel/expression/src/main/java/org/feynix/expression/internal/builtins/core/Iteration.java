package org.feynix.expression.internal.builtins.core;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Symbol;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.evaluation.Jump;
import org.feynix.expression.internal.evaluation.Misuse;
import org.feynix.expression.internal.evaluation.Steps;
import org.feynix.expression.internal.evaluation.SymbolTable;
import org.feynix.expression.internal.symja.analysis.ClosedForms;
import org.feynix.expression.internal.terms.Terms;
import org.jspecify.annotations.Nullable;

/** The functions that evaluate a body for each value of their iterators. */
final class Iteration implements Family {
  @Override
  public String table() {
    return """
    Table Do ParallelTable ParallelDo: 1- HoldAll
    Sum Product ParallelSum ParallelProduct: 2- HoldAll
    """;
  }

  /** An iterator whose bounds are evaluated. */
  private record Range(@Nullable Expr variable, List<Expr> bounds, @Nullable Steps steps) {
    static Range of(Expr written, Evaluator evaluator) {
      Expr given = written.is("List") ? written : evaluator.evaluate(written);
      List<Expr> parts = given.is("List") ? given.args() : List.of(given);
      List<Expr> bounds = new ArrayList<>();
      for (int i = parts.size() > 1 ? 1 : 0; i < parts.size(); i++) {
        Expr bound = evaluator.evaluate(parts.get(i));
        bounds.addAll(bound.is("Sequence") ? bound.args() : List.of(bound));
      }
      Expr variable = parts.size() > 1 ? parts.get(0) : null;
      if (variable != null && variable.is("Evaluate", 1)) variable = evaluator.evaluate(variable);
      if (variable != null
          && (Terms.isAtom(variable) ? !(variable instanceof Symbol) : variable.is("List"))) {
        throw Misuse.isNot(variable, "a variable to iterate with");
      }
      boolean countable = variable != null || (bounds.size() == 1 && !bounds.get(0).is("List"));
      return new Range(variable, bounds, countable ? Steps.of(bounds, evaluator) : null);
    }

    Expr evaluated() {
      List<Expr> parts = new ArrayList<>(bounds);
      if (variable != null) parts.add(0, variable);
      return list(parts);
    }

    Steps counted() {
      if (steps == null) {
        throw new Misuse("the iterator " + Misuse.shown(evaluated()) + " has no definite bounds");
      }
      return steps;
    }
  }

  @Override
  public @Nullable Expr apply(Call call, Evaluator evaluator) {
    String name = call.headName();
    if (name.startsWith("Parallel")) {
      List<Expr> args = new ArrayList<>(call.args());
      while (args.size() > 1 && args.get(args.size() - 1).isRule()) args.remove(args.size() - 1);
      return call(name.substring("Parallel".length()), args);
    }
    if (name.equals("Table")) return table(call, 1, evaluator);
    if (!name.equals("Do")) return total(call, 1, evaluator);
    try {
      Expr returned = repeat(call, 1, evaluator);
      return returned == null ? Exprs.NULL : Evaluator.returned(returned);
    } catch (Jump jump) {
      if (jump.call().is("Break")) return Exprs.NULL;
      throw jump;
    }
  }

  /** Runs a step for each value of a range, until one gives a result. */
  private static @Nullable Expr each(
      Range range, Evaluator evaluator, Supplier<@Nullable Expr> step) {
    Steps steps = range.counted();
    Expr variable = range.variable();
    if (variable instanceof Call indexed) return eachIndexed(indexed, steps, evaluator, step);
    try (SymbolTable.Scope scope =
        variable == null ? null : evaluator.symbols().block(variable.name())) {
      for (long i = 0; i < steps.count(); i++) {
        evaluator.checkStep(steps.count() == Long.MAX_VALUE ? i : 0);
        if (scope != null) scope.set(steps.get(i));
        Expr result = step.get();
        if (result != null) return result;
      }
      return null;
    }
  }

  /** A variable such as {@code k[1]} is defined for the time, and then is what it was before. */
  private static @Nullable Expr eachIndexed(
      Call written, Steps steps, Evaluator evaluator, Supplier<@Nullable Expr> step) {
    Call variable = written.map(evaluator::evaluate);
    Expr before = evaluator.evaluate(variable);
    try {
      for (long i = 0; i < steps.count(); i++) {
        Assignments.assign(variable, steps.get(i), false, evaluator);
        Expr result = step.get();
        if (result != null) return result;
      }
      return null;
    } finally {
      if (steps.count() > 0) {
        Assignments.assign(variable, null, false, evaluator);
        if (!evaluator.evaluate(variable).equals(before)) {
          Assignments.assign(variable, before, false, evaluator);
        }
      }
    }
  }

  private static List<Expr> collect(Range range, Evaluator evaluator, Supplier<Expr> element) {
    evaluator.checkSize((double) range.counted().count());
    List<Expr> elements = new ArrayList<>();
    each(
        range,
        evaluator,
        () -> {
          elements.add(element.get());
          return null;
        });
    return elements;
  }

  private static Expr table(Call call, int level, Evaluator evaluator) {
    if (level == call.size()) return evaluator.evaluate(call.arg(0));
    Range range = Range.of(call.arg(level), evaluator);
    return new Call(Terms.LIST, collect(range, evaluator, () -> table(call, level + 1, evaluator)));
  }

  /** The Return that has ended the loops, or null. */
  private static @Nullable Expr repeat(Call call, int level, Evaluator evaluator) {
    if (level < call.size()) {
      return each(
          Range.of(call.arg(level), evaluator),
          evaluator,
          () -> repeat(call, level + 1, evaluator));
    }
    try {
      Expr value = evaluator.evaluate(call.arg(0));
      return value.is("Return") ? value : null;
    } catch (Jump jump) {
      if (jump.call().is("Continue")) return null;
      throw jump;
    }
  }

  private static Expr total(Call call, int level, Evaluator evaluator) {
    if (level == call.size() || call.arg(level).isRule()) return evaluator.evaluate(call.arg(0));
    Expr written = call.arg(level);
    boolean indefinite = written instanceof Symbol && evaluator.evaluate(written).equals(written);
    Range range = indefinite ? new Range(written, List.of(), null) : Range.of(written, evaluator);
    Steps steps = range.steps();
    if (steps != null && steps.count() < Long.MAX_VALUE) {
      return new Call(
          call.is("Sum") ? Terms.PLUS : Terms.TIMES,
          collect(range, evaluator, () -> total(call, level + 1, evaluator)));
    }
    Expr variable = range.variable();
    if (!(variable instanceof Symbol)) range.counted();
    Expr iterator = indefinite ? written : range.evaluated();
    try (SymbolTable.Scope scope =
        evaluator.symbols().block(Objects.requireNonNull(variable).name())) {
      scope.set(variable);
      // The body may make sense only for a definite index, as m[[i]] does.
      long before = evaluator.messages().count();
      Expr[] body = new Expr[1];
      boolean sound =
          evaluator
              .messages()
              .quietly(
                  () -> {
                    body[0] = evaluator.evaluate(total(call, level + 1, evaluator));
                    return evaluator.messages().count() == before;
                  });
      if (sound && !call.arg(0).contains(Iteration::decidesByForm)) {
        Call open = Call.of(call.head(), body[0], iterator);
        Expr closed = ClosedForms.of(open, evaluator);
        return closed != null ? closed : open;
      }
      List<Expr> args = new ArrayList<>(call.args().subList(level, call.size()));
      args.set(0, iterator);
      args.add(0, call.arg(0));
      return level == 1 ? new Call(call.head(), args) : Call.of(call.head(), body[0], iterator);
    }
  }

  /** Such a function gives for a symbol what it does not give for the symbol's values. */
  private static boolean decidesByForm(Expr part) {
    String name = part.headName();
    return name.endsWith("Q")
        || name.equals("Switch")
        || name.equals("ToString")
        || name.equals("Length");
  }
}
