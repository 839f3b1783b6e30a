package org.feynix.latex.internal.document;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.model.Particle;
import org.feynix.api.model.Superfield;
import org.feynix.api.vertex.Leg;
import org.feynix.latex.internal.labels.FieldLabels;
import org.feynix.latex.internal.labels.Formula;
import org.feynix.latex.internal.labels.Glossary;
import org.feynix.latex.internal.labels.NameLabels;
import org.feynix.latex.internal.labels.Numbers;
import org.feynix.latex.internal.labels.Prose;
import org.feynix.latex.internal.lagrangian.Reading;
import org.feynix.latex.internal.lagrangian.WrittenDefinitions;
import org.feynix.latex.internal.notation.Bilinears;
import org.feynix.latex.internal.notation.TexNotation;

/** fields.tex. */
public final class FieldSection {
  private final Glossary glossary;
  private final Model model;
  private final FieldLabels labels;

  private FieldSection(Glossary glossary) {
    this.glossary = glossary;
    this.model = glossary.model();
    this.labels = glossary.fields();
  }

  public static String of(Glossary glossary, WrittenDefinitions definitions) {
    FieldSection section = new FieldSection(glossary);
    return "\\section{Fields}\n\nA field annihilates its particle and creates the antiparticle.\n"
        + section.particles()
        + section.classes(true)
        + section.classes(false)
        + section.superfields()
        + section.definitions(new Reading(glossary, definitions));
  }

  private String particles() {
    Table table =
        new Table(
            "Particles. Masses and widths are in GeV.",
            "Particle",
            "Anti-particle",
            "Name",
            "PDG code",
            "Spin",
            "Colour",
            "Charge",
            "Mass",
            "Width");
    for (Leg leg : Leg.particlesOf(model)) {
      FieldClass field = leg.field();
      Particle particle = leg.particle();
      table.add(
          Table.math(labels.of(leg)),
          Table.math(labels.of(leg.conjugate())),
          Table.name(particle.name()),
          Table.math(String.valueOf(particle.pdg())),
          spin(field),
          String.valueOf(field.colour()),
          Table.math(number(field.quantumNumbers().getOrDefault("Q", Rational.ZERO))),
          quantity(particle.mass()),
          quantity(particle.width()));
    }
    return table.text(10, 10, 10, 10, 8, 9, 9, 20, 21);
  }

  private static String spin(FieldClass field) {
    return field.kind() == FieldKind.GHOST
        ? "ghost"
        : Rational.of(field.kind().twiceSpin(), 2).toString();
  }

  private String number(Expr value) {
    return value instanceof Rational
        ? value.toString()
        : Formula.of(glossary.parameters().typeset(value));
  }

  private String quantity(Expr symbol) {
    return symbol.equals(Rational.ZERO)
        ? "$0$"
        : Table.math(number(symbol) + " = " + Numbers.of(model.value(symbol), Numbers.COMPUTED));
  }

  private String classes(boolean physical) {
    Table table =
        new Table(
            physical ? "Physical fields." : "Fields that stand for others, or that are eliminated.",
            "Field",
            "Name",
            "Kind",
            "Members",
            "Indices",
            "Quantum numbers");
    for (FieldClass field : model.classes().values()) {
      if (field.physical() != physical) continue;
      table.add(
          Table.math(labels.of(field.name())),
          Table.name(field.name()),
          kind(field),
          physical && field.flavourSlot() >= 0
              ? Table.list(field.members().stream().map(member -> labels.of(member.symbol())))
              : "",
          indices(field.indices()),
          charges(field.quantumNumbers()));
    }
    return table.text(8, 13, 19, 16, 21, 28);
  }

  private static String kind(FieldClass field) {
    String real = field.selfConjugate() ? "real " : "complex ";
    return switch (field.kind()) {
      case SCALAR -> field.isGoldstone() ? "Goldstone boson" : real + "scalar";
      case VECTOR -> real + "vector";
      case TENSOR -> real + "tensor";
      case GHOST -> "ghost";
      case FERMION -> field.selfConjugate() ? "Majorana" : "Dirac";
      case RARITA_SCHWINGER -> "spin 3/2, " + (field.selfConjugate() ? "Majorana" : "Dirac");
      case WEYL, WEYL_RARITA_SCHWINGER ->
          (field.kind() == FieldKind.WEYL ? "" : "spin 3/2, ")
              + (field.indices().contains(IndexType.SPIN_RIGHT) ? "right" : "left")
              + " Weyl";
    };
  }

  private static String indices(List<IndexType> types) {
    return types.stream()
        .filter(type -> !type.isSpacetime())
        .map(type -> Prose.of(type.name()))
        .collect(Collectors.joining(", "));
  }

  private String charges(Map<String, Expr> charges) {
    return Table.list(
        new TreeMap<>(charges)
            .entrySet().stream()
                .map(charge -> NameLabels.of(charge.getKey()) + " = " + number(charge.getValue())));
  }

  private String superfields() {
    Table table =
        new Table(
            "Superfields.",
            "Superfield",
            "Name",
            "Kind",
            "Components",
            "Indices",
            "Quantum numbers");
    for (Superfield superfield : model.superfields().values()) {
      table.add(
          Table.math(labels.of(superfield.name())),
          Table.name(superfield.name()),
          switch (superfield.kind()) {
            case LEFT -> "left chiral";
            case RIGHT -> "right chiral";
            case VECTOR -> "vector";
          },
          Table.list(
              Stream.of(superfield.boson(), superfield.fermion(), superfield.auxiliary())
                  .map(labels::of)),
          indices(superfield.indices()),
          charges(superfield.quantumNumbers()));
    }
    return table.text(11, 9, 13, 22, 26, 19);
  }

  private String definitions(Reading reading) {
    StringBuilder text = new StringBuilder();
    for (Expr rule : new LinkedHashSet<>(model.definitions())) {
      Expr left =
          rule.arg(0)
              .replace(part -> Optional.<Expr>of(Exprs.NULL).filter(none -> part.is("Pattern")));
      if (!glossary.hasField(left)) continue;
      Optional<TexNotation.Equation> equation =
          reading
              .replacement(rule)
              .map(new Bilinears(glossary)::withoutFreeIndex)
              .map(read -> TexNotation.of(glossary, read, NameLabels::upright));
      if (equation.isPresent()) {
        text.append(Formula.displayed(equation.get().tex()));
        equation.get().notes().forEach(note -> text.append("\\fxnote{" + note + "}\n"));
      } else {
        text.append("\\fxnote{" + Prose.code(rule.toString()) + "}\n");
      }
    }
    return text.isEmpty()
        ? ""
        : "\nThese replacements take the Lagrangian to the physical fields.\n" + text;
  }
}
