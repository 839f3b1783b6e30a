package org.feynix.calchep.internal.tables;

import java.math.BigDecimal;
import java.util.stream.Collectors;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.FormulaPrinter;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;

/** Prints a real formula whose symbols and functions already have the program's names. */
final class RowFormula extends FormulaPrinter {
  private static final int LONGEST_INTEGER_BITS = 30;

  private final boolean decimalPoint;

  /** CompHEP refuses a decimal point in a constraint. */
  RowFormula(Settings settings) {
    decimalPoint = !settings.compHep();
  }

  String of(Expr formula) {
    return print(formula).replace(" ", "");
  }

  @Override
  protected String atom(Expr expression) {
    if (expression instanceof Text text) return '"' + text.text() + '"';
    if (expression instanceof Symbol) return expression.name();
    return expression.headName()
        + expression.args().stream().map(this::print).collect(Collectors.joining(",", "(", ")"));
  }

  /** Formulas become C, where a long integer would overflow. */
  @Override
  protected String number(Expr number) {
    if (number instanceof Rational exact && exact.numerator().bitLength() <= LONGEST_INTEGER_BITS) {
      return exact.toString();
    }
    double value = number instanceof Real real ? real.value() : ((Rational) number).doubleValue();
    if (decimalPoint) return Double.toString(value);
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    String digits = decimal.unscaledValue().toString();
    return "("
        + digits
        + (decimal.scale() < 0 ? "*" : "/")
        + "10^"
        + Math.abs(decimal.scale())
        + ")";
  }

  @Override
  protected String imaginaryUnit() {
    throw new IllegalStateException("constraints are real");
  }

  @Override
  protected String squareRoot(String argument) {
    return "sqrt(" + argument + ")";
  }

  @Override
  protected String powerOperator() {
    return "^";
  }
}
