package org.feynix.expression.internal.printing;

import java.util.List;
import java.util.StringJoiner;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.syntax.NamedCharacters;
import org.feynix.expression.internal.syntax.Operator;
import org.feynix.expression.internal.syntax.Parser;
import org.jspecify.annotations.Nullable;

/**
 * Writes atoms, calls and operators in one dialect, with the brackets that their precedences ask
 * for.
 */
final class Operators {
  final Dialect dialect;

  /** What a wrapper has asked of the floats, if one has. */
  final @Nullable Digits digits;

  private final Arithmetic arithmetic = new Arithmetic(this);

  Operators(Dialect dialect) {
    this(dialect, null);
  }

  Operators(Dialect dialect, @Nullable Digits digits) {
    this.dialect = dialect;
    this.digits = digits;
  }

  String text(Expr expression) {
    return print(expression).text();
  }

  String within(Expr expression, int precedence) {
    return print(expression).within(precedence);
  }

  Printed print(Expr expression) {
    if (expression instanceof Symbol symbol) {
      return Printed.atom(
          dialect == Dialect.OUTPUT ? NamedCharacters.asString(symbol.name()) : symbol.name());
    }
    if (expression instanceof Text text) {
      return Printed.atom(dialect.isDisplay() ? text.text() : quoted(text.text()));
    }
    Printed printed = arithmetic.print(expression);
    if (printed != null) return printed;
    Call call = (Call) expression;
    if (dialect.isCode()) return code(call);
    if (dialect.isDisplay()) printed = Layout.print(call, this);
    if (printed == null) printed = special(call);
    if (printed == null) printed = operator(call);
    if (printed != null) return printed;
    return new Printed(
        within(call.head(), Operator.CALL) + "[" + joined(call.args(), ", ", 0) + "]",
        Operator.CALL);
  }

  private static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '"', '\\' -> quoted.append('\\').append(c);
        case '\n' -> quoted.append("\\n");
        case '\t' -> quoted.append("\\t");
        case '\r' -> quoted.append("\\r");
        default -> {
          if (c < ' ') {
            quoted.append(String.format("\\.%02x", (int) c));
          } else {
            quoted.append(c);
          }
        }
      }
    }
    return quoted.append('"').toString();
  }

  String joined(List<Expr> parts, String separator, int precedence) {
    StringJoiner text = new StringJoiner(separator);
    for (Expr part : parts) text.add(within(part, precedence));
    return text.toString();
  }

  /** A call in C or Fortran, which have operators only for logic. */
  private Printed code(Call call) {
    boolean c = dialect == Dialect.C;
    if (call.is("Not", 1)) {
      return new Printed(
          (c ? "!" : ".not.") + within(call.arg(0), c ? Operator.CALL : Operator.NOT + 1),
          Operator.NOT);
    }
    if (c && call.is("Mod", 2)) {
      return new Printed(joined(call.args(), " % ", Operator.CALL), Printed.NEGATIVE);
    }
    String word =
        switch (call.headName()) {
          case "And" -> "and";
          case "Or" -> "or";
          case "Equal" -> "eq";
          case "Unequal" -> "ne";
          case "Less" -> "lt";
          case "LessEqual" -> "le";
          case "Greater" -> "gt";
          case "GreaterEqual" -> "ge";
          default -> null;
        };
    Operator operator = word == null ? null : Operator.withHead(call.headName());
    if (operator != null
        && (call.size() == 2
            || (call.size() > 2 && operator.precedence() != Operator.COMPARISON))) {
      String sign = c ? " " + operator.sign() + " " : "." + word + ".";
      return new Printed(
          joined(call.args(), sign, operator.precedence() + 1), operator.precedence());
    }
    return Printed.atom(
        within(call.head(), Operator.CALL) + "(" + joined(call.args(), ",", 0) + ")");
  }

  /** The forms that are more than a sign between operands. */
  private @Nullable Printed special(Call call) {
    int size = call.size();
    return switch (call.headName()) {
      case "List" -> Printed.atom("{" + joined(call.args(), ", ", 0) + "}");
      case "Association" ->
          call.args().stream().allMatch(Expr::isRule)
              ? Printed.atom("<|" + joined(call.args(), ", ", 0) + "|>")
              : null;
      case "Part" ->
          size < 2
              ? null
              : new Printed(
                  within(call.arg(0), Operator.CALL)
                      + "[["
                      + joined(call.args().subList(1, size), ",", 0)
                      + "]]",
                  Operator.CALL);
      case "DirectedInfinity" -> infinity(call);
      case "Slot", "SlotSequence" -> size == 1 ? slot(call) : null;
      case "Blank", "BlankSequence", "BlankNullSequence" ->
          isBlank(call) ? Printed.atom(blank(call)) : null;
      case "Pattern" -> isNamed(call) ? pattern(call) : null;
      case "Optional" -> optional(call);
      case "Not" -> prefix(dialect == Dialect.INPUT ? " !" : "!", call, Operator.NOT);
      case "PreIncrement" -> prefix("++", call, Operator.INCREMENT);
      case "PreDecrement" -> prefix("--", call, Operator.INCREMENT);
      case "MessageName" ->
          size == 2 && call.arg(0) instanceof Symbol && isName(call.arg(1))
              ? new Printed(text(call.arg(0)) + "::" + call.arg(1).text(), Operator.CALL)
              : null;
      case "TagSet" -> size == 3 ? tagged(call, " = ") : null;
      case "TagSetDelayed" -> size == 3 ? tagged(call, " := ") : null;
      case "TagUnset" -> size == 2 ? tagged(call, " =.") : null;
      case "CompoundExpression" ->
          size > 1 && call.arg(size - 1).isSymbol("Null")
              ? new Printed(
                  joined(call.args().subList(0, size - 1), "; ", Operator.COMPOUND + 1) + "; ",
                  Operator.COMPOUND)
              : null;
      default -> null;
    };
  }

  private static @Nullable Printed infinity(Call call) {
    if (call.size() == 0) return Printed.atom("ComplexInfinity");
    if (call.size() > 1
        || !(call.arg(0) instanceof Rational sign)
        || !sign.abs().equals(Rational.ONE)) {
      return null;
    }
    return Printed.number(sign.signum() < 0 ? "-Infinity" : "Infinity");
  }

  private static boolean isName(Expr text) {
    return text instanceof Text
        && text.text().indexOf('\\') < 0
        && text.text().equals(Parser.symbolName(text.text()));
  }

  private static @Nullable Printed slot(Call call) {
    Expr key = call.arg(0);
    boolean numbered = key instanceof Rational && key.intValue().orElse(-1) >= 0;
    if (call.is("SlotSequence")) return numbered ? Printed.atom("##" + key) : null;
    return numbered || isName(key) ? Printed.atom("#" + key.text()) : null;
  }

  private static boolean isBlank(Expr pattern) {
    return (pattern.is("Blank") || pattern.is("BlankSequence") || pattern.is("BlankNullSequence"))
        && (pattern.args().isEmpty()
            || (pattern.args().size() == 1 && pattern.arg(0) instanceof Symbol));
  }

  private static boolean isNamed(Expr pattern) {
    return pattern.is("Pattern", 2) && pattern.arg(0) instanceof Symbol;
  }

  private String blank(Expr blank) {
    return (blank.is("Blank") ? "_" : blank.is("BlankSequence") ? "__" : "___")
        + joined(blank.args(), "", 0);
  }

  private Printed pattern(Call call) {
    Expr content = call.arg(1);
    return new Printed(
        text(call.arg(0))
            + (isBlank(content) ? blank(content) : ":" + within(content, Operator.PATTERN + 1)),
        Operator.PATTERN);
  }

  private @Nullable Printed optional(Call call) {
    if (call.size() == 0) return null;
    Expr pattern = call.arg(0);
    if (call.size() == 1 && (isNamed(pattern) ? pattern.arg(1) : pattern).is("Blank", 0)) {
      return new Printed(text(pattern) + ".", Operator.OPTIONAL);
    }
    if (call.size() != 2 || !(isNamed(pattern) || isBlank(pattern))) return null;
    return new Printed(
        text(pattern) + ":" + within(call.arg(1), Operator.PATTERN + 1), Operator.OPTIONAL);
  }

  private @Nullable Printed prefix(String sign, Call call, int precedence) {
    return call.size() == 1
        ? new Printed(sign + within(call.arg(0), precedence + 1), precedence)
        : null;
  }

  private Printed tagged(Call call, String sign) {
    return new Printed(
        joined(call.args().subList(0, 2), " /: ", Operator.SET + 1)
            + sign
            + joined(call.args().subList(2, call.size()), "", Operator.SET),
        Operator.SET);
  }

  private @Nullable Printed operator(Call call) {
    Operator operator = Operator.withHead(call.headName());
    String sign = operator == null ? null : spaced(operator);
    if (operator == null || sign == null) return null;
    int precedence = operator.precedence();
    int size = call.size();
    String text =
        switch (operator.form()) {
          case FLAT ->
              size < 2 || (size > 3 && call.is("Span"))
                  ? null
                  : joined(call.args(), sign, precedence + 1);
          case LEFT ->
              size != 2
                  ? null
                  : within(call.arg(0), Math.min(precedence, Operator.CALL))
                      + sign
                      + within(call.arg(1), precedence + 1);
          case RIGHT ->
              size != 2
                  ? null
                  : within(call.arg(0), precedence + 1) + sign + within(call.arg(1), precedence);
          case POSTFIX -> {
            if (size != 1) yield null;
            String operand = within(call.arg(0), precedence + 1);
            // The points must not run into that of a float.
            boolean apart =
                sign.startsWith(".") && (operand.endsWith(".") || operand.endsWith("_"));
            yield operand + (apart ? " " : "") + sign;
          }
        };
    return text == null ? null : new Printed(text, precedence);
  }

  /** The sign with its spaces; null if Mathematica writes the call instead. */
  private @Nullable String spaced(Operator operator) {
    return switch (operator.head()) {
      case "StringJoin", "Put", "PutAppend", "MessageName", "Optional", "ApplyTo" -> null;
      case "CompoundExpression" -> "; ";
      case "Function" -> " & ";
      case "Unset" -> " =.";
      case "Dot" -> dialect == Dialect.SHOWN ? "." : " . ";
      case "PatternTest", "StringExpression" -> operator.sign();
      case "NonCommutativeMultiply" -> dialect == Dialect.INPUT ? "**" : " ** ";
      default ->
          operator.form() == Operator.Form.POSTFIX ? operator.sign() : " " + operator.sign() + " ";
    };
  }
}
