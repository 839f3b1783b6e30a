package org.feynix.api.validation;

import java.util.List;

/**
 * The result of a validation.
 *
 * @param outcomes failures first, and then by falling deviation
 * @param causes faults of the inputs, first those that touch the most failures
 * @param suspects the likely culprits, the likeliest first
 */
public record Report(List<Outcome> outcomes, List<String> causes, List<Suspect> suspects) {
  /**
   * A vertex with the numbers of processes that contain it.
   *
   * @param repaired how many of the failing ones pass if it changes sign
   */
  public record Suspect(String vertex, int failing, int passing, int repaired) {}

  public List<Outcome> failures() {
    return outcomes.stream().filter(outcome -> !outcome.passed()).toList();
  }
}
