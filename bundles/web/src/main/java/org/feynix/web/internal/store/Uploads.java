package org.feynix.web.internal.store;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** Checks what users upload. No path of an archive is ever used to write a file. */
public final class Uploads {
  public static final int MOST_BYTES = 32 << 20;
  static final int MOST_UNPACKED_BYTES = 64 << 20;
  static final int MOST_ENTRIES = 2000;
  public static final List<String> ROLES = List.of("model", "restriction", "card", "other");

  /** Where a stock model's files are kept. */
  public static final String UFO = "ufo";

  public static final String TRANSLATION = "translation.txt";
  public static final String CARD = "card.dat";

  private static final int LONGEST_FILE_NAME = 200;

  private final Map<String, byte[]> sources = new TreeMap<>();
  private int entries;
  private int unpacked;

  private Uploads() {}

  /** A name that is that of one plain file on every system. */
  static String fileName(String name) {
    if (!name.matches("[^\\p{Cc}\\p{Cs}/\\\\:*?\"<>|.-][^\\p{Cc}\\p{Cs}/\\\\:*?\"<>|]*")
        || name.getBytes(StandardCharsets.UTF_8).length > LONGEST_FILE_NAME) {
      throw Refusal.bad(
          "'"
              + name
              + "' cannot be the name of a file: it needs 1 to "
              + LONGEST_FILE_NAME
              + " bytes, no . or - at its start, and none of / \\ : * ? \" < > |");
    }
    return name;
  }

  /** The contents of a model's files, by name. */
  public static Map<String, byte[]> model(List<Fields> files) {
    Map<String, byte[]> contents = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Fields file : files) {
      String name = fileName(file.text("name"));
      if (contents.put(name, file.bytes("content")) != null) {
        throw Refusal.bad("two files are called " + name);
      }
    }
    limit(contents.values());
    return contents;
  }

  /**
   * The files that an edit replaces or adds. With those that stay, they keep an upload's limits.
   */
  public static Map<String, byte[]> edited(Path folder, List<String> known, List<Fields> files)
      throws IOException {
    Map<String, byte[]> contents = model(files);
    long size = contents.values().stream().mapToLong(bytes -> bytes.length).sum();
    for (String name : known) {
      if (!contents.containsKey(name)) {
        size += Files.size(folder.resolve(name));
      } else if (contents.keySet().stream().noneMatch(name::equals)) {
        throw Refusal.bad("two files are called " + name);
      }
    }
    if (size > MOST_BYTES) throw tooLarge();
    return contents;
  }

  private static void limit(Collection<byte[]> contents) {
    if (contents.stream().mapToLong(bytes -> bytes.length).sum() > MOST_BYTES) throw tooLarge();
  }

  public static Refusal tooLarge() {
    return new Refusal(413, "an upload may have " + (MOST_BYTES >> 20) + " MB at most");
  }

  /** The files of a stock model, by path. */
  public static Map<String, byte[]> stock(Fields request) {
    Map<String, byte[]> files = new TreeMap<>();
    if (request.has("translation")) files.put(TRANSLATION, request.bytes("translation"));
    if (request.has("card")) files.put(CARD, request.bytes("card"));
    byte[] archive = request.bytes("archive");
    limit(Stream.concat(files.values().stream(), Stream.of(archive)).toList());
    ufo(archive).forEach((name, bytes) -> files.put(UFO + "/" + name, bytes));
    return files;
  }

  /** The Python files beside the one particles.py of a zip or tar.gz archive. */
  static Map<String, byte[]> ufo(byte[] archive) {
    Uploads uploads = new Uploads();
    try {
      if (archive.length > 1 && archive[0] == 'P' && archive[1] == 'K') {
        uploads.zip(new ByteArrayInputStream(archive));
      } else {
        uploads.tar(new ByteArrayInputStream(archive));
      }
    } catch (IOException | IllegalArgumentException e) {
      throw Refusal.bad("the archive is damaged, or is neither zip nor tar.gz");
    }
    List<String> folders =
        uploads.sources.keySet().stream()
            .filter(path -> path.endsWith("/particles.py"))
            .map(path -> path.substring(0, path.lastIndexOf('/') + 1))
            .toList();
    if (folders.size() != 1) {
      throw Refusal.bad(
          "the archive must hold one UFO; it has particles.py " + folders.size() + " times");
    }
    Map<String, byte[]> files = new TreeMap<>();
    uploads.sources.forEach(
        (path, bytes) -> {
          String name = path.substring(path.lastIndexOf('/') + 1);
          if (path.equals(folders.get(0) + name) && name.matches("\\w{1,100}\\.py")) {
            files.put(name, bytes);
          }
        });
    return files;
  }

  private void zip(InputStream archive) throws IOException {
    try (ZipInputStream zip = new ZipInputStream(archive, StandardCharsets.ISO_8859_1)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        take(entry.getName(), zip);
      }
    }
  }

  /** It is inflated first, since the headers of a tar file can be of any size too. */
  private void tar(InputStream archive) throws IOException {
    byte[] plain;
    try (InputStream inflated = new GZIPInputStream(archive)) {
      plain = bounded(inflated, MOST_UNPACKED_BYTES);
    }
    try (TarArchiveInputStream tar = new TarArchiveInputStream(new ByteArrayInputStream(plain))) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        if (entry.isSymbolicLink() || entry.isLink()) {
          throw Refusal.bad("the archive has a link, " + entry.getName());
        }
        take(entry.getName(), tar);
      }
    }
  }

  private void take(String name, InputStream content) throws IOException {
    String path = "/" + name.replace('\\', '/');
    if (path.startsWith("//") || (path + "/").contains("/../")) {
      throw Refusal.bad("the archive's entry " + name + " lies outside its folder");
    }
    if (++entries > MOST_ENTRIES) {
      throw new Refusal(413, "an archive may have " + MOST_ENTRIES + " entries at most");
    }
    byte[] bytes = bounded(content, MOST_UNPACKED_BYTES - unpacked);
    unpacked += bytes.length;
    if (path.endsWith(".py")) sources.put(path, bytes);
  }

  private static byte[] bounded(InputStream stream, int most) throws IOException {
    byte[] bytes = stream.readNBytes(most + 1);
    if (bytes.length > most) {
      throw new Refusal(
          413, "an archive may unpack to " + (MOST_UNPACKED_BYTES >> 20) + " MB at most");
    }
    return bytes;
  }
}
