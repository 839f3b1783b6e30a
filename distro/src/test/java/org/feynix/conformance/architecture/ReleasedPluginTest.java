package org.feynix.conformance.architecture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.feynix.conformance.commands.CommandLineTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plugin's jar of an earlier release; the README beside it says how it was made. */
class ReleasedPluginTest {
  private static final Path FOLDER = Path.of("src/test/resources/released-plugin").toAbsolutePath();

  @Test
  void itLoadsAndExportsUnchanged(@TempDir Path directory) throws Exception {
    Files.writeString(
        directory.resolve("cubic.fr"),
        """
        M$Parameters = {g == {Value -> 0.5, InteractionOrder -> {NP, 1}}};
        M$ClassesDescription = {S[1] == {ClassName -> h, SelfConjugate -> True, Mass -> 0}};
        """);
    String script =
        """
        LoadModel["cubic.fr"]; Print["classes: ", CountClasses[]];
        WriteCENSUSOutput[g h^3/6 + g h^5, Couplings -> True, Output -> "out"];
        """;
    CommandLineTest.Result result =
        CommandLineTest.launch(directory, "run", "--plugins", FOLDER.toString(), "-e", script);
    assertEquals(0, result.status(), result::toString);
    assertTrue(result.out().contains("classes: 1"), result::toString);
    assertTrue(result.err().contains("more than four legs"), result::toString);
    assertEquals(List.of("h h h: I*g"), Files.readAllLines(directory.resolve("out/census.txt")));
  }
}
