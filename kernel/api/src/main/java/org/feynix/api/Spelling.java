package org.feynix.api;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Suggestions for misspelt names. */
public final class Spelling {
  private Spelling() {}

  /** The text "; did you mean X?" for the nearest known name, or nothing if none is near. */
  public static String hint(String name, Collection<String> known) {
    return nearest(name, known).map(other -> "; did you mean " + other + "?").orElse("");
  }

  /** The nearest other name, if one is near. Letter case counts for nothing. */
  public static Optional<String> nearest(String name, Collection<String> known) {
    int limit = name.length() < 3 ? 0 : name.length() < 6 ? 1 : 2;
    return known.stream()
        .filter(other -> Math.abs(other.length() - name.length()) <= limit)
        .filter(other -> !other.equals(name) && distance(name, other) <= limit)
        .min(
            Comparator.<String>comparingInt(other -> distance(name, other))
                .thenComparing(other -> !other.regionMatches(0, name, 0, 1))
                .thenComparing(Comparator.naturalOrder()));
  }

  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        boolean same =
            Character.toLowerCase(a.charAt(i - 1)) == Character.toLowerCase(b.charAt(j - 1));
        int next = Math.min(diagonal + (same ? 0 : 1), Math.min(row[j], row[j - 1]) + 1);
        diagonal = row[j];
        row[j] = next;
      }
    }
    return row[b.length()];
  }
}
