package org.feynix.conformance.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.feynix.api.FeynixException;
import org.feynix.lab.Lab;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a package that is built on FeynRules relies on when it takes results apart. */
class PackagesTest {
  private static final String MODEL =
      """
      IndexRange[Index[Gen]] = Range[2];
      M$Parameters = {la == {Value -> 0.5}, ze == {ComplexParameter -> True, Value -> 1 + I},
        U == {Indices -> {Index[Gen], Index[Gen]}, Value -> {U[i_, j_] :> i + 2 j}},
        y == {Indices -> {Index[Gen], Index[Gen]}, Value -> {y[i_, j_] :> i - 3 j}}};
      M$ClassesDescription = {
        S[1] == {ClassName -> h, SelfConjugate -> True, Mass -> {Mh, 0}},
        S[2] == {ClassName -> n, ClassMembers -> {n1, n2}, SelfConjugate -> False,
          Indices -> {Index[Gen]}, FlavorIndex -> Gen},
        S[3] == {ClassName -> eaten, SelfConjugate -> True, Goldstone -> X, Mass -> {Me, Internal}},
        V[1] == {ClassName -> X, SelfConjugate -> True, Mass -> {MX, 70}}};
      """;

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {Conjugate[la ze], Conjugate[MX]} | {la Conjugate[ze], MX}
          MemberQ[Attributes[Conjugate], Protected] | True
          ExpandIndices[U[1, 2] h] /. U[Index[Gen, 1], Index[Gen, 2]] -> 7 | 7 h
          {1, U[2, 1]} /. {Index[Gen, 1] -> 5, {Index[Gen, 1], _} -> 6, U[Index[Gen, 1], _] -> 7} \
            | {1, U[2, 1]}
          FeynmanRules[h nbar[i] Conjugate[U[a, i]] y[a, b] U[b, j] n[j]][[1, 2]] \
            /. Index[_, x_] :> x /. _Ext -> 0 \
            | I Conjugate[U[Gen$1, 0]] y[Gen$1, Gen$2] U[Gen$2, 0]
          FeynmanRules[h nbar[i] Conjugate[U[a, i]] y[b, a] U[b, j] n[j]][[1, 2]] \
            /. Index[_, x_] :> x /. _Ext -> 0 \
            | I Conjugate[U[Gen$1, 0]] y[Gen$2, Gen$1] U[Gen$2, 0]
          UpdateParameters[Mh -> 0, MX -> 80]; NumericalValue[{Mh, Mass[eaten]}] == {0, 80} | True
          """)
  void withAModel(String code, String expected) {
    Lab lab = Lab.of(MODEL);
    assertEquals(lab.run(expected), lab.run(code));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ExpandIndices[2 (c[1, 2] - d)] | 2 c[1, 2] - 2 d
          Head[ExpandIndices[c[i] d[i]]] | ExpandIndices
          M$ClassesDescription = {S[1] == {ClassName -> p}}; Head[ExpandIndices[pbar]] | ExpandIndices
          FunctionExpand[Conjugate[I a b/c + d Sqrt[e]]] \
            | -I Conjugate[a] Conjugate[b]/Conjugate[c] + Conjugate[d] Conjugate[Sqrt[e]]
          Simplify[Expand[-k (p[1] - p[2]) (q[1] - q[2])/2]] | -k (p[1] - p[2]) (q[1] - q[2])/2
          g = {f[a, b, c, d, #], w} &; s = (p[g[1]] - p[g[2]]) (q[g[1]] - q[g[2]]); \
            Simplify[Expand[s (r[1] r[2] + k r[1] r[3] + r[3] r[4])]]/s // FreeQ[p] | True
          Simplify[Expand[(2 x y^2 - 1) w^2 (p[1] - p[2]) (q[1] - q[2])/2]] \
            /. _[_] - _[_Integer] -> 1 // Expand | x y^2 w^2 - w^2/2
          Together[(Sqrt[2] x + 1) (Sqrt[2] x - 1) + x^2 + 1] | 3 x^2
          ToString /@ N[{10 Pi, 1000/3}, {Infinity, 1}] | {"31.4", "333.3"}
          ToExpression[{1, "2"}] | {1, 2}
          """)
  void withoutAModel(String code, String expected) {
    Lab lab = new Lab();
    assertEquals(lab.run(expected), lab.run(code));
  }

  @Test
  void aMissingOrVanishingMassIsNotMadeUpInSilence() {
    Lab lab = Lab.of(MODEL);
    assertTrue(lab.warnings.toString().contains("not in M$Parameters; taking MX"));
    assertThrows(FeynixException.class, () -> lab.run("UpdateParameters[Mh -> 1]"));
  }

  @Test
  void onlyTheLastBracketOfAPackageMayCloseNothing() throws IOException {
    Files.writeString(directory.resolve("last.m"), "f[x_] := Module[{}, 2 x]\n]\n(* end *)\n");
    Files.writeString(directory.resolve("inner.m"), "a = 1\n]\nb = 2\n");
    Files.writeString(directory.resolve("model.fr"), "a = 1\n]\n");
    Lab lab = new Lab(directory);
    assertEquals(lab.run("6"), lab.run("Get[\"last.m\"]; f[3]"));
    assertTrue(lab.warnings.toString().contains("last.m:2:1: this ']' closes nothing"));
    assertThrows(FeynixException.class, () -> lab.run("Get[\"inner.m\"]"));
    assertThrows(FeynixException.class, () -> lab.run("Get[\"model.fr\"]"));
  }

  @Test
  void tellsTheFormatOfAFile() throws IOException {
    Files.writeString(directory.resolve("values.json"), "{}");
    Lab lab = new Lab(directory);
    assertEquals("JSON", lab.run("FileFormat[\"values.json\"]").text());
    assertEquals("$Failed", lab.run("FileFormat[\"absent.json\"]").text());
  }
}
