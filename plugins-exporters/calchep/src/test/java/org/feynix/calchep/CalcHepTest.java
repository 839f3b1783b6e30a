package org.feynix.calchep;

import static org.feynix.api.expr.Exprs.symbol;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.api.vertex.Vertex;
import org.feynix.lab.Lab;
import org.feynix.lab.Rules;
import org.feynix.lab.Specimen;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tables for CalcHEP and CompHEP, read back and compared with the model's vertices. */
class CalcHepTest {
  @TempDir Path folder;

  private final List<String> warnings = new ArrayList<>();

  static Stream<String> models() {
    return Stream.concat(Specimen.bundledNames(), Stream.of("sm unitary"));
  }

  private CalcHepTables export(Specimen specimen, String... settings) {
    warnings.addAll(specimen.export("calchep", folder, settings));
    return new CalcHepTables(folder, Map.of());
  }

  /** Compares all that the summary does not list, and returns what it lists. */
  private List<Vertex> assertFaithful(Specimen specimen, String... settings) {
    CalcHepComparison comparison =
        new CalcHepComparison(specimen.model(), export(specimen, settings));
    Set<String> omitted = CalcHepComparison.omitted(warnings);
    Map<Boolean, List<Vertex>> vertices =
        specimen.vertices().stream()
            .collect(Collectors.partitioningBy(v -> omitted.contains(CalcHepComparison.legs(v))));
    Map<String, String> renamed = new HashMap<>();
    warnings.stream()
        .filter(warning -> warning.contains("particles have other names"))
        .flatMap(warning -> Pattern.compile("(\\S+) is ([^ ,]+)").matcher(warning).results())
        .forEach(change -> renamed.put(change.group(1), change.group(2)));
    Map<String, String> differences = comparison.differences(vertices.get(false), renamed);
    // The ghosts that a toy model lacks are supplied.
    if (!specimen.model().classes().containsKey("ghG")) differences.remove("G G.C G.c");
    assertEquals(Map.of(), differences);
    assertTrue(comparison.compared > 0 || vertices.get(false).isEmpty());
    return vertices.get(true);
  }

  private static void assertOnlyTooManyLegs(List<Vertex> omitted) {
    assertEquals(
        List.of(),
        omitted.stream().filter(v -> v.legs().size() <= 4).map(CalcHepComparison::legs).toList());
  }

  private Map<String, List<String>> particles(CalcHepTables tables) {
    return tables.table("prtcls").stream().collect(Collectors.toMap(row -> row.get(1), row -> row));
  }

  @ParameterizedTest
  @MethodSource("models")
  void bundledModelsKeepTheirVertices(String name) {
    Specimen specimen = Specimen.bundled(name);
    CalcHepTables tables = export(specimen);
    List<Vertex> vertices = specimen.vertices().stream().filter(v -> v.legs().size() <= 4).toList();
    CalcHepComparison comparison = new CalcHepComparison(specimen.model(), tables);
    assertEquals(Map.of(), comparison.differences(vertices, Map.of()));
    assertTrue(comparison.compared > vertices.size() / 2);
    assertTrue(tables.values.values().stream().allMatch(Double::isFinite));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "LYM + DC[sbar[i], mu] DC[s[i], mu] + DC[o[a], mu]^2/2 + DC[sixbar[i], mu] DC[six[i], mu]",
        "LYM + g f[a, b, d] FS[G, mu, nu, a] FS[G, nu, rho, b] FS[G, rho, mu, d]",
        "g sbar[i] s[i] sbar[j] s[j] + hc[z sbar[i] t[i] sbar[j] t[j] + z tbar[i] s[i] sbar[j]"
            + " s[j]]",
        "hc[z sbar[i] t[j] rbar[j] r[i]] + gs^2 (sbar[i] T[a, i, j] s[j]) (rbar[l] T[a, l, q]"
            + " r[q])",
        "g o[a]^2 o[b]^2 + y o[a] o[b] sbar[i] T[a, i, j] T[b, j, l] s[l]",
        "g sixbar[i] six[i] sixbar[j] six[j] + y sixbar[i] T6[a, i, j] six[j] sbar[l] T[a, l, q]"
            + " t[q] + y sixbar[j] T6[a, j, i] six[i] tbar[q] T[a, q, l] s[l]",
        "g sbar[i] s[i] FS[G, mu, nu, a]^2",
        "hc[z DC[sbar[i], mu] DC[t[i], mu]] + DC[sbar[i], mu] DC[s[i], mu]",
        "hc[z ebar.sigma[mu, nu].ProjM.n kbar.sigma[mu, nu].ProjM.m]",
        "hc[z CC[ubar][p, i].u[q, j] ProjP[p, q] ubar[v, i].CC[u][w, j] ProjM[v, w] + y ubar[p,"
            + " i].e[p] mbar[q].u[q, i]]",
        "hc[z Eps[i, j, l] s[i] t[j] r[l] (1 + h) + z K6bar[l, i, j] sixbar[l] s[i] t[j]]",
        "hc[z ebar.Ga[mu].ProjM.n kbar.Ga[mu].ProjM.m + y ebar.ProjP.m ebar.ProjM.e]",
        "g ubar[p, i].u[q, i] ubar[v, j].u[w, j] Ga[mu, p, q] Ga[mu, v, w] + y cbar.c cbar.Ga[5].c"
            + " I",
        "g cbar.Ga[mu].Ga[5].c ebar.Ga[mu].e + y ebar.sigma[mu, nu].e mbar.sigma[mu, nu].m",
        "hc[z ubar[p, i].u[q, j] T[a, i, j] Ga[mu, p, v] Ga[nu, v, w] ProjP[w, q] FS[G, mu, nu,"
            + " a]]",
        "g Eps[mu, nu, rho, si] FS[X, mu, nu] (h FS[Y, rho, si] + ebar.sigma[rho, si].e"
            + " + Y[rho] mbar.Ga[si].m)",
        "hc[z CC[nbar].ProjM.k h + z cbar.Ga[mu].ProjP.n X[mu] + y CC[ubar][p, i].u[p, j] sixbar[l]"
            + " K6bar[l, i, j]]"
      })
  void operatorsKeepTheirVertices(String lagrangian) {
    assertOnlyTooManyLegs(assertFaithful(CalcHepToy.of(lagrangian)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "g h^5 | three or four legs",
        "g dSUN[a, b, d] o[a] o[b] o[d] | its colour",
        "g ebar.m h | conjugate vertex is missing",
        "z sbar[i] s[i] tbar[j] t[j] | not Hermitian",
        "g dSUN[a, b, d] FS[X, mu, nu] G[mu, a] del[G[nu, b], rho] del[o[d], rho] | its colour",
        "g ubar[p, i].u[p, l] T[a, i, j] T[b, j, l] o[a] o[b] | no auxiliary fields"
      })
  void whatCannotBeExpressedIsListed(String lagrangian, String reason) {
    Specimen toy = CalcHepToy.of(lagrangian);
    assertEquals(toy.vertices().size(), assertFaithful(toy).size());
    assertTrue(warnings.toString().contains(reason), warnings.toString());
    assertThrows(FeynixException.class, () -> toy.export("calchep", folder, "Strict -> True"));
  }

  @Test
  void formFactorsAndMasslessTensorsAreListed() {
    Lab lab =
        Lab.of(
            """
            M$FormFactors = {ff == {ParameterName -> ff, Particles -> {h, h, h}, Value -> SP[1, 2]}};
            M$ClassesDescription = {S[1] == {ClassName -> h, SelfConjugate -> True, Mass -> 0},
              T[1] == {ClassName -> gr, SelfConjugate -> True, Mass -> 0}};
            """);
    assertEquals(2, assertFaithful(CalcHepToy.of(lab, "ff h^3 + gr[mu, mu] h^2 + h^4")).size());
    assertTrue(warnings.toString().matches("(?s).*form factors.*"), warnings.toString());
    assertTrue(warnings.toString().contains("gr is left out"), warnings.toString());
  }

  @Test
  void missingGluonGhostsAreSupplied() {
    CalcHepTables supplied = export(CalcHepToy.of("LYM"));
    Specimen sm = Specimen.bundled("sm");
    Rules.assertClose(
        sm.rules().amplitude("ghGbar ghG G").times(1.2 / sm.lab().number("gs")),
        new CalcHepVertices(supplied).amplitude(List.of("G.C", "G.c", "G")).sum());
  }

  @Test
  void theGaugeAndTheWidthsAreInTheParticleTable() {
    CalcHepTables feynman = export(Specimen.bundled("sm"));
    assertEquals(
        List.of("24", "2", "MW", "!WW", "1", "G3"), particles(feynman).get("W+").subList(3, 9));
    assertEquals("2", particles(feynman).get("t").get(8));
    assertEquals(17, particles(feynman).size());
    assertTrue(feynman.table("lgrng").contains(List.of("e+", "e-", "a", "", "-EE", "G(m3)")));
    assertTrue(feynman.table("lgrng").contains(List.of("t~", "t", "g", "", "GG", "G(m3)")));
    CalcHepTables unitary = export(Specimen.bundled("sm unitary"), "CHAutoWidths -> False");
    assertEquals(List.of("MZ", "WZ", "1", ""), particles(unitary).get("Z").subList(5, 9));
    assertEquals(2.4952, unitary.values.get("WZ"));
    assertEquals(List.of(), warnings);
  }

  @Test
  void withoutGhostsTheGaugeIsUnitary() {
    CalcHepTables tables = export(CalcHepToy.of(Lab.with("sm"), "LSM - LGhost"));
    assertEquals(
        Set.of("g.C", "g.c", "g.t"),
        tables.rows.keySet().stream()
            .flatMap(List::stream)
            .filter(field -> field.contains("."))
            .collect(Collectors.toSet()));
    assertEquals("3", particles(tables).get("W+").get(8));
    assertTrue(warnings.toString().contains("W is written in unitary gauge"), warnings.toString());
  }

  @Test
  void compHepGetsItsOwnTables() throws IOException {
    assertEquals(
        List.of(), assertFaithful(Specimen.bundled("sm"), "CompHEP -> True", "ModelNumber -> 4"));
    CalcHepTables tables = new CalcHepTables(folder, Map.of());
    for (List<String> row : tables.table("prtcls")) {
      assertEquals(10, row.size());
      assertTrue(row.get(1).length() <= 2 && row.get(2).length() <= 2, row.toString());
    }
    assertTrue(tables.values.keySet().stream().allMatch(name -> name.length() <= 6));
    assertTrue(tables.table("func").stream().noneMatch(row -> row.get(1).contains(".")));
    assertTrue(Files.readString(folder.resolve("cpart4.mdl")).contains("Composite"));
  }

  @Test
  void compHepHasComplexAuxiliaryFieldsOnly() {
    List<Vertex> omitted =
        assertFaithful(
            CalcHepToy.of(
                "LYM + DC[sbar[i], mu] DC[s[i], mu] + g sbar[i] s[i] rbar[j] r[j]"
                    + " + hc[z sbar[i] t[i] sbar[j] s[j]]"),
            "CompHEP -> True");
    assertEquals(2, omitted.size());
    assertTrue(omitted.stream().allMatch(v -> CalcHepComparison.legs(v).contains("t")));
  }

  @Test
  void fourScalarsCanBeExcluded() {
    CalcHepTables tables =
        export(CalcHepToy.of("h^3 + h^4 + sbar[i] s[i] sbar[j] s[j]"), "Exclude4Scalars -> True");
    assertEquals(Set.of(List.of("h", "h", "h")), tables.rows.keySet());
  }

  @Test
  void withoutACardTheDefaultsHold() {
    assertEquals(
        List.of(),
        assertFaithful(Specimen.bundled("sm"), "LHASupport -> True", "CHAutoWidths -> False"));
    assertEquals(172, new CalcHepTables(folder, Map.of()).values.get("MTDef"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"False", "True"})
  void complexFunctionsBecomeRealConstraints(String compHep) {
    List<String> formulas = new ArrayList<>();
    for (String function :
        ("Sin Cos Tan Csc Sec Cot Sinh Cosh Tanh Coth ArcSin ArcCos ArcTan ArcCot ArcSinh ArcCosh"
                + " ArcTanh Exp Log Sqrt Abs Arg Sign Conjugate Re Im")
            .split(" ")) {
      for (String argument : List.of("a", "b", "z")) formulas.add(function + "[" + argument + "]");
    }
    formulas.addAll(
        List.of(
            "z^5/(z + I)^2",
            "z^z",
            "b^a",
            "z^(1/3)",
            "2^z",
            "E^(I b)",
            "ArcTan[b, a]",
            "Log[3, z]",
            "Max[a, b, 0.1]",
            "Min[a, b]/2",
            "UnitStep[a]/2 + UnitStep[b]",
            "1.5*^-7 a + 10^12 b",
            "Sum[(z + n a)^2 Sin[n b], {n, 30}]",
            "Product[z + n/7, {n, 12}]",
            "30 Degree a"));
    Lab lab =
        Lab.of(
            "M$Parameters = {a == {Value -> 0.4}, b == {Value -> -2.5}, z == {ParameterType ->"
                + " Internal, ComplexParameter -> True, Value -> a + I b}"
                + IntStream.range(0, formulas.size())
                    .mapToObj(
                        i ->
                            ", c%d == {ParameterType -> Internal, ComplexParameter -> True, Value -> %s}"
                                .formatted(i, formulas.get(i)))
                    .collect(Collectors.joining())
                + "}; M$ClassesDescription = {S[1] == {ClassName -> h, SelfConjugate -> True}};");
    CalcHepTables tables =
        export(CalcHepToy.of(lab, "h^3"), "MaxExpressionLength -> 80", "CompHEP -> " + compHep);
    Map<String, Double> values = tables.values;
    for (int i = 0; i < formulas.size(); i++) {
      Complex expected = lab.model().value(symbol("c" + i));
      Complex written =
          new Complex(
              values.getOrDefault("c" + i, values.getOrDefault("Rec" + i, 0.0)),
              values.getOrDefault("Imc" + i, 0.0));
      assertEquals(0, expected.minus(written).abs(), 1e-12 * expected.abs(), formulas.get(i));
    }
    assertTrue(tables.table("func").stream().allMatch(row -> row.get(1).length() <= 80));
  }

  @Test
  void namesAndTextStayHarmless() {
    Lab lab =
        Lab.of(
            """
            M$ModelName = "odd|\\nname";
            M$Information = {Authors -> {"A\\n-lm | $(x)"}};
            M$Parameters = {M1 == {Value -> 2, Description -> "a|b\\n=c % d"}, Q == {Value -> 3},
              averylongname1 == {Value -> 5}, averylongname2 == {Value -> 7}, \\[Lambda] == {Value -> 11},
              x1 == {Value -> 13}, GG == {Value -> 17}};
            M$ClassesDescription = {
              S[1] == {ClassName -> h, SelfConjugate -> True, ParticleName -> "a (long) name%1",
                FullName -> "=|", Mass -> {Mh, 1}, Width -> {Wh, 0.5}, PDG -> 25},
              S[2] == {ClassName -> k, SelfConjugate -> True, ParticleName -> "k",
                Mass -> Mh, Width -> Wh, PDG -> 25}};
            """);
    Specimen odd =
        CalcHepToy.of(
            lab, "(M1 + Q averylongname1 + averylongname2 \\[Lambda]^2 + x1/GG) h^3 + Wh h k^2");
    CalcHepTables tables = export(odd);
    assertEquals(
        Map.of(), new CalcHepComparison(odd.model(), tables).differences(odd.vertices(), Map.of()));
    assertTrue(tables.values.keySet().stream().allMatch(name -> name.matches("\\w{1,11}")));
    assertFalse(tables.values.containsKey("Q"));
    assertTrue(tables.kinds.keySet().stream().allMatch(name -> name.matches("\\w{1,9}")));
    assertEquals(List.of(), tables.table("extlib"));
    assertTrue(warnings.toString().contains("k gets the PDG code"), warnings.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ModelNumber -> 0 | ModelNumber must be an integer of at least 1",
        "CHAutoWidths -> 3 | CHAutoWidths must be True or False",
        "CompHEP -> True, LHASupport -> True | only CalcHEP has"
      })
  void wrongOptionsAreRefused(String settings, String message) {
    Specimen sm = Specimen.bundled("sm");
    String said =
        assertThrows(
                FeynixException.class, () -> sm.export("calchep", folder, settings.split(", ")))
            .getMessage();
    assertTrue(said.contains(message), said);
  }
}
