package org.feynix.rge.internal.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.feynix.algebra.term.Factor;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Parameter;
import org.feynix.api.vertex.Scalar;
import org.feynix.rge.internal.reading.Multiplets.Flavoured;
import org.feynix.rge.internal.theory.Key;

/** The terms of a Lagrangian in components, sorted by their kinds. */
final class Coefficients {
  private static final int[] NONE = {};

  /** Of i ψ†σ̄·∂ψ, and twice those of ∂φ·∂φ and −∂A·∂A, on symmetric keys. */
  final Entries kinetic = new Entries();

  /** g t and g θ, with the slots that {@link GeneralTheory.Action} has. */
  final Entries fermionCharges = new Entries();

  final Entries scalarCharges = new Entries();

  /** Twice those of A·A, on symmetric keys. */
  final Entries bosonMasses = new Entries();

  /** M and its conjugate, and V. */
  final Entries mass = new Entries();

  final Entries potential = new Entries();

  /** The terms with three or four gauge bosons. */
  final List<Source> selfCouplings = new ArrayList<>();

  private final Multiplets multiplets;
  private final Values values;

  Coefficients(Admission admitted, Multiplets multiplets, Values values) {
    this.multiplets = multiplets;
    this.values = values;
    for (Source source : admitted.sources()) {
      List<Factor> scalars = source.fields(FieldKind.SCALAR);
      List<Factor> vectors = source.fields(FieldKind.VECTOR);
      boolean plain = source.term().factors().stream().noneMatch(source::isSpacetime);
      if (scalars.size() + vectors.size() < source.term().fields().size()) {
        fermions(source, scalars, vectors);
      } else if (!plain
          && scalars.isEmpty()
          && (source.derivatives() == 2
              || vectors.stream().map(Source::type).distinct().count() == 1)) {
        source
            .session()
            .reporter()
            .departure(
                source.location(),
                "the theta term of " + Source.type(vectors.get(0)).name() + " is left out");
      } else if (!plain) {
        throw unknown(source);
      } else if (vectors.size() > 2) {
        selfCouplings.add(source);
      } else {
        bosons(source, scalars, vectors);
      }
    }
  }

  private static FeynixException unknown(Source source) {
    return source.fault("is none that a renormalisable gauge theory has");
  }

  /** Tensors with gauge indices are numbers of group theory, though declared as parameters. */
  private void forEach(Source source, BiConsumer<IntUnaryOperator, Scalar> action) {
    Predicate<Expr> invariant =
        leaf -> {
          Parameter parameter = values.model().parameters().get(leaf.name());
          return parameter != null && parameter.indices().stream().anyMatch(multiplets::isGauged);
        };
    source.forEachComponent(
        (given, value) -> action.accept(given, values.expanded(value, invariant)));
  }

  private int[] states(List<Factor> bosons, IntUnaryOperator given) {
    int[] states = new int[bosons.size()];
    Arrays.setAll(states, i -> multiplets.boson(bosons.get(i).map(given)));
    return states;
  }

  private void bosons(Source source, List<Factor> scalars, List<Factor> vectors) {
    List<Factor> all = source.term().fields();
    int derivatives = source.derivatives();
    if (derivatives == 0 && vectors.isEmpty()) {
      forEach(
          source,
          (given, value) -> potential.add(Key.of(states(scalars, given)), value.negate(), source));
    } else if (derivatives == 0) {
      forEach(
          source,
          (given, value) ->
              symmetric(
                  bosonMasses,
                  Key.of(states(scalars, given), states(vectors, given)),
                  value,
                  source));
    } else if (all.size() == 2 && derivatives == 2 && vectors.size() != 1) {
      // The other contractions of two vectors are longitudinal, and fix the gauge.
      if (!vectors.isEmpty() && vectors.get(0).index(0) != vectors.get(1).index(0)) return;
      boolean positive = (all.get(0).head().derivatives() == 1) == vectors.isEmpty();
      forEach(
          source,
          (given, value) ->
              symmetric(
                  kinetic,
                  Key.of(NONE, states(all, given)),
                  positive ? value : value.negate(),
                  source));
    } else if (scalars.size() == 2 && vectors.size() == 1) {
      forEach(source, (given, value) -> current(source, scalars, given, value));
    } else if (all.size() > 1) {
      throw unknown(source);
    }
  }

  private static void symmetric(Entries entries, Key key, Scalar value, Source source) {
    entries.add(key, value, source);
    entries.add(key.transposed(), value, source);
  }

  /** ½ (Dφ)² has −i g A·∂φ θ φ. A derivative of A goes onto both scalars. */
  private void current(Source source, List<Factor> scalars, IntUnaryOperator given, Scalar value) {
    Factor vector = source.fields(FieldKind.VECTOR).get(0);
    int boson = multiplets.boson(vector.map(given));
    int[] pair = states(scalars, given);
    for (int i = 0; i < 2; i++) {
      int sign = scalars.get(i).head().derivatives() - vector.head().derivatives();
      scalarCharges.add(
          Key.of(NONE, boson, pair[i], pair[1 - i]),
          value.times(Scalar.I).times(Rational.of(sign)),
          source);
    }
  }

  private void fermions(Source source, List<Factor> scalars, List<Factor> vectors) {
    List<Bilinear> pieces = Bilinear.of(source);
    if (pieces.isEmpty()) throw unknown(source);
    forEach(
        source,
        (given, coefficient) -> {
          for (Bilinear piece : pieces) {
            Flavoured row = state(piece.first(), given);
            Flavoured column = state(piece.second(), given);
            if (row.state() == 0 || column.state() == 0) continue;
            Scalar value = coefficient.times(Rational.of(piece.sign()));
            if (!piece.vector()) {
              int[] fields = states(scalars, given);
              add(mass, fields, row, column, 0, value.negate(), source);
              add(mass, fields, column, row, 0, value.negate(), source);
            } else if (vectors.isEmpty()) {
              Scalar phase =
                  piece.first().field().head().derivatives() > 0 ? Scalar.I : Scalar.I.negate();
              add(kinetic, NONE, row, column, 0, value.times(phase), source);
            } else {
              int boson = states(vectors, given)[0];
              add(fermionCharges, NONE, row, column, boson, value, source);
              add(fermionCharges, NONE, column, row, boson, value.negate(), source);
            }
          }
        });
  }

  private Flavoured state(Bilinear.Spinor spinor, IntUnaryOperator given) {
    return multiplets.state(spinor.field().map(given), spinor.side(), spinor.conjugate());
  }

  private void add(
      Entries entries,
      int[] fields,
      Flavoured first,
      Flavoured second,
      int boson,
      Scalar value,
      Source source) {
    int columns = multiplets.states().get(second.state()).flavours();
    entries.add(
        Key.of(fields, first.state(), second.state(), boson),
        multiplets.states().get(first.state()).flavours() * columns,
        first.flavour() * columns + second.flavour(),
        value,
        source);
  }
}
