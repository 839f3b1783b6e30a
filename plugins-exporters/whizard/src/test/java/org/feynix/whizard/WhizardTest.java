package org.feynix.whizard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.lab.Lab;
import org.feynix.lab.Specimen;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options of the WHIZARD exporter, and what it says about that which it cannot write. */
class WhizardTest {
  private static final String ABELIAN_HIGGS =
      """
      M$Parameters = {g == {Value -> 0.5}, xi == {Value -> 4},
        MG == {ParameterType -> Internal, Value -> Sqrt[xi] MX}};
      M$ClassesDescription = {
        V[1] == {ClassName -> X, SelfConjugate -> True, PDG -> 32, Mass -> {MX, 10}},
        V[2] == {ClassName -> Y, SelfConjugate -> True, PDG -> 33, Mass -> {MY, 20}},
        S[1] == {ClassName -> h, SelfConjugate -> True, PDG -> 25, Mass -> {Mh, 30}},
        S[2] == {ClassName -> a, SelfConjugate -> True, PDG -> 250, Goldstone -> X,
          Mass -> {MG, Internal}}};
      L := g X[mu] (h del[a, mu] - a del[h, mu]) + g MX h X[mu] X[mu] + h Y[mu] Y[mu];
      """;

  /** Names that collide with each other and with keywords, and text that is code elsewhere. */
  static final String AWKWARD =
      """
      M$ModelName = "Odd *) \\"model\\" $(shell x) @NAME@\\nend";
      M$Parameters = {
        mass == {Value -> 2, Description -> "first\\nderived x = 1 &"}, Mass1 == {Value -> 3},
        mass1 == {Value -> 5}, \\[Lambda] == {Value -> 7}, p == {Value -> 11}};
      M$ClassesDescription = {
        S[1] == {ClassName -> s1, SelfConjugate -> False, ParticleName -> "a\\"; x '$(y)",
          AntiParticleName -> "-b c", PDG -> -37, Mass -> {M1, 4}, QuantumNumbers -> {Q -> -1}},
        S[2] == {ClassName -> s2, SelfConjugate -> True, ParticleName -> "p", PDG -> 37,
          Mass -> {M2, 5}}};
      L := (mass + Mass1 + mass1 + \\[Lambda] + p) s2 s1bar s1;
      """;

  @TempDir Path directory;

  private static void assertHas(Object text, String... parts) {
    for (String part : parts) assertTrue(text.toString().contains(part), part + " not in " + text);
  }

  private String fault(Specimen specimen, String... settings) {
    Path output = directory.resolve("refused");
    String message =
        assertThrows(FeynixException.class, () -> specimen.export("whizard", output, settings))
            .getMessage();
    assertFalse(Files.exists(output));
    return message;
  }

  @Test
  void theStandardModelIsWrittenWhole() throws IOException {
    WhizardFiles files = WhizardFiles.of(Specimen.bundled("sm"), directory, "Strict -> True");
    assertEquals(List.of(), files.warnings());
    assertTrue(Files.isExecutable(directory.resolve("configure")));
    assertHas(
        files.modelFile(),
        "model \"trial\"",
        "derived alphas = aS",
        " 2  parton\n  spin 1/2  charge 2/3  color 3\n  name \"u\"",
        "vertex \"e+\" \"a\" \"e-\"",
        "particle PROTON 2212");
    for (String absent : List.of("\"G+\"", "ghG", "Prop_Rxi")) {
      assertFalse((files.omega() + files.modelFile()).contains(absent), absent);
    }
  }

  @Test
  void theScriptFunctionsAgreeOnTheInputs() throws IOException {
    Lab lab = new Lab(directory);
    lab.session.evaluate(AWKWARD, "model.fr");
    lab.run(
        """
        LoadModel[]; WriteWOOutput[Input -> FeynmanRules[L, ScreenOutput -> False], Output -> "out",
          WOModelName -> "Trial", WOFast -> False, Exclude4Scalars -> True, WOWhizardVersion -> "3.0.0"];
        UpdateParameters[mass -> -0.25]; WriteWOExtParams["inputs.sin"]
        """);
    WhizardFiles files = new WhizardFiles(directory.resolve("out"), List.of());
    Map<String, Double> expected = files.inputs();
    assertEquals(2, expected.put("massx1", -0.25));
    assertEquals(
        expected.entrySet().stream()
            .map(input -> input.getKey() + " = " + input.getValue())
            .toList(),
        Files.readAllLines(directory.resolve("inputs.sin")).stream()
            .map(line -> line.replaceFirst(" *#.*", ""))
            .filter(line -> !line.isEmpty())
            .toList());
    assertHas(files.omega(), "Scalar_Scalar_Scalar");
    assertHas(
        assertThrows(FeynixException.class, () -> lab.run("WriteWOExtParams[3]")).getMessage(),
        "name of a file");
  }

  @Test
  void textStaysTextAndNamesStayApart() throws IOException {
    Specimen toy = WhizardFiles.specimen(AWKWARD, "L");
    List<String> warnings = toy.export("whizard", directory);
    assertHas(
        warnings, "s2 gets the PDG code 9000001", "mass -> massx1", "p -> px1", "s1 is called");
    String name = "fr_odd_model_shell_x_name_end";
    assertHas(
        Files.readString(directory.resolve("whizard/" + name + ".mdl")),
        " 37\n  spin 0  charge 1\n  name \"x-b_c\" \"s1bar\"\n  anti \"a___x____y_\" \"s1\"");
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        for (String line : Files.readAllLines(file)) {
          assertFalse(
              line.replaceFirst("[#!].*", "").matches(".*(shell x|derived x|\\$\\(y).*"), line);
        }
      }
    }
  }

  @Test
  void aVectorWithoutGoldstoneBosonStaysUnitary() throws IOException {
    WhizardFiles files =
        WhizardFiles.of(
            WhizardFiles.specimen(ABELIAN_HIGGS, "L"),
            directory,
            "WOGauge -> WORxi",
            "WOGaugeSymbol -> zeta");
    assertHas(files.warnings(), "stay in unitary gauge", ": Y");
    assertEquals(
        List.of("Prop_Rxi ()", "Prop_Unitarity", "Prop_Scalar", "Prop_Scalar"),
        files
            .omega()
            .lines()
            .filter(l -> l.contains("line = "))
            .map(l -> l.replaceAll(".*line = | };", ""))
            .toList());
    assertHas(files.modelFile(), "parameter zeta = 1.0", "derived Ma = (sqrt(zeta)*MX)", "mass Ma");
  }

  @Test
  void declaredGoldstoneMassesAreChecked() throws IOException {
    Specimen toy = WhizardFiles.specimen(ABELIAN_HIGGS, "L");
    String manual = "WOAutoGauge -> False";
    WhizardFiles files =
        WhizardFiles.of(toy, directory, "WOGauge -> WORxi", "WOGaugeParameter -> xi", manual);
    assertHas(files.modelFile(), "parameter xi = 4.0", "mass MG");
    assertHas(files.read("whizard/parameters.trial.values.f90"), "gauge_xi = v_xi");
    assertHas(fault(toy, "WOGauge -> WOFeynman", manual), "the mass of a must be MX");
    assertHas(fault(toy, "WOGauge -> WORxi", manual), "no gauge parameter Rxi");
    toy.lab().run("FeynmanGauge = False");
    assertHas(fault(toy, "WOGauge -> WOFeynman"), "FeynmanGauge is False");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "WOGauge -> Landau | WOGauge must be WOUnitarity, WOFeynman or WORxi",
        "WOModelName -> \"../x\" | WOModelName must begin with a letter",
        "WOMaxCouplingsPerFile -> 0 | must be a positive integer",
        "WORunParameters -> {xii} | xii, which is not a parameter",
        "WOGaugeParameter -> 3 | must be the name of a parameter",
        "WOWhizardVersion -> \"1.96\" | WHIZARD 2 and 3"
      })
  void aBadOptionIsRefused(String option, String message) {
    assertHas(fault(WhizardFiles.specimen(ABELIAN_HIGGS, "L"), option), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "h^5 | three or four legs",
        "ebar.e nbar.n | no fermions in vertices with four legs",
        "Eps[i, j, l] sq[i] del[sq[j], mu] U[mu, l] | no colour tensor ε",
        "sqbar[i] sq[i] sqbar[j] sq[j] | between four triplets",
        "h^2 o[a] o[a] | no reliable colour flow",
        "f[a, b, c] G[mu, a] o[b] del[o[c], mu] | these spins of octets",
        "dSUN[a, b, c] G[mu, a] G[nu, b] del[C[mu, c], nu] | this Lorentz or colour structure",
        "Ubar[mu, i] T[a, i, x] T[b, x, j] U[nu, j] G[mu, a] G[nu, b] | this Lorentz or colour",
        "del[h, mu] ebar.Ga[mu].ProjM.n | this Lorentz or colour structure",
        "ebar.Ga[mu].Ga[nu].e FS[X, mu, nu] + anti[CC[e]].e h | no dipole couplings"
      })
  void aVertexThatOmegaLacksIsReported(String lagrangian, String reason) {
    Specimen toy = WhizardFiles.specimen(WhizardToys.COLOURED, lagrangian);
    assertHas(
        toy.export("whizard", directory, "WOVerbose -> True"), "cannot express 1 vertex", reason);
    assertHas(toy.lab().printed, reason);
    assertHas(fault(toy, "Strict -> True"), reason);
  }

  @ParameterizedTest
  @CsvSource({
    "sm sextet-diquark, 'only colour singlets, complex triplets and octets'",
    "sm excited-quark, spin 3/2"
  })
  void aParticleThatOmegaLacksIsReported(String model, String reason) {
    List<String> warnings = Specimen.bundled(model).export("whizard", directory);
    assertHas(warnings.get(0), "is left out", reason);
    assertHas(warnings.get(warnings.size() - 1), "cannot express", reason);
  }

  @Test
  void aFormFactorIsReported() {
    Specimen toy =
        WhizardFiles.specimen(
            ABELIAN_HIGGS
                + """
                M$FormFactors = {FF == {Particles -> {h, Y, Y}, Value -> SP[2, 3]/Mh^2}};
                """,
            "FF h Y[mu] Y[mu]");
    assertHas(toy.export("whizard", directory), "no form factors");
  }
}
