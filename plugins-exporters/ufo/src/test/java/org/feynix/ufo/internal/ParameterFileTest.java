package org.feynix.ufo.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feynix.lab.Lab;
import org.junit.jupiter.api.Test;

/** The constants of counterterms, as MadGraph evaluates them. */
class ParameterFileTest {
  private static final String MODEL =
      """
      input[value_, more___] := {ParameterType -> External, Value -> value, more};
      derived[value_] := {ParameterType -> Internal, ComplexParameter -> True, Value -> value};
      M$ClassesDescription = {S[1] == {ClassName -> h, SelfConjugate -> True, Mass -> {Mh, 100}}};
      M$Parameters = {aEWM1 == input[128], aS == input[0.1, InteractionOrder -> {QCD, 2}],
        scale == input[91, BlockName -> LOOP, OrderBlock -> 1, ParameterName -> "MU_R"], %s};
      """;

  /**
   * The texts of the derived parameters. Those whose names begin with ct are constants of
   * counterterms.
   */
  private static Map<String, String> formulas(String parameters) {
    Lab lab = Lab.of(MODEL.formatted(parameters));
    String text =
        new ParameterFile(lab.model(), symbol -> symbol.name().startsWith("ct"), lab).text();
    Map<String, String> formulas = new LinkedHashMap<>();
    Pattern.compile("(?s)name = '(\\w+)',\\s*nature = 'internal'.*?value = '(.*?)'")
        .matcher(text)
        .results()
        .forEach(found -> formulas.put(found.group(1), found.group(2)));
    return formulas;
  }

  private static List<String> words(String formula) {
    return List.of(formula.split("\\W+", -1));
  }

  /**
   * MadGraph groups parameters by the running inputs behind them, and takes the groups with fewer
   * first. Groups can differ by the order in which it met these inputs.
   */
  private static List<String> orderOfMadGraph(Map<String, String> formulas) {
    Map<String, List<String>> behind = new HashMap<>();
    Stream.of("aS", "aEWM1", "MU_R").forEach(input -> behind.put(input, List.of(input)));
    Map<List<String>, List<String>> groups = new LinkedHashMap<>();
    formulas.forEach(
        (name, formula) -> {
          List<String> inputs =
              words(formula).stream()
                  .flatMap(word -> behind.getOrDefault(word, List.of()).stream())
                  .distinct()
                  .toList();
          behind.put(name, inputs);
          groups.computeIfAbsent(inputs, unused -> new ArrayList<>()).add(name);
        });
    return groups.entrySet().stream()
        .sorted(Comparator.comparing(group -> group.getKey().size()))
        .flatMap(group -> group.getValue().stream())
        .toList();
  }

  /** Each of ctC and ctD needs two parameters that mention the same inputs in opposite orders. */
  @Test
  void noConstantIsEvaluatedBeforeWhatItNeeds() {
    Map<String, String> formulas =
        formulas(
            """
            p1 == derived[1/aEWM1], p2 == derived[2 scale], p3 == derived[2 aS],
            p4 == derived[2/aEWM1], t1 == derived[p1 + p3], t2 == derived[p3 + p4],
            ctA == derived[p1 + p2], ctB == derived[p2 + p4], ctC == derived[ctA + ctB],
            ctD == derived[t1 + t2], ctE == derived[ctC + ctD], ctF == derived[p2^2]
            """);
    List<String> order = orderOfMadGraph(formulas);
    assertTrue(order.containsAll(Set.of("ctC", "ctD", "ctE")), order.toString());
    formulas.forEach(
        (name, formula) -> {
          for (String word : words(formula)) {
            assertTrue(order.indexOf(word) < order.indexOf(name), name + " precedes " + word);
          }
        });
    assertEquals(List.of("p2", "2"), words(Objects.requireNonNull(formulas.get("ctF"))));
  }

  /**
   * The complex-mass scheme makes Mh complex, and is gauge invariant only without its conjugate.
   */
  @Test
  void constantsConjugateOnlyWhatIsComplex() {
    Map<String, String> formulas =
        formulas(
            """
            y == derived[Sqrt[2] Mh/246], z == derived[I Mh/246], ctA == derived[Conjugate[y]],
            ctB == derived[Conjugate[y z]], ctC == derived[Log[1 + Conjugate[y]]]
            """);
    assertEquals("y", formulas.get("ctA"));
    assertEquals(
        Set.of("y", "complexconjugate(z)"),
        Set.of(Objects.requireNonNull(formulas.get("ctB")).split("\\*", -1)));
    assertFalse(Objects.requireNonNull(formulas.get("ctC")).contains("conjugate"));
  }
}
