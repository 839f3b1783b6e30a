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
import org.feynix.api.spectrum.MassMatrix;
import org.feynix.api.spectrum.Spectrum;
import org.feynix.api.spectrum.SpectrumService;
import org.jspecify.annotations.Nullable;

/** Computes the spectrum on a grid of inputs, whose last axis runs fastest. */
public final class Scan {
  private final SpectrumService spectra;
  private final Session session;
  private final Model model;
  private final List<Axis> axes;
  private final List<Expr> varied = new ArrayList<>();

  public Scan(SpectrumService spectra, Session session, List<Axis> axes) {
    this.spectra = spectra;
    this.session = session;
    this.model = ModelService.current(session);
    this.axes = axes;
    for (Axis axis : axes) {
      Expr symbol = input(axis.name());
      if (varied.contains(symbol)) throw new FeynixException(symbol + " is scanned twice");
      varied.add(symbol);
    }
  }

  private Expr input(String name) {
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

  /** Writes the table to a file, or else to standard output. */
  public void run(List<MassMatrix> matrices, @Nullable String output) {
    if (output == null || output.equals("/dev/stdout")) {
      write(matrices, session.reporter()::print);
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
        write(matrices, line -> append(writer, line, output));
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

  private void write(List<MassMatrix> matrices, Consumer<String> lines) {
    long start = System.nanoTime();
    CompiledFormulas formulas = new CompiledFormulas(model, varied);
    ScanTable table = new ScanTable(axes, matrices);
    lines.accept(table.header());
    int[] steps = new int[axes.size()];
    double[] point = new double[axes.size()];
    long points = 0;
    long faulty = 0;
    do {
      for (int i = 0; i < point.length; i++) point[i] = axes.get(i).value(steps[i]);
      formulas.moveTo(point);
      Spectrum spectrum = spectra.solve(model, matrices, formulas::value);
      lines.accept(table.row(point, spectrum));
      points++;
      if (!spectrum.faults().isEmpty()) faulty++;
    } while (advance(steps));
    double seconds = (System.nanoTime() - start) / 1e9;
    session
        .reporter()
        .note(
            String.format(
                Locale.ROOT, "Points: %d (%d faulty) in %.3f s", points, faulty, seconds));
  }

  private boolean advance(int[] steps) {
    for (int i = steps.length - 1; i >= 0; i--) {
      steps[i] = (steps[i] + 1) % axes.get(i).steps();
      if (steps[i] > 0) return true;
    }
    return false;
  }
}
