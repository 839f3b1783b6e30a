package org.feynix.expression.internal.syntax;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.symbol;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Text;
import org.jspecify.annotations.Nullable;

/** Cuts source text into tokens. */
final class Lexer {
  static final int MOST_FAULTS = 10;

  private static final Pattern CODED =
      Pattern.compile("\\\\(?::(\\p{XDigit}{4})|\\.(\\p{XDigit}{2})|([0-3][0-7]{2}))");
  private static final List<String> OPERATORS =
      List.of(
          "===", "=!=", "//.", "//@", "@@@", "^:=", "...", "->", ":>", ":=", "==", "!=", "<=", ">=",
          "&&", "||", "/.", "/;", "/@", "/:", "//", "@@", "++", "--", "+=", "-=", "*=", "/=", "^=",
          "=.", "<>", "**", "..", ";;", "::", "~~", "!!", ">>");
  private static final String SINGLE_OPERATORS = "()[]{},;+-*/^.=<>!&|@?:'~";
  private static final Pattern NUMBER =
      Pattern.compile("(\\d+(?:\\.(?!\\.)\\d*)?|\\.\\d+)(`[`\\d.]*)?(?:\\*\\^([-+]?\\d{1,4}))?");
  private static final Pattern NAMED = Pattern.compile("\\\\\\[(\\w+)\\]");
  private static final Pattern CONTINUATION = Pattern.compile("\\\\[ \\t]*\\n");
  private static final Pattern SLOT = Pattern.compile("(##?)(\\d{0,4})");
  private static final Pattern OUT = Pattern.compile("%(\\d{1,9})|%+");
  private static final Pattern C_EXPONENT = Pattern.compile("[eE]([-+]\\d+)");
  private static final Pattern FILE_NAME =
      Pattern.compile("<<[ \\t]*(?:\"([^\"\\n]*)\"|([^\\s;,\\])]+))");

  private final String text;
  private final String file;
  private final BiConsumer<Location, String> warnings;
  private final List<Token> tokens = new ArrayList<>();
  private final List<FeynixException> faults = new ArrayList<>();
  private int position;
  private int counted;
  private int line = 1;
  private int lineStart;
  private boolean startsLine;

  private Lexer(String text, String file, BiConsumer<Location, String> warnings) {
    this.warnings = warnings;
    this.text = text;
    this.file = file;
  }

  static List<Token> tokens(String text, String file, BiConsumer<Location, String> warnings) {
    Lexer lexer = new Lexer(text, file, warnings);
    try {
      while (lexer.position < text.length() && lexer.faults.size() < MOST_FAULTS) lexer.next();
    } catch (FeynixException e) {
      lexer.faults.add(e);
    }
    if (!lexer.faults.isEmpty()) throw FeynixException.of(lexer.faults);
    lexer.tokens.add(new Token("", null, lexer.here(), true));
    return lexer.tokens;
  }

  /** In a model, the shorthands of interactive work can only be slips. */
  static boolean isModel(String file) {
    return file.endsWith(".fr") || file.endsWith(".rst");
  }

  private void next() {
    char c = text.charAt(position);
    if (Character.isWhitespace(c) || Character.isSpaceChar(c) || NamedCharacters.isInvisible(c)) {
      startsLine |= c == '\n' || c == '\u2028' || c == '\u2029';
      position++;
      return;
    }
    Location at = here();
    int start = position;
    if (text.startsWith("(*", position)) {
      skipNested("(*", "*)", at, "comment");
      return;
    }
    if ((c == '\\' || c > '~') && escape(at)) return;
    Expr value = operand(at);
    if (value != null) {
      add(text.substring(start, position), value, at);
      return;
    }
    for (String operator : OPERATORS) {
      // In "x/.5" and "x=.5" the point belongs to the number.
      if (text.startsWith(operator, position)
          && !(operator.endsWith(".") && Character.isDigit(at(position + operator.length())))) {
        position += operator.length();
        add(operator, null, at);
        return;
      }
    }
    if (SINGLE_OPERATORS.indexOf(c) < 0) {
      int point = text.codePointAt(position);
      faults.add(
          new FeynixException(
              at,
              String.format(
                  "syntax error: unexpected character %s(U+%04X)%s",
                  Character.isISOControl(point) ? "" : "'" + Character.toString(point) + "' ",
                  point,
                  NamedCharacters.advice(point))));
      position += Character.charCount(point);
      return;
    }
    position++;
    add(String.valueOf(c), null, at);
  }

  /** Takes a continued line or a named operator. */
  private boolean escape(Location at) {
    if (take(CONTINUATION) != null) return true;
    Spelt next = character();
    Optional<String> operator = NamedCharacters.operator(next.text());
    if (operator.isEmpty()) return false;
    position = next.end();
    String plain = operator.get();
    startsLine |= plain.equals("\n");
    if (plain.equals("[[") || plain.equals("]]")) {
      plain.chars().forEach(bracket -> add(Character.toString(bracket), null, at));
    } else if (!plain.isBlank()) {
      add(plain, null, at);
    }
    return true;
  }

  /** A character in the one spelling that we keep, and where its source ends. */
  private record Spelt(String text, int end) {}

  private Spelt character() {
    char c = at(position);
    Matcher named = c == '\\' ? match(NAMED) : null;
    if (named != null) return new Spelt(NamedCharacters.letter(named.group(1)), named.end());
    Matcher coded = c == '\\' ? match(CODED) : null;
    if (coded == null) return new Spelt(NamedCharacters.typed(c), position + 1);
    int code =
        coded.group(3) != null
            ? Integer.parseInt(coded.group(3), 8)
            : Integer.parseInt(coded.group(coded.group(1) != null ? 1 : 2), 16);
    return new Spelt(NamedCharacters.typed((char) code), coded.end());
  }

  private @Nullable Expr operand(Location at) {
    char c = text.charAt(position);
    if (c == '"') return string(at);
    if (text.startsWith("\\!\\(", position)) {
      // Typeset boxes only ever label something, so they are kept as text.
      int start = position;
      position += 2;
      skipNested("\\(", "\\)", at, "box");
      return new Text(text.substring(start, position));
    }
    Matcher found = Character.isDigit(c) || c == '.' ? take(NUMBER) : null;
    if (found != null) {
      warnOfExponent(found.group(), at);
      BigDecimal value =
          new BigDecimal(found.group(1))
              .scaleByPowerOfTen(found.group(3) == null ? 0 : Integer.parseInt(found.group(3)));
      if (!found.group(1).contains(".") && found.group(2) == null) return Rational.of(value);
      if (!Double.isFinite(value.doubleValue())) {
        throw new FeynixException(at, "the number " + found.group() + " is too large");
      }
      return new Real(value.doubleValue());
    }
    found = c == '#' ? take(SLOT) : null;
    if (found != null) {
      return call(
          found.group(1).length() == 1 ? "Slot" : "SlotSequence",
          integer(found.group(2).isEmpty() ? 1 : Integer.parseInt(found.group(2))));
    }
    found = c == '%' && !isModel(file) ? take(OUT) : null;
    if (found != null) {
      String number = found.group(1);
      return call(
          "Out", integer(number == null ? -found.group().length() : Integer.parseInt(number)));
    }
    found = c == '<' ? take(FILE_NAME) : null;
    if (found != null) return call("Get", new Text(found.group(found.group(1) != null ? 1 : 2)));
    String name = name();
    if (at(position) == '_') return pattern(name);
    return name.isEmpty() ? null : symbol(name);
  }

  /** The letter is a factor here, and models often give e a meaning. */
  private void warnOfExponent(String number, Location at) {
    char letter = at(position);
    Matcher exponent = letter == 'e' || letter == 'E' ? match(C_EXPONENT) : null;
    if (exponent == null) return;
    warnings.accept(
        at,
        String.format(
            "%1$s%2$s%3$s means %1$s*%2$s %3$s; a power of ten is written %1$s*^%3$s",
            number, letter, exponent.group(1)));
  }

  private Expr pattern(String name) {
    int blanks = 0;
    for (; blanks < 3 && at(position) == '_'; position++) blanks++;
    String head = name();
    Expr blank =
        call(
            List.of("Blank", "BlankSequence", "BlankNullSequence").get(blanks - 1),
            head.isEmpty() ? List.of() : List.of(symbol(head)));
    Expr pattern = name.isEmpty() ? blank : call("Pattern", symbol(name), blank);
    if (blanks > 1 || !head.isEmpty() || at(position) != '.' || at(position + 1) == '.') {
      return pattern;
    }
    position++;
    return call("Optional", pattern);
  }

  private String name() {
    StringBuilder name = new StringBuilder();
    while (true) {
      char c = at(position);
      Spelt special = c == '\\' || c > '~' ? character() : null;
      if (special != null && NamedCharacters.isLetter(special.text())) {
        name.append(special.text());
        position = special.end();
      } else if (Character.isLetter(c) || c == '$' || (!name.isEmpty() && Character.isDigit(c))) {
        name.append(c);
        position++;
      } else if (c == '`'
          && !name.isEmpty()
          && (Character.isLetter(at(position + 1)) || at(position + 1) == '$')) {
        // All contexts are one here.
        name.setLength(0);
        position++;
      } else {
        return NamedCharacters.symbolName(name.toString());
      }
    }
  }

  private Expr string(Location at) {
    StringBuilder value = new StringBuilder();
    for (position++; at(position) != '"'; ) {
      if (position >= text.length()) {
        throw new FeynixException(at, "syntax error: this string is never closed");
      }
      Spelt special = at(position) == '\\' ? character() : null;
      // In a Windows path, a backslash may stand before digits.
      if (special != null && special.end() > position + 1 && !Character.isDigit(at(position + 1))) {
        value.append(special.text());
        position = special.end();
      } else if (at(position) == '\\') {
        char escaped = at(position + 1);
        value.append(
            switch (escaped) {
              case 'n' -> "\n";
              case 't' -> "\t";
              case '\n', '<', '>' -> "";
              case '"', '\\' -> String.valueOf(escaped);
              default -> "\\" + escaped;
            });
        position += 2;
      } else {
        value.append(text.charAt(position++));
      }
    }
    position++;
    return new Text(value.toString());
  }

  private void skipNested(String open, String close, Location at, String what) {
    int depth = 0;
    do {
      if (position >= text.length()) {
        throw new FeynixException(at, "syntax error: this " + what + " is never closed");
      }
      int step = text.startsWith(open, position) ? 1 : text.startsWith(close, position) ? -1 : 0;
      depth += step;
      position += step == 0 ? 1 : 2;
    } while (depth > 0);
  }

  private void add(String written, @Nullable Expr value, Location at) {
    tokens.add(new Token(written, value, at, startsLine));
    startsLine = false;
  }

  private char at(int index) {
    return index < text.length() ? text.charAt(index) : '\0';
  }

  private @Nullable Matcher match(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(position, text.length());
    return matcher.lookingAt() ? matcher : null;
  }

  private @Nullable Matcher take(Pattern pattern) {
    Matcher matcher = match(pattern);
    if (matcher != null) position = matcher.end();
    return matcher;
  }

  private Location here() {
    for (; counted < Math.min(position, text.length()); counted++) {
      if (text.charAt(counted) == '\n') {
        line++;
        lineStart = counted + 1;
      }
    }
    return new Location(file, line, position - lineStart + 1);
  }
}
