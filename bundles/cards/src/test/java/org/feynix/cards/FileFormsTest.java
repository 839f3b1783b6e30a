package org.feynix.cards;

import static org.feynix.api.expr.Exprs.integer;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.expr.Complex;
import org.feynix.api.model.CardService;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Models, restrictions, scripts, cards and notebooks as people save them. */
class FileFormsTest {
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
  private static final Map<String, String> FILES =
      Map.of(
          "m.fr", MODEL,
          "m.rst", "(* réduit *)\nM$Restrictions = {\n k -> 0};\n",
          "m.dat", "# modèle\nBLOCK POT\n 1 0.25 # lambda\nBLOCK MASS\n 25 125\nDECAY 25 2\n",
          "m.wl",
              "LoadModel[\"m.fr\"]\nLoadRestriction[\"m.rst\"]\nReadLHAFile[Input -> \"m.dat\"]\n");

  @TempDir Path directory;

  private static Named<Function<String, byte[]>> form(
      String name, String charset, UnaryOperator<String> change) {
    return Named.of(name, text -> change.apply(text).getBytes(Charset.forName(charset)));
  }

  static Stream<Named<Function<String, byte[]>>> forms() {
    return Stream.of(
        form("plain", "UTF-8", text -> text),
        form("CRLF", "UTF-8", text -> text.replace("\n", "\r\n")),
        form("CR", "UTF-8", text -> text.replace("\n", "\r")),
        form("byte-order mark", "UTF-8", text -> "\uFEFF" + text),
        form("UTF-16 LE", "UTF-16LE", text -> "\uFEFF" + text.replace("\n", "\r\n")),
        form("UTF-16 BE without a mark", "UTF-16BE", text -> text),
        form("Latin-1", "ISO-8859-1", text -> text),
        form("Mac Roman", "x-MacRoman", text -> text.replace("\n", "\r")),
        form("Greek typed directly", "UTF-8", text -> text.replaceFirst("\\\\\\[Lambda]", "λ")),
        form(
            "Greek by its code", "UTF-8", text -> text.replaceFirst("\\\\\\[Lambda]", "\\\\:03bb")),
        form("typed operators", "UTF-8", text -> text.replace("->", "→").replace("- k", "− k")),
        form("non-breaking spaces", "UTF-8", text -> text.replaceAll(" (?!M[ü])", "\u00A0")),
        form("the same in Latin-1", "ISO-8859-1", text -> text.replaceAll(" (?!M[ü])", "\u00A0")),
        form("the same in Mac Roman", "x-MacRoman", text -> text.replaceAll(" (?!M[ü])", "\u00A0")),
        form("tabs", "UTF-8", text -> text.replaceAll(" (?!M[ü])", "\t")));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheSameModel(Function<String, byte[]> form) throws IOException {
    for (Map.Entry<String, String> file : FILES.entrySet()) {
      Files.write(directory.resolve(file.getKey()), form.apply(file.getValue()));
    }
    Lab lab = new Lab(directory);
    lab.session.load(Path.of("m.wl"));
    assertEquals(Map.of("h h h h", new Complex(0, -0.25)), lab.rules("L").amplitudes());
    assertEquals(125, lab.number("Mh"));
    assertEquals(List.of("André Müller"), lab.model().information().get("Authors"));
    assertEquals(List.of(), lab.warnings);
  }

  @Test
  void aLatinCommentDoesNotSpoilGreekInTheSameFile() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write("(* André *)\n".getBytes(StandardCharsets.ISO_8859_1));
    bytes.write("μ = 3; \\[Mu]".getBytes(StandardCharsets.UTF_8));
    assertEquals(
        integer(3),
        new Lab(directory)
            .session.load(Files.write(directory.resolve("a.wl"), bytes.toByteArray())));
  }

  @Test
  void aNameOfUnknownEncodingIsPointedOut() throws IOException {
    Lab lab = new Lab(directory);
    lab.session.load(
        Files.write(
            directory.resolve("a.wl"), "\ncafé = 1;".getBytes(StandardCharsets.ISO_8859_1)));
    assertEquals(
        List.of("a.wl:2:4: the file is not in UTF-8, so 'é' is a guess; save it as UTF-8"),
        lab.warnings);
  }

  @Test
  void severalSyntaxErrorsAreReportedAtOnce() {
    assertEquals(
        List.of("a.fr:1:9", "a.fr:3:12"), places("La := (x];\nLb := y;\nLc := f[x, *];\n"));
    assertEquals(List.of("a.fr:2:1"), places("x = 1;\n;;[y] = 2;"));
    assertEquals(List.of("a.fr:1:5", "a.fr:2:7"), places("x = “a;\ny = 1 – 2;"));
  }

  @Test
  void aSummandOnALineOfItsOwnIsNoticed() {
    Lab lab = Lab.of(MODEL + "La := h^3\n  + L;\n");
    assertEquals(List.of(new Location("model.fr", 10, 3)), lab.session.discarded());
  }

  private static List<String> places(String code) {
    return assertThrows(FeynixException.class, () -> new Lab().session.evaluate(code, "a.fr"))
        .faults()
        .stream()
        .map(fault -> fault.location().orElseThrow().toString())
        .toList();
  }

  private Lab withCard(String card) throws IOException {
    Lab lab = Lab.of(MODEL);
    Product.service(CardService.class)
        .read(lab.session, Files.writeString(directory.resolve("c.dat"), card));
    return lab;
  }

  @Test
  void aCardMayHaveAllThatGeneratorsWrite() throws IOException {
    Lab lab =
        withCard(
            """
            Block SPINFO
              1 SOFTSUSY # a name
              2 4.1.7
            block pot q= 1.0D+03#a scale
              1 2.5d-1
              2 1.0-100
            bLoCk Mass
              25 +.125E3
            decay 25 Auto@NLO
              0.6 2 5 -5
            Block QNUMBERS 25
              1 0
            """);
    assertEquals(
        List.of(0.25, 1e-100, 125.0, 2.0),
        Stream.of("λ", "k", "Mh", "Wh").map(lab::number).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "BLOCK POT Q= 91;1 2;BLOCK POT Q=1000;1 3|3|is given at two scales",
        "BLOCK POT;1 2;1 3|3|is given twice",
        "BLOCK POT;1 0,25|2|expected a number, but found '0,25'",
        "BLOCK POT;1 NaN|2|expected a number",
        "BLOCK;1 2|1|has no name"
      })
  void anAmbiguousCardIsRefused(String card, int line, String message) {
    FeynixException fault =
        assertThrows(FeynixException.class, () -> withCard(card.replace(';', '\n')));
    assertEquals(line, fault.location().orElseThrow().line());
    assertTrue(fault.getMessage().contains(message), fault.getMessage());
  }

  @Test
  void aFaultInANotebookNamesItsCell() throws IOException {
    String cells = "Notebook[{\nCell[\"x = 1\", \"Input\"],\nCell[BoxData[%s], \"Input\"]}]";
    Function<String, String> fault =
        text -> {
          try {
            Path file = Files.writeString(directory.resolve("n.nb"), text);
            FeynixException e =
                assertThrows(FeynixException.class, () -> new Lab(directory).session.load(file));
            return e.location().orElseThrow() + ": " + e.getMessage();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    assertEquals(
        "n.nb (input 2):1:1: unknown function Nope",
        fault.apply(cells.formatted("RowBox[{\"Nope\", \"[\", \"]\"}]")));
    assertEquals(
        "n.nb:3:6: cannot read input 2: it is typeset with DynamicBox; convert the cell to"
            + " InputForm",
        fault.apply(cells.formatted("RowBox[{\"y\", \"=\", DynamicBox[{}]}]")));
    assertEquals(
        "n.nb:1:9: the notebook is cut off: this bracket is never closed",
        fault.apply(cells.substring(0, 30)));
  }
}
