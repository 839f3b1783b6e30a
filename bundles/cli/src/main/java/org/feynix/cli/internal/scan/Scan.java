package org.feynix.cli.internal.scan;

import java.util.List;
import java.util.function.Consumer;
import org.feynix.api.Session;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.spectrum.MassMatrix;
import org.feynix.api.spectrum.Spectrum;
import org.feynix.api.spectrum.SpectrumService;
import org.jspecify.annotations.Nullable;

/** Computes the spectrum on a grid of inputs. */
public final class Scan {
  private final SpectrumService spectra;
  private final Model model;
  private final Grid grid;

  public Scan(SpectrumService spectra, Session session, List<Axis> axes) {
    this.spectra = spectra;
    this.model = ModelService.current(session);
    this.grid = new Grid(session, axes);
  }

  /** Writes the table to a file, or else to standard output. */
  public void run(List<MassMatrix> matrices, @Nullable String output) {
    grid.write(output, lines -> write(matrices, lines));
  }

  private void write(List<MassMatrix> matrices, Consumer<String> lines) {
    long start = System.nanoTime();
    CompiledFormulas formulas = new CompiledFormulas(model, grid.varied());
    ScanTable table = new ScanTable(grid.axes(), matrices);
    lines.accept(table.header());
    long points = grid.size();
    long faulty = 0;
    for (long number = 0; number < points; number++) {
      double[] point = grid.point(number);
      formulas.moveTo(point);
      Spectrum spectrum = spectra.solve(model, matrices, formulas::value);
      lines.accept(table.row(point, spectrum));
      if (!spectrum.faults().isEmpty()) faulty++;
    }
    grid.sumUp(start, faulty);
  }
}
