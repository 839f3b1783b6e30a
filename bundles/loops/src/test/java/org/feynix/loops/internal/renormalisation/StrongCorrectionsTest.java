package org.feynix.loops.internal.renormalisation;

import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.loops.internal.renormalisation.Result.assertNear;
import static org.feynix.loops.internal.renormalisation.Result.log;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.feynix.api.FeynixException;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.Vertex;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The constants of QCD, and the R2 terms of Draggiotis et al., arXiv:0903.0356. */
class StrongCorrectionsTest {
  private static final double A = 1.2 * 1.2 / (16 * Math.PI * Math.PI);
  private static final double CF = 4.0 / 3;
  private static final String MODEL =
      """
      IndexRange[Index[Colour]] = Range[3]; IndexRange[Index[Gluon]] = Range[8];
      IndexRange[Index[Sextet]] = Range[6];
      M$GaugeGroups = {SU3 == {Abelian -> False, GaugeBoson -> G, CouplingConstant -> gs,
        StructureConstant -> f, Representations -> {{T, Colour}, {T6, Sextet}}}};
      M$Parameters = Prepend[
        (# == {Value -> 0.7, InteractionOrder -> {NP, 1}}) & /@ {y, yD, yE, yG, gV, gA, lam},
        gs == {Value -> 1.2, InteractionOrder -> {QCD, 1}}];
      M$ClassesDescription = {
        V[1] == {ClassName -> G, SelfConjugate -> True, Mass -> 0, Indices -> {Index[Gluon]}},
        V[2] == {ClassName -> X, SelfConjugate -> True, Mass -> {MX, 900}},
        V[3] == {ClassName -> Col, SelfConjugate -> True, Mass -> {MC, 900}, Indices -> {Index[Gluon]}},
        U[1] == {ClassName -> c, Ghost -> G, SelfConjugate -> False, Mass -> 0, Indices -> {Index[Gluon]}},
        F[1] == {ClassName -> q, SelfConjugate -> False, Mass -> 0, Indices -> {Index[Colour]}},
        F[2] == {ClassName -> t, SelfConjugate -> False, Mass -> {Mt, 170}, Indices -> {Index[Colour]}},
        F[3] == {ClassName -> go, SelfConjugate -> True, Mass -> {Mgo, 600}, Indices -> {Index[Gluon]}},
        S[1] == {ClassName -> h, SelfConjugate -> True, Mass -> {Mh, 125}},
        S[2] == {ClassName -> st, SelfConjugate -> False, Mass -> {Mst, 300}, Indices -> {Index[Colour]}},
        S[4] == {ClassName -> oct, SelfConjugate -> True, Mass -> {M8, 700}, Indices -> {Index[Gluon]}},
        S[3] == {ClassName -> six, SelfConjugate -> False, Mass -> {M6, 800}, Indices -> {Index[Sextet]}}};
      LG = -FS[G, mu, nu, a]^2/4;
      LQ = LG + del[cbar[a], mu].DC[c[a], mu] + I qbar.Ga[mu].DC[q, mu] + I tbar.Ga[mu].DC[t, mu] - Mt tbar.t;
      LS = DC[stbar[i], mu] DC[st[i], mu] - Mst^2 stbar[i] st[i];
      L6 = DC[sixbar[k], mu] DC[six[k], mu] - M6^2 sixbar[k] six[k];
      LGo = I/2 gobar.Ga[mu].DC[go, mu] - Mgo/2 gobar.go;
      Both[x_] := x + HC[x];
      """;

  private static Result quarks;
  private static Result exotic;

  private static Result of(String lagrangian) {
    return Result.of(Lab.of(MODEL), lagrangian, "QCD", false);
  }

  @BeforeAll
  static void compute() {
    quarks = of("LQ - y h tbar.t + X[mu] qbar.(gV Ga[mu] + gA Ga[mu].Ga[5]).q");
    exotic =
        of(
            "LQ + LS + L6 + LGo + Both[yD K6bar[k, i, j] sixbar[k] CC[qbar][r, i].t[s, j] ProjP[r,"
                + " s] + yE Eps[i, j, l] st[l] CC[qbar][r, i].t[s, j] ProjP[r, s]]");
  }

  @Test
  void everyPoleCancels() {
    assertEquals(List.of(), quarks.lab().warnings);
    assertEquals(List.of(), exotic.lab().warnings);
    assertEquals(List.of("QCD"), quarks.counterterms().orders());
  }

  @Test
  void quarksAreOnShell() {
    // i (δZ p̸ − m δZ − δm), with δZ = δm/m
    assertNear(-3 * A * CF, quarks.coefficient("pole", "tbar t", 1));
    assertNear(-A * CF * (4 - 3 * log(170)), quarks.coefficient("finite", "tbar t", 1));
    assertNear(170 * 6 * A * CF, quarks.coefficient("pole", "tbar t", 0));
    assertNear(170 * 2 * A * CF * (4 - 3 * log(170)), quarks.coefficient("finite", "tbar t", 0));
    assertTrue(quarks.part("pole").find("qbar q").isEmpty());
  }

  @Test
  void massesFollowTheCasimirOperator() {
    assertNear(300 * 300 * A * CF * 3, exotic.coefficient("pole", "stbar st", 0));
    assertNear(
        300 * 300 * A * CF * (7 - 3 * log(300)), exotic.coefficient("finite", "stbar st", 0));
    assertEquals(0, exotic.coefficient("finite", "stbar st", 2), 1e-15);
    assertNear(
        800 * 800 * A * 10 / 3 * (7 - 3 * log(800)), exotic.coefficient("finite", "sixbar six", 0));
    assertNear(-A * 3 * (4 - 3 * log(600)), exotic.coefficient("finite", "go go", 1));
  }

  /** Two Dirac triplets, a scalar triplet and sextet, and a Majorana octet. */
  @Test
  void theCouplingRunsWithTheBetaFunction() {
    double heavy = 2.0 / 3 + 1.0 / 6 + 5.0 / 6 + 2;
    double gluon = -exotic.coefficient("pole", "G G", 2);
    assertNear(-A * heavy, gluon);
    assertNear(-A * (11 - 2.0 / 3 - heavy) / 2, exotic.ratio("pole", "qbar q G") - gluon / 2);
    assertNear(-A * (11 - 2.0 / 3 - heavy), exotic.ratio("pole", "G G G G") - 2 * gluon);
  }

  @Test
  void heavyParticlesDecouple() {
    double gluon = A * (2 * log(170) / 3 + log(300) / 6 + 5 * log(800) / 6 + 2 * log(600));
    assertNear(gluon, -exotic.coefficient("finite", "G G", 2));
    assertNear(gluon, exotic.ratio("finite", "G G G"));
    assertEquals(0, exotic.ratio("finite", "qbar q G"), 1e-15);
  }

  /**
   * The anomalous dimension of two quarks and a scalar is −3 (2 C_F), whatever the scalar's colour.
   */
  @Test
  void yukawaCouplingsAreMinimal() {
    assertNear(-6 * A * CF, quarks.ratio("pole", "tbar t h"));
    assertNear(-A * CF * (4 - 3 * log(170)), quarks.ratio("finite", "tbar t h"));
    assertNear(-4.5 * A * CF, exotic.ratio("pole", "q t sixbar"));
    assertNear(-4.5 * A * CF, exotic.ratio("pole", "q t st"));
  }

  @Test
  void rationalTerms() {
    assertNear(-A * CF, quarks.coefficient("R2", "tbar t", 1));
    assertNear(A * CF * 2 * 170, quarks.coefficient("R2", "tbar t", 0));
    assertNear(A * (1.5 + 2.0 / 3), quarks.coefficient("R2", "G G", 2));
    assertNear(-2 * A * 170 * 170, quarks.coefficient("R2", "G G", 0));
    assertNear(-2 * A * CF, quarks.ratio("R2", "qbar q G"));
    assertNear(-2 * A * CF, quarks.ratio("R2", "qbar q X"));
    assertNear(-4 * A * CF, quarks.ratio("R2", "tbar t h"));
    assertNear(-A * (11.0 / 4 + 4.0 / 3), quarks.ratio("R2", "G G G"));
    assertNear(-2 * A * 0.7 * 170, quarks.coefficient("R2", "G G h", 0));
  }

  /** The anomaly lies in the axial current: ± i a g²/(12π²) δ ε(μ, α₁, α₂, p₁ − p₂). */
  @Test
  void gluonsStayConservedBesideAnAxialVector() {
    Vertex vertex = quarks.part("R2").find("G G X").orElseThrow();
    List<Double> sizes =
        vertex.terms().stream()
            .map(term -> quarks.model().value(term.coupling().toExpr()).abs())
            .sorted()
            .toList();
    assertEquals(2, sizes.size());
    // p₁ − p₂ = −2 p₂ − p₃
    assertNear(4 * A / 3 * 0.7, sizes.get(0));
    assertNear(8 * A / 3 * 0.7, sizes.get(1));
  }

  /** Three gluons and a vector have v d (g g + g g + g g) and 9 a f ε. */
  @Test
  void theAnomalyOfTheBoxLiesInTheAxialVectorToo() {
    Map<Boolean, Double> sizes = new HashMap<>();
    for (Vertex.Term term : quarks.part("R2").find("G G G X").orElseThrow().terms()) {
      sizes.put(
          term.lorentz().epsilon().isEmpty(), quarks.model().value(term.coupling().toExpr()).abs());
    }
    assertNear(A * 1.2 * 0.7 / 3, sizes.get(true));
    assertNear(A * 1.2 * 0.7 * 3, sizes.get(false));
  }

  /** The loop of a singlet, with Tr(Tᵃ Tᵇ) = δ/2 replaced by the symmetric part d/4. */
  @Test
  void gluonsFuseIntoAnOctet() {
    Result octet =
        of(
            "LQ + DC[oct[a], mu] DC[oct[a], mu]/2 - M8^2 oct[a]^2/2 - y oct[a] T[a, i, j] tbar[r,"
                + " i].t[r, j]");
    assertNear(-A * 0.7 * 170, octet.coefficient("R2", "G G oct", 0));
    assertEquals(List.of(), octet.lab().warnings);
  }

  @Test
  void aMassMayVanishInTheCard() {
    Lab lab = Lab.of(MODEL);
    Product.service(ModelService.class).setInputs(lab.session, Map.of(symbol("Mt"), 0.0));
    Result light = Result.of(lab, "LQ", "QCD", false);
    assertEquals(0, light.coefficient("pole", "tbar t", 1), 1e-15);
    assertEquals(0, light.coefficient("finite", "tbar t", 1), 1e-15);
    assertEquals(0, light.ratio("finite", "G G G"), 1e-15);
    assertNear(-A * (11 - 4.0 / 3) / 2, light.ratio("pole", "tbar t G"));
  }

  @Test
  void aMissingTermIsNamed() {
    Result open = Result.of(Lab.of(MODEL), "LQ + LS", "QCD", true);
    assertEquals(1, open.lab().warnings.size());
    assertTrue(
        open.lab().warnings.get(0).contains("lacks a term stbar stbar st st"),
        open.lab().warnings.get(0));
    Result closed =
        Result.of(Lab.of(MODEL), "LQ + LS - lam stbar[i] st[i] stbar[j] st[j]", "QCD", true);
    assertEquals(List.of(), closed.lab().warnings);
  }

  @Test
  void aBrokenWardIdentityIsReported() {
    Result wrong = of("LQ + gs G[mu, a] T[a, i, j] Ga[mu, r, s] qbar[r, i].q[s, j]");
    assertTrue(
        wrong.lab().warnings.stream().anyMatch(text -> text.contains("no constant cancels")));
  }

  @Test
  void whatIsNotRenormalisableIsRefused() {
    assertRefused("LQ + y h FS[G, mu, nu, a]^2", "dimension 5");
    assertRefused(
        "LQ + gs Col[mu, a] T[a, i, j] Ga[mu, r, s] qbar[r, i].q[s, j]", "without its Goldstone");
    assertRefused("LG + I qbar.Ga[mu].DC[q, mu]", "needs ghosts");
    assertEquals(List.of(), of("LQ + y h FS[X, mu, nu]^2").lab().warnings);
  }

  private static void assertRefused(String lagrangian, String cause) {
    String message = assertThrows(FeynixException.class, () -> of(lagrangian)).getMessage();
    assertTrue(message.contains(cause) && message.contains("the vertex"), message);
  }
}
