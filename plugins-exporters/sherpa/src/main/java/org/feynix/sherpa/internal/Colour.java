package org.feynix.sherpa.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.ColourStructure.Kind;
import org.feynix.api.vertex.ColourStructure.Tensor;
import org.feynix.api.vertex.Leg;

/**
 * One of Sherpa's colour structures on the legs of a vertex.
 *
 * @param sum the products that it is the sum of
 */
record Colour(String text, List<ColourStructure> sum) {
  /** The one structure that Sherpa has for these legs, if any. Four octets go with Gluon4. */
  static Optional<Colour> of(List<Leg> legs, Spin spin) {
    List<Integer> octets = numbers(legs, leg -> leg.field().colour() == 8);
    List<Integer> rows = numbers(legs, leg -> leg.field().colour() == 3 && leg.anti());
    List<Integer> columns = numbers(legs, leg -> leg.field().colour() == 3 && !leg.anti());
    if (rows.size() != columns.size() || rows.size() > 1) return Optional.empty();
    if (rows.isEmpty()) {
      if (octets.isEmpty()) {
        return Optional.of(new Colour("None", List.of(new ColourStructure(List.of()))));
      }
      if (octets.size() == 2) return single("G", Kind.DELTA, octets);
      // Sherpa misreads F in a vertex with four legs.
      return octets.size() == 3 && legs.size() == 3
          ? single("F", Kind.F, octets)
          : Optional.empty();
    }
    int i = rows.get(0);
    int j = columns.get(0);
    if (octets.isEmpty()) return single("D", Kind.DELTA, List.of(Math.min(i, j), Math.max(i, j)));
    int a = octets.get(0);
    if (octets.size() == 1) return single("T", Kind.T, List.of(a, i, j));
    if (spin != Spin.VVSS) return Optional.empty();
    int b = octets.get(1);
    return Optional.of(
        new Colour(
            text("T", List.of(a, b, i, j)),
            List.of(generators(a, b, i, j), generators(b, a, i, j))));
  }

  /** f^{abe} f^{cde}. */
  static ColourStructure structureConstants(int a, int b, int c, int d) {
    return new ColourStructure(
        List.of(new Tensor(Kind.F, List.of(a, b, -1)), new Tensor(Kind.F, List.of(c, d, -1))));
  }

  private static ColourStructure generators(int a, int b, int i, int j) {
    return new ColourStructure(
        List.of(new Tensor(Kind.T, List.of(a, i, -1)), new Tensor(Kind.T, List.of(b, -1, j))));
  }

  private static Optional<Colour> single(String letter, Kind kind, List<Integer> indices) {
    return Optional.of(
        new Colour(
            text(letter, indices),
            List.of(new ColourStructure(List.of(new Tensor(kind, indices))))));
  }

  private static String text(String letter, List<Integer> indices) {
    return letter + indices.toString().replace(" ", "");
  }

  private static List<Integer> numbers(List<Leg> legs, Predicate<Leg> test) {
    return IntStream.rangeClosed(1, legs.size())
        .filter(number -> test.test(legs.get(number - 1)))
        .boxed()
        .toList();
  }
}
