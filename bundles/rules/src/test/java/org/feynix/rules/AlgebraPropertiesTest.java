package org.feynix.rules;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.symbol;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.feynix.api.vertex.VertexService;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.feynix.lab.Rules;
import org.feynix.lab.Toy;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Operations that must change no vertex, on Lagrangians drawn from fixed seeds. */
class AlgebraPropertiesTest {
  private static final List<String> VECTORS =
      List.of(
          "X[%s]",
          "del[h, %s]",
          "phibar DC[phi, %s]",
          "ebar.Ga[%s].ProjM.e",
          "chibar.Ga[%s].Ga[5].chi",
          "CC[n1bar].Ga[%s].ProjP.n2",
          "nbar.y.del[n, %s]",
          "FS[A, %s, @] X[@]",
          "qbar.T[#].Ga[%s].q del[G[@, #], @]",
          "Dual[FS][A, %s, @] del[h, @]");
  private static final List<String> FACTORS =
      List.of("z", "g h", "I phi", "Conjugate[z]/3", "y[1, 2] phibar");
  private static Lab lab;

  @BeforeAll
  static void load() {
    lab = Toy.lab();
  }

  /** Terms whose summed indices have the given names. */
  private static List<String> terms(int seed, String... names) {
    Random random = new Random(seed);
    List<String> terms = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      String left =
          VECTORS
              .get(random.nextInt(VECTORS.size()))
              .formatted(names[0])
              .replace("@", names[1])
              .replace("#", names[2]);
      String right =
          VECTORS
              .get(random.nextInt(VECTORS.size()))
              .formatted(names[0])
              .replace("@", names[3])
              .replace("#", names[4]);
      terms.add(
          "(" + FACTORS.get(random.nextInt(FACTORS.size())) + ") h (" + left + ") (" + right + ")");
    }
    return terms;
  }

  private static String lagrangian(int seed) {
    return String.join(" + ", terms(seed, "a1", "a2", "a3", "a4", "a5"));
  }

  private static Rules original(int seed) {
    Rules rules = lab.rules(lagrangian(seed));
    assertFalse(rules.vertices().isEmpty());
    return rules;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void renamingSummedIndices(int seed) {
    lab.rules(String.join(" + ", terms(seed, "zz", "yy", "b", "aa", "k")))
        .assertSameAs(original(seed));
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 8, 9, 10, 11, 12})
  void reorderingTerms(int seed) {
    List<String> terms = terms(seed, "a1", "a2", "a3", "a4", "a5");
    Collections.shuffle(terms, new Random(seed));
    lab.rules("{" + String.join(", ", terms) + "}").assertSameAs(original(seed));
  }

  @ParameterizedTest
  @ValueSource(ints = {13, 14, 15, 16, 17, 18})
  void conjugatingTwice(int seed) {
    lab.rules("HC[ExpandIndices[HC[" + lagrangian(seed) + "]]]").assertSameAs(original(seed));
  }

  @ParameterizedTest
  @ValueSource(ints = {19, 20, 21, 22, 23, 24})
  void derivingInPartsAndMerging(int seed) {
    String parts =
        terms(seed, "a1", "a2", "a3", "a4", "a5").stream()
            .map(term -> "FeynmanRules[" + term + ", ScreenOutput -> False]")
            .collect(Collectors.joining(", "));
    lab.session.evaluate(
        call(
            "Set",
            symbol("merged"),
            Product.service(VertexService.class)
                .lagrangianOf(lab.session, lab.run("MergeVertices[" + parts + "]"))));
    lab.rules("merged").assertSameAs(original(seed));
  }
}
