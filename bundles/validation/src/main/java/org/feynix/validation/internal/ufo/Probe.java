package org.feynix.validation.internal.ufo;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feynix.api.Session;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;

/**
 * Turns vertices into numbers, by contracting them exactly with wave functions and momenta of
 * random integers. The numbers do not depend on the basis of structures, the order of the legs or
 * the flow of fermions. Momenta are conserved but off shell, so terms with different numbers of
 * them must agree separately.
 */
final class Probe {
  private static final int LARGEST = 500;
  private static final double ROUNDING = 1e-12;
  private static final Formulas NUMBERS = new Formulas(leaf -> Complex.of(Double.NaN), 0);

  /** The part of a vertex with a number of momenta, and with coupling orders. */
  record Key(long momenta, String orders) {}

  private record Sample(long momenta, List<Expr> formulas) {}

  private final Map<List<Integer>, List<Scalar>> vectors = new HashMap<>();
  private final Map<List<Object>, Map<Sample, Point.Value>> spins = new HashMap<>();
  private final Map<List<Object>, Complex> colours = new HashMap<>();

  /** The vertices of a model by their legs, which {@code names} calls as the other model does. */
  Map<String, Map<Key, Point.Value>> vertices(
      Session session, Ufo model, Function<Leg, String> names, Point point) {
    Map<String, Map<Key, Point.Value>> vertices = new HashMap<>();
    Map<String, Point.Value> couplings = new HashMap<>();
    for (Ufo.Interaction vertex : model.interactions) {
      session.checkpoint();
      List<Leg> legs = vertex.outgoing();
      List<String> called = legs.stream().map(names).toList();
      List<Integer> sorted =
          IntStream.range(0, legs.size())
              .boxed()
              .sorted(Comparator.comparing(called::get))
              .toList();
      Legs placed = new Legs(IntStream.range(0, legs.size()).mapToObj(sorted::indexOf).toList());
      int sign =
          sign(
              IntStream.range(0, legs.size())
                  .filter(leg -> legs.get(leg).field().kind() == FieldKind.GHOST)
                  .map(placed.places::get));
      Map<Key, Point.Value> sums =
          vertices.computeIfAbsent(
              sorted.stream().map(called::get).collect(Collectors.joining(" ")),
              key -> new LinkedHashMap<>());
      for (Ufo.Term term : vertex.terms()) {
        Point.Value factor =
            couplings
                .computeIfAbsent(
                    term.coupling().name(), name -> point.value(term.coupling().formula()))
                .times(colour(term.colour(), legs, placed.places, sign));
        spins
            .computeIfAbsent(
                List.of(term.lorentz(), placed.places), key -> placed.contract(term.lorentz()))
            .forEach(
                (sample, spin) -> {
                  Point.Value value = factor.times(spin);
                  for (Expr formula : sample.formulas()) value = value.times(point.value(formula));
                  sums.merge(
                      new Key(sample.momenta(), term.coupling().orders()),
                      value,
                      Point.Value::plus);
                });
      }
    }
    return vertices;
  }

  private static int sign(IntStream permutation) {
    int[] order = permutation.toArray();
    long inversions =
        IntStream.range(0, order.length)
            .mapToLong(
                i -> Arrays.stream(order, 0, i).filter(earlier -> earlier > order[i]).count())
            .sum();
    return inversions % 2 == 0 ? 1 : -1;
  }

  private static Point.Value rounded(Complex number) {
    return new Point.Value(number, ROUNDING * number.abs());
  }

  private Point.Value colour(
      Map<ColourStructure, Complex> sum, List<Leg> legs, List<Integer> places, int sign) {
    List<Integer> sizes = legs.stream().map(leg -> leg.field().colour()).toList();
    Point.Value total = Point.Value.ZERO;
    for (Map.Entry<ColourStructure, Complex> term : sum.entrySet()) {
      Complex value =
          colours.computeIfAbsent(
              List.of(term.getKey(), sizes, places),
              key ->
                  number(
                      term.getKey()
                          .contract(
                              IntStream.range(0, sizes.size())
                                  .mapToObj(leg -> vector(0, places.get(leg), sizes.get(leg)))
                                  .toList())));
      total = total.plus(rounded(value.times(term.getValue()).times(sign)));
    }
    return total;
  }

  private static Complex number(Scalar exact) {
    return NUMBERS.evaluate(exact.toExpr());
  }

  /** The same integers whenever the purpose and the place are the same. */
  private List<Scalar> vector(int purpose, int place, int size) {
    return vectors.computeIfAbsent(
        List.of(purpose, place, size),
        key ->
            new SplittableRandom(1000L * place + purpose)
                .longs(size, -LARGEST, LARGEST)
                .mapToObj(value -> Scalar.of(2 * value + 1))
                .toList());
  }

  /** Each leg has the wave functions of its place among the sorted names. */
  private final class Legs implements LorentzStructure.Wavefunctions {
    private final List<Integer> places;

    Legs(List<Integer> places) {
      this.places = places;
    }

    Map<Sample, Point.Value> contract(Ufo.Lorentz lorentz) {
      Map<Sample, Point.Value> sums = new LinkedHashMap<>();
      for (LorentzReader.Piece piece : lorentz.pieces) {
        LorentzStructure structure = piece.structure();
        int sign =
            sign(
                structure.chains().stream()
                    .flatMapToInt(
                        chain ->
                            IntStream.of(
                                places.get(chain.row() - 1), places.get(chain.column() - 1))));
        List<Expr> formulas =
            piece.formulas().stream().map(formula -> formula.replace(this::product)).toList();
        sums.merge(
            new Sample(structure.momenta(), formulas),
            rounded(number(structure.contract(this)).times(piece.weight()).times(sign)),
            Point.Value::plus);
      }
      return sums;
    }

    private Optional<Expr> product(Expr part) {
      if (!part.is("SP", 2)) return Optional.empty();
      List<LorentzIndex> pair =
          part.args().stream()
              .map(
                  leg -> new LorentzIndex(LorentzIndex.Kind.MOMENTUM, leg.intValue().orElseThrow()))
              .toList();
      return Optional.of(
          new LorentzStructure(
                  List.of(new LorentzStructure.Metric(pair.get(0), pair.get(1))),
                  List.of(),
                  List.of())
              .contract(this)
              .toExpr());
    }

    /** Spin 2 has the same vector twice, which makes it symmetric. */
    @Override
    public List<Scalar> vector(LorentzIndex index) {
      int place = places.get(index.number() - 1);
      if (index.kind() != LorentzIndex.Kind.MOMENTUM) return Probe.this.vector(1, place, 4);
      if (place < places.size() - 1) return Probe.this.vector(2, place, 4);
      return IntStream.range(0, 4)
          .mapToObj(
              mu ->
                  Scalar.sum(
                          IntStream.range(0, place)
                              .mapToObj(other -> Probe.this.vector(2, other, 4).get(mu))
                              .toList())
                      .negate())
          .toList();
    }

    @Override
    public List<Scalar> column(int leg) {
      return Probe.this.vector(3, places.get(leg - 1), 4);
    }

    /** The transpose times C, so that a chain and its reverse have the same value. */
    @Override
    public List<Scalar> row(int leg) {
      List<Scalar> spinor = column(leg);
      return List.of(spinor.get(1).negate(), spinor.get(0), spinor.get(3), spinor.get(2).negate());
    }
  }
}
