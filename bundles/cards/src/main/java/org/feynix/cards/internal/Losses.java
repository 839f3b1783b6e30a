package org.feynix.cards.internal;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.feynix.api.Reporter;

/** The mixing and the phases in a card that a model has no inputs for, with their sizes. */
final class Losses {
  /** Cards have eight or nine digits, so anything smaller is rounding. */
  private static final double ROUNDING = 1e-7;

  /** Without a mixing or a phase above this, the model describes another point than the card. */
  private static final double LARGE = 0.01;

  private final Map<String, Double> mixings = new LinkedHashMap<>();
  private final Map<String, Double> phases = new LinkedHashMap<>();

  void mixing(String block, double size) {
    if (size > ROUNDING) mixings.merge(block, size, Math::max);
  }

  void phase(String block, double size) {
    if (size > ROUNDING) phases.merge(block, size, Math::max);
  }

  void report(String card, Reporter reporter) {
    report(
        reporter,
        mixings,
        card
            + " has flavour violation or sfermion mixing that the model cannot hold, and that"
            + " is left out. Its largest relative size is ");
    report(
        reporter,
        phases,
        card
            + " has CP violation that the model cannot hold; only real parts are taken. The"
            + " largest relative size of an imaginary part is ");
  }

  private static void report(Reporter reporter, Map<String, Double> sizes, String text) {
    if (sizes.isEmpty()) return;
    String message = text + sizes(sizes);
    if (sizes.values().stream().anyMatch(size -> size > LARGE)) {
      reporter.departure(null, message);
    } else {
      reporter.warn(null, message);
    }
  }

  private static String sizes(Map<String, Double> sizes) {
    return sizes.entrySet().stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .map(size -> String.format(Locale.ROOT, "%.2g in %s", size.getValue(), size.getKey()))
        .collect(Collectors.joining(", "));
  }
}
