package org.feynix.whizard.internal.omega;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.ColourStructure.Kind;
import org.feynix.api.vertex.ColourStructure.Tensor;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/**
 * The colour that O'Mega gives a vertex, which follows from the representations of the legs alone.
 * It works with colour flows, and so with the generators t = √2 T.
 */
record OmegaColours(
    List<Integer> triplets, List<Integer> antitriplets, List<Integer> octets, int legs) {
  private static final Scalar ROOT_TWO = Scalar.of(2).pow(Rational.HALF);
  private static final int SUMMED = -1;

  /** One summand of a colour factor. */
  private record Summand(Scalar weight, ColourStructure structure) {
    static Summand of(Scalar weight, Tensor... tensors) {
      return new Summand(weight, new ColourStructure(List.of(tensors)));
    }

    Vertex.Term times(Vertex.Term term) {
      return new Vertex.Term(structure, term.lorentz(), term.coupling().times(weight));
    }
  }

  static OmegaColours of(List<Leg> legs) {
    return new OmegaColours(
        numbers(legs, leg -> leg.field().colour() == 3 && !leg.anti()),
        numbers(legs, leg -> leg.field().colour() == 3 && leg.anti()),
        numbers(legs, leg -> leg.field().colour() == 8),
        legs.size());
  }

  private static List<Integer> numbers(List<Leg> legs, Predicate<Leg> test) {
    return IntStream.rangeClosed(1, legs.size())
        .filter(number -> test.test(legs.get(number - 1)))
        .boxed()
        .toList();
  }

  /** Why O'Mega has no colour flow for these legs, if so. */
  Optional<String> obstacle() {
    if (triplets.size() != antitriplets.size()) {
      return Optional.of("O'Mega has no colour tensor ε, nor δ between two triplets");
    }
    if (triplets.size() > 1) {
      return Optional.of("O'Mega cannot choose the colour flow between four triplets");
    }
    // With two singlets, O'Mega loses the U(1) part of an octet that passes through the vertex.
    return triplets.isEmpty() && (octets.size() == 1 || (legs == 4 && octets.size() % 4 != 0))
        ? Optional.of("O'Mega has no reliable colour flow for these singlets and octets")
        : Optional.empty();
  }

  /** Terms without colour, times the colour factor; not for four octets. */
  List<Vertex.Term> times(List<Vertex.Term> terms) {
    return factor().stream().flatMap(summand -> terms.stream().map(summand::times)).toList();
  }

  private List<Summand> factor() {
    if (triplets.isEmpty()) {
      return List.of(
          switch (octets.size()) {
            case 0 -> Summand.of(Scalar.ONE);
            case 2 -> Summand.of(Scalar.ONE, new Tensor(Kind.DELTA, octets));
            // This is −tr([t1, t2] t3).
            default -> Summand.of(ROOT_TWO.times(Scalar.I).negate(), new Tensor(Kind.F, octets));
          });
    }
    int row = antitriplets.get(0);
    int column = triplets.get(0);
    return switch (octets.size()) {
      case 0 -> List.of(Summand.of(Scalar.ONE, tensor(Kind.DELTA, row, column)));
      case 1 -> List.of(Summand.of(ROOT_TWO, tensor(Kind.T, octets.get(0), row, column)));
      default ->
          IntStream.of(0, 1)
              .mapToObj(
                  first ->
                      Summand.of(
                          Scalar.of(2),
                          tensor(Kind.T, octets.get(first), row, SUMMED),
                          tensor(Kind.T, octets.get(1 - first), SUMMED, column)))
              .toList();
    };
  }

  /**
   * The sum of tr(t t t t) times {@code VertexType.FOUR_GLUONS} over the six orderings. It is the
   * Yang-Mills vertex, divided by i, with g² = 2.
   */
  static List<Vertex.Term> fourOctets() {
    List<Vertex.Term> terms = new ArrayList<>();
    for (List<Integer> order :
        List.of(List.of(1, 2, 3, 4), List.of(1, 3, 2, 4), List.of(1, 4, 2, 3))) {
      Summand colour =
          Summand.of(
              Scalar.of(-2),
              tensor(Kind.F, order.get(0), order.get(1), SUMMED),
              tensor(Kind.F, order.get(2), order.get(3), SUMMED));
      StructureNotation.terms("e1.e3 e2.e4 - e1.e4 e2.e3", order).stream()
          .map(colour::times)
          .forEach(terms::add);
    }
    return terms;
  }

  private static Tensor tensor(Kind kind, Integer... indices) {
    return new Tensor(kind, List.of(indices));
  }
}
