package org.feynix.conformance.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.lab.Lab;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A Lagrangian has the vertices that its code means. A term c x^3 has the vertex 6 i c. */
class LagrangianMeaningTest {
  private static final String MODEL =
      """
      M$InteractionOrderHierarchy = {{NP, 1}};
      M$Parameters = {
        lam == {ParameterType -> External, Value -> 2, InteractionOrder -> {NP, 1}},
        p == {ParameterType -> External, Value -> 3},
        q == {ParameterType -> External, Value -> 5}%s};
      M$ClassesDescription = {
        S[1] == {ClassName -> x, SelfConjugate -> True, Mass -> {Mx, 100}, Width -> 0}};
      """;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " has ",
      quoteCharacter = '`',
      value = {
        "scale = 1.*^5; op = lam/scale^4 x^3; op + HC[op] has 4e-20",
        "part := Block[{t}, t = p x^3; Return[t]]; total = lam x^3 + part; total has 5",
        "(7 p q /. n_Integer p :> n lam) x^3 has 70",
        "(Expand[(1 + p) (1 + q)] /. p^m_. q^n_. /; m + n > 1 -> 0) x^3 has 9",
        "Total[Cases[{p, 4, q, lam[1]}, _Symbol]] x^3 has 8",
        "I (I p /. Complex[0, n_] :> Complex[0, -n]) x^3 has 3",
        "Block[{Conjugate = Identity}, Conjugate[I]]; I Conjugate[I] p x^3 has 3",
        "c[_, _] = 0; c[i_, i_] = q; (c[1, 1] + c[1, 2]) x^3 has 5",
        "scaled[e_] := With[{p = 10}, p e]; scaled[p] x^3 has 30",
        "Coefficient[Series[x^3/(1 - p eps), {eps, 0, 2}], eps, 2] has 9",
        "Normal[Series[1/(1 - x), {x, 0, 3}] Series[Exp[x], {x, 0, 5}]] has 2.6666666666666667",
        "Sum[i, {i, 1, q}] x^3 has 15",
        "Simplify[Expand[(1 + p) (lam x^4 + q x^5)]/(lam x^4 + q x^5)] x^3 has 4",
        "n = 1 + 1; Total[Array[# p &, n] + ConstantArray[1, n]] x^3 has 11",
        "<|1 -> p, 2 -> q|>[2] ((y |-> y^2) @* Abs)[-2] x^3 has 20",
        "Eigenvalues[{{1., 0.}, {0., -4.}}][[1]] DiagonalMatrix[{p, q}, 1][[2, 3]] x^3 has -20",
        "Subscript[c, 1] = p; LeviCivitaTensor[2][[2, 1]] Subscript[c, 1] x^3 has -3",
        "t = 0; Do[t += Sum[k[1] p, {k[1], i}], {i, 2}]; t x^3 has 12",
        "If[$VersionNumber > 8, Assuming[p > 0, Simplify[Sqrt[p^2]]], 0] x^3 has 3",
        "Monitor[Total[ParallelTable[i, {i, 3}]], i] StringLength[FileBaseName[\"a/bc.fr\"]] x^3"
            + " has 12"
      })
  void theCubicTermHasItsCoefficient(String code, double coefficient) {
    Lab lab = Lab.of(MODEL.formatted(""));
    Complex vertex = lab.rules("(" + code + ")").amplitude("x x x");
    assertEquals(0, vertex.re());
    assertEquals(6 * coefficient, vertex.im(), Math.abs(coefficient) * 1e-12);
    assertEquals(List.of(), lab.warnings);
  }

  @Test
  void aSumOfFieldsWithoutADefiniteBoundIsAnError() {
    Lab lab = Lab.of(MODEL.formatted(""));
    assertThrows(FeynixException.class, () -> lab.vertices("x^3 + Sum[x^n, {n, 4, top}]"));
    assertThrows(FeynixException.class, () -> lab.vertices("x^3 + Sum[x^n/n, {n, 4, q}]"));
  }

  @Test
  void whatIsSavedComesBackInAnotherSession(@TempDir Path work) {
    new Lab(work)
        .run(
            """
            c = 1.*^-20; k[x_ /; x > 0, y_ : 2] := c x y; k /: h[k] = {"a", 1/3}; Save["k.m", k];
            Export["t.csv", {{1, 2.5*^-7, "a,b"}}]
            """);
    Lab lab = new Lab(work);
    assertEquals(
        lab.run("{2.*^-20, {\"a\", 1/3}, {{1, 2.5*^-7, \"a,b\"}}}"),
        lab.run("Get[\"k.m\"]; {k[1], h[k], Import[\"t.csv\"]}"));
  }

  @Test
  void aTableWithAnotherSeparatorIsRefused(@TempDir Path work) throws IOException {
    Files.writeString(work.resolve("good.csv"), "1, 2.5D-1\r\n\r\n");
    Files.writeString(work.resolve("bad.csv"), "mass\n1;2,5\n");
    Lab lab = new Lab(work);
    assertEquals(lab.run("{{1, 0.25}}"), lab.run("Import[\"good.csv\"]"));
    FeynixException fault =
        assertThrows(FeynixException.class, () -> lab.run("Import[\"bad.csv\"]"));
    assertEquals("bad.csv:2:1", fault.location().orElseThrow().toString());
  }

  /** The values are those of the defining logarithms, with log(2 + √3) = 1.316958. */
  @ParameterizedTest
  @CsvSource({
    "ArcSin[lam], 1.570796, -1.316958",
    "ArcSin[-lam], -1.570796, 1.316958",
    "ArcCos[lam], 0, 1.316958",
    "ArcSec[1/lam], 0, 1.316958",
    "ArcTanh[lam], 0.549306, -1.570796",
    "ArcCosh[-lam], 1.316958, 3.141593",
    "ArcTan[Sqrt[-lam^2]], 1.570796, 0.549306",
    "ArcSinh[p - 3 - I lam], -1.316958, -1.570796"
  })
  void pythonIsOnOurSideOfEachCut(String formula, double re, double im, @TempDir Path work)
      throws InterruptedException, IOException {
    Lab lab = new Lab(work);
    lab.session.evaluate(
        MODEL.formatted(
            ", z == {ParameterType -> Internal, ComplexParameter -> True, Value -> "
                + formula
                + "}"),
        "model.fr");
    lab.run("LoadModel[]; WriteUFO[lam Re[z] x^3, Output -> \"ufo\"]");
    Complex expected = new Complex(re, im);
    assertTrue(lab.model().value(lab.run("z")).minus(expected).abs() < 1e-6);
    String script =
        "import cmath, parameters; from function_library import re, im, complexconjugate;"
            + " lam = 2.; p = 3.; z = eval(parameters.z.value); print(z.real, z.imag)";
    Process python;
    try {
      python =
          new ProcessBuilder("python3", "-B", "-c", script)
              .directory(work.resolve("ufo").toFile())
              .redirectErrorStream(true)
              .start();
    } catch (IOException e) {
      python = abort("there is no python3");
    }
    String printed = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, python.waitFor(), printed);
    String[] parts = printed.strip().split(" ", -1);
    Complex value = new Complex(Double.parseDouble(parts[0]), Double.parseDouble(parts[1]));
    assertTrue(value.minus(expected).abs() < 1e-6, printed);
  }
}
