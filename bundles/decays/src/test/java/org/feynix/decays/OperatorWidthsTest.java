package org.feynix.decays;

import static org.feynix.lab.Rules.assertClose;
import static org.feynix.lab.Waves.bilinear;
import static org.feynix.lab.Waves.eps;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.feynix.api.expr.Complex;
import org.feynix.lab.Lab;
import org.feynix.lab.Rules;
import org.feynix.lab.Toy;
import org.junit.jupiter.api.Test;

/** Single operators against widths derived analytically. */
class OperatorWidthsTest {

  private static final Complex IG = Complex.I.times(0.7);

  @Test
  void majoranaCurrents() {
    Lab lab = Toy.lab();
    assertEquals(List.of(), lab.vertices("g chibar.Ga[mu].chi X[mu]"));
    Rules axial = lab.rules("g/2 chibar.Ga[mu].Ga[5].chi X[mu] + g/2 h chibar.chi");
    assertClose(IG.times(bilinear(1, 2, -1, 1, eps(3))), axial.amplitude("chi chi X"));
    assertClose(
        0.49 * 900 / (24 * Math.PI) * Math.pow(1 - 4e4 / 81e4, 1.5), axial.width("X chi chi"));
    assertClose(
        0.49 * 500 / (16 * Math.PI) * Math.pow(1 - 4e4 / 25e4, 1.5), axial.width("h chi chi"));
  }

  @Test
  void dualFieldStrengthAndAxionWidth() {
    Rules rules = Toy.rules("g/4 h FS[A, mu, nu] Dual[FS][A, mu, nu]");
    assertClose(0.49 * Math.pow(500, 3) / (64 * Math.PI), rules.width("h A A"));
    assertEquals(
        List.of(),
        Toy.lab().vertices("h (Dual[FS][A, mu, nu] Dual[FS][A, mu, nu] + FS[A, mu, nu]^2)"));
  }

  @Test
  void formFactorsAreOnShellInWidths() {
    Lab lab =
        Lab.of(
            Toy.MODEL
                + "M$FormFactors = {ff == {Particles -> {h, phi, phibar}, Value -> g SP[2, 3]}};");
    double coupling = 0.7 * (25e4 - 1800) / 2;
    assertClose(
        coupling * coupling / (16 * Math.PI * 500) * Math.sqrt(1 - 3600 / 25e4),
        lab.rules("ff h phi phibar").width("h phi phibar"));
  }
}
