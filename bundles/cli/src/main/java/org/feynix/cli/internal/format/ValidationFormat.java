package org.feynix.cli.internal.format;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.feynix.api.model.Model;
import org.feynix.api.validation.Outcome;
import org.feynix.api.validation.Report;

/** The report of {@code feynix validate} as text and as JSON. */
public final class ValidationFormat {
  private static final int SHOWN_SUSPECTS = 5;
  private static final int SHOWN_CAUSES = 10;

  private final List<String> lines = new ArrayList<>();

  private ValidationFormat() {}

  /** A number without an exponent or trailing zeros. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  public static String text(Model model, Report report, int show) {
    ValidationFormat format = new ValidationFormat();
    int failures = report.failures().size();
    int all = report.outcomes().size();
    format.lines.add(
        model.name()
            + ": "
            + (failures == 0
                ? "all " + all + " processes pass"
                : failures + " of " + all + " processes fail"));
    format.culprits(report);
    format.checks(report);
    List<Outcome> shown =
        (failures == 0 ? report.outcomes() : report.failures()).stream().limit(show).toList();
    if (!shown.isEmpty()) format.processes(shown);
    return String.join("\n", format.lines);
  }

  private void culprits(Report report) {
    List<String> causes = report.causes();
    if (!causes.isEmpty()) {
      lines.add(
          "\n"
              + "Masses that do not match, which can make processes fail even if every vertex is"
              + " right:");
      causes.stream().limit(SHOWN_CAUSES).forEach(cause -> lines.add("  " + cause));
      if (causes.size() > SHOWN_CAUSES) {
        lines.add("  and " + (causes.size() - SHOWN_CAUSES) + " more");
      }
      lines.add(
          "Make them equal with --set or --card; in particular, Yukawa masses must be the pole"
              + " masses.");
    }
    if (report.suspects().isEmpty()) return;
    lines.add("\nLikely culprits:");
    for (Report.Suspect suspect : report.suspects().stream().limit(SHOWN_SUSPECTS).toList()) {
      lines.add(
          String.format(
              Locale.ROOT,
              "  %-28s in %d failing and %d passing processes%s",
              suspect.vertex(),
              suspect.failing(),
              suspect.passing(),
              suspect.repaired() == 0 ? "" : "; the opposite sign repairs " + suspect.repaired()));
    }
  }

  private static Map<String, List<Outcome.Check>> byName(Report report) {
    return report.outcomes().stream()
        .flatMap(outcome -> outcome.checks().stream())
        .collect(Collectors.groupingBy(Outcome.Check::name, TreeMap::new, Collectors.toList()));
  }

  private static long failed(List<Outcome.Check> checks) {
    return checks.stream().filter(check -> !check.passed()).count();
  }

  private static double largest(List<Outcome.Check> checks) {
    return checks.stream().mapToDouble(Outcome.Check::deviation).max().orElse(0);
  }

  private void checks(Report report) {
    lines.add("\ncheck        processes  failed  largest deviation");
    byName(report)
        .forEach(
            (name, checks) -> {
              long excused =
                  checks.stream()
                      .filter(check -> check.passed() && !check.detail().isEmpty())
                      .count();
              String remark =
                  name.equals("growth")
                      ? " grow, as their operators imply)"
                      : " only within rounding errors)";
              lines.add(
                  String.format(
                          Locale.ROOT,
                          "%-12s %9d %7d  %.1e",
                          name,
                          checks.size(),
                          failed(checks),
                          largest(checks))
                      + (excused == 0 ? "" : "  (" + excused + remark));
            });
  }

  private void processes(List<Outcome> outcomes) {
    lines.add(
        String.format(
            Locale.ROOT,
            "\n%-28s %8s %12s %9s %10s",
            "process",
            "GeV",
            "best/pb",
            "chi^2",
            "deviation"));
    for (Outcome outcome : outcomes) {
      lines.add(
          String.format(
              Locale.ROOT,
              "%-28s %8s %12.5e %9.2e %10.1e",
              outcome.process(),
              plain(outcome.energy()),
              outcome.best(),
              outcome.chiSquared(),
              outcome.deviation()));
      outcome.checks().stream()
          .filter(check -> !check.passed())
          .forEach(check -> lines.add("    " + check.name() + ": " + check.detail()));
    }
  }

  public static String json(Model model, List<String> notes, Report report) {
    Map<String, Object> summary = new LinkedHashMap<>();
    byName(report)
        .forEach(
            (name, checks) ->
                summary.put(
                    name,
                    Json.object(
                        "processes",
                        checks.size(),
                        "failed",
                        failed(checks),
                        "deviation",
                        largest(checks))));
    return Json.document(
        model,
        "passed",
        report.failures().isEmpty(),
        "notes",
        notes,
        "checks",
        summary,
        "causes",
        report.causes(),
        "suspects",
        report.suspects().stream().map(ValidationFormat::json).toList(),
        "processes",
        report.outcomes().stream().map(ValidationFormat::json).toList());
  }

  private static Object json(Report.Suspect suspect) {
    return Json.object(
        "vertex",
        suspect.vertex(),
        "failing",
        suspect.failing(),
        "passing",
        suspect.passing(),
        "repaired",
        suspect.repaired());
  }

  private static Object json(Outcome.Check check) {
    return Json.object(
        "name",
        check.name(),
        "passed",
        check.passed(),
        "deviation",
        check.deviation(),
        "detail",
        check.detail());
  }

  private static Object json(Outcome outcome) {
    Map<String, Object> sigmas = new LinkedHashMap<>();
    outcome
        .crossSections()
        .forEach(
            (name, sigma) ->
                sigmas.put(name, Json.object("value", sigma.value(), "error", sigma.error())));
    return Json.object(
        "process", outcome.process(),
        "energy", outcome.energy(),
        "passed", outcome.passed(),
        "deviation", outcome.deviation(),
        "best", outcome.best(),
        "chiSquared", outcome.chiSquared(),
        "crossSections", sigmas,
        "checks", outcome.checks().stream().map(ValidationFormat::json).toList(),
        "vertices", outcome.vertices());
  }
}
