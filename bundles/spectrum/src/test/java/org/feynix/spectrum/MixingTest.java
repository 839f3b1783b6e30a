package org.feynix.spectrum;

import static org.feynix.lab.MixedToy.MODEL;
import static org.feynix.lab.Rules.assertClose;
import static org.feynix.lab.Waves.bilinear;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.feynix.lab.Rules;
import org.feynix.lab.Waves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mixing declarations, their mass matrices and spectra. */
class MixingTest {

  private static void assertMatrix(Lab lab, String expected, String actual) {
    List<?> entries = lab.run("Flatten[" + expected + "]").args();
    assertEquals(
        String.valueOf(entries.size()), lab.run("Length[Flatten[" + actual + "]]").toString());
    lab.run("Flatten[(" + expected + ") - (" + actual + ")]")
        .args()
        .forEach(
            entry -> assertEquals(0, lab.model().value(entry).abs(), 1e-8, actual + ": " + entry));
  }

  @Test
  void massMatricesInTheGaugeBasis() {
    Lab lab = Lab.of(MODEL);
    lab.run("ComputeMassMatrix[L, ScreenOutput -> False]; yy = Array[y, {2, 2}]");
    assertEquals(List.of(), lab.printed);
    assertMatrix(lab, "v^2/4 {{g1^2, -g1 gw}, {-g1 gw, gw^2}}", "MassMatrix[\"az\"]");
    assertMatrix(
        lab, "{{2 lam v^2, Sqrt[2] kap v^2}, {Sqrt[2] kap v^2, mx}}", "MassMatrix[\"h\", \"S\"]");
    assertMatrix(lab, "{{0, 0}, {0, mx}}", "MassMatrix[\"h\", \"PS\"]");
    assertMatrix(lab, "{yy, yy}", "{MassMatrix[\"q\"], MassMatrix[\"x\"]}");
    assertMatrix(
        lab, "{yy + Transpose[yy], yy + Transpose[yy]}", "{MassMatrix[\"n\"], MassMatrix[\"r\"]}");
    assertMatrix(
        lab,
        "-yy",
        "ComputeMassMatrix[L, Basis1 -> {qL[1, _], qL[2, _]}, Basis2 -> {qR[1, _], qR[2, _]}]");
    assertMatrix(
        lab,
        "v^2/8 {{g1^2, -g1 gw}, {-g1 gw, gw^2}}",
        "ComputeMassMatrix[L, Basis1 -> {B, Wi[3]}, Basis2 -> {B, Wi[3]}]");
    assertEquals(
        lab.run("{{B, Wi[3]}, {A, Z}, UW, WEAKMIX, VR}"),
        lab.run(
            "Append[#[\"az\"] & /@ {GaugeBasis, MassBasis, MatrixSymbol, BlockName},"
                + " MatrixSymbol[\"q\", \"R\"]]"));
    assertEquals(
        "IMWEAKMIX 1 2",
        lab.model().variables().get(lab.run("IUW[1, 2]")).entry().orElseThrow().toString());
  }

  @Test
  void aLaterStepHasTheUnknownMatrixOfAnEarlierOne() {
    Lab lab =
        Lab.of(
            """
            scalar[name_, more___] := {ClassName -> name, SelfConjugate -> False, more};
            M$ClassesDescription = MapIndexed[S[First[#2]] == #1 &, Join[
              scalar[#, Unphysical -> True] & /@ {a, b, c, x},
              {scalar[p, Mass -> {Mp, 1}], scalar[q, Mass -> {Mq, 1}], scalar[r, Mass -> {Mr, 1}]}]];
            M$MixingsDescription = {
              Mix["1"] == {GaugeBasis -> {a, b}, MassBasis -> {p, x}, MixingMatrix -> U1, BlockName -> ONE},
              Mix["2"] == {GaugeBasis -> {x, c}, MassBasis -> {q, r}, MixingMatrix -> U2, BlockName -> TWO}};
            L := -2 abar a - 3 bbar b - 5 cbar c - 7 (abar c + cbar a) - (abar b + bbar a);
            """);
    // x = 0.6 i a + 0.8 b
    lab.run(
        """
        UpdateParameters[RU1[1, 1] -> 0.8, IU1[1, 2] -> 0.6, IU1[2, 1] -> 0.6, RU1[2, 2] -> 0.8];
        ComputeMassMatrix[L, ScreenOutput -> False]; later = {{2.64, 4.2 I}, {-4.2 I, 5}}
        """);
    assertMatrix(lab, "{{2, 1}, {1, 3}}", "MassMatrix[\"1\"]");
    assertMatrix(lab, "later", "MassMatrix[\"2\"]");
    assertMatrix(lab, "-later", "ComputeMassMatrix[L, Basis1 -> {x, c}, Basis2 -> {x, c}]");
    String message =
        assertThrows(FeynixException.class, () -> lab.run("RunASperGe[L]")).getMessage();
    assertTrue(message.contains("only one can be unknown"), message);
  }

  @Test
  void theElectroweakSpectrum() {
    Lab lab = Lab.of(MODEL);
    lab.run("UpdateParameters[kap -> 0.1]; RunASperGe[L]");
    assertEquals(List.of(), lab.warnings);
    double g = Math.hypot(0.35, 0.65);
    assertClose(g * 123, lab.number("MZ"));
    assertClose(0.65 * 123, lab.number("MW"));
    assertClose(0.35 / g, lab.number("UW[1, 2]"));
    assertClose(0.26 * 246 * 246 + 90_000, lab.number("Mh1^2 + Mh2^2"));
    assertClose(0.26 * 246 * 246 * 90_000 - 0.02 * Math.pow(246, 4), lab.number("Mh1^2 Mh2^2"));
    // The photon has no mass term, and the Goldstone boson the charge e.
    assertEquals(0, lab.rules("L").amplitude("h1 A A").abs(), 1e-9);
    assertClose(
        Complex.I.times(2 * Math.pow(0.35 * 0.65 / g, 2) * Waves.dot(Waves.eps(3), Waves.eps(4))),
        lab.rules("L").amplitude("GPbar GP A A"));
  }

  /**
   * With a spectator h1, the mass terms are vertices, which must be −i m on the diagonal and else
   * zero.
   */
  @ParameterizedTest
  @CsvSource({"q, bar", "x, bar", "n, ''", "r, ''"})
  void complexFermionMassesBecomeRealAndDiagonal(String field, String bar) {
    Lab lab = Lab.of(MODEL);
    lab.run("UpdateParameters[kap -> 0.1]; RunASperGe[L]");
    Rules rules = lab.rules("-h1 WeylToDirac[masses + HC[masses]]");
    double colour = field.equals("q") ? Waves.delta(1, 2, 3) : 1;
    for (int i = 1; i <= 2; i++) {
      assertClose(
          bilinear(1, 2, 1, 1).times(Complex.I).times(-colour * lab.number("M" + field + i)),
          rules.amplitude(field + i + bar + " " + field + i + " h1"));
    }
    assertEquals(0, rules.amplitude(field + 1 + bar + " " + field + "2 h1").abs(), 1e-6);
    // The squares of the singular values add up to the squares of the entries.
    assertClose(
        bar.isEmpty() ? 4 + 2 * 13 + 68 : 1 + 4 + 9 + 17,
        lab.number("M%s1^2 + M%s2^2".formatted(field, field)));
  }

  @Test
  void theStandardModelWithMixingDeclarations() throws IOException {
    Lab lab =
        Lab.of(
            Files.readString(Product.MODELS.resolve("sm.fr"))
                + """
                M$ClassesDescription = M$ClassesDescription /. {{MZ, 91.1876} -> MZnew, {MW, Internal} -> MWnew,
                  HoldPattern[Definitions -> rules_] :> (Definitions -> Select[rules, FreeQ[#, B | Wi | Phi] &])};
                AppendTo[M$Parameters, MZ == {Value -> 91.1876}];
                M$vevs = {{Phi[2], vev}};
                M$MixingsDescription = {
                  Mix["AZ"] == {MassBasis -> {A, Z}, GaugeBasis -> {B, Wi[3]}, MixingMatrix -> UW, BlockName -> WEAKMIX},
                  Mix["W"] == {MassBasis -> {W, Wbar}, GaugeBasis -> {Wi[1], Wi[2]}, Value -> {{1, -I}, {1, I}}/Sqrt[2]},
                  Mix["H"] == {MassBasis -> {{H}, {G0}}, GaugeBasis -> {Phi[2]}, Value -> {{{1}}, {{1}}}},
                  Mix["GP"] == {MassBasis -> {GP}, GaugeBasis -> {Phi[1]}, Value -> {{I}}}};
                """);
    lab.run(
        "RunASperGe[LSM]; ComputeMassMatrix[LSM, Mix -> {\"W\", \"H\"}, ScreenOutput -> False]");
    assertClose(91.1876, lab.number("MZnew"));
    assertClose(lab.number("gw^2 vev^2/4"), lab.number("MassMatrix[\"W\"][[1, 1]]"));
    assertClose(125 * 125, lab.number("MassMatrix[\"H\", \"S\"][[1, 1]]"));
    Rules rules = lab.rules("LSM");
    assertEquals(0, rules.amplitude("vebar ve A").abs(), 1e-9);
    Lab.with("sm")
        .rules("LSM")
        .amplitudes()
        .forEach((legs, value) -> assertClose(value, rules.amplitude(legs)));
  }

  @Test
  void verticesBeforeTheSpectrumEarnAWarning() {
    Lab lab = Lab.of(MODEL);
    lab.vertices("norm^2");
    assertTrue(lab.warnings.toString().contains("still the identity"), lab.warnings.toString());
  }

  @Test
  void tachyonsAndTadpolesAreNamed() {
    Lab lab = Lab.of(MODEL);
    String message =
        assertThrows(
                FeynixException.class, () -> lab.run("UpdateParameters[kap -> 3]; RunASperGe[L]"))
            .getMessage();
    assertTrue(message.contains("h1") && message.contains("tachyon"), message);
    assertEquals(1, lab.number("MZ"));
    lab.run("UpdateParameters[kap -> 0.1, shift -> 50]; RunASperGe[L]");
    assertTrue(lab.warnings.toString().contains("phi[2]"), lab.warnings.toString());
  }

  @Test
  void theTwoScalarsAgreeWithTheirExplicitRotation() throws IOException {
    String source = Files.readString(Product.MODELS.resolve("two-scalars.fr"));
    Lab mixed =
        Lab.of(
            source
                    .replaceFirst("(?s),\\s*gap ==.*?\n};", "};")
                    .replace("Internal}", "External}")
                    .replaceFirst(",\\s*Definitions -> .*", "}")
                + """
                M$MixingsDescription = {Mix["sca"] == {GaugeBasis -> {phi[1, _], phi[2, _]}, MassBasis -> {Phi[1, _], Phi[2, _]},
                  MixingMatrix -> UU, BlockName -> UMIX, Inverse -> True}};
                """);
    mixed.run("RunASperGe[L]");
    double gap = Math.hypot(30_000, 100);
    assertClose((50_000 - gap) / 2, mixed.number("M1^2"));
    assertClose((50_000 + gap) / 2, mixed.number("M2^2"));
    assertClose(Math.sin(Math.atan(100.0 / 30_000) / 2), mixed.number("UU[1, 2]"));
    // The explicit rotation gives Phi1 the other sign.
    Map<String, Complex> explicit = Lab.with("two-scalars").rules("L").amplitudes();
    Map<String, Complex> found = mixed.rules("L").amplitudes();
    assertTrue(found.keySet().containsAll(explicit.keySet()));
    found.forEach(
        (legs, value) -> {
          int flips = Collections.frequency(List.of(legs.replace("bar", "").split(" ")), "Phi1");
          Complex expected =
              explicit.getOrDefault(legs, Complex.ZERO).times(flips % 2 == 0 ? 1 : -1);
          assertEquals(0, expected.minus(value).abs(), 1e-6 + 1e-10 * expected.abs(), legs);
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "GaugeBasis -> {B, Wi[3]};GaugeBasis -> {B, Wi[4]};neither _ nor a number",
        "GaugeBasis -> {B, Wi[3]};GaugeBasis -> {B, W};must be Unphysical",
        "MassBasis -> {A, Z};MassBasis -> {A};the mass basis 1",
        "MassBasis -> {A, Z};MassBasis -> {A, h1};of one kind",
        "MassBasis -> {A, Z};MassBasis -> {A, Zz};Zz is not a field",
        "{{1, -I}, {1, I}};{{1, 1}, {1, 1}};no inverse",
        "MixingMatrix -> {VL, VR};MixingMatrix -> VL;a list of two",
        "GaugeBasis -> {phi[1]};GaugeBasis -> {phi[2]};an earlier mixing"
      })
  void faultyDeclarationsAreLocated(String right, String wrong, String cause) {
    FeynixException fault =
        assertThrows(FeynixException.class, () -> Lab.of(MODEL.replace(right, wrong)));
    assertTrue(fault.getMessage().contains(cause), fault.getMessage());
    assertTrue(fault.location().orElseThrow().line() > 28, fault.location().toString());
  }

  @Test
  void anUnknownMatrixInTheLagrangianIsRefused() {
    Lab lab = Lab.of(MODEL + "extra := UW[1, 2] v^2 h1^2");
    String message =
        assertThrows(FeynixException.class, () -> lab.run("RunASperGe[L + extra]")).getMessage();
    assertTrue(message.contains("extra uses the unknown mixing matrix UW"), message);
  }

  @Test
  void aMatrixThatHasLostItsGoldstoneBosonIsRefused() {
    Lab lab =
        Lab.of(
            MODEL.replace(
                "MixingMatrix -> {US, _}, BlockName -> {SMIX, _}, Value -> {_, IdentityMatrix[2]}",
                "MixingMatrix -> {US, UP}"));
    String message =
        assertThrows(
                FeynixException.class,
                () -> lab.run("RunASperGe[ExpandIndices[L, FlavorExpand -> True] /. G0 -> 0]"))
            .getMessage();
    assertTrue(message.contains("has lost G0"), message);
  }
}
