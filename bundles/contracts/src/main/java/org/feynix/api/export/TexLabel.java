package org.feynix.api.export;

import java.util.List;
import java.util.Map;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Text;

/** The TeX form of a name or label, such as {@code Subscript[g, s]} or {@code "H_5^{++}"}. */
public final class TexLabel {
  private static final Map<String, String> ACCENTS =
      Map.of(
          "OverTilde", "tilde",
          "OverHat", "hat",
          "OverBar", "bar",
          "OverDot", "dot",
          "OverVector", "vec",
          "UnderBar", "underline");
  private static final Map<String, String> MARKS =
      Map.of(
          "SuperStar", "*",
          "Conjugate", "*",
          "SuperDagger", "\\dagger",
          "SuperPlus", "+",
          "SuperMinus", "-");

  private TexLabel() {}

  /**
   * The label for math mode, with amsmath. A string may use scripts, braces and the commands for
   * letters, accents and fonts; nothing else of the model can act as a command.
   */
  public static String of(Expr label) {
    if (label instanceof Text text) return TexMarkup.of(text.text());
    if (!(label instanceof Call call) || call.args().isEmpty()) {
      return TexMarkup.literal(label.text());
    }
    List<String> parts = call.args().stream().map(TexLabel::of).toList();
    String first = parts.get(0);
    if (call.is("Subscript") && parts.size() > 1) {
      return base(call) + "_{" + String.join(",", parts.subList(1, parts.size())) + "}";
    }
    if (call.is("Superscript", 2) || call.is("Power", 2)) {
      return "{" + factor(call.arg(0)) + "}^{" + parts.get(1) + "}";
    }
    if (call.is("Subsuperscript", 3)) {
      return base(call) + "_{" + parts.get(1) + "}^{" + parts.get(2) + "}";
    }
    if (parts.size() == 1 && ACCENTS.containsKey(call.name())) {
      return "\\" + ACCENTS.get(call.name()) + "{" + first + "}";
    }
    if (parts.size() == 1 && MARKS.containsKey(call.name())) {
      return "{" + first + "}^{" + MARKS.get(call.name()) + "}";
    }
    if (call.head().is("Derivative", 1)) {
      int primes = Math.max(1, Math.min(4, call.head().arg(0).intValue().orElse(1)));
      return "{" + first + "}" + "'".repeat(primes);
    }
    return switch (call.name()) {
      case "HoldForm", "Hold", "Style", "TraditionalForm" -> first;
      case "Sqrt" -> "\\sqrt{" + first + "}";
      case "Plus" -> String.join("+", parts).replace("+-", "-");
      case "Times" -> product(call.args());
      case "List" -> String.join(",", parts);
      default -> of(call.head()) + "(" + String.join(",", parts) + ")";
    };
  }

  /** What takes a subscript; TeX refuses a second script of one kind. */
  private static String base(Call call) {
    String base = factor(call.arg(0));
    return base.matches("(?s).*[_^'].*") ? "{" + base + "}" : base;
  }

  private static String factor(Expr factor) {
    return factor.is("Plus") ? "(" + of(factor) + ")" : of(factor);
  }

  private static String product(List<Expr> factors) {
    boolean negative = factors.size() > 1 && factors.get(0).equals(Rational.MINUS_ONE);
    return (negative ? "-" : "")
        + String.join(" ", factors.stream().skip(negative ? 1 : 0).map(TexLabel::factor).toList());
  }
}
