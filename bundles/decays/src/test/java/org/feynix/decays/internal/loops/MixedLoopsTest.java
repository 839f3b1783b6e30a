package org.feynix.decays.internal.loops;

import static org.feynix.decays.internal.loops.Induced.E;
import static org.feynix.decays.internal.loops.Induced.LOOP;
import static org.feynix.decays.internal.loops.Induced.assertNear;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.feynix.api.expr.Complex;
import org.feynix.api.vertex.Vertex;
import org.feynix.lab.Lab;
import org.feynix.lab.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Loops of two different particles in h → Zγ. */
class MixedLoopsTest {
  private static final Lab LIGHT = Induced.lab(500, 90, 80, 190);
  private static final String EVEN = "h even[A, Z]/2";
  private static final String ODD = "h odd[A, Z]/2";
  private static final String SCALARS =
      "scalar[sa] + scalar[sb] + both[-50 h sabar sb + 0.4 I Z[m] (sbbar del[sa, m] - del[sbbar, m]"
          + " sa)]";
  private static final String FERMIONS =
      "fermion[fa] + fermion[fb] + both[Z[m] ((0.4 - 0.3 I) fbbar.Ga[m].ProjM.fa + (0.9 + 0.6 I)"
          + " fbbar.Ga[m].ProjP.fa)] + ";

  /** The coefficients of the two operators, from the couplings of their structures. */
  private static List<Complex> coefficients(Induced loop) {
    List<Complex> all = new ArrayList<>();
    for (String operator : List.of(EVEN, ODD)) {
      Loops loops = loop.loops();
      var vertex = new Rules(loops.model(), loops.rules(loop.lab())).find("h A Z").orElseThrow();
      var part =
          new Vertex(
              vertex.legs(),
              vertex.terms().stream()
                  .filter(term -> term.lorentz().epsilon().isEmpty() == operator.equals(EVEN))
                  .toList());
      all.add(
          new Rules(loops.model(), List.of(part))
              .amplitude("h A Z")
              .times(loop.lab().rules(operator).amplitude("h A Z").inverse()));
    }
    return all;
  }

  /** The numbers are those of distro/conformance/loop-cuts.py, which uses only unitarity. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        SCALARS + " | 1.344669231e-06 | 0",
        FERMIONS
            + "both[-h ((0.7 + 0.2 I) fabar.ProjM.fb + (0.1 - 0.5 I) fabar.ProjP.fb)]"
            + " | 2.428650026e-05 | -3.602928123e-05",
        FERMIONS
            + "both[del[h, m] ((0.7 + 0.2 I) fabar.Ga[m].ProjM.fb + (0.1 - 0.5 I)"
            + " fabar.Ga[m].ProjP.fb)/100] | -5.205478594e-06 | -4.412572649e-05",
        "vector[va] + vector[vb] + both[50 h vabar[m] vb[m] - 0.4 I (FS[Z, m, k] vbbar[m] va[k] +"
            + " Z[m] (vbbar[k] FS[va, m, k] - FS[vbbar, m, k] va[k]))] | -2.943435197e-05 | 0",
        "vector[va] + scalar[sb] + both[0.7 I vabar[m] (sb del[h, m] - h del[sb, m]) + 30 sbbar"
            + " va[m] Z[m]] | -1.044440558e-05 | 0"
      })
  void absorptivePartsFollowFromUnitarity(String terms, double even, double odd) {
    Induced loop = Induced.of(LIGHT, terms);
    assertEquals(even, coefficients(loop).get(0).im(), 1e-13);
    assertEquals(odd, coefficients(loop).get(1).im(), 1e-13);
    assertEquals(List.of(), loop.warnings());
  }

  /** The tanh-sinh rule, which bears logarithms at the ends. */
  private static double integral(double from, double to, DoubleUnaryOperator function) {
    double sum = 0;
    for (int n = -190; n <= 190; n++) {
      double u = Math.PI * Math.sinh(n / 64.0);
      double x = 1 / (1 + Math.exp(-u));
      sum += function.applyAsDouble(from + (to - from) * x) * Math.cosh(n / 64.0) * x * (1 - x);
    }
    return sum * (to - from) * Math.PI / 64;
  }

  /** With x for the second mass and y next to the scalar. */
  private static double feynman(double s, double t, double a, double b, boolean weighted) {
    return integral(
        0,
        1,
        x ->
            integral(
                0,
                1 - x,
                y ->
                    (weighted ? x * y : 1)
                        / ((1 - x) * a + x * b - x * y * s - x * (1 - x - y) * t)));
  }

  @ParameterizedTest
  @CsvSource({
    "125, 91, 100, 300, 1e-9",
    "125, 91, 63, 64, 1e-9",
    "125, 91, 200, 200, 1e-9",
    "125, 91, 200, 200.001, 1e-9",
    "125, 91, 0.0005, 172, 1e-7",
    "125, 91, 1300, 1400, 1e-7",
    "125, 91, 1400, 1450, 1e-7",
    "125, 91, 900, 2500, 1e-7",
    "125, 91, 0.1, 5000, 1e-7",
    "125, 91, 1e9, 3e9, 1e-9",
    "125, 1e-6, 100, 300, 1e-9",
    "1e-6, 91, 30, 100, 1e-9",
    "91, 91, 100, 300, 1e-4"
  })
  void belowThresholdTheyAreFeynmansIntegrals(
      double mh, double mz, double ma, double mb, double precision) {
    Lab lab = Induced.lab(mh, mz, ma, mb);
    double s = mh * mh;
    double t = mz * mz;
    double xy = feynman(s, t, ma * ma, mb * mb, true) + feynman(s, t, mb * mb, ma * ma, true);
    assertNear(
        Complex.of(2 * 4 * E * 50 * 0.4 * LOOP * xy),
        Induced.of(lab, SCALARS).per(EVEN, "h A Z"),
        precision);
    double first = ma * feynman(s, t, ma * ma, mb * mb, false);
    double second = mb * feynman(s, t, mb * mb, ma * ma, false);
    assertNear(Complex.of(8 * E * LOOP * (first + second)), charginos(lab), precision);
  }

  private static Complex charginos(Lab lab) {
    return Induced.of(
            lab, "fermion[fa] + fermion[fb] + both[Z[m] fbbar.Ga[m].fa - I h fabar.Ga[5].fb]")
        .per(ODD, "h A Z");
  }

  /** −∫ dx/x ln(Δ/a − i0), where Δ has the roots x₁ and x₂ above the threshold. */
  private static Complex primitive(double q, double a, double b) {
    double middle = (a - b + q) / (2 * q);
    double x2 = middle + Math.sqrt(middle * middle - a / q);
    double x1 = a / q / x2;
    DoubleUnaryOperator log = x -> -Math.log(Math.abs((1 - x / x1) * (1 - x / x2)) + 1e-300) / x;
    return new Complex(
        integral(0, x1, log) + integral(x1, x2, log) + integral(x2, 1, log),
        Math.PI * Math.log(x2 / x1));
  }

  @ParameterizedTest
  @CsvSource({"500, 300, 80, 190", "125, 91, 1, 5", "3000, 91, 30, 60"})
  void aboveThresholdTheyHaveDilogarithms(double mh, double mz, double ma, double mb) {
    double s = mh * mh;
    double t = mz * mz;
    Complex first = primitive(s, ma * ma, mb * mb).minus(primitive(t, ma * ma, mb * mb));
    Complex second = primitive(s, mb * mb, ma * ma).minus(primitive(t, mb * mb, ma * ma));
    assertNear(
        first.times(ma).plus(second.times(mb)).times(8 * E * LOOP / (s - t)),
        charginos(Induced.lab(mh, mz, ma, mb)),
        1e-7);
  }

  /** A mass −m is that of the field γ₅ψ, whose couplings to another have γ₅ exchanged with 1. */
  @Test
  void aMassKeepsItsSign() {
    Induced negative =
        Induced.of(
            Induced.lab(500, 90, 80, -190),
            "fermion[fa] + fermion[fb] + both[Z[m] fbbar.Ga[m].Ga[5].fa - I h fabar.fb]");
    assertNear(charginos(LIGHT), negative.per(ODD, "h A Z"), 1e-12);
  }
}
