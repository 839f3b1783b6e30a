package org.feynix.conformance.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.feynix.lab.Lab;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A notebook in the form in which Mathematica saves it. */
class SavedNotebookTest {
  private static final String MODEL =
      """
      (* By André Müller *)
      M$Information = {Authors -> {"André Müller"}};
      M$Parameters = {
        \\[Lambda] == {ParameterType -> External, BlockName -> POT, OrderBlock -> 1, Value -> 0.1},
        k == {ParameterType -> External, BlockName -> POT, OrderBlock -> 2, Value -> 7}};
      M$ClassesDescription = {
        S[1] == {ClassName -> h, SelfConjugate -> True, PDG -> 25, Mass -> {Mh, 100}, Width -> {Wh, 2}}};
      L := -\\[Lambda]/4! h^4 - k h^3;
      """;

  @TempDir Path directory;

  @Test
  void aNotebookRunsItsInputCells() throws IOException {
    Files.writeString(directory.resolve("m.fr"), MODEL);
    Lab lab = new Lab(directory);
    lab.session.load(Path.of("src", "test", "resources", "export.nb").toAbsolutePath());
    // (1/2 + Sqrt[4]) 3^2, and two lines of one cell.
    assertEquals(List.of("45/2", "say \"hi\"", "6"), lab.printed);
    assertTrue(Files.exists(directory.resolve("from notebook/vertices.py")));
  }
}
