package org.feynix.api.formula;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.times;
import static org.feynix.api.expr.Rational.HALF;
import static org.feynix.api.expr.Rational.MINUS_ONE;
import static org.feynix.api.expr.Rational.ONE;
import static org.feynix.api.expr.Rational.ZERO;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;

/**
 * Rewrites formulas in the functions that a format has, with the values that {@link Formulas} gives
 * them: at zero and on the cuts too.
 *
 * <p>Every format needs complex numbers, sums, products, integer powers, {@code Pi}, {@code Sqrt},
 * {@code Exp}, {@code Log}, {@code Sin}, {@code Cos}, {@code Conjugate}, {@code Re}, {@code Im},
 * {@code Abs}, and {@code ArcTan} of a real number. Its root and logarithm must take a negative
 * number from above the cut, whatever the sign of a zero imaginary part.
 *
 * <p>Where a case at zero is spelt in arithmetic, the result is exact at zero and above 10⁻¹³⁰.
 */
public final class Lowering {
  private static final Set<String> BASIC =
      Set.of(
          "Plus", "Times", "Exp", "Log", "Sin", "Cos", "Conjugate", "Re", "Im", "Abs", "Complex");
  private static final Set<String> REAL_VALUED = Set.of("Re", "Im", "Abs", "Arg", "UnitStep");
  private static final Map<String, String> RECIPROCALS =
      Map.of(
          "Csc", "Sin", "Sec", "Cos", "Cot", "Tan", "Csch", "Sinh", "Sech", "Cosh", "Coth", "Tanh");

  /** It changes no number but zero, and its square does not underflow. */
  private static final Expr TINY = new Real(1e-150);

  private static final Expr PI = Exprs.symbol("Pi");
  private static final Expr TWO = integer(2);
  private static final Expr MINUS_I = call("Complex", ZERO, MINUS_ONE);

  /** Below this, the logarithm of 1 + z has lost three digits of z. */
  private static final double SMALL = 1e-3;

  /** Beyond this, a hyperbolic tangent is 1 in all digits. */
  private static final double LARGE = 20;

  private final Model model;
  private final Predicate<Expr> has;
  private final Formulas present;
  private final Map<Expr, Boolean> realVariables = new ConcurrentHashMap<>();

  /**
   * A lowering for one format. Several threads may use it if they may use {@code has}.
   *
   * @param model its present inputs choose the most accurate of equivalent forms, and tell whether
   *     the point of {@code ArcTan[x, y]} is real
   * @param has whether the format takes a call as it stands, so that it may have a function for
   *     real arguments only. It is asked about {@code Tan}, {@code Sinh}, {@code Cosh}, {@code
   *     Tanh}, the inverses of these and of {@code Sin} and {@code Cos}, {@code Arg}, {@code Sign},
   *     {@code UnitStep}, {@code Min}, {@code Max}, {@code cond}, and {@code Power} with any other
   *     exponent than an integer. A root that it takes as a {@code Power} is written so.
   */
  public Lowering(Model model, Predicate<Expr> has) {
    this.model = model;
    this.has = has;
    this.present =
        new Formulas(
            leaf ->
                model.variables().containsKey(leaf) ? model.value(leaf) : Complex.of(Double.NaN),
            0);
  }

  /** The formula in the format's functions. Its {@link Formulas#leaves leaves} stay as they are. */
  public Expr apply(Expr formula) {
    return lower(formula, ONE);
  }

  /** Whether a variable stands in a root, a logarithm or an inverse function. */
  public static boolean hasCut(Expr formula) {
    if (!Formulas.isOperation(formula)) return false;
    if (isCut(formula)) return !isConstant(formula.is("Power") ? formula.arg(0) : formula);
    for (Expr argument : formula.args()) {
      if (hasCut(argument)) return true;
    }
    return false;
  }

  private static boolean isCut(Expr call) {
    return call.is("Power")
        ? call.arg(1).intValue().isEmpty()
        : call.is("Sqrt") || call.is("Log") || call.headName().startsWith("Arc");
  }

  /**
   * A format without {@code cond} weighs both branches with 0 and 1, so the idle one must be a
   * number too: there, whatever has a pole or a cut is given the argument 1/2.
   *
   * @param active is 1 where this part of the formula counts, and 0 elsewhere
   */
  private Expr lower(Expr formula, Expr active) {
    if (formula.isSymbol("E")) return call("Exp", ONE);
    if (formula.isSymbol("Degree")) return times(Rational.of(1, 180), PI);
    if (!(formula instanceof Call given) || !Formulas.isOperation(formula)) return formula;
    if (given.is("Power") && given.arg(0).isSymbol("E")) {
      return call("Exp", lower(given.arg(1), active));
    }
    if (given.is("cond")) return choice(given, active);
    Call call = given.map(argument -> lower(argument, active));
    if (call.is("Times") || call.is("Plus")) return call;
    if (active.equals(ONE) || !isDelicate(call)) return of(call);
    return of(
        call.is("Power")
            ? call.with(0, harmless(call.arg(0), active))
            : call.map(argument -> harmless(argument, active)));
  }

  private static boolean isDelicate(Call call) {
    return isCut(call)
        || RECIPROCALS.containsKey(call.headName())
        || (call.is("Power") && call.arg(1).intValue().orElse(0) < 0);
  }

  private static Expr harmless(Expr argument, Expr active) {
    return isConstant(argument) ? argument : weighted(active, argument, HALF);
  }

  private Expr choice(Call cond, Expr active) {
    Expr test = lower(cond.arg(0), active);
    if (isConstant(test)) return lower(cond.arg(value(test).abs() == 0 ? 1 : 2), active);
    if (hasCond(test)) {
      return call("cond", test, lower(cond.arg(1), active), lower(cond.arg(2), active));
    }
    Expr other = isNotZero(test);
    return weighted(
        other,
        lower(cond.arg(2), product(active, other)),
        lower(cond.arg(1), product(active, minus(ONE, other))));
  }

  private Expr of(String name, Expr argument) {
    return of(call(name, argument));
  }

  /** A call whose arguments are lowered already. */
  private Expr of(Call call) {
    String name = call.headName();
    Expr z = call.arg(0);
    Expr last = call.arg(call.size() - 1);
    if (call.is("Complex") && !(isNumber(z) && isNumber(last))) {
      return plus(z, times(Exprs.I, last));
    }
    if (call.is("Log", 2)) return times(log(last), inverse(log(z)));
    if (BASIC.contains(name)) return call;
    if (call.is("Power")) return raised(z, last);
    if (call.is("Sqrt")) return root(z);
    if (call.is("ArcTan", 2)) return direction(z, last);
    if (RECIPROCALS.containsKey(name)) return inverse(of(RECIPROCALS.get(name), z));
    if (name.startsWith("Arc") && RECIPROCALS.containsKey(name.substring(3))) {
      return of("Arc" + RECIPROCALS.get(name.substring(3)), reciprocal(name, z));
    }
    if (call.is("UnitStep") || call.is("HeavisideTheta")) return step(z);
    return has.test(call) ? call : spelledOut(call);
  }

  /** ArcCot[0] is π/2, the limit from the right, and ArcCoth[0] is i π/2, that from the left. */
  private Expr reciprocal(String function, Expr z) {
    return inverse(
        switch (function) {
          case "ArcCot" -> nudged(z, TINY);
          case "ArcCoth" -> nudged(z, new Real(-((Real) TINY).value()));
          default -> z;
        });
  }

  /** Only zero may move: an imaginary number would leave the cut on which it lies. */
  private Expr nudged(Expr z, Expr zero) {
    return isReal(z) ? plus(z, zero) : ifZero(z, zero, z);
  }

  private Expr spelledOut(Call call) {
    Expr z = call.arg(0);
    Expr iz = times(Exprs.I, z);
    return switch (call.headName()) {
      case "Tan" -> times(call("Sin", z), inverse(call("Cos", z)));
      case "Sinh" -> times(MINUS_I, call("Sin", iz));
      case "Cosh" -> call("Cos", iz);
      case "Tanh" -> tanh(z);
      case "ArcSin" -> times(MINUS_I, areaSine(iz, minus(ONE, power(z, TWO))));
      case "ArcCos" -> minus(times(HALF, PI), of("ArcSin", z));
      case "ArcTan" -> times(MINUS_I, of("ArcTanh", iz));
      case "ArcSinh" ->
          has.test(call("ArcSin", iz))
              ? times(MINUS_I, call("ArcSin", iz))
              : areaSine(z, plus(ONE, power(z, TWO)));
      case "ArcCosh" -> log(plus(z, times(root(plus(z, ONE)), root(plus(z, MINUS_ONE)))));
      case "ArcTanh" -> areaTangent(z);
      case "Arg" -> call("Im", log(plus(z, TINY)));
      case "Sign" ->
          product(
              z, inverse(hasCond(z) ? ifZero(z, ONE, call("Abs", z)) : plus(call("Abs", z), TINY)));
      case "Min", "Max" -> extremum(call.args(), call.is("Max"));
      default -> throw new IllegalArgumentException("no rule for " + call);
    };
  }

  private Expr tanh(Expr z) {
    if (!(Math.abs(value(z).re()) > LARGE)) return times(of("Sinh", z), inverse(of("Cosh", z)));
    Expr sign = minus(ONE, product(TWO, isNegative(z)));
    Expr decay = call("Exp", times(integer(-2), sign, z));
    return times(sign, minus(ONE, decay), inverse(plus(ONE, decay)));
  }

  /** The function is odd, also on its cuts. Of its two forms, that is taken whose terms add up. */
  private Expr areaSine(Expr z, Expr radicand) {
    Complex now = value(z);
    return now.re() < 0 || (now.re() == 0 && now.im() < 0)
        ? negate(log(minus(root(radicand), z)))
        : log(plus(z, root(radicand)));
  }

  /** With the tangent of half the area, which lies on no cut, a small argument keeps its digits. */
  private Expr areaTangent(Expr z) {
    if (value(z).abs() < SMALL && has.test(call("ArcSin", times(Exprs.I, z)))) {
      Expr half = product(z, inverse(plus(ONE, root(minus(ONE, power(z, TWO))))));
      return times(TWO, of("ArcSinh", times(half, inverse(root(minus(ONE, power(half, TWO)))))));
    }
    return times(HALF, minus(log(plus(ONE, z)), log(minus(ONE, z))));
  }

  /** ArcTan[x, y], which is −i log((x + i y)/√(x² + y²)), and 0 at the origin. */
  private Expr direction(Expr x, Expr y) {
    Expr iy = times(Exprs.I, y);
    if (!isReal(x) || !isReal(y)) {
      Expr across = ifZero(y, nudged(x, TINY), x);
      Expr radius = root(plus(power(across, TWO), power(y, TWO)));
      Expr stretch = minus(log(call("Abs", minus(across, iy))), log(call("Abs", plus(across, iy))));
      return plus(
          of("Arg", times(plus(across, iy), inverse(radius))), times(HALF, Exprs.I, stretch));
    }
    Expr phase = call("Arg", plus(x, iy));
    if (has.test(phase)) return phase;
    Expr turn = product(isNegative(x), minus(ONE, product(TWO, isNegative(y))));
    return plus(of("ArcTan", times(y, inverse(plus(x, TINY)))), product(turn, PI));
  }

  private Expr raised(Expr base, Expr exponent) {
    Expr call = call("Power", base, exponent);
    if (exponent instanceof Rational whole && whole.intValue().isPresent()) return call;
    if (exponent.intValue().isPresent()) {
      return power(base, integer(exponent.intValue().getAsInt()));
    }
    if (has.test(call)) return call;
    double now = isNumber(exponent) ? value(exponent).re() : Double.NaN;
    OptionalInt twice = isNumber(exponent) ? new Real(2 * now).intValue() : OptionalInt.empty();
    if (twice.isPresent()) return power(call("Sqrt", base), integer(twice.getAsInt()));
    if (now < 0) return call("Exp", times(exponent, log(base)));
    Expr general = call("Exp", times(exponent, log(ifZero(base, ONE, base))));
    return ifZero(base, ifZero(exponent, ONE, ZERO), general);
  }

  private Expr root(Expr z) {
    return raised(z, HALF);
  }

  /** In halves, because each comparison repeats its operands. */
  private Expr extremum(List<Expr> candidates, boolean largest) {
    int size = candidates.size();
    if (size == 1) return candidates.get(0);
    Expr a = extremum(candidates.subList(0, size / 2), largest);
    Expr b = extremum(candidates.subList(size / 2, size), largest);
    Expr lead = largest ? minus(a, b) : minus(b, a);
    return hasCond(lead) ? ifZero(step(lead), b, a) : weighted(isNegative(lead), b, a);
  }

  private boolean hasCond(Expr test) {
    return has.test(call("cond", test, ONE, ZERO));
  }

  /** Both values must be finite. A constant test is decided here; it would crash WHIZARD. */
  private Expr ifZero(Expr test, Expr then, Expr otherwise) {
    if (isConstant(test)) return value(test).abs() == 0 ? then : otherwise;
    return hasCond(test)
        ? call("cond", test, then, otherwise)
        : weighted(isNotZero(test), otherwise, then);
  }

  private Expr step(Expr z) {
    if (isConstant(z)) return value(z).re() >= 0 ? ONE : ZERO;
    Expr step = call("UnitStep", z);
    return has.test(step) ? step : minus(ONE, isNegative(z));
  }

  /** Exactly 1 if the real part is negative, else exactly 0. */
  private Expr isNegative(Expr z) {
    if (isConstant(z) || has.test(call("UnitStep", z))) return minus(ONE, step(z));
    Expr x = call("Re", z);
    Expr size = call("Abs", x);
    return product(minus(size, x), inverse(plus(product(TWO, size), TINY)));
  }

  /** Exactly 0 at zero, else exactly 1. */
  private Expr isNotZero(Expr z) {
    // An inequality is |x| ± x, and the quotient below would be 0/0 within its rounding error.
    for (Expr term : z.is("Plus") ? z.args() : List.<Expr>of()) {
      if (!term.is("Abs", 1) || !isReal(term.arg(0))) continue;
      if (z.equals(plus(term, negate(term.arg(0))))) return isNegative(term.arg(0));
      if (z.equals(plus(term, term.arg(0)))) return isNegative(negate(term.arg(0)));
    }
    Expr size = call("Abs", z);
    return has.test(call("UnitStep", negate(size)))
        ? isNegative(negate(size))
        : product(size, inverse(plus(size, TINY)));
  }

  private static Expr weighted(Expr weight, Expr ifOne, Expr ifZero) {
    return plus(product(weight, ifOne), product(minus(ONE, weight), ifZero));
  }

  /** Whether the value is real at the present inputs, and not merely because a phase is zero. */
  public boolean isReal(Expr formula) {
    if (REAL_VALUED.contains(formula.headName())) return true;
    if (Formulas.isOperation(formula)) {
      return !formula.is("Complex")
          && formula.args().stream().allMatch(this::isReal)
          && !(isCut(formula) && Math.abs(value(formula).im()) > 0);
    }
    Variable variable = model.variables().get(formula);
    if (variable == null) return true;
    if (!variable.complex()) return value(formula).im() == 0;
    Boolean real = realVariables.get(formula);
    if (real == null) {
      real = !variable.isInput() && isReal(variable.value());
      realVariables.put(formula, real);
    }
    return real;
  }

  /** It is not a number if the formula has other leaves than variables, such as momenta. */
  private Complex value(Expr formula) {
    return present.evaluate(formula);
  }

  private static boolean isConstant(Expr formula) {
    return Formulas.leaves(formula).isEmpty();
  }

  private static boolean isNumber(Expr formula) {
    return formula instanceof Rational || formula instanceof Real;
  }

  /** Not merged with its factors: a weight is exact only if it is computed before it is used. */
  private static Expr product(Expr a, Expr b) {
    return List.of(a, b).contains(ONE) || List.of(a, b).contains(ZERO)
        ? times(a, b)
        : call("Times", a, b);
  }

  private static Expr minus(Expr a, Expr b) {
    return a instanceof Rational x && b instanceof Rational y
        ? x.plus(y.negate())
        : plus(a, b instanceof Rational number ? number.negate() : product(MINUS_ONE, b));
  }

  private static Expr inverse(Expr z) {
    return power(z, MINUS_ONE);
  }

  private static Expr log(Expr z) {
    return call("Log", z);
  }
}
