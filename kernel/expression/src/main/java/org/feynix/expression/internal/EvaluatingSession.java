package org.feynix.expression.internal;

import static org.feynix.api.expr.Exprs.symbol;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.feynix.api.Diagnostic;
import org.feynix.api.FeynixException;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Limit;
import org.feynix.api.Location;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.UserFiles;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.api.model.Model;
import org.feynix.expression.internal.builtins.Catalogue;
import org.feynix.expression.internal.builtins.core.Listing;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Host;
import org.feynix.expression.internal.evaluation.Jump;
import org.feynix.expression.internal.evaluation.SymbolTable;
import org.feynix.expression.internal.printing.Printer;
import org.feynix.expression.internal.sandbox.Encoding;
import org.feynix.expression.internal.sandbox.Limits;
import org.feynix.expression.internal.sandbox.SessionFiles;
import org.feynix.expression.internal.scripts.Discarded;
import org.feynix.expression.internal.scripts.Failures;
import org.feynix.expression.internal.scripts.History;
import org.feynix.expression.internal.scripts.ModelScope;
import org.feynix.expression.internal.scripts.Playback;
import org.feynix.expression.internal.scripts.Program;
import org.feynix.expression.internal.scripts.Quit;
import org.feynix.expression.internal.scripts.Stage;
import org.feynix.expression.internal.scripts.Whereabouts;
import org.feynix.expression.internal.syntax.Notebook;
import org.feynix.expression.internal.syntax.Parser;
import org.feynix.expression.internal.syntax.Statement;
import org.feynix.expression.internal.terms.Numbers;
import org.jspecify.annotations.Nullable;

/** A session with an evaluator of its own, which it feeds statement by statement. */
final class EvaluatingSession implements Session, Host, Stage {
  private static final int DEEPEST_INCLUSION = 64;

  private final DataFunctions data = new DataFunctions(this);
  private final SessionFunctions functions;
  private final Limits limits = new Limits();
  private final Discarded discarded = new Discarded(this);
  private final SessionFiles disk;
  private final Diagnostics diagnostics;
  private final Reporter reporter;
  private final int threads;
  private final Sources sources = new Sources();
  private final History history = new History();
  private final Map<Class<?>, Object> states = new HashMap<>();
  private final Deque<Path> files = new ArrayDeque<>();
  private final Evaluator evaluator = new Evaluator(this, Catalogue.BUILTINS);
  private final SymbolTable.Snapshot start;
  private final Map<Expr, Expr> presets = new HashMap<>();
  private final ModelScope model = new ModelScope(evaluator.symbols());
  private final Failures failures;
  private final Whereabouts whereabouts;
  private @Nullable Location statement;
  private OptionalInt exitStatus = OptionalInt.empty();
  private boolean keepGoing;
  private boolean ending;
  private int statementsBeforeModel;

  EvaluatingSession(
      Path directory,
      Reporter reporter,
      int threads,
      Function<String, Optional<LanguageFunction>> contributed) {
    this.functions =
        new SessionFunctions(
            this,
            List.of(
                new ScriptFunctions(this), new FileFunctions(this), data, new ForbiddenFunctions()),
            contributed);
    this.diagnostics = new Diagnostics(reporter, () -> limits.get(Limit.WARNINGS));
    this.reporter = reporter.diverted(diagnostics::add);
    this.disk = new SessionFiles(directory, limits, this.reporter);
    this.failures = new Failures(this, disk);
    this.threads = threads;
    this.whereabouts = new Whereabouts(disk, reporter::note);
    ForbiddenFunctions.VARIABLES.forEach(this::set);
    this.start = evaluator.symbols().snapshot();
  }

  private void set(String name, Expr value) {
    evaluator.symbols().setValue(evaluator.symbols().get(name), value);
  }

  @Override
  public @Nullable UnaryOperator<Expr> function(String name) {
    return functions.operator(name);
  }

  @Override
  public Map<String, Expr> defaults(String name) {
    return lookUp(name).map(function -> function.defaults(name)).orElse(Map.of());
  }

  @Override
  public Optional<LanguageFunction> lookUp(String name) {
    return functions.lookUp(name);
  }

  @Override
  public Expr evaluate(Expr expression) {
    return Numbers.withMachineFloats(evaluated(expression));
  }

  private Expr evaluated(Expr expression) {
    boolean outermost = limits.enter();
    try {
      if (outermost) evaluator.refresh();
      Expr value = Evaluator.returned(evaluator.evaluate(expression));
      limits.checkpoint();
      return value;
    } catch (Jump jump) {
      if (outermost) throw jump.uncaught();
      throw jump;
    } catch (StackOverflowError e) {
      throw limits.tooDeep();
    } finally {
      limits.leave();
      if (outermost) disk.flush();
    }
  }

  @Override
  public Evaluator evaluator() {
    return evaluator;
  }

  @Override
  public Limits limits() {
    return limits;
  }

  private List<Statement> statements(String code, String origin) {
    return Parser.parse(code, origin, limits.get(Limit.NESTING), reporter::departure);
  }

  @Override
  public List<Expr> parse(String code, String origin) {
    return statements(code, origin).stream().map(Statement::expression).toList();
  }

  @Override
  public void warn(String message) {
    reporter.warn(statement, message);
  }

  @Override
  public Expr evaluate(String code, String origin) {
    boolean outermost = statement == null;
    return guarded(
        origin,
        () -> {
          sources.add(origin, code);
          List<Statement> statements;
          try {
            statements = statements(code, origin);
          } catch (FeynixException e) {
            if (!outermost) failures.leftOut(code);
            throw e;
          }
          Expr value =
              keepGoing && outermost && !model.isLoading()
                  ? Playback.script(playback(), statements, code, origin, files.isEmpty())
                  : Program.run(playback(), statements, origin, outermost, files.isEmpty());
          return outermost ? listed(value) : value;
        });
  }

  private Expr guarded(String origin, Supplier<Expr> source) {
    try {
      return Numbers.withMachineFloats(source.get());
    } catch (Quit e) {
      if (statement != null) throw e;
      return Exprs.NULL;
    } catch (FeynixException e) {
      throw e.orAt(statement);
    } catch (StackOverflowError e) {
      throw new FeynixException(
          new Location(origin, 1, 1), "the expressions are nested too deeply", e);
    } finally {
      if (statement == null) data.endLine();
    }
  }

  @Override
  public Expr execute(Statement next, boolean unused) {
    Location outer = statement;
    statement = next.location();
    try {
      sources.add(next);
      Object before = states.get(Model.class);
      Expr definitions = model.definitions();
      Expr result = evaluated(next.expression());
      if (before != null && before == states.get(Model.class)) model.checkDefinitions(definitions);
      if (unused) discarded.check(next, result);
      return result;
    } catch (FeynixException e) {
      throw e.orAt(statement);
    } finally {
      statement = outer;
    }
  }

  private Playback.Context playback() {
    return new Playback.Context(
        this,
        history,
        failures,
        model,
        name -> ModelScope.declares((Model) states.get(Model.class), name),
        sources::add,
        diagnostics::beginStatement);
  }

  @Override
  public void keepGoing() {
    keepGoing = true;
  }

  @Override
  public void expectEnd() {
    ending = true;
  }

  @Override
  public boolean isEnding() {
    return ending && statement == null;
  }

  @Override
  public void restart() {
    forgetModel(0);
    model.forget();
    failures.forgetModel();
    evaluator.restart(start);
    history.clear();
    exitStatus = OptionalInt.empty();
    disk.moveHome();
    whereabouts.arrived();
    if (!files.isEmpty()) set("$InputFileName", new Text(files.element().toString()));
  }

  @Override
  public <T> T newModel(Supplier<T> loading) {
    if (model.isLoading()) return loading.get();
    if (model.isOpen()) {
      reporter.note(model.close((Model) states.get(Model.class)));
      forgetModel(statementsBeforeModel);
    }
    failures.beginModel(statement);
    statementsBeforeModel = sources.size();
    return model.load(loading);
  }

  private void forgetModel(int statements) {
    states.clear();
    discarded.clear();
    diagnostics.clear();
    sources.truncate(statements);
    evaluator.symbols().invalidate();
  }

  /** A value as it is shown: the text of the assignments for {@code Definition[f]}. */
  Expr listed(Expr value) {
    if (!Listing.isOne(value)) return value;
    return new Text(
        String.join(
            "\n\n", Listing.of((Call) value, evaluator).stream().map(Printer::input).toList()));
  }

  Expr earlier(int number) {
    return history.value(number);
  }

  /** Whether the statement being evaluated is the session's first. */
  boolean isAtStart() {
    return sources.size() <= 1;
  }

  RuntimeException quit(OptionalInt status) {
    exitStatus = OptionalInt.of(status.orElse(0));
    return new Quit(status.isPresent());
  }

  @Override
  public OptionalInt exitStatus() {
    return exitStatus;
  }

  @Override
  public Expr load(Path file) {
    return read(file, null);
  }

  @Override
  public Expr load(Path notebook, IntPredicate inputs) {
    return read(notebook, inputs);
  }

  private Expr read(Path file, @Nullable IntPredicate inputs) {
    Path absolute = disk.inAnyCase(disk.absolute(file));
    String shown = disk.shown(absolute).toString();
    if (!absolute.equals(disk.absolute(file))) {
      warn("there is no file " + disk.shown(disk.absolute(file)) + "; reading " + shown);
    }
    if (files.size() > DEEPEST_INCLUSION) throw new FeynixException(shown + " loads itself");
    Encoding content = disk.read(absolute);
    String text = content.normalised();
    content.warnOfGuess(content.firstGuessInCode(), shown, reporter);
    files.push(absolute);
    try {
      set("$InputFileName", new Text(absolute.toString()));
      if (Notebook.isOne(text)) {
        IntPredicate chosen = inputs == null ? number -> true : inputs;
        return guarded(shown, () -> Playback.notebook(playback(), text, shown, chosen));
      }
      if (text.isBlank() && isEnding()) reporter.warn(null, shown + " is empty");
      if (inputs != null) throw new FeynixException(shown + " is a script, and has no cells");
      return evaluate(text, shown);
    } finally {
      files.pop();
      set("$InputFileName", new Text(files.isEmpty() ? "" : files.element().toString()));
    }
  }

  @Override
  public Path find(String name) {
    Path file = resolve(name);
    failures.checkFile(file, name);
    if (!file.equals(disk.resolve(name)) && disk.exists(file)) return file;
    return limits.isEvaluating()
        ? whereabouts.givenByCode(name, sourceDirectory())
        : whereabouts.givenByUser(name);
  }

  Whereabouts whereabouts() {
    return whereabouts;
  }

  /** The directory of the file being read. */
  Path sourceDirectory() {
    return files.isEmpty() ? resolve("") : files.element().resolveSibling("");
  }

  SessionFiles disk() {
    return disk;
  }

  @Override
  public Path resolve(String path) {
    return disk.redirected(disk.resolve(path));
  }

  @Override
  public String readText(Path file) {
    String text = disk.read(file).normalised();
    sources.add(String.valueOf(file.getFileName()), text);
    return text;
  }

  @Override
  public void writeText(Path file, String text) {
    disk.write(file, text);
  }

  @Override
  public UserFiles files() {
    return disk;
  }

  /** Prints a line, after what {@code WriteString} has left unfinished. */
  void print(String text) {
    reporter.print(data.takeLine() + text);
  }

  @Override
  public void allow(Path path) {
    disk.allow(path);
  }

  @Override
  public void checkWritable(Path path) {
    disk.checkWritable(path);
  }

  @Override
  public long limit(Limit limit) {
    return limits.get(limit);
  }

  @Override
  public void setLimit(Limit limit, long value) {
    limits.set(limit, value);
  }

  @Override
  public void preset(String name, Expr value) {
    presets.put(Exprs.symbol(name), value);
  }

  @Override
  public Expr setting(String name) {
    return evaluate(Exprs.symbol(name)).replace(part -> Optional.ofNullable(presets.get(part)));
  }

  @Override
  public void checkpoint() {
    limits.checkpoint();
  }

  @Override
  public List<Location> discarded() {
    return discarded.places();
  }

  @Override
  public Optional<String> sourceLine(Location location) {
    return sources.line(location);
  }

  @Override
  public Map<String, List<Expr>> assignments() {
    return sources.assignments();
  }

  @Override
  public Optional<Location> locate(Expr culprit, Expr context) {
    return sources.locate(culprit, context);
  }

  @Override
  public Symbol unique(String stem) {
    return evaluator.symbols().unique(stem);
  }

  @Override
  public <T> Optional<T> state(Class<T> key) {
    if (key == Model.class && model.isOpen()) {
      model.use();
      failures.checkModel();
    }
    return Optional.ofNullable(key.cast(states.get(key)));
  }

  @Override
  public <T> void setState(Class<T> key, T value) {
    Object earlier = states.put(key, value);
    if (key == Model.class) evaluator.symbols().invalidate();
    // The state of a bundle that has been replaced would keep its classes alive.
    if (earlier != null) return;
    states.keySet().removeIf(other -> other != key && other.getName().equals(key.getName()));
  }

  @Override
  public Reporter reporter() {
    return reporter;
  }

  @Override
  public List<Diagnostic> diagnostics() {
    return diagnostics.all();
  }

  @Override
  public int threads() {
    for (String flag : List.of("FR$Parallel", "FR$Parallelize")) {
      if (evaluate(symbol(flag)).equals(Exprs.FALSE)) return 1;
    }
    return Math.max(
        1, Math.min(threads, evaluate(symbol("FR$KernelNumber")).intValue().orElse(threads)));
  }
}
