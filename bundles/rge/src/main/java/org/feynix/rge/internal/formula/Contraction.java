package org.feynix.rge.internal.formula;

import java.util.List;

/**
 * The product of two tensors, summed over the indices that the result lacks: for each product of
 * two entries, their places and that of the entry which it adds to.
 */
final class Contraction {
  private final int[] places;

  /**
   * @param labels the indices of the two factors and of the result, as numbers
   * @param ranges the range of each number
   */
  Contraction(List<List<Integer>> labels, List<Integer> ranges) {
    List<Integer> used = labels.stream().flatMap(List::stream).distinct().toList();
    int count = used.stream().map(ranges::get).reduce(1, Math::multiplyExact);
    places = new int[3 * count];
    int[] values = new int[ranges.size()];
    for (int number = 0; number < count; number++) {
      int rest = number;
      for (int label : used) {
        values[label] = rest % ranges.get(label);
        rest /= ranges.get(label);
      }
      for (int tensor = 0; tensor < 3; tensor++) {
        int place = 0;
        for (int label : labels.get(tensor)) place = place * ranges.get(label) + values[label];
        places[3 * number + tensor] = 2 * place;
      }
    }
  }

  /**
   * Adds the product of the tensors that start at {@code a} and {@code b} to that at {@code to}.
   */
  void apply(double[] work, int a, int b, int to) {
    for (int i = 0; i < places.length; i += 3) {
      int x = a + places[i];
      int y = b + places[i + 1];
      int z = to + places[i + 2];
      work[z] += work[x] * work[y] - work[x + 1] * work[y + 1];
      work[z + 1] += work[x] * work[y + 1] + work[x + 1] * work[y];
    }
  }
}
