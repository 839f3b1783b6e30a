package org.feynix.validation.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.feynix.api.validation.Outcome;

/** The χ² of the processes as SVG, on a logarithmic scale, with the curve of statistical errors. */
public final class Histogram {
  /** Bins are one unit wide; one more holds all that is beyond them. */
  private static final int BINS = 20;

  private static final double LEFT = 60;
  private static final double BIN_WIDTH = 30;
  private static final double BOTTOM = 240;
  private static final double HEIGHT = 225;
  private static final double LOWEST = 0.3;

  private final StringBuilder svg = new StringBuilder();
  private final double highest;

  private Histogram(int processes) {
    highest = Math.max(10, 2.0 * processes);
  }

  /** The plot with its caption, as HTML. */
  static String of(List<Outcome> outcomes) {
    return shapes(outcomes)
        .map(
            shapes ->
                "<svg viewBox=\"0 0 710 285\" role=\"img\" aria-label=\"Histogram of chi"
                    + " squared\">\n"
                    + shapes
                    + "</svg>\n"
                    + "<p>The curve is what Monte Carlo errors alone would give. Results that are"
                    + " integrated over the same points do better, and lie in the first bin if they"
                    + " agree.</p>\n")
        .orElse("<p>There is no χ², as no process has two cross sections.</p>\n");
  }

  /** The plot as a file of its own. */
  public static Optional<String> svg(List<Outcome> outcomes) {
    return shapes(outcomes)
        .map(
            shapes ->
                "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 710 285\""
                    + " font-family=\"sans-serif\" font-size=\"12\">\n"
                    + shapes
                    + "</svg>\n");
  }

  private static Optional<String> shapes(List<Outcome> outcomes) {
    int[] counts = new int[BINS + 1];
    Map<Integer, Integer> byFreedom = new TreeMap<>();
    for (Outcome outcome : outcomes) {
      if (outcome.crossSections().size() < 2) continue;
      counts[(int) Math.min(outcome.chiSquared(), BINS)]++;
      byFreedom.merge(outcome.crossSections().size() - 1, 1, Integer::sum);
    }
    if (byFreedom.isEmpty()) return Optional.empty();
    Histogram plot = new Histogram(Arrays.stream(counts).sum());
    plot.axes();
    plot.bars(counts);
    plot.curve(byFreedom);
    return Optional.of(plot.svg.toString());
  }

  private double y(double count) {
    return BOTTOM
        - HEIGHT * Math.log(Math.max(count, LOWEST) / LOWEST) / Math.log(highest / LOWEST);
  }

  private void text(double x, double y, String anchor, String text) {
    svg.append(
        String.format(
            Locale.ROOT,
            "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n",
            x,
            y,
            anchor,
            text));
  }

  private void line(double x, double y, double length, String colour) {
    svg.append(
        String.format(
            Locale.ROOT, "<path d=\"M%.1f %.1fh%.1f\" stroke=\"%s\"/>\n", x, y, length, colour));
  }

  private void axes() {
    double width = (BINS + 1) * BIN_WIDTH;
    for (long count = 1; count <= highest; count *= 10) {
      line(LEFT, y((double) count), width, "#d9dee5");
      text(LEFT - 6, y((double) count) + 4, "end", Long.toString(count));
    }
    line(LEFT, BOTTOM, width, "#1c2430");
    for (int bin = 0; bin < BINS; bin += 2) {
      text(LEFT + bin * BIN_WIDTH, BOTTOM + 17, "middle", "" + bin);
    }
    text(LEFT + (BINS + 0.5) * BIN_WIDTH, BOTTOM + 17, "middle", "≥ " + BINS);
    text(LEFT + width / 2, BOTTOM + 38, "middle", "χ²");
    svg.append("<text transform=\"translate(12 160) rotate(-90)\">Processes</text>\n");
  }

  private void bars(int[] counts) {
    for (int bin = 0; bin <= BINS; bin++) {
      if (counts[bin] == 0) continue;
      svg.append(
          String.format(
              Locale.ROOT,
              "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\"/>\n",
              LEFT + bin * BIN_WIDTH + 1,
              y(counts[bin]),
              BIN_WIDTH - 2,
              BOTTOM - y(counts[bin]),
              bin == BINS ? "#d9534f" : "#7fa8d6"));
      text(LEFT + (bin + 0.5) * BIN_WIDTH, BOTTOM - 5, "middle", "" + counts[bin]);
    }
  }

  private void curve(Map<Integer, Integer> byFreedom) {
    svg.append("<polyline fill=\"none\" stroke=\"#c2570c\" stroke-width=\"2\" points=\"");
    for (int step = 1; step <= 10 * BINS; step++) {
      double x = step / 10.0;
      double expected =
          byFreedom.entrySet().stream()
              .mapToDouble(entry -> entry.getValue() * density(entry.getKey(), x))
              .sum();
      if (expected > LOWEST) {
        svg.append(String.format(Locale.ROOT, "%.1f,%.1f ", LEFT + x * BIN_WIDTH, y(expected)));
      }
    }
    svg.append("\"/>\n");
    line(330, 16, 24, "#c2570c");
    text(
        360,
        20,
        "start",
        "expected; degrees of freedom: "
            + byFreedom.keySet().stream().map(String::valueOf).collect(Collectors.joining(", ")));
  }

  /** The χ² distribution. */
  private static double density(int freedom, double x) {
    if (freedom > 2) return density(freedom - 2, x) * x / (freedom - 2);
    return Math.exp(-x / 2) / (freedom == 2 ? 2 : Math.sqrt(2 * Math.PI * x));
  }
}
