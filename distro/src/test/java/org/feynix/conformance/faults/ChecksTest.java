package org.feynix.conformance.faults;

import static org.feynix.api.expr.Exprs.list;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.feynix.api.check.Check;
import org.feynix.api.check.CheckRequest;
import org.feynix.api.check.Finding;
import org.feynix.api.check.Finding.Severity;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.conformance.commands.CommandLineTest;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.feynix.lab.Toy;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.ServiceRegistration;

/** The faces of the checks: script functions, the command and the service. */
class ChecksTest {
  private static final String FREE =
      "del[h, mu]^2/2 - Mh^2 h^2/2 + DC[phibar, mu] DC[phi, mu] - Mphi^2 phibar phi"
          + " - FS[X, mu, nu]^2/4 + MX^2 X[mu]^2/2 + I ebar.Ga[mu].DC[e, mu] - Me ebar.e"
          + " + (I chibar.Ga[mu].del[chi, mu] - Mchi chibar.chi)/2";

  private static Lab lab;

  @BeforeAll
  static void load() {
    lab = Lab.of(Toy.MODEL + "Free0 = " + FREE + ";");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          CheckKineticTermNormalisation[Free0]                                | True
          CheckKineticTermNormalisation[-h del[del[h, mu], mu]/2]             | True
          CheckKineticTermNormalisation[del[h, mu]^2]                         | False
          CheckKineticTermNormalisation[I chibar.Ga[mu].del[chi, mu]]         | False
          CheckKineticTermNormalisation[I qbar.Ga[mu].ProjM.DC[q, mu]]        | True
          CheckKineticTermNormalisation[Free0 + del[h, mu]^2, Free -> {h}]    | True
          CheckDiagonalKineticTerms[Free0 + g FS[A, mu, nu] FS[X, mu, nu]]    | False
          CheckDiagonalKineticTerms[Free0 + g A[mu] X[mu]]                    | True
          CheckDiagonalMassTerms[Free0 + g FS[A, mu, nu] FS[X, mu, nu]]       | True
          CheckDiagonalMassTerms[Free0 + g (n1bar.n2 + n2bar.n1)]             | False
          CheckDiagonalQuadraticTerms[Free0]                                  | True
          CheckDiagonalQuadraticTerms[Free0 + MX X[mu] del[h, mu]]            | False
          CheckDiagonalQuadraticTerms[del[h X[mu], mu] + Free0]               | True
          CheckHermiticity[Free0]                                             | {}
          CheckHermiticity[I h ebar.Ga[5].e]                                  | {}
          Length[CheckHermiticity[h ebar.Ga[5].e]]                            | 1
          Length[CheckHermiticity[z h^3 + I h^5]]                             | 2
          Length[CheckHermiticity[z h^3 + I h^5, MaxParticles -> 4]]          | 1
          Length[CheckHermiticity[h y[i, j] nbar[s, i].n[s, j]]]              | 3
          """)
  void theFunctionsOfTheManual(String call, String value) {
    assertEquals(value, lab.run(call).toString());
  }

  @Test
  void theSpectrumIsATable() {
    Map<String, Double> masses = new HashMap<>();
    List<Expr> rows = lab.run("CheckMassSpectrum[Free0 - 3 Mh^2 h^2/2]").args();
    assertEquals(4, rows.get(0).args().size());
    for (Expr row : rows.subList(1, rows.size())) {
      masses.put(row.arg(0).name(), lab.model().value(row.arg(2)).re());
      assertEquals(lab.model().value(row.arg(1)).re(), lab.model().value(row.arg(2)).re(), 1e-9);
    }
    assertEquals(Map.of("h", 1000.0, "phi", 30.0, "X", 900.0, "e", 10.0, "chi", 100.0), masses);
    assertTrue(lab.printed.toString().contains("gives h the mass 1000, but Mh is 500"));
    assertEquals("{e, Me, 10.0}", lab.run("GetMassSpectrum[-Me ebar.e][[2]]").toString());
  }

  @Test
  void checkModelFindsTheDefinitionsOfAnEvaluatedLagrangian() {
    Lab sm = Lab.with("sm");
    sm.session.evaluate("\nLNew := ExpandIndices[Phi[i] Phi[i] Phibar[j] Phibar[j] sw];", "new.fr");
    assertEquals(list(), sm.run("CheckModel[LSM]"));
    Expr findings = sm.run("CheckModel[LSM + LNew]");
    Expr gauge =
        findings.args().stream()
            .filter(finding -> finding.arg(1).text().equals("gauge-invariance"))
            .findFirst()
            .orElseThrow();
    assertEquals(
        List.of("error", "gauge-invariance", "new.fr:2:23"),
        gauge.args().stream().limit(3).map(Expr::text).toList());
    assertTrue(
        gauge.arg(3).text().startsWith("LNew is not invariant under SU2L"), gauge.toString());
    assertTrue(sm.printed.toString().contains("new.fr:2:23: error: LNew"), sm.printed.toString());

    // The definitions of the fields are in force again.
    assertEquals(Exprs.TRUE, sm.run("FreeQ[LHiggs, Phi]"));
  }

  @Test
  void whatPublishedModelsDoIsAWarningWithFigures() {
    Lab sm = Lab.with("sm");
    sm.run("UpdateParameters[ymb -> 2.8]; FeynmanGauge = False;");
    List<Finding> findings = MistakesTest.findings(sm);
    assertEquals(
        List.of("warning: the Lagrangian gives b the mass 2.8, but MB is 4.7"),
        findings.stream()
            .map(finding -> finding.severity().word() + ": " + finding.message())
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Unitary -> True, Value -> {{0.974, 0.225}, {-0.225, 0.974}} | warning
          Unitary -> True, Value -> {{0.6, 0.8 I}, {0.8 I, 0.6}}      | ''
          Unitary -> True, Value -> {{0.6, 0.8 I}, {-0.8 I, 0.6}}     | error
          Hermitian -> True, Value -> {{0.6, 0.8 I}, {-0.8 I, 0.6}}   | ''
          Hermitian -> True, Value -> {{0.6, 0.8 I}, {0.8 I, 0.6}}    | error
          """)
  void matricesAreWhatTheyAreDeclared(String options, String expected) {
    Lab toy =
        Lab.of(
            Toy.MODEL
                + "AppendTo[M$Parameters, U == {Indices -> {Index[Gen], Index[Gen]}, "
                + options
                + "}];");
    assertEquals(
        expected,
        toy.run("StringJoin[First /@ Select[CheckModel[0], #[[2]] == \"matrices\" &]]").text());
  }

  @Test
  void aPluginAddsACheck() {
    Check quartic =
        new Check() {
          @Override
          public String name() {
            return "quartic";
          }

          @Override
          public String description() {
            return "No vertex has four legs";
          }

          @Override
          public void run(CheckRequest request) {
            request.vertices().stream()
                .filter(vertex -> vertex.legs().size() == 4)
                .forEach(
                    vertex ->
                        request.report(Severity.WARNING, request.locate(vertex), "four legs"));
          }
        };
    ServiceRegistration<Check> registration =
        Product.platform().context().registerService(Check.class, quartic, null);
    try {
      Lab toy = Toy.lab();
      toy.session.evaluate("L3 := g h^3;\nL4 := g h^2 ebar.e;", "terms.fr");
      assertTrue(
          toy.run("CheckModel[L3 + L4]")
              .toString()
              .contains("{\"warning\", \"quartic\", \"terms.fr:2:7\", \"four legs\"}"));
    } finally {
      registration.unregister();
    }
  }

  @Test
  void theCommandPrintsTextOrJsonAndFailsOnAnError(@TempDir Path directory) throws Exception {
    Files.writeString(
        directory.resolve("toy.fr"), "L := g h^3 +\n  I g h^4;\nPrint[1];\n" + Toy.MODEL);
    CommandLineTest.Result text = CommandLineTest.launch(directory, "check", "toy.fr");
    assertEquals(1, text.status(), text.err());
    assertTrue(
        text.out()
            .contains(
                """
                toy.fr:2:3: error: the Lagrangian is not Hermitian: L - HC[L] has the vertex h h h h [hermiticity]
                    2 |   I g h^4;
                      |   ^
                """),
        text.out());

    CommandLineTest.Result json =
        CommandLineTest.launch(directory, "check", "toy.fr", "--json", "--skip", "hermiticity");
    assertEquals(0, json.status(), json.out());
    JsonObject document = JsonParser.parseString(json.out()).getAsJsonObject();
    assertEquals(1, document.get("version").getAsInt());
    JsonObject first = document.getAsJsonArray("findings").get(0).getAsJsonObject();
    assertEquals(
        List.of("severity", "check", "message", "file", "line", "column"),
        List.copyOf(first.keySet()));
    assertEquals("warning", first.get("severity").getAsString());
  }
}
