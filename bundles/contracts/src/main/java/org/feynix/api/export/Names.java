package org.feynix.api.export;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.feynix.api.FeynixException;

/**
 * One name space of an output format. It hands out names that fit the format and never collide, as
 * close to the wanted ones as can be.
 */
public final class Names {
  private static final Pattern NAMED_CHARACTER = Pattern.compile("\\\\\\[(\\w+)\\]");

  private final int longest;
  private final boolean caseMatters;
  private final Predicate<String> reserved;
  private final Set<String> taken = new HashSet<>();

  /**
   * An empty name space.
   *
   * @param longest the most characters that a name may have; at least 4
   * @param caseMatters whether the reader tells {@code a} from {@code A}
   * @param reserved the names that the reader keeps for itself
   */
  public Names(int longest, boolean caseMatters, Predicate<String> reserved) {
    if (longest < 4) throw new IllegalArgumentException("names need at least four characters");
    this.longest = longest;
    this.caseMatters = caseMatters;
    this.reserved = reserved;
  }

  /**
   * A new name: the wanted one, or else its beginning with {@code x1}, {@code x2} and so on. The
   * caller has replaced the characters that the format refuses.
   */
  public String claim(String wanted) {
    String name = wanted.substring(0, Math.min(longest, wanted.length()));
    for (int serial = 1; !take(name); serial++) {
      String suffix = "x" + serial;
      if (suffix.length() > longest) throw new FeynixException("no name is left for " + wanted);
      name = wanted.substring(0, Math.min(longest - suffix.length(), wanted.length())) + suffix;
    }
    return name;
  }

  /** A new name of ASCII letters and digits that begins with a letter. */
  public String identifier(String wanted) {
    String plain =
        ascii(wanted)
            .replace("+", "p")
            .replace("-", "m")
            .replace("~", "bar")
            .replaceAll("[^A-Za-z0-9]", "");
    return claim(plain.matches("[A-Za-z].*") ? plain : "x" + plain);
  }

  private boolean take(String name) {
    return !reserved.test(name) && taken.add(caseMatters ? name : name.toLowerCase(Locale.ROOT));
  }

  /** The text in ASCII: Greek letters and named characters are spelt out, others numbered. */
  public static String ascii(String text) {
    StringBuilder plain = new StringBuilder();
    NAMED_CHARACTER
        .matcher(text)
        .replaceAll("$1")
        .codePoints()
        .forEach(c -> plain.append(spelt(c)));
    return plain.toString();
  }

  private static String spelt(int c) {
    if (c < 128) return Character.toString(c);
    if (Character.UnicodeScript.of(c) != Character.UnicodeScript.GREEK) {
      return "u" + Integer.toHexString(c);
    }
    String letter =
        Character.getName(c)
            .replace(" SYMBOL", "")
            .replaceFirst(".* ", "")
            .replace("LAMDA", "LAMBDA")
            .toLowerCase(Locale.ROOT);
    return Character.isUpperCase(c)
        ? Character.toUpperCase(letter.charAt(0)) + letter.substring(1)
        : letter;
  }
}
