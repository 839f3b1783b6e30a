package org.feynix.expression.internal.syntax;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Text;

/** Turns the typeset boxes of a notebook's input into plain code. */
final class Boxes {
  private static final Map<String, String> ACCENTS =
      Map.of("_", "OverBar", "~", "OverTilde", "^", "OverHat", ".", "OverDot");

  /** The templates that typeset a function, whose arguments they hold in order. */
  private static final Map<String, String> TEMPLATES =
      Map.of(
          "KroneckerDeltaSeq", "KroneckerDelta",
          "Conjugate", "Conjugate",
          "Transpose", "Transpose",
          "ConjugateTranspose", "ConjugateTranspose",
          "Abs", "Abs");

  private Boxes() {}

  static String code(Expr box) {
    if (box instanceof Text token) return token.text();
    if (box.is("List")) return joined(box.args(), "\n");
    if (box.args().isEmpty()) throw unreadable(box);
    Expr first = box.arg(0);
    int count = box.args().size();
    return switch (box.headName()) {
      case "BoxData", "StyleBox", "FormBox", "AdjustmentBox", "ErrorBox" -> code(first);
      case "RowBox" -> row(first.items());
      case "TextData" -> joined(first.items(), "");
      case "SqrtBox" -> " Sqrt[" + code(first) + "]";
      case "GridBox" ->
          first.items().stream()
              .map(row -> "{" + joined(row.items(), ",") + "}")
              .collect(Collectors.joining(",", "{", "}"));
      default -> {
        if (count < 2) throw unreadable(box);
        yield withTwoParts(box, first, box.arg(1));
      }
    };
  }

  private static String withTwoParts(Expr box, Expr first, Expr second) {
    return switch (box.headName()) {
      case "FractionBox" -> "((" + code(first) + ")/(" + code(second) + "))";
      case "RadicalBox" -> "((" + code(first) + ")^(1/(" + code(second) + ")))";
      case "SuperscriptBox" ->
          code(second).equals("*")
              ? " SuperStar[" + code(first) + "]"
              : "((" + code(first) + ")^(" + code(second) + "))";
      case "SubscriptBox" -> subscript(first, second);
      case "SubsuperscriptBox" -> {
        if (box.args().size() < 3) throw unreadable(box);
        yield "(" + subscript(first, second) + "^(" + code(box.arg(2)) + "))";
      }
      case "OverscriptBox" -> {
        String accent = ACCENTS.get(code(second));
        if (accent == null) throw unreadable(box);
        yield " " + accent + "[" + code(first) + "]";
      }
      case "InterpretationBox" -> "(" + (second.is("InputForm", 1) ? second.arg(0) : second) + ")";
      case "TemplateBox" -> {
        String function = TEMPLATES.get(second.text());
        if (function == null) throw unreadable(box);
        yield " " + function + "[" + joined(first.items(), ",") + "]";
      }
      case "TagBox" -> {
        // A template gives the boxes a meaning of its own.
        if (second.is("InterpretTemplate")) throw unreadable(box);
        yield code(first);
      }
      default -> throw unreadable(box);
    };
  }

  private static String subscript(Expr base, Expr script) {
    String below = code(script);
    return below.startsWith("[[") || below.startsWith("\\[LeftDoubleBracket]")
        ? "(" + code(base) + ")" + below
        : " Subscript[" + code(base) + "," + below + "]";
  }

  /** Neighbouring names and numbers are factors, and must not run together. */
  private static String row(List<Expr> boxes) {
    StringBuilder row = new StringBuilder();
    for (Expr box : boxes) {
      String next = code(box).replace("\\[IndentingNewLine]", "\n");
      if (!row.isEmpty()
          && !next.isEmpty()
          && (Character.isLetterOrDigit(row.charAt(row.length() - 1))
              || row.charAt(row.length() - 1) == '_')
          && (Character.isLetterOrDigit(next.charAt(0)) || "$\\".indexOf(next.charAt(0)) >= 0)) {
        row.append(' ');
      }
      row.append(next);
    }
    return row.toString();
  }

  private static String joined(List<Expr> boxes, String separator) {
    return boxes.stream().map(Boxes::code).collect(Collectors.joining(separator));
  }

  private static FeynixException unreadable(Expr box) {
    return new FeynixException(
        "it is typeset with "
            + (box.name().isEmpty() ? box : box.name())
            + "; convert the cell to InputForm");
  }
}
