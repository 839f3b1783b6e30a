package org.feynix.expression.internal.syntax;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Limit;
import org.feynix.api.Location;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.terms.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Parses the Wolfram language by operator precedence. Symja has a parser, but it keeps no positions
 * and refuses forms that published files use: trailing commas, boxes and several named characters.
 */
public final class Parser {
  private static final Operator TIMES = Objects.requireNonNull(Operator.withSign("*"));
  private static final int ROOT = 570;
  private static final int NABLA = 550;

  /** Where the parts of the statements stand, by identity. */
  private static final class Positions implements Function<Expr, Optional<Location>> {
    final IdentityHashMap<Expr, Location> known = new IdentityHashMap<>();

    @Override
    public Optional<Location> apply(Expr part) {
      return Optional.ofNullable(known.get(part));
    }
  }

  private final List<Token> tokens;
  private final Positions positions = new Positions();
  private int next;
  private final long deepest;
  private int depth;
  private int nesting;

  /** Whether this is the p of {@code x : p}, which the next colon ends. */
  private boolean inPattern;

  /** The last product that was read, unless brackets enclose it. A longer one takes its factors. */
  private @Nullable Expr openProduct;

  private Parser(List<Token> tokens, long deepest) {
    this.deepest = deepest;
    this.tokens = tokens;
  }

  /** The statements of a text that a program wrote, without warnings. */
  public static List<Statement> parse(String text, String file, long deepest) {
    return parse(text, file, deepest, null);
  }

  /**
   * The statements of a source. One ends at a semicolon, or at a line break once it is complete.
   */
  public static List<Statement> parse(
      String text, String file, long deepest, @Nullable BiConsumer<Location, String> warnings) {
    Parser parser = new Parser(Lexer.tokens(text, file, warnings), deepest);
    List<Statement> statements = new ArrayList<>();
    List<FeynixException> faults = new ArrayList<>();
    while (!parser.peek().is("")) {
      if (parser.accept(";") || parser.skipQuestion()) continue;
      if (faults.isEmpty() && warnings != null && parser.skipLastBracket(warnings)) continue;
      int first = parser.next;
      try {
        Token start = parser.peek();
        Statement statement = parser.statement();
        if (warnings != null && !Lexer.isModel(file) && isCutOff(start, statement, statements)) {
          warnings.accept(
              start.location(),
              "this line is no part of the assignment above it; if it continues that, end the line"
                  + " before with its sign");
        }
        statements.add(statement);
      } catch (FeynixException e) {
        faults.add(e);
        if (faults.size() == Lexer.MOST_FAULTS) break;
        parser.skipToDefinition(first + 1);
      }
    }
    if (!faults.isEmpty()) throw FeynixException.of(faults);
    return statements;
  }

  /** Whether a statement begins with a sign, below an assignment that no semicolon ends. */
  private static boolean isCutOff(Token start, Statement statement, List<Statement> earlier) {
    if (earlier.isEmpty() || !statement.startsLine() || !(start.is("+") || start.is("-"))) {
      return false;
    }
    Statement above = earlier.get(earlier.size() - 1);
    return !above.silent()
        && Stream.of("Set", "SetDelayed", "AddTo", "SubtractFrom").anyMatch(above.expression()::is);
  }

  /** A line such as {@code ?name} asks a notebook for help. */
  private boolean skipQuestion() {
    if (!peek().is("?") || Lexer.isModel(peek().location().file())) return false;
    do {
      next++;
    } while (!peek().startsLine());
    return true;
  }

  /**
   * Mathematica runs a file up to a syntax error, so packages are published with a bracket too many
   * at the very end, where no code is lost. In a model it may show a Lagrangian that ends early.
   */
  private boolean skipLastBracket(BiConsumer<Location, String> warnings) {
    String file = peek().location().file();
    if (!(file.endsWith(".m") || file.endsWith(".wl"))
        || !peek().is("]")
        || !peek().startsLine()
        || !tokens.get(next + 1).is("")) {
      return false;
    }
    warnings.accept(
        peek().location(), "this ']' closes nothing and is ignored; is another one too early?");
    next++;
    return true;
  }

  private Statement statement() {
    Location start = peek().location();
    boolean startsLine = peek().startsLine();
    // A span that stands alone can only be a doubled semicolon.
    if (peek().is(";;") && (next > 0 || Lexer.isModel(start.file()))) throw unexpected(peek(), "");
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
    return new Statement(expression, start, silent, startsLine, positions);
  }

  /** The name of the symbol that a text spells and nothing else, or null. */
  public static @Nullable String symbolName(String text) {
    Cursor cursor = new Cursor(text, "");
    String name = cursor.name();
    return name.isEmpty() || !cursor.atEnd() ? null : name;
  }

  /** After a fault, goes on where a line begins with {@code name :=} or {@code M$Name =}. */
  private void skipToDefinition(int earliest) {
    depth = 0;
    nesting = 0;
    inPattern = false;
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

  /** Outside all brackets, a line break ends what is complete. */
  private boolean goesOn() {
    return depth > 0 || !peek().startsLine();
  }

  /** Applies the operators that follow an operand. */
  private Expr continued(Expr operand, Location start, int minimum) {
    int outside = nesting;
    Expr left = operand;
    while (goesOn()) {
      descend();
      positions.known.putIfAbsent(left, start);
      if (peek().is("[")) {
        if (minimum > Operator.CALL) break;
        left = application(left);
        continue;
      }
      Operator operator = operatorAhead();
      if (operator == null || operator.precedence() < minimum) break;
      if (operator.form() == Operator.Form.FLAT) {
        left = flat(operator, left);
      } else {
        next++;
        left =
            operator.form() == Operator.Form.POSTFIX
                ? postfix(operator, left)
                : binary(operator, left);
      }
    }
    positions.known.putIfAbsent(left, start);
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
    if (!goesOn()) return null;
    if (token.operator() != null) return token.operator();
    return token.value() != null || opens(token.text()) ? TIMES : null;
  }

  /** Whether a sign can only begin an operand. */
  private static boolean opens(String sign) {
    return switch (sign) {
      case "(", "{", "<|", "\\[Sqrt]", "\\[CubeRoot]", "\\[Del]", "\\[Square]" -> true;
      case "\\[LeftFloor]", "\\[LeftCeiling]", "\\[LeftAngleBracket]", "\\[LeftBracketingBar]" ->
          true;
      default -> false;
    };
  }

  private boolean startsOperand() {
    Token token = peek();
    return goesOn()
        && (token.value() != null
            || opens(token.text())
            || switch (token.text()) {
              case "-", "+", "!", "!!", "++", "--" -> true;
              default -> false;
            });
  }

  private Expr flat(Operator operator, Expr first) {
    if (operator.precedence() == Operator.SPAN) return span(first);
    if (operator.precedence() == Operator.COMPARISON) return comparison(first);
    boolean product = operator.precedence() == Operator.PRODUCT;
    List<Expr> operands = product ? factors(first) : new ArrayList<>(List.of(first));
    for (Operator ahead = operator;
        ahead != null && ahead.head().equals(operator.head());
        ahead = operatorAhead()) {
      if (peek().operator() != null) next++;
      if (operator.precedence() == Operator.COMPOUND && !startsOperand() && !peek().is(";;")) {
        operands.add(Exprs.NULL);
        continue;
      }
      Expr operand = expression(operator.precedence() + 1);
      if (product) {
        operands.addAll(factors(operand));
      } else {
        operands.add(ahead.sign().equals("-") ? negated(operand) : operand);
      }
    }
    return product ? product(operands) : call(operator.head(), operands);
  }

  @SuppressWarnings("ReferenceEquality") // An equal product in brackets is one factor.
  private List<Expr> factors(Expr operand) {
    return new ArrayList<>(operand == openProduct ? operand.args() : List.of(operand));
  }

  private Expr product(List<Expr> factors) {
    openProduct = call("Times", factors);
    return openProduct;
  }

  private Expr negated(Expr operand) {
    if (Numbers.isReal(operand)) return Numbers.negate(operand);
    List<Expr> factors = factors(operand);
    if (Numbers.isReal(factors.get(0))) {
      factors.set(0, Numbers.negate(factors.get(0)));
    } else {
      factors.add(0, Rational.MINUS_ONE);
    }
    return product(factors);
  }

  /** The end of a span may be left out, and its step with the sign before it. */
  private Expr span(Expr first) {
    next++;
    Expr last = startsOperand() ? expression(Operator.SPAN + 1) : symbol("All");
    if (!goesOn() || !accept(";;")) return call("Span", first, last);
    Expr step = expression(Operator.SPAN + 1);
    if (goesOn() && peek().is(";;")) throw unexpected(peek(), "");
    return call("Span", first, last, step);
  }

  /** A chain of comparisons is an Inequality unless all of them are alike. */
  private Expr comparison(Expr first) {
    List<Expr> operands = new ArrayList<>(List.of(first));
    List<Expr> chain = new ArrayList<>(operands);
    boolean alike = true;
    for (Operator ahead = operatorAhead();
        ahead != null && ahead.precedence() == Operator.COMPARISON;
        ahead = operatorAhead()) {
      next++;
      chain.add(symbol(ahead.head()));
      alike &= chain.get(1).isSymbol(ahead.head());
      Expr operand = expression(Operator.COMPARISON + 1);
      operands.add(operand);
      chain.add(operand);
    }
    return alike ? new Call(chain.get(1), operands) : call("Inequality", chain);
  }

  private Expr postfix(Operator operator, Expr operand) {
    if (!operator.head().equals("Derivative")) return call(operator.head(), operand);
    int order = 1;
    while (goesOn() && accept("'")) order++;
    return Call.of(call("Derivative", Rational.of(order)), operand);
  }

  private Expr binary(Operator operator, Expr left) {
    String head = operator.head();
    if (head.equals("MessageName")) return messageName(left);
    if (head.equals("Set") && accept(".")) return call("Unset", left);
    int minimum = operator.precedence() + (operator.form() == Operator.Form.LEFT ? 1 : 0);
    if (head.equals("Divide")) {
      List<Expr> factors = factors(left);
      factors.add(call("Power", expression(minimum), Rational.MINUS_ONE));
      return product(factors);
    }
    Expr right = expression(minimum);
    return switch (head) {
      case "Prefix" -> Call.of(left, right);
      case "Postfix" -> Call.of(right, left);
      case "MapApply" -> call("Apply", left, right, list(Rational.ONE));
      case "Infix" -> {
        if (!accept("~")) throw unexpected(peek(), "; expected '~'");
        yield Call.of(right, left, expression(minimum));
      }
      case "Tag" -> {
        if (right.is("Unset", 1)) yield call("TagUnset", left, right.arg(0));
        if (!right.is("Set", 2) && !right.is("SetDelayed", 2)) {
          throw unexpected(peek(), "; expected '=' or ':=' after '/:'");
        }
        yield call(right.is("Set") ? "TagSet" : "TagSetDelayed", left, right.arg(0), right.arg(1));
      }
      default -> call(head, left, right);
    };
  }

  private Expr messageName(Expr owner) {
    List<Expr> parts = new ArrayList<>(List.of(owner));
    do {
      Expr tag = peek().value();
      if (tag == null) throw unexpected(peek(), "");
      next++;
      parts.add(new Text(tag.text()));
    } while (goesOn() && accept("::"));
    return call("MessageName", parts);
  }

  /** A colon takes only the name or blank before it, whatever operator stands before that. */
  private Expr withColon(Expr left) {
    boolean name = left instanceof Symbol;
    if (!name && !left.is("Pattern") && !left.headName().startsWith("Blank")) return left;
    next++;
    if (!name) return call("Optional", left, expression(Operator.OPTIONAL + 1));
    inPattern = true;
    Expr pattern = call("Pattern", left, expression(Operator.PATTERN));
    inPattern = false;
    return goesOn() && peek().is(":") ? withColon(pattern) : pattern;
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
    if (token.is(";;")) return span(Rational.ONE);
    next++;
    Expr value = token.value();
    if (value != null) return !inPattern && goesOn() && peek().is(":") ? withColon(value) : value;
    return switch (token.text()) {
      case "<|" -> call("Association", sequence(token, "|>"));
      case "{" -> list(sequence(token, "}"));
      case "(" -> {
        List<Expr> inside = sequence(token, ")");
        if (inside.size() != 1) {
          throw new FeynixException(
              token.location(), "syntax error: these parentheses must hold exactly one expression");
        }
        openProduct = null;
        yield inside.get(0);
      }
      case "-" -> negated(expression(Operator.SIGN));
      case "+" -> expression(Operator.SIGN);
      case "!" -> call("Not", expression(Operator.NOT));
      case "!!" -> call("Not", call("Not", expression(Operator.NOT)));
      case "\\[Sqrt]" -> call("Sqrt", expression(ROOT));
      case "\\[CubeRoot]" -> call("Surd", expression(ROOT), Rational.of(3));
      case "\\[Del]" -> call("Del", expression(NABLA));
      case "\\[Square]" -> call("Square", expression(NABLA));
      case "\\[PlusMinus]" -> call("PlusMinus", expression(Operator.SIGN));
      case "\\[MinusPlus]" -> call("MinusPlus", expression(Operator.SIGN));
      case "\\[LeftFloor]" -> call("Floor", sequence(token, "\\[RightFloor]"));
      case "\\[LeftCeiling]" -> call("Ceiling", sequence(token, "\\[RightCeiling]"));
      case "\\[LeftAngleBracket]" -> call("AngleBracket", sequence(token, "\\[RightAngleBracket]"));
      case "\\[LeftBracketingBar]" ->
          call("BracketingBar", sequence(token, "\\[RightBracketingBar]"));
      case "++" -> call("PreIncrement", expression(Operator.INCREMENT));
      case "--" -> call("PreDecrement", expression(Operator.INCREMENT));
      default -> throw unexpected(token, "");
    };
  }

  /** Comma-separated expressions up to a closing bracket; one that is left out is Null. */
  private List<Expr> sequence(Token open, String close) {
    depth++;
    boolean outside = inPattern;
    inPattern = false;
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
    inPattern = outside;
    return items;
  }

  private boolean endsOperand() {
    return peek().value() == null
        && switch (peek().text()) {
          case ",", ";", ")", "]", "}", "|>", "" -> true;
          default -> false;
        };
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
