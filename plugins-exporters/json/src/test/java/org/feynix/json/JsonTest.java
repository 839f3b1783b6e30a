package org.feynix.json;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.feynix.api.expr.Complex;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Vertex;
import org.feynix.lab.Lab;
import org.feynix.lab.Rules;
import org.feynix.lab.Specimen;
import org.feynix.lab.Waves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The JSON format. The exporter's own module validates the stored document of version 1 against the
 * schema, and today's output is held here to the shape of that document.
 */
class JsonTest {
  private static final Path MODULE = Path.of("src");
  private static final Path STORED = MODULE.resolve("test/resources/version-1.json");

  @TempDir Path directory;

  private JsonDocument export(Lab lab, String lagrangian) throws IOException {
    lab.run("WriteJSONOutput[" + lagrangian + ", Output -> \"out\"]");
    return new JsonDocument(directory.resolve("out/model.json"));
  }

  /** The model from which the stored document was written. */
  private Lab sampler() {
    Lab lab = new Lab(directory);
    lab.session.load(MODULE.resolve("test/resources/version-1.fr").toAbsolutePath().normalize());
    lab.run("LoadModel[]");
    return lab;
  }

  private static void assertNear(Complex expected, Complex actual, Object what) {
    assertTrue(
        expected.minus(actual).abs() <= 1e-9 * expected.abs() + 1e-9,
        () -> what + " is " + expected + ", but was read as " + actual);
  }

  private static Complex stated(JsonObject entry) {
    JsonArray pair = entry.getAsJsonArray("value");
    return new Complex(pair.get(0).getAsDouble(), pair.get(1).getAsDouble());
  }

  private static void assertSameVertices(JsonDocument read, Model model, List<Vertex> vertices) {
    Map<List<String>, JsonObject> entries =
        JsonDocument.objects(read.root, "vertices").stream()
            .collect(Collectors.toMap(entry -> sorted(JsonDocument.legs(entry)), entry -> entry));
    assertFalse(vertices.isEmpty());
    for (Vertex vertex : vertices) {
      JsonObject entry = entries.get(sorted(Rules.names(vertex)));
      String legs = String.join(" ", JsonDocument.legs(entry));
      assertNear(new Rules(model, List.of(vertex)).amplitude(legs), read.amplitude(entry), legs);
      for (JsonObject term : JsonDocument.objects(entry, "terms")) {
        assertNear(read.value(term.get("coupling")), stated(term), legs);
      }
    }
  }

  private static List<String> sorted(List<String> names) {
    return names.stream().sorted().toList();
  }

  @ParameterizedTest
  @MethodSource("org.feynix.lab.Specimen#bundledNames")
  void bundledModelsAreEvaluatedFromTheFileAlone(String name) throws IOException {
    Specimen specimen = Specimen.bundled(name);
    List<String> warnings = specimen.export("json", directory, "Strict -> True");
    assertFalse(warnings.toString().contains("as null"), warnings::toString);
    JsonDocument read = new JsonDocument(directory.resolve("model.json"));
    assertEquals(specimen.vertices().size(), read.root.getAsJsonArray("vertices").size());
    assertSameVertices(read, specimen.model(), specimen.vertices());
    read.table("variables", "name")
        .forEach((key, variable) -> assertNear(stated(variable), read.variables.get(key), key));
    Set<String> unknown = read.shape();
    unknown.removeAll(new JsonDocument(STORED).shape());
    // The stored model sets the gauge, and one document cannot show both cases.
    unknown.remove("/feynmanGauge null");
    assertEquals(Set.of(), unknown);
  }

  @Test
  void theStoredDocumentOfVersion1StillDescribesItsModel() throws IOException {
    Lab lab = sampler();
    JsonDocument stored = new JsonDocument(STORED);
    JsonDocument today = export(lab, "L");
    assertEquals(stored.shape(), today.shape());
    assertSameVertices(stored, lab.model(), lab.vertices("LLocal"));
    assertSameVertices(today, lab.model(), lab.vertices("LLocal"));
    for (String table : List.of("particles", "fields", "gaugeGroups", "superfields", "mixings")) {
      assertEquals(stored.root.get(table), today.root.get(table));
    }
    assertEquals(
        Files.readString(MODULE.resolve("main/resources/model.schema.json")),
        Files.readString(directory.resolve("out/model.schema.json")));
  }

  @Test
  void aFormFactorKnowsItsLegs() throws IOException {
    JsonDocument read = export(sampler(), "g ff h phibar phi");
    JsonObject vertex = JsonDocument.objects(read.root, "vertices").get(0);
    Waves waves = new Waves(3);
    List<String> legs = JsonDocument.legs(vertex);
    double product = Waves.dot(waves.p(legs.indexOf("phi") + 1), waves.p(legs.indexOf("h") + 1));
    Rules.assertClose(Complex.I.times(0.7 / (1 + product / 125 / 125)), read.amplitude(vertex));
  }

  @Test
  void particlesParametersAndOrdersOfTheStandardModel() throws IOException {
    Specimen.bundled("sm").export("json", directory);
    JsonDocument read = new JsonDocument(directory.resolve("model.json"));
    JsonObject antitop = read.table("particles", "symbol").get("tbar");
    assertEquals(-6, antitop.get("pdg").getAsInt());
    assertEquals(-3, antitop.get("colour").getAsInt());
    assertEquals("t", antitop.get("antiparticle").getAsString());
    Rules.assertClose(
        -2.0 / 3, read.value(antitop.getAsJsonObject("quantumNumbers").get("Q")).re());
    assertEquals(
        "{\"block\":\"SMINPUTS\",\"code\":[3]}",
        read.table("variables", "name").get("aS").get("card").toString());
    assertEquals("W", read.table("fields", "name").get("GP").get("goldstoneOf").getAsString());
    JsonArray ckm = read.table("parameters", "name").get("CKM").getAsJsonArray("components");
    assertTrue(read.value(ckm.get(1)).re() > 0.2 && read.value(ckm.get(3)).re() < -0.2);
    for (JsonObject vertex : JsonDocument.objects(read.root, "vertices")) {
      if (!JsonDocument.legs(vertex).equals(List.of("G", "G", "G", "G"))) continue;
      assertEquals(
          "{\"QCD\":2}", JsonDocument.objects(vertex, "terms").get(0).get("orders").toString());
      return;
    }
    throw new AssertionError("no four-gluon vertex");
  }

  @Test
  void aCouplingIsSplitByInteractionOrders() throws IOException {
    JsonDocument read = export(sampler(), "(g + ee^2) h^3/6");
    assertEquals(
        Map.of("{\"NP\":1}", new Complex(0, 0.7), "{\"QED\":2}", new Complex(0, 0.25)),
        JsonDocument.objects(JsonDocument.objects(read.root, "vertices").get(0), "terms").stream()
            .collect(Collectors.toMap(term -> term.get("orders").toString(), JsonTest::stated)));
  }

  @Test
  void textSurvivesAndWhatHasNoValueIsReported() throws IOException {
    Lab lab = sampler();
    JsonDocument read = export(lab, "g h^3");
    assertEquals("The \"sampler\"\nλ \\ <1>", read.root.get("name").getAsString());
    assertEquals(
        "[null]", read.table("parameters", "name").get("open").get("components").toString());
    assertTrue(lab.warnings.toString().contains("written as null: open"), lab.warnings::toString);
  }
}
