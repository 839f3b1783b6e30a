package org.feynix.amplitudes.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import org.feynix.api.amplitude.Estimate;

/** Adaptive Gauss-Legendre integration of a function that has rounding errors of its own. */
final class Quadrature {
  private static final int ORDER = 8;
  private static final int FIRST_PANELS = 8;
  private static final int MOST_PANELS = 400;
  private static final double PRECISION = 1e-10;
  private static final double[] NODES = new double[ORDER];
  private static final double[] WEIGHTS = new double[ORDER];

  static {
    // Newton's method on the Legendre polynomial.
    for (int i = 0; i < ORDER; i++) {
      double x = Math.cos(Math.PI * (i + 0.75) / (ORDER + 0.5));
      double slope = 1;
      for (int step = 0; step < 10; step++) {
        double lower = 1;
        double value = x;
        for (int n = 2; n <= ORDER; n++) {
          double next = ((2 * n - 1) * x * value - (n - 1) * lower) / n;
          lower = value;
          value = next;
        }
        slope = ORDER * (x * value - lower) / (x * x - 1);
        x -= value / slope;
      }
      NODES[i] = x;
      WEIGHTS[i] = 2 / ((1 - x * x) * slope * slope);
    }
  }

  /** An interval with the integrals of its halves, and how far they are from that of the whole. */
  private record Panel(double from, double to, Estimate lower, Estimate upper, double error) {
    static Panel of(DoubleFunction<Estimate> function, double from, double to, Estimate whole) {
      Estimate lower = gauss(function, from, (from + to) / 2);
      Estimate upper = gauss(function, (from + to) / 2, to);
      return new Panel(
          from, to, lower, upper, Math.abs(lower.value() + upper.value() - whole.value()));
    }
  }

  private Quadrature() {}

  static Estimate integrate(DoubleFunction<Estimate> function, double from, double to) {
    List<Panel> panels = new ArrayList<>();
    double step = (to - from) / FIRST_PANELS;
    for (int i = 0; i < FIRST_PANELS; i++) {
      double start = from + i * step;
      panels.add(Panel.of(function, start, start + step, gauss(function, start, start + step)));
    }
    while (true) {
      double value = panels.stream().mapToDouble(p -> p.lower().value() + p.upper().value()).sum();
      double rounding =
          panels.stream().mapToDouble(p -> p.lower().error() + p.upper().error()).sum();
      double error = panels.stream().mapToDouble(Panel::error).sum();
      if (!(error > PRECISION * value) || panels.size() == MOST_PANELS) {
        return new Estimate(value, error + rounding);
      }
      Panel worst = Collections.max(panels, Comparator.comparingDouble(Panel::error));
      panels.remove(worst);
      double middle = (worst.from() + worst.to()) / 2;
      panels.add(Panel.of(function, worst.from(), middle, worst.lower()));
      panels.add(Panel.of(function, middle, worst.to(), worst.upper()));
    }
  }

  private static Estimate gauss(DoubleFunction<Estimate> function, double from, double to) {
    double half = (to - from) / 2;
    double value = 0;
    double error = 0;
    for (int i = 0; i < ORDER; i++) {
      Estimate sample = function.apply(from + half * (1 + NODES[i]));
      value += half * WEIGHTS[i] * sample.value();
      error += half * WEIGHTS[i] * sample.error();
    }
    return new Estimate(value, error);
  }
}
