package org.feynix.shell.internal;

import java.util.List;
import java.util.Optional;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Descriptor;
import org.apache.felix.service.command.Parameter;
import org.apache.felix.service.command.Process;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.shell.internal.workspace.Script;
import org.feynix.shell.internal.workspace.Words;
import org.feynix.shell.internal.workspace.Workspace;
import org.jspecify.annotations.Nullable;

/** The commands for code, scripts, help and leaving. */
public final class ShellCommands {
  private final Workspace workspace;
  private final Interpreter interpreter;

  ShellCommands(Workspace workspace, Interpreter interpreter) {
    this.workspace = workspace;
    this.interpreter = interpreter;
  }

  @Descriptor("evaluate code of the Wolfram language, given in single quotes")
  public @Nullable Expr eval(
      @Descriptor(Words.MODEL)
          @Parameter(
              names = {"-m", "--model"},
              absentValue = "")
          String name,
      @Descriptor("CODE") Object[] words) {
    return interpreter.evaluate(name, Words.joined(words), "eval");
  }

  @Descriptor("take the next lines as Wolfram language, until the line exit")
  public void wolfram() {
    interpreter.setWolfram(true);
  }

  @Descriptor("run a .gosh script in this shell")
  public void source(@Descriptor("FILE") String file) {
    interpreter.run(Script.read(workspace, Workspace.directory(), file));
  }

  @Descriptor("leave the shell")
  @SuppressWarnings("DoNotCallSuggester") // Throwing is how it ends the statement.
  public void exit(@Descriptor("[STATUS]") int[] status) {
    throw interpreter.exit(status.length == 0 ? 0 : status[0]);
  }

  @Descriptor("list the commands and formats, or explain one")
  public @Nullable Object help(@Descriptor("[COMMAND|FORMAT]") Object[] subjects) throws Exception {
    Help help = new Help(new Computations(workspace).formats());
    LineCommands line = new LineCommands(workspace);
    if (subjects.length == 0) return help.overview(line);
    String subject = Words.joined(subjects);
    String bare = subject.replaceFirst("^fr:", "");
    if (bare.equals(LineCommands.PREFIX) || line.names().contains(bare)) {
      line.run(bare.equals(LineCommands.PREFIX) ? List.of("--help") : List.of(bare, "--help"));
      return null;
    }
    Optional<String> own = help.on(subject);
    if (own.isPresent()) return own.get();
    CommandSession session = Process.Utils.current().job().session();
    if (!Completions.commands(session).contains(subject)) {
      throw new FeynixException("there is no command or format " + subject);
    }
    // Gogo's tools explain themselves; Felix's help reads the descriptions of the others.
    return session.get("gogo:" + subject.replaceFirst("^gogo:", "")) != null
        ? "This is one of Gogo's commands; try " + subject + " --help"
        : session.execute("felix:help " + subject);
  }
}
