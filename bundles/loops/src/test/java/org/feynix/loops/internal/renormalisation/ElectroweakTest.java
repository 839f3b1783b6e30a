package org.feynix.loops.internal.renormalisation;

import static org.feynix.loops.internal.renormalisation.Result.assertNear;
import static org.feynix.loops.internal.renormalisation.Result.log;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.api.vertex.Vertex;
import org.feynix.lab.Lab;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * The Standard Model with all its masses and the Cabibbo angle, against the self-energies of
 * Denner, arXiv:0709.1075, appendix B, and the R2 terms of Garzelli, Malamos and Pittau,
 * arXiv:0910.3130.
 */
class ElectroweakTest {
  private record Fermion(double mass, double charge, double isospin, int colours) {}

  private static final List<Fermion> FERMIONS = new ArrayList<>();
  private static Result result;
  private static double a;
  private static double c2;
  private static double s2;
  private static double mw;
  private static double mz;
  private static double mh;

  @BeforeAll
  static void compute() {
    Lab lab = Lab.with("sm");
    result = Result.of(lab, "LSM", "All", true);
    a = 1 / (4 * Math.PI * lab.number("aEWM1"));
    mw = lab.number("MW");
    mz = lab.number("MZ");
    mh = lab.number("MH");
    c2 = square(mw / mz);
    s2 = 1 - c2;
    for (String mass : List.of("Me", "MMU", "MTA")) {
      FERMIONS.add(new Fermion(0, 0, 0.5, 1));
      FERMIONS.add(new Fermion(lab.number(mass), -1, -0.5, 1));
    }
    for (String mass : List.of("MU", "MC", "MT")) {
      FERMIONS.add(new Fermion(lab.number(mass), 2.0 / 3, 0.5, 3));
    }
    for (String mass : List.of("MD", "MS", "MB")) {
      FERMIONS.add(new Fermion(lab.number(mass), -1.0 / 3, -0.5, 3));
    }
  }

  private static double square(double x) {
    return x * x;
  }

  /** The real and finite part, from the roots of its argument. */
  private static double b0(double k2, double m0, double m1) {
    if (k2 == 0 && m0 == m1) return m0 == 0 ? 0 : -log(m0);
    if (k2 == 0) return 1 - (weighted(m0) - weighted(m1)) / (m0 * m0 - m1 * m1);
    double middle = (k2 + m0 * m0 - m1 * m1) / (2 * k2);
    Complex half = Complex.of(middle * middle - m0 * m0 / k2).sqrt();
    double sum = 2 - log(Math.sqrt(k2));
    for (Complex root : List.of(Complex.of(middle).plus(half), Complex.of(middle).minus(half))) {
      for (Complex end : List.of(root, Complex.ONE.minus(root))) {
        if (end.abs() > 0) sum -= end.times(end.times(end == root ? -1 : 1).log()).re();
      }
    }
    return sum;
  }

  private static double weighted(double mass) {
    return mass == 0 ? 0 : mass * mass * log(mass);
  }

  private static double split(double k2, double m0, double m1) {
    return square(m0 * m0 - m1 * m1) / k2 * (b0(k2, m0, m1) - b0(0, m0, m1));
  }

  private static double higgs(double k2, double m) {
    return (2 * mh * mh - 10 * m * m - k2) * b0(k2, m, mh)
        + 2 * weighted(m)
        + 2 * weighted(mh)
        - split(k2, m, mh)
        - 2 * k2 / 3;
  }

  private static double sigmaZ(double k2) {
    double sum = 0;
    for (Fermion f : FERMIONS) {
      double m = f.mass();
      double couplings =
          (square(s2 * f.charge()) + square(f.isospin() - s2 * f.charge())) / (s2 * c2);
      double vector = -(k2 + 2 * m * m) * b0(k2, m, m) - 2 * weighted(m) + k2 / 3;
      sum +=
          2.0 / 3 * f.colours() * (couplings * vector + 3 / (4 * s2 * c2) * m * m * b0(k2, m, m));
    }
    double c4 = c2 * c2;
    double w =
        ((18 * c4 + 2 * c2 - 0.5) * k2 + (24 * c4 + 16 * c2 - 10) * mw * mw) * b0(k2, mw, mw)
            + (24 * c4 - 8 * c2 + 2) * weighted(mw)
            + (4 * c2 - 1) * k2 / 3;
    return -a * (sum + (2 * w + higgs(k2, mz)) / (12 * s2 * c2));
  }

  private static double doublet(double k2, double up, double down) {
    return (-(k2 - (up * up + down * down) / 2) * b0(k2, up, down)
            + k2 / 3
            - weighted(up)
            - weighted(down)
            + split(k2, up, down) / 2)
        / (3 * s2);
  }

  private static double sigmaW(double k2) {
    double sum = 0;
    for (int i = 0; i < 3; i++) {
      sum += doublet(k2, 0, FERMIONS.get(2 * i + 1).mass());
      for (int j = 0; j < 3; j++) {
        double mixing = result.lab().number("CKM[" + (i + 1) + ", " + (j + 1) + "]");
        sum +=
            3
                * mixing
                * mixing
                * doublet(k2, FERMIONS.get(6 + i).mass(), FERMIONS.get(9 + j).mass());
      }
    }
    sum +=
        2.0
            / 3
            * ((2 * mw * mw + 5 * k2) * b0(k2, mw, 0)
                + 2 * weighted(mw)
                - split(k2, mw, 0)
                + k2 / 3);
    double z =
        ((40 * c2 - 1) * k2 + (16 * c2 + 54 - 10 / c2) * mw * mw) * b0(k2, mw, mz)
            + (16 * c2 + 2) * (weighted(mw) + weighted(mz))
            + (4 * c2 - 1) * 2 * k2 / 3
            - (8 * c2 + 1) * split(k2, mw, mz);
    return -a * (sum + (z + higgs(k2, mw)) / (12 * s2));
  }

  /** The counterterm is −i g (δZ (p² − M²) − δM²). */
  private static double massConstant(String legs, double mass) {
    return result.coefficient("finite", legs, 0)
        + mass * mass * result.coefficient("finite", legs, 2);
  }

  @Test
  void everyPoleCancels() {
    assertEquals(List.of(), result.lab().warnings);
  }

  @Test
  void theMassesOfTheVectorBosons() {
    assertNear(sigmaZ(mz * mz), massConstant("Z Z", mz));
    assertNear(sigmaW(mw * mw), massConstant("Wbar W", mw));
  }

  @Test
  void theirFields() {
    DoubleUnaryOperator slope =
        step -> (sigmaZ(mz * mz + step) - sigmaZ(mz * mz - step)) / (2 * step);
    assertEquals(slope.applyAsDouble(0.5), result.coefficient("finite", "Z Z", 2), 1e-10);
    assertNear(
        a * (4 * vacuumPolarisation() / 3 + 3 * log(mw) - 2.0 / 3),
        result.coefficient("finite", "A A", 2));
  }

  private static double vacuumPolarisation() {
    return FERMIONS.stream()
        .mapToDouble(f -> f.colours() * square(f.charge()) * b0(0, f.mass(), f.mass()))
        .sum();
  }

  /**
   * With δZ_AA, δZ_ZA = 4 a c/s ln(M_W²/μ²) and δe/e = a (2/3 Σ N Q² B₀ − 7/2 B₀(W) − 1/3), the
   * photon's vertex with the charged Goldstone boson keeps −2 a B₀(W) + a (c² − s²)/s² times
   * −B₀(W).
   */
  @Test
  void theChargeIsThatOfTheThomsonLimit() {
    assertNear(a * log(mw) * (2 + (c2 - s2) / s2), result.ratio("finite", "A GPbar GP"));
  }

  /** δZ = −Σ(0), with the loops of Z and of W and the electron, which is light. */
  @Test
  void theFieldOfANeutrino() {
    double expected = a * ((log(mz) + 0.5) / (4 * s2 * c2) + (log(mw) + 0.5) / (2 * s2));
    assertEquals(expected, result.coefficient("finite", "vebar ve", 1), 1e-12);
  }

  /** The loops of W and Z change by the square of the mass only, so rounding must not show. */
  @Test
  void theElectronIsComputedWithAllItsDigits() {
    double me = FERMIONS.get(1).mass();
    double weak = square(s2 - 0.5) / (s2 * c2) * (log(mz) + 0.5) + (log(mw) + 0.5) / (2 * s2);
    assertEquals(a * (weak - 4 + 3 * log(me)), result.coefficient("finite", "ebar e", 1), 1e-11);
  }

  @Test
  void rationalTerms() {
    double charges = FERMIONS.stream().mapToDouble(f -> f.colours() * square(f.charge())).sum();
    double masses =
        FERMIONS.stream().mapToDouble(f -> f.colours() * square(f.charge() * f.mass())).sum();
    assertNear(a * (1 + 2 * charges / 3), result.coefficient("R2", "A A", 2));
    assertNear(-a * (2 * mw * mw + 4 * masses), result.coefficient("R2", "A A", 0));
    assertNear(-a * (1 / (4 * s2 * c2) + 1 / (2 * s2)), result.coefficient("R2", "vebar ve", 1));
  }

  @Test
  void theAnomaliesCancel() {
    for (Vertex vertex : result.part("R2").vertices()) {
      for (Vertex.Term term : vertex.terms()) {
        if (term.lorentz().epsilon().isEmpty()) continue;
        assertEquals(
            0,
            result.model().value(term.coupling().toExpr()).abs(),
            1e-15,
            vertex.legs().toString());
      }
    }
  }

  @Test
  void unitaryGaugeIsRefused() {
    Lab lab = Lab.with("sm");
    lab.run("FeynmanGauge = False");
    String message =
        assertThrows(FeynixException.class, () -> Result.of(lab, "LSM", "All", true)).getMessage();
    assertTrue(message.contains("without its Goldstone boson"), message);
  }
}
