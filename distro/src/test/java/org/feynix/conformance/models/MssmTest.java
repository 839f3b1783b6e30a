package org.feynix.conformance.models;

import static org.feynix.lab.Rules.assertClose;
import static org.feynix.lab.Waves.bilinear;
import static org.feynix.lab.Waves.colour;
import static org.feynix.lab.Waves.delta;
import static org.feynix.lab.Waves.dot;
import static org.feynix.lab.Waves.eps;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.CardService;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Particle;
import org.feynix.api.vertex.DecayService;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.feynix.lab.Rules;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The bundled MSSM against the masses, rules and widths of the textbooks, with D = ∂ − igA. */
class MssmTest {
  private static final double MZ = 91.1876;
  private static final double MT = 172;
  private static final double MA = 800;
  private static final double GLUINO = 1600;
  private static final double MU = 600;
  private static final double AS = 0.1184;
  private static final double E = Math.sqrt(4 * Math.PI / 127.9);
  private static final double VEV = 1 / Math.sqrt(Math.sqrt(2) * 1.16637e-5);
  private static final double SW = Math.sin(Math.asin(E * VEV / MZ) / 2);
  private static final double CW = Math.sqrt(1 - SW * SW);
  private static final double BETA = Math.atan(10);
  private static final double ALPHA =
      Math.atan(Math.tan(2 * BETA) * (MA * MA + MZ * MZ) / (MA * MA - MZ * MZ)) / 2;
  private static final double D_TERM = MZ * MZ * Math.cos(2 * BETA);
  private static Lab lab;
  private static Rules rules;

  @BeforeAll
  static void derive() {
    lab = Lab.with("mssm");
    lab.run("lagrangian = LMSSM;");
    rules = withLegs("lagrangian", 3);
  }

  private static Rules withLegs(String lagrangian, int legs) {
    return withLegs(lab, lagrangian, legs);
  }

  private static Rules withLegs(Lab lab, String lagrangian, int legs) {
    return new Rules(
        lab.model(),
        Product.service(VertexService.class)
            .derive(
                lab.session,
                lab.run(lagrangian),
                Map.of(
                    "FlavorExpand", Exprs.TRUE,
                    "MinParticles", Exprs.integer(legs),
                    "MaxParticles", Exprs.integer(legs))));
  }

  private static double square(double x) {
    return x * x;
  }

  /** x^a T^a_{ij} u_i v_j, from the Gell-Mann matrices. */
  private static Complex generator(double[] x, double[] u, double[] v) {
    double real =
        x[0] * (u[0] * v[1] + u[1] * v[0])
            + x[2] * (u[0] * v[0] - u[1] * v[1])
            + x[3] * (u[0] * v[2] + u[2] * v[0])
            + x[5] * (u[1] * v[2] + u[2] * v[1])
            + x[7] * (u[0] * v[0] + u[1] * v[1] - 2 * u[2] * v[2]) / Math.sqrt(3);
    double imaginary =
        x[1] * (u[1] * v[0] - u[0] * v[1])
            + x[4] * (u[2] * v[0] - u[0] * v[2])
            + x[6] * (u[2] * v[1] - u[1] * v[2]);
    return new Complex(real / 2, imaginary / 2);
  }

  /** The two-point vertex of a mass term. Goldstone bosons get theirs only from gauge fixing. */
  private static Complex massTerm(FieldClass field, double mass) {
    Complex factor = Complex.I.times(-delta(1, 2, field.colour()));
    if (field.isGoldstone()) return Complex.ZERO;
    if (field.kind().hasSpinorIndex()) return factor.times(bilinear(1, 2, mass, mass));
    return factor.times(
        square(mass) * (field.kind() == FieldKind.VECTOR ? -dot(eps(1), eps(2)) : 1));
  }

  @Test
  void massTermsAreDiagonalWithTheDeclaredMasses() {
    assertDiagonalMassTerms(lab);
  }

  /** Checks the symbol {@code lagrangian} of a session against the masses of its model. */
  static void assertDiagonalMassTerms(Lab lab) {
    Rules masses = withLegs(lab, "GetMassTerms[lagrangian]", 2);
    Set<Vertex> others = new HashSet<>(masses.vertices());
    for (FieldClass field : lab.model().classes().values()) {
      for (Particle particle : field.physical() ? field.members() : List.<Particle>of()) {
        String name = particle.symbol();
        String legs = (field.selfConjugate() ? name : name + "bar") + " " + name;
        Complex expected = massTerm(field, lab.model().value(particle.mass()).re());
        if (expected.abs() > 0) {
          assertClose(expected, masses.amplitude(legs));
          others.remove(masses.find(legs).orElseThrow());
        }
      }
    }
    for (Vertex vertex : others) {
      String legs = String.join(" ", Rules.names(vertex));
      double scale = delta(1, 2, vertex.legs().get(0).field().colour());
      assertEquals(0, masses.amplitude(legs).abs() / scale, 1e-8, legs);
    }
  }

  @Test
  void theSpectrumIsThatOfTheTreeLevel() {
    assertClose(square(MA) + square(MZ * CW), lab.number("MHP^2"));
    assertClose(square(MA) + square(MZ), lab.number("MH1^2 + MH2^2"));
    assertClose(-MA * MZ * Math.cos(2 * BETA), lab.number("MH1 MH2"));
    assertClose(200 + 400, lab.number("Mn1 + Mn2 + Mn3 + Mn4"));
    assertClose(MU * 400 - square(MZ * CW) * Math.sin(2 * BETA), lab.number("Mx1 Mx2"));
    assertClose(square(280) - SW * SW * D_TERM, lab.number("Mer^2"));
    double left = square(1200) + MT * MT + (0.5 - 2 * SW * SW / 3) * D_TERM;
    double right = square(1000) + MT * MT + 2 * SW * SW / 3 * D_TERM;
    assertClose(left + right, lab.number("Mt1^2 + Mt2^2"));
    assertClose(left * right - square(MT * (-1500 - MU / 10)), lab.number("Mt1^2 Mt2^2"));
  }

  /** From −√2 g_s (q̃_L† T^a g̃-bar^a P_L q − q̃_R† T^a g̃-bar^a P_R q). */
  @Test
  void gluinoQuarkSquark() {
    Complex coupling =
        Complex.I.times(-Math.sqrt(2) * Math.sqrt(4 * Math.PI * AS))
            .times(generator(colour(1, 8), colour(3, 3), colour(2, 3)));
    assertClose(coupling.times(bilinear(1, 2, 1, 0)), rules.amplitude("go u ulbar"));
    assertClose(coupling.times(bilinear(1, 2, 0, -1)), rules.amplitude("go d drbar"));
  }

  @Test
  void squarkToQuarkAndGluino() {
    double mass = Math.sqrt(square(2200) + (0.5 - 2 * SW * SW / 3) * D_TERM);
    assertClose(2 * AS / 3 * mass * square(1 - square(GLUINO / mass)), rules.width("ul u go"));
  }

  /** The term with sin 2θ tests the relative sign of the left and right couplings. */
  @Test
  void gluinoToTopAndStop() {
    double sum = square(GLUINO) + MT * MT - lab.number("Mt1^2");
    double width =
        AS
            / (8 * Math.pow(GLUINO, 3))
            * Math.sqrt(sum * sum - square(2 * GLUINO * MT))
            * (sum - 2 * GLUINO * MT * lab.number("2 Ru33 Ru36"));
    assertClose(width, rules.width("go t t1bar"));
    assertClose(width, rules.width("go tbar t1"));
  }

  @Test
  void sleptonsToGauginos() {
    assertClose(
        square(E / CW) / (8 * Math.PI) * lab.number("Nmix[1, 1]^2 Mer (1 - Mn1^2/Mer^2)^2"),
        rules.width("er e n1"));
    assertClose(
        Complex.I.times(-E / SW * lab.number("U11")).times(bilinear(1, 2, 1, 0)),
        rules.amplitude("x1bar ve elbar"));
  }

  @Test
  void neutralinosCoupleToTheZThroughTheirHiggsinos() {
    double axial = E / (2 * SW * CW) * lab.number("Nmix[1, 3] Nmix[3, 3] - Nmix[1, 4] Nmix[3, 4]");
    assertClose(Complex.I.times(bilinear(1, 2, axial, -axial, eps(3))), rules.amplitude("n1 n3 Z"));
  }

  @Test
  void higgsCouplings() {
    Complex vectors = Complex.I.times(2 * MZ * MZ / VEV * dot(eps(1), eps(2)));
    assertClose(vectors.times(Math.sin(BETA - ALPHA)), rules.amplitude("Z Z h0"));
    assertClose(vectors.times(Math.cos(BETA - ALPHA)), rules.amplitude("Z Z H0"));
    assertClose(
        Complex.I.times(-3 * MZ * MZ / VEV * Math.cos(2 * ALPHA) * Math.sin(BETA + ALPHA)),
        rules.amplitude("h0 h0 h0"));
    assertClose(
        Complex.I.times(4.7 / VEV * Math.sin(ALPHA) / Math.cos(BETA) * delta(1, 2, 3))
            .times(bilinear(1, 2, 1, 1)),
        rules.amplitude("bbar b h0"));
    double charged = Math.hypot(MA, MZ * CW);
    assertClose(
        square(1.777 * 10 / VEV) * charged / (8 * Math.PI) * square(1 - square(1.777 / charged)),
        rules.width("HP tabar vt"));
  }

  @Test
  void masslessGaugeBosonsDoNotChangeTheState() {
    assertClose(
        Complex.I.times(E).times(bilinear(1, 2, 1, 1, eps(3))), rules.amplitude("x1bar x1 A"));
    for (String legs :
        List.of("x1bar x2 A", "t1bar t2 G", "b1bar b2 A", "ta1bar ta2 A", "n1 n2 A")) {
      assertTrue(rules.find(legs).isEmpty(), legs);
    }
  }

  @Test
  void superpartnersComeInPairs() {
    for (Vertex vertex : rules.vertices()) {
      long odd =
          vertex.legs().stream().filter(leg -> leg.particle().pdg() / 1_000_000 % 9 > 0).count();
      assertEquals(0, odd % 2, Rules.names(vertex).toString());
    }
    assertEquals(List.of(), lab.warnings);
  }

  /** The W and the Z have their measured widths. */
  @Test
  void theDefaultWidthsAreTheTotals() {
    Product.service(DecayService.class).decays(lab.model(), rules.vertices()).stream()
        .filter(decay -> decay.parent().field().kind() != FieldKind.VECTOR)
        .collect(
            Collectors.groupingBy(
                decay -> decay.parent().particle(),
                Collectors.summingDouble(decay -> decay.valueIn(lab.model()))))
        .forEach(
            (parent, total) ->
                assertEquals(
                    total, lab.model().value(parent.width()).re(), 1e-5 * total, parent.symbol()));
  }

  /** The width through the loops of the vertices that have this particle. */
  private static double loopWidth(Lab own, String particle, String channel) {
    return own.number(
        "PartialWidth[%s, ComputeWidths[FeynmanRules[lagrangian, Contains -> {%s}, MaxParticles -> 3,"
                .formatted(channel, particle)
            + " FlavorExpand -> True, ScreenOutput -> False], Loops -> True, Save -> False]]");
  }

  /** The Higgs Hunter's Guide: λ/m² τ (τ f(τ) − 1), for L = −λ h φ†φ. */
  private static double scalarLoop(double coupling, double mass, double higgs) {
    double tau = square(2 * mass / higgs);
    return coupling / square(mass) * tau * (tau * square(Math.asin(higgs / (2 * mass))) - 1);
  }

  @Test
  void chargedHiggsAndStopLoops() {
    // Such a choice of vertices lacks their conjugates, and is warned of.
    Lab own = Lab.with("mssm");
    own.run("lagrangian = LMSSM;");
    double mh = lab.number("MH1");
    double unit = Math.pow(mh / Math.PI, 3) / 1024;
    double mixing = Math.sin(BETA + ALPHA);
    double charged = (2 * square(MZ * CW) * Math.sin(BETA - ALPHA) + D_TERM * mixing) / VEV;
    double photons = unit * square(scalarLoop(charged, lab.number("MHP"), mh) / 127.9);
    assertEquals(photons, loopWidth(own, "HP", "{h0, A, A}"), 1e-6 * photons);
    double top = 2 * MT * MT * Math.cos(ALPHA) / Math.sin(BETA);
    double left = top - 2 * MZ * MZ * (0.5 - 2 * SW * SW / 3) * mixing;
    double right = top - 2 * MZ * MZ * 2 * SW * SW / 3 * mixing;
    double across = MT * (-1500 * Math.cos(ALPHA) + MU * Math.sin(ALPHA)) / Math.sin(BETA);
    double cos = lab.number("Ru33");
    double sin = lab.number("Ru36");
    double stop = (left * cos * cos + right * sin * sin + 2 * across * sin * cos) / VEV;
    double gluons = 2 * unit * square(AS * scalarLoop(stop, lab.number("Mt1"), mh));
    assertEquals(gluons, loopWidth(own, "t1", "{h0, G, G}"), 1e-6 * gluons);
  }

  @Test
  void theCardHoldsTheDefaults() throws IOException {
    assertEquals(
        Product.service(CardService.class).format(lab.model()).lines().skip(1).toList(),
        Files.readAllLines(Product.MODELS.resolve("mssm.slha")).stream().skip(1).toList());
  }

  @Test
  void unitaryGaugeHasNoGoldstoneBosons() {
    Lab unitary = Lab.with("mssm");
    unitary.run("FeynmanGauge = False");
    Set<String> names = unitary.run("LMSSM").symbols();
    assertTrue(names.containsAll(List.of("A0", "HP", "ghG")));
    assertTrue(names.stream().noneMatch(name -> name.matches("G0|GP.*|gh[ABZW].*")));
    assertTrue(rules.find("x1bar n1 GP").isPresent());
  }
}
