package org.feynix.rge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.lab.Lab;
import org.junit.jupiter.api.Test;

/** How couplings are read off a Lagrangian, and what is refused. */
class FormTest {
  private static final String DOUBLETS =
      "S[1] == {ClassName -> ha, SelfConjugate -> False, Indices -> {Index[Two]}, QuantumNumbers ->"
          + " {QA -> 1/2}}, S[2] == {ClassName -> hb, SelfConjugate -> False, Indices ->"
          + " {Index[Two]}, QuantumNumbers -> {QA -> 1/2}}";
  private static final String SINGLETS =
      """
      S[1] == {ClassName -> h, SelfConjugate -> True},
      S[2] == {ClassName -> z, SelfConjugate -> False, QuantumNumbers -> {QA -> 1}},
      V[6] == {ClassName -> Zp, SelfConjugate -> True},
      F[1] == {ClassName -> psi, SelfConjugate -> False, QuantumNumbers -> {QA -> 1, QX -> 2}},
      F[2] == {ClassName -> n, ClassMembers -> {n1, n2}, SelfConjugate -> False,
        Indices -> {Index[Gen]}, FlavorIndex -> Gen}
      """;
  private static final String PARAMETERS =
      """
      u == {Value -> 0.4}, v == {Value -> 0.7}, k == {Value -> 0.2},
      y == {ParameterType -> Internal, Indices -> {Index[Gen], Index[Gen]}, Value -> {{u, I}, {2, v}}}
      """;
  private static final String REAL = "del[h, mu]^2/2";
  private static final String MIXED =
      "-FS[A, mu, nu]^2/4 - FS[X, mu, nu]^2/4 + I psibar.Ga[mu].DC[psi, mu]";
  private static final String FLAVOURS = " + I nbar.Ga[mu].del[n, mu]";

  private static Derived of(String lagrangian) {
    return Derived.of(Derived.toy(PARAMETERS, SINGLETS), lagrangian);
  }

  @Test
  void cubicTermGeneratesAMassAndThenATadpole() {
    Derived cubic = of(REAL + " - u h^3/6");
    cubic.warns("generates -c1 h h,");
    cubic.warns("generates -c2 h,");
    cubic.has("c1", "u^2/2");
  }

  @Test
  void generatedQuarticTermLeavesTheWrittenOneAsPapersHaveIt() {
    Derived doublets =
        Derived.of(
            Derived.toy("l3 == {Value -> 0.4}", DOUBLETS),
            "-FS[A, mu, nu]^2/4 - FS[Wi, mu, nu, a]^2/4 + DC[habar[i], mu] DC[ha[i], mu]"
                + " + DC[hbbar[i], mu] DC[hb[i], mu] - l3 habar[i] ha[i] hbbar[j] hb[j]");
    doublets.has("l3", "4 l3^2 - (9 gw^2 + 3 e^2) l3 + 9/4 gw^4 + 3/4 e^4 - 3/2 gw^2 e^2");
    doublets.warns("ha[2] habar[1] hb[1] hbbar[2]");
  }

  @Test
  void kineticMixingIsGeneratedAndRuns() {
    Derived generated = of(MIXED);
    generated.warns("-c1/2 FS[A,mu,nu] FS[X,mu,nu]");
    generated.has("c1", "-8/3 2 e gx");
    // The fermion sees one boson, with the squared charge q K⁻¹ q.
    String seen = "(e^2 + 4 gx^2 - 4 k e gx)/(1 - k^2)";
    Derived written = of(MIXED + " - k/2 FS[A, mu, nu] FS[X, mu, nu] - u psibar.psi");
    written.has("e", "4/3 e^3", "4 e^3 " + seen);
    written.has("u", "-6 u " + seen);
    written.has("k", "4/3 k (e^2 + 4 gx^2) - 16/3 e gx");
  }

  @Test
  void coefficientsOfOneTermAreOneCoupling() {
    Derived sum = of(REAL + " - (u + 2 v) h^4/24");
    assertEquals(1, sum.equations().functions().size());
    sum.has("c1", "3 (u + 2 v)^2");
    assertFalse(sum.slopes().containsKey("u"));
  }

  @Test
  void parameterInTermsThatRunDifferentlyHasNoBetaFunction() {
    Derived split =
        of(REAL + " - u h^4/24 - FS[A, mu, nu]^2/4 + DC[zbar, mu] DC[z, mu] - u (zbar z)^2");
    split.warns("the terms with u do not run alike");
    assertFalse(split.slopes().containsKey("u"));
  }

  @Test
  void couplingOfOneFlavourIsAnEntryOfAMatrix() {
    of(REAL + FLAVOURS + " - u h n2bar.n2").has("u", "5 u^3");
  }

  /** With q̄ r p and q̄ y d, r runs with y y† r/2 and not its conjugate, even if declared real. */
  @Test
  void realCouplingRunsAsTheCoefficientOfLeftBarRight() {
    String flavours =
        "F[%d] == {ClassName -> %s, ClassMembers -> {%2$s1, %2$s2}, SelfConjugate -> False,"
            + " Indices -> {Index[Gen]}, FlavorIndex -> Gen}";
    Lab lab =
        Derived.toy(
            PARAMETERS
                + ", r == {ParameterType -> Internal, ComplexParameter -> False,"
                + " Indices -> {Index[Gen], Index[Gen]}, Value -> {{1, 0}, {0, 1}}}",
            "S[1] == {ClassName -> h, SelfConjugate -> False}, S[2] == {ClassName -> z,"
                + " SelfConjugate -> False}, "
                + String.join(
                    ", ",
                    flavours.formatted(1, "q"),
                    flavours.formatted(2, "p"),
                    flavours.formatted(3, "d")));
    Derived.of(
            lab,
            """
            del[hbar, mu] del[h, mu] + del[zbar, mu] del[z, mu] + I qbar.Ga[mu].ProjM.del[q, mu] +
              I pbar.Ga[mu].ProjP.del[p, mu] + I dbar.Ga[mu].ProjP.del[d, mu] - (# + HC[#] &)[
              ProjP[s, t] (r[i, j] h qbar[s, i].p[t, j] + y[i, j] z qbar[s, i].d[t, j])]
            """)
        .has("r[1,2]", "(2 u + I v)/2");
  }

  @Test
  void onlyTheSymmetricPartOfAMajoranaMassCounts() {
    Derived mass =
        of(
            "I nbar.Ga[mu].ProjM.del[n, mu] - (# + HC[#] &)[y[i, j]/2 CC[nbar][s, i].n[r, j]"
                + " ProjM[s, r]]");
    assertEquals(
        new Complex(1, 0.5), mass.equations().functions().get(0).coupling().values().get(1));
  }

  @Test
  void hermitianMassMatrixOfScalars() {
    Derived scalars =
        Derived.of(
            Derived.toy(
                "u == {Value -> 0.4}, m == {ParameterType -> Internal, Hermitian -> True,"
                    + " Indices -> {Index[Gen], Index[Gen]}, Value -> {{1, 2 + I}, {2 - I, 5}}}",
                "S[1] == {ClassName -> z, ClassMembers -> {z1, z2}, SelfConjugate -> False,"
                    + " Indices -> {Index[Gen]}, FlavorIndex -> Gen}"),
            "del[zbar[i], mu] del[z[i], mu] - m[i, j] zbar[i] z[j] - u zbar[i] z[i] zbar[j] z[j]");
    scalars.has("m[1,1]", "4 u (m[1, 1] + 6)");
    scalars.has("m[1,2]", "4 u m[1, 2]");
    scalars.has("m[2,1]", "4 u m[2, 1]");
  }

  @Test
  void undeclaredMassIsReported() {
    Derived qed = of(MIXED + " - heavy psibar.psi");
    qed.warns("the mass heavy is not declared");
    qed.has("heavy", "-6 (e^2 + 4 gx^2)");
  }

  @Test
  void gaugeCouplingMayBeWrittenAsItsDefinition() {
    Derived.of(
            Lab.with("sm"),
            "-FS[B, m, n]^2/4 + I lRbar.Ga[m].del[lR, m] - ee/cw B[m] lRbar.Ga[m].lR")
        .has("g1", "2 g1^3");
  }

  @Test
  void functionOfOneParameter() {
    of(REAL + " - Sin[u] h^4/24").has("u", "3 Sin[u]^2/Cos[u]");
  }

  @Test
  void chargesThatDependOnTheFlavour() {
    of("-FS[X, mu, nu]^2/4" + FLAVOURS + " + gx X[mu] (n1bar.Ga[mu].n1 - 2 n2bar.Ga[mu].n2)")
        .has("gx", "4/3 (1 + 4) gx^3", "4 (1 + 16) gx^5");
  }

  @Test
  void refusalsNameTheTerm() {
    String charged = "-FS[A, mu, nu]^2/4 + DC[zbar, mu] DC[z, mu] + " + REAL;
    Map<String, String> refused =
        Map.of(
            REAL + " - u h^5",
            "-u\\*h.* has dimension 5",
            REAL + " + u h psibar.psi",
            "u\\*h\\*psibar.* psi, which has no kinetic term",
            REAL + " + u h^2 Zp[mu]^2",
            "Zp, which is the boson of no gauge group",
            charged + " + u h^2 (z + zbar)",
            "u\\*.*z.* is not invariant under UA",
            charged + " + u A[mu]^2",
            "gives a gauge boson a mass",
            charged + " + u h^2 A[mu]^2",
            "does not have the CouplingConstant",
            REAL + FLAVOURS + " - y[i, j] h nbar[s, i].n[s, j]",
            "lacks its Hermitian conjugate",
            "del[h, mu]^2",
            "2 times a canonical kinetic term",
            REAL + " - w h^4",
            "unknown symbol w",
            "-FS[A, mu, nu]^2/4 + u h^2",
            "h, which has no kinetic term");
    Lab lab = Derived.toy(PARAMETERS, SINGLETS);
    refused.forEach(
        (lagrangian, cause) -> {
          String message =
              assertThrows(FeynixException.class, () -> Derived.of(lab, lagrangian), lagrangian)
                  .getMessage();
          assertTrue(message.matches("the term .*" + cause + ".*"), message);
        });
  }

  @Test
  void massEigenstateBesideItsMultipletIsRefused() {
    String message =
        assertThrows(FeynixException.class, () -> Derived.of(Lab.with("sm"), "LSM - lam H^4"))
            .getMessage();
    assertTrue(message.contains("H, which has no kinetic term"), message);
  }

  @Test
  void sessionKeepsItsDefinitions() {
    Lab lab = Lab.with("sm");
    lab.run("LStored := LStored = LHiggs");
    // The first run must not store its fields, and the second must not recall the physical ones.
    Derived.of(lab, "LGauge + LStored");
    Set<String> symbols = lab.run("LStored").symbols();
    Derived.of(lab, "LGauge + LStored").has("gw", "(-22/3 + 1/6) gw^3");
    assertTrue(symbols.contains("H") && !symbols.contains("Phi"), symbols::toString);
  }
}
