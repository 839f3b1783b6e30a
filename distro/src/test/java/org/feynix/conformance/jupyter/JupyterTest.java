package org.feynix.conformance.jupyter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.feynix.conformance.commands.CommandLineTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** {@code feynix jupyter}. FEYNIX_JUPYTER_PYTHON names a Python that has Jupyter's nbclient. */
class JupyterTest {
  private static final Path RESOURCES = Path.of("src/test/resources/jupyter").toAbsolutePath();

  @TempDir Path directory;

  @Test
  @EnabledIfEnvironmentVariable(named = "FEYNIX_JUPYTER_PYTHON", matches = ".+")
  void jupyterRunsTheKernelAndAConvertedNotebook() throws Exception {
    Path work = Files.createDirectory(directory.resolve("work"));
    Files.createDirectory(directory.resolve("allowed"));
    Files.copy(RESOURCES.resolve("Old.nb"), work.resolve("Old.nb"));
    assertEquals(0, CommandLineTest.launch(work, "jupyter", "convert", "Old.nb").status());
    var installed =
        CommandLineTest.launch(
            work, "jupyter", "install", "--prefix=..", "--allow-path=../allowed");
    assertEquals(0, installed.status(), installed.err());
    startFromClasses(directory.resolve("share/jupyter/kernels/feynix/kernel.json"));
    ProcessBuilder python =
        new ProcessBuilder(
            System.getenv("FEYNIX_JUPYTER_PYTHON"),
            RESOURCES.resolve("check_kernel.py").toString());
    python.environment().put("JUPYTER_DATA_DIR", directory.resolve("share/jupyter").toString());
    Process process = python.directory(work.toFile()).redirectErrorStream(true).start();
    String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), log);
  }

  /** The launcher's jar, which bin/feynix needs, is made only after the tests. */
  private void startFromClasses(Path file) throws Exception {
    JsonObject spec = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    List<String> words = List.of(new Gson().fromJson(spec.get("argv"), String[].class));
    int first = words.indexOf("jupyter");
    assertTrue(Files.isRegularFile(Path.of(words.get(first - 1))), words.toString());
    String[] arguments = words.subList(first, words.size()).toArray(String[]::new);
    spec.add("argv", new Gson().toJsonTree(CommandLineTest.start(directory, arguments).command()));
    Files.writeString(file, spec.toString());
  }

  @Test
  void theKernelRefusesToGoWithoutAKeyOrOffTheLoopbackPorts() throws Exception {
    String file =
        """
        {"transport": "%s", "ip": "%s", "key": "%s", "signature_scheme": "hmac-sha256",
         "shell_port": 1, "control_port": 2, "iopub_port": 3, "stdin_port": 4, "hb_port": 5}
        """;
    assertRefused(file.formatted("tcp", "", "k"), "listens only on tcp://127.0.0.1");
    assertRefused(file.formatted("tcp", "127.0.0.1", ""), "only signed messages");
  }

  private void assertRefused(String connection, String reason) throws Exception {
    Files.writeString(directory.resolve("kernel.json"), connection);
    var result = CommandLineTest.launch(directory, "jupyter", "kernel", "kernel.json");
    assertEquals(1, result.status());
    assertTrue(result.err().contains(reason), result.err());
  }

  @Test
  void anUnreadableCellStopsTheConvertedNotebook() throws Exception {
    Files.writeString(
        directory.resolve("a.nb"),
        "Notebook[{\nCell[BoxData[RowBox[{\"y\", \"=\", SliderBox[1]}]], \"Input\"]}]");
    var result = CommandLineTest.launch(directory, "jupyter", "convert", "a.nb");
    assertTrue(result.err().matches("(?s)a.nb:2:\\d+: warning: .*SliderBox.*"), result.err());
    JsonArray cells =
        JsonParser.parseString(Files.readString(directory.resolve("a.ipynb")))
            .getAsJsonObject()
            .getAsJsonArray("cells");
    assertTrue(
        cells
            .get(0)
            .getAsJsonObject()
            .getAsJsonArray("source")
            .get(0)
            .getAsString()
            .startsWith("Abort[]"));
  }

  @Test
  void convertedCodeReadsAsItIsTyped() throws Exception {
    Files.writeString(
        directory.resolve("c.nb"),
        """
        Notebook[{Cell[BoxData[{RowBox[{"a", "\\[Rule]", "b"}], "\\[IndentingNewLine]",
          RowBox[{"c", "\\[Equal]", "d"}]}], "Input"]}]
        """);
    assertEquals(0, CommandLineTest.launch(directory, "jupyter", "convert", "c.nb").status());
    String notebook =
        JsonParser.parseString(Files.readString(directory.resolve("c.ipynb"))).toString();
    assertTrue(notebook.contains("[\"a -> b\\n\",\"c == d\"]"), notebook);
  }

  @Test
  void aScriptIsNotConverted() throws Exception {
    Files.writeString(directory.resolve("b.nb"), "x = 1");
    var result = CommandLineTest.launch(directory, "jupyter", "convert", "b.nb");
    assertTrue(result.err().contains("b.nb is not a Mathematica notebook"), result.err());
    assertFalse(Files.exists(directory.resolve("b.ipynb")));
  }
}
