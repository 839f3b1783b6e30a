package org.feynix.validation.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.feynix.api.validation.Outcome;
import org.feynix.api.validation.Report;

/** Orders outcomes, and the vertices that may be to blame for them. */
public final class Ranking {
  private static final int MOST_SUSPECTS = 10;

  private Ranking() {}

  public static Report of(List<Outcome> outcomes) {
    List<Outcome> failures = outcomes.stream().filter(outcome -> !outcome.passed()).toList();
    Map<String, Integer> all = count(outcomes, Outcome::vertices);
    Map<String, Integer> repaired = count(failures, Outcome::repairs);
    Map<String, Integer> causes = count(failures, Outcome::causes);
    List<Report.Suspect> suspects = new ArrayList<>();
    count(failures, Outcome::vertices)
        .forEach(
            (vertex, failing) ->
                suspects.add(
                    new Report.Suspect(
                        vertex,
                        failing,
                        all.getOrDefault(vertex, 0) - failing,
                        repaired.getOrDefault(vertex, 0))));
    return new Report(
        outcomes.stream()
            .sorted(
                Comparator.comparing(Outcome::passed)
                    .thenComparingDouble(outcome -> -outcome.deviation())
                    .thenComparingDouble(outcome -> outcome.passed() ? 0 : -outcome.chiSquared())
                    .thenComparing(Outcome::process))
            .toList(),
        causes.keySet().stream()
            .sorted(Comparator.comparingInt(cause -> -causes.getOrDefault(cause, 0)))
            .toList(),
        suspects.stream()
            .sorted(Comparator.comparingDouble(suspect -> -score(suspect, failures.size())))
            .limit(MOST_SUSPECTS)
            .toList());
  }

  private static Map<String, Integer> count(
      List<Outcome> outcomes, Function<Outcome, List<String>> items) {
    Map<String, Integer> counts = new TreeMap<>();
    outcomes.forEach(
        outcome -> items.apply(outcome).forEach(item -> counts.merge(item, 1, Integer::sum)));
    return counts;
  }

  /**
   * Ochiai's coefficient, which is 1 for a vertex that is in all failing processes and in no other.
   * It underrates a vertex that is too weak to show in most of its processes, so the share of the
   * failures that its sign repairs is added, and a vertex that repairs them all comes first.
   */
  private static double score(Report.Suspect suspect, int failures) {
    double shared =
        suspect.failing() / Math.sqrt((double) failures * (suspect.failing() + suspect.passing()));
    return shared + (suspect.repaired() == failures ? 2 : (double) suspect.repaired() / failures);
  }
}
