package org.feynix.checks.internal;

import java.util.Optional;
import org.feynix.api.check.Check;
import org.feynix.api.check.Finding.Severity;
import org.osgi.service.component.annotations.Component;

/** The faults that keep vertices from being derived. */
@Component(service = Check.class)
public final class WellFormed extends BuiltIn {
  public WellFormed() {
    super("lagrangian", "Every name in the Lagrangian is declared, and every index contracted");
  }

  @Override
  void examine(Examination exam) {
    Lagrangian subject = exam.subject();
    if (subject.faults().isEmpty()) return;
    subject.faults().forEach(exam::report);
    exam.report(
        Severity.NOTE,
        Optional.empty(),
        (subject.isSound()
                ? "kinetic terms, masses and tadpoles are"
                : "the physics of the Lagrangian is")
            + " not checked until this is put right");
  }
}
