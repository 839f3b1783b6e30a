package org.feynix.validation.internal.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.feynix.api.amplitude.Estimate;
import org.feynix.api.validation.Outcome;
import org.feynix.api.validation.Report;
import org.feynix.validation.internal.process.PhaseSpace;

/** The report as one page, without scripts or outside resources. */
public final class HtmlReport {
  /** Browsers slow down on longer tables. */
  private static final int MOST_ROWS = 3000;

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <style>
      body { font: 15px/1.45 system-ui, sans-serif; color: #1c2430; max-width: 76em; margin: 2em auto; padding: 0 1em }
      h2 { margin-top: 1.6em; font-size: 1.2em }
      table { border-collapse: collapse; font-variant-numeric: tabular-nums }
      th, td { padding: .25em .7em; border-bottom: 1px solid #d9dee5; text-align: right; white-space: nowrap; vertical-align: top }
      th { background: #eef1f5; position: sticky; top: 0 }
      th:first-child, td:first-child, .text { text-align: left }
      td.text { white-space: normal; min-width: 16em }
      .passed, .failed { padding: .6em 1em; font-weight: 600; border-radius: 4px }
      .passed { background: #e2f4e6; color: #14532d }
      .failed, tr.bad { background: #fdeaea } .failed { color: #8b1a1a }
      svg { max-width: 46em } svg text { font-size: 13px; fill: #1c2430 }
      </style>
      """;

  private final StringBuilder page = new StringBuilder(HEAD);

  private HtmlReport() {}

  public static String of(String title, Report report) {
    HtmlReport html = new HtmlReport();
    html.element("title", "", title);
    html.page.append("</head><body>\n");
    html.element("h1", "", title);
    int failures = report.failures().size();
    int all = report.outcomes().size();
    html.element(
        "p",
        failures == 0 ? " class=\"passed\"" : " class=\"failed\"",
        failures == 0
            ? "All " + all + " processes pass."
            : failures + " of " + all + " processes fail.");
    html.culprits(report);
    html.processes(report.outcomes());
    html.element("h2", "", "Distribution of χ²");
    html.page.append(Histogram.of(report.outcomes()));
    return html.page.append("</body></html>\n").toString();
  }

  private void element(String tag, String attributes, String text) {
    page.append('<').append(tag).append(attributes).append('>').append(escape(text));
    page.append("</").append(tag).append('>');
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private void cells(String tag, Object... texts) {
    for (Object text : texts) element(tag, "", text.toString());
  }

  private void culprits(Report report) {
    if (!report.causes().isEmpty()) {
      element("h2", "", "Masses that do not match");
      element("p", "", "These can make processes fail even if every vertex is right.");
      page.append("<ul>");
      report.causes().forEach(cause -> element("li", "", plainly(cause)));
      page.append("</ul>\n");
    }
    if (report.suspects().isEmpty()) return;
    element("h2", "", "Likely culprits");
    page.append("<table><tr>");
    cells("th", "Vertex", "In failing processes", "In passing processes", "Repaired by its sign");
    for (Report.Suspect suspect : report.suspects()) {
      page.append("</tr>\n<tr>");
      cells("td", suspect.vertex(), suspect.failing(), suspect.passing(), suspect.repaired());
    }
    page.append("</tr></table>\n");
  }

  private void processes(List<Outcome> outcomes) {
    element("h2", "", "Processes");
    element(
        "p",
        "",
        "Cross sections are in pb, for |cos θ| < "
            + PhaseSpace.MAX_COS
            + " and without widths. Point at one for its error, or at a process for its vertices."
            + (outcomes.size() > MOST_ROWS
                ? " The " + MOST_ROWS + " largest disagreements are shown."
                : ""));
    List<String> columns =
        outcomes.stream()
            .flatMap(outcome -> outcome.crossSections().keySet().stream())
            .distinct()
            .toList();
    page.append("<table><tr>");
    cells("th", "Process", "√s / GeV");
    cells("th", columns.stream().map(HtmlReport::plainly).toArray());
    cells("th", "Best", "χ²", "Deviation");
    element("th", " class=\"text\"", "Findings");
    page.append("</tr>\n");
    outcomes.stream().limit(MOST_ROWS).forEach(outcome -> row(outcome, columns));
    page.append("</table>\n");
  }

  private void row(Outcome outcome, List<String> columns) {
    page.append(outcome.passed() ? "<tr>" : "<tr class=\"bad\">");
    element(
        "td", " title=\"" + escape(String.join("\n", outcome.vertices())) + '"', outcome.process());
    cells("td", BigDecimal.valueOf(outcome.energy()).stripTrailingZeros().toPlainString());
    for (String column : columns) {
      Estimate sigma = outcome.crossSections().get(column);
      if (sigma == null) {
        cells("td", "");
        continue;
      }
      double pull = sigma.error() > 0 ? (sigma.value() - outcome.best()) / sigma.error() : 0;
      element(
          "td",
          String.format(
              Locale.ROOT, " title=\"± %.2g, %.2f σ from the best value\"", sigma.error(), pull),
          number(sigma.value(), 5));
    }
    double chi = outcome.chiSquared();
    cells(
        "td",
        number(outcome.best(), 5),
        chi < 1000 ? String.format(Locale.ROOT, "%.2f", chi) : number(chi, 1),
        number(outcome.deviation(), 1));
    element(
        "td",
        " class=\"text\"",
        outcome.checks().stream()
            .filter(check -> !check.detail().isEmpty())
            .map(check -> plainly(check.name()) + ": " + check.detail())
            .collect(Collectors.joining("; ")));
    page.append("</tr>\n");
  }

  /** Results begin with {@code stock} where they are those of a reference model. */
  private static String plainly(String text) {
    return text.replaceFirst("^stock\\b", "reference");
  }

  private static String number(double value, int decimals) {
    return value == 0 ? "0" : String.format(Locale.ROOT, "%." + decimals + "e", value);
  }
}
