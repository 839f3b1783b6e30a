package org.feynix.expression.internal.syntax;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Limit;
import org.feynix.api.Location;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.jspecify.annotations.Nullable;

/**
 * Parses the Wolfram language by operator precedence. Symja has a parser, but it keeps no positions
 * and refuses forms that published files use: trailing commas, boxes and several named characters.
 */
public final class Parser {
  private final List<Token> tokens;
  private final IdentityHashMap<Expr, Location> positions = new IdentityHashMap<>();
  private int next;
  private final long deepest;
  private int depth;
  private int nesting;

  private Parser(List<Token> tokens, long deepest) {
    this.deepest = deepest;
    this.tokens = tokens;
  }

  /** The statements of a text that a program wrote, without warnings. */
  public static List<Statement> parse(String text, String file, long deepest) {
    return parse(text, file, deepest, (place, warning) -> {});
  }

  /**
   * The statements of a source. One ends at a semicolon, or at a line break once it is complete.
   */
  public static List<Statement> parse(
      String text, String file, long deepest, BiConsumer<Location, String> warnings) {
    Parser parser = new Parser(Lexer.tokens(text, file, warnings), deepest);
    List<Statement> statements = new ArrayList<>();
    List<FeynixException> faults = new ArrayList<>();
    while (!parser.peek().is("")) {
      if (parser.accept(";") || parser.skipQuestion()) continue;
      int first = parser.next;
      try {
        statements.add(parser.statement());
      } catch (FeynixException e) {
        faults.add(e);
        if (faults.size() == Lexer.MOST_FAULTS) break;
        parser.skipToDefinition(first + 1);
      }
    }
    if (!faults.isEmpty()) throw FeynixException.of(faults);
    return statements;
  }

  /** A line such as {@code ?name} asks a notebook for help. */
  private boolean skipQuestion() {
    if (!peek().is("?") || Lexer.isModel(peek().location().file())) return false;
    do {
      next++;
    } while (!peek().startsLine());
    return true;
  }

  private Statement statement() {
    Location start = peek().location();
    boolean startsLine = peek().startsLine();
    // The start that such a span leaves out would be a statement of no tokens.
    if (peek().is(";;")) throw unexpected(peek(), "");
    boolean signed = peek().is("+");
    Expr expression = expression(Operator.COMPOUND + 1);
    // The sign shows that the line was meant to continue a sum.
    if (signed && !expression.is("Plus")) expression = call("Plus", expression);
    boolean silent = accept(";");
    while (silent && peek().is("//") && !peek().startsLine()) {
      expression =
          continued(
              call("CompoundExpression", expression, Exprs.NULL), start, Operator.COMPOUND + 1);
      silent = accept(";");
    }
    if (!silent && !peek().startsLine()) throw unexpected(peek(), "");
    return new Statement(
        expression, start, silent, startsLine, part -> Optional.ofNullable(positions.get(part)));
  }

  /** After a fault, goes on where a line begins with {@code name :=} or {@code M$Name =}. */
  private void skipToDefinition(int earliest) {
    depth = 0;
    nesting = 0;
    for (next = Math.min(Math.max(next, earliest), tokens.size() - 1); !peek().is(""); next++) {
      Token after = tokens.get(next + 1);
      if (peek().location().column() == 1
          && peek().value() instanceof Symbol name
          && (after.is(":=") || (after.is("=") && name.name().startsWith("M$")))) {
        return;
      }
    }
  }

  private Expr expression(int minimum) {
    Location start = peek().location();
    int outside = nesting;
    descend();
    Expr result = continued(operand(), start, minimum);
    nesting = outside;
    return result;
  }

  /** Applies the operators that follow an operand. */
  private Expr continued(Expr operand, Location start, int minimum) {
    int outside = nesting;
    Expr left = operand;
    while (depth > 0 || !peek().startsLine()) {
      descend();
      positions.putIfAbsent(left, start);
      if (peek().is("[")) {
        if (minimum > Operator.CALL) break;
        left = application(left);
        continue;
      }
      Operator operator = operatorAhead();
      if (operator == null || operator.precedence() < minimum) break;
      if (operator.form() == Operator.Form.FLAT) {
        left = flat(operator, left);
      } else if (operator.form() == Operator.Form.POSTFIX) {
        next++;
        left =
            operator.head().equals("Derivative")
                ? new Call(call("Derivative", Rational.ONE), List.of(left))
                : call(operator.head(), left);
      } else {
        next++;
        left =
            binary(
                operator.head(),
                left,
                expression(
                    operator.precedence() + (operator.form() == Operator.Form.LEFT ? 1 : 0)));
      }
    }
    positions.putIfAbsent(left, start);
    nesting = outside;
    return left;
  }

  /** Each operand within another, and each operator applied to a result, is one level more. */
  private void descend() {
    if (++nesting > deepest) {
      throw Limit.NESTING
          .exceeded(deepest, "the expressions are nested too deeply")
          .orAt(peek().location());
    }
  }

  /** Two operands side by side are multiplied. */
  private @Nullable Operator operatorAhead() {
    Token token = peek();
    return token.value() != null || token.is("(") || token.is("{")
        ? Operator.TIMES
        : Operator.of(token);
  }

  private Expr flat(Operator operator, Expr first) {
    List<Expr> operands = new ArrayList<>(List.of(first));
    while ((depth > 0 || !peek().startsLine()) && operator.equals(operatorAhead())) {
      boolean minus = peek().is("-");
      if (Operator.of(peek()) != null) next++;
      Expr omitted =
          operator.head().equals("Span")
              ? symbol("All")
              : operator.precedence() == Operator.COMPOUND ? Exprs.NULL : null;
      Expr operand =
          omitted != null
                  && (endsOperand()
                      || Stream.of(";;", "//", "&").anyMatch(peek()::is)
                      || (depth == 0 && peek().startsLine()))
              ? omitted
              : expression(operator.precedence() + 1);
      operands.add(minus ? negated(operand) : operand);
    }
    Expr result = call(operator.head(), operands);
    Operator following = depth > 0 || !peek().startsLine() ? operatorAhead() : null;
    if (!operator.isComparison() || following == null || !following.isComparison()) return result;
    return call("And", result, flat(following, operands.get(operands.size() - 1)));
  }

  private Expr binary(String head, Expr left, Expr right) {
    return switch (head) {
      case "Divide" -> call("Times", left, call("Power", right, Rational.MINUS_ONE));
      case "Prefix" -> new Call(left, List.of(right));
      case "Postfix" -> new Call(right, List.of(left));
      case "MapApply" -> call("Apply", left, right, list(Rational.ONE));
      case "MessageName" -> call(head, left, new Text(right.text()));
      case "Pattern" -> call(left instanceof Symbol ? "Pattern" : "Optional", left, right);
      case "Infix" -> {
        if (!accept("~")) throw unexpected(peek(), "; expected '~'");
        yield new Call(right, List.of(left, expression(Operator.INCREMENT)));
      }
      case "Tag" -> {
        if (!right.is("Set") && !right.is("SetDelayed")) {
          throw unexpected(peek(), "; expected '=' or ':=' after '/:'");
        }
        yield call("Tag" + right.headName(), left, right.arg(0), right.arg(1));
      }
      default -> call(head, left, right);
    };
  }

  private Expr application(Expr head) {
    Token open = tokens.get(next++);
    if (!accept("[")) return new Call(head, sequence(open, "]"));
    List<Expr> arguments = new ArrayList<>(List.of(head));
    arguments.addAll(sequence(open, "]"));
    if (!accept("]")) throw unexpected(peek(), "; expected ']]'");
    return call("Part", arguments);
  }

  private Expr operand() {
    Token token = tokens.get(next);
    if (token.is("")) throw unexpected(token, "");
    // A span that leaves out its start begins at 1.
    if (token.is(";;")) return Rational.ONE;
    next++;
    Expr value = token.value();
    if (value != null) return value;
    return switch (token.text()) {
      case "{" -> list(sequence(token, "}"));
      case "(" -> {
        List<Expr> inside = sequence(token, ")");
        if (inside.size() != 1) {
          throw new FeynixException(
              token.location(), "syntax error: these parentheses must hold exactly one expression");
        }
        yield inside.get(0);
      }
      case "-" -> negated(expression(Operator.SIGN));
      case "+" -> expression(Operator.SIGN);
      case "!" -> call("Not", expression(Operator.NOT));
      case "++" -> call("PreIncrement", expression(Operator.INCREMENT));
      case "--" -> call("PreDecrement", expression(Operator.INCREMENT));
      default -> throw unexpected(token, "");
    };
  }

  /** Comma-separated expressions up to a closing bracket; one that is left out is Null. */
  private List<Expr> sequence(Token open, String close) {
    depth++;
    List<Expr> items = new ArrayList<>();
    if (!peek().is(close)) {
      do {
        items.add(endsOperand() ? Exprs.NULL : expression(0));
      } while (accept(","));
    }
    if (peek().is("")) {
      throw new FeynixException(
          open.location(), "syntax error: this " + open.describe() + " is never closed");
    }
    if (!accept(close)) {
      throw unexpected(
          peek(),
          "; expected '"
              + close
              + "' to close the "
              + open.describe()
              + " of line "
              + open.location().line());
    }
    depth--;
    return items;
  }

  private boolean endsOperand() {
    return Stream.of(",", ";", ")", "]", "}", "").anyMatch(peek()::is);
  }

  private static Expr negated(Expr operand) {
    if (operand instanceof Rational number) return number.negate();
    return operand instanceof Real number
        ? new Real(-number.value())
        : call("Times", Rational.MINUS_ONE, operand);
  }

  private Token peek() {
    return tokens.get(next);
  }

  private boolean accept(String operator) {
    if (!peek().is(operator)) return false;
    next++;
    return true;
  }

  private static FeynixException unexpected(Token token, String expectation) {
    return new FeynixException(
        token.location(), "syntax error: did not expect " + token.describe() + expectation);
  }
}
