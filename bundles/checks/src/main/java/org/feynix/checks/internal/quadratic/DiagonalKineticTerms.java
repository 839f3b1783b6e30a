package org.feynix.checks.internal.quadratic;

import org.feynix.api.check.Check;
import org.feynix.checks.internal.run.Examination;
import org.feynix.checks.internal.run.TwoPoint;
import org.osgi.service.component.annotations.Component;

/** {@code CheckDiagonalKineticTerms}. */
@Component(service = Check.class)
public final class DiagonalKineticTerms extends OffDiagonal {
  public DiagonalKineticTerms() {
    super("diagonal-kinetic-terms", "No kinetic term mixes two particles", "kinetic term", true);
  }

  @Override
  Entry measure(Examination exam, TwoPoint term) {
    double size = largest(exam, term.kinetic());
    return new Entry(
        term,
        size,
        size,
        size > GROSS && term.kinetic().stream().anyMatch(exam.numbers()::isOfHigherOrder));
  }
}
