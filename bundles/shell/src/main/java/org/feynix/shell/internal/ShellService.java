package org.feynix.shell.internal;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOError;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.apache.felix.gogo.jline.Converters;
import org.apache.felix.gogo.jline.Posix;
import org.apache.felix.gogo.jline.Procedural;
import org.apache.felix.gogo.jline.Shell;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.feynix.api.FeynixException;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.shell.internal.workspace.Failures;
import org.feynix.shell.internal.workspace.Script;
import org.feynix.shell.internal.workspace.Workspace;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.terminal.impl.DumbTerminal;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The service behind {@code feynix shell}. */
@Component
public final class ShellService implements org.feynix.api.application.Shell {
  private final BundleContext context;
  private final CommandProcessor processor;

  @Activate
  public ShellService(BundleContext context, @Reference CommandProcessor processor) {
    this.context = context;
    this.processor = processor;
  }

  @Override
  public int run(Options options, BiFunction<Path, Reporter, Session> sessions) {
    Workspace workspace = new Workspace(context, sessions);
    boolean typed = options.input() == Input.STANDARD_INPUT && isAtTerminal();
    try (Terminal terminal = typed ? systemTerminal() : noTerminal()) {
      InputStream input =
          options.input() == Input.STANDARD_INPUT
              ? terminal.input()
              : new FileInputStream(FileDescriptor.in);
      Interpreter interpreter = new Interpreter(workspace, processor, input);
      CommandSession session = interpreter.session();
      session.put(Shell.VAR_TERMINAL, terminal);
      session.put(Shell.VAR_PROCESSOR, processor);
      session.put("args", new ArrayList<>(options.arguments()));
      register(workspace, interpreter, typed);
      if (typed) return new Prompt(workspace, interpreter, terminal).run();
      interpreter.run(
          switch (options.input()) {
            case TEXT -> Script.of("-c", options.source());
            case SCRIPT -> Script.read(workspace, Path.of(""), options.source());
            case STANDARD_INPUT -> Script.standardInput();
          });
      interpreter.checkOutput();
      return interpreter.exitStatus().orElse(0);
    } catch (FeynixException | IOException | IOError e) {
      workspace.output.fail(Failures.explain(e));
      return 1;
    }
  }

  /** From Java 22 on there may be a console without a terminal, and a method to tell. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isAtTerminal() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  /** JLine looks for its terminals through the thread's loader. */
  private static Terminal systemTerminal() throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader outer = thread.getContextClassLoader();
    thread.setContextClassLoader(ShellService.class.getClassLoader());
    try {
      return TerminalBuilder.builder()
          .system(true)
          .providers("jni,exec")
          .ffm(false)
          .jna(false)
          .jansi(false)
          .dumb(true)
          .build();
    } finally {
      thread.setContextClassLoader(outer);
    }
  }

  /** Gogo's tools ask a terminal for its width and colours, also in a script. */
  private static Terminal noTerminal() throws IOException {
    return new DumbTerminal(InputStream.nullInputStream(), OutputStream.nullOutputStream());
  }

  private void register(Workspace workspace, Interpreter interpreter, boolean typed) {
    for (Object group :
        List.of(
            new ModelCommands(workspace),
            new Contents(workspace),
            new Computations(workspace),
            new ShellCommands(workspace, interpreter))) {
      for (Method command : Help.commands(group.getClass())) {
        register("fr", new FrCommand(interpreter, group, command.getName()), command.getName());
      }
    }
    LineCommands line = new LineCommands(workspace);
    register("fr", line.command(List.of()), LineCommands.PREFIX);
    line.names().forEach(name -> register("fr", line.command(List.of(name)), name));
    register("gogo", new Procedural(), "each if not throw try until while break continue");
    register(
        "gogo",
        new Posix(processor),
        "cat cd date echo grep head ls pwd sleep sort tail wc" + (typed ? " clear less" : ""));
    register(
        "gogo",
        interpreter.redirections.builtins(),
        "format getopt new tac type" + (typed ? " history jobs fg" : ""));
    context.registerService(Converter.class, new Converters(context), null);
    // The watcher of the plugin folders tells its news here.
    if (typed) context.registerService(Reporter.class, workspace.output, null);
  }

  private void register(String scope, Object commands, String names) {
    context.registerService(
        Object.class,
        commands,
        FrameworkUtil.asDictionary(
            Map.of(
                CommandProcessor.COMMAND_SCOPE,
                scope,
                CommandProcessor.COMMAND_FUNCTION,
                names.split(" "))));
  }
}
