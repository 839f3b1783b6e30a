package org.feynix.calchep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.model.CardService;
import org.feynix.api.vertex.DecayService;
import org.feynix.api.vertex.Leg;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.feynix.lab.Specimen;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Our exports in the real CalcHEP, against its own model, textbook results and our widths. */
class RealCalcHepTest {
  private static final double ENERGY = 2500;
  private static final double S = ENERGY * ENERGY;
  private static final double COSINE = 0.3;
  private static final double STRONG = 1.1;
  private static final String FIXED_WIDTHS = "CHAutoWidths -> False";

  @TempDir Path folder;

  @BeforeAll
  static void needsCalcHep() {
    CalcHepProgram.home();
  }

  private static String at(String process) {
    return process + "@" + ENERGY + "@" + COSINE + "@" + STRONG;
  }

  private static void assertClose(double expected, double actual, double tolerance) {
    assertTrue(expected > 0, "the expected value is " + expected);
    assertEquals(expected, actual, tolerance * expected);
  }

  /** Every input at full precision; CalcHEP compiles the defaults with seven digits. */
  private static Stream<String> inputs(CalcHepProgram program) {
    return new CalcHepTables(program.models(), Map.of())
        .table("vars").stream()
            .filter(row -> !row.get(0).equals("GG"))
            .map(row -> row.get(0) + "=" + row.get(1));
  }

  private static double[] ask(CalcHepProgram program, String... requests) throws Exception {
    return program.ask(Stream.concat(inputs(program), Stream.of(requests)).toArray(String[]::new));
  }

  private static double fourGluons() {
    double t = -(1 - COSINE) / 2;
    double u = -1 - t;
    return Math.pow(STRONG, 4) * 4.5 * (3 - t * u - u / (t * t) - t / (u * u)) / 2;
  }

  /** g g to a complex scalar pair. Without masses and for photons, this would be 2 e⁴. */
  private static double scalarPair(double mass, double dynkin, double casimir) {
    double tu = (1 - (1 - 4 * mass * mass / S) * COSINE * COSINE) / 4;
    double x = mass * mass / S / tu;
    return Math.pow(STRONG, 4) * dynkin / 4 * (casimir - 3 * tu) * (1 - 2 * x + 2 * x * x);
  }

  private static double width(Specimen specimen, String particle) {
    return Product.service(DecayService.class)
        .decays(specimen.model(), specimen.vertices())
        .stream()
        .filter(decay -> decay.parent().name().equals(particle))
        .mapToDouble(decay -> decay.valueIn(specimen.model()))
        .sum();
  }

  @Test
  void theCheckFindsABrokenModel() throws Exception {
    CalcHepProgram program = CalcHepProgram.in(folder);
    Specimen.bundled("sm").export("calchep", program.models());
    Path table = program.models().resolve("lgrng1.mdl");
    Files.writeString(table, Files.readString(table).replaceFirst("(?m)^ve~ *\\|e-.*\n", ""));
    CalcHepProgram.Run check = program.check();
    assertNotEquals(0, check.status());
    assertTrue(check.output().contains("conjugated vertex"), check.output());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "two-scalars",
        "wess-zumino",
        "sm higgs-gluon",
        "sm heavy-neutrino",
        "mssm-mixing"
      })
  void otherBundledModelsPassTheCheck(String name) throws Exception {
    CalcHepProgram.checked(folder, Specimen.bundled(name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sm", "mssm"})
  void gaugesAgreeWithTheBuiltInModel(String name) throws Exception {
    Lab lab = Specimen.bundled(name).lab();
    double[] builtIn =
        CalcHepProgram.builtIn(folder)
            .ask(
                "EE=" + lab.number("ee"),
                "SW=" + lab.number("sw"),
                "MW=" + lab.number("MW"),
                at("E,e->W+,W-"),
                at("G,G->G,G"));
    assertClose(fourGluons(), builtIn[1], 1e-10);
    for (String gauge : List.of("", " unitary")) {
      CalcHepProgram program =
          CalcHepProgram.checked(folder, Specimen.bundled(name + gauge), FIXED_WIDTHS);
      assertEquals(
          gauge.isEmpty(),
          Files.readString(program.models().resolve("lgrng1.mdl")).contains("W+.f"));
      double[] ours = ask(program, at("e+,e-->W+,W-"), at("g,g->g,g"));
      // The built-in electron has no mass.
      assertClose(builtIn[0], ours[0], 1e-8);
      assertClose(builtIn[1], ours[1], 1e-10);
    }
  }

  @Test
  void theMssmHasSquarkPairsAndMajoranaDecays() throws Exception {
    Specimen mssm = Specimen.bundled("mssm");
    Map<Integer, Leg> legs =
        mssm.vertices().stream()
            .flatMap(vertex -> vertex.legs().stream())
            .filter(leg -> !leg.anti())
            .collect(Collectors.toMap(leg -> leg.particle().pdg(), leg -> leg, (a, b) -> a));
    Leg stop = legs.get(1000006);
    // This neutralino has a negative mass.
    String neutralino = legs.get(1000025).name();
    double[] answers =
        ask(
            CalcHepProgram.checked(folder, mssm, FIXED_WIDTHS),
            at("g,g->" + stop.name() + "," + stop.conjugate().name()),
            neutralino);
    double mass = mssm.model().value(stop.particle().mass()).re();
    assertClose(scalarPair(mass, 0.5, 4.0 / 3), answers[0], 1e-9);
    assertClose(width(mssm, neutralino), answers[1], 1e-7);
  }

  @ParameterizedTest
  @CsvSource({"sm sextet-diquark, Six", "sm rs-graviton, Gr"})
  void widthsAreOurs(String name, String particle) throws Exception {
    Specimen specimen = Specimen.bundled(name);
    CalcHepProgram program = CalcHepProgram.checked(folder, specimen);
    // CalcHEP gives light quarks the mass of a pion here.
    assertClose(width(specimen, particle), ask(program, particle)[0], 1e-7);
  }

  /** At the pole, the squared amplitude goes as the inverse square of the width. */
  @Test
  void aResonanceHasTheComputedWidth() throws Exception {
    Specimen sm = Specimen.bundled("sm");
    String pole = "ve,ve~->vm,vm~@" + sm.lab().number("MZ") + "@0@1";
    double computed = ask(CalcHepProgram.checked(folder, sm), pole)[0];
    double given = ask(CalcHepProgram.checked(folder, sm, FIXED_WIDTHS), pole)[0];
    assertClose(width(sm, "Z"), sm.lab().number("WZ") * Math.sqrt(given / computed), 1e-4);
  }

  /** CalcHEP's own width would have the strong coupling at the mass of the excited quark. */
  @Test
  void spinThreeHalvesDecays() throws Exception {
    Specimen specimen = Specimen.bundled("sm excited-quark");
    double squared =
        ask(
            CalcHepProgram.checked(folder, specimen),
            "Ustar->u,g@0@0@" + specimen.lab().number("gs"))[0];
    assertClose(
        width(specimen, "Ustar"), squared / (16 * Math.PI * specimen.lab().number("MUstar")), 1e-9);
  }

  @Test
  void colouredScalarsAreMadeInPairs() throws Exception {
    Specimen toy =
        CalcHepToy.of(
            "LYM + DC[sbar[i], mu] DC[s[i], mu] + DC[o[a], mu]^2/2 + DC[sixbar[i], mu] DC[six[i],"
                + " mu]");
    double[] answers =
        ask(
            CalcHepProgram.checked(folder, toy),
            at("G,G->G,G"),
            at("G,G->s,s~"),
            at("G,G->o,o"),
            at("G,G->six,six~"));
    assertClose(fourGluons(), answers[0], 1e-10);
    assertClose(scalarPair(40, 0.5, 4.0 / 3), answers[1], 1e-10);
    assertClose(scalarPair(70, 3, 3) / 2, answers[2], 1e-10);
    assertClose(scalarPair(80, 2.5, 10.0 / 3), answers[3], 1e-10);
  }

  /** With the couplings a and b of the two colour flows, the average is a² + b² + 2 a b/3. */
  @Test
  void fourColouredScalarsInterfere() throws Exception {
    Specimen toy =
        CalcHepToy.of(
            "g sbar[i] s[i] rbar[j] r[j] + y sbar[i] s[j] rbar[j] r[i] + g tbar[i] t[i] tbar[j]"
                + " t[j] + hc[z sbar[i] t[i] rbar[j] r[j] + y sbar[i] t[j] rbar[j] r[i]]");
    double[] answers =
        ask(CalcHepProgram.checked(folder, toy), at("s,r->s,r"), at("t,r->s,r"), at("t,t~->t,t~"));
    assertClose(0.49 + 0.09 + 0.14, answers[0], 1e-10);
    assertClose(0.58 + 0.09 + 0.14, answers[1], 1e-10);
    assertClose(1.4 * 1.4 * 8 / 3, answers[2], 1e-10);
  }

  /** The exchange of r has the colour ε ε = δδ − δδ, and interferes with the contact term. */
  @Test
  void colourEpsilonsHaveOneSign() throws Exception {
    Specimen toy =
        CalcHepToy.of("hc[1000 z Eps[i, j, l] s[i] t[j] r[l]] + g sbar[i] s[i] tbar[j] t[j]");
    double b = 0.58e6 / (S - 60 * 60);
    double a = 0.7 - b;
    assertClose(
        a * a + b * b + 2 * a * b / 3,
        ask(CalcHepProgram.checked(folder, toy), at("s,t->s,t"))[0],
        1e-10);
  }

  /** The first term needs differences of squares, whose diagrams must cancel in the second. */
  @Test
  void tripletCurrentsMayDiffer() throws Exception {
    Specimen toy =
        CalcHepToy.of(
            "hc[z ubar[p, i].e[q] ProjP[p, q] mbar[v].u[w, i] ProjM[v, w]] + y ubar[p, i].e[q]"
                + " ProjP[p, q] ebar[v].u[w, i] ProjM[v, w]");
    double[] answers = ask(CalcHepProgram.checked(folder, toy), at("u,e~->u,m~"), at("u,e~->u,e~"));
    assertClose(0.58 * S * S / 4, answers[0], 1e-10);
    assertClose(0.09 * S * S / 4, answers[1], 1e-10);
  }

  /** Left-handed currents give 4 |c|² s², and twice the amplitude if the fermions are identical. */
  @Test
  void fourFermionsScatter() throws Exception {
    Specimen toy =
        CalcHepToy.of(
            "hc[z ebar.Ga[mu].ProjM.n kbar.Ga[mu].ProjM.m] + y ebar.Ga[mu].ProjM.e"
                + " ebar.Ga[mu].ProjM.e");
    double[] answers = ask(CalcHepProgram.checked(folder, toy), at("n,m->e,k"), at("e,e->e,e"));
    assertClose(0.58 * S * S, answers[0], 1e-10);
    assertClose(16 * 0.09 * S * S / 2, answers[1], 1e-10);
  }

  /**
   * The exchange of Y cancels the contact term, in which gamma matrices stand for the Levi-Civita
   * tensor, but for the part s/MY² of it. With the other sign, the two would add up.
   */
  @Test
  void epsilonHasTheSignThatGoesWithGamma5() throws Exception {
    String exchange =
        "Y[mu] ebar.Ga[mu].ProjM.e + Eps[mu, nu, rho, si] Y[mu] del[h, nu] del[X[rho], si]";
    String contact = "ebar.Ga[mu].ProjM.e Eps[mu, nu, rho, si] del[h, nu] del[X[rho], si]";
    double pole = S - 400;
    double alone = ask(CalcHepProgram.checked(folder, CalcHepToy.of(exchange)), at("e,e~->X,h"))[0];
    // Integrating out Y leaves J K/(s − MY²), of which a quarter is taken away here.
    Specimen both = CalcHepToy.of(exchange + " - " + contact + "/" + (long) (4 * pole));
    assertClose(
        alone * 9 / 16, ask(CalcHepProgram.checked(folder, both), at("e,e~->X,h"))[0], 1e-9);
  }

  @Test
  void aCardOverridesTheDefaults() throws Exception {
    Specimen toy = CalcHepToy.of("g h^4/24");
    CalcHepProgram program = CalcHepProgram.checked(folder, toy, "LHASupport -> True");
    assertClose(0.49 / 2, program.ask(at("h,h->h,h"))[0], 1e-10);
    toy.lab().run("UpdateParameters[g -> 3]");
    Files.writeString(
        program.directory().resolve("vars1.lha"),
        Product.service(CardService.class).format(toy.model()));
    assertClose(9.0 / 2, program.ask(at("h,h->h,h"))[0], 1e-10);
  }
}
