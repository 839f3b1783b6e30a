package org.feynix.latex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.api.ExpressionService;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Reporter;
import org.feynix.api.export.TexLabel;
import org.feynix.api.expr.Complex;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.feynix.lab.Toy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The calling forms, options and files of {@code WriteLaTeXOutput}, and its notation. */
class LatexTest {
  private static final String LAGRANGIANS =
      """
      M$ModelName = "toy";
      LQED := I ebar.Ga[mu].DC[e, mu];
      LCubic := g h^3/6;
      LAll := LQED + LCubic;
      """;

  @TempDir Path directory;
  private Lab lab;
  private TexDocument document;

  @BeforeEach
  void load() {
    lab = new Lab(directory);
    lab.run(Toy.MODEL + LAGRANGIANS + "LoadModel[];");
    document = new TexDocument(directory.resolve("toy_TeX"));
  }

  private void write(String arguments) {
    lab.run("WriteLaTeXOutput[" + arguments + "]");
  }

  private String equation(String definition) {
    lab.run(definition);
    write("L, Vertices -> False");
    return document.lagrangians().get(0).replace("\\mathcal{L} = ", "").replace(" ", "");
  }

  private void assertEquation(String expected, String definition) {
    assertEquals(expected.replace(" ", ""), equation(definition));
  }

  private void edit(String file) throws IOException {
    Files.writeString(document.directory().resolve(file), document.file(file) + "My own words.\n");
  }

  @Test
  void withoutArgumentsOnlyTheModelIsDescribed() throws Exception {
    write("");
    for (String part :
        "title abstract introduction symmetries fields lagrangians parameters vertices bibliography"
            .split(" ", -1)) {
      assertTrue(document.file("toy.tex").contains("\\input{" + part + ".tex}"), part);
    }
    assertTrue(document.file("toy.tex").contains("letterpaper"));
    assertEquals(List.of(), document.lagrangians());
    assertEquals(Map.of(), document.vertices());
    assertEquals("g_{s}", document.symbols().get("gs"));
    document.build("toy");
  }

  @Test
  void lagrangiansAndVertexListsMayHaveNames() throws Exception {
    lab.run("L := LAll; v1 = FeynmanRules[LQED]; v2 = FeynmanRules[y[i, j] h nbar[s, i].n[s, j]];");
    write("{Subscript[L, Gauge], LQED}, g h^4, v1, {Subscript[V, Yukawa], v2}, Paper -> \"a4\"");
    assertTrue(document.file("toy.tex").contains("a4paper"));
    assertEquals(
        List.of(
            "\\mathcal{L}_{\\mathrm{Gauge}} = i \\bar{e} \\gamma_{\\mu} D^{\\mu} e",
            "\\mathcal{L}_{2} = g h^{4}"),
        document.lagrangians());
    assertTrue(document.file("vertices.tex").contains("\\subsection{$\\mathcal{V}_{1}$}"));
    assertTrue(document.file("vertices.tex").contains("{$\\mathcal{V}_{\\mathrm{Yukawa}}$}"));
    assertEquals(Set.of("ebar e A", "nbar n h"), document.vertices().keySet());
    assertEquals("i y_{f_{1} f_{2}} \\delta_{s_{1} s_{2}}", document.vertices().get("nbar n h"));
    document.build("toy");
  }

  @Test
  void aLagrangianThatAnotherContainsIsNotCountedTwice() {
    write("LAll, LCubic");
    assertEquals(2, document.file("vertices.tex").split("\ni\\\\,g\n", -1).length - 1);
  }

  @Test
  void verticesCanBeSelected() {
    write("LAll, Contains -> {h}");
    assertEquals(Map.of("h h h", "i g"), document.vertices());
    write("Input -> FeynmanRules[LQED]");
    assertEquals(Set.of("ebar e A"), document.vertices().keySet());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Paper -> \"b5\"; Paper must be",
        "Overwrite -> 1; Overwrite must be",
        "Vertices -> All; Vertices must be",
        "LMissing; but found LMissing",
        "kapa h^3; kapa"
      })
  void wrongArgumentsAreRefusedAndNothingIsWritten(String arguments, String message) {
    String fault = assertThrows(FeynixException.class, () -> write(arguments)).getMessage();
    assertTrue(fault.contains(message), fault);
    assertFalse(Files.exists(document.directory()));
  }

  @Test
  void editedFilesAreKeptAndOthersBroughtUpToDate() throws IOException {
    write("LQED");
    edit("abstract.tex");
    edit("title.tex");
    Files.writeString(
        document.directory().resolve("vertices.tex"),
        document.file("vertices.tex").replace("\n", "\r\n"));
    write("LAll");
    assertTrue(document.file("abstract.tex").contains("My own words"));
    assertTrue(document.file("title.tex").contains("My own words"));
    assertTrue(document.vertices().containsKey("h h h"));
    assertEquals(1, lab.warnings.size());
    assertTrue(lab.warnings.get(0).contains("kept abstract.tex, which"), lab.warnings.get(0));

    Files.delete(document.directory().resolve("fields.tex"));
    write("LQED, Overwrite -> False");
    assertTrue(document.vertices().containsKey("h h h"));
    assertTrue(document.file("fields.tex").contains("\\section{Fields}"));

    write("LQED, Overwrite -> True");
    assertFalse(document.file("abstract.tex").contains("My own words"));
    assertFalse(document.vertices().containsKey("h h h"));
  }

  @Test
  void theUserIsAskedAboutEachEditedFile() throws IOException {
    write("");
    edit("abstract.tex");
    edit("title.tex");
    List<String> questions = new ArrayList<>();
    Reporter user =
        new Reporter() {
          @Override
          public void print(String text) {}

          @Override
          public void warn(Location location, String message) {}

          @Override
          public boolean confirm(String question) {
            questions.add(question);
            return question.startsWith("title");
          }
        };
    Product.service(ExpressionService.class)
        .open(directory, user, 1)
        .evaluate(Toy.MODEL + LAGRANGIANS + "LoadModel[]; WriteLaTeXOutput[];", "test");
    assertEquals(2, questions.size());
    assertFalse(document.file("title.tex").contains("My own words"));
    assertTrue(document.file("abstract.tex").contains("My own words"));
  }

  @Test
  void aFileOfFormat1IsKnownAsUnedited() throws IOException {
    Files.createDirectory(document.directory());
    try (InputStream fixture = LatexTest.class.getResourceAsStream("/format-1.tex")) {
      Files.copy(fixture, document.directory().resolve("title.tex"));
    }
    write("");
    assertTrue(document.file("title.tex").contains("model toy"));
  }

  @Test
  void scopesSwitchesAndHelperFunctionsAreResolved() {
    assertEquation(
        "z \\phi \\bar{e} P_L \\chi + \\mathrm{h.c.}",
        "L := Module[{r, s, t}, t = z phi ebar[r].chi[s] ProjM[r, s]; t + HC[t]]");
    assertEquation("g h^{4}", "big = True; L := If[big, g h^4, g h^3]");
    assertEquation(
        "g (\\bar{e} \\gamma_{\\mu} e) (\\bar{\\chi} \\gamma^{\\mu} \\chi)",
        "J[p_, m_] := Module[{r, s}, anti[p][r].p[s] Ga[m, r, s]]; L := g J[e, mu] J[chi, mu]");
    assertEquation(
        "h F_{\\mu\\nu} \\tilde{F}^{\\mu\\nu}", "L := h FS[A, mu, nu] Dual[FS][A, mu, nu]");
  }

  @Test
  void aDefinitionThatNoLongerHoldsIsNotShown() {
    assertEquation("2 g h^{3}", "k = 2; L = k g h^3; k = 3;");
    assertEquation("5 g h^{3}", "L = g h^3; L += 4 g h^3;");
    assertEquation("g h^{4}", "L := g h^3; If[True, L := g h^4];");
    assertEquation("7 g h^{3}", "inner := xi g h^3; L := Block[{xi = 7}, inner]");
    assertEquation("3 g h^{3}", "L := Module[{t = 0}, Do[t += g h^3, {3}]; t]");
  }

  @Test
  void replacementsAreNotLost() {
    assertEquation(
        "g h^{3} + g h \\phi^{\\dagger} \\phi", "L := g h^3 + g h phibar phi /. phi -> 0");
    assertTrue(document.file("lagrangians.tex").contains("with $\\phi \\to 0$"));
  }

  @Test
  void aProgramThatTreatsWholeLagrangiansIsNamed() {
    assertEquation(
        "\\mathcal{L}_{\\mathrm{QED}} + \\mathcal{L}_{\\mathrm{Cubic}}",
        "Twice[x_] := Module[{t = 0}, Do[t += x, {2}]; t]; L := Twice[LQED + LCubic]");
    assertTrue(document.file("lagrangians.tex").contains("function \\texttt{Twice} applied"));
    assertEquation("2 \\mathcal{L}_{\\mathrm{QED}}", "Double[x_] := 2 x; L := LQED // Double[#] &");
    assertEquation("g h^{3} + z h^{4}", "terms := {g h^3, z h^4}; L = Total[terms]");
  }

  /** Exchanging the two outgoing electrons of a Fermi interaction gives a minus sign. */
  @Test
  void fourFermionTermsHaveTheirRelativeSign() {
    write("g/2 ebar.e ebar.e");
    Map<String, Complex> pairs =
        Map.of(
            "g", Complex.ONE,
            "\\delta_{s_{1} s_{3}}", Complex.of(2),
            "\\delta_{s_{2} s_{4}}", Complex.of(3),
            "\\delta_{s_{1} s_{4}}", Complex.of(5),
            "\\delta_{s_{2} s_{3}}", Complex.of(7));
    assertEquals(5 * 7 - 2 * 3, TexValue.of(document.vertices().get("ebar ebar e e"), pairs).im());
  }

  @Test
  void formulasLongerThanAPageAndEveryKindOfFactorBuild() throws Exception {
    write(
        "Sum[g^a ee^b Sin[a gs]/(a + b) h^3, {a, 30}, {b, 30}] + Sqrt[Sum[g^a/a, {a, 30}]] h^4 +"
            + " h^5/Sum[gs^a, {a, 40}] + Abs[z] Exp[I g] h^9 + 0.1234567 h^6 + g h FS[X, mu, nu]"
            + " Dual[FS][A, mu, nu] + w[i] y[i, j] y[j, k] h nbar[s, i].n[s, k] + g ebar.Ga[mu].e"
            + " chibar.Ga[mu].ProjM.chi + K6bar[a, i, j] sixbar[a] CC[qbar][s, i].q[s, j] phi,"
            + " FlavorExpand -> False");
    assertTrue(document.file("vertices.tex").contains("\\fxcontinue"));
    assertTrue(document.vertices().get("h h h h h h").contains("88.888824"));
    assertTrue(document.vertices().get("nbar n h").contains("\\sum_{n_{1}}"));
    document.build("toy");
  }

  @Test
  void textFromTheModelStaysText() throws Exception {
    String odd = "\"\\\\input{absent} } $x_1^2^^5c % & # ~ \\\\end{document} é中α [*\"";
    Lab other = new Lab(directory);
    other.run(
        """
        M$ModelName = "../title 100%";
        M$Information = {Authors -> {ODD}, Institutions -> {ODD}, Emails -> {ODD}, Date -> ODD,
          References -> {ODD}, URLs -> {ODD}, Version -> ODD};
        M$Parameters = {
          a == {Value -> 1, TeX -> ODD, Description -> ODD},
          b == {Value -> 2, TeX -> Subscript[Subscript[c, "x_1_2'"], \\[CapitalAlpha]]},
          c == {ParameterType -> Internal, Value -> a^2 + b^2, Description -> ODD, TeX -> ODD},
          d == {Value -> 3, TeX -> "\\\\tilde"}};
        M$FormFactors = {FF == {Particles -> {s, s, s}, Value -> a SP[1, 2]}};
        M$ClassesDescription = {
          S[1] == {ClassName -> s, SelfConjugate -> True, Mass -> {Ms, 1}, TeXParticleName -> ODD}};
        LoadModel[];
        WriteLaTeXOutput[{ODD, (a + b + c + FF) d s^3}, Output -> "odd"];
        """
            .replace("ODD", odd));
    TexDocument written = new TexDocument(directory.resolve("odd"));
    assertNotEquals(written.symbols().get("a"), written.symbols().get("c"));
    assertFalse(written.build("_title_100_").contains("absent"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          Subscript[\\[Alpha], s];                   \\alpha_{s}
          Subscript[Subscript[c, ll], 1122];         {c_{\\text{ll}}}_{1122}
          Superscript[Z, \\[Prime]];                 {Z}^{\\prime}
          Subscript[\\[CapitalAlpha], \\[CurlyPhi]]; A_{\\varphi}
          SuperStar[OverTilde[q]];                   {\\tilde{q}}^{*}
          "H_5^{++}";                                H_{5}^{++}
          "\\\\phi^+";                               \\phi^{+}
          "\\\\input{x";                             \\text{input}{x}
          "a_b_c";                                   a_{b}{}_{c}
          """)
  void labelsBecomeMath(String label, String tex) {
    assertEquals(tex, TexLabel.of(lab.run(label)));
  }
}
