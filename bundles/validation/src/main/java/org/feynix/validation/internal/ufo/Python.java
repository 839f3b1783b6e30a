package org.feynix.validation.internal.ufo;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.rule;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;

/**
 * Parses the expressions of Python 2 and 3 that UFO files use. Arithmetic becomes {@code Plus},
 * {@code Times} and {@code Power}, with true division. Lists and tuples become {@code List}; a
 * dictionary is a list of rules; {@code a.b} is {@code Dot[a, b]}; and {@code f(x, k = v)} is the
 * call {@code Apply[f, x, k -> v]}. Conditions become {@code If}, {@code Or}, {@code And}, {@code
 * Not} and the comparisons, with {@code Less} and {@code Not} for all orderings.
 */
final class Python {
  private static final int DEEPEST = 200;
  private static final List<String> COMPARISONS = List.of("==", "!=", "<=", ">=", "<", ">");
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private final String text;
  private final boolean lines;
  private final Matcher numbers;
  private int at;
  private int brackets;
  private int depth;

  /** A parser for statements if {@code lines} holds; otherwise line breaks are spaces. */
  Python(String text, boolean lines) {
    this.text = text;
    this.lines = lines;
    this.numbers = NUMBER.matcher(text);
  }

  /** The whole of a formula or structure. */
  static Expr parse(String formula) {
    Python parser = new Python(formula, false);
    Expr result = parser.expression();
    if (parser.peek() != 0) throw parser.unexpected();
    return result;
  }

  int position() {
    return at;
  }

  void moveTo(int position) {
    at = position;
  }

  /** The next character that is not blank or comment, or 0 at the end. */
  char peek() {
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == '#') {
        while (at < text.length() && text.charAt(at) != '\n') at++;
      } else if (text.startsWith("\\\n", at)) {
        at += 2;
      } else if (Character.isWhitespace(c) && (c != '\n' || brackets > 0 || !lines)) {
        at++;
      } else {
        return c;
      }
    }
    return 0;
  }

  /** Moves past a statement without parsing it, and returns it with its strings emptied. */
  String skipStatement() {
    StringBuilder code = new StringBuilder();
    int before = at;
    for (char c = peek(); at < text.length(); c = peek()) {
      if (at > before) code.append(' ');
      if (c == '\'' || c == '"') {
        string(true);
        code.append("''");
      } else {
        at++;
        if (brackets == 0 && (c == '\n' || c == ';')) break;
        if ("([{".indexOf(c) >= 0) brackets++;
        if (")]}".indexOf(c) >= 0 && --brackets < 0) {
          throw new FeynixException("unmatched '" + c + "'");
        }
        code.append(c);
      }
      before = at;
    }
    if (brackets > 0) throw new FeynixException("a bracket is never closed");
    return code.toString();
  }

  boolean accept(String token) {
    peek();
    boolean found = text.startsWith(token, at);
    if (found) at += token.length();
    return found;
  }

  FeynixException unexpected() {
    return new FeynixException(
        peek() == 0
            ? "unexpected end of text"
            : "cannot read '"
                + text.substring(at, Math.min(text.length(), at + 20))
                    .strip()
                    .replaceAll("\\s+", " ")
                + "'");
  }

  Expr expression() {
    Expr value = joined("or", "Or", () -> joined("and", "And", this::negation));
    if (!acceptWord("if")) return value;
    Expr test = deeper(this::expression);
    if (!acceptWord("else")) throw unexpected();
    return call("If", test, value, deeper(this::expression));
  }

  private boolean acceptWord(String word) {
    if (peek() != word.charAt(0)) return false;
    int start = at;
    if (!name().isSymbol(word)) at = start;
    return at > start;
  }

  private Expr deeper(Supplier<Expr> part) {
    if (++depth > DEEPEST) throw new FeynixException("a formula is nested too deeply");
    Expr result = part.get();
    depth--;
    return result;
  }

  private Expr joined(String word, String head, Supplier<Expr> part) {
    List<Expr> parts = new ArrayList<>(List.of(part.get()));
    while (acceptWord(word)) parts.add(part.get());
    return parts.size() == 1 ? parts.get(0) : call(head, parts);
  }

  private Expr negation() {
    if (acceptWord("not")) return call("Not", deeper(this::negation));
    List<Expr> links = new ArrayList<>();
    Expr left = sum();
    while (true) {
      String sign = COMPARISONS.stream().filter(this::accept).findFirst().orElse("");
      if (sign.isEmpty()) break;
      Expr right = sum();
      links.add(
          switch (sign) {
            case "==" -> call("Equal", left, right);
            case "!=" -> call("Not", call("Equal", left, right));
            case "<" -> call("Less", left, right);
            case ">" -> call("Less", right, left);
            case "<=" -> call("Not", call("Less", right, left));
            default -> call("Not", call("Less", left, right));
          });
      left = right;
    }
    return links.isEmpty() ? left : call("And", links);
  }

  private Expr sum() {
    List<Expr> terms = new ArrayList<>(List.of(product()));
    while (peek() == '+' || peek() == '-') {
      terms.add(
          text.charAt(at++) == '+' ? product() : call("Times", Rational.MINUS_ONE, product()));
    }
    if (terms.size() == 1) return terms.get(0);
    return terms.stream().allMatch(Text.class::isInstance)
        ? new Text(terms.stream().map(Expr::text).collect(Collectors.joining()))
        : call("Plus", terms);
  }

  private Expr product() {
    List<Expr> factors = new ArrayList<>(List.of(signed()));
    while (peek() == '*' || peek() == '/') {
      factors.add(
          text.charAt(at++) == '*' ? signed() : call("Power", signed(), Rational.MINUS_ONE));
    }
    return factors.size() == 1 ? factors.get(0) : call("Times", factors);
  }

  private Expr signed() {
    return deeper(this::withSign);
  }

  private Expr withSign() {
    if (accept("-")) {
      Expr operand = signed();
      return operand instanceof Rational number
          ? number.negate()
          : call("Times", Rational.MINUS_ONE, operand);
    }
    if (accept("+")) return signed();
    Expr base = suffixed();
    return accept("**") ? call("Power", base, signed()) : base;
  }

  private Expr suffixed() {
    Expr result = primary();
    for (int count = 0; count < DEEPEST; count++) {
      if (accept("(")) {
        List<Expr> parts = items(")");
        parts.add(0, result);
        result = call("Apply", parts);
      } else if (accept(".")) {
        result = call("Dot", result, name());
      } else {
        return result;
      }
    }
    throw unexpected();
  }

  private Expr primary() {
    char c = peek();
    if (accept("(")) {
      List<Expr> items = items(")");
      // A tuple of one is read as its element, which Expr.items takes for a list again.
      return items.size() == 1 ? items.get(0) : list(items);
    }
    if (accept("[")) return list(items("]"));
    if (accept("{")) return list(items("}"));
    if (c == '\'' || c == '"') return strings(false);
    if (c == '.' || Character.isDigit(c)) return number();
    Symbol name = name();
    boolean prefix = at < text.length() && "'\"".indexOf(text.charAt(at)) >= 0;
    if (!prefix) return name;
    if (!name.name().matches("(?i)[ub]?r?")) throw unexpected();
    return strings(name.name().matches("(?i).?r"));
  }

  private List<Expr> items(String closing) {
    brackets++;
    List<Expr> items = new ArrayList<>();
    while (!accept(closing)) {
      Expr item = expression();
      items.add(accept("=") || accept(":") ? rule(item, expression()) : item);
      if (!accept(",") && peek() != closing.charAt(0)) throw unexpected();
    }
    brackets--;
    return items;
  }

  Symbol name() {
    peek();
    int start = at;
    while (at < text.length()
        && (Character.isLetterOrDigit(text.charAt(at)) || text.charAt(at) == '_')) {
      at++;
    }
    if (at == start) throw unexpected();
    return symbol(text.substring(start, at));
  }

  private Expr number() {
    if (!numbers.region(at, text.length()).lookingAt()) throw unexpected();
    String digits = numbers.group();
    at = numbers.end();
    boolean whole = digits.length() < 18 && digits.chars().allMatch(Character::isDigit);
    Expr value = whole ? integer(Long.parseLong(digits)) : new Real(Double.parseDouble(digits));
    char suffix = at < text.length() ? Character.toLowerCase(text.charAt(at)) : ' ';
    if (suffix == 'j' || suffix == 'l') at++;
    return suffix == 'j' ? call("Complex", Rational.ZERO, value) : value;
  }

  /** Neighbouring strings are one. */
  private Text strings(boolean raw) {
    StringBuilder joined = new StringBuilder(string(raw));
    while (peek() == '\'' || peek() == '"') joined.append(string(false));
    return new Text(joined.toString());
  }

  private String string(boolean raw) {
    String single = text.substring(at, at + 1);
    String quote = text.startsWith(single.repeat(3), at) ? single.repeat(3) : single;
    StringBuilder value = new StringBuilder();
    for (at += quote.length(); !text.startsWith(quote, at); at++) {
      if (at >= text.length() - 1 || (text.charAt(at) == '\n' && quote.length() == 1)) {
        throw new FeynixException("a string is never closed");
      }
      char c = text.charAt(at);
      if (c != '\\') {
        value.append(c);
        continue;
      }
      char escaped = text.charAt(++at);
      if (raw || "\n\\'\"nt".indexOf(escaped) < 0) {
        value.append(c).append(escaped);
      } else if (escaped != '\n') {
        value.append(escaped == 'n' ? '\n' : escaped == 't' ? '\t' : escaped);
      }
    }
    at += quote.length();
    return value.toString();
  }
}
