package org.feynix.shell.internal;

import java.nio.file.Path;
import org.apache.felix.gogo.jline.Shell;
import org.apache.felix.service.command.Job;
import org.feynix.api.FeynixException;
import org.feynix.shell.internal.workspace.OpenModel;
import org.feynix.shell.internal.workspace.Output;
import org.feynix.shell.internal.workspace.Workspace;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jspecify.annotations.Nullable;

/** The shell at a terminal. */
final class Prompt implements Output.Screen {
  private static final int HISTORY_LINES = 5000;

  private final Workspace workspace;
  private final Interpreter interpreter;
  private final Terminal terminal;
  private final LineReader reader;
  private final Parser gogo = new org.apache.felix.gogo.jline.Parser();
  private final Parser identifiers =
      new DefaultParser() {
        @Override
        public boolean isDelimiterChar(CharSequence text, int at) {
          return !Character.isLetterOrDigit(text.charAt(at)) && text.charAt(at) != '$';
        }
      }.quoteChars(new char[0]).escapeChars(new char[0]);

  /** The thread that waits for a command, while one is running. */
  private @Nullable Thread waiting;

  private boolean cancelled;
  private String status = "";

  Prompt(Workspace workspace, Interpreter interpreter, Terminal terminal) {
    this.workspace = workspace;
    this.interpreter = interpreter;
    this.terminal = terminal;
    reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .parser(this::parse)
            .completer(new Completions(workspace, interpreter))
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P > ")
            .variable(LineReader.HISTORY_SIZE, HISTORY_LINES)
            .build();
    String data = System.getProperty("feynix.data", "");
    if (!data.isEmpty()) reader.setVariable(LineReader.HISTORY_FILE, Path.of(data, "history"));
    interpreter.session().put(Shell.VAR_READER, reader);
  }

  private ParsedLine parse(String line, int cursor, Parser.ParseContext context) {
    if (context != Parser.ParseContext.COMPLETE && !interpreter.isComplete(line)) {
      throw new EOFError(-1, -1, "more is needed", "");
    }
    boolean words = context == Parser.ParseContext.COMPLETE && !interpreter.isWolfram();
    return (words ? gogo : identifiers).parse(line, cursor, context);
  }

  /** Reads and runs input until the user leaves, and returns the exit status. */
  int run() {
    // A pseudo-terminal that a program has opened may have no size, and JLine no room to draw in.
    if (terminal.getWidth() == 0 || terminal.getHeight() == 0) terminal.setSize(new Size(80, 24));
    workspace.output.attach(this);
    terminal.handle(Terminal.Signal.INT, signal -> cancel());
    workspace.output.note(
        "Feynix "
            + workspace.context.getBundle().getVersion()
            + ". Try load sm, help and Tab; Ctrl-D leaves.");
    while (interpreter.exitStatus().isEmpty()) {
      try {
        String prompt = workspace.currentName().orElse("feynix").replace("%", "%%");
        execute(reader.readLine(prompt + (interpreter.isWolfram() ? " In:= " : "> ")));
      } catch (UserInterruptException e) {
        // Ctrl-C at the prompt drops the line.
        Thread.interrupted();
      } catch (EndOfFileException e) {
        if (!interpreter.isWolfram()) return 0;
        interpreter.setWolfram(false);
      }
    }
    return interpreter.exitStatus().getAsInt();
  }

  private void execute(String text) {
    FeynixException failure = null;
    synchronized (this) {
      waiting = Thread.currentThread();
      cancelled = false;
    }
    try {
      interpreter.execute(text, null);
    } catch (FeynixException e) {
      failure = e;
    }
    if (finish()) {
      recover();
    } else if (failure != null) {
      workspace.output.fail(failure);
    }
  }

  /** Tells whether the command was cancelled; from here on it cannot be. */
  private synchronized boolean finish() {
    waiting = null;
    Thread.interrupted();
    return cancelled;
  }

  private void cancel() {
    Job job = interpreter.session().foregroundJob();
    synchronized (this) {
      if (waiting == null) return;
      cancelled = true;
      waiting.interrupt();
    }
    if (job != null) job.interrupt();
  }

  private void recover() {
    // Closing the old Gogo session interrupts whatever it still runs.
    interpreter.renew();
    try {
      for (OpenModel model : workspace.all().values()) model.settle();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    workspace.output.note("\nCancelled");
  }

  @Override
  public boolean confirm(String question) {
    try {
      String answer =
          LineReaderBuilder.builder()
              .terminal(terminal)
              .build()
              .readLine(question.replace("%", "%%") + " [y/N] ");
      return answer.strip().matches("(?i)y(es)?");
    } catch (UserInterruptException | EndOfFileException e) {
      return false;
    }
  }

  @Override
  public synchronized void status(String text) {
    String next = waiting == null ? "" : text;
    if (next.equals(status)) return;
    terminal.writer().print("\r" + " ".repeat(status.length()) + "\r" + next);
    terminal.flush();
    status = next;
  }

  @Override
  public boolean interject(String text) {
    if (!reader.isReading()) return false;
    reader.printAbove(text);
    return true;
  }
}
