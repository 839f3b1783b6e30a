package org.feynix.calchep;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.expr.Complex;
import org.feynix.lab.Waves;

/**
 * The vertices that CalcHEP makes of its tables, with the colour that it supplies and with
 * auxiliary fields joined again. They are contracted with {@link Waves}, leg n of which is the n-th
 * name.
 */
final class CalcHepVertices {
  /** A sum, and the sum of the moduli of its terms. */
  record Value(Complex sum, double size) {
    static final Value ZERO = new Value(Complex.ZERO, 0);

    Value add(Complex term) {
      return new Value(sum.plus(term), size + term.abs());
    }
  }

  /** What a leg is contracted with. An auxiliary leg has the number 0. */
  private record Wave(int leg, double[] first, double[] second, double[] p, double[] colour) {}

  private final CalcHepTables tables;
  private final Map<String, Map<List<String>, CalcHepTables.Row>> byAuxiliary = new TreeMap<>();
  private final Map<List<String>, List<String>> auxiliariesOfPair = new HashMap<>();

  CalcHepVertices(CalcHepTables tables) {
    this.tables = tables;
    for (CalcHepTables.Row row : tables.rows.values()) {
      for (String field : row.fields()) {
        if (!kind(field).auxiliary()) continue;
        List<String> pair = new ArrayList<>(CalcHepTables.sorted(row.fields()));
        pair.remove(field);
        byAuxiliary.computeIfAbsent(field, key -> new HashMap<>()).put(pair, row);
        auxiliariesOfPair.computeIfAbsent(pair, key -> new ArrayList<>()).add(field);
      }
    }
  }

  private CalcHepTables.Kind kind(String field) {
    return tables.kinds.get(field);
  }

  private Map<List<String>, CalcHepTables.Row> rowsOf(String auxiliary) {
    return byAuxiliary.getOrDefault(auxiliary, Map.of());
  }

  /** The sorted legs of every vertex. */
  Set<List<String>> all() {
    Set<List<String>> all = new LinkedHashSet<>(tables.rows.keySet());
    all.removeIf(fields -> fields.stream().anyMatch(byAuxiliary::containsKey));
    byAuxiliary.forEach(
        (field, rows) -> {
          for (List<String> pair : rows.keySet()) {
            for (List<String> other : rowsOf(kind(field).partner()).keySet()) {
              all.add(Stream.concat(pair.stream(), other.stream()).sorted().toList());
            }
          }
        });
    return all;
  }

  /** The Feynman rule: i times the derivative of the Lagrangian. */
  Value amplitude(List<String> names) {
    Waves waves = new Waves(names.size());
    List<Wave> legs = new ArrayList<>();
    for (int leg = 1; leg <= names.size(); leg++) {
      int colours = Math.abs(kind(names.get(leg - 1)).colour());
      legs.add(
          new Wave(leg, Waves.eps(leg), Waves.eps(leg), waves.p(leg), Waves.colour(leg, colours)));
    }
    Value value = Value.ZERO;
    CalcHepTables.Row row = tables.rows.get(CalcHepTables.sorted(names));
    if (row != null) {
      List<Wave> placed = placed(row, names, legs);
      value =
          value.add(
              colour(row, placed).times(lorentz(row, placed)).times(sign(row, placed, null, null)));
    }
    for (int partner = 1; partner < 4 && names.size() == 4; partner++) {
      List<Wave> others = new ArrayList<>(legs);
      List<Wave> pair = List.of(others.remove(partner), others.remove(0));
      for (String field : auxiliariesOfPair.getOrDefault(key(names, pair), List.of())) {
        CalcHepTables.Row far = rowsOf(kind(field).partner()).get(key(names, others));
        if (far == null) continue;
        value = value.add(exchange(names, field, pair, far, others));
      }
    }
    return new Value(value.sum.times(Complex.I), value.size);
  }

  private static List<String> key(List<String> names, List<Wave> legs) {
    return legs.stream().map(wave -> names.get(wave.leg - 1)).sorted().toList();
  }

  /** The waves in the order of the row; the one that is left over is the auxiliary leg's. */
  private static List<Wave> placed(CalcHepTables.Row row, List<String> names, List<Wave> waves) {
    List<Wave> left = new ArrayList<>(waves);
    List<Wave> placed = new ArrayList<>();
    for (String field : row.fields()) {
      Wave found =
          left.stream()
              .filter(
                  wave ->
                      wave.leg == 0
                          ? !names.contains(field)
                          : names.get(wave.leg - 1).equals(field))
              .findFirst()
              .orElseThrow();
      left.remove(found);
      placed.add(found);
    }
    return placed;
  }

  private static double[] unit(int size, int component) {
    double[] unit = new double[size];
    unit[component] = 1;
    return unit;
  }

  /** The propagator is 1/M² for a scalar, −g/M² for a vector, and g g for a tensor component. */
  private Complex exchange(
      List<String> names, String field, List<Wave> pair, CalcHepTables.Row far, List<Wave> others) {
    CalcHepTables.Row near = rowsOf(field).get(key(names, pair));
    BiFunction<Boolean, Wave, List<Wave>> with =
        (first, inner) ->
            placed(
                first ? near : far,
                names,
                Stream.concat((first ? pair : others).stream(), Stream.of(inner)).toList());
    int colours = Math.abs(kind(field).colour());
    Complex colour = Complex.ZERO;
    for (int c = 0; c < colours; c++) {
      Wave inner = new Wave(0, null, null, null, unit(colours, c));
      colour =
          colour.plus(
              colour(near, with.apply(true, inner)).times(colour(far, with.apply(false, inner))));
    }
    int rank = kind(field).twiceSpin() / 2;
    Complex sum = Complex.ZERO;
    for (int index = 0; index < 1 << (2 * rank); index++) {
      Wave inner = new Wave(0, unit(4, index % 4), unit(4, index / 4), null, null);
      sum =
          sum.plus(
              lorentz(near, with.apply(true, inner))
                  .times(lorentz(far, with.apply(false, inner)))
                  .times((index % 4 == 0) == (index / 4 == 0) ? 1 : -1));
    }
    double mass = rank == 2 ? 1 : tables.values.get(kind(field).mass());
    Wave blank = new Wave(0, null, null, null, null);
    return sum.times(colour)
        .times((rank == 1 ? -1 : 1) / (mass * mass))
        .times(sign(near, with.apply(true, blank), far, with.apply(false, blank)));
  }

  /** The sign of taking the legs into the order of the rows, where an antighost comes first. */
  private int sign(
      CalcHepTables.Row row, List<Wave> waves, CalcHepTables.Row far, List<Wave> more) {
    List<Integer> fermions = new ArrayList<>(fermions(row, waves));
    if (far != null) fermions.addAll(fermions(far, more));
    int sign = 1;
    for (int i = 0; i < fermions.size(); i++) {
      for (int j = 0; j < i; j++) sign *= fermions.get(j) > fermions.get(i) ? -1 : 1;
    }
    int ghost = 0;
    int antighost = 0;
    for (int i = 0; i < waves.size(); i++) {
      if (row.fields().get(i).endsWith(".c")) ghost = waves.get(i).leg;
      if (row.fields().get(i).endsWith(".C")) antighost = waves.get(i).leg;
    }
    return ghost < antighost ? -sign : sign;
  }

  private List<Integer> fermions(CalcHepTables.Row row, List<Wave> waves) {
    return IntStream.range(0, waves.size())
        .filter(i -> kind(row.fields().get(i)).twiceSpin() % 2 == 1)
        .mapToObj(i -> waves.get(i).leg)
        .toList();
  }

  private Complex lorentz(CalcHepTables.Row row, List<Wave> waves) {
    Map<String, double[]> vectors = new HashMap<>();
    for (int i = 0; i < waves.size(); i++) {
      vectors.put("m" + (i + 1), waves.get(i).first);
      vectors.put("M" + (i + 1), waves.get(i).second);
      vectors.put("p" + (i + 1), waves.get(i).p);
    }
    List<Integer> fermions = fermions(row, waves);
    assertTrue(fermions.isEmpty() || fermions.size() == 2, row.fields().toString());
    double[] left = fermions.isEmpty() ? new double[] {1} : Waves.adjoint(fermions.get(0));
    double[] right = fermions.isEmpty() ? left : Waves.spinor(fermions.get(1));
    Complex[] state =
        row.value()
            .act(
                new CalcHepFormula.Scope(tables.values, vectors),
                Arrays.stream(right).mapToObj(Complex::of).toArray(Complex[]::new));
    return IntStream.range(0, left.length)
        .mapToObj(k -> state[k].times(left[k]))
        .reduce(Complex.ZERO, Complex::plus);
  }

  /** δ, λ/2, −i f, ε, or what these give for a sextet as a symmetric matrix. */
  private Complex colour(CalcHepTables.Row row, List<Wave> waves) {
    List<Integer> coloured =
        IntStream.range(0, waves.size())
            .boxed()
            .sorted(Comparator.comparing(i -> kind(row.fields().get(i)).colour()))
            .filter(i -> kind(row.fields().get(i)).colour() != 1)
            .toList();
    List<double[]> v = coloured.stream().map(i -> waves.get(i).colour).toList();
    String pattern =
        coloured.stream().map(i -> kind(row.fields().get(i)).colour()).toList().toString();
    return switch (pattern) {
      case "[]" -> Complex.ONE;
      case "[-3, 3]", "[-6, 6]", "[8, 8]" -> Complex.of(dot(v.get(0), v.get(1)));
      case "[8, 8, 8]" -> new Complex(0, -dot(v.get(0), Waves.cross(v.get(1), v.get(2))));
      case "[3, 3, 3]", "[-3, -3, -3]" -> Complex.of(CalcHepFormula.determinant(v));
      case "[-3, 3, 8]" -> generator(v.get(0), v.get(2), v.get(1));
      case "[-6, 3, 3]" -> Complex.of(dot(v.get(1), sextetTimes(v.get(0), v.get(2))));
      case "[-3, -3, 6]" -> Complex.of(dot(v.get(0), sextetTimes(v.get(2), v.get(1))));
      case "[-6, 6, 8]" ->
          IntStream.range(0, 3)
              .mapToObj(k -> unit(3, k))
              .map(e -> generator(sextetTimes(v.get(0), e), v.get(2), sextetTimes(v.get(1), e)))
              .reduce(Complex.ZERO, Complex::plus)
              .times(2);
      default -> throw new AssertionError("wrong colour structure in " + row.fields());
    };
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).sum();
  }

  /** x (a·λ/2) y. */
  private static Complex generator(double[] x, double[] a, double[] y) {
    double eighth = a[7] / Math.sqrt(3);
    double[][] re = {
      {a[2] + eighth, a[0], a[3]}, {a[0], eighth - a[2], a[5]}, {a[3], a[5], -2 * eighth}
    };
    double[][] im = {{0, -a[1], -a[4]}, {a[1], 0, -a[6]}, {a[4], a[6], 0}};
    return new Complex(dot(x, applied(re, y)), dot(x, applied(im, y))).times(0.5);
  }

  /** The sextet's components are those of 11, 12, 13, 22, 23 and 33, each normalised. */
  private static double[] sextetTimes(double[] s, double[] y) {
    double r = Math.sqrt(0.5);
    return applied(
        new double[][] {
          {s[0], r * s[1], r * s[2]}, {r * s[1], s[3], r * s[4]}, {r * s[2], r * s[4], s[5]}
        },
        y);
  }

  private static double[] applied(double[][] matrix, double[] y) {
    return Arrays.stream(matrix).mapToDouble(line -> dot(line, y)).toArray();
  }
}
