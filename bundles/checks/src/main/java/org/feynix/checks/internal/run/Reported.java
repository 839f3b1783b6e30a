package org.feynix.checks.internal.run;

import org.feynix.api.Diagnostic;
import org.feynix.api.check.Check;
import org.feynix.api.check.Finding.Severity;
import org.osgi.service.component.annotations.Component;

/** Makes findings of what the session was warned of. These checks run after all others. */
abstract class Reported extends BuiltIn {

  private final Severity severity;

  Reported(String name, String description, Severity severity) {
    super(name, description);
    this.severity = severity;
  }

  @Override
  public final boolean runsLast() {
    return true;
  }

  @Override
  public final void examine(Examination exam) {
    for (Diagnostic diagnostic : exam.diagnostics()) {
      if (!isOfReading(diagnostic)) continue;
      boolean error = diagnostic.kind() == Diagnostic.Kind.CONTRADICTION;
      if (error == (severity == Severity.ERROR)
          && diagnostic.location().filter(place -> exam.isRestated(place, severity)).isEmpty()) {
        exam.report(severity, diagnostic.location(), diagnostic.message());
      }
    }
  }

  /** A mere warning without a place is about vertices, which other checks look at more closely. */
  private static boolean isOfReading(Diagnostic diagnostic) {
    return diagnostic.departs()
        || (diagnostic.kind() == Diagnostic.Kind.WARNING && diagnostic.location().isPresent());
  }

  /** What other commands settle with a warning, by taking one of two statements. */
  @Component(service = Check.class)
  public static final class Contradictions extends Reported {
    public Contradictions() {
      super("contradictions", "The declarations do not contradict each other", Severity.ERROR);
    }
  }

  /** The other warnings. */
  @Component(service = Check.class)
  public static final class Reading extends Reported {
    public Reading() {
      super(
          "reading", "Nothing that is written is dropped, overridden or made up", Severity.WARNING);
    }
  }
}
