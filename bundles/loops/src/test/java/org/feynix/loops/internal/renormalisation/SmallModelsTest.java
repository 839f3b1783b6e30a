package org.feynix.loops.internal.renormalisation;

import static org.feynix.loops.internal.renormalisation.Result.assertNear;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.feynix.api.FeynixException;
import org.feynix.lab.Lab;
import org.junit.jupiter.api.Test;

/** Theories of a few fields, in which a symmetry gives the answer. */
class SmallModelsTest {
  private static final String MODEL =
      """
      M$Parameters = Join[(# == {Value -> 0.7, InteractionOrder -> {NP, 1}}) & /@ {y, w, k, lam, e},
        {Mz == {ParameterType -> Internal, Value -> SIGN Mx},
         v == {ParameterType -> Internal, Value -> MA/e, InteractionOrder -> {NP, -1}}}];
      M$ClassesDescription = {
        F[1] == {ClassName -> x, SelfConjugate -> True, Mass -> {Mx, 40}},
        F[2] == {ClassName -> z, SelfConjugate -> True, Mass -> {Mz, Internal}},
        S[1] == {ClassName -> a, SelfConjugate -> True, Mass -> {Ma, 40}},
        S[2] == {ClassName -> b, SelfConjugate -> True, Mass -> {Mb, 40}},
        S[3] == {ClassName -> s, SelfConjugate -> False, Mass -> {Ms, 50}},
        S[4] == {ClassName -> G, SelfConjugate -> True, Mass -> {MA, 80}, Goldstone -> A},
        V[1] == {ClassName -> A, SelfConjugate -> True, Mass -> {MA, 80}},
        U[1] == {ClassName -> c, SelfConjugate -> False, Mass -> {MA, 80}, Ghost -> A}};
      Boson[f_, m_] := del[f, mu]^2/2 - m^2 f^2/2;
      Fermion[f_, m_] := I/2 anti[f].Ga[mu].del[f, mu] - m/2 anti[f].f;
      LA = Boson[a, Ma] - k a^3 - lam a^4;
      LZ = LA + Fermion[x, Mx] + Fermion[z, Mz];
      LH = -FS[A, mu, nu]^2/4 + (del[a, mu] + e A[mu] G)^2/2 + (del[G, mu] - e A[mu] (v + a))^2/2 -
        Ma^2/(8 v^2) ((v + a)^2 + G^2 - v^2)^2;
      """;

  private static Result of(String lagrangian, int sign) {
    return Result.of(Lab.of(MODEL.replace("SIGN", "(" + sign + ")")), lagrangian, "All", true);
  }

  private static void assertWarns(String lagrangian, String text) {
    List<String> warnings = of(lagrangian, 1).lab().warnings;
    assertTrue(warnings.stream().anyMatch(one -> one.contains(text)), warnings.toString());
  }

  @Test
  void supersymmetryKeepsTheMultipletTogether() {
    Result result =
        of(
            "Boson[a, Ma] + Boson[b, Mb] + Fermion[x, Mx] - Mx y a (a^2 + b^2) - y^2/2 (a^2 +"
                + " b^2)^2 - y a xbar.x + I y b xbar.Ga[5].x",
            1);
    assertEquals(List.of(), result.lab().warnings);
    assertNear(result.coefficient("finite", "a a", 2), result.coefficient("finite", "b b", 2));
    assertNear(result.coefficient("finite", "a a", 2), result.coefficient("finite", "x x", 1));
    assertNear(-0.49 / (4 * Math.PI * Math.PI), result.coefficient("pole", "a a", 2));
  }

  /** The field i γ5 z has the opposite mass, and x does not notice the change. */
  @Test
  void theSignOfADegenerateMassIsAConvention() {
    Result same = of("LZ - a (y xbar.x + w/3 zbar.z + k/2 xbar.z)", 1);
    Result opposite = of("LZ - a (y xbar.x - w/3 zbar.z + I k/2 xbar.Ga[5].z)", -1);
    assertNear(same.ratio("finite", "x x a"), opposite.ratio("finite", "x x a"));
    assertNear(same.ratio("finite", "x z a"), opposite.ratio("finite", "x z a"));
  }

  @Test
  void aTransitionThatStaysIsReported() {
    assertWarns(
        "del[sbar, mu] del[s, mu] - Ms^2 sbar s - lam (sbar s)^2 - k sbar s (s + sbar)",
        "loops mix s and s~, which have one mass");
    assertWarns("LZ - a (y xbar.x + k xbar.z)", "loops mix x and z, which have one mass");
  }

  /** A rotation of x and z makes these couplings ±y, with one self-energy for both. */
  @Test
  void aTransitionThatCancelsIsNotReported() {
    Result result =
        of(
            "Boson[a, Ma] - lam a^4 + Fermion[x, Mx] + Fermion[z, Mz] - y a (xbar.x - zbar.z +"
                + " xbar.z)",
            1);
    assertEquals(List.of(), result.lab().warnings);
  }

  @Test
  void termsOfTwoFieldsMustFitThePropagators() {
    assertWarns("LA - Boson[a, Ma]", "a has no kinetic term");
    assertWarns("LA + del[a, mu]^2", "the kinetic term of a is not canonical");
    assertWarns("LA + Fermion[x, 2 Mx] - y a xbar.x", "the mass term of x is not that of Mx");
    assertWarns("LA + Boson[b, Mb] - w b^4 - 100 a b", "the Lagrangian has the vertex a b");
  }

  /** The charge is that of the Thomson limit, whichever input gives it. */
  @Test
  void aChargeMayBeDerivedFromAMass() {
    String qed =
        """
        M$Parameters = {g == {Value -> 0.02, InteractionOrder -> {QED, 1}},
          e == {ParameterType -> Internal, Value -> g Sqrt[5 Mx], InteractionOrder -> {QED, 1}}};
        M$ClassesDescription = {V[1] == {ClassName -> A, SelfConjugate -> True, Mass -> 0},
          F[1] == {ClassName -> x, SelfConjugate -> False, Mass -> {Mx, 45}}};
        L = -FS[A, mu, nu]^2/4 + I xbar.Ga[mu].del[x, mu] - Mx xbar.x + e A[mu] xbar.Ga[mu].x;
        """;
    double unit = 0.3 * 0.3 / (16 * Math.PI * Math.PI);
    Result result = Result.of(Lab.of(qed), "L", "All", true);
    assertNear(-unit * (4 - 3 * Result.log(45)), result.ratio("finite", "xbar x A"));
  }

  @Test
  void switchesMustDetermineTheirInputs() {
    String twice =
        """
        M$Parameters = {p == {Value -> 30}, q == {Value -> 40}, k == {Value -> 2},
          Ma == {ParameterType -> Internal, Value -> Sqrt[p^2 + q^2]},
          Mb == {ParameterType -> Internal, Value -> 3 Sqrt[p^2 + q^2]}};
        M$ClassesDescription = {
          S[1] == {ClassName -> a, SelfConjugate -> True, Mass -> {Ma, Internal}},
          S[2] == {ClassName -> b, SelfConjugate -> True, Mass -> {Mb, Internal}}};
        FR$LoopSwitches = {{p, Ma}, {q, Mb}};
        L = (del[a, mu]^2 + del[b, mu]^2 - Ma^2 a^2 - Mb^2 b^2)/2 - k p a b^2;
        """;
    String message =
        assertThrows(FeynixException.class, () -> Result.of(Lab.of(twice), "L", "All", true))
            .getMessage();
    assertTrue(message.contains("do not determine"), message);
  }

  @Test
  void anAbelianHiggsModelNeedsItsGhost() {
    assertEquals(
        List.of(), of("LH + del[cbar, mu] del[c, mu] - e^2 v (v + a) cbar.c", 1).lab().warnings);
    String message = assertThrows(FeynixException.class, () -> of("LH", 1)).getMessage();
    assertTrue(message.contains("needs the ghost of A"), message);
  }
}
