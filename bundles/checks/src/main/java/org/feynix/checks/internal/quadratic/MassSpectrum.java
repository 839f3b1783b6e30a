package org.feynix.checks.internal.quadratic;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.feynix.api.check.Check;
import org.feynix.api.check.Finding.Severity;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Particle;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.checks.internal.run.BuiltIn;
import org.feynix.checks.internal.run.Examination;
import org.feynix.checks.internal.run.Numbers;
import org.feynix.checks.internal.run.TwoPoint;
import org.osgi.service.component.annotations.Component;

/** {@code CheckMassSpectrum}. */
@Component(service = Check.class)
public final class MassSpectrum extends BuiltIn {
  /** A mass or squared mass below this, in GeV, is a rounding error. */
  static final double NOISE = 1e-9;

  private static final double AGREEMENT = 1e-3;

  public MassSpectrum() {
    super("mass-spectrum", "The masses in the Lagrangian are the declared ones");
  }

  /**
   * A particle's mass term.
   *
   * @param found its coefficient: the mass of a fermion, or the squared mass of a boson
   * @param declared the same by the declaration
   */
  public record Row(TwoPoint term, Complex found, Complex declared) {
    public Particle particle() {
      return term.first().particle();
    }

    public Expr formula() {
      Expr coefficient = term.mass().get(0).toExpr();
      return term.isFermion() ? coefficient : call("Sqrt", coefficient);
    }

    public Complex mass() {
      return term.isFermion() ? found : found.sqrt();
    }

    boolean agrees() {
      return found.minus(declared).abs()
          <= Math.max(NOISE, (term.isFermion() ? 1 : 2) * AGREEMENT * declared.abs());
    }
  }

  /** The particles that have a mass term. */
  public static List<Row> rows(Examination exam) {
    return exam.twoPoints().stream()
        .filter(
            term ->
                term.isDiagonal()
                    && !term.mass().get(0).isZero()
                    && !exam.model().vanishes(term.mass().get(0).toExpr()))
        .map(
            term ->
                new Row(
                    term,
                    exam.numbers().of(term.mass().get(0)),
                    exam.numbers()
                        .of(term.first().particle().mass())
                        .pow(term.isFermion() ? 1 : 2)))
        .toList();
  }

  /**
   * Whether the declared mass is an input that the mass term knows nothing of. Such masses and
   * their mixings come from a spectrum generator, and need not solve the tree-level equations.
   */
  static boolean isIndependent(Examination exam, Leg leg) {
    Variable mass = exam.model().variables().get(leg.particle().mass());
    return mass != null
        && mass.isInput()
        && TwoPoint.find(exam.twoPoints(), leg).stream()
            .flatMap(term -> term.mass().stream())
            .noneMatch(
                coefficient -> exam.numbers().dependencies(coefficient).contains(mass.symbol()));
  }

  @Override
  public void examine(Examination exam) {
    List<Row> rows = rows(exam);
    List<Row> wrong = new ArrayList<>();
    for (Row row : rows) {
      String name = row.particle().symbol();
      if (!row.found().isFinite() || !row.declared().isFinite()) {
        exam.report(
            Severity.NOTE,
            Optional.empty(),
            "the mass of " + name + " has no numerical value, and is not checked");
        continue;
      }
      // A Goldstone boson gets its mass from gauge fixing, which models need not write.
      boolean unfixed =
          row.term().first().field().isGoldstone()
              && row.found().abs() <= Math.max(NOISE, SLIGHT * row.declared().abs());
      if (row.agrees() || unfixed) continue;
      if (isWrong(exam, row)) {
        wrong.add(row);
      } else if (row.declared().abs() > 0
          || exam.numbers().remainder(row.term().mass().get(0)) > SLIGHT) {
        exam.report(Severity.WARNING, exam.locate(name, "Mass"), describe(exam, row));
      }
    }
    exam.reportEach(
        Severity.ERROR,
        wrong,
        row -> exam.places().of(row.term().only(false), false),
        row -> describe(exam, row),
        "particles");
    if (!exam.missesTerms()) return;
    List<String> missing =
        TwoPoint.particles(exam.model()).stream()
            .filter(leg -> !leg.field().isGoldstone() && leg.field().kind() != FieldKind.GHOST)
            .map(Leg::particle)
            .filter(
                particle ->
                    exam.numbers().of(particle.mass()).abs() > 0
                        && rows.stream().noneMatch(row -> row.particle().equals(particle)))
            .map(Particle::symbol)
            .toList();
    if (!missing.isEmpty()) {
      exam.report(
          Severity.WARNING,
          exam.locate(missing.get(0), "Mass"),
          "the Lagrangian has no mass term for the massive " + Numbers.some(missing));
    }
  }

  /** Whether neither loop corrections nor other inputs could explain the difference. */
  private static boolean isWrong(Examination exam, Row row) {
    FieldClass field = row.term().first().field();
    if (field.isGoldstone() || row.term().isGhost()) return false;
    Scalar coefficient = row.term().mass().get(0);
    if (row.declared().abs() == 0) {
      return field.kind() == FieldKind.VECTOR && exam.numbers().remainder(coefficient) > GROSS;
    }
    Complex ratio = ratio(row);
    if (ratio.plus(Complex.ONE).abs() < AGREEMENT) return true;
    Expr declared = power(row.particle().mass(), integer(row.term().isFermion() ? -1 : -2));
    // A factor that stays when the inputs change is one that was written.
    Complex nearby = exam.numbers().nearby(times(coefficient.toExpr(), declared));
    return ratio.minus(Complex.ONE).abs() > GROSS
        && nearby.minus(ratio).abs() < SLIGHT * ratio.abs();
  }

  private static Complex ratio(Row row) {
    return row.found().times(row.declared().inverse());
  }

  private static String describe(Examination exam, Row row) {
    Particle particle = row.particle();
    String found =
        row.term().isFermion() || row.found().re() >= 0
            ? "the mass " + Numbers.show(row.mass())
            : "the squared mass " + Numbers.show(row.found());
    String declared =
        particle.mass().equals(Rational.ZERO)
            ? "it is declared massless"
            : particle.mass() + " is " + Numbers.show(exam.numbers().of(particle.mass()));
    boolean sign = ratio(row).plus(Complex.ONE).abs() < AGREEMENT;
    return (sign
            ? "the mass term of " + particle.symbol() + " has the wrong sign: it gives "
            : "the Lagrangian gives " + particle.symbol() + " ")
        + found
        + ", but "
        + declared;
  }
}
