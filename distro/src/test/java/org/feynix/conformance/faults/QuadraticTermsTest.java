package org.feynix.conformance.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.feynix.api.FeynixException;
import org.feynix.conformance.commands.CommandLineTest;
import org.feynix.lab.Lab;
import org.feynix.lab.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The spectrum with kinetic terms that are not canonical, and with mixing outside of a basis. */
class QuadraticTermsTest {
  private static final String MODEL =
      """
      M$Parameters = {k == {Value -> 0.6}, v == {Value -> 10}};
      gauge[name_, real_, more___] := {ClassName -> name, SelfConjugate -> real, Unphysical -> True, more};
      state[name_, real_, mass_] := {ClassName -> name, SelfConjugate -> real, Mass -> {mass, 1}};
      M$ClassesDescription = {
        V[1] == gauge[B, True], V[2] == gauge[X, True],
        V[3] == {ClassName -> A, SelfConjugate -> True, Mass -> 0}, V[4] == state[Z, True, MZ],
        S[1] == gauge[p1, False], S[2] == gauge[p2, False],
        S[3] == state[s1, False, Ms1], S[4] == state[s2, False, Ms2], S[5] == state[other, False, Mo],
        S[6] == gauge[phi, False], S[7] == state[h, True, Mh], S[8] == state[a, True, Ma],
        F[1] == gauge[l1, False], F[2] == gauge[l2, False], F[3] == gauge[r1, False], F[4] == gauge[r2, False],
        F[5] == state[e1, False, Me1], F[6] == state[e2, False, Me2], F[7] == state[heavy, False, Mf],
        F[8] == gauge[x1, True], F[9] == gauge[x2, True], F[10] == state[n1, True, Mn1], F[11] == state[n2, True, Mn2]};
      M$MixingsDescription = {
        Mix["v"] == {GaugeBasis -> {B, X}, MassBasis -> {A, Z}, MixingMatrix -> UV, BlockName -> VMIX},
        Mix["s"] == {GaugeBasis -> {p1, p2}, MassBasis -> {s1, s2}, MixingMatrix -> US, BlockName -> SMIX},
        Mix["h"] == {GaugeBasis -> {phi}, MassBasis -> {{h}, {a}}, MixingMatrix -> {UH, UA}, BlockName -> {HMIX, AMIX}},
        Mix["e"] == {GaugeBasis -> {{l1, l2}, {r1, r2}}, MassBasis -> {e1, e2}, MixingMatrix -> {UL, UR}, BlockName -> {LMIX, RMIX}},
        Mix["n"] == {GaugeBasis -> {x1, x2}, MassBasis -> {n1, n2}, MixingMatrix -> UN, BlockName -> NMIX}};
      hc[x_] := x + HC[x];
      slash[a_, b_] := I a.Ga[mu].del[b, mu];
      Lv := -FS[B, mu, nu]^2/4 - FS[X, mu, nu]^2/4 + v^2 X[mu]^2/2;
      Ls := del[p1bar, mu] del[p1, mu] + del[p2bar, mu] del[p2, mu] - 100 p1bar p1 - 400 p2bar p2;
      Lh := del[phibar, mu] del[phi, mu] - 100 phibar phi;
      Le := slash[l1bar, l1] + slash[l2bar, l2] + slash[r1bar, r1] + slash[r2bar, r2] - hc[3 r1bar.l1 + 5 r2bar.l2];
      Ln := (slash[x1bar, x1] + slash[x2bar, x2] - 3 x1bar.x1 - 5 x2bar.x2)/2;
      """;

  private static Lab solved(String label, String extra) {
    Lab lab = Lab.of(MODEL);
    lab.run("L := L%s + %s; RunASperGe[L, Mix -> \"%s\"]".formatted(label, extra, label));
    return lab;
  }

  /**
   * The product and the sum of the squared masses follow from det(M − m² K) = 0. A dark photon has
   * the mass v/√(1 − k²).
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          v | -k FS[B, mu, nu] FS[X, mu, nu]/2             | MZ            | 12.5
          s | 3 del[p2bar, mu] del[p2, mu]                 | Ms1 Ms2       | 100
          s | -3 p2bar del[del[p2, mu], mu]                | Ms2           | 10
          s | hc[I k del[p1bar, mu] del[p2, mu]]           | Ms1 Ms2       | 250
          s | hc[I k del[p1bar, mu] del[p2, mu]]           | Ms1^2 + Ms2^2 | 781.25
          h | 3 del[phibar, mu] del[phi, mu]               | Mh + Ma       | 10
          e | 3 slash[r2bar, r2]                           | Me1           | 2.5
          e | I k (slash[l1bar, l2] - slash[l2bar, l1])    | Me1 Me2       | 18.75
          e | I k (slash[l1bar, l2] - slash[l2bar, l1])    | Me1^2 + Me2^2 | 53.125
          n | slash[x1bar, x1]/2                           | Mn1           | 1.5
          n | k slash[x1bar, x2]                           | Mn1 + Mn2     | 12.5
          """)
  void kineticTermsEnterTheMasses(String label, String extra, String formula, double value) {
    Lab lab = solved(label, extra);
    assertEquals(value, lab.number(formula), 1e-10 * value);
    assertTrue(lab.warnings.toString().contains("not canonical"), lab.warnings.toString());
  }

  /** The vertices follow the rotation, so the checks of the quadratic terms must pass. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          v | -k FS[B, mu, nu] FS[X, mu, nu]/2
          s | hc[(I + 1) k del[p1bar, mu] del[p2, mu] + 30 I p1bar p2]
          e | I k (slash[l1bar, l2] - slash[l2bar, l1]) + I k (slash[r2bar, r1] - slash[r1bar, r2])/2 + hc[(1 + I) r1bar.l2]
          n | k slash[x1bar, x2] + x1bar.x2
          """)
  void theEigenstatesAreCanonical(String label, String extra) {
    assertEquals(
        "{}",
        solved(label, extra)
            .run(
                """
                Select[CheckModel[Hold[L]], #[[1]] == "error" ||
                  StringMatchQ[#[[2]], "diagonal-*"] &]
                """)
            .toString());
  }

  /** A current that couples to B alone gets the millicharge −k/√(1 − k²) under the dark photon. */
  @Test
  void aDarkPhotonCouplesToTheCurrentOfTheOther() {
    Lab lab = solved("v", "-k FS[B, mu, nu] FS[X, mu, nu]/2");
    String current = "B[mu] heavybar.Ga[mu].heavy";
    Rules rules = lab.rules(current);
    double photon = rules.amplitude("heavybar heavy A").abs();
    assertEquals(0.75, rules.amplitude("heavybar heavy Z").abs() / photon, 1e-12);
    assertEquals(
        lab.rules(current.replace("B[", "A[")).amplitude("heavybar heavy A").abs(), photon, 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          s | -hc[70 otherbar p1]                      | mass mixing with other
          s | hc[k del[otherbar, mu] del[p2, mu]]      | kinetic mixing with other
          s | -hc[20 p1 p2]                            | no place for
          h | -hc[20 I phi^2]                          | mass mixing with a,
          e | -hc[2 heavybar.l1]                       | mass mixing with heavy
          e | -hc[2 r1bar.heavy]                       | mass mixing with heavy
          e | -hc[CC[l1bar].l2]                        | no place for
          n | -hc[heavybar.ProjM.x1]                   | mass mixing with heavy
          s | del[del[p1bar, mu], mu] del[del[p1, nu], nu] | derivative term
          s | -2 del[p1bar, mu] del[p1, mu]            | not positive definite
          v | -FS[B, mu, nu] FS[X, mu, nu]/2           | not positive definite
          s | k del[p1bar, mu] del[p2, mu]             | not Hermitian
          """)
  void whatCannotBeDiagonalisedIsAFault(String label, String extra, String words) {
    String message = assertThrows(FeynixException.class, () -> solved(label, extra)).getMessage();
    assertTrue(message.contains(words), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -10^-8 FS[A, mu, nu] FS[Z, mu, nu]/2                | A Z, of the size 1.00e-08
          k h del[del[a, mu], mu]                             | a h, of the size 0.600
          k (h del[del[a, mu], mu] + del[h, mu] del[a, mu])   | ''
          k^3 del[h, mu] del[a, mu]/100                       | ''
          (k - 0.6001) del[h, mu] del[a, mu]                  | ''
          v Z[mu] del[a, mu] + del[s1bar, mu] del[s1, mu]     | ''
          """)
  void verticesComeWithAWarningOfKineticMixing(String terms, String words) {
    Lab lab = Lab.of(MODEL);
    lab.run("FeynmanRules[v h^3 + %s]".formatted(terms));
    List<String> found = lab.warnings.stream().filter(one -> one.contains("kinetic")).toList();
    assertEquals(words.isEmpty() ? 0 : 1, found.size(), found.toString());
    found.forEach(one -> assertTrue(one.contains(words), one));
  }

  @Test
  void kineticMixingThatIsSolvedNeedsNoWarning() {
    Lab lab = solved("v", "-k FS[B, mu, nu] FS[X, mu, nu]/2");
    lab.run("FeynmanRules[L + B[mu] heavybar.Ga[mu].heavy]");
    assertTrue(
        lab.warnings.stream().noneMatch(one -> one.contains("no vertex")), lab.warnings.toString());
  }

  @Test
  void massesThatLackAMixingAreNotPrinted(@TempDir Path work) throws Exception {
    Files.writeString(work.resolve("m.fr"), MODEL);
    CommandLineTest.Result result =
        CommandLineTest.launch(
            work, "spectrum", "m.fr", "-L", "Lv + Ls + Lh + Le + Ln - hc[70 otherbar p1]");
    assertEquals(1, result.status());
    assertTrue(result.err().contains("mass mixing with other"), result.err());
    assertTrue(result.out().contains("UV =") && !result.out().contains("s1"), result.out());
  }

  @Test
  void aSlightMixingIsAWarningAndNoneIsSilent() {
    Lab lab = solved("s", "-hc[otherbar p1/100]");
    assertTrue(lab.warnings.toString().contains("mixing with other"), lab.warnings.toString());
    assertEquals(10, lab.number("Ms1"), 1e-12);
    assertEquals(List.of(), solved("s", "-hc[(v - 10) otherbar p1] - otherbar other").warnings);
    Lab even = solved("h", "-hc[18 phi^2]");
    assertEquals(List.of(), even.warnings);
    assertEquals(8, even.number("Ma"), 1e-12);
  }
}
