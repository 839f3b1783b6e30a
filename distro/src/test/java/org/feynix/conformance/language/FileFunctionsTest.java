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
import org.feynix.api.Limit;
import org.feynix.conformance.commands.CommandLineTest;
import org.feynix.lab.Lab;
import org.feynix.lab.Toy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Streams, tables and folders in scripts, and how far around itself a script reaches. */
class FileFunctionsTest {
  @TempDir Path root;
  private Path work;
  private Lab lab;

  @BeforeEach
  void open() throws IOException {
    work = Files.createDirectories(root.resolve("project/work"));
    lab = new Lab(work);
  }

  private Path put(String name, String text) throws IOException {
    Path file = work.resolve(name).normalize();
    Files.createDirectories(file.resolveSibling(""));
    return Files.writeString(file, text);
  }

  private String text(String name) throws IOException {
    return Files.readString(work.resolve(name));
  }

  private void assertValue(String expected, String code) {
    assertEquals(lab.run(expected), lab.run(code));
  }

  private void assertFault(String code, String part) {
    String message = assertThrows(FeynixException.class, () -> lab.run(code)).getMessage();
    assertTrue(message.contains(part), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 2.5\\n-3D+2 | ReadList[s, Number] | {1, 2.5, -300.}
          1 2\\n\\n3 | ReadList[s, Number, RecordLists -> True] | {{1, 2}, {3}}
          a 1 b 2 c | ReadList[s, {Word, Real}] | {{"a", 1.}, {"b", 2.}, {"c", EndOfFile}}
          a b\\n\\nλ | ReadList[s, String] | {"a b", "λ"}
          a\\n\\nb | Table[ReadLine[s], 4] | {"a", "", "b", EndOfFile}
          a;b;c | {ReadString[s, ";"], ReadString[s], ReadString[s]} | {"a", "b;c", EndOfFile}
          1 +\\n2\\n(* c *)\\nf[\\nx]\\nz = 1;\\n | ReadList[s] | {3, f[x], Null}
          1 + 1 | Read[s, Hold[Expression]] | Hold[1 + 1]
          a,b=c | ReadList[s, Word, WordSeparators -> {","}, TokenWords -> {"="}] | {"a", "b", "=", "c"}
          1 2 3 | Skip[s, Number, 2]; {Read[s, Number], SetStreamPosition[s, 0], Read[s, Character], StreamPosition[s]} | {3, 0, "1", 1}
          x\\nBlock MASS\\n6 173 | {Find[s, "mass", IgnoreCase -> True], Read[s, {Number, Number}]} | {"Block MASS", {6, 173}}
          x | {Close[s], Length[Streams[]]} | {"String", 2}
          """)
  void streamsAreReadAsTheLanguageDocuments(String content, String code, String expected) {
    assertValue(expected, "s = StringToStream[\"" + content + "\"]; " + code);
    assertEquals(List.of(), lab.warnings);
  }

  @Test
  void dataThatCannotBeReadIsNotCutShort() {
    assertFault("ReadList[StringToStream[\"1 x 2\"], Number]", "cannot read on");
    assertFault("Read[StringToStream[\"f[1,\"]]", "no complete expression");
    assertFault("s = StringToStream[\"1\"]; Close[s]; Read[s]", "is not open");
    assertFault("ImportString[\"{\\\"a\\\": }\", \"JSON\"]", "is not JSON");
  }

  @Test
  void streamsWriteTextAndExpressions() throws IOException {
    lab.run(
        """
        s = OpenWrite["a.tex", PageWidth -> Infinity];
        WriteString[s, "x = ", 1]; Write[s, {"q", 1/2}]; WriteLine[s, "end"];
        SetOptions[s, FormatType -> OutputForm]; Write[s, "plain ", CForm[x y]];
        Close["a.tex"];
        s = OpenAppend["a.tex"]; Put[y, s];
        WriteString["stdout", "one "]; WriteString[$Output, "two\\nthree "]; Print[4];
        WriteString["stdout", "five"];
        """);
    assertEquals("x = 1{\"q\", 1/2}\nend\nplain x*y\ny\n", text("a.tex"));
    assertEquals(List.of("one two", "three 4", "five"), lab.printed);
    new Lab(work).run("Write[\"a.tex\", 1]");
    assertEquals("1\n", text("a.tex"));
    assertFalse(Files.exists(work.resolve("a.tex.~1~")));
  }

  @Test
  void anEndlessStreamMeetsTheLimit() {
    lab.session.setLimit(Limit.FILE_SIZE, 1000);
    assertFault("s = OpenWrite[\"a\"]; While[True, Write[s, 1]]", "--limit file-size");
  }

  @Test
  void tablesAndJsonComeBack() throws IOException {
    put("c.json", "{\"scale\": 1e3, \"values\": {\"phi\": [1, true, null]}}");
    assertValue(
        "{\"scale\" -> 1000., \"values\" -> {\"phi\" -> {1, True, Null}}}", "Import[\"c.json\"]");
    assertValue(
        "<|\"a\" -> {0.5, \"b\"}|>",
        "Import[Export[\"d.json\", {\"a\" -> {1/2, \"b\"}}, \"json\"], \"RawJSON\"]");
    assertValue(
        "{{1, 2.5}}",
        "ImportString[\"m;x\\n"
            + "1;2.5\", \"Table\", \"FieldSeparators\" -> \";\", \"HeaderLines\" -> 1]");
    assertValue("\"1,2\\n\"", "ExportString[{{1, 2}}, \"CSV\"]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          t.csv | a, "b, c"/1, "x/y" | {{"a", "b, c"}, {1, "x\\ny"}} |
          t.csv | 5" disk,−2.5,１２ | {{"5\\" disk", -2.5, 12}} |
          t.csv | m;x/top, heavy;172.5 | {{"m", "x"}, {"top, heavy", 172.5}} |
          t.csv | 1,2//3,4 | {{1, 2}, {""}, {3, 4}} | this row is empty
          t.csv | m,x/a,#REF!/b,2 | {{"m", "x"}, {"a", "#REF!"}, {"b", 2}} | '#REF!' is read
          t.csv | m,x/a,1/b, | {{"m", "x"}, {"a", 1}, {"b", ""}} | an empty cell
          t.csv | Masses,/m,x/-,GeV/a,1 | {{"Masses", ""}, {"m", "x"}, {"-", "GeV"}, {"a", 1}} |
          t.dat | a\u00a01 2 | {{"a", 1, 2}} |
          t.csv | sep=;/1;2 | {{1, 2}} |
          t.tsv | m,x/1,2.5 | {{"m", "x"}, {1, 2.5}} |
          t.tsv | 1\\t2\\t/3\\t4\\t | {{1, 2, ""}, {3, 4, ""}} |
          t.dat | # at 1,5 TeV/1 "2//3 v2.3.49 | {{"#", "at", "1,5", "TeV"}, {1, "\\"2"}, {}, {3, "v2.3.49"}} |
          t.tsv | 1,5/2,5 | {{"1,5"}, {"2,5"}} | NumberPoint
          t.dat | 1 2/3 0.5- | {{1, 2}, {3, "0.5-"}} | '0.5-' is read as a string
          t.csv | 1,2/3,4/5,#REF! | {{1, 2}, {3, 4}, {5, "#REF!"}} | '#REF!' is read as a string
          t.csv | m,x/1,2,5 | {{"m", "x"}, {1, 2, 5}} | more cells than the header
          """)
  void tablesAreReadAsPeopleSaveThem(String name, String lines, String expected, String warning)
      throws IOException {
    put(name, lines.replace("/", "\r\n").replace("\\t", "\t"));
    assertValue(expected, "Import[\"" + name + "\"]");
    assertEquals(warning == null ? 0 : 1, lab.warnings.size(), "" + lab.warnings);
    assertTrue(warning == null || lab.warnings.get(0).contains(warning), "" + lab.warnings);
  }

  @Test
  void anAmbiguousTableNeedsItsOptions() throws IOException {
    put("t.csv", "top;172,5;1.000\n");
    assertFault("Import[\"t.csv\"]", "NumberPoint");
    assertValue(
        "{{\"top\", 172.5, \"1.000\"}}",
        "Import[\"t.csv\", \"FieldSeparators\" -> \";\", \"NumberPoint\" -> \",\"]");
    assertFault("ImportString[\"1,\\\"a\\n2,b\", \"CSV\"]", "does not end");
    assertFault("ImportString[\"1e999\", \"Table\"]", "too large");
  }

  @Test
  void aScriptKeepsItsResultsAndEditsItsExport() throws IOException {
    lab.run(
        """
        LoadModel["two-scalars"];
        cached = ExpandIndices[L];
        Definition[cached] >> "cached.dat";
        Put[FeynmanRules[cached], "vertices.m"];
        WriteUFO[cached, Output -> "out"];
        Export["notes.txt", Import["out/particles.py", "Text"], "Text"];
        name = "out/couplings.py"; s = OpenWrite["out/new.tmp"]; WriteLine[s, "# mine"];
        While[(b = BinaryRead[name]) =!= EndOfFile, WriteString[s, FromCharacterCode[b]]];
        Close[name]; Close[s];
        DeleteFile[name]; CopyFile["out/new.tmp", name]; DeleteFile["out/new.tmp"];
        """);
    assertValue("True", "before = cached; Clear[cached]; << cached.dat; cached === before");
    assertEquals(text("out/particles.py").strip(), text("notes.txt").strip());
    assertTrue(text("out/couplings.py").startsWith("# mine\n"));
    assertTrue(text("out/couplings.py").contains("Coupling("));
    assertValue("{}", "FileNames[{\"*.tmp\", \"*~\"}, \"out\"]");
    assertEquals(List.of(), lab.warnings);
  }

  @Test
  void fileNamesSearchesWhatIsNotHidden() throws IOException {
    for (String name : List.of("a.fr", "b.m", ".c.fr", "sub/d.fr", "sub/deep/e.fr", ".git/f.fr")) {
      put(name, "");
    }
    assertValue("{\"a.fr\", \"b.m\", \"sub\"}", "FileNames[]");
    assertValue("{\"sub/d.fr\"}", "FileNames[\"*/*.fr\"]");
    assertValue(
        "{\"sub/d.fr\", \"sub/deep/e.fr\"}", "FileNames[__ ~~ \".fr\", {\"sub\"}, Infinity]");
    assertValue("{\"sub/d.fr\"}", "FileNames[\"*.FR\", \"\", {2}, IgnoreCase -> True]");
    assertValue("{File, Directory, None}", "FileType /@ {\"a.fr\", \"sub\", \".c.fr\"}");
  }

  @Test
  void copyingAndRenamingLoseNothing() throws IOException {
    put("a/x.txt", "x");
    put("a/.private", "p");
    put("y.txt", "y");
    lab.run("CopyDirectory[\"a\", \"b\"]; RenameDirectory[\"b\", \"c\"]");
    assertEquals("x", text("c/x.txt"));
    assertFalse(Files.exists(work.resolve("c/.private")));
    assertValue("$Failed", "CopyFile[\"c/x.txt\", \"y.txt\"]");
    lab.run("RenameFile[\"c/x.txt\", \"y.txt\", OverwriteTarget -> True]");
    assertEquals("x y", text("y.txt") + " " + text("y.txt.~1~"));

    lab.run("RenameFile[\"a/x.txt\", \"z.txt\"]; DeleteFile[\"z.txt\"]");
    assertEquals("x", text("z.txt"));
    assertValue("False", "FileExistsQ[\"z.txt\"]");
    lab.run("1 >>> z.txt");
    assertEquals("1\n x", text("z.txt") + " " + text("z.txt.~1~"));

    lab.run(
        "CreateDirectory[\"t\"]; Put[1, \"t/u\"]; DeleteDirectory[\"t\", DeleteContents -> True]");
    assertFalse(Files.exists(work.resolve("t")));
    lab.run("DeleteDirectory[\"a\", DeleteContents -> True]");
    assertEquals("p", text("a/.private"));
  }

  @Test
  void writingAFilesOwnTextDoesNotMakeItFeynixs() throws IOException {
    put("mine.m", "1\n");
    lab.run("Put[Get[\"mine.m\"], \"mine.m\"]; Put[2, \"mine.m\"]");
    assertEquals("1\n", text("mine.m.~1~"));
  }

  @Test
  void codeReadsTheRepositoryButNothingHidden() throws IOException {
    put("../data/x.m", "42");
    put("../.secret/x.m", "42");
    put(".x.m", "42");
    put("../../x.m", "42");
    Files.createSymbolicLink(work.resolve("link.m"), work.resolve(".x.m"));
    assertFault("<< ../data/x.m", "may not read");
    put("../.git/HEAD", "42");
    assertValue("42", "<< ../data/x.m");
    for (String name : List.of(".x.m", "link.m", "../.secret/x.m", "../.git/HEAD")) {
      for (String function : List.of("Get", "Import", "ReadString", "LoadModel")) {
        assertFault(function + "[\"" + name + "\"]", "which is hidden");
      }
    }
    assertFault("<< ../../x.m", "may not read");
    assertFault("1 >> ../data/y.m", "may not write");
    lab.session.files().narrowSandbox();
    assertFault("<< ../data/x.m", "may not read");
  }

  @Test
  void aScriptLoadsModelsFromSiblingFoldersAndWritesBesideItself() throws Exception {
    put("../common/toy.fr", Toy.MODEL);
    put("../common/notes.txt", "mine");
    put(
        "run.wl",
        """
        SetDirectory[NotebookDirectory[]]; LoadModel["../common/toy.fr"];
        WriteUFO[g h^3, Output -> "out"]; Print[FileExistsQ["../common/notes.txt"]];
        WriteLHAFile[Output -> "../common/card.dat"];
        """);
    Path elsewhere = Files.createDirectory(root.resolve("elsewhere"));
    CommandLineTest.Result result =
        CommandLineTest.launch(elsewhere, "run", "../project/work/run.wl");
    assertTrue(Files.exists(work.resolve("out/vertices.py")), result.err());
    assertEquals("False", result.out().strip());
    assertTrue(result.err().contains("may not write"), result.err());

    put("../.git", "gitdir: elsewhere");
    lab.session.files().allowScript(work.resolve("run.wl"));
    assertFault("<< run.wl", "may not write");
    assertEquals(List.of("True"), lab.printed);
    assertFault("1 >> run.wl", "is an input");
    lab.session.allow(work.resolve("../common"));
    assertFault("1 >> ../common/toy.fr", "is an input");
  }
}
