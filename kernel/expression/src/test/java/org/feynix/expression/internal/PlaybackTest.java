package org.feynix.expression.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.feynix.api.FeynixException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Notebooks, and scripts that keep going. {@code Run} is a function that always fails. */
class PlaybackTest {
  @TempDir Path directory;
  private Desk desk;

  @BeforeEach
  void open() {
    desk = new Desk(directory);
  }

  private void play(String... cells) throws IOException {
    desk.run(desk.notebook("n.nb", cells));
  }

  @Test
  void aFailedInputIsReportedAndTheNextOneRuns() throws IOException {
    play("a = 1", "Nope[a]", "Print[a]", "b = (", "Print[a + 1]");
    assertEquals(List.of("1", "2"), desk.printed);
    assertEquals("unknown function Nope", desk.errors.get(0));
    assertEquals("2 of 5 inputs of n.nb failed: 2, 4", desk.errors.get(2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          L = 1                                 | L = L + Run[0]                          | L
          L = 1                                 | L += Run[0]                             | L
          part = 1; L := part + 2               | part = Run[0]                           | L
          L = 1                                 | (Run[0]; L = 2)                         | L
          L = 0                                 | Do[L += k; If[k == 2, Run[0]], {k, 3}]  | L
          L = {1}                               | AppendTo[L, Run[0]]                     | L
          L = {1, 2}                            | L[[2]] = Run[0]                         | L
          L = 1                                 | {M, L} = Run[0]                         | L
          f[1] = 1                              | f[1] = Run[0]                           | f[1]
          f[x_] := 1                            | f[x_] = Run[0]                          | f[3]
          L = 1; add[x_] := (L += x)            | add[Run[0]]                             | L
          L = 1; SetAttributes[add, HoldFirst]; add[s_, x_] := (s += x) | add[L, Run[0]]  | L
          rules = {p -> 1}                      | (Run[0]; Set @@@ rules)                 | p
          L = 1                                 | (Run[0]; ToExpression["L = 2"])         | L
          L = 1                                 | (Run[0]; Clear[L])                      | L
          L = 1                                 | L = 2 + (                               | L
          L = 1                                 | Abort[]; L = 2                          | L
          L = 1                                 | Get["half.wl"]                          | L
          L = 1                                 | Needs["Half`", "half.wl"]               | L
          L = 1                                 | Get["broken.wl"]                        | L
          L = 1                                 | Put[Run[0], "old.wl"]                   | Get["old.wl"]
          L = 1; name = "old"                   | Put[Run[0], name <> ".wl"]              | Get["old.wl"]
          L = 1                                 | Put[2 + (, "old.wl"]                    | Get["old.wl"]
          L = 1                                 | L //= f]                                | L
          k = 1                                 | f[++k] = Run[0]                         | k
          L = 1                                 | L = Run[0]                              | Quiet[Check[L, 0]]
          L = 1                                 | Run[0]                                  | %
          """)
  void whatDependsOnAFailedInputFails(String before, String failing, String use)
      throws IOException {
    desk.write("half.wl", "Run[0]\nL = 2");
    desk.write("broken.wl", "L = 2 + (");
    desk.write("old.wl", "1");
    play(before, failing, "copy = " + use, "Print[copy]", "Print[7]");
    assertEquals(List.of("7"), desk.printed);
    assertTrue(desk.errors.get(1).contains("depends on input 2 of n.nb"), desk.errors.toString());
    assertEquals("3 of 5 inputs of n.nb failed: 2-4", desk.errors.get(3));
  }

  @Test
  void whatAFailedInputOnlyReadsOrIsAssignedAnewStaysUsable() throws IOException {
    play(
        "a = 1; f[1] = 2; b = 3",
        "b = Module[{a}, a = 5; Run[a]]",
        "f[2] = Run[a]",
        "b = 4",
        "Print[{a, f[1], b}]");
    assertEquals(List.of("{1, 2, 4}"), desk.printed);
  }

  @ParameterizedTest
  @ValueSource(strings = {"add[] := (L += 1", "(Run[0]; add = (L += 1) &)"})
  void aCallOfAFunctionThatCouldNotBeDefinedSpoilsWhatItWouldChange(String failing)
      throws IOException {
    play(failing, "L = 1", "Print[L]", "add[]", "Print[L]");
    assertEquals(List.of("1"), desk.printed);
    assertEquals("L depends on input 4 of n.nb, which failed", desk.errors.get(2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Put[1, "t.m"]                     | PutAppend[Run[2], "t.m"] | PutAppend[3, "t.m"]
          s = OpenWrite["t.m"]; Write[s, 1] | Write[s, Run[2]]         | Write[s, 3]; Close[s]
          """)
  void aFileThatLacksAPartIsRefusedUntilItIsWrittenAnew(String first, String failing, String third)
      throws IOException {
    String sum = "Print[Total[ReadList[\"t.m\"]]]";
    play(first, failing, third, sum, "Put[9, \"t.m\"]", sum);
    assertEquals(List.of("9"), desk.printed);
    assertEquals("t.m depends on input 2 of n.nb, which failed", desk.errors.get(1));
  }

  @Test
  void aFailedWriteLeavesOtherFilesReadable() throws IOException {
    desk.write("other.m", "5");
    play("Put[Run[0], \"own\" <> \".m\"]", "Print[Get[\"other.m\"]]");
    assertEquals(List.of("5"), desk.printed);
  }

  @Test
  void aSumThatALineBreakCutsOffIsReported() throws IOException {
    play("L = a\n + b", "M = a;\n -M", "Print[L]");
    assertEquals(List.of("a"), desk.printed);
    assertEquals(1, desk.warnings.size());
    assertTrue(desk.warnings.get(0).startsWith("this line is no part of the assignment"));
  }

  @Test
  void theUseOfWhatAnUnchosenInputWouldChangeIsReported() throws IOException {
    Path file = desk.notebook("n.nb", "L = 1", "L += 2; M = 1", "M = 5", "Print[L + M]");
    desk.session.load(file, input -> input != 2);
    assertEquals(List.of("6"), desk.printed);
    assertEquals(
        List.of("L is used without its change in input 2 of n.nb, which is not chosen"),
        desk.warnings);
  }

  @Test
  void aScriptStopsUnlessItIsToKeepGoing() throws IOException {
    Path script = desk.write("s.wl", "a = 1;\nb = Run[0];\nPrint[a];\nPrint[b];");
    desk.run(script);
    assertEquals(List.of(), desk.printed);
    desk.session.keepGoing();
    desk.run(script);
    assertEquals(List.of("1"), desk.printed);
    assertEquals("2 lines of s.wl failed: 2, 4", desk.errors.get(desk.errors.size() - 1));
  }

  @Test
  void quitRestartsANotebook() throws IOException {
    play(
        "a = 1; f[x_] := 2; b = Run[0]; Unprotect[Sin]; Sin[q] = 0; Protect[Sin]",
        "Quit[]",
        "Print[{a, b, f[1], Sin[q]}]");
    assertEquals(List.of("{a, b, f[1], Sin[q]}"), desk.printed);
    assertEquals(List.of("Quit[] in input 2 of n.nb restarts the session"), desk.notes);
    assertEquals(OptionalInt.empty(), desk.session.exitStatus());
  }

  @Test
  void initializationCellsRunAgainAfterARestart() throws IOException {
    desk.run(
        desk.write(
            "n.nb",
            """
            Notebook[{Cell["a = 1", "Input", InitializationCell->True], Cell["b = 2", "Input"],
            Cell["Quit[]", "Input", InitializationCell->True], Cell["Print[{a, b}]", "Input"]}]
            """));
    assertEquals(List.of("{1, b}"), desk.printed);
  }

  @Test
  void aNotebookKnowsItsNameAndMaySaveItself() throws IOException {
    play("NotebookSave[]", "Print[FileBaseName[NotebookFileName[]]]");
    assertEquals(List.of("n"), desk.printed);
    assertEquals(List.of(), desk.errors);
  }

  @Test
  void anEmptyFileIsNotPassedInSilence() throws IOException {
    desk.session.expectEnd();
    desk.run(desk.write("n.nb", "\n"));
    assertEquals(List.of("n.nb is empty"), desk.warnings);
  }

  @Test
  void quitWithAStatusEndsANotebook() throws IOException {
    play("a = 1", "If[a == 1, Quit[3]]", "Print[a]");
    assertEquals(List.of(), desk.printed);
    assertEquals(OptionalInt.of(3), desk.session.exitStatus());
  }

  @Test
  void anInputThatOnlyDisplaysIsSkippedUnlessItsValueIsUsed() throws IOException {
    play("While[True]", "6 7", "Print[%]", "Table[k, {k, 10^12}] // TableForm");
    assertEquals(List.of("42"), desk.printed);
    assertEquals(List.of(), desk.errors);
    assertEquals(List.of("skipped what is only for display in inputs 1, 4 of n.nb"), desk.notes);
  }

  @Test
  void whatIsAssignedAfterTheLastOutputIsSkipped() throws IOException {
    desk.session.expectEnd();
    String endless = "slow = While[True]";
    play(
        "a = 1", "Print[a]", endless, "Quit[]", "b = 2", "Print[b]", "f[x_] := x", endless, "f[1]");
    assertEquals(List.of("1", "2"), desk.printed);
    assertEquals(List.of(), desk.errors);
    assertEquals("skipped what is only for display in inputs 3, 7-9 of n.nb", desk.notes.get(1));
  }

  @Test
  void theLastAssignmentsAreMadeIfCodeMayFollow() throws IOException {
    play("a = 6 7");
    desk.session.expectEnd();
    desk.notebook("inner.nb", "b = a + 1");
    play("Get[\"inner.nb\"]", "Print[b]");
    assertEquals(List.of("43"), desk.printed);
  }

  @Test
  void theExportOfAPictureCostsOneWarning() {
    desk.session.evaluate("Export[\"p.pdf\", Plot[x, {x, 0, 1}]];", "s.wl");
    assertEquals(
        List.of("Export: pictures are not drawn, so \"p.pdf\" is not written"), desk.warnings);
  }

  @Test
  void aPlotIsNotComputedEvenInAScript() {
    desk.session.evaluate(
        "calls = 0; p = LogPlot[calls++; x, {x, 1, 9}]; Show[p, p]; Print[calls]", "s.wl");
    assertEquals(List.of("0"), desk.printed);
  }

  @Test
  void aPastedScrapOfOutputCostsOneWarning() throws IOException {
    desk.run(
        desk.write(
            "n.nb",
            """
            Notebook[{Cell[BoxData[UnderoverscriptBox["p", "1", "2"]], "Input"],
            Cell["Print[1]", "Input"]}]
            """));
    assertEquals(List.of("1"), desk.printed);
    assertEquals(1, desk.warnings.size());
    assertEquals(List.of(), desk.errors);
  }

  @Test
  void chosenInputsRunAlone() throws IOException {
    Path notebook = desk.notebook("n.nb", "Print[1]", "Print[2]", "Run[0]", "Print[4]");
    desk.session.load(notebook, number -> number % 2 == 0);
    assertEquals(List.of("2", "4"), desk.printed);
    assertThrows(FeynixException.class, () -> desk.session.load(notebook, number -> number > 4));
    Path script = desk.write("s.wl", "Print[5]");
    assertThrows(FeynixException.class, () -> desk.session.load(script, number -> true));
  }
}
