package org.feynix.algebra.term;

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
  private static final int[] SINGLE = {-1};

  public static Canonical of(Term term) {
    int[] labels = labels(term);
    int sign = 1;
    boolean same = true;
    Factor[] sorted = new Factor[term.factors.length];
    for (int size = 0; size < sorted.length; size++) {
      Factor factor = term.factors[size];
      if (!isFinal(factor, labels)) {
        int[] indices = new int[factor.rank()];
        for (int slot = 0; slot < indices.length; slot++) {
          int index = factor.indices[slot];
          indices[slot] = Indices.isSummed(index) ? labels[-index - 1] : index;
        }
        sign *= sortSlots(factor.head(), indices);
        factor = new Factor(factor.head(), indices);
        same = false;
      }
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
      same &= place == size;
    }
    return new Canonical(same ? term : new Term(sorted), sign);
  }

  /** Whether a factor keeps its indices, and has those of its symmetric slots in strict order. */
  private static boolean isFinal(Factor factor, int[] labels) {
    int[] indices = factor.indices;
    int from = factor.head().symmetricFrom();
    for (int slot = 0; slot < indices.length; slot++) {
      int index = indices[slot];
      if (Indices.isSummed(index) && labels[-index - 1] != index) return false;
      if (slot > from && Indices.compare(indices[slot - 1], index) >= 0) return false;
    }
    return true;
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
    if (count < 2) return SINGLE;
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
    long[] next = new long[colours.length];
    for (int i = 0; i < next.length; i++) next[i] = colours[i];
    for (Factor factor : term.factors) {
      if (factor.summed == 0) continue;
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
      hash = mix(hash);
      for (int slot = 0; slot < factor.rank(); slot++) {
        if (Indices.isSummed(factor.indices[slot])) {
          next[-factor.indices[slot] - 1] += mix(hash + Math.min(slot, from));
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
