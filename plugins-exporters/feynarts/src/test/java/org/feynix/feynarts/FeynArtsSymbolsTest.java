package org.feynix.feynarts;

import static org.feynix.api.expr.Exprs.integer;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Exprs;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What FeynArts output has beyond numbers: counterterms, gauge parameters and bare couplings. */
class FeynArtsSymbolsTest {
  private static final String MODEL =
      """
      M$ModelName = "toy";
      IndexRange[Index[Gluon]] = NoUnfold[Range[8]]; IndexRange[Index[Colour]] = NoUnfold[Range[3]];
      M$GaugeGroups = {
        U1 == {Abelian -> True, GaugeBoson -> A, CouplingConstant -> el, Charge -> Q},
        SU3 == {Abelian -> False, GaugeBoson -> G, CouplingConstant -> gs, StructureConstant -> f,
          SymmetricTensor -> dSUN, Representations -> {T, Colour}}};
      M$Parameters = {el == {Value -> 0.3}, gs == {Value -> 1.2},
        la == {Value -> 0.5, InteractionOrder -> {NP, 1}},
        Z1 == {ParameterType -> Internal}, Z2 == {ParameterType -> Internal}};
      M$ClassesDescription = {
        S[1] == {ClassName -> sig, SelfConjugate -> True, Mass -> {Ms, 10}},
        S[2] == {ClassName -> z, SelfConjugate -> False, Mass -> {Mz, 5}, QuantumNumbers -> {Q -> 1}},
        S[3] == {ClassName -> oct, SelfConjugate -> True, Mass -> {Mo, 9}, Indices -> {Index[Gluon]}},
        F[1] == {ClassName -> psi, SelfConjugate -> False, Mass -> {Mf, 2}, QuantumNumbers -> {Q -> 1}},
        V[1] == {ClassName -> A, SelfConjugate -> True, Mass -> 0},
        V[2] == {ClassName -> G, SelfConjugate -> True, Mass -> 0, Indices -> {Index[Gluon]}}};
      forgotten = {S[4] == {ClassName -> lost, SelfConjugate -> True}};
      """;

  @TempDir Path directory;

  private Lab export(String lagrangian, String options) {
    Lab lab = new Lab(directory);
    lab.session.evaluate(MODEL, "model.fr");
    lab.run(
        "LoadModel[]; WriteFeynArtsOutput[%s, CouplingRename -> False%s]"
            .formatted(lagrangian, options.isEmpty() ? "" : ", " + options));
    return lab;
  }

  private String text() {
    return FeynArtsSource.text(directory.resolve("toy_FA"), ".mod");
  }

  /** The rules are in terms of the components of Lorentz.gen, whose order is fixed. */
  private void assertCouplings(String lagrangian, String rules) {
    export(lagrangian, "GenericFile -> False");
    assertFalse(Files.exists(directory.resolve("toy_FA/toy_FA.gen")));
    Lab user = new Lab();
    user.run(text());
    user.run("found = Rule @@@ M$CouplingMatrices; expected = " + rules);
    assertEquals(user.run("Sort[First /@ expected]"), user.run("Sort[First /@ found]"));
    assertEquals(
        "{0}",
        user.run("Union[Flatten[Expand[(#[[1]] /. found) - #[[2]] & /@ expected]]]").toString());
  }

  /** Peskin and Schroeder's counterterms are i(p² δZ − δm) and −i δλ. */
  @Test
  void aScalarHasItsCounterterms() {
    assertCouplings(
        "del[sig, mu]^2/2 - la sig^4/24"
            + " + FR$CT ((Z1 - 1) del[sig, mu]^2/2 - dm sig^2/2 + dt sig - (Z2 - 1) la sig^4/24)",
        """
        {C[S[1]] -> {{0, I dt}}, C[S[1], S[1]] -> {{0, -I (Z1 - 1)}, {0, -I dm}},
         C[S[1], S[1], S[1], S[1]] -> {{-I la, -I la (Z2 - 1)}}}
        """);
  }

  /** They are i(p̸ δ₂ − δm) with p = p₂ = −p₁, and −i(g q² − q q) δ₃ − i q q/ξ. */
  @Test
  void electrodynamicsHasItsCounterterms() {
    assertCouplings(
        "el psibar.Ga[mu].psi A[mu] Sqrt[1 + 2 FR$CT d1] + FR$CT (d2 I psibar.Ga[mu].del[psi, mu]"
            + " - dm psibar.psi - d3 FS[A, mu, nu] FS[A, mu, nu]/4"
            + " - del[A[mu], mu] del[A[nu], nu]/(2 GaugeXi[V[1]]))",
        """
        {C[-F[1], F[1]] -> {{0, -I d2}, {0, I d2}, {0, -I dm}, {0, -I dm}},
         C[V[1], V[1]] -> {{0, I d3}, {0, 0}, {0, -I d3 + I/GaugeXi[V[1]]}},
         C[-F[1], F[1], V[1]] -> {{I el, I el d1}, {I el, I el d1}}}
        """);
  }

  /** With D = ∂ − i g A they are i e (p₂ − p₁), 2i e², and g f ((p₁ − p₂) g¹² + cyclic). */
  @Test
  void gaugeVerticesFitTheGenericFileOfFeynArts() {
    assertCouplings(
        "DC[zbar, mu] DC[z, mu] - FS[G, mu, nu, a] FS[G, mu, nu, a]/4, MaxParticles -> 3",
        """
        {C[S[2], -S[2], V[1]] -> {{I el, 0}},
         C[V[2, {e1x1}], V[2, {e2x1}], V[2, {e3x1}]] -> {{-GS SUNF[e1x1, e2x1, e3x1], 0}}}
        """);
    Lab lab = export("la sig FS[A, mu, nu] FS[A, mu, nu] + la sig^3", "GenericFile -> False");
    assertTrue(lab.warnings.toString().contains("Lorentz.gen has no such coupling"));
    assertFalse(text().contains("C[S[1], V[1], V[1]]"));
  }

  @Test
  void anUndeclaredCouplingMayBeComplex() {
    assertCouplings(
        "# + HC[#] &[y sig psibar.ProjM.psi] + kap sig^4/24",
        "{C[-F[1], F[1], S[1]] -> {{I y, 0}, {I Conjugate[y], 0}},"
            + " C[S[1], S[1], S[1], S[1]] -> {{I kap, 0}}}");
    assertTrue(export("kap sig^3", "").warnings.toString().contains("kap is not declared"));
    assertThrows(FeynixException.class, () -> export("kap sig^3", "Symbolic -> False"));
    Lab lab = export("la sig^3", "");
    assertThrows(FeynixException.class, () -> lab.run("WriteUFO[kap sig^3]"));
    assertThrows(FeynixException.class, () -> lab.run("WriteUFO[la sig^3, Symbolic -> True]"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "la sig^3 + x",
        "la x sig^3 + del[x, mu]^2",
        "la x sig^2 z",
        "la x xbar sig^3",
        "la sig^2 psibar.x",
        "la x sig^2 oct[a]",
        "la x[mu] A[mu] sig^2",
        "la x sig^2",
        "la sigg sig^3",
        "la lost sig^3"
      })
  void aNameThatMayBeAFieldIsRefused(String lagrangian) {
    String message = assertThrows(FeynixException.class, () -> export(lagrangian, "")).getMessage();
    assertTrue(message.matches("(?s).*\\b(x|sigg|lost)\\b.*"), message);
  }

  @Test
  void whatIsOverriddenIsReported() {
    Lab lab = export("Beta sig^3", "");
    assertTrue(lab.warnings.toString().contains("Beta as Betax1"), lab.warnings.toString());
    lab.run("GaugeXi[V[1]] = xi; GaugeXi[S[1]] = 3; WriteFeynArtsOutput[la sig^3]");
    assertTrue(text().contains("GaugeXi[V[1]] = xi"), text());
    assertTrue(lab.warnings.toString().contains("sig: its gauge parameter follows"));
  }

  @Test
  void anAbsoluteOutputIsAlsoBesideItsDirectory() throws IOException {
    export("la sig^3", "Output -> Directory[] <> \"/mine\"");
    for (String file : List.of("mine.mod", "mine.gen", "mine.pars")) {
      assertEquals(
          Files.readString(directory.resolve("mine").resolve(file)),
          Files.readString(directory.resolve(file)));
    }
    export("la sig^3", "Output -> \"relative\"");
    assertFalse(Files.exists(directory.resolve("relative.mod")));
  }

  /** The vertex of d φ³/6 is i d, and Tr(TᵃTᵇTᶜ) = (d + i f)/4. */
  @Test
  void colourForFeynCalcHasNoTraces() {
    String cubic = "la dSUN[a, b, c] oct[a] oct[b] oct[c]/6";
    export(cubic, "");
    assertTrue(text().contains("2*I*la*SUNT[e1x1, e2x1, e3x1, 0, 0]"), text());
    String both = cubic + " + la dSUN[a, b, c] oct[a] FS[G, mu, nu, b] FS[G, mu, nu, c]";
    Lab lab = export(both, "ColourTraces -> False");
    assertEquals(
        Map.of(),
        new FeynArtsModel(directory.resolve("toy_FA"), lab).differences(lab.vertices(both)));
    assertTrue(text().contains("{{I*la*dSUN[e1x1, e2x1, e3x1], 0}}"), text());
    assertTrue(text().contains("{col1, 1, 8}]"), text());
    assertFalse(text().contains("SUNT"), text());
  }

  @Test
  void theSquareOfAProductHasItsOwnSums() {
    Lab lab = export("la sig^3", "");
    assertEquals(
        List.of(),
        lab.vertices(
            "(f[a, b, c] G[mu, b] G[nu, c])^2 + FSU3[a, b, c] FSU3[a, d, e] G[mu, b] G[nu, c] G[mu,"
                + " d] G[nu, e]"));
    assertTrue(lab.warnings.toString().contains("read as the square of"));
    assertThrows(FeynixException.class, () -> lab.vertices("A[mu]^2 del[sig, mu]^2"));
  }

  /** FEYNIX_FEYNCALC is the directory FeynCalc/Examples of FeynCalc's repository. */
  @ParameterizedTest
  @CsvSource({"Yukawa,LY", "QED,LQED", "QCD,LQCD"})
  void agreesWithFeynCalcsPublishedModels(String name, String lagrangian) throws IOException {
    String examples = System.getenv("FEYNIX_FEYNCALC");
    assumeTrue(examples != null, "FEYNIX_FEYNCALC is not set");
    Lab lab = new Lab(directory);
    lab.session.load(Path.of(examples, "FeynRules", name, "Mathematica", name + ".fr"));
    lab.run("LoadModel[]; WriteFeynArtsOutput[" + lagrangian + ", Output -> \"ours\"]");
    Map<String, Double> values = new TreeMap<>();
    Random random = new Random(23);
    Stream.concat(
            Stream.of("g", "la", "EL", "gs", "mxt", "xi"),
            lab.run(lagrangian).symbols().stream().filter(symbol -> symbol.startsWith("Z")))
        .forEach(symbol -> values.put(symbol, (50 + random.nextInt(100)) / 100.0));
    lab.run(
        "numeric = %s /. GaugeXi[_] -> xi /. %s"
            .formatted(lagrangian, values.toString().replace("=", " -> ")));
    for (int column = 0; column < 2; column++) {
      List<Vertex> vertices =
          Product.service(VertexService.class)
              .derive(
                  lab.session,
                  lab.run(column == 0 ? "numeric /. FR$CT -> 0" : "D[numeric, FR$CT]"),
                  Map.of("FlavorExpand", Exprs.TRUE, "MinParticles", integer(3 - 2L * column)));
      for (Path files : List.of(directory.resolve("ours"), Path.of(examples, "Models", name))) {
        FeynArtsModel read =
            new FeynArtsModel(
                unpatched(files),
                lab,
                symbol ->
                    Optional.ofNullable(values.get(symbol.toString().replace("GS", "gs")))
                        .map(Complex::of)
                        .or(() -> lab.model().resolve(symbol).map(lab.model()::value)));
        read.column = column;
        assertEquals(Map.of(), read.differences(vertices), files + ", column " + column);
      }
    }
  }

  /** A copy without FeynCalc's prefixes, and with xi for the gauge parameter of the couplings. */
  private Path unpatched(Path files) throws IOException {
    Path copy = Files.createTempDirectory(directory, "copy");
    for (String extension : List.of(".gen", ".mod", ".pars")) {
      String text =
          FeynArtsSource.text(files, extension)
              .replaceAll("(?<![A-Za-z$])FA(?=[A-Z]\\w)", "")
              .replaceAll("FCGV\\[\"(\\w+)\"]", "$1");
      int couplings = Math.max(0, text.indexOf("M$CouplingMatrices"));
      Files.writeString(
          copy.resolve("model" + extension),
          couplings == 0
              ? text
              : text.substring(0, couplings)
                  + text.substring(couplings).replaceAll("GaugeXi\\[(V\\[\\d+]|[^]]+)]", "xi"));
    }
    return copy;
  }
}
