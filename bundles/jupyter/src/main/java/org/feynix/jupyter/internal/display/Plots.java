package org.feynix.jupyter.internal.display;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.api.table.LinePlot;

/**
 * Plots of functions and lists, which scripts pass over. Their value is {@code Graphics[{curve,
 * ...}, {title, x, y}, {log x, log y}]}, and a curve is {@code {label, joined, {{x, y}, ...}}} with
 * Null for a y that is no real number.
 */
public final class Plots implements LanguageFunction {
  private static final Set<String> NAMES =
      Set.of(
          "Plot",
          "LogPlot",
          "LogLinearPlot",
          "LogLogPlot",
          "ListPlot",
          "ListLinePlot",
          "ListLogPlot",
          "ListLogLinearPlot",
          "ListLogLogPlot",
          "Show");
  private static final Set<String> OPTIONS =
      Set.of(
          "PlotLabel", "AxesLabel", "FrameLabel", "PlotLegends", "PlotPoints", "Joined", "Frame");
  private static final int POINTS = 200;

  /** What the values consist of that leave a gap in a curve. */
  private static final Set<String> GAPS =
      Set.of(
          "Complex",
          "I",
          "Plus",
          "Times",
          "Infinity",
          "DirectedInfinity",
          "ComplexInfinity",
          "Indeterminate",
          "Null");

  @Override
  public Set<String> names() {
    return NAMES;
  }

  @Override
  public boolean isPure(String name) {
    return true;
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    if (call.name().equals("Show")) return joined(call);
    Session session = call.session();
    Map<String, Expr> options = call.options();
    options.replaceAll((name, value) -> session.evaluate(value));
    List<String> ignored =
        options.keySet().stream().filter(name -> !OPTIONS.contains(name)).toList();
    if (!ignored.isEmpty()) {
      session.reporter().note(call.name() + " ignores " + String.join(", ", ignored));
    }
    boolean logX = call.name().contains("LogLinear") || call.name().contains("LogLog");
    boolean logY = call.name().contains("LogPlot");
    boolean ofList = call.name().startsWith("List");
    int points = options.getOrDefault("PlotPoints", Exprs.NULL).intValue().orElse(POINTS);
    List<List<Expr>> curves = ofList ? listed(call) : sampled(call, Math.max(2, points), logX);
    if (curves.stream().flatMap(List::stream).noneMatch(point -> point.arg(1) instanceof Real)) {
      throw new FeynixException(call.name() + " finds no real number to draw");
    }
    boolean joined =
        !ofList || call.name().equals("ListLinePlot") || Exprs.TRUE.equals(options.get("Joined"));
    List<Expr> legends = texts(options.getOrDefault("PlotLegends", list()));
    List<Expr> axes =
        texts(options.getOrDefault("FrameLabel", options.getOrDefault("AxesLabel", list())));
    List<Expr> written = new ArrayList<>();
    for (List<Expr> curve : curves) {
      String number = curves.size() == 1 ? "" : Integer.toString(written.size() + 1);
      written.add(list(at(legends, written.size(), number), Exprs.bool(joined), list(curve)));
    }
    return Optional.of(
        call(
            "Graphics",
            list(written),
            list(
                new Text(options.getOrDefault("PlotLabel", new Text("")).text()),
                at(axes, 0, ofList ? "" : call.argument(1).arg(0).text()),
                at(axes, 1, "")),
            list(Exprs.bool(logX), Exprs.bool(logY))));
  }

  private static List<Expr> texts(Expr labels) {
    return labels.is("List") ? labels.args() : List.of();
  }

  private static Expr at(List<Expr> labels, int position, String otherwise) {
    return new Text(position < labels.size() ? labels.get(position).text() : otherwise);
  }

  private static Expr real(Expr value) {
    if (value instanceof Real) return value;
    if (GAPS.containsAll(value.symbols())) return Exprs.NULL;
    throw new FeynixException(
        "cannot plot " + value + ", which is no number; parameters need NumericalValue");
  }

  private static List<List<Expr>> sampled(Invocation call, int points, boolean logarithmic) {
    Session session = call.session();
    Expr range = call.argument(1);
    if (!range.is("List", 3)
        || !(range.arg(0) instanceof Symbol)
        || !(session.evaluate(call("N", range.arg(1))) instanceof Real from)
        || !(session.evaluate(call("N", range.arg(2))) instanceof Real to)
        || (logarithmic && !(from.value() > 0 && to.value() > 0))) {
      throw new FeynixException(
          "%s needs a range {x, from, to} of %snumbers, not %s"
              .formatted(call.name(), logarithmic ? "positive " : "", range));
    }
    List<List<Expr>> curves = new ArrayList<>();
    for (int i = 0; i < points; i++) {
      double part = i / (points - 1.0);
      Real x =
          new Real(
              logarithmic
                  ? from.value() * Math.pow(to.value() / from.value(), part)
                  : from.value() + (to.value() - from.value()) * part);
      Expr value =
          session.evaluate(
              call("Block", list(call("Set", range.arg(0), x)), call("N", call.argument(0))));
      List<Expr> values = value.is("List") ? value.args() : List.of(value);
      while (curves.size() < values.size()) curves.add(new ArrayList<>());
      for (int k = 0; k < curves.size(); k++) {
        curves.get(k).add(list(x, k < values.size() ? real(values.get(k)) : Exprs.NULL));
      }
    }
    return curves;
  }

  /** Values, pairs, or several lists of either. */
  private static List<List<Expr>> listed(Invocation call) {
    List<Expr> data = call.session().evaluate(call("N", call.argument(0))).items();
    boolean single =
        data.stream()
            .allMatch(
                entry -> !entry.is("List") || (entry.is("List", 2) && !entry.arg(0).is("List")));
    return (single ? List.of(data) : data.stream().map(Expr::items).toList())
        .stream()
            .map(all -> IntStream.range(0, all.size()).mapToObj(i -> point(all.get(i), i)).toList())
            .toList();
  }

  private static Expr point(Expr entry, int position) {
    return entry.is("List", 2)
        ? list(real(entry.arg(0)), real(entry.arg(1)))
        : list(new Real(position + 1), real(entry));
  }

  private static boolean isPlot(Expr value) {
    return value.is("Graphics", 3)
        && value.arg(0).args().stream()
            .allMatch(
                curve ->
                    curve.is("List", 3)
                        && curve.arg(2).args().stream().allMatch(point -> point.is("List", 2)))
        && value.arg(1).is("List", 3)
        && value.arg(2).is("List", 2);
  }

  /** The frame is that of the first plot. */
  private static Optional<Expr> joined(Invocation call) {
    List<Expr> plots = call.arguments().stream().flatMap(part -> part.items().stream()).toList();
    if (plots.isEmpty() || !plots.stream().allMatch(Plots::isPlot)) return Optional.empty();
    List<Expr> curves = plots.stream().flatMap(plot -> plot.arg(0).args().stream()).toList();
    return Optional.of(call("Graphics", list(curves), plots.get(0).arg(1), plots.get(0).arg(2)));
  }

  /** The picture of a value, if it is a plot. */
  public static Optional<Shown> drawn(Expr value) {
    if (!isPlot(value)) return Optional.empty();
    List<LinePlot.Curve> curves = new ArrayList<>();
    for (Expr curve : value.arg(0).args()) {
      LinePlot.Curve line =
          new LinePlot.Curve(curve.arg(0).text(), column(curve, 0), column(curve, 1));
      curves.add(curve.arg(1).equals(Exprs.TRUE) ? line : line.dotted());
    }
    LinePlot plot =
        new LinePlot(value.arg(1).arg(0).text(), axis(value, 0), axis(value, 1), curves);
    return Optional.of(Shown.picture(plot.svg()));
  }

  private static double[] column(Expr curve, int position) {
    return curve.arg(2).args().stream()
        .mapToDouble(point -> point.arg(position) instanceof Real real ? real.value() : Double.NaN)
        .toArray();
  }

  private static LinePlot.Axis axis(Expr plot, int position) {
    return new LinePlot.Axis(
        plot.arg(1).arg(position + 1).text(), plot.arg(2).arg(position).equals(Exprs.TRUE));
  }
}
