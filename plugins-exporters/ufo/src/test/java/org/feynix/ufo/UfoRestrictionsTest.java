package org.feynix.ufo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.lab.Lab;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cards with which MadGraph restricts a UFO: it fixes 0 and 1, and merges what is equal. */
class UfoRestrictionsTest {
  @TempDir Path directory;
  private Lab lab;

  @BeforeEach
  void load() {
    lab = new Lab(directory);
    lab.session.evaluate(
        """
        input[x_, n_, value_] := x == {ParameterType -> External, BlockName -> IN, OrderBlock -> n,
          Value -> value, InteractionOrder -> {NP, 1}};
        M$Parameters = {input[a, 1, 0.5], input[b, 2, 0.5], input[c, 3, 0], input[d, 4, 1],
          input[k, 5, 0.3], twice == {ParameterType -> Internal, Value -> 2 k, InteractionOrder -> {NP, 1}}};
        M$ClassesDescription = {
          S[1] == {ClassName -> h, SelfConjugate -> True, PDG -> 25, Mass -> {Mh, 125}, Width -> {Wh, 2}},
          S[2] == {ClassName -> x, SelfConjugate -> True, PDG -> 35, Mass -> {Mx, 125}, Width -> 0}};
        L = a h^4 + b x^4 + c h^3 + d x^3 + twice h x^2;
        """,
        "model.fr");
    lab.run("LoadModel[]");
  }

  private UfoFolder export(String rules) throws IOException {
    Files.writeString(directory.resolve("no-k.rst"), "M$Restrictions = {" + rules + "};");
    return UfoFolder.of(lab, "L, Restrictions -> {\"no-k.rst\"}", "u");
  }

  private static Map<String, Double> values(String card) {
    return Pattern.compile("(\\S+) # (\\w+)\n")
        .matcher(card)
        .results()
        .collect(Collectors.toMap(line -> line.group(2), line -> Double.valueOf(line.group(1))));
  }

  @Test
  void onlyWhatIsRestrictedIsZeroOrOneOrEqual() throws IOException {
    UfoFolder ufo = export("k -> 0");
    Map<String, Double> card = values(ufo.text("restrict_no_k.dat"));
    assertEquals(0, card.remove("k"));
    assertEquals(7, new HashSet<>(card.values()).size());
    assertFalse(card.containsValue(0.0) || card.containsValue(1.0));
    assertEquals(0.5, card.get("a"), 1e-5);
    assertEquals(
        Map.of(
            "a", 0.5, "b", 0.5, "c", 0.0, "d", 1.0, "k", 0.0, "Mh", 125.0, "Mx", 125.0, "Wh", 2.0),
        values(ufo.text("param_no_k.dat")));
    assertEquals(List.of(), lab.warnings);
  }

  @Test
  void theModelAndTheSessionStayUnrestricted() throws IOException {
    assertEquals(1, export("k -> 0").couplings("P.h, P.x, P.x").size());
    assertEquals(0.6, lab.number("twice"), 1e-15);
    assertEquals("M$Restrictions", lab.run("M$Restrictions").toString());
  }

  @ParameterizedTest
  @CsvSource({"twice -> 0, restrict the inputs that it comes from", "x -> 0, the field x"})
  void whatACardCannotSayIsReportedAndNotWritten(String rule, String cause) throws IOException {
    assertFalse(Files.exists(export(rule).path().resolve("restrict_no_k.dat")));
    assertTrue(lab.warnings.toString().contains(cause), lab.warnings.toString());
  }

  @Test
  void aValueThatMadGraphDoesNotFixIsReported() throws IOException {
    assertEquals(2, values(export("k -> 2").text("restrict_no_k.dat")).get("k"));
    assertTrue(lab.warnings.toString().contains("merely sets k"), lab.warnings.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "UnitStep[d - 1] | k -> 0 | true",
        "cond[c, 1, 0] | k -> 0 | true",
        "UnitStep[d - 1] | d -> 1 | false",
        "UnitStep[d - 1/2] | k -> 0 | false"
      })
  void aCouplingThatTheShiftSwitchesOffIsReported(String step, String rule, boolean lost)
      throws IOException {
    lab.run("L = L + a " + step + " h^2 x");
    export(rule);
    assertEquals(
        lost, lab.warnings.toString().contains("drops the coupling"), lab.warnings.toString());
  }

  @Test
  void severalFilesMakeOneCardOfAnyNameButFull() throws IOException {
    Files.writeString(directory.resolve("a.rst"), "M$Restrictions = {a -> 0};");
    Files.writeString(directory.resolve("b.rst"), "M$Restrictions = {b -> 0};");
    String option = "L, Restrictions -> {\"%s\" -> {\"a.rst\", \"b.rst\"}}";
    Map<String, Double> card =
        values(UfoFolder.of(lab, option.formatted("default"), "u").text("restrict_default.dat"));
    assertEquals(List.of(0.0, 0.0), List.of(card.get("a"), card.get("b")));
    assertThrows(FeynixException.class, () -> UfoFolder.of(lab, option.formatted("full"), "u"));
  }
}
