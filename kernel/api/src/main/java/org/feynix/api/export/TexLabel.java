package org.feynix.api.export;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.feynix.api.expr.Expr;

/** The TeX form of a name or label, such as {@code Subscript[g, s]}. */
public final class TexLabel {
  private TexLabel() {}

  /** The label for math mode. No character of the model can act as a command. */
  public static String of(Expr label) {
    List<String> parts = label.args().stream().map(TexLabel::of).toList();
    if (label.is("Subscript") && parts.size() > 1) {
      return parts.get(0) + "_{" + String.join(",", parts.subList(1, parts.size())) + "}";
    }
    if (label.is("Superscript", 2) || label.is("Power", 2)) {
      return "{" + parts.get(0) + "}^{" + parts.get(1) + "}";
    }
    if (label.is("Subsuperscript", 3)) {
      return parts.get(0) + "_{" + parts.get(1) + "}^{" + parts.get(2) + "}";
    }
    if (label.is("OverTilde", 1) || label.is("OverHat", 1) || label.is("OverBar", 1)) {
      return "\\"
          + label.name().substring("Over".length()).toLowerCase(Locale.ROOT)
          + "{"
          + parts.get(0)
          + "}";
    }
    if (!parts.isEmpty()) return String.join(" ", parts);
    return Pattern.compile("\\p{IsGreek}|[^\\p{IsGreek}]+")
        .matcher(label.text())
        .results()
        .map(match -> word(match.group()))
        .collect(Collectors.joining(" "));
  }

  private static String word(String text) {
    if (Character.UnicodeScript.of(text.codePointAt(0)) == Character.UnicodeScript.GREEK) {
      return "\\" + Names.ascii(text);
    }
    String plain = Names.ascii(text).replaceAll("[^A-Za-z0-9+*'()/ -]", "");
    return plain.length() > 1 && !plain.matches("\\d+") ? "\\text{" + plain + "}" : plain;
  }
}
