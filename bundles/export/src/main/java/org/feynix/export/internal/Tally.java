package org.feynix.export.internal;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.Diagnostic;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.check.Check;
import org.feynix.api.check.CheckService;
import org.feynix.api.check.Finding;
import org.feynix.api.expr.Rational;

/**
 * Counts what was dropped, defaulted or overridden for one export. What it is told holds for this
 * Lagrangian and format alone, and later exports and checks do not count it.
 */
final class Tally {
  private final Session session;
  private final Set<Diagnostic> own = Collections.synchronizedSet(new LinkedHashSet<>());

  Tally(Session session) {
    this.session = session;
  }

  /** Shows a diagnostic, and counts it. */
  void add(Diagnostic diagnostic) {
    own.add(diagnostic);
    session.reporter().report(diagnostic.ofOutput());
  }

  Reporter reporter() {
    return session.reporter().diverted(this::add);
  }

  /** Warns of the errors of those checks that cost next to nothing. */
  void check(CheckService service) {
    List<Check> quick = service.checks().stream().filter(Check::isQuick).toList();
    for (Finding finding : service.run(session, quick, Rational.ZERO, Map.of())) {
      if (finding.severity() == Finding.Severity.ERROR) {
        reporter().contradiction(finding.location().orElse(null), finding.message());
      }
    }
  }

  /** Those of the model, and then those of this export. */
  private List<Diagnostic> departures() {
    return Stream.concat(session.diagnostics().stream(), List.copyOf(own).stream())
        .filter(Diagnostic::departs)
        .distinct()
        .toList();
  }

  /** Such as "2 things were dropped, defaulted or overridden"; empty if there are none. */
  String summary() {
    int count = departures().size();
    return count == 0
        ? ""
        : count
            + (count == 1 ? " thing was" : " things were")
            + " dropped, defaulted or overridden";
  }

  /** The text of a file that lists them all. */
  String record() {
    List<Diagnostic> all = departures();
    return all.stream()
        .map(one -> one.location().map(place -> place + ": ").orElse("") + one.message() + "\n")
        .collect(
            Collectors.joining(
                "",
                all.isEmpty()
                    ? "Nothing was dropped.\n"
                    : "This output is not the whole model as it is written.\n\n",
                ""));
  }
}
