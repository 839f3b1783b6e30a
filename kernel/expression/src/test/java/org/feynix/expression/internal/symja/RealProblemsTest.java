package org.feynix.expression.internal.symja;

import static org.feynix.expression.internal.Scripts.assertFails;
import static org.feynix.expression.internal.Scripts.assertGives;
import static org.feynix.expression.internal.Scripts.assertWarns;

import java.util.List;
import org.junit.jupiter.api.Test;

class RealProblemsTest {
  private static final String NEAR = "near[a_, b_, e_] := Max[Abs[a/b - 1]] < e; ";

  @Test
  void keepsTheSideOfACut() {
    assertGives(
        """
        Limit[Sqrt[-4 - I u], u -> 0, Direction -> -1] ==> -2 I
        Limit[Sqrt[-4 - I u], u -> 0] ==> Indeterminate
        Limit[Sqrt[-m - I u], u -> 0, Direction -> -1, Assumptions -> m > 0] ==> -I Sqrt[m]
        Limit[Log[-1 - I u], u -> 0, Direction -> -1] ==> -I Pi
        Limit[PolyLog[2, 2 + I u], u -> 0, Direction -> -1] ==> Pi^2/4 + I Pi Log[2]
        Limit[2^u/3^u, u -> Infinity] ==> 0
        Limit[q^u, u -> Infinity, Assumptions -> 0 < q < 1] ==> 0
        Limit[PolyLog[2, -u] + Log[u]^2/2, u -> Infinity] ==> -Pi^2/6
        """);
    assertFails("cannot expand", "Series[PolyLog[2, 2 + I u], {u, 0, 1}]");
  }

  @Test
  void computesPolylogarithms() {
    for (String z : List.of("0.9999", "0.6", "-0.9", "0.3 + 0.9 I", "1.2 - I", "-7.", "3. + I")) {
      for (int n = 2; n < 6; n++) {
        String duplication =
            "near[2^(#1 - 1) (PolyLog[#1, #2] + PolyLog[#1, -#2]), PolyLog[#1, #2^2], 10^-12] &";
        assertGives(NEAR + duplication + "[" + n + ", " + z + "] ==> True");
      }
    }
    assertGives(NEAR + "near[PolyLog[2, 2.], Pi^2/4 - I Pi Log[2], 10^-14] ==> True");
    assertGives(NEAR + "near[Im[PolyLog[2, 3. + 10^-20 I]], Pi Log[3], 10^-14] ==> True");
    assertGives(NEAR + "near[PolyLog[3, 1.], 1.2020569031595942, 10^-14] ==> True");
  }

  @Test
  void keepsFloatsThatLabelAnUnknown() {
    assertGives("Solve[2 g[1.5] == g[2.5], g[1.5]] ==> {{g[1.5] -> g[2.5]/2}}");
  }

  @Test
  void simplifiesLogarithmsAndConjugates() {
    assertGives(
        """
        Simplify[Log[a b] - Log[b], a > 0] ==> Log[a]
        FreeQ[Simplify[Log[a b] - Log[b], a < 0], Log[b]] ==> False
        FullSimplify[z Conjugate[z]] ==> Abs[z]^2
        """);
  }

  @Test
  void refusesWhatItLacks() {
    assertFails("not implemented", "Limit[a^u/3^u, u -> Infinity]");
    assertFails("not implemented", "TopologicalSort[{1 -> 2}]");
  }

  @Test
  void reduces() {
    assertGives(
        """
        Reduce[u^2 < 4, u] ==> -2 < u < 2
        Reduce[u > 0 && u^2 > 2, u] ==> u > Sqrt[2]
        Reduce[(u - 1)/(u + 1) >= 0, u] ==> u < -1 || u >= 1
        Reduce[u^2 <= 0, u] ==> u == 0
        Reduce[u^2 == 4, u] ==> u == -2 || u == 2
        Reduce[a u == b, u] /. {a -> 0, b -> 1} ==> False
        """);
    assertFails("not implemented", "Reduce[a u > 1, u]");
  }

  /** The last two are Källén's function, which is negative inside a triangle and zero on it. */
  @Test
  void resolvesQuantifiers() {
    assertGives(
        """
        Resolve[ForAll[u, Implies[u > 2, u^2 > 4]], Reals] ==> True
        Resolve[Exists[u, Element[u, Reals], u^2 == -1]] ==> False
        Resolve[ForAll[{u, v}, u^2 + v^2 >= 2 u v], Reals] ==> True
        Resolve[ForAll[{u, v}, u^2 + v^2 > 2 u v], Reals] ==> False
        Resolve[Exists[{u, v}, u^2 + v^2 < 1 && u + v > 7/5]] ==> True
        Resolve[Exists[{u, v}, u^2 + v^2 < 1 && u + v > 3/2]] ==> False
        Resolve[Exists[{u, v}, (u - 1/3)^2 + (v - 5)^2 <= 0]] ==> True
        Resolve[ForAll[{u, v}, 0 < u < 1 && 0 < v < 1, 1 + v^2 > u^2]] ==> True
        Resolve[ForAll[{u, v}, 0 < u < 1 && 0 < v < 1 && Sqrt[u] + Sqrt[v] > 1, (1 - u - v)^2 < 4 u v]] ==> True
        Resolve[ForAll[{u, v}, 0 < u < 1 && 0 < v < 1 && Sqrt[u] + Sqrt[v] >= 1, (1 - u - v)^2 < 4 u v]] ==> False
        """);
    assertFails("not implemented", "Resolve[Exists[{u, v}, (u^2 - 2)^2 + v^2 <= 0]]");
    assertFails("not implemented", "Resolve[Exists[u, u^2 == -1]]");
    assertFails("not implemented", "Resolve[Exists[u, u^2 < a], Reals]");
    assertFails("not implemented", "Resolve[ForAll[u, Sqrt[u] >= 0], Reals]");
  }

  @Test
  void findsGlobalAndConstrainedExtrema() {
    assertGives("NMinimize[u^4 - 3 u^2 + u, u][[2, 1, 2]] < 0 ==> True");
    assertGives(
        NEAR + "near[NMinimize[{u^2 + v^2, u + v >= 1}, {u, v}][[1]], 1/2, 10^-6] ==> True");
    assertGives(
        NEAR + "near[FindMaximum[{u + v, u^2 + v^2 == 1}, {u, v}][[1]], Sqrt[2], 10^-6] ==> True");
  }

  @Test
  void followsDifferentialEquations() {
    assertGives(
        NEAR
            + "near[g[t] /. NDSolve[{g'[t] == -g[t]^3, g[0] == 1}, g[t], {t, 0, 9}][[1]] /. t -> 4,"
            + " 1/3, 10^-7] ==> True");
    assertGives(
        NEAR
            + "near[NDSolveValue[{y''[t] == -y[t], y[0] == 0, y'[0] == 1}, y, {t, -2, 2}][-1.234],"
            + " Sin[-1.234], 10^-7] ==> True");
    assertGives(
        NEAR
            + "near[NDSolveValue[{m g'[m] == g[m], g[1.5] == 3}, g[10^6], {m, 1.5, 10^9}], 2 10^6,"
            + " 10^-7] ==> True");
    assertWarns("singular", "NDSolve[{y'[t] == y[t]^2, y[0] == 1}, y, {t, 0, 2}]");
    assertFails("not implemented", "DSolve[{g'[t] == b g[t]^3, g[0] == 1}, g[t], t]");
  }

  @Test
  void knowsSumsAndIntegrals() {
    assertGives(
        """
        Sum[1/(i (i + 1)), {i, n}] ==> n/(n + 1)
        Sum[1/(4 i^2 - 1), {i, Infinity}] ==> 1/2
        Sum[q^i/i^2, {i, Infinity}] ==> PolyLog[2, q]
        Integrate[Sin[u]/u, {u, 0, Infinity}] ==> Pi/2
        Integrate[2 u^3/(E^u - 1), {u, 0, Infinity}] ==> 2 Pi^4/15
        Integrate[u^a (1 - u)^2, {u, 0, 1}, Assumptions -> a > 0] ==> 2 Gamma[1 + a]/Gamma[4 + a]
        PolyGamma[1, 2] ==> Pi^2/6 - 1
        PossibleZeroQ[Exp[-100]] ==> False
        PossibleZeroQ[(a + 1)^2 - a^2 - 2 a - 1] ==> True
        Expand[Normal[Series[Beta[1 - u, 1 - u], {u, 0, 1}]]] ==> 1 + 2 u
        Normal[Series[Zeta[1 + u], {u, 0, 0}]] ==> 1/u + EulerGamma
        """);
    assertWarns("no closed form", "Sum[1/(i^2 + i + 1), {i, n}]");
  }
}
