package org.feynix.feynarts;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Symbol;
import org.feynix.lab.Waves;

/**
 * The numerical values of the coefficients in a FeynArts model. A flavour index is bound to an
 * integer. A colour index is bound to a vector, with which its tensor is then contracted.
 */
final class FeynArtsValues {
  private static final double ROUNDING = 1e-13;
  private static final Complex[][][] GENERATORS = generators();

  private final Map<Expr, Expr> rules = new HashMap<>();
  private final Map<String, Expr> functions = new HashMap<>();
  private final Function<Expr, Optional<Complex>> given;
  private final Map<Object, Complex> known = new HashMap<>();
  private final Map<Expr, Sum> sums = new IdentityHashMap<>();

  /** The values of one {@code IndexSum}, by those of the indices that are free in it. */
  private record Sum(List<String> free, Map<List<Object>, Complex> values) {}

  /** Parameters have the values that are {@code given}, or else those of the files. */
  FeynArtsValues(FeynArtsSource source, Function<Expr, Optional<Complex>> given) {
    this.given = given;
    List<Expr> all = new ArrayList<>(source.assignments());
    Stream.of("M$ExtParams", "M$Masses", "M$Widths", "M$IntParams", "M$FACouplings")
        .forEach(list -> all.addAll(source.items(list)));
    for (Expr rule : all) {
      if (rule.isRule() && rule.arg(0).contains(part -> part.is("Pattern"))) {
        functions.putIfAbsent(rule.arg(0).name(), rule);
      } else {
        rules.putIfAbsent(rule.arg(0), rule.arg(1));
      }
    }
  }

  Complex of(Expr formula) {
    return of(formula, Map.of());
  }

  Complex of(Expr formula, Map<String, Object> indices) {
    if (formula.is("Times")) {
      Complex product = Complex.ONE;
      for (Expr factor : formula.args()) {
        product = product.times(of(factor, indices));
        if (product.re() == 0 && product.im() == 0) break;
      }
      return product;
    }
    if (formula.is("Plus")) {
      Complex sum = Complex.ZERO;
      double size = 0;
      for (Expr term : formula.args()) {
        Complex value = of(term, indices);
        sum = sum.plus(value);
        size += value.abs();
      }
      return sum.abs() < ROUNDING * size ? Complex.ZERO : sum;
    }
    if (formula.is("Conjugate", 1)) return of(formula.arg(0), indices).conjugate();
    if (formula.isSymbol("I")) return Complex.I;
    if (Formulas.isOperation(formula)) {
      return new Formulas(leaf -> of(leaf, indices), 0).evaluate(formula);
    }
    if (formula.is("If", 3) && formula.arg(0).is("Equal", 2)) {
      Expr test = formula.arg(0);
      boolean equal = of(test.arg(0), indices).minus(of(test.arg(1), indices)).abs() == 0;
      return of(formula.arg(equal ? 1 : 2), indices);
    }
    if (formula.is("IndexSum", 2)) return sum(formula, indices);
    // FeynArts makes this 1, also where the index was meant to be summed.
    if (formula.is("IndexDelta", 2) && formula.arg(0).equals(formula.arg(1))) return Complex.ONE;
    List<Object> arguments = new ArrayList<>();
    for (Expr index : formula.args()) {
      Object value =
          index instanceof Symbol ? indices.get(index.name()) : index.intValue().orElseThrow();
      assertNotNull(value, () -> "a loose index in " + formula);
      arguments.add(value);
    }
    Object key = formula instanceof Symbol ? formula : List.of(formula.name(), arguments);
    Complex value = known.get(key);
    if (value == null) {
      value = formula instanceof Symbol ? parameter(formula) : tensor(formula.name(), arguments);
      known.put(key, value);
    }
    return value;
  }

  private Complex sum(Expr formula, Map<String, Object> indices) {
    Sum sum =
        sums.computeIfAbsent(
            formula,
            key ->
                new Sum(
                    key.symbols().stream().filter(indices::containsKey).toList(), new HashMap<>()));
    List<Object> key = sum.free().stream().map(indices::get).toList();
    Complex total = sum.values().get(key);
    if (total != null) return total;
    total = Complex.ZERO;
    Expr range = formula.arg(1);
    Map<String, Object> inner = new HashMap<>(indices);
    for (int i = range.arg(1).intValue().orElseThrow();
        i <= range.arg(2).intValue().orElseThrow();
        i++) {
      inner.put(range.arg(0).name(), i);
      total = total.plus(of(formula.arg(0), inner));
    }
    sum.values().put(key, total);
    return total;
  }

  private Complex parameter(Expr symbol) {
    return given
        .apply(symbol)
        .orElseGet(
            () -> {
              assertTrue(rules.containsKey(symbol), symbol + " has no value");
              return of(rules.get(symbol));
            });
  }

  private Complex tensor(String name, List<Object> indices) {
    Expr function = functions.get(name);
    if (function != null) {
      assertEquals(function.arg(0).args().size(), indices.size(), "indices of " + name);
      Map<String, Object> bound = new HashMap<>();
      for (int i = 0; i < indices.size(); i++) {
        bound.put(function.arg(0).arg(i).arg(0).name(), indices.get(i));
      }
      return of(function.arg(1), bound);
    }
    return switch (name) {
      case "IndexDelta" -> Complex.of(dot(vector(indices.get(0), 64), vector(indices.get(1), 64)));
      case "SUNT" -> generatorProduct(indices);
      // Tr(TᵃTᵇTᶜ) = (d + i f)/4.
      case "dSUN" ->
          Complex.of(
              4 * generatorProduct(Stream.concat(indices.stream(), Stream.of(0, 0)).toList()).re());
      case "SUNF" -> Complex.of(structureConstants(indices));
      case "IndexEps", "Eps" ->
          Complex.of(determinant(indices.stream().map(i -> vector(i, 3)).toList()));
      case "K6", "K6bar" -> bilinear(sextet(indices.get(0)), indices.get(1), indices.get(2));
      case "T6" ->
          trace(
                  product(
                      product(sextet(indices.get(1)), generator(indices.get(0))),
                      sextet(indices.get(2))))
              .times(2);
      default -> parameter(call(name, indices.stream().map(i -> integer((Integer) i)).toList()));
    };
  }

  private static double[] vector(Object index, int size) {
    if (index instanceof double[] vector) return vector;
    double[] unit = new double[size];
    unit[(Integer) index - 1] = 1;
    return unit;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, Math.min(a.length, b.length)).mapToDouble(i -> a[i] * b[i]).sum();
  }

  /** Of the square matrix with these rows. */
  static double determinant(List<double[]> rows) {
    if (rows.isEmpty()) return 1;
    double sum = 0;
    int column = rows.size() - 1;
    for (int row = 0; row <= column; row++) {
      List<double[]> minor = new ArrayList<>(rows);
      sum += ((row + column) % 2 == 0 ? 1 : -1) * minor.remove(row)[column] * determinant(minor);
    }
    return sum;
  }

  /** {@code SUNF[a, b, c, d]} is f^{abe} f^{ecd}. */
  private static double structureConstants(List<Object> gluons) {
    List<double[]> v = gluons.stream().map(gluon -> vector(gluon, 8)).toList();
    return dot(
        Waves.cross(v.get(0), v.get(1)),
        v.size() == 3 ? v.get(2) : Waves.cross(v.get(2), v.get(3)));
  }

  /** {@code SUNT[a, b, i, j]} is (TᵃTᵇ)_ij, and the trace if i and j are 0. */
  private static Complex generatorProduct(List<Object> indices) {
    int gluons = indices.size() - 2;
    Complex[][] matrix =
        indices.subList(0, gluons).stream()
            .map(FeynArtsValues::generator)
            .reduce(FeynArtsValues::product)
            .orElseThrow();
    return indices.get(gluons).equals(0)
        ? trace(matrix)
        : bilinear(matrix, indices.get(gluons), indices.get(gluons + 1));
  }

  private static Complex total(int size, IntFunction<Complex> term) {
    return IntStream.range(0, size).mapToObj(term).reduce(Complex.ZERO, Complex::plus);
  }

  private static Complex[][] matrix(BiFunction<Integer, Integer, Complex> entry) {
    Complex[][] matrix = new Complex[3][3];
    for (int n = 0; n < 9; n++) matrix[n / 3][n % 3] = entry.apply(n / 3, n % 3);
    return matrix;
  }

  private static Complex[][] product(Complex[][] a, Complex[][] b) {
    return matrix((i, j) -> total(3, k -> a[i][k].times(b[k][j])));
  }

  private static Complex trace(Complex[][] matrix) {
    return total(3, i -> matrix[i][i]);
  }

  private static Complex bilinear(Complex[][] matrix, Object row, Object column) {
    return total(
        9, n -> matrix[n / 3][n % 3].times(vector(row, 3)[n / 3] * vector(column, 3)[n % 3]));
  }

  private static Complex[][] generator(Object gluon) {
    return matrix((i, j) -> total(8, a -> GENERATORS[a][i][j].times(vector(gluon, 8)[a])));
  }

  /** The components of a sextet are 11, 12, 13, 22, 23 and 33. */
  private static Complex[][] sextet(Object index) {
    int[][] component = {{0, 1, 2}, {1, 3, 4}, {2, 4, 5}};
    return matrix(
        (i, j) -> Complex.of(vector(index, 6)[component[i][j]] / (i.equals(j) ? 1 : Math.sqrt(2))));
  }

  /** Half of Gell-Mann's matrices, of which the second, fifth and seventh are imaginary. */
  private static Complex[][][] generators() {
    double r = 1 / Math.sqrt(3);
    double[][] lambda = {
      {0, 1, 0, 1, 0, 0, 0, 0, 0},
      {0, -1, 0, 1, 0, 0, 0, 0, 0},
      {1, 0, 0, 0, -1, 0, 0, 0, 0},
      {0, 0, 1, 0, 0, 0, 1, 0, 0},
      {0, 0, -1, 0, 0, 0, 1, 0, 0},
      {0, 0, 0, 0, 0, 1, 0, 1, 0},
      {0, 0, 0, 0, 0, -1, 0, 1, 0},
      {r, 0, 0, 0, r, 0, 0, 0, -2 * r}
    };
    return IntStream.range(0, 8)
        .mapToObj(
            a ->
                matrix(
                    (i, j) ->
                        (Set.of(1, 4, 6).contains(a) ? Complex.I : Complex.ONE)
                            .times(lambda[a][3 * i + j] / 2)))
        .toArray(Complex[][][]::new);
  }
}
