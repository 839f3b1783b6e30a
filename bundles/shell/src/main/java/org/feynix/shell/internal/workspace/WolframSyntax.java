package org.feynix.shell.internal.workspace;

import java.util.regex.Pattern;

/** As much of the Wolfram language as it takes to see where an input ends. */
public final class WolframSyntax {
  /**
   * An operator that wants more. The last dot of {@code 2.}, {@code x =.} or {@code x_.} is none.
   */
  private static final Pattern OPEN_END =
      Pattern.compile("(?:[*/^,=:<>@|~]|&&|/;|(?<!\\+)\\+|(?<!-)-|(?<![\\d=._])\\.)\\s*\\z");

  private WolframSyntax() {}

  /** False if a bracket, string, comment or operator is still open. */
  public static boolean isComplete(String code) {
    StringBuilder bare = new StringBuilder();
    int brackets = 0;
    int comments = 0;
    boolean inString = false;
    for (int at = 0; at < code.length(); at++) {
      char c = code.charAt(at);
      if (inString) {
        if (c == '\\') at++;
        inString = c != '"';
      } else if (code.startsWith("(*", at)) {
        comments++;
        at++;
      } else if (comments > 0) {
        if (code.startsWith("*)", at)) {
          comments--;
          at++;
        }
      } else {
        inString = c == '"';
        if ("([{".indexOf(c) >= 0) brackets++;
        if (")]}".indexOf(c) >= 0) brackets--;
        bare.append(c);
      }
    }
    return !inString
        && comments == 0
        && (brackets < 0 || (brackets == 0 && !OPEN_END.matcher(bare).find()));
  }
}
