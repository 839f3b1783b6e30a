package org.feynix.cli.internal.scan;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Variable;
import org.jspecify.annotations.Nullable;

/** What all scans share: a grid of inputs, whose last axis runs fastest, and the table's file. */
final class Grid {
  private final Session session;
  private final List<Axis> axes;
  private final List<Expr> varied = new ArrayList<>();

  Grid(Session session, List<Axis> axes) {
    this.session = session;
    this.axes = axes;
    for (Axis axis : axes) {
      Expr symbol = input(ModelService.current(session), axis.name());
      if (varied.contains(symbol)) throw new FeynixException(symbol + " is scanned twice");
      varied.add(symbol);
    }
  }

  private Expr input(Model model, String name) {
    Expr symbol = session.evaluate(name, "--scan");
    Variable variable =
        model.variables().values().stream()
            .filter(other -> other.symbol().equals(symbol) || other.name().equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new FeynixException(
                        "the model has no input "
                            + name
                            + Spelling.hint(name, model.parameters().keySet())));
    if (!variable.isInput()) {
      throw new FeynixException(
          name + " is an internal parameter; only external ones can be scanned");
    }
    return variable.symbol();
  }

  List<Axis> axes() {
    return axes;
  }

  /** The input of each axis. */
  List<Expr> varied() {
    return varied;
  }

  /** The number of points, which saturates. */
  long size() {
    return (long) axes.stream().mapToDouble(Axis::steps).reduce(1, (a, b) -> a * b);
  }

  double[] point(long number) {
    double[] point = new double[axes.size()];
    long rest = number;
    for (int i = point.length - 1; i >= 0; i--) {
      point[i] = axes.get(i).value((int) (rest % axes.get(i).steps()));
      rest /= axes.get(i).steps();
    }
    return point;
  }

  /** Takes a message for each doubtful point. Those who only look at a plot must learn of them. */
  void warnOf(List<String> messages) {
    if (messages.isEmpty()) return;
    session
        .reporter()
        .warn(null, messages.size() + " point(s) have a message, the first: " + messages.get(0));
  }

  /** Ends a scan that began at a {@link System#nanoTime}. */
  void sumUp(long start, long faulty) {
    double seconds = (System.nanoTime() - start) / 1e9;
    session
        .reporter()
        .note(
            String.format(
                Locale.ROOT, "Points: %d (%d faulty) in %.3f s", size(), faulty, seconds));
  }

  /** Writes the lines of a table to a file, or else to standard output. */
  void write(@Nullable String output, Consumer<Consumer<String>> table) {
    if (output == null || output.equals("/dev/stdout")) {
      table.accept(session.reporter()::print);
      return;
    }
    // The table may be too large for memory, so it is not handed to the session as one text.
    Path file = session.resolve(output).toAbsolutePath();
    if (Files.isDirectory(file)) throw new FeynixException(output + " is a directory");
    try {
      Path real = Files.exists(file) ? file.toRealPath() : file;
      Path aside = real.resolveSibling("." + real.getFileName() + ProcessHandle.current().pid());
      aside.toFile().deleteOnExit();
      try (Writer writer = Files.newBufferedWriter(aside)) {
        table.accept(line -> append(writer, line, output));
      }
      session.files().place(aside, file);
    } catch (IOException e) {
      throw FeynixException.of("write", Path.of(output), e);
    }
  }

  private static void append(Writer writer, String line, String output) {
    try {
      writer.append(line).append('\n');
    } catch (IOException e) {
      throw FeynixException.of("write", Path.of(output), e);
    }
  }
}
