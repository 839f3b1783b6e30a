package org.feynix.weyl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.feynix.lab.Lab;
import org.feynix.lab.Rules;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bilinears of two-component spinors, for e = (l, r) and the Majorana field n = (w, w-bar). */
class WeylToDiracTest {
  private static final String MODEL =
      """
      weyl[name_, side_] := {ClassName -> name, Chirality -> side, SelfConjugate -> False, Unphysical -> True};
      M$ClassesDescription = {
        W[1] == weyl[l, Left], W[2] == weyl[r, Right], W[3] == weyl[w, Left],
        S[1] == {ClassName -> h, SelfConjugate -> True, Mass -> 0},
        V[1] == {ClassName -> A, SelfConjugate -> True, Mass -> 0},
        F[1] == {ClassName -> e, SelfConjugate -> False, Mass -> 0, WeylComponents -> {l, r}},
        F[2] == {ClassName -> n, SelfConjugate -> True, Mass -> 0, WeylComponents -> w}};
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "h rbar[a].l[a]; h ebar.ProjM.e",
        "h (rbar[a].l[a] + lbar[a].r[a]); h ebar.e",
        "h w[a].w[a]; h nbar.ProjM.n",
        "h wbar[a].wbar[a]; h nbar.ProjP.n",
        "A[mu] lbar[a].l[b] sibar[mu, a, b]; A[mu] ebar.Ga[mu].ProjM.e",
        "A[mu] rbar[a].r[b] si[mu, a, b]; A[mu] ebar.Ga[mu].ProjP.e"
      })
  void aBilinearHasItsFourComponentForm(String weyl, String dirac) {
    Lab lab = Lab.of(MODEL);
    Rules converted = lab.rules("WeylToDirac[" + weyl + "]");
    assertEquals(1, converted.vertices().size());
    converted.assertSameAs(lab.rules(dirac));
  }
}
