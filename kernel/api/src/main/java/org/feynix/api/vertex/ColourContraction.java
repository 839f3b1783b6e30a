package org.feynix.api.vertex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.ColourStructure.Kind;

/**
 * Evaluates a colour structure exactly from the Gell-Mann matrices, visiting non-zero entries only.
 */
final class ColourContraction {
  private static final Map<Kind, Map<List<Integer>, Scalar>> TABLES = new ConcurrentHashMap<>();

  /** A sparse tensor with labelled slots. */
  private record Sparse(List<Integer> labels, Map<List<Integer>, Scalar> entries) {
    /** The product, summed over every label that then occurs twice. */
    Sparse times(Sparse other) {
      List<Integer> all = Stream.concat(labels.stream(), other.labels.stream()).toList();
      int[] twin = all.stream().mapToInt(all::indexOf).toArray();
      int[] open =
          IntStream.range(0, all.size())
              .filter(i -> all.indexOf(all.get(i)) == all.lastIndexOf(all.get(i)))
              .toArray();
      Map<List<Integer>, Scalar> product = new HashMap<>();
      entries.forEach(
          (a, x) ->
              other.entries.forEach(
                  (b, y) -> {
                    IntUnaryOperator at = i -> i < a.size() ? a.get(i) : b.get(i - a.size());
                    for (int i = 0; i < twin.length; i++) {
                      if (at.applyAsInt(i) != at.applyAsInt(twin[i])) return;
                    }
                    product.merge(
                        Arrays.stream(open).map(at).boxed().toList(), x.times(y), Scalar::plus);
                  }));
      product.values().removeIf(Scalar::isZero);
      return new Sparse(Arrays.stream(open).mapToObj(all::get).toList(), product);
    }
  }

  private ColourContraction() {}

  static Map<List<Integer>, Scalar> contract(
      ColourStructure structure, List<Integer> dimensions, Map<Integer, List<Scalar>> vectors) {
    List<Sparse> factors = new ArrayList<>();
    for (ColourStructure.Tensor tensor : structure.tensors()) {
      Sparse factor =
          new Sparse(
              tensor.indices(),
              tensor.kind() == Kind.DELTA
                  ? identity(dimensions.get(tensor.indices().get(0) - 1))
                  : table(tensor.kind()));
      for (int index : tensor.indices()) {
        List<Scalar> vector = vectors.get(index);
        if (vector != null) {
          factor =
              factor.times(
                  new Sparse(
                      List.of(index),
                      IntStream.range(0, vector.size())
                          .boxed()
                          .collect(Collectors.toMap(List::of, vector::get))));
        }
      }
      factors.add(factor);
    }
    Sparse product = new Sparse(List.of(), Map.of(List.of(), Scalar.ONE));
    while (!factors.isEmpty()) {
      List<Integer> open = product.labels();
      Sparse next =
          Collections.max(
              factors,
              Comparator.comparingLong(
                  factor -> factor.labels().stream().filter(open::contains).count()));
      factors.remove(next);
      product = product.times(next);
    }
    List<Integer> labels = product.labels();
    Map<List<Integer>, Scalar> byLeg = new HashMap<>();
    product
        .entries()
        .forEach(
            (key, value) ->
                byLeg.put(
                    IntStream.rangeClosed(1, dimensions.size())
                        .mapToObj(leg -> labels.contains(leg) ? key.get(labels.indexOf(leg)) : 0)
                        .toList(),
                    value));
    return byLeg;
  }

  private static Map<List<Integer>, Scalar> identity(int size) {
    return IntStream.range(0, size)
        .boxed()
        .collect(Collectors.toMap(i -> List.of(i, i), i -> Scalar.ONE));
  }

  private static Map<List<Integer>, Scalar> table(Kind kind) {
    Map<List<Integer>, Scalar> table = TABLES.get(kind);
    if (table == null) {
      table =
          switch (kind) {
            case T -> generators();
            case F -> traceOfThree(trace -> trace.conjugate().minus(trace).times(Scalar.I));
            case D -> traceOfThree(trace -> trace.conjugate().plus(trace));
            case EPSILON -> epsilon();
            case K6, K6BAR -> sextets();
            case T6 -> sextetGenerators();
            case DELTA ->
                throw new IllegalArgumentException("the size of a delta depends on its legs");
          };
      TABLES.put(kind, table);
    }
    return table;
  }

  private static Map<List<Integer>, Scalar> generators() {
    Map<List<Integer>, Scalar> t = new HashMap<>();
    Scalar half = Scalar.of(Rational.HALF);
    for (int[] pair : new int[][] {{0, 0, 1}, {3, 0, 2}, {5, 1, 2}}) {
      t.put(List.of(pair[0], pair[1], pair[2]), half);
      t.put(List.of(pair[0], pair[2], pair[1]), half);
      t.put(List.of(pair[0] + 1, pair[1], pair[2]), half.times(Scalar.I).negate());
      t.put(List.of(pair[0] + 1, pair[2], pair[1]), half.times(Scalar.I));
    }
    t.put(List.of(2, 0, 0), half);
    t.put(List.of(2, 1, 1), half.negate());
    Scalar eighth = Scalar.of(Rational.of(1, 12)).pow(Rational.HALF);
    for (int i = 0; i < 3; i++) t.put(List.of(7, i, i), eighth.times(Rational.of(i < 2 ? 1 : -2)));
    return t;
  }

  /** Tr(TᵃTᵇTᶜ) = (d + i f)/4. */
  private static Map<List<Integer>, Scalar> traceOfThree(UnaryOperator<Scalar> twicePart) {
    Map<List<Integer>, Scalar> t = table(Kind.T);
    Sparse trace =
        new Sparse(List.of(1, -1, -2), t)
            .times(new Sparse(List.of(2, -2, -3), t))
            .times(new Sparse(List.of(3, -3, -1), t));
    Map<List<Integer>, Scalar> table = new HashMap<>(trace.entries());
    table.replaceAll((key, value) -> twicePart.apply(value).times(Rational.of(2)));
    table.values().removeIf(Scalar::isZero);
    return table;
  }

  private static Map<List<Integer>, Scalar> epsilon() {
    Map<List<Integer>, Scalar> table = new HashMap<>();
    for (int i = 0; i < 3; i++) {
      table.put(List.of(i, (i + 1) % 3, (i + 2) % 3), Scalar.ONE);
      table.put(List.of(i, (i + 2) % 3, (i + 1) % 3), Scalar.of(-1));
    }
    return table;
  }

  /** An orthonormal basis of the symmetric 3 × 3 matrices. */
  private static Map<List<Integer>, Scalar> sextets() {
    Map<List<Integer>, Scalar> table = new HashMap<>();
    int sextet = 0;
    for (int i = 0; i < 3; i++) {
      for (int j = i; j < 3; j++) {
        Scalar entry = i == j ? Scalar.ONE : Scalar.of(Rational.HALF).pow(Rational.HALF);
        table.put(List.of(sextet, i, j), entry);
        table.put(List.of(sextet++, j, i), entry);
      }
    }
    return table;
  }

  /** T6ᵃ_{mn} = 2 Tr(K_m Tᵃ K̄_n). */
  private static Map<List<Integer>, Scalar> sextetGenerators() {
    Sparse trace =
        new Sparse(List.of(1, -2, -3), table(Kind.T))
            .times(new Sparse(List.of(2, -1, -2), table(Kind.K6)))
            .times(new Sparse(List.of(3, -3, -1), table(Kind.K6)));
    Map<List<Integer>, Scalar> table = new HashMap<>(trace.entries());
    table.replaceAll((key, value) -> value.times(Rational.of(2)));
    return table;
  }
}
