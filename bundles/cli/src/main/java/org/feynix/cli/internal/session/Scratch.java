package org.feynix.cli.internal.session;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.feynix.api.FeynixException;
import org.feynix.api.FileTrees;
import org.jspecify.annotations.Nullable;

/** A temporary directory that is made when it is first needed, and deleted on closing. */
public final class Scratch implements AutoCloseable {
  private @Nullable Path directory;

  public Path resolve(String name) {
    try {
      if (directory == null) directory = Files.createTempDirectory("feynix-diff");
    } catch (IOException e) {
      throw FeynixException.of("write", Path.of(System.getProperty("java.io.tmpdir")), e);
    }
    return directory.resolve(name);
  }

  @Override
  public void close() {
    if (directory == null) return;
    try {
      FileTrees.delete(directory);
    } catch (IOException e) {
      throw FeynixException.of("delete", directory, e);
    }
  }
}
