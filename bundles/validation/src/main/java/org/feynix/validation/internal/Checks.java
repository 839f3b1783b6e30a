package org.feynix.validation.internal;

import org.feynix.api.amplitude.Amplitude;
import org.feynix.api.amplitude.Estimate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.feynix.api.validation.Outcome;
import org.feynix.api.amplitude.Scattering;
import java.util.Set;
import java.util.stream.Stream;
import java.util.function.Supplier;
import java.util.TreeMap;

/**
 * The comparisons. A number passes if it is within the tolerance, or within the bound on its
 * rounding error; the latter matters where diagrams cancel almost completely.
 */
final class Checks {
  /** Where |M|² has a zero, deviations are measured against this share of its largest value. */
  private static final double FLOOR = 1e-4;

  private static final double GROWTH_COS = 0.3;
  private static final double[] GROWTH_ENERGIES = {10, 40, 160};

  /** |M|² is constant or falls in a unitary theory, and else grows at least like s. */
  private static final double GROWTH_EXPONENT = 0.5;

  private static final double STANDARD_DEVIATIONS = 5;

  private Checks() {}

  /** Compares |M|² at some points, whose numbers are given. */
  static Outcome.Check points(
      String name, List<Estimate> ours, List<Estimate> theirs, List<Integer> points, double tolerance) {
    double floor =
        FLOOR * Stream.concat(ours.stream(), theirs.stream()).mapToDouble(Estimate::value).max().orElse(0);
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
                "|M|^2 is %.10g, but %.10g in unitary gauge, at cos(theta) = %.3f",
                theirs.get(where).value(),
                ours.get(where).value(),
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
    if (!Double.isFinite(gap)) return new Outcome.Check(name, false, 1, "the cross section is not finite");
    boolean passed = gap <= STANDARD_DEVIATIONS * Math.hypot(ours.error(), theirs.error()) + tolerance * size;
    return new Outcome.Check(
        name, passed, size == 0 ? 0 : Math.min(gap / size, 1), passed ? "" : "the cross sections differ");
  }

  /** The identities of all vector bosons; there is no check if none has one. */
  static Optional<Outcome.Check> ward(
      Amplitude amplitude, Scattering process, double energy, double cos, double tolerance) {
    Map<Integer, Estimate> violations = new TreeMap<>();
    for (int leg = 0; leg < 4; leg++) {
      int place = leg;
      amplitude.wardViolation(leg, energy, cos).ifPresent(rest -> violations.put(place, rest));
    }
    if (violations.isEmpty()) return Optional.empty();
    Estimate squared = amplitude.squared(energy, cos);
    double size = squared.value() > squared.error() ? Math.sqrt(squared.value()) : 0;
    double worst = 0;
    Set<String> broken = new LinkedHashSet<>();
    for (Map.Entry<Integer, Estimate> entry : violations.entrySet()) {
      Estimate rest = entry.getValue();
      boolean holds = rest.value() <= tolerance * size + rest.error();
      if (!holds) broken.add(process.particles().get(entry.getKey()).name());
      if (size > 0 || !holds) worst = Math.max(worst, rest.value() < size ? rest.value() / size : 1);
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
   * Growth must show in two steps of energy, since one may start from an accidental zero.
   *
   * @param scale at least the largest mass in the diagrams
   * @param expected says whether the vertices are such that growth is no fault
   */
  static Outcome.Check growth(Amplitude amplitude, double scale, Supplier<Boolean> expected) {
    Estimate lower = amplitude.squared(GROWTH_ENERGIES[0] * scale, GROWTH_COS);
    double exponent = 0;
    for (int step = 1; step < GROWTH_ENERGIES.length; step++) {
      Estimate upper = amplitude.squared(GROWTH_ENERGIES[step] * scale, GROWTH_COS);
      exponent =
          Math.log((upper.value() - upper.error()) / (lower.value() + lower.error()))
              / (2 * Math.log(GROWTH_ENERGIES[step] / GROWTH_ENERGIES[step - 1]));
      if (!(exponent > GROWTH_EXPONENT)) return new Outcome.Check(Examination.GROWTH, true, 0, "");
      lower = upper;
    }
    String detail = String.format(Locale.ROOT, "|M|^2 grows like s^%.1f", exponent);
    return expected.get()
        ? new Outcome.Check(Examination.GROWTH, true, 0, detail + ", as its operators imply")
        : new Outcome.Check(Examination.GROWTH, false, 1, detail);
  }
}
