package org.feynix.cli.internal.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Parallel;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.decay.DecayTable;
import org.feynix.api.decay.WidthCalculator;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.spectrum.Spectrum;
import org.feynix.api.table.Csv;
import org.feynix.api.vertex.Leg;
import org.jspecify.annotations.Nullable;

/** Computes widths on a grid of inputs, with the points shared among the threads. */
public final class WidthScan {
  /** All points are kept, since the columns are known only at the end. */
  private static final int MOST_POINTS = 100_000;

  private static final String STAGE = "Scanning";

  private final Session session;
  private final Model model;
  private final Grid grid;
  private final Optional<Solver> solver;
  private final Queue<Evaluator> idle = new ConcurrentLinkedQueue<>();
  private final List<WidthTable.Row> rows = new ArrayList<>();

  /** Gives the masses and mixings of a point. */
  public interface Solver extends Function<Function<Expr, Complex>, Spectrum> {}

  /** With a solver, each point has its own spectrum. */
  public WidthScan(Session session, List<Axis> axes, Optional<Solver> solver) {
    this.session = session;
    this.model = ModelService.current(session);
    this.grid = new Grid(session, axes);
    this.solver = solver;
    if (grid.size() > MOST_POINTS) {
      throw new FeynixException("a scan of widths has at most " + MOST_POINTS + " points");
    }
  }

  /** Writes the table to a file, or else to standard output. */
  public void run(WidthCalculator calculator, Predicate<Leg> parents, @Nullable String output) {
    grid.write(
        output,
        lines -> {
          long start = System.nanoTime();
          table(calculator, parents).forEach(cells -> lines.accept(Csv.row(cells)));
          grid.sumUp(start, rows.stream().filter(WidthTable.Row::faulty).count());
        });
  }

  /** Computes all points, and gives the titles and a row for each. */
  List<List<?>> table(WidthCalculator calculator, Predicate<Leg> parents) {
    int points = (int) grid.size();
    session.reporter().progress(STAGE, 0, points);
    Parallel.map(
        session.threads(),
        IntStream.range(0, points).boxed().toList(),
        number -> row(calculator, parents, grid.point(number)),
        row -> {
          session.checkpoint();
          rows.add(row);
          session.reporter().progress(STAGE, rows.size(), points);
        });
    grid.warnOf(rows.stream().flatMap(row -> row.messages().stream().limit(1)).toList());
    return new WidthTable(model, grid.axes(), rows).cells();
  }

  BranchingPlot branching() {
    return new BranchingPlot(grid.axes().get(0), grid.varied().get(0), rows);
  }

  /** The branching ratios of one particle along the only axis, after {@link #run}. */
  public String plot() {
    BranchingPlot plot = branching();
    session.reporter().note("The plot shows " + plot.parent() + "; --particle chooses");
    return plot.svg();
  }

  private WidthTable.Row row(WidthCalculator calculator, Predicate<Leg> parents, double[] point) {
    Evaluator evaluator = Optional.ofNullable(idle.poll()).orElseGet(Evaluator::new);
    List<Double> inputs = Arrays.stream(point).boxed().toList();
    Messages messages = new Messages(new ArrayList<>());
    try {
      List<DecayTable> tables =
          calculator.tablesAt(evaluator.at(point, messages), parents, messages);
      return new WidthTable.Row(inputs, tables, false, messages.texts());
    } catch (FeynixException fault) {
      return new WidthTable.Row(
          inputs, List.of(), true, List.of(String.valueOf(fault.getMessage())));
    } finally {
      idle.add(evaluator);
    }
  }

  private record Messages(List<String> texts) implements Reporter {
    @Override
    public void print(String text) {
      texts.add(text);
    }

    /** The notes of a point only detail those that the scan begins with. */
    @Override
    public void note(String text) {}

    @Override
    public void warn(@Nullable Location location, String message) {
      texts.add(message);
    }
  }

  /** The compiled formulas of one thread. */
  private final class Evaluator {
    private final CompiledFormulas given = new CompiledFormulas(model, grid.varied());
    private final Map<List<Expr>, CompiledFormulas> solved = new LinkedHashMap<>();

    Function<Expr, Complex> at(double[] point, Reporter reporter) {
      given.moveTo(point);
      if (solver.isEmpty()) return given::value;
      Spectrum spectrum = solver.get().apply(given::value);
      if (!spectrum.faults().isEmpty()) {
        throw new FeynixException(String.join("; ", spectrum.faults()));
      }
      spectrum.warnings().forEach(warning -> reporter.warn(null, warning));
      Map<Expr, Double> inputs = new LinkedHashMap<>();
      for (int i = 0; i < point.length; i++) inputs.put(grid.varied().get(i), point[i]);
      inputs.putAll(spectrum.inputs());
      CompiledFormulas formulas =
          solved.computeIfAbsent(
              List.copyOf(inputs.keySet()), varied -> new CompiledFormulas(model, varied));
      formulas.moveTo(inputs.values().stream().mapToDouble(Double::doubleValue).toArray());
      return formulas::value;
    }
  }
}
