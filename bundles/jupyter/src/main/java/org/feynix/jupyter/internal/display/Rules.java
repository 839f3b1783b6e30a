package org.feynix.jupyter.internal.display;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.feynix.api.display.Typesetter;
import org.feynix.api.expr.Expr;
import org.feynix.api.loop.Counterterm;
import org.feynix.api.loop.Counterterms;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;

/** Vertices as diagrams with their formulas. */
final class Rules {
  /** A browser sets so many vertices, and letters of TeX, in some seconds. */
  private static final int MOST_VERTICES = 160;

  private static final int MOST_LETTERS = 60_000;

  private final Typesetter.Notation notation;
  private final VertexService service;
  private final List<String> blocks = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private int letters;
  private int count;

  Rules(Typesetter.Notation notation, VertexService service) {
    this.notation = notation;
    this.service = service;
  }

  Shown of(List<Vertex> vertices) {
    vertices.forEach(vertex -> add(vertex, ""));
    if (count == 0) return Shown.text("There are no vertices.");
    return finished(count == 1 ? "1 vertex" : count + " vertices", "");
  }

  Shown of(Counterterms counterterms) {
    for (Counterterm one : counterterms.vertices()) {
      if (!one.pole().terms().isEmpty()) add(one.pole(), one.kind() + ", pole");
      if (!one.finite().terms().isEmpty()) {
        add(one.finite(), one.kind() == Counterterm.Kind.R2 ? "R2" : "UV, finite");
      }
    }
    if (count == 0) return Shown.text("There are no counterterms.");
    StringBuilder constants =
        new StringBuilder(Html.remark("A pole multiplies 1/ε − γ + ln 4π, in 4 − 2ε dimensions."));
    for (Variable constant : counterterms.constants()) {
      if (letters > MOST_LETTERS) {
        constants.append(Html.remark("The other constants are left out."));
        break;
      }
      text.append(constant.symbol()).append(" = ").append(constant.value()).append('\n');
      constants.append(
          Html.styled(
              "div", "margin:.4em 0", side(constant.symbol()) + " = " + side(constant.value())));
    }
    return finished(count + " parts of counterterms", constants.toString());
  }

  private String side(Expr formula) {
    String html =
        notation.formula(formula).map(Html::formula).orElseGet(() -> Html.text(formula.toString()));
    letters += html.length();
    return html;
  }

  private void add(Vertex vertex, String kind) {
    count++;
    if (blocks.size() >= MOST_VERTICES || letters > MOST_LETTERS) return;
    List<String> rule = notation.rule(vertex);
    letters += rule.stream().mapToInt(String::length).sum();
    String formula =
        Html.styled(
            "div",
            "flex:1;min-width:0;line-height:2",
            (kind.isEmpty() ? "" : Html.remark(kind)) + Html.formula(rule));
    blocks.add(
        Html.styled(
            "div",
            "display:flex;align-items:center;gap:.5em",
            Html.diagram(notation.diagram(vertex.legs())) + formula));
    text.append(vertex.legs().stream().map(Leg::symbol).collect(Collectors.joining(" ")))
        .append(kind.isEmpty() ? "\n" : " (" + kind + ")\n")
        .append(service.describe(vertex).indent(4));
  }

  private Shown finished(String amount, String appendix) {
    String summary =
        amount
            + ", with all particles and momenta incoming."
            + (blocks.size() < count
                ? " Only the first %s are drawn; choose others with Contains or SelectParticles."
                    .formatted(blocks.size())
                : "");
    return Shown.html(
        summary + "\n" + text.toString().stripTrailing(),
        Html.remark(summary) + String.join("", blocks) + appendix);
  }
}
