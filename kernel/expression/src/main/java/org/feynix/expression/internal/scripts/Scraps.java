package org.feynix.expression.internal.scripts;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feynix.expression.internal.syntax.Parser;

/** Finds the names and the assignments in a text that cannot be parsed. */
final class Scraps {
  private static final String LETTER = "[\\p{L}$]|\\\\\\[\\w++\\]";
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?:"
              + LETTER
              + ")(?:"
              + LETTER
              + "|\\d)*+|=!=|===|[=!<>]=|\\^?:?=|//=|[-+*/]=|\\+\\+|--|\\S");
  private static final Set<String> OPERATORS =
      Set.of("=", ":=", "^=", "^:=", "+=", "-=", "*=", "/=", "//=", "++", "--");
  private static final Pattern STRING = Pattern.compile("\"([^\"]*+)\"");

  private Scraps() {}

  private static List<String> tokens(String text) {
    return TOKEN.matcher(text).results().map(MatchResult::group).toList();
  }

  private static List<String> names(List<String> tokens) {
    return tokens.stream().flatMap(token -> Stream.ofNullable(Parser.symbolName(token))).toList();
  }

  static List<String> names(String text) {
    return names(tokens(text));
  }

  static List<String> strings(String text) {
    return STRING.matcher(text).results().map(match -> match.group(1)).toList();
  }

  static boolean hasFunction(String text) {
    return tokens(text).stream().anyMatch(Set.of(":=", "&", "Function", "SetDelayed")::contains);
  }

  static boolean hasAssignment(String text) {
    return tokens(text).stream().anyMatch(OPERATORS::contains);
  }

  static List<String> assigned(String text) {
    List<String> tokens = tokens(text);
    List<String> targets = new ArrayList<>();
    for (int at = 0; at < tokens.size(); at++) {
      if (Effects.UPDATES.contains(tokens.get(at)) && at + 2 < tokens.size()) {
        targets.add(tokens.get(at + 2));
      } else if (at > 0 && OPERATORS.contains(tokens.get(at))) {
        targets.addAll(leftSide(tokens, at - 1));
      }
    }
    return names(targets);
  }

  /** The head of a call, or the tokens of a list, that ends at a place. */
  private static List<String> leftSide(List<String> tokens, int end) {
    int depth = 0;
    for (int at = end; at >= 0; at--) {
      String token = tokens.get(at);
      if (token.equals("]") || token.equals("}")) depth++;
      if (token.equals("[") || token.equals("{")) depth--;
      if (depth <= 0 && !token.equals("[")) {
        return tokens.subList(at, (token.equals("{") ? end : at) + 1);
      }
    }
    return List.of();
  }
}
