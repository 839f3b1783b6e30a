package org.feynix.latex.internal.document;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.feynix.api.Session;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.IndexType;
import org.feynix.latex.internal.labels.Formula;
import org.feynix.latex.internal.labels.Glossary;
import org.feynix.latex.internal.labels.NameLabels;
import org.feynix.latex.internal.labels.Prose;

/** symmetries.tex. */
public final class SymmetrySection {
  private SymmetrySection() {}

  public static String of(Glossary glossary, Session session) {
    return "\\section{Symmetries and indices}\n\n" + groups(glossary, session) + indices(glossary);
  }

  private static String groups(Glossary glossary, Session session) {
    List<GaugeGroup> groups = glossary.model().gaugeGroups();
    if (groups.isEmpty()) return "The model has no gauge group.\n";
    Table table =
        new Table(
            "Gauge groups.",
            "Group",
            "Boson",
            "Coupling",
            "Adjoint index",
            "Structure constants",
            "Generators");
    for (GaugeGroup group : groups) {
      List<String> generators = new ArrayList<>();
      group.charge().ifPresent(charge -> generators.add("$" + NameLabels.of(charge) + "$"));
      group.generators().entrySet().stream()
          .sorted(Comparator.comparing(entry -> entry.getKey().name()))
          .forEach(
              entry ->
                  generators.add(
                      "$"
                          + Glossary.tensorLabel(entry.getValue())
                          + "$ on "
                          + Prose.of(entry.getKey().name())));
      table.add(
          Table.name(group.name()),
          Table.math(glossary.fields().of(group.boson())),
          Table.math(Formula.of(glossary.parameters().typeset(group.coupling()))),
          group.adjoint().map(index -> Prose.of(index.name())).orElse("abelian"),
          group.structureConstant().map(name -> Table.math(Glossary.tensorLabel(name))).orElse(""),
          String.join(", ", generators));
    }
    boolean flipped = session.evaluate(symbol("FR$DSign")).intValue().orElse(1) < 0;
    return """
    Each gauge group, with the coupling $g$, the bosons $A^a_\\mu$ and the generators $T^a$, enters
    covariant derivatives and field strengths as
    \\[
    D_\\mu = \\partial_\\mu %s i g A^a_\\mu T^a, \\qquad
    A^a_{\\mu\\nu} = \\partial_\\mu A^a_\\nu - \\partial_\\nu A^a_\\mu %s g f^{abc} A^b_\\mu A^c_\\nu.
    \\]
    The dual of a field strength is
    $\\tilde{A}_{\\mu\\nu} = \\frac{1}{2} \\epsilon_{\\mu\\nu\\rho\\sigma} A^{\\rho\\sigma}$.
    """
            .formatted(flipped ? "+" : "-", flipped ? "-" : "+")
        + table.text(3, 2, 3, 3, 4, 6);
  }

  private static String indices(Glossary glossary) {
    Table table =
        new Table("Indices, besides those of spacetime.", "Index", "Range", "Letter", "Fields");
    List<IndexType> types = new ArrayList<>(glossary.model().indexTypes().values());
    types.sort(Comparator.comparing(IndexType::name));
    for (IndexType type : types) {
      if (type.isSpacetime()) continue;
      table.add(
          Prose.of(type.name()),
          type.size() == 1 ? "$1$" : "$1,\\ldots," + type.size() + "$",
          Table.math(NameLabels.given(symbol(type.style()))),
          Table.list(
              glossary.model().classes().values().stream()
                  .filter(field -> field.indices().contains(type))
                  .map(field -> glossary.fields().of(field.name()))));
    }
    return table.text(3, 2, 2, 9);
  }
}
