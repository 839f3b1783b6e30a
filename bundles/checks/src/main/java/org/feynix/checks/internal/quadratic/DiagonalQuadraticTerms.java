package org.feynix.checks.internal.quadratic;

import org.feynix.api.check.Check;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.Leg;
import org.feynix.checks.internal.run.Examination;
import org.feynix.checks.internal.run.TwoPoint;
import org.osgi.service.component.annotations.Component;

/** What {@code CheckDiagonalQuadraticTerms} adds to the checks of kinetic and mass terms. */
@Component(service = Check.class)
public final class DiagonalQuadraticTerms extends OffDiagonal {
  public DiagonalQuadraticTerms() {
    super(
        "diagonal-quadratic-terms",
        "No scalar but a Goldstone boson mixes with a vector",
        "quadratic term",
        true);
  }

  /** Gauge fixing, which models need not write, takes away the mixing with a Goldstone boson. */
  @Override
  Entry measure(Examination exam, TwoPoint term) {
    double size = exam.numbers().of(term.mixing()).abs();
    if (!(size > MassSpectrum.NOISE)
        || term.vertex().legs().stream().anyMatch(leg -> leg.field().isGoldstone())) {
      return new Entry(term, 0, 0, true);
    }
    Leg vector = term.first().field().kind() == FieldKind.VECTOR ? term.first() : term.second();
    double mass = exam.numbers().of(vector.particle().mass()).abs();
    return new Entry(term, size, mass > 0 ? size / mass : size, true);
  }
}
