package org.feynix.checks.internal.parameters;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.feynix.api.FeynixException;
import org.feynix.api.check.Check;
import org.feynix.api.check.Finding.Severity;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Parameter;
import org.feynix.checks.internal.run.BuiltIn;
import org.feynix.checks.internal.run.Examination;
import org.feynix.checks.internal.run.Numbers;
import org.osgi.service.component.annotations.Component;

/** The algebra relies on what a matrix is declared to be, so its values must bear that out. */
@Component(service = Check.class)
public final class Matrices extends BuiltIn {
  public Matrices() {
    super("matrices", "A matrix that is declared unitary, orthogonal or Hermitian is so");
  }

  /** Where an identity fails most. */
  private record Worst(double deviation, String text) {}

  @Override
  public void examine(Examination exam) {
    for (Parameter parameter : exam.model().parameters().values()) {
      if (parameter.indices().size() != 2
          || !(parameter.unitary() || parameter.orthogonal() || parameter.hermitian())) {
        continue;
      }
      int rows = parameter.indices().get(0).size();
      int columns = parameter.indices().get(1).size();
      Complex[][] matrix = new Complex[rows][columns];
      for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
          matrix[row][column] =
              value(exam, call(parameter.name(), integer(row + 1L), integer(column + 1L)));
        }
      }
      if (parameter.unitary()) {
        report(exam, parameter, "Unitary", orthonormality(matrix, Complex::conjugate));
      }
      if (parameter.orthogonal()) {
        report(exam, parameter, "Orthogonal", orthonormality(matrix, value -> value));
      }
      if (parameter.hermitian()) {
        report(
            exam,
            parameter,
            "Hermitian",
            rows == columns ? hermiticity(matrix) : new Worst(1, "it is not square"));
      }
    }
  }

  /** An entry that has no value is for the check of parameters to report. */
  private static Complex value(Examination exam, Expr entry) {
    try {
      return exam.numbers().of(exam.model().resolve(entry).orElse(entry));
    } catch (FeynixException undefined) {
      return Complex.of(Double.NaN);
    }
  }

  private static void report(Examination exam, Parameter parameter, String property, Worst worst) {
    if (worst.deviation() <= SLIGHT) return;
    Expr corner = call(parameter.name(), Rational.ONE, Rational.ONE);
    boolean unset = exam.numbers().awaitsCard(exam.model().resolve(corner).orElse(corner));
    exam.report(
        worst.deviation() > GROSS && !unset ? Severity.ERROR : Severity.WARNING,
        exam.locate(parameter.name(), "Value"),
        parameter.name()
            + " is declared "
            + property
            + ", but "
            + worst.text()
            + (unset ? Numbers.CARD_HINT : ""));
  }

  /** A matrix that is not square has orthonormal rows or columns, whichever are fewer. */
  private static Worst orthonormality(Complex[][] matrix, UnaryOperator<Complex> conjugate) {
    boolean byRows = matrix.length <= matrix[0].length;
    Worst worst = new Worst(0, "");
    for (int a = 0; a < Math.min(matrix.length, matrix[0].length); a++) {
      for (int b = 0; b <= a; b++) {
        Complex product = Complex.ZERO;
        for (int k = 0; k < Math.max(matrix.length, matrix[0].length); k++) {
          product =
              product.plus(
                  (byRows ? matrix[a][k] : matrix[k][a])
                      .times(conjugate.apply(byRows ? matrix[b][k] : matrix[k][b])));
        }
        double deviation = product.minus(Complex.of(a == b ? 1 : 0)).abs();
        if (deviation > worst.deviation()) {
          String line = byRows ? "row" : "column";
          worst =
              new Worst(
                  deviation,
                  a == b
                      ? "the square of its "
                          + line
                          + " "
                          + (a + 1)
                          + " differs from 1 by "
                          + Numbers.show(deviation)
                      : "the product of its "
                          + line
                          + "s "
                          + (b + 1)
                          + " and "
                          + (a + 1)
                          + " is "
                          + Numbers.show(product));
        }
      }
    }
    return worst;
  }

  private static Worst hermiticity(Complex[][] matrix) {
    double scale =
        Arrays.stream(matrix).flatMap(Arrays::stream).mapToDouble(Complex::abs).max().orElse(0);
    Worst worst = new Worst(0, "");
    for (int a = 0; a < matrix.length; a++) {
      for (int b = 0; b <= a; b++) {
        double deviation = matrix[a][b].minus(matrix[b][a].conjugate()).abs() / scale;
        if (deviation > worst.deviation()) {
          worst =
              new Worst(
                  deviation,
                  "its entry "
                      + List.of(b + 1, a + 1)
                      + " is "
                      + Numbers.show(matrix[b][a])
                      + (a == b
                          ? ""
                          : " and its entry "
                              + List.of(a + 1, b + 1)
                              + " is "
                              + Numbers.show(matrix[a][b])));
        }
      }
    }
    return worst;
  }
}
