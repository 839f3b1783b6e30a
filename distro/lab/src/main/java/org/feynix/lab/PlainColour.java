package org.feynix.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.feynix.api.expr.Complex;

/** SU(3) tensors in plain numbers, from Gell-Mann's matrices, for the readers of exported files. */
public final class PlainColour {
  /** A tensor by its name in the JSON format. Positive indices are legs, negative ones summed. */
  public record Factor(String tensor, List<Integer> indices) {}

  private static final Map<String, Map<List<Integer>, Complex>> TABLES = new HashMap<>();
  private static final int[][] SEXTET = {{0, 0}, {0, 1}, {0, 2}, {1, 1}, {1, 2}, {2, 2}};

  static {
    tabulate("T", 8, 3, 3, PlainColour::generator);
    tabulate("f", 8, 8, 8, (a, b, c) -> Complex.of(4 * trace(a, b, c).im()));
    tabulate("d", 8, 8, 8, (a, b, c) -> Complex.of(4 * trace(a, b, c).re()));
    tabulate("epsilon", 3, 3, 3, (i, j, k) -> Complex.of((i - j) * (j - k) * (k - i) / 2.0));
    tabulate("K6", 6, 3, 3, (m, i, j) -> Complex.of(sextet(m, i, j)));
    tabulate("K6bar", 6, 3, 3, (m, i, j) -> Complex.of(sextet(m, i, j)));
    tabulate(
        "T6",
        8,
        6,
        6,
        (a, m, n) ->
            sum((i, j, k) -> generator(a, j, k).times(2 * sextet(m, i, j) * sextet(n, k, i))));
  }

  private interface Component {
    Complex at(int first, int second, int third);
  }

  private PlainColour() {}

  private static Complex generator(int a, int i, int j) {
    if (a == 2) return Complex.of(i != j || i == 2 ? 0 : i == 0 ? 0.5 : -0.5);
    if (a == 7) return Complex.of(i != j ? 0 : (i == 2 ? -1 : 0.5) / Math.sqrt(3));
    // The other six come in pairs that join two colours, like the first two Pauli matrices.
    if (i == j || i + j != (a < 2 ? 1 : a < 5 ? 2 : 3)) return Complex.ZERO;
    return a == 0 || a == 3 || a == 5 ? Complex.of(0.5) : new Complex(0, i < j ? -0.5 : 0.5);
  }

  private static double sextet(int m, int i, int j) {
    boolean hit = SEXTET[m][0] == Math.min(i, j) && SEXTET[m][1] == Math.max(i, j);
    return !hit ? 0 : i == j ? 1 : Math.sqrt(0.5);
  }

  private static Complex trace(int a, int b, int c) {
    return sum((i, j, k) -> generator(a, i, j).times(generator(b, j, k)).times(generator(c, k, i)));
  }

  private static Complex sum(Component term) {
    return IntStream.range(0, 27)
        .mapToObj(n -> term.at(n / 9, n / 3 % 3, n % 3))
        .reduce(Complex.ZERO, Complex::plus);
  }

  private static void tabulate(String name, int first, int second, int third, Component component) {
    Map<List<Integer>, Complex> table = new LinkedHashMap<>();
    for (int n = 0; n < first * second * third; n++) {
      List<Integer> at = List.of(n / third / second, n / third % second, n % third);
      Complex value = component.at(at.get(0), at.get(1), at.get(2));
      if (value.abs() > 1e-12) table.put(at, value);
    }
    TABLES.put(name, table);
  }

  /** The product contracted with each leg's colour vector. */
  public static Complex value(List<Factor> product, IntFunction<double[]> legs) {
    Map<Integer, double[]> vectors = new HashMap<>();
    return value(product, leg -> vectors.computeIfAbsent(leg, legs::apply), Map.of());
  }

  private static Complex value(
      List<Factor> product, IntFunction<double[]> legs, Map<Integer, Integer> summed) {
    if (product.isEmpty()) return Complex.ONE;
    List<Integer> indices = product.get(0).indices();
    List<Factor> rest = product.subList(1, product.size());
    if (product.get(0).tensor().equals("delta")) {
      double[] a = legs.apply(indices.get(0));
      double[] b = legs.apply(indices.get(1));
      assertEquals(a.length, b.length);
      return value(rest, legs, summed)
          .times(IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum());
    }
    Complex sum = Complex.ZERO;
    for (Map.Entry<List<Integer>, Complex> entry :
        Objects.requireNonNull(TABLES.get(product.get(0).tensor())).entrySet()) {
      Map<Integer, Integer> chosen = new HashMap<>(summed);
      double weight = 1;
      for (int slot = 0; slot < indices.size(); slot++) {
        int index = indices.get(slot);
        int colour = entry.getKey().get(slot);
        if (index > 0) {
          weight *= legs.apply(index)[colour];
        } else if (chosen.computeIfAbsent(index, key -> colour) != colour) {
          weight = 0;
        }
      }
      if (weight != 0) {
        sum = sum.plus(entry.getValue().times(weight).times(value(rest, legs, chosen)));
      }
    }
    return sum;
  }
}
