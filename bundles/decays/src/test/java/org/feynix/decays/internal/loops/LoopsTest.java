package org.feynix.decays.internal.loops;

import static org.feynix.decays.internal.loops.Induced.E;
import static org.feynix.decays.internal.loops.Induced.GS;
import static org.feynix.decays.internal.loops.Induced.LOOP;
import static org.feynix.decays.internal.loops.Induced.assertNear;
import static org.feynix.decays.internal.loops.Textbook.tau;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.feynix.api.expr.Complex;
import org.feynix.lab.Lab;
import org.feynix.lab.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Loops of one particle, against textbook formulas and low-energy theorems. */
class LoopsTest {
  private static final Lab HEAVY = Induced.lab(1, 0.5, 1e5, 2e5);
  private static final Lab LIGHT = Induced.lab(500, 90, 80, 190);
  private static final String PHOTONS = "h even[A, A]/4";
  private static final String GLUONS = "h even[G, G, a]/4";

  /** A charged Higgs boson with L = −λ h H⁺H⁻, on either side of its threshold. */
  @ParameterizedTest
  @ValueSource(doubles = {20, 62, 63, 300, 3000})
  void chargedHiggs(double mass) {
    String z = "0.2 I Z[m] (sabar del[sa, m] - del[sabar, m] sa)";
    Induced loop = Induced.of(Induced.lab(125, 91, mass, 1), "scalar[sa] - 70 h sabar sa + " + z);
    double alpha = E * E / (4 * Math.PI);
    double sum = 70 / (mass * mass) * Textbook.scalar(tau(mass, 125)).abs();
    assertNear(
        alpha * alpha * Math.pow(125, 3) / (1024 * Math.pow(Math.PI, 3)) * sum * sum,
        loop.width("h A A"),
        1e-7);
    assertNear(
        Textbook.i1(tau(mass, 125), tau(mass, 91)).times(2 * E * 0.2 * 70 * LOOP / (mass * mass)),
        loop.per("h even[A, Z]/2", "h A Z"),
        1e-7);
  }

  /** L = −¼ F² (1 − b g² ln m²/16π²), where b has the Dynkin index, and half for a real field. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "scalar[s3[i]] - Ma^2 h s3bar[i] s3[i] | 1/3 | 1/2 | 3",
        "scalar[s6[i]] - Ma^2 h s6bar[i] s6[i] | 1/3 | 5/2 | 6",
        "scalar[s8[i]]/2 - Ma^2 h s8[i]^2/2 | 1/3 | 3/2 | 0",
        "fermion[f3] - Ma h f3bar.f3/2 | 4/3 | 1/2 | 3",
        "fermion[f6] - Ma h f6bar.f6/2 | 4/3 | 5/2 | 6",
        "fermion[f8] - Ma h f8bar.f8/2 | 4/3 | 3 | 8",
        "fermion[go]/2 - Ma h gobar.go/4 | 4/3 | 3/2 | 0",
        "fermion[dark] - Ma h darkbar.dark/2 | 4/3 | 0 | 2",
        "vector[va] + Ma^2 h vabar[m] va[m] | -7 | 0 | 1",
        "-(DC[lqbar[k, i], m] - DC[lqbar[m, i], k]) DC[lq[k, i], m] + Ma^2 h lqbar[m, i] lq[m, i] -"
            + " I (ee FS[A, m, k] lqbar[m, i] lq[k, i] + gs FS[G, m, k, a] T[a, i, j] lqbar[m, i]"
            + " lq[k, j]) | -7 | 1/2 | 3"
      })
  void heavyParticlesGiveTheirBetaFunctions(String terms, String b, String index, int charges) {
    Induced loop = Induced.of(HEAVY, terms);
    double unit = HEAVY.number(b) * LOOP;
    if (charges > 0) {
      assertNear(Complex.of(unit * charges * E * E), loop.per(PHOTONS, "h A A"), 1e-9);
    }
    if (!index.equals("0")) {
      assertNear(Complex.of(unit * HEAVY.number(index) * GS * GS), loop.per(GLUONS, "h G G"), 1e-9);
    }
    assertTrue(loop.warnings().stream().allMatch(text -> text.contains("D0")), terms);
  }

  @ParameterizedTest
  @ValueSource(doubles = {100, 125.0 / 2, 30})
  void stopsAndCpMixtures(double mass) {
    Lab lab = Induced.lab(125, 91, mass, 1);
    double tau = tau(mass, 125);
    Induced stop = Induced.of(lab, "scalar[s3[i]] - 200 h s3bar[i] s3[i]");
    double alphaS = GS * GS / (4 * Math.PI);
    double unit = alphaS * alphaS * Math.pow(125 / Math.PI, 3) / 512;
    assertNear(
        unit * Math.pow(200 / (mass * mass) * Textbook.scalar(tau).abs(), 2),
        stop.width("h G G"),
        1e-7);
    Induced top = Induced.of(lab, "fermion[f3] - h (0.6 f3bar.f3 + 0.8 I f3bar.Ga[5].f3)");
    double scalar = 0.6 * Textbook.fermion(tau).abs();
    double pseudoscalar = 0.8 * 2 * tau * Textbook.f(tau).abs();
    assertNear(
        unit * 4 / (mass * mass) * (scalar * scalar + pseudoscalar * pseudoscalar),
        top.width("h G G"),
        1e-7);
  }

  /**
   * Parallel fields create right-handed fermions: ∂·j₅ = 2im ψ̄γ₅ψ + e² E·B/2π², and a heavy
   * fermion has no current. With ε⁰¹²³ = −1, odd[A, A] is 4 E·B. So ψ̄ iγ₅ψ is −e² odd/16π²m.
   */
  @Test
  void theOperatorsOfTheLowEnergyTheoremsCancelTheLoops() {
    String yukawa = "fermion[fa] - h (2 fabar.fa + 3 I fabar.Ga[5].fa)";
    String even = " 2 ee^2/(24 Pi^2 Ma) h even[A, A]";
    String odd = " 3 ee^2/(16 Pi^2 Ma) h odd[A, A]";
    double alone = Induced.of(HEAVY, yukawa).width("h A A");
    assertNear(4 * alone, Induced.of(HEAVY, yukawa + "+" + even + "+" + odd).width("h A A"), 1e-9);
    assertTrue(Induced.of(HEAVY, yukawa + "-" + even + "-" + odd).width("h A A") < 1e-12 * alone);
  }

  /** The coupling of an axion has 1 − τ f(τ): the anomaly if light, and nothing if heavy. */
  @Test
  void derivativeCouplings() {
    String axion = "fermion[X] + del[h, m] anti[X].Ga[m].Ga[5].X";
    String unit = "-ee^2/(8 Pi^2) h odd[A, A]";
    double tau = tau(80, 500);
    assertNear(
        Complex.ONE.minus(Textbook.f(tau).times(tau)),
        Induced.of(LIGHT, axion.replace("X", "fa")).per(unit, "h A A"),
        1e-9);
    assertNear(Complex.ONE, Induced.of(LIGHT, axion.replace("X", "f0")).per(unit, "h A A"), 1e-9);
    assertNear(
        Complex.of(-1 / (3 * tau(1e5, 1))),
        Induced.of(HEAVY, axion.replace("X", "fa")).per(unit, "h A A"),
        1e-9);
  }

  @Test
  void aComplexScalarIsTwoRealOnes() {
    Induced complex = Induced.of(LIGHT, "fermion[fa] - both[(1 + 2 I) n fabar.ProjP.fa]");
    String yukawa = "fermion[fa] - h (fabar.fa + 2 I fabar.Ga[5].fa)/Sqrt[2]";
    String other = "fermion[fa] - h (-2 fabar.fa + I fabar.Ga[5].fa)/Sqrt[2]";
    Complex real = Induced.of(LIGHT, yukawa).amplitude("h A A");
    Complex imaginary = Induced.of(LIGHT, other).amplitude("h A A").times(Complex.I);
    assertNear(real.minus(imaginary).times(Math.sqrt(0.5)), complex.amplitude("n A A"), 1e-12);
    assertNear(real.plus(imaginary).times(Math.sqrt(0.5)), complex.amplitude("nbar A A"), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void furtherGluonsAreThoseOfTheOperators(int sign) {
    Lab lab = Induced.lab(1, 0.5, 1e5, 1);
    lab.run("FR$DSign = " + sign);
    Induced loop =
        Induced.of(lab, "-even[G, G, a]/4 + fermion[f3] - h (2 f3bar.f3 + 3 I f3bar.Ga[5].f3)");
    Rules operators = lab.rules("gs^2/(2 Pi^2 Ma) h (2/24 even[G, G, a] + 3/16 odd[G, G, a])");
    for (String legs : List.of("h G G", "h G G G", "h G G G G")) {
      assertNear(operators.amplitude(legs), loop.amplitude(legs), 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ee rsbar[m].Ga[k].rs[m] A[k] + h rsbar[m].rs[m] | h -> A A leaves out the loops of rs,"
            + " which have a spin above 1",
        "fermion[fa] + h fabar.fa + FS[A, m, k] fabar.Ga[m].Ga[k].fa | what the loops of fa get",
        "vector[va] + h vabar[m] va[m] + I FS[A, m, k] vabar[m] va[k] | what the loops of va get",
        "vector[va] + h FS[vabar, m, k] FS[va, m, k] | what the loops of va get",
        "h sabar sa + sabar sa even[A, A] | what the loops of sa get",
        "h sabar sa even[A, A] | gauge theory has, such as",
        "h sabar sa | h -> A A leaves out the loops of sa, whose charge or colour has no vertex",
        "fermion[fa] + both[h fabar.fb + A[m] fabar.Ga[m].fb] | what the loops of (fa fb) get",
        "fermion[f3] + s8[a] T[a, i, j] f3bar[r, i].f3[r, j] | s8 -> G G leaves out the loops of f3"
      })
  void loopsThatAreLeftOutAreNamed(String terms, String message) {
    List<String> warnings = Induced.of(LIGHT, terms).warnings();
    assertTrue(warnings.stream().anyMatch(text -> text.contains(message)), warnings.toString());
  }

  @Test
  void aGoldstoneBosonIsKnownByItsVertexWithThePhoton() {
    String w = "vector[va] + 50 h vabar[m] va[m]";
    Induced feynman =
        Induced.of(LIGHT, w + " + scalar[sa] + 9 h sabar sa + both[ee Ma sabar va[m] A[m]]");
    assertEquals(Induced.of(LIGHT, w).width("h A A"), feynman.width("h A A"));
    assertEquals(1, feynman.warnings().size());
    assertTrue(feynman.warnings().get(0).startsWith("sa couples as the Goldstone boson of va"));
  }
}
