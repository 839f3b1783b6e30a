package org.feynix.amplitudes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.feynix.api.FeynixException;
import org.feynix.api.amplitude.Amplitude;
import org.feynix.api.amplitude.AmplitudeService;
import org.feynix.api.amplitude.Estimate;
import org.feynix.api.amplitude.Scattering;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Decay;
import org.feynix.api.vertex.DecayService;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.feynix.lab.Specimen;
import org.feynix.lab.Toy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Squared amplitudes and cross sections against the formulas of textbooks. */
class AmplitudeTest {
  private static final double E = 0.3;
  private static final double GS = 1.2;
  private static final double G = 0.7;
  private static final double PICOBARN = 3.893793721e8;
  private static final String QED = "I ebar.Ga[mu].DC[e, mu]";
  private static final String MASSLESS = Toy.MODEL.replace("{Me, 10}", "0");

  /** The invariants of a collision of massless particles into two of the same mass. */
  private record Invariants(double s, double t, double u) {
    static Invariants of(double energy, double cos, double mass) {
      double s = energy * energy;
      double t = mass * mass - s / 2 * (1 - Math.sqrt(1 - 4 * mass * mass / s) * cos);
      return new Invariants(s, t, 2 * mass * mass - s - t);
    }
  }

  private static Amplitude of(
      Model model, List<Vertex> vertices, String process, AmplitudeService.Option... options) {
    return Product.service(AmplitudeService.class)
        .prepare(model, vertices, Set.of(options))
        .of(Scattering.parse(model, process));
  }

  private static Amplitude of(
      String model, String lagrangian, String process, AmplitudeService.Option... options) {
    Lab lab = Lab.of(model);
    return of(lab.model(), lab.vertices(lagrangian), process, options);
  }

  private static Amplitude standard(String process, AmplitudeService.Option... options) {
    Specimen sm = Specimen.bundled("sm");
    return of(sm.model(), sm.vertices(), process, options);
  }

  private static double sm(String formula) {
    return Specimen.bundled("sm").lab().number(formula);
  }

  private static double sq(double x) {
    return x * x;
  }

  private static void assertClose(double expected, double actual) {
    assertEquals(expected, actual, 1e-10 * Math.abs(expected));
  }

  private static void assertFormula(
      Amplitude amplitude, double energy, double mass, ToDoubleFunction<Invariants> formula) {
    for (double cos : new double[] {-0.8, 0.1, 0.65}) {
      assertClose(
          formula.applyAsDouble(Invariants.of(energy, cos, mass)),
          amplitude.squared(energy, cos).value());
    }
  }

  @Test
  void bhabhaAndMoller() {
    assertFormula(
        of(MASSLESS, QED, "e ebar > e ebar"),
        90,
        0,
        k -> 2 * sq(E * E) * (sq(k.u * (1 / k.s + 1 / k.t)) + sq(k.t / k.s) + sq(k.s / k.t)));
    assertFormula(
        of(MASSLESS, QED, "e e > e e"),
        90,
        0,
        k -> 2 * sq(E * E) * (sq(k.s * (1 / k.u + 1 / k.t)) + sq(k.t / k.u) + sq(k.u / k.t)));
  }

  @Test
  void comptonWithItsTotalCrossSection() {
    Amplitude compton = of(Toy.MODEL, QED, "e A > e A");
    double m2 = 100;
    double s = 900;
    double in = (s - m2) / 2;
    double out = in - sq(s - m2) / (4 * s) * (1 - 0.4);
    double gap = 1 / in - 1 / out;
    assertClose(
        2 * sq(E * E) * (out / in + in / out + 2 * m2 * gap + sq(m2 * gap)),
        compton.squared(30, 0.4).value());
    // Klein and Nishina.
    double x = (s - m2) / m2;
    double radius2 = sq(E * E / (4 * Math.PI)) / m2;
    double total =
        2
            * Math.PI
            * radius2
            / x
            * ((1 - 4 / x - 8 / (x * x)) * Math.log(1 + x) + 0.5 + 8 / x - 0.5 / sq(1 + x));
    Estimate sigma = compton.crossSection(30, 1, 0);
    assertClose(total * PICOBARN, sigma.value());
    assertTrue(sigma.error() > 0 && sigma.error() < 1e-9 * sigma.value());
  }

  @Test
  void gluonsAndTopPairs() {
    assertFormula(
        standard("g g > g g"),
        300,
        0,
        k ->
            4.5
                * sm("gs^4")
                * (3 - k.t * k.u / sq(k.s) - k.s * k.u / sq(k.t) - k.s * k.t / sq(k.u)));
    String withTop =
        Toy.MODEL.replace(
            "Mass -> {Me, 10}, QuantumNumbers -> {Q -> -1}",
            "Mass -> {Me, 172}, Indices -> {Index[Colour]}");
    double m2 = sq(172);
    assertFormula(
        of(withTop, QED + " + I qbar.Ga[mu].DC[q, mu]", "q qbar > e ebar"),
        500,
        172,
        k -> 4.0 / 9 * sq(GS * GS) * (sq(m2 - k.t) + sq(m2 - k.u) + 2 * m2 * k.s) / sq(k.s));
    assertFormula(
        standard("g g > t t~"),
        500,
        172,
        k -> {
          double a = (m2 - k.t) / k.s;
          double b = (m2 - k.u) / k.s;
          double rho = 4 * m2 / k.s;
          return sm("gs^4")
              * (1 / (6 * a * b) - 3.0 / 8)
              * (a * a + b * b + rho - rho * rho / (4 * a * b));
        });
  }

  /** Parke and Taylor: only two helicities of each kind, counted as incoming, scatter. */
  @Test
  void helicitiesOfGluons() {
    Map<List<Integer>, Double> squares = standard("g g > g g").byHelicity(300, 0.3);
    Invariants k = Invariants.of(300, 0.3, 0);
    double same = squares.get(List.of(2, 2, 2, 2));
    assertClose(same * sq(sq(k.u / k.s)), squares.get(List.of(2, -2, 2, -2)));
    assertClose(same * sq(sq(k.t / k.s)), squares.get(List.of(2, -2, -2, 2)));
    assertEquals(0, squares.get(List.of(2, 2, 2, -2)), 1e-25 * same);
    Map<List<Integer>, Double> weak = standard("ve ve~ > vm vm~").byHelicity(300, 0.3);
    assertEquals(
        List.of(List.of(-1, 1, -1, 1)),
        weak.keySet().stream().filter(key -> weak.get(key) > 0).toList());
  }

  /** Brown and Mikaelian; the electron's mass changes it by 10⁻¹¹. */
  @Test
  void pairsOfWInBothGauges() {
    double w2 = sm("MW^2");
    double z2 = sm("MZ^2");
    double sw2 = sm("sw2");
    ToDoubleFunction<Invariants> formula =
        k -> {
          double x = k.u * k.t / sq(w2) - 1;
          double r = k.s / w2;
          double bosons = x * (0.25 - 1 / r + 3 / sq(r)) + r - 4;
          double mixed = x * (0.25 - 0.5 / r - w2 / (r * k.t)) + r - 2 + 2 * w2 / k.t;
          double neutrino = x * (0.25 + sq(w2 / k.t)) + r;
          double left = -1 + (-0.5 + sw2) / sw2 * k.s / (k.s - z2);
          double right = -1 + k.s / (k.s - z2);
          return sm("ee^4")
              * ((sq(left) + sq(right)) * bosons + left / sw2 * mixed + neutrino / (4 * sq(sw2)));
        };
    assertFormula(standard("e- e+ > W- W+"), 500, sm("MW"), formula);
    assertFormula(
        standard("e- e+ > W- W+", AmplitudeService.Option.FEYNMAN_GAUGE), 500, sm("MW"), formula);
  }

  /** As for photinos: the interference of the t and u channels gives a P wave at threshold. */
  @Test
  void aMajoranaPair() {
    String term = "g phibar ebar.ProjP.chi";
    double m2 = sq(100);
    for (String mass : List.of("100", "-100")) {
      assertFormula(
          of(
              MASSLESS.replace("Mchi, 100", "Mchi, " + mass),
              term + " + HC[" + term + "]",
              "e ebar > chi chi"),
          300,
          100,
          k ->
              sq(G * G)
                  / 4
                  * (sq((k.t - m2) / (k.t - 900))
                      + sq((k.u - m2) / (k.u - 900))
                      - 2 * m2 * k.s / ((k.t - 900) * (k.u - 900))));
    }
    // The arrows clash, and only the Majorana mass connects them.
    assertFormula(
        of(MASSLESS, term + " + HC[" + term + "]", "e e > phibar phibar"),
        300,
        30,
        k -> sq(G * G) / 4 * m2 * k.s * sq(1 / (k.t - m2) + 1 / (k.u - m2)));
  }

  /** The amplitudes are s²/2 times Wigner's d²₁₂ and s²/4 times d²₁₁, over Λ²(s − M²). */
  @Test
  void gravitonExchange() {
    Specimen rs = Specimen.bundled("sm rs-graviton");
    List<Vertex> gravity =
        rs.vertices().stream().filter(vertex -> vertex.legs().toString().contains("Gr")).toList();
    double strength = rs.lab().number("1/LambdaRS^2/(700^2 - MGr^2)");
    // Neutrinos have one of the two helicities.
    assertFormula(
        of(rs.model(), gravity, "ve ve~ > a a"),
        700,
        0,
        k -> sq(strength) / 4 * k.u * k.t * (sq(k.u) + sq(k.t)));
    assertFormula(
        of(rs.model(), gravity, "ve ve~ > vm vm~"),
        700,
        0,
        k -> sq(strength) / 64 * sq(k.u * (k.u - 3 * k.t)));
  }

  /**
   * On a narrow peak σ = 16π (2J + 1) C Γᵢ Γ_f / (N M² Γ²), which the decay service gives
   * independently.
   */
  @ParameterizedTest
  @CsvSource({
    "sm excited-quark, Ustar, u g, u g, 96",
    "sm sextet-diquark, Six, u u, c c, 18",
    "sm rs-graviton, Gr, g g, Z Z, 128"
  })
  void resonancesMatchTheirWidths(
      String name, String resonance, String in, String out, double states) {
    Specimen specimen = Specimen.bundled(name);
    Map<String, Decay> decays = new HashMap<>();
    for (Decay decay :
        Product.service(DecayService.class).decays(specimen.model(), specimen.vertices())) {
      if (decay.parent().name().equals(resonance)) {
        decays.put(decay.first() + " " + decay.second(), decay);
      }
    }
    Leg parent = decays.get(in).parent();
    double mass = specimen.model().value(parent.particle().mass()).re();
    double width = specimen.model().value(parent.particle().width()).re();
    List<Vertex> own =
        specimen.vertices().stream()
            .filter(vertex -> vertex.legs().toString().contains(resonance))
            .toList();
    double peak =
        16
            * Math.PI
            * (parent.field().kind().twiceSpin() + 1)
            * parent.field().colour()
            / states
            * decays.get(in).valueIn(specimen.model())
            * decays.get(out).valueIn(specimen.model())
            / sq(mass * width);
    Amplitude amplitude =
        of(specimen.model(), own, in + " > " + out, AmplitudeService.Option.WIDTHS);
    assertEquals(1, amplitude.crossSection(mass, 1, 0).value() / (peak * PICOBARN), 1e-5);
  }

  /** Fierz: with identical fields the two flows add up to twice the amplitude. */
  @Test
  void fourFermionVertices() {
    String current = "%1$sbar.Ga[mu].ProjM.%1$s";
    assertFormula(
        of(MASSLESS, "g " + current.formatted("e") + " " + current.formatted("n1"), "e n1 > e n1"),
        50,
        0,
        k -> sq(G * k.s));
    assertFormula(
        of(MASSLESS, "g/2 " + current.formatted("e") + " " + current.formatted("e"), "e e > e e"),
        50,
        0,
        k -> 4 * sq(G * k.s));
  }

  /** F F̃ has the same strength as F F in each helicity, and does not interfere in the sum. */
  @Test
  void epsilonAndFormFactors() {
    String even = "g h FS[A, mu, nu] FS[A, mu, nu]/4 + h phi phibar";
    String odd = "g h FS[A, mu, nu] Dual[FS][A, mu, nu]/4";
    ToDoubleFunction<Invariants> formula = k -> sq(G * k.s / (k.s - sq(500))) / 8;
    assertFormula(of(Toy.MODEL, even, "A A > phi phibar"), 200, 30, formula);
    assertFormula(
        of(Toy.MODEL, even + " + " + odd, "A A > phi phibar"),
        200,
        30,
        k -> 2 * formula.applyAsDouble(k));
    String withFactor =
        Toy.MODEL + "M$FormFactors = {ff == {Particles -> {phi, h, phibar}, Value -> g SP[1, 3]}};";
    assertFormula(
        of(withFactor, even.replace("+ h", "+ ff h"), "A A > phi phibar"),
        200,
        30,
        k -> formula.applyAsDouble(k) * sq(G * (k.s / 2 - 900)));
  }

  @Test
  void cutsIdenticalParticlesAndDivergences() {
    Amplitude photons = of(MASSLESS, QED, "e ebar > A A");
    double c = 0.8;
    double expected =
        2
            * Math.PI
            * sq(E * E / (4 * Math.PI))
            / 1e4
            * (Math.log((1 + c) / (1 - c)) - c)
            * PICOBARN;
    assertClose(expected, photons.crossSection(100, c, 0).value());
    assertClose(expected, photons.crossSection(100, 1, 30).value());
    assertEquals(0, photons.crossSection(100, 1, 51).value());
    assertTrue(
        assertThrows(FeynixException.class, () -> photons.crossSection(100, 1, 0))
            .getMessage()
            .contains("diverges"));
    assertThrows(FeynixException.class, () -> standard("e+ e- > e+ e-").crossSection(100, 1, 0));
    assertTrue(
        assertThrows(FeynixException.class, () -> standard("e- Z > Z e-").crossSection(200, 1, 0))
            .getMessage()
            .contains("on shell"));
    assertTrue(
        assertThrows(FeynixException.class, () -> standard("e+ e- > t t~").squared(300, 0))
            .getMessage()
            .contains("above 344"));
    assertTrue(
        assertThrows(FeynixException.class, () -> standard("e+ e- > G+ G-"))
            .getMessage()
            .contains("Goldstone"));
  }
}
