package org.feynix.cli.internal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The option {@code -j}. */
final class Threads {
  @Spec(Spec.Target.MIXEE)
  @Nullable CommandSpec command;

  @Option(
      names = {"-j", "--threads"},
      paramLabel = "N",
      description =
          "Threads to use (default: one for each core). The output does not depend on it.")
  int count = Runtime.getRuntime().availableProcessors();

  int count() {
    if (count < 1) throw usage("-j needs a positive number");
    return count;
  }

  /** An error for wrong usage of the command. */
  ParameterException usage(String message) {
    return new ParameterException(Objects.requireNonNull(command).commandLine(), message);
  }
}
