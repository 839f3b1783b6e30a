package org.feynix.ufo.internal.python;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.times;

import java.util.Set;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.formula.Lowering;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;

/**
 * Gives a formula one value in Python and in the Fortran and C++ that readers make of it.
 *
 * <p>There a function of a real argument has only real values, and everywhere the sign of a zero
 * chooses the side of a cut. So an argument that may reach a cut is made complex, with a zero of
 * the right sign. An ordinary formula stays as it is written.
 */
final class Portable {
  /** A sum that has a name. */
  static final String NAMED = "Named$";

  /** 0 i, which no builder may simplify. */
  static final Expr COMPLEX_ZERO = Exprs.symbol("Zero$");

  /** A model that takes these of a function expects it to leave the real axis. */
  private static final Set<String> OF_COMPLEX =
      Set.of("Conjugate", "Re", "Im", "Abs", "Arg", "Sign");

  private static final Set<Expr> ROOTS = Set.of(Rational.HALF, Rational.HALF.negate());
  private static final Expr BELOW = call("Complex", Rational.ZERO, new Real(-1e-150));

  /** What is taken for granted about the inputs. */
  enum Inputs {
    /** What is real at the present ones stays real. */
    NEARBY,
    /** Nothing, except that the root of a sum that is positive now stays real. */
    COMPLEX,
    /** Nothing. */
    ANY
  }

  private final Model model;
  private final Lowering nearby;
  private final Lowering anywhere;
  private final Lowering inLoops;

  Portable(Model model) {
    this.model = model;
    nearby = new Lowering(model, call -> allHave(call, Inputs.NEARBY));
    anywhere = new Lowering(model, call -> allHave(call, Inputs.ANY));
    inLoops = new Lowering(model, Portable::madGraphHas);
  }

  /** The formula in the functions that all readers have. */
  Expr of(Expr formula, Inputs inputs) {
    Inputs taken = expectsComplex(formula) ? Inputs.ANY : inputs;
    return typed((taken == Inputs.NEARBY ? nearby : anywhere).apply(formula), taken);
  }

  /**
   * A formula of counterterms, which is for MadGraph alone. It keeps its conditions, and takes
   * nothing for granted about types, since the complex-mass scheme changes them.
   */
  Expr ofLoops(Expr formula) {
    return sided(inLoops.apply(formula));
  }

  private static boolean madGraphHas(Expr call) {
    return call.is("cond")
        || call.is("UnitStep")
        || (call.is("Power") && times(integer(2), call.arg(1)).intValue().isEmpty());
  }

  private static Expr sided(Expr formula) {
    if (!(formula instanceof Call given) || !Formulas.isOperation(formula)) return formula;
    Call call = given.map(Portable::sided);
    Expr z = call.arg(0);
    boolean cut =
        call.is("Sqrt") || call.is("Log") || (call.is("Power") && call.arg(1).intValue().isEmpty());
    boolean positive = z.is("Abs") || (z instanceof Rational number && number.signum() > 0);
    return call.is("Im") || (cut && !positive) ? call.with(0, above(z)) : call;
  }

  private static boolean expectsComplex(Expr formula) {
    if (!Formulas.isOperation(formula)) return false;
    if (OF_COMPLEX.contains(formula.headName())) return Lowering.hasCut(formula);
    for (Expr argument : formula.args()) {
      if (expectsComplex(argument)) return true;
    }
    return false;
  }

  /** MadGraph's tangent and its inverse drop the imaginary part of their argument. */
  private boolean allHave(Expr call, Inputs inputs) {
    Expr z = call.arg(0);
    return switch (call.headName()) {
      case "ArcSin", "ArcCos" -> true;
      case "Tan", "ArcTan" -> isReal(z, inputs);
      // Python has no complex power of zero, and compilers no zeroth power of a complex zero.
      case "Power" ->
          (model.value(z).abs() != 0
                  && (nearby.isReal(call.arg(1)) || Formulas.leaves(z).isEmpty()))
              || call.arg(1) instanceof Rational
              || (inputs == Inputs.NEARBY && !isComplexTyped(call));
      default -> false;
    };
  }

  private Expr typed(Expr formula, Inputs inputs) {
    if (!(formula instanceof Call given) || !Formulas.isOperation(formula)) return formula;
    Call call = given.map(argument -> typed(argument, inputs));
    Expr z = call.arg(0);
    return switch (call.headName()) {
      // Fortran and C++ have these only for the type complex.
      case "Re", "Conjugate" -> isComplexTyped(z) ? call : z;
      case "Im" -> isComplexTyped(z) ? call : Rational.ZERO;
      case "Sqrt", "Log" -> needsSide(given, inputs) ? call.with(0, above(z)) : call;
      case "Power" ->
          given.arg(1).intValue().isEmpty() && needsSide(given, inputs)
              ? call.with(0, above(z))
              : call;
      case "ArcSin", "ArcCos" ->
          isSine(given.arg(0), inputs) ? call : call.with(0, besideTheCut(given.arg(0), z));
      default -> call;
    };
  }

  private boolean needsSide(Expr call, Inputs inputs) {
    Expr z = call.arg(0);
    boolean positive = isReal(z, Inputs.NEARBY) && model.value(z).re() >= 0;
    if (inputs == Inputs.NEARBY || Formulas.leaves(z).isEmpty()) return !positive;
    // A root such as that of 1 - s² is left alone: MadGraph makes its argument complex itself.
    boolean customary = inputs == Inputs.COMPLEX && call.is("Power") && ROOTS.contains(call.arg(1));
    return !(z.is("Abs") || (customary && positive && z.is("Plus")));
  }

  private boolean isSine(Expr z, Inputs inputs) {
    return (inputs == Inputs.NEARBY || Formulas.leaves(z).isEmpty())
        && isReal(z, Inputs.NEARBY)
        && model.value(z).abs() <= 1;
  }

  private static Expr above(Expr z) {
    return call("Plus", z, COMPLEX_ZERO);
  }

  /** The left cut of the inverse sine and cosine belongs to the upper side, the right one not. */
  private Expr besideTheCut(Expr given, Expr z) {
    boolean imaginary =
        given.is("Times")
            && given.arg(0).equals(Exprs.I)
            && given.args().stream().skip(1).allMatch(factor -> isReal(factor, Inputs.ANY));
    if (imaginary) return z;
    // Not Re, which Sherpa lacks.
    Expr x = isComplexTyped(z) ? times(Rational.HALF, plus(z, call("Conjugate", z))) : z;
    Expr room = plus(Rational.ONE, negate(x));
    return plus(above(z), times(BELOW, plus(call("Abs", room), negate(room))));
  }

  private boolean isReal(Expr formula, Inputs inputs) {
    if (inputs == Inputs.NEARBY) return nearby.isReal(formula);
    if (formula.is("Re") || formula.is("Im") || formula.is("Abs")) return true;
    return nearby.isReal(formula) && !Lowering.hasCut(formula) && !isComplexTyped(formula);
  }

  /** Whether the result of {@link #of} has the type complex in Fortran and C++. */
  boolean isComplexTyped(Expr formula) {
    if (formula.is(NAMED) || formula.is("Complex") || formula.equals(COMPLEX_ZERO)) return true;
    if (!Formulas.isOperation(formula)) {
      Variable variable = model.variables().get(formula);
      return variable != null && variable.complex();
    }
    return !formula.is("Re")
        && !formula.is("Im")
        && formula.args().stream().anyMatch(this::isComplexTyped);
  }
}
