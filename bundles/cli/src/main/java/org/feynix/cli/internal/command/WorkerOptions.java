package org.feynix.cli.internal.command;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.feynix.api.validation.ValidationService;
import org.feynix.api.validation.Workers;
import org.feynix.cli.internal.plugin.Plugins;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that say where worker processes run. */
final class WorkerOptions {
  private static final int LEAST_MEMORY = 128;

  /** The values of {@code --executor}. */
  enum Executor {
    LOCAL,
    SLURM
  }

  @Option(
      names = "--executor",
      paramLabel = "local|slurm",
      description = "Compute on this machine (the default), or in Slurm job arrays.")
  Executor executor = Executor.LOCAL;

  @Option(
      names = "--sbatch",
      paramLabel = "OPTION",
      description = "An option for sbatch, as in --sbatch=--partition=short.")
  List<String> options = new ArrayList<>();

  @Option(
      names = "--batch",
      paramLabel = "N",
      description = "The processes for each worker (default: 1000, or 40 with a generator).")
  @Nullable Integer batch;

  @Option(
      names = "--worker-memory",
      paramLabel = "MB",
      description = "The heap of a worker (default: 2048).")
  int memory = 2048;

  @Option(
      names = "--worker-time",
      paramLabel = "SECONDS",
      description = "When a worker is ended (default: 3600).")
  int seconds = 3600;

  int batch(boolean generators) {
    return batch != null ? batch : generators ? 40 : 1000;
  }

  void check(CommandSpec command) {
    String fault = null;
    if (memory < LEAST_MEMORY) fault = "--worker-memory needs at least " + LEAST_MEMORY;
    if (seconds < 1) fault = "--worker-time needs a positive number";
    if (batch(false) < 1 || batch(false) > 10_000) fault = "--batch must be from 1 to 10000";
    if (executor == Executor.LOCAL && !options.isEmpty()) fault = "--sbatch needs --executor slurm";
    if (fault != null) throw new ParameterException(command.commandLine(), fault);
  }

  Workers open(ValidationService service, Plugins plugins) {
    return service.workers(
        new Workers.Setup(
            executor.name().toLowerCase(Locale.ROOT),
            memory,
            seconds,
            options,
            plugins.folders().stream().filter(Files::isDirectory).toList()));
  }
}
