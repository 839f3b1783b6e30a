package org.feynix.conformance.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.feynix.lab.Product;
import org.feynix.lab.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher as a process. */
public class CommandLineTest {
  @TempDir public Path directory;

  /** How a run ended, and what it printed. */
  public record Result(int status, String out, String err) {}

  private Result feynix(String... arguments) throws IOException, InterruptedException {
    return launch(directory, arguments);
  }

  public static ProcessBuilder start(Path directory, String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dfeynix.home=" + Product.HOME,
                "-cp",
                Path.of("target", "classes").toAbsolutePath()
                    + java.io.File.pathSeparator
                    + Product.HOME.resolve("lib/org.apache.felix.framework.jar"),
                "org.feynix.launcher.Launcher"));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).directory(directory.toFile());
  }

  public static Result launch(Path directory, String... arguments)
      throws IOException, InterruptedException {
    Path err = Files.createTempFile(directory, "err", "");
    Process process = start(directory, arguments).redirectError(err.toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Result(process.waitFor(), out, Files.readString(err));
  }

  @Test
  void defaultDirectoriesKeepTheirNames() throws Exception {
    String code =
        "LoadModel[\"two-scalars\", \"name.fr\"]; WriteCHOutput[LGauge]; WriteUFO[LGauge];";
    Files.writeString(directory.resolve("name.fr"), "M$ModelName = \"My Model\";");
    assertEquals(0, feynix("run", "-e", code).status());
    assertTrue(Files.exists(directory.resolve("My_Model_CH/lgrng1.mdl")));
    assertTrue(Files.exists(directory.resolve("My_Model_UFO/vertices.py")));
  }

  @Test
  void helpVersionAndPlugins() throws Exception {
    assertTrue(feynix("--version").out().matches("Feynix \\d+\\.\\d+\\.\\d+\\s*"));
    assertTrue(feynix("export", "--help").out().contains("-O AddDecays=True"));
    String plugins = feynix("plugins").out();
    assertTrue(plugins.matches("(?s).*org.feynix.ufo .* active\\s+format: ufo.*"));
    assertTrue(plugins.contains("check: hermiticity") && plugins.contains("generator: madgraph"));
  }

  @Test
  void wrongUsageHasStatus2() throws Exception {
    assertEquals(2, feynix().status());
    assertEquals(2, feynix("export", "nope", "sm").status());
  }

  @Test
  void aFaultyModelHasStatus1AndItsLineQuoted() throws Exception {
    Files.writeString(directory.resolve("bad.fr"), "\nLBad := H^3 kapa;");
    assertEquals(
        new Result(
            1,
            "",
            """
            Lagrangian: LSM + LBad
            bad.fr:2:13: error: unknown symbol kapa in the Lagrangian
                2 | LBad := H^3 kapa;
                  |             ^
            """),
        feynix("export", "ufo", "sm", "bad.fr", "-o", "out"));
    assertFalse(Files.exists(directory.resolve("out")));
  }

  @Test
  void onlyDebugShowsAStackTrace() throws Exception {
    assertFalse(feynix("rules", "none.fr").err().contains("\tat "));
    assertTrue(feynix("rules", "none.fr", "--debug").err().contains("\tat org.feynix."));
  }

  @Test
  void timingsNameTheStages() throws Exception {
    String err = feynix("export", "ufo", "two-scalars", "--timings").err();
    for (String stage :
        List.of("Starting", "Loading the model", "Deriving vertices", "Writing ufo", "Total")) {
      assertTrue(err.contains(" s  " + stage + "\n"), err);
    }
  }

  @Test
  void aStrictExportFailsOnAVertexThatTheFormatLacks() throws Exception {
    Result strict = feynix("export", "sherpa", "sm", "higgs-gluon", "--strict", "-o", "out");
    assertEquals(1, strict.status());
    assertTrue(
        strict.err().contains("so nothing was written") && strict.err().contains("\n    g g H\n"),
        strict.err());
    assertFalse(Files.exists(directory.resolve("out")));
  }

  @Test
  void rulesAreReadable() throws Exception {
    Result result =
        feynix(
            "rules",
            "sm",
            "-L",
            "LFermions",
            "-r",
            "diagonal-ckm",
            "-O",
            "SelectParticles={{tbar, b, W}}");
    assertTrue(
        result
            .out()
            .endsWith("t~  b  W+\n    I*Sqrt[2]*ee/(2*sw) * delta(i1,i2) * <1|gamma(mu3) PL|2>\n"),
        result.out());
  }

  @Test
  void widthsWithModelOptions() throws Exception {
    Files.writeString(directory.resolve("card"), "Block MASS\n 23 100\n");
    Result result =
        feynix(
            "widths", "sm", "--gauge", "unitary", "--card", "card", "--set", "Gf=2e-5", "-j", "1",
            "--json", "-o", "decays");
    JsonObject z =
        JsonParser.parseString(result.out())
            .getAsJsonObject()
            .getAsJsonArray("particles")
            .get(0)
            .getAsJsonObject();
    double invisible =
        z.getAsJsonArray("channels").asList().stream()
            .map(channel -> channel.getAsJsonObject())
            .filter(channel -> channel.get("products").toString().contains("ve~"))
            .mapToDouble(channel -> channel.get("width").getAsDouble())
            .sum();
    Rules.assertClose(2e-5 * 1e6 / (12 * Math.sqrt(2) * Math.PI), invisible);
    assertTrue(
        Files.readString(directory.resolve("decays"))
            .matches("(?s).*DECAY +6 .*\n +1.0+e\\+00 2 +5 +24 .*"));
  }

  @Test
  void runPrintsTheLastValueAndPassesOnTheStatus() throws Exception {
    assertEquals(new Result(3, "1 + x\n", ""), feynix("run", "-e", "x + 1", "-e", "Quit[3]"));
  }
}
