package org.feynix.conformance.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.feynix.api.model.CardService;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command {@code widths}, with cards and scans. */
class WidthsCommandTest {

  /** By mass: the light stop, c right, the heavy stop, u right, c left and u left. */
  private static final String BY_MASS =
      "BLOCK MASS;1000002 700;1000004 900;1000006 910;2000002 920;2000004 950;2000006 960;"
          + "BLOCK USQMIX;1 3 0.28;1 6 0.96;2 5 1;3 3 0.96;3 6 -0.28;4 4 1;5 2 1;6 1 1;";

  @TempDir Path directory;

  /** Reads a card whose lines are divided by semicolons. */
  private Lab read(Lab lab, String card) throws IOException {
    Product.service(CardService.class)
        .read(lab.session, Files.writeString(directory.resolve("c.dat"), card.replace(';', '\n')));
    return lab;
  }

  private static void assertValues(Lab lab, String names, double... values) {
    List<String> list = List.of(names.split(" ", -1));
    assertEquals(values.length, list.size());
    for (int i = 0; i < values.length; i++) {
      assertEquals(values[i], lab.number(list.get(i)), 1e-9 * Math.abs(values[i]), list.get(i));
    }
  }

  @Test
  void widthsAreMergedWithTheCodesOfTheCard() throws Exception {
    Files.writeString(
        directory.resolve("m.fr"),
        """
        M$Parameters = {r == {ParameterType -> External, BlockName -> STOPMIX, OrderBlock -> {1, 1}, Value -> 1}};
        M$ClassesDescription = {
          S[1] == {ClassName -> t1, SelfConjugate -> False, PDG -> 1000006, Mass -> {M1, 1}, Width -> {W1, 1}},
          S[2] == {ClassName -> t2, SelfConjugate -> False, PDG -> 2000006, Mass -> {M2, 2}, Width -> {W2, 1}},
          S[3] == {ClassName -> h, SelfConjugate -> True, PDG -> 25, Mass -> 0}};
        L := 100 h (t1bar t2 + t2bar t1);
        """);
    Path card = directory.resolve("c.dat");
    Files.writeString(card, (BY_MASS + "DECAY 2000006 5").replace(';', '\n'));
    CommandLineTest.launch(directory, "widths", "m.fr", "--card", "c.dat", "-o", "c.dat");
    String merged = Files.readString(card).replaceAll(" +", " ");
    assertTrue(merged.contains("DECAY 2000006 5\n"), merged);
    assertTrue(merged.matches("(?s).*DECAY 1000006 [^\n]*\n[^\n]* 1000002 .*"), merged);
    Lab lab = read(Lab.with("mssm"), merged);
    assertValues(lab, "Wt2 Wul", 1e4 * (1 - 700.0 * 700 / (910 * 910)) / (16 * Math.PI * 910), 5);
  }

  private static final String SCALARS =
      """
      M$Parameters = {c == {Value -> 0.001}};
      M$ClassesDescription = {
        S[1] == {ClassName -> s, SelfConjugate -> True, PDG -> 35, Mass -> {Ms, 100}, Width -> {Ws, 1}},
        S[2] == {ClassName -> r, SelfConjugate -> True, PDG -> 36, Mass -> {Mr, Internal}, Width -> 0},
        S[3] == {ClassName -> b, SelfConjugate -> False, PDG -> 37, Mass -> 0}};
      AppendTo[M$Parameters, Mr == {ParameterType -> Internal, Value -> Sqrt[Ms - 100]}];
      L := c s r b bbar + s b bbar/10;
      """;

  /** Of s into b b~, and into r b b~ with a massless r. */
  private static final double TWO = 0.01 / (16 * Math.PI * 100);

  private static final double THREE = 1e-6 * 100 / (512 * Math.pow(Math.PI, 3));

  private CommandLineTest.Result widths(String arguments) throws Exception {
    Files.writeString(directory.resolve("m.fr"), SCALARS);
    return CommandLineTest.launch(directory, ("widths m.fr " + arguments).split(" ", -1));
  }

  @Test
  void threeProductsAreInJsonAndCards() throws Exception {
    String json = widths("--three-body --json -o c.dat").out().replaceAll("\\s", "");
    assertTrue(json.contains("\"products\":[\"r\",\"b\",\"b~\"]"), json);
    double lifetime = Double.parseDouble(json.replaceFirst(".*?\"lifetime\":([^,]*).*", "$1"));
    assertEquals(6.582e-25 / (TWO + THREE), lifetime, 1e-4 * lifetime);
    String card = Files.readString(directory.resolve("c.dat")).replaceAll(" +", " ");
    assertTrue(card.contains(" 3 36 37 -37 # r b b~"), card);
  }

  @Test
  void aScanGoesOnAfterAFaultyPointAndIsPlotted() throws Exception {
    String csv = widths("--three-body --scan Ms=10:1000:3:log --plot br.svg").out();
    List<String> lines = csv.lines().toList();
    assertEquals(
        "Ms,status,width_s,lifetime_s,ctau_s,BR(s -> b~ b),BR(s -> r b b~),message",
        lines.get(0).replaceAll(",[a-z]+_r|,BR.r -> [^,]*", ""));
    assertTrue(lines.get(1).startsWith("10.0,fault,,"), csv);
    assertEquals(TWO + THREE, Double.parseDouble(lines.get(2).split(",", -1)[2]), 1e-6 * TWO);
    assertTrue(Files.readString(directory.resolve("br.svg")).contains(">b b~ r</text>"));
    assertEquals(2, widths("--plot br.svg").status());
  }
}
