package org.feynix.export.internal;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;

/**
 * A directory that is written aside and then moved into place. Other files in the target are kept.
 */
final class Staging implements AutoCloseable {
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
    directory = Files.createDirectory(existing.resolve(".feynix-" + UUID.randomUUID()));
    Runtime.getRuntime().addShutdownHook(cleaner);
  }

  Path target() {
    return target;
  }

  Path directory() {
    return directory;
  }

  void commit() throws IOException {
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
    List<Path> files = contents().stream().filter(Files::isRegularFile).toList();
    for (Path file : files) {
      if (Files.isDirectory(destination(file))) {
        throw new FileSystemException(destination(file).toString());
      }
      Files.createDirectories(Objects.requireNonNull(destination(file).getParent()));
    }
    for (Path file : files) Files.move(file, destination(file), StandardCopyOption.ATOMIC_MOVE);
  }

  private Path destination(Path file) {
    return target.resolve(directory.relativize(file));
  }

  private List<Path> contents() throws IOException {
    if (!Files.exists(directory)) return List.of();
    try (Stream<Path> paths = Files.walk(directory)) {
      return paths.sorted(Comparator.reverseOrder()).toList();
    }
  }

  private void discard() {
    try {
      for (Path path : contents()) Files.deleteIfExists(path);
    } catch (IOException e) {
      throw FeynixException.of("remove", directory, e);
    }
  }

  @Override
  public void close() {
    Runtime.getRuntime().removeShutdownHook(cleaner);
    discard();
  }
}
