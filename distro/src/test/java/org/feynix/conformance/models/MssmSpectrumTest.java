package org.feynix.conformance.models;

import static org.feynix.lab.Rules.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.feynix.lab.Lab;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The spectrum of mssm-mixing, away from its defaults, against the formulas of the textbooks. */
class MssmSpectrumTest {
  private static final double MZ = 91.1876;
  private static final double MT = 172;
  private static final double MA = 500;
  private static final double MU = -350;
  private static final double M1 = 150;
  private static final double M2 = 420;
  private static final double TRILINEAR = -900;
  private static final double BETA = Math.atan(4);
  private static final double E = Math.sqrt(4 * Math.PI / 127.9);
  private static final double VEV = 1 / Math.sqrt(Math.sqrt(2) * 1.16637e-5);
  private static final double SW = Math.sin(Math.asin(E * VEV / MZ) / 2);
  private static final double CW = Math.sqrt(1 - SW * SW);
  private static final double MW = MZ * CW;
  private static final double D_TERM = MZ * MZ * Math.cos(2 * BETA);
  private static Lab lab;

  @BeforeAll
  static void diagonalise() {
    lab = Lab.with("mssm-mixing");
    lab.run(
        """
        UpdateParameters[tanb -> 4, muH -> -350, Mbino -> 150, Mwino -> 420, Mgluino -> 1900,
          m2A -> 500^2, Tt -> -900, m2E1 -> 300^2];
        lagrangian = LMSSM;
        RunASperGe[lagrangian];
        """);
  }

  private static double square(double x) {
    return x * x;
  }

  /** Two masses, in ascending order, whose squares have this sum and this product. */
  private static void assertPair(double trace, double determinant, String light, String heavy) {
    double gap = Math.sqrt(trace * trace - 4 * determinant);
    assertClose(Math.sqrt((trace - gap) / 2), lab.number(light));
    assertClose(Math.sqrt((trace + gap) / 2), lab.number(heavy));
  }

  @Test
  void thereIsNoTadpoleAndNoMassAtOddsWithItsEigenvalue() {
    assertEquals(List.of(), lab.warnings);
  }

  @Test
  void vectorBosons() {
    assertClose(MZ, lab.number("MZ"));
    assertClose(MW, lab.number("MW"));
    assertClose(CW, lab.number("Abs[Weak[1, 1]]"));
    assertClose(SW / CW, lab.number("Weak[1, 2]/Weak[1, 1]"));
  }

  @Test
  void higgsBosons() {
    assertClose(MA, lab.number("MA0"));
    assertClose(Math.hypot(MA, MW), lab.number("MHP"));
    assertPair(MA * MA + MZ * MZ, square(MA * MZ * Math.cos(2 * BETA)), "MH1", "MH2");
  }

  @Test
  void neutralinosAreTheRootsOfTheCharacteristicPolynomial() {
    double photino = M1 * CW * CW + M2 * SW * SW;
    for (double x : new double[] {-700, -100, 0, 250, 900}) {
      double product = 1;
      for (int n = 1; n <= 4; n++) product *= x - lab.number("Mn" + n);
      assertClose(
          (x - M1) * (x - M2) * (x * x - MU * MU)
              - MZ * MZ * (x - photino) * (x + MU * Math.sin(2 * BETA)),
          product);
    }
    for (int n = 1; n < 4; n++) {
      assertTrue(Math.abs(lab.number("Mn" + n)) < Math.abs(lab.number("Mn" + (n + 1))));
    }
  }

  @Test
  void charginos() {
    assertPair(
        M2 * M2 + MU * MU + 2 * MW * MW,
        square(MU * M2 - MW * MW * Math.sin(2 * BETA)),
        "Mx1",
        "Mx2");
  }

  @Test
  void stops() {
    double left = square(1200) + MT * MT + (0.5 - 2 * SW * SW / 3) * D_TERM;
    double right = square(1000) + MT * MT + 2 * SW * SW / 3 * D_TERM;
    double mixed = TRILINEAR * VEV * Math.sin(BETA) / Math.sqrt(2) - MT * MU / Math.tan(BETA);
    assertPair(left + right, left * right - mixed * mixed, "Mt1", "Mt2");
  }

  @Test
  void fieldsThatDoNotMix() {
    assertClose(1900, lab.number("Mgo"));
    assertClose(square(300) - SW * SW * D_TERM, lab.number("Mer^2"));
    assertClose(square(340) + D_TERM / 2, lab.number("Msvt^2"));
  }

  @Test
  void massTermsAreDiagonalAfterwards() {
    MssmTest.assertDiagonalMassTerms(lab);
  }
}
