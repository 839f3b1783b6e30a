package org.feynix.api;

import java.util.Locale;

/** A place in a source file; line and column count from 1. */
public record Location(String file, int line, int column) {
  /**
   * The source line of this place, with a caret on a second line. A long line is cut around it, and
   * control characters are blanked.
   */
  public String excerpt(String sourceLine) {
    int longest = 120;
    int at = Math.max(0, Math.min(column - 1, sourceLine.length()));
    int from = Math.max(0, Math.min(at - longest / 2, sourceLine.length() - longest));
    int to = Math.min(sourceLine.length(), from + longest);
    String before = from > 0 ? "..." : "";
    String shown = sourceLine.substring(from, to).replaceAll("[\\p{Cc}\\p{Cf}]", " ");
    String gutter = String.format(Locale.ROOT, "%5d", line);
    return (gutter + " | " + before + shown + (to < sourceLine.length() ? "..." : ""))
            .stripTrailing()
        + "\n"
        + " ".repeat(gutter.length())
        + " | "
        + " ".repeat(before.length() + at - from)
        + "^";
  }

  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}
