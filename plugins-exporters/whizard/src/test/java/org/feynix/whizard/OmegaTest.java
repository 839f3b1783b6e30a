package org.feynix.whizard;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.model.Model;
import org.feynix.lab.Lab;
import org.feynix.lab.Specimen;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Has the real O'Mega generate amplitudes from our models, and compares their squares with textbook
 * formulas, between gauges, and with those of {@link TreeAmplitudes}.
 */
class OmegaTest {
  private static final double TOY_ENERGY = 6;
  private static final String NO_WIDTHS = "cancel_widths";

  @TempDir Path directory;

  @BeforeEach
  void needsOmega() {
    OmegaProgram.library();
  }

  private static List<Collision> collisions(Model model, double energy, String processes) {
    return Stream.of(processes.strip().split(",\\s*"))
        .map(process -> Collision.of(model, process, energy))
        .toList();
  }

  private static void assertSame(
      List<Collision> collisions, List<Double> expected, List<Double> found) {
    assertEquals(expected.size(), found.size());
    assertAll(
        IntStream.range(0, expected.size())
            .mapToObj(
                n ->
                    () -> {
                      String process = collisions.get(n).process();
                      assertTrue(expected.get(n) > 0, process + " has no diagram");
                      assertEquals(1, found.get(n) / expected.get(n), 1e-9, process);
                    }));
  }

  private static List<Double> trees(Specimen specimen, List<Collision> collisions, boolean widths) {
    TreeAmplitudes trees = new TreeAmplitudes(specimen.model(), specimen.vertices(), widths);
    return collisions.stream().map(trees::squared).toList();
  }

  /** Compares a toy model, and returns the vertex types that the processes reached. */
  private Set<String> compare(Specimen toy, WhizardFiles files, String processes)
      throws IOException, InterruptedException {
    List<Collision> collisions = collisions(toy.model(), TOY_ENERGY, processes);
    OmegaProgram omega = new OmegaProgram(files);
    assertSame(
        collisions,
        trees(toy, collisions, true),
        omega.squared(collisions, "constant_width", Map.of()));
    String code = omega.generated().replaceAll("[\\s&]", "").replace("chiral(1,", "chiral(");
    Set<String> types = new TreeSet<>();
    Pattern.compile("\\), (?:FBF \\(1, Psibar, )?([A-Z]\\w+)[^\"]*\"(\\w+\\(\\d+\\))\"")
        .matcher(files.omega())
        .results()
        .filter(term -> code.contains(term.group(2)))
        .forEach(term -> types.add(term.group(1)));
    return types;
  }

  private Set<String> compare(String model, String lagrangian, String processes)
      throws IOException, InterruptedException {
    Specimen toy = WhizardFiles.specimen(model, lagrangian);
    return compare(toy, WhizardFiles.of(toy, directory, "Strict -> True"), processes);
  }

  @Test
  void theStandardModelGivesTextbookResults() throws IOException, InterruptedException {
    Specimen sm = Specimen.bundled("sm");
    List<Collision> collisions = collisions(sm.model(), 500, "e- e+ -> W- W+, g g -> g g");
    OmegaProgram omega = new OmegaProgram(WhizardFiles.of(sm, directory, "Strict -> True"));
    assertSame(
        collisions,
        List.of(
            pairOfWs(sm.lab(), 500 * 500, collisions.get(0).invariant(1, 3)),
            fourGluons(sm.lab(), collisions.get(1))),
        omega.squared(collisions, NO_WIDTHS, Map.of()));
  }

  /** The functions A, I and E of Brown and Mikaelian, for massless electrons. */
  static double pairOfWs(Lab lab, double s, double t) {
    double m2 = lab.number("MW^2");
    double x = (2 * m2 - s - t) * t / (m2 * m2) - 1;
    double a = x * (0.25 - m2 / s + 3 * m2 * m2 / (s * s)) + s / m2 - 4;
    double i = x * (0.25 - m2 / (2 * s) - m2 * m2 / (s * t)) + s / m2 - 2 + 2 * m2 / t;
    double e = x * (0.25 + m2 * m2 / (t * t)) + s / m2;
    double resonance = s / (s - lab.number("MZ^2"));
    double neutrino = lab.number("ee^2/(2 sw^2)");
    double right = lab.number("ee^2") * (resonance - 1);
    double left = right - neutrino * resonance;
    return 4
        * ((left * left + right * right) * a + 2 * left * neutrino * i + neutrino * neutrino * e);
  }

  private static double fourGluons(Lab lab, Collision collision) {
    double s = collision.invariant(1, 2);
    double t = collision.invariant(1, 3);
    double u = collision.invariant(1, 4);
    double averaged =
        4.5 * lab.number("gs^4") * (3 - t * u / (s * s) - s * u / (t * t) - s * t / (u * u));
    return 256 * averaged / 2;
  }

  @Test
  void theGaugesAgree() throws IOException, InterruptedException {
    Specimen specimen = Specimen.bundled("sm heavy-neutrino");
    String processes =
        """
        e- e+ -> W- W+, W+ W- -> W+ W-, W+ W- -> Z Z, W+ a -> W+ Z, Z Z -> H H, t t~ -> W+ W-,
        t b~ -> W+ H, t t~ -> Z H, g g -> t t~, t b~ -> t b~, t b~ -> W+ Z H\
        """;
    inEveryGauge(Specimen.bundled("sm"), processes);
    // The model is gauge invariant to first order in the mixing, which is all that these need.
    inEveryGauge(specimen, "t b~ -> N1 ta+, t b~ -> N1 ta+ a, t t~ -> N1 vt");
  }

  private void inEveryGauge(Specimen specimen, String processes)
      throws IOException, InterruptedException {
    List<Collision> collisions = collisions(specimen.model(), 700, processes);
    List<Double> expected = trees(specimen, collisions, false);
    for (String gauge : List.of("WOUnitarity", "WOFeynman", "WORxi")) {
      WhizardFiles files =
          WhizardFiles.of(specimen, directory.resolve(specimen + gauge), "WOGauge -> " + gauge);
      OmegaProgram omega = new OmegaProgram(files);
      assertSame(collisions, expected, omega.squared(collisions, NO_WIDTHS, Map.of("Rxi", 3.7)));
      assertEquals(!gauge.equals("WOUnitarity"), omega.generated().contains("pr_rxi"));
      assertEquals(gauge.equals("WORxi"), files.inputs().containsKey("Rxi"));
    }
  }

  @Test
  void everyTypeOfSingletsIsRight() throws IOException, InterruptedException {
    assertEquals(
        Set.of(
            "SLR",
            "VLR",
            "TLRM",
            "Scalar_Scalar_Scalar",
            "Dim5_Scalar_Scalar2",
            "Vector_Scalar_Scalar",
            "Scalar_Vector_Vector",
            "Dim5_Scalar_Gauge2",
            "Dim5_Scalar_Gauge2_Skew",
            "Gauge_Gauge_Gauge",
            "Dim4_Vector_Vector_Vector_T",
            "Dim4_Vector_Vector_Vector_L",
            "Dim4_Vector_Vector_Vector_T5",
            "Dim4_Vector_Vector_Vector_L5",
            "Dim6_Gauge_Gauge_Gauge",
            "Scalar4",
            "Scalar2_Vector2",
            "Vector4"),
        compare(
            WhizardToys.SINGLETS,
            "LFermions + LScalars + LVectors",
            """
            e e~ -> e e~, e n -> n e, e e~ -> W W~, e n~ -> W X, n W -> e h, e~ X -> n~ phi~,
            e e~ -> X X, e~ e -> X Y, h h -> h h, h k -> h k, phi h -> phi k, phi phi -> phi phi,
            phi h -> W X, X phi~ -> h W~, h h -> X X, W W~ -> h k, W W~ -> X Y, X W -> W X,
            X X -> X X, X Y -> X X, W W -> W W, h k -> phi phi~ h, e e~ -> h h X\
            """));
  }

  @Test
  void everyColourFactorIsRight() throws IOException, InterruptedException {
    compare(
        WhizardToys.COLOURED,
        "QCD + Coloron + Others",
        """
        q q~ -> G G, G G -> G G, q q -> q q, G G -> sq sq~, sq G -> G sq, q q~ -> C C, G G -> C C,
        C G -> G C, G q -> C q, G G -> U U~, q G -> U e, q q~ -> U U~, G G -> h h, q q~ -> G h,
        q q~ -> o o, sq h -> sq o, o h -> sq~ sq, sq sq~ -> h h, q sq~ -> e G, q q~ -> sq sq~ G\
        """);
  }

  @Test
  void majoranaFermionsAndClashingArrowsAreRight() throws IOException, InterruptedException {
    compare(
        WhizardToys.MAJORANA,
        "QCD + Neutral + Octets",
        """
        e e~ -> chi chi, e e~ -> chi eta, chi chi -> chi chi, chi eta -> eta chi, e e -> W W,
        e e -> phi phi, e e -> e e, e e~ -> e~ e, e n -> n e, e e~ -> W W~, e X -> chi W,
        chi h -> chi X, e~ n~ -> chi e~, e e -> k X, e~ Y -> e h, n n -> h X, G G -> go go,
        q q~ -> go go, q q -> sq sq, G q -> sq go, sq~ go -> q~ G, G G -> dg dg~, q q~ -> dg go,
        go G -> dg G, q q~ -> chi go, go h -> dg X, e e~ -> chi chi h\
        """);
  }

  @Test
  void spinTwoIsRight() throws IOException, InterruptedException {
    assertTrue(
        compare(
                WhizardToys.SPIN_TWO,
                "QCD + Bosons",
                """
                X X -> X X, X X -> h h, X h -> X Gr, Gr X -> Gr X, W W~ -> X Y, W Gr -> W h,
                h k -> W W~, h Gr -> h h, G G -> X X, G G -> sq sq~, q q~ -> G Gr, G G -> G G\
                """)
            .containsAll(
                Set.of(
                    "Graviton_Vector_Vector", "Tensor_2_Vector_Vector", "Tensor_2_Scalar_Scalar")));
  }

  /** The terms with the trace differ, but do not matter for an external particle, or gluons. */
  @Test
  void spinTwoWithFermionsIsRightWhereTheTraceVanishes() throws IOException, InterruptedException {
    Specimen toy = WhizardFiles.specimen(WhizardToys.SPIN_TWO, "Bosons + Electron");
    WhizardFiles files = WhizardFiles.of(toy, directory);
    assertTrue(files.warnings().toString().contains("trace"), files.warnings().toString());
    assertTrue(
        compare(toy, files, "e e~ -> X Gr, e Gr -> e h, X e~ -> Gr e~, G G -> e e~, e e~ -> G G")
            .contains("Graviton_Spinor_Spinor"));
  }
}
