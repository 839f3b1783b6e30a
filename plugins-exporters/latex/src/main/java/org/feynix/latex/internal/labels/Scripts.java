package org.feynix.latex.internal.labels;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Adds scripts to symbols that are already TeX, and estimates their size. */
public final class Scripts {
  private static final Pattern TOKEN = Pattern.compile("\\\\[A-Za-z]+|\\\\?(?s:.)");
  private static final Pattern INVISIBLE =
      Pattern.compile(
          "\\\\(math..|mathcal|(wide)?(tilde|hat)|bar|overline|dot|vec|slashed|[bB]ig[lr]|text"
              + "|textstyle)|\\s");

  private Scripts() {}

  /** What stands outside all braces: letters, and groups as "{". */
  private static String outline(String tex) {
    StringBuilder outline = new StringBuilder();
    int depth = 0;
    Matcher tokens = TOKEN.matcher(tex);
    while (tokens.find()) {
      String token = tokens.group();
      if (depth == 0 && !INVISIBLE.matcher(token).matches()) {
        outline.append(token.length() > 1 ? "x" : token.equals("'") ? "^{" : token);
      }
      if (token.equals("{")) depth++;
      if (token.equals("}")) depth--;
    }
    return outline.toString();
  }

  /** Whether this is one symbol or number with its scripts, or is in parentheses. */
  static boolean isSingle(String tex) {
    return outline(tex).matches("([\\d.]+|.|\\([^()]*\\))([_^].)*");
  }

  public static boolean hasSubscript(String tex) {
    return outline(tex).contains("_");
  }

  static boolean hasSuperscript(String tex) {
    return outline(tex).contains("^");
  }

  /** The label, in parentheses if it could not be a factor as it is. */
  static String asFactor(String tex) {
    return outline(tex).matches(".*[-+/=,].*") && !isSingle(tex) ? "(" + tex + ")" : tex;
  }

  /** A subscript; a symbol that has one already is put in parentheses. */
  public static String below(String tex, String script) {
    return (hasSubscript(tex) || !isSingle(tex) ? "(" + tex + ")" : tex) + "_{" + script + "}";
  }

  /** A power; a symbol that has a superscript already is put in parentheses. */
  public static String above(String tex, String script) {
    return (hasSuperscript(tex) || !isSingle(tex) ? "(" + tex + ")" : tex) + "^{" + script + "}";
  }

  /** A mark such as a star or an index, which may follow another superscript. */
  public static String marked(String tex, String script) {
    Matcher last = Pattern.compile("(?s)(.*)\\^\\{([^{}]*)\\}").matcher(tex);
    if (last.matches() && isSingle(tex)) {
      return last.group(1) + "^{" + last.group(2) + " " + script + "}";
    }
    return above(tex, script);
  }

  /** An accent over the first letter or word. */
  public static String accented(String accent, String tex) {
    Matcher base =
        Pattern.compile("(?s)(\\\\[A-Za-z]+(?:\\{[^{}]*\\})?|[A-Za-z])([_^'].*)?").matcher(tex);
    boolean split = base.matches();
    String letter = split ? base.group(1) : tex;
    String wide = accent.equals("bar") ? "overline" : "wide" + accent;
    return "\\"
        + (width(letter) > 1.5 ? wide : accent)
        + "{"
        + letter
        + "}"
        + (split ? tex.substring(letter.length()) : "");
  }

  /** The approximate width, in letters of 5.5 pt. */
  public static double width(String tex) {
    return group(TOKEN.matcher(tex));
  }

  private static double group(Matcher tokens) {
    double width = 0;
    while (tokens.find() && !tokens.group().equals("}")) width += item(tokens);
    return width;
  }

  private static double argument(Matcher tokens) {
    return tokens.find() ? item(tokens) : 0;
  }

  private static double item(Matcher tokens) {
    String token = tokens.group();
    return switch (token) {
      case "{" -> group(tokens);
      case "_", "^" -> 0.75 * argument(tokens);
      case "\\frac", "\\tfrac" -> Math.max(argument(tokens), argument(tokens)) + 0.5;
      case "\\fxbreak" -> {
        argument(tokens);
        yield 0;
      }
      case "+", "-", "=" -> 2.2;
      case "\\sqrt", "\\sum" -> 1.8;
      case "\\,", "\\fxgap" -> 0.3;
      default ->
          INVISIBLE.matcher(token).matches() ? 0 : Character.isUpperCase(token.charAt(0)) ? 1.4 : 1;
    };
  }
}
