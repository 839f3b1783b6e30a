package org.feynix.algebra.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An index is an int: its value if it is positive; a summed index of its term from −1 down; and
 * below those a free index, whose name is kept outside the term.
 */
public final class Indices {
  private static final int FIRST_FREE = -10_000;

  private Indices() {}

  public static boolean isValue(int index) {
    return index > 0;
  }

  public static boolean isSummed(int index) {
    return index < 0 && index > FIRST_FREE;
  }

  public static boolean isFree(int index) {
    return index <= FIRST_FREE;
  }

  /** The free index with a number from 0. */
  public static int free(int number) {
    return FIRST_FREE - number;
  }

  public static int numberOfFree(int index) {
    return FIRST_FREE - index;
  }

  /** Values in their order, then summed indices, then free ones. */
  static int compare(int a, int b) {
    return a > 0 && b > 0 ? Integer.compare(a, b) : Integer.compare(b, a);
  }

  /** The sign of the permutation that sorts the numbers, or 0 if two are equal. */
  public static int parity(int[] numbers) {
    int sign = 1;
    for (int i = 0; i < numbers.length; i++) {
      for (int j = 0; j < i; j++) sign *= Integer.compare(numbers[i], numbers[j]);
    }
    return sign;
  }

  /** All orders of 0 to n − 1. */
  public static List<int[]> permutations(int n) {
    if (n == 0) return List.of(new int[0]);
    List<int[]> all = new ArrayList<>();
    for (int[] shorter : permutations(n - 1)) {
      for (int place = n - 1; place >= 0; place--) {
        int[] longer = Arrays.copyOf(shorter, n);
        System.arraycopy(shorter, place, longer, place + 1, n - 1 - place);
        longer[place] = n - 1;
        all.add(longer);
      }
    }
    return all;
  }
}
