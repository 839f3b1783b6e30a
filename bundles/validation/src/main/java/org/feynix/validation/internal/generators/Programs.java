package org.feynix.validation.internal.generators;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.Limit;
import org.feynix.api.Session;
import org.feynix.api.amplitude.Estimate;
import org.feynix.api.validation.Generator;
import org.feynix.api.vertex.Leg;

/** Runs the programs of a generator in its directory. */
public final class Programs {
  private static final int QUOTED_LINES = 12;

  private final Session session;
  private final Path directory;

  Programs(Generator.Request request) {
    session = request.session();
    directory = request.directory();
  }

  /** The place that the user named, or else an environment variable does, or an empty string. */
  static String location(Generator.Request request, String variable) {
    String given =
        request.location().isEmpty()
            ? Objects.requireNonNullElse(System.getenv(variable), "")
            : request.location();
    return given.isEmpty() ? "" : request.session().resolve(given).toAbsolutePath().toString();
  }

  static void copyResource(String name, Path target) throws IOException {
    try (InputStream stream =
        Objects.requireNonNull(Programs.class.getResourceAsStream("/drivers/" + name))) {
      Files.copy(stream, target, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  /** The number of points, and then a line for each. */
  static String points(Generator.Task task) {
    return task.points().size()
        + task.points().stream()
            .map(point -> point.stream().map(String::valueOf).collect(Collectors.joining(" ")))
            .collect(Collectors.joining("\n", "\n", "\n"));
  }

  /** The PDG codes of the particles. */
  static List<Integer> codes(Generator.Task task) {
    return task.process().particles().stream()
        .map(leg -> (leg.anti() ? -1 : 1) * leg.particle().pdg())
        .toList();
  }

  /**
   * The values and errors that a driver printed after SQUARED, without the factor 1/2 for identical
   * particles.
   */
  static Generator.Prediction prediction(Generator.Task task, String output) {
    List<Leg> legs = task.process().particles();
    int identical = legs.get(2).equals(legs.get(3)) ? 2 : 1;
    ToDoubleFunction<String> number =
        word ->
            word.matches("-?\\d\\.\\d+[eE][-+]\\d+")
                ? identical * Double.parseDouble(word)
                : Double.NaN;
    return new Generator.Prediction(
        output
            .lines()
            .map(line -> line.strip().split("\\s+", -1))
            .filter(words -> words.length == 3 && words[0].equals("SQUARED"))
            .map(
                words ->
                    new Estimate(number.applyAsDouble(words[1]), number.applyAsDouble(words[2])))
            .toList(),
        Optional.empty());
  }

  /** The output of a command, which must succeed within the session's limit on time. */
  String run(Path where, String input, String... command) throws IOException {
    Path in = Files.writeString(directory.resolve("input.txt"), input);
    Path out = directory.resolve("output.txt");
    Process process =
        new ProcessBuilder(command)
            .directory(where.toFile())
            .redirectInput(in.toFile())
            .redirectOutput(out.toFile())
            .redirectErrorStream(true)
            .start();
    try {
      long limit = session.limit(Limit.TIME);
      if (!process.waitFor(limit, TimeUnit.SECONDS)) {
        throw Limit.TIME.exceeded(limit, command[0] + " takes too long");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new FeynixException(null, "cancelled", e);
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      if (process.isAlive()) process.destroy();
    }
    String output = new String(Files.readAllBytes(out), StandardCharsets.UTF_8);
    if (process.exitValue() != 0) {
      throw failure(command[0] + " ended with status " + process.exitValue(), output);
    }
    return output;
  }

  static IOException failure(String message, String output) {
    List<String> lines =
        output.replaceAll("\\e\\[[0-9;]*m", "").lines().filter(line -> !line.isBlank()).toList();
    return new IOException(
        message
            + lines.stream()
                .skip(Math.max(0, lines.size() - QUOTED_LINES))
                .map(line -> "\n  " + line)
                .collect(Collectors.joining()));
  }
}
