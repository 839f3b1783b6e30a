package org.feynix.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.ToIntBiFunction;
import org.feynix.api.ExpressionService;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * {@code feynix shell}. The shell's service takes the means to open sessions and the words {@code
 * -c TEXT}, {@code -f SCRIPT} or {@code -i ""} with the script's arguments after them.
 */
@Command(
    name = "shell",
    description = "Work on models interactively, or run a .gosh script.",
    sortOptions = false)
final class ShellCommand implements Callable<Integer> {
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

  ShellCommand(Services services, Plugins plugins) {
    this.services = services;
    this.plugins = plugins;
  }

  @Override
  public Integer call() {
    @SuppressWarnings("unchecked") // The shell alone registers this type.
    ToIntBiFunction<BiFunction<Path, Reporter, Session>, List<String>> shell =
        services.get(ToIntBiFunction.class, "shell");
    ExpressionService expressions = services.get(ExpressionService.class);
    int threads = common.threads();
    List<String> request =
        new ArrayList<>(
            text != null
                ? List.of("-c", text)
                : words.isEmpty() ? List.of("-i", "") : List.of("-f"));
    request.addAll(words);
    // At a terminal, the shell has a reporter that writes above the line being typed.
    plugins.watch(() -> services.find(Reporter.class).orElse(services.console()));
    return shell.applyAsInt(
        (directory, reporter) -> {
          Session session = expressions.open(directory, reporter, threads);
          common.applyTo(session);
          return session;
        },
        request);
  }
}
