package org.feynix.rules.internal.algebra;

import java.util.Arrays;

/**
 * The canonical form of a term: summed indices renamed, symmetric slots and factors sorted.
 *
 * <p>Summed indices are told apart by colour refinement: each gets a hash of where it stands, until
 * no more can be distinguished; then one of a tie is singled out, and so on. If a tie is no true
 * symmetry, equal terms may keep different forms. That costs time but never changes a value.
 *
 * @param sign what the reordering costs: 1, −1, or 0 if the term vanishes by symmetry
 */
public record Canonical(Term term, int sign) {
  public static Canonical of(Term term) {
    int[] labels = labels(term);
    int sign = 1;
    Factor[] sorted = new Factor[term.factors.length];
    for (int size = 0; size < sorted.length; size++) {
      Factor original = term.factors[size];
      int[] indices = new int[original.rank()];
      for (int slot = 0; slot < indices.length; slot++) {
        int index = original.indices[slot];
        indices[slot] = Indices.isSummed(index) ? labels[-index - 1] : index;
      }
      sign *= sortSlots(original.head(), indices);
      boolean same = true;
      for (int slot = 0; slot < indices.length; slot++) {
        same &= indices[slot] == original.indices[slot];
      }
      Factor factor = same ? original : new Factor(original.head(), indices);
      int place = size;
      for (; place > 0; place--) {
        Factor before = sorted[place - 1];
        int order = before.compareTo(factor);
        boolean grassmann = factor.head().anticommutes() && before.head().anticommutes();
        if (order == 0 && grassmann) sign = 0;
        if (order <= 0) break;
        if (grassmann) sign = -sign;
        sorted[place] = before;
      }
      sorted[place] = factor;
    }
    return new Canonical(new Term(sorted), sign);
  }

  private static int sortSlots(Head head, int[] indices) {
    int from = head.symmetricFrom();
    int sign = 1;
    for (int i = from + 1; i < indices.length; i++) {
      for (int j = i; j > from && Indices.compare(indices[j - 1], indices[j]) >= 0; j--) {
        if (indices[j - 1] == indices[j]) {
          if (head.exchangeSign() < 0) return 0;
          break;
        }
        int moved = indices[j];
        indices[j] = indices[j - 1];
        indices[j - 1] = moved;
        sign *= head.exchangeSign();
      }
    }
    return sign;
  }

  private static int[] labels(Term term) {
    int count = term.summed();
    long[] colours = new long[count];
    boolean[] used = new boolean[count];
    for (Factor factor : term.factors) {
      for (int index : factor.indices) {
        if (Indices.isSummed(index)) used[-index - 1] = true;
      }
    }
    int ties = Integer.MAX_VALUE;
    while (count > 0) {
      colours = refined(term, colours);
      int tied = 0;
      int chosen = -1;
      for (int i = 0; i < count; i++) {
        for (int j = 0; j < i; j++) {
          if (!used[i] || !used[j] || colours[i] != colours[j]) continue;
          tied++;
          if (chosen < 0 || colours[j] < colours[chosen]) chosen = j;
        }
      }
      if (tied == 0) break;
      if (tied >= ties) colours[chosen] = mix(colours[chosen] + 1);
      ties = tied;
    }
    int[] labels = new int[count];
    for (int i = 0; i < count; i++) {
      labels[i] = -1;
      for (int j = 0; j < count; j++) {
        if (used[j] && colours[j] < colours[i]) labels[i]--;
      }
    }
    return labels;
  }

  private static long[] refined(Term term, long[] colours) {
    long[] next = Arrays.copyOf(colours, colours.length);
    for (Factor factor : term.factors) {
      int from = factor.head().symmetricFrom();
      long hash = mix(factor.head().hashCode());
      for (int slot = 0; slot < factor.rank(); slot++) {
        int index = factor.indices[slot];
        hash +=
            mix(
                (Indices.isSummed(index) ? colours[-index - 1] : index * 0x9E3779B97F4A7C15L)
                    + Math.min(slot, from)
                    + 1);
      }
      for (int slot = 0; slot < factor.rank(); slot++) {
        if (Indices.isSummed(factor.indices[slot])) {
          next[-factor.indices[slot] - 1] += mix(mix(hash) + Math.min(slot, from));
        }
      }
    }
    return next;
  }

  private static long mix(long value) {
    long mixed = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }
}
