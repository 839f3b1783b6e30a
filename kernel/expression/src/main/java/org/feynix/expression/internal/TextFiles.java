package org.feynix.expression.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import org.feynix.api.FeynixException;
import org.feynix.api.Limit;

/** Reads and writes the text files of users. */
final class TextFiles {
  private TextFiles() {}

  /**
   * UTF-16 and UTF-32 are known by their byte-order mark or their zero bytes. What is not valid
   * UTF-8 is read as Windows-1252: such bytes occur in comments and names of authors.
   */
  static String read(Path file, Path shown, int largest) {
    byte[] bytes;
    try (InputStream stream = Files.newInputStream(file)) {
      bytes = stream.readNBytes(largest);
      if (stream.read() >= 0) throw Limit.FILE_SIZE.exceeded(largest, shown + " is too large");
    } catch (IOException e) {
      throw FeynixException.of("read", shown, e);
    }
    String text = decode(bytes);
    return (text.startsWith("\uFEFF") ? text.substring(1) : text)
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  private static String decode(byte[] bytes) {
    if (bytes.length >= 4) {
      if (bytes[2] == 0 && bytes[3] == 0) return new String(bytes, Charset.forName("UTF-32LE"));
      if (bytes[0] == 0 && bytes[1] == 0) return new String(bytes, Charset.forName("UTF-32BE"));
      if (bytes[1] == 0 || (bytes[0] == -1 && bytes[1] == -2)) {
        return new String(bytes, StandardCharsets.UTF_16LE);
      }
      if (bytes[0] == 0 || (bytes[0] == -2 && bytes[1] == -1)) {
        return new String(bytes, StandardCharsets.UTF_16BE);
      }
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  static void write(Path file, Path shown, String text) {
    Path aside = file.resolveSibling("." + file.getFileName() + "." + UUID.randomUUID());
    try {
      try {
        Files.writeString(aside, text);
        Files.move(aside, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(aside);
      }
    } catch (IOException e) {
      throw FeynixException.of("write", shown, e);
    }
  }
}
