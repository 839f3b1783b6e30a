package org.feynix.web.internal.store;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Operations on the files of the data folder. */
public final class Folders {
  /** Makes a value of a file. */
  public interface Reader<T> {
    T read(Path file) throws IOException;
  }

  /** What was read from files, for as long as they do not change and memory is free. */
  public static final class Cache<T> {
    private record Entry<T>(long size, FileTime time, SoftReference<T> value) {}

    private final Map<Path, Entry<T>> entries = new HashMap<>();
    private final Reader<T> reader;

    public Cache(Reader<T> reader) {
      this.reader = reader;
    }

    public synchronized T get(Path file) throws IOException {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      Entry<T> entry = entries.get(file);
      T value = entry == null ? null : entry.value().get();
      if (entry != null
          && value != null
          && entry.size() == now.size()
          && entry.time().equals(now.lastModifiedTime())) {
        return value;
      }
      entries.values().removeIf(one -> one.value().get() == null);
      value = reader.read(file);
      entries.put(
          file, new Entry<>(now.size(), now.lastModifiedTime(), new SoftReference<>(value)));
      return value;
    }
  }

  private Folders() {}

  /** Writes a file aside, forces it to the disk and moves it into place. */
  public static void write(Path file, byte[] bytes) throws IOException {
    Files.createDirectories(Objects.requireNonNull(file.getParent()));
    Path aside = file.resolveSibling("." + Accounts.random(8));
    Files.write(aside, bytes);
    try (FileChannel channel = FileChannel.open(aside, StandardOpenOption.WRITE)) {
      channel.force(true);
    }
    Files.move(aside, file, StandardCopyOption.ATOMIC_MOVE);
  }

  public static List<Path> list(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) return List.of();
    try (Stream<Path> paths = Files.list(folder)) {
      return paths.sorted().toList();
    }
  }

  /** A tree, with each folder before its contents. */
  private static List<Path> walk(Path tree) throws IOException {
    if (!Files.exists(tree)) return List.of();
    try (Stream<Path> paths = Files.walk(tree)) {
      return paths.sorted().toList();
    }
  }

  public static void copy(Path tree, Path target) throws IOException {
    Files.createDirectories(target);
    for (Path path : walk(tree)) {
      if (!path.equals(tree)) Files.copy(path, target.resolve(tree.relativize(path)));
    }
  }

  /** An archive with the tree's files under {@code top}. */
  public static byte[] zip(Path tree, String top) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Path path : walk(tree)) {
        // Hidden files are Feynix's own bookkeeping.
        if (!Files.isRegularFile(path) || String.valueOf(path.getFileName()).startsWith(".")) {
          continue;
        }
        zip.putNextEntry(
            new ZipEntry(top + "/" + tree.relativize(path).toString().replace('\\', '/')));
        Files.copy(path, zip);
      }
    }
    return bytes.toByteArray();
  }
}
