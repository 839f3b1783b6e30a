package org.feynix.algebra.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.feynix.api.model.IndexType;
import org.jspecify.annotations.Nullable;

/** A product of factors without its coefficient. The order of anticommuting fields matters. */
public final class Term {
  public static final Term ONE = new Term(List.of());

  /** The inner loops of this package read the array. Nothing changes it. */
  final Factor[] factors;

  private final int summed;
  private final int hash;

  public Term(List<Factor> factors) {
    this(factors.toArray(new Factor[factors.size()]));
  }

  /** Takes over the array. */
  Term(Factor[] factors) {
    this.factors = factors;
    int most = 0;
    int mixed = 1;
    for (Factor factor : factors) {
      most = Math.max(most, factor.summed);
      mixed = 31 * mixed + factor.hashCode();
    }
    this.summed = most;
    this.hash = mixed;
  }

  /** The list must not be changed. */
  public List<Factor> factors() {
    return Arrays.asList(factors);
  }

  /** The number of factors. */
  public int size() {
    return factors.length;
  }

  public Factor factor(int position) {
    return factors[position];
  }

  public boolean has(int index) {
    for (Factor factor : factors) {
      if (factor.has(index)) return true;
    }
    return false;
  }

  public List<Factor> fields() {
    List<Factor> fields = new ArrayList<>(factors.length);
    for (Factor factor : factors) {
      if (factor.head().isField()) fields.add(factor);
    }
    return fields;
  }

  /** The summed indices are among −1 to −summed(). */
  public int summed() {
    return summed;
  }

  public IntStream indices() {
    int count = 0;
    for (Factor factor : factors) count += factor.rank();
    int[] all = new int[count];
    count = 0;
    for (Factor factor : factors) {
      for (int index : factor.indices) all[count++] = index;
    }
    return Arrays.stream(all);
  }

  /** Each free index once. */
  public List<Integer> freeIndices() {
    List<Integer> free = new ArrayList<>(0);
    for (Factor factor : factors) {
      for (int index : factor.indices) {
        if (Indices.isFree(index) && !free.contains(index)) free.add(index);
      }
    }
    return free;
  }

  public Term map(IntUnaryOperator renaming) {
    Factor[] renamed = new Factor[factors.length];
    for (int i = 0; i < renamed.length; i++) renamed[i] = factors[i].map(renaming);
    return new Term(renamed);
  }

  /** This term with one index in the place of another. */
  public Term renamed(int from, int to) {
    Factor[] renamed = new Factor[factors.length];
    for (int i = 0; i < renamed.length; i++) {
      renamed[i] =
          factors[i].has(from) ? factors[i].map(index -> index == from ? to : index) : factors[i];
    }
    return new Term(renamed);
  }

  /** This term with its summed indices moved past the first {@code count}. */
  public Term shifted(int count) {
    return count == 0 || summed == 0
        ? this
        : map(index -> Indices.isSummed(index) ? index - count : index);
  }

  /** The factors of both terms, whose indices are taken as they are. */
  public Term joined(Term other) {
    return spliced(factors.length, factors.length, other.factors);
  }

  /** This term with one factor replaced by several, whose indices are taken as they are. */
  public Term replaced(int position, List<Factor> replacement) {
    return spliced(position, position + 1, replacement.toArray(new Factor[replacement.size()]));
  }

  /** This term with another factor in the place of one. */
  Term with(int position, Factor factor) {
    return spliced(position, position + 1, new Factor[] {factor});
  }

  Term without(int position) {
    return spliced(position, position + 1, ONE.factors);
  }

  private Term spliced(int from, int to, Factor[] inserted) {
    Factor[] all = new Factor[factors.length - (to - from) + inserted.length];
    System.arraycopy(factors, 0, all, 0, from);
    System.arraycopy(inserted, 0, all, from, inserted.length);
    System.arraycopy(factors, to, all, from + inserted.length, factors.length - to);
    return new Term(all);
  }

  /** The type of an index: that of a slot that it fills, or of its neighbours in an ε or δ. */
  public IndexType typeOf(int index) {
    for (Factor factor : factors) {
      for (int slot = 0; slot < factor.rank(); slot++) {
        if (factor.indices[slot] == index && !factor.head().slots().get(slot).name().isEmpty()) {
          return factor.head().slots().get(slot);
        }
      }
    }
    return typeOf(index, new HashSet<>());
  }

  private IndexType typeOf(int index, Set<Integer> visited) {
    IndexType weak = Head.ANY;
    List<Factor> untyped = new ArrayList<>();
    for (Factor factor : factors) {
      for (int slot = 0; slot < factor.rank(); slot++) {
        if (factor.indices[slot] != index) continue;
        IndexType type = factor.head().slots().get(slot);
        if (!type.name().isEmpty()) return type;
        if (type.size() > 0) {
          weak = type;
        } else {
          untyped.add(factor);
        }
      }
    }
    visited.add(index);
    for (Factor factor : untyped) {
      for (int neighbour : factor.indices) {
        IndexType type =
            Indices.isValue(neighbour) || visited.contains(neighbour)
                ? Head.ANY
                : typeOf(neighbour, visited);
        if (type.size() > 0 && weak.name().isEmpty()) weak = type;
      }
    }
    return weak;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Term that && hash == that.hash && Arrays.equals(factors, that.factors);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
