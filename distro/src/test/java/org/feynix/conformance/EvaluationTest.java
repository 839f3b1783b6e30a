package org.feynix.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The parts of evaluation that we do ourselves give what the Wolfram language defines. */
class EvaluationTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " gives ",
      quoteCharacter = '`',
      value = {
        // A value that was final once follows later definitions, also within one statement.
        "e = a f[b] + c; e; b = 2; e gives a f[2] + c",
        "e = a f[b]; e; f[x_] := x^2; e gives a b^2",
        "e = a f[b]; e; b /: f[b] = 3; e gives 3 a",
        "e = a f[z, y]; e; SetAttributes[f, Orderless]; e gives a f[y, z]",
        "e = a f[b]; {Block[{b = 1}, e], e, Table[e, {b, 2}]} gives {a f[1], a f[b], {a f[1], a"
            + " f[2]}}",
        "f[x_] /; on := 1; on = False; e = 2 f[a]; e; on = True; e gives 2",
        "e = 2 Cos[b]; e; b = 0; e gives 2",
        "N[Sqrt[2] Pi a]/a < 4.45 gives True",
        "{Refine[Abs[q] + Sqrt[q^2], q > 0], Head[Abs[q]], Head[Sqrt[q^2]]} gives {2 q, Abs,"
            + " Power}",
        "{Assuming[s > 0, Refine[Sign[s]]], Head[Sign[s]]} gives {1, Sign}",
        "e = Abs[w] + Conjugate[w]; e; {Refine[e, w > 0], Length[e]} gives {2 w, 2}",
        "Conjugate[r]; Refine[Conjugate[r], Element[r, Reals]] gives r",
        // Products.
        "(2 a Sqrt[2] b) (Sqrt[2] a/b) gives 4 a^2",
        "Sqrt[a + b] c Sqrt[a + b] gives c (a + b)",
        "I a Conjugate[b] I Conjugate[b] gives -a Conjugate[b]^2",
        "a^n a gives a^(n + 1)",
        "Head[-(a + b)] gives Plus",
        "Head[-c (a + b)] gives Times",
        "a Sin[x]/Cos[x] gives a Tan[x]",
        "0 a f[b] gives 0",
        // Sums.
        "2 a b + c - b a - a b gives c",
        "(1 + I) a + (1 - I) a + 1/2 + 1/2 gives 1 + 2 a",
        "3 (a + b) - 2 (a + b) + a gives 2 a + b",
        "a/Sqrt[2] + a/Sqrt[2] + a Sqrt[2] gives 2 Sqrt[2] a",
        "Head[f[a + 0.5 + Sqrt[2]][[1, 1]]] gives Real",
        "e = a + 1/2 + b; e; b = 0.25; e - a == 0.75 gives True",
        "Sin[x]^2 + a + Cos[x]^2 gives 1 + a",
        "{1, 2} + a + f[Sequence[b, c]] gives {1 + a + f[b, c], 2 + a + f[b, c]}",
        "n = 0; g[] := (n++; \"s\"); Nest[a (b + #) &, g[], 40]; n gives 1",
        "a + (a = 1; b) gives 1 + b",
        "y = f[1]; z = f[1]; AppendTo[y, 2]; {y, z} gives {f[1, 2], f[1]}",
        "y = Sin[x]; z = Sin[x]; y[[1]] = w; {y, z} gives {Sin[w], Sin[x]}",
        // Expand.
        "Expand[(a + b)^3/c] gives a^3/c + 3 a^2 b/c + 3 a b^2/c + b^3/c",
        "Expand[{(a + 1) (a - 1) (b + 1), f[(a + 1)^2]}] gives {a^2 b + a^2 - b - 1, f[(a + 1)^2]}",
        "Expand[c (Sqrt[a + b] + 1)^2] gives a c + b c + c + 2 c Sqrt[a + b]",
        "Expand[(a + b)/(c + d)^2] gives a/(c + d)^2 + b/(c + d)^2",
        // Rules.
        "f[1] /. {f[x_] -> 1, f[1] -> 2} gives 1",
        "f[1] /. {f[1] -> 2, f[x_] -> 1} gives 2",
        "{f[a], f} /. f -> g gives {g[a], g}",
        "a b c + a /. a b -> x gives c x + a",
        "c u[1, 2] Conjugate[u[1, 3]] /. u[i_, j_] Conjugate[u[i_, k_]] -> d[j, k] gives c d[2, 3]",
        "{a, a^3, b^2} /. a^n_. -> n gives {1, 3, b^2}",
        "{a, 2 a b} /. x_. a -> x gives {1, 2 b}",
        "{f[], f[1, 2], g[1]} /. f[x___] :> Length[{x}] gives {0, 2, g[1]}",
        "f[1, a] + f[a] /. f[__, a] -> 0 gives f[a]",
        "a.b.c /. a.b -> x gives x.c",
        "a.b.c /. a.x_ :> g[x] gives g[b.c]",
        "a + f[b] + c /. a | f[_] -> 0 gives c",
        "{1, 1/2, x} /. n_Rational -> 0 gives {1, 0, x}",
        "(f[x_] :> x) /. x -> y gives f[y_] :> y",
        "f[f[f[a]]] //. f[x_] :> x gives a",
        "a b //. a x_ :> a x gives a b",
        "r = {f[n_] :> If[n > 0, n + (f[n - 1] /. r), 0]}; f[3] /. r gives 6",
        // Loops.
        "s = 0; For[i = 1, i < 9, i++, If[i == 2, Continue[]]; If[i == 5, Break[]]; s += i]; s"
            + " gives 8",
        "i = 0; While[++i < 3]; i gives 3"
      })
  void anExpressionHasItsValue(String code, String expected) {
    assertEquals(new Lab().run(expected), new Lab().run("(" + code + ")"));
  }
}
