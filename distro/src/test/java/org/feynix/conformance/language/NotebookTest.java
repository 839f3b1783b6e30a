package org.feynix.conformance.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.conformance.commands.CommandLineTest;
import org.feynix.lab.Lab;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models in notebooks and scripts that are a history of work. */
class NotebookTest {
  private static final String LOAD = "LoadModel[\"a.fr\"]";
  private static final String WRITE = "WriteUFO[L, Output -> \"out\"]";

  @TempDir Path directory;
  private Lab lab;

  @BeforeEach
  void open() throws IOException {
    String model =
        """
        M$ClassesDescription = {
          S[1] == {ClassName -> s, SelfConjugate -> True, Mass -> {Ms, 9}, Width -> 0}};
        M$Parameters = {%s == {Value -> 3, InteractionOrder -> {NP, 1}}};
        """;
    Files.writeString(directory.resolve("a.fr"), model.formatted("ka") + "L := ka s^4; LA = s^3;");
    Files.writeString(directory.resolve("b.fr"), model.formatted("kb") + "L := kb s^3;");
    lab = new Lab(directory);
  }

  private Path notebook(String... cells) throws IOException {
    return Files.writeString(
        directory.resolve("n.nb"),
        Stream.of(cells)
            .map(cell -> "Cell[\"" + cell.replace("\"", "\\\"") + "\", \"Input\"]")
            .collect(Collectors.joining(",\n", "Notebook[{", "}]")));
  }

  private boolean isWritten() {
    return Files.exists(directory.resolve("out/vertices.py"));
  }

  @Test
  void aStaleCheckDoesNotStopTheExport() throws Exception {
    Files.writeString(directory.resolve("s.wl"), LOAD + "\nCheckHermiticity[LGone]\n" + WRITE);
    CommandLineTest.Result result =
        CommandLineTest.launch(directory, "run", "--keep-going", "s.wl");
    assertEquals(1, result.status());
    assertTrue(result.err().contains("s.wl:2:18: error: unknown symbol LGone"), result.err());
    assertTrue(result.err().strip().endsWith("1 line of s.wl failed: 2"), result.err());
    assertTrue(isWritten());
  }

  @Test
  void aScriptFindsItsArgumentsAlsoAfterARestart() throws Exception {
    Files.writeString(directory.resolve("s.wl"), "Quit[]\nPrint[$ScriptCommandLine]");
    assertEquals(
        new CommandLineTest.Result(0, "{s.wl, a=1, b}\n", ""),
        CommandLineTest.launch(directory, "run", "-k", "s.wl", "--arg", "a=1", "--arg", "b"));
  }

  @Test
  void cellsAreChosenOnTheCommandLine() throws Exception {
    notebook("Print[1]", "Print[2]", "Print[3]", "Print[4]", "Print[5]", "Print[6]");
    assertEquals(
        new CommandLineTest.Result(0, "1\n2\n5\n6\n", ""),
        CommandLineTest.launch(directory, "run", "--cells", "1-2,5-", "n.nb"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "L = L + ExpandIndices[Run[0]]",
        "L = L + s^3 (",
        "LoadRestriction[\"absent.rst\"]",
        "UpdateParameters[absent -> 1]",
        "ReadLHAFile[Input -> \"absent.dat\"]",
        "Get[\"more-terms.m\"]",
        "Import[\"more-terms.m\"]",
        "DeclareNewDefinition[ka -> 0]",
        "AppendTo[MR$Definitions, ka -> 0]",
        "LoadModel[\"absent.fr\"]"
      })
  void nothingIsWrittenFromHalfAModel(String failing) throws IOException {
    Path notebook = notebook(LOAD, failing, WRITE);
    List<FeynixException> faults =
        assertThrows(FeynixException.class, () -> lab.session.load(notebook)).faults();
    assertTrue(faults.get(1).getMessage().contains("depends on input 2"), faults.toString());
    assertFalse(isWritten());
  }

  @ParameterizedTest
  @ValueSource(strings = {"Quit[]", "1"})
  void aNewModelIsFreeOfEarlierFailures(String between) throws IOException {
    Path notebook = notebook(LOAD, "LoadRestriction[\"absent.rst\"]", between, LOAD, WRITE);
    assertThrows(FeynixException.class, () -> lab.session.load(notebook));
    assertTrue(isWritten());
  }

  private void assertRefused(String message, String... cells) throws IOException {
    Path notebook = notebook(cells);
    List<FeynixException> faults =
        assertThrows(FeynixException.class, () -> lab.session.load(notebook)).faults();
    assertEquals(message, faults.get(1).getMessage());
    assertFalse(isWritten());
  }

  @Test
  void namedVerticesDoNotOutliveAFailedDerivation() throws IOException {
    assertRefused(
        "Vertices[\"v\"] depends on input 3 of n.nb, which failed",
        LOAD,
        "FeynmanRules[L, Name -> \"v\"]",
        "FeynmanRules[L + LGone, Name -> \"v\"]",
        "WriteUFO[Input -> Vertices[\"v\"], Output -> \"out\"]");
  }

  @Test
  void theRestrictionsOfAnEarlierRunAreNotTakenForThoseThatFailed() throws IOException {
    Files.writeString(directory.resolve("ZeroValues.rst"), "M$Restrictions = {ka -> 0}");
    assertRefused(
        "ZeroValues.rst depends on input 1 of n.nb, which failed",
        "WriteRestrictionFile[]",
        LOAD,
        "LoadRestriction[\"ZeroValues.rst\"]",
        WRITE);
  }

  @Test
  void aFailedExportDoesNotSpoilTheModelFileThatItLoads() throws IOException {
    Path notebook = notebook("(" + LOAD + "; WriteUFO[LGone])", LOAD, WRITE);
    assertThrows(FeynixException.class, () -> lab.session.load(notebook));
    assertTrue(isWritten());
  }

  @Test
  void switchesThatAreLostBeforeAModelAreReported() throws Exception {
    notebook(LOAD, "top = True", "Print[L]", "Get[\"absent.m\"]", LOAD, WRITE);
    String err = CommandLineTest.launch(directory, "run", "n.nb").err();
    assertTrue(err.contains("No longer set: top"), err);
    assertTrue(err.contains("without any switches that input 4 of n.nb would have read"), err);
  }

  @Test
  void anExportAfterAChangeToAForeignDirectoryStaysHere() throws IOException {
    Lab inner = new Lab(Files.createDirectory(directory.resolve("inner")));
    inner.run(
        "LoadModel[\"two-scalars\"]; SetDirectory[\"..\"]; WriteUFO[LGauge, Output -> \"out\"]");
    assertTrue(Files.exists(directory.resolve("inner/out/vertices.py")));
    assertFalse(isWritten());
  }

  @Test
  void eachBlockMayWriteLoadAndDeleteItsRestrictions() {
    String block =
        LOAD
            + "; WriteRestrictionFile[]; LoadRestriction[\"ZeroValues.rst\"];"
            + " DeleteFile[\"ZeroValues.rst\"]\n";
    lab.run(block + block + WRITE);
    assertTrue(isWritten());
  }

  @Test
  void aNotebookGoesOnAfterQuit() throws IOException {
    lab.session.load(notebook("ClearAll[\"Global`*\"]", "Quit[]", LOAD, WRITE));
    assertTrue(isWritten());
    assertEquals(List.of(), lab.warnings);
  }

  @Test
  void aSecondModelKeepsTheSettingsAndNothingOfTheFirst() {
    lab.run(
        """
        folder = "out";
        LoadModel["a.fr"];
        Print[1/0];
        mine = 2 L;
        switch = True;
        LoadModel["b.fr"];
        """);
    assertEquals("{LA, mine, True, \"out\"}", lab.run("{LA, mine, switch, folder}").toString());
    assertFalse(lab.model().parameters().containsKey("ka"));
    assertEquals(List.of(), lab.session.diagnostics());
    assertEquals(3, lab.vertices("L").get(0).legs().size());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "LoadModel[$FeynRulesPath <> \"/Models/SM/SM.fr\"]",
        "LoadModel[\"~/no such folder/Models/SM/SM.fr\"]",
        "SetDirectory[$FeynRulesPath <> \"/Models/SM\"]; LoadModel[\"SM.fr\"]"
      })
  void theStockFilesOfFeynRulesAreTheBundledOnes(String load) {
    lab.run("<< FeynRules`\n" + load + "; LoadRestriction[\"Massless.rst\", \"DiagonalCKM.rst\"]");
    assertEquals(172, lab.number("MT"));
    assertEquals(0, lab.number("MC"));
    assertEquals(0, lab.number("CKM[1, 2]"));
  }

  @Test
  void theCabibboRestrictionZeroesLightYukawaCouplingsOnlyInVectors() throws IOException {
    lab.run("LoadModel[\"SM.fr\"]; LoadRestriction[\"Cabibbo.rst\"]");
    assertEquals(List.of(), lab.warnings);
    assertEquals(Math.sin(lab.number("cabi")), lab.number("CKM[1, 2]"), 1e-15);
    Files.writeString(
        directory.resolve("y.fr"),
        """
        IndexRange[Index[Gen]] = Range[3];
        M$Parameters = {yl == {Indices -> {Index[Gen]}, ComplexParameter -> False, Value -> {1, 2, 3}}};
        """);
    lab.run("LoadModel[\"a.fr\", \"y.fr\"]; LoadRestriction[\"Cabibbo.rst\"]");
    assertEquals(3, lab.number("yl[1] + yl[2] + yl[3]"));
  }

  @Test
  void anAuthorsOwnFileComesBeforeTheStockOne() throws IOException {
    Files.move(directory.resolve("a.fr"), directory.resolve("SM.fr"));
    lab.run("LoadModel[\"/Users/nobody/FeynRules/Models/SM/SM.fr\"]");
    assertEquals(3, lab.number("ka"));
  }

  @Test
  void anAuthorsOwnFileIsNotReplacedForBeingOutOfBounds() throws IOException {
    Files.move(directory.resolve("a.fr"), directory.resolve("SM.fr"));
    Lab inner = new Lab(Files.createDirectory(directory.resolve("inner")));
    String message =
        assertThrows(FeynixException.class, () -> inner.run("LoadModel[\"../SM.fr\"]"))
            .getMessage();
    assertTrue(message.contains("--allow-path"), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"FeynmanGauge", "$FeynmanGauge"})
  void eitherSwitchChoosesTheGauge(String name) {
    lab.run("LoadModel[\"sm\"]");
    assertEquals("False", lab.run("FreeQ[LHiggs, G0]").toString());
    assertEquals("True", lab.run(name + " = False; FreeQ[LHiggs, G0]").toString());
  }
}
