package org.feynix.expression.internal.syntax;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The characters written {@code \[Name]}. */
final class NamedCharacters {
  private static final Map<String, String> LETTERS = new HashMap<>();
  private static final Map<String, String> OPERATORS =
      Map.ofEntries(
          Map.entry("Rule", "->"),
          Map.entry("RuleDelayed", ":>"),
          Map.entry("Equal", "=="),
          Map.entry("LongEqual", "=="),
          Map.entry("NotEqual", "!="),
          Map.entry("LessEqual", "<="),
          Map.entry("GreaterEqual", ">="),
          Map.entry("Times", "*"),
          Map.entry("Divide", "/"),
          Map.entry("Minus", "-"),
          Map.entry("And", "&&"),
          Map.entry("Or", "||"),
          Map.entry("Not", "!"),
          Map.entry("InvisibleTimes", "*"),
          Map.entry("InvisibleSpace", " "),
          Map.entry("NonBreakingSpace", " "),
          Map.entry("IndentingNewLine", "\n"),
          Map.entry("NewLine", "\n"),
          Map.entry("LineSeparator", "\n"),
          Map.entry("NoBreak", " "),
          Map.entry("ThinSpace", " "),
          Map.entry("LeftDoubleBracket", "[["),
          Map.entry("RightDoubleBracket", "]]"));
  private static final Map<String, String> CONSTANTS =
      Map.of(
          "π",
          "Pi",
          "\\[Infinity]",
          "Infinity",
          "\\[ImaginaryI]",
          "I",
          "\\[ImaginaryJ]",
          "I",
          "\\[ExponentialE]",
          "E",
          "\\[Degree]",
          "Degree");

  /** The characters that have a name, as Mathematica and other programs put them into a file. */
  private static final Map<Character, String> NAMES = new HashMap<>();

  static {
    String table =
        "2192 Rule F522 Rule 29F4 RuleDelayed F51F RuleDelayed F431 Equal 2A75 Equal F7D9 LongEqual"
            + " 2260 NotEqual 2264 LessEqual 2265 GreaterEqual D7 Times F7 Divide 2212 Minus 2227"
            + " And 2228 Or AC Not 2062 InvisibleTimes F360 InvisibleSpace F3A3 IndentingNewLine"
            + " 301A LeftDoubleBracket 27E6 LeftDoubleBracket 301B RightDoubleBracket 27E7"
            + " RightDoubleBracket 221E Infinity 2148 ImaginaryI F74E ImaginaryI 2147 ExponentialE"
            + " F74D ExponentialE B0 Degree 2032 Prime";
    String[] words = table.split(" ", -1);
    for (int i = 0; i < words.length; i += 2) {
      NAMES.put((char) Integer.parseInt(words[i], 16), words[i + 1]);
    }
    // In the order of Unicode.
    String[] greek =
        "Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho FinalSigma Sigma Tau Upsilon CurlyPhi Chi Psi Omega"
            .split(" ", -1);
    for (int i = 0; i < greek.length; i++) {
      LETTERS.put(greek[i], Character.toString('α' + i));
      LETTERS.put("Capital" + greek[i], Character.toString('Α' + i));
    }
    LETTERS.putAll(
        Map.of(
            "Epsilon",
            "ϵ",
            "CurlyEpsilon",
            "ε",
            "Phi",
            "ϕ",
            "CapitalPhi",
            "Φ",
            "CurlyTheta",
            "ϑ",
            "ScriptL",
            "ℓ"));
  }

  private NamedCharacters() {}

  /** A Greek letter as itself; any other character stays in its written form. */
  static String letter(String name) {
    return LETTERS.getOrDefault(name, "\\[" + name + "]");
  }

  /** A character that was typed directly, spelt as {@link #letter} spells it. */
  static String typed(char c) {
    String name = NAMES.get(c);
    return name == null ? String.valueOf(c) : letter(name);
  }

  /** The plain spelling of a character that is an operator or a space. */
  static Optional<String> operator(String spelt) {
    return spelt.startsWith("\\[")
        ? Optional.ofNullable(OPERATORS.get(spelt.substring(2, spelt.length() - 1)))
        : Optional.empty();
  }

  /** Whether a character can be part of a name. */
  static boolean isLetter(String spelt) {
    return spelt.length() > 1 ? operator(spelt).isEmpty() : Character.isLetter(spelt.charAt(0));
  }

  /** The marks of byte order and of zero width, which web pages leave in copied text. */
  static boolean isInvisible(char c) {
    return c == '\uFEFF' || c == '\u200B' || c == '\u2060';
  }

  /** What to type instead of a character that word processors put in. */
  static String advice(int character) {
    if ("“”„".indexOf(character) >= 0) return "; use straight quotes";
    if ("‐‑‒–—".indexOf(character) >= 0) return "; use - for a minus";
    return character == '%' ? "; a comment is written (* like this *)" : "";
  }

  /** The plain name of a symbol such as π. */
  static String symbolName(String written) {
    return CONSTANTS.getOrDefault(written, written);
  }
}
