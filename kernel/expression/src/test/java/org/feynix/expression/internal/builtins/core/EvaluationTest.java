package org.feynix.expression.internal.builtins.core;

import static org.feynix.expression.internal.Scripts.assertGives;

import org.junit.jupiter.api.Test;

class EvaluationTest {
  @Test
  void aValueFollowsLaterDefinitionsAndAssumptions() {
    assertGives(
"""
f[x_] /; on := 1; on = False; e = 2 f[a]; e; on = True; e ==> 2
e = 2 Cos[b]; e; b = 0; e ==> 2
N[Sqrt[2] Pi a]/a < 4.45 ==> True
{Refine[Abs[q] + Sqrt[q^2], q > 0], Head[Abs[q]], Head[Sqrt[q^2]]} ==> {2 q, Abs, Power}
{Assuming[s > 0, Refine[Sign[s]]], Head[Sign[s]]} ==> {1, Sign}
e = Abs[w] + Conjugate[w]; e; {Refine[e, w > 0], Length[e]} ==> {2 w, 2}
Conjugate[r]; Refine[Conjugate[r], Element[r, Reals]] ==> r
""");
  }

  @Test
  void productsAreCollected() {
    assertGives(
"""
(2 a Sqrt[2] b) (Sqrt[2] a/b) ==> 4 a^2
Sqrt[a + b] c Sqrt[a + b] ==> c (a + b)
I a Conjugate[b] I Conjugate[b] ==> -a Conjugate[b]^2
a^n a ==> a^(n + 1)
Head[-(a + b)] ==> Plus
Head[-c (a + b)] ==> Times
a Sin[x]/Cos[x] ==> a Tan[x]
0 a f[b] ==> 0
""");
  }

  @Test
  void zeroYieldsToFloatsListsAndInfinities() {
    assertGives(
"""
Head[Times[0, a, 2.5]] ==> Head[0 2.5]
Times[0, a, {b, c}] ==> {0, 0}
Quiet[Times[0, a Infinity]] ==> Indeterminate
""");
  }

  @Test
  void theFirstRuleCountsAlsoAmongAlternatives() {
    assertGives(
"""
{a, b, c, f[a], g[c]} /. {b -> 1, a | b | f[a] -> 2, _g -> 3, g[c] | c -> 4} ==> {2, 1, 4, 2, 3}
{a, b} /. a | b :> 1 /; False ==> {a, b}
{a b, a b c} /. (a b) | d -> 1 ==> {1, c}
""");
  }

  @Test
  void aSharedPartIsTestedAnewWhereRulesHaveConditions() {
    assertGives(
"""
n = 0; Count[ConstantArray[f[a], 3000] /. f[_] :> 1 /; ++n > 2990, 1] ==> 10
n = 0; Count[ConstantArray[f[a], 3000] /. _f?(++n > 2990 &) -> 1, 1] ==> 10
Union[Flatten[ConstantArray[{f[a], f[b]}, 3000] /. f[b] -> 1]] ==> {1, f[a]}
""");
  }

  @Test
  void sumsAreCollected() {
    assertGives(
"""
2 a b + c - b a - a b ==> c
(1 + I) a + (1 - I) a + 1/2 + 1/2 ==> 1 + 2 a
3 (a + b) - 2 (a + b) + a ==> 2 a + b
a/Sqrt[2] + a/Sqrt[2] + a Sqrt[2] ==> 2 Sqrt[2] a
Head[f[a + 0.5 + Sqrt[2]][[1, 1]]] ==> Real
e = a + 1/2 + b; e; b = 0.25; e - a == 0.75 ==> True
Simplify[Sin[x]^2 + a + Cos[x]^2] ==> 1 + a
{1, 2} + a + f[Sequence[b, c]] ==> {1 + a + f[b, c], 2 + a + f[b, c]}
n = 0; g[] := (n++; "s"); Nest[a (b + #) &, g[], 40]; n ==> 1
a + (a = 1; b) ==> 1 + b
y = f[1]; z = f[1]; AppendTo[y, 2]; {y, z} ==> {f[1, 2], f[1]}
y = Sin[x]; z = Sin[x]; y[[1]] = w; {y, z} ==> {Sin[w], Sin[x]}
""");
  }

  @Test
  void expandMultipliesOut() {
    assertGives(
"""
Expand[(a + b)^3/c] ==> a^3/c + 3 a^2 b/c + 3 a b^2/c + b^3/c
Expand[{(a + 1) (a - 1) (b + 1), f[(a + 1)^2]}] ==> {a^2 b + a^2 - b - 1, f[(a + 1)^2]}
Expand[c (Sqrt[a + b] + 1)^2] ==> a c + b c + c + 2 c Sqrt[a + b]
Expand[(a + b)/(c + d)^2] ==> a/(c + d)^2 + b/(c + d)^2
""");
  }

  @Test
  void rulesApplyInTheirOrder() {
    assertGives(
"""
f[1] /. {f[x_] -> 1, f[1] -> 2} ==> 1
f[1] /. {f[1] -> 2, f[x_] -> 1} ==> 2
{f[a], f} /. f -> g ==> {g[a], g}
a b c + a /. a b -> x ==> c x + a
c u[1, 2] Conjugate[u[1, 3]] /. u[i_, j_] Conjugate[u[i_, k_]] -> d[j, k] ==> c d[2, 3]
{a, a^3, b^2} /. a^n_. -> n ==> {1, 3, b^2}
{a, 2 a b} /. x_. a -> x ==> {1, 2 b}
{f[], f[1, 2], g[1]} /. f[x___] :> Length[{x}] ==> {0, 2, g[1]}
f[1, a] + f[a] /. f[__, a] -> 0 ==> f[a]
a.b.c /. a.b -> x ==> x.c
a.b.c /. a.x_ :> g[x] ==> g[b.c]
a + f[b] + c /. a | f[_] -> 0 ==> c
{1, 1/2, x} /. n_Rational -> 0 ==> {1, 0, x}
(f[x_] :> x) /. x -> y ==> f[y_] :> y
f[f[f[a]]] //. f[x_] :> x ==> a
a b //. a x_ :> a x ==> a b
r = {f[n_] :> If[n > 0, n + (f[n - 1] /. r), 0]}; f[3] /. r ==> 6
""");
  }

  @Test
  void digitsMayBeSymbolsOrHaveAPoint() {
    assertGives(
        """
        FromDigits[{p, -2, q}, x] ==> p x^2 - 2 x + q
        {FromDigits[{{1, 2, 5}, 1}], FromDigits["ff", 16], FromDigits[{}]} ==> {5/4, 255, 0}
        """);
  }

  @Test
  void loopsBreakAndContinue() {
    assertGives(
"""
s = 0; For[i = 1, i < 9, i++, If[i == 2, Continue[]]; If[i == 5, Break[]]; s += i]; s ==> 8
i = 0; While[++i < 3]; i ==> 3
""");
  }
}
