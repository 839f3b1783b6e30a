package org.feynix.checks;

import static org.feynix.api.expr.Exprs.integer;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.feynix.api.check.CheckService;
import org.feynix.api.check.Finding;
import org.feynix.api.check.Finding.Severity;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.feynix.lab.Toy;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Terms that are invariant only by an identity pass, and their near misses do not. */
class GaugeInvarianceTest {
  private static final String SUPER_QCD =
      """
      IndexRange[Index[Colour]] = Range[3]; IndexRange[Index[Gluon]] = Range[8];
      M$GaugeGroups = {
        U1 == {Abelian -> True, Superfield -> VA, CouplingConstant -> ee, Charge -> Q},
        SU3 == {Abelian -> False, Superfield -> VG, CouplingConstant -> gs, StructureConstant -> f,
          Representations -> {{T, Colour}}}};
      M$Parameters = {ee == {Value -> 0.3}, gs == {Value -> 1.2}, m == {Value -> 50}};
      M$Superfields = {
        VSF[1] == {ClassName -> VA, GaugeBoson -> A, Gaugino -> la},
        VSF[2] == {ClassName -> VG, GaugeBoson -> G, Gaugino -> lg, Indices -> {Index[Gluon]}},
        CSF[1] == {ClassName -> QL, Chirality -> Left, Scalar -> sl, Weyl -> wl,
          Indices -> {Index[Colour]}, QuantumNumbers -> {Q -> 2/3}},
        CSF[2] == {ClassName -> QR, Chirality -> Right, Scalar -> sr, Weyl -> wr,
          Indices -> {Index[Colour]}, QuantumNumbers -> {Q -> CHARGE}}};
      weyl[name_, side_, indices_] := {ClassName -> name, Unphysical -> True,
        SelfConjugate -> False, Chirality -> side, Indices -> Index /@ indices};
      M$ClassesDescription = {
        V[1] == {ClassName -> A, SelfConjugate -> True, Mass -> 0},
        V[2] == {ClassName -> G, SelfConjugate -> True, Mass -> 0, Indices -> {Index[Gluon]}},
        S[1] == {ClassName -> sl, SelfConjugate -> False, Indices -> {Index[Colour]}},
        S[2] == {ClassName -> sr, SelfConjugate -> False, Indices -> {Index[Colour]}},
        W[1] == weyl[la, Left, {}], W[2] == weyl[lg, Left, {Gluon}],
        W[3] == weyl[wl, Left, {Colour}], W[4] == weyl[wr, Right, {Colour}],
        F[1] == {ClassName -> pho, SelfConjugate -> True, WeylComponents -> la},
        F[2] == {ClassName -> go, SelfConjugate -> True, WeylComponents -> lg, Indices -> {Index[Gluon]}},
        F[3] == {ClassName -> q, SelfConjugate -> False, WeylComponents -> {wl, wr}, Indices -> {Index[Colour]}}};
      Pot := m QL[i] QRbar[i];
      L := WeylToDirac[SolveEqMotionFD[Theta2Thetabar2Component[CSFKineticTerms[]] +
        Theta2Component[VSFKineticTerms[] + Pot] + Thetabar2Component[VSFKineticTerms[] + HC[Pot]]]];
      """;

  private static Lab toy;
  private static Lab sm;

  @BeforeAll
  static void load() {
    toy = Toy.lab();
    sm = Lab.with("sm");
  }

  /** The groups that an error names, or "note" if the terms are only said to be unchecked. */
  private static String verdict(Lab lab, String check, String terms) {
    CheckService service = Product.service(CheckService.class);
    List<Finding> findings =
        service.run(
            lab.session,
            service.checks().stream()
                .filter(one -> List.of(check, "lagrangian").contains(one.name()))
                .toList(),
            lab.run("Hold[" + terms + "]").arg(0),
            Map.of("MaxParticles", integer(3)));
    return findings.stream()
        .map(
            finding ->
                finding.severity() == Severity.ERROR
                    ? finding.message().replaceFirst(".* under (\\w+):.*", "$1")
                    : finding.severity().word())
        .distinct()
        .sorted()
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -phibar del[del[phi, mu], mu] + I ee A[mu] (phibar del[phi, mu] - del[phibar, mu] phi) + ee^2 A[mu] A[mu] phibar phi | ''
          -phibar del[del[phi, mu], mu] - I ee A[mu] (phibar del[phi, mu] - del[phibar, mu] phi) + ee^2 A[mu] A[mu] phibar phi | ''
          -phibar del[del[phi, mu], mu] + I ee A[mu] (phibar del[phi, mu] - del[phibar, mu] phi) - ee^2 A[mu] A[mu] phibar phi | U1
          -FS[G, mu, nu, a]^2/4 - del[G[mu, a], mu] del[G[nu, a], nu]/2                | ''
          f[a, b, c] FS[G, mu, nu, a] FS[G, nu, rho, b] Dual[FS][G, rho, mu, c]        | ''
          dSUN[a, b, c] FS[G, mu, nu, a] FS[G, nu, rho, b] FS[G, rho, la, c] FS[A, la, mu] | ''
          Eps[mu, nu, rho, la] del[h, mu] A[nu] FS[A, rho, la]                         | ''
          Eps[mu, nu, rho, la] X[mu] A[nu] FS[A, rho, la]                              | U1
          Eps[mu, nu, rho, la] del[h, mu] G[nu, a] (FS[G, rho, la, a] - gs/3 f[a, b, c] G[rho, b] G[la, c]) | ''
          Eps[mu, nu, rho, la] del[h, mu] G[nu, a] (FS[G, rho, la, a] - gs/2 f[a, b, c] G[rho, b] G[la, c]) | SU3
          K6bar[k, i, j] sixbar[k] CC[qbar][s, i].q[s, j]                              | ''
          K6bar[k, i, j] six[k] CC[qbar][s, i].q[s, j]                                 | SU3
          Eps[i, j, k] CC[qbar][s, i].q[r, j] ProjP[s, r] chibar[t].q[t, k] + h^3      | ''
          I ebar.Ga[mu].ProjM.del[e, mu] + ee A[mu] CC[ebar].Ga[mu].ProjP.CC[e] + I ebar.Ga[mu].ProjP.DC[e, mu] | ''
          I ebar.Ga[mu].ProjM.del[e, mu] + ee A[mu] CC[ebar].Ga[mu].ProjM.CC[e] + I ebar.Ga[mu].ProjP.DC[e, mu] | U1
          qbar.Sig[mu, nu].T[a].q FS[G, mu, nu, a]                                     | ''
          A[mu] A[mu] h^2                                                              | U1
          """)
  void unbrokenGroups(String terms, String expected) {
    assertEquals(expected, verdict(toy, "gauge-invariance", terms));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Phibar[i] PauliSigma[a, i, j] Phi[j] FS[Wi, mu, nu, a] FS[B, mu, nu]                     | ''
          Phibar[i] PauliSigma[a, j, i] Phi[j] FS[Wi, mu, nu, a] FS[B, mu, nu]                     | SU2L
          Eps[a, b, c] FS[Wi, mu, nu, a] FS[Wi, nu, rho, b] FS[Wi, rho, mu, c]                     | ''
          Phibar[i] DC[Phi[i], mu] DC[Phibar[j], mu] Phi[j]                                        | ''
          Phibar[i] del[Phi[i], mu] DC[Phibar[j], mu] Phi[j]                                       | SU2L U1Y
          Phibar[i] Phi[i] del[del[Phibar[j] Phi[j], mu], mu]                                      | ''
          Eps[i, k] Eps[j, m] Phi[k] Phi[m] CC[LLbar][s, i, 1].LL[s, j, 1]                         | ''
          Eps[i, j] LLbar[s, i, 1].lR[s, 1] QLbar[r, j, 1, c].uR[r, 1, c]                          | ''
          Eps[i, j] LLbar[s, i, 1].lR[s, 1] QLbar[r, j, 1, c].dR[r, 1, c]                          | U1Y
          (Phibar[i] Phi[i] - vev^2/2) FS[G, mu, nu, a]^2                                          | ''
          vev LLbar[s, 2, 1].lR[s, 1]                                                              | note
          Z[mu] W[nu] Wbar[nu] del[H, mu] + H LLbar[s, 2, 1].lR[s, 1]                              | note
          H del[G[mu, a], nu]^2                                                                    | SU3C
          """)
  void brokenGroups(String terms, String expected) {
    assertEquals(expected, verdict(sm, "gauge-invariance", terms));
  }

  @Test
  void aMatrixOfFieldsMayTransformWithTheInverseOnTheRight() throws IOException {
    Lab lab =
        Lab.of(
            Files.readString(Product.MODELS.resolve("sm.fr"))
                + """
                AppendTo[M$ClassesDescription, S[30] == {ClassName -> De, SelfConjugate -> False,
                  Indices -> {Index[SU2D], Index[SU2D]}, Unphysical -> True, QuantumNumbers -> {Y -> 1},
                  Definitions -> {De[_, _] -> 0}}];
                """);
    String cubic = "Eps[i, j] Phi[i] Debar[k, j] Phi[k]";
    assertEquals(
        "", verdict(lab, "gauge-invariance", cubic + " + Phibar[i] De[i, j] Debar[k, j] Phi[k]"));
    assertEquals("SU2L", verdict(lab, "gauge-invariance", cubic + " + Phi[i] Debar[i, j] Phi[j]"));
  }

  @Test
  void superfieldsAreCheckedInComponents() {
    Lab right = Lab.of(SUPER_QCD.replace("CHARGE", "2/3"));
    assertEquals("", verdict(right, "gauge-invariance", "L"));
    assertEquals("", verdict(right, "anomalies", "L"));
    Lab wrong = Lab.of(SUPER_QCD.replace("CHARGE", "-1/3"));
    assertEquals("U1", verdict(wrong, "gauge-invariance", "L"));
    assertEquals("warning", verdict(wrong, "anomalies", "L"));
  }
}
