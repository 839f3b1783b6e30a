package org.feynix.json;

import com.google.gson.JsonElement;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.feynix.api.expr.Complex;
import org.feynix.lab.Elementary;

/** Evaluates the formula trees of the JSON format as docs/formats/json.md defines them. */
final class JsonFormula {
  private JsonFormula() {}

  /**
   * The value of a tree.
   *
   * @param others gives the value of a variable's name, of {@code formFactor} and of {@code dot}
   */
  static Complex evaluate(JsonElement tree, Function<JsonElement, Complex> others) {
    if (tree.isJsonPrimitive()) {
      return tree.getAsJsonPrimitive().isNumber()
          ? Complex.of(tree.getAsDouble())
          : others.apply(tree);
    }
    String operator = tree.getAsJsonArray().get(0).getAsString();
    if (operator.equals("pi")) return Complex.of(Math.PI);
    if (operator.equals("formFactor") || operator.equals("dot")) return others.apply(tree);
    List<Complex> x =
        tree.getAsJsonArray().asList().stream()
            .skip(1)
            .map(part -> evaluate(part, others))
            .toList();
    Complex z = x.get(0);
    return switch (operator) {
      case "plus" -> x.stream().reduce(Complex.ZERO, Complex::plus);
      case "times" -> x.stream().reduce(Complex.ONE, Complex::times);
      case "rational" -> z.times(x.get(1).inverse());
      case "complex" -> z.plus(Complex.I.times(x.get(1)));
      case "power" -> z.pow(x.get(1));
      case "min" -> Collections.min(x, Comparator.comparingDouble(Complex::re));
      case "max" -> Collections.max(x, Comparator.comparingDouble(Complex::re));
      case "ifZero" -> x.get(z.abs() == 0 ? 1 : 2);
      case "conjugate" -> z.conjugate();
      case "re" -> Complex.of(z.re());
      case "im" -> Complex.of(z.im());
      case "abs" -> Complex.of(z.abs());
      case "arg" -> Complex.of(Math.atan2(z.im(), z.re()));
      case "sign" -> z.abs() == 0 ? z : z.times(1 / z.abs());
      case "step" -> Complex.of(z.re() >= 0 ? 1 : 0);
      default -> operator.startsWith("a") ? inverse(operator, z) : Elementary.of(operator, z);
    };
  }

  private static Complex inverse(String name, Complex z) {
    Complex one = Complex.ONE;
    Complex iz = Complex.I.times(z);
    Complex minusI = Complex.I.conjugate();
    return switch (name) {
      case "asin" -> minusI.times(iz.plus(one.minus(z.pow(2)).sqrt()).log());
      case "acos" -> Complex.of(Math.PI / 2).minus(inverse("asin", z));
      case "atan" -> minusI.times(inverse("atanh", iz));
      case "asinh" ->
          z.re() < 0
              ? inverse(name, z.times(-1)).times(-1)
              : z.plus(z.pow(2).plus(one).sqrt()).log();
      case "acosh" -> z.plus(z.plus(one).sqrt().times(z.minus(one).sqrt())).log();
      case "atanh" -> one.plus(z).log().minus(one.minus(z).log()).times(0.5);
      default -> throw new AssertionError("no function " + name);
    };
  }
}
