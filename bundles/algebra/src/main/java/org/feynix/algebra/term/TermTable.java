package org.feynix.algebra.term;

import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.feynix.api.vertex.Scalar;
import org.jspecify.annotations.Nullable;

/**
 * Terms with coefficients, in the order of their arrival. Most sums have a term or two and some
 * have millions; in arrays, both cost a fraction of the time and memory of a linked map. Only this
 * package can change one.
 */
final class TermTable extends AbstractMap<Term, Scalar> {
  /** So few terms are searched without slots. */
  private static final int FEW = 8;

  private Term[] terms;
  private Scalar[] coefficients;
  private int size;

  /** A hash table with linear probing, of positions counted from 1. */
  private int @Nullable [] slots;

  TermTable(int capacity) {
    terms = new Term[capacity];
    coefficients = new Scalar[capacity];
  }

  @Override
  public int size() {
    return size;
  }

  Term term(int position) {
    return terms[position];
  }

  Scalar coefficient(int position) {
    return coefficients[position];
  }

  /** The position of a term, or −1. */
  int find(Term term) {
    if (size <= FEW) {
      for (int position = 0; position < size; position++) {
        if (terms[position].equals(term)) return position;
      }
      return -1;
    }
    int[] table = slots;
    if (table == null) {
      table = new int[4 * Integer.highestOneBit(terms.length)];
      for (int i = 0; i < size; i++) table[slot(terms[i], table)] = i + 1;
      slots = table;
    }
    return table[slot(term, table)] - 1;
  }

  /** The slot that has a term, or else the empty one that it would get. */
  private int slot(Term term, int[] table) {
    int mask = table.length - 1;
    int slot = (term.hashCode() * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask);
    while (table[slot] != 0 && !terms[table[slot] - 1].equals(term)) slot = (slot + 1) & mask;
    return slot;
  }

  /** Adds a term that is not there yet. */
  void append(Term term, Scalar coefficient) {
    if (size == terms.length) {
      Term[] moreTerms = new Term[2 * size + 2];
      Scalar[] moreCoefficients = new Scalar[moreTerms.length];
      System.arraycopy(terms, 0, moreTerms, 0, size);
      System.arraycopy(coefficients, 0, moreCoefficients, 0, size);
      terms = moreTerms;
      coefficients = moreCoefficients;
      slots = null;
    }
    terms[size] = term;
    coefficients[size++] = coefficient;
    if (slots != null) slots[slot(term, slots)] = size;
  }

  /** Frees the slots of a finished table, which is seldom searched. */
  void dropSlots() {
    slots = null;
  }

  /** Threads may share a finished table, and so must not make its slots at once. */
  @Override
  public synchronized @Nullable Scalar get(@Nullable Object key) {
    int position = key instanceof Term term ? find(term) : -1;
    return position < 0 ? null : coefficients[position];
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return get(key) != null;
  }

  @Override
  public void forEach(BiConsumer<? super Term, ? super Scalar> action) {
    for (int i = 0; i < size; i++) action.accept(terms[i], coefficients[i]);
  }

  @Override
  public Set<Entry<Term, Scalar>> entrySet() {
    List<Entry<Term, Scalar>> entries =
        new AbstractList<>() {
          @Override
          public Entry<Term, Scalar> get(int position) {
            return Map.entry(terms[position], coefficients[position]);
          }

          @Override
          public int size() {
            return size;
          }
        };
    return new AbstractSet<>() {
      @Override
      public Iterator<Entry<Term, Scalar>> iterator() {
        return entries.iterator();
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
