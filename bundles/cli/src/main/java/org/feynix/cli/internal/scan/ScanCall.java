package org.feynix.cli.internal.scan;

import static org.feynix.api.expr.Exprs.list;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.Session;
import org.feynix.api.decay.WidthOptions;
import org.feynix.api.decay.WidthService;
import org.feynix.api.display.Exhibit;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Text;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.spectrum.MassMatrix;
import org.feynix.api.spectrum.Spectrum;
import org.feynix.api.spectrum.SpectrumService;
import org.feynix.api.table.LinePlot;
import org.feynix.api.vertex.Leg;
import org.osgi.framework.BundleContext;

/** A scan of one input in a script. Its value is a table under a row of titles, and has a plot. */
record ScanCall(BundleContext context, Invocation call) {
  private static final int POINTS = 50;
  private static final int MOST_POINTS = 100_000;

  /** {@code ScanWidths[L, particle, {input, from, to, points}]}. */
  Expr widths() {
    Session session = call.session();
    Map<String, Expr> options = call.options(Set.of("Logarithmic", "Output", "ThreeBody", "Loops"));
    Axis axis = axis(call.argument(2), options);
    Leg parent = Leg.named(ModelService.current(session), call.argument(1).text());
    WidthScan scan = new WidthScan(session, List.of(axis), Optional.empty());
    WidthOptions wanted =
        new WidthOptions(
            flag(options, "ThreeBody"), flag(options, "Loops"), WidthOptions.DEFAULT_BOUND);
    List<List<?>> rows =
        scan.table(
            service(WidthService.class, "decays").prepare(session, lagrangian(), wanted),
            leg -> leg.equals(parent) || leg.equals(parent.conjugate()));
    return finished(rows, scan.branching().svg(), options);
  }

  /** {@code ScanSpectrum[L, {input, from, to, points}]}. A faulty point has no masses. */
  Expr spectrum() {
    Session session = call.session();
    Map<String, Expr> options = call.options(Set.of("Logarithmic", "Output", "Mix"));
    Axis axis = axis(call.argument(1), options);
    Model model = ModelService.current(session);
    Grid grid = new Grid(session, List.of(axis));
    SpectrumService spectra = service(SpectrumService.class, "spectrum");
    List<String> labels =
        options.getOrDefault("Mix", list()).items().stream().map(Expr::text).toList();
    List<MassMatrix> matrices = spectra.massMatrices(session, lagrangian(), labels);
    List<MassMatrix.State> states =
        matrices.stream().flatMap(one -> one.states().stream()).toList();
    List<String> titles = new ArrayList<>(List.of(axis.name()));
    states.forEach(state -> titles.add(state.name()));
    titles.add("message");
    List<List<?>> rows = new ArrayList<>(List.of(titles));
    CompiledFormulas formulas = new CompiledFormulas(model, grid.varied());
    double[] x = new double[axis.steps()];
    Arrays.setAll(x, axis::value);
    double[][] masses = new double[states.size()][x.length];
    List<String> doubts = new ArrayList<>();
    for (int i = 0; i < x.length; i++) {
      session.checkpoint();
      formulas.moveTo(grid.point(i));
      Spectrum spectrum = spectra.solve(model, matrices, formulas::value);
      List<Double> found =
          spectrum.sectors().stream().flatMap(one -> one.masses().stream()).toList();
      boolean sound = spectrum.faults().isEmpty();
      List<Object> row = new ArrayList<>(List.of(x[i]));
      for (int k = 0; k < states.size(); k++) {
        masses[k][i] = sound ? Math.abs(found.get(k)) : Double.NaN;
        row.add(sound ? found.get(k) : "");
      }
      String message = String.join("; ", sound ? spectrum.warnings() : spectrum.faults());
      if (!message.isEmpty()) doubts.add(message);
      row.add(message);
      rows.add(row);
    }
    grid.warnOf(doubts);
    List<LinePlot.Curve> curves = new ArrayList<>();
    for (int k = 0; k < states.size(); k++) {
      if (!states.get(k).borrowed()) {
        curves.add(new LinePlot.Curve(states.get(k).name(), x, masses[k]));
      }
    }
    LinePlot.Axis across = new LinePlot.Axis(axis.name(), axis.logarithmic());
    return finished(
        rows,
        new LinePlot("Masses", across, new LinePlot.Axis("Mass [GeV]", false), curves).svg(),
        options);
  }

  private Expr lagrangian() {
    return Exprs.plus(call.argument(0).items());
  }

  private <T> T service(Class<T> type, String bundle) {
    return Optional.ofNullable(context.getServiceReference(type))
        .map(context::getService)
        .orElseThrow(
            () -> new FeynixException(call.name() + " needs the bundle org.feynix." + bundle));
  }

  private static boolean flag(Map<String, Expr> options, String name) {
    Expr value = options.getOrDefault(name, Exprs.FALSE);
    if (Set.of(Exprs.TRUE, Exprs.FALSE).contains(value)) return value.equals(Exprs.TRUE);
    throw new FeynixException(name + " must be True or False, not " + value);
  }

  private Axis axis(Expr range, Map<String, Expr> options) {
    int points = range.is("List", 4) ? range.arg(3).intValue().orElse(0) : POINTS;
    if (!(range.is("List", 3) || range.is("List", 4)) || points < 2 || points > MOST_POINTS) {
      throw new FeynixException(
          "%s needs {input, from, to, points} with 2 to %s points, not %s"
              .formatted(call.name(), MOST_POINTS, range));
    }
    Model model = ModelService.current(call.session());
    double from = model.value(range.arg(1)).re();
    double to = model.value(range.arg(2)).re();
    boolean logarithmic = flag(options, "Logarithmic");
    if (!Double.isFinite(to - from) || (logarithmic && !(from > 0 && to > 0))) {
      throw new FeynixException(
          "the range " + range + " must be finite" + (logarithmic ? " and positive" : ""));
    }
    return new Axis(range.arg(0).text(), from, to, points, logarithmic);
  }

  private Expr finished(List<List<?>> rows, String svg, Map<String, Expr> options) {
    Session session = call.session();
    Expr file = options.get("Output");
    if (file != null) session.writeText(session.resolve(file.text()), svg);
    Expr table =
        list(rows.stream().map(row -> list(row.stream().map(ScanCall::cell).toList())).toList());
    session.reporter().explain(table, new Exhibit.Picture(svg));
    return table;
  }

  private static Expr cell(Object value) {
    return value instanceof Double number ? new Real(number) : new Text(value.toString());
  }
}
