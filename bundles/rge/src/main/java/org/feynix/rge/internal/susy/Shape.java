package org.feynix.rge.internal.susy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Symmetry;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.IndexType;
import org.feynix.api.rge.Coupling;
import org.feynix.api.vertex.Scalar;
import org.feynix.rge.internal.susy.reading.Content;
import org.feynix.rge.internal.susy.reading.SusyTheory;
import org.feynix.rge.internal.susy.tensor.Components;
import org.feynix.rge.internal.susy.tensor.Flavours;
import org.feynix.rge.internal.susy.tensor.Multiplet;
import org.feynix.rge.internal.susy.tensor.Tensor;

/**
 * One way to couple some multiplets: gauge components that are invariant, and that are orthogonal
 * to those of the other ways.
 *
 * @param fields in their order, with identical ones last
 * @param sign what an exchange of identical fields gives, or 0 for a mixed symmetry
 */
record Shape(SusyTheory.Sector sector, List<Multiplet> fields, Components gauge, int sign) {
  /** Whether the multiplets are in the one of their orders that stands for all. */
  static boolean isOrdered(List<Integer> numbers) {
    Comparator<Integer> order =
        Comparator.<Integer>comparingInt(number -> Collections.frequency(numbers, number))
            .thenComparing(Comparator.naturalOrder());
    return numbers.stream().sorted(order).toList().equals(numbers);
  }

  /** The parts of some components that are symmetric, antisymmetric and neither. */
  static List<Shape> parts(Content content, SusyTheory.Sector sector, Components gauge) {
    List<Multiplet> fields = gauge.multiplets().stream().map(content::multiplet).toList();
    List<Shape> parts = new ArrayList<>();
    List<int[]> exchanges = new Shape(sector, fields, gauge, 1).exchanges();
    Components rest = gauge;
    for (int sign : exchanges.size() == 1 ? List.of(1) : List.of(1, -1)) {
      Components part = new Components(Map.of());
      for (int[] order : exchanges) {
        Rational weight = Rational.of(sign > 0 ? 1 : Indices.parity(order), exchanges.size());
        part = part.plus(gauge.permuted(order).times(Scalar.of(weight)));
      }
      parts.add(new Shape(sector, fields, part, sign));
      rest = rest.plus(part.times(Scalar.of(-1)));
    }
    parts.add(new Shape(sector, fields, rest, 0));
    parts.removeIf(part -> part.gauge().isZero());
    return parts;
  }

  /** The orders of the slots that only exchange identical fields. */
  List<int[]> exchanges() {
    if (sector == SusyTheory.Sector.SCALAR_MASSES) return List.of(new int[] {0, 1});
    return Indices.permutations(fields.size()).stream()
        .filter(order -> Arrays.stream(order).mapToObj(fields::get).toList().equals(fields))
        .toList();
  }

  boolean isHermitian() {
    return sector == SusyTheory.Sector.SCALAR_MASSES && fields.get(0).equals(fields.get(1));
  }

  /** The slots whose fields have a flavour index. */
  int[] flavoured() {
    return IntStream.range(0, fields.size())
        .filter(slot -> fields.get(slot).flavour().isPresent())
        .toArray();
  }

  List<IndexType> flavours() {
    return fields.stream().flatMap(field -> field.flavour().stream()).toList();
  }

  /** The symmetry that this asks of the flavours. */
  Symmetry symmetry() {
    Multiplet last = fields.get(fields.size() - 1);
    int identical = Collections.frequency(fields, last);
    return sign == 0 || exchanges().size() == 1 || last.flavour().isEmpty()
        ? Symmetry.NONE
        : new Symmetry(flavours().size() - identical, sign);
  }

  /** The part of a flavour tensor that has this symmetry. */
  Sum symmetrised(Sum flavour) {
    if (isHermitian()) {
      Sum.Builder sum = Flavours.sum();
      Scalar half = Scalar.of(Rational.HALF);
      Flavours.add(sum, flavour, half);
      Flavours.add(sum, Flavours.conjugate(Flavours.permuted(flavour, 1, 0), f -> f), half);
      return sum.build();
    }
    if (sign == 0) return flavour;
    Sum.Builder sum = Flavours.sum();
    for (int[] order : exchanges()) {
      Rational weight = Rational.of(sign > 0 ? 1 : Indices.parity(order), exchanges().size());
      Flavours.add(sum, Flavours.permuted(flavour, order), Scalar.of(weight));
    }
    return sum.build();
  }

  Shape with(Components other) {
    return new Shape(sector, fields, other, sign);
  }

  /** This shape without its part along another. */
  Shape orthogonalTo(Shape other) {
    if (isZero() || sector != other.sector || !fields.equals(other.fields)) return this;
    return with(gauge.plus(other.gauge.times(other.share(gauge).negate())));
  }

  boolean isZero() {
    return gauge.isZero();
  }

  private Scalar share(Components other) {
    Scalar norm = gauge.dot(gauge);
    if (norm.terms().size() != 1) {
      throw new FeynixException(
          "cannot derive the renormalisation group equations: the gauge indices of "
              + fields.stream().map(Multiplet::name).collect(Collectors.joining(" ")).strip()
              + " are contracted with nested roots");
    }
    return gauge.dot(other).times(norm.pow(-1));
  }

  /** The flavour part that multiplies this shape in a tensor. */
  Sum coefficientIn(Tensor tensor) {
    Sum.Builder sum = Flavours.sum();
    tensor
        .where(gauge.multiplets()::equals)
        .pieces()
        .forEach((other, flavour) -> Flavours.add(sum, flavour, share(other)));
    return sum.build();
  }

  /** This shape times a flavour part, in all orders of its fields. */
  Tensor tensor(Sum flavour, UnaryOperator<Factor> conjugate) {
    Tensor one = Tensor.of(gauge, flavour);
    if (sector != SusyTheory.Sector.SCALAR_MASSES) {
      return one.symmetrised(fields.size()).times(1, exchanges().size());
    }
    return isHermitian() ? one : one.plus(one.permuted(1, 0).conjugate(conjugate));
  }

  /** The number of fields, without the units. */
  int degree() {
    return fields.size() - Collections.frequency(fields, Multiplet.UNIT);
  }

  Coupling.Kind kind() {
    return switch (sector) {
      case GAUGINO_MASSES -> Coupling.Kind.FERMION_MASS;
      case SCALAR_MASSES -> Coupling.Kind.SCALAR_MASS;
      case SUPERPOTENTIAL ->
          List.of(Coupling.Kind.SCALAR_MASS, Coupling.Kind.FERMION_MASS, Coupling.Kind.YUKAWA)
              .get(degree() - 1);
      case SOFT_COUPLINGS ->
          List.of(Coupling.Kind.TADPOLE, Coupling.Kind.SCALAR_MASS, Coupling.Kind.CUBIC)
              .get(degree() - 1);
    };
  }

  /** A name for its coupling, with Martin and Vaughn's letter. */
  String name() {
    return switch (sector) {
          case GAUGINO_MASSES -> "M";
          case SCALAR_MASSES -> "m2";
          case SUPERPOTENTIAL -> List.of("L", "mu", "Y").get(degree() - 1);
          case SOFT_COUPLINGS -> List.of("t", "b", "h").get(degree() - 1);
        }
        + fields.stream()
            .limit(
                isHermitian()
                        || (sector == SusyTheory.Sector.GAUGINO_MASSES && exchanges().size() > 1)
                    ? 1
                    : 3)
            .map(Multiplet::name)
            .collect(Collectors.joining());
  }
}
