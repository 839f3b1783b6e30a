package org.feynix.conformance;

import static org.feynix.api.expr.Exprs.symbol;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.expr.Complex;

/**
 * The toy model with an internal parameter for each function that a formula may have, at positive,
 * negative and complex arguments, on and off the cuts.
 */
final class FunctionGallery {
  private static final String UNARY =
      "Sin Cos Tan Csc Sec Cot Sinh Cosh Tanh Csch Sech Coth ArcSin ArcCos ArcTan ArcCsc ArcSec"
          + " ArcCot ArcSinh ArcCosh ArcTanh ArcCsch ArcSech ArcCoth Exp Log Sqrt Conjugate Re Im"
          + " Abs Arg Sign";

  /** The formulas; that at place n is the parameter {@code fn}. */
  static final List<String> FORMULAS =
      Stream.concat(
              Stream.of(UNARY.split(" "))
                  .flatMap(head -> Stream.of("g", "low", "z").map(x -> head + "[" + x + "]")),
              Stream.of(
                  "ArcTan[low, g]",
                  "ArcTan[low, nought]",
                  "Log[g, low]",
                  "low^g",
                  "g^z",
                  "low^(1/3)",
                  "low^(-3/2)",
                  "Sqrt[low^3 + g]",
                  "low^-2",
                  "Min[g, low, ee]",
                  "Max[g, low]",
                  "UnitStep[low]",
                  "UnitStep[nought]",
                  "HeavisideTheta[g]",
                  "Sign[nought]",
                  "cond[nought, g, low]",
                  "cond[z, g, low]",
                  "E^(I g) Pi",
                  "E + g Degree",
                  "1.5*^-12 g - 2.*^20/low",
                  "-nought",
                  "ArcSin[Abs[z]/9]",
                  "Sum[(g + k I)^2/(low - k), {k, 150}]"))
          .toList();

  private FunctionGallery() {}

  static Lab lab(Path directory) {
    String parameters =
        IntStream.range(0, FORMULAS.size())
            .mapToObj(
                n ->
                    "f%d == {ParameterType -> Internal, ComplexParameter -> True, Value -> %s}"
                        .formatted(n, FORMULAS.get(n)))
            .collect(Collectors.joining(",\n"));
    Lab lab = new Lab(directory);
    lab.run(
        Toy.MODEL
            + "M$Parameters = Join[M$Parameters, {low == {Value -> -2.5}, nought == {Value -> 0},"
            + parameters
            + "}]; LoadModel[]");
    return lab;
  }

  /** Holds the values that a reader found, by name, against the model's. */
  static void assertValues(Lab lab, Function<String, Complex> found) {
    for (int n = 0; n < FORMULAS.size(); n++) {
      Complex expected = lab.model().value(symbol("f" + n));
      Complex actual = found.apply("f" + n);
      assertTrue(
          expected.minus(actual).abs() <= 1e-11 * expected.abs() + 1e-14,
          FORMULAS.get(n) + " is " + expected + ", but was read as " + actual);
    }
  }
}
