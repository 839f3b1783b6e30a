package org.feynix.expression.internal.syntax;

import static org.feynix.api.expr.Exprs.call;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.jspecify.annotations.Nullable;

/** Cuts source text into tokens. */
final class Lexer {
  static final int MOST_FAULTS = 10;

  private static final int LONGEST_SIGN = 3;
  private static final int LONGEST_INDEX = 9;
  private static final String SIGNS = "+-*/^.=<>!&|@?:;'~";
  private static final String[] BLANKS = {"Blank", "BlankSequence", "BlankNullSequence"};

  private final Cursor cursor;
  private final boolean model;
  private static final Pattern SPLIT_NUMBER =
      Pattern.compile("\\d{1,3} (0\\d\\d|\\d{3}(?=\\s*[,}]))|\\d+\\.\\d+\\.\\d+");

  private final @Nullable BiConsumer<Location, String> warnings;
  private final List<Token> tokens = new ArrayList<>();
  private final List<FeynixException> faults = new ArrayList<>();
  private boolean startsLine;

  private Lexer(String text, String file, @Nullable BiConsumer<Location, String> warnings) {
    this.warnings = warnings;
    cursor = new Cursor(text, file);
    model = isModel(file);
  }

  static List<Token> tokens(
      String text, String file, @Nullable BiConsumer<Location, String> warnings) {
    Lexer lexer = new Lexer(text, file, warnings);
    try {
      while (!lexer.cursor.atEnd() && lexer.faults.size() < MOST_FAULTS) lexer.next();
    } catch (FeynixException e) {
      lexer.faults.add(e);
    }
    if (!lexer.faults.isEmpty()) throw FeynixException.of(lexer.faults);
    lexer.tokens.add(new Token("", null, null, lexer.cursor.here(), true));
    return lexer.tokens;
  }

  /** In a model, the shorthands of interactive work can only be slips. */
  static boolean isModel(String file) {
    return file.endsWith(".fr") || file.endsWith(".rst");
  }

  private static boolean isSpace(char c) {
    if (c >= ' ' && c <= '~') return c == ' ';
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || NamedCharacters.isInvisible(c);
  }

  private void next() {
    char c = cursor.peek(0);
    if (isSpace(c)) {
      startsLine |= c == '\n' || c == '\u2028' || c == '\u2029';
      cursor.position++;
      return;
    }
    if (c == '(' && cursor.peek(1) == '*') {
      cursor.skipNested("(*", "*)", "comment", cursor.here());
      return;
    }
    Location at = cursor.here();
    int start = cursor.position;
    if ("()[]{},".indexOf(c) >= 0) {
      cursor.position++;
      add(String.valueOf(c), null, at);
      return;
    }
    if ((c == '\\' || c > '~') && escape(at)) return;
    Expr value = operand(c, at);
    if (value != null) {
      add(cursor.text.substring(start, cursor.position), value, at);
    } else if (SIGNS.indexOf(c) >= 0) {
      sign(at);
    } else {
      unexpected(at);
    }
  }

  /** Takes the longest operator that stands here. */
  private void sign(Location at) {
    int length = 1;
    while (length < LONGEST_SIGN && SIGNS.indexOf(cursor.peek(length)) >= 0) length++;
    String sign = cursor.text.substring(cursor.position, cursor.position + length);
    while (sign.length() > 1 && !isSign(sign)) sign = sign.substring(0, sign.length() - 1);
    cursor.position += sign.length();
    add(sign, null, at);
    if (!sign.startsWith(">>")) return;
    Location after = cursor.here();
    String name = fileName();
    if (name != null) add(name, new Text(name), after);
  }

  private boolean isSign(String sign) {
    // In "x/.5" and "x=.5" the point belongs to the number.
    if (sign.endsWith(".") && Cursor.isDigit(cursor.peek(sign.length()))) return false;
    return Operator.withSign(sign) != null || sign.equals("<|") || sign.equals("|>");
  }

  private void unexpected(Location at) {
    int point = cursor.text.codePointAt(cursor.position);
    faults.add(
        new FeynixException(
            at,
            String.format(
                "syntax error: unexpected character %s(U+%04X)%s",
                Character.isISOControl(point) ? "" : "'" + Character.toString(point) + "' ",
                point,
                NamedCharacters.advice(point))));
    cursor.position += Character.charCount(point);
  }

  /** Takes a continued line or a named operator. */
  private boolean escape(Location at) {
    if (cursor.acceptContinuation()) return true;
    Cursor.Spelt next = cursor.character(false);
    String sign = NamedCharacters.operator(next.text());
    if (sign == null) return false;
    cursor.position = next.end();
    startsLine |= sign.equals("\n");
    if (sign.equals("[[") || sign.equals("]]")) {
      add(sign.substring(1), null, at);
      add(sign.substring(1), null, at);
    } else if (!sign.isBlank()) {
      add(sign, null, at);
    }
    return true;
  }

  private @Nullable Expr operand(char c, Location at) {
    if (c == '"') return new Text(cursor.string());
    int start = cursor.position;
    if (Cursor.isDigit(c) || (c == '.' && Cursor.isDigit(cursor.peek(1)))) {
      Expr number = new Numeral(cursor, at).read();
      warnOfExponent(start, at);
      warnOfSecondNumber(start, at);
      return number;
    }
    if (c == '#') return slot(at);
    if (c == '%' && !model) return out(at);
    if (c == '<' && cursor.accept("<<")) {
      String name = fileName();
      if (name != null) return call("Get", new Text(name));
      cursor.position = start;
      return null;
    }
    if (c == '\\' && cursor.text.startsWith("\\!\\(", start)) {
      // Typeset boxes only ever label something, so they are kept as text.
      cursor.position += 2;
      cursor.skipNested("\\(", "\\)", "box", at);
      return new Text(cursor.text.substring(start, cursor.position));
    }
    String name = cursor.name();
    if (cursor.peek(0) == '_') return pattern(name);
    return name.isEmpty() ? null : new Symbol(name);
  }

  private Expr slot(Location at) {
    String head = cursor.accept("##") ? "SlotSequence" : "Slot";
    if (head.equals("Slot")) {
      cursor.position++;
      if (cursor.peek(0) == '"') return call(head, new Text(cursor.string()));
      if (cursor.startsName()) return call(head, new Text(NamedCharacters.asString(cursor.name())));
    }
    return call(head, Cursor.isDigit(cursor.peek(0)) ? index(at) : Rational.ONE);
  }

  private Expr out(Location at) {
    int count = 0;
    while (cursor.accept("%")) count++;
    return call(
        "Out", count == 1 && Cursor.isDigit(cursor.peek(0)) ? index(at) : Rational.of(-count));
  }

  private Expr index(Location at) {
    String digits = cursor.digits(10);
    if (digits.length() <= LONGEST_INDEX) return Rational.of(Integer.parseInt(digits));
    throw new FeynixException(at, "the number " + digits + " is too large");
  }

  /** The name of a file, which needs no quotes after {@code <<} and {@code >>}. */
  private @Nullable String fileName() {
    while (cursor.peek(0) == ' ' || cursor.peek(0) == '\t') cursor.position++;
    if (cursor.peek(0) == '"') return cursor.string();
    int start = cursor.position;
    while (!cursor.atEnd() && !isSpace(cursor.peek(0)) && ";,[]()}\"".indexOf(cursor.peek(0)) < 0) {
      cursor.position++;
    }
    return cursor.position == start ? null : cursor.text.substring(start, cursor.position);
  }

  /** Digits in groups, as in 3 000, and a second decimal point make a product of two numbers. */
  private void warnOfSecondNumber(int start, Location at) {
    if (warnings == null || (cursor.peek(0) != ' ' && cursor.peek(0) != '.')) return;
    if (start > 0 && "^/".indexOf(cursor.text.charAt(start - 1)) >= 0) return;
    Matcher split = SPLIT_NUMBER.matcher(cursor.text).region(start, cursor.text.length());
    if (split.lookingAt()) {
      warnings.accept(at, split.group() + " is a product of two numbers, and not one number");
    }
  }

  /** The letter is a factor here, and models often give e a meaning. */
  private void warnOfExponent(int start, Location at) {
    char letter = cursor.peek(0);
    if (warnings == null
        || (letter != 'e' && letter != 'E')
        || (cursor.peek(1) != '-' && cursor.peek(1) != '+')) {
      return;
    }
    int end = 2;
    while (Cursor.isDigit(cursor.peek(end))) end++;
    if (end == 2) return;
    warnings.accept(
        at,
        String.format(
            "%1$s%2$s%3$s means %1$s*%2$s %3$s; a power of ten is written %1$s*^%3$s",
            cursor.text.substring(start, cursor.position),
            letter,
            cursor.text.substring(cursor.position + 1, cursor.position + end)));
  }

  private Expr pattern(String name) {
    int blanks = 0;
    while (blanks < BLANKS.length && cursor.accept("_")) blanks++;
    String head = cursor.name();
    Expr blank =
        head.isEmpty() ? call(BLANKS[blanks - 1]) : call(BLANKS[blanks - 1], new Symbol(head));
    Expr pattern = name.isEmpty() ? blank : call("Pattern", new Symbol(name), blank);
    boolean optional = blanks == 1 && head.isEmpty() && cursor.peek(1) != '.' && cursor.accept(".");
    return optional ? call("Optional", pattern) : pattern;
  }

  private void add(String written, @Nullable Expr value, Location at) {
    tokens.add(
        new Token(
            written, value, value == null ? Operator.withSign(written) : null, at, startsLine));
    startsLine = false;
  }
}
