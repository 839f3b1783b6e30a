package org.feynix.ufo.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Python's spelling of strings and names. */
final class Python {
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

  private final Set<String> taken = new HashSet<>(KEYWORDS);

  /** A name space in which the given names are not available. */
  Python(String... reserved) {
    taken.addAll(List.of(reserved));
  }

  /** A literal in plain ASCII, so that text from the model stays text. */
  static String string(String text) {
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

  /** The text with Greek letters and named characters spelt out. */
  static String ascii(String text) {
    return text.replaceAll("\\\\\\[(\\w+)\\]", "$1")
        .codePoints()
        .mapToObj(
            c -> {
              if (c < 128) return Character.toString(c);
              if (Character.UnicodeScript.of(c) != Character.UnicodeScript.GREEK) {
                return "u" + Integer.toHexString(c);
              }
              String letter =
                  Character.getName(c)
                      .replace(" SYMBOL", "")
                      .replaceFirst(".* ", "")
                      .replace("LAMDA", "LAMBDA");
              return (Character.isUpperCase(c)
                      ? letter.substring(0, 1)
                      : letter.substring(0, 1).toLowerCase(Locale.ROOT))
                  + letter.substring(1).toLowerCase(Locale.ROOT);
            })
        .collect(Collectors.joining());
  }

  /** A new identifier, as close to the wanted one as can be. */
  String identifier(String wanted) {
    String plain =
        ascii(wanted)
            .replace("+", "__plus__")
            .replace("-", "__minus__")
            .replace("~", "__tilde__")
            .replaceAll("\\W", "_");
    if (!plain.matches("[A-Za-z].*")) plain = "P" + plain;
    String name = plain;
    for (int suffix = 1; !taken.add(name); suffix++) name = plain + "x" + suffix;
    return name;
  }
}
