package org.feynix.calchep.internal;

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
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Scalar;

/**
 * The model's variables and formulas in real arithmetic, which is all that constraints have.
 *
 * <p>A function of a real argument stays as it is if its value is real at the present inputs. Where
 * other inputs leave its domain, the program refuses to evaluate the constraint.
 */
final class RealFormulas {
  private static final Set<String> EVERYWHERE_REAL =
      Set.of("Sin", "Cos", "Tan", "Sinh", "Cosh", "Tanh", "Exp", "ArcTan", "ArcSinh");
  private static final Map<String, String> RECIPROCALS =
      Map.of(
          "Csc", "Sin", "Sec", "Cos", "Cot", "Tan", "Csch", "Sinh", "Sech", "Cosh", "Coth", "Tanh");
  private static final Expr MINUS_I = call("Complex", Rational.ZERO, Rational.MINUS_ONE);

  private final Model model;
  private final Variables variables;
  private final Constraints constraints;
  private final Map<Expr, Parts> known = new HashMap<>();

  /** Writes the constraints for the model's variables. */
  RealFormulas(Model model, Settings settings, Variables variables, Constraints constraints) {
    this.model = model;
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
      }
    }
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

  Parts of(Expr formula) {
    if (formula instanceof Rational || formula instanceof Real) return Parts.real(formula);
    Parts parts = known.get(formula);
    if (parts == null) {
      parts = Formulas.isOperation(formula) ? operation(formula) : width(formula);
      known.put(formula, parts);
    }
    return parts;
  }

  /** The coupling without conjugation of what is declared complex, but is real for all inputs. */
  Scalar simplified(Scalar coupling) {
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
    if (formula.isSymbol("E")) return Parts.real(call("exp", Rational.ONE));
    if (formula.isSymbol("Degree")) return of(symbol("Pi")).scaled(Rational.of(1, 180));
    if (formula.isSymbol("Pi")) {
      return Parts.real(constraints.variable(call("acos", Rational.MINUS_ONE), () -> "Pi"));
    }
    List<Expr> args = formula.args();
    Expr x = args.get(0);
    Expr y = args.get(args.size() - 1);
    return switch (formula.headName()) {
      case "Plus" -> sum(args.stream().map(this::of).toList());
      case "Times" -> product(args.stream().map(this::of).toList());
      case "Complex" ->
          sum(List.of(of(x), of(y).multiplied(new Parts(Rational.ZERO, Rational.ONE))));
      case "Power" -> x.isSymbol("E") ? of(call("Exp", y)) : raised(x, y);
      case "Sqrt" -> raised(x, Rational.HALF);
      case "Conjugate" -> of(x).conjugate();
      case "Re" -> Parts.real(of(x).re());
      case "Im" -> Parts.real(of(x).im());
      case "Abs" -> Parts.real(modulus(of(x)));
      case "Arg" -> Parts.real(phase(of(x)));
      case "Sign" -> of(times(x, inverse(call("cond", x, Rational.ONE, call("Abs", x)))));
      case "UnitStep", "HeavisideTheta" ->
          ifPositive(of(Exprs.negate(x)).re(), Parts.real(new Real(0)), Parts.real(new Real(1)));
      case "cond" -> ifPositive(modulus(of(x)), of(y), of(args.get(1)));
      case "Min", "Max" -> extremum(args, formula.is("Max"));
      case "ArcTan" ->
          args.size() == 1
              ? function("ArcTan", x)
              : Parts.real(phase(new Parts(of(x).re(), of(y).re())));
      case "Log" ->
          args.size() == 1
              ? function("Log", x)
              : of(times(call("Log", y), inverse(call("Log", x))));
      default -> function(formula.headName(), x);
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

  private Parts raised(Expr base, Expr exponent) {
    Parts z = of(base);
    Parts w = of(exponent);
    if (!w.isReal()) return of(call("Exp", times(exponent, call("Log", base))));
    OptionalInt whole = exponent.intValue();
    if (whole.isPresent()) return raised(z, whole.getAsInt());
    if (z.isReal() && isRealNow(power(base, exponent))) return Parts.real(power(z.re(), w.re()));
    Parts named = named(z);
    return polar(power(modulus(named), w.re()), Parts.product(w.re(), phase(named)));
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

  private boolean isRealNow(Expr formula) {
    return Formulas.leaves(formula).stream().allMatch(model.variables()::containsKey)
        && !(Math.abs(model.value(formula).im()) > 0);
  }

  private Parts polar(Expr modulus, Expr phase) {
    Expr angle = named(phase);
    return new Parts(call("cos", angle), call("sin", angle)).scaled(named(modulus));
  }

  private static Expr modulus(Parts z) {
    return z.isReal() ? call("fabs", z.re()) : power(z.squaredModulus(), Rational.HALF);
  }

  /** Adding zero turns −0 into 0, which keeps a negative number on the upper side of the cut. */
  private static Expr phase(Parts z) {
    return call("atan2", z.isReal() ? z.im() : call("Plus", Rational.ZERO, z.im()), z.re());
  }

  private Parts ifPositive(Expr test, Parts then, Parts otherwise) {
    // The factor keeps C from taking the result for an integer.
    BinaryOperator<Expr> choice =
        (a, b) -> a.equals(b) ? a : Parts.product(new Real(1), call("if", named(test), a, b));
    return new Parts(
        choice.apply(then.re(), otherwise.re()), choice.apply(then.im(), otherwise.im()));
  }

  private Parts extremum(List<Expr> arguments, boolean largest) {
    return arguments.stream()
        .map(argument -> named(of(argument)))
        .reduce(
            (a, b) ->
                named(
                    ifPositive(
                        plus(a.re(), Exprs.negate(b.re())), largest ? a : b, largest ? b : a)))
        .orElseThrow();
  }

  private Parts function(String name, Expr x) {
    if (RECIPROCALS.containsKey(name)) return of(inverse(call(RECIPROCALS.get(name), x)));
    if (name.startsWith("Arc") && RECIPROCALS.containsKey(name.substring(3))) {
      return of(call("Arc" + RECIPROCALS.get(name.substring(3)), inverse(x)));
    }
    Parts z = of(x);
    if (z.isReal() && (EVERYWHERE_REAL.contains(name) || isRealNow(call(name, x)))) {
      return Parts.real(call(name.replace("Arc", "a").toLowerCase(Locale.ROOT), z.re()));
    }
    return switch (name) {
      case "Exp" -> polar(z.isImaginary() ? Rational.ONE : call("exp", z.re()), z.im());
      case "Log" -> new Parts(call("log", modulus(named(z))), phase(named(z)));
      default -> of(byExponentials(name, x));
    };
  }

  /** A function in terms of Exp, Log and roots, on the branch that {@link Formulas} takes. */
  private static Expr byExponentials(String name, Expr x) {
    Expr ix = times(Exprs.I, x);
    Expr minusX = Exprs.negate(x);
    return switch (name) {
      case "Sinh" -> times(Rational.HALF, plus(call("Exp", x), Exprs.negate(call("Exp", minusX))));
      case "Cosh" -> times(Rational.HALF, plus(call("Exp", x), call("Exp", minusX)));
      case "Tanh" -> times(call("Sinh", x), inverse(call("Cosh", x)));
      case "Sin" -> times(MINUS_I, call("Sinh", ix));
      case "Cos" -> call("Cosh", ix);
      case "Tan" -> times(MINUS_I, call("Tanh", ix));
      case "ArcSin" -> times(MINUS_I, call("Log", plus(ix, root(1, times(minusX, x)))));
      case "ArcCos" -> plus(times(Rational.HALF, symbol("Pi")), Exprs.negate(call("ArcSin", x)));
      case "ArcTan" -> times(MINUS_I, call("ArcTanh", ix));
      case "ArcSinh" -> call("Log", plus(x, root(1, times(x, x))));
      case "ArcCosh" -> call("Log", plus(x, times(root(1, x), root(-1, x))));
      case "ArcTanh" -> plus(call("Log", root(1, x)), Exprs.negate(call("Log", root(1, minusX))));
      default -> throw new FeynixException("a constraint cannot express the function " + name);
    };
  }

  private static Expr root(int offset, Expr x) {
    return call("Sqrt", plus(integer(offset), x));
  }

  private static Expr inverse(Expr value) {
    return power(value, Rational.MINUS_ONE);
  }
}
