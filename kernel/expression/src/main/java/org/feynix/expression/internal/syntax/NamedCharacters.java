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
          Map.entry("IndentingNewLine", " "),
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

  static {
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

  /** The plain spelling of a character that is an operator or a space. */
  static Optional<String> operator(String name) {
    return Optional.ofNullable(OPERATORS.get(name));
  }

  /** The plain name of a symbol such as π. */
  static String symbolName(String written) {
    return CONSTANTS.getOrDefault(written, written);
  }
}
