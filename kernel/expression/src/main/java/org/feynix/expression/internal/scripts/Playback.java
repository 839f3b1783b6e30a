package org.feynix.expression.internal.scripts;

import static org.feynix.api.expr.Exprs.call;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.feynix.api.Diagnostic;
import org.feynix.api.FeynixException;
import org.feynix.api.Limit;
import org.feynix.api.Location;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.evaluation.Jump;
import org.feynix.expression.internal.syntax.Notebook;
import org.feynix.expression.internal.syntax.Parser;
import org.feynix.expression.internal.syntax.Statement;

/**
 * One run of a notebook, or of a script that is to keep going. A statement that fails is reported,
 * and the next one runs.
 */
public final class Playback {
  /** What a session keeps from one source to the next. */
  public record Context(
      Stage stage,
      History history,
      Failures failures,
      ModelScope model,
      Predicate<String> declared,
      BiConsumer<String, String> source,
      Runnable beginStatement) {}

  /** The cause of a summary. What its failures would have changed is marked already. */
  private static final class Summed extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final Context context;
  private final Stage stage;
  private final String file;
  private final boolean notebook;
  private final List<Step> steps = new ArrayList<>();
  private final SortedSet<Integer> failed = new TreeSet<>();
  private final SortedSet<Integer> skipped = new TreeSet<>();
  private final List<FeynixException> unshown = new ArrayList<>();
  private final Omissions omissions;
  private int lines;
  private int inputs;
  private int aborted;
  private boolean fresh = true;
  private boolean shown;

  private Playback(Context context, String file, boolean notebook) {
    this.context = context;
    this.stage = context.stage();
    this.omissions = new Omissions(stage);
    this.file = file;
    this.notebook = notebook;
  }

  /** Runs the chosen inputs of a notebook, and returns the last value. */
  public static Expr notebook(Context context, String text, String file, IntPredicate chosen) {
    Playback run = new Playback(context, file, true);
    long deepest = context.stage().evaluator().host().limits().get(Limit.NESTING);
    List<Notebook.Input> cells = Notebook.inputs(text, file, deepest);
    if (cells.isEmpty()) throw new FeynixException(file + " has no input cells");
    List<Integer> initial = new ArrayList<>();
    boolean restarted = false;
    for (int number = 1; number <= cells.size(); number++) {
      if (chosen.test(number)) {
        if (restarted) initial.forEach(again -> run.add(again, cells.get(again - 1), deepest));
        int first = run.steps.size();
        run.inputs++;
        run.add(number, cells.get(number - 1), deepest);
        restarted = run.steps.stream().skip(first).anyMatch(Step::quits);
        if (cells.get(number - 1).initial() && !restarted) initial.add(number);
      } else {
        String code = cells.get(number - 1).code();
        run.steps.add(new Step(number, ++run.lines, code, null, null, List.of()));
      }
    }
    if (run.inputs == 0) {
      throw new FeynixException(
          "none of the " + cells.size() + " inputs of " + file + " is chosen");
    }
    return run.play();
  }

  /**
   * Runs the statements of a script, and returns the last value, which may be one that is shown.
   */
  public static Expr script(
      Context context, List<Statement> statements, String code, String file, boolean shown) {
    Playback run = new Playback(context, file, false);
    run.shown = shown;
    int input = 0;
    for (Statement statement : statements) {
      if (input == 0 || statement.startsLine()) {
        input = statement.location().line();
        run.lines++;
      }
      run.steps.add(new Step(input, run.lines, code, statement, null, List.of()));
    }
    return run.play();
  }

  private void add(int number, Notebook.Input cell, long deepest) {
    FeynixException fault = cell.fault();
    if (fault == null) {
      try {
        List<Diagnostic> warnings = new ArrayList<>();
        BiConsumer<Location, String> warn =
            (place, text) ->
                warnings.add(new Diagnostic(Diagnostic.Kind.DEPARTURE, Optional.of(place), text));
        boolean first = true;
        for (Statement next : Parser.parse(cell.code(), origin(number), deepest, warn)) {
          if (first || next.startsLine()) lines++;
          steps.add(new Step(number, lines, cell.code(), next, null, first ? warnings : List.of()));
          first = false;
        }
      } catch (FeynixException syntax) {
        fault = syntax;
      }
    }
    if (fault != null) steps.add(new Step(number, ++lines, cell.code(), null, fault, List.of()));
  }

  private String origin(int input) {
    return notebook ? file + " (input " + input + ")" : file;
  }

  private String name(Step step) {
    return (notebook ? "input " : "line ") + step.input() + " of " + file;
  }

  private Expr play() {
    // Code that runs a notebook may use its last value.
    boolean valued = stage.evaluator().host().limits().isEvaluating();
    Displays displays = new Displays(steps, stage, context.declared());
    Expr value = Exprs.NULL;
    for (int at = 0; at < steps.size() && stage.exitStatus().isEmpty(); at++) {
      Step step = steps.get(at);
      if (at == 0 || steps.get(at - 1).line() != step.line()) context.history().beginLine();
      context.source().accept(origin(step.input()), step.code());
      context.beginStatement().run();
      step.warnings().forEach(stage.reporter()::report);
      Statement statement = step.statement();
      long uses = context.model().uses();
      value = Exprs.NULL;
      if (statement == null) {
        passOver(step);
      } else if (notebook
          && !(valued && at == steps.size() - 1)
          && step.input() != aborted
          && displays.isSkipped(at)) {
        context.history().add(notComputed(step));
        skipped.add(step.input());
      } else {
        value = run(step, statement, at == steps.size() - 1);
        context.model().after(statement.expression(), uses);
      }
    }
    if (!skipped.isEmpty()) {
      String which = (skipped.size() == 1 ? "input " : "inputs ") + listed(skipped);
      stage.reporter().note("skipped what is only for display in " + which + " of " + file);
    }
    if (!failed.isEmpty()) throw summary();
    return value;
  }

  private Expr notComputed(Step step) {
    return call(Failures.MARK, new Text("% refers to " + name(step) + ", which did not run"));
  }

  /** A cell that cannot be read has failed, unless it is a scrap that would do nothing. */
  private void passOver(Step step) {
    context.history().add(notComputed(step));
    FeynixException fault = step.fault();
    if (fault == null) {
      omissions.add(step.code(), name(step));
      return;
    }
    Effects effects = Effects.ofScrap(step.code(), stage);
    if (effects.isPure()) {
      stage
          .reporter()
          .warn(
              fault.location().orElse(null),
              fault.getMessage() + "; the cell assigns nothing, and is skipped");
    } else {
      report(step, fault);
      context.failures().spoil(effects, name(step));
    }
  }

  private Expr run(Step step, Statement statement, boolean last) {
    Expr code = statement.expression();
    long begun = context.failures().begin();
    if (step.input() == aborted) {
      context.failures().spoil(code, begun, name(step));
      return Exprs.NULL;
    }
    if (step.quits()) return keepsModel(step) ? Exprs.NULL : restart(step, last);
    fresh = false;
    omissions.check(statement);
    try {
      Expr value = stage.execute(statement, statement.silent() || !last || !shown);
      context.history().add(value);
      return statement.silent() ? Exprs.NULL : value;
    } catch (Quit quit) {
      // In a script, a Quit[] inside other code is a guard that ends the run.
      if (notebook && !quit.hasStatus()) return restart(step, last);
      if (failed.isEmpty()) throw quit;
    } catch (RuntimeException e) {
      stage.evaluator().checkpoint();
      FeynixException fault = fault(e).orAt(statement.location());
      report(step, fault);
      context.history().add(Failures.mark("%", name(step)));
      if (Effects.of(code, stage).names.contains("Abort")) aborted = step.input();
      if (!isSummary(fault) || !(code.is("Get") || code.is("NotebookEvaluate"))) {
        context.failures().spoil(code, begun, name(step));
      }
    }
    return Exprs.NULL;
  }

  private static FeynixException fault(RuntimeException failure) {
    if (failure instanceof FeynixException fault) return fault;
    if (failure instanceof Jump jump) return jump.uncaught();
    return new FeynixException(null, "internal error: " + failure, failure);
  }

  private static boolean isSummary(FeynixException fault) {
    List<FeynixException> faults = fault.faults();
    return Stream.<Throwable>iterate(
            faults.get(faults.size() - 1), Objects::nonNull, Throwable::getCause)
        .anyMatch(Summed.class::isInstance);
  }

  /**
   * Recipes for NLO quit because FeynArts cannot run beside FeynRules, and many leave it to their
   * reader to load the model again for the counterterms. Then the model stays, with a warning.
   */
  private boolean keepsModel(Step quit) {
    if (!context.model().isOpen()) return false;
    boolean computed = false;
    for (Step step : steps.subList(steps.indexOf(quit) + 1, steps.size())) {
      Statement statement = step.statement();
      if (statement == null) continue;
      Set<String> names = statement.expression().symbols();
      if (step.quits() || names.contains("LoadModel")) return false;
      computed |= names.contains("WriteCT");
      if (computed && names.contains("UVCounterterms")) {
        stage
            .reporter()
            .departure(
                null,
                "Quit[] in "
                    + name(quit)
                    + " is left out: "
                    + name(step)
                    + " needs the model, and nothing loads it again");
        return true;
      }
    }
    return false;
  }

  private Expr restart(Step step, boolean last) {
    if (!fresh && !last) stage.reporter().note("Quit[] in " + name(step) + " restarts the session");
    Expr commandLine = Exprs.symbol("$ScriptCommandLine");
    Expr arguments = stage.evaluator().symbols().get(commandLine.name()).value();
    stage.restart();
    if (arguments != null && arguments.is("List")) {
      stage.evaluate(call("Set", commandLine, arguments));
    }
    omissions.clear();
    fresh = true;
    return Exprs.NULL;
  }

  private void report(Step step, FeynixException fault) {
    failed.add(step.input());
    if (!stage.reporter().error(fault)) unshown.add(fault);
  }

  /** Numbers as {@code --cells} takes them: 2, 5-9. */
  private static String listed(SortedSet<Integer> numbers) {
    StringBuilder text = new StringBuilder();
    for (int number : numbers) {
      boolean follows = numbers.contains(number - 1);
      if (follows && numbers.contains(number + 1)) continue;
      text.append(follows ? "-" : text.isEmpty() ? "" : ", ").append(number);
    }
    return text.toString();
  }

  private FeynixException summary() {
    String numbers = listed(failed);
    String which =
        notebook
            ? failed.size() + " of " + inputs + (inputs == 1 ? " input" : " inputs")
            : failed.size() + (failed.size() == 1 ? " line" : " lines");
    unshown.add(
        new FeynixException(null, which + " of " + file + " failed: " + numbers, new Summed()));
    return FeynixException.of(unshown);
  }
}
