package org.feynix.cli.internal.session;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What tells one state of a file from the next. Files are polled, because notifications do not
 * cross network file systems and take ten seconds on macOS.
 */
public record Stamp(long size, FileTime modified, @Nullable Object identity) {
  private static final int POLL_MILLISECONDS = 100;

  /** Empty unless there is a regular file. */
  public static Optional<Stamp> of(Path file) {
    try {
      return Optional.of(Files.readAttributes(file, BasicFileAttributes.class))
          .filter(BasicFileAttributes::isRegularFile)
          .map(found -> new Stamp(found.size(), found.lastModifiedTime(), found.fileKey()));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Waits until it is time to look again. */
  public static void pause() throws InterruptedException {
    Thread.sleep(POLL_MILLISECONDS);
  }
}
