package org.feynix.amplitudes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.decay.DecayTable;
import org.feynix.api.decay.WidthOptions;
import org.feynix.api.decay.WidthService;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.Leg;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.junit.jupiter.api.Test;

/** Three-body widths against formulas, and their passage into two-body ones. */
class ThreeBodyTest {
  private static final double PI3 = Math.pow(Math.PI, 3);
  private static final double GF = 1.16637e-5;
  private static final double MZ = 91.1876;
  private static final double MW = 79.82435975;

  private static final String TOY =
      """
      IndexRange[Index[Colour]] = Range[3]; IndexRange[Index[Gluon]] = Range[8];
      M$GaugeGroups = {SU3 == {Abelian -> False, GaugeBoson -> G, CouplingConstant -> gs,
        StructureConstant -> f, Representations -> {T, Colour}}};
      M$Parameters = {gs == {Value -> 1.2}, c == {Value -> 0.001}};
      M$ClassesDescription = {
        V[1] == {ClassName -> G, SelfConjugate -> True, Mass -> 0, Indices -> {Index[Gluon]}},
        V[2] == {ClassName -> A, SelfConjugate -> True, Mass -> 0},
        S[1] == {ClassName -> s, SelfConjugate -> True, Mass -> {Ms, 100}},
        S[2] == {ClassName -> r, SelfConjugate -> True, Mass -> {Mr, 40}},
        S[3] == {ClassName -> a, SelfConjugate -> True, Mass -> 0},
        S[4] == {ClassName -> b, SelfConjugate -> False, Mass -> 0},
        F[1] == {ClassName -> psi, SelfConjugate -> False, Mass -> {Mpsi, 10}},
        F[2] == {ClassName -> chi, SelfConjugate -> False, Mass -> 0},
        F[3] == {ClassName -> q, SelfConjugate -> False, Mass -> 0, Indices -> {Index[Colour]}},
        F[4] == {ClassName -> oct, SelfConjugate -> False, Mass -> {Moct, 10}, Indices -> {Index[Gluon]}}};
      """;

  private static List<DecayTable> tables(Lab lab, String lagrangian, boolean three, String parent) {
    return Product.service(WidthService.class)
        .prepare(lab.session, lab.run(lagrangian), new WidthOptions(three, false, 1e-4))
        .tables(leg -> parent.isEmpty() || leg.name().equals(parent));
  }

  private static DecayTable table(Lab lab, String lagrangian, String parent) {
    return tables(lab, lagrangian, true, parent).get(0);
  }

  private static double width(DecayTable table, String products) {
    List<String> wanted = Stream.of(products.split(" ", -1)).sorted().toList();
    return table.channels().stream()
        .filter(one -> one.products().stream().map(Leg::name).sorted().toList().equals(wanted))
        .mapToDouble(DecayTable.Channel::width)
        .sum();
  }

  private static long threeBody(DecayTable table) {
    return table.channels().stream().filter(one -> one.products().size() == 3).count();
  }

  private static void set(Lab lab, String input, double value) {
    Product.service(ModelService.class).setInputs(lab.session, Map.of(Exprs.symbol(input), value));
  }

  private static void assertNear(double expected, double found, double precision) {
    assertEquals(expected, found, precision * expected);
  }

  private static double fermi(double heavy, double light) {
    double x = light * light / (heavy * heavy);
    return GF
        * GF
        * Math.pow(heavy, 5)
        / (192 * PI3)
        * (1 - 8 * x + 8 * x * x * x - x * x * x * x - 12 * x * x * Math.log(x))
        * (1 + 3 * heavy * heavy / (5 * MW * MW));
  }

  @Test
  void leptons() {
    Lab lab = Lab.with("sm");
    DecayTable muon = table(lab, "LSM", "mu-");
    // The quarks u and d are lighter than the muon, but no hadron is.
    assertEquals(1, muon.channels().size());
    assertNear(fermi(0.10566, 5.11e-4), width(muon, "e- ve~ vm"), 1e-4);
    assertNear(2.197e-6, muon.lifetime(), 5e-3);
    assertNear(658.6, muon.decayLength(), 5e-3);
    assertEquals(List.of(), lab.warnings);
    assertNear(fermi(1.777, 0.10566), width(table(lab, "LSM", "ta-"), "mu- vm~ vt"), 1e-4);
    assertTrue(lab.warnings.get(0).contains("hadrons matter for the widths of ta-"));
  }

  /** Keung and Marciano, Phys. Rev. D30 (1984) 248. */
  private static double virtualBoson(double mass) {
    double x = mass * mass / (125 * 125);
    double r =
        3
                * (1 - 8 * x + 20 * x * x)
                / Math.sqrt(4 * x - 1)
                * Math.acos((3 * x - 1) / (2 * Math.pow(x, 1.5)))
            - (1 - x) * (2 - 13 * x + 47 * x * x) / (2 * x)
            - 1.5 * (1 - 6 * x + 4 * x * x) * Math.log(x);
    return GF * GF * Math.pow(mass, 4) * 125 * r / (96 * PI3);
  }

  @Test
  void higgsIntoAVirtualBosonInBothGauges() {
    Lab lab = Lab.with("sm");
    for (String gauge : List.of("True", "False")) {
      lab.run("FeynmanGauge = " + gauge);
      DecayTable higgs = table(lab, "LSM", "H");
      assertNear(virtualBoson(MW), width(higgs, "W+ e- ve~"), 1e-4);
      assertNear(virtualBoson(MZ) / 2, width(higgs, "Z ve ve~"), 1e-4);
      assertEquals(0, width(higgs, "b b~ g") + width(higgs, "b b~ a"));
    }
  }

  @Test
  void majoranaNeutrinoIntoThreeNeutrinos() {
    Lab lab = Lab.with("sm", "heavy-neutrino");
    set(lab, "MN", 1);
    double invisible =
        table(lab, "LSM + LHeavyFree + LHeavyCurrents + LHeavyYukawa", "N1").channels().stream()
            .filter(one -> one.products().stream().allMatch(leg -> leg.name().startsWith("v")))
            .mapToDouble(DecayTable.Channel::width)
            .sum();
    assertNear(GF * GF * 3e-4 / (96 * PI3) * (1 + 3 / (5 * MZ * MZ)), invisible, 1e-4);
  }

  @Test
  void contactVerticesWithIdenticalAndColouredParticles() {
    Lab lab = Lab.of(TOY);
    double flat = 1e-6 * 100 / (512 * PI3);
    assertNear(flat / 6, table(lab, "c s a^3/6", "s").width(), 1e-5);
    assertNear(flat / 2, table(lab, "c s a (b^2 + bbar^2)/2", "s").width() / 2, 1e-5);
    double fermions = 1e-6 * 1e5 / (1536 * PI3);
    String singlet = "c (chibar.psi + psibar.chi) qbar.q";
    assertNear(3 * fermions, table(lab, singlet, "psi").width(), 1e-5);
    String octet = "c (chibar[t].oct[t, k] + octbar[t, k].chi[t]) T[k, i, j] qbar[u, i].q[u, j]";
    assertNear(fermions / 2, table(lab, octet, "oct").width(), 1e-5);
  }

  /** s → a r → a b b~ is a cascade, however narrow r is; the contact vertex is not. */
  @Test
  void onlyWhatIsNoCascadeIsAChannel() {
    Lab lab = Lab.of(TOY);
    double twoBody = (1 - 0.16) / (16 * Math.PI * 100);
    for (String coupling : List.of("10", "10^-9")) {
      DecayTable cascade = table(lab, "s a r + " + coupling + " r b bbar", "s");
      assertEquals(0, threeBody(cascade));
      assertNear(twoBody, cascade.width(), 1e-12);
    }
    DecayTable both = table(lab, "s a r + 10^-3 r b bbar + s a b bbar", "s");
    assertNear(twoBody, width(both, "a r"), 1e-12);
    assertNear(100 / (512 * PI3), width(both, "a b b~"), 1e-3);
    assertEquals(0, threeBody(table(Lab.with("sm"), "LSM", "t")));
  }

  /** A kink or a double count at 2 MW or 2 MZ would make the width fall again, or leap. */
  @Test
  void theHiggsWidthRisesSteadilyThroughItsThresholds() {
    Lab lab = Lab.with("sm");
    double last = 0;
    for (double mass : new double[] {156, 159, 2 * MW, 160, 161, 164, 170, 2 * MZ, 183, 186}) {
      set(lab, "MH", mass);
      double width = table(lab, "LSM", "H").width();
      assertTrue(width > last, mass + ": " + width);
      last = width;
    }
    set(lab, "MH", 2 * MW - 1e-4);
    double below = table(lab, "LSM", "H").width();
    set(lab, "MH", 2 * MW + 1e-4);
    assertNear(below, table(lab, "LSM", "H").width(), 2e-3);
    set(lab, "MH", 250);
    assertNear(tables(lab, "LSM", false, "H").get(0).width(), table(lab, "LSM", "H").width(), 0.01);
  }

  @Test
  void radiationAndSplittingAreNoChannels() {
    Lab lab = Lab.of(TOY);
    String qcd = "I qbar.Ga[mu].DC[q, mu] - FS[G, mu, nu, k]^2/4";
    assertEquals(0, threeBody(table(lab, qcd + " + c s FS[G, mu, nu, k]^2", "s")));
    assertEquals(0, threeBody(table(lab, qcd + " + c s qbar.q", "s")));
    // A contact vertex far above the two-body decay is not its radiation.
    DecayTable hard = table(lab, "10^-12 s b bbar + 10^-3 a b bbar + c s a b bbar", "s");
    assertNear(1e-6 * 100 / (512 * PI3), width(hard, "a b b~"), 1e-4);
    assertEquals(List.of(), lab.warnings);
  }

  /** Kroll and Wada: Γ(γ ψ ψ~)/Γ(γ γ) = (4α/3π)(ln(M/m) − 7/4), as for the neutral pion. */
  @Test
  void aPhotonThatSplitsIntoMassiveLeptonsIsAChannel() {
    Lab lab = Lab.of(TOY);
    set(lab, "Mpsi", 0.1);
    String photons = "c s FS[A, mu, nu] Dual[FS][A, mu, nu] + 3/10 A[mu] ";
    DecayTable massive = table(lab, photons + "psibar.Ga[mu].psi", "s");
    double ratio = 0.09 / (3 * Math.PI * Math.PI) * (Math.log(1000) - 1.75);
    assertNear(ratio * width(massive, "A A"), width(massive, "A psi psi~"), 1e-3);
    // A plot must not count it as the decay into two photons.
    assertTrue(massive.channels().stream().allMatch(one -> one.via().isEmpty()));
    assertFalse(lab.notes.toString().contains("splitting"));
    assertEquals(0, threeBody(table(lab, photons + "chibar.Ga[mu].chi", "s")));
    assertTrue(lab.notes.toString().contains("massless pairs for s"), lab.notes.toString());
    assertEquals(List.of(), lab.warnings);
  }

  /** The tails of a narrow r cannot explain 2%, and the two amplitudes are out of phase. */
  @Test
  void aSmallChannelBesideANarrowCascadeIsKept() {
    Lab lab = Lab.of(TOY);
    String contact = " + 1/50 s a I (b^2 - bbar^2)/2";
    DecayTable both = table(lab, "s a r + 1/20 r (b^2 + bbar^2)/2" + contact, "s");
    assertNear(4e-4 * 100 / (1024 * PI3), width(both, "a b b"), 0.01);
  }

  @Test
  void twoQuarksBelowThePionAreWarnedOfWithTheTrueWidth() {
    Lab lab = Lab.of(TOY);
    set(lab, "Ms", 0.1);
    table(lab, "s qbar.q + s chibar.chi", "s");
    // M/8π
    assertTrue(lab.warnings.get(0).endsWith("its width is 0.003979 GeV"), lab.warnings.get(0));
  }

  @Test
  void aNoteNamesWhatIsLeftOutAsACorrection() {
    Lab lab = Lab.with("sm");
    table(lab, "LSM", "t");
    String notes = lab.notes.toString();
    assertTrue(notes.contains("massless boson for t") && notes.contains("cascades for t"), notes);
  }

  @Test
  void aNoteNamesTheParticlesThatNeedThreeBodies() {
    Lab lab = Lab.with("sm");
    tables(lab, "LSM", false, "");
    assertTrue(
        lab.notes.contains("Three-body decays (--three-body) may matter for mu-, ta-, c, d, s, H"),
        lab.notes.toString());
    Lab toy = Lab.of(TOY);
    tables(toy, "s r^2", false, "");
    assertFalse(toy.notes.toString().contains("Three-body"));
    tables(toy, "c (chibar.psi + psibar.chi) qbar.q", false, "");
    assertTrue(toy.notes.toString().contains("may matter for psi"), toy.notes.toString());
  }

  @Test
  void scriptsTakeChannelsOfThree() {
    Lab lab = Lab.of(TOY);
    lab.run("rules = FeynmanRules[c s a b bbar + c s a r, ScreenOutput -> False]");
    lab.run("ComputeWidths[rules, ThreeBody -> True]");
    double three = 1e-6 * 100 / (512 * PI3);
    double two = 1e-6 * 0.84 / (16 * Math.PI * 100);
    assertNear(three, lab.number("PartialWidth[{s, bbar, a, b}]"), 1e-5);
    assertNear(two / (two + three), lab.number("BranchingRatio[{s, r, a}]"), 1e-5);
    lab.run("UpdateWidths[]");
    assertNear(two + three, lab.number("Width[s]"), 1e-5);
    assertThrows(FeynixException.class, () -> lab.run("ComputeWidths[rules, ThreeBody -> 3]"));
  }
}
