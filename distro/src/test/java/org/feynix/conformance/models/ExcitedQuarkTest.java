package org.feynix.conformance.models;

import static org.feynix.lab.Rules.assertClose;
import static org.feynix.lab.Waves.bilinear;
import static org.feynix.lab.Waves.delta;
import static org.feynix.lab.Waves.eps;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.feynix.api.expr.Complex;
import org.feynix.lab.Lab;
import org.feynix.lab.Rules;
import org.junit.jupiter.api.Test;

/**
 * The bundled quark of spin 3/2 and mass M. With a quark of mass m, the square of the chiral
 * transition, summed over spins and averaged over the triplet's colours, is (4/3) (gs c/Λ)² (M² −
 * m²)² (1 + m²/(3M²)). The two terms are the helicities 3/2 and 1/2.
 */
class ExcitedQuarkTest {
  private static final double STRENGTH = 0.1184 / (5000.0 * 5000);
  private static final double MT = 172;

  private static Rules transition(String inputs) {
    Lab lab = Lab.with("sm", "excited-quark");
    lab.run("UpdateParameters[" + inputs + "]");
    return lab.rules("LTransition");
  }

  private static double toQuark(double mass) {
    double x = mass * mass / 1e6;
    return STRENGTH * 1e9 / 12 * Math.pow(1 - x, 3) * (1 + x / 3);
  }

  @Test
  void toQuarkAndGluon() {
    Rules rules = transition("cStar[3] -> 0.5");
    assertClose(toQuark(0.00255), rules.width("Ustar u G"));
    assertClose(toQuark(MT) / 4, rules.width("Ustar t G"));
  }

  @Test
  void theOffShellParameterLeavesTheWidthAlone() {
    assertClose(toQuark(MT), transition("cStar[3] -> 1, zStar -> 0.7").width("Ustar t G"));
  }

  @Test
  void aTopQuarkDecaysToALightOne() {
    double x = 100 * 100 / (MT * MT);
    assertClose(
        STRENGTH * Math.pow(MT * (1 - x), 3) * (1 + 3 * x) / (18 * x),
        transition("cStar[3] -> 1, MUstar -> 100").width("t Ustar G"));
  }

  /** From −i γ^{μνρ} D_ν with D = ∂ − ieQA. */
  @Test
  void photonVertex() {
    Lab lab = Lab.with("sm", "excited-quark");
    Complex gammas =
        bilinear(1, 2, 1, 1, eps(1), eps(3), eps(2))
            .minus(bilinear(1, 2, 1, 1, eps(2), eps(3), eps(1)))
            .times(0.5);
    assertClose(
        Complex.I.times(-2.0 / 3 * Math.sqrt(4 * Math.PI / 127.9) * delta(1, 2, 3)).times(gammas),
        lab.rules("LRaritaSchwinger").amplitude("Ustarbar Ustar A"));
  }

  @Test
  void theDefaultWidthIsTheTotal() {
    Lab lab = Lab.with("sm", "excited-quark");
    lab.run("ComputeWidths[FeynmanRules[LRaritaSchwinger + LTransition, ScreenOutput -> False]];");
    assertEquals(1, lab.number("WUstar") / lab.number("TotWidth[Ustar]"), 1e-3);
    assertEquals(List.of(), lab.warnings);
  }
}
