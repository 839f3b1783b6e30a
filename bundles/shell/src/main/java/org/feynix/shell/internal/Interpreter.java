package org.feynix.shell.internal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.felix.gogo.runtime.Closure;
import org.apache.felix.gogo.runtime.CommandSessionImpl;
import org.apache.felix.gogo.runtime.EOFError;
import org.apache.felix.gogo.runtime.Parser;
import org.apache.felix.gogo.runtime.SyntaxError;
import org.apache.felix.gogo.runtime.Token;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.apache.felix.service.command.Function;
import org.apache.felix.service.command.Job;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.vertex.VertexService;
import org.feynix.shell.internal.workspace.Failures;
import org.feynix.shell.internal.workspace.OpenModel;
import org.feynix.shell.internal.workspace.Redirections;
import org.feynix.shell.internal.workspace.Script;
import org.feynix.shell.internal.workspace.WolframSyntax;
import org.feynix.shell.internal.workspace.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Runs input in either language. Gogo alone would show only a script's last value and pass over a
 * command that fails without an exception, so it is given one statement at a time.
 */
final class Interpreter {
  private static final String ON_FAILURE = "__failed";
  private static final String IN_WOLFRAM = "__wolfram";

  final Redirections redirections;
  private final Workspace workspace;
  private final CommandProcessor processor;
  private final InputStream input;
  private volatile CommandSession session;
  private volatile boolean wolfram;
  private volatile boolean brokenPipe;
  private volatile @Nullable IOException lostOutput;
  private volatile OptionalInt exitStatus = OptionalInt.empty();

  Interpreter(Workspace workspace, CommandProcessor processor, InputStream input) {
    this.workspace = workspace;
    this.processor = processor;
    this.redirections = new Redirections(workspace);
    this.input =
        new FilterInputStream(input) {
          @Override
          public void close() {}
        };
    session = open();
    session.put("SCOPE", "fr:gogo:felix:*");
    // Brackets and stars are the model language's.
    session.put(CommandSession.OPTION_NO_GLOB, true);
    session.put(
        ON_FAILURE,
        (Function)
            (any, none) -> {
              throw new FeynixException("the command has failed");
            });
  }

  private CommandSession open() {
    CommandSession fresh =
        redirections.session(
            processor, input, lasting(FileDescriptor.out), lasting(FileDescriptor.err));
    fresh.setJobListener(
        (job, before, now) -> {
          if (now == Job.Status.Done && fresh.get(Closure.PIPE_EXCEPTION) != null) {
            brokenPipe = true;
          }
        });
    return fresh;
  }

  private OutputStream lasting(FileDescriptor descriptor) {
    return new FileOutputStream(descriptor) {
      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        try {
          super.write(bytes, from, length);
        } catch (IOException e) {
          if (descriptor.equals(FileDescriptor.out)) lostOutput = e;
          throw e;
        }
      }

      @Override
      public void close() {}
    };
  }

  /** Fails if anything could not be printed, since Gogo's streams pass over that. */
  void checkOutput() {
    IOException failure = lostOutput;
    if (failure != null) {
      throw new FeynixException(
          null, "cannot write to standard output: " + failure.getMessage(), failure);
    }
  }

  /** An interrupt closes the channels of a Gogo session for good, so a new one takes its place. */
  void renew() {
    CommandSession old = session;
    CommandSession fresh = open();
    ((CommandSessionImpl) old).getVariables().forEach(fresh::put);
    fresh.currentDir(old.currentDir());
    session = fresh;
    old.close();
  }

  CommandSession session() {
    return session;
  }

  boolean isWolfram() {
    return wolfram;
  }

  void setWolfram(boolean wanted) {
    wolfram = wanted;
  }

  /** Present once the user has asked to leave. */
  OptionalInt exitStatus() {
    return exitStatus;
  }

  /** Returns what a command throws to end the statement that it is in. */
  FeynixException exit(int status) {
    exitStatus = OptionalInt.of(status);
    return new FeynixException("exit");
  }

  /** False if the text needs a further line. A syntax error is left for its execution to report. */
  boolean isComplete(String text) {
    if (wolfram) return WolframSyntax.isComplete(text);
    try {
      new Parser(text).program();
      return true;
    } catch (SyntaxError e) {
      return !(e instanceof EOFError);
    }
  }

  /** Runs a script up to its first failure. It has its own language, and leaves ours as it is. */
  void run(Script script) {
    boolean outer = wolfram;
    wolfram = false;
    try {
      StringBuilder text = new StringBuilder();
      int first = 1;
      for (int line = 1; exitStatus.isEmpty() && script.lines().hasNext(); line++) {
        text.append(first == line ? "" : "\n").append(script.lines().next());
        if (isComplete(text.toString()) || !script.lines().hasNext()) {
          execute(text.toString(), new Location(script.name(), first, 1));
          text.setLength(0);
          first = line + 1;
        }
      }
    } finally {
      wolfram = outer;
    }
  }

  /** Runs a complete input and prints its values. Typed input has no place. */
  void execute(String text, @Nullable Location start) {
    try {
      if (!wolfram) {
        executeStatements(text, start);
      } else if (text.strip().equals("exit")) {
        wolfram = false;
      } else if (!text.isBlank()) {
        String code = start == null ? text : "\n".repeat(start.line() - 1) + text;
        String origin = start == null ? "input" : start.file();
        session.put(IN_WOLFRAM, (Function) (any, none) -> evaluate("", code, origin));
        show(call(IN_WOLFRAM, start));
      }
    } catch (FeynixException e) {
      if (exitStatus.isEmpty()) throw e;
    }
  }

  private void executeStatements(String text, @Nullable Location start) {
    List<Parser.Executable> parts;
    try {
      parts = new Parser(text).program().tokens();
    } catch (SyntaxError e) {
      throw placed(e, start, e.line(), e.column());
    }
    // Statements and operators alternate. Those joined by && and || stay together.
    for (int first = 0, last = 0; last < parts.size(); last += 2) {
      Token operator = last + 1 < parts.size() ? parts.get(last + 1) : null;
      if (operator != null
          && List.of("&&", "||").contains(operator.toString())
          && last + 2 < parts.size()) {
        continue;
      }
      List<Token> head = tokens(parts.get(first));
      List<Token> tail = tokens(parts.get(last));
      if (!head.isEmpty() && !tail.isEmpty()) {
        Token from = head.get(0);
        Token to = tail.get(tail.size() - 1);
        String statement = text.substring(from.start(), to.start() + to.length());
        if (tail.stream().anyMatch(token -> token.toString().matches("<<-?"))) {
          // The end mark of a here document is no token.
          statement =
              text.substring(from.start(), operator == null ? text.length() : operator.start());
        } else if (operator != null && Token.eq("&", operator)) {
          statement += " &";
        } else if (first == last) {
          // As with set -e, a lone command that ends with an error status is a failure.
          statement += " || " + ON_FAILURE;
        }
        Object value = call(statement, shifted(start, from.line(), from.column()));
        boolean assigned = head.size() > 1 && Token.eq("=", head.get(1));
        boolean redirected = tail.stream().anyMatch(token -> token.toString().matches("[1&]?>>?"));
        if (!assigned && !redirected) show(value);
      }
      first = last + 2;
    }
  }

  /** The words and redirections of a statement or pipe, in the order of the text. */
  private static List<Token> tokens(Token part) {
    Stream<Token> all = Stream.empty();
    if (part instanceof Parser.Pipeline pipe) {
      all = pipe.tokens().stream().flatMap(stage -> tokens(stage).stream());
    } else if (part instanceof Parser.Statement statement) {
      all = Stream.concat(statement.tokens().stream(), statement.redirections().stream());
    }
    return all.sorted(Comparator.comparingInt(Token::start)).toList();
  }

  /** Reports the failure of a command that is not the last of its pipe. */
  void breakPipe(FeynixException failure) {
    brokenPipe = true;
    if (exitStatus.isEmpty()) workspace.output.fail(failure);
  }

  private @Nullable Object call(String statement, @Nullable Location place) {
    brokenPipe = false;
    try {
      Object value = session.execute(statement);
      if (brokenPipe) throw new FeynixException("a command in the pipe has failed");
      session.put("_", value);
      return value;
    } catch (Exception e) {
      throw Failures.explain(e).orAt(place);
    } finally {
      redirections.finish();
    }
  }

  private static FeynixException placed(
      Exception failure, @Nullable Location start, int line, int column) {
    return Failures.explain(failure).orAt(shifted(start, line, column));
  }

  /** Gogo counts lines and columns from 0. */
  private static @Nullable Location shifted(@Nullable Location start, int line, int column) {
    return start == null ? null : new Location(start.file(), start.line() + line, column + 1);
  }

  /** Prints a value, unless there is nothing to it. */
  void show(@Nullable Object value) {
    if (value == null) return;
    String text =
        value instanceof Rows.Findings findings
            ? findings.count()
            : session.format(value, Converter.INSPECT).toString();
    if (!text.isBlank()) workspace.output.print(text.stripTrailing());
  }

  /**
   * The value of Wolfram code in an open model; nothing for Null. {@code Quit} leaves the shell.
   */
  @Nullable Expr evaluate(String name, String code, String origin) {
    OpenModel model = workspace.forCode(name);
    Expr value =
        model.compute(any -> model.evaluate(code, origin, workspace.find(VertexService.class)));
    OptionalInt status = model.session.exitStatus();
    if (status.isPresent()) throw exit(status.getAsInt());
    return value.equals(Exprs.NULL) ? null : value;
  }
}
