package org.feynix.conformance.models;

import static org.feynix.lab.Rules.assertClose;
import static org.feynix.lab.Waves.delta;
import static org.feynix.lab.Waves.dot;
import static org.feynix.lab.Waves.eps;
import static org.feynix.lab.Waves.minus;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.feynix.api.expr.Complex;
import org.feynix.lab.Lab;
import org.feynix.lab.Rules;
import org.feynix.lab.Waves;
import org.junit.jupiter.api.Test;

/** The bundled diquark. K6 is normalised so that the colour average of its square is 1. */
class SextetDiquarkTest {
  private static final double M = 1000;
  private final Lab lab = Lab.with("sm", "sextet-diquark");

  /** The width of a scalar to two different fermions. */
  private static double pair(double left, double right, double m1, double m2) {
    double s = M * M - m1 * m1 - m2 * m2;
    return Math.sqrt(s * s - 4 * m1 * m1 * m2 * m2)
        * ((left * left + right * right) * s - 4 * left * right * m1 * m2)
        / (16 * Math.PI * M * M * M);
  }

  @Test
  void toIdenticalQuarks() {
    lab.run("UpdateParameters[lamL[3, 3] -> 0.3]");
    Rules rules = lab.rules("LDiquark");
    assertClose(0.1 * 0.1 * M / (32 * Math.PI), rules.width("Six u u"));
    assertClose(pair(0.3, 0.1, 172, 172) / 2, rules.width("Six t t"));
  }

  @Test
  void toDifferentQuarksThroughTheSymmetricPart() {
    lab.run("UpdateParameters[lamR[2, 3] -> 0.5, lamR[3, 2] -> 0.3, lamL[2, 3] -> 0.4]");
    assertClose(pair(0.2, 0.4, 1.27, 172), lab.rules("LDiquark").width("Six c t"));
  }

  /** Scalar QED with the charge 4/3; a weak singlet couples to the Z with −tan θ times that. */
  @Test
  void electroweakVertices() {
    Rules rules = lab.rules("LSextet");
    Waves k = new Waves(3);
    double charge = 4.0 / 3 * Math.sqrt(4 * Math.PI / 127.9);
    double tangent = lab.number("sw/cw");
    Complex one = Complex.I.times(charge * delta(1, 2, 6) * dot(minus(k.p(1), k.p(2)), eps(3)));
    Complex two = Complex.I.times(2 * charge * charge * delta(1, 2, 6) * dot(eps(3), eps(4)));
    assertClose(one, rules.amplitude("Six Sixbar A"));
    assertClose(one.times(-tangent), rules.amplitude("Six Sixbar Z"));
    assertClose(two, rules.amplitude("Six Sixbar A A"));
    assertClose(two.times(-tangent), rules.amplitude("Six Sixbar A Z"));
    assertClose(two.times(tangent * tangent), rules.amplitude("Six Sixbar Z Z"));
  }

  @Test
  void theDefaultWidthIsTheTotal() {
    lab.run("ComputeWidths[FeynmanRules[LSextet + LDiquark, ScreenOutput -> False]];");
    assertEquals(1, lab.number("WSix") / lab.number("TotWidth[Six]"), 1e-3);
    assertEquals(List.of(), lab.warnings);
  }
}
