package org.feynix.ufo.internal;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.HashMap;
import java.util.Map;
import org.feynix.api.FeynixException;
import org.feynix.api.export.Names;
import org.feynix.api.export.TexLabel;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.CardEntry;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Scalar;

/** {@code parameters.py}, and the names by which formulas refer to its entries. */
final class ParameterFile {
  private final Python identifiers =
      new Python(
          "ZERO",
          "cmath",
          "complex",
          "complexconjugate",
          "re",
          "im",
          "abs",
          "cond",
          "csc",
          "sec",
          "cot",
          "acsc",
          "asec",
          "Parameter",
          "all_parameters");
  private final PythonFile file =
      new PythonFile("from object_library import all_parameters, Parameter");
  private final Map<Expr, String> names = new HashMap<>();
  private final Model model;
  private final PythonFormula printer;

  ParameterFile(Model model) {
    this.model = model;
    printer = new PythonFormula(model, names);
    internal("ZERO", false, "0.0", "0");
    for (Variable variable : model.variables().values()) {
      String name = identifiers.identifier(variable.name());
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
            Python.string(Names.ascii(entry.block()).replaceAll("\\W", "_")),
            "lhacode",
            entry.code().toString());
      } else {
        Expr value = variable.value();
        internal(name, variable.complex(), printer.parameter(value, variable.complex()), tex);
      }
      names.put(variable.symbol(), name);
    }
  }

  private void internal(String name, boolean complex, String formula, String tex) {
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
    return identifiers.identifier(wanted);
  }

  /** Makes each sum that is a factor in a coupling a parameter, shared by all couplings. */
  void nameSums(Scalar coupling) {
    for (Expr atom : coupling.atoms()) {
      Expr sum = atom.is("Conjugate", 1) ? atom.arg(0) : atom;
      if (sum.is("Plus")) parameter(sum, true, "sum" + names.size());
    }
  }

  /** A coupling in Python. Several threads may ask at once, while no parameter is added. */
  String coupling(Scalar coupling) {
    return printer.coupling(Factorisation.of(coupling.toExpr()));
  }

  /** The parameter whose value is the formula; it is added if there is none. */
  String parameter(Expr formula, boolean complex, String wantedName) {
    if (formula.equals(Rational.ZERO)) return "ZERO";
    String name = names.get(formula);
    if (name == null) {
      name = identifiers.identifier(wantedName);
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
