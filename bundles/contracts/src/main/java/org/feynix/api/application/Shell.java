package org.feynix.api.application;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.osgi.annotation.versioning.ProviderType;

/** What {@code feynix shell} runs, once in a process. */
@ProviderType
public interface Shell {
  /** Where the commands come from. */
  enum Input {
    STANDARD_INPUT,
    SCRIPT,
    TEXT
  }

  /**
   * What to run.
   *
   * @param source the name of the script or the text of the commands; empty for standard input
   * @param arguments what the commands find in {@code $args}
   */
  record Options(Input input, String source, List<String> arguments) {}

  /**
   * Runs the shell to its end, and gives its exit status.
   *
   * @param sessions opens a session in a directory, with the user's limits and sandbox
   */
  int run(Options options, BiFunction<Path, Reporter, Session> sessions);
}
