package org.feynix.checks.internal;

import java.util.Optional;
import org.feynix.api.check.Check;
import org.feynix.api.check.Finding.Severity;
import org.feynix.checks.internal.run.BuiltIn;
import org.feynix.checks.internal.run.Examination;
import org.osgi.service.component.annotations.Component;

/** The faults that keep vertices from being derived. */
@Component(service = Check.class)
public final class WellFormed extends BuiltIn {
  public WellFormed() {
    super("lagrangian", "Every name in the Lagrangian is declared, and every index contracted");
  }

  @Override
  public void examine(Examination exam) {
    exam.request().faults().forEach(exam::report);
    exam.request()
        .quadraticFaults()
        .forEach(slip -> exam.restate(Severity.WARNING, slip.location(), slip.getMessage()));
    if (!exam.isSound()) {
      exam.report(
          Severity.NOTE,
          Optional.empty(),
          "the physics of the Lagrangian is not checked until its errors are put right");
    } else if (!exam.request().quadraticFaults().isEmpty()) {
      exam.report(
          Severity.NOTE,
          Optional.empty(),
          "kinetic terms, masses and tadpoles are not checked until the quadratic terms are put"
              + " right");
    }
  }
}
