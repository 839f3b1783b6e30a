package org.feynix.rge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.feynix.lab.Lab;
import org.junit.jupiter.api.Test;

/** Beta functions that the literature has in closed form. */
class TextbookTest {
  private static final String REAL = "S[1] == {ClassName -> h, SelfConjugate -> True}";

  @Test
  void standardModel() {
    Derived sm = Derived.of(Lab.with("sm"), "LSM");
    String text = sm.text().replace("\n    ", " ");
    for (String part :
        List.of(
            "b1(g1) = 41/6 g1^3\n",
            "b1(gw) = -19/6 gw^3\n",
            "b1(gs) = -7 gs^3\n",
            "199/18 g1^5",
            "35/6 gw^5",
            "- 26 gs^5",
            "-17/12 g1^2 - 9/4 gw^2 - 8 gs^2 + 3 Tr(yu yu†)",
            "+ 3/2 yu yu† yu",
            "- 108 gs^4",
            "24 lam^2",
            "312 lam^3",
            "305/16 gw^6",
            "+ 30 Tr(yu yu† yu yu† yu yu†)")) {
      assertTrue(text.contains(part), () -> part + " is not in " + text);
    }
    sm.warns("fills yu[1,2], yu[2,1]");
  }

  @Test
  void realScalarWithTheSquareOfAParameterAsItsMass() {
    Derived phi4 =
        Derived.of(
            Derived.toy("lam == {Value -> 0.7}, m == {Value -> 3}", REAL),
            "del[h, mu]^2/2 - m^2 h^2/2 - lam h^4/24");
    phi4.has("lam", "3 lam^2", "-17/3 lam^3");
    phi4.has("m^2", "lam m^2", "-5/6 lam^2 m^2");
    phi4.has("m", "lam m/2", "-5/12 lam^2 m");
  }

  @Test
  void vectorModelHasOneQuarticCoupling() {
    Derived on =
        Derived.of(
            Derived.toy(
                "lam == {Value -> 0.7}",
                "S[1] == {ClassName -> h, ClassMembers -> {h1, h2}, SelfConjugate -> True,"
                    + " Indices -> {Index[Gen]}, FlavorIndex -> Gen}"),
            "del[h[i], mu]^2/2 - lam h[i]^2 h[j]^2/24");
    on.has("lam", "(2 + 8)/3 lam^2", "-(3 2 + 14)/3 lam^3");
    assertEquals(1, on.equations().functions().size());
  }

  @Test
  void electrodynamics() {
    Derived qed =
        Derived.of(
            Derived.toy(
                "m == {Value -> 2}",
                "F[1] == {ClassName -> psi, SelfConjugate -> False, QuantumNumbers -> {QA -> -1}}"),
            "-FS[A, mu, nu]^2/4 - del[A[mu], mu] del[A[nu], nu]/2"
                + " + I psibar.Ga[mu].DC[psi, mu] - m psibar.psi");
    qed.has("e", "4/3 e^3", "4 e^5");
    qed.has("m", "-6 e^2 m", "(20/3 - 3) e^4 m");
  }

  @Test
  void scalarElectrodynamicsWithAParameterAsTheCharge() {
    Derived qed =
        Derived.of(
            Derived.toy(
                "lam == {Value -> 0.4}, q == {Value -> 1.5}",
                "S[1] == {ClassName -> h, SelfConjugate -> False, QuantumNumbers -> {QA -> q}}"),
            "-FS[A, mu, nu]^2/4 + DC[hbar, mu] DC[h, mu] - lam (hbar h)^2");
    qed.has("e", "q^2 e^3/3", "4 q^4 e^5");
    qed.has(
        "lam",
        "20 lam^2 - 12 lam (q e)^2 + 6 (q e)^4",
        "-240 lam^3 + 112 lam^2 (q e)^2 + 316/3 lam (q e)^4 - 208/3 (q e)^6");
  }

  /** Caswell's and Jones's coefficients, and Tarrach's for the mass, with one Dirac fermion. */
  @Test
  void gaugeTheoriesWithAFermionInVariousRepresentations() {
    for (String row :
        List.of(
            "G gs Colour 3 1/2 4/3",
            "G gs Sextet 3 5/2 10/3",
            "Wi gw Five 2 10 6",
            "K gk Four 4 1/2 15/8")) {
      Object[] parts = row.split(" ", -1);
      Derived theory =
          Derived.of(
              Derived.toy(
                  "m == {Value -> 2}",
                  "F[1] == {ClassName -> psi, SelfConjugate -> False, Indices -> {Index[%3$s]}}"
                      .formatted(parts)),
              "-FS[%s, mu, nu, a]^2/4 + I psibar.Ga[mu].DC[psi, mu] - m psibar.psi"
                  .formatted(parts));
      theory.has(
          (String) parts[1],
          "%2$s^3 (-11/3 %4$s + 4/3 %5$s)".formatted(parts),
          "%2$s^5 (-34/3 %4$s^2 + (20/3 %4$s + 4 %6$s) %5$s)".formatted(parts));
      theory.has(
          "m",
          "-6 m %2$s^2 %6$s".formatted(parts),
          "-m %2$s^4 %6$s (3 %6$s + 97/3 %4$s - 20/3 %5$s)".formatted(parts));
    }
  }

  @Test
  void supersymmetricYangMillsWithAMajoranaGluino() {
    Derived.of(
            Derived.toy(
                "m == {Value -> 2}",
                "F[1] == {ClassName -> go, SelfConjugate -> True, Indices -> {Index[Gluon]}}"),
            "-FS[G, mu, nu, a]^2/4 + I/2 gobar.Ga[mu].DC[go, mu] - m/2 gobar.go")
        .has("gs", "-3 3 gs^3", "-6 3^2 gs^5");
  }

  /** The one-loop equations of the type II seesaw, with Δ = σ·δ/√2 and L = −Y LΔL + h.c. */
  @Test
  void complexTripletWithASymmetricYukawaMatrix() {
    Derived seesaw =
        Derived.of(
            Derived.toy(
                "l1 == {Value -> 0.4}, l2 == {Value -> 0.3}, y == {ParameterType -> Internal,"
                    + " Indices -> {Index[Gen], Index[Gen]}, Value -> {{0.2, 0.5 I}, {0.5 I,"
                    + " 0.7}}}",
                """
                S[1] == {ClassName -> d, SelfConjugate -> False, Indices -> {Index[Three]},
                  QuantumNumbers -> {QA -> 1}},
                F[1] == {ClassName -> l, ClassMembers -> {la, lb}, SelfConjugate -> False,
                  Indices -> {Index[Two], Index[Gen]}, FlavorIndex -> Gen, QuantumNumbers -> {QA -> -1/2}}
                """),
            """
            -FS[A, mu, nu]^2/4 - FS[Wi, mu, nu, a]^2/4 + DC[dbar[a], mu] DC[d[a], mu] +
              I lbar.Ga[mu].ProjM.DC[l, mu] - l1 dbar[a] d[a] dbar[b] d[b] -
              l2 (dbar[a] d[a] dbar[b] d[b] - dbar[a] dbar[a] d[b] d[b]/2) - (# + HC[#] &)[y[n, m] *
                CC[lbar][s, i, n].l[r, k, m] ProjM[s, r] Eps[i, j] PauliSigma[a, j, k] d[a]/Sqrt[2]]
            """);
    String trace = "Sum[Abs[y[i, j]]^2, {i, 2}, {j, 2}]";
    seesaw.has(
        "y[1,2]",
        "(-3/2 e^2 - 9/2 gw^2 + 2 %s) y[1, 2]".formatted(trace)
            + " + 6 Sum[y[1, i] Conjugate[y[j, i]] y[j, 2], {i, 2}, {j, 2}]");
    seesaw.has(
        "l1",
        "28 l1^2 + 24 l1 l2 + 6 l2^2 + (8 %s - 12 e^2 - 24 gw^2) l1".formatted(trace)
            + " + 6 e^4 + 15 gw^4 - 12 e^2 gw^2");
  }

  /**
   * The terms with y³ and y⁵ are PyR@TE's. That with gs⁴ follows from −36 gs⁴ m² in the octet's
   * mass: for a diagonal background it is −12 gs⁴ Σ (φᵢ − φⱼ)² m², and m becomes m + y (φᵢ + φⱼ)/2.
   */
  @Test
  void cubicCouplingOfAnOctet() {
    Derived octet =
        Derived.of(
            Derived.toy(
                "y == {Value -> 0.8}, m == {Value -> 2}, k == {Value -> 0}, m2 == {Value -> 0}",
                "S[1] == {ClassName -> o, SelfConjugate -> True, Indices -> {Index[Gluon]}}, F[1]"
                    + " == {ClassName -> q, SelfConjugate -> False, Indices -> {Index[Colour]}}"),
            """
            -FS[G, mu, nu, a]^2/4 + DC[o[a], mu] DC[o[a], mu]/2 + I qbar.Ga[mu].DC[q, mu] - m qbar.q -
              y o[a] qbar.T[a].q - k/4 dSUN[a, b, c] o[a] o[b] o[c] - m2 o[a]^2
            """);
    octet.has("k", "-8 y^3 m", "-72 gs^4 y m - 20/3 gs^2 y^3 m + 76/3 y^5 m");
  }

  /** W = y Φ³/6 has γ = y²/2 − y⁴/2, and its quartic coupling stays y²/4. */
  @Test
  void wessZuminoModelInWeylSpinors() {
    Derived wz =
        Derived.of(
            Derived.toy(
                "y == {Value -> 0.8}",
                "S[1] == {ClassName -> z, SelfConjugate -> False},"
                    + " W[1] == {ClassName -> chi, Chirality -> Left, SelfConjugate -> False}"),
            "del[zbar, mu] del[z, mu] + I si[mu, a, b] chi[a].del[chibar[b], mu]"
                + " - y/2 (z chi[a].chi[a] + zbar chibar[b].chibar[b]) - y^2/4 (zbar z)^2");
    wz.has("y", "3/2 y^3", "-3/2 y^5");
    wz.has("y^2", "3 y^4", "-3 y^6");
  }

  @Test
  void scalarAndPseudoscalarYukawaCouplings() {
    Derived yukawa =
        Derived.of(
            Derived.toy(
                "ys == {Value -> 0.8}, yp == {Value -> 0.3}, lam == {Value -> 0.5}",
                REAL + ", F[1] == {ClassName -> psi, SelfConjugate -> False}"),
            "del[h, mu]^2/2 + I psibar.Ga[mu].del[psi, mu] - lam h^4/24"
                + " - ys h psibar.psi - I yp h psibar.Ga[5].psi");
    String square = "(ys^2 + yp^2)";
    for (String y : List.of("ys", "yp")) {
      yukawa.has(
          y,
          "5 %s %s".formatted(y, square),
          "%s (-57/4 %2$s^2 - 2 lam %2$s + lam^2/12)".formatted(y, square));
    }
    yukawa.has("lam", "3 lam^2 + 8 lam %1$s - 48 %1$s^2".formatted(square));
  }
}
