package org.feynix.conformance.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.feynix.api.FeynixException;
import org.feynix.lab.Lab;
import org.feynix.lab.Toy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What published scripts and notebooks do around their models. */
class ScriptTest {
  @TempDir Path directory;
  private Lab lab;

  @BeforeEach
  void open() throws IOException {
    Files.writeString(directory.resolve("Toy.fr"), Toy.MODEL);
    lab = new Lab(directory);
  }

  @Test
  void percentSignsAreTheValuesOfEarlierLines() {
    assertEquals("{7, 3, 2}", lab.run("2\n3;\n5; 7\n11; {%, %%, %%%}").toString());
    assertEquals("7", lab.run("%[[1]]").toString());
  }

  @Test
  void aFileThatIsLoadedIsOneLine() {
    assertEquals("42", lab.run("42\nLoadModel[\"Toy.fr\"]\n%%").toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"%", "1\n%%", "1\n%1"})
  void aResultThatIsNotThereIsAnError(String code) {
    String message = assertThrows(FeynixException.class, () -> lab.run(code)).getMessage();
    assertTrue(message.contains("no such earlier result"), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"L = a + % as in TeX", "?L"})
  void aModelHasNoShorthands(String code) {
    lab.run("1");
    String message =
        assertThrows(FeynixException.class, () -> lab.session.evaluate(code, "m.fr")).getMessage();
    assertTrue(message.startsWith("syntax error"), message);
  }

  @Test
  void aNotebookMayTimeAskAndShow() throws IOException {
    Path notebook =
        Files.writeString(
            directory.resolve("n.nb"),
            """
            Notebook[{Cell["FRPalette[]", "Input"], Cell["?WriteUFO", "Input"],
            Cell["x = 2;//Timing", "Input"], Cell[BoxData[GraphicsBox[{}]], "Input"],
            Cell[BoxData[RowBox[{"y", "=",
              TemplateBox[{RowBox[{"x", ",", "2"}]}, "KroneckerDeltaSeq"]}]], "Input"],
            Cell["TableForm[{x}]", "Input"],
            Cell["Print[Style[x, Bold]]; Print[TableForm[{{x, y}, {3, 4}}]]", "Input"]}]
            """);
    lab.run("NotebookEvaluate[\"" + notebook.getFileName() + "\"]");
    assertEquals(List.of("2", "2\t1\n3\t4"), lab.printed);
    assertEquals(List.of(), lab.warnings);
  }

  @Test
  void namesOfFilesMayDifferInCaseUnlessTwoFit() throws IOException {
    Files.writeString(Files.createDirectory(directory.resolve("Sub")).resolve("One.wl"), "1");
    assertEquals("1", lab.run("Get[\"sub/one.wl\"]").toString());
    assertTrue(lab.warnings.get(0).endsWith("there is no file sub/one.wl; reading Sub/One.wl"));
    Files.writeString(directory.resolve("Sub/ONE.wl"), "2");
    assertThrows(FeynixException.class, () -> lab.run("Get[\"sub/one.wl\"]"));
  }

  @Test
  void directoriesAreMadeAndNamed() {
    assertEquals(
        "{False, True, False, \"a/b/\", \"a/b/c.fr\"}",
        lab.run(
                """
                before = DirectoryQ["a/b"]; CreateDirectory["a/b"]; SetDirectory["a/b"];
                {before, DirectoryQ[ParentDirectory[]], DirectoryQ["../../Toy.fr"],
                  ToFileName[{"a", "b"}], ToFileName["a/b/", "c.fr"]}
                """)
            .toString());
    assertEquals(directory.resolve("a").toString(), lab.run("ParentDirectory[]").text());
  }

  @Test
  void aScriptDeletesOnlyTheFilesThatItMade() throws IOException {
    Files.writeString(directory.resolve("mine.rst"), "");
    lab.run(
        """
        LoadModel["Toy.fr"]; WriteUFO[g h^3, Output -> "out"];
        WriteRestrictionFile[]; WriteRestrictionFile[Output -> "mine.rst"];
        DeleteFile[{"ZeroValues.rst", "mine.rst", "Toy.fr"}];
        DeleteDirectory["out", DeleteContents -> True];
        """);
    assertFalse(Files.exists(directory.resolve("ZeroValues.rst")));
    for (String kept : List.of("mine.rst", "Toy.fr", "out/vertices.py")) {
      assertTrue(Files.exists(directory.resolve(kept)), kept);
    }
    assertEquals(3, lab.warnings.stream().filter(text -> text.contains("not deleted")).count());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          FermionQ       | e, ebar, chi, n1[s] | h, A, g
          BosonQ         | h, G[mu, a]         | e, g
          DiracFieldQ    | e, qbar             | chi, phi
          MajoranaFieldQ | chi, chibar         | e, h
          ScalarFieldQ   | h, phibar           | A, e
          VectorFieldQ   | A, G                | h
          SelfConjugateQ | h, chi              | phi, e
          AntiFieldQ     | ebar, phibar        | e, h
          TensQ          | y, w[1], T, Ga      | g, G
          CompTensQ      | y                   | w, z
          CnumQ          | z, I g, y[1, 2]     | g, Abs[z], w[1], h
          """)
  void namesAreToldApart(String test, String yes, String no) {
    lab.run("LoadModel[\"Toy.fr\"]");
    assertEquals("{True}", lab.run("Union[" + test + " /@ {" + yes + "}]").toString());
    assertEquals("{False}", lab.run("Union[" + test + " /@ {" + no + "}]").toString());
  }

  @Test
  void indicesAreListedInTheOrderOfTheArguments() {
    lab.run("LoadModel[\"Toy.fr\"]");
    assertEquals(
        lab.run("Map[Index, {{Spin, Gen}, {Spin}, {Gen, Gen}, {Gluon, Colour, Colour}}, {2}]"),
        lab.run("$IndList /@ {n, n1, y, T}"));
  }
}
