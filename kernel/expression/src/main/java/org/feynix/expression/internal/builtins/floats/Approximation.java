package org.feynix.expression.internal.builtins.floats;

import org.feynix.api.FeynixException;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.evaluation.Misuse;
import org.feynix.expression.internal.symja.bridge.Symja;
import org.feynix.expression.internal.terms.Attribute;
import org.feynix.expression.internal.terms.Constants;
import org.feynix.expression.internal.terms.Infinities;
import org.feynix.expression.internal.terms.Numbers;
import org.feynix.expression.internal.terms.Terms;
import org.jspecify.annotations.Nullable;

/** {@code N}, and the constants that only it gives a value. */
public final class Approximation implements Family {
  /** The number of digits that stands for machine numbers. */
  static final int MACHINE = 0;

  private static final int MOST_DIGITS = 100_000;

  @Override
  public String table() {
    return """
    N: 1-2
    Degree EulerGamma GoldenRatio GoldenAngle Catalan Glaisher Khinchin: symbol numeric Constant
    MachinePrecision: symbol numeric Constant
    $MachineEpsilon $MachinePrecision $MaxMachineNumber $MinMachineNumber: symbol value
    """;
  }

  @Override
  public Expr value(String name) {
    return new Real(
        switch (name) {
          case "$MachineEpsilon" -> Math.ulp(1.0);
          case "$MachinePrecision" -> Floats.MACHINE_PRECISION;
          case "$MaxMachineNumber" -> Double.MAX_VALUE;
          default -> Double.MIN_NORMAL;
        });
  }

  @Override
  public Expr apply(Call call, Evaluator evaluator) {
    if (call.size() == 1) return of(call.arg(0), MACHINE, evaluator);
    Expr goal = call.arg(1);
    if (goal.is("List", 2)) {
      if (goal.arg(0).equals(Infinities.POSITIVE)) return accurate(call, evaluator);
      goal = goal.arg(0);
    }
    return goal.equals(Infinities.POSITIVE)
        ? call.arg(0)
        : of(call.arg(0), digits(goal, evaluator), evaluator);
  }

  /** {@code N[x, {Infinity, a}]} has a digits after the point. */
  private static Expr accurate(Call call, Evaluator evaluator) {
    if (call.arg(0) instanceof Call list && list.is("List")) {
      return list.map(item -> call.with(0, item));
    }
    if (!(evaluator.apply("N", Exprs.call("Abs", call.arg(0))) instanceof Real size)
        || !(evaluator.apply("N", call.arg(1).arg(1)) instanceof Real accuracy)) {
      throw new FeynixException("N with a goal for the accuracy alone needs numbers");
    }
    double digits = accuracy.value() + Math.log10(size.value());
    return digits <= 0 ? new Real(0) : of(call.arg(0), (int) Math.ceil(digits), evaluator);
  }

  /** The whole number of digits that an argument asks for. */
  static int digits(Expr goal, Evaluator evaluator) {
    if (goal.isSymbol("MachinePrecision")) return MACHINE;
    if (!(evaluator.apply("N", goal) instanceof Real digits) || digits.value() <= 0) {
      throw Misuse.isNot(goal, "a precision");
    }
    if (digits.value() > MOST_DIGITS) {
      throw new FeynixException("N cannot give more than " + MOST_DIGITS + " digits");
    }
    return (int) Math.ceil(digits.value());
  }

  private static Expr of(Expr value, int digits, Evaluator evaluator) {
    if (Numbers.isNumber(value)) return ofNumber(value, digits);
    if (value instanceof Text || value.is("DirectedInfinity")) return value;
    Expr defined = defined(value, digits, evaluator);
    if (defined != null) return defined.equals(value) ? value : of(defined, digits, evaluator);
    if (value instanceof Symbol symbol) {
      double constant = Constants.value(symbol.name());
      if (Double.isNaN(constant)) return value;
      if (digits == MACHINE) return new Real(constant);
      return Symja.toDigits(
          symbol.isSymbol("MachinePrecision")
              ? Exprs.times(Rational.of(53), Exprs.call("Log", Rational.of(10), Rational.of(2)))
              : value,
          digits,
          evaluator);
    }
    Call call = (Call) value;
    if (call.is("Integrate", 2) && call.arg(1).is("List", 3) && isClosed(call, evaluator)) {
      return evaluator.evaluate(Exprs.call("NIntegrate", call.args()));
    }
    boolean root = call.is("Root") && call.size() > 1 && isClosed(call, evaluator);
    if (!root && !(evaluator.isNumeric(call) && Floats.isBuiltIn(call, evaluator))) {
      return ofParts(call, digits, evaluator);
    }
    if (digits != MACHINE) return Symja.toDigits(call, digits, evaluator);
    Expr machine = root ? call : ofParts(call, digits, evaluator);
    if (!root && !isOutOfRange(machine)) machine = evaluator.evaluate(machine);
    if (Numbers.isNumber(machine) || Infinities.isSingular(machine)) {
      return of(machine, MACHINE, evaluator);
    }
    Expr precise = Symja.toDigits(call, Floats.MACHINE_DIGITS + 1, evaluator);
    return Numbers.isNumber(precise) ? ofNumber(precise, MACHINE) : evaluator.evaluate(machine);
  }

  /** Whether this is a power of floats that is too large or too small for a machine number. */
  private static boolean isOutOfRange(Expr power) {
    if (!power.is("Power", 2) || !Numbers.isNumber(power.arg(1))) return false;
    Expr base = power.arg(0).equals(Terms.E) ? new Real(Math.E) : power.arg(0);
    if (!Numbers.isMachine(base) || Numbers.isZero(base)) return false;
    double size = Numbers.toComplex(base).log().times(Numbers.toComplex(power.arg(1))).re();
    return Math.abs(size) > -Math.log(Double.MIN_NORMAL);
  }

  /** Whether an integral or a root has no symbol in it that waits for a value. */
  private static boolean isClosed(Call call, Evaluator evaluator) {
    for (String name : call.symbols()) {
      boolean bound = call.is("Integrate") && call.arg(1).arg(0).isSymbol(name);
      if (!bound && (evaluator.attributes(name) & Attribute.PROTECTED) == 0) return false;
    }
    return true;
  }

  private static @Nullable Expr defined(Expr value, int digits, Evaluator evaluator) {
    String owner = Terms.root(value);
    Expr goal = digits == MACHINE ? new Symbol("MachinePrecision") : Rational.of(digits);
    Expr defined = evaluator.property(owner, Exprs.call("N", value, goal));
    if (defined == null) defined = evaluator.property(owner, Exprs.call("N", value));
    return defined == null ? null : evaluator.evaluate(defined);
  }

  /** A number with no more digits than it has. One beyond the machine's range keeps its size. */
  static Expr ofNumber(Expr number, int digits) {
    if (Numbers.isMachine(number)) return number;
    if (digits == MACHINE) {
      boolean fits = fits(Numbers.re(number)) && fits(Numbers.im(number));
      return fits ? Numbers.machine(number) : ofNumber(number, Floats.MACHINE_DIGITS);
    }
    if (number.is("Complex")) {
      return Numbers.complex(ofNumber(number.arg(0), digits), ofNumber(number.arg(1), digits));
    }
    return number.equals(Rational.ZERO) || Numbers.digits(number) <= digits
        ? number
        : Numbers.precise(Numbers.exact(number), digits);
  }

  private static boolean fits(Expr real) {
    double size = Math.abs(Numbers.toDouble(real));
    return Double.isFinite(size) && (size >= Double.MIN_NORMAL || Numbers.signum(real) == 0);
  }

  @SuppressWarnings("ReferenceEquality") // What has not changed is the same object.
  private static Expr ofParts(Call call, int digits, Evaluator evaluator) {
    if (call.is("Power", 2)) {
      if (call.arg(0).equals(Terms.E) && evaluator.isNumeric(call.arg(1))) {
        return call.with(1, of(call.arg(1), digits, evaluator));
      }
      if (call.arg(1) instanceof Rational) return call.with(0, of(call.arg(0), digits, evaluator));
    }
    int attributes = evaluator.attributes(call.headName());
    Expr head = call.head() instanceof Call inner ? of(inner, digits, evaluator) : call.head();
    boolean same = head == call.head();
    Expr[] parts = call.toArray();
    for (int i = 0; i < parts.length; i++) {
      if ((attributes & (i == 0 ? Attribute.N_HOLD_FIRST : Attribute.N_HOLD_REST)) != 0) continue;
      parts[i] =
          call.is("Association") && parts[i] instanceof Call entry && entry.isRule()
              ? entry.with(1, of(entry.arg(1), digits, evaluator))
              : of(parts[i], digits, evaluator);
      same &= parts[i] == call.arg(i);
    }
    return same ? call : Call.of(head, parts);
  }
}
