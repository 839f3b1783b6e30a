package org.feynix.decays;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.feynix.lab.Lab;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A second SU(N), whose indices are neither colour nor flavour. */
class HiddenGroupTest {
  private static Lab lab(int n) {
    return Lab.of(
        "n = %d;".formatted(n)
            + """
            IndexRange[Index[Adj]] = Range[n^2 - 1]; IndexRange[Index[Fund]] = Range[n];
            IndexRange[Index[Sym]] = Range[n (n + 1)/2]; IndexRange[Index[Gen]] = Range[2];
            M$GaugeGroups = {Dark == {Abelian -> False, GaugeBoson -> D0, CouplingConstant -> g,
              StructureConstant -> fd, SymmetricTensor -> dd, Representations -> {{Td, Fund}, {Ts, Sym}}}};
            M$InteractionOrderHierarchy = {{NP, 1}};
            M$Parameters = {g == {Value -> 0.5, InteractionOrder -> {NP, 1}},
              y == {Indices -> {Index[Gen]}, Value -> {1, 2}, InteractionOrder -> {NP, 1}}};
            M$ClassesDescription = {
              V[1] == {ClassName -> D0, SelfConjugate -> True, Indices -> {Index[Adj]}, Mass -> 0},
              S[1] == {ClassName -> s, SelfConjugate -> True, Mass -> {Ms, 100}},
              S[2] == {ClassName -> o, SelfConjugate -> True, Indices -> {Index[Adj]}, Mass -> {Mo, 100}},
              S[3] == {ClassName -> p, SelfConjugate -> False, Indices -> {Index[Sym]}, Mass -> 0},
              F[1] == {ClassName -> q, SelfConjugate -> False, Indices -> {Index[Fund]}, Mass -> 0},
              F[2] == {ClassName -> u, ClassMembers -> {u1, u2}, SelfConjugate -> False,
                Indices -> {Index[Gen], Index[Fund]}, FlavorIndex -> Gen, Mass -> 0}};
            Free0 := -FS[D0, mu, nu, a]^2/4 + I qbar.Ga[mu].DC[q, mu] + I ubar.Ga[mu].DC[u, mu] +
              (del[s, mu]^2 - Ms^2 s^2 + DC[o[a], mu]^2 - Mo^2 o[a]^2)/2 + DC[pbar[k], mu] DC[p[k], mu];
            Yukawa := g s qbar.q + g o[a] Td[a, i, j] qbar[r, i].q[r, j];
            """);
  }

  private static String findings(Lab lab, String lagrangian) {
    return lab.run("CheckModel[Hold[" + lagrangian + "]]").toString();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void aCorrectModelPassesTheChecks(int n) {
    assertEquals("{}", findings(lab(n), "Free0 + Yukawa"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          g o[a] Td[a, j, i] qbar[r, i].q[r, j]   | "error", "gauge-invariance"
          g s qbar[r, 1].q[r, 1]                  | "error", "gauge-invariance"
          I g o[a] Td[a, i, j] qbar[r, i].q[r, j] | "error", "hermiticity"
          I qbar.Ga[mu].DC[q, mu]                 | "error", "kinetic-normalisation"
          Mo^2 o[a]^2                             | "error", "mass-spectrum"
          """)
  void aWrongTermIsFound(String term, String finding) {
    String found = findings(lab(3), "Free0 + " + term);
    assertTrue(found.contains(finding), found);
  }

  /**
   * In units of g² m/8π, the width into one pair of massless fermions. The factors are N, the
   * Dynkin indices ½ and (N + 2)/2, and dᵃᵇᶜdᵃᵇᶜ = (N² − 4)(N² − 1)/N.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 | Yukawa                                                 | s, q, qbar   | 2
          5 | Yukawa                                                 | s, q, qbar   | 5
          4 | Yukawa                                                 | o, q, qbar   | 0.5
          3 | g s y[f] ubar[r, f, i].q[r, i]                         | s, u2, qbar  | 12
          3 | g s (qbar.q + qbar[r, 1].q[r, 1])                      | s, q, qbar   | 6
          3 | g Mo o[a] Ts[a, k, l] pbar[k] p[l]                     | o, p, pbar   | 1.25
          4 | g s FS[D0, mu, nu, a]^2/Ms                             | s, D0, D0    | 30
          3 | g dd[a, b, c] o[a] FS[D0, mu, nu, b] FS[D0, mu, nu, c] 3/Mo | o, D0, D0 | 30
          """)
  void widthsSumOverTheIndices(int n, String lagrangian, String channel, double factor) {
    Lab lab = lab(n);
    lab.run("ComputeWidths[FeynmanRules[" + lagrangian + ", ScreenOutput -> False]]");
    assertEquals(factor, lab.number("PartialWidth[{" + channel + "}] 8 Pi/(100 g^2)"), 1e-10);
  }
}
