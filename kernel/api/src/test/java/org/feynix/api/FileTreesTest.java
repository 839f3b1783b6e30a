package org.feynix.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileTreesTest {
  @Test
  void deletesATreeButNotWhatItLinksTo(@TempDir Path folder) throws IOException {
    Path kept = Files.createDirectory(folder.resolve("kept"));
    Files.writeString(kept.resolve("file"), "mine");
    Path tree = folder.resolve("tree");
    Files.createSymbolicLink(Files.createDirectories(tree.resolve("a/b")).resolve("link"), kept);
    FileTrees.delete(tree);
    FileTrees.delete(tree);
    assertFalse(Files.exists(tree));
    assertEquals("mine", Files.readString(kept.resolve("file")));
  }
}
