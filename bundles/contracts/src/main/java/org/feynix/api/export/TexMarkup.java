package org.feynix.api.export;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Rewrites a model's text as math that always compiles, and holds only harmless commands. */
final class TexMarkup {
  private static final String NAMED = "\\\\\\[\\w+\\]";
  private static final Pattern WORDS = Pattern.compile(NAMED + "|[A-Za-z0-9]+|(?s:.)");
  private static final Pattern TOKENS = Pattern.compile(NAMED + "|\\\\[A-Za-z]+|\\\\?(?s:.)");
  private static final Pattern STARTS_WITH_LETTER = Pattern.compile("[A-Za-z].*");
  private static final Pattern AS_IT_IS = Pattern.compile("\\d+|[A-Za-z+*'()/,.:;!?=<>|\\[\\]-]");
  private static final Pattern SCRIPT_CAPITAL = Pattern.compile("\\\\\\[ScriptCapital[A-Z]\\]");
  private static final Pattern NOT_PLAIN = Pattern.compile("[^A-Za-z0-9]");
  private static final int DEEPEST = 20;

  private static final String LETTERS = "αβγδεζηθικλμνξπρςστυφχψωϵϑϕϖϱΓΔΘΛΞΠΣΥΦΨΩ";
  private static final List<String> GREEK =
      words(
          "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho"
              + " varsigma sigma tau upsilon varphi chi psi omega epsilon vartheta phi varpi varrho"
              + " Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega");
  private static final Set<String> SIGNS =
      Set.copyOf(
          words(
              "prime dagger ast star pm mp ell hbar infty partial nabla times cdot circ perp"
                  + " parallel sim to sin cos tan cot log ln exp"));
  private static final Set<String> WITH_ARGUMENT =
      Set.copyOf(
          words(
              "tilde widetilde hat widehat bar overline dot vec check sqrt mathrm mathcal mathbf"
                  + " mathit mathsf"));
  private static final Map<String, String> CHARACTERS = new HashMap<>();

  static {
    for (int i = 0; i < LETTERS.length(); i++) {
      CHARACTERS.put(LETTERS.substring(i, i + 1), "\\" + GREEK.get(i));
    }
    // TeX has no commands for the Greek letters that look like Latin ones.
    for (String pair : words("ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX οo −-")) {
      CHARACTERS.put(pair.substring(0, 1), pair.substring(1));
    }
    for (String pair :
        words(
            "ℓ=ell µ=mu ϰ=kappa ′=prime †=dagger ±=pm ∓=mp ×=times ∞=infty ~=sim \\=backslash"
                + " ^=wedge \\[Prime]=prime \\[Dagger]=dagger \\[PlusMinus]=pm \\[MinusPlus]=mp"
                + " \\[Infinity]=infty \\[HBar]=hbar \\[CurlyKappa]=kappa \\[CurlyRho]=varrho"
                + " \\[Micro]=mu Prime=prime _=_ #=# $=$ %=% &=& {={ }=}")) {
      CHARACTERS.put(pair.substring(0, pair.indexOf('=')), "\\" + pair.split("=", 2)[1]);
    }
  }

  private final List<String> tokens;
  private int next;

  private TexMarkup(String text) {
    tokens = TOKENS.matcher(text).results().map(MatchResult::group).toList();
  }

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  /** A string, which is taken as TeX if it has a script, a brace or a command. */
  static String of(String text) {
    return text.replaceAll(NAMED, "").matches("(?s).*[_^{\\\\].*")
        ? new TexMarkup(text).sequence(0)
        : literal(text);
  }

  /** A name, in which no character has a meaning. Words are upright. */
  static String literal(String text) {
    StringBuilder tex = new StringBuilder();
    WORDS.matcher(text).results().forEach(match -> append(tex, word(match.group())));
    return tex.toString();
  }

  private static void append(StringBuilder tex, String piece) {
    if (STARTS_WITH_LETTER.matcher(piece).matches()
        && tex.toString().matches("(?s).*\\\\[A-Za-z]+")) {
      tex.append(' ');
    }
    tex.append(piece);
  }

  private static String word(String word) {
    String known = CHARACTERS.get(word);
    if (known != null) return known;
    if (GREEK.contains(word)) return "\\" + word;
    if (AS_IT_IS.matcher(word).matches()) return word;
    if (word.isBlank()) return "\\,";
    if (SCRIPT_CAPITAL.matcher(word).matches()) {
      return "\\mathcal{" + word.charAt(word.length() - 2) + "}";
    }
    String plain = NOT_PLAIN.matcher(Names.ascii(word)).replaceAll("");
    return plain.isEmpty() ? "" : "\\text{" + plain + "}";
  }

  /** Reads to the end of the group. Braces that do not match are dropped or supplied. */
  private String sequence(int depth) {
    StringBuilder tex = new StringBuilder();
    List<String> scripts = new ArrayList<>();
    while (next < tokens.size()) {
      String token = tokens.get(next++);
      if (token.equals("}")) {
        if (depth > 0) break;
      } else if (token.equals("_") || token.equals("^") || token.equals("'")) {
        String kind = token.equals("_") ? "_" : "^";
        if (scripts.contains(kind)) {
          tex.append("{}");
          scripts.clear();
        }
        scripts.add(kind);
        tex.append(token.equals("'") ? token : token + argument(depth));
      } else {
        String piece = item(token, depth);
        if (!piece.isEmpty()) scripts.clear();
        append(tex, piece);
      }
    }
    return tex.toString();
  }

  private String argument(int depth) {
    while (next < tokens.size() && tokens.get(next).isBlank()) next++;
    if (next == tokens.size() || tokens.get(next).equals("}")) return "{}";
    String token = tokens.get(next++);
    String piece = item(token, depth + 1);
    return token.equals("{") && !piece.isEmpty() ? piece : "{" + piece + "}";
  }

  private String item(String token, int depth) {
    if (depth > DEEPEST || token.isBlank() || token.equals("$")) return "";
    if (token.equals("{")) return "{" + sequence(depth + 1) + "}";
    if (token.length() == 1 || !token.startsWith("\\") || token.matches(NAMED)) return word(token);
    String name = token.substring(1);
    if (GREEK.contains(name) || SIGNS.contains(name)) return token;
    if (WITH_ARGUMENT.contains(name)) return token + argument(depth);
    if (name.equals("text") || name.equals("textrm")) return "\\mathrm" + argument(depth);
    if (name.equals("rm") || name.equals("!")) return "";
    return name.equals(",") || name.equals(";") ? "\\," : word(name);
  }
}
