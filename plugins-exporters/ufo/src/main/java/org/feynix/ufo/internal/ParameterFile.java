package org.feynix.ufo.internal;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.feynix.api.FeynixException;
import org.feynix.api.Reporter;
import org.feynix.api.export.Names;
import org.feynix.api.export.TexLabel;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.CardEntry;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Scalar;
import org.feynix.ufo.internal.python.Factorisation;
import org.feynix.ufo.internal.python.Python;
import org.feynix.ufo.internal.python.PythonFile;
import org.feynix.ufo.internal.python.PythonFormula;
import org.feynix.ufo.internal.readers.EvaluationOrder;
import org.feynix.ufo.internal.readers.MassOfW;

/** {@code parameters.py}, and the names by which formulas refer to its entries. */
final class ParameterFile {
  private final ParameterNames identifiers;
  private final Map<String, String> formulas = new LinkedHashMap<>();
  private final PythonFile file =
      new PythonFile("from object_library import all_parameters, Parameter");
  private final Map<Expr, String> names = new HashMap<>();
  private final Model model;
  private final PythonFormula printer;

  /** The parameters of a model, of which some may be constants of counterterms. */
  ParameterFile(Model model, Predicate<Expr> isConstant, Reporter reporter) {
    this.model = model;
    printer = new PythonFormula(model, names);
    identifiers = new ParameterNames(model, reporter);
    Expr massOfW = MassOfW.customary(model).orElse(Rational.ZERO);
    internal("ZERO", false, "0.0", "0");
    Function<Variable, String> constants = null;
    for (Variable variable : model.variables().values()) {
      String name = identifiers.of(variable);
      String tex = TexLabel.of(variable.tex());
      if (variable.isInput()) {
        CardEntry entry = variable.entry().orElseThrow();
        Complex value = model.value(variable.symbol());
        if (value.im() != 0) {
          throw new FeynixException(
              "a parameter card holds real numbers, but the input "
                  + variable.symbol()
                  + " is "
                  + variable.value()
                  + "; declare its real and imaginary parts as two inputs");
        }
        file.object(
            name,
            "Parameter",
            "name",
            Python.string(name),
            "nature",
            "'external'",
            "type",
            "'real'",
            "value",
            PythonFormula.decimal(value.re()),
            "texname",
            Python.string(tex),
            "lhablock",
            Python.string(block(entry)),
            "lhacode",
            entry.code().toString());
      } else if (isConstant.test(variable.symbol())) {
        if (constants == null) constants = constants();
        write(name, variable.complex(), constants.apply(variable), tex);
      } else if (variable.symbol().equals(massOfW)) {
        internal(name, variable.complex(), MassOfW.FORMULA, tex);
      } else {
        Expr value = variable.value();
        internal(name, variable.complex(), printer.parameter(value, variable.complex()), tex);
      }
      names.put(variable.symbol(), name);
    }
  }

  /** Gives the texts of the constants of counterterms. */
  private Function<Variable, String> constants() {
    EvaluationOrder order = new EvaluationOrder(model, identifiers::of);
    Conjugates conjugates = new Conjugates(model);
    return constant ->
        order.ordered(constant, printer.counterterm(conjugates.plain(constant.value())));
  }

  static String block(CardEntry entry) {
    return Names.ascii(entry.block()).replaceAll("\\W", "_");
  }

  String name(Variable variable) {
    return identifiers.of(variable);
  }

  /** The texts of the internal parameters that the tree level has, by name. */
  Map<String, String> formulas() {
    return formulas;
  }

  private void internal(String name, boolean complex, String formula, String tex) {
    formulas.put(name, formula);
    write(name, complex, formula, tex);
  }

  private void write(String name, boolean complex, String formula, String tex) {
    file.object(
        name,
        "Parameter",
        "name",
        Python.string(name),
        "nature",
        "'internal'",
        "type",
        complex ? "'complex'" : "'real'",
        "value",
        Python.string(formula),
        "texname",
        Python.string(tex));
  }

  String formula(Expr formula) {
    return printer.width(formula);
  }

  /** A formula with some more names. */
  String formula(Expr formula, Map<Expr, String> extra) {
    Map<Expr, String> all = new HashMap<>(names);
    all.putAll(extra);
    return new PythonFormula(model, all).formFactor(formula);
  }

  /** A name that no parameter has or will get. */
  String reserve(String wanted) {
    return identifiers.claim(wanted);
  }

  /** Makes each sum that is a factor in a coupling a parameter, shared by all couplings. */
  void nameSums(Scalar coupling) {
    for (Expr atom : coupling.atoms()) {
      Expr sum = atom.is("Conjugate", 1) ? atom.arg(0) : atom;
      if (sum.is("Plus") && !names.containsKey(sum)) {
        // MadGraph's "add model" takes parameters of one name for the same, so the name is the
        // sum's.
        parameter(sum, true, "sum" + Math.floorMod(sum.toString().hashCode(), 100_000_000));
      }
    }
  }

  /** A coupling in Python. Several threads may ask at once, while no parameter is added. */
  String coupling(Scalar coupling) {
    return printer.coupling(Factorisation.of(coupling.toExpr()));
  }

  /** The same for a counterterm. */
  String counterterm(Scalar coupling) {
    return printer.counterterm(coupling.toExpr());
  }

  /** The parameter whose value is the formula; it is added if there is none. */
  String parameter(Expr formula, boolean complex, String wantedName) {
    if (formula.equals(Rational.ZERO)) return "ZERO";
    String name = names.get(formula);
    if (name == null) {
      name = identifiers.claim(wantedName);
      internal(
          name,
          complex,
          printer.parameter(Factorisation.of(formula), complex),
          TexLabel.of(symbol(name)));
      names.put(formula, name);
    }
    return name;
  }

  String text() {
    return file.text();
  }
}
