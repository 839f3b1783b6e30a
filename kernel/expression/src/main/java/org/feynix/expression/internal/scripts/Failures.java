package org.feynix.expression.internal.scripts;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Location;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.evaluation.Definition;
import org.feynix.expression.internal.evaluation.SymbolTable;
import org.feynix.expression.internal.sandbox.SessionFiles;
import org.feynix.expression.internal.syntax.Statement;
import org.feynix.expression.internal.terms.Attribute;
import org.feynix.expression.internal.terms.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Makes whatever depends on a failed input fail too. All that the input might have changed is
 * marked: a symbol gets a value that cannot be evaluated, until it is assigned anew or cleared; the
 * model is withheld until another is loaded; and a file cannot be read until it is written.
 */
public final class Failures {
  /** The function that a marked symbol has as its value. Its argument is the message. */
  public static final String MARK = "Failed$";

  private final Stage stage;
  private final StaleFiles stale;
  private final List<Statement> unfinished = new ArrayList<>();
  private final List<String> unread = new ArrayList<>();

  /** What the functions that could not be defined would do, by the messages of their marks. */
  private final Map<String, Effects> undefined = new HashMap<>();

  private @Nullable String spoiledModel;

  /** A failed input that was to read definitions, which may have been meant for the next model. */
  private @Nullable String lostSettings;

  public Failures(Stage stage, SessionFiles disk) {
    this.stage = stage;
    this.stale = new StaleFiles(stage, disk);
  }

  static Expr mark(String what, String input) {
    return call(MARK, new Text(message(what, input)));
  }

  static String message(String what, String input) {
    return what + " depends on " + input + ", which failed";
  }

  /** Takes note of the statements of a loaded file that a fault has kept from running. */
  public void leftOut(List<Statement> statements) {
    unfinished.addAll(statements);
  }

  /** Takes note of a loaded file that could not be parsed. */
  public void leftOut(String code) {
    unread.add(code);
  }

  /** Begins a statement, and returns the time for {@link #spoil}. */
  public long begin() {
    unfinished.clear();
    unread.clear();
    return symbols().time();
  }

  private SymbolTable symbols() {
    return stage.evaluator().symbols();
  }

  /** Marks what a statement, begun at a time, has or would have changed. */
  void spoil(Expr statement, long begun, String input) {
    Expr target = singleTarget(statement);
    List<Effects> all = new ArrayList<>();
    all.add(Effects.of(target == null ? statement : statement.arg(1), stage));
    unfinished.forEach(rest -> all.add(Effects.of(rest.expression(), stage)));
    unread.forEach(code -> all.add(Effects.ofScrap(code, stage)));
    if (all.stream().anyMatch(effects -> effects.indirect)) {
      Set<String> changed = symbols().writtenSince(begun);
      all.forEach(effects -> changed.removeAll(effects.remembering));
      changed.forEach(name -> spoil(name, input));
    }
    if (target != null) spoilOneValue(target, input);
    // A file that is imported for no value is one of definitions.
    if (statement.is("Import")) all.get(0).assigned.add(LanguageFunction.MODEL);
    all.forEach(effects -> spoil(effects, input));
  }

  /** The {@code f[1]} of {@code f[1] = value}, whose failure leaves {@code f[2]} as it is. */
  private @Nullable Expr singleTarget(Expr statement) {
    if (!statement.is("Set", 2) || !(statement.arg(0) instanceof Call left)) return null;
    if (left.headName().isEmpty() || !Effects.of(list(left.args()), stage).isPure()) return null;
    Definition head = symbols().get(left.headName());
    return head.value() == null && (head.attributes() & Attribute.PROTECTED) == 0 ? left : null;
  }

  private void spoilOneValue(Expr target, String input) {
    try {
      stage.evaluate(call("SetDelayed", target, mark(target.toString(), input)));
    } catch (FeynixException unknownArguments) {
      spoil(Terms.root(target), input);
    }
  }

  void spoil(Effects effects, String input) {
    // To call a function that could not be defined is to leave out what it would have done.
    List<Effects> all = new ArrayList<>(List.of(effects));
    effects.strings.stream().map(undefined::get).filter(Objects::nonNull).forEach(all::add);
    all.forEach(each -> spoilDirectly(each, input));
    if (effects.defers) {
      effects.assigned.forEach(name -> undefined.put(message(name, input), effects));
    }
  }

  private void spoilDirectly(Effects effects, String input) {
    for (String name : effects.assigned) {
      if (!name.equals(LanguageFunction.MODEL)) {
        spoil(name, input);
      } else if (spoiledModel == null) {
        spoiledModel = input;
        symbols().invalidate();
      }
    }
    effects.kept.forEach(target -> spoilOneValue(target, input));
    if (effects.names.contains("Get")
        && effects.assigned.contains(LanguageFunction.MODEL)
        && !effects.names.contains("LoadModel")) {
      lostSettings = input;
    }
    stale.add(effects, input);
  }

  private void spoil(String name, String input) {
    if (name.isEmpty()) return;
    Definition definition = symbols().get(name);
    if ((definition.attributes() & Attribute.PROTECTED) == 0) {
      symbols().setValue(definition, mark(name, input));
    }
  }

  /** Refuses the use of a model that lacks a change. */
  public void checkModel() {
    if (spoiledModel != null) {
      throw new FeynixException(
          "the model depends on " + spoiledModel + ", which failed and might have changed it");
    }
  }

  /** Ends the marks of the model, at a restart. */
  public void forgetModel() {
    spoiledModel = null;
    lostSettings = null;
  }

  /** Begins a model, whose switches may have been in a file that could not be read. */
  public void beginModel(@Nullable Location place) {
    if (lostSettings != null) {
      stage
          .reporter()
          .departure(
              place,
              "the model is loaded without any switches that "
                  + lostSettings
                  + " would have read from a file");
    }
    forgetModel();
  }

  /** Refuses a file that a failed input should have written. */
  public void checkFile(Path file, String name) {
    stale.check(file, name);
  }
}
