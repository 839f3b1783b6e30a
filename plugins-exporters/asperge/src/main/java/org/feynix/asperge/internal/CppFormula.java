package org.feynix.asperge.internal;

import java.util.List;
import java.util.Map;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Symbol;

/**
 * Prints formulas with the functions of functions.hpp. A variable is an element of the vector v, so
 * that no name of the model becomes an identifier.
 */
final class CppFormula {
  private static final Map<String, String> RECIPROCALS =
      Map.of(
          "Csc", "Sin", "Sec", "Cos", "Cot", "Tan", "Csch", "Sinh", "Sech", "Cosh", "Coth", "Tanh");

  private final Map<Expr, Integer> places;

  CppFormula(Map<Expr, Integer> places) {
    this.places = places;
  }

  String of(Expr formula) {
    if (formula instanceof Rational number) return number(number.doubleValue());
    if (formula instanceof Real number) return number(number.value());
    if (!Formulas.isOperation(formula)) {
      Integer place = places.get(formula);
      if (place == null) throw new FeynixException("ASperGe cannot express " + formula);
      return "v[" + place + "]";
    }
    if (formula instanceof Symbol constant) return constant.name();
    String name = formula.headName();
    List<String> arguments = formula.args().stream().map(this::of).toList();
    String first = arguments.get(0);
    if (RECIPROCALS.containsKey(name)) {
      return "Inverse(" + RECIPROCALS.get(name) + "(" + first + "))";
    }
    if (name.startsWith("Arc") && RECIPROCALS.containsKey(name.substring(3))) {
      return "Arc" + RECIPROCALS.get(name.substring(3)) + "(Inverse(" + first + "))";
    }
    return switch (name) {
      case "Plus" -> "(" + String.join(" + ", arguments) + ")";
      case "Times" -> String.join("*", arguments);
      case "Complex" -> "(" + first + " + ImaginaryUnit*" + arguments.get(1) + ")";
      case "Min", "Max" ->
          arguments.stream().reduce((a, b) -> name + "(" + a + ", " + b + ")").orElseThrow();
      default -> name + "(" + String.join(", ", arguments) + ")";
    };
  }

  private static String number(double value) {
    return "Complex(" + Cpp.number(value) + ")";
  }
}
