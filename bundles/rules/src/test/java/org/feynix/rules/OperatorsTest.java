package org.feynix.rules;

import static org.feynix.lab.Rules.assertClose;
import static org.feynix.lab.Waves.bilinear;
import static org.feynix.lab.Waves.dot;
import static org.feynix.lab.Waves.eps;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.feynix.api.expr.Complex;
import org.feynix.lab.Lab;
import org.feynix.lab.Rules;
import org.feynix.lab.Toy;
import org.feynix.lab.Waves;
import org.junit.jupiter.api.Test;

/** Single operators against vertices derived analytically. */
class OperatorsTest {
  @Test
  void aHighPowerOfScalarsHasTheFactorialsOfItsExponents() {
    Rules rules = Toy.rules("g h^14 (phibar phi)^3/(14! 3! 3!)");
    Rules.assertClose(
        new Complex(0, 0.7), rules.amplitude("h ".repeat(14) + "phi phi phi phibar phibar phibar"));
  }

  private static final Complex IG = Complex.I.times(0.7);
  private static final Waves THREE = new Waves(3);

  @Test
  void aMetricActsOnEverySummand() {
    Rules rules = Toy.rules("g ME[mu, nu] (h^2 A[mu] + h del[h, mu] + X[mu] h^2) X[nu]");
    assertClose(IG.times(2 * dot(eps(3), eps(4))), rules.amplitude("h h A X"));
    assertClose(IG.times(4 * dot(eps(3), eps(4))), rules.amplitude("h h X X"));
    assertClose(Complex.of(-0.7 * dot(THREE.p(3), eps(3))), rules.amplitude("h h X"));
  }

  @Test
  void aDeltaActsOnEverySummand() {
    Rules rules = Toy.rules("h IndexDelta[i, j] nbar[s, i].(2 n[s, j] + y[j, k] n[s, k])");
    assertClose(Complex.I.times(2.7).times(bilinear(1, 2, 1, 1)), rules.amplitude("n1bar n1 h"));
    assertClose(bilinear(1, 2, 1, 1).times(-2), rules.amplitude("n1bar n2 h"));
  }

  /** σ^{μν} F_{μν} = i [∂-slash, A-slash], and ∂ = −ik. */
  @Test
  void dipoleWithSig() {
    Complex commutator =
        bilinear(1, 2, 1, 1, THREE.p(3), eps(3)).minus(bilinear(1, 2, 1, 1, eps(3), THREE.p(3)));
    assertClose(
        IG.times(commutator),
        Toy.rules("g ebar.Sig[mu, nu].e FS[A, mu, nu]").amplitude("ebar e A"));
  }

  @Test
  void identicalFermionsHaveARelativeMinusSign() {
    Complex direct = bilinear(1, 2, 1, 1).times(bilinear(3, 4, 1, 1));
    Complex exchanged = bilinear(1, 4, 1, 1).times(bilinear(3, 2, 1, 1));
    assertClose(
        IG.times(2).times(direct.minus(exchanged)),
        Toy.rules("g ebar.e ebar.e").amplitude("ebar e ebar e"));
  }

  /**
   * The Fierz identity of left-handed currents holds with a plus sign only for anticommuting
   * fields.
   */
  @Test
  void fierzRearrangementCancels() {
    assertEquals(
        List.of(),
        Toy.lab()
            .vertices(
                "ebar.Ga[mu].ProjM.e n1bar.Ga[mu].ProjM.n1 - ebar.Ga[mu].ProjM.n1"
                    + " n1bar.Ga[mu].ProjM.e"));
  }

  @Test
  void theOrderOfFermionsMatters() {
    assertClose(
        IG.times(-1).times(bilinear(1, 2, 1, 1)),
        Toy.rules("g h e[s].ebar[s]").amplitude("ebar e h"));
    assertClose(
        IG.times(bilinear(1, 2, 1, 0)),
        Toy.rules("g h e[r] ProjM[s, r] ebar[s]").amplitude("ebar e h"));
  }

  /**
   * With λᶜ = −λ the field iλ is an ordinary Majorana field, whose bilinears with a Dirac field
   * have a phase.
   */
  @Test
  void majoranaPhase() {
    Lab lab =
        Lab.of(Toy.MODEL.replace("ClassName -> chi,", "ClassName -> chi, MajoranaPhase -> Pi,"));
    assertEquals(List.of(), lab.vertices("h n1bar.CC[chi] + h n1bar.chi"));
    assertClose(bilinear(1, 2, 1, 1), lab.rules("h n1bar.chi").amplitude("n1bar chi h"));
  }

  @Test
  void chargeConjugationReversesAChain() {
    assertEquals(
        List.of(),
        Toy.lab().vertices("X[mu] (CC[n1bar].Ga[mu].ProjM.CC[n2] + n2bar.Ga[mu].ProjP.n1)"));
    assertClose(
        IG.times(2).times(bilinear(1, 2, 1, 0)),
        Toy.rules("g h CC[n1bar].ProjM.n1").amplitude("n1 n1 h"));
  }

  @Test
  void hermitianConjugate() {
    Rules rules = Toy.rules("HC[z phi ebar.Ga[mu].ProjM.del[n1, mu]]");
    // (ē γ^μ P_L ∂n)† = ∂n̄ γ^μ P_L e.
    assertClose(
        new Complex(0.7, -2).times(bilinear(1, 2, 1, 0, THREE.p(1))),
        rules.amplitude("n1bar e phibar"));
  }

  /**
   * γ5 = iγ⁰γ¹γ²γ³ gives γ¹γ²γ³ = −iγ⁰γ5, so the antisymmetric product is iε^{σμνρ}γ_σγ5 if
   * ε^{0123} = −1.
   */
  @Test
  void theSignOfEpsilonFitsGamma5() {
    assertEquals(
        List.of(),
        Toy.lab()
            .vertices(
                "A[a] X[b] del[h, c] ebar.(Ga[a].Ga[b].Ga[c] - ME[a, b] Ga[c] - ME[b, c] Ga[a] +"
                    + " ME[a, c] Ga[b] - I Eps[d, a, b, c] Ga[d].Ga[5]).e"));
  }

  @Test
  void totalDerivativesAndJacobiIdentityVanish() {
    Lab lab = Toy.lab();
    assertEquals(List.of(), lab.vertices("del[h^2 X[mu], mu]"));
    assertEquals(List.of(), lab.vertices("FS[G, mu, nu, a] Dual[FS][G, mu, nu, a]"));
  }

  /** [D_μ, D_ν] = −i g F_{μν} T. */
  @Test
  void nestedCovariantDerivatives() {
    assertEquals(
        List.of(),
        Toy.lab()
            .vertices(
                "del[X[nu], mu] (qbar.(DC[DC[q, nu], mu] - DC[DC[q, mu], nu]) + I gs FS[G, mu, nu,"
                    + " a] qbar.T[a].q)"));
  }

  @Test
  void signOfTheCovariantDerivative() {
    Lab lab = Toy.lab();
    lab.run("FR$DSign = -1");
    assertClose(
        Complex.I.times(0.3).times(bilinear(1, 2, 1, 1, eps(3))),
        lab.rules("I ebar.Ga[mu].DC[e, mu]").amplitude("ebar e A"));
  }

  @Test
  void allowSummation() {
    Rules rules =
        Toy.rules(
            "h w[i] (nbar[s, i].n[s, i] + h nbar[s, i].n[s, i]) + X[mu]^2 Sqrt[w[j]] nbar[s,"
                + " j].n[s, j]");
    assertClose(Complex.I.times(5).times(bilinear(1, 2, 1, 1)), rules.amplitude("n2bar n2 h"));
    assertClose(
        Complex.I.times(2 * Math.sqrt(1.4) * dot(eps(3), eps(4))).times(bilinear(1, 2, 1, 1)),
        rules.amplitude("n1bar n1 X X"));
  }

  @Test
  void matricesWithSuppressedIndices() {
    assertClose(bilinear(1, 2, 1, 1).times(2), Toy.rules("h nbar.HC[y].n").amplitude("n2bar n1 h"));
    assertClose(
        Complex.I.times(0.49 + 4 + 9 + 17).times(6),
        Toy.rules("h^3 Abs[y[i, j]]^2").amplitude("h h h"));
    assertClose(
        Complex.I.times(-7).times(bilinear(1, 2, 1, 1)),
        Toy.rules("h Indexed[{{0, 7}, {-7, 0}}, {i, j}] nbar[s, i].n[s, j]")
            .amplitude("n2bar n1 h"));
  }

  @Test
  void anyNumberOfLegs() {
    assertClose(IG.times(5040 * 2), Toy.rules("g h^7 phi^2").amplitude("h h h h h h h phi phi"));
  }

  @Test
  void seriesOfAMatrixExponential() {
    Rules rules = Toy.rules("Normal[Series[Tr[MatrixExp[I h PauliSigma[1]/g]], {g, Infinity, 4}]]");
    assertClose(Complex.I.times(2 / Math.pow(0.7, 4)), rules.amplitude("h h h h"));
    assertEquals(1, rules.vertices().size());
  }
}
