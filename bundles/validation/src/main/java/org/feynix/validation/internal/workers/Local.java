package org.feynix.validation.internal.workers;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.feynix.api.FeynixException;

/** Workers on this machine, one after another. */
final class Local extends Retrying {
  /** How long past its deadline a worker is left to end by itself. */
  private static final int GRACE_SECONDS = 10;

  Local(Setup setup) {
    super(setup);
  }

  @Override
  public int width() {
    return 1;
  }

  /** A worker ends by itself when its standard input closes, as it does when we are killed. */
  @Override
  public void abandon(Path folder) {}

  @Override
  List<Integer> attempt(Path folder, List<Task> tasks) throws IOException, InterruptedException {
    List<Integer> statuses = new ArrayList<>();
    for (Task task : tasks) statuses.add(attempt(task));
    return statuses;
  }

  private int attempt(Task task) throws IOException, InterruptedException {
    File output = task.folder().resolve(OUTPUT).toFile();
    File messages = task.folder().resolve(MESSAGES).toFile();
    Process process =
        new ProcessBuilder(command(task, "-Dfeynix.tethered=true"))
            .directory(task.directory().toFile())
            .redirectOutput(output)
            .redirectError(messages)
            .start();
    try {
      for (long second = 0; !process.waitFor(1, TimeUnit.SECONDS); second++) {
        if (second - GRACE_SECONDS > setup.seconds()) return TIMED_OUT;
        if (output.length() + messages.length() > MOST_OUTPUT_BYTES) {
          throw new FeynixException(
              "the model prints more than " + (MOST_OUTPUT_BYTES >> 20) + " MB");
        }
      }
      return process.exitValue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().onExit().join();
    }
  }
}
