package org.feynix.rge.internal.reading;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.feynix.api.vertex.Scalar;
import org.feynix.rge.internal.theory.Key;

/** The coefficients of one kind of term, each a flavour matrix row by row, and their sources. */
final class Entries {
  private final Map<Key, Scalar[]> matrices = new LinkedHashMap<>();
  private final Map<Key, Source> sources = new HashMap<>();

  void add(Key key, Scalar value, Source source) {
    add(key, 1, 0, value, source);
  }

  void add(Key key, int size, int position, Scalar value, Source source) {
    Scalar[] matrix = matrices.get(key);
    if (matrix == null) {
      matrix = new Scalar[size];
      Arrays.fill(matrix, Scalar.ZERO);
      matrices.put(key, matrix);
      sources.put(key, source);
    }
    matrix[position] = matrix[position].plus(value);
  }

  /** Those that are not zero. */
  Map<Key, List<Scalar>> matrices() {
    Map<Key, List<Scalar>> present = new LinkedHashMap<>();
    matrices.forEach(
        (key, matrix) -> {
          if (!Arrays.stream(matrix).allMatch(Scalar::isZero)) present.put(key, List.of(matrix));
        });
    return present;
  }

  Source source(Key key) {
    return Objects.requireNonNull(sources.get(key));
  }

  /** The source of a coefficient whose key passes a test. */
  Optional<Source> find(Predicate<Key> test) {
    return matrices().keySet().stream().filter(test).findFirst().map(this::source);
  }
}
