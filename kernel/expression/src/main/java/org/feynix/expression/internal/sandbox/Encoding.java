package org.feynix.expression.internal.sandbox;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.feynix.api.Location;
import org.feynix.api.Reporter;

/**
 * Decodes a text file. UTF-16 and UTF-32 are known by their byte-order mark or their zero bytes.
 * Everything else is UTF-8, and bytes that are not valid there are Windows-1252 or Mac Roman: they
 * occur in comments and names of authors, also in files that are otherwise UTF-8.
 *
 * @param guessed the places in the text whose characters are such a guess
 */
public record Encoding(String text, BitSet guessed) {
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final String MAC = "x-MacRoman";

  static Encoding of(byte[] bytes) {
    Optional<Charset> wide = wide(bytes);
    if (wide.isPresent()) return new Encoding(new String(bytes, wide.get()), new BitSet());
    Encoding windows = mixed(bytes, WINDOWS);
    if (windows.guessed.isEmpty() || !Charset.isSupported(MAC)) return windows;
    Encoding mac = mixed(bytes, Charset.forName(MAC));
    return mac.likelihood() > windows.likelihood() ? mac : windows;
  }

  private static Optional<Charset> wide(byte[] bytes) {
    if (bytes.length < 4) return Optional.empty();
    if (bytes[2] == 0 && bytes[3] == 0) return Optional.of(Charset.forName("UTF-32LE"));
    if (bytes[0] == 0 && bytes[1] == 0) return Optional.of(Charset.forName("UTF-32BE"));
    if (bytes[1] == 0 || (bytes[0] == -1 && bytes[1] == -2)) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    if (bytes[0] == 0 || (bytes[0] == -2 && bytes[1] == -1)) {
      return Optional.of(StandardCharsets.UTF_16BE);
    }
    return Optional.empty();
  }

  private static Encoding mixed(byte[] bytes, Charset legacy) {
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    BitSet guessed = new BitSet();
    while (decoder.decode(in, out, true).isError()) {
      guessed.set(out.position());
      out.put(new String(new byte[] {in.get()}, legacy));
    }
    return new Encoding(out.flip().toString(), guessed);
  }

  /** How many of the guesses are what people type: small letters in words, spaces and quotes. */
  private long likelihood() {
    return guessed.stream()
        .filter(
            at -> {
              char c = text.charAt(at);
              return Character.isSpaceChar(c)
                  || (c >= 'ß' && c <= 'ÿ' && (isLetter(at - 1) || isLetter(at + 1)))
                  || ("“”‘’–—".indexOf(c) >= 0 && !(isLetter(at - 1) && isLetter(at + 1)));
            })
        .count();
  }

  private boolean isLetter(int at) {
    return at >= 0 && at < text.length() && Character.isLetter(text.charAt(at));
  }

  /** The first guessed letter that is neither in a comment nor in a string, or -1. */
  public int firstGuessInCode() {
    int comments = 0;
    boolean quoted = false;
    for (int at = 0; at < guessed.length(); at++) {
      char c = text.charAt(at);
      if (quoted) {
        quoted = c != '"';
        at += c == '\\' ? 1 : 0;
      } else if (text.startsWith("(*", at) || (comments > 0 && text.startsWith("*)", at))) {
        comments += c == '(' ? 1 : -1;
        at++;
      } else if (comments == 0) {
        quoted = c == '"';
        if (guessed.get(at) && !Character.isSpaceChar(c)) return at;
      }
    }
    return -1;
  }

  /** Warns of the guess at a place; -1 is none. */
  public void warnOfGuess(int at, String file, Reporter reporter) {
    if (at < 0) return;
    List<String> lines = text.substring(0, at + 1).lines().toList();
    reporter.warn(
        new Location(file, lines.size(), lines.get(lines.size() - 1).length()),
        "the file is not in UTF-8, so '" + text.charAt(at) + "' is a guess; save it as UTF-8");
  }

  /** The text without its byte-order mark, and with one kind of line end. */
  public String normalised() {
    return (text.startsWith("\uFEFF") ? text.substring(1) : text)
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }
}
