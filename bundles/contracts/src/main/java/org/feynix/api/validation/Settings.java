package org.feynix.api.validation;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * What a validation compares.
 *
 * @param tolerance the largest relative deviation between our own results
 * @param energy √s in GeV, where thresholds and poles allow it; by default it follows the masses
 * @param skipped those of the checks {@code gauge}, {@code ward} and {@code growth} that are left
 *     out
 * @param generators for each {@link Generator} to run, where its program is, or an empty string
 */
public record Settings(
    double tolerance,
    OptionalDouble energy,
    Set<String> skipped,
    List<Stock> stocks,
    Map<String, String> generators) {
  public static final Settings DEFAULT =
      new Settings(1e-9, OptionalDouble.empty(), Set.of(), List.of(), Map.of());

  /**
   * An independent implementation of the model.
   *
   * @param translation a file with lines of our name, a comma and theirs
   * @param card its inputs; without one it takes ours, where it has the same
   */
  public record Stock(Path ufo, Optional<Path> translation, Optional<Path> card) {}
}
