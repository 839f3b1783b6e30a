package org.feynix.api.expr;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The functions that may stand in a parameter or coupling, and their numerical evaluation. Beside
 * the elementary ones there is {@code cond[c, a, b]}, which is a if c is zero and otherwise b.
 */
public final class Formulas {
  private static final Map<String, UnaryOperator<Complex>> UNARY = new HashMap<>();
  private static final Map<String, Double> CONSTANTS =
      Map.of("Pi", Math.PI, "E", Math.E, "Degree", Math.PI / 180);
  private static final Set<String> VARIADIC = Set.of("Plus", "Times", "Min", "Max");

  static {
    define("Sin", Math::sin, z -> sinh(z.times(Complex.I)).times(Complex.I.conjugate()));
    define("Cos", Math::cos, z -> cosh(z.times(Complex.I)));
    define("Tan", Math::tan, z -> unary("Sin", z).times(unary("Cos", z).inverse()));
    define("Sinh", Math::sinh, Formulas::sinh);
    define("Cosh", Math::cosh, Formulas::cosh);
    define("Tanh", Math::tanh, z -> sinh(z).times(cosh(z).inverse()));
    define(
        "ArcSin",
        Math::asin,
        z ->
            Complex.I.times(z)
                .plus(Complex.ONE.minus(z.times(z)).sqrt())
                .log()
                .times(Complex.I.conjugate()));
    define("ArcCos", Math::acos, z -> Complex.of(Math.PI / 2).minus(unary("ArcSin", z)));
    define(
        "ArcTan",
        Math::atan,
        z -> unary("ArcTanh", z.times(Complex.I)).times(Complex.I.conjugate()));
    UNARY.put(
        "ArcSinh",
        z ->
            z.re() < 0
                ? unary("ArcSinh", z.times(-1)).times(-1)
                : z.plus(z.times(z).plus(Complex.ONE).sqrt()).log());
    UNARY.put(
        "ArcCosh",
        z -> z.plus(z.plus(Complex.ONE).sqrt().times(z.minus(Complex.ONE).sqrt())).log());
    UNARY.put(
        "ArcTanh", z -> Complex.ONE.plus(z).log().minus(Complex.ONE.minus(z).log()).times(0.5));
    Map.of("Csc", "Sin", "Sec", "Cos", "Cot", "Tan", "Csch", "Sinh", "Sech", "Cosh", "Coth", "Tanh")
        .forEach(
            (name, reciprocal) -> {
              UNARY.put(name, z -> unary(reciprocal, z).inverse());
              UNARY.put("Arc" + name, z -> unary("Arc" + reciprocal, z.inverse()));
            });
    UNARY.put("Exp", Complex::exp);
    UNARY.put("Log", Complex::log);
    UNARY.put("Sqrt", Complex::sqrt);
    UNARY.put("Conjugate", Complex::conjugate);
    UNARY.put("Re", z -> Complex.of(z.re()));
    UNARY.put("Im", z -> Complex.of(z.im()));
    UNARY.put("Abs", z -> Complex.of(z.abs()));
    UNARY.put("Arg", z -> Complex.of(z.log().im()));
    UNARY.put("Sign", z -> z.abs() == 0 ? z : z.times(1 / z.abs()));
    UNARY.put("UnitStep", z -> Complex.of(z.re() >= 0 ? 1 : 0));
    UNARY.put("HeavisideTheta", z -> Complex.of(z.re() >= 0 ? 1 : 0));
  }

  private final Function<Expr, Complex> variables;
  private final double cancellation;

  /**
   * An evaluator.
   *
   * @param variables gives the value of every part that is not an {@link #isOperation operation}
   * @param cancellation a sum is taken as zero if it is smaller than its terms by this factor
   */
  public Formulas(Function<Expr, Complex> variables, double cancellation) {
    this.variables = variables;
    this.cancellation = cancellation;
  }

  /** Whether this is a number, a mathematical constant or a call of a function that we evaluate. */
  public static boolean isOperation(Expr expression) {
    if (expression instanceof Symbol symbol) return CONSTANTS.containsKey(symbol.name());
    if (!(expression instanceof Call call)) return !(expression instanceof Text);
    int arity = call.args().size();
    String name = call.headName();
    return (arity == 1 && UNARY.containsKey(name))
        || (arity > 0 && VARIADIC.contains(name))
        || (arity == 3 && name.equals("cond"))
        || (arity == 2
            && (name.equals("Power")
                || name.equals("Complex")
                || name.equals("ArcTan")
                || name.equals("Log")));
  }

  /** The outermost parts of a formula that are not operations: its variables, if all is well. */
  public static Set<Expr> leaves(Expr formula) {
    Set<Expr> leaves = new LinkedHashSet<>();
    collect(formula, leaves);
    return leaves;
  }

  private static void collect(Expr formula, Set<Expr> leaves) {
    if (isOperation(formula)) {
      formula.args().forEach(argument -> collect(argument, leaves));
    } else {
      leaves.add(formula);
    }
  }

  /** The value of a formula. Division by zero gives a value that is not finite. */
  public Complex evaluate(Expr formula) {
    if (formula instanceof Rational number) return Complex.of(number.doubleValue());
    if (formula instanceof Real number) return Complex.of(number.value());
    if (!isOperation(formula)) return variables.apply(formula);
    if (formula instanceof Symbol symbol) {
      return Complex.of(Objects.requireNonNull(CONSTANTS.get(symbol.name())));
    }
    List<Complex> values = new ArrayList<>();
    for (Expr argument : formula.args()) values.add(evaluate(argument));
    Complex first = values.get(0);
    Complex last = values.get(values.size() - 1);
    return switch (formula.headName()) {
      case "Plus" -> sum(values);
      case "Times" -> values.stream().reduce(Complex.ONE, Complex::times);
      case "cond" -> first.abs() == 0 ? values.get(1) : last;
      case "Power" -> first.pow(last);
      case "Complex" -> first.plus(last.times(Complex.I));
      case "Min" -> Collections.min(values, Comparator.comparingDouble(Complex::re));
      case "Max" -> Collections.max(values, Comparator.comparingDouble(Complex::re));
      case "ArcTan" ->
          values.size() == 1
              ? unary("ArcTan", first)
              : Complex.of(Math.atan2(last.re(), first.re()));
      case "Log" -> values.size() == 1 ? first.log() : last.log().times(first.log().inverse());
      default -> unary(formula.headName(), first);
    };
  }

  private Complex sum(List<Complex> terms) {
    Complex sum = Complex.ZERO;
    double size = 0;
    for (Complex term : terms) {
      sum = sum.plus(term);
      size += term.abs();
    }
    return sum.abs() < cancellation * size ? Complex.ZERO : sum;
  }

  private static void define(
      String name, DoubleUnaryOperator real, UnaryOperator<Complex> complex) {
    UNARY.put(
        name,
        z -> {
          double value = z.im() == 0 ? real.applyAsDouble(z.re()) : Double.NaN;
          return Double.isNaN(value) ? complex.apply(z) : Complex.of(value);
        });
  }

  private static Complex unary(String name, Complex z) {
    return Objects.requireNonNull(UNARY.get(name)).apply(z);
  }

  private static Complex sinh(Complex z) {
    return z.exp().minus(z.times(-1).exp()).times(0.5);
  }

  private static Complex cosh(Complex z) {
    return z.exp().plus(z.times(-1).exp()).times(0.5);
  }
}
