package org.feynix.whizard.internal;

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

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;

/**
 * Reduces a formula to the functions that both Fortran and Sindarin are given, on the branches that
 * {@link Formulas} takes. These are sums, products, integer powers, square roots, {@code Exp},
 * {@code Log}, {@code Sin}, {@code Cos}, {@code Tan} with their inverses and hyperbolic forms,
 * {@code Conjugate}, {@code Re}, {@code Im}, {@code Abs}, {@code UnitStep} and {@code cond}.
 */
final class Elementary {
  private static final Map<String, String> RECIPROCALS =
      Map.of(
          "Csc", "Sin", "Sec", "Cos", "Cot", "Tan", "Csch", "Sinh", "Sech", "Cosh", "Coth", "Tanh");

  private static final Formulas CONSTANTS = new Formulas(leaf -> Complex.of(Double.NaN), 0);

  private Elementary() {}

  static Expr of(Expr formula) {
    if (formula.isSymbol("E")) return call("Exp", ONE);
    if (formula.isSymbol("Degree")) return times(Rational.of(1, 180), Exprs.symbol("Pi"));
    if (!(formula instanceof Call given) || !Formulas.isOperation(formula)) return formula;
    if (formula.is("Power", 2) && formula.arg(0).isSymbol("E")) {
      return call("Exp", of(formula.arg(1)));
    }
    return function(given.headName(), given.map(Elementary::of).args());
  }

  private static Expr function(String name, List<Expr> arguments) {
    Expr z = arguments.get(0);
    Expr last = arguments.get(arguments.size() - 1);
    String reciprocal = RECIPROCALS.get(name.replace("Arc", ""));
    if (reciprocal != null) {
      return name.startsWith("Arc")
          ? function("Arc" + reciprocal, List.of(inverse(z)))
          : inverse(call(reciprocal, z));
    }
    return switch (name) {
      case "Plus" -> plus(arguments);
      case "Times" -> times(arguments);
      case "Complex" ->
          z.args().isEmpty() && (last instanceof Rational || last instanceof Real)
              ? call(name, arguments)
              : plus(z, times(Exprs.I, last));
      case "Power" -> raised(z, last);
      case "Sqrt" -> root(z);
      case "Log" -> arguments.size() == 1 ? log(z) : times(log(last), inverse(log(z)));
      case "Arg" -> call("Im", log(z));
      case "ArcTan" ->
          arguments.size() == 1
              ? call(name, z)
              : call("Im", log(plus(call("Re", z), times(Exprs.I, call("Re", last)))));
      case "ArcSinh" -> ifZero(step(z), negate(areaSine(negate(z))), areaSine(z));
      case "ArcCosh" -> log(plus(z, times(root(plus(z, ONE)), root(plus(z, MINUS_ONE)))));
      case "ArcTanh" -> times(HALF, plus(log(plus(ONE, z)), negate(log(plus(ONE, negate(z))))));
      case "Sign" -> ifZero(z, ZERO, times(z, inverse(call("Abs", z))));
      case "cond" -> ifZero(z, arguments.get(1), last);
      case "UnitStep", "HeavisideTheta" -> step(z);
      case "Min" -> arguments.stream().reduce((a, b) -> ifZero(atLeast(a, b), a, b)).orElseThrow();
      case "Max" -> arguments.stream().reduce((a, b) -> ifZero(atLeast(a, b), b, a)).orElseThrow();
      default -> call(name, arguments);
    };
  }

  private static Expr raised(Expr base, Expr exponent) {
    Expr exact =
        exponent instanceof Real real ? Rational.of(BigDecimal.valueOf(real.value())) : exponent;
    OptionalInt twice =
        exact instanceof Rational number
            ? number.times(integer(2)).intValue()
            : OptionalInt.empty();
    if (twice.isEmpty()) {
      Expr atZero = exponent instanceof Rational ? ZERO : ifZero(exponent, ONE, ZERO);
      return ifZero(base, atZero, call("Exp", times(exponent, log(base))));
    }
    return twice.getAsInt() % 2 == 0
        ? power(base, integer(twice.getAsInt() / 2))
        : power(root(base), integer(twice.getAsInt()));
  }

  /** A constant condition is decided here, because it would crash WHIZARD. */
  private static Expr ifZero(Expr condition, Expr then, Expr otherwise) {
    if (!Formulas.leaves(condition).isEmpty()) return call("cond", condition, then, otherwise);
    return CONSTANTS.evaluate(condition).abs() == 0 ? then : otherwise;
  }

  private static Expr step(Expr z) {
    if (!Formulas.leaves(z).isEmpty()) return call("UnitStep", z);
    return CONSTANTS.evaluate(z).re() >= 0 ? ONE : ZERO;
  }

  private static Expr areaSine(Expr z) {
    return log(plus(z, root(plus(ONE, power(z, integer(2))))));
  }

  private static Expr atLeast(Expr a, Expr b) {
    return step(plus(a, negate(b)));
  }

  static Expr inverse(Expr z) {
    return power(z, MINUS_ONE);
  }

  /** As a function, so that no other exponent than an integer is left. */
  static Expr root(Expr z) {
    return call("Sqrt", z);
  }

  static Expr log(Expr z) {
    return call("Log", z);
  }
}
