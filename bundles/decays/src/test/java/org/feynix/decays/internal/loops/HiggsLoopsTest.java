package org.feynix.decays.internal.loops;

import static java.lang.Math.PI;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.feynix.decays.internal.loops.Induced.assertNear;
import static org.feynix.decays.internal.loops.Textbook.tau;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Predicate;
import org.feynix.api.decay.DecayTable;
import org.feynix.api.decay.WidthCalculator;
import org.feynix.api.decay.WidthOptions;
import org.feynix.api.decay.WidthService;
import org.feynix.api.expr.Complex;
import org.feynix.api.vertex.Leg;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.feynix.lab.Specimen;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Standard Model's Higgs boson, against the formulas of hep-ph/0503172. */
class HiggsLoopsTest {
  private static final double GF = 1.16637e-5;
  private static final double ALPHA = 1 / 127.9;
  private static final double MZ = 91.1876;
  private static final double MW = 79.82435975;

  /** Mass, charge and colours. */
  private static final double[][] FERMIONS = {
    {0.000511, -1, 1}, {0.10566, -1, 1}, {1.777, -1, 1},
    {0.00255, 2. / 3, 3}, {1.27, 2. / 3, 3}, {172, 2. / 3, 3},
    {0.00504, -1. / 3, 3}, {0.101, -1. / 3, 3}, {4.7, -1. / 3, 3}
  };

  private static double photons(double mh) {
    Complex sum = Textbook.vector(tau(MW, mh));
    for (double[] f : FERMIONS) {
      sum = sum.plus(Textbook.fermion(tau(f[0], mh)).times(f[2] * f[1] * f[1]));
    }
    return GF * ALPHA * ALPHA * pow(mh, 3) / (128 * sqrt(2) * pow(PI, 3)) * pow(sum.abs(), 2);
  }

  /** {@code contact} is an effective vertex in units of an infinitely heavy quark. */
  private static double gluons(double mh, double contact) {
    Complex sum = Complex.of(contact);
    for (double[] f : FERMIONS) {
      if (f[2] == 3) sum = sum.plus(Textbook.fermion(tau(f[0], mh)).times(0.75));
    }
    return GF * 0.1184 * 0.1184 * pow(mh, 3) / (36 * sqrt(2) * pow(PI, 3)) * pow(sum.abs(), 2);
  }

  private static double zPhoton(double mh) {
    double cw = MW / MZ;
    double sw2 = 1 - cw * cw;
    double tan2 = sw2 / (cw * cw);
    double w = tau(MW, mh);
    Complex sum =
        Textbook.i2(w, tau(MW, MZ))
            .times(4 * (3 - tan2))
            .plus(Textbook.i1(w, tau(MW, MZ)).times((1 + 2 / w) * tan2 - (5 + 2 / w)))
            .times(cw);
    for (double[] f : FERMIONS) {
      double t = tau(f[0], mh);
      double l = tau(f[0], MZ);
      double coupling = f[2] * f[1] * (Math.signum(f[1]) - 4 * f[1] * sw2) / cw;
      sum = sum.plus(Textbook.i1(t, l).minus(Textbook.i2(t, l)).times(coupling));
    }
    return pow(GF * MW * sum.abs(), 2) * ALPHA * pow(mh - MZ * MZ / mh, 3) / (64 * pow(PI, 4));
  }

  private static Induced bundled(String name) {
    Specimen specimen = Specimen.bundled(name);
    return new Induced(new Lab(), new Loops(specimen.model(), specimen.vertices()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sm", "sm unitary"})
  void bothGaugesGiveTheKnownWidths(String model) {
    Induced sm = bundled(model);
    assertNear(1.077161e-5, sm.width("H A A"), 1e-6);
    assertNear(1.883438e-4, sm.width("H G G"), 1e-6);
    assertNear(6.560504e-6, sm.width("H Z A"), 1e-6);
    assertEquals(3, sm.loops().vertices().size());
    assertEquals(List.of(), sm.warnings());
  }

  @Test
  void belowAndAboveTheThresholds() {
    Lab lab = Lab.with("sm");
    var vertices = lab.vertices("LSM");
    for (double mh : new double[] {1, 60, 95, 125, 159.6, 159.7, 200, 344, 345, 600, 5000}) {
      lab.run("UpdateParameters[MH -> " + mh + "]");
      Induced sm = Induced.of(lab, vertices);
      assertNear(photons(mh), sm.width("H A A"), 1e-6);
      assertNear(gluons(mh, 0), sm.width("H G G"), 1e-6);
      if (mh > MZ) {
        assertNear(zPhoton(mh), sm.width("H Z A"), 1e-6);
      } else {
        // The same amplitude, with the Z's phase space and three states.
        assertNear(-zPhoton(mh) * pow(mh / MZ, 3) / 3, sm.width("Z H A"), 1e-6);
      }
    }
  }

  @Test
  void tablesHaveTheLoopsAtEveryPointOrAdviseThem() {
    Lab lab = Lab.with("sm");
    WidthService service = Product.service(WidthService.class);
    Predicate<Leg> higgs = leg -> leg.name().equals("H");
    service.prepare(lab.session, lab.run("LSM"), new WidthOptions(false, false, 0)).tables(higgs);
    assertTrue(lab.notes.contains("Loop-induced decays (--loops) may matter for H"));
    WidthCalculator calculator =
        service.prepare(lab.session, lab.run("LSM"), new WidthOptions(false, true, 0));
    lab.run("UpdateParameters[MH -> 400]");
    DecayTable.Channel channel =
        calculator.tablesAt(lab.model()::value, higgs, lab).get(0).channels().stream()
            .filter(one -> one.label().equals("a a"))
            .findFirst()
            .orElseThrow();
    assertNear(photons(400), channel.width(), 1e-6);
  }

  @Test
  void theQuarksInterfereWithAnEffectiveVertex() {
    Induced both = bundled("sm higgs-gluon");
    assertNear(gluons(125, 1), both.width("H G G"), 1e-6);
    assertTrue(both.warnings().get(0).matches("H -> g g leaves out .* \\(H g\\).*"));
    assertTrue(both.lab().notes.get(0).contains("own vertex of H -> g g"));
  }

  @Test
  void roundingIsNoVertexOfTheModel() {
    Lab lab = Lab.with("sm");
    Induced.of(lab, "LSM + 10^-14 H A[mu] A[mu]").warnings();
    assertEquals(
        List.of(), lab.notes.stream().filter(note -> note.contains("own vertex")).toList());
  }
}
