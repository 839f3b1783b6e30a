package org.feynix.calchep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Vertex;
import org.feynix.lab.Lab;
import org.feynix.lab.Specimen;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Published models against the CalcHEP files that FeynRules wrote from them. */
class PublishedCalcHepTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dmsimp_f3",
        "dmsimp_f3c",
        "hvt",
        "idm_ch",
        "sm_old",
        "sm_singlet_ch",
        "smscalars_ch"
      })
  void bothOutputsHaveOurVertices(String name) throws IOException {
    Specimen specimen = specimen(name);
    Model model = specimen.model();
    Set<String> omitted = CalcHepComparison.omitted(specimen.export("calchep", folder));
    List<Vertex> vertices = specimen.vertices().stream().filter(v -> v.legs().size() <= 4).toList();
    assertEquals(specimen.vertices().size() - vertices.size(), omitted.size(), omitted.toString());
    CalcHepTables ours = new CalcHepTables(folder, Map.of());
    assertEquals(Map.of(), new CalcHepComparison(model, ours).differences(vertices, Map.of()));

    // The published files cut their numbers after 13 characters, and may have other defaults.
    Map<String, Double> inputs = new HashMap<>(Map.of("Pi", Math.PI, "GG", ours.values.get("GG")));
    model.variables().values().stream()
        .filter(Variable::isInput)
        .forEach(input -> inputs.put(input.name(), model.value(input.symbol()).re()));
    CalcHepTables published = new CalcHepTables(Specimen.folder(name).resolve("ch"), inputs);
    CalcHepComparison comparison = new CalcHepComparison(model, published);
    Map<String, String> differences = comparison.differences(vertices, Map.of());
    for (String pattern : explained(name)) {
      assertTrue(
          differences.keySet().removeIf(Pattern.compile(pattern).asPredicate()),
          "no difference matches " + pattern);
    }
    assertEquals(Map.of(), differences);
    assertTrue(comparison.compared > 50);
    published.byCode.forEach(
        (code, particle) -> assertSameParticle(published, particle, ours, ours.byCode.get(code)));
  }

  /** Two cases note in case.json that their CalcHEP files come from another recipe than the UFO. */
  private static Specimen specimen(String name) throws IOException {
    Path home = Specimen.folder(name);
    String recipe = Files.readString(home.resolve("run.wl"));
    String changed =
        switch (name) {
          case "dmsimp_f3" -> recipe.replace("LoadRestriction[", "List[");
          case "hvt" -> recipe.replace("_MG.fr", "_CH.fr");
          default -> recipe;
        };
    if (changed.equals(recipe)) return Specimen.published(name);
    Lab lab = new Lab(home.resolve("model"));
    lab.run(changed.replace("WriteUFO[", "test$call = List["));
    return new Specimen(name, lab, lab.run("First[test$call]"), Map.of());
  }

  private static void assertSameParticle(
      CalcHepTables published, String name, CalcHepTables ours, String byCode) {
    CalcHepTables.Kind theirs = published.kinds.get(name);
    CalcHepTables.Kind own = ours.kinds.getOrDefault(name, ours.kinds.get(byCode));
    assertEquals(
        List.of(theirs.twiceSpin(), theirs.colour()), List.of(own.twiceSpin(), own.colour()), name);
    double mass = published.values.getOrDefault(theirs.mass(), 0.0);
    assertEquals(mass, ours.values.getOrDefault(own.mass(), 0.0), 1e-9 * Math.abs(mass), name);
  }

  private static List<String> explained(String name) throws IOException {
    JsonObject all =
        JsonParser.parseString(
                Files.readString(Path.of("../../distro/conformance/deviations-calchep.json")))
            .getAsJsonObject();
    return all.has(name)
        ? all.getAsJsonArray(name).asList().stream()
            .map(JsonElement::getAsJsonObject)
            .map(entry -> entry.get("match").getAsString())
            .toList()
        : List.of();
  }
}
