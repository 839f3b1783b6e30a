package org.feynix.rules;

import static org.feynix.lab.Rules.assertClose;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.lab.Lab;
import org.feynix.lab.Toy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Formulas of parameters with indices, as they reach the vertices. */
class IndexedValuesTest {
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

  @Test
  void aDeltaPicksOneTermOfASum() {
    Lab lab = withValue("", "y[Index[Gen, k], 1] w[k] IndexDelta[k, 2]");
    assertClose(Complex.of(15), value(lab, "a"));
  }

  @Test
  void aMatrixMayBeAProductOfOthers() {
    Lab lab =
        with(
            "",
            "p == {Indices -> {Index[Gen], Index[Gen]},"
                + " Value -> {p[i_, j_] :> Module[{k}, y[i, k] y[k, j]]}}");
    assertClose(new Complex(-2, 9.4), value(lab, "p[1, 2]"));
    lab.rules("h y[i, k] y[k, j] nbar[s, i].n[s, j]")
        .assertSameAs(lab.rules("h p[i, j] nbar[s, i].n[s, j]"));
  }

  /** FeynRules would sum the roots, where a reader sees the root of a sum. */
  @ParameterizedTest
  @ValueSource(strings = {"w[k]", "Sqrt[w[k] y[k, 1]]", "1/(w[k] y[k, 1])"})
  void anIndexWithoutAClearSumIsRefused(String formula) {
    Lab lab = withValue("", formula);
    String message = assertThrows(FeynixException.class, () -> lab.rules("a h^3")).getMessage();
    assertTrue(message.contains("is not a component of"), message);
  }
}
