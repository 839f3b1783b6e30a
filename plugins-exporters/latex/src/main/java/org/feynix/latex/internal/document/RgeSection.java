package org.feynix.latex.internal.document;

import static org.feynix.api.expr.Exprs.call;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Text;
import org.feynix.api.rge.BetaFunction;
import org.feynix.api.rge.Coupling;
import org.feynix.api.rge.Equations;
import org.feynix.latex.internal.labels.Formula;
import org.feynix.latex.internal.labels.Glossary;
import org.feynix.latex.internal.labels.NameLabels;
import org.feynix.latex.internal.labels.ParameterLabels;
import org.feynix.latex.internal.labels.Prose;
import org.feynix.latex.internal.labels.Scripts;

/** rge.tex. */
public final class RgeSection {
  private final ParameterLabels labels;
  private final Map<Expr, Expr> couplings = new HashMap<>();

  private RgeSection(Glossary glossary, Equations equations) {
    this.labels = glossary.parameters();
    for (BetaFunction function : equations.functions()) {
      Coupling coupling = function.coupling();
      String name = coupling.symbol().name();
      Expr label =
          isNamed(coupling) ? Formula.tex(labels.of(name)) : typeset(coupling.definition(), false);
      if (!(label instanceof Text)) label = Formula.tex("(" + Formula.of(label) + ")");
      couplings.put(
          coupling.symbol(), coupling.values().size() > 1 ? Formula.ordered(label) : label);
    }
  }

  /** The others are called by their definitions. */
  private static boolean isNamed(Coupling coupling) {
    return coupling.symbol().name().matches("[\\p{L}\\d$]+") || coupling.definition().is("List");
  }

  public static String of(Glossary glossary, Equations equations) {
    RgeSection section = new RgeSection(glossary, equations);
    StringBuilder text =
        new StringBuilder("\\section{Renormalisation group equations}\n\nIn the scheme $")
            .append(equations.scheme().replaceFirst("(\\w+)-bar", "\\\\overline{\\\\mathrm{$1}}"))
            .append("$, each coupling $X$ runs as\n")
            .append("$\\mu\\,\\mathrm{d}X/\\mathrm{d}\\mu = \\beta^{(1)}(X)/(16\\pi^2)")
            .append(equations.loops() > 1 ? " + \\beta^{(2)}(X)/(16\\pi^2)^2" : "")
            .append("$.\nProducts and traces are those of flavour matrices.\n");
    if (equations.functions().stream().anyMatch(function -> function.coupling().layers() > 1)) {
      text.append("The indices $i$, $j$ and $k$ are those of $X$, and the others are summed.\n");
    }
    equations.functions().forEach(function -> text.append(section.equations(function)));
    return text.toString();
  }

  /** The displayed formulas of some of the functions. */
  public static List<String> formulas(
      Glossary glossary, Equations equations, List<BetaFunction> chosen) {
    RgeSection section = new RgeSection(glossary, equations);
    return chosen.stream().flatMap(function -> section.formulas(function).stream()).toList();
  }

  private String equations(BetaFunction function) {
    StringBuilder text = new StringBuilder();
    function
        .coupling()
        .generated()
        .ifPresent(term -> text.append("\nThe Lagrangian lacks " + Prose.of(term) + ".\n"));
    formulas(function).forEach(formula -> text.append(Formula.displayed(formula)));
    return text.toString();
  }

  private List<String> formulas(BetaFunction function) {
    Coupling coupling = function.coupling();
    Expr name = typeset(coupling.symbol(), true);
    List<String> formulas = new ArrayList<>();
    if (coupling.generated().isEmpty()
        && isNamed(coupling)
        && !coupling.definition().equals(coupling.symbol())) {
      formulas.add(Formula.of(call("Equal", name, typeset(coupling.definition(), false))));
    }
    String label =
        coupling.layers() > 1 ? Scripts.below(Formula.of(name), "ijk") : Formula.of(name);
    for (int loop = 1; loop <= function.orders().size(); loop++) {
      formulas.add(
          "\\beta^{(%s)}(%s) = %s"
              .formatted(loop, label, Formula.of(typeset(function.orders().get(loop - 1), true))));
    }
    return formulas;
  }

  /** A formula in couplings, or else in parameters, with its leaves as TeX. */
  private Expr typeset(Expr formula, boolean inCouplings) {
    UnaryOperator<Expr> inner = part -> typeset(part, inCouplings);
    Expr label = inCouplings ? couplings.get(formula) : null;
    if (label != null) return label;
    return switch (formula.headName()) {
      case "IdentityMatrix" -> Formula.ordered(Formula.tex("\\mathbf{1}"));
      case "Transpose" -> Formula.marked(inner.apply(formula.arg(0)), "T");
      case "ConjugateTranspose" -> Formula.marked(inner.apply(formula.arg(0)), "\\dagger");
      case "Tr" ->
          Formula.tex(
              "\\operatorname{Tr}["
                  + Formula.of(inner.apply(formula.arg(0))).replaceAll("\\\\fxgap ", "\\\\,")
                  + "]");
      case "Dot" -> ((Call) formula).map(inner::apply);
      case "List" ->
          Formula.bracket(
              formula.args().size() == 1
                  ? inner.apply(formula.arg(0))
                  : call("Alternatives", formula.args().stream().map(inner).toList()),
              "");
      case "Indexed" -> {
        String product = indexed(formula.arg(1));
        yield formula.arg(0).args().isEmpty()
            ? Formula.tex("(" + product + ")")
            : Formula.ordered(Formula.tex(product));
      }
      default -> {
        if (!Formulas.isOperation(formula)) yield Formula.tex(labels.of(formula));
        yield formula instanceof Call call ? call.map(inner::apply) : formula;
      }
    };
  }

  /** A product of tensors, which may not be broken as its indices are summed within it. */
  private String indexed(Expr product) {
    StringJoiner text = new StringJoiner("\\,");
    for (Expr factor : product.is("Times") ? product.args() : List.of(product)) {
      Expr tensor = factor.is("Conjugate") ? factor.arg(0) : factor;
      String tex = labels.of(tensor.name(), tensor.args().stream().map(NameLabels::given).toList());
      text.add(factor.is("Conjugate") ? Scripts.marked(tex, "*") : tex);
    }
    return text.toString();
  }
}
