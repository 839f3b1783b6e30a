package org.feynix.conformance.models;

import static org.feynix.lab.Rules.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.feynix.lab.Lab;
import org.feynix.lab.Rules;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Widths with a particle of spin 2. For L = −hT/Λ they are multiples of M³/(πΛ²). */
class GravitonTest {
  private static final double M = 1000;
  private static final double UNIT = M * M * M / (Math.PI * 3000 * 3000);
  private static Lab lab;
  private static Rules rules;

  @BeforeAll
  static void derive() {
    lab = Lab.with("sm", "rs-graviton");
    rules = lab.rules("LGraviton");
  }

  private static double fermions(double mass) {
    double r = mass * mass / (M * M);
    return UNIT / 160 * Math.pow(1 - 4 * r, 1.5) * (1 + 8 * r / 3);
  }

  private static double vectors(double mass) {
    double r = mass * mass / (M * M);
    return UNIT / 40 * Math.sqrt(1 - 4 * r) * (13.0 / 12 + 14 * r / 3 + 4 * r * r);
  }

  @Test
  void toPhotonsAndGluons() {
    assertClose(UNIT / 80, rules.width("Gr A A"));
    assertClose(UNIT / 10, rules.width("Gr G G"));
  }

  @Test
  void toFermions() {
    assertClose(fermions(1.777), rules.width("Gr ta tabar"));
    assertClose(3 * fermions(172), rules.width("Gr t tbar"));
    assertClose(3 * fermions(4.7), rules.width("Gr b bbar"));
    assertClose(fermions(0) / 2, rules.width("Gr ve vebar"));
  }

  @Test
  void toWeakBosons() {
    assertClose(vectors(lab.number("MW")), rules.width("Gr W Wbar"));
    assertClose(vectors(91.1876) / 2, rules.width("Gr Z Z"));
  }

  /** The amplitude is 2ε(p, p)/Λ, with Σ|ε(p, p)|² = (2/3) k⁴; a light Z_L gives the same. */
  @Test
  void toHiggsBosons() {
    assertClose(UNIT / 960 * Math.pow(1 - 4 * 125 * 125 / (M * M), 2.5), rules.width("Gr H H"));
  }

  @Test
  void theDefaultWidthIsTheTotal() {
    lab.run("ComputeWidths[FeynmanRules[LGraviton, ScreenOutput -> False]];");
    assertEquals(1, lab.number("WGr") / lab.number("TotWidth[Gr]"), 1e-3);
  }

  @Test
  void theTensorIsDiagonalInPhysicalFields() {
    for (String legs : List.of("Gr A Z", "Gr Z H", "Gr dbar s", "Gr G0 G0", "Gr GP Wbar")) {
      assertTrue(rules.find(legs).isEmpty(), legs);
    }
    assertEquals(List.of(), lab.warnings);
  }

  /**
   * Only helicity 0 is emitted, with ε(p, p) = √(2/3) (Mk/m)², where M is the parent's mass, m the
   * tensor's, and k the momentum of the products. The width is k |g ε(p, p)|²/(8πM²).
   */
  @Test
  void aScalarEmitsATensor() {
    Lab scalars =
        Lab.of(
            """
            M$ModelName = "Emission";
            M$Parameters = {g == {ParameterType -> External, Value -> 0.002}};
            M$ClassesDescription = {
              S[1] == {ClassName -> S1, SelfConjugate -> True, Mass -> {M1, 900}},
              S[2] == {ClassName -> S2, SelfConjugate -> True, Mass -> {M2, 200}},
              T[1] == {ClassName -> h, SelfConjugate -> True, Mass -> {Mh, 400}}};
            """);
    double k = Math.sqrt((900.0 * 900 - 600 * 600) * (900 * 900 - 200 * 200)) / (2 * 900);
    assertClose(
        Math.pow(0.002 * 900, 2) * Math.pow(k, 5) / (12 * Math.PI * Math.pow(400, 4)),
        scalars.rules("g h[mu, nu] del[S1, mu] del[S2, nu]").width("S1 S2 h"));
  }
}
