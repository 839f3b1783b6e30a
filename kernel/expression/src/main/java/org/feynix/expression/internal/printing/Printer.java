package org.feynix.expression.internal.printing;

import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.terms.Numbers;

/** Writes expressions as text. */
public final class Printer {
  private Printer() {}

  /** Mathematica's InputForm, which reads back as the same value. */
  public static String input(Expr expression) {
    return new Operators(Dialect.INPUT).text(expression);
  }

  /** Mathematica's FullForm. */
  public static String full(Expr expression) {
    StringBuilder text = new StringBuilder();
    full(expression, text);
    return text.toString();
  }

  /**
   * What {@code Print} shows: strings without quotes, wrappers such as {@code TableForm} laid out,
   * and arithmetic as {@link Expr#toString} has it, with all digits.
   */
  public static String shown(Expr expression) {
    return expression instanceof Text text
        ? text.text()
        : new Operators(Dialect.SHOWN).text(expression);
  }

  /**
   * What {@code ToString} gives: Mathematica's OutputForm, with fractions and powers on one line.
   */
  public static String output(Expr expression) {
    return new Operators(Dialect.OUTPUT).text(expression);
  }

  private static void full(Expr expression, StringBuilder text) {
    if (expression instanceof Real real) {
      text.append(Digits.machine(real.value(), "`", "*^"));
    } else if (expression instanceof Rational number && !number.isInteger()) {
      text.append("Rational[" + number.numerator() + ", " + number.denominator() + "]");
    } else if (expression instanceof Call call && !Numbers.isPrecise(call)) {
      boolean signed = Numbers.isReal(call.head()) && Numbers.signum(call.head()) < 0;
      if (signed) text.append('(');
      full(call.head(), text);
      if (signed) text.append(')');
      text.append('[');
      for (int i = 0; i < call.size(); i++) {
        if (i > 0) text.append(", ");
        full(call.arg(i), text);
      }
      text.append(']');
    } else {
      text.append(input(expression));
    }
  }
}
