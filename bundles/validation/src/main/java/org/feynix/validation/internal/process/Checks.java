package org.feynix.validation.internal.process;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.feynix.api.amplitude.Amplitude;
import org.feynix.api.amplitude.Estimate;
import org.feynix.api.amplitude.Scattering;
import org.feynix.api.validation.Outcome;

/**
 * The comparisons. A number passes if it is within the tolerance, or within the bound on its
 * rounding error; the latter matters where diagrams cancel almost completely.
 */
final class Checks {
  /** Where |M|² has a zero, deviations are measured against this share of its largest value. */
  private static final double FLOOR = 1e-4;

  private static final double GROWTH_COS = 0.3;

  /** The energies rise from ten times the largest mass, by this factor in each step. */
  private static final double GROWTH_FACTOR = 5;

  private static final int GROWTH_STEPS = 5;

  /** About the relative error of the couplings that the bound on rounding allows for. */
  private static final double ROUNDING = 1e-14;

  /** |M|² is constant or falls in a unitary theory, and else grows at least like s. */
  private static final double GROWTH_EXPONENT = 0.5;

  private static final double STANDARD_DEVIATIONS = 5;

  private Checks() {}

  /** Compares |M|² at some points, whose numbers are given. */
  static Outcome.Check points(
      String name,
      List<Estimate> ours,
      List<Estimate> theirs,
      List<Integer> points,
      double tolerance) {
    double floor =
        FLOOR
            * Stream.concat(ours.stream(), theirs.stream())
                .mapToDouble(Estimate::value)
                .max()
                .orElse(0);
    if (!Double.isFinite(floor)) return new Outcome.Check(name, false, 1, "|M|^2 is not finite");
    double worst = 0;
    int where = -1;
    boolean passed = true;
    for (int i = 0; i < points.size(); i++) {
      Estimate a = ours.get(i);
      Estimate b = theirs.get(i);
      double rounding = a.error() + b.error();
      double size = Math.max(Math.max(a.value(), b.value()), floor);
      if (size <= rounding) continue;
      double gap = Math.abs(a.value() - b.value());
      passed &= gap <= tolerance * size + rounding;
      if (gap / size > worst) {
        worst = gap / size;
        where = i;
      }
    }
    String detail =
        passed
            ? remark(worst, tolerance)
            : String.format(
                Locale.ROOT,
                "|M|^2 is %s, but %s in unitary gauge, at cos(theta) = %.3f",
                Digits.of(theirs.get(where).value()),
                Digits.of(ours.get(where).value()),
                PhaseSpace.cos(points.get(where)));
    return new Outcome.Check(name, passed, Math.min(worst, 1), detail);
  }

  private static String remark(double deviation, double tolerance) {
    return deviation > tolerance ? "the diagrams cancel; agrees within rounding errors" : "";
  }

  /** For a generator that gives only an integral. */
  static Outcome.Check integrals(String name, Estimate ours, Estimate theirs, double tolerance) {
    double gap = Math.abs(ours.value() - theirs.value());
    double size = Math.max(ours.value(), theirs.value());
    if (!Double.isFinite(gap)) {
      return new Outcome.Check(name, false, 1, "the cross section is not finite");
    }
    boolean passed =
        gap <= STANDARD_DEVIATIONS * Math.hypot(ours.error(), theirs.error()) + tolerance * size;
    return new Outcome.Check(
        name,
        passed,
        size == 0 ? 0 : Math.min(gap / size, 1),
        passed ? "" : "the cross sections differ");
  }

  /** The identities of all vector bosons; there is no check if none has one. */
  static Optional<Outcome.Check> ward(
      Amplitude amplitude, Scattering process, double energy, double cos, double tolerance) {
    Map<List<Integer>, Estimate> violations = amplitude.wardViolations(energy, cos);
    if (violations.isEmpty()) return Optional.empty();
    Estimate squared = amplitude.squared(energy, cos);
    double size = squared.value() > squared.error() ? Math.sqrt(squared.value()) : 0;
    double worst = 0;
    Set<String> broken = new LinkedHashSet<>();
    for (Map.Entry<List<Integer>, Estimate> entry : violations.entrySet()) {
      Estimate rest = entry.getValue();
      boolean holds = rest.value() <= tolerance * size + rest.error();
      if (!holds) entry.getKey().forEach(leg -> broken.add(process.particles().get(leg).name()));
      if (size > 0 || !holds) {
        worst = Math.max(worst, rest.value() < size ? rest.value() / size : 1);
      }
    }
    return Optional.of(
        new Outcome.Check(
            Examination.WARD,
            broken.isEmpty(),
            worst,
            broken.isEmpty()
                ? remark(worst, tolerance)
                : "the Ward identity fails for " + String.join(" and ", broken)));
  }

  /**
   * Growth must show in two successive steps of energy, since one may start from an accidental
   * zero.
   *
   * @param scale at least the largest mass in the diagrams
   * @param expected says whether the vertices are such that growth is no fault
   */
  static Outcome.Check growth(
      Amplitude amplitude, double scale, double tolerance, Supplier<Boolean> expected) {
    double previous = Double.POSITIVE_INFINITY;
    boolean growing = false;
    for (int step = 0; step <= GROWTH_STEPS; step++) {
      Estimate squared = amplitude.squared(10 * scale * Math.pow(GROWTH_FACTOR, step), GROWTH_COS);
      double size = Math.sqrt(squared.value());
      // Growth that couplings within the tolerance can cause does not count.
      double slack =
          Math.max(1, tolerance / ROUNDING)
              * squared.error()
              / (size + Math.sqrt(squared.value() + squared.error()));
      double exponent = Math.log((size - slack) / previous) / Math.log(GROWTH_FACTOR);
      if (growing && exponent > GROWTH_EXPONENT) {
        String detail = "|M|^2 grows like s^" + Math.round(exponent);
        return expected.get()
            ? new Outcome.Check(Examination.GROWTH, true, 0, detail + ", as its operators imply")
            : new Outcome.Check(Examination.GROWTH, false, 1, detail);
      }
      growing = exponent > GROWTH_EXPONENT;
      previous = size + slack;
    }
    return new Outcome.Check(Examination.GROWTH, true, 0, "");
  }
}
