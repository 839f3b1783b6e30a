package org.feynix.latex.internal.labels;

import static org.feynix.api.expr.Exprs.symbol;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.feynix.api.export.TexLabel;

/** Text from the model, as text in TeX. The result is ASCII, and needs only the standard fonts. */
public final class Prose {
  private static final int LONGEST_WORD = 20;
  private static final String PUNCTUATION = "./@_-*[,";
  private static final Pattern CHARACTER = Pattern.compile("\\\\\\[\\w+\\]|(?s:.)\\p{M}*");
  private static final Map<String, String> SPECIAL = new HashMap<>();
  private static final Map<Integer, String> ACCENTS =
      Map.of(
          0x300, "`", 0x301, "'", 0x302, "^", 0x303, "~", 0x304, "=", 0x306, "u", 0x307, ".", 0x308,
          "\"", 0x30c, "v", 0x327, "c");

  static {
    for (String sign : List.of("#", "$", "%", "&", "_", "{", "}")) SPECIAL.put(sign, "\\" + sign);
    for (String pair :
        List.of(
            "\\textbackslash",
            "^textasciicircum",
            "~textasciitilde",
            "<textless",
            ">textgreater",
            "|textbar",
            "ßss",
            "øo",
            "ØO",
            "łl",
            "ŁL",
            "æae",
            "ÆAE",
            "œoe",
            "åaa",
            "ÅAA",
            "ıi",
            "–textendash",
            "—textemdash",
            "“textquotedblleft",
            "”textquotedblright",
            "\"textquotedblright",
            "‘textquoteleft",
            "’textquoteright")) {
      SPECIAL.put(pair.substring(0, 1), "\\" + pair.substring(1) + "{}");
    }
    // After the end of a row, these would be read as its options.
    SPECIAL.put("[", "{[}");
    SPECIAL.put("*", "{*}");
  }

  private Prose() {}

  public static String of(String text) {
    return escape(text, false);
  }

  /** A name or an address, in the typewriter font. */
  public static String code(String text) {
    return "\\texttt{" + escape(text, true) + "}";
  }

  /** "a", "a and b" or "a, b and c". */
  public static String enumeration(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  public static String count(long number, String one, String many) {
    return number + " " + (number == 1 ? one : many);
  }

  private static String escape(String text, boolean typewriter) {
    StringBuilder tex = new StringBuilder();
    int run = 0;
    Matcher characters =
        CHARACTER.matcher(
            Normalizer.normalize(text, Normalizer.Form.NFC)
                .replaceAll("[\\s\\p{Z}\\p{Cc}]+", " ")
                .strip());
    while (characters.find()) {
      String character = characters.group();
      run = character.equals(" ") ? 0 : run + 1;
      if (run > (PUNCTUATION.contains(character) ? LONGEST_WORD / 2 : LONGEST_WORD)) {
        tex.append("\\allowbreak{}");
        run = 1;
      }
      // That font has all of ASCII, and the usual commands would take some from other fonts.
      tex.append(
          typewriter && character.matches("[\\\\{}_^~$\"]")
              ? "\\symbol{" + (int) character.charAt(0) + "}"
              : character(character));
    }
    return tex.toString();
  }

  private static String character(String character) {
    String special = SPECIAL.get(character);
    if (special != null) return special;
    if (character.length() == 1 && character.charAt(0) < 128) return character;
    String parts = Normalizer.normalize(character, Normalizer.Form.NFD);
    if (parts.matches("[A-Za-z]\\p{M}+")) {
      String accent = ACCENTS.get(parts.codePointAt(1));
      String letter = parts.substring(0, 1);
      return accent == null ? letter : "\\" + accent + "{" + letter + "}";
    }
    return "$" + TexLabel.of(symbol(character)) + "{}$";
  }
}
