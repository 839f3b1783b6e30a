package org.feynix.cli.internal.format;

import java.util.List;
import org.feynix.api.Reporter;
import org.feynix.api.loop.Counterterm;
import org.feynix.api.loop.Counterterms;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;

/** Counterterms as text and as JSON, summed over the particles in their loops. */
public record CountertermFormat(VertexService rules, Counterterms counterterms) {
  private static final String LEGEND =
      """

      A counterterm is its finite part plus its pole times 1/eps - gamma + log(4 pi), in 4 - 2 eps
      dimensions. FR$MU is the scale, and cond[c, a, b] is a if c is 0 and otherwise b.\
      """;

  public void print(Reporter reporter) {
    reporter.print(LEGEND);
    for (Counterterm counterterm : counterterms.vertices()) {
      String legs = "\n" + String.join("  ", names(counterterm)) + "  (" + counterterm.kind();
      print(reporter, legs + ", pole)", counterterm.pole());
      print(
          reporter,
          legs + (counterterm.kind() == Counterterm.Kind.UV ? ", finite)" : ")"),
          counterterm.finite());
    }
    if (!counterterms.constants().isEmpty()) reporter.print("\nConstants");
    counterterms
        .constants()
        .forEach(constant -> reporter.print("    " + constant.symbol() + " = " + constant.value()));
  }

  private void print(Reporter reporter, String heading, Vertex part) {
    if (part.terms().isEmpty()) return;
    reporter.print(heading + "\n" + rules.describe(part).indent(4).stripTrailing());
  }

  /** Keys and values in turn. */
  public List<Object> entries() {
    return List.of(
        "counterterms",
        counterterms.vertices().stream()
            .map(
                counterterm ->
                    Json.object(
                        "particles", names(counterterm),
                        "kind", counterterm.kind().name(),
                        "pole", line(counterterm.pole()),
                        "finite", line(counterterm.finite())))
            .toList(),
        "constants",
        counterterms.constants().stream()
            .map(
                constant ->
                    Json.object(
                        "name",
                        constant.symbol().toString(),
                        "formula",
                        constant.value().toString()))
            .toList());
  }

  private String line(Vertex part) {
    return part.terms().isEmpty() ? "0" : rules.describe(part).replace('\n', ' ');
  }

  private static List<String> names(Counterterm counterterm) {
    return counterterm.legs().stream().map(Leg::name).toList();
  }
}
