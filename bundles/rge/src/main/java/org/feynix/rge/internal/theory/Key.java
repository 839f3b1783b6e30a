package org.feynix.rge.internal.theory;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A place in a {@link Tensor}: the states in its slots, and a product of background scalars. */
public final class Key implements Comparable<Key> {
  static final int BITS = 10;
  static final int LARGEST = (1 << BITS) - 1;

  // Both hold states in groups of bits, from the lowest up; the fields are sorted.
  final long fields;
  final long slots;

  Key(long fields, long slots) {
    this.fields = fields;
    this.slots = slots;
  }

  public static Key of(int[] fields, int... slots) {
    int[] sorted = fields.clone();
    Arrays.sort(sorted);
    return new Key(packed(sorted), packed(slots));
  }

  private static long packed(int[] states) {
    long packed = 0;
    for (int i = 0; i < states.length; i++) packed |= (long) states[i] << (BITS * i);
    return packed;
  }

  private static int[] unpacked(long packed) {
    int[] states = new int[(Long.SIZE - Long.numberOfLeadingZeros(packed) + BITS - 1) / BITS];
    for (int i = 0; i < states.length; i++) states[i] = at(packed, i);
    return states;
  }

  static int at(long packed, int position) {
    return (int) (packed >>> (BITS * position)) & LARGEST;
  }

  /** The product of two products of fields. */
  static long merged(long first, long second) {
    long a = first;
    long b = second;
    long merged = 0;
    int shift = 0;
    for (; a != 0 && b != 0; shift += BITS) {
      if ((a & LARGEST) < (b & LARGEST)) {
        merged |= (a & LARGEST) << shift;
        a >>>= BITS;
      } else {
        merged |= (b & LARGEST) << shift;
        b >>>= BITS;
      }
    }
    return merged | (a | b) << shift;
  }

  public int[] fields() {
    return unpacked(fields);
  }

  public int[] slots() {
    return unpacked(slots);
  }

  /** The key with its first two slots exchanged. */
  public Key transposed() {
    long both = (slots ^ (slots >>> BITS)) & LARGEST;
    return new Key(fields, slots ^ both ^ (both << BITS));
  }

  @Override
  public int compareTo(Key other) {
    return slots != other.slots
        ? Long.compare(slots, other.slots)
        : Long.compare(fields, other.fields);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Key that && fields == that.fields && slots == that.slots;
  }

  @Override
  public int hashCode() {
    return (int) (((fields * 0x9E3779B97F4A7C15L + slots) * 0xC2B2AE3D27D4EB4FL) >>> 32);
  }
}
