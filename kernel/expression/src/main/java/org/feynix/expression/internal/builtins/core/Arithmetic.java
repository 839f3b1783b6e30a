package org.feynix.expression.internal.builtins.core;

import org.feynix.api.expr.Call;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.evaluation.Misuse;
import org.feynix.expression.internal.symja.bridge.Symja;
import org.feynix.expression.internal.terms.Infinities;
import org.feynix.expression.internal.terms.Numbers;
import org.feynix.expression.internal.terms.Powers;
import org.feynix.expression.internal.terms.Products;
import org.feynix.expression.internal.terms.Sums;
import org.feynix.expression.internal.terms.Terms;
import org.jspecify.annotations.Nullable;

/** Sums, products and powers, with what the constructors of {@link Sums} and its like cannot do. */
final class Arithmetic implements Family {
  @Override
  public String table() {
    return """
    Plus Times: Flat Listable NumericFunction OneIdentity Orderless
    Power: Listable NumericFunction OneIdentity
    Sqrt Exp Minus: 1 Listable NumericFunction
    Subtract Divide: 2 Listable NumericFunction
    Complex Rational: 2
    DirectedInfinity: 0-1 Listable
    I Infinity ComplexInfinity: symbol value
    Pi E: symbol numeric Constant
    Indeterminate: symbol
    Precise$: symbol HoldAllComplete
    """;
  }

  @Override
  public Expr value(String name) {
    return name.equals("I")
        ? Exprs.I
        : name.equals("Infinity") ? Infinities.POSITIVE : Infinities.COMPLEX;
  }

  @Override
  public @Nullable Expr apply(Call call, Evaluator evaluator) {
    return switch (call.headName()) {
      case "Plus" -> finish(call, Sums.plus(call.args()), evaluator);
      case "Times" -> finish(call, Products.times(call.args()), evaluator);
      case "Power" -> call.memo() != null ? null : power(call, evaluator);
      case "Sqrt" -> Call.of(Terms.POWER, call.arg(0), Rational.HALF);
      case "Exp" -> Call.of(Terms.POWER, Terms.E, call.arg(0));
      case "Minus" -> Call.of(Terms.TIMES, Rational.MINUS_ONE, call.arg(0));
      case "Subtract" ->
          Call.of(Terms.PLUS, call.arg(0), Call.of(Terms.TIMES, Rational.MINUS_ONE, call.arg(1)));
      case "Divide" -> quotient(call);
      case "Rational" ->
          Numbers.isInteger(call.arg(0)) && Numbers.isInteger(call.arg(1)) ? quotient(call) : null;
      case "Complex" -> complex(call.arg(0), call.arg(1));
      default -> call.size() == 0 ? null : Infinities.toward(call.arg(0));
    };
  }

  private static Expr quotient(Call call) {
    return Call.of(Terms.TIMES, call.arg(0), Call.of(Terms.POWER, call.arg(1), Rational.MINUS_ONE));
  }

  private static @Nullable Expr complex(Expr re, Expr im) {
    if (Numbers.isReal(re) && Numbers.isReal(im)) return Numbers.complex(re, im);
    return Numbers.isNumber(re) && Numbers.isNumber(im)
        ? Numbers.add(re, Numbers.multiply(Exprs.I, im))
        : null;
  }

  private static Expr power(Call call, Evaluator evaluator) {
    if (call.size() < 2) return call.size() == 0 ? Rational.ONE : call.arg(0);
    if (call.size() > 2) {
      return Call.of(
          Terms.POWER, call.arg(0), new Call(Terms.POWER, call.args().subList(1, call.size())));
    }
    Expr base = call.arg(0);
    Expr exponent = call.arg(1);
    if (base.equals(Terms.E) && Numbers.isMachine(exponent)) {
      Complex value = Numbers.toComplex(exponent).exp();
      return checked(
          call,
          exponent instanceof Real
              ? Numbers.real(value.re())
              : Numbers.complex(Numbers.real(value.re()), Numbers.real(value.im())),
          evaluator);
    }
    Expr value = Powers.power(base, exponent);
    if (value.is("Power", 2)
        && (Numbers.isInexact(value.arg(0)) || Numbers.isInexact(value.arg(1)))
        && evaluator.isNumeric(value)) {
      Expr model = Numbers.isInexact(value.arg(0)) ? value.arg(0) : value.arg(1);
      Expr x = like(model, value.arg(0), evaluator);
      Expr y = like(model, value.arg(1), evaluator);
      if (Numbers.isNumber(x) && Numbers.isNumber(y)) {
        return Numbers.re(x) instanceof Real || Numbers.re(y) instanceof Real
            ? Powers.power(x, y)
            : precisePower(x, y, evaluator);
      }
    }
    return checked(call, value, evaluator);
  }

  /** A power of floats of high precision is that of their exact values, to as many digits. */
  private static Expr precisePower(Expr base, Expr exponent, Evaluator evaluator) {
    return Symja.toDigits(
        Call.of(Terms.POWER, base, exponent),
        Math.min(Numbers.digits(base), Numbers.digits(exponent)),
        evaluator);
  }

  /** A numeric expression as a float of the same precision as another. */
  private static Expr like(Expr model, Expr numeric, Evaluator evaluator) {
    if (Numbers.isNumber(numeric)) return numeric;
    return Numbers.re(model) instanceof Real
        ? evaluator.apply("N", numeric)
        : evaluator.apply("N", numeric, Rational.of(Numbers.digits(model)));
  }

  /** A float in a sum or product makes floats of the numeric terms or factors beside it. */
  private static Expr finish(Call call, Expr value, Evaluator evaluator) {
    if (!(value instanceof Call result)
        || result.memo() != null
        || !result.is(call.headName())
        || !Numbers.isInexact(result.arg(0))) {
      return checked(call, value, evaluator);
    }
    Expr[] parts = result.toArray();
    for (int i = 1; i < parts.length; i++) {
      if (!evaluator.isNumeric(parts[i])) continue;
      Expr number = like(parts[0], parts[i], evaluator);
      if (Numbers.isNumber(number)) parts[i] = number;
    }
    return Call.of(result.head(), parts);
  }

  private static Expr checked(Call call, Expr value, Evaluator evaluator) {
    if (value instanceof Real number
        && number.value() == 0
        && !call.is("Plus")
        && call.args().stream().noneMatch(Numbers::isZero)) {
      evaluator.warn(
          call.headName()
              + ": "
              + Misuse.shown(call)
              + " is too small for a machine number, and becomes 0.");
    }
    if (!Infinities.isSingular(value) || call.args().contains(value)) return value;
    if (value.equals(Infinities.INDETERMINATE)) {
      evaluator.warn(call.headName() + ": " + Misuse.shown(call) + " is indeterminate");
    } else if (call.is("Power") && Numbers.isZero(call.arg(0))) {
      evaluator.warn("Power: division by zero");
    }
    return value;
  }
}
