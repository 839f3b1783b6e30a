package org.feynix.cli.internal.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.decay.DecayTable;
import org.feynix.api.expr.Expr;
import org.feynix.api.table.LinePlot;
import org.feynix.api.vertex.Leg;

/** The branching ratios of one particle against one input. */
final class BranchingPlot {
  private static final int MOST_CURVES = 14;
  private static final double LEAST = 1e-4;

  private final Axis axis;
  private final boolean againstMass;
  private final List<WidthTable.Row> rows;
  private final Leg parent;

  /** The particle is one that has the input as its mass, or else the one that changes most. */
  BranchingPlot(Axis axis, Expr input, List<WidthTable.Row> rows) {
    this.axis = axis;
    this.rows = rows;
    parent =
        rows.stream()
            .flatMap(row -> row.tables().stream())
            .filter(table -> !table.channels().isEmpty())
            .map(DecayTable::parent)
            .distinct()
            .max(
                Comparator.<Leg, Boolean>comparing(leg -> leg.particle().mass().equals(input))
                    .thenComparingDouble(this::change))
            .orElseThrow(() -> new FeynixException("there is no decay to plot in this scan"));
    againstMass = parent.particle().mass().equals(input);
  }

  Leg parent() {
    return parent;
  }

  private double change(Leg leg) {
    return curves(leg).values().stream()
        .map(curve -> Arrays.stream(curve).summaryStatistics())
        .mapToDouble(range -> range.getMax() - range.getMin())
        .sum();
  }

  /**
   * A channel and its conjugate are one curve. So are the decays a R* with the two-body decay a R,
   * if that opens in the scan or if a is a heavy particle that decays in turn.
   */
  private Map<String, double[]> curves(Leg leg) {
    Set<Set<Leg>> open = new HashSet<>();
    Map<List<Leg>, List<Leg>> via = new HashMap<>();
    for (WidthTable.Row row : rows) {
      for (DecayTable.Channel one : row.of(leg).map(DecayTable::channels).orElse(List.of())) {
        if (one.products().size() == 2) open.add(Set.copyOf(one.products()));
        if (!one.via().isEmpty()) via.put(one.products(), one.via());
      }
    }
    via.values()
        .removeIf(
            pair ->
                !open.contains(Set.copyOf(pair))
                    && pair.get(0).field().kind().vectorIndices() == 0);
    Set<String> virtual =
        via.values().stream().map(pair -> label(leg, pair, false)).collect(Collectors.toSet());
    Map<String, double[]> curves = new LinkedHashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      DecayTable table = rows.get(i).of(leg).orElse(null);
      if (table == null) continue;
      double total = table.width();
      for (DecayTable.Channel one : table.channels()) {
        List<Leg> legs = via.getOrDefault(one.products(), one.products());
        boolean starred = virtual.contains(label(leg, legs, false));
        curves.computeIfAbsent(label(leg, legs, starred), key -> new double[rows.size()])[i] +=
            one.width() / total;
      }
    }
    return curves;
  }

  private static String label(Leg decaying, List<Leg> products, boolean starred) {
    String own = names(products);
    String conjugate = names(products.stream().map(Leg::conjugate).toList());
    String star = starred ? " (*)" : "";
    if (!decaying.field().selfConjugate() || own.equals(conjugate)) return own + star;
    return (own.compareTo(conjugate) < 0 ? own : conjugate) + star + " + c.c.";
  }

  private static String names(List<Leg> legs) {
    return legs.stream()
        .sorted(
            Comparator.<Leg>comparingInt(leg -> -Math.abs(leg.particle().pdg()))
                .thenComparing(leg -> leg.particle().name())
                .thenComparing(Leg::anti))
        .map(Leg::name)
        .collect(Collectors.joining(" "));
  }

  private static double peak(double[] curve) {
    return Arrays.stream(curve).max().orElse(0);
  }

  String svg() {
    double[] x = rows.stream().mapToDouble(row -> row.inputs().get(0)).toArray();
    List<Map.Entry<String, double[]>> all = new ArrayList<>(curves(parent).entrySet());
    all.sort(Comparator.comparingDouble(curve -> -peak(curve.getValue())));
    List<LinePlot.Curve> shown = new ArrayList<>();
    double[] others = new double[x.length];
    for (Map.Entry<String, double[]> curve : all) {
      if (shown.size() < MOST_CURVES && peak(curve.getValue()) > LEAST) {
        shown.add(new LinePlot.Curve(curve.getKey(), x, curve.getValue()));
      } else {
        Arrays.setAll(others, i -> others[i] + curve.getValue()[i]);
      }
    }
    if (peak(others) > LEAST) shown.add(new LinePlot.Curve("others", x, others));
    return new LinePlot(
            "Decays of " + parent,
            new LinePlot.Axis(axis.name() + (againstMass ? " [GeV]" : ""), axis.logarithmic()),
            new LinePlot.Axis("Branching ratio", true, LEAST),
            shown)
        .svg();
  }
}
