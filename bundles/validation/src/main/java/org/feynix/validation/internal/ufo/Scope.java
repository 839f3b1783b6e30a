package org.feynix.validation.internal.ufo;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;

/** Translates Python formulas into those of {@link Formulas}, in the names declared so far. */
public final class Scope {
  private static final Map<String, String> FUNCTIONS = new HashMap<>();

  /** Too small to change a value, or the side of a cut that a formula itself has chosen. */
  private static final Expr HAIR = new Real(1e-200);

  static {
    for (String name : List.of("Sin", "Cos", "Tan", "Sec", "Csc", "Cot", "Sinh", "Cosh", "Tanh")) {
      FUNCTIONS.put(name.toLowerCase(Locale.ROOT), name);
      FUNCTIONS.put("a" + name.toLowerCase(Locale.ROOT), "Arc" + name);
    }
    for (String name :
        List.of("Sqrt", "Exp", "Log", "Abs", "Re", "Im", "Min", "Max", "Arg", "Conjugate")) {
      FUNCTIONS.put(name.toLowerCase(Locale.ROOT), name);
    }
    FUNCTIONS.putAll(
        Map.of(
            "complexconjugate", "Conjugate",
            "real", "Re",
            "imag", "Im",
            "phase", "Arg",
            "pow", "Power",
            "float", "Plus",
            "cond", "cond"));
  }

  private final Map<String, Expr> names = new HashMap<>();
  private final Map<String, Declaration> library = new HashMap<>();

  Scope(Collection<Declaration> functions) {
    functions.forEach(function -> library.put(function.text("name"), function));
  }

  /** The symbol of a parameter, which cannot be mistaken for a constant such as E. */
  public static Symbol symbolOf(String parameter) {
    return symbol("ufo`" + parameter);
  }

  void declare(String parameter) {
    names.put(parameter, symbolOf(parameter));
  }

  /** A string is parsed first. */
  Expr formula(Expr value) {
    return translate(
        value instanceof Text text ? Python.parse(text.text()) : value, part -> Optional.empty());
  }

  /** {@code special} may give the meaning of a part. */
  Expr translate(Expr python, Function<Expr, Optional<Expr>> special) {
    Optional<Expr> given = special.apply(python);
    if (given.isPresent()) return given.get();
    if (python instanceof Rational || python instanceof Real) return python;
    if (python instanceof Symbol name) {
      Expr known = names.get(name.name());
      if (known != null) return known;
      if (name.isSymbol("pi")) return symbol("Pi");
      throw new FeynixException(
          name
              + " is not a parameter that is declared before"
              + Spelling.hint(name.name(), names.keySet()));
    }
    UnaryOperator<Expr> inner = part -> translate(part, special);
    return switch (python.headName()) {
      case "Plus", "Times", "Power", "Complex" -> ((Call) python).map(inner);
      case "If", "Or", "And", "Not", "Equal", "Less" ->
          condition(python.headName(), python.args().stream().map(inner).toList());
      case "Dot" ->
          isModule(python.arg(0)) && python.arg(1).name().matches("pi|e")
              ? symbol(python.arg(1).isSymbol("pi") ? "Pi" : "E")
              : apply(python.arg(1).name(), List.of(inner.apply(python.arg(0))));
      case "Apply" -> {
        Expr function = python.arg(0);
        boolean method = function.is("Dot") && !isModule(function.arg(0));
        Stream<Expr> arguments =
            Stream.concat(
                method ? Stream.of(function.arg(0)) : Stream.empty(),
                python.args().stream().skip(1));
        yield apply(Declaration.variableOf(function), arguments.map(inner).toList());
      }
      default -> throw new FeynixException("a formula is needed in place of " + python);
    };
  }

  /** Truth values are 1 and 0, and {@code cond} tests for 0. */
  private static Expr condition(String name, List<Expr> parts) {
    if (name.equals("If")) return call("cond", parts.get(0), parts.get(2), parts.get(1));
    Expr difference = plus(parts.get(0), negate(parts.get(parts.size() - 1)));
    Expr zeroIfFalse =
        switch (name) {
          case "Or" -> plus(parts.stream().<Expr>map(part -> call("Abs", part)).toList());
          case "And" -> times(parts);
          case "Less" -> call("Min", call("Re", difference), Rational.ZERO);
          default -> not(name.equals("Not") ? parts.get(0) : difference);
        };
    return call("cond", zeroIfFalse, Rational.ZERO, Rational.ONE);
  }

  private static Expr not(Expr truth) {
    return call("cond", truth, Rational.ONE, Rational.ZERO);
  }

  private static boolean isModule(Expr name) {
    return name.isSymbol("cmath") || name.isSymbol("math");
  }

  private Expr apply(String name, List<Expr> arguments) {
    Expr result =
        switch (name + arguments.size()) {
          case "complex1" -> arguments.get(0);
          case "complex2" -> call("Complex", arguments);
          case "log2" -> call("Log", arguments.get(1), arguments.get(0));
          case "log101" -> call("Log", integer(10), arguments.get(0));
          case "atan22" -> call("ArcTan", arguments.get(1), arguments.get(0));
          case "reglog1" -> call("cond", arguments.get(0), Rational.ZERO, call("Log", arguments));
          case "theta_function3" ->
              call("cond", arguments.get(0), arguments.get(2), arguments.get(1));
          case "asin1", "acos1", "atanh1" -> onPythonsSide(name, arguments.get(0), Exprs.I);
          case "atan1", "asinh1" -> onPythonsSide(name, arguments.get(0), Rational.ONE);
          case "asec1", "acsc1" ->
              apply(
                  name.equals("asec") ? "acos" : "asin",
                  List.of(Exprs.power(arguments.get(0), Rational.MINUS_ONE)));
          default -> call(FUNCTIONS.getOrDefault(name, ""), arguments);
        };
    if (name.equals("complex") && arguments.size() == 1) return result;
    return Formulas.isOperation(result) ? result : fromLibrary(name, arguments);
  }

  /**
   * On a cut, Python takes the side that the sign of a zero tells: the upper or right one for a
   * real or imaginary number. The cuts lie outside the unit circle, so only there is z moved.
   */
  private static Expr onPythonsSide(String function, Expr z, Expr side) {
    Expr outside = call("Max", Rational.ZERO, plus(call("Abs", z), Rational.MINUS_ONE));
    return call(FUNCTIONS.getOrDefault(function, ""), plus(z, times(HAIR, side, outside)));
  }

  /** A function is out of the library while it is written out, so that it cannot call itself. */
  private Expr fromLibrary(String name, List<Expr> arguments) {
    Declaration function = library.get(name);
    if (function == null || function.get("arguments").items().size() != arguments.size()) {
      throw new FeynixException(
          "there is no function " + name + " of " + arguments.size() + " arguments");
    }
    List<String> formal = function.get("arguments").items().stream().map(Expr::text).toList();
    library.remove(name);
    Expr body =
        function.within(
            () ->
                translate(
                    Python.parse(function.text("expression")),
                    part ->
                        part instanceof Symbol && formal.contains(part.name())
                            ? Optional.of(arguments.get(formal.indexOf(part.name())))
                            : Optional.empty()));
    library.put(name, function);
    return body;
  }
}
