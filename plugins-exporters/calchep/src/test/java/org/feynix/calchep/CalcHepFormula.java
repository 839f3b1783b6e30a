package org.feynix.calchep;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.feynix.api.expr.Complex;
import org.feynix.lab.Waves;

/**
 * A formula of CalcHEP's tables. Its operators bind in the order {@code . ^ / *}, and a sign may
 * only begin a sum.
 *
 * @param name an operator, function, variable or number
 * @param args null for a variable or number
 */
public record CalcHepFormula(String name, List<CalcHepFormula> args) {
  private static final Pattern TOKEN =
      Pattern.compile("\\d+(\\.\\d*)?([eE][-+]?\\d+)?|[A-Za-z]\\w*|\"[^\"]*\"|\\S");
  private static final String OPERATORS = ".^/*";

  /** What the names in a row stand for. */
  record Scope(Map<String, Double> variables, Map<String, double[]> vectors) {}

  public static CalcHepFormula parse(String text) {
    Deque<String> tokens = new ArrayDeque<>();
    TOKEN.matcher(text.split("%")[0]).results().forEach(token -> tokens.add(token.group()));
    CalcHepFormula formula = sum(tokens);
    assertTrue(tokens.isEmpty(), text);
    return formula;
  }

  private static boolean take(Deque<String> tokens, String token) {
    return token.equals(tokens.peek()) && tokens.poll() != null;
  }

  private static CalcHepFormula sum(Deque<String> tokens) {
    List<CalcHepFormula> terms = new ArrayList<>();
    do {
      boolean minus = !take(tokens, "+") && take(tokens, "-");
      CalcHepFormula term = operation(tokens, OPERATORS.length() - 1);
      terms.add(minus ? new CalcHepFormula("-", List.of(term)) : term);
    } while ("+".equals(tokens.peek()) || "-".equals(tokens.peek()));
    return terms.size() == 1 ? terms.get(0) : new CalcHepFormula("+", terms);
  }

  private static CalcHepFormula operation(Deque<String> tokens, int level) {
    if (level < 0) return atom(tokens);
    String operator = OPERATORS.substring(level, level + 1);
    CalcHepFormula left = operation(tokens, level - 1);
    while (take(tokens, operator)) {
      left = new CalcHepFormula(operator, List.of(left, operation(tokens, level - 1)));
    }
    return left;
  }

  private static CalcHepFormula atom(Deque<String> tokens) {
    if (take(tokens, "(")) {
      CalcHepFormula inner = sum(tokens);
      assertTrue(take(tokens, ")"));
      return inner;
    }
    String name = tokens.remove();
    assertTrue(name.matches("[\\w\"].*"), "unexpected " + name);
    if (!take(tokens, "(")) return new CalcHepFormula(name, null);
    List<CalcHepFormula> args = new ArrayList<>();
    do {
      args.add(sum(tokens));
    } while (take(tokens, ","));
    assertTrue(take(tokens, ")"));
    return new CalcHepFormula(name, args);
  }

  /** The value of a constraint where no Les Houches card is present. */
  double real(Map<String, Double> variables) {
    if (args == null) {
      if (Character.isDigit(name.charAt(0))) return Double.parseDouble(name);
      return Objects.requireNonNull(variables.get(name), () -> "unknown variable " + name);
    }
    if (name.equals("if")) return args.get(args.get(0).real(variables) > 0 ? 1 : 2).real(variables);
    if (name.equals("slhaValExists")) return 0;
    if (name.equals("access") || name.equals("slhaDecayExists")) return -1;
    double[] x = args.stream().mapToDouble(arg -> arg.real(variables)).toArray();
    return switch (name) {
      case "+" -> Arrays.stream(x).sum();
      case "-" -> -x[0];
      case "*" -> x[0] * x[1];
      case "/" -> x[0] / x[1];
      case "^", "pow" -> Math.pow(x[0], x[1]);
      case "atan2" -> Math.atan2(x[0], x[1]);
      case "fabs" -> Math.abs(x[0]);
      case "asinh" -> Math.log(x[0] + Math.hypot(x[0], 1));
      case "acosh" -> Math.log(x[0] + Math.sqrt(x[0] * x[0] - 1));
      case "atanh" -> Math.log((1 + x[0]) / (1 - x[0])) / 2;
      default -> library(x[0]);
    };
  }

  /** Java's library has the other functions under the names that they have in C. */
  private double library(double x) {
    try {
      return (double) Math.class.getMethod(name, double.class).invoke(null, x);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError("unknown function " + name, e);
    }
  }

  /** The formula of a row applied to a spinor in the chiral basis, or to a single number. */
  Complex[] act(Scope scope, Complex[] state) {
    return switch (name) {
      case "+" ->
          args.stream()
              .map(term -> term.act(scope, state))
              .reduce((a, b) -> each(a.length, k -> a[k].plus(b[k])))
              .orElseThrow();
      case "-" -> scaled(args.get(0).act(scope, state), Complex.of(-1));
      case "*" -> args.get(0).act(scope, args.get(1).act(scope, state));
      case "/" ->
          scaled(args.get(0).act(scope, state), Complex.of(1 / args.get(1).real(scope.variables)));
      case "i" -> scaled(state, Complex.I);
      case "G5" -> each(4, k -> state[k].times(k < 2 ? -1 : 1));
      case "." -> scaled(state, Complex.of(Waves.dot(vector(scope, 0), vector(scope, 1))));
      // With ε^{0123} = −1, upper components give their determinant.
      case "eps" ->
          scaled(
              state,
              Complex.of(
                  determinant(IntStream.range(0, 4).mapToObj(k -> vector(scope, k)).toList())));
      default ->
          name.equals("G") && args != null
              ? slash(vector(scope, 0), state)
              : scaled(state, Complex.of(real(scope.variables)));
    };
  }

  private double[] vector(Scope scope, int argument) {
    return Objects.requireNonNull(scope.vectors.get(args.get(argument).name), this::toString);
  }

  private static Complex[] each(int size, IntFunction<Complex> component) {
    return IntStream.range(0, size).mapToObj(component).toArray(Complex[]::new);
  }

  private static Complex[] scaled(Complex[] state, Complex factor) {
    return each(state.length, k -> state[k].times(factor));
  }

  /** v⁰ − v·σ stands above the diagonal, and v⁰ + v·σ below. */
  private static Complex[] slash(double[] v, Complex[] state) {
    return each(
        4,
        k -> {
          double sign = k < 2 ? -1 : 1;
          double spin = k % 2 == 0 ? 1 : -1;
          return state[k ^ 2]
              .times(v[0] + sign * spin * v[3])
              .plus(state[k ^ 3].times(new Complex(v[1], -spin * v[2])).times(sign));
        });
  }

  static double determinant(List<double[]> rows) {
    if (rows.isEmpty()) return 1;
    double sum = 0;
    for (int k = 0; k < rows.size(); k++) {
      List<double[]> minor = new ArrayList<>(rows);
      double[] row = minor.remove(k);
      sum += (k % 2 == 0 ? 1 : -1) * row[row.length - rows.size()] * determinant(minor);
    }
    return sum;
  }
}
