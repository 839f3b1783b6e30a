package org.feynix.algebra.term;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A field or tensor with its {@link Indices}. */
public final class Factor implements Comparable<Factor> {
  private final Head head;
  final int[] indices;

  /** Its summed indices are among −1 to −summed. */
  final int summed;

  private final int hash;

  /** Takes over the array. */
  public Factor(Head head, int... indices) {
    this.head = head;
    this.indices = indices;
    int lowest = 0;
    int mixed = head.hashCode();
    for (int index : indices) {
      if (index < lowest && Indices.isSummed(index)) lowest = index;
      mixed = mixed * 1_000_003 + index;
    }
    this.summed = -lowest;
    this.hash = mixed;
  }

  public Head head() {
    return head;
  }

  public int rank() {
    return indices.length;
  }

  public int index(int slot) {
    return indices[slot];
  }

  public IntStream indices() {
    return Arrays.stream(indices);
  }

  public boolean has(int index) {
    for (int own : indices) {
      if (own == index) return true;
    }
    return false;
  }

  /** Bit n stands for the summed index −n − 1, as far as there are bits. */
  public long summedBits() {
    long bits = 0;
    for (int index : indices) {
      if (Indices.isSummed(index)) bits |= 1L << (-index - 1);
    }
    return bits;
  }

  public Factor map(IntUnaryOperator renaming) {
    int[] renamed = null;
    for (int i = 0; i < indices.length; i++) {
      int index = renaming.applyAsInt(indices[i]);
      if (index == indices[i]) continue;
      if (renamed == null) renamed = Arrays.copyOf(indices, indices.length);
      renamed[i] = index;
    }
    return renamed == null ? this : new Factor(head, renamed);
  }

  /** The derivative of a field. */
  public Factor derivative(int mu) {
    int[] longer = Arrays.copyOf(indices, indices.length + 1);
    longer[indices.length] = mu;
    return new Factor(head.derivative(), longer);
  }

  boolean hasOnlyValues() {
    for (int index : indices) {
      if (!Indices.isValue(index)) return false;
    }
    return true;
  }

  @Override
  public int compareTo(Factor other) {
    int order = head.compareTo(other.head);
    for (int slot = 0; order == 0 && slot < indices.length; slot++) {
      order = Indices.compare(indices[slot], other.indices[slot]);
    }
    return order;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Factor that
            && hash == that.hash
            && head.equals(that.head)
            && compareTo(that) == 0);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
