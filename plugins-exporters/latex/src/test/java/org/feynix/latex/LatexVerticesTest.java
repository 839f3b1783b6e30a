package org.feynix.latex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Formulas;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Vertex;
import org.feynix.lab.Specimen;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The printed Feynman rules, and the documents of the bundled models. */
class LatexVerticesTest {
  @TempDir static Path home;
  private static final Map<String, TexDocument> DOCUMENTS = new HashMap<>();

  private static TexDocument document(String model) {
    return DOCUMENTS.computeIfAbsent(
        model,
        name -> {
          Path directory = home.resolve(name.replace(' ', '-'));
          assertEquals(List.of(), Specimen.bundled(name).export("latex", directory));
          return new TexDocument(directory);
        });
  }

  private static void assertPrinted(String expected, String printed) {
    assertEquals(expected.replace(" ", ""), printed.replace(" ", ""));
  }

  /** With D = ∂ − i g A·T, as in Peskin and Schroeder. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          ebar e A;     -i e (\\gamma^{\\mu_{3}})_{s_{1} s_{2}}
          ubar u G;     i g_{s} T^{a_{3}}_{i_{1} i_{2}} (\\gamma^{\\mu_{3}})_{s_{1} s_{2}}
          vebar e W;    \\frac{i e}{\\sqrt{2} s_{W}} (\\gamma^{\\mu_{3}} P_L)_{s_{1} s_{2}}
          vebar ve Z;   \\frac{i e}{2 c_{W} s_{W}} (\\gamma^{\\mu_{3}} P_L)_{s_{1} s_{2}}
          tbar t H;     -\\frac{i (y_{u})_{33}}{\\sqrt{2}} \\delta_{i_{1} i_{2}} \\delta_{s_{1} s_{2}}
          W Wbar H;     \\frac{i e^{2} v}{2 s_{W}^{2}} g^{\\mu_{1}\\mu_{2}}
          Z Z H;        \\frac{i e^{2} v}{2 c_{W}^{2} s_{W}^{2}} g^{\\mu_{1}\\mu_{2}}
          H H H;        -6 i \\lambda v
          H H H H;      -6 i \\lambda
          """)
  void standardModelVerticesAreThoseOfTextbooks(String legs, String formula) {
    assertPrinted(formula, document("sm").vertices().get(legs));
  }

  @Test
  void theThreeGluonVertexIsThatOfTextbooks() {
    String textbook =
        "g_{s} f^{a_{1} a_{2} a_{3}} (g^{\\mu_{1}\\mu_{2}} (p_{1}^{\\mu_{3}} - p_{2}^{\\mu_{3}})"
            + " + g^{\\mu_{2}\\mu_{3}} (p_{2}^{\\mu_{1}} - p_{3}^{\\mu_{1}})"
            + " + g^{\\mu_{1}\\mu_{3}} (p_{3}^{\\mu_{2}} - p_{1}^{\\mu_{2}}))";
    Map<String, Complex> symbols = new HashMap<>();
    Pattern.compile("g_\\{s\\}|[fg]\\^\\{.*?\\}\\}|p_.*?\\}\\}")
        .matcher(textbook)
        .results()
        .forEach(match -> number(match.group(), symbols));
    assertClose(
        TexValue.of(textbook, symbols),
        TexValue.of(document("sm").vertices().get("G G G"), symbols),
        "ggg");
  }

  @Test
  void theLagrangianIsAsItsAuthorWroteIt() {
    List<String> equations = document("sm").lagrangians();
    assertPrinted(
        "\\mathcal{L}_{\\mathrm{Gauge}} = -\\frac{1}{4} (G^{a}_{\\mu\\nu} G^{a\\mu\\nu}"
            + " + W^{a}_{\\mu\\nu} W^{a\\mu\\nu} + B_{\\mu\\nu} B^{\\mu\\nu})",
        equations.get(1));
    assertPrinted(
        "\\mathcal{L}_{\\mathrm{Higgs}} = (D_{\\mu}\\Phi_{i})^{\\dagger} D^{\\mu}\\Phi_{i} +"
            + " \\Phi^{\\dagger}_{i} \\Phi_{i} (\\mu^{2} - \\lambda \\Phi^{\\dagger}_{j}"
            + " \\Phi_{j})",
        equations.get(3));
    assertTrue(equations.get(4).endsWith("+ \\mathrm{h.c.}"), equations.get(4));
    assertTrue(
        document("mssm").lagrangians().stream()
            .anyMatch(equation -> equation.contains("\\hat{Q}_{L}^{\\dagger}\\mathrm{e}^{-2gV}")));
  }

  @ParameterizedTest
  @CsvSource({"sm, SM", "mssm, MSSM", "sm rs-graviton, RSGraviton"})
  void pdflatexBuildsTheDocument(String model, String main) throws Exception {
    assertTrue(document(model).build(main).contains("Output written on " + main + ".pdf"));
  }

  /** Every tensor gets an arbitrary number, and the parameters those of a generic point. */
  @ParameterizedTest
  @ValueSource(strings = {"sm", "mssm", "sm rs-graviton", "sm sextet-diquark", "sm excited-quark"})
  void everyPrintedFormulaHasTheValueOfItsVertex(String name) {
    Specimen specimen = Specimen.bundled(name);
    Formulas point = specimen.model().testPoints().get(0);
    Map<String, String> labels = document(name).symbols();
    Map<String, Complex> parameters = new HashMap<>();
    for (Variable variable : specimen.model().variables().values()) {
      parameters.put(labels.get(variable.name()), point.evaluate(variable.symbol()));
    }
    assertEquals(specimen.model().variables().size(), parameters.size());
    Map<String, String> printed = document(name).vertices();
    assertEquals(specimen.vertices().size(), printed.size());
    for (Vertex vertex : specimen.vertices()) {
      Map<String, Complex> symbols = new HashMap<>(parameters);
      Complex expected = Complex.ZERO;
      for (Vertex.Term term : vertex.terms()) {
        expected =
            expected.plus(
                point
                    .evaluate(term.coupling().toExpr())
                    .times(colour(term.colour(), vertex, symbols))
                    .times(spin(term.lorentz(), symbols)));
      }
      String legs = vertex.legs().stream().map(Leg::symbol).collect(Collectors.joining(" "));
      String formula = printed.get(legs);
      symbols.keySet().removeIf(symbol -> !formula.contains(symbol));
      assertClose(expected, TexValue.of(formula, symbols), legs);
    }
  }

  private static void assertClose(Complex expected, Complex found, String what) {
    assertEquals(0, expected.minus(found).abs(), 1e-9 * expected.abs(), what);
  }

  private static Complex number(String tensor, Map<String, Complex> symbols) {
    return symbols.computeIfAbsent(
        tensor, key -> Complex.of(new SplittableRandom(key.hashCode()).nextDouble(1, 2)));
  }

  private static Complex colour(
      ColourStructure colour, Vertex vertex, Map<String, Complex> symbols) {
    Complex value = Complex.ONE;
    for (ColourStructure.Tensor tensor : colour.tensors()) {
      Object[] indices =
          tensor.indices().stream()
              .map(
                  index ->
                      (index < 0
                              ? "c"
                              : Map.of(3, "i", 6, "m", 8, "a")
                                  .get(vertex.legs().get(index - 1).field().colour()))
                          + "_{"
                          + Math.abs(index)
                          + "}")
              .toArray();
      String form =
          switch (tensor.kind()) {
            case DELTA ->
                indices[0].toString().startsWith("a") ? "\\delta^{%s %s}" : "\\delta_{%s %s}";
            case T -> "T^{%s}_{%s %s}";
            case T6 -> "(T_{6})^{%s}_{%s %s}";
            case K6 -> "(K_{6})^{%s}_{%s %s}";
            case K6BAR -> "(\\bar{K}_{6})^{%s}_{%s %s}";
            case F -> "f^{%s %s %s}";
            case D -> "d^{%s %s %s}";
            case EPSILON -> "\\epsilon_{%s %s %s}";
          };
      value = value.times(number(form.formatted(indices), symbols));
    }
    return value;
  }

  private static String name(LorentzIndex index) {
    return List.of("\\mu", "\\nu", "p", "\\rho").get(index.kind().ordinal())
        + "_{"
        + index.number()
        + "}";
  }

  private static Complex spin(LorentzStructure structure, Map<String, Complex> symbols) {
    Complex value = Complex.ONE;
    for (LorentzStructure.Metric metric : structure.metrics()) {
      String a = name(metric.first());
      String b = name(metric.second());
      String tex = b.startsWith("p") ? b + "^{" + a + "}" : "g^{" + a + b + "}";
      if (a.startsWith("p")) tex = a.equals(b) ? a + "^{2}" : "(" + a + "{\\cdot}" + b + ")";
      value = value.times(number(tex, symbols));
    }
    for (FermionChain given : structure.chains()) {
      FermionChain chain = given.row() < given.column() ? given : given.reversed();
      String gammas =
          chain.gammas().stream()
              .map(LatexVerticesTest::name)
              .map(
                  index ->
                      index.startsWith("p")
                          ? "\\slashed{p}" + index.substring(1) + " "
                          : "\\gamma^{" + index + "} ")
              .collect(Collectors.joining());
      String indices = "_{s_{" + chain.row() + "} s_{" + chain.column() + "}}";
      Complex left = number("(" + gammas + "P_L)" + indices, symbols);
      Complex right = number("(" + gammas + "P_R)" + indices, symbols);
      symbols.put(
          (gammas.isEmpty() ? "\\delta" : "(" + gammas.strip() + ")") + indices, left.plus(right));
      Complex matrix = List.of(left, right, left.plus(right)).get(chain.projector().ordinal());
      value = value.times(matrix).times(chain.equals(given) ? 1 : given.reversalSign());
    }
    return value;
  }
}
