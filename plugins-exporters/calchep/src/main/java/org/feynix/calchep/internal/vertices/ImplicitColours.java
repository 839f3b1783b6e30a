package org.feynix.calchep.internal.vertices;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;

/**
 * The colour tensor that the programs put into a vertex: δ, a generator, −i f, ε or the sextet's
 * Clebsch-Gordan coefficient. A representation is its dimension, negative if it is a conjugate one.
 */
final class ImplicitColours {
  /** The representations that an auxiliary field can have, the real ones first. */
  static final List<Integer> REPRESENTATIONS = List.of(1, 8, 3, -3, 6, -6);

  /** By the sorted representations: the tensor, and the representations in its order of indices. */
  private static final Map<List<Integer>, ColourStructure.Tensor> TENSORS =
      Stream.of(
              tensor(ColourStructure.Kind.DELTA, 3, -3),
              tensor(ColourStructure.Kind.DELTA, 6, -6),
              tensor(ColourStructure.Kind.DELTA, 8, 8),
              tensor(ColourStructure.Kind.T, 8, -3, 3),
              tensor(ColourStructure.Kind.T6, 8, -6, 6),
              tensor(ColourStructure.Kind.F, 8, 8, 8),
              tensor(ColourStructure.Kind.EPSILON, 3, 3, 3),
              tensor(ColourStructure.Kind.EPSILON, -3, -3, -3),
              tensor(ColourStructure.Kind.K6, 6, -3, -3),
              tensor(ColourStructure.Kind.K6BAR, -6, 3, 3))
          .collect(Collectors.toMap(tensor -> coloured(tensor.indices()), tensor -> tensor));

  private ImplicitColours() {}

  private static ColourStructure.Tensor tensor(ColourStructure.Kind kind, Integer... order) {
    return new ColourStructure.Tensor(kind, List.of(order));
  }

  private static List<Integer> coloured(List<Integer> representations) {
    return representations.stream().filter(size -> size != 1).sorted().toList();
  }

  static int of(Leg leg) {
    return leg.anti() ? conjugate(leg.field().colour()) : leg.field().colour();
  }

  static int conjugate(int representation) {
    return isReal(representation) ? representation : -representation;
  }

  static boolean isReal(int representation) {
    return representation == 1 || representation == 8;
  }

  /** The tensor without its {@link #phase}, or empty if the programs have none for these legs. */
  static Optional<ColourStructure> implicit(List<Integer> representations, List<Integer> indices) {
    List<Integer> coloured = coloured(representations);
    if (coloured.isEmpty()) return Optional.of(new ColourStructure(List.of()));
    ColourStructure.Tensor pattern = TENSORS.get(coloured);
    if (pattern == null) return Optional.empty();
    List<Integer> left = new ArrayList<>(representations);
    List<Integer> ordered = new ArrayList<>();
    for (int wanted : pattern.indices()) {
      int place = left.indexOf(wanted);
      left.set(place, 1);
      ordered.add(indices.get(place));
    }
    // A δ takes its size from its first index, which must be a leg.
    if (pattern.kind() == ColourStructure.Kind.DELTA) ordered.sort(Comparator.reverseOrder());
    return Optional.of(
        new ColourStructure(List.of(new ColourStructure.Tensor(pattern.kind(), ordered))));
  }

  static Scalar phase(List<Integer> representations) {
    return coloured(representations).equals(List.of(8, 8, 8)) ? Scalar.I.negate() : Scalar.ONE;
  }

  static boolean isAntisymmetric(List<Integer> representations) {
    List<Integer> coloured = coloured(representations);
    return coloured.size() == 3 && coloured.get(0).equals(coloured.get(2));
  }

  /** Whether the tensor is one that CompHEP has too. */
  static boolean isInCompHep(List<Integer> representations) {
    return representations.stream().noneMatch(size -> Math.abs(size) == 6)
        && (!isAntisymmetric(representations) || representations.contains(8));
  }

  /** The complex conjugate, as a structure on the conjugate legs. */
  static ColourStructure conjugate(ColourStructure structure) {
    return new ColourStructure(
        structure.tensors().stream().map(ImplicitColours::conjugate).toList());
  }

  private static ColourStructure.Tensor conjugate(ColourStructure.Tensor tensor) {
    List<Integer> indices = tensor.indices();
    return switch (tensor.kind()) {
      case T, T6 ->
          new ColourStructure.Tensor(
              tensor.kind(), List.of(indices.get(0), indices.get(2), indices.get(1)));
      case K6 -> new ColourStructure.Tensor(ColourStructure.Kind.K6BAR, indices);
      case K6BAR -> new ColourStructure.Tensor(ColourStructure.Kind.K6, indices);
      default -> tensor;
    };
  }
}
