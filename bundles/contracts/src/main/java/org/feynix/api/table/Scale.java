package org.feynix.api.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** The range of an axis and its ticks. On a logarithmic axis the ends are decimal logarithms. */
record Scale(boolean logarithmic, double from, double to) {
  private static final int MOST_TICKS = 9;

  /** A mark at a fraction of the axis. Its label is SVG, and is empty for a minor one. */
  record Tick(double place, String label) {}

  /**
   * The range that holds all values that the axis can show.
   *
   * @param rounded whether it is widened to round numbers
   */
  static Scale of(LinePlot.Axis axis, DoubleStream values, boolean rounded) {
    boolean logarithmic = axis.logarithmic();
    DoubleSummaryStatistics range =
        values
            .map(value -> Math.max(value, axis.least()))
            .map(value -> logarithmic ? Math.log10(value) : value)
            .filter(Double::isFinite)
            .summaryStatistics();
    double from = range.getCount() == 0 ? 0 : range.getMin();
    double to = range.getCount() == 0 ? 0 : range.getMax();
    if (to - from <= (logarithmic ? 1e-6 : 1e-12 * Math.abs(to))) {
      double margin = logarithmic || to == 0 ? 0.5 : Math.abs(to) / 10;
      from -= margin;
      to += margin;
    }
    if (!rounded) return new Scale(logarithmic, from, to);
    double step = logarithmic ? 1 : step(to - from).doubleValue();
    return new Scale(
        logarithmic, step * Math.floor(from / step + 1e-9), step * Math.ceil(to / step - 1e-9));
  }

  /** 0 at the start and 1 at the end; not finite for a value that has no place. */
  double place(double value) {
    return ((logarithmic ? Math.log10(value) : value) - from) / (to - from);
  }

  /** 1, 2 or 5 times a power of ten. */
  private static BigDecimal step(double length) {
    int exponent = (int) Math.floor(Math.log10(length / MOST_TICKS));
    for (int digit : new int[] {1, 2, 5}) {
      BigDecimal step = BigDecimal.valueOf(digit, -exponent);
      if (length <= MOST_TICKS * step.doubleValue()) return step;
    }
    return BigDecimal.valueOf(1, -exponent - 1);
  }

  List<Tick> ticks() {
    List<Tick> ticks = logarithmic && to - from >= 1 ? decades() : even();
    return ticks.stream().filter(tick -> Math.abs(tick.place() - 0.5) < 0.5 + 1e-9).toList();
  }

  private List<Tick> even() {
    double low = logarithmic ? Math.pow(10, from) : from;
    double high = logarithmic ? Math.pow(10, to) : to;
    BigDecimal step = step(high - low);
    long first = (long) Math.floor(low / step.doubleValue());
    List<Tick> ticks = new ArrayList<>();
    for (int i = 0; i <= MOST_TICKS + 1; i++) {
      BigDecimal value = step.multiply(BigDecimal.valueOf(first + i));
      ticks.add(new Tick(place(value.doubleValue()), label(value)));
    }
    return ticks;
  }

  private List<Tick> decades() {
    int stride = (int) Math.ceil((to - from) / (MOST_TICKS + 1));
    List<Tick> ticks = new ArrayList<>();
    for (int exponent = (int) Math.floor(from); exponent <= to + 1e-9; exponent++) {
      for (int digit = 1; digit <= (stride == 1 ? 9 : 1); digit++) {
        BigDecimal value = BigDecimal.valueOf(digit, -exponent);
        String label = "";
        if (to - from < 2.5 && (digit < 3 || digit == 5)) {
          label = label(value);
        } else if (digit == 1 && exponent % stride == 0) {
          label = exponent == 0 ? "1" : power(exponent);
        }
        ticks.add(new Tick(place(value.doubleValue()), label));
      }
    }
    return ticks;
  }

  private static String label(BigDecimal value) {
    BigDecimal number = value.stripTrailingZeros();
    int exponent = number.precision() - number.scale() - 1;
    if (exponent >= -3 && exponent < 6) return number.toPlainString().replace('-', '−');
    String digits = label(number.scaleByPowerOfTen(-exponent));
    return (digits.equals("1") ? "" : digits + "·") + power(exponent);
  }

  private static String power(int exponent) {
    return "10<tspan dy=\"-6\" font-size=\"10\">"
        + Integer.toString(exponent).replace('-', '−')
        + "</tspan>";
  }
}
