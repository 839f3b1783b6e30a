package org.feynix.api.expr;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The functions that may stand in a parameter or coupling, and their numerical evaluation. Beside
 * the elementary ones there is {@code cond[c, a, b]}, which is a if c is zero and otherwise b.
 */
public final class Formulas {
  private static final Set<String> UNARY =
      Set.of(
          ("Sin Cos Tan Csc Sec Cot Sinh Cosh Tanh Csch Sech Coth ArcSin ArcCos ArcTan ArcCsc"
                  + " ArcSec ArcCot ArcSinh ArcCosh ArcTanh ArcCsch ArcSech ArcCoth Exp Log Sqrt"
                  + " Conjugate Re Im Abs Arg Sign UnitStep HeavisideTheta")
              .split(" ", -1));
  private static final Set<String> BRANCHING = Set.of("cond", "UnitStep", "HeavisideTheta");

  /** Beyond this, the square of a number may overflow, and 1 is nothing beside the number. */
  private static final double HUGE = 1e150;

  private final Function<Expr, Complex> variables;
  private final double cancellation;
  private final @Nullable Formulas judge;
  private final Map<Expr, Expr> replacements;

  /**
   * An evaluator.
   *
   * @param variables gives the value of every part that is not an {@link #isOperation operation}
   * @param cancellation a sum is taken as zero if it is smaller than its terms by this factor
   */
  public Formulas(Function<Expr, Complex> variables, double cancellation) {
    this(variables, cancellation, null, Map.of());
  }

  private Formulas(
      Function<Expr, Complex> variables,
      double cancellation,
      @Nullable Formulas judge,
      Map<Expr, Expr> replacements) {
    this.replacements = replacements;
    this.variables = variables;
    this.cancellation = cancellation;
    this.judge = judge;
  }

  /** This evaluator, except that each {@code cond} and step takes the branch it has in another. */
  public Formulas branchingAs(Formulas other) {
    return new Formulas(variables, cancellation, other, replacements);
  }

  /** This evaluator, except that each of these parts has the value of the formula given for it. */
  public Formulas replacing(Map<Expr, Expr> parts) {
    Map<Expr, Expr> all = new HashMap<>(replacements);
    all.putAll(parts);
    return new Formulas(variables, cancellation, judge, all);
  }

  /** Whether this is a number, a mathematical constant or a call of a function that we evaluate. */
  public static boolean isOperation(Expr expression) {
    if (expression instanceof Symbol symbol) return constant(symbol) != 0;
    if (!(expression instanceof Call call)) return !(expression instanceof Text);
    int arity = call.size();
    return switch (call.headName()) {
      case "Plus", "Times", "Min", "Max" -> arity > 0;
      case "Power", "Complex" -> arity == 2;
      case "ArcTan", "Log" -> arity == 1 || arity == 2;
      case "cond" -> arity == 3;
      default -> arity == 1 && UNARY.contains(call.headName());
    };
  }

  /** The value of a mathematical constant, and 0 for any other symbol. */
  private static double constant(Symbol symbol) {
    return switch (symbol.name()) {
      case "Pi" -> Math.PI;
      case "E" -> Math.E;
      case "Degree" -> Math.PI / 180;
      default -> 0;
    };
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
    Expr replacement = replacements.isEmpty() ? null : replacements.get(formula);
    if (replacement != null) return evaluate(replacement);
    if (!isOperation(formula)) return variables.apply(formula);
    if (formula instanceof Symbol symbol) return Complex.of(constant(symbol));
    List<Complex> values = new ArrayList<>();
    for (Expr argument : formula.args()) values.add(evaluate(argument));
    Complex first =
        judge != null && BRANCHING.contains(formula.headName())
            ? judge.evaluate(formula.arg(0))
            : values.get(0);
    Complex last = values.get(values.size() - 1);
    return switch (formula.headName()) {
      case "Plus" -> sum(values);
      case "Times" -> product(values);
      case "cond" -> first.abs() == 0 ? values.get(1) : last;
      case "Power" -> first.pow(last);
      case "Complex" -> first.plus(last.times(Complex.I));
      case "Min" -> Collections.min(values, Comparator.comparingDouble(Complex::re));
      case "Max" -> Collections.max(values, Comparator.comparingDouble(Complex::re));
      case "ArcTan" -> values.size() == 1 ? unary("ArcTan", first) : direction(first, last);
      case "Log" -> values.size() == 1 ? first.log() : last.log().times(first.log().inverse());
      default -> unary(formula.headName(), first);
    };
  }

  private static Complex product(List<Complex> factors) {
    Complex product = Complex.ONE;
    for (int i = 0; i < factors.size(); i++) product = product.times(factors.get(i));
    return product;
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

  private static Complex unary(String name, Complex z) {
    double x = z.re();
    double y = z.im();
    return switch (name) {
      case "Sin" -> overI(unary("Sinh", timesI(z)));
      case "Cos" -> unary("Cosh", timesI(z));
      case "Tan" -> y == 0 ? Complex.of(Math.tan(x)) : overI(tanh(timesI(z)));
      case "Sinh" -> new Complex(Math.sinh(x) * Math.cos(y), Math.cosh(x) * Math.sin(y));
      case "Cosh" -> new Complex(Math.cosh(x) * Math.cos(y), Math.sinh(x) * Math.sin(y));
      case "Tanh" -> tanh(z);
      case "Csc", "Csch" -> unary(name.replace("Csc", "Sin"), z).inverse();
      case "Sec", "Sech" -> unary(name.replace("Sec", "Cos"), z).inverse();
      case "Cot", "Coth" -> unary(name.replace("Cot", "Tan"), z).inverse();
      case "ArcSin" -> arcSin(z);
      case "ArcCos" -> arcCos(z);
      case "ArcTan" -> y == 0 ? Complex.of(Math.atan(x)) : overI(arcTanh(timesI(z)));
      case "ArcSinh" -> overI(arcSin(timesI(z)));
      case "ArcCosh" -> arcCosh(z);
      case "ArcTanh" -> arcTanh(z);
      case "ArcCsc", "ArcCsch" -> unary(name.replace("Csc", "Sin"), z.inverse());
      case "ArcSec", "ArcSech" -> unary(name.replace("Sec", "Cos"), z.inverse());
      case "ArcCot" -> unary("ArcTan", z.inverse());
      case "ArcCoth" -> z.abs() == 0 ? new Complex(0, Math.PI / 2) : arcTanh(z.inverse());
      case "Exp" -> z.exp();
      case "Log" -> z.log();
      case "Sqrt" -> z.sqrt();
      case "Conjugate" -> z.conjugate();
      case "Re" -> Complex.of(x);
      case "Im" -> Complex.of(y);
      case "Abs" -> Complex.of(z.abs());
      case "Arg" -> Complex.of(Math.atan2(y, x));
      case "Sign" -> z.abs() == 0 ? z : new Complex(x / z.abs(), y / z.abs());
      default -> Complex.of(x >= 0 ? 1 : 0);
    };
  }

  /** The angle of a point: −i log((x + i y)/√(x² + y²)), and 0 at the origin. */
  private static Complex direction(Complex x, Complex y) {
    if (x.im() == 0 && y.im() == 0) return Complex.of(Math.atan2(y.re(), x.re()));
    Complex radius = x.times(x).plus(y.times(y)).sqrt();
    return overI(x.plus(timesI(y)).times(radius.inverse()).log());
  }

  private static Complex timesI(Complex z) {
    return new Complex(-z.im(), z.re());
  }

  private static Complex overI(Complex z) {
    return new Complex(z.im(), -z.re());
  }

  private static Complex tanh(Complex z) {
    if (z.im() == 0) return Complex.of(Math.tanh(z.re()));
    double sinh = Math.sinh(z.re());
    double cos = Math.cos(z.im());
    double norm = sinh * sinh + cos * cos;
    double re = Math.abs(sinh) > HUGE ? Math.signum(sinh) : sinh * Math.cosh(z.re()) / norm;
    return new Complex(re, Math.sin(z.im()) * cos / norm);
  }

  // The inverse functions are written with the roots of 1 - z and 1 + z. Nothing cancels in these
  // forms, and on a cut the roots choose the side that Mathematica has.

  private static Complex arcSin(Complex z) {
    if (z.im() == 0 && Math.abs(z.re()) <= 1) return Complex.of(Math.asin(z.re()));
    Complex a = Complex.ONE.minus(z).sqrt();
    Complex b = Complex.ONE.plus(z).sqrt();
    return new Complex(Math.atan2(z.re(), a.times(b).re()), arcSinh(a.conjugate().times(b).im()));
  }

  private static Complex arcCos(Complex z) {
    if (z.im() == 0 && Math.abs(z.re()) <= 1) return Complex.of(Math.acos(z.re()));
    Complex a = Complex.ONE.minus(z).sqrt();
    Complex b = Complex.ONE.plus(z).sqrt();
    return new Complex(2 * Math.atan2(a.re(), b.re()), arcSinh(b.conjugate().times(a).im()));
  }

  private static Complex arcCosh(Complex z) {
    Complex a = z.minus(Complex.ONE).sqrt();
    Complex b = z.plus(Complex.ONE).sqrt();
    return new Complex(arcSinh(a.conjugate().times(b).re()), 2 * Math.atan2(a.im(), b.re()));
  }

  private static double arcSinh(double x) {
    double size = Math.abs(x);
    return Math.copySign(
        size > HUGE
            ? Math.log(size) + Math.log(2)
            : Math.log1p(size + size * size / (1 + Math.hypot(1, size))),
        x);
  }

  private static Complex arcTanh(Complex z) {
    double x = z.re();
    double y = z.im();
    if (x < 0) return arcTanh(z.times(-1)).times(-1);
    if (z.abs() > HUGE) return new Complex(z.inverse().re(), y > 0 ? Math.PI / 2 : -Math.PI / 2);
    double distance = Math.hypot(1 - x, y);
    double re =
        distance < 1 / HUGE
            ? (Math.log(2) - Math.log(distance)) / 2
            : Math.log1p(4 * x / distance / distance) / 4;
    return new Complex(re, Math.atan2(y == 0 ? -0.0 : 2 * y, (1 - x) * (1 + x) - y * y) / 2);
  }
}
