package org.feynix.latex.internal.document;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.feynix.api.Reporter;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Symbol;
import org.feynix.latex.internal.labels.Formula;
import org.feynix.latex.internal.labels.Glossary;
import org.feynix.latex.internal.labels.NameLabels;
import org.feynix.latex.internal.labels.Prose;
import org.feynix.latex.internal.lagrangian.Contents;
import org.feynix.latex.internal.lagrangian.Origins;
import org.feynix.latex.internal.lagrangian.Reading;
import org.feynix.latex.internal.lagrangian.WrittenDefinitions;
import org.feynix.latex.internal.notation.TexNotation;

/** lagrangians.tex. */
public final class LagrangianSection {
  private final Glossary glossary;
  private final WrittenDefinitions definitions;
  private final Reading reading;
  private final Origins origins;
  private final Reporter reporter;
  private final Map<String, String> symbols = new HashMap<>();
  private final Set<String> shown = new HashSet<>();
  private final List<String> headings = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();

  /** The Lagrangians that were given, each followed by the definitions that it is made of. */
  public LagrangianSection(
      Glossary glossary,
      WrittenDefinitions definitions,
      List<Contents.Item> lagrangians,
      Reporter reporter) {
    this.glossary = glossary;
    this.definitions = definitions;
    this.reading = new Reading(glossary, definitions);
    this.origins = new Origins(definitions, glossary);
    this.reporter = reporter;
    for (Contents.Item lagrangian : lagrangians) add(lagrangian, lagrangians.size() > 1);
  }

  /** The symbols of the Lagrangians, in their order. */
  public List<String> headings() {
    return headings;
  }

  public String text() {
    if (headings.isEmpty()) return "% No Lagrangian was given.\n";
    boolean superspace = text.indexOf("\\theta\\theta") >= 0;
    return """
    \\section{Lagrangian}

    Repeated indices are summed, and a derivative acts only on the field or bracket that follows
    it. Indices that are left out run from each factor to the next.
    """
        + (superspace
            ? """
            Superfields have a hat, and $[\\,\\cdot\\,]_{\\theta\\theta}$ is the coefficient of
            $\\theta\\theta$. In $gV$ all gauge groups are summed, with the generators that act on the
            superfield, and $\\mathcal{W}_{\\hat{V}}$ is the field strength of $\\hat{V}$.
            """
            : "")
        + text;
  }

  private void add(Contents.Item lagrangian, boolean several) {
    Expr code = withoutAlias(origins.of(lagrangian.value()));
    boolean piece = code instanceof Symbol && definitions.isPiece(code.name());
    String heading =
        lagrangian.name().orElseGet(() -> piece ? symbolOf(code.name()) : numbered(several));
    headings.add(heading);
    if (several || lagrangian.name().isPresent()) {
      text.append("\n\\subsection{$" + heading + "$}\n");
    }
    if (piece && !shown.contains(code.name())) {
      if (lagrangian.name().isPresent() && !symbols.containsKey(code.name())) {
        symbols.put(code.name(), heading);
      }
      if (heading.equals(symbolOf(code.name()))) {
        define(code.name());
        return;
      }
    }
    if (piece && heading.equals(symbolOf(code.name()))) {
      text.append("This is defined above.\n");
    } else {
      show(heading, reading.lagrangian(code), code);
    }
  }

  /** Scripts often keep a value under a second name. */
  private Expr withoutAlias(Expr code) {
    return Optional.of(code)
        .filter(Symbol.class::isInstance)
        .flatMap(name -> definitions.source(name.name()))
        .filter(source -> source instanceof Symbol && definitions.isPiece(source.name()))
        .orElse(code);
  }

  /** L1, L2 and so on, unless the model has such a definition itself. */
  private String numbered(boolean several) {
    String name = "L" + (several ? headings.size() + 1 : "");
    String tex = "\\mathcal{L}" + (several ? "_{" + (headings.size() + 1) + "}" : "");
    return definitions.isDefined(name) ? tex + "'" : tex;
  }

  private String symbolOf(String name) {
    return symbols.computeIfAbsent(
        name,
        key -> {
          Matcher prefixed =
              Pattern.compile("(?:Lagrangian|Lag(?![a-z])|L(?!ag[a-z]))(.*)").matcher(key);
          String tex =
              !prefixed.matches()
                  ? other(key)
                  : prefixed.group(1).isEmpty()
                      ? "\\mathcal{L}"
                      : "\\mathcal{L}_{"
                          + NameLabels.upright(prefixed.group(1))
                              .replaceAll("^\\\\mathrm\\{(\\d+)\\}$", "$1")
                          + "}";
          return symbols.containsValue(tex) || headings.contains(tex)
              ? NameLabels.upright(key)
              : tex;
        });
  }

  /** Names such as OHG are those of operators. */
  private static String other(String name) {
    return name.matches("O([A-Z0-9].*|[a-z]{1,4}([A-Z0-9].*)?)")
        ? "\\mathcal{O}_{" + NameLabels.upright(name.substring(1)) + "}"
        : NameLabels.upright(name);
  }

  private void define(String name) {
    if (!shown.add(name)) return;
    show(symbolOf(name), reading.definition(name), symbol(name));
  }

  private void show(String left, Optional<Expr> formula, Expr code) {
    if (formula.isEmpty()) {
      String value = definitions.evaluate(code).orElse(code).toString();
      reporter.warn(
          definitions.session().locate(code, code).orElse(null),
          (code instanceof Symbol ? code.name() : "a Lagrangian")
              + " has a function that is no part of the notation, and is shown as code");
      text.append(
          "\n{\\raggedright\\noindent$"
              + left
              + " ={}$ "
              + Prose.code(value).replace(" ", "\n")
              + "\\par}\n");
      return;
    }
    Set<String> parts = new LinkedHashSet<>();
    TexNotation.Equation equation =
        TexNotation.of(
            glossary,
            formula.get(),
            part -> {
              parts.add(part);
              return symbolOf(part);
            });
    text.append(Formula.displayed(left + " = " + equation.tex()));
    equation.notes().forEach(note -> text.append("\\fxnote{" + note + "}\n"));
    parts.forEach(this::define);
  }
}
