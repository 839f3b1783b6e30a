package org.feynix.conformance.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.feynix.api.FeynixException;
import org.feynix.conformance.commands.CommandLineTest.Result;
import org.feynix.lab.Lab;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No output costs the user a file, and none is lost in silence. */
class UserFilesTest {
  private static final String MODEL =
      """
      M$Parameters = {k == {ParameterType -> External, Value -> 10, BlockName -> NEW,
        OrderBlock -> 1, InteractionOrder -> {NP, 1}}};
      M$ClassesDescription = {
        S[1] == {ClassName -> big, SelfConjugate -> True, Mass -> {Mbig, 300}, PDG -> 35},
        S[2] == {ClassName -> mid, SelfConjugate -> True, Mass -> {Mmid, 50}, PDG -> 36},
        S[3] == {ClassName -> low, SelfConjugate -> True, Mass -> {Mlow, 30}, PDG -> 37}};
      L = k big low^2 / 2 + k mid low^2 / 2;
      """;

  @TempDir Path work;

  private void put(String name, String text) throws IOException {
    Files.writeString(work.resolve(name), text);
  }

  private String text(String name) throws IOException {
    return Files.readString(work.resolve(name));
  }

  private Result feynix(String line) throws Exception {
    return CommandLineTest.launch(work, line.split(" "));
  }

  @Test
  void widthsAreMergedIntoTheCard() throws Exception {
    put("m.fr", MODEL);
    String before = "# mine\nBlock NEW\n 1 20 # k\nBlock MASS\n 35 100\n 36 50\n 37 30\n";
    String after =
        "# the next one\nDECAY 36 1e-5\n 1.0 3 37 11 -11\nDECAY 6 1.5\n 1.0 2 5 24\n"
            + "Block OTHER\n 1 text\n";
    String card = before + "decay 35 7.0\n# BR\n 0.5 2 22 22\n 0.5 2 37 37\n" + after;
    put("c.dat", card);
    Result result = feynix("widths m.fr --card c.dat -o ./c.dat");
    assertEquals(0, result.status(), result.err());
    String merged = text("c.dat");
    assertTrue(merged.startsWith(before) && merged.endsWith(after), merged);
    List<String> table =
        merged.substring(before.length(), merged.length() - after.length()).lines().toList();
    assertEquals(2, table.size(), merged);
    // k²β/32πM for two equal scalars, with β = 0.8.
    assertEquals(
        400 * 0.8 / (32 * Math.PI * 100), Double.parseDouble(table.get(0).split(" +")[2]), 1e-9);
    assertEquals(card, text("c.dat.~1~"));
    assertTrue(result.err().contains("keeps its width of 36"), result.err());
    assertTrue(result.err().contains("loses channels of 35"), result.err());
    assertFalse(result.err().contains("not computed from"), result.err());

    result = feynix("widths m.fr --card c.dat --set Mbig=55 -o c.dat");
    assertTrue(result.err().contains("not computed from the inputs in c.dat"), result.err());
    assertTrue(text("c.dat").matches("(?s).*DECAY +35 +0\\.0+e\\+00 # big\n# the next.*"));
  }

  @Test
  void noOutputReplacesAModel() throws Exception {
    put("m.wl", MODEL);
    Files.createSymbolicLink(work.resolve("link"), work.resolve("m.wl"));
    for (String line :
        List.of(
            "widths m.wl -o link",
            "spectrum m.wl --scan k=1:2:2 -o m.wl",
            "validate m.wl --html m.wl")) {
      Result result = feynix(line);
      assertEquals(1, result.status(), line);
      assertTrue(result.err().contains("m.wl is an input"), result.err());
    }
    assertEquals(MODEL, text("m.wl"));
  }

  @Test
  void anExportKeepsWhatFeynixDidNotWrite() throws Exception {
    put("m.fr", MODEL);
    put("parameters.py", "mine");
    Result result = feynix("export ufo m.fr -o .");
    assertTrue(result.err().contains("parameters.py is kept as parameters.py.~1~"), result.err());
    assertEquals("mine", text("parameters.py.~1~"));
    put("particles.py", text("particles.py") + "# edited\n");
    new Lab(work)
        .run("LoadModel[\"m.fr\"]; UpdateParameters[k -> 3]; WriteUFO[L, Output -> \".\"]");
    assertFalse(Files.exists(work.resolve("parameters.py.~2~")));
    assertTrue(text("particles.py.~1~").endsWith("# edited\n"));
  }

  @Test
  void aCommandThatLooksLetsAModelWriteNothing() throws Exception {
    put("thesis.tex", "mine");
    put(
        "m.fr",
        MODEL + "Put[2, \"thesis.tex\"]; CreateDirectory[\"d\"]; L *= Get[\"thesis.tex\"];");
    Result result = feynix("rules m.fr -L L");
    assertEquals(0, result.status(), result.err());
    assertTrue(result.err().contains("Skipped the model's own output to thesis.tex"), result.err());
    assertTrue(result.out().contains("2*I*k"), result.out());
    assertEquals("mine", text("thesis.tex"));
    assertFalse(Files.exists(work.resolve("d")));
  }

  @Test
  void aLinkBelowTheOutputFolderLeadsNowhere() throws Exception {
    Path outside = Files.createDirectory(work.resolve("outside"));
    Files.createSymbolicLink(
        Files.createDirectories(work.resolve("inside/W")).resolve("omega"), outside);
    Lab lab = new Lab(work.resolve("inside"));
    String code = "LoadModel[\"two-scalars\"]; WriteWOOutput[L, Output -> \"W\"]";
    String message = assertThrows(FeynixException.class, () -> lab.run(code)).getMessage();
    assertTrue(message.contains("a link leads out"), message);
    assertEquals(List.of(), List.of(outside.toFile().list()));
    assertEquals(List.of("omega"), List.of(work.resolve("inside/W").toFile().list()));
  }

  private static void assertFails(ProcessBuilder builder, String part) throws Exception {
    Process process = builder.start();
    String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(1, process.waitFor(), err);
    assertTrue(err.contains(part), err);
  }

  @Test
  void aFailedWriteToStandardOutputIsAFailure() throws Exception {
    File full = new File("/dev/full");
    assumeTrue(full.exists());
    for (String line : List.of("run -e Print[1]", "shell -c pwd")) {
      assertFails(
          CommandLineTest.start(work, line.split(" ")).redirectOutput(full),
          "cannot write to standard output: ");
    }
  }

  @Test
  void nothingIsPrintedIntoAModel() throws Exception {
    assumeTrue(Files.exists(Path.of("/dev/stdout")));
    put("m.fr", MODEL);
    File model = work.resolve("m.fr").toFile();
    ProcessBuilder rules = CommandLineTest.start(work, "rules", "m.fr");
    assertFails(
        rules.redirectOutput(ProcessBuilder.Redirect.appendTo(model)),
        "m.fr is an input of this run and also its standard output;");
    assertEquals(MODEL, text("m.fr"));
    assertFails(rules.redirectOutput(model), "has emptied it");
  }

  @Test
  void anOutputThatCannotBeWrittenIsNamedWithItsCause() {
    Lab lab = new Lab(work);
    Map.of("absent/c.dat", "no such directory", ".", "it is a directory")
        .forEach(
            (name, cause) ->
                assertEquals(
                    "cannot write " + name + ": " + cause,
                    assertThrows(
                            FeynixException.class,
                            () -> lab.session.writeText(lab.session.resolve(name), "text"))
                        .getMessage()));
  }

  @Test
  void standardOutputMayBeNamedAsTheFile() {
    Lab lab = new Lab(work);
    lab.session.writeText(Path.of("/dev/stdout"), "card\n");
    assertEquals(List.of("card"), lab.printed);
  }

  @Test
  void anUnusableTemporaryFolderIsNamed() throws Exception {
    ProcessBuilder builder = CommandLineTest.start(work, "--version");
    builder.command().add(1, "-Djava.io.tmpdir=absent");
    assertFails(builder, "the temporary folder absent: no such directory");
  }
}
