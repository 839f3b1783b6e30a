package org.feynix.checks.internal.quadratic;

import org.feynix.api.check.Check;
import org.feynix.api.vertex.Leg;
import org.feynix.checks.internal.run.Examination;
import org.feynix.checks.internal.run.TwoPoint;
import org.osgi.service.component.annotations.Component;

/** {@code CheckDiagonalMassTerms}. */
@Component(service = Check.class)
public final class DiagonalMassTerms extends OffDiagonal {
  public DiagonalMassTerms() {
    super("diagonal-mass-terms", "No mass term mixes two particles", "mass term", false);
  }

  @Override
  Entry measure(Examination exam, TwoPoint term) {
    double size = largest(exam, term.mass());
    if (!(size > MassSpectrum.NOISE)) return new Entry(term, 0, 0, false);
    double diagonal = 0;
    for (Leg leg : term.vertex().legs()) {
      double declared = exam.numbers().of(leg.particle().mass()).abs();
      diagonal = Math.max(diagonal, term.isFermion() ? declared : declared * declared);
      diagonal =
          Math.max(
              diagonal,
              TwoPoint.find(exam.twoPoints(), leg)
                  .map(own -> largest(exam, own.mass()))
                  .orElse(0.0));
    }
    double relative =
        diagonal > MassSpectrum.NOISE
            ? size / diagonal
            : term.mass().stream().mapToDouble(exam.numbers()::remainder).max().orElse(0);
    return new Entry(
        term,
        size,
        relative,
        term.vertex().legs().stream().anyMatch(leg -> MassSpectrum.isIndependent(exam, leg)));
  }
}
