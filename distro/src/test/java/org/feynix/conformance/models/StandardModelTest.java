package org.feynix.conformance.models;

import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.lab.Rules.assertClose;
import static org.feynix.lab.Waves.bilinear;
import static org.feynix.lab.Waves.colour;
import static org.feynix.lab.Waves.cross;
import static org.feynix.lab.Waves.delta;
import static org.feynix.lab.Waves.dot;
import static org.feynix.lab.Waves.eps;
import static org.feynix.lab.Waves.minus;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.feynix.api.expr.Complex;
import org.feynix.lab.Lab;
import org.feynix.lab.Rules;
import org.feynix.lab.Waves;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The bundled Standard Model against the rules and widths of the textbooks, with D = ∂ − igA. */
class StandardModelTest {
  private static final double MZ = 91.1876;
  private static final double MT = 172;
  private static final double GF = 1.16637e-5;
  private static final double CABIBBO = 0.227736;
  private static final double E = Math.sqrt(4 * Math.PI / 127.9);
  private static final double GS = Math.sqrt(4 * Math.PI * 0.1184);
  private static final double VEV = 1 / Math.sqrt(Math.sqrt(2) * GF);
  private static final double SW = Math.sin(Math.asin(E * VEV / MZ) / 2);
  private static final double CW = Math.sqrt(1 - SW * SW);
  private static final double G = E / SW;
  private static final double MW = MZ * CW;
  private static Rules rules;

  @BeforeAll
  static void derive() {
    rules = Lab.with("sm").rules("LSM");
  }

  private static Complex imaginary(double value) {
    return Complex.I.times(value);
  }

  private static double threeVectors() {
    Waves k = new Waves(3);
    return dot(eps(1), eps(2)) * dot(minus(k.p(1), k.p(2)), eps(3))
        + dot(eps(2), eps(3)) * dot(minus(k.p(2), k.p(3)), eps(1))
        + dot(eps(3), eps(1)) * dot(minus(k.p(3), k.p(1)), eps(2));
  }

  private static double metrics(int a, int b, int c, int d) {
    return dot(eps(a), eps(b)) * dot(eps(c), eps(d));
  }

  private static double plain(double[] x, double[] y) {
    return IntStream.range(0, 8).mapToDouble(i -> x[i] * y[i]).sum();
  }

  @Test
  void threeGluons() {
    assertClose(
        Complex.of(GS * plain(colour(1, 8), cross(colour(2, 8), colour(3, 8))) * threeVectors()),
        rules.amplitude("G G G"));
  }

  @Test
  void fourGluons() {
    double sum = 0;
    for (int[] n : new int[][] {{1, 2, 3, 4}, {1, 3, 2, 4}, {1, 4, 2, 3}}) {
      sum +=
          plain(cross(colour(n[0], 8), colour(n[1], 8)), cross(colour(n[2], 8), colour(n[3], 8)))
              * (metrics(n[0], n[2], n[1], n[3]) - metrics(n[0], n[3], n[1], n[2]));
    }
    assertClose(imaginary(-GS * GS * sum), rules.amplitude("G G G G"));
  }

  /** The gluons' rule with f replaced by ε^{+−3} = i, for W = (W¹ − iW²)/√2. */
  @Test
  void threeWeakBosons() {
    assertClose(imaginary(-G * CW * threeVectors()), rules.amplitude("W Wbar Z"));
    assertClose(imaginary(-E * threeVectors()), rules.amplitude("W Wbar A"));
  }

  @Test
  void fourWeakBosons() {
    double tensor = 2 * metrics(1, 2, 3, 4) - metrics(1, 3, 2, 4) - metrics(1, 4, 2, 3);
    assertClose(imaginary(G * G * tensor), rules.amplitude("W W Wbar Wbar"));
    assertClose(imaginary(-E * E * tensor), rules.amplitude("W Wbar A A"));
  }

  @Test
  void higgsCouplings() {
    assertClose(imaginary(-3 * 125 * 125 / VEV), rules.amplitude("H H H"));
    assertClose(imaginary(-3 * 125 * 125 / VEV / VEV), rules.amplitude("H H H H"));
    assertClose(imaginary(2 * MZ * MZ / VEV * dot(eps(1), eps(2))), rules.amplitude("Z Z H"));
    assertClose(
        imaginary(-MT / VEV * delta(1, 2, 3)).times(bilinear(1, 2, 1, 1)),
        rules.amplitude("tbar t H"));
  }

  @Test
  void currents() {
    assertClose(imaginary(-E).times(bilinear(1, 2, 1, 1, eps(3))), rules.amplitude("ebar e A"));
    assertClose(
        imaginary(G / CW * delta(1, 2, 3))
            .times(bilinear(1, 2, 0.5 - 2 * SW * SW / 3, -2 * SW * SW / 3, eps(3))),
        rules.amplitude("ubar u Z"));
    assertClose(
        imaginary(G / Math.sqrt(2) * Math.sin(CABIBBO) * delta(1, 2, 3))
            .times(bilinear(1, 2, 1, 0, eps(3))),
        rules.amplitude("ubar s W"));
  }

  @Test
  void ghostsAndGoldstones() {
    // From −c-bar^a ∂·(g f^{abc} A^b c^c), in which the derivative gives i times the antighost's
    // momentum.
    assertClose(
        Complex.of(
            GS
                * plain(colour(1, 8), cross(colour(3, 8), colour(2, 8)))
                * dot(new Waves(3).p(1), eps(3))),
        rules.amplitude("ghGbar ghG G"));
    assertClose(imaginary(-MZ * MZ / VEV), rules.amplitude("ghZbar ghZ H"));
    assertClose(
        imaginary(E * dot(minus(new Waves(3).p(1), new Waves(3).p(2)), eps(3))),
        rules.amplitude("GP GPbar A"));
  }

  @Test
  void verticesThatVanishIdenticallyAreLeftOut() {
    for (String legs : List.of("A A H", "A Z H", "vebar ve A", "ubar c Z", "tbar d W", "Z Z Z")) {
      assertTrue(rules.find(legs).isEmpty(), legs);
    }
  }

  @Test
  void aCouplingThatIsZeroOnlyAtTheInputsStays() {
    Lab lab = Lab.with("sm");
    lab.run("UpdateParameters[cabi -> 0]");
    assertEquals(0, lab.rules("LFermions").amplitude("ubar s W").abs());
  }

  @Test
  void unitaryGaugeKeepsThePhysicalVertices() {
    Lab lab = Lab.with("sm");
    lab.run("FeynmanGauge = False");
    lab.rules("LSM")
        .assertSameAs(
            new Rules(
                rules.model(),
                rules.vertices().stream()
                    .filter(
                        vertex ->
                            Rules.names(vertex).stream()
                                .noneMatch(name -> name.matches("G0|GP.*|gh[AZW].*")))
                    .toList()));
  }

  @Test
  void restrictionsRemoveParametersAndVertices() {
    Lab lab = Lab.with("sm");
    lab.run("LoadRestriction[\"diagonal-ckm\", \"massless\"]");
    Rules restricted = lab.rules("LSM");
    assertTrue(restricted.find("ubar s W").isEmpty() && restricted.find("cbar c H").isEmpty());
    assertClose(rules.amplitude("bbar b H"), restricted.amplitude("bbar b H"));
    assertFalse(
        lab.model().variables().containsKey(symbol("MC"))
            || lab.model().variables().containsKey(symbol("cabi")));
    assertClose(GF * Math.pow(MW, 3) / (2 * Math.sqrt(2) * Math.PI), restricted.width("W u dbar"));
  }

  @Test
  void topToWb() {
    double w = MW * MW / (MT * MT);
    double b = 4.7 * 4.7 / (MT * MT);
    double root = Math.sqrt(Math.pow(1 - w - b, 2) - 4 * w * b);
    assertClose(
        GF
            * Math.pow(MT, 3)
            / (8 * Math.sqrt(2) * Math.PI)
            * root
            * ((1 - b) * (1 - b) + w * (1 + b) - 2 * w * w),
        rules.width("t b W"));
  }

  @Test
  void heavyHiggsToVectors() {
    Lab lab = Lab.with("sm");
    lab.run("UpdateParameters[MH -> 500]");
    Rules heavy = lab.rules("LSM");
    DoubleUnaryOperator pair =
        x ->
            GF
                * Math.pow(500, 3)
                / (8 * Math.sqrt(2) * Math.PI)
                * Math.sqrt(1 - 4 * x)
                * (1 - 4 * x + 12 * x * x);
    assertClose(pair.applyAsDouble(Math.pow(MW / 500, 2)), heavy.width("H W Wbar"));
    assertClose(pair.applyAsDouble(Math.pow(MZ / 500, 2)) / 2, heavy.width("H Z Z"));
    assertEquals(0, rules.width("H W Wbar"));
  }

  @Test
  void bosonsToFermions() {
    assertClose(GF * Math.pow(MZ, 3) / (12 * Math.sqrt(2) * Math.PI), rules.width("Z ve vebar"));
    assertClose(
        3
            * GF
            * 125
            * 4.7
            * 4.7
            / (4 * Math.sqrt(2) * Math.PI)
            * Math.pow(1 - 4 * 4.7 * 4.7 / (125 * 125), 1.5),
        rules.width("H b bbar"));
  }

  @Test
  void scriptsGetWidthsFromAListOfVertices() {
    Lab lab = Lab.with("sm");
    lab.run("ComputeWidths[FeynmanRules[LSM, ScreenOutput -> False]];");
    assertClose(rules.width("t b W"), lab.number("TotWidth[tbar]"));
    assertClose(
        GF * Math.pow(MZ, 3) / (12 * Math.sqrt(2) * Math.PI),
        lab.number("PartialWidth[{Z, vebar, ve}]"));
    assertEquals(1.0 / 9, lab.number("BranchingRatio[{W, ebar, ve}]"), 1e-4);
    lab.run("UpdateWidths[]");
    assertClose(rules.width("t b W"), lab.number("WT"));
  }
}
