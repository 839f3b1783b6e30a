package org.feynix.validation.internal.workers;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.validation.Workers;

/** What all executors share: the command line of a worker, its files, and the retries. */
public abstract sealed class Retrying implements Workers permits Local, Slurm {
  static final String OUTPUT = "output.txt";
  static final String MESSAGES = "messages.txt";

  /** The status with which the launcher ends a worker at its deadline. */
  static final int TIMED_OUT = 124;

  /** Statuses from here on are those of a process that a signal has ended. */
  static final int LOST = 128;

  static final int MOST_OUTPUT_BYTES = 64 << 20;
  private static final int MOST_MESSAGE_BYTES = 16 << 10;
  private static final int ATTEMPTS = 3;

  final Setup setup;

  Retrying(Setup setup) {
    this.setup = setup;
  }

  /** The workers of an executor. */
  public static Workers of(Setup setup) {
    return switch (setup.executor()) {
      case "local" -> new Local(setup);
      case "slurm" -> new Slurm(setup);
      default ->
          throw new FeynixException(
              "there is no executor " + setup.executor() + "; they are local and slurm");
    };
  }

  /** Runs each task once, and returns the statuses. */
  abstract List<Integer> attempt(Path folder, List<Task> tasks)
      throws IOException, InterruptedException;

  @Override
  public List<Result> run(Path folder, List<Task> tasks) throws InterruptedException {
    try {
      Files.createDirectories(folder);
      for (Task task : tasks) Files.createDirectories(task.folder().resolve("tmp"));
      Map<Task, Integer> statuses = new HashMap<>();
      List<Task> open = tasks;
      for (int round = 0; round < ATTEMPTS && !open.isEmpty(); round++) {
        List<Integer> ended = attempt(folder, open);
        for (int i = 0; i < open.size(); i++) statuses.put(open.get(i), ended.get(i));
        open = open.stream().filter(task -> statuses.getOrDefault(task, LOST) >= LOST).toList();
      }
      List<Result> results = new ArrayList<>();
      for (Task task : tasks) results.add(result(task, statuses.getOrDefault(task, LOST)));
      return results;
    } catch (IOException e) {
      if (Thread.interrupted()) throw new InterruptedException();
      throw FeynixException.of("run the workers in", folder, e);
    }
  }

  private Result result(Task task, int status) throws IOException {
    String messages =
        tail(task.folder().resolve(MESSAGES), MOST_MESSAGE_BYTES)
            .replace("FEYNIX_JAVA_OPTS=-Xmx16g", "--worker-memory");
    if (status == TIMED_OUT) {
      messages += "feynix: error: ended after " + setup.seconds() + " s (--worker-time)\n";
    } else if (status >= LOST) {
      messages += "feynix: error: the worker was lost " + ATTEMPTS + " times\n";
    }
    return new Result(status, tail(task.folder().resolve(OUTPUT), MOST_OUTPUT_BYTES), messages);
  }

  static String tail(Path file, int most) throws IOException {
    if (!Files.exists(file)) return "";
    try (RandomAccessFile text = new RandomAccessFile(file.toFile(), "r")) {
      long length = text.length();
      byte[] bytes = new byte[(int) Math.min(length, most)];
      text.seek(length - bytes.length);
      text.readFully(bytes);
      return new String(bytes, StandardCharsets.UTF_8);
    }
  }

  /** The same Java, installation and plugins as this process has. */
  List<String> command(Task task, String... properties) {
    Path home = Path.of(System.getProperty("feynix.home", ".")).toAbsolutePath();
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.add("@" + home.resolve("lib/jvm.options"));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(word -> word.matches("-XX:(SharedArchiveFile|TieredStopAtLevel)=.*"))
        .forEach(words::add);
    words.addAll(List.of(properties));
    words.addAll(
        List.of(
            "-Xmx" + setup.memory() + "m",
            "-Dfile.encoding=UTF-8",
            "-Dstdout.encoding=UTF-8",
            "-Dstderr.encoding=UTF-8",
            "-Djava.io.tmpdir=" + task.folder().resolve("tmp").toAbsolutePath(),
            "-Dfeynix.home=" + home,
            "-Dfeynix.deadline=" + setup.seconds(),
            "-cp",
            Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .map(entry -> new File(entry).getAbsolutePath())
                .collect(Collectors.joining(File.pathSeparator)),
            "org.feynix.launcher.Launcher"));
    words.add(task.arguments().get(0));
    setup.plugins().forEach(folder -> words.add("--plugins=" + folder));
    words.addAll(task.arguments().subList(1, task.arguments().size()));
    return words;
  }
}
