package org.feynix.ufo.internal.python;

import java.util.List;

/**
 * A data file of a UFO: one statement for each object, so that it can be read without running it.
 */
public final class PythonFile {
  private final StringBuilder text =
      new StringBuilder("# Written by Feynix.\n\nfrom __future__ import division\n");

  public PythonFile(String... imports) {
    for (String line : imports) text.append(line).append('\n');
  }

  /** {@code variable = type(key = value, ...)}, from keys and values in turn. */
  public void object(String variable, String type, String... arguments) {
    object(variable, type, List.of(arguments));
  }

  public void object(String variable, String type, List<String> arguments) {
    text.append('\n').append(variable).append(" = ").append(type).append('(');
    for (int i = 0; i < arguments.size(); i += 2) {
      text.append(i == 0 ? "\n    " : ",\n    ")
          .append(arguments.get(i))
          .append(" = ")
          .append(arguments.get(i + 1));
    }
    text.append(")\n");
  }

  public String text() {
    return text.toString();
  }
}
