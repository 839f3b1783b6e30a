package org.feynix.amplitudes.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.feynix.amplitudes.internal.waves.Spinors;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Formulas;
import org.feynix.api.vertex.ColourStructure;

/** The colour tensors of diagrams in components, each made once, and orthonormal bases for them. */
final class ColourFactors {
  /** Tensors of SU(3) are either dependent or far from it. */
  private static final double DEPENDENT = 1e-9;

  /** A tensor over the colours of some legs, the first varying slowest. Equal only to itself. */
  static final class Tensor {
    private final int[] dimensions;
    private final double[] components;
    private final double norm;

    private Tensor(int[] dimensions, double[] components) {
      this.dimensions = dimensions;
      this.components = components;
      this.norm = Math.sqrt(Spinors.inner(components, components).re());
    }

    double norm() {
      return norm;
    }
  }

  private final Formulas numbers = new Formulas(leaf -> Complex.of(Double.NaN), 0);
  private final Map<List<Object>, Tensor> ofVertices = new ConcurrentHashMap<>();
  private final Map<List<Object>, Tensor> ofExchanges = new ConcurrentHashMap<>();
  private final Map<List<Tensor>, double[][]> bases = new ConcurrentHashMap<>();

  Tensor of(ColourStructure structure, List<Integer> dimensions) {
    return ofVertices.computeIfAbsent(
        List.of(structure, dimensions),
        key -> {
          int[] sizes = dimensions.stream().mapToInt(Integer::intValue).toArray();
          double[] dense = new double[2 * Arrays.stream(sizes).reduce(1, Math::multiplyExact)];
          structure
              .components(dimensions)
              .forEach(
                  (colours, exact) -> {
                    int at = 0;
                    for (int leg = 0; leg < sizes.length; leg++) {
                      at = at * sizes[leg] + colours.get(leg);
                    }
                    Complex value = numbers.evaluate(exact.toExpr());
                    dense[2 * at] = value.re();
                    dense[2 * at + 1] = value.im();
                  });
          return new Tensor(sizes, dense);
        });
  }

  /** Two vertices joined by their last legs; the first has the legs 0 and {@code partner}. */
  Tensor join(Tensor left, Tensor right, int partner) {
    return ofExchanges.computeIfAbsent(
        List.of(left, right, partner),
        key -> {
          int[] order = Channels.order(partner);
          int[] sizes = new int[4];
          for (int i = 0; i < 4; i++) sizes[order[i]] = (i < 2 ? left : right).dimensions[i % 2];
          int[] places = Channels.places(partner, sizes);
          double[] dense = new double[2 * places.length];
          Channels.join(left.components, right.components, left.dimensions[2], places, dense);
          return new Tensor(sizes, dense);
        });
  }

  /**
   * For each vector of an orthonormal basis, its coefficient in each tensor. In such a basis the
   * sum over colours is a sum of squares, in which nothing cancels.
   */
  double[][] coefficients(List<Tensor> tensors) {
    return bases.computeIfAbsent(tensors, ColourFactors::orthonormalise);
  }

  private static double[][] orthonormalise(List<Tensor> tensors) {
    List<double[]> basis = new ArrayList<>();
    List<double[]> rows = new ArrayList<>();
    for (int t = 0; t < tensors.size(); t++) {
      double[] rest = tensors.get(t).components.clone();
      for (int b = 0; b < basis.size(); b++) {
        Complex share = compensated(basis.get(b), rest);
        Spinors.add(rest, -share.re(), -share.im(), basis.get(b));
        rows.get(b)[2 * t] = share.re();
        rows.get(b)[2 * t + 1] = share.im();
      }
      double norm = Math.sqrt(compensated(rest, rest).re());
      if (norm > DEPENDENT) {
        basis.add(Spinors.combine(1 / norm, rest, 0, rest));
        double[] row = new double[2 * tensors.size()];
        row[2 * t] = norm;
        rows.add(row);
      }
    }
    return rows.toArray(double[][]::new);
  }

  /** The inner product, summed so that thousands of terms lose no more digits than two. */
  private static Complex compensated(double[] a, double[] b) {
    return new Complex(
        IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum(),
        IntStream.range(0, a.length)
            .mapToDouble(i -> (i % 2 == 0 ? a[i] : -a[i]) * b[i ^ 1])
            .sum());
  }
}
