package org.feynix.jupyter.internal.display;

import java.util.Map;
import java.util.regex.Pattern;

/** One thing in several forms, by their media types. Plain text is always among them. */
public record Shown(Map<String, String> forms) {
  private static final String PLAIN = "text/plain";
  private static final Pattern SIZE = Pattern.compile("width=\"(\\d+)\" height=\"(\\d+)\"");
  private static final int WIDTH = 720;

  public static Shown text(String text) {
    return new Shown(Map.of(PLAIN, text));
  }

  public static Shown html(String text, String html) {
    return new Shown(Map.of(PLAIN, text, "text/html", html));
  }

  static Shown picture(String svg) {
    // Notebook 6 heeds no style of a picture, and would cut its legend off.
    String fitted =
        SIZE.matcher(svg)
            .replaceFirst(
                size -> {
                  long height =
                      WIDTH * Long.parseLong(size.group(2)) / Long.parseLong(size.group(1));
                  return "width=\"" + WIDTH + "\" height=\"" + height + "\"";
                });
    return new Shown(Map.of(PLAIN, "-Graphics-", "image/svg+xml", fitted));
  }

  public String text() {
    return forms.getOrDefault(PLAIN, "");
  }
}
