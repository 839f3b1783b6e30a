package org.feynix.expression.internal.syntax;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.terms.Numbers;

/** Turns the typeset boxes of a notebook's input into plain code. */
final class Boxes {
  private static final Map<String, String> ACCENTS =
      Map.of("_", "OverBar", "~", "OverTilde", "^", "OverHat", ".", "OverDot");

  private static final Map<String, String> SIGNS = Map.of("*", "Star", "+", "Plus", "-", "Minus");

  /** The templates that typeset a function, whose arguments they hold in order. */
  private static final Map<String, String> TEMPLATES =
      Map.of(
          "KroneckerDeltaSeq", "KroneckerDelta",
          "Conjugate", "Conjugate",
          "Transpose", "Transpose",
          "ConjugateTranspose", "ConjugateTranspose",
          "Abs", "Abs");

  /** Signs as one types them, since the code is shown in messages and converted notebooks. */
  private static final Map<String, String> TYPED =
      Map.of(
          "\\[Rule]", " -> ",
          "\\[RuleDelayed]", " :> ",
          "\\[Equal]", " == ",
          "\\[IndentingNewLine]", "\n");

  private Boxes() {}

  static String code(Expr box) {
    if (box instanceof Text token) {
      String spelt = spelt(token.text());
      return TYPED.getOrDefault(spelt, spelt);
    }
    if (box.is("List")) {
      return box.args().stream()
          .map(Boxes::code)
          .filter(line -> !line.equals("\n"))
          .collect(Collectors.joining("\n"));
    }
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

  /** The code of boxes in which those that cannot be read count only for the boxes inside them. */
  static String readablePart(Expr box) {
    try {
      return box instanceof Text || box.headName().endsWith("Box") ? code(box) : inside(box);
    } catch (FeynixException unreadable) {
      return inside(box);
    }
  }

  /** The words of a text cell, with its formulas on one line and without its pictures. */
  static String prose(Expr box) {
    if (box instanceof Text words) return words.text();
    if (box.args().isEmpty() || box.headName().startsWith("Graphics")) return "";
    List<String> parts =
        box.args().stream().filter(part -> !part.isRule()).map(Boxes::prose).toList();
    return switch (box.headName()) {
      case "List" -> String.join("", parts);
      case "SubscriptBox" -> String.join("_", parts);
      case "SuperscriptBox", "SubsuperscriptBox", "OverscriptBox" -> {
        int last = Math.max(0, parts.size() - 1);
        yield String.join("_", parts.subList(0, last))
            + "^"
            + String.join("", parts.subList(last, parts.size()));
      }
      case "FractionBox" -> "(" + String.join(")/(", parts) + ")";
      case "SqrtBox" -> "√(" + String.join("", parts) + ")";
      default -> parts.isEmpty() ? "" : parts.get(0);
    };
  }

  private static String inside(Expr box) {
    if (box.isRule()) return "";
    return box.args().stream().map(Boxes::readablePart).collect(Collectors.joining(" "));
  }

  private static String withTwoParts(Expr box, Expr first, Expr second) {
    return switch (box.headName()) {
      case "FractionBox" -> "((" + code(first) + ")/(" + code(second) + "))";
      case "RadicalBox" -> "((" + code(first) + ")^(1/(" + code(second) + ")))";
      case "SuperscriptBox" -> superscript(code(first), second);
      case "SubscriptBox" -> subscript(first, second);
      case "SubsuperscriptBox" -> {
        if (box.args().size() < 3) throw unreadable(box);
        yield superscript(subscript(first, second), box.arg(2));
      }
      case "OverscriptBox" -> {
        String accent = ACCENTS.get(code(second));
        if (accent == null) throw unreadable(box);
        yield " " + accent + "[" + code(first) + "]";
      }
      case "InterpretationBox" ->
          "(" + meaning(second.is("InputForm", 1) ? second.arg(0) : second) + ")";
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

  /** A token with names for the characters that a message could not show. */
  private static String spelt(String token) {
    StringBuilder spelt = new StringBuilder();
    for (int i = 0; i < token.length(); i++) {
      char c = token.charAt(i);
      // In a string, an arrow and its name are different characters.
      boolean named =
          c > '~' && (token.indexOf('"') < 0 || Character.getType(c) == Character.PRIVATE_USE);
      spelt.append(named ? NamedCharacters.typed(c) : String.valueOf(c));
    }
    return spelt.toString();
  }

  /**
   * The code of an expression, whose floats of high precision have no readable form of their own.
   */
  private static Expr meaning(Expr expression) {
    return expression.replace(
        part -> {
          if (!Numbers.isPrecise(part)) return Optional.empty();
          return Optional.of(Exprs.call("N", part.arg(0), part.arg(1)));
        });
  }

  private static String superscript(String base, Expr script) {
    if (script.is("TagBox", 2) && script.arg(1).isSymbol("Derivative")) {
      String orders = code(script.arg(0)).replace('(', '[').replace(')', ']');
      return " Derivative" + orders + "[" + base + "]";
    }
    String above = code(script);
    String sign = SIGNS.get(above);
    if (sign != null) return " Super" + sign + "[" + base + "]";
    String primes = above.replace("\\[Prime]", "'").replace("\\[DoublePrime]", "''");
    if (!primes.isEmpty() && primes.replace("'", "").isBlank()) {
      return "((" + base + ")" + primes + ")";
    }
    return switch (above) {
      case "\\[Dagger]" -> " SuperDagger[" + base + "]";
      case "\\[Transpose]", "\\[Conjugate]", "\\[ConjugateTranspose]", "\\[HermitianConjugate]" ->
          "((" + base + ")" + above + ")";
      default -> "((" + base + ")^(" + above + "))";
    };
  }

  private static String subscript(Expr base, Expr script) {
    String below = code(script);
    String sign = SIGNS.get(below);
    if (sign != null) return " Sub" + sign + "[" + code(base) + "]";
    return below.startsWith("[[") || below.startsWith("\\[LeftDoubleBracket]")
        ? "(" + code(base) + ")" + below
        : " Subscript[" + code(base) + "," + below + "]";
  }

  /** Neighbouring names and numbers are factors, and must not run together. */
  private static String row(List<Expr> boxes) {
    StringBuilder row = new StringBuilder();
    for (Expr box : boxes) {
      String next = code(box).replace("\\[IndentingNewLine]", "\n");
      if (!next.isEmpty()
          && endsInWord(row)
          && (Character.isLetterOrDigit(next.charAt(0)) || "$\\_".indexOf(next.charAt(0)) >= 0)) {
        row.append(' ');
      }
      row.append(next);
    }
    return row.toString();
  }

  private static boolean endsInWord(StringBuilder row) {
    int last = row.length() - 1;
    if (last < 0) return false;
    char c = row.charAt(last);
    if (c != ']') return Character.isLetterOrDigit(c) || "_#$%".indexOf(c) >= 0;
    int name = last;
    while (name > 0 && Character.isLetter(row.charAt(name - 1))) name--;
    return name >= 2
        && row.charAt(name - 2) == '\\'
        && NamedCharacters.isLetter(row.substring(name - 2));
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
