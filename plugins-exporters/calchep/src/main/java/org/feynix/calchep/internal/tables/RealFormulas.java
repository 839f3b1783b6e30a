package org.feynix.calchep.internal.tables;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.feynix.api.FeynixException;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.formula.Lowering;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Scalar;

/**
 * The model's variables and formulas in real arithmetic, which is all that constraints have.
 *
 * <p>A function of a real argument stays as it is if its value is real at the present inputs. Where
 * other inputs leave its domain, the program refuses to evaluate the constraint.
 */
public final class RealFormulas {
  private final Model model;
  private final Lowering lowering;
  private final Variables variables;
  private final Constraints constraints;
  private final Map<Expr, Parts> known = new HashMap<>();

  /** Writes the constraints for the model's variables. */
  public RealFormulas(
      ExportRequest request, Settings settings, Variables variables, Constraints constraints) {
    this.model = request.model();
    this.lowering = new Lowering(model, this::has);
    this.variables = variables;
    this.constraints = constraints;
    Optional<LesHouchesInputs> card =
        settings.lesHouches()
            ? Optional.of(new LesHouchesInputs(settings, variables, constraints))
            : Optional.empty();
    for (Variable variable : model.variables().values()) {
      if (variables.isComputedWidth(variable)) continue;
      if (variable.isInput()) {
        card.ifPresent(inputs -> inputs.define(variable));
        known.put(variable.symbol(), Parts.real(symbol(variables.name(variable))));
      } else {
        known.put(variable.symbol(), define(variable));
        caveat(variable)
            .ifPresent(
                text ->
                    request
                        .reporter()
                        .warn(
                            request
                                .session()
                                .locate(variable.symbol(), variable.symbol())
                                .orElse(null),
                            variable.symbol() + text.formatted(settings.program())));
      }
    }
  }

  private Optional<String> caveat(Variable variable) {
    if (!model.value(variable.symbol()).isFinite()) {
      return Optional.of(" is not finite at these inputs, and %s will stop at it");
    }
    return variable.value().contains(this::isRealOnlyNow)
        ? Optional.of(
            " is written with %s's real functions; export again for inputs that take it beyond a"
                + " cut")
        : Optional.empty();
  }

  /** A model that takes the real or imaginary part of a function expects it to leave the axis. */
  private boolean isRealOnlyNow(Expr part) {
    return (part.is("Re") || part.is("Im"))
        && Lowering.hasCut(part)
        && lowering.isReal(part.arg(0));
  }

  private Parts define(Variable variable) {
    Parts value = of(variable.value());
    String name = variables.name(variable);
    String comment = variables.comment(variable);
    if (value.isReal()) return Parts.real(constraints.define(name, value.re(), comment));
    return new Parts(
        value.isImaginary()
            ? Rational.ZERO
            : constraints.define(variables.fresh("Re" + name), value.re(), comment),
        constraints.define(variables.fresh("Im" + name), value.im(), comment));
  }

  public Parts of(Expr formula) {
    return parts(lowering.apply(formula));
  }

  private boolean has(Expr call) {
    return switch (call.headName()) {
      case "cond", "UnitStep", "Arg" -> true;
      case "Sign", "Min", "Max" -> false;
      default -> staysReal(call);
    };
  }

  private boolean staysReal(Expr call) {
    return call.args().stream().allMatch(argument -> parts(argument).isReal())
        && Formulas.leaves(call).stream().allMatch(model.variables()::containsKey)
        && !(Math.abs(model.value(call).im()) > 0);
  }

  private Parts parts(Expr formula) {
    if (formula instanceof Rational || formula instanceof Real) return Parts.real(formula);
    Parts parts = known.get(formula);
    if (parts == null) {
      parts = Formulas.isOperation(formula) ? operation(formula) : width(formula);
      known.put(formula, parts);
    }
    return parts;
  }

  /** The coupling without conjugation of what is declared complex, but is real for all inputs. */
  public Scalar simplified(Scalar coupling) {
    Scalar simple = coupling;
    for (Expr atom : coupling.atoms()) {
      if (!atom.is("Conjugate", 1) || !of(atom.arg(0)).isReal()) continue;
      Scalar real = Scalar.atom(atom.arg(0), true);
      simple =
          Scalar.sum(
              simple.byPowersOf(atom).entrySet().stream()
                  .map(part -> part.getValue().times(real.pow(part.getKey())))
                  .toList());
    }
    return simple;
  }

  /** A width that a coupling contains keeps the model's value, beside the computed one. */
  private Parts width(Expr symbol) {
    Variable variable = model.variables().get(symbol);
    if (variable == null) throw new FeynixException("a constraint cannot express " + symbol);
    return of(variable.value());
  }

  /** The parts as variables or numbers, for a formula that repeats them. */
  private Parts named(Parts parts) {
    return new Parts(named(parts.re()), named(parts.im()));
  }

  private Expr named(Expr formula) {
    boolean negated = formula.is("Times", 2) && formula.arg(0).equals(Rational.MINUS_ONE);
    if (negated) return Exprs.negate(named(formula.arg(1)));
    return formula instanceof Call ? constraints.variable(formula) : formula;
  }

  private Parts operation(Expr formula) {
    if (formula.isSymbol("Pi")) {
      return Parts.real(constraints.variable(call("acos", Rational.MINUS_ONE), () -> "Pi"));
    }
    List<Expr> args = formula.args();
    if (formula.is("Plus")) return sum(args.stream().map(this::parts).toList());
    if (formula.is("Times")) return product(args.stream().map(this::parts).toList());
    Parts z = parts(args.get(0));
    Expr last = args.get(args.size() - 1);
    return switch (formula.headName()) {
      case "Complex" -> new Parts(z.re(), last);
      case "Power" ->
          last.intValue().isPresent()
              ? raised(z, last.intValue().getAsInt())
              : Parts.real(power(z.re(), parts(last).re()));
      case "Sqrt" -> root(named(z));
      case "Conjugate" -> z.conjugate();
      case "Re" -> Parts.real(z.re());
      case "Im" -> Parts.real(z.im());
      case "Abs" -> Parts.real(modulus(z));
      case "Arg" -> Parts.real(phase(z));
      case "UnitStep" -> ifNegative(z.re(), Parts.real(new Real(0)), Parts.real(new Real(1)));
      case "cond" -> ifPositive(modulus(z), parts(last), parts(args.get(1)));
      default ->
          staysReal(formula)
              ? Parts.real(
                  call(formula.headName().replace("Arc", "a").toLowerCase(Locale.ROOT), z.re()))
              : function(formula.headName(), named(z));
    };
  }

  private static Parts sum(List<Parts> terms) {
    return new Parts(
        plus(terms.stream().map(Parts::re).toList()), plus(terms.stream().map(Parts::im).toList()));
  }

  private Parts product(List<Parts> factors) {
    Parts simple = Parts.real(Rational.ONE);
    List<Parts> complex = new ArrayList<>();
    for (Parts factor : factors) {
      if (factor.isReal() || factor.isImaginary()) {
        simple = simple.multiplied(factor);
      } else {
        complex.add(factor);
      }
    }
    return complex.stream()
        .reduce((a, b) -> named(a).multiplied(named(b)))
        .map(simple::multiplied)
        .orElse(simple);
  }

  /** Not by the phase, whose cosine would give the root of a negative number a real part. */
  private Parts root(Parts z) {
    Expr half = Parts.product(Rational.HALF, plus(modulus(z), call("fabs", z.re())));
    Expr large = named(power(half, Rational.HALF));
    Parts nothing = Parts.real(Rational.ZERO);
    Expr quotient = Parts.product(Rational.HALF, z.im(), inverse(large));
    Expr small = named(ifPositive(large, Parts.real(quotient), nothing).re());
    Parts upper = new Parts(small, large);
    Parts left = z.isReal() ? upper : ifNegative(z.im(), upper.scaled(Rational.MINUS_ONE), upper);
    return ifNegative(z.re(), left, new Parts(large, small));
  }

  private Parts raised(Parts z, int exponent) {
    if (z.isReal()) {
      return Parts.real(
          z.re() instanceof Rational number && number.signum() != 0
              ? number.pow(exponent)
              : power(z.re(), integer(exponent)));
    }
    Parts named = named(z);
    if (exponent < 0) {
      Expr norm = constraints.variable(named.squaredModulus());
      return raised(named.conjugate().scaled(inverse(norm)), -exponent);
    }
    if (exponent < 2) return exponent == 0 ? Parts.real(Rational.ONE) : named;
    return product(List.of(raised(named, exponent / 2), raised(named, exponent - exponent / 2)));
  }

  private static Expr modulus(Parts z) {
    return z.isReal() ? call("fabs", z.re()) : power(z.squaredModulus(), Rational.HALF);
  }

  /** Adding zero turns −0 into 0, which keeps a negative number on the upper side of the cut. */
  private static Expr phase(Parts z) {
    return call(
        "atan2",
        z.isReal() ? z.im() : call("Plus", Rational.ZERO, z.im()),
        call("Plus", Rational.ZERO, z.re()));
  }

  private Parts ifNegative(Expr test, Parts then, Parts otherwise) {
    return ifPositive(Parts.product(Rational.MINUS_ONE, test), then, otherwise);
  }

  private Parts ifPositive(Expr test, Parts then, Parts otherwise) {
    // The factor keeps C from taking the result for an integer.
    BinaryOperator<Expr> choice =
        (a, b) -> a.equals(b) ? a : Parts.product(new Real(1), call("if", named(test), a, b));
    return new Parts(
        choice.apply(then.re(), otherwise.re()), choice.apply(then.im(), otherwise.im()));
  }

  private Parts function(String name, Parts z) {
    Expr x = z.re();
    Expr y = z.im();
    return switch (name) {
      case "Exp" ->
          new Parts(call("cos", y), call("sin", y))
              .scaled(z.isImaginary() ? Rational.ONE : named(call("exp", x)));
      case "Log" -> new Parts(call("log", modulus(z)), phase(z));
      case "Sin" ->
          new Parts(times(call("sin", x), call("cosh", y)), times(call("cos", x), call("sinh", y)));
      case "Cos" ->
          new Parts(
              times(call("cos", x), call("cosh", y)),
              times(Rational.MINUS_ONE, call("sin", x), call("sinh", y)));
      default -> throw new FeynixException("a constraint cannot express the function " + name);
    };
  }

  private static Expr inverse(Expr value) {
    return power(value, Rational.MINUS_ONE);
  }
}
