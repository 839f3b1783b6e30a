package org.feynix.sherpa;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.feynix.api.expr.Complex;
import org.feynix.lab.Specimen;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Our files for Sherpa against those that FeynRules wrote, both read by the same rules. */
class PublishedSherpaTest {
  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"sm_old", "alrm"})
  void particlesAndVerticesAgree(String name) throws IOException {
    Specimen specimen = Specimen.published(name);
    specimen.export("sherpa", directory);
    SherpaFolder ours = new SherpaFolder(directory);
    SherpaFolder theirs =
        new SherpaFolder(Specimen.folder(name).resolve("sh"), abbreviations(name));
    ours.assertSameAs(specimen.model(), specimen.vertices());
    assertEquals(theirs.particles.keySet(), ours.particles.keySet());
    Map<String, String> differences = new TreeMap<>();
    theirs.particles.forEach(
        (code, row) -> {
          List<Object> published = properties(theirs, code);
          if (!published.equals(properties(ours, code))) {
            differences.put("particles " + row.get(11), published + " " + properties(ours, code));
          }
        });
    Set<List<Integer>> all = new HashSet<>(theirs.amplitudes.keySet());
    all.addAll(ours.amplitudes.keySet());
    for (List<Integer> codes : all) {
      Complex published = theirs.amplitudes.getOrDefault(codes, Complex.ZERO);
      Complex own = ours.amplitudes.getOrDefault(codes, Complex.ZERO);
      if (!SherpaFolder.agree(published, own)) {
        differences.put(
            codes.stream().map(String::valueOf).collect(Collectors.joining(" ", "vertices ", "")),
            published + " against our " + own);
      }
    }
    JsonObject known =
        JsonParser.parseString(
                Files.readString(Path.of("../../distro/conformance/deviations-sherpa.json")))
            .getAsJsonObject();
    for (JsonElement element : known.has(name) ? known.getAsJsonArray(name) : new JsonArray()) {
      String part = element.getAsJsonObject().get("part").getAsString() + " ";
      Pattern match = Pattern.compile(element.getAsJsonObject().get("match").getAsString());
      assertTrue(
          differences
              .keySet()
              .removeIf(
                  item ->
                      item.startsWith(part) && match.matcher(item.substring(part.length())).find()),
          match + " explains nothing");
    }
    assertEquals(Map.of(), differences);
  }

  /**
   * FeynRules uses its abbreviations of flavour sums in Sherpa's files, but defines them only in
   * UFO.
   */
  private static Map<String, String> abbreviations(String name) throws IOException {
    Path ufo = Specimen.folder(name).resolve("reference.json.gz");
    Map<String, String> formulas = new HashMap<>();
    if (!Files.exists(ufo)) return formulas;
    try (InputStream stream = new GZIPInputStream(Files.newInputStream(ufo))) {
      JsonParser.parseString(new String(stream.readAllBytes(), StandardCharsets.UTF_8))
          .getAsJsonObject()
          .getAsJsonObject("parameters")
          .asMap()
          .forEach(
              (key, parameter) -> {
                if (!key.matches("I\\d+a\\d+")) return;
                String python = parameter.getAsJsonObject().get("value").getAsString();
                formulas.put(key, python.replace("complexconjugate", "Conj").replace(" ", ""));
              });
    }
    return formulas;
  }

  /** The quantum numbers and switches, then the card's mass and width to ten digits. */
  private static List<Object> properties(SherpaFolder folder, int code) {
    return List.of(
        folder.particles.get(code).subList(3, 11),
        String.format(Locale.ROOT, "%.9e", folder.masses.getOrDefault(code, 0.0)),
        String.format(Locale.ROOT, "%.9e", folder.widths.getOrDefault(code, 0.0)));
  }
}
