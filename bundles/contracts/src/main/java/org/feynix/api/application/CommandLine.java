package org.feynix.api.application;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.osgi.annotation.versioning.ProviderType;

/** The commands of {@code feynix}. The launcher, which sees no bundle, calls this by its name. */
@ProviderType
public interface CommandLine {
  /** Runs one command on the standard streams, and gives its exit status. */
  int run(List<String> arguments);

  /** A program with a directory and models of its own, such as the shell, in which commands run. */
  interface Host {
    /** Where relative paths start. */
    Path directory();

    /** A new session in that directory, with the host's limits and sandbox. */
    Session open(Reporter reporter);

    /** The session whose model a command works on if it names none. */
    Optional<Session> model();

    /** The Lagrangian of that model, in the model language. */
    String lagrangian();
  }

  /** As {@link #run(List)}, within a host. */
  default int run(List<String> arguments, Host host) {
    return run(arguments);
  }

  /** The names of the commands. */
  default List<String> commands() {
    return List.of();
  }

  /** What one of the {@link #commands} does, in a sentence. */
  default String describe(String command) {
    return "";
  }

  /** What the last word of a command may become; {@code :files} stands for the names of files. */
  default List<String> complete(List<String> words) {
    return List.of();
  }

  /**
   * The file NAME.fr that {@code new NAME --like LIKE} writes. It is a fault if either is unfit.
   */
  default String template(String name, String like) {
    throw new UnsupportedOperationException("this command line has no templates");
  }
}
