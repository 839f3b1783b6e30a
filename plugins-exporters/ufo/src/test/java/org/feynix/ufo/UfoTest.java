package org.feynix.ufo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.feynix.lab.Specimen;
import org.feynix.lab.Toy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the UFO exporter writes, and how. */
class UfoTest {
  @TempDir Path directory;

  private Lab toy(String model) {
    Lab lab = new Lab(directory);
    lab.session.evaluate(model, "model.fr");
    lab.run("LoadModel[]");
    return lab;
  }

  private Map<String, String> files(String name) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> paths = Files.list(directory.resolve(name))) {
      for (Path path : paths.toList()) {
        files.put(
            path.getFileName().toString(), Files.isDirectory(path) ? "" : Files.readString(path));
      }
    }
    return files;
  }

  private String export(String model, String arguments) throws IOException {
    toy(model).run("WriteUFO[" + arguments + ", Output -> \"out\"]");
    return String.join("", files("out").values()).replaceAll("\\s+", " ");
  }

  private static void assertHas(String text, String... parts) {
    for (String part : parts) assertTrue(text.contains(part), part);
  }

  /**
   * UFO lists outgoing particles with outgoing momenta, and a chain runs from its first leg to its
   * second.
   */
  @Test
  void conventions() throws IOException {
    assertHas(
        export(Toy.MODEL, "I qbar.Ga[mu].DC[q, mu] + g del[h, mu] X[mu] phi^2"),
        "particles = [P.q__tilde__, P.q, P.G], color = ['T(3,2,1)'], lorentz = [L.FFV1], couplings"
            + " = {(0, 0): C.GC_1}",
        "structure = 'Gamma(3,2,1)'",
        "name = 'GC_1', value = 'complex(0,1)*gs', order = {'QCD':1}",
        "particles = [P.X, P.h, P.phi__tilde__, P.phi__tilde__]",
        "structure = 'P(1,2)'",
        "value = '-2*gx1', order = {'NP':1}");
  }

  @Test
  void sextetsAndEpsilonsAreToldFromTheirConjugates() throws IOException {
    String term =
        "g K6[m, i, j] sixbar[m] CC[qbar][s, i].ProjM[s, r].q[r, j] + g Eps[i, j, k] CC[qbar][s,"
            + " i].ProjM[s, r].del[q[r, j], mu] n1bar[t].ProjP[t, u].q[u, k] X[mu]";
    String text = export(Toy.MODEL, term + ", HC[" + term + "]");
    assertTrue(
        Pattern.compile("\\[P.q__tilde__, P.q__tilde__, P.six], color = \\['K6\\(3,[12],[12]\\)']")
            .matcher(text)
            .find());
    assertTrue(
        Pattern.compile("\\[P.q, P.q, P.six__tilde__], color = \\['K6Bar\\(3,[12],[12]\\)']")
            .matcher(text)
            .find());
    assertTrue(
        Pattern.compile("P.q__tilde__[^]]*P.X], color = \\['EpsilonBar\\(").matcher(text).find());
    assertTrue(Pattern.compile("P.q,[^]]*P.X], color = \\['Epsilon\\(").matcher(text).find());
  }

  /** The reader supplies the sign of the exchanged flow, so both flows have the same coupling. */
  @Test
  void fourIdenticalFermions() throws IOException {
    assertHas(
        export(Toy.MODEL, "g ebar.e ebar.e"),
        "'Identity(2,1)*Identity(4,3)'",
        "'Identity(2,3)*Identity(4,1)'",
        "{(0, 0): C.GC_1, (0, 1): C.GC_1}",
        "'2*complex(0,1)*gx1'");
  }

  /** With c = √(1 − g²), c³ = c − g² c has two orders, and (1 − g²)/c² = 1 has one. */
  @Test
  void aCosineCountsAsItsSineDoes() throws IOException {
    String model =
        Toy.MODEL.replace(
            "M$Parameters = {",
            "M$Parameters = {c == {ParameterType -> Internal, Definitions -> {c -> Sqrt[1 -"
                + " g^2]}},");
    assertHas(
        export(model, "ee c^3 h^3/6"),
        "'complex(0,1)*cmath.sqrt(1 - gx1**2)*ee', order = {'QED':1}",
        "'-complex(0,1)*cmath.sqrt(1 - gx1**2)*ee*gx1**2', order = {'NP':2,'QED':1}");
    String cancelled = export(model, "(ee - ee g^2)/c^2 h^3/6");
    assertHas(cancelled, "'complex(0,1)*ee', order = {'QED':1}");
    assertFalse(cancelled.contains("'NP':2"));
    assertHas(export(model, "ee g^2/c^2 h^3/6"), "order = {'NP':2,'QED':1}");
    assertFalse(export(model, "ee g^2/c^2 h^3/6").contains("order = {'QED':1}"));
  }

  @Test
  void optionsInputAndAddDecays() throws IOException {
    assertHas(
        export(Toy.MODEL, "g h ebar.e, Input -> FeynmanRules[g h^3]"),
        "[P.h, P.h, P.h]",
        "Decay_h = ");
    assertFalse(export(Toy.MODEL, "g h ebar.e, AddDecays -> False").contains("Decay_h"));
  }

  @Test
  void formFactorsGoIntoTheLorentzStructure() throws IOException {
    assertHas(
        export(
            Toy.MODEL
                + "M$FormFactors = {ff == {Particles -> {h, ebar, e}, Value -> 1/(1 + SP[1,"
                + " 1]/Mh^2)}};",
            "g ff h ebar.e"),
        "structure = 'ff*(Identity(2,1))', formfactors = [ForFac.ff]",
        "value = '1/(1 + (P(-1,3)*P(-1,3))/Mh**2)'");
  }

  @Test
  void namesAndTextsAreMadeSafe() throws IOException {
    String model =
        "M$ModelName = \"it's \\\"new\\\"\\nline\";"
            + Toy.MODEL.replace(
                "M$Parameters = {",
                "M$Parameters = {\\[Lambda] == {Value -> 2}, lambda == {Value -> 3},");
    assertHas(
        export(model, "\\[Lambda] lambda g h^3"),
        "lambdax1 = Parameter(",
        "lambdax2 = Parameter(",
        "__model__ = 'it\\'s \"new\"\\u000aline'");
  }

  @Test
  void whatMadGraphRefusesEarnsAWarning() {
    Lab lab = toy(Toy.MODEL);
    lab.run("WriteUFO[h^3 + g chibar.chi ebar.e]");
    assertHas(
        lab.warnings.toString(), "without an interaction order", "Majorana fermion among four");
  }

  @Test
  void outputIsTheSameForAnyThreadCountAndAfterOtherWork() throws IOException {
    new Lab(Product.platform(), directory, 1)
        .run("LoadModel[\"sm\"]; WriteUFO[LSM, Output -> \"one\"]");
    new Lab(Product.platform(), directory, 4)
        .run(
            "LoadModel[\"sm\"]; WriteUFO[LYukawa, LGauge, Output -> \"other\"];"
                + " ComputeWidths[FeynmanRules[LHiggs]]; WriteUFO[LSM, Output -> \"four\"]");
    assertEquals(files("one"), files("four"));
  }

  @Test
  void aSumOfThousandsOfTermsIsExpandedAlikeByAnyNumberOfThreads() throws IOException {
    String script =
        "LoadModel[\"sm\"]; WriteUFO[lam DC[Phibar[i], mu] DC[Phi[i], nu] DC[Phibar[j], nu]"
            + " DC[Phi[j], mu], AddDecays -> False, Output -> \"%s\"]";
    new Lab(Product.platform(), directory, 1).run(script.formatted("one"));
    new Lab(Product.platform(), directory, 3).run(script.formatted("three"));
    assertEquals(files("one"), files("three"));
  }

  @Test
  void aFlavourSumIsWrittenOnceAndCommonFactorsAreTakenOut() throws IOException {
    toy(Toy.MODEL)
        .run(
            "WriteUFO[g y[i, j] Conjugate[y[i, j]] h^3/6 + g ee Mh (Mh + 2 MX) h^4/24, Output ->"
                + " \"out\"]");
    String couplings = files("out").get("couplings.py");
    assertTrue(couplings.contains("'complex(0,1)*Mh*ee*gx1*(2*MX + Mh)'"), couplings);
    assertTrue(couplings.matches("(?s).*'complex\\(0,1\\)\\*sum\\d+\\*gx1'.*"), couplings);
  }

  @Test
  void summedIndicesKeepClearOfMadGraphsPropagatorForSpinThreeHalves() throws IOException {
    Specimen.bundled("sm excited-quark").export("ufo", directory.resolve("out"));
    List<String> structures =
        Stream.of(files("out").get("lorentz.py").split("\n\n", -1))
            .filter(object -> object.matches("(?s).*spins = \\[[^\\]]*4.*"))
            .toList();
    assertFalse(structures.isEmpty());
    Pattern lowSpinor = Pattern.compile("(Gamma\\([^)]*,|Proj.\\()-\\d[,)]");
    structures.forEach(object -> assertFalse(lowSpinor.matcher(object).find(), object));
    // Herwig looks up a summed Lorentz index in the list of spins, from its end.
    structures.forEach(
        object -> assertFalse(object.matches("(?s).*\\b(P|Gamma)\\(-\\d\\d.*"), object));
  }

  @Test
  void aFailedExportLeavesNothingAndLosesNothing() throws IOException {
    Lab lab = toy(Toy.MODEL);
    assertThrows(
        FeynixException.class, () -> lab.run("WriteUFO[nope h^3, Output -> \"deep/out\"]"));
    assertEquals(Map.of(), files(""));
    lab.run("WriteUFO[g h^3, Output -> \"out\"]");
    Files.writeString(directory.resolve("out/restrict_default.dat"), "mine");
    Map<String, String> before = files("out");
    assertThrows(FeynixException.class, () -> lab.run("WriteUFO[nope h^3, Output -> \"out\"]"));
    assertEquals(before, files("out"));
    lab.run("WriteUFO[g h^4, Output -> \"out\"]");
    assertEquals(before.keySet(), files("out").keySet());
  }

  /** Runs where the variable MADGRAPH names the program mg5_aMC. */
  @ParameterizedTest
  @org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable(named = "MADGRAPH", matches = ".+")
  @ValueSource(
      strings = {
        "gauge e+ e- > w+ w-",
        "lorentz e+ e- > w+ w-",
        "gauge w+ z > w+ z",
        "brs g g > t t~",
        "lorentz g g > t t~"
      })
  void madGraphChecksPass(String check) throws IOException, InterruptedException {
    new Lab(directory).run("LoadModel[\"sm\"]; WriteUFO[LSM, Output -> \"sm_UFO\"]");
    Path commands =
        Files.writeString(
            directory.resolve("commands"),
            "set auto_update 0 --no_save\nimport model "
                + directory.resolve("sm_UFO")
                + "\ncheck "
                + check
                + "\n");
    Process process =
        new ProcessBuilder(System.getenv("MADGRAPH"), commands.toString())
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    process.waitFor();
    assertTrue(output.contains("Summary: 1/1 passed"), output);
  }
}
