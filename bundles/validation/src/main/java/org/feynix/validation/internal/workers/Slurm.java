package org.feynix.validation.internal.workers;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;

/**
 * Tasks as a Slurm job array. Each leaves its exit status in its folder, so one that has left the
 * queue without doing so is lost, and the cluster needs no accounting. The job's name follows from
 * the folder, by which a later process finds it.
 */
final class Slurm extends Retrying {
  private static final String STATUS = "status.txt";

  /** Slurm's default for MaxArraySize allows this many. */
  private static final int LARGEST_ARRAY = 1000;

  /** What a JVM needs besides its heap, in MB. */
  private static final int OVERHEAD = 512;

  private static final int COMMAND_SECONDS = 120;
  private static final long FIRST_PAUSE_MILLISECONDS = 500;
  private static final long LONGEST_PAUSE_MILLISECONDS = 15_000;

  /** A controller that restarts is silent for a while. */
  private static final int MOST_SILENCES = 20;

  Slurm(Setup setup) {
    super(setup);
  }

  @Override
  public int width() {
    return 50;
  }

  private static String name(Path folder) {
    String path = folder.toAbsolutePath().normalize().toString();
    return "feynix-" + UUID.nameUUIDFromBytes(path.getBytes(StandardCharsets.UTF_8));
  }

  @Override
  public void abandon(Path folder) throws InterruptedException {
    try {
      cancel(folder);
      await(folder);
    } catch (IOException e) {
      throw new FeynixException(null, "cannot use Slurm: " + e.getMessage(), e);
    }
  }

  private static void cancel(Path folder) throws IOException, InterruptedException {
    execute(List.of("scancel", "--name=" + name(folder)));
  }

  @Override
  List<Integer> attempt(Path folder, List<Task> tasks) throws IOException, InterruptedException {
    for (Task task : tasks) Files.deleteIfExists(task.folder().resolve(STATUS));
    Thread caller = Thread.currentThread();
    Object submitting = new Object();
    // Ctrl-C must not leave jobs behind, nor have the caller take them for lost.
    Thread hook =
        new Thread(
            () -> {
              synchronized (submitting) {
                caller.interrupt();
                cancelOrWarn(folder);
              }
            });
    Runtime.getRuntime().addShutdownHook(hook);
    boolean ended = false;
    try {
      synchronized (submitting) {
        for (int start = 0; start < tasks.size(); start += LARGEST_ARRAY) {
          submit(folder, tasks.subList(start, Math.min(start + LARGEST_ARRAY, tasks.size())));
        }
      }
      await(folder);
      ended = true;
    } finally {
      if (!ended) cancelOrWarn(folder);
      remove(hook);
    }
    List<Integer> statuses = new ArrayList<>();
    for (Task task : tasks) {
      String status = tail(task.folder().resolve(STATUS), 8).strip();
      statuses.add(status.matches("\\d+") ? Integer.parseInt(status) : LOST);
    }
    return statuses;
  }

  private static void remove(Thread hook) throws InterruptedException {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      throw new InterruptedException("the program is ending");
    }
  }

  private static void cancelOrWarn(Path folder) {
    boolean interrupted = Thread.interrupted();
    try {
      cancel(folder);
    } catch (IOException e) {
      System.err.println("feynix: warning: cannot cancel " + name(folder) + ": " + e.getMessage());
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) Thread.currentThread().interrupt();
  }

  private void submit(Path folder, List<Task> tasks) throws IOException, InterruptedException {
    if (Thread.interrupted()) throw new InterruptedException();
    StringBuilder script = new StringBuilder("#!/bin/sh\ncase $SLURM_ARRAY_TASK_ID in\n");
    for (int i = 0; i < tasks.size(); i++) {
      Task task = tasks.get(i);
      script.append(
          "%d) folder=%s\n  (cd %s && exec %s) >\"$folder/%s\" 2>\"$folder/%s\" ;;\n"
              .formatted(
                  i,
                  quoted(task.folder().toAbsolutePath()),
                  quoted(task.directory().toAbsolutePath()),
                  command(task).stream().map(Slurm::quoted).collect(Collectors.joining(" ")),
                  OUTPUT,
                  MESSAGES));
    }
    script.append("esac\necho $? >\"$folder/" + STATUS + "\"\n");
    Path file = Files.writeString(folder.resolve("array.sh"), script);
    List<String> words =
        new ArrayList<>(
            List.of(
                "sbatch",
                "--cpus-per-task=1",
                "--mem=" + (setup.memory() + OVERHEAD) + "M",
                "--time=" + (setup.seconds() / 60 + 2),
                "--output=slurm.txt",
                "--open-mode=append"));
    words.addAll(setup.options());
    words.addAll(
        List.of(
            "--chdir=" + folder.toAbsolutePath(),
            "--job-name=" + name(folder),
            "--array=0-" + (tasks.size() - 1),
            file.toAbsolutePath().toString()));
    execute(words);
  }

  private static String quoted(Object word) {
    return "'" + word.toString().replace("'", "'\\''") + "'";
  }

  /** Returns when the queue has no job of the folder. */
  private static void await(Path folder) throws IOException, InterruptedException {
    List<String> question =
        List.of("squeue", "--all", "--noheader", "--format=job %i", "--name=" + name(folder));
    int silences = 0;
    long pause = FIRST_PAUSE_MILLISECONDS;
    while (true) {
      try {
        if (execute(question).lines().noneMatch(line -> line.startsWith("job "))) return;
        silences = 0;
      } catch (IOException e) {
        if (++silences == MOST_SILENCES) throw e;
      }
      Thread.sleep(pause);
      pause = Math.min(pause + pause / 8, LONGEST_PAUSE_MILLISECONDS);
    }
  }

  /** An interrupt waits for the command's end, so that no job is submitted after its cancelling. */
  private static String execute(List<String> words) throws IOException, InterruptedException {
    Path log = Files.createTempFile("feynix-slurm", "");
    try {
      Process process =
          new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(log.toFile()).start();
      process.onExit().completeOnTimeout(process, COMMAND_SECONDS, TimeUnit.SECONDS).join();
      if (process.isAlive()) {
        process.destroyForcibly();
        throw new IOException(words.get(0) + " does not answer");
      }
      if (Thread.interrupted()) throw new InterruptedException();
      String output = tail(log, MOST_OUTPUT_BYTES);
      if (process.exitValue() != 0) throw new IOException(output.strip());
      return output;
    } finally {
      Files.deleteIfExists(log);
    }
  }
}
