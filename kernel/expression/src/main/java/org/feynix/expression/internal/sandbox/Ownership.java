package org.feynix.expression.internal.sandbox;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Tells the files that are as Feynix wrote them. Each folder has a hidden record of their
 * checksums, and a TeX file has its own in its first line. Whatever cannot be shown so is the
 * user's: a record that is lost, damaged or of a later version costs a copy, never a file.
 */
final class Ownership {
  static final String RECORD = ".feynix-written";

  private static final String HEADER = "feynix-written version 1";
  private static final String STAMP = "% Written by Feynix; format 1, checksum ";
  private static final int DIGITS = 64;
  private static final int SPARE_LINES = 64;
  private static final long LARGEST_READ = 1 << 26;

  /** The records as they were last read, and how many lines each has. */
  private final Map<Path, SortedMap<String, String>> records = new HashMap<>();

  private final Map<Path, Integer> lengths = new HashMap<>();

  boolean isOwn(Path file) throws IOException {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) || !Files.isReadable(file)) {
      return false;
    }
    Path folder = file.resolveSibling("");
    String checksum = checksum(file);
    return checksum.equals(known(folder).get(name(file)))
        || checksum.equals(read(folder).get(name(file)))
        || fitsStamp(file);
  }

  private static boolean fitsStamp(Path file) throws IOException {
    if (Files.size(file) > LARGEST_READ) return false;
    String text = Encoding.of(Files.readAllBytes(file)).normalised();
    return text.startsWith(STAMP) && text.startsWith(stamp(text.substring(text.indexOf('\n') + 1)));
  }

  static String stamp(String text) {
    byte[] digest = digest().digest(text.getBytes(StandardCharsets.UTF_8));
    return STAMP + HexFormat.of().formatHex(digest, 0, 8) + "\n";
  }

  /** Records a file. A line is appended, so that processes which share a folder lose none. */
  void add(Path file) {
    Path folder = file.resolveSibling("");
    Path record = folder.resolve(RECORD);
    try {
      SortedMap<String, String> entries = known(folder);
      if (lengths.getOrDefault(folder, 0) == 0) entries = read(folder);
      int length = lengths.getOrDefault(folder, 0);
      boolean anew = length == 0 || length > 2 * entries.size() + SPARE_LINES;
      if (anew && length > 0) entries = present(folder);
      String checksum = checksum(file);
      if (checksum.equals(entries.put(name(file), checksum)) && !anew) return;
      Files.writeString(
          record,
          anew ? text(entries) : line(name(file), checksum),
          StandardOpenOption.CREATE,
          anew ? StandardOpenOption.TRUNCATE_EXISTING : StandardOpenOption.APPEND,
          LinkOption.NOFOLLOW_LINKS);
      lengths.put(folder, 1 + (anew ? entries.size() : length));
    } catch (IOException e) {
      // The file is written. It will pass for the user's, which is the safe side.
      records.remove(folder);
    }
  }

  /**
   * Writes, beside drafts, the record that a folder must have once they are in it. It depends on
   * the folder's files alone, so equal exports have equal records.
   */
  Path draft(Path drafts, List<Path> files, Path folder) throws IOException {
    SortedMap<String, String> entries = present(folder);
    records.remove(folder);
    for (Path file : files) entries.put(name(file), checksum(file));
    return Files.writeString(drafts.resolve(RECORD), text(entries));
  }

  private SortedMap<String, String> known(Path folder) {
    SortedMap<String, String> entries = records.get(folder);
    return entries == null ? read(folder) : entries;
  }

  private SortedMap<String, String> present(Path folder) {
    SortedMap<String, String> entries = read(folder);
    entries.keySet().removeIf(name -> !new File(folder.toFile(), name).isFile());
    return entries;
  }

  /** Of two lines for one name, the later counts. */
  private SortedMap<String, String> read(Path folder) {
    SortedMap<String, String> entries = new TreeMap<>();
    List<String> lines = lines(folder.resolve(RECORD));
    for (String line : lines) {
      if (line.length() > DIGITS + 2 && line.startsWith("  ", DIGITS)) {
        entries.put(line.substring(DIGITS + 2), line.substring(0, DIGITS));
      }
    }
    records.put(folder, entries);
    lengths.put(folder, lines.size());
    return entries;
  }

  private static List<String> lines(Path record) {
    try {
      if (!Files.isRegularFile(record, LinkOption.NOFOLLOW_LINKS)
          || Files.size(record) > LARGEST_READ) {
        return List.of();
      }
      List<String> lines = Files.readAllLines(record);
      return lines.isEmpty() || !lines.get(0).equals(HEADER) ? List.of() : lines;
    } catch (IOException e) {
      return List.of();
    }
  }

  private static String text(SortedMap<String, String> entries) {
    StringBuilder text = new StringBuilder(HEADER + "\n");
    entries.forEach((name, checksum) -> text.append(line(name, checksum)));
    return text.toString();
  }

  private static String line(String name, String checksum) {
    return name.contains("\n") || name.contains("\r") ? "" : checksum + "  " + name + "\n";
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** Carriage returns do not count, since git may add them. */
  private static String checksum(Path file) throws IOException {
    MessageDigest digest = digest();
    byte[] bytes = new byte[1 << 16];
    try (InputStream stream = Files.newInputStream(file)) {
      for (int count = stream.read(bytes); count >= 0; count = stream.read(bytes)) {
        int kept = 0;
        for (int at = 0; at < count; at++) {
          if (bytes[at] != '\r') bytes[kept++] = bytes[at];
        }
        digest.update(bytes, 0, kept);
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static MessageDigest digest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
