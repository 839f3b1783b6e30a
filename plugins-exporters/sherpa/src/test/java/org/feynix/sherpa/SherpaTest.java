package org.feynix.sherpa;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.lab.Lab;
import org.feynix.lab.Rules;
import org.feynix.lab.Specimen;
import org.feynix.lab.Toy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The files for Sherpa, as a reader with its rules finds them. */
class SherpaTest {
  @TempDir Path directory;

  private Lab toy(String... replacements) {
    String model = Toy.MODEL;
    for (int i = 0; i < replacements.length; i += 2) {
      assertTrue(model.contains(replacements[i]), replacements[i]);
      model = model.replace(replacements[i], replacements[i + 1]);
    }
    Lab lab = new Lab(directory);
    lab.session.evaluate(model, "model.fr");
    lab.run("LoadModel[]");
    return lab;
  }

  private SherpaFolder export(Lab lab, String lagrangian) {
    lab.run("WriteSHOutput[" + lagrangian + ", Output -> \"out\"]");
    return new SherpaFolder(directory.resolve("out"));
  }

  private void assertComplete(Lab lab, String lagrangian, int entries) {
    SherpaFolder read = export(lab, lagrangian);
    assertEquals(List.of(), read.assertSameAs(lab.model(), lab.vertices(lagrangian)));
    assertEquals(entries, read.amplitudes.size());
  }

  private static void assertWarned(Lab lab, String text) {
    assertTrue(lab.warnings.toString().contains(text), text + " is not in " + lab.warnings);
  }

  /** What the bundled models have beyond the format, told from the legs alone. */
  private static boolean isBeyondSherpa(Vertex vertex) {
    List<FieldClass> fields = vertex.legs().stream().map(Leg::field).toList();
    List<String> names = Rules.names(vertex);
    long fermions = fields.stream().filter(field -> field.kind() == FieldKind.FERMION).count();
    return fields.size() > (fermions > 0 ? 3 : 4)
        || fields.stream().anyMatch(field -> field.colour() == 6 || field.kind().twiceSpin() > 2)
        || fields.stream().filter(field -> field.colour() == 3).count() == 4
        || (names.contains("H") && Collections.frequency(names, "G") > 1 && fermions == 0)
        || vertex.terms().stream()
            .flatMap(term -> term.lorentz().chains().stream())
            .anyMatch(chain -> chain.gammas().size() > 1);
  }

  @ParameterizedTest
  @MethodSource("org.feynix.lab.Specimen#bundledNames")
  void bundledModelsAreReadBackAsTheirOwnVertices(String name) {
    Specimen specimen = Specimen.bundled(name);
    Model model = specimen.model();
    Set<String> reported =
        specimen.export("sherpa", directory).stream()
            .filter(warning -> warning.contains("cannot express"))
            .flatMap(String::lines)
            .map(String::strip)
            .collect(Collectors.toSet());
    SherpaFolder read = new SherpaFolder(directory);
    assertFalse(read.amplitudes.isEmpty());
    for (Vertex vertex : read.assertSameAs(model, specimen.vertices())) {
      String legs = vertex.legs().stream().map(Leg::name).collect(Collectors.joining(" "));
      assertTrue(isBeyondSherpa(vertex), legs + " is missing");
      assertTrue(reported.contains(legs), legs + " is lost in silence");
    }
    for (Vertex vertex : specimen.vertices()) {
      for (Leg leg : vertex.legs()) {
        int code = Math.abs(leg.particle().pdg());
        if (!read.particles.containsKey(code)) continue;
        assertEquals(model.value(leg.particle().mass()).re(), read.masses.getOrDefault(code, 0.0));
        assertEquals(model.value(leg.particle().width()).re(), read.widths.getOrDefault(code, 0.0));
      }
    }
  }

  @Test
  void theStandardModelIsCompleteAndHasSherpasQuantumNumbers() throws IOException {
    assertEquals(List.of(), Specimen.bundled("sm").export("sherpa", directory, "Strict -> True"));
    try (Stream<Path> files = Files.list(directory)) {
      assertEquals(
          ".feynix-written Interactions.dat Particle.dat feynrules.dat ident_card.dat"
              + " param_card.dat param_definition.dat",
          files
              .map(file -> file.getFileName().toString())
              .sorted()
              .collect(Collectors.joining(" ")));
    }
    Map<Integer, List<String>> table = new SherpaFolder(directory).particles;
    assertEquals(17, table.size());
    Map.of(
            5, "-1 0 3 1 0 1 1 1 b",
            12, "0 0 0 1 0 1 1 0 ve",
            21, "0 0 8 2 -1 1 1 0 g",
            24, "3 0 0 2 0 1 1 1 W+",
            25, "0 0 0 0 -1 1 1 1 H")
        .forEach(
            (code, row) -> assertEquals(row, String.join(" ", table.get(code).subList(3, 12))));
  }

  @Test
  void theIdleBranchOfAChoiceMayBeInfinite() {
    Lab lab =
        toy(
            "M$Parameters = {",
            "M$Parameters = {off == {Value -> 0}, c == {ParameterType -> Internal, Value ->"
                + " cond[off, g, 1/off]},");
    Rules.assertClose(0.7, export(lab, "c h^3").constants.get("c").value().re());
  }

  @Test
  void majoranaFermionsAndOctetsAreWritten() {
    Lab lab =
        toy(
            "S[1] ==",
            "S[9] == {ClassName -> o, SelfConjugate -> True, Mass -> {Mo, -70}, Indices ->"
                + " {Index[Gluon]}}, F[9] == {ClassName -> go, SelfConjugate -> True, Mass -> {Mgo,"
                + " -60}, Indices -> {Index[Gluon]}}, S[1] ==");
    assertComplete(
        lab,
        "g chibar.Ga[mu].Ga[5].chi X[mu] + g h chibar.chi + I ee h chibar.Ga[5].chi + g phi"
            + " chibar.ProjM.e + g phibar ebar.ProjP.chi + g h o[a] o[a] + g h^2 o[a] o[a] + I"
            + " gobar[s, a].DC[go[r, a], mu] Ga[mu, s, r]/2 + g qbar[s, i].q[s, j] T[a, i, j] o[a]",
        8);
    assertFalse(lab.warnings.toString().contains("phase"));
    SherpaFolder read = export(lab, "h^3");
    int code = lab.model().classes().get("go").members().get(0).pdg();
    assertWarned(lab, "go has a negative mass");
    assertEquals(-60, read.masses.get(code));
    assertEquals(60, Double.parseDouble(read.particles.get(code).get(1)));
    assertEquals("1", read.particles.get(code).get(7));
  }

  @Test
  void aNegativeCodeMakesTheAntiparticleSherpasParticle() {
    Lab lab =
        toy(
            "ClassName -> q,", "ClassName -> q, PDG -> -7, QuantumNumbers -> {Q -> 2/3},",
            "ClassName -> phi,", "ClassName -> phi, PDG -> -37,");
    String lagrangian =
        "I qbar.Ga[mu].ProjM.DC[q, mu] + I qbar.Ga[mu].ProjP.del[q, mu] + DC[phibar, mu] DC[phi,"
            + " mu]";
    assertComplete(lab, lagrangian, 4);
    assertEquals(List.of("-2", "0", "-3"), export(lab, lagrangian).particles.get(7).subList(3, 6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "g h^5 | only vertices of three legs",
        "g ebar.e chibar.chi | only vertices of three legs",
        "g h FS[A, mu, nu] FS[A, mu, nu] | Lorentz structure is not Sherpa's VVS",
        "g X[mu] X[mu] X[nu] X[nu] | Lorentz structure is not Sherpa's Gauge4",
        "g h sixbar[m] six[m] | only colour singlets, triplets and octets",
        "g X[mu] CC[n1bar].Ga[mu].ProjM.n2 | violates fermion number",
        "g dSUN[a, b, c] G[mu, a] G[mu, b] del[G[nu, c], nu] | colour structure is none of"
            + " Sherpa's",
        "g G[mu, a] G[mu, a] G[nu, b] G[nu, b] | not of the form of the four-gluon vertex",
        "g ff h ebar.e | no form factors"
      })
  void whatSherpaCannotTakeIsListedWithItsReason(String lagrangian, String reason) {
    Lab lab =
        toy(
            "M$Parameters =",
            "M$FormFactors = {ff == {Particles -> {h, ebar, e}, Value -> SP[1, 1]}}; M$Parameters"
                + " =");
    assertEquals(Map.of(), export(lab, lagrangian).amplitudes);
    assertWarned(lab, reason);
    FeynixException fault =
        assertThrows(FeynixException.class, () -> export(lab, lagrangian + ", Strict -> True"));
    assertTrue(fault.getMessage().contains(reason), fault.getMessage());
  }

  @Test
  void aPhaseThatSherpaWouldNotConjugateEarnsAWarning() {
    Lab lab = toy("ClassName -> h,", "ClassName -> h, PDG -> 36,");
    assertComplete(lab, "I g h n1bar.n2 - I g h n2bar.n1 + z phibar phi X[mu] X[mu]", 3);
    assertFalse(lab.warnings.toString().contains("phase"), lab.warnings::toString);
    assertComplete(lab, "z phi chibar.e + Conjugate[z] phibar ebar.chi", 2);
    assertWarned(lab, "can get amplitudes wrong that contain these 2,");
  }

  @Test
  void clashingArrowsAtAScalarEarnAWarningUnlessOneIsACharginos() {
    String lagrangian = "g phi CC[ebar].ProjM.n1 + g phibar n1bar.ProjP.CC[e]";
    Lab chargino = toy("ClassName -> e,", "ClassName -> e, PDG -> 1000024,");
    assertComplete(chargino, lagrangian, 2);
    assertFalse(chargino.warnings.toString().contains("clashing"));
    Lab lab = toy();
    assertComplete(lab, lagrangian, 2);
    assertWarned(lab, "clashing arrows, so it can get amplitudes wrong that contain these 2,");
  }

  @Test
  void inputsThatSherpaCannotReadInTheirPlaceAreMoved() {
    Lab lab =
        toy(
            "M$Parameters = {",
            """
            M$Parameters = {
              deep == {BlockName -> RPV, OrderBlock -> {1, 2, 3}, Value -> 3},
              pair == {BlockName -> MIXED, OrderBlock -> {1, 2}, Value -> 5},
              lone == {BlockName -> MIXED, OrderBlock -> 1, Value -> 7},
            """,
            "Mass -> {Mh, 500}",
            "Mass -> {Mh, 500}, Width -> {Wh, 11}");
    assertComplete(lab, "deep pair lone Wh M6 h^3", 1);
  }

  @Test
  void namesAndTextsStayHarmless() throws IOException {
    Lab lab =
        toy(
            "M$Parameters = {",
            """
            M$ModelName = "x\\nVERTEX 1 1 1; if (1) {";
            M$Parameters = {
              p1 == {ParameterName -> "e", Value -> 2}, p2 == {ParameterName -> "y2e", Value -> 3},
              decay == {Value -> 5}, \\[Lambda] == {Value -> 7}, lambda == {Value -> 11},
              aS == {ParameterType -> Internal, Value -> 13 g, Description -> "a\\nb = 1 R; if (c)"},
            """,
            "ClassName -> q,",
            "ClassName -> q, ParticleName -> \"a b;#!\", PDG -> 93,",
            "ClassName -> phi,",
            "ClassName -> phi, ParticleName -> \"n1b\",");
    String lagrangian = "p1 p2 decay \\[Lambda] lambda^2 aS h^3";
    assertComplete(lab, lagrangian, 1);
    SherpaFolder read = export(lab, lagrangian);
    assertTrue(Collections.disjoint(read.constants.keySet(), Set.of("e", "y2e", "decay", "aS")));
    assertEquals("a_b___", read.particles.get(9900001).get(11));
    assertWarned(lab, "the PDG code 93 is taken in Sherpa");
    assertWarned(lab, "lacks the input aS, the input aEWM1, the input Gf, the particle 23");
    assertTrue(read.particles.values().stream().noneMatch(row -> row.get(11).equals("n1")));
    for (String file : List.of("Interactions.dat", "param_definition.dat")) {
      String text = Files.readString(directory.resolve("out").resolve(file));
      assertTrue(text.startsWith("!\n") && !text.contains(";") && !text.contains("{"), text);
    }
  }

  @Test
  void aMassThatIsNotRealIsAFaultWithItsPlace() {
    Lab lab = toy("Mass -> {Mh, 500}", "Mass -> {z, Internal}");
    FeynixException fault = assertThrows(FeynixException.class, () -> export(lab, "h^3"));
    assertEquals("the mass of h is not a real number at these inputs", fault.getMessage());
    assertTrue(fault.location().isPresent());
    assertFalse(Files.exists(directory.resolve("out")));
  }
}
