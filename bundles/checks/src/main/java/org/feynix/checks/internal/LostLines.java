package org.feynix.checks.internal;

import java.util.Optional;
import org.feynix.api.Location;
import org.feynix.api.check.Check;
import org.feynix.api.check.Finding.Severity;
import org.feynix.checks.internal.run.BuiltIn;
import org.feynix.checks.internal.run.Examination;
import org.osgi.service.component.annotations.Component;

/** A line that starts with an operator is a statement of its own if the line before is complete. */
@Component(service = Check.class)
public final class LostLines extends BuiltIn {
  public LostLines() {
    super(
        "lost-lines",
        "No line of a Lagrangian is lost because the line before ended the statement");
  }

  @Override
  public void examine(Examination exam) {
    for (Location place : exam.session().discarded()) {
      exam.restate(
          Severity.ERROR,
          Optional.of(place),
          "these terms belong to no definition, because the statement before them has ended; move"
              + " the operator to the end of that line, or put the whole in parentheses");
    }
  }
}
