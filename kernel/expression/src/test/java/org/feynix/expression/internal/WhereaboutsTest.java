package org.feynix.expression.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that a script names as they lay on its author's machine. */
class WhereaboutsTest {
  @TempDir Path directory;

  private Desk run(String script) throws IOException {
    Desk desk = new Desk(directory);
    for (String name : List.of("a.wl", "one/a.wl", "one/b.wl", "two/b.wl", "two/c.wl")) {
      desk.write(name, "Print[\"" + name + "\"]");
    }
    desk.run(desk.write("run.wl", script));
    return desk;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Get["/Users/nobody/work/a.wl"]                      | a.wl
          Get["/Users/nobody/work/one/a.wl"]                  | one/a.wl
          Get["C:\\\\Users\\\\nobody\\\\two\\\\b.wl"]         | two/b.wl
          ReadList["/Users/nobody/two/c.wl"]                  | two/c.wl
          Import["/Users/nobody/one/b.wl"]                    | one/b.wl
          Get["~/no such folder/c.wl"]                        | two/c.wl
          SetDirectory["/Users/nobody/one"]; Get["a.wl"]      | one/a.wl
          """)
  void aPathIsFoundByItsLastParts(String script, String file) throws IOException {
    Desk desk = run(script);
    assertEquals(List.of(file), desk.printed);
    assertTrue(desk.notes.get(0).startsWith("reading " + file + " for "), desk.notes.toString());
  }

  @Test
  void aFileIsFoundFurtherBelow() throws IOException {
    new Desk(directory).write("tests/data/d.wl", "Print[4]");
    assertEquals(List.of("4"), run("Get[\"/Users/nobody/d.wl\"]").printed);
  }

  @Test
  void theFolderThatTheScriptNamesComesBeforeANearerOne() throws IOException {
    Desk desk = new Desk(directory);
    desk.write("results/new/c.wl", "Print[5]");
    desk.write("results/old/c.wl", "Print[6]");
    assertEquals(List.of("5"), run("SetDirectory[\"/Users/nobody/new\"]; Get[\"c.wl\"]").printed);
    assertEquals(List.of("6"), run("Get[\"/Users/nobody/old/c.wl\"]").printed);
    assertEquals(List.of("two/c.wl"), run("Get[\"/Users/nobody/other/c.wl\"]").printed);
  }

  @Test
  void aRelativePathMayStartInAFolderAbove() throws IOException {
    Desk desk = new Desk(directory);
    desk.write("one/b.wl", "Print[1]");
    desk.run(desk.write("one/run.wl", "SetDirectory[\"one\"]; Get[\"one/b.wl\"]"));
    assertEquals(List.of("1"), desk.printed);
  }

  @Test
  void onlyAScriptOfAnotherMachineFindsAModelInAnotherFolder() throws IOException {
    Desk desk = new Desk(directory);
    desk.write("models/m.fr", "Print[1]");
    desk.write("models/base.fr", "Print[2]");
    desk.write("old/base.fr", "Print[3]");
    assertEquals(List.of(), run("Get[\"m.fr\"]").printed);
    String opening = "SetDirectory[\"/Users/nobody\"]; SetDirectory[NotebookDirectory[]];";
    assertEquals(List.of("1", "2"), run(opening + "Get[\"m.fr\"]; Get[\"base.fr\"]").printed);
  }

  @Test
  void nothingIsChosenAmongNamesakes() throws IOException {
    Desk desk = run("Get[\"/Users/nobody/b.wl\"]");
    assertEquals(List.of(), desk.printed);
    assertTrue(desk.errors.get(0).endsWith("one/b.wl, two/b.wl"), desk.errors.toString());
  }

  @Test
  void aRelativePathIsTakenAsItIs() throws IOException {
    Desk desk = run("Get[\"three/a.wl\"]");
    assertEquals(List.of(), desk.printed);
    assertTrue(desk.errors.get(0).contains("three/a.wl"), desk.errors.toString());
  }

  @Test
  void theCurrentDirectoryStandsForOneOfAnotherMachine() throws IOException {
    Desk desk =
        run(
            """
            SetDirectory["/Users/nobody/models"]; Export["x.txt", "old"];
            Export["/Users/nobody/models/x.txt", Import["/Users/nobody/models/x.txt"] <> "er"];
            Print[Import["x.txt"]];
            """);
    assertEquals(List.of("older"), desk.printed);
    assertEquals("taking x.txt for /Users/nobody/models/x.txt", desk.notes.get(0));
  }

  @Test
  void findFileKnowsFeynRulesAndNoOtherPackage() throws IOException {
    Desk desk = run("Print[StringQ[FindFile[#]] & /@ {\"FeynRules`\", \"FeynArts`\", \"a.wl\"}]");
    assertEquals(List.of("{True, False, True}"), desk.printed);
  }

  @Test
  void outputForADirectoryOutOfBoundsStaysInTheFirstOne() throws IOException {
    Path other = Files.createDirectory(directory.resolve("other"));
    Path old = Files.writeString(other.resolve("x.txt"), "old");
    Desk desk = new Desk(Files.createDirectory(directory.resolve("work")));
    desk.session.evaluate(
        "SetDirectory[\"../other\"]; Export[\"x.txt\", \"new\"]; Print[Import[\"x.txt\"]]", "s.wl");
    assertEquals(List.of("new"), desk.printed);
    assertEquals("old", Files.readString(old));
    assertEquals("new", Files.readString(directory.resolve("work/x.txt")).strip());
    assertTrue(desk.warnings.get(0).endsWith("x.txt goes to the working directory"));
  }
}
