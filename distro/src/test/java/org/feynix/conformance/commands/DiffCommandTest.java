package org.feynix.conformance.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.feynix.lab.Specimen;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command {@code diff}. */
class DiffCommandTest {

  @TempDir Path directory;

  @Test
  void theCommandTakesModelFilesOnEitherSide() throws Exception {
    Specimen.bundled("two-scalars").export("ufo", directory.resolve("old"));
    CommandLineTest.Result same = CommandLineTest.launch(directory, "diff", "old", "two-scalars");
    assertEquals(0, same.status(), same.err());
    assertTrue(same.out().contains("the models agree"));
    Files.writeString(
        directory.resolve("more.fr"),
        "LMore := Module[{i, j, k}, Phi1bar[i] Phi1[i] Phi1bar[j] Phi1[j] Phi1bar[k] Phi1[k]];");
    CommandLineTest.Result more =
        CommandLineTest.launch(directory, "diff", "two-scalars,more.fr", "two-scalars", "--json");
    assertEquals(1, more.status(), more.err());
    assertTrue(more.out().contains("only in A"), more.out() + more.err());
  }
}
