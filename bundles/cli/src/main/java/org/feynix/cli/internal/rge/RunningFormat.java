package org.feynix.cli.internal.rge;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.rge.Coupling;
import org.feynix.api.rge.Equations;
import org.feynix.api.rge.Trajectory;
import org.feynix.api.table.Csv;
import org.feynix.api.table.LinePlot;
import org.feynix.cli.internal.format.Json;

/** A trajectory as text, JSON, CSV and a plot. Entries that are zero throughout are left out. */
final class RunningFormat {
  /** An entry or imaginary part below this fraction of its coupling is rounding. */
  private static final double ROUNDING = 1e-14;

  private static final int MOST_CURVES = 16;

  /** The entries of matrices are drawn if they reach this size. */
  private static final double VISIBLE = 0.01;

  private RunningFormat() {}

  private static double largest(Trajectory.Track track) {
    return track.values().stream().mapToDouble(Complex::abs).max().orElse(0);
  }

  private static List<Trajectory.Track> shown(Trajectory trajectory) {
    Map<Expr, Double> sizes = new HashMap<>();
    for (Trajectory.Track track : trajectory.tracks()) {
      sizes.merge(track.coupling().symbol(), largest(track), Math::max);
    }
    return trajectory.tracks().stream()
        .filter(track -> track.coupling().kind() != Coupling.Kind.ROTATION)
        .filter(
            track -> largest(track) > ROUNDING * sizes.getOrDefault(track.coupling().symbol(), 0.0))
        .toList();
  }

  private static boolean isReal(Trajectory.Track track) {
    double limit = ROUNDING * largest(track);
    return track.values().stream().allMatch(value -> Math.abs(value.im()) <= limit);
  }

  private static String cell(Complex value, boolean real) {
    return real
        ? String.format(Locale.ROOT, "%.6g", value.re())
        : String.format(Locale.ROOT, "%.6g%+.6gi", value.re(), value.im());
  }

  /** The first and the last values, and what happens between them. */
  static String text(Equations equations, Trajectory trajectory) {
    List<Double> scales = trajectory.scales();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "mu/GeV",
            cell(Complex.of(scales.get(0)), true),
            cell(Complex.of(scales.get(scales.size() - 1)), true)));
    for (Trajectory.Track track : shown(trajectory)) {
      boolean real = isReal(track);
      rows.add(List.of(track.name(), cell(track.values().get(0), real), cell(track.last(), real)));
    }
    StringBuilder format = new StringBuilder();
    for (int column = 0; column < 3; column++) {
      int at = column;
      int width = rows.stream().mapToInt(row -> row.get(at).length()).max().orElseThrow();
      format.append(column == 0 ? "%-" : "  %").append(width).append('s');
    }
    List<String> lines = new ArrayList<>();
    lines.add(equations.scheme() + (equations.loops() == 1 ? ", one loop" : ", two loops"));
    rows.forEach(row -> lines.add(format.toString().formatted(row.toArray())));
    if (!trajectory.events().isEmpty()) lines.add("");
    trajectory.events().forEach(event -> lines.add(sentence(event)));
    return String.join("\n", lines);
  }

  private static String sentence(Trajectory.Event event) {
    return String.format(
        Locale.ROOT,
        switch (event.kind()) {
          case TURNS_NEGATIVE -> "%s turns negative at %.4g GeV";
          case TURNS_POSITIVE -> "%s turns positive at %.4g GeV";
          case EXCEEDS_FOUR_PI -> "%s exceeds 4 pi from %.4g GeV on; perturbation theory may fail";
          case LARGE_TWO_LOOP_TERM ->
              "%s has a large two-loop term from %.4g GeV on; perturbation theory may fail";
          case LANDAU_POLE -> "%s has a Landau pole at %.4g GeV, where the running ends";
        },
        event.name(),
        event.scale());
  }

  static Map<String, Object> json(Trajectory trajectory) {
    Map<String, Object> values = new LinkedHashMap<>();
    shown(trajectory).forEach(track -> values.put(track.name(), RgeFormat.number(track.last())));
    return Json.object(
        "from", trajectory.scales().get(0),
        "to", trajectory.scales().get(trajectory.scales().size() - 1),
        "point", values,
        "events",
            trajectory.events().stream()
                .map(
                    event ->
                        Json.object(
                            "kind", event.kind().name().toLowerCase(Locale.ROOT),
                            "name", event.name(),
                            "scale", event.scale()))
                .toList());
  }

  static String csv(Trajectory trajectory) {
    Map<String, List<Double>> columns = new LinkedHashMap<>();
    for (Trajectory.Track track : shown(trajectory)) {
      boolean real = isReal(track);
      columns.put(
          real ? track.name() : "Re(" + track.name() + ")",
          track.values().stream().map(Complex::re).toList());
      if (!real) {
        columns.put("Im(" + track.name() + ")", track.values().stream().map(Complex::im).toList());
      }
    }
    List<String> lines = new ArrayList<>();
    lines.add(Csv.row(Stream.concat(Stream.of("mu/GeV"), columns.keySet().stream()).toList()));
    for (int i = 0; i < trajectory.scales().size(); i++) {
      List<Double> row = new ArrayList<>(List.of(trajectory.scales().get(i)));
      for (List<Double> column : columns.values()) row.add(column.get(i));
      lines.add(Csv.row(row));
    }
    return String.join("\n", lines) + "\n";
  }

  /** A curve ends where it grows beyond 4π, so that a pole does not flatten the others. */
  static LinePlot plot(String title, Trajectory trajectory) {
    List<Trajectory.Track> tracks =
        shown(trajectory).stream()
            .filter(track -> track.coupling().kind().dimension() == 0)
            .filter(track -> track.coupling().values().size() == 1 || largest(track) >= VISIBLE)
            .toList();
    double least =
        tracks.stream()
            .map(RunningFormat::largest)
            .sorted(Comparator.reverseOrder())
            .skip(MOST_CURVES - 1)
            .findFirst()
            .orElse(0.0);
    double[] scales = trajectory.scales().stream().mapToDouble(scale -> scale).toArray();
    List<LinePlot.Curve> curves = new ArrayList<>();
    for (Trajectory.Track track : tracks) {
      if (largest(track) < least) continue;
      boolean real = isReal(track);
      double limit = Math.max(4 * Math.PI, 2 * track.values().get(0).abs());
      curves.add(
          new LinePlot.Curve(
              real ? track.name() : "|" + track.name() + "|",
              scales,
              track.values().stream()
                  .mapToDouble(z -> z.abs() > limit ? Double.NaN : real ? z.re() : z.abs())
                  .toArray()));
    }
    return new LinePlot(
        title, new LinePlot.Axis("μ (GeV)", true), new LinePlot.Axis("Coupling", false), curves);
  }
}
