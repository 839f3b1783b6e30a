package org.feynix.whizard.internal.sindarin;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.times;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.FormulaPrinter;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Real;
import org.feynix.api.formula.Lowering;
import org.feynix.whizard.internal.model.Parameters;

/**
 * Prints {@link #lowered} formulas in WHIZARD's language. Its parameters are real, so a complex
 * variable is two of them. Its real functions do not leave the real axis: where the present inputs
 * make one do so, the argument is made complex.
 */
final class Sindarin extends FormulaPrinter {
  private static final Set<String> REAL_VALUED = Set.of("Re", "Im", "Abs", "UnitStep");
  private static final Set<String> WITH_CUT = Set.of("Sqrt", "Log", "ArcSin", "ArcCos");

  private record Parts(String real, Optional<String> imaginary) {}

  private final Parameters parameters;
  private final Lowering lowering;
  private final Map<Expr, Parts> variables = new HashMap<>();
  private final Map<Expr, Boolean> complex = new HashMap<>();

  Sindarin(Parameters parameters) {
    this.parameters = parameters;
    this.lowering = parameters.lowering(this::has);
  }

  private boolean has(Expr call) {
    return switch (call.headName()) {
      case "UnitStep", "cond" -> true;
      case "Tan", "Sinh", "Cosh", "Tanh", "ArcSin", "ArcCos", "ArcTan" -> !isComplex(call);
      default -> false;
    };
  }

  /** The formula in Sindarin's functions. Its variables must be defined. */
  Expr lowered(Expr formula) {
    return lowering.apply(formula);
  }

  void define(Expr variable, String real, Optional<String> imaginary) {
    variables.put(variable, new Parts(real, imaginary));
  }

  /** The parameter that is the variable or its real part, if there is one. */
  Optional<String> name(Expr variable) {
    return Optional.ofNullable(variables.get(variable)).map(Parts::real);
  }

  String text(Expr formula) {
    // Every exponent is an integer, and must stay one for a negative base.
    return print(formula).replaceAll("(\\*\\*\\d+)\\.0", "$1");
  }

  /** Whether the printed formula has the type complex. */
  boolean isComplex(Expr formula) {
    if (!Formulas.isOperation(formula)) return parts(formula).imaginary().isPresent();
    Boolean known = complex.get(formula);
    if (known != null) return known;
    String name = formula.headName();
    List<Expr> arguments = formula.args();
    boolean result =
        !REAL_VALUED.contains(name)
            && (name.equals("Complex")
                || arguments.stream().skip(name.equals("cond") ? 1 : 0).anyMatch(this::isComplex)
                || (WITH_CUT.contains(name) && leavesTheAxis(formula)));
    complex.put(formula, result);
    return result;
  }

  private boolean leavesTheAxis(Expr formula) {
    return parameters.value(formula).im() != 0;
  }

  private Parts parts(Expr variable) {
    Parts parts = variables.get(variable);
    if (parts == null) {
      throw new FeynixException(variable + " has no value, but a mass or width needs it");
    }
    return parts;
  }

  @Override
  protected String atom(Expr expression) {
    if (expression.isSymbol("Pi")) return "pi";
    if (!Formulas.isOperation(expression)) {
      Parts parts = parts(expression);
      return parts
          .imaginary()
          .map(im -> "(" + parts.real() + " + I*" + im + ")")
          .orElse(parts.real());
    }
    Expr z = expression.arg(0);
    return switch (expression.headName()) {
      case "Re" -> realPart(z);
      case "Im" -> isComplex(z) ? realPart(negate(times(Exprs.I, z))) : "(0.0*" + realPart(z) + ")";
      case "Abs" -> "abs(" + print(z) + ")";
      case "Conjugate" ->
          isComplex(z) ? "(2.0*" + realPart(z) + " - (" + print(z) + "))" : realPart(z);
      // A condition that begins with a bracket would be read as a logical one.
      case "UnitStep" -> "(if 0.0 > " + realPart(z) + " then 0.0 else 1.0 endif)";
      case "cond" -> {
        boolean promote = isComplex(expression);
        yield "(if abs("
            + print(z)
            + ") > 0.0 then "
            + argument(expression.arg(2), promote)
            + " else "
            + argument(expression.arg(1), promote)
            + " endif)";
      }
      default ->
          expression.headName().replace("Arc", "a").toLowerCase(Locale.ROOT)
              + "("
              + argument(z, isComplex(expression))
              + ")";
    };
  }

  /** Adding a zero also turns a negative zero into a positive one, on the upper side of the cut. */
  private String argument(Expr formula, boolean promote) {
    return promote ? "(" + print(formula) + ") + 0.0*I" : print(formula);
  }

  private String realPart(Expr formula) {
    return (isComplex(formula) ? "real(" : "(") + print(formula) + ")";
  }

  /** All numbers are written as real ones, since Sindarin rounds the quotient of two integers. */
  @Override
  protected String number(Expr number) {
    return number instanceof Real real ? Double.toString(real.value()) : number + ".0";
  }

  @Override
  protected String imaginaryUnit() {
    return "I";
  }

  @Override
  protected String squareRoot(String argument) {
    return "sqrt(" + argument + ")";
  }

  @Override
  protected String powerOperator() {
    return "**";
  }
}
