package org.feynix.ufo.internal;

import java.util.List;

/**
 * A data file of a UFO: one statement for each object, so that it can be read without running it.
 */
final class PythonFile {
  private final StringBuilder text =
      new StringBuilder("# Written by Feynix.\n\nfrom __future__ import division\n");

  PythonFile(String... imports) {
    for (String line : imports) text.append(line).append('\n');
  }

  /** {@code variable = type(key = value, ...)}, from keys and values in turn. */
  void object(String variable, String type, String... arguments) {
    object(variable, type, List.of(arguments));
  }

  void object(String variable, String type, List<String> arguments) {
    text.append('\n').append(variable).append(" = ").append(type).append('(');
    for (int i = 0; i < arguments.size(); i += 2) {
      text.append(i == 0 ? "\n    " : ",\n    ")
          .append(arguments.get(i))
          .append(" = ")
          .append(arguments.get(i + 1));
    }
    text.append(")\n");
  }

  String text() {
    return text.toString();
  }
}
