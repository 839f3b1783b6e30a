package org.feynix.conformance.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.feynix.conformance.commands.CommandLineTest.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code feynix spectrum}, for two scalars with the squared masses diag ∓ |off|. */
class SpectrumCommandTest {
  private static final String MODEL =
      """
      M$ModelName = "Pair";
      M$Parameters = {
        diag == {ParameterType -> External, Value -> 500},
        off == {ParameterType -> External, Value -> 400},
        kap == {ParameterType -> External, Value -> 2, InteractionOrder -> {NP, 1}},
        both == {ParameterType -> Internal, Value -> Abs[off]}};
      M$ClassesDescription = {
        S[1] == {ClassName -> s1, SelfConjugate -> True, PDG -> 101, Mass -> {M1, 1}, Width -> 0},
        S[2] == {ClassName -> s2, SelfConjugate -> True, PDG -> 102, Mass -> {M2, 1},
          Width -> {W2, 7}},
        S[3] == {ClassName -> p1, SelfConjugate -> True, Unphysical -> True},
        S[4] == {ClassName -> p2, SelfConjugate -> True, Unphysical -> True}};
      M$MixingsDescription = {Mix["s"] == {GaugeBasis -> {p1, p2}, MassBasis -> {s1, s2},
        MixingMatrix -> Rot, BlockName -> SMIX}};
      L := (del[p1, m] del[p1, m] + del[p2, m] del[p2, m] - diag (p1^2 + p2^2))/2 - both p1 p2 -
        kap s2 s1^2/2;
      """;

  /** Γ = κ² β / (32 π M), for the masses 30 and 10. */
  private static final double WIDTH = 4 * Math.sqrt(1 - 4.0 / 9) / (32 * Math.PI * 30);

  @TempDir Path directory;

  @BeforeEach
  void writeModel() throws IOException {
    Files.writeString(directory.resolve("pair.fr"), MODEL);
  }

  private Result feynix(String line) throws IOException, InterruptedException {
    return CommandLineTest.launch(directory, line.split(" "));
  }

  private static JsonObject first(JsonObject parent, String key) {
    return parent.getAsJsonArray(key).get(0).getAsJsonObject();
  }

  private static void assertWidth(Result result) {
    assertEquals(0, result.status(), result.err());
    JsonObject particle =
        first(JsonParser.parseString(result.out()).getAsJsonObject(), "particles");
    assertEquals(30, particle.get("mass").getAsDouble(), 1e-12);
    assertEquals(WIDTH, particle.get("width").getAsDouble(), 1e-12);
  }

  @Test
  void theCardHasTheSpectrumAndItsWidths() throws Exception {
    Result result = feynix("spectrum pair.fr --json -o out.slha --widths");
    assertEquals(0, result.status(), result.err());
    JsonObject json = JsonParser.parseString(result.out()).getAsJsonObject();
    assertEquals(1, json.get("version").getAsInt());
    assertEquals(10, first(first(json, "sectors"), "states").get("mass").getAsDouble(), 1e-12);
    List<String> decays =
        Files.readAllLines(directory.resolve("out.slha")).stream()
            .filter(line -> line.matches("DECAY +102 .*"))
            .toList();
    assertEquals(1, decays.size());
    assertEquals(WIDTH, Double.parseDouble(decays.get(0).split(" +", 4)[2]), 1e-11);
    assertWidth(feynix("widths pair.fr --card out.slha --json"));
  }

  @Test
  void otherCommandsCanDiagonaliseFirst() throws Exception {
    assertWidth(feynix("widths pair.fr --spectrum --json"));
  }

  @Test
  void aTachyonIsNamedAndLeavesNoCard() throws Exception {
    Result result = feynix("spectrum pair.fr --set off=600 -o out.slha");
    assertEquals(1, result.status());
    assertTrue(result.err().contains("s1 is a tachyon"), result.err());
    assertFalse(Files.exists(directory.resolve("out.slha")));
  }

  @Test
  void aScanMarksFaultyPointsAndGoesOn() throws Exception {
    Result result =
        feynix("spectrum pair.fr --scan diag=500:700:2 --scan off=-600:400:3 -o grid.csv");
    assertEquals(0, result.status(), result.err());
    List<String> rows = Files.readAllLines(directory.resolve("grid.csv"));
    assertEquals(7, rows.size());
    assertTrue(rows.get(0).startsWith("diag,off,status,m_s1,m_s2,RRot1x1,IRot1x1,"), rows.get(0));
    for (int n = 0; n < 6; n++) {
      String[] cells = rows.get(n + 1).split(",", -1);
      double diag = n < 3 ? 500 : 700;
      double off = -600 + 500 * (n % 3);
      double light = diag - Math.abs(off);
      assertEquals(diag, Double.parseDouble(cells[0]));
      assertEquals(off, Double.parseDouble(cells[1]));
      assertEquals(light < 0 ? "fault" : "ok", cells[2]);
      assertEquals(
          Math.copySign(Math.sqrt(Math.abs(light)), light), Double.parseDouble(cells[3]), 1e-12);
      assertEquals(Math.sqrt(diag + Math.abs(off)), Double.parseDouble(cells[4]), 1e-12);
    }
  }

  @Test
  void wrongScansAreRefused() throws Exception {
    assertEquals(2, feynix("spectrum pair.fr --scan off=1:2:0").status());
    assertTrue(feynix("spectrum pair.fr --scan both=1:2:2").err().contains("internal parameter"));
  }
}
