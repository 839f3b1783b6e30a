package org.feynix.amplitudes.internal;

/** A channel is known by the partner, 1 to 3, that shares a vertex with leg 0. */
final class Channels {
  private static final int[][] ORDERS = {{0, 1, 2, 3}, {0, 2, 1, 3}, {0, 3, 1, 2}};

  private Channels() {}

  /** The two legs of the first vertex, then those of the second. */
  static int[] order(int partner) {
    return ORDERS[partner - 1];
  }

  /** For each combination of states in the channel's order, its place in the order of the legs. */
  static int[] places(int partner, int[] sizes) {
    int[] strides = {sizes[1] * sizes[2] * sizes[3], sizes[2] * sizes[3], sizes[3], 1};
    int[] places = {0};
    for (int leg : order(partner)) {
      int[] finer = new int[places.length * sizes[leg]];
      for (int i = 0; i < finer.length; i++) {
        finer[i] = places[i / sizes[leg]] + i % sizes[leg] * strides[leg];
      }
      places = finer;
    }
    return places;
  }

  /** Adds the product of two complex arrays, summed over their last index, which has this size. */
  static void join(double[] left, double[] right, int size, int[] places, double[] sum) {
    int place = 0;
    for (int i = 0; i < left.length; i += 2 * size) {
      for (int j = 0; j < right.length; j += 2 * size) {
        double re = 0;
        double im = 0;
        for (int a = 0; a < 2 * size; a += 2) {
          re += left[i + a] * right[j + a] - left[i + a + 1] * right[j + a + 1];
          im += left[i + a] * right[j + a + 1] + left[i + a + 1] * right[j + a];
        }
        int at = 2 * places[place++];
        sum[at] += re;
        sum[at + 1] += im;
      }
    }
  }
}
