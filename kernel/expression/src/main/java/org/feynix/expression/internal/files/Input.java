package org.feynix.expression.internal.files;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The content of an input stream and the place in it. It is held with one character for each byte,
 * as places and binary reading count bytes; text is taken from it as UTF-8.
 */
final class Input {
  private final String bytes;
  private int at;

  Input(byte[] content) {
    this.bytes = new String(content, StandardCharsets.ISO_8859_1);
  }

  Input(String text) {
    this(text.getBytes(StandardCharsets.UTF_8));
  }

  int position() {
    return at;
  }

  void moveTo(int position) {
    at = Math.min(position, bytes.length());
  }

  boolean atEnd() {
    return at == bytes.length();
  }

  int nextByte() {
    return bytes.charAt(at++);
  }

  String nextCharacter() {
    int end = at + 1;
    while (end < bytes.length() && (bytes.charAt(end) & 0xC0) == 0x80) end++;
    return take(end);
  }

  /** The text from here to a place, which becomes the present one. */
  String take(int end) {
    String text = peek(end);
    at = end;
    return text;
  }

  String peek(int end) {
    return new String(
        bytes.substring(at, end).getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
  }

  int length() {
    return bytes.length();
  }

  /** The length of the longest of some marks that stands at a place, or 0. */
  private int mark(int place, List<String> marks) {
    int longest = 0;
    for (String mark : marks) {
      if (mark.length() > longest && bytes.startsWith(mark, place)) longest = mark.length();
    }
    return longest;
  }

  private static List<String> encoded(List<String> marks) {
    return marks.stream().map(mark -> new Input(mark).bytes).toList();
  }

  /** Passes one of the marks, and gives it if it is there. */
  @Nullable String accept(List<String> marks) {
    int length = mark(at, encoded(marks));
    return length == 0 ? null : take(at + length);
  }

  void skip(List<String> marks) {
    List<String> wanted = encoded(marks);
    for (int length = mark(at, wanted); length > 0; length = mark(at, wanted)) at += length;
  }

  /** The text before the next of the marks, which is not passed. */
  String until(List<String> marks) {
    List<String> wanted = encoded(marks);
    int end = at;
    while (end < bytes.length() && mark(end, wanted) == 0) end++;
    return take(end);
  }

  /** The text of a pattern of ASCII characters, if it stands here. */
  @Nullable String match(Pattern pattern) {
    Matcher matcher = pattern.matcher(bytes).region(at, bytes.length());
    return matcher.lookingAt() ? take(matcher.end()) : null;
  }

  /**
   * The first line end after a place that follows code and is outside brackets, strings and
   * comments. It is -1 if there is no more code.
   */
  int endOfCode(int from) {
    int brackets = 0;
    int comments = 0;
    boolean quoted = false;
    boolean code = false;
    for (int place = from; place < bytes.length(); place++) {
      char letter = bytes.charAt(place);
      if (quoted) {
        quoted = letter != '"';
        place += letter == '\\' ? 1 : 0;
      } else if (bytes.startsWith("(*", place) || (comments > 0 && bytes.startsWith("*)", place))) {
        comments += letter == '(' ? 1 : -1;
        place++;
      } else if (comments == 0) {
        if (letter == '\n' && code && brackets <= 0) return place;
        quoted = letter == '"';
        code |= letter > ' ';
        if ("([{".indexOf(letter) >= 0 || bytes.startsWith("<|", place)) brackets++;
        if (")]}".indexOf(letter) >= 0 || bytes.startsWith("|>", place)) brackets--;
      }
    }
    return code ? bytes.length() : -1;
  }
}
