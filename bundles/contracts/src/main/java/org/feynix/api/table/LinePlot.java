package org.feynix.api.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Curves in one frame with a legend, as SVG. All texts are plain. */
public record LinePlot(String title, Axis x, Axis y, List<Curve> curves) {
  private static final int LEFT = 84;
  private static final int TOP = 40;
  private static final int WIDTH = 620;
  private static final int HEIGHT = 420;
  private static final int LEGEND_ROWS = 21;
  private static final int ROW = 20;
  private static final int LETTER = 8;

  /** Neighbours differ in brightness too. When they are used up, the dashes change. */
  private static final List<String> COLOURS =
      List.of(
          "#0060b0", "#e07000", "#009060", "#d02030", "#8050c0", "#202020", "#30b0e0", "#a08000");

  private static final List<String> DASHES = List.of("none", "8 4", "2 3", "10 3 2 3");

  /** An axis that spans the values, but reaches no lower than {@code least}. */
  public record Axis(String label, boolean logarithmic, double least) {
    public Axis(String label, boolean logarithmic) {
      this(label, logarithmic, Double.NEGATIVE_INFINITY);
    }
  }

  /** Points joined by lines. A value that the axis cannot show, such as NaN, leaves a gap. */
  public static final class Curve {
    private final String label;
    private final double[] x;
    private final double[] y;

    private final boolean dots;

    public Curve(String label, double[] x, double[] y) {
      this(label, x, y, false);
    }

    /** The same points, each on its own. */
    public Curve dotted() {
      return new Curve(label, x, y, true);
    }

    private Curve(String label, double[] x, double[] y, boolean dots) {
      this.dots = dots;
      if (x.length != y.length) throw new IllegalArgumentException("unpaired values in " + label);
      this.label = label;
      this.x = x.clone();
      this.y = y.clone();
    }
  }

  public LinePlot {
    curves = List.copyOf(curves);
  }

  /** The text of an SVG file. */
  public String svg() {
    Scale across = Scale.of(x, curves.stream().flatMapToDouble(c -> Arrays.stream(c.x)), false);
    Scale up = Scale.of(y, curves.stream().flatMapToDouble(c -> Arrays.stream(c.y)), true);
    int column = 50 + LETTER * curves.stream().mapToInt(c -> c.label.length()).max().orElse(0);
    int width = LEFT + WIDTH + 24 + column * ((curves.size() + LEGEND_ROWS - 1) / LEGEND_ROWS);
    int height = TOP + HEIGHT + 56;
    StringBuilder svg = new StringBuilder();
    svg.append(
        format(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0"
                + " %1$d %2$d\" font-family=\"sans-serif\" font-size=\"13\" role=\"img\">\n"
                + "<title>%s</title>\n"
                + "<rect width=\"%1$d\" height=\"%2$d\" fill=\"white\"/>\n",
            width, height, escaped(title)));
    frame(svg, across, up);
    // An inner viewport clips without an id, which two plots on one page would share.
    svg.append(
        format(
            "<svg x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" viewBox=\"%1$d %2$d %3$d %4$d\">\n",
            LEFT - 2, TOP - 2, WIDTH + 4, HEIGHT + 4));
    for (int i = 0; i < curves.size(); i++) svg.append(line(path(curves.get(i), across, up), i));
    svg.append("</svg>\n");
    for (int i = 0; i < curves.size(); i++) {
      if (curves.get(i).label.isEmpty()) continue;
      int left = LEFT + WIDTH + 20 + column * (i / LEGEND_ROWS);
      int level = TOP + 8 + ROW * (i % LEGEND_ROWS);
      svg.append(line(format("M%d %dh32", left, level), i));
      svg.append(text(left + 40, level + 4, "start", escaped(curves.get(i).label)));
    }
    return svg.append("</svg>\n").toString();
  }

  private void frame(StringBuilder svg, Scale across, Scale up) {
    for (Scale.Tick tick : across.ticks()) {
      double at = LEFT + WIDTH * tick.place();
      svg.append(grid(format("M%.1f %dv%d", at, TOP, HEIGHT), tick));
      svg.append(text(at, TOP + HEIGHT + 20, "middle", tick.label()));
    }
    for (Scale.Tick tick : up.ticks()) {
      double at = TOP + HEIGHT * (1 - tick.place());
      svg.append(grid(format("M%d %.1fh%d", LEFT, at, WIDTH), tick));
      svg.append(text(LEFT - 8, at + 4, "end", tick.label()));
    }
    svg.append(
        format(
            "<path d=\"M%d %dh%dv%dh-%3$dz\" fill=\"none\" stroke=\"#202020\"/>\n",
            LEFT, TOP, WIDTH, HEIGHT));
    svg.append(text(LEFT + WIDTH / 2.0, TOP - 14, "middle", escaped(title)));
    svg.append(text(LEFT + WIDTH / 2.0, TOP + HEIGHT + 44, "middle", escaped(x.label())));
    svg.append(
        format(
            "<text transform=\"translate(18 %d) rotate(-90)\" text-anchor=\"middle\">%s</text>\n",
            TOP + HEIGHT / 2, escaped(y.label())));
  }

  /** Each piece starts with a line of no length, so that a lone point is a dot. */
  private static String path(Curve curve, Scale across, Scale up) {
    StringBuilder path = new StringBuilder();
    boolean joined = false;
    for (int i = 0; i < curve.x.length; i++) {
      double right = across.place(curve.x[i]);
      double high = up.place(curve.y[i]);
      boolean shown = Double.isFinite(right) && Double.isFinite(high);
      if (shown) {
        path.append(joined ? 'L' : 'M')
            .append(format("%.1f %.1f", LEFT + WIDTH * right, TOP + HEIGHT * (1 - high)))
            .append(joined ? "" : curve.dots ? "m-2 0a2 2 0 0 0 4 0a2 2 0 0 0-4 0" : "h0");
      }
      joined = shown && !curve.dots;
    }
    return path.toString();
  }

  private static String line(String path, int number) {
    return format(
        "<path d=\"%s\" fill=\"none\" stroke=\"%s\" stroke-dasharray=\"%s\" stroke-width=\"1.8\""
            + " stroke-linecap=\"round\" stroke-linejoin=\"round\"/>\n",
        path,
        COLOURS.get(number % COLOURS.size()),
        DASHES.get(number / COLOURS.size() % DASHES.size()));
  }

  private static String grid(String path, Scale.Tick tick) {
    return format(
        "<path d=\"%s\" stroke=\"%s\"/>\n", path, tick.label().isEmpty() ? "#f1f3f6" : "#d9dee5");
  }

  private static String text(double x, double y, String anchor, String markup) {
    return markup.isEmpty()
        ? ""
        : format(
            "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n", x, y, anchor, markup);
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replaceAll("\\p{Cntrl}", " ");
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
