package org.feynix.api.validation;

import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** Runs commands of Feynix in processes of their own. Safe for concurrent use. */
@ProviderType
public interface Workers {
  /**
   * Where and how the processes run.
   *
   * @param executor {@code local} or {@code slurm}
   * @param memory the heap of each, in MB
   * @param seconds the time after which each is ended
   * @param options further arguments of {@code sbatch}
   * @param plugins the plugin folders
   */
  record Setup(
      String executor, int memory, int seconds, List<String> options, List<Path> plugins) {}

  /**
   * A command. It must bear being run again after it was cut off.
   *
   * @param directory its working directory
   * @param folder a folder of its own, for its output and temporary files
   * @param arguments those after {@code feynix}
   */
  record Task(Path directory, Path folder, List<String> arguments) {}

  /** The exit status of a task, its standard output, and the end of its standard error. */
  record Result(int status, String output, String messages) {}

  /** How many tasks are worth giving to one {@link #run}. */
  int width();

  /**
   * Runs tasks to their end. One that is killed from outside is started again, twice at most. An
   * interrupt ends them all.
   *
   * @param folder names this work, and has its files; one run at a time may use it
   */
  List<Result> run(Path folder, List<Task> tasks) throws InterruptedException;

  /** Ends what a killed program has left running for a folder. */
  void abandon(Path folder) throws InterruptedException;
}
