package org.feynix.conformance.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands {@code validate} and {@code xsec}. */
class ValidateCommandTest {

  @TempDir Path directory;

  /** The terms with these fields, and their conjugates, get the opposite sign. */
  private static String flipped(String selection) {
    return "LSM - 2 ExpandIndices[LSM, SelectParticles -> {" + selection + "}]";
  }

  @Test
  void theCommands() throws Exception {
    CommandLineTest.Result wrong =
        CommandLineTest.launch(
            directory,
            "validate",
            "sm",
            "-L",
            flipped("{W, Wbar, A}"),
            "--json",
            "--html",
            "r.html");
    assertEquals(1, wrong.status(), wrong.err());
    JsonObject json = JsonParser.parseString(wrong.out()).getAsJsonObject();
    assertEquals(
        "a W+ W-",
        json.getAsJsonArray("suspects").get(0).getAsJsonObject().get("vertex").getAsString());
    try (Stream<Path> files = Files.list(directory)) {
      assertEquals(
          List.of("r.html"),
          files
              .map(file -> file.getFileName().toString())
              .filter(name -> !name.startsWith("err") && !name.equals(".feynix-written"))
              .toList());
    }
    // 4πα²/3s with α = 1/127.9; the Z and the masses add less than 10⁻⁴.
    CommandLineTest.Result muons =
        CommandLineTest.launch(
            directory, "xsec", "sm", "E+ e- > mu+ mu-", "--energy", "5", "--json");
    double sigma =
        JsonParser.parseString(muons.out()).getAsJsonObject().get("crossSection").getAsDouble();
    assertEquals(1, sigma / (4 * Math.PI / (3 * 25 * 127.9 * 127.9) * 3.893793721e8), 1e-4);
  }
}
