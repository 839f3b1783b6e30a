package org.feynix.amplitudes.internal.dalitz;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import org.feynix.amplitudes.internal.waves.DecayKinematics;
import org.feynix.api.amplitude.Estimate;

/**
 * Integrates |M|² over the phase space of a 1 → 3 decay.
 *
 * <p>Each pair of products that has a pole nearby takes the share of the integrand in which its own
 * propagators are the largest, and integrates it over its squared mass s and its decay angle. About
 * each pole s − m² = σ sinh y, which gives every scale from the width to the whole plot its due.
 */
public final class DalitzPlot {
  /** A pole farther from the plot than this, in units of its length, needs no mapping. */
  private static final double NEAR = 0.5;

  /** The least σ, in the same units. */
  private static final double CUTOFF = 1e-12;

  /** How far from a resonance the rough estimate begins to count, in the same units. */
  private static final double DAMPING = 0.15;

  /** The longest range of y in one cell. */
  private static final double STRIDE = 5;

  /** The denominator s − square + i gamma, in the pair that the spectator leaves. */
  public record Pole(int spectator, double square, double gamma) {
    public double distance(DecayKinematics point) {
      return point.invariant(spectator) - square;
    }
  }

  private final double[] masses;
  private final ToDoubleFunction<DecayKinematics> squared;
  private final double[] lowest = new double[4];
  private final double[] highest = new double[4];
  private final List<Pole> poles;

  /** The parent's mass comes first. */
  public DalitzPlot(double[] masses, List<Pole> poles, ToDoubleFunction<DecayKinematics> squared) {
    this.masses = masses;
    this.squared = squared;
    for (int leg = 1; leg < 4; leg++) {
      lowest[leg] =
          Math.pow(Math.abs(masses[leg % 3 + 1]) + Math.abs(masses[(leg + 1) % 3 + 1]), 2);
      highest[leg] = Math.pow(Math.abs(masses[0]) - Math.abs(masses[leg]), 2);
    }
    this.poles =
        poles.stream()
            .filter(p -> Math.abs(centre(p) - p.square()) < NEAR * length(p.spectator()))
            .toList();
  }

  private double length(int spectator) {
    return highest[spectator] - lowest[spectator];
  }

  /** The point of the plot that is nearest to a pole. */
  private double centre(Pole pole) {
    return Math.max(lowest[pole.spectator()], Math.min(highest[pole.spectator()], pole.square()));
  }

  private double density(DecayKinematics point) {
    return point.density() > 0 ? point.density() * squared.applyAsDouble(point) : 0;
  }

  /** The size of the integral without the peaks of the poles inside the plot. */
  public double estimate() {
    return Cubature.rough(
        (x, cos) -> {
          double half = length(1) / 2;
          DecayKinematics point = new DecayKinematics(masses, 1, lowest[1] + half * (1 + x), cos);
          double damping = 1;
          for (Pole pole : poles) {
            if (centre(pole) != pole.square()) continue;
            double near = pole.distance(point) / (DAMPING * length(pole.spectator()));
            damping = Math.min(damping, near * near / (1 + near * near));
          }
          return half * damping * density(point);
        });
  }

  /** The arguments are those of {@link Cubature#integrate}. */
  public Estimate integrate(double floor, double tolerance) {
    List<Ray> rays = new ArrayList<>();
    if (poles.isEmpty()) rays.add(new Ray(1, lowest[1], highest[1], length(1)));
    for (int spectator = 1; spectator < 4; spectator++) addRays(spectator, rays);
    List<DoubleBinaryOperator> cells = new ArrayList<>();
    double beyond = 0;
    for (Ray ray : rays) {
      ray.addCells(cells);
      // If the integrand has not died out at the cutoff, the integral diverges.
      if (ray.scale == CUTOFF * length(ray.spectator)) beyond += 2 * ray.reach * ray.at(1, 0.5);
    }
    Estimate sum = Cubature.integrate(cells, floor, tolerance);
    return new Estimate(sum.value(), sum.error() + beyond);
  }

  private void addRays(int spectator, List<Ray> rays) {
    List<Pole> own = poles.stream().filter(pole -> pole.spectator() == spectator).toList();
    double[] centres = own.stream().mapToDouble(this::centre).sorted().distinct().toArray();
    for (int i = 0; i < centres.length; i++) {
      double scale = Double.POSITIVE_INFINITY;
      for (Pole pole : own) {
        scale = Math.min(scale, Math.hypot(pole.gamma(), centres[i] - pole.square()));
      }
      scale = Math.max(scale, CUTOFF * length(spectator));
      double below = i == 0 ? lowest[spectator] : (centres[i - 1] + centres[i]) / 2;
      double above =
          i == centres.length - 1 ? highest[spectator] : (centres[i] + centres[i + 1]) / 2;
      for (double end : new double[] {below, above}) {
        if (end != centres[i]) rays.add(new Ray(spectator, centres[i], end, scale));
      }
    }
  }

  /** The shares of the three pairs sum to one. */
  private double share(int spectator, DecayKinematics point) {
    double own = 0;
    double all = 0;
    for (Pole pole : poles) {
      double length = length(pole.spectator());
      double re = pole.distance(point) / length;
      double im = Math.max(pole.gamma() / length, CUTOFF);
      double size = 1 / (re * re + im * im);
      all += size;
      if (pole.spectator() == spectator) own += size;
    }
    return poles.isEmpty() ? 1 : own / all;
  }

  /** The values of s on one side of a pole. */
  private final class Ray {
    final int spectator;
    final double start;
    final double end;
    final double scale;
    final double reach;

    Ray(int spectator, double start, double end, double scale) {
      this.spectator = spectator;
      this.start = start;
      this.end = end;
      this.scale = scale;
      double ratio = Math.abs(end - start) / scale;
      reach = Math.log1p(ratio + ratio * ratio / (1 + Math.hypot(1, ratio)));
    }

    double at(double y, double cos) {
      double s = start + Math.copySign(scale * Math.sinh(y), end - start);
      DecayKinematics point = new DecayKinematics(masses, spectator, s, cos);
      return scale * Math.cosh(y) * share(spectator, point) * density(point);
    }

    private boolean isEdge(double s) {
      return s == lowest[spectator] || s == highest[spectator];
    }

    /** At an edge of the plot the density goes like a root, which a parabola makes smooth. */
    void addCells(List<DoubleBinaryOperator> cells) {
      int count = (int) Math.ceil(reach / STRIDE);
      double step = reach / count;
      for (int i = 0; i < count; i++) {
        boolean left = i == 0 && isEdge(start);
        boolean right = i == count - 1 && isEdge(end);
        double middle = (i + 0.5) * step;
        // t = x + (1 − x²)(a + b x) keeps the ends, and has no slope at those that are edges.
        double a = left == right ? 0 : left ? -0.5 : 0.5;
        double b = left && right ? 0.5 : 0;
        cells.add(
            (x, cos) -> {
              double t = x + (1 - x * x) * (a + b * x);
              double slope = 1 - 2 * a * x + b * (1 - 3 * x * x);
              return slope * step / 2 * at(middle + t * step / 2, cos);
            });
      }
    }
  }
}
