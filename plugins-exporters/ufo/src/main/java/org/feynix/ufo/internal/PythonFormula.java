package org.feynix.ufo.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.times;

import java.util.Map;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.FormulaPrinter;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;

/** Prints formulas with the functions that readers of UFO know. */
final class PythonFormula extends FormulaPrinter {
  private static final Map<String, String> FUNCTIONS =
      Map.ofEntries(
          Map.entry("Sin", "cmath.sin"),
          Map.entry("Cos", "cmath.cos"),
          Map.entry("Tan", "cmath.tan"),
          Map.entry("ArcSin", "cmath.asin"),
          Map.entry("ArcCos", "cmath.acos"),
          Map.entry("ArcTan", "cmath.atan"),
          Map.entry("Sinh", "cmath.sinh"),
          Map.entry("Cosh", "cmath.cosh"),
          Map.entry("Tanh", "cmath.tanh"),
          Map.entry("ArcSinh", "cmath.asinh"),
          Map.entry("ArcCosh", "cmath.acosh"),
          Map.entry("ArcTanh", "cmath.atanh"),
          Map.entry("Exp", "cmath.exp"),
          Map.entry("Log", "cmath.log"),
          Map.entry("Sqrt", "cmath.sqrt"),
          Map.entry("Conjugate", "complexconjugate"),
          Map.entry("Re", "re"),
          Map.entry("Im", "im"),
          Map.entry("Abs", "abs"),
          Map.entry("cond", "cond"));
  private static final Map<String, String> RECIPROCALS =
      Map.of(
          "Csc", "Sin", "Sec", "Cos", "Cot", "Tan", "Csch", "Sinh", "Sech", "Cosh", "Coth", "Tanh");
  private static final int LONGEST_INTEGER_BITS = 31;
  private static final String NAMED = "Named$";

  private final Map<Expr, String> names;

  PythonFormula(Map<Expr, String> names) {
    this.names = names;
  }

  /** The formula in Python. */
  String of(Expr formula) {
    return print(elementary(formula));
  }

  private Expr elementary(Expr formula) {
    // Wrapped, a named sum is an atom to the printer.
    if (names.containsKey(formula)) return formula instanceof Call ? call(NAMED, formula) : formula;
    if (!(formula instanceof Call given)) return formula;
    Call call = given.map(this::elementary);
    String name = call.headName();
    Expr x = call.arg(0);
    Expr y = call.arg(call.args().size() - 1);
    if (RECIPROCALS.containsKey(name)) return inverse(call(RECIPROCALS.get(name), x));
    if (name.startsWith("Arc") && RECIPROCALS.containsKey(name.substring(3))) {
      return call("Arc" + RECIPROCALS.get(name.substring(3)), inverse(x));
    }
    return switch (name) {
      case "Power" -> x.isSymbol("E") ? call("Exp", y) : call;
      case "Log" -> call.args().size() == 1 ? call : times(call("Log", y), inverse(call("Log", x)));
      case "ArcTan" ->
          call.args().size() == 1 ? call : call("Im", call("Log", plus(x, times(Exprs.I, y))));
      case "Arg" -> call("Im", call("Log", x));
      case "Sign" -> times(x, inverse(call("cond", x, Rational.ONE, call("Abs", x))));
      case "UnitStep", "HeavisideTheta" ->
          call("cond", plus(call("Abs", x), negate(x)), Rational.ONE, Rational.ZERO);
      case "Min", "Max" ->
          call.args().stream()
              .reduce(
                  (a, b) ->
                      times(
                          Rational.HALF,
                          plus(
                              a,
                              b,
                              times(
                                  integer(name.equals("Min") ? -1 : 1),
                                  call("Abs", plus(a, negate(b)))))))
              .orElseThrow();
      default -> call;
    };
  }

  private static Expr inverse(Expr value) {
    return power(value, Rational.MINUS_ONE);
  }

  @Override
  protected String atom(Expr expression) {
    String name = names.get(expression.is(NAMED, 1) ? expression.arg(0) : expression);
    if (name != null) return name;
    if (expression.isSymbol("Pi")) return "cmath.pi";
    if (expression.isSymbol("E")) return "cmath.exp(1)";
    if (expression.isSymbol("Degree")) return "(cmath.pi/180)";
    String function = FUNCTIONS.get(expression.headName());
    if (function == null) throw new FeynixException("UFO cannot express " + expression);
    return function
        + expression.args().stream().map(this::print).collect(Collectors.joining(", ", "(", ")"));
  }

  /** Readers translate formulas to Fortran, whose integers are short. */
  @Override
  protected String number(Expr number) {
    if (number instanceof Rational exact) {
      return exact.numerator().bitLength() <= LONGEST_INTEGER_BITS
          ? exact.toString()
          : decimal(exact.doubleValue());
    }
    return decimal(((Real) number).value());
  }

  static String decimal(double value) {
    return Double.toString(value).replace('E', 'e');
  }

  @Override
  protected String imaginaryUnit() {
    return "complex(0,1)";
  }

  @Override
  protected String squareRoot(String argument) {
    return "cmath.sqrt(" + argument + ")";
  }

  @Override
  protected String powerOperator() {
    return "**";
  }
}
