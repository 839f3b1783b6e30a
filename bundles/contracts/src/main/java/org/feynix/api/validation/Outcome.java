package org.feynix.api.validation;

import java.util.List;
import java.util.Map;
import org.feynix.api.amplitude.Estimate;

/**
 * What the validation of one process found. A vertex is named by its legs, together with its
 * conjugate.
 *
 * @param energy √s in GeV
 * @param crossSections in pb, by gauge, stock model or generator
 * @param vertices those in its diagrams
 * @param repairs the vertices whose change of sign would make this process pass
 * @param causes faults of the inputs that can explain its failure
 */
public record Outcome(
    String process,
    double energy,
    Map<String, Estimate> crossSections,
    List<Check> checks,
    List<String> vertices,
    List<String> repairs,
    List<String> causes) {
  /**
   * One comparison.
   *
   * @param name {@code gauge}, {@code ward}, {@code growth}, or a stock model or generator
   * @param deviation relative, from 0 to 1
   * @param detail a remark for the user, or an empty string
   */
  public record Check(String name, boolean passed, double deviation, String detail) {}

  public boolean passed() {
    return checks.stream().allMatch(Check::passed);
  }

  /** The largest deviation of any check. */
  public double deviation() {
    return checks.stream().mapToDouble(Check::deviation).max().orElse(0);
  }

  /** The cross section that minimises χ²: the mean, weighted by the inverse squared errors. */
  public double best() {
    double weights = 0;
    double sum = 0;
    for (Estimate one : scaled()) {
      weights += Math.pow(one.error(), -2);
      sum += one.value() * Math.pow(one.error(), -2);
    }
    return weights == 0 ? 0 : largest() * sum / weights;
  }

  /** Σ ((σ − best)/Δσ)², which has one degree of freedom less than there are cross sections. */
  public double chiSquared() {
    double best = best() / largest();
    return scaled().stream()
        .mapToDouble(one -> Math.pow((one.value() - best) / one.error(), 2))
        .sum();
  }

  private double largest() {
    return crossSections.values().stream().mapToDouble(Estimate::value).max().orElse(0);
  }

  /** In units of the largest; no error is zero, which would be an infinite weight. */
  private List<Estimate> scaled() {
    double unit = largest();
    return crossSections.values().stream()
        .filter(one -> unit > 0)
        .map(one -> new Estimate(one.value() / unit, Math.max(one.error() / unit, 1e-12)))
        .toList();
  }
}
