package org.feynix.feynarts.internal.classes;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** The text of a file in the Wolfram language. */
public final class Wolfram {
  private final StringBuilder text = new StringBuilder();

  /** Comments are the exporter's own words; whatever comes from the model goes into strings. */
  public Wolfram(String purpose) {
    text.append("(* ").append(purpose).append(" Written by Feynix. *)\n");
  }

  public Wolfram comment(String words) {
    text.append("\n(* ").append(words).append(" *)\n");
    return this;
  }

  public Wolfram statement(String code) {
    text.append(code).append(";\n");
    return this;
  }

  /** Assigns a list, with each item on a line of its own. */
  public Wolfram list(String name, Collection<?> items) {
    return statement(
        name
            + " = "
            + (items.isEmpty()
                ? "{}"
                : items.stream()
                    .map(Object::toString)
                    .collect(Collectors.joining(",\n  ", "{\n  ", "\n}"))));
  }

  /** In ASCII, because the encoding in which Mathematica reads a file depends on the platform. */
  public String text() {
    StringBuilder ascii = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || (c >= ' ' && c <= '~')) {
        ascii.append(c);
      } else {
        ascii.append(String.format(Locale.ROOT, "\\:%04x", (int) c));
      }
    }
    return ascii.toString();
  }
}
