package org.feynix.checks.internal.parameters;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.check.Check;
import org.feynix.api.check.Finding.Severity;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.Model;
import org.feynix.api.model.Particle;
import org.feynix.api.model.Variable;
import org.feynix.checks.internal.run.BuiltIn;
import org.feynix.checks.internal.run.Examination;
import org.feynix.checks.internal.run.Numbers;
import org.osgi.service.component.annotations.Component;

/**
 * Each parameter has a value of the kind that it is declared to have. Cycles are refused on
 * loading.
 */
@Component(service = Check.class)
public final class ParameterValues extends BuiltIn {
  public ParameterValues() {
    super("parameters", "Each parameter is defined, finite, and real unless declared complex");
  }

  @Override
  public boolean isQuick() {
    return true;
  }

  @Override
  public void examine(Examination exam) {
    Model model = exam.model();
    reportUndefined(exam);
    Set<Expr> faulty = new HashSet<>();
    Set<String> reported = new HashSet<>();

    for (Variable variable : model.variables().values()) {
      Expr symbol = variable.symbol();
      Complex value = model.value(symbol);
      Severity severity = Severity.ERROR;
      String problem;
      if (Formulas.leaves(variable.value()).stream().anyMatch(faulty::contains)) {
        faulty.add(symbol);
        continue;
      } else if (!value.isFinite()) {
        boolean unset =
            Formulas.leaves(variable.value()).stream()
                .anyMatch(
                    leaf -> exam.numbers().of(leaf).abs() == 0 && exam.numbers().awaitsCard(leaf));
        if (unset) severity = Severity.WARNING;
        faulty.add(symbol);
        problem =
            " is not finite for the present inputs"
                + zeros(exam, variable)
                + (unset ? Numbers.CARD_HINT : "");
      } else if (!variable.complex() && isComplex(value) && Math.abs(value.im()) > 1e-14) {
        problem =
            " is declared real, but is "
                + Numbers.show(value)
                + "; its conjugate is taken to be itself";
      } else if (!variable.complex()
          && isComplex(exam.numbers().nearby(symbol))
          && variable.value().contains(part -> part.is("Complex"))) {
        severity = Severity.WARNING;
        problem =
            " is declared real, but is complex for other inputs; add ComplexParameter -> True";
      } else {
        continue;
      }
      if (severity == Severity.ERROR) faulty.add(symbol);
      if (reported.add(symbol.name())) {
        exam.report(severity, exam.locate(symbol.name(), "Value"), symbol + problem);
      }
    }
    model.classes().values().forEach(field -> examineWidths(exam, field, faulty));
  }

  private static void examineWidths(Examination exam, FieldClass field, Set<Expr> faulty) {
    for (Particle particle : field.members()) {
      Complex width = exam.numbers().of(particle.width());
      if ((isComplex(width) || width.re() < 0) && faulty.add(particle.width())) {
        exam.report(
            Severity.WARNING,
            exam.locate(field.name(), "Width"),
            "the width of %s is %s: %s is %s"
                .formatted(
                    particle.symbol(),
                    isComplex(width) ? "complex" : "negative",
                    particle.width(),
                    Numbers.show(width)));
      }
    }
  }

  private static boolean isComplex(Complex value) {
    return Math.abs(value.im()) > 1e-9 * value.abs();
  }

  private static String zeros(Examination exam, Variable variable) {
    List<String> zeros =
        Formulas.leaves(variable.value()).stream()
            .filter(leaf -> exam.numbers().of(leaf).abs() == 0)
            .map(leaf -> leaf + " = 0")
            .toList();
    return zeros.isEmpty() ? "" : ", where " + Numbers.some(zeros);
  }

  /** Where such a parameter is used, it is an error of the Lagrangian. */
  private static void reportUndefined(Examination exam) {
    for (FeynixException undefined : new LinkedHashSet<>(exam.model().undefined().values())) {
      if (exam.request().faults().stream()
          .noneMatch(fault -> fault.getMessage().equals(undefined.getMessage()))) {
        exam.restate(Severity.WARNING, undefined.location(), undefined.getMessage());
      }
    }
  }
}
