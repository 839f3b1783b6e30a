package org.feynix.cli.internal.command;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.feynix.api.ExpressionService;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.application.Shell;
import org.feynix.cli.internal.plugin.Plugins;
import org.feynix.cli.internal.session.Services;
import org.feynix.cli.internal.session.SessionOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code feynix shell}. */
@Command(
    name = "shell",
    description = "Work on models interactively, or run a .gosh script.",
    sortOptions = false)
public final class ShellCommand implements Callable<Integer> {
  private final Services services;
  private final Plugins plugins;

  @Parameters(
      paramLabel = "SCRIPT",
      description = "A script and its arguments. Without one, commands come from standard input.")
  List<String> words = new ArrayList<>();

  @Option(
      names = {"-c", "--command"},
      paramLabel = "TEXT",
      description = "Run these commands in place of a script.")
  @Nullable String text;

  @Mixin SessionOptions common = new SessionOptions();

  public ShellCommand(Services services, Plugins plugins) {
    this.services = services;
    this.plugins = plugins;
  }

  @Override
  public Integer call() {
    Shell shell = services.get(Shell.class, "shell");
    ExpressionService expressions = services.get(ExpressionService.class);
    int threads = common.threads();

    // At a terminal, the shell has a reporter that writes above the line being typed.
    plugins.watch(() -> services.find(Reporter.class).orElse(services.console()));
    return shell.run(
        options(),
        (directory, reporter) -> {
          Session session = expressions.open(directory, reporter, threads);
          common.applyTo(session);
          return session;
        });
  }

  private Shell.Options options() {
    if (text != null) return new Shell.Options(Shell.Input.TEXT, text, words);
    return words.isEmpty()
        ? new Shell.Options(Shell.Input.STANDARD_INPUT, "", words)
        : new Shell.Options(Shell.Input.SCRIPT, words.get(0), words.subList(1, words.size()));
  }
}
