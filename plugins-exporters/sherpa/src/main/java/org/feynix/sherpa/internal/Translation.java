package org.feynix.sherpa.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.formula.Lowering;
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

  private final ExportRequest request;
  private final Lowering lowering;
  private final Model model;
  private final ParameterDefinitions definitions;
  private final Formulas rounded;

  Translation(ExportRequest request, ParameterDefinitions definitions) {
    this.request = request;
    this.model = request.model();
    this.definitions = definitions;
    this.lowering = new Lowering(model, this::has);
    this.rounded = new Formulas(model::value, MARGIN);
  }

  void defineInternalParameters() {
    for (Variable variable : model.variables().values()) {
      if (variable.isInput()) continue;
      if (!model.value(variable.symbol()).isFinite()) {
        warn(variable.symbol(), variable.symbol() + " is not finite at these inputs");
      }
      if (variable.value().contains(this::isRealOnlyNow)) {
        warn(
            variable.symbol(),
            variable.symbol()
                + " is written with Sherpa's real functions; export again for inputs that take it"
                + " beyond a cut");
      }
      definitions.define(
          variable, of(lowering.apply(variable.value())), isPositive(variable.value()));
    }
  }

  /** A model that takes the real or imaginary part of a function expects it to leave the axis. */
  private boolean isRealOnlyNow(Expr part) {
    return (part.is("Re") || part.is("Im")) && Lowering.hasCut(part) && isReal(part.arg(0));
  }

  String word(Expr formula) {
    return SherpaFormulas.word(of(lowering.apply(formula)));
  }

  private boolean has(Expr call) {
    Expr x = call.arg(0);
    return switch (call.headName()) {
      case "Tan", "Sinh", "Cosh", "Tanh", "UnitStep" -> true;
      case "ArcTan", "Min", "Max" -> call.args().stream().allMatch(this::isReal);
      case "ArcSin", "ArcCos" -> isReal(x) && model.value(x).abs() < 1 - MARGIN;
      // The power of a complex number is taken by its logarithm.
      case "Power" -> call.arg(1) instanceof Rational || model.value(x).abs() != 0;
      default -> false;
    };
  }

  private Expr of(Expr formula) {
    if (!Formulas.isOperation(formula)) return definitions.reference(formula);
    if (formula.isSymbol("Pi")) return symbol("M_PI");
    if (formula.args().isEmpty()) return formula;
    String head = formula.headName();
    String name = head.replace("Arc", "a").toLowerCase(Locale.ROOT);
    Expr x = formula.arg(0);
    Expr y = formula.arg(formula.args().size() - 1);
    return switch (head) {
      case "Plus" -> chain(formula.args(), Exprs::plus);
      case "Times" -> chain(formula.args(), Exprs::times);
      case "Complex" -> plus(operand(x), times(operand(y), Exprs.I));
      case "Power" -> raised(x, y);
      case "Sqrt", "Log" -> call(name, onCut(x));
      case "Conjugate" -> ifComplex("Conj", operand(x), UnaryOperator.identity());
      case "Re" -> realPart(x);
      case "Im" -> ifComplex("Imag", operand(x), real -> Rational.ZERO);
      case "Min", "Max" ->
          formula.args().stream()
              .map(this::realPart)
              .reduce((a, b) -> call(name, real(light(a)), b))
              .orElseThrow();
      // Sherpa's sgn(0) is 1.
      case "UnitStep" -> times(Rational.HALF, plus(Rational.ONE, call("sgn", realPart(x))));
      case "ArcSin", "ArcCos", "ArcTan" -> call(name, realPart(x));
      default -> call(name, operand(x));
    };
  }

  private Expr raised(Expr base, Expr exponent) {
    if (exponent instanceof Rational number && number.signum() < 0) {
      return power(operand(power(base, number.negate())), Rational.MINUS_ONE);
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
    return plus(isReal(z) ? realPart(z) : operand(z), ParameterDefinitions.COMPLEX_ZERO);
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

  private boolean isReal(Expr formula) {
    return lowering.isReal(formula);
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
    return SherpaFormulas.word(translated)
        .chars()
        .map(c -> c == '(' ? BRACKET_WEIGHT : "+-*/".indexOf(c) >= 0 ? 1 : 0)
        .sum();
  }

  private void warn(Expr culprit, String message) {
    request.reporter().warn(request.session().locate(culprit, culprit).orElse(null), message);
  }
}
