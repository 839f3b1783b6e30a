package org.feynix.superspace;

import static org.feynix.lab.Rules.assertClose;
import static org.feynix.lab.Waves.bilinear;
import static org.feynix.lab.Waves.eps;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.api.vertex.Vertex;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.feynix.lab.Rules;
import org.feynix.lab.Waves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The supersymmetry algebra, and the component Lagrangians of the textbooks. */
class SuperspaceTest {
  /**
   * A neutral superfield, a right-handed one, a quark and a gluon superfield, and an abelian one.
   * The field xi stands in for the parameter of a transformation.
   */
  private static final String MODEL =
      """
      IndexRange[Index[Colour]] = Range[3]; IndexRange[Index[Gluon]] = Range[8];
      M$GaugeGroups = {
        U1 == {Abelian -> True, Superfield -> AS, CouplingConstant -> ee, Charge -> Q},
        SU3 == {Abelian -> False, Superfield -> GS, CouplingConstant -> gs, StructureConstant -> f,
          Representations -> {T, Colour}}};
      M$Parameters = {ee == {Value -> 0.3}, gs == {Value -> 1.25}, y == {Value -> 0.7}, m == {Value -> 9}};
      M$Superfields = {
        CSF[1] == {ClassName -> PHI, Chirality -> Left, Scalar -> z, Weyl -> psi, Auxiliary -> FF},
        CSF[2] == {ClassName -> OM, Chirality -> Right, Scalar -> o, Weyl -> rho},
        CSF[3] == {ClassName -> QS, Chirality -> Left, Scalar -> sq, Weyl -> qw, Auxiliary -> FQ,
          Indices -> {Index[Colour]}},
        CSF[4] == {ClassName -> US, Chirality -> Right, Scalar -> su, Weyl -> qr, Auxiliary -> FU,
          Indices -> {Index[Colour]}, QuantumNumbers -> {Q -> 2/3}},
        VSF[1] == {ClassName -> GS, GaugeBoson -> G, Gaugino -> lam, Auxiliary -> DG, Indices -> {Index[Gluon]}},
        VSF[2] == {ClassName -> AS, GaugeBoson -> A, Gaugino -> la, Auxiliary -> DA}};
      weyl[name_, side_, more___] := {ClassName -> name, Chirality -> side, SelfConjugate -> False, Unphysical -> True, more};
      boson[name_, real_, more___] := {ClassName -> name, SelfConjugate -> real, Mass -> 0, more};
      adjoint = Indices -> {Index[Gluon]}; triplet = Indices -> {Index[Colour]};
      M$ClassesDescription = {
        W[1] == weyl[psi, Left], W[2] == weyl[rho, Right], W[3] == weyl[qw, Left, triplet],
        W[4] == weyl[lam, Left, adjoint], W[5] == weyl[la, Left], W[6] == weyl[xi, Left],
        W[7] == weyl[qr, Right, triplet], RW[1] == weyl[gw, Left],
        S[1] == boson[z, False], S[2] == boson[o, False], S[3] == boson[sq, False, triplet],
        S[4] == boson[FF, False], S[5] == boson[FQ, False, triplet], S[6] == boson[DG, True, adjoint],
        S[7] == boson[DA, True], V[1] == boson[G, True, adjoint], V[2] == boson[A, True],
        S[8] == boson[su, False, triplet], S[9] == boson[FU, False, triplet],
        F[1] == boson[chi, True, WeylComponents -> psi],
        F[2] == boson[q, False, triplet, WeylComponents -> {qw, qr}],
        F[3] == boson[go, True, adjoint, WeylComponents -> lam],
        F[4] == boson[ph, True, WeylComponents -> la],
        F[5] == boson[X, True, WeylComponents -> xi],
        R[1] == boson[gr, True, WeylComponents -> gw]};
      chiral[field_] := Theta2Thetabar2Component[CSFKineticTerms[field]];
      vector[field_] := Theta2Component[VSFKineticTerms[field]] + Thetabar2Component[VSFKineticTerms[field]];
      potential[w_] := Theta2Component[w] + Thetabar2Component[HC[w]];
      """;

  private final Lab lab = Lab.of(MODEL);

  private void assertZero(String expression) {
    assertEquals("0", lab.run("ToGrassmannBasis[" + expression + "]").toString());
  }

  private void assertSame(String expected, String actual) {
    assertNotEquals("0", lab.run("ToGrassmannBasis[" + expected + "]").toString());
    assertZero("(" + expected + ") - (" + actual + ")");
  }

  /** Equal up to a total derivative. Every term gets a constant leg, so that bilinears count. */
  private void assertSameAction(String expected, String actual) {
    Rules first = lab.rules("o WeylToDirac[" + expected + "]");
    Rules second = lab.rules("o WeylToDirac[" + actual + "]");
    assertTrue(first.vertices().size() > 1);
    for (Rules rules : List.of(first, second)) {
      for (Vertex vertex : rules.vertices()) {
        assertClose(atRest(first, vertex, "o"), atRest(second, vertex, "o"));
      }
    }
  }

  /** The amplitude for the legs of a vertex, of which one has no momentum. */
  private static Complex atRest(Rules rules, Vertex vertex, String constant) {
    List<String> legs = new ArrayList<>(Rules.names(vertex));
    assertTrue(legs.remove(constant), legs.toString());
    return rules.amplitude(String.join(" ", legs) + " " + constant, new Waves(legs.size()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"PHI", "AS", "PHIbar PHI"})
  void twoSuperchargesMakeATranslation(String field) {
    // Q = −i(∂ + iσθ-bar ∂) and Q-bar = i(∂-bar + iθσ ∂) give 2iσ∂; the D's give the opposite.
    assertSame(
        "2 I si[mu, a, ad] del[GrassmannExpand[F], mu]".replace("F", field),
        "QSUSY[QSUSYBar[F, ad], a] + QSUSYBar[QSUSY[F, a], ad]".replace("F", field));
    assertSame(
        "-2 I si[mu, a, ad] del[GrassmannExpand[F], mu]".replace("F", field),
        "DSUSY[DSUSYBar[F, ad], a] + DSUSYBar[DSUSY[F, a], ad]".replace("F", field));
  }

  @ParameterizedTest
  @CsvSource({
    "DSUSY,QSUSY",
    "DSUSY,QSUSYBar",
    "DSUSYBar,QSUSY",
    "DSUSYBar,QSUSYBar",
    "QSUSY,QSUSY"
  })
  void theseOperatorsAnticommute(String first, String second) {
    assertSame(
        "-%s[%s[AS + PHI + OM, b], a]".formatted(first, second),
        "%s[%s[AS + PHI + OM, a], b]".formatted(second, first));
  }

  @Test
  void chiralSuperfieldsAreAnnihilated() {
    assertZero("DSUSYBar[PHI, ad]");
    assertZero("DSUSYBar[PHI^2 OMbar, ad]");
    assertZero("DSUSY[PHIbar, a]");
    assertZero("DSUSY[OM, a]");
    assertZero("DSUSYBar[SuperfieldStrengthL[GS, a, c], ad]");
    assertSame("Sqrt[2] nc[psi[a]]", "ScalarComponent[DSUSY[PHI, a]]");
  }

  @Test
  void theNineComponentsOfAChiralSuperfield() {
    assertSame("z", "ScalarComponent[PHI]");
    assertSame("Sqrt[2] nc[psi[a]]", "ThetaComponent[PHI, a]");
    assertSame("Sqrt[2] nc[psibar[ad]]", "ThetabarComponent[PHIbar, ad]");
    assertSame("-I del[z, mu]", "ThetaThetabarComponent[PHI, mu]");
    assertSame("-FF", "Theta2Component[PHI]");
    assertSame("-FFbar", "Thetabar2Component[PHIbar]");
    assertSame("I nc[labar[ad]]", "Theta2ThetabarComponent[AS, ad]");
    assertSame("-I nc[la[a]]", "Thetabar2ThetaComponent[AS, a]");
    assertSame("-del[del[z, mu], mu]/4", "Theta2Thetabar2Component[PHI]");
    assertSame("Theta2Component[PHI^2]", "SF2Components[PHI^2][[2, 5]]");
  }

  @Test
  void theFormsOfASpinorProductAgree() {
    assertSame("psi[a].la[a]", "Ueps[a, b] nc[psi[b], la[a]]");
    assertSame("psi[a].la[a]", "ncc[la, psi]");
    assertSame("psibar[a].labar[a]", "nc[psibar[b], labar[a]] Ueps[b, a]");
    assertSame("psibar[a].labar[a]", "HC[psi[a].la[a]]");
    assertSame("psi[a].labar[b] si[mu, a, b]", "-labar[b].psi[a] sibar[mu, b, a]");
    assertSame("nc[psi[a]]", "Deps[a, b] Ueps[b, c] nc[psi[c]]");
    assertSame("-theta[a].theta[a] psi[b].la[b]/2", "theta[a].psi[a] theta[b].la[b]");
  }

  @Test
  void componentsWithSummedIndicesCanBeMultiplied() {
    assertSame(
        "sqbar[i] sq[i] sqbar[j] sq[j] z",
        "ScalarComponent[QSbar[i] QS[i]] ScalarComponent[QSbar[i] QS[i] PHI]");
  }

  @Test
  void spinorIdentitiesAreFound() {
    assertZero("psi[a].la[a] nc[xi[c]] + la[a].xi[a] nc[psi[c]] + xi[a].psi[a] nc[la[c]]");
    assertSame(
        "2 psi[a].la[a] psibar[b].labar[b]",
        "psi[a].psibar[b] si[mu, a, b] la[c].labar[d] si[mu, c, d]");
    assertSame("Deps[a, b] psi[c].psi[c]/2", "nc[psi[a], psi[b]]");
  }

  @Test
  void theChiralLagrangian() {
    assertSameAction(
        "DC[sqbar[i], mu] DC[sq[i], mu] + FQbar[i] FQ[i]"
            + " + I qbar.Ga[mu].ProjM.DC[q, mu] - gs DG[a] sqbar[i] T[a, i, j] sq[j]"
            + " + I Sqrt[2] gs lambar[s, a].qwbar[s, i] T[a, i, j] sq[j]"
            + " - I Sqrt[2] gs sqbar[i] T[a, i, j] qw[s, j].lam[s, a]",
        "chiral[QS]");
  }

  @Test
  void theVectorLagrangian() {
    assertSameAction(
        "-FS[G, mu, nu, a]^2/4 + I/2 gobar.Ga[mu].DC[go, mu] + DG[a] DG[a]/2", "vector[GS]");
    assertSameAction("-FS[A, mu, nu]^2/4 + I/2 phbar.Ga[mu].del[ph, mu] + DA^2/2", "vector[AS]");
  }

  @Test
  void theSuperpotentialAndItsAuxiliaryField() {
    assertSame("-y FF z^2/2 - y z psi[a].psi[a]/2", "Theta2Component[y PHI^3/6]");
    assertSameAction(
        "del[zbar, mu] del[z, mu] + I/2 chibar.Ga[mu].del[chi, mu] - y^2 z^2 zbar^2/4"
            + " - y/2 (z chibar.ProjM.chi + zbar chibar.ProjP.chi)",
        "SolveEqMotionFD[chiral[PHI] + potential[y PHI^3/6]]");
  }

  /** K = (Φ†Φ)²/4 gives K_{φφφ†φ†} (ψψ)(ψ-bar ψ-bar)/4, and the metric φ†φ for the F's. */
  @Test
  void aKahlerTermOfHigherOrder() {
    lab.run("terms = Theta2Thetabar2Component[PHIbar^2 PHI^2/4]");
    assertSame("psi[a].psi[a] psibar[b].psibar[b]/4", "terms /. {z -> 0, zbar -> 0}");
    assertSame("FF FFbar z zbar", "Select[terms, !FreeQ[#, FF] && !FreeQ[#, FFbar] &]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "chiral[PHI] + potential[m PHI^2/2 + y PHI^3/6]",
        "vector[AS]",
        "vector[GS]",
        "chiral[QS]",
        "chiral[US]"
      })
  void theVariationIsATotalDerivative(String lagrangian) {
    lab.run(
        "vary[l_] := WeylToDirac[DeltaSUSY[l, eps1] /. {eps1 -> xi, eps1bar -> xibar}]; l = "
            + lagrangian);
    // The bosonic terms alone are far from invariant, and set the scale.
    lab.run("bosonic = Select[l, FreeQ[#, Dot] &]");
    Rules part = lab.rules("vary[bosonic]");
    Rules whole = lab.rules("vary[l]");
    assertTrue(part.vertices().stream().anyMatch(v -> atRest(part, v, "X").abs() > 1));
    assertNotEquals(List.of(), whole.vertices());
    for (Vertex vertex : whole.vertices()) {
      assertEquals(0, atRest(whole, vertex, "X").abs(), 1e-6, Rules.names(vertex).toString());
    }
  }

  @Test
  void weylFieldsBecomeDiracAndMajoranaFields() {
    assertSameAction(
        "qbar.Ga[mu].(ProjM + 2 ProjP).q A[mu] + z qbar.ProjM.q + sq[i] qbar[s, i].chi[r] ProjP[s,"
            + " r]",
        "(qwbar[a, i].qw[b, i] sibar[mu, a, b] + 2 qrbar[a, i].qr[b, i] si[mu, a, b]) A[mu]"
            + " + z qrbar[a, i].qw[a, i] + sq[i] qwbar[a, i].psibar[a]");
  }

  @Test
  void aWeylGravitinoBecomesAMajoranaOne() {
    assertClose(
        Complex.I.times(bilinear(1, 2, 1, 0)).times(Waves.dot(eps(2), eps(3))),
        lab.rules("WeylToDirac[psi[a].gw[a, mu] A[mu]]").amplitude("chi gr A"));
  }

  @ParameterizedTest
  @CsvSource({"weyl,WeylToDirac[psi[a].psi[a]]", "superspace,CSFKineticTerms[]"})
  void aMissingBundleIsNamed(String bundle, String command) throws Exception {
    try (Product platform = Product.without(bundle)) {
      Lab bare = new Lab(platform, Path.of(""), 1);
      bare.session.evaluate(MODEL, "model.fr");
      bare.run("LoadModel[]");
      String message = assertThrows(FeynixException.class, () -> bare.run(command)).getMessage();
      assertTrue(message.contains("org.feynix." + bundle), message);
    }
  }
}
