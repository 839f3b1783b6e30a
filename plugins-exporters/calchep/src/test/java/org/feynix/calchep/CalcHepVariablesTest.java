package org.feynix.calchep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.lab.Lab;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code ReadCHExtVars} and {@code WriteCHExtVars}. */
class CalcHepVariablesTest {
  private static final String HEADER = "Toy\n Parameters\n Name | Value |> Comment <|\n";

  @TempDir Path folder;

  private Lab lab;

  @BeforeEach
  void load() {
    lab = new Lab(folder);
    lab.run(CalcHepToy.MODEL.replace("y == {", "M2 == {Value -> 1}, y == {") + "LoadModel[];");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ModelNumber -> 3", "CompHEP -> True", "LHASupport -> True"})
  void inputsComeBackExactly(String option) {
    lab.run("UpdateParameters[M2 -> 0.1234567890123456, Msix -> 1.5*^-9];");
    lab.run("WriteCHExtVars[" + option + "]; UpdateParameters[M2 -> 5, Msix -> 6];");
    lab.run("ReadCHExtVars[" + option + "]");
    assertEquals(0.1234567890123456, lab.number("M2"));
    assertEquals(1.5e-9, lab.number("Msix"));
  }

  @Test
  void theFileIsThatOfAWholeExport() throws IOException {
    lab.run("WriteCHOutput[g h^3, Output -> \"all\"]; WriteCHExtVars[Output -> \"only.mdl\"]");
    assertEquals(
        Files.readString(folder.resolve("all/vars1.mdl")),
        Files.readString(folder.resolve("only.mdl")));
  }

  @Test
  void filesOfOtherProgramsAreRead() throws IOException {
    Files.writeString(
        folder.resolve("other.mdl"),
        HEADER
            + "M2\u00a0|25. |\r\n"
            + "%g |9 |\r\n\r\n"
            + "GG |1.1 |\r\n"
            + "Pi |3.14 |\r\n"
            + "yDef|-2e-1\r\n"
            + "=====\r\n");
    lab.run("ReadCHExtVars[Input -> \"other.mdl\"]");
    assertEquals(
        List.of(25.0, 0.7, 1.1, -0.2), Stream.of("M2", "g", "gs", "y").map(lab::number).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Msixx |1 |; the model has no input Msixx",
        "z |1 |; z is an internal parameter",
        "y |0,5 |; the value of y must be a number",
        "y |1e999 |; the value of y must be a number",
        "g |2 |; g is given twice",
        "y 1; expected name | value"
      })
  void aFaultyRowChangesNothing(String row, String message) throws IOException {
    Files.writeString(folder.resolve("vars1.mdl"), HEADER + "g |1 |\n" + row + "\n");
    FeynixException fault = assertThrows(FeynixException.class, () -> lab.run("ReadCHExtVars[]"));
    assertTrue(fault.getMessage().contains(message), fault.getMessage());
    assertEquals(5, fault.location().orElseThrow().line());
    assertEquals(0.7, lab.number("g"));
  }
}
