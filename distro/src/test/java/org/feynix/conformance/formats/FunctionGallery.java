package org.feynix.conformance.formats;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.feynix.api.expr.Complex;
import org.feynix.lab.Specimen;
import org.feynix.whizard.WhizardFiles;

/**
 * A model with an internal parameter for each function at zero, at real and complex arguments, and
 * on and beside its cuts. The values are mpmath's, from function-values.tsv.
 */
final class FunctionGallery {
  private record Case(String formula, Complex value) {}

  final Map<String, Double> inputs = new LinkedHashMap<>();

  private final List<String> declarations = new ArrayList<>();
  private final List<Case> cases = new ArrayList<>();

  FunctionGallery() throws IOException {
    try (InputStream table = FunctionGallery.class.getResourceAsStream("/function-values.tsv")) {
      new String(table.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .skip(1)
          .map(line -> line.split("\t| :?= "))
          .forEach(this::add);
    }
    // This one is too long for a line or a row of any format.
    Complex sum = Complex.ZERO;
    for (int k = 1; k <= 150; k++) {
      sum = sum.plus(new Complex(0.36 - k * k, 1.2 * k).times(1 / (-2.5 - k)));
    }
    cases.add(new Case("Sum[(pos + k I)^2/(low - k), {k, 150}]", sum));
  }

  private void add(String[] cells) {
    if (cells.length == 3) {
      cases.add(
          new Case(
              cells[0], new Complex(Double.parseDouble(cells[1]), Double.parseDouble(cells[2]))));
    } else if (cells[1].matches("-?\\d.*")) {
      inputs.put(cells[0], Double.valueOf(cells[1].replace("*^", "e")));
    } else {
      declarations.add(internal(cells[0], true, cells[1]));
    }
  }

  private static String internal(String name, boolean complex, String formula) {
    return "%s == {ParameterType -> Internal, ComplexParameter -> %s, Value -> %s}"
        .formatted(name, complex ? "True" : "False", formula);
  }

  /** The parameters that hold the formulas. */
  List<String> names() {
    return IntStream.range(0, cases.size()).mapToObj(n -> "fn" + n).toList();
  }

  /**
   * The model, in which a mass and a coupling need every formula.
   *
   * @param values of the inputs
   * @param realWherePossible whether a formula with a real value is declared real
   */
  Specimen specimen(Map<String, Double> values, boolean realWherePossible) {
    List<String> parameters = variables(values);
    for (int n = 0; n < cases.size(); n++) {
      Case one = cases.get(n);
      parameters.add(internal("fn" + n, !realWherePossible || one.value.im() != 0, one.formula));
    }
    // Fortran allows 255 continuation lines, and Python's compiler recurses over a sum.
    List<String> parts = new ArrayList<>();
    for (int from = 0; from < cases.size(); from += 40) {
      List<String> terms = names().subList(from, Math.min(from + 40, cases.size()));
      parts.add("part" + from);
      parameters.add(internal("part" + from, true, String.join(" + ", terms)));
    }
    parameters.add(internal("total", false, parts.stream().collect(joining(" + ", "Abs[", "]"))));
    return WhizardFiles.specimen(
        """
        M$Parameters = {%s};
        M$ClassesDescription = {
          S[1] == {ClassName -> h, SelfConjugate -> True, Mass -> {total, Internal}, Width -> 0},
          S[2] == {ClassName -> p1, SelfConjugate -> True, Unphysical -> True},
          S[3] == {ClassName -> p2, SelfConjugate -> True, Unphysical -> True},
          S[4] == {ClassName -> s1, SelfConjugate -> True, PDG -> 35, Mass -> {Ms1, 1}},
          S[5] == {ClassName -> s2, SelfConjugate -> True, PDG -> 36, Mass -> {Ms2, 2}}};
        M$MixingsDescription = {Mix["s"] == {GaugeBasis -> {p1, p2}, MassBasis -> {s1, s2},
          MixingMatrix -> US, BlockName -> SMIX}};
        """
            .formatted(String.join(",\n", parameters)),
        "total (h^3 - p1^2 - p2^2 - p1 p2)");
  }

  private List<String> variables(Map<String, Double> values) {
    List<String> parameters = new ArrayList<>();
    values.forEach(
        (name, x) ->
            parameters.add(name + " == {Value -> " + x.toString().replace("E", "*^") + "}"));
    parameters.addAll(declarations);
    return parameters;
  }

  /** A model with some of the formulas in its vertices: fn7 h h has i times the seventh. */
  Specimen inVertices(int stride) {
    StringBuilder classes = new StringBuilder();
    List<String> terms = new ArrayList<>();
    for (int n = 0; n < cases.size(); n += stride) {
      classes.append(", S[%d] == {ClassName -> fn%d, SelfConjugate -> True}".formatted(n + 2, n));
      terms.add("(%s) fn%d h^2/2".formatted(cases.get(n).formula, n));
    }
    return WhizardFiles.specimen(
        """
        M$Parameters = {%s};
        M$ClassesDescription = {S[1] == {ClassName -> h, SelfConjugate -> True}%s};
        """
            .formatted(String.join(", ", variables(inputs)), classes),
        String.join(" + ", terms));
  }

  /** Holds the values that a reader found, by name, against the known ones. */
  void assertValues(Function<String, Complex> found, double tolerance) {
    assertValues(found, tolerance, 1);
  }

  void assertValues(Function<String, Complex> found, double tolerance, int stride) {
    List<String> wrong = new ArrayList<>();
    for (int n = 0; n < cases.size(); n += stride) {
      Case one = cases.get(n);
      Complex actual = found.apply("fn" + n);
      if (actual == null
          || !(one.value.minus(actual).abs() <= tolerance * one.value.abs() + 1e-14)) {
        wrong.add(one.formula + " is " + one.value.toExpr() + ", not " + actual);
      }
    }
    assertEquals(List.of(), wrong, wrong.size() + " values are wrong");
  }
}
