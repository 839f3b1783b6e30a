package org.feynix.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.feynix.api.check.CheckService;
import org.feynix.api.model.ModelService;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** New particles on top of the Standard Model couple to the photon and gluon as declared. */
class GaugeCouplingsTest {
  private static Lab lab;

  @BeforeAll
  static void load(@TempDir Path directory) throws IOException {
    Files.writeString(
        directory.resolve("new.fr"),
        """
        new[name_, more___] := {ClassName -> name, SelfConjugate -> False, Mass -> 0, more};
        M$ClassesDescription = {
          S[20] == new[bare, QuantumNumbers -> {Q -> 2}],
          S[21] == new[good, QuantumNumbers -> {Q -> 2, Y -> 2}],
          S[22] == new[half, QuantumNumbers -> {Q -> 2, Y -> 1}],
          S[23] == new[trip, Indices -> {Index[Colour]}],
          F[20] == new[lep, QuantumNumbers -> {Q -> -1, Y -> -1}],
          F[21] == new[anon, QuantumNumbers -> {Y -> 1}],
          V[20] == new[Wp, QuantumNumbers -> {Q -> 1}]};
        Dp[mu_, nu_] := del[Wp[nu], mu] - I ee A[mu] Wp[nu];
        """);
    lab = new Lab(directory);
    Product.service(ModelService.class).load(lab.session, List.of("sm", "new.fr"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          DC[goodbar, mu] DC[good, mu] + I lepbar.Ga[mu].DC[lep, mu] | ''
          I lepbar.Ga[mu].ProjM.DC[lep, mu]                          | ''
          DC[tripbar[i], mu] DC[trip[i], mu]                         | ''
          HC[Dp[mu, nu]] (Dp[nu, mu] - Dp[mu, nu])                   | ''
          DC[barebar, mu] DC[bare, mu]       | bare has Q = 2, but no vertex barebar bare A
          del[goodbar, mu] del[good, mu]     | good has Q = 2, but no vertex
          DC[halfbar, mu] DC[half, mu]       | half has Q = 2, but couples to A with the charge 1,
          I anonbar.Ga[mu].DC[anon, mu]      | anon declares no Q, but couples to A with the charge 1,
          del[tripbar[i], mu] del[trip[i], mu] | trip has the index Colour, but no vertex tripbar trip G
          del[Wpbar[nu], mu] (del[Wp[mu], nu] - del[Wp[nu], mu]) | Wp has Q = 1, but no vertex
          I lepbar.Ga[mu].(ProjM.DC[lep, mu] + ProjP.del[lep, mu]) | couples to A with the charge 0,
          """)
  void theWardIdentityHolds(String terms, String error) {
    List<String> found = findings(terms);
    assertEquals(error.isEmpty() ? 0 : 1, found.size(), found.toString());
    found.forEach(one -> assertTrue(one.startsWith("error") && one.contains(error), one));
  }

  @Test
  void aBosonNeedsItsVertexWithTwoPhotons() {
    assertEquals(
        List.of(
            "warning: good couples to one A, but has no vertex goodbar good A A, which gauge"
                + " invariance needs"),
        findings(
            "del[goodbar, mu] del[good, mu]"
                + " + 2 I ee A[mu] (goodbar del[good, mu] - del[goodbar, mu] good)"));
  }

  private static List<String> findings(String terms) {
    CheckService service = Product.service(CheckService.class);
    return service
        .run(
            lab.session,
            service.checks().stream()
                .filter(check -> check.name().equals("gauge-couplings"))
                .toList(),
            lab.run("LGauge + LFermions + " + terms),
            Map.of())
        .stream()
        .map(finding -> finding.severity().word() + ": " + finding.message())
        .toList();
  }

  @Test
  void aTheoryWithoutElectromagnetismGetsANote() {
    Lab pure =
        Lab.of(
            """
            M$ClassesDescription = {V[1] == {ClassName -> A, SelfConjugate -> True, Mass -> 0, PDG -> 22},
              S[1] == {ClassName -> x, SelfConjugate -> False, Mass -> 0, QuantumNumbers -> {Q -> 1}}};
            """);
    String found = pure.run("CheckModel[del[xbar, mu] del[x, mu]]").toString();
    assertFalse(found.contains("gauge-couplings"), found);
    assertTrue(pure.printed.toString().contains("note: A has no vertex"), pure.printed.toString());
  }
}
