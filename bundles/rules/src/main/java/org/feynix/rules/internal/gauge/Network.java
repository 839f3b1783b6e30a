package org.feynix.rules.internal.gauge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.feynix.api.expr.Complex;

/**
 * A dense complex tensor with labelled slots. Each entry has a bound beside it, the sum of the
 * sizes of what was added up for it, which tells a cancellation from a small number.
 */
final class Network {
  private final List<Integer> labels;
  private final double[] re;
  private final double[] im;
  private final double[] bound;

  private Network(List<Integer> labels, Map<Integer, Integer> sizes) {
    this.labels = labels;
    this.re = new double[Math.toIntExact(length(labels, sizes))];
    this.im = new double[re.length];
    this.bound = new double[re.length];
  }

  /** The value of a tensor without slots. */
  Complex value() {
    return new Complex(re[0], im[0]);
  }

  double bound() {
    return bound[0];
  }

  /** A tensor from its entries; {@code entry} gets the value of each label, counting from 0. */
  static Network of(
      List<Integer> labels, Map<Integer, Integer> sizes, Function<int[], Complex> entry) {
    Network tensor = new Network(labels, sizes);
    int[] ranges = ranges(labels, sizes);
    int[] values = new int[ranges.length];
    for (int i = 0; i < tensor.re.length; i++, advance(values, ranges)) {
      Complex value = entry.apply(values);
      tensor.re[i] = value.re();
      tensor.im[i] = value.im();
      tensor.bound[i] = Math.abs(value.re()) + Math.abs(value.im());
    }
    return tensor;
  }

  private static int[] ranges(List<Integer> labels, Map<Integer, Integer> sizes) {
    return labels.stream().mapToInt(label -> Objects.requireNonNull(sizes.get(label))).toArray();
  }

  private static long length(List<Integer> labels, Map<Integer, Integer> sizes) {
    return Arrays.stream(ranges(labels, sizes)).asLongStream().reduce(1, Math::multiplyExact);
  }

  private static void advance(int[] values, int[] ranges) {
    for (int i = 0; i < values.length && ++values[i] == ranges[i]; i++) values[i] = 0;
  }

  /** The product of tensors, summed over all labels. Small ones are multiplied first. */
  static Network contract(List<Network> factors, Map<Integer, Integer> sizes) {
    List<Network> left = new ArrayList<>(factors);
    left.add(of(List.of(), sizes, values -> Complex.ONE));
    while (left.size() > 1) {
      Network first = left.remove(0);
      int partner = 0;
      long cheapest = Long.MAX_VALUE;
      for (int i = 0; i < left.size(); i++) {
        List<Integer> both = first.union(left.get(i));
        long cost = length(both, sizes);
        if (both.size() < first.labels.size() + left.get(i).labels.size() && cost < cheapest) {
          cheapest = cost;
          partner = i;
        }
      }
      Network product = first.times(left.remove(partner), left, sizes);
      left.add(product);
      left.sort(Comparator.comparingInt(tensor -> tensor.re.length));
    }
    return left.get(0);
  }

  private List<Integer> union(Network other) {
    return Stream.concat(labels.stream(), other.labels.stream()).distinct().toList();
  }

  /** The product, summed over the labels that none of the {@code rest} has. */
  private Network times(Network other, List<Network> rest, Map<Integer, Integer> sizes) {
    List<Integer> all = union(other);
    Network result =
        new Network(
            all.stream()
                .filter(label -> rest.stream().anyMatch(tensor -> tensor.labels.contains(label)))
                .toList(),
            sizes);
    int[] ranges = ranges(all, sizes);
    int[][] strides = {strides(all, sizes), other.strides(all, sizes), result.strides(all, sizes)};
    int[] values = new int[ranges.length];
    for (long count = length(all, sizes); count > 0; count--, advance(values, ranges)) {
      int a = offset(values, strides[0]);
      if (bound[a] == 0) continue;
      int b = offset(values, strides[1]);
      int to = offset(values, strides[2]);
      result.re[to] += re[a] * other.re[b] - im[a] * other.im[b];
      result.im[to] += re[a] * other.im[b] + im[a] * other.re[b];
      result.bound[to] += bound[a] * other.bound[b];
    }
    return result;
  }

  private int[] strides(List<Integer> all, Map<Integer, Integer> sizes) {
    return all.stream()
        .mapToInt(
            label ->
                labels.contains(label)
                    ? (int) length(labels.subList(0, labels.indexOf(label)), sizes)
                    : 0)
        .toArray();
  }

  private static int offset(int[] values, int[] strides) {
    int offset = 0;
    for (int i = 0; i < values.length; i++) offset += values[i] * strides[i];
    return offset;
  }
}
