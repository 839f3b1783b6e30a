package org.feynix.conformance.models;

import static org.feynix.lab.Rules.assertClose;
import static org.feynix.lab.Waves.bilinear;
import static org.feynix.lab.Waves.eps;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.feynix.api.expr.Complex;
import org.feynix.lab.Lab;
import org.feynix.lab.Rules;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * The bundled Majorana neutrino. Far above the weak scale its widths to lW, νZ and νH are 2 : 1 : 1
 * times V²M³/(32πv²), and the same again for the antileptons.
 */
class HeavyNeutrinoTest {
  private static final String TERMS = "LHeavyCurrents + LHeavyYukawa";
  private static final double M = 300;
  private static final double V = 0.01;
  private static final double MTAU = 1.777;
  private static final double VEV = 1 / Math.sqrt(Math.sqrt(2) * 1.16637e-5);
  private static final double UNIT = V * V * M * M * M / (32 * Math.PI * VEV * VEV);
  private static Lab lab;
  private static Rules rules;

  @BeforeAll
  static void derive() {
    lab = Lab.with("sm", "heavy-neutrino");
    rules = lab.rules(TERMS);
  }

  private static double toVector(double boson, double lepton) {
    double w = boson * boson / (M * M);
    double l = lepton * lepton / (M * M);
    return UNIT
        * Math.sqrt(Math.pow(1 - w - l, 2) - 4 * w * l)
        * ((1 - l) * (1 - l) + w * (1 + l) - 2 * w * w);
  }

  @Test
  void toLeptonsOfBothCharges() {
    double width = 2 * toVector(lab.number("MW"), MTAU);
    assertClose(width, rules.width("N1 ta W"));
    assertClose(width, rules.width("N1 tabar Wbar"));
  }

  @Test
  void toNeutrinoAndZ() {
    assertClose(toVector(91.1876, 0), rules.width("N1 ve Z"));
    assertClose(toVector(91.1876, 0), rules.width("N1 vebar Z"));
  }

  @Test
  void toNeutrinoAndHiggs() {
    double width = UNIT * Math.pow(1 - 125 * 125 / (M * M), 2);
    assertClose(width, rules.width("N1 vm H"));
    assertClose(width, rules.width("N1 vmbar H"));
  }

  /**
   * The Ward identities: the polarisation of a W or Z replaced by its momentum over its mass gives,
   * by the Dirac equation, these Goldstone vertices. Their phases are those of the doublet in
   * sm.fr.
   */
  @Test
  void goldstoneBosonsMatchTheCurrents() {
    Complex current = Complex.I.times(V / VEV).times(bilinear(1, 2, 1, 0, eps(3)));
    assertClose(current.times(Math.sqrt(2) * lab.number("MW")), rules.amplitude("tabar N1 Wbar"));
    assertClose(current.times(91.1876), rules.amplitude("vtbar N1 Z"));
    assertClose(
        bilinear(1, 2, MTAU, -M).times(Math.sqrt(2) * V / VEV), rules.amplitude("tabar N1 GPbar"));
    assertClose(bilinear(1, 2, 0, -M).times(V / VEV), rules.amplitude("vtbar N1 G0"));
  }

  @Test
  void unitaryGaugeHasNoGoldstoneBosons() {
    Lab unitary = Lab.with("sm", "heavy-neutrino");
    unitary.run("FeynmanGauge = False");
    Rules physical = unitary.rules(TERMS);
    assertTrue(physical.find("tabar N1 GPbar").isEmpty() && physical.find("vtbar N1 G0").isEmpty());
    assertClose(rules.amplitude("vtbar N1 H"), physical.amplitude("vtbar N1 H"));
  }

  @Test
  void theDefaultWidthIsTheTotal() {
    lab.run("ComputeWidths[FeynmanRules[" + TERMS + ", ScreenOutput -> False]];");
    assertEquals(1, lab.number("WN") / lab.number("TotWidth[N1]"), 1e-3);
  }
}
