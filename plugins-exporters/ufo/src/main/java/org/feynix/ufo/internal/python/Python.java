package org.feynix.ufo.internal.python;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.feynix.api.export.Names;

/** Python's spelling of strings and names. */
public final class Python {
  private static final Set<String> KEYWORDS =
      Set.of(
          "False",
          "None",
          "True",
          "and",
          "as",
          "assert",
          "async",
          "await",
          "break",
          "class",
          "continue",
          "def",
          "del",
          "elif",
          "else",
          "except",
          "finally",
          "for",
          "from",
          "global",
          "if",
          "import",
          "in",
          "is",
          "lambda",
          "nonlocal",
          "not",
          "or",
          "pass",
          "raise",
          "return",
          "try",
          "while",
          "with",
          "yield",
          "print",
          "exec");

  private final Names names;

  /** A name space in which the given names are not available. */
  public Python(String... reserved) {
    this(true, List.of(reserved)::contains);
  }

  public Python(boolean caseMatters, Predicate<String> reserved) {
    names = new Names(Integer.MAX_VALUE, caseMatters, reserved.or(KEYWORDS::contains));
  }

  /** A literal in plain ASCII, so that text from the model stays text. */
  public static String string(String text) {
    if (isPlain(text)) return "'" + text + "'";
    StringBuilder literal = new StringBuilder("'");
    text.codePoints()
        .forEach(
            c -> {
              if (c == '\'' || c == '\\') {
                literal.append('\\').append((char) c);
              } else if (c >= ' ' && c <= '~') {
                literal.append((char) c);
              } else {
                literal.append(
                    c > 0xFFFF ? String.format("\\U%08x", c) : String.format("\\u%04x", c));
              }
            });
    return literal.append('\'').toString();
  }

  private static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~' || c == '\'' || c == '\\') return false;
    }
    return true;
  }

  /** A new identifier, as close to the wanted one as can be. */
  public String identifier(String wanted) {
    return names.claim(spelt(wanted));
  }

  /** The name in the characters of an identifier. */
  public static String spelt(String wanted) {
    String plain =
        Names.ascii(wanted)
            .replace("+", "__plus__")
            .replace("-", "__minus__")
            .replace("~", "__tilde__")
            .replaceAll("\\W", "_");
    return plain.matches("[A-Za-z].*") ? plain : "P" + plain;
  }
}
