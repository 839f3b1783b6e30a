package org.feynix.jupyter.internal.display;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import org.feynix.api.display.Typesetter;

/** Pieces of HTML. Styles are inline, since each output stands alone. */
final class Html {
  private Html() {}

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  /** A tag around a dollar or a backslash keeps MathJax from seeing a formula begin there. */
  static String text(String text) {
    return escaped(text).replaceAll("[$\\\\]", "<span>$0</span>").replace("\n", "<br>");
  }

  static String code(String text) {
    return "<pre style='margin:0;background:none;white-space:pre-wrap'>" + escaped(text) + "</pre>";
  }

  static String styled(String tag, String style, String content) {
    return "<" + tag + " style='" + style + "'>" + content + "</" + tag + ">";
  }

  static String remark(String text) {
    return styled("div", "opacity:.7;margin:.3em 0", text(text));
  }

  static String math(String tex) {
    return "\\(" + escaped(tex) + "\\)";
  }

  static String formula(List<String> pieces) {
    return pieces.stream()
        .map(piece -> math("\\displaystyle " + piece))
        .collect(Collectors.joining("<wbr>"));
  }

  /** MathJax 2 breaks a formula to the width that its cell has while it is still empty. */
  static String inCell(List<String> pieces) {
    int letters = pieces.stream().mapToInt(String::length).sum();
    return styled("div", "min-width:" + Math.min(26, 4 + letters / 4) + "em", formula(pieces));
  }

  /** Six digits, with a power of ten if the number is very large or small. */
  static String number(double value) {
    if (!Double.isFinite(value)) return text(Double.toString(value));
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros();
    int power = rounded.precision() - rounded.scale() - 1;
    String text =
        power >= -4 && power < 6
            ? rounded.toPlainString()
            : rounded.movePointLeft(power).toPlainString()
                + "&nbsp;×&nbsp;10<sup>"
                + power
                + "</sup>";
    return text.replace('-', '−');
  }

  /** A table, whose cells are HTML. */
  static String table(List<String> titles, List<List<String>> rows) {
    String head =
        titles.isEmpty()
            ? ""
            : "<thead>" + row("th", titles.stream().map(Html::text).toList()) + "</thead>";
    String body = rows.stream().map(cells -> row("td", cells)).collect(Collectors.joining());
    return styled(
        "table",
        "margin:.3em 0 1em;table-layout:auto;font-size:13px",
        head + "<tbody>" + body + "</tbody>");
  }

  private static String row(String tag, List<String> cells) {
    return cells.stream()
        .map(cell -> styled(tag, "text-align:left;padding:.3em 1em", cell))
        .collect(Collectors.joining("", "<tr>", "</tr>"));
  }

  /** Blocks that share a line as far as they fit. */
  static String flowing(List<String> blocks) {
    return styled(
        "div",
        "display:flex;flex-wrap:wrap;gap:0 2.5em;align-items:flex-start",
        String.join("", blocks));
  }

  /** The lines are an image, which Jupyter also shows in a notebook that it does not trust. */
  static String diagram(Typesetter.Diagram diagram) {
    StringBuilder html =
        new StringBuilder(
            "<img alt='' width='%s' height='%s' style='margin:0' src='data:image/svg+xml;base64,%s'>"
                .formatted(
                    diagram.width(),
                    diagram.height(),
                    Base64.getEncoder()
                        .encodeToString(diagram.svg().getBytes(StandardCharsets.UTF_8))));
    for (Typesetter.Label label : diagram.labels()) {
      String place =
          "position:absolute;left:%spx;top:%spx;transform:translate(-50%%,-50%%);white-space:nowrap"
              .formatted(label.x(), label.y());
      html.append(styled("span", place, math(label.tex())));
    }
    return styled(
        "div", "position:relative;flex:none;background:white;color:black", html.toString());
  }
}
