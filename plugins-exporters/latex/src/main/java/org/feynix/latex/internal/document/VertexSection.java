package org.feynix.latex.internal.document;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.feynix.api.Session;
import org.feynix.api.export.Names;
import org.feynix.api.expr.Expr;
import org.feynix.api.loop.Counterterm;
import org.feynix.api.loop.Counterterms;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.latex.internal.labels.Formula;
import org.feynix.latex.internal.labels.Glossary;
import org.feynix.latex.internal.labels.Prose;
import org.feynix.latex.internal.labels.Scripts;
import org.feynix.latex.internal.notation.Diagrams;
import org.feynix.latex.internal.notation.Identities;
import org.feynix.latex.internal.notation.VertexFormula;

/** vertices.tex. */
public final class VertexSection {
  /** Widths of formulas, in letters: what fits in half a line's column, and beside a diagram. */
  private static final double NARROW = 72;

  private static final double NARROW_PART = 25;
  private static final double BESIDE = 600;

  /** Vertices under one heading and an opening, which are text with math in it. */
  public record Part(String heading, String opening, List<Vertex> vertices) {
    public Part(String heading, List<Vertex> vertices) {
      this(heading, "", vertices);
    }
  }

  private final Session session;
  private final Glossary glossary;
  private final Diagrams diagrams;
  private final Identities identities;
  private final StringBuilder text = new StringBuilder();

  private VertexSection(Session session, Glossary glossary) {
    this.session = session;
    this.glossary = glossary;
    this.identities = new Identities(glossary.model());
    this.diagrams = new Diagrams(glossary.fields());
  }

  /**
   * The section.
   *
   * @param selection the options that narrowed the choice of vertices, as a script has them
   */
  public static String of(
      Session session, Glossary glossary, List<Part> parts, List<Expr> selection) {
    if (parts.isEmpty()) return "% No vertices were asked for.\n";
    VertexSection section = new VertexSection(session, glossary);
    for (Part part : parts) {
      if (!part.heading().isEmpty()) {
        section.text.append("\n\\subsection{" + part.heading() + "}\n" + part.opening());
      }
      section.add(part.vertices(), part.heading().isEmpty() ? "subsection" : "subsubsection");
    }
    List<String> options = selection.stream().map(option -> Prose.code(option.toString())).toList();
    return "\\section{Vertices}\n\n"
        + conventions(parts.stream().flatMap(part -> part.vertices().stream()).toList())
        + (options.isEmpty()
            ? ""
            : "The vertices were selected by " + Prose.enumeration(options) + ".\n")
        + "\n"
        + section.diagrams.definitions()
        + section.text;
  }

  /** Adds the parts for counterterms, each summed over the particles in its loops. */
  public static void addCounterterms(List<Part> parts, Counterterms counterterms) {
    parts.replaceAll(
        part -> part.heading().isEmpty() ? new Part("Tree level", part.vertices()) : part);
    parts.add(
        new Part(
            "Rational terms",
            "These are the terms $R_2$ that a numerator in four dimensions misses, in the scheme"
                + " of\n"
                + "'t~Hooft and Veltman. They belong to the sum of the Lagrangians.\n",
            sums(counterterms, Counterterm.Kind.R2, Counterterm::finite)));
    parts.add(
        new Part(
            "Poles of the counterterms",
            "These are the coefficients of $1/\\epsilon - \\gamma_E + \\ln 4\\pi$ in $4 -"
                + " 2\\epsilon$\n"
                + "dimensions, ultraviolet and infrared together.\n",
            sums(counterterms, Counterterm.Kind.UV, Counterterm::pole)));
    parts.add(
        new Part(
            "Finite parts of the counterterms",
            "The scale is the input \\texttt{MU\\_R}, and the constants are among the derived"
                + " parameters.\n",
            sums(counterterms, Counterterm.Kind.UV, Counterterm::finite)));
  }

  private static List<Vertex> sums(
      Counterterms counterterms, Counterterm.Kind kind, Function<Counterterm, Vertex> part) {
    return counterterms.vertices().stream()
        .filter(counterterm -> counterterm.kind() == kind)
        .map(part)
        .filter(vertex -> !vertex.terms().isEmpty())
        .toList();
  }

  private void add(List<Vertex> vertices, String level) {
    if (vertices.isEmpty()) text.append("There are no vertices.\n");
    Map<List<FieldKind>, List<Vertex>> groups =
        new TreeMap<>(
            Comparator.<List<FieldKind>>comparingInt(List::size)
                .thenComparing(VertexSection::rank));
    for (Vertex vertex : vertices) {
      List<FieldKind> kinds =
          vertex.legs().stream()
              .map(leg -> leg.field().kind())
              .sorted(Comparator.comparing(kind -> rank(List.of(kind))))
              .toList();
      groups.computeIfAbsent(kinds, key -> new ArrayList<>()).add(vertex);
    }
    groups.forEach(
        (kinds, group) -> {
          text.append("\n\\" + level + "{" + heading(kinds) + "}\n");
          addGroup(group);
        });
  }

  private static String rank(List<FieldKind> kinds) {
    return kinds.stream()
        .map(
            kind ->
                switch (kind) {
                  case VECTOR -> "d";
                  case SCALAR -> "f";
                  case TENSOR -> "e";
                  case FERMION -> "a";
                  case GHOST -> "c";
                  case WEYL, RARITA_SCHWINGER, WEYL_RARITA_SCHWINGER -> "b" + kind.letter();
                })
        .collect(Collectors.joining());
  }

  private static String heading(List<FieldKind> kinds) {
    List<String> numbers = List.of("one", "two", "three", "four", "five", "six", "seven", "eight");
    List<String> parts = new ArrayList<>();
    for (FieldKind kind : new LinkedHashSet<>(kinds)) {
      int count = Collections.frequency(kinds, kind);
      String noun =
          switch (kind) {
            case SCALAR -> "scalar";
            case FERMION -> "fermion";
            case WEYL -> "Weyl fermion";
            case VECTOR -> "vector";
            case RARITA_SCHWINGER, WEYL_RARITA_SCHWINGER -> "spin-3/2 fermion";
            case TENSOR -> "spin-2 boson";
            case GHOST -> "ghost";
          };
      String number = count <= numbers.size() ? numbers.get(count - 1) : String.valueOf(count);
      parts.add(number + " " + noun + (count > 1 ? "s" : ""));
    }
    String heading = Prose.enumeration(parts);
    return Character.toUpperCase(heading.charAt(0)) + heading.substring(1);
  }

  /** Short formulas come first, in two columns. */
  private void addGroup(List<Vertex> group) {
    List<String> narrow = new ArrayList<>();
    List<String> wide = new ArrayList<>();
    for (Vertex vertex : group) {
      session.checkpoint();
      String formula = VertexFormula.of(glossary, identities, vertex);
      double width = Scripts.width(formula);
      String environment = width > BESIDE ? "fxlongvertex" : "fxvertex";
      String legs = vertex.legs().stream().map(Leg::symbol).collect(Collectors.joining(" "));
      (width <= NARROW && Formula.widestPart(formula) <= NARROW_PART ? narrow : wide)
          .add(
              "%% %s\n\\begin{%s}%s\n%s\n\\end{%s}\n"
                  .formatted(
                      Names.ascii(legs).replaceAll("[^ -\\]_-~]", "?"),
                      environment,
                      diagrams.of(vertex.legs()),
                      Formula.paragraphs(formula),
                      environment));
    }
    for (int i = 0; i < narrow.size(); i += 2) {
      text.append(
          i + 1 < narrow.size()
              ? "\\begin{fxpair}\n"
                  + narrow.get(i)
                  + "\\fxnext\n"
                  + narrow.get(i + 1)
                  + "\\end{fxpair}\n"
              : narrow.get(i));
    }
    wide.forEach(text::append);
  }

  private static String conventions(List<Vertex> vertices) {
    List<Leg> legs = vertices.stream().flatMap(vertex -> vertex.legs().stream()).toList();
    List<Vertex.Term> terms = vertices.stream().flatMap(vertex -> vertex.terms().stream()).toList();
    StringBuilder text =
        new StringBuilder(
            """
            A vertex is $i$ times the derivative of the Lagrangian with respect to its fields. All
            particles and momenta are incoming. Leg $k$ has the momentum $p_k$ and, where it needs
            them, the Lorentz index $\\mu_k$ and the spinor index $s_k$. An arrow points inwards for a
            particle and outwards for an antiparticle.
            """);
    if (legs.stream().anyMatch(leg -> leg.field().colour() > 1)) {
      text.append(
          "The colour index of a leg is $i_k$ for a triplet"
              + (legs.stream().anyMatch(leg -> leg.field().colour() == 6)
                  ? ", $m_k$ for a sextet"
                  : "")
              + " and $a_k$ for an octet; the indices $c_k$ are summed.\n");
    }
    if (legs.stream().anyMatch(leg -> leg.member() == 0)) {
      text.append("A leg that stands for a whole class has the flavour index $f_k$.\n");
    }
    if (legs.stream().anyMatch(leg -> leg.field().kind() == FieldKind.TENSOR)) {
      text.append(
          "A leg of spin 2 has the indices $\\mu_k$ and $\\nu_k$, in which the rule is not"
              + " symmetrised.\n");
    }
    if (terms.stream().anyMatch(term -> !term.lorentz().epsilon().isEmpty())) {
      text.append("A momentum in the place of an index of $\\epsilon$ is contracted with it.\n");
    }
    if (terms.stream().anyMatch(term -> !term.lorentz().chains().isEmpty())) {
      text.append(
          """
          In a matrix $\\Gamma_{s_j s_k}$ the fermion flow runs from leg $k$ to leg $j$; where that is
          against an arrow, the field is the charge conjugate.
          """);
    }
    if (terms.stream().anyMatch(term -> term.lorentz().chains().size() > 1)) {
      text.append(
          """
          With four or more fermions, each term includes the sign of the permutation that takes the
          legs from their numerical order to that of its spinor indices.
          """);
    }
    return text.toString();
  }
}
