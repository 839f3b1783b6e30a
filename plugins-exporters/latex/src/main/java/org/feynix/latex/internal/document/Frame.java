package org.feynix.latex.internal.document;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feynix.api.export.Names;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.latex.internal.labels.Prose;

/**
 * The main file, and the prose around the model: title, abstract, introduction and bibliography.
 */
public final class Frame {
  /** The files that the main file reads, in its order, without their extension. */
  public static final List<String> PARTS =
      List.of(
          "title",
          "abstract",
          "introduction",
          "symmetries",
          "fields",
          "lagrangians",
          "parameters",
          "rge",
          "vertices",
          "bibliography");

  private final Model model;

  public Frame(Model model) {
    this.model = model;
  }

  /** The model's name, as far as TeX and all file systems take it. */
  public String mainName() {
    String name = Names.ascii(model.name()).replaceAll("[^\\w+-]+", "_").replaceFirst("^-", "_");
    boolean taken = name.isEmpty() || PARTS.contains(name.toLowerCase(Locale.ROOT));
    return (taken ? name + "_model" : name) + ".tex";
  }

  public static String main(String paper, boolean withEquations) {
    return "\\documentclass[%spaper]{article}\n".formatted(paper)
        + "\\usepackage[margin=2cm,footskip=1cm]{geometry}\n\\usepackage{feynix}\n"
        + "\\setcounter{tocdepth}{2}\n\n\\begin{document}\n"
        + PARTS.stream()
            .filter(part -> withEquations || !part.equals("rge"))
            .map(
                part ->
                    "\\input{"
                        + part
                        + ".tex}\n"
                        + (part.equals("abstract") ? "\\tableofcontents\n" : ""))
            .collect(Collectors.joining())
        + "\\end{document}\n";
  }

  /** A document that needs no other file. */
  static String alone(String body) {
    return "\\documentclass{article}\n\\usepackage[margin=2cm,footskip=1cm]{geometry}\n"
        + "\\makeatletter\n"
        + style().replace("\\ProvidesPackage{feynix}\n", "")
        + "\\makeatother\n\n\\begin{document}\n"
        + body
        + "\\end{document}\n";
  }

  /** The package feynix.sty. */
  public static String style() {
    try (InputStream stream =
        Objects.requireNonNull(Frame.class.getResourceAsStream("/feynix.sty"))) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<String> information(String key) {
    return model.information().getOrDefault(key, List.of()).stream()
        .filter(value -> !value.isBlank())
        .toList();
  }

  public String title() {
    List<String> lines = new ArrayList<>();
    lines.add(Prose.enumeration(information("Authors").stream().map(Prose::of).toList()));
    information("Institutions").stream()
        .distinct()
        .forEach(institution -> lines.add("{\\small\\itshape " + Prose.of(institution) + "}"));
    if (!information("Emails").isEmpty()) {
      lines.add(
          information("Emails").stream()
              .map(Prose::code)
              .collect(Collectors.joining(", ", "{\\small ", "}")));
    }
    List<String> edition = new ArrayList<>();
    information("Version").forEach(version -> edition.add("Version " + Prose.of(version)));
    information("Date").stream()
        .filter(date -> !information("Version").contains(date))
        .forEach(date -> edition.add(Prose.of(date)));
    return "\\title{Feynman rules of the model "
        + Prose.of(model.name())
        + "}\n\\author{\\parbox{.9\\textwidth}{\\centering\n"
        + String.join("\\endgraf\n", lines)
        + "}}\n\\date{"
        + String.join(", ", edition)
        + "}\n\\maketitle\n";
  }

  public String summary(boolean lagrangian, long vertices) {
    long particles =
        model.classes().values().stream()
            .filter(FieldClass::physical)
            .mapToLong(field -> field.members().size())
            .sum();
    long inputs = model.variables().values().stream().filter(Variable::isInput).count();
    List<String> parts = new ArrayList<>();
    parts.add("its " + Prose.count(particles, "particle", "particles"));
    if (lagrangian) parts.add("its Lagrangian");
    parts.add(
        "its parameters, with "
            + Prose.count(inputs, "input", "inputs")
            + (vertices > 0 ? "," : ""));
    if (vertices > 0) {
      parts.add("the Feynman rules of " + Prose.count(vertices, "vertex", "vertices"));
    }
    return "\\begin{abstract}\n\\noindent\nThis document describes the model "
        + Prose.of(model.name())
        + ":\n"
        + Prose.enumeration(parts)
        + ".\n\\end{abstract}\n";
  }

  public String introduction(Optional<Boolean> feynmanGauge) {
    StringBuilder text =
        new StringBuilder(
            "\\section{Introduction}\n\n{\\sloppy\nThe model " + Prose.of(model.name()));
    int references = information("References").size();
    if (references > 0) {
      text.append(
          IntStream.rangeClosed(1, references)
              .mapToObj(number -> "model" + number)
              .collect(Collectors.joining(",", "~\\cite{", "}")));
    }
    text.append(
        "\nis written in the language of FeynRules~\\cite{feynrules}, and this document was derived"
            + " from it by Feynix.\n");
    feynmanGauge.ifPresent(
        feynman -> text.append("It is in " + (feynman ? "Feynman" : "unitary") + " gauge.\n"));
    if (!information("URLs").isEmpty()) {
      text.append(
          "More is at "
              + Prose.enumeration(information("URLs").stream().map(Prose::code).toList())
              + ".\n");
    }
    return text
        + """
        \\par}

        The metric is $g_{\\mu\\nu} = \\operatorname{diag}(1,-1,-1,-1)$, and $\\epsilon^{0123} = -1$.
        The chiral projectors are $P_{L,R} = (1 \\mp \\gamma^5)/2$, with
        $\\gamma^5 = i\\gamma^0\\gamma^1\\gamma^2\\gamma^3$, and
        $\\sigma^{\\mu\\nu} = \\frac{i}{2}[\\gamma^\\mu,\\gamma^\\nu]$.
        The tables give the name that each symbol has in the model.
        """;
  }

  public String bibliography() {
    StringBuilder text = new StringBuilder("\\begin{thebibliography}{99}\n\\raggedright\n");
    List<String> references = information("References");
    for (int number = 1; number <= references.size(); number++) {
      text.append("\\bibitem{model" + number + "} " + Prose.of(references.get(number - 1)) + "\n");
    }
    return text
        + """
        \\bibitem{feynrules} A.~Alloul, N.~D.~Christensen, C.~Degrande, C.~Duhr and B.~Fuks,
        \\emph{FeynRules 2.0 -- A complete toolbox for tree-level phenomenology},
        Comput.\\ Phys.\\ Commun.\\ \\textbf{185} (2014) 2250, arXiv:1310.1921.
        \\end{thebibliography}
        """;
  }
}
