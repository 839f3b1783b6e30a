package org.feynix.expression.internal.printing;

import static org.feynix.api.expr.Exprs.call;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Symbol;
import org.feynix.expression.internal.syntax.Operator;
import org.feynix.expression.internal.terms.Numbers;
import org.feynix.expression.internal.terms.Terms;
import org.jspecify.annotations.Nullable;

/** Writes numbers, sums, products and powers as Mathematica arranges them. */
final class Arithmetic {
  private static final int FACTOR = Operator.SIGN;

  private final Operators notation;

  Arithmetic(Operators notation) {
    this.notation = notation;
  }

  private static boolean isOperation(Expr expression) {
    return expression.is("Power", 2)
        || ((expression.is("Plus") || expression.is("Times")) && expression.args().size() > 1);
  }

  /** Null for anything but a number or an arithmetic operation. */
  @Nullable Printed print(Expr expression) {
    if (!Numbers.isNumber(expression) && !isOperation(expression)) return null;
    if (Numbers.isPrecise(expression) || (expression instanceof Real && notation.digits != null)) {
      return Printed.number(real(expression));
    }
    if (notation.dialect == Dialect.SHOWN
        && !(notation.digits != null && Numbers.isInteger(expression))) {
      return shown(expression);
    }
    if (expression instanceof Real) return Printed.number(real(expression));
    if (expression instanceof Rational number) return rational(number);
    return switch (expression.headName()) {
      case "Complex" -> complex(expression.arg(0), expression.arg(1));
      case "Plus" -> sum(expression.args());
      case "Times" -> product(expression.args());
      default -> power(expression);
    };
  }

  /** The API lays out the arithmetic, in which all else stands as a symbol with its text. */
  private Printed shown(Expr expression) {
    String text = skeleton(expression, 0).toString();
    if (expression.is("Plus") || (expression.is("Complex") && !Numbers.isZero(expression.arg(0)))) {
      return new Printed(text, Operator.SUM);
    }
    boolean plain = expression instanceof Real || Numbers.isInteger(expression) || text.equals("I");
    if (plain || text.startsWith("-")) return Printed.number(text);
    if (!expression.is("Power") || isNegative(expression.arg(1))) {
      return new Printed(text, Operator.PRODUCT);
    }
    return new Printed(
        text, expression.arg(1).equals(Rational.HALF) ? Operator.CALL : Operator.POWER);
  }

  private Expr skeleton(Expr part, int precedence) {
    if (part instanceof Symbol || part instanceof Rational) return part;
    if (Numbers.isNumber(part)
        && notation.digits == null
        && Numbers.digits(part) == Integer.MAX_VALUE) {
      return part;
    }
    if (Numbers.isComplex(part)) {
      return call("Plus", skeleton(part.arg(0), 0), Exprs.times(skeleton(part.arg(1), 0), Exprs.I));
    }
    if (Numbers.isReal(part) && Numbers.signum(part) < 0) {
      return call("Times", Rational.MINUS_ONE, skeleton(Numbers.negate(part), 0));
    }
    if (!isOperation(part)) return new Symbol(notation.within(part, precedence));
    int inner = part.is("Plus") ? Operator.SUM + 1 : Operator.PRODUCT + 1;
    if (part.is("Power")) {
      Expr exponent = part.arg(1);
      inner =
          exponent.equals(Rational.HALF)
              ? 0
              : exponent.equals(Rational.MINUS_ONE) ? FACTOR : Operator.POWER + 1;
    }
    List<Expr> operands = new ArrayList<>();
    for (Expr operand : part.args()) {
      Expr bare = skeleton(operand, inner);
      boolean signed = part.is("Times") && Numbers.isReal(operand);
      operands.addAll(signed ? Terms.factors(bare) : List.of(bare));
    }
    return call(part.headName(), operands);
  }

  private String real(Expr number) {
    Dialect dialect = notation.dialect;
    String exponentSign = dialect.isCode() ? "e" : "*^";
    if (number instanceof Real real && !dialect.isDisplay()) {
      return Digits.machine(real.value(), "", exponentSign);
    }
    if (dialect == Dialect.INPUT) return Digits.precise(number);
    return (notation.digits == null ? Digits.USUAL : notation.digits).of(number, exponentSign);
  }

  private Printed rational(Rational number) {
    if (number.isInteger()) {
      String digits = number.numerator().toString();
      return Printed.number(notation.digits == null ? digits : notation.digits.padded(digits, 1));
    }
    if (notation.dialect.isCode()) return Printed.number(real(new Real(number.doubleValue())));
    return new Printed(
        number.numerator() + "/" + number.denominator(),
        number.signum() < 0 ? Printed.NEGATIVE : Operator.QUOTIENT);
  }

  private Printed complex(Expr re, Expr im) {
    if (notation.dialect.isCode()) {
      String parts = "(" + notation.joined(List.of(re, im), ",", 0) + ")";
      return Printed.atom(notation.dialect == Dialect.C ? "Complex" + parts : parts);
    }
    Expr unit = new Symbol("I");
    Expr imaginary = im.equals(Rational.ONE) ? unit : call("Times", im, unit);
    return re.equals(Rational.ZERO) ? notation.print(imaginary) : sum(List.of(re, imaginary));
  }

  /** Whether a term is written with a minus before it. */
  static boolean isNegative(Expr term) {
    Expr first = term.is("Times") && term.args().size() > 1 ? term.arg(0) : term;
    if (Numbers.isComplex(first)) {
      return first.arg(0).equals(Rational.ZERO) && Numbers.signum(first.arg(1)) < 0;
    }
    return Numbers.isReal(first) && Numbers.signum(first) < 0;
  }

  /** A negative term without its minus. */
  static Expr negated(Expr term) {
    if (!term.is("Times")) return Numbers.negate(term);
    if (!term.arg(0).equals(Rational.MINUS_ONE)) {
      return ((Call) term).with(0, Numbers.negate(term.arg(0)));
    }
    List<Expr> rest = term.args().subList(1, term.args().size());
    return rest.size() == 1 ? rest.get(0) : call("Times", rest);
  }

  /** Whether a factor belongs below the bar of a fraction. */
  static boolean isInverse(Expr factor) {
    return factor.is("Power", 2)
        && isNegative(factor.arg(1))
        && !Numbers.isComplex(Terms.factors(factor.arg(1)).get(0));
  }

  static Expr inverted(Expr factor) {
    return factor.arg(1).equals(Rational.MINUS_ONE)
        ? factor.arg(0)
        : call("Power", factor.arg(0), negated(factor.arg(1)));
  }

  private Printed sum(List<Expr> terms) {
    StringBuilder text = new StringBuilder(notation.within(terms.get(0), Operator.SUM + 1));
    for (Expr term : terms.subList(1, terms.size())) {
      boolean minus = isNegative(term);
      text.append(minus ? " - " : " + ")
          .append(notation.within(minus ? negated(term) : term, Operator.PRODUCT));
    }
    return new Printed(text.toString(), Operator.SUM);
  }

  private Printed product(List<Expr> factors) {
    Expr first = factors.get(0);
    boolean input = notation.dialect == Dialect.INPUT;
    if (first instanceof Rational number && number.numerator().equals(BigInteger.ONE.negate())) {
      if (number.isInteger()) {
        String rest = notation.within(negated(call("Times", factors)), FACTOR);
        return new Printed(rest.startsWith("-") ? "-(" + rest + ")" : "-" + rest, Printed.NEGATIVE);
      }
      if (!input) {
        return new Printed(
            "-" + product(negated(call("Times", factors)).args()).text(), Printed.NEGATIVE);
      }
      String rest = fraction(factors.subList(1, factors.size())).within(Operator.QUOTIENT);
      return new Printed(rational(number).text() + "*" + rest, Printed.NEGATIVE);
    }
    return fraction(factors);
  }

  private Printed fraction(List<Expr> factors) {
    List<Printed> above = new ArrayList<>();
    List<Printed> below = new ArrayList<>();
    for (Expr factor : factors) {
      boolean leads = above.isEmpty() && below.isEmpty();
      if (leads && factor instanceof Rational number && !number.isInteger()) {
        if (!number.numerator().equals(BigInteger.ONE)) {
          above.add(Printed.atom(number.numerator().toString()));
        }
        below.add(Printed.atom(number.denominator() + (notation.dialect.isCode() ? "." : "")));
      } else if (isInverse(factor)) {
        below.add(notation.print(inverted(factor)));
      } else {
        above.add(
            leads && Numbers.isReal(factor)
                ? Printed.atom(notation.text(factor))
                : notation.print(factor));
      }
    }
    Printed result = joined(above);
    if (!below.isEmpty()) {
      result =
          new Printed(
              result.within(FACTOR) + "/" + joined(below).within(FACTOR), Operator.QUOTIENT);
    }
    return result.text().startsWith("-")
        ? new Printed(result.text(), Math.min(result.precedence(), Printed.NEGATIVE))
        : result;
  }

  private Printed joined(List<Printed> factors) {
    if (factors.size() < 2) return factors.isEmpty() ? Printed.atom("1") : factors.get(0);
    StringJoiner text = new StringJoiner(notation.dialect == Dialect.OUTPUT ? " " : "*");
    for (Printed factor : factors) text.add(factor.within(FACTOR));
    return new Printed(text.toString(), Operator.PRODUCT);
  }

  private Printed power(Expr power) {
    Dialect dialect = notation.dialect;
    Expr exponent = power.arg(1);
    if (exponent.equals(Rational.HALF)) return notation.print(call("Sqrt", power.arg(0)));
    if (exponent.equals(Rational.HALF.negate())
        || (exponent.equals(Rational.MINUS_ONE) && dialect != Dialect.INPUT)) {
      return fraction(List.of(power));
    }
    if (dialect == Dialect.C) {
      return Printed.atom("Power(" + notation.joined(power.args(), ",", 0) + ")");
    }
    return new Printed(
        notation.within(power.arg(0), Operator.POWER + 1)
            + (dialect == Dialect.FORTRAN ? "**" : "^")
            + notation.within(exponent, Operator.POWER),
        Operator.POWER);
  }
}
