package org.feynix.api.vertex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.ColourStructure.Kind;

/**
 * Evaluates a colour structure exactly from the Gell-Mann matrices, visiting non-zero entries only.
 * It also has those matrices, and the tensors that follow from them, for any SU(N).
 */
final class ColourContraction {
  private static final Map<Kind, Map<List<Integer>, Scalar>> TABLES = new ConcurrentHashMap<>();

  /** A sparse tensor with labelled slots. */
  record Sparse(List<Integer> labels, Map<List<Integer>, Scalar> entries) {
    /** The product, summed over every label that then occurs twice. */
    Sparse times(Sparse other) {
      List<Integer> all = Stream.concat(labels.stream(), other.labels.stream()).toList();
      int[] twin = all.stream().mapToInt(all::indexOf).toArray();
      int[] open =
          IntStream.range(0, all.size())
              .filter(i -> all.indexOf(all.get(i)) == all.lastIndexOf(all.get(i)))
              .toArray();
      // Only entries that agree on the shared labels are paired.
      int[] mine =
          IntStream.range(0, labels.size())
              .filter(i -> other.labels.contains(labels.get(i)))
              .toArray();
      int[] theirs = Arrays.stream(mine).map(i -> other.labels.indexOf(labels.get(i))).toArray();
      Map<List<Integer>, List<Map.Entry<List<Integer>, Scalar>>> partners = new HashMap<>();
      for (Map.Entry<List<Integer>, Scalar> entry : other.entries.entrySet()) {
        partners
            .computeIfAbsent(picked(entry.getKey(), theirs), key -> new ArrayList<>())
            .add(entry);
      }
      Map<List<Integer>, Scalar> product = new HashMap<>();
      entries.forEach(
          (a, x) -> {
            for (Map.Entry<List<Integer>, Scalar> b :
                partners.getOrDefault(picked(a, mine), List.of())) {
              List<Integer> values = new ArrayList<>(a);
              values.addAll(b.getKey());
              if (values.equals(picked(values, twin))) {
                product.merge(picked(values, open), x.times(b.getValue()), Scalar::plus);
              }
            }
          });
      product.values().removeIf(Scalar::isZero);
      return new Sparse(Arrays.stream(open).mapToObj(all::get).toList(), product);
    }

    private static List<Integer> picked(List<Integer> values, int[] positions) {
      List<Integer> picked = new ArrayList<>(positions.length);
      for (int position : positions) picked.add(values.get(position));
      return picked;
    }

    /** The product of many, each time with the factor that closes most labels. */
    static Sparse product(List<Sparse> all) {
      List<Sparse> factors = new ArrayList<>(all);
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
      return product;
    }

    /** The entries by the values of the labels 1 to n; an absent label has the value 0. */
    Map<List<Integer>, Scalar> byLabels(int n) {
      Map<List<Integer>, Scalar> sorted = new HashMap<>();
      entries.forEach(
          (key, value) ->
              sorted.put(
                  IntStream.rangeClosed(1, n)
                      .mapToObj(
                          label -> labels.contains(label) ? key.get(labels.indexOf(label)) : 0)
                      .toList(),
                  value));
      return sorted;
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
    return Sparse.product(factors).byLabels(dimensions.size());
  }

  static Map<List<Integer>, Scalar> identity(int size) {
    return IntStream.range(0, size)
        .boxed()
        .collect(Collectors.toMap(i -> List.of(i, i), i -> Scalar.ONE));
  }

  private static Map<List<Integer>, Scalar> table(Kind kind) {
    Map<List<Integer>, Scalar> table = TABLES.get(kind);
    if (table == null) {
      table =
          switch (kind) {
            case T -> generators(3);
            case F -> structureConstants(table(Kind.T));
            case D -> symmetricTensor(table(Kind.T));
            case EPSILON -> epsilon(3);
            case K6, K6BAR -> pairs(3, 1);
            case T6 -> onPairs(table(Kind.T), table(Kind.K6));
            case DELTA ->
                throw new IllegalArgumentException("the size of a delta depends on its legs");
          };
      TABLES.put(kind, table);
    }
    return table;
  }

  /** Half of the Gell-Mann matrices of SU(n), which are the Pauli matrices for n = 2. */
  static Map<List<Integer>, Scalar> generators(int n) {
    Map<List<Integer>, Scalar> t = new HashMap<>();
    Scalar half = Scalar.of(Rational.HALF);
    int a = 0;
    for (int k = 1; k < n; k++) {
      for (int j = 0; j < k; j++, a += 2) {
        t.put(List.of(a, j, k), half);
        t.put(List.of(a, k, j), half);
        t.put(List.of(a + 1, j, k), half.times(Scalar.I).negate());
        t.put(List.of(a + 1, k, j), half.times(Scalar.I));
      }
      Scalar norm = Scalar.of(Rational.of(1, 2L * k * (k + 1))).pow(Rational.HALF);
      for (int j = 0; j <= k; j++) t.put(List.of(a, j, j), norm.times(Rational.of(j < k ? 1 : -k)));
      a++;
    }
    return t;
  }

  static Map<List<Integer>, Scalar> structureConstants(Map<List<Integer>, Scalar> t) {
    return traceOfThree(t, trace -> trace.conjugate().minus(trace).times(Scalar.I));
  }

  static Map<List<Integer>, Scalar> symmetricTensor(Map<List<Integer>, Scalar> t) {
    return traceOfThree(t, trace -> trace.conjugate().plus(trace));
  }

  /** Tr(TᵃTᵇTᶜ) = (d + i f)/4. */
  private static Map<List<Integer>, Scalar> traceOfThree(
      Map<List<Integer>, Scalar> t, UnaryOperator<Scalar> twicePart) {
    Sparse trace =
        new Sparse(List.of(1, -1, -2), t)
            .times(new Sparse(List.of(2, -2, -3), t))
            .times(new Sparse(List.of(3, -3, -1), t));
    Map<List<Integer>, Scalar> table = new HashMap<>(trace.entries());
    table.replaceAll((key, value) -> twicePart.apply(value).times(Rational.of(2)));
    table.values().removeIf(Scalar::isZero);
    return table;
  }

  static Map<List<Integer>, Scalar> epsilon(int rank) {
    if (rank == 0) return Map.of(List.of(), Scalar.ONE);
    Map<List<Integer>, Scalar> table = new HashMap<>();
    epsilon(rank - 1)
        .forEach(
            (shorter, sign) -> {
              for (int place = 0; place < rank; place++) {
                List<Integer> longer = new ArrayList<>(shorter);
                longer.add(place, rank - 1);
                table.put(longer, (rank - 1 - place) % 2 == 0 ? sign : sign.negate());
              }
            });
    return table;
  }

  /** An orthonormal basis of the n × n matrices that are symmetric, or for −1 antisymmetric. */
  static Map<List<Integer>, Scalar> pairs(int n, int sign) {
    Map<List<Integer>, Scalar> table = new HashMap<>();
    int state = 0;
    for (int i = 0; i < n; i++) {
      for (int j = sign > 0 ? i : i + 1; j < n; j++) {
        Scalar entry = i == j ? Scalar.ONE : Scalar.of(Rational.HALF).pow(Rational.HALF);
        table.put(List.of(state, i, j), entry);
        table.put(List.of(state++, j, i), entry.times(Rational.of(sign)));
      }
    }
    return table;
  }

  /** The generators on such a basis K: 2 Tr(K_mᵀ Tᵃ K_n). */
  static Map<List<Integer>, Scalar> onPairs(
      Map<List<Integer>, Scalar> t, Map<List<Integer>, Scalar> pairs) {
    Sparse trace =
        new Sparse(List.of(1, -2, -3), t)
            .times(new Sparse(List.of(2, -2, -1), pairs))
            .times(new Sparse(List.of(3, -3, -1), pairs));
    Map<List<Integer>, Scalar> table = new HashMap<>(trace.entries());
    table.replaceAll((key, value) -> value.times(Rational.of(2)));
    return table;
  }
}
