package org.feynix.expression.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.symbol;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Limit;
import org.feynix.api.Location;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Symbol;
import org.feynix.expression.internal.syntax.Parser;
import org.feynix.expression.internal.syntax.Statement;
import org.jspecify.annotations.Nullable;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.eval.exception.SymjaMathException;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.ISymbol;

/** A session on an engine of its own. */
final class SymjaSession implements Session {
  private static final int DEEPEST_INCLUSION = 64;

  private final Function<String, Optional<LanguageFunction>> contributed;
  private final List<LanguageFunction> own =
      List.of(new ScriptFunctions(this), new SeriesFunctions(), new ForbiddenFunctions());
  private final Limits limits = new Limits();
  private final List<Location> discarded = new ArrayList<>();
  private final Sandbox sandbox;
  private final Reporter reporter;
  private final int threads;
  private final Sources sources = new Sources();
  private final Map<Class<?>, Object> states = new HashMap<>();
  private final Deque<Path> files = new ArrayDeque<>();
  private final ByteArrayOutputStream messages = new ByteArrayOutputStream();

  private final Engine engine;
  private final Converter converter;
  private final Replacements replacements;
  private final Path home;
  private Path directory;
  private int depth;
  private @Nullable Location statement;
  private OptionalInt exitStatus = OptionalInt.empty();

  /** Leaves the evaluation after {@code Quit}. */
  private static final class Quit extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  SymjaSession(
      Path directory,
      Reporter reporter,
      int threads,
      Function<String, Optional<LanguageFunction>> contributed) {
    this.home = directory.toAbsolutePath().normalize();
    this.directory = home;
    this.sandbox = new Sandbox(home);
    this.reporter = new DistinctWarnings(reporter);
    this.threads = threads;
    this.contributed = contributed;
    engine = new Engine(new PrintStream(messages, true, StandardCharsets.UTF_8), this::apply);
    converter =
        new Converter(
            engine.getContext(),
            name ->
                Replacements.NAMES.contains(name)
                    || ForbiddenFunctions.VARIABLES.containsKey(name)
                    || function(name).isPresent());
    replacements = new Replacements(converter, engine);
    ForbiddenFunctions.VARIABLES.forEach(
        (name, value) -> evaluated(call("Set", symbol(name), value)));
  }

  private Optional<LanguageFunction> function(String name) {
    for (LanguageFunction function : own) {
      if (function.names().contains(name)) return Optional.of(function);
    }
    return contributed.apply(name);
  }

  private IExpr apply(String name, IAST ast) {
    if (Replacements.NAMES.contains(name)) return replacements.apply(name, ast);
    Optional<LanguageFunction> function = function(name);
    if (function.isEmpty()) return F.NIL;
    Call call = (Call) converter.fromSymja(ast);
    Optional<Expr> value =
        function
            .get()
            .apply(new Invocation(this, name, call))
            .filter(result -> !result.equals(call));
    if (value.filter(Exprs.NULL::equals).isPresent()) engine.changed();
    return value.map(converter::toSymja).orElse(F.NIL);
  }

  @Override
  public Expr evaluate(Expr expression) {
    return converter.fromSymja(evaluated(expression));
  }

  private IExpr evaluated(Expr expression) {
    EvalEngine outer = EvalEngine.get();
    EvalEngine.set(engine);
    if (depth++ == 0) limits.enter(engine);
    try {
      IExpr value = engine.evaluate(converter.toSymja(expression));
      limits.checkpoint();
      return value;
    } catch (Engine.Unwind e) {
      limits.checkpoint();
      throw e.failure() instanceof SymjaMathException cause ? limits.explain(cause) : e.failure();
    } catch (SymjaMathException | StackOverflowError e) {
      limits.checkpoint();
      throw limits.explain(e);
    } finally {
      if (--depth == 0) limits.leave();
      EvalEngine.set(outer);
      reportMessages();
    }
  }

  List<Statement> parse(String code, String origin) {
    return Parser.parse(code, origin, limits.get(Limit.NESTING));
  }

  private void reportMessages() {
    if (messages.size() == 0) return;
    String text = messages.toString(StandardCharsets.UTF_8);
    messages.reset();
    text.lines()
        .filter(line -> !line.isBlank())
        .map(line -> line.length() > 200 ? line.substring(0, 200) + "..." : line)
        .limit(5)
        .forEach(this::warn);
  }

  void warn(String message) {
    reporter.warn(statement, message);
  }

  @Override
  public Expr evaluate(String code, String origin) {
    Location outer = statement;
    IExpr value = F.Null;
    try {
      sources.add(origin, code);
      List<Statement> statements = parse(code, origin);
      for (int i = 0; i < statements.size(); i++) {
        Statement next = statements.get(i);
        if (exitStatus.isPresent()) break;
        statement = next.location();
        sources.add(next);
        IExpr result = evaluated(next.expression());
        if (next.silent()
            || !files.isEmpty()
            || i < statements.size() - 1
            || origin.endsWith(".fr")) {
          checkEffect(next, result);
        }
        value = next.silent() ? F.Null : result;
      }
      return converter.fromSymja(value);
    } catch (Quit e) {
      if (outer != null) throw e;
      return Exprs.NULL;
    } catch (FeynixException e) {
      throw e.orAt(statement);
    } catch (StackOverflowError e) {
      throw new FeynixException(
          new Location(origin, 1, 1), "the expressions are nested too deeply", e);
    } finally {
      statement = outer;
    }
  }

  /** A statement whose value is thrown away must have done something. */
  private void checkEffect(Statement done, IExpr result) {

    Expr written = done.expression();
    boolean inModel = done.location().file().endsWith(".fr");
    if (inModel && Stream.of("Plus", "Times", "Dot").anyMatch(written::is) && result.isAST()) {
      discarded.add(done.location());
      warn(
          "this expression is not assigned to anything; if it continues the line before, end that"
              + " line with an operator");
    }
    String name = written.headName();
    if (name.isEmpty() || function(name).isPresent() || Replacements.NAMES.contains(name)) return;
    ISymbol head = converter.named(name);
    if (head.isBuiltInSymbol() || !result.isAST(head)) return;
    String message =
        head.containsRules()
            ? "no definition of " + name + " fits these arguments"
            : "unknown function " + name;
    if (!inModel) throw new FeynixException(message);
    warn(message + "; the statement has no effect");
  }

  /** Whether the statement being evaluated is the session's first. */
  boolean isAtStart() {
    return sources.size() <= 1;
  }

  RuntimeException quit(int status) {
    exitStatus = OptionalInt.of(status);
    return new Quit();
  }

  @Override
  public OptionalInt exitStatus() {
    return exitStatus;
  }

  @Override
  public Expr load(Path file) {
    Path absolute = base().resolve(file).normalize();
    if (files.size() > DEEPEST_INCLUSION) {
      throw new FeynixException(shown(absolute) + " loads itself");
    }
    String text = readText(absolute);
    ISymbol inputFile = converter.named("$InputFileName");
    files.push(absolute);
    try {
      inputFile.assignValue(F.stringx(absolute.toString()), false);
      return evaluate(text, shown(absolute).toString());
    } finally {
      files.pop();
      inputFile.assignValue(F.stringx(files.isEmpty() ? "" : files.element().toString()), false);
    }
  }

  /** The directory of the file being read. */
  Path sourceDirectory() {
    return files.isEmpty() ? directory : files.element().resolveSibling("");
  }

  void moveTo(Path target) {
    directory = target;
  }

  @Override
  public Path resolve(String path) {
    try {
      return base()
          .resolve(
              path.equals("~") || path.startsWith("~/")
                  ? System.getProperty("user.home") + path.substring(1)
                  : path)
          .normalize();
    } catch (InvalidPathException e) {
      throw new FeynixException(null, "not a valid path here: " + path, e);
    }
  }

  private Path shown(Path file) {
    return file.startsWith(home) ? home.relativize(file) : file;
  }

  @Override
  public String readText(Path file) {
    Path absolute = base().resolve(file);
    if (depth == 0) sandbox.allowBeside(absolute);
    if (depth > 0) sandbox.checkRead(absolute, shown(file));
    return TextFiles.read(absolute, shown(file), limits.asInt(Limit.FILE_SIZE));
  }

  @Override
  public void writeText(Path file, String text) {
    checkWritable(file);
    TextFiles.write(base().resolve(file), shown(file), text);
  }

  /** A model that changes directory does not move the paths that the user gave. */
  private Path base() {
    return depth == 0 ? home : directory;
  }

  /** What evaluated code may not read does not exist for it. */
  boolean exists(Path file) {
    return sandbox.mayRead(file) && Files.exists(file);
  }

  @Override
  public void allow(Path path) {
    sandbox.allow(home.resolve(path));
  }

  @Override
  public void checkWritable(Path path) {
    if (depth > 0) sandbox.checkWrite(directory.resolve(path), shown(path));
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
  public void checkpoint() {
    limits.checkpoint();
  }

  @Override
  public List<Location> discarded() {
    return List.copyOf(discarded);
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
    engine.changed();
    return converter.unique(stem);
  }

  @Override
  public <T> Optional<T> state(Class<T> key) {
    return Optional.ofNullable(key.cast(states.get(key)));
  }

  @Override
  public <T> void setState(Class<T> key, T value) {
    // The state of a bundle that has been replaced would keep its classes alive.
    states.keySet().removeIf(other -> other != key && other.getName().equals(key.getName()));
    states.put(key, value);
  }

  @Override
  public Reporter reporter() {
    return reporter;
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
