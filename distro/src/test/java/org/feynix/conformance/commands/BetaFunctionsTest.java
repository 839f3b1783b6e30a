package org.feynix.conformance.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.feynix.conformance.commands.CommandLineTest.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code feynix rge} on φ⁴ theory. */
class BetaFunctionsTest {
  private static final String MODEL =
      """
      M$Parameters = {lam == {Value -> 0.5}, m == {Value -> 3}};
      M$ClassesDescription = {S[1] == {ClassName -> h, SelfConjugate -> True, Mass -> 0}};
      L := del[h, mu]^2/2 - m^2 h^2/2 - lam h^4/24;
      LSix := h^6/m^2;
      """;

  @TempDir Path directory;

  @BeforeEach
  void writeModel() throws IOException {
    Files.writeString(directory.resolve("phi.fr"), MODEL);
  }

  @Test
  void jsonHasFormulasAndValues() throws IOException, InterruptedException {
    Result result =
        CommandLineTest.launch(directory, "rge", "phi.fr", "-L", "L", "--set", "lam=2", "--json");
    JsonObject document = JsonParser.parseString(result.out()).getAsJsonObject();
    JsonObject mass = document.getAsJsonArray("couplings").get(1).getAsJsonObject();
    assertEquals("scalar_mass", mass.get("kind").getAsString());
    assertEquals("-5*lam^2*(m^2)/6", mass.getAsJsonObject("formula").get("2").getAsString());
    assertEquals(9, document.getAsJsonObject("point").get("m^2").getAsDouble(), 1e-12);
    JsonObject beta = document.getAsJsonObject("beta");
    assertEquals(-17.0 / 3 * 8, beta.getAsJsonObject("lam").get("2").getAsDouble(), 1e-12);
    assertEquals(3, beta.getAsJsonObject("m").get("1").getAsDouble(), 1e-12);
  }

  @Test
  void refusalHasThePlaceOfTheTerm() throws IOException, InterruptedException {
    Result result = CommandLineTest.launch(directory, "rge", "phi.fr");
    assertEquals(1, result.status());
    assertEquals("", result.out());
    assertTrue(result.err().matches("(?s).*phi.fr:4:.* of LSix has dimension 6.*"), result.err());
  }
}
