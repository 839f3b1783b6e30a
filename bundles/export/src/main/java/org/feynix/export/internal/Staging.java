package org.feynix.export.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.UUID;
import org.feynix.api.FeynixException;
import org.feynix.api.FileTrees;
import org.feynix.api.UserFiles;

/**
 * A directory that is written aside and then moved into place. Other files in the target are kept.
 *
 * <p>A shutdown waits until the files are in place.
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
            FileTrees.delete(old);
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

  synchronized void commit(UserFiles files) throws IOException {
    files.place(directory, target);
  }

  private synchronized void discard() {
    try {
      FileTrees.delete(directory);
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
