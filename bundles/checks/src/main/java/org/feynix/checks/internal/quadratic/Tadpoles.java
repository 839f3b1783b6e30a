package org.feynix.checks.internal.quadratic;

import org.feynix.api.check.Check;
import org.feynix.api.check.Finding.Severity;
import org.feynix.api.expr.Complex;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.checks.internal.run.BuiltIn;
import org.feynix.checks.internal.run.Examination;
import org.feynix.checks.internal.run.Numbers;
import org.osgi.service.component.annotations.Component;

/** Terms that are linear in a field, which say that the vacuum is not at a stationary point. */
@Component(service = Check.class)
public final class Tadpoles extends BuiltIn {
  public Tadpoles() {
    super("tadpoles", "No term is linear in a field");
  }

  @Override
  public void examine(Examination exam) {
    for (Vertex vertex : exam.vertices()) {
      if (vertex.legs().size() != 1 || vertex.legs().get(0).anti()) continue;
      Scalar coefficient =
          Scalar.sum(vertex.terms().stream().map(Vertex.Term::coupling).toList())
              .times(Scalar.I.negate());
      Complex value = exam.numbers().of(coefficient);
      double remainder = exam.numbers().remainder(coefficient);
      if (!(remainder > SLIGHT) || value.abs() < MassSpectrum.NOISE) continue;
      Leg leg = vertex.legs().get(0);
      String message =
          "the Lagrangian has a term linear in "
              + leg.symbol()
              + " with the coefficient "
              + Numbers.show(value)
              + (coefficient.terms().size() > 1
                  ? ", or " + Numbers.show(remainder) + " of the terms that should cancel"
                  : "")
              + ", so the vacuum is not at a minimum of the tree-level potential";
      if (remainder > GROSS && exam.missesTerms() && !MassSpectrum.isIndependent(exam, leg)) {
        exam.report(Severity.ERROR, exam.locate(vertex), message);
      } else {
        exam.report(Severity.WARNING, exam.places().guess(vertex), message);
      }
    }
  }
}
