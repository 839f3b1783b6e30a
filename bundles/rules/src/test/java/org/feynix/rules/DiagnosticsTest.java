package org.feynix.rules;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.feynix.api.FeynixException;
import org.feynix.api.vertex.VertexService;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.feynix.lab.Toy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A faulty model is refused with its place and cause. */
class DiagnosticsTest {
  private static final int LAST_LINE = (int) Toy.MODEL.lines().count();

  private static String refusal(Runnable action) {
    FeynixException fault = assertThrows(FeynixException.class, action::run);
    return fault
            .location()
            .map(place -> place.file() + ":" + (place.line() - LAST_LINE))
            .orElse("nowhere")
        + ": "
        + fault.getMessage();
  }

  /** The fault is always in the second line of the Lagrangian. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          g h^3 + ]                         | syntax error: did not expect ']'
          g h^3 ¤                           | syntax error: unexpected character '¤'
          kappa h^3                         | unknown symbol kappa
          g ebar.e hh                       | unknown symbol hh
          ebar.e Mchii h                    | did you mean Mchi?
          g h^2 del[hh, nu] X[nu]           | unknown symbol hh
          Foo[h] h^2                        | unknown field or function Foo
          g h^2 X[nu]                       | the index nu is not contracted
          ExpandIndices[g h^2 X[nu] + h^4]  | the index nu is not contracted
          g X[nu] A[nu] del[h, nu]          | the index nu occurs 3 times
          g h^2 X                           | the suppressed Lorentz index of X has no single partner
          g h qbar.e                        | the suppressed Colour index of qbar
          g h qbar[s, i].n[s, i]            | is contracted with one of type
          g h y[1, 3] h^2                   | the index 3 of y[1, 3] is out of range
          g h^2 X[nu, nu]                   | X[nu, nu] has the wrong number of indices
          g h^2 Exp[h]                      | must be a polynomial in fields
          g h ebar[s].n1bar[s]              | the spinor indices do not run from an adjoint spinor
          InsertFields[h]                   | InsertFields is not implemented
          """)
  void faultyLagrangians(String term, String cause) {
    String message =
        refusal(() -> Lab.of(Toy.MODEL + "L := g phi phibar A[mu] X[mu] +\n" + term).vertices("L"));
    assertTrue(message.startsWith("model.fr:2: ") && message.contains(cause), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          M$Parameters         | a == {ParameterType -> Internal, Value -> a + 1}             | the value of a depends on itself
          M$Parameters         | a == {Value -> 1 + I}                                        | the input a must be real
          M$Parameters         | a == {Indices -> {Index[Nope]}}                              | the index Nope is not declared
          M$Parameters         | a == {ParameterType -> Inner}                                | must be External or Internal
          M$ClassesDescription | S[9] == {SelfConjugate -> True}                              | the option ClassName is missing
          M$ClassesDescription | S[9] == {ClassName -> a, SelfConjugate -> True, PDG -> {1, 2}} | PDG has 2 entries for 1 members
          M$ClassesDescription | S[9] == {ClassName -> a, SelfConjugate -> True, Mass -> {Ma, Internal}} | Ma is said to be Internal
          """)
  void faultyDeclarations(String list, String entry, String cause) {
    String message = refusal(() -> Lab.of(Toy.MODEL + "AppendTo[" + list + ",\n" + entry + "]"));
    assertTrue(message.startsWith("model.fr:2: ") && message.contains(cause), message);
  }

  private static List<String> refusals(Runnable action) {
    return assertThrows(FeynixException.class, action::run).faults().stream()
        .map(
            fault ->
                (fault.location().orElseThrow().line() - LAST_LINE) + ": " + fault.getMessage())
        .sorted()
        .toList();
  }

  private static void assertFaults(List<String> found, String... patterns) {
    assertEquals(patterns.length, found.size(), found.toString());
    for (int i = 0; i < patterns.length; i++) {
      assertTrue(found.get(i).matches(patterns[i]), found.toString());
    }
  }

  @Test
  void allFaultyDeclarationsAreReportedTogether() {
    String declarations =
        """
        M$Parameters = Join[M$Parameters, {
          a == {Indices -> {Index[Gem]}},
          b == {ParameterType -> Externel}}];
        M$ClassesDescription = Join[M$ClassesDescription, {
          S[8] == {Classname -> u, SelfConjugate -> True},
          S[9] == {ClassName -> v, SelfConjugate -> Maybe}}];
        """;
    assertFaults(
        refusals(() -> Lab.of(Toy.MODEL + declarations)),
        "2: .*did you mean Gen.",
        "3: .*did you mean External.",
        "5: .*is Classname meant.*",
        "6: .*True or False.*");
  }

  @Test
  void eachCycleIsReportedOnce() {
    String declarations =
        """
        M$Parameters = Join[M$Parameters, {
          a == {ParameterType -> Internal, Value -> b},
          b == {ParameterType -> Internal, Value -> a},
          c == {ParameterType -> Internal, Value -> a + b},
          d == {ParameterType -> Internal, Value -> 2 d},
          k == {Value -> I}}];
        """;
    assertFaults(
        refusals(() -> Lab.of(Toy.MODEL + declarations)),
        "2: .*a depends on itself.*",
        "5: .*d depends on itself.*",
        "6: .*must be real.*");
  }

  @Test
  void allFaultyTermsAreReportedTogetherAndEachOnce() {
    String terms =
        """
        L := kappa (h + phi + phibar)^4 +
          g h^2 X[nu] +
          g Mchii h ebar.e +
          g h nbar[s, i].nn[s, i]
        """;
    assertFaults(
        refusals(() -> Lab.of(Toy.MODEL + terms).vertices("L")),
        "1: unknown symbol kappa.*",
        "2: the index nu is not contracted.*",
        "3: .*did you mean Mchi.",
        "4: unknown field or function nn.*");
    assertFaults(
        refusals(() -> Lab.of(Toy.MODEL + "L := h^2 X[nu, nu] +\n h^3 y[1, 3]").vertices("L")),
        "1: .*wrong number of indices.*",
        "2: .*out of range");
  }

  @Test
  void anUnknownNameIsFoundInTheLagrangianRatherThanInALostDeclaration() {
    String source =
        """
        M$Unused = {ClassName -> u};
        L := del[u, mu]^2 h/2
        """;
    assertFaults(
        refusals(() -> Lab.of(Toy.MODEL + source).vertices("L")), "2: unknown symbol u .*");
  }

  @Test
  void aParameterWithoutAValueIsRefusedOnlyWhereItIsUsed() {
    Lab lab =
        Lab.of(
            Toy.MODEL + "AppendTo[M$Parameters, a == {ParameterType -> Internal, Value -> 2 gg}]");
    assertEquals(1, lab.vertices("g h^3").size());
    assertEquals(1, lab.warnings.size());
    assertEquals(
        "model.fr:1: a: unknown symbol gg in the value of a", refusal(() -> lab.vertices("a h^3")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MM^2 h^2 + g h^3                            | MM is not declared
          g h^3 + FR$CT h^4                           | counterterms
          h^3/GaugeXi[A]                              | is set to 1
          (n1bar[s].n[s, i]) (nbar[r, i].n1[r]) y[i, i] | is summed once
          """)
  void slipsOfPublishedModelsEarnAWarning(String lagrangian, String warning) {
    Lab lab = Toy.lab();
    assertFalse(lab.vertices(lagrangian).isEmpty());
    assertTrue(lab.warnings.toString().contains(warning), lab.warnings.toString());
  }

  @Test
  void aLineThatIsLostEarnsAWarning() {
    assertTrue(
        Lab.of(Toy.MODEL + "L = g h^3\n + g h^4")
            .warnings
            .get(0)
            .contains("not assigned to anything"));
  }

  @Test
  void endlessDefinitionsAreStopped() {
    assertTrue(
        refusal(() -> new Lab().run("f[x_] := 1 + f[x + 1]; f[0]")).contains("does not end"));
    assertTrue(
        refusal(
                () ->
                    Lab.of(
                            Toy.MODEL.replace(
                                "ClassName -> h,",
                                "ClassName -> h, Definitions -> {h -> h + phi h},"))
                        .vertices("h^3"))
            .contains("refers to itself"));
  }

  @Test
  void anUnknownCommandInAScriptIsAnError() {
    assertTrue(refusal(() -> new Lab().run("WriteUfo[L];")).endsWith("unknown function WriteUfo"));
  }

  @Test
  void overlappingLagrangiansAreNotAdded() {
    Lab lab = Lab.of(Toy.MODEL + "L0 = h^3; L1 := L0 + h^4; L2 := L0 + h^5;");
    assertTrue(
        refusal(() -> Product.service(VertexService.class).lagrangianParts(lab.session))
            .endsWith("choose with -L among L1, L2"));
  }

  @Test
  void aTableThatRefersToItselfIsNoLagrangian() {
    Lab lab = Lab.of(Toy.MODEL + "Gauge[V[1]] = Gauge[A]; Other[1] = g h^3; L := g h^4;");
    Product.service(VertexService.class).lagrangianParts(lab.session);
    assertEquals(
        List.of(true),
        lab.warnings.stream()
            .filter(line -> line.contains("is left out"))
            .map(line -> line.contains("Other[1]"))
            .toList());
  }
}
