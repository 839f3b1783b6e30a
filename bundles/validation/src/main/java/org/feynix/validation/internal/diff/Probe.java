package org.feynix.validation.internal.diff;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feynix.algebra.sample.Sampler;
import org.feynix.algebra.term.Indices;
import org.feynix.api.Session;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.validation.internal.ufo.LorentzReader;
import org.feynix.validation.internal.ufo.Point;
import org.feynix.validation.internal.ufo.Ufo;

/**
 * Turns vertices into numbers, with each leg at its place among the sorted names. The numbers do
 * not depend on the basis of structures, the order of the legs or the flow of fermions. Momenta are
 * conserved but off shell, so terms with different numbers of them must agree separately.
 */
final class Probe {

  private static final double ROUNDING = 1e-12;

  /** The part of a vertex with a number of momenta, and with coupling orders. */
  record Key(long momenta, String orders) {}

  private record Sample(long momenta, List<Expr> formulas) {}

  private final Sampler sampler = new Sampler();
  private final Map<List<Object>, Map<Sample, Point.Value>> spins = new HashMap<>();

  private final boolean ghostsCommute;

  /** In a loop, MadGraph takes ghosts for scalars, whose order makes no sign. */
  Probe(boolean ghostsCommute) {
    this.ghostsCommute = ghostsCommute;
  }

  /** Vertices by their legs, which {@code names} calls as the other model does. */
  Map<String, Map<Key, Point.Value>> vertices(
      Session session,
      List<Ufo.Interaction> interactions,
      Function<Leg, String> names,
      Point point) {
    Map<String, Map<Key, Point.Value>> vertices = new HashMap<>();
    Map<String, Point.Value> couplings = new HashMap<>();
    for (Ufo.Interaction vertex : interactions) {
      session.checkpoint();
      List<Leg> legs = vertex.outgoing();
      List<String> called = legs.stream().map(names).toList();
      List<Integer> sorted =
          IntStream.range(0, legs.size())
              .boxed()
              .sorted(Comparator.comparing(called::get))
              .toList();
      List<Integer> places = IntStream.range(0, legs.size()).mapToObj(sorted::indexOf).toList();
      int sign =
          Indices.parity(
              IntStream.range(0, legs.size())
                  .filter(leg -> !ghostsCommute && legs.get(leg).field().kind() == FieldKind.GHOST)
                  .map(places::get)
                  .toArray());
      Map<Key, Point.Value> sums =
          vertices.computeIfAbsent(
              sorted.stream().map(called::get).collect(Collectors.joining(" ")),
              key -> new LinkedHashMap<>());
      for (Ufo.Term term : vertex.terms()) {
        Point.Value factor =
            couplings
                .computeIfAbsent(
                    term.coupling().name(), name -> point.value(term.coupling().formula()))
                .times(colour(term.colour(), legs, places, sign));
        spins
            .computeIfAbsent(
                List.of(term.lorentz(), places), key -> contract(term.lorentz(), places))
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

  private static Point.Value rounded(Complex number) {
    return new Point.Value(number, ROUNDING * number.abs());
  }

  private Point.Value colour(
      Map<ColourStructure, Complex> sum, List<Leg> legs, List<Integer> places, int sign) {
    List<Integer> sizes = legs.stream().map(leg -> leg.field().colour()).toList();
    Point.Value total = Point.Value.ZERO;
    for (Map.Entry<ColourStructure, Complex> term : sum.entrySet()) {
      Complex value = sampler.colour(term.getKey(), sizes, places);
      total = total.plus(rounded(value.times(term.getValue()).times(sign)));
    }
    return total;
  }

  private Map<Sample, Point.Value> contract(Ufo.Lorentz lorentz, List<Integer> places) {
    Map<Sample, Point.Value> sums = new LinkedHashMap<>();
    for (LorentzReader.Piece piece : lorentz.pieces) {
      LorentzStructure structure = piece.structure();
      List<Expr> formulas =
          piece.formulas().stream()
              .map(formula -> formula.replace(part -> product(part, places)))
              .toList();
      sums.merge(
          new Sample(structure.momenta(), formulas),
          rounded(sampler.lorentz(structure, places).times(piece.weight())),
          Point.Value::plus);
    }
    return sums;
  }

  private Optional<Expr> product(Expr part, List<Integer> places) {
    if (!part.is("SP", 2)) return Optional.empty();
    List<LorentzIndex> pair =
        part.args().stream()
            .map(leg -> new LorentzIndex(LorentzIndex.Kind.MOMENTUM, leg.intValue().orElseThrow()))
            .toList();
    LorentzStructure metric =
        new LorentzStructure(
            List.of(new LorentzStructure.Metric(pair.get(0), pair.get(1))), List.of(), List.of());
    return Optional.of(sampler.exactly(metric, places).toExpr());
  }
}
