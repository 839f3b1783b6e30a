package org.feynix.conformance.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.feynix.api.ExpressionService;
import org.feynix.api.Location;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.lab.Product;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the formats drop or override is a departure; advice about a reader is not. */
class ExportDeparturesTest implements Reporter {
  /** Its gaps are for a parameter, and for options of the scalar s and of the Goldstone boson. */
  private static final String MODEL =
      """
      IndexRange[Index[Sextet]] = Range[6];
      M$Parameters = {g == {Value -> 0.5}, %s};
      M$ClassesDescription = {
        V[1] == {ClassName -> X, SelfConjugate -> True, PDG -> 32, Mass -> {MX, 10}, Width -> 0},
        S[1] == {ClassName -> h, SelfConjugate -> True, PDG -> 25, Mass -> {Mh, 30}, Width -> {Wh, 1}},
        S[2] == {ClassName -> s, SelfConjugate -> False, %s},
        S[3] == {ClassName -> a, SelfConjugate -> True, PDG -> 250, Goldstone -> X, Width -> 0,
          Mass -> %s},
        U[1] == {ClassName -> gh, SelfConjugate -> False, PDG -> 82, Ghost -> X, Mass -> {MX, 10},
          Width -> 0, QuantumNumbers -> {GhostNumber -> 1}}};
      L := g X[mu] (h del[a, mu] - a del[h, mu]) + g h ghbar.gh + c h^3;
      LoadModel[];
      """;

  private static final String PARAMETER = "c == {Value -> 2}";
  private static final String SCALAR = "PDG -> 37, Mass -> {Ms, 5}, Width -> 0";
  private static final String GOLDSTONE = "{MX, 10}";

  @TempDir Path directory;

  private final List<String> messages = new ArrayList<>();

  @Override
  public void print(String text) {}

  @Override
  public void warn(Location location, String message) {
    messages.add(message);
  }

  @Override
  public void note(String message) {
    messages.add(message);
  }

  /** Returns the export's own list of departures, which is empty if there are none. */
  private String export(String call, String parameter, String scalar, String goldstone)
      throws IOException {
    Session session = Product.service(ExpressionService.class).open(directory, this, 1);
    session.evaluate(
        MODEL.formatted(
            parameter == null ? PARAMETER : parameter,
            scalar == null ? SCALAR : scalar,
            goldstone == null ? GOLDSTONE : goldstone),
        "model.fr");
    session.evaluate(
        call.replaceFirst("]$", ", DropUndefined -> True, Output -> \"out\"]"), "test");
    Path list = directory.resolve("out/DROPPED.txt");
    return Files.exists(list) ? Files.readString(list) : "";
  }

  @ParameterizedTest
  @ValueSource(strings = {"CH", "SH", "WO", "JSON", "LaTeX"})
  void aModelThatFitsHasNone(String format) throws IOException {
    assertEquals("", export("Write" + format + "Output[L]", null, null, null));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          CHOutput[L] | | PDG -> 25, Mass -> {Ms, 5} | | s gets the PDG code
          SHOutput[L] | | PDG -> 93, Mass -> {Ms, 5} | | the PDG code 93 is taken
          WOOutput[L] | | PDG -> 25, Mass -> {Ms, 5} | | s gets the PDG code
          CHOutput[L] | | PDG -> 37, QuantumNumbers -> {Q -> 1/100} | | s has its charge rounded
          SHOutput[L] | | PDG -> 37, QuantumNumbers -> {Q -> 1/100} | | of s is rounded
          WOOutput[L] | | PDG -> 37, QuantumNumbers -> {Q -> 1/100} | | s is listed as neutral
          CHOutput[L, CompHEP -> True] | | PDG -> 37, Indices -> {Index[Sextet]} | | s is left out
          SHOutput[L] | | PDG -> 37, Indices -> {Index[Sextet]} | | s is left out
          WOOutput[L] | | PDG -> 37, Indices -> {Index[Sextet]} | | s is left out
          CHOutput[L] | | PDG -> 37, ParticleName -> "a b" | | particles have other names
          WOOutput[L] | | PDG -> 37, AntiParticleName -> "a b" | | sbar is called a_b
          CHOutput[L] | | PDG -> 37, Mass -> 0, Width -> {Ws, 1} | | s loses its width Ws
          CHOutput[L] | | | {Ma, 7} | a gets the mass MX of its vector, not Ma
          WOOutput[L, WOGauge -> WOFeynman] | | | {Ma, 7} | a gets the mass MX of its gauge, not Ma
          CHOutput[c h^3 + h ghbar.gh] | | | | X is written in unitary gauge
          WOOutput[c h^3, WOGauge -> WOFeynman] | | | | stay in unitary gauge
          CHOutput[L] | c == {Value -> 2}, M1 == {Value -> 3} | | | inputs have other names in CalcHEP: M1 is
          WOOutput[L] | c == {Value -> 2}, mass == {Value -> 3} | | | mass -> massx1
          SHOutput[L] | c == {Value -> 2, BlockName -> C, OrderBlock -> {1, 2, 3}} | | | FRINPUTS: c
          CHOutput[L, ParameterNameLength -> 20] | | | | ParameterNameLength is 11, not 20
          WOOutput[L, WOGaugeParameter -> x1, WOGaugeSymbol -> x2] | | | | overrides WOGaugeParameter
          JSONOutput[L] | c == {Value -> 2}, open == {ParameterType -> Internal, Value -> unknown} | | | written as null: open
          LaTeXOutput[L, Compile -> True] | | | | Compile -> True is ignored
          """)
  void aLossIsADeparture(
      String call, String parameter, String scalar, String goldstone, String message)
      throws IOException {
    String departures = export("Write" + call, parameter, scalar, goldstone);
    assertTrue(departures.contains(message), departures + " beside " + messages);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          CHOutput[L] | | | CalcHEP computes the widths itself
          SHOutput[L] | | | Sherpa sets up its running couplings
          SHOutput[L] | c == {Value -> 2}, y2e == {Value -> 3} | | Other names in Sherpa: y2e is
          SHOutput[L] | c == {Value -> 2}, Ms == {ParameterType -> Internal, Value -> 2 g} \
            | PDG -> 37, Mass -> {Ms, Internal}, Width -> 0 | other entries: the mass of s
          """)
  void whatEveryModelMeetsIsOnlyTold(String call, String parameter, String scalar, String message)
      throws IOException {
    assertEquals("", export("Write" + call, parameter, scalar, null));
    assertTrue(messages.toString().contains(message), messages::toString);
  }
}
