package org.feynix.algebra.colour;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.feynix.algebra.sample.Sampler;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.ColourStructure.Kind;
import org.feynix.api.vertex.ColourStructure.Tensor;
import org.feynix.api.vertex.Scalar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraceBasisTest {
  private static List<Tensor> tensors(String text) {
    return Stream.of(text.split(" ; "))
        .map(tensor -> List.of(tensor.split(" ")))
        .map(
            words ->
                new Tensor(
                    Kind.valueOf(words.get(0)),
                    words.stream().skip(1).map(Integer::valueOf).toList()))
        .toList();
  }

  private static Map<ColourStructure, Scalar> reduced(String text) {
    return TraceBasis.of(tensors(text), index -> 8);
  }

  /** The identities give what the Gell-Mann matrices give. */
  @ParameterizedTest
  @CsvSource({
    "8 8 8, F 1 -1 -2 ; F 2 -2 -3 ; D 3 -3 -1",
    "8 8 8 8, F 1 -1 -2 ; F 2 -2 -3 ; F 3 -3 -4 ; F 4 -4 -1",
    "8 8 8, T6 1 -1 -2 ; T6 2 -2 -3 ; T6 3 -3 -1",
    "6 6 8, T6 -1 1 -2 ; T6 -3 -2 2 ; F 3 -1 -3",
    "6 6 8 8, T6 -1 1 -2 ; T6 3 -2 -3 ; T6 4 -3 -4 ; T6 -1 -4 2",
    "3 3 6, K6 3 -1 -2 ; T -3 -1 1 ; T -3 -2 2",
    "3 3 8, K6 -1 1 -2 ; T6 3 -1 -3 ; K6BAR -3 -2 2",
    "3 3 3, EPSILON -1 -2 3 ; T -3 -1 1 ; T -3 -2 2",
    "3 3 8 8, EPSILON 1 -1 -2 ; T 3 -1 -3 ; T 4 -2 -4 ; EPSILON 2 -3 -4",
    "3 3 3 3, T -1 1 -2 ; T -3 -2 2 ; T -1 3 -4 ; T -3 -4 4"
  })
  void keepsTheValue(String legs, String network) {
    List<Integer> sizes = Stream.of(legs.split(" ")).map(Integer::valueOf).toList();
    List<Integer> places = Sampler.inOrder(sizes.size());
    Sampler sampler = new Sampler();
    Complex expected = sampler.colour(new ColourStructure(tensors(network)), sizes, places);
    Formulas numbers = new Formulas(leaf -> Complex.ZERO, 0);
    Complex sum = Complex.ZERO;
    for (Map.Entry<ColourStructure, Scalar> term : reduced(network).entrySet()) {
      sum =
          sum.plus(
              sampler
                  .colour(term.getKey(), sizes, places)
                  .times(numbers.evaluate(term.getValue().toExpr())));
    }
    assertTrue(
        expected.abs() > 0 && sum.minus(expected).abs() < 1e-10 * expected.abs(),
        sum + " " + expected);
  }

  @Test
  void givesCasimirOperatorsAsOneTerm() {
    ColourStructure delta = new ColourStructure(tensors("DELTA 1 2"));
    assertEquals(Map.of(delta, Scalar.of(Rational.of(10, 3))), reduced("T6 -1 1 -2 ; T6 -1 -2 2"));
    assertEquals(Map.of(delta, Scalar.of(3)), reduced("F 1 -1 -2 ; DELTA -2 -3 ; F 2 -1 -3"));
    assertEquals(Map.of(new ColourStructure(tensors("T6 3 1 2")), Scalar.ONE), reduced("T6 3 1 2"));
    assertEquals(
        Map.of(new ColourStructure(List.of()), Scalar.of(8)), reduced("DELTA -1 -2 ; DELTA -2 -1"));
    assertEquals(Map.of(), reduced("EPSILON 1 -1 -2 ; K6 2 -1 -2"));
  }
}
