package org.feynix.json.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.export.Names;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.formula.Lowering;
import org.feynix.api.model.Model;

/**
 * Formulas as trees: a number is itself, a string is a variable, and an array is an operation with
 * its operands. The operations are few and fixed, so that a reader can know them all.
 */
final class FormulaTrees {
  private final Model model;
  private final Lowering lowering;
  private final Map<Expr, String> names = new HashMap<>();
  private final Set<String> undefined = new LinkedHashSet<>();

  FormulaTrees(Model model) {
    this.model = model;
    this.lowering = new Lowering(model, call -> true);
    Names unique = new Names(Integer.MAX_VALUE, true, String::isEmpty);
    model.variables().forEach((key, variable) -> names.put(key, unique.claim(variable.name())));
  }

  String name(Expr variable) {
    return Objects.requireNonNull(names.get(variable), variable::toString);
  }

  /** What {@link #declared} has given null for. */
  Set<String> undefined() {
    return undefined;
  }

  /** A formula in variables. */
  JsonElement of(Expr formula) {
    return of(
        formula,
        leaf -> {
          throw new IllegalArgumentException(leaf + " is not a variable");
        });
  }

  /**
   * A formula in parameters, as declarations have them. A model may leave one without a value as
   * long as no vertex needs it, which gives null.
   */
  JsonElement declared(Expr formula) {
    Optional<Expr> resolved =
        resolved(formula).filter(value -> names.keySet().containsAll(Formulas.leaves(value)));
    if (resolved.isPresent()) return of(resolved.get());
    undefined.add(formula.toString());
    return JsonNull.INSTANCE;
  }

  private Optional<Expr> resolved(Expr formula) {
    try {
      return Optional.of(formula.replace(model::resolve));
    } catch (FeynixException writtenInUnknowns) {
      return Optional.empty();
    }
  }

  /** A formula in variables and in further leaves, whose trees are supplied. */
  JsonElement of(Expr formula, Function<Expr, JsonElement> further) {
    return tree(lowering.apply(formula), further);
  }

  private JsonElement tree(Expr formula, Function<Expr, JsonElement> further) {
    if (formula instanceof Rational number) {
      return number.isInteger()
          ? new JsonPrimitive(number.numerator())
          : operation("rational", Stream.of(number.numerator(), number.denominator()));
    }
    if (formula instanceof Real number) {
      if (!Double.isFinite(number.value())) {
        throw new FeynixException("a formula contains a number that is too large for a float");
      }
      return new JsonPrimitive(number.value());
    }
    if (names.containsKey(formula)) return new JsonPrimitive(name(formula));
    if (!Formulas.isOperation(formula)) return further.apply(formula);
    return operation(operator(formula), formula.args().stream().map(part -> tree(part, further)));
  }

  static JsonArray operation(String operator, Stream<?> operands) {
    return Json.array(Stream.concat(Stream.of(operator), operands));
  }

  /** A function that the product learns later must not slip into the format unannounced. */
  private static String operator(Expr formula) {
    String head = formula.name();
    return switch (head) {
      case "Pi",
          "Plus",
          "Times",
          "Power",
          "Complex",
          "Exp",
          "Log",
          "Sin",
          "Cos",
          "Tan",
          "Sinh",
          "Cosh",
          "Tanh",
          "Conjugate",
          "Re",
          "Im",
          "Abs",
          "Arg",
          "Sign",
          "Min",
          "Max" ->
          head.toLowerCase(Locale.ROOT);
      case "ArcSin", "ArcCos", "ArcTan", "ArcSinh", "ArcCosh", "ArcTanh" ->
          head.replace("Arc", "a").toLowerCase(Locale.ROOT);
      case "UnitStep" -> "step";
      case "cond" -> "ifZero";
      default -> throw new FeynixException("the format json has no function " + head);
    };
  }
}
