package org.feynix.sherpa.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.feynix.api.FeynixException;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;

/**
 * Rewrites the model's formulas in the functions of Sherpa's interpreter. That one has real and
 * complex types, and most functions take only one of them or mean something else for each.
 */
final class Translation {
  /**
   * The interpreter recurses for each operator and each bracket, and gives up at 1000 and 100. An
   * operand may have this weight, so a formula has little more than twice as much.
   */
  private static final int HEAVIEST_OPERAND = 350;

  private static final int BRACKET_WEIGHT = 10;

  /** Sherpa hands values on with 12 digits, so the sign of a smaller difference is not certain. */
  private static final double MARGIN = 1e-8;

  private static final Expr MINUS_I = negate(Exprs.I);
  private static final Map<String, String> RECIPROCALS =
      Map.of(
          "Csc", "Sin", "Sec", "Cos", "Cot", "Tan", "Csch", "Sinh", "Sech", "Cosh", "Coth", "Tanh");

  private final ExportRequest request;
  private final Model model;
  private final Definitions definitions;
  private final Formulas rounded;

  Translation(ExportRequest request, Definitions definitions) {
    this.request = request;
    this.model = request.model();
    this.definitions = definitions;
    this.rounded = new Formulas(model::value, MARGIN);
  }

  void defineInternalParameters() {
    for (Variable variable : model.variables().values()) {
      if (variable.isInput()) continue;
      if (!model.value(variable.symbol()).isFinite()) {
        warn(variable.symbol(), variable.symbol() + " is not finite at these inputs");
      }
      definitions.define(variable, of(variable.value()), isPositive(variable.value()));
    }
  }

  String word(Expr formula) {
    return Notation.word(of(formula));
  }

  private Expr of(Expr formula) {
    if (!Formulas.isOperation(formula)) return definitions.reference(formula);
    if (formula.isSymbol("Pi")) return symbol("M_PI");
    if (formula.isSymbol("E")) return symbol("M_E");
    if (formula.isSymbol("Degree")) return times(Rational.of(1, 180), symbol("M_PI"));
    if (formula.args().isEmpty()) return formula;
    String head = formula.headName();
    Expr x = formula.arg(0);
    Expr y = formula.arg(formula.args().size() - 1);
    boolean unary = formula.args().size() == 1;
    return switch (head) {
      case "Plus" -> chain(formula.args(), Exprs::plus);
      case "Times" -> chain(formula.args(), Exprs::times);
      case "Complex" -> plus(operand(x), times(operand(y), Exprs.I));
      case "Power" -> raised(x, y);
      case "Sqrt" -> raised(x, Rational.HALF);
      case "Sin", "Cos", "Tan", "Sinh", "Cosh", "Tanh", "Exp", "Abs" ->
          call(head.toLowerCase(Locale.ROOT), operand(x));
      case "Log" -> unary ? call("log", onCut(x)) : of(times(log(y), inverse(log(x))));
      case "Conjugate" -> ifComplex("Conj", operand(x), UnaryOperator.identity());
      case "Re" -> realPart(x);
      case "Im" -> ifComplex("Imag", operand(x), real -> Rational.ZERO);
      case "Arg" -> call("Imag", call("log", complexified(x)));
      case "Min", "Max" ->
          formula.args().stream()
              .map(this::realPart)
              .reduce((a, b) -> call(head.toLowerCase(Locale.ROOT), real(light(a)), b))
              .orElseThrow();
      // Sherpa's sgn(0) is 1.
      case "UnitStep", "HeavisideTheta" ->
          times(Rational.HALF, plus(Rational.ONE, call("sgn", realPart(x))));
      case "Sign" ->
          of(
              isReal(x)
                  ? minus(call("UnitStep", x), call("UnitStep", negate(x)))
                  : call("cond", x, Rational.ZERO, times(x, inverse(call("Abs", x)))));
      case "cond" -> of(choice(formula));
      case "ArcTan" -> unary ? arcTangent(x) : of(angle(x, y));
      case "ArcSin", "ArcCos" ->
          isReal(x) && model.value(x).abs() < 1 - MARGIN
              ? call(head.equals("ArcSin") ? "asin" : "acos", realPart(x))
              : of(spelledOut(head, x));
      default -> of(spelledOut(head, x));
    };
  }

  /** The other functions of one argument, in terms of logarithms and reciprocals. */
  private Expr spelledOut(String head, Expr z) {
    Expr one = Rational.ONE;
    Expr square = power(z, integer(2));
    return switch (head) {
      case "ArcSin" -> times(MINUS_I, log(plus(times(Exprs.I, z), root(minus(one, square)))));
      case "ArcCos" -> minus(times(Rational.HALF, symbol("Pi")), call("ArcSin", z));
      case "ArcSinh" ->
          model.value(z).re() < 0
              ? negate(call("ArcSinh", negate(z)))
              : log(plus(z, root(plus(square, one))));
      case "ArcCosh" -> log(plus(z, times(root(plus(z, one)), root(minus(z, one)))));
      case "ArcTanh" -> times(Rational.HALF, minus(log(plus(one, z)), log(minus(one, z))));
      default -> {
        String partner = RECIPROCALS.get(head.replace("Arc", ""));
        if (partner == null) throw new FeynixException("Sherpa has no function " + head);
        yield head.startsWith("Arc")
            ? call("Arc" + partner, inverse(z))
            : inverse(call(partner, z));
      }
    };
  }

  private Expr arcTangent(Expr z) {
    return isReal(z)
        ? call("atan", realPart(z))
        : of(times(MINUS_I, call("ArcTanh", times(Exprs.I, z))));
  }

  private static Expr angle(Expr x, Expr y) {
    return call("Arg", plus(call("Re", x), times(Exprs.I, call("Re", y))));
  }

  /** Sherpa can weigh two values with 0 and 1, but it cannot leave one of them unevaluated. */
  private Expr choice(Expr cond) {
    if (model.value(cond.arg(1)).isFinite() && model.value(cond.arg(2)).isFinite()) {
      Expr isZero = call("UnitStep", negate(call("Abs", cond.arg(0))));
      return plus(times(isZero, cond.arg(1)), times(minus(Rational.ONE, isZero), cond.arg(2)));
    }
    Expr taken = cond.arg(model.value(cond.arg(0)).abs() == 0 ? 1 : 2);
    warn(cond, "Sherpa has no " + cond + "; it is written as " + taken + ", as at these inputs");
    return taken;
  }

  private Expr raised(Expr base, Expr exponent) {
    if (base.isSymbol("E")) return call("exp", operand(exponent));
    if (exponent instanceof Rational number && number.signum() < 0) {
      return inverse(operand(power(base, number.negate())));
    }
    if (exponent.equals(Rational.HALF)) return call("sqrt", onCut(base));
    return call(
        "pow", exponent.intValue().isPresent() ? operand(base) : onCut(base), operand(exponent));
  }

  /** The argument of a root or logarithm, which must be complex unless it is positive. */
  private Expr onCut(Expr z) {
    return isReal(z) && isPositive(z) ? realPart(z) : complexified(z);
  }

  /** A real value first loses the rounding errors that could put it below the cut. */
  private Expr complexified(Expr z) {
    return plus(isReal(z) ? realPart(z) : operand(z), Definitions.COMPLEX_ZERO);
  }

  private Expr realPart(Expr z) {
    return real(operand(z));
  }

  private Expr real(Expr translated) {
    return ifComplex("Real", translated, UnaryOperator.identity());
  }

  private Expr ifComplex(String function, Expr translated, UnaryOperator<Expr> otherwise) {
    return definitions.isComplex(translated)
        ? call(function, translated)
        : otherwise.apply(translated);
  }

  private boolean isPositive(Expr formula) {
    return rounded.evaluate(formula).re() > MARGIN;
  }

  /** Whether the value is real now, and not merely because a phase happens to be zero. */
  private boolean isReal(Expr formula) {
    return !hasComplexPart(formula) && model.value(formula).im() == 0;
  }

  private boolean hasComplexPart(Expr formula) {
    Variable variable = model.variables().get(formula);
    if (variable != null) return variable.complex();
    return formula.is("Complex")
        || (!Set.of("Re", "Im", "Abs", "Arg").contains(formula.headName())
            && formula.args().stream().anyMatch(this::hasComplexPart));
  }

  /** A sum or product, of which each run that gets too heavy is given a name. */
  private Expr chain(List<Expr> formulas, Function<List<Expr>, Expr> join) {
    List<Expr> run = new ArrayList<>();
    int weight = 0;
    for (Expr formula : formulas) {
      if (weight > HEAVIEST_OPERAND) {
        run = new ArrayList<>(List.of(definitions.part(join.apply(run))));
        weight = 0;
      }
      Expr operand = operand(formula);
      run.add(operand);
      weight += weight(operand) + (operand.is("Plus") ? BRACKET_WEIGHT : 1);
    }
    return join.apply(run);
  }

  private Expr operand(Expr formula) {
    return light(of(formula));
  }

  private Expr light(Expr translated) {
    return weight(translated) > HEAVIEST_OPERAND ? definitions.part(translated) : translated;
  }

  private static int weight(Expr translated) {
    return Notation.word(translated)
        .chars()
        .map(c -> c == '(' ? BRACKET_WEIGHT : "+-*/".indexOf(c) >= 0 ? 1 : 0)
        .sum();
  }

  private void warn(Expr culprit, String message) {
    request.reporter().warn(request.session().locate(culprit, culprit).orElse(null), message);
  }

  private static Expr minus(Expr a, Expr b) {
    return plus(a, negate(b));
  }

  private static Expr inverse(Expr z) {
    return power(z, Rational.MINUS_ONE);
  }

  private static Expr root(Expr z) {
    return power(z, Rational.HALF);
  }

  private static Expr log(Expr z) {
    return call("Log", z);
  }
}
