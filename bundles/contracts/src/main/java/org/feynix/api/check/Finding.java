package org.feynix.api.check;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.Location;
import org.feynix.api.Session;

/**
 * One result of a check.
 *
 * @param check the {@link Check#name name} of the check
 */
public record Finding(
    Severity severity, String check, Optional<Location> location, String message) {
  /** How much a finding matters. */
  public enum Severity {
    /** The model is wrong. */
    ERROR,
    /** The model may be meant this way, but its user should know. */
    WARNING,
    /** Something could not be checked, or is as expected. */
    NOTE;

    /** The word in messages, such as {@code error}. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The finding as a compiler would print it, with the source line if the session has read it. */
  public String describe(Session session) {
    return location.map(place -> place + ": ").orElse("")
        + severity.word()
        + ": "
        + message
        + " ["
        + check
        + "]"
        + location
            .flatMap(place -> session.sourceLine(place).map(line -> "\n" + place.excerpt(line)))
            .orElse("");
  }

  /** The count of errors and warnings, such as "1 error, 2 warnings". */
  public static String summary(List<Finding> findings) {
    return Stream.of(Severity.ERROR, Severity.WARNING)
        .map(
            severity -> {
              long count =
                  findings.stream().filter(finding -> finding.severity == severity).count();
              return count + " " + severity.word() + (count == 1 ? "" : "s");
            })
        .collect(Collectors.joining(", "));
  }
}
