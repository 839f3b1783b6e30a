package org.feynix.asperge.internal;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Literals of C++. Text from a model stays text, whatever it contains. */
final class Cpp {
  private Cpp() {}

  /** Text that is safe on one line of a comment, in C++ or in a card. */
  static String comment(String text) {
    return text.replaceAll("[^\\w .,:+~$\\[\\]-]", "_");
  }

  /** A string without control characters, since it may end up in a line of a card. */
  static String string(String text) {
    StringBuilder literal = new StringBuilder("\"");
    for (byte unit : text.replaceAll("\\p{Cc}|\\R", " ").getBytes(StandardCharsets.UTF_8)) {
      if (unit < 0 || "\"\\?".indexOf(unit) >= 0) {
        literal.append(String.format(Locale.ROOT, "\\%03o", unit & 0xff));
      } else {
        literal.append((char) unit);
      }
    }
    return literal.append('"').toString();
  }

  static String number(double value) {
    return Double.toString(value).replace("Infinity", "HUGE_VAL").replace("NaN", "NAN");
  }

  /** An initialiser list on one line. */
  static String braces(Stream<?> items) {
    return items.map(Object::toString).collect(Collectors.joining(", ", "{", "}"));
  }

  /** An initialiser list with each item on its own lines. */
  static String block(Stream<String> items) {
    String lines = items.map(item -> (item + ",").indent(2)).collect(Collectors.joining());
    return lines.isEmpty() ? "{}" : "{\n" + lines + "}";
  }
}
