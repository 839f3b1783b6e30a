package org.feynix.feynarts;

import static org.feynix.api.expr.Exprs.symbol;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.feynix.lab.Rules;
import org.feynix.lab.Specimen;
import org.feynix.lab.Waves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The published FeynArts models and ours, read by the same reader, have the same content. */
class PublishedFeynArtsTest {
  private static final Path DEVIATIONS =
      Path.of("../../distro/conformance/deviations-feynarts.json");

  /** The published parameter files do not use the names that their couplings have. */
  private static final Map<String, String> CUSTOMARY = Map.of("EL", "ee", "GS", "gs");

  @TempDir Path directory;

  private static Specimen specimen(String name) {
    if (!name.equals("alrm")) return Specimen.published(name);
    // Unlike the UFO that its recipe is for, its FeynArts files are in the Feynman gauge, and
    // their numbers follow from the last of the model's values for MW.
    Lab lab = new Lab(Specimen.folder(name).resolve("model"));
    lab.run("LoadModel[\"ALRM_LO.fr\"]; FeynmanGauge = True;");
    Product.service(ModelService.class).setInputs(lab.session, Map.of(symbol("MW"), 80.385));
    return new Specimen(name, lab, lab.run("LALRM"), Map.of());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sm",
        "sm_old",
        "smscalars_ch",
        "sm_udd",
        "dmsimp_f3c",
        "mssm_sps1a",
        "rpvmssm_fa",
        "alrm"
      })
  void agreesWithThePublishedFiles(String name) throws IOException {
    Specimen specimen = specimen(name);
    Model model = specimen.model();
    specimen.export("feynarts", directory);
    FeynArtsModel ours = new FeynArtsModel(directory, specimen.lab());
    assertEquals(Map.of(), ours.differences(specimen.vertices()));

    FeynArtsModel theirs =
        new FeynArtsModel(
            Specimen.folder(name).resolve("fa"),
            specimen.lab(),
            symbol ->
                model
                    .resolve(
                        symbol instanceof Symbol
                            ? symbol(CUSTOMARY.getOrDefault(symbol.name(), symbol.name()))
                            : symbol)
                    .map(model::value));
    List<String> unexplained = new ArrayList<>();
    unexplained.addAll(unexplained(name, "classes", classes(ours, theirs)));
    unexplained.addAll(unexplained(name, "parameters", parameters(ours, theirs)));
    Map<String, String> vertices = theirs.differences(specimen.vertices());
    vertices.values().removeIf(FeynArtsModel.ABSENT_ZERO::equals);
    unexplained.addAll(unexplained(name, "vertices", vertices));
    assertTrue(
        unexplained.isEmpty(),
        () -> unexplained.size() + " differences:\n" + String.join("\n", unexplained));
  }

  /**
   * With W = λ″_ijk ε U_i D_j D_k/2 + λ′_ijk ν_i d_j D_k, the F-term of D_k is λ″_ijk ε U_i D_j +
   * λ′_ijk ν_i d_j. Its square has these vertices, in which the published file is wrong.
   */
  @Test
  void baryonNumberViolationHasTheSquareOfItsFTerm() {
    Specimen specimen = Specimen.published("rpvmssm_fa");
    Function<String, Double> sum =
        product -> specimen.lab().number("Sum[" + product + ", {k$, 3}]");
    double colour =
        Waves.delta(1, 3, 3) * Waves.delta(2, 4, 3) - Waves.delta(1, 4, 3) * Waves.delta(2, 3, 3);
    Complex square = Complex.I.times(-colour * sum.apply("LUDD[1, 1, k$] LUDD[2, 1, k$]"));
    Complex found = unmixed(specimen, "", "su# RuR 1", "sd# RdR 1", "su#bar RuR 2", "sd#bar RdR 1");
    // The card gives the mixing matrices to nine digits.
    assertEquals(0, found.minus(square).abs() / square.abs(), 1e-8);
    double epsilon =
        FeynArtsValues.determinant(Stream.of(1, 2, 3).map(leg -> Waves.colour(leg, 3)).toList());
    double interference = Math.abs(epsilon * sum.apply("LUDD[1, 1, k$] LLQD[1, 2, k$]"));
    found = unmixed(specimen, "", "su# RuR 1", "sd# RdR 1", "sd# RdL 2", "sn# Rn 1");
    assertEquals(1, found.abs() / interference, 1e-8);
  }

  /** The vertex of gauge eigenstates, each given as its members, its real matrix and its column. */
  private static Complex unmixed(Specimen specimen, String chosen, String... states) {
    if (states.length == 0) {
      Rules rules = specimen.rules();
      return rules.find(chosen.strip()).isEmpty() ? Complex.ZERO : rules.amplitude(chosen.strip());
    }
    String[] state = states[0].split(" ");
    String[] rest = Arrays.copyOfRange(states, 1, states.length);
    Complex sum = Complex.ZERO;
    int members = specimen.model().parameters().get(state[1]).indices().get(0).size();
    for (int member = 1; member <= members; member++) {
      double weight = specimen.lab().number(state[1] + "[" + member + ", " + state[2] + "]");
      if (weight == 0) continue;
      String leg = state[0].replace("#", String.valueOf(member));
      sum = sum.plus(unmixed(specimen, chosen + " " + leg, rest).times(weight));
    }
    return sum;
  }

  private static Map<String, String> classes(FeynArtsModel ours, FeynArtsModel theirs) {
    assertEquals(theirs.classes.keySet(), ours.classes.keySet());
    Map<String, String> differences = new TreeMap<>();
    theirs.classes.forEach(
        (label, options) -> {
          for (String option :
              List.of("SelfConjugate", "Indices", "PropagatorType", "PropagatorArrow")) {
            Expr mine = ours.classes.get(label).get(option);
            if (!mine.equals(options.get(option))) {
              differences.put(
                  label + " " + option, "ours " + mine + ", published " + options.get(option));
            }
          }
        });
    Map<String, Complex> masses = ours.masses();
    theirs
        .masses()
        .forEach(
            (particle, mass) ->
                compare(particle + " Mass", masses.get(particle), mass, differences));
    return differences;
  }

  /** The numbers in the published parameter file, against what the rules of ours give. */
  private static Map<String, String> parameters(FeynArtsModel ours, FeynArtsModel theirs) {
    Map<String, String> differences = new TreeMap<>();
    Map<String, Expr> known = new HashMap<>();
    List<String> lists = List.of("M$ExtParams", "M$Masses", "M$Widths", "M$IntParams");
    for (String list : lists) {
      for (Expr rule : ours.source.items(list)) {
        String name = rule.arg(0).toString();
        known.put(Map.of("EL", "ee", "GS", "G").getOrDefault(name, name), rule.arg(0));
        // FeynRules 1.6 wrote CKM12 for CKM1x2.
        known.putIfAbsent(name.replaceAll("(?<=\\d)x(?=\\d)", ""), rule.arg(0));
      }
    }
    for (String list : lists) {
      for (Expr rule : theirs.source.items(list)) {
        String name = rule.arg(0).toString();
        Complex value = theirs.values.of(rule.arg(1));
        if (known.containsKey(name)) {
          compare(name, ours.values.of(known.get(name)), value, differences);
        } else if (value.abs() != 0) {
          differences.put(name, "only published");
        }
      }
    }
    return differences;
  }

  private static void compare(
      String item, Complex ours, Complex theirs, Map<String, String> differences) {
    if (!(ours.minus(theirs).abs() <= 1e-9 * theirs.abs())) {
      differences.put(item, "ours " + ours + ", published " + theirs);
    }
  }

  /** The differences that no record explains, and the records that explain none. */
  private static List<String> unexplained(String name, String part, Map<String, String> differences)
      throws IOException {
    Map<String, String> left = new TreeMap<>(differences);
    List<String> faults = new ArrayList<>();
    JsonObject all = JsonParser.parseString(Files.readString(DEVIATIONS)).getAsJsonObject();
    for (JsonElement element : all.has(name) ? all.getAsJsonArray(name) : new JsonArray()) {
      JsonObject deviation = element.getAsJsonObject();
      if (!deviation.get("part").getAsString().equals(part)) continue;
      Pattern pattern = Pattern.compile(deviation.get("match").getAsString());
      if (!left.keySet().removeIf(pattern.asPredicate())) faults.add("nothing matches " + pattern);
    }
    left.forEach((item, difference) -> faults.add(part + ": " + item + ": " + difference));
    return faults;
  }
}
