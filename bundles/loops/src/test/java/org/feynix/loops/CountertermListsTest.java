package org.feynix.loops;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.loop.Counterterm;
import org.feynix.api.loop.CountertermService;
import org.feynix.api.loop.Counterterms;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.feynix.lab.Rules;
import org.feynix.lab.Toy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lists in NLOCT's notation, read under restrictions that their author did not have. */
class CountertermListsTest {
  private static final String SHORTHANDS =
      """
      s[n_] := Index[Spin, Ext[n]]; c[n_] := Index[Colour, Ext[n]]; a[n_] := Index[Gluon, Ext[n]];
      mu[n_] := Index[Lorentz, Ext[n]]; triple[x_] := {{{{h, 1}, {h, 2}, {h, 3}}, x}};
      """;

  private final Lab lab = Toy.lab();

  private Counterterms read(String list) {
    lab.run(SHORTHANDS);
    return Product.service(CountertermService.class)
        .compute(lab.session, Rational.ZERO, Map.of("UVCounterterms", lab.run(list)));
  }

  /** The sum of the couplings of the first counterterm, at the scale 10. */
  private Complex value(Counterterms read, boolean pole) {
    Map<Expr, Complex> values = new HashMap<>(Map.of(Counterterms.SCALE, Complex.of(10)));
    Formulas formulas =
        new Formulas(
            leaf -> values.containsKey(leaf) ? values.get(leaf) : lab.model().value(leaf), 0);
    read.constants().forEach(one -> values.put(one.symbol(), formulas.evaluate(one.value())));
    return read.vertices().get(0).shares().stream()
        .flatMap(share -> (pole ? share.pole() : share.finite()).stream())
        .map(term -> formulas.evaluate(term.coupling().toExpr()))
        .reduce(Complex.ZERO, Complex::plus);
  }

  /** Each formula is the Feynman rule of the Lagrangian beside it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          qbar q G    | {anti[q], 1}, {q, 2}, {G, 3}   | I g SUNT[a[3], c[1], c[2]] TensDot[Ga[mu[3]], ProjM][s[1], s[2]] | g G[m, b] T[b, i, j] qbar[r, i].q[t, j] TensDot[Ga[m], ProjM][r, t]
          qbar q G G  | {anti[q], 1}, {q, 2}, {G, 3}, {G, 4} | I ME[mu[3], mu[4]] ProjP[s[1], s[2]] (SUNT[a[3], a[4], c[1], c[2]] + SUNT[a[4], a[3], c[1], c[2]]) | G[m, b] G[m, d] T[b, i, k] T[d, k, j] qbar[r, i].q[t, j] ProjP[r, t]
          ebar e h    | {anti[e], 1}, {e, 2}, {h, 3}   | I Conjugate[z] Ga[5, s[1], s[2]] + TensDot[SlashedP[2], ProjP][s[1], s[2]] | Conjugate[z] h ebar.Ga[5].e + h ebar.Ga[m].ProjP.del[e, m]
          phibar phi A | {anti[phi], 1}, {phi, 2}, {A, 3} | FV[2, mu[3]] + I y1x2 FV[1, mu[3]] | A[m] (phibar del[phi, m] + I y[1, 2] del[phibar, m] phi)
          A X h       | {A, 1}, {X, 2}, {h, 3}         | -I Eps[mu[1], mu[2], FV[1], Index[Lorentz, k]] FV[2, Index[Lorentz, k]] | h Eps[m, l, r, t] del[A[m], r] del[X[l], t]
          X G G G     | {X, 1}, {G, 2}, {G, 3}, {G, 4} | I (SUNT[a[2], a[3], a[4]] + SUNT[a[2], a[4], a[3]]) (ME[mu[1], mu[2]] ME[mu[3], mu[4]] + ME[mu[1], mu[3]] ME[mu[2], mu[4]] + ME[mu[1], mu[4]] ME[mu[2], mu[3]]) | dSUN[b, d, k] X[m] G[m, b] G[l, d] G[l, k]/4
          """)
  void tensorsMeanWhatTheyDoInALagrangian(
      String names, String legs, String formula, String lagrangian) {
    Complex expected = lab.rules(lagrangian).amplitude(names);
    Counterterm read = read("{{{" + legs + "}, " + formula + "}}").vertices().get(0);
    Vertex vertex = new Vertex(read.legs(), read.shares().get(0).finite());
    Complex found = new Rules(lab.model(), List.of(vertex)).amplitude(names);
    assertEquals(0, found.minus(expected).abs(), 1e-12 * expected.abs());
  }

  @Test
  void labelsAndPolesAreSortedIntoShares() {
    Counterterms read =
        read(
            "FR$InteractionOrderPerturbativeExpansion = {{QCD, 0}, {NP, 1}};"
                + " triple[IPL[{h, anti[e]}] (2/FR$Eps + 3 + FR$Eps) + 5 IPL[{e, h}]"
                + " + 7 IPL[{n[{Index[Gen, 2]}]}]]");
    assertEquals(List.of("NP"), read.orders());
    assertEquals(
        List.of(List.of("h", "e"), List.of("n2")),
        read.vertices().get(0).shares().stream()
            .map(share -> share.loop().stream().map(Leg::symbol).toList())
            .sorted(Comparator.comparing(loop -> -loop.size()))
            .toList());
    assertEquals(2, value(read, true).re());
    assertEquals(15, value(read, false).re());
  }

  /** Me is 10, Mphi 30 and Mchi 100, unless the restriction says otherwise. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          g -> 1       | If[Me == 0, 0, 1] (Mchi + Me Log[Me/FR$MU])/Me + If[Me == 0, 4, 0]  | 10
          Me -> 0      | If[Me == 0, 0, 1] (Mchi + Me Log[Me/FR$MU])/Me + If[Me == 0, 4, 0]  | 4
          Me -> 0      | (3 Me + Me^2 Log[Me/FR$MU])/Me                                      | 3
          Mphi -> Me   | If[Mphi == Me, 0, 1]/(Mphi^2 - Me^2) + If[Mphi == Me, 6, 0]         | 6
          g -> 1       | If[Mchi > Mphi + Me, 1, 2] + If[Mchi <= Me, 10, 20]                 | 21
          g -> 1       | If[Me < Mphi < Mchi && Mchi >= 100, 1, 0] + If[Not[Me != 10], 2, 0] | 3
          Me -> 0      | If[Me > 0, 1/Me, 8]                                                 | 8
          """)
  void conditionsFollowTheRestrictions(String restriction, String formula, double expected) {
    lab.run("AddDefinition[" + restriction + "]");
    assertEquals(expected, value(read("triple[" + formula + "]"), false).re(), 1e-12);
  }

  @Test
  void aMassThatACardMakesZeroIsGuarded() {
    Counterterms read = read("triple[If[Me == 0, 0, 1] Log[Me/FR$MU]/Me + If[Me == 0, 4, 0]]");
    lab.run("UpdateParameters[Me -> 0]");
    assertEquals(4, value(read, false).re());
  }

  @Test
  void parametersOfTheFileMayHoldPolesAndLabels() {
    Counterterms read = read("FR$CTparam = {dZ -> IPL[{e}] (1/FR$Eps + Me)}; triple[2 dZ]");
    assertEquals(2, value(read, true).re());
    assertEquals(20, value(read, false).re());
  }

  @Test
  void whatIsGoneOrNoLongerTrueIsReported() {
    Counterterms read =
        read(
            "NLOCT$assumptions = {Me > Mchi}; Append[triple[IPL[{e}] + yGone IPL[{gone}]],"
                + " {{{lost, 1}, {h, 2}}, 1}]");
    assertEquals(1, read.vertices().size());
    assertEquals(1, value(read, false).re());
    String warnings = String.join("\n", lab.warnings);
    assertTrue(warnings.contains("no particle gone, lost"), warnings);
    assertTrue(warnings.contains("does not hold at the inputs"), warnings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          UV$vertlist                                  | UV$vertlist has no value
          {1}                                          | number 1
          triple[yGone]                                | {h, h, h}: yGone is neither a parameter
          triple[1/FR$Eps^2]                           | double pole
          triple[IPL[{e}] IPL[{h}]]                    | not linear in the labels
          triple[IPL[{n}]]                             | n is a whole class
          triple[FV[1, mu[2]]]                         | indices of h on leg 2
          triple[SP[1, 4]]                             | there is no leg 4
          AddDefinition[Me -> 0]; triple[Log[Me]]      | is infinite in this model
          FR$CTparam = {dZ -> 1 + dZ}; triple[dZ]      | in terms of itself
          """)
  void aFaultyListIsRefused(String list, String message) {
    String found = assertThrows(FeynixException.class, () -> read(list)).getMessage();
    assertTrue(found.contains(message), found);
  }
}
