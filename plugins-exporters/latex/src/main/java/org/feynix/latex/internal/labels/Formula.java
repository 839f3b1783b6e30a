package org.feynix.latex.internal.labels;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.export.TexLabel;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;

/**
 * Sets a formula whose leaves are numbers and strings of TeX. {@code Dot} marks factors that keep
 * their order and stay out of fractions. Nothing wide is put in a fraction, a root or a pair of
 * braces, so that TeX can break the result at the places that it marks.
 */
public final class Formula {
  private static final String GAP = "\\fxgap ";
  private static final String BREAK = "\n\\fxbreak{";
  private static final double WIDEST_BOX = 40;
  private static final double WIDEST_GROUP = 15;
  private static final double WIDEST_PRODUCT = 22;
  private static final int LONGEST_PARAGRAPH = 20_000;
  private static final Set<String> OPERATORS =
      Set.of(
          "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth", "arcsin",
          "arccos", "arctan", "exp", "min", "max", "arg");
  private static final Map<String, String> RELATIONS =
      Map.of(
          "Equal",
          "=",
          "Unequal",
          "\\neq",
          "Less",
          "<",
          "Greater",
          ">",
          "LessEqual",
          "\\leq",
          "GreaterEqual",
          "\\geq",
          "Rule",
          "\\to",
          "Alternatives",
          ",");

  private Formula() {}

  public static Expr tex(String tex) {
    return new Text(tex);
  }

  /** A field or a tensor, which follows the coefficient. */
  public static Expr ordered(Expr factor) {
    return call("Dot", factor);
  }

  /** An operator such as a derivative, before its operand. */
  public static Expr prefix(String operator, Expr operand) {
    return call("Prefix", tex(operator), operand);
  }

  /** A superscript such as a dagger. */
  public static Expr marked(Expr operand, String mark) {
    return call("Marked", operand, tex(mark));
  }

  /** Square brackets with a subscript. */
  public static Expr bracket(Expr inside, String subscript) {
    return ordered(call("Bracket", inside, tex(subscript)));
  }

  public static boolean isRelation(Expr expression) {
    return RELATIONS.containsKey(expression.headName()) && expression.args().size() > 1;
  }

  public static String of(Expr formula) {
    return set(formula, 0);
  }

  /** For the environments of feynix.sty, in which a formula may fill pages. */
  public static String paragraphs(String tex) {
    StringBuilder text = new StringBuilder(tex);
    for (int at = text.indexOf(BREAK, LONGEST_PARAGRAPH);
        at >= 0;
        at = text.indexOf(BREAK, at + LONGEST_PARAGRAPH)) {
      text.insert(at, "\n\\fxcontinue");
    }
    return text.toString();
  }

  public static String displayed(String tex) {
    return "\\begin{fxformula}\n" + paragraphs(tex) + "\n\\end{fxformula}\n";
  }

  /** The width of the widest part that cannot be broken. */
  public static double widestPart(String tex) {
    return Pattern.compile("\\\\fxgap|\\\\fxbreak\\{\\d+\\}")
        .splitAsStream(tex)
        .mapToDouble(Scripts::width)
        .max()
        .orElse(0);
  }

  private static String unbroken(String tex) {
    return tex.replace(GAP, "\\,").replaceAll("\n\\\\fxbreak\\{\\d+\\}", " ");
  }

  private static String breakAt(int depth) {
    return BREAK + Math.min(depth, 8) + "}";
  }

  private static String set(Expr formula, int depth) {
    if (formula instanceof Text text) return text.text();
    if (isRelation(formula)) {
      String sign = RELATIONS.get(formula.headName());
      return formula.args().stream()
          .map(side -> set(side, depth))
          .collect(
              Collectors.joining(
                  formula.is("Alternatives") ? "," + breakAt(depth) + " " : " " + sign + " "));
    }
    List<Expr> terms = new ArrayList<>();
    collectTerms(formula, terms);
    StringBuilder sum = new StringBuilder();
    for (Expr term : terms) {
      Product product = Product.of(term);
      if (!sum.isEmpty()) sum.append(breakAt(depth)).append(product.isNegative() ? "- " : "+ ");
      if (sum.isEmpty() && product.isNegative()) sum.append('-');
      sum.append(product(product, depth));
    }
    return sum.isEmpty() ? "0" : sum.toString();
  }

  private static void collectTerms(Expr formula, List<Expr> terms) {
    if (formula.is("Plus")) {
      formula.args().forEach(term -> collectTerms(term, terms));
    } else if (formula.is("Complex", 2)) {
      collectTerms(formula.arg(0), terms);
      collectTerms(times(formula.arg(1), symbol("I")), terms);
    } else if (!formula.equals(Rational.ZERO) && !formula.equals(new Real(0))) {
      terms.add(formula);
    }
  }

  private static String product(Product product, int depth) {
    Rational size = product.number().abs();
    List<String> above = new ArrayList<>();
    if (!size.numerator().equals(BigInteger.ONE)) above.add(size.numerator().toString());
    if (product.imaginary()) above.add("i");
    List<String> below = new ArrayList<>();
    if (!size.isInteger()) below.add(size.denominator().toString());
    List<String> parts = new ArrayList<>();
    List<String> symbols = factors(product.numerator(), depth);
    if (product.denominator().isEmpty()) {
      if (below.isEmpty()) {
        parts.addAll(above);
      } else {
        parts.add(fraction("\\tfrac", above, below));
      }
      parts.addAll(symbols);
    } else {
      List<String> divisors = factors(product.denominator(), depth);
      List<String> top = joined(above, product.numerator(), symbols);
      List<String> bottom = joined(below, product.denominator(), divisors);
      if (width(bottom) > WIDEST_BOX) {
        parts.add(breakable(top.isEmpty() ? List.of("1") : concat(above, symbols)));
        parts.add("\\big/" + enclosed(breakable(bottom)));
      } else if (width(top) > WIDEST_BOX) {
        parts.add(fraction("\\frac", above, bottom));
        parts.addAll(symbols);
      } else {
        parts.add(fraction("\\frac", top, bottom));
      }
    }
    parts.addAll(factors(product.ordered(), depth));
    return parts.isEmpty() ? "1" : breakable(parts);
  }

  /** One side of a fraction; a sum that is alone there needs no brackets. */
  private static List<String> joined(List<String> numbers, List<Expr> factors, List<String> set) {
    return numbers.isEmpty() && factors.size() == 1 && factors.get(0).is("Plus")
        ? List.of(set(factors.get(0), 1))
        : concat(numbers, set);
  }

  private static List<String> concat(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private static double width(List<String> parts) {
    double width = 0;
    for (String part : parts) width += part.length() > 2000 ? part.length() : Scripts.width(part);
    return width;
  }

  private static String breakable(List<String> parts) {
    return join(parts, parts.size() > 1 && width(parts) > WIDEST_PRODUCT ? GAP : "\\,");
  }

  private static String join(List<String> parts, String space) {
    StringBuilder text = new StringBuilder();
    for (String part : parts) {
      // Two numbers in a row would read as one.
      if (!text.isEmpty()) text.append(Character.isDigit(part.charAt(0)) ? "\\cdot " : space);
      text.append(part);
    }
    return text.toString();
  }

  private static String fraction(String command, List<String> above, List<String> below) {
    return command
        + "{"
        + (above.isEmpty() ? "1" : unbroken(join(above, "\\,")))
        + "}{"
        + unbroken(join(below, "\\,"))
        + "}";
  }

  private static List<String> factors(List<Expr> factors, int depth) {
    return factors.stream().map(factor -> factor(factor, depth)).toList();
  }

  /** Brackets that fit what is inside, square if there are round ones within. */
  private static String enclosed(String inside) {
    boolean square = inside.contains("igl(") && !inside.contains("igl[");
    return enclosed(inside, square ? "[" : "(", square ? "]" : ")");
  }

  private static String enclosed(String inside, String left, String right) {
    String size = inside.contains("\\frac") ? "\\Big" : "\\big";
    boolean brief = inside.length() < 200 && Scripts.width(inside) <= WIDEST_GROUP;
    return size + "l" + left + (brief ? unbroken(inside) : inside) + size + "r" + right;
  }

  private static String factor(Expr factor, int depth) {
    if (factor instanceof Text text) return text.text();
    if (factor instanceof Real real && real.value() >= 0) {
      return Numbers.of(real.value(), Numbers.GIVEN);
    }
    if (factor instanceof Rational number && number.isInteger() && number.signum() >= 0) {
      return number.toString();
    }
    if (factor instanceof Symbol constant) {
      return switch (constant.name()) {
        case "Pi" -> "\\pi";
        case "E" -> "\\mathrm{e}";
        case "I" -> "i";
        case "Degree" -> "(\\pi/180)";
        default -> TexLabel.of(constant);
      };
    }
    if (!(factor instanceof Call) || isRelation(factor)) return enclosed(set(factor, depth + 1));
    List<Expr> args = factor.args();
    return switch (factor.headName()) {
      case "Plus", "Times", "Complex" -> enclosed(set(factor, depth + 1));
      case "Dot" -> breakable(factors(args, depth));
      case "Prefix" -> args.get(0).text() + operand(args.get(1), depth);
      case "Marked" -> superscript(args.get(0), args.get(1).text(), false, depth);
      case "Conjugate" -> superscript(args.get(0), "*", false, depth);
      case "Bracket" ->
          enclosed(set(args.get(0), depth + 1), "[", "]")
              + (args.get(1).text().isEmpty() ? "" : "_{" + args.get(1).text() + "}");
      case "Sqrt" -> raised(args.get(0), Rational.HALF, depth);
      case "Power" -> raised(args.get(0), args.get(1), depth);
      case "Abs" -> enclosed(set(args.get(0), depth + 1), "|", "|");
      case "cond" -> choice(call("Equal", args.get(0), integer(0)), args, depth);
      case "If" -> choice(args.get(0), args, depth);
      default -> function(factor, depth);
    };
  }

  private static Expr bare(Expr factor) {
    return factor.is("Dot", 1) ? bare(factor.arg(0)) : factor;
  }

  private static String operand(Expr operand, int depth) {
    Expr bare = bare(operand);
    return bare.is("Dot") || bare.is("Power")
        ? enclosed(set(bare, depth + 1))
        : factor(bare, depth);
  }

  private static String superscript(Expr base, String script, boolean power, int depth) {
    Expr bare = bare(base);
    if (bare instanceof Text || bare instanceof Symbol || bare.is("Conjugate")) {
      String tex = factor(bare, depth);
      if (!tex.contains("igl")) {
        return power ? Scripts.above(tex, script) : Scripts.marked(tex, script);
      }
    }
    boolean closed = bare.is("Abs") || bare instanceof Rational;
    return (closed ? factor(bare, depth) : enclosed(set(bare, depth + 1))) + "^{" + script + "}";
  }

  private static String raised(Expr base, Expr exponent, int depth) {
    if (exponent.equals(Rational.HALF)) {
      String inside = set(base, depth + 1);
      if (width(List.of(inside)) <= WIDEST_BOX) return "\\sqrt{" + unbroken(inside) + "}";
    }
    String script = exponent instanceof Rational ? exponent.toString() : set(exponent, depth + 1);
    if (width(List.of(script)) <= WIDEST_BOX / 2) {
      return superscript(base, unbroken(script), true, depth);
    }
    return function(
        call("Exp", base.isSymbol("E") ? exponent : times(exponent, call("Log", base))), depth);
  }

  private static String choice(Expr condition, List<Expr> args, int depth) {
    String gap = breakAt(depth + 1);
    return enclosed(
        set(args.get(1), depth + 2)
            + gap
            + "\\text{ if }"
            + set(condition, depth + 2)
            + ","
            + gap
            + "\\text{ else }"
            + set(args.get(2), depth + 2));
  }

  private static String function(Expr function, int depth) {
    String name = function.headName();
    String lower = name.toLowerCase(Locale.ROOT);
    if (function.is("Log", 2)) {
      return factor(
          times(call("Log", function.arg(1)), power(call("Log", function.arg(0)), integer(-1))),
          depth);
    }
    if (function.is("ArcTan", 2)) {
      return function(call("Arg", plus(function.arg(0), times(Exprs.I, function.arg(1)))), depth);
    }
    String operator =
        switch (name) {
          case "Log" -> "\\ln";
          case "Re", "Im" -> "\\operatorname{" + name + "}";
          case "Sign" -> "\\operatorname{sgn}";
          case "UnitStep", "HeavisideTheta" -> "\\Theta";
          default -> OPERATORS.contains(lower) ? "\\" + lower : "\\operatorname{" + lower + "}";
        };
    return operator
        + enclosed(
            function.args().stream()
                .map(argument -> set(argument, depth + 1))
                .collect(Collectors.joining("," + breakAt(depth + 1) + " ")),
            "(",
            ")");
  }
}
