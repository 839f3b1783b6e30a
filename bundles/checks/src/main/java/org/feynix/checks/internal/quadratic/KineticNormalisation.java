package org.feynix.checks.internal.quadratic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.feynix.api.check.Check;
import org.feynix.api.check.Finding.Severity;
import org.feynix.api.expr.Complex;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.checks.internal.run.BuiltIn;
import org.feynix.checks.internal.run.Examination;
import org.feynix.checks.internal.run.Numbers;
import org.feynix.checks.internal.run.TwoPoint;
import org.osgi.service.component.annotations.Component;

/** {@code CheckKineticTermNormalisation}. */
@Component(service = Check.class)
public final class KineticNormalisation extends BuiltIn {
  public KineticNormalisation() {
    super("kinetic-normalisation", "Each kinetic term has the factor that its propagator assumes");
  }

  private record Deviation(TwoPoint term, Complex factor, String part) {
    double size() {
      return factor.minus(Complex.ONE).abs();
    }

    String describe() {
      return "the kinetic term of "
          + part
          + term.first().particle().symbol()
          + " is "
          + Numbers.show(factor)
          + " times the canonical one";
    }
  }

  @Override
  public void examine(Examination exam) {
    List<Leg> missing = new ArrayList<>();
    List<Deviation> gross = new ArrayList<>();
    List<Deviation> slight = new ArrayList<>();
    for (Leg leg : TwoPoint.particles(exam.model())) {
      TwoPoint term = TwoPoint.find(exam.twoPoints(), leg).orElse(null);
      List<Complex> factors =
          term == null ? List.of() : term.kinetic().stream().map(exam.numbers()::of).toList();
      if (term == null || factors.stream().allMatch(factor -> factor.abs() == 0)) {
        // The unitary gauge has neither Goldstone bosons nor their ghosts.
        if (!leg.field().isGoldstone() && leg.field().kind() != FieldKind.GHOST) missing.add(leg);
        continue;
      }
      if (!factors.stream().allMatch(Complex::isFinite)) {
        exam.report(
            Severity.NOTE,
            Optional.empty(),
            "the kinetic term of " + leg.symbol() + " has no numerical value, and is not checked");
        continue;
      }
      for (int side = 0; side < factors.size(); side++) {
        Complex factor = factors.get(side);
        boolean chiral = factor.abs() == 0;
        // A massless fermion may have only one chirality.
        if (chiral && exam.numbers().of(leg.particle().mass()).abs() == 0) continue;
        boolean alike = factors.get(0).minus(factors.get(factors.size() - 1)).abs() < SLIGHT;
        Deviation deviation =
            new Deviation(
                term, factor, alike ? "" : side == 0 ? "the left-handed " : "the right-handed ");
        if (deviation.size() <= SLIGHT) continue;
        // The phase of an antighost is a convention, and a chirality that nothing couples to is
        // often left out.
        boolean wrong =
            deviation.size() > GROSS
                && !term.isGhost()
                && !chiral
                && !exam.numbers().isOfHigherOrder(term.kinetic().get(side).minus(Scalar.ONE));
        (wrong ? gross : slight).add(deviation);
        break;
      }
    }
    exam.reportEach(
        Severity.ERROR,
        gross,
        deviation -> exam.places().of(deviation.term().only(true), false),
        Deviation::describe,
        "particles");
    slight.sort(Comparator.comparingDouble(Deviation::size).reversed());
    exam.reportEach(
        Severity.WARNING,
        slight,
        deviation -> exam.places().guess(slight.get(0).term().only(true)),
        Deviation::describe,
        "particles");
    if (!exam.missesTerms()) return;
    if (!missing.isEmpty()) {
      exam.report(
          Severity.WARNING,
          exam.locate(missing.get(0).field().name()),
          "the Lagrangian has no kinetic term for "
              + Numbers.some(missing.stream().map(Leg::symbol).toList()));
    }
    List<String> high =
        exam.model().classes().values().stream()
            .filter(field -> field.physical() && field.kind().twiceSpin() > 2)
            .map(FieldClass::name)
            .toList();
    if (!high.isEmpty()) {
      exam.report(
          Severity.NOTE,
          Optional.empty(),
          "the kinetic and mass terms of "
              + Numbers.some(high)
              + " are not checked, as the spin is above 1");
    }
  }
}
