package org.feynix.latex.internal.document;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.api.model.FormFactor;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.model.Parameter;
import org.feynix.api.model.Variable;
import org.feynix.latex.internal.labels.FieldLabels;
import org.feynix.latex.internal.labels.Formula;
import org.feynix.latex.internal.labels.Glossary;
import org.feynix.latex.internal.labels.NameLabels;
import org.feynix.latex.internal.labels.Numbers;
import org.feynix.latex.internal.labels.ParameterLabels;
import org.feynix.latex.internal.labels.Prose;
import org.jspecify.annotations.Nullable;

/** parameters.tex. */
public final class ParameterSection {
  private final Model model;
  private final ParameterLabels labels;

  private ParameterSection(Glossary glossary) {
    this.model = glossary.model();
    this.labels = glossary.parameters();
  }

  public static String of(Glossary glossary) {
    ParameterSection section = new ParameterSection(glossary);
    return "\\section{Parameters}\n"
        + section.inputs()
        + section.tensors()
        + subsection(
            "Derived parameters", "The values are those at the inputs above.", section.derived())
        + subsection(
            "Replaced parameters",
            "These may stand in the Lagrangian, but are replaced in the vertices. A component of a"
                + " tensor that is listed nowhere is zero.",
            section.replaced())
        + subsection(
            "Form factors",
            "The momenta are those of the fields named, in their order.",
            section.formFactors(glossary.fields()));
  }

  private static String subsection(String heading, String opening, String body) {
    return body.isEmpty() ? "" : "\n\\subsection{" + heading + "}\n\n" + opening + "\n\n" + body;
  }

  private String inputs() {
    Table table =
        new Table(
            "Inputs, with their places in a Les Houches card.",
            "Symbol",
            "Name",
            "Value",
            "Entry",
            "Order",
            "Description");
    Variable previous = null;
    for (Variable variable : model.variables().values()) {
      if (variable.entry().isEmpty()) continue;
      table.add(
          Table.math(labels.of(variable.symbol())),
          Table.name(variable.name()),
          Table.math(Numbers.of(model.value(variable.symbol()), Numbers.GIVEN)),
          Table.name(variable.entry().get().toString()),
          Table.list(orders(variable)),
          description(variable, previous));
      previous = variable;
    }
    return table.text(10, 12, 18, 17, 10, 35);
  }

  /** The components of a tensor share one description. */
  private static String description(Variable variable, @Nullable Variable previous) {
    return previous != null && previous.symbol().name().equals(variable.symbol().name())
        ? ""
        : Prose.of(variable.description());
  }

  private static Stream<String> orders(Variable variable) {
    return new TreeMap<>(variable.orders())
        .entrySet().stream()
            .filter(order -> order.getValue().signum() != 0)
            .map(
                order ->
                    NameLabels.upright(order.getKey())
                        + (order.getValue().equals(Rational.ONE)
                            ? ""
                            : "^{" + order.getValue() + "}"));
  }

  private String tensors() {
    Table table = new Table("Parameters with indices.", "Symbol", "Name", "Indices", "Properties");
    for (Parameter parameter : model.parameters().values()) {
      if (parameter.indices().isEmpty()) continue;
      table.add(
          Table.math(labels.of(parameter.name())),
          Table.name(parameter.name()),
          parameter.indices().stream()
              .map(type -> Prose.of(type.name()))
              .collect(Collectors.joining(", ")),
          (parameter.complex() ? "complex" : "real")
              + (parameter.unitary() ? ", unitary" : "")
              + (parameter.hermitian() ? ", Hermitian" : "")
              + (parameter.orthogonal() ? ", orthogonal" : ""));
    }
    return table.text(2, 3, 6, 4);
  }

  private String derived() {
    StringBuilder text = new StringBuilder();
    Variable previous = null;
    for (Variable variable : model.variables().values()) {
      if (variable.isInput()) continue;
      text.append(
          line(
              variable.name(),
              variable.symbol(),
              variable.value(),
              description(variable, previous)));
      previous = variable;
    }
    return text.toString();
  }

  private String line(String name, Expr symbol, Expr formula, String description) {
    String tex = Formula.of(labels.typeset(formula));
    String value = Numbers.of(model.value(formula), Numbers.COMPUTED);
    boolean plain = formula instanceof Real || tex.equals(value);
    return entry(
        name,
        labels.of(symbol) + " = " + tex + (plain ? "" : "\n\\fxbreak{0}= " + value),
        description);
  }

  private static String entry(String name, String equation, String description) {
    return "\\begin{fxparameter}{"
        + Prose.code(name)
        + "}\n"
        + Formula.paragraphs(equation)
        + "\n\\fxdescription{"
        + description
        + "}\\end{fxparameter}\n";
  }

  private String replaced() {
    StringBuilder text = new StringBuilder();
    for (Parameter parameter : model.parameters().values()) {
      for (Expr component : components(parameter)) {
        if (model.variables().containsKey(component) && isAsListed(component)) continue;
        try {
          model
              .resolve(component)
              .filter(formula -> !formula.equals(component))
              .filter(formula -> component instanceof Symbol || !formula.equals(Rational.ZERO))
              .ifPresent(
                  formula -> text.append(line(component.toString(), component, formula, "")));
        } catch (FeynixException e) {
          text.append(entry(component.toString(), labels.of(component), "has no value"));
        }
      }
    }
    return text.toString();
  }

  private boolean isAsListed(Expr symbol) {
    Expr replacement = model.resolve(symbol).orElse(symbol);
    return replacement.equals(symbol) || model.vanishes(plus(symbol, negate(replacement)));
  }

  private static List<Expr> components(Parameter parameter) {
    if (parameter.indices().isEmpty()) return List.of(symbol(parameter.name()));
    List<List<Expr>> tuples = List.of(List.of());
    for (IndexType type : parameter.indices()) {
      List<List<Expr>> longer = new ArrayList<>();
      for (List<Expr> tuple : tuples) {
        for (int value = 1; value <= type.size(); value++) {
          longer.add(Stream.concat(tuple.stream(), Stream.of(integer(value))).toList());
        }
      }
      tuples = longer;
    }
    return tuples.stream().<Expr>map(tuple -> call(parameter.name(), tuple)).toList();
  }

  private String formFactors(FieldLabels fields) {
    StringBuilder text = new StringBuilder();
    model.formFactors().entrySet().stream()
        .sorted(Comparator.comparing(entry -> entry.getValue().name()))
        .forEach(
            entry -> {
              FormFactor formFactor = entry.getValue();
              Expr value = formFactor.value();
              String left = labels.of(entry.getKey()) + " = ";
              String legs =
                  "for "
                      + Prose.enumeration(
                          formFactor.particles().stream()
                              .map(name -> "$" + fields.of(name) + "$")
                              .toList());
              text.append(
                  value instanceof Text
                      ? entry(formFactor.name(), left, Prose.code(value.text()) + " " + legs)
                      : entry(formFactor.name(), left + Formula.of(labels.typeset(value)), legs));
            });
    return text.toString();
  }
}
