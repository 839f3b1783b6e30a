package org.feynix.api.expr;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.power;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** Prints sums, products, quotients and powers with few brackets. Subclasses spell the rest. */
@ConsumerType
public abstract class FormulaPrinter {
  private static final int SUM = 1;
  private static final int PRODUCT = 2;
  private static final int POWER = 3;
  private static final int ATOM = 4;

  private record Printed(String text, int binding) {
    String within(int needed) {
      return binding < needed ? "(" + text + ")" : text;
    }

    void append(int needed, StringBuilder to) {
      if (binding < needed) {
        to.append('(').append(text).append(')');
      } else {
        to.append(text);
      }
    }
  }

  /** Anything but an arithmetic operation or a number, in a form that needs no brackets. */
  protected abstract String atom(Expr expression);

  /** A number that is a float or an integer, and not negative. */
  protected abstract String number(Expr number);

  protected abstract String imaginaryUnit();

  protected abstract String squareRoot(String argument);

  protected abstract String powerOperator();

  public final String print(Expr expression) {
    return printed(expression).text();
  }

  private Printed printed(Expr expression) {
    if (expression instanceof Symbol) return new Printed(atom(expression), ATOM);
    if (expression.is("Plus") && expression.args().size() > 1) return sum(expression.args());
    if (expression.is("Complex", 2) && !isZero(expression.arg(0))) {
      return sum(List.of(expression.arg(0), call("Complex", Rational.ZERO, expression.arg(1))));
    }
    if (expression.is("Times") && !expression.args().isEmpty()) return product(expression.args());
    if (expression instanceof Rational
        || expression instanceof Real
        || expression.is("Complex", 2)) {
      return product(List.of(expression));
    }
    if (!expression.is("Power", 2)) return new Printed(atom(expression), ATOM);
    if (isInverse(expression)) return product(List.of(expression));
    if (expression.arg(1).equals(Rational.HALF)) {
      return new Printed(squareRoot(print(expression.arg(0))), ATOM);
    }
    return new Printed(
        printed(expression.arg(0)).within(ATOM)
            + powerOperator()
            + printed(expression.arg(1)).within(ATOM),
        POWER);
  }

  private Printed sum(List<Expr> terms) {
    StringBuilder text = new StringBuilder();
    for (Expr term : terms) {
      String next = print(term);
      if (text.isEmpty()) {
        text.append(next);
      } else if (next.startsWith("-")) {
        text.append(" - ").append(next.substring(1));
      } else {
        text.append(" + ").append(next);
      }
    }
    return new Printed(text.toString(), SUM);
  }

  private Printed product(List<Expr> factors) {
    List<Printed> above = new ArrayList<>(factors.size() + 1);
    List<Printed> below = new ArrayList<>(0);
    boolean negative = false;
    for (int i = 0; i < factors.size(); i++) {
      Expr given = factors.get(i);
      if (given instanceof Symbol) {
        above.add(printed(given));
        continue;
      }
      boolean imaginary = given.is("Complex", 2) && isZero(given.arg(0));
      Expr factor = imaginary ? given.arg(1) : given;
      if (factor instanceof Rational number) {
        negative ^= number.signum() < 0;
        Rational size = number.abs();
        addInteger(above, size.isInteger() ? size : Rational.of(size.numerator(), BigInteger.ONE));
        if (!size.isInteger()) addInteger(below, Rational.of(size.denominator(), BigInteger.ONE));
      } else if (factor instanceof Real real) {
        negative ^= real.value() < 0;
        above.add(new Printed(number(new Real(Math.abs(real.value()))), PRODUCT + 1));
      } else if (isInverse(factor)) {
        below.add(printed(power(factor.arg(0), negate(factor.arg(1)))));
      } else {
        above.add(printed(factor));
      }
      if (imaginary) above.add(new Printed(imaginaryUnit(), ATOM));
    }
    if (above.isEmpty()) above.add(new Printed(number(Rational.ONE), ATOM));
    if (!negative && below.isEmpty() && above.size() == 1) return above.get(0);
    int length = 5;
    for (int i = 0; i < above.size(); i++) length += above.get(i).text().length() + 3;
    StringBuilder text = new StringBuilder(length + 8 * below.size());
    if (negative) text.append('-');
    join(above, text);
    if (below.size() == 1) below.get(0).append(POWER, text.append('/'));
    if (below.size() > 1) {
      join(below, text.append("/("));
      text.append(')');
    }
    return new Printed(text.toString(), negative ? SUM : PRODUCT);
  }

  private void addInteger(List<Printed> factors, Rational value) {
    if (!Rational.ONE.equals(value)) factors.add(new Printed(number(value), ATOM));
  }

  private static void join(List<Printed> factors, StringBuilder text) {
    for (int i = 0; i < factors.size(); i++) {
      if (i > 0) text.append('*');
      factors.get(i).append(PRODUCT, text);
    }
  }

  private static boolean isZero(Expr number) {
    return number.intValue().orElse(1) == 0;
  }

  private static boolean isInverse(Expr factor) {
    return factor.is("Power", 2)
        && factor.arg(1) instanceof Rational exponent
        && exponent.signum() < 0;
  }
}
