package org.feynix.ufo.internal;

import java.util.List;
import java.util.Set;
import org.feynix.api.export.Names;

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

  private final Names names;

  /** A name space in which the given names are not available. */
  Python(String... reserved) {
    List<String> own = List.of(reserved);
    names =
        new Names(Integer.MAX_VALUE, true, name -> KEYWORDS.contains(name) || own.contains(name));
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

  /** A new identifier, as close to the wanted one as can be. */
  String identifier(String wanted) {
    String plain =
        Names.ascii(wanted)
            .replace("+", "__plus__")
            .replace("-", "__minus__")
            .replace("~", "__tilde__")
            .replaceAll("\\W", "_");
    return names.claim(plain.matches("[A-Za-z].*") ? plain : "P" + plain);
  }
}
