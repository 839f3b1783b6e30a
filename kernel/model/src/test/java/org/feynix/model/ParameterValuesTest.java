package org.feynix.model;

import static org.feynix.lab.Rules.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.lab.Lab;
import org.feynix.lab.Toy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The formulas of parameters. In the toy model, y = {{0.7, 2i}, {3, 4 + i}} and w = {1.4, 5}. */
class ParameterValuesTest {
  private static Lab with(String functions, String parameters) {
    return Lab.of(
        functions + Toy.MODEL.replace("M$Parameters = {", "M$Parameters = {" + parameters + ","));
  }

  private static Lab withValue(String functions, String value) {
    return with(
        functions,
        "a == {ParameterType -> Internal, ComplexParameter -> True, Value -> " + value + "}");
  }

  private static Complex value(Lab lab, String formula) {
    return lab.model().value(lab.run(formula));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          y[k, k]                                      | 4.7   | 1
          1 + w[k]^2                                   | 27.96 | 0
          Abs[y[2, k]]^2                               | 26    | 0
          Module[{k}, Conjugate[y[k, 2]] y[k, 1]]      | 12    | -4.4
          w[i] (y[i, 1] + y[1, i])                     | 16.96 | 10
          w[i] y[i, j] w[j]                            | 122.372 | 39
          w[i] y[i, 1] y[i, 1]                         | 45.686 | 0
          """)
  void repeatedIndicesAreSummed(String formula, double re, double im) {
    assertClose(new Complex(re, im), value(withValue("", formula), "a"));
  }

  @Test
  void theBranchesOfACaseDistinctionMayCallTheModelsFunctions() {
    Lab lab =
        withValue(
            "twice[x_] := 2 x; high[x_] := If[x < 3, twice[x], Sum[x^k, {k, 3}]];",
            "Which[0 < g < 1, twice[ee], True, high[g]]");
    assertClose(0.6, lab.number("a"));
    lab.run("UpdateParameters[g -> -2]");
    assertClose(-4, lab.number("a"));
    lab.run("UpdateParameters[g -> 4]");
    assertClose(84, lab.number("a"));
  }

  @Test
  void aChainOfComparisonsMayBeWrittenAsMathematicaPrintsIt() {
    Lab lab = withValue("", "If[Inequality[0, Less, g, LessEqual, 1], 2, 3]");
    for (Map.Entry<Integer, Integer> point : Map.of(0, 3, 1, 2, 2, 3).entrySet()) {
      lab.run("UpdateParameters[g -> " + point.getKey() + "]");
      assertClose(point.getValue(), lab.number("a"));
    }
  }

  @Test
  void aRecursionOnAnInputEnds() {
    String message =
        assertThrows(
                FeynixException.class,
                () -> withValue("fac[x_] := If[x < 1, 1, x fac[x - 1]];", "fac[g]"))
            .getMessage();
    assertTrue(message.contains("case distinctions without end"), message);
  }

  @Test
  void anExponentAsInCIsAProductAndEarnsAWarning() {
    Lab lab = withValue("", "2.0E-3");
    assertClose(2 * Math.E - 3, lab.number("a"));
    assertEquals(1, lab.warnings.size());
    assertTrue(
        lab.warnings.get(0).endsWith("2.0E-3 means 2.0*E -3; a power of ten is written 2.0*^-3"),
        lab.warnings.get(0));
  }

  @Test
  void anAutomaticWidthIsAnInput() {
    Lab lab = Lab.of(Toy.MODEL.replace("{Mh, 500}", "{Mh, 500}, Width -> {Wh, Automatic}"));
    assertEquals(1, lab.number("Wh"));
    assertTrue(lab.warnings.get(0).contains("Wh is given as Automatic"), lab.warnings.get(0));
  }

  @Test
  void anInternalParameterIsSetThroughItsOnlyInput() {
    Lab lab = Lab.with("sm");
    lab.run("UpdateParameters[gs -> 0.118, ee -> 0.33]");
    assertEquals(0.118 * 0.118 / (4 * Math.PI), lab.number("aS"), 1e-15);
    assertEquals(4 * Math.PI / (0.33 * 0.33), lab.number("aEWM1"), 1e-11);
    assertEquals(2, lab.warnings.size());
    assertTrue(lab.warnings.get(0).contains("its input aS is set to"), lab.warnings.get(0));
  }

  @Test
  void theSolutionNearestToThePresentInputIsTaken() {
    Lab lab =
        Lab.of(
            """
            M$Parameters = {x == {ParameterType -> External, Value -> -1},
              y == {ParameterType -> External, Value -> 2},
              square == {ParameterType -> Internal, Value -> x^2},
              sum == {ParameterType -> Internal, Value -> square + y}};
            M$ClassesDescription = {S[1] == {ClassName -> h, SelfConjugate -> True, Mass -> 0}};
            """);
    lab.run("UpdateParameters[square -> 9]");
    assertEquals(-3, lab.number("x"), 1e-14);
    lab.run("UpdateParameters[sum -> 1, y -> 5]");
    assertEquals(14, lab.number("sum"), 1e-12);
    assertTrue(lab.session.diagnostics().get(1).departs());
    for (String rules : List.of("square -> -1", "square -> 4, x -> 1")) {
      assertThrows(FeynixException.class, () -> lab.run("UpdateParameters[" + rules + "]"));
    }
    assertEquals(-3, lab.number("x"), 1e-14);
  }
}
