package org.feynix.export.internal;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.Reporter;
import org.feynix.api.export.Exporter;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;

/** The vertices that a format could not express, by reason. */
final class Omissions {
  private final Map<String, Set<String>> byReason = new LinkedHashMap<>();

  synchronized void add(Vertex vertex, String reason) {
    byReason
        .computeIfAbsent(reason, key -> new LinkedHashSet<>())
        .add(vertex.legs().stream().map(Leg::name).collect(Collectors.joining(" ")));
  }

  synchronized long count() {
    return byReason.values().stream().flatMap(Set::stream).distinct().count();
  }

  /** Lists every one of them, as a warning or, if {@code strict}, as a fault. */
  synchronized void report(Reporter reporter, Exporter exporter, boolean strict) {
    if (byReason.isEmpty()) return;
    long count = count();
    StringBuilder text =
        new StringBuilder("the format ")
            .append(exporter.format())
            .append(" cannot express ")
            .append(count)
            .append(count == 1 ? " vertex" : " vertices")
            .append(
                strict
                    ? ", so nothing was written:"
                    : count == 1 ? ", which is left out:" : ", which are left out:");
    byReason.forEach(
        (reason, vertices) -> {
          text.append("\n  ").append(reason).append(':');
          vertices.forEach(vertex -> text.append("\n    ").append(vertex));
        });
    if (strict) throw new FeynixException(text.toString());
    reporter.warn(null, text.toString());
  }
}
