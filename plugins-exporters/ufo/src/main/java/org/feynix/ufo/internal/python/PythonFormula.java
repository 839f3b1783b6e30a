package org.feynix.ufo.internal.python;

import static org.feynix.api.expr.Exprs.call;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.FormulaPrinter;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.formula.Lowering;
import org.feynix.api.model.Model;
import org.feynix.ufo.internal.python.Portable.Inputs;

/** Prints formulas for Python 2 and 3, with the functions that the readers of each part know. */
public final class PythonFormula {
  /** Form factors are for MadGraph's routines, in which every number is complex. */
  private static final Set<String> IN_FORM_FACTORS =
      Set.of("Tan", "Sinh", "Cosh", "Tanh", "Power", "cond");

  private static final Set<String> OF_LOOPS = Set.of("cond", "UnitStep", "Log");
  private static final Pattern SHORT_EXPONENT = Pattern.compile("\\*\\*\\((\\d+)/([2458]|10)\\)");
  private static final Pattern WHOLE_DIVISOR =
      Pattern.compile("/(?:\\d++(?![.e]|\\*\\*)|\\(\\d++(?=\\*[^*]))");
  private static final int LONGEST_INTEGER_BITS = 31;

  private enum Place {
    PARAMETER,
    COUPLING,
    WIDTH,
    FORM_FACTOR,
    COUNTERTERM
  }

  private final Model model;
  private final Map<Expr, String> names;
  private final Portable portable;

  public PythonFormula(Model model, Map<Expr, String> names) {
    this.model = model;
    this.names = names;
    this.portable = new Portable(model);
  }

  /**
   * The value of an internal parameter. C++ does not assign a complex number to a real one, so a
   * formula that only the rewriting made complex ends as a real one.
   */
  public String parameter(Expr formula, boolean complex) {
    Expr value = portable.of(withNames(formula), complex ? Inputs.COMPLEX : Inputs.NEARBY);
    boolean promoted =
        !complex && portable.isComplexTyped(value) && !portable.isComplexTyped(formula);
    String text = print(promoted ? call("Re", value) : value, Place.PARAMETER);
    return text.matches("-?[1-9]\\d*") ? text + "." : text;
  }

  public String coupling(Expr formula) {
    return print(portable.of(withNames(formula), Inputs.NEARBY), Place.COUPLING);
  }

  /** A coupling or a constant of counterterms. */
  public String counterterm(Expr formula) {
    return print(portable.ofLoops(factored(formula)), Place.COUNTERTERM);
  }

  /** The long sums are in the branches of conditions. */
  private static Expr factored(Expr formula) {
    return formula instanceof Call call && Formulas.isOperation(formula)
        ? Factorisation.of(call.map(PythonFormula::factored))
        : formula;
  }

  public String width(Expr formula) {
    Expr named = withNames(formula);
    return print(
        named instanceof Call product && named.is("Times")
            ? product.map(this::factorOfWidth)
            : factorOfWidth(named),
        Place.WIDTH);
  }

  /** The root of the phase space needs no side of its cut: it is imaginary in closed channels. */
  private Expr factorOfWidth(Expr factor) {
    return factor instanceof Call root && root.is("Power") && root.arg(1).equals(Rational.HALF)
        ? root.with(0, portable.of(root.arg(0), Inputs.NEARBY))
        : portable.of(factor, Inputs.NEARBY);
  }

  public String formFactor(Expr formula) {
    Lowering lowering = new Lowering(model, call -> IN_FORM_FACTORS.contains(call.headName()));
    return print(lowering.apply(withNames(formula)), Place.FORM_FACTOR);
  }

  /** Wrapped, a named sum is a leaf. The argument of a function stays, since its value matters. */
  private Expr withNames(Expr formula) {
    if (!(formula instanceof Call call) || !Formulas.isOperation(formula)) return formula;
    if (names.containsKey(formula)) return call(Portable.NAMED, formula);
    boolean arithmetic =
        call.is("Plus")
            || call.is("Times")
            || call.is("Conjugate")
            || (call.is("Power") && call.arg(1).intValue().isPresent());
    return arithmetic ? call.map(this::withNames) : call;
  }

  /** Python 2 rounds the quotient of two integers, so a divisor gets a point. */
  private String print(Expr formula, Place place) {
    String text = new Printer(place).print(formula);
    if (text.indexOf('/') < 0) return text;
    String decimals =
        !text.contains("**(")
            ? text
            : SHORT_EXPONENT
                .matcher(text)
                .replaceAll(
                    match ->
                        "**"
                            + Double.parseDouble(match.group(1))
                                / Integer.parseInt(match.group(2)));
    // The matcher's own search would try every character of a long text.
    Matcher divisor = WHOLE_DIVISOR.matcher(decimals);
    StringBuilder pointed = new StringBuilder(decimals.length() + 16);
    int copied = 0;
    for (int at = decimals.indexOf('/'); at >= 0; at = decimals.indexOf('/', at + 1)) {
      if (!divisor.region(at, decimals.length()).lookingAt()) continue;
      pointed.append(decimals.substring(copied, divisor.end())).append('.');
      copied = divisor.end();
    }
    return pointed.append(decimals.substring(copied)).toString();
  }

  public static String decimal(double value) {
    return Double.toString(value).replace('E', 'e');
  }

  private final class Printer extends FormulaPrinter {
    private final Place place;

    Printer(Place place) {
      this.place = place;
    }

    @Override
    protected String atom(Expr expression) {
      String name = names.get(expression.is(Portable.NAMED, 1) ? expression.arg(0) : expression);
      if (name != null) return name;
      if (expression.isSymbol("Pi")) return "cmath.pi";
      if (expression.equals(Portable.COMPLEX_ZERO)) return "0*" + imaginaryUnit();
      if (!Formulas.isOperation(expression)) {
        throw new FeynixException("UFO cannot express " + expression);
      }
      if (expression.is("Conjugate")) return conjugate(print(expression.arg(0)));
      if (place == Place.COUNTERTERM && OF_LOOPS.contains(expression.headName())) {
        return ofLoops(expression.headName(), expression.args().stream().map(this::print).toList());
      }
      String head = expression.headName();
      String function = head.replace("Arc", "a").toLowerCase(Locale.ROOT);
      String z = expression.args().stream().map(this::print).collect(Collectors.joining(", "));
      return switch (head) {
        case "Abs" -> modulus(expression.arg(0), z);
        case "Re", "Im" -> place == Place.COUPLING ? part(head, z) : function + "(" + z + ")";
        case "cond" -> "cond(" + z + ")";
        default -> "cmath." + function + "(" + z + ")";
      };
    }

    /**
     * Neither Sherpa nor MadGraph's C++ has abs. The root of a square is exact, but only as a
     * product: C++ takes a power of a complex number by its logarithm.
     */
    private String modulus(Expr argument, String z) {
      if (place != Place.PARAMETER && place != Place.COUPLING) return "abs(" + z + ")";
      String factor = Formulas.isOperation(argument) ? "(" + z + ")" : z;
      return squareRoot(factor + "*" + (portable.isComplexTyped(argument) ? conjugate(z) : factor));
    }

    /**
     * Python evaluates both values of the function cond, but only one branch of an if. MadGraph
     * decides an if for good when it restricts a model, unless the test calls one of the model's
     * functions. Unlike log, reglog has a value at zero.
     */
    private static String ofLoops(String head, List<String> arguments) {
      String z = arguments.get(0);
      return switch (head) {
        case "cond" ->
            "(("
                + arguments.get(1)
                + ") if re(abs("
                + z
                + ")) == 0 else ("
                + arguments.get(2)
                + "))";
        case "UnitStep" -> "(1 if re(" + z + ") >= 0 else 0)";
        default -> "reglog(" + z + ")";
      };
    }

    /** Herwig has re and im in parameters only. */
    private String part(String head, String z) {
      return head.equals("Re")
          ? "(((" + z + ") + " + conjugate(z) + ")/2)"
          : "(" + imaginaryUnit() + "*(" + conjugate(z) + " - (" + z + "))/2)";
    }

    private static String conjugate(String z) {
      return "complexconjugate(" + z + ")";
    }

    /** Readers translate formulas to Fortran, whose integers are short. */
    @Override
    protected String number(Expr number) {
      if (number instanceof Rational exact) {
        return exact.numerator().bitLength() <= LONGEST_INTEGER_BITS
            ? exact.toString()
            : decimal(exact.doubleValue());
      }
      return decimal(((Real) number).value());
    }

    @Override
    protected String imaginaryUnit() {
      return "complex(0,1)";
    }

    @Override
    protected String squareRoot(String argument) {
      return "cmath.sqrt(" + argument + ")";
    }

    @Override
    protected String powerOperator() {
      return "**";
    }
  }
}
