package org.feynix.asperge.internal;

import java.util.List;
import java.util.Map;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Symbol;
import org.feynix.api.formula.Lowering;
import org.feynix.api.model.Model;

/**
 * Prints formulas with the functions of functions.hpp. A variable is an element of the vector v, so
 * that no name of the model becomes an identifier.
 */
final class CppFormula {
  private final Lowering lowering;
  private final Map<Expr, Integer> places;

  CppFormula(Model model, Map<Expr, Integer> places) {
    this.lowering = new Lowering(model, call -> true);
    this.places = places;
  }

  String of(Expr formula) {
    return print(lowering.apply(formula));
  }

  private String print(Expr formula) {
    if (formula instanceof Rational number) return number(number.doubleValue());
    if (formula instanceof Real number) return number(number.value());
    if (!Formulas.isOperation(formula)) {
      Integer place = places.get(formula);
      if (place == null) throw new FeynixException("ASperGe cannot express " + formula);
      return "v[" + place + "]";
    }
    if (formula instanceof Symbol constant) return constant.name();
    String name = formula.headName();
    List<String> arguments = formula.args().stream().map(this::print).toList();
    String first = arguments.get(0);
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
