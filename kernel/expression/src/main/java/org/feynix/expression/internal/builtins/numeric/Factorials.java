package org.feynix.expression.internal.builtins.numeric;

import java.util.ArrayList;
import java.util.List;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.expression.internal.builtins.floats.Floats;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.evaluation.Misuse;
import org.feynix.expression.internal.symja.bridge.Symja;
import org.feynix.expression.internal.terms.Infinities;
import org.feynix.expression.internal.terms.Numbers;
import org.feynix.expression.internal.terms.Products;
import org.feynix.expression.internal.terms.Sums;
import org.jspecify.annotations.Nullable;

/** Factorials and binomial coefficients. Those of other numbers than integers are Symja's. */
final class Factorials implements Family {
  /** A binomial coefficient of a symbol is written out up to this many factors. */
  private static final int MOST_FACTORS = 5;

  @Override
  public String table() {
    return """
    Factorial Factorial2: 1 Listable NumericFunction
    Binomial: 2 Listable NumericFunction
    """;
  }

  @Override
  public @Nullable Expr apply(Call call, Evaluator evaluator) {
    if (call.args().contains(Infinities.INDETERMINATE)) return Infinities.INDETERMINATE;
    Expr value = call.is("Binomial") ? binomial(call.arg(0), call.arg(1), evaluator) : whole(call);
    if (value != null) return value;
    for (Expr argument : call.args()) {
      if (!evaluator.isNumeric(argument)) return null;
    }
    for (Expr argument : call.args()) {
      if (Numbers.isInexact(argument)) return inexact(call, argument, evaluator);
    }
    if (call.is("Factorial2")) return null;
    for (Expr argument : call.args()) {
      if (!Numbers.isInteger(Products.times(Rational.of(2), argument))) return null;
    }
    return call.is("Factorial") ? gamma(call.arg(0)) : byGamma(call.arg(0), call.arg(1));
  }

  private static Expr gamma(Expr value) {
    return Exprs.call("Gamma", Exprs.plus(value, Rational.ONE));
  }

  private static Expr byGamma(Expr n, Expr k) {
    return Exprs.call("Divide", gamma(n), Exprs.times(gamma(k), gamma(Sums.minus(n, k))));
  }

  private static Expr inexact(Call call, Expr model, Evaluator evaluator) {
    Call exact = call.map(part -> Numbers.isNumber(part) ? Numbers.exactly(part) : part);
    boolean integers =
        Numbers.isInteger(exact.arg(0)) && Numbers.isInteger(exact.arg(call.size() - 1));
    if (integers) return Floats.like(model, evaluator.evaluate(exact), evaluator);
    int digits = Numbers.isMachine(model) ? Floats.MACHINE_DIGITS + 1 : Numbers.digits(model);
    Expr value = Symja.toDigits(exact, digits, evaluator);
    if (!Numbers.isNumber(value) && !Infinities.isSingular(value)) {
      throw new FeynixException(Misuse.shown(call) + " cannot be computed");
    }
    return Floats.like(model, value, evaluator);
  }

  private static @Nullable Expr whole(Call call) {
    Expr argument = call.arg(0);
    if (argument.equals(Infinities.POSITIVE)) return argument;
    if (Infinities.isSingular(argument)) return Infinities.INDETERMINATE;
    if (!Numbers.isInteger(argument)) return null;
    boolean negative = Numbers.signum(argument) < 0;
    int step = call.is("Factorial") ? 1 : 2;
    if (negative && (step == 1 || !((Rational) argument).numerator().testBit(0))) {
      return Infinities.COMPLEX;
    }
    double size = Math.abs(Numbers.toDouble(argument));
    checkBits(call, size / step * (Math.log(size + 3) - 1) / Math.log(2));
    int n = Misuse.integer(argument);
    if (!negative) return falling(argument, (n + step - 1) / step, step);
    return Numbers.reciprocal(falling(Rational.MINUS_ONE, -n / 2, 2));
  }

  private static void checkBits(Call call, double bits) {
    if (bits > Numbers.LONGEST_BITS) {
      throw new FeynixException(
          Misuse.shown(call) + " has more than " + Numbers.LONGEST_BITS + " bits");
    }
  }

  /** The product of some numbers that go down in steps from the first. */
  private static Expr falling(Expr first, int count, int step) {
    if (count < 2) return count == 0 ? Rational.ONE : first;
    int half = count / 2;
    Expr middle = Numbers.add(first, Rational.of((long) -half * step));
    return Numbers.multiply(falling(first, half, step), falling(middle, count - half, step));
  }

  private static @Nullable Expr binomial(Expr n, Expr k, Evaluator evaluator) {
    if (Infinities.isSingular(n) || Infinities.isSingular(k)) {
      boolean growing = Numbers.isInteger(k) && Numbers.signum(k) > 0;
      return growing ? Exprs.power(n, k) : Infinities.INDETERMINATE;
    }
    Expr other = evaluator.apply("Subtract", n, k);
    boolean direct = Numbers.isInteger(k) && Numbers.signum(k) >= 0;
    boolean mirrored = Numbers.isInteger(other) && Numbers.signum(other) >= 0;
    if (!direct && !mirrored) {
      return Numbers.isInteger(k) || Numbers.isInteger(other) ? Rational.ZERO : null;
    }
    if (Numbers.isInteger(n) && Numbers.signum(n) >= 0 && !(direct && mirrored)) {
      return Rational.ZERO;
    }
    Expr fewer = !mirrored || (direct && Numbers.compare(k, other) < 0) ? k : other;
    if (!Numbers.isNumber(n) && Numbers.toDouble(fewer) > MOST_FACTORS) return null;
    checkBits(Exprs.call("Binomial", n, k), Numbers.toDouble(fewer));
    int count = Misuse.integer(fewer);
    if (Numbers.isNumber(n) && !Numbers.isInexact(n)) {
      return Products.divide(falling(n, count, 1), falling(fewer, count, 1));
    }
    List<Expr> factors = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      factors.add(Products.divide(Sums.plus(n, Rational.of(-i)), Rational.of(i + 1L)));
    }
    return Products.times(factors);
  }
}
