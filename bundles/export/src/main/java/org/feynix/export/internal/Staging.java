package org.feynix.export.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;

/**
 * A directory that is written aside and then moved into place. Other files in the target are kept.
 *
 * <p>Files of two exports never stand side by side, since a reader could take them for one model.
 * So the old ones are first linked into a spare directory, then removed, and then the new ones
 * arrive. A failure puts the old ones back, and a shutdown waits for the exchange.
 */
final class Staging implements AutoCloseable {
  private static final String PREFIX = ".feynix-";
  private static final Duration ABANDONED_AFTER = Duration.ofDays(1);
  private final Path target;
  private final Path directory;
  private final Thread cleaner = new Thread(this::discard);

  Staging(Path target) throws IOException {
    this.target = target;
    // The nearest directory that exists is on the target's file system, and nothing is created
    // above it.
    Path existing = target;
    while (!Files.exists(existing)) existing = Objects.requireNonNull(existing.getParent());
    if (!Files.isDirectory(existing)) {
      throw new FileSystemException(
          existing.toString(), null, existing.getFileName() + " is a file, not a directory");
    }
    removeAbandoned(existing);
    directory = Files.createDirectory(existing.resolve(PREFIX + UUID.randomUUID()));
    Runtime.getRuntime().addShutdownHook(cleaner);
  }

  /** What killed exports have left. */
  private static void removeAbandoned(Path parent) throws IOException {
    try (DirectoryStream<Path> found =
        Files.newDirectoryStream(parent, PREFIX + "????????-????-????-????-????????????")) {
      for (Path old : found) {
        try {
          if (Files.getLastModifiedTime(old)
              .toInstant()
              .plus(ABANDONED_AFTER)
              .isBefore(Instant.now())) {
            remove(old);
          }
        } catch (IOException | UncheckedIOException e) {
          // It is another user's, or its export has just finished.
        }
      }
    } catch (AccessDeniedException e) {
      // A directory may be writable without being readable.
    }
  }

  Path target() {
    return target;
  }

  Path directory() {
    return directory;
  }

  synchronized void commit() throws IOException {
    if (!Files.exists(target)) {
      Files.createDirectories(Objects.requireNonNull(target.getParent()));
      try {
        Files.move(directory, target, StandardCopyOption.ATOMIC_MOVE);
        return;
      } catch (FileSystemException e) {
        // Another process may have written the same output meanwhile.
        if (!Files.isDirectory(target)) throw e;
      }
    }
    List<Path> files = contents(directory).stream().filter(Files::isRegularFile).toList();
    for (Path file : files) {
      if (Files.isDirectory(destination(file))) {
        throw new FileSystemException(destination(file).toString());
      }
      Files.createDirectories(Objects.requireNonNull(destination(file).getParent()));
    }
    exchange(files);
  }

  private void exchange(List<Path> files) throws IOException {
    Path spare = Files.createDirectory(target.resolve(PREFIX + "earlier-" + UUID.randomUUID()));
    try {
      for (Path file : files) keep(destination(file), spare.resolve(directory.relativize(file)));
    } catch (IOException e) {
      remove(spare);
      throw e;
    }
    try {
      for (Path file : files) Files.deleteIfExists(destination(file));
      for (Path file : files) Files.move(file, destination(file), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      for (Path file : files) {
        Path kept = spare.resolve(directory.relativize(file));
        if (Files.exists(kept, LinkOption.NOFOLLOW_LINKS)) {
          Files.move(kept, destination(file), StandardCopyOption.ATOMIC_MOVE);
        } else if (!Files.exists(file)) {
          Files.deleteIfExists(destination(file));
        }
      }
      remove(spare);
      throw e;
    }
    remove(spare);
  }

  private static void keep(Path file, Path copy) throws IOException {
    Files.createDirectories(Objects.requireNonNull(copy.getParent()));
    try {
      try {
        Files.createLink(copy, file);
      } catch (UnsupportedOperationException | FileSystemException e) {
        Files.copy(file, copy, LinkOption.NOFOLLOW_LINKS);
      }
    } catch (NoSuchFileException e) {
      // There is no earlier file to keep.
    }
  }

  private Path destination(Path file) {
    return target.resolve(directory.relativize(file));
  }

  private static void remove(Path directory) throws IOException {
    for (Path path : contents(directory)) Files.deleteIfExists(path);
  }

  private static List<Path> contents(Path directory) throws IOException {
    if (!Files.exists(directory)) return List.of();
    try (Stream<Path> paths = Files.walk(directory)) {
      return paths.sorted(Comparator.reverseOrder()).toList();
    }
  }

  private synchronized void discard() {
    try {
      remove(directory);
    } catch (IOException e) {
      throw FeynixException.of("remove", directory, e);
    }
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(cleaner);
    } catch (IllegalStateException e) {
      // The process is ending, and the hook is doing the same.
    }
    discard();
  }
}
