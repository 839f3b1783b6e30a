package org.feynix.rge.internal.theory;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.feynix.rge.internal.formula.Polynomial;
import org.feynix.rge.internal.formula.Ring;

/**
 * A sparse tensor whose entries are polynomials in the couplings and in background scalars. All its
 * indices are lower ones, so a contraction pairs each state with its conjugate.
 */
public final class Tensor {
  private final Map<Key, Polynomial> entries;

  private Tensor(Map<Key, Polynomial> entries) {
    this.entries = entries;
  }

  /** Adds up entries. */
  public static final class Builder {
    private final Ring ring;
    private final Map<Key, Polynomial.Builder> sums = new LinkedHashMap<>();

    public Builder(Ring ring) {
      this.ring = ring;
    }

    public Polynomial.Builder at(Key key) {
      Polynomial.Builder sum = sums.get(key);
      if (sum == null) {
        sum = new Polynomial.Builder(ring);
        sums.put(key, sum);
      }
      return sum;
    }

    public Tensor build() {
      Map<Key, Polynomial> entries = new LinkedHashMap<>();
      for (Map.Entry<Key, Polynomial.Builder> sum : sums.entrySet()) {
        Polynomial value = sum.getValue().build();
        if (!value.isZero()) entries.put(sum.getKey(), value);
      }
      return new Tensor(entries);
    }
  }

  /** Those that are not zero. */
  public Map<Key, Polynomial> entries() {
    return Collections.unmodifiableMap(entries);
  }

  /** The derivative by the background, whose index follows the {@code rank} present ones. */
  Tensor derivative(Ring ring, int rank) {
    Builder derivative = new Builder(ring);
    entries.forEach(
        (key, value) -> {
          for (int shift = 0; key.fields >>> shift != 0; shift += Key.BITS) {
            long rest =
                (key.fields & ((1L << shift) - 1)) | (key.fields >>> (shift + Key.BITS)) << shift;
            long state = (key.fields >>> shift) & Key.LARGEST;
            derivative.at(new Key(rest, key.slots | state << (Key.BITS * rank))).add(value);
          }
        });
    return derivative.build();
  }

  /** The tensor with each entry moved to where the last two of {@code rank} slots are in order. */
  Tensor folded(Ring ring, int rank) {
    Builder folded = new Builder(ring);
    int shift = Key.BITS * (rank - 2);
    entries.forEach(
        (key, value) -> {
          long pair = key.slots >>> shift;
          long sorted = Key.merged(pair & Key.LARGEST, pair >>> Key.BITS);
          folded.at(new Key(key.fields, key.slots ^ ((pair ^ sorted) << shift))).add(value);
        });
    return folded.build();
  }
}
