package org.feynix.validation.internal.diff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.expr.Complex;
import org.feynix.api.model.CardEntry;
import org.feynix.validation.internal.ufo.Point;
import org.feynix.validation.internal.ufo.Scope;
import org.feynix.validation.internal.ufo.Ufo;
import org.jspecify.annotations.Nullable;

/**
 * The inputs at which two models are compared. Vertices may have been simplified with the unitarity
 * of mixing matrices, so those stay unitary, and more precisely than a card gives them.
 */
final class Inputs {
  /** A matrix that is this close to unitary is meant to be so. */
  private static final double CARD_PRECISION = 1e-6;

  private static final double[] SHIFTS = {0.1, 0.01, 1e-3, 1e-4};

  /**
   * States that a block of the card mixes, with the names of the entries; imaginary ones may lack.
   */
  private record Mixing(
      String block, List<List<String>> real, List<List<@Nullable String>> imaginary) {
    boolean isComplex() {
      return imaginary.stream().flatMap(List::stream).allMatch(Objects::nonNull);
    }

    boolean isReal() {
      return imaginary.stream().flatMap(List::stream).allMatch(Objects::isNull);
    }

    Stream<String> names() {
      return Stream.<List<String>>concat(real.stream(), imaginary.stream())
          .flatMap(List::stream)
          .filter(Objects::nonNull);
    }
  }

  private final Ufo model;
  private final Map<String, Complex> defaults = new LinkedHashMap<>();
  private final List<Mixing> mixings = new ArrayList<>();
  private final Set<String> unshifted = new HashSet<>();

  Inputs(Ufo model) {
    this.model = model;
    Point declared = new Point(model, Map.of());
    Map<String, Map<List<Integer>, String>> blocks = new TreeMap<>();
    for (Ufo.Variable input : model.inputs()) {
      defaults.put(input.name(), declared.parameter(input.name()));
      CardEntry entry = input.entry().orElseThrow();
      if (entry.code().size() == 2) {
        blocks
            .computeIfAbsent(entry.block(), key -> new HashMap<>())
            .put(entry.code(), input.name());
      }
    }
    blocks.forEach(
        (block, entries) -> {
          if (!(block.startsWith("IM") && blocks.containsKey(block.substring(2)))) {
            findMixings(block, entries, blocks.getOrDefault("IM" + block, Map.of()));
          }
        });
  }

  /**
   * A card may leave out the entries between states that do not mix, so a block has several parts.
   */
  private void findMixings(
      String block, Map<List<Integer>, String> real, Map<List<Integer>, String> imaginary) {
    if (!block.matches(".*(MIX|CKM|PMNS).*")) return;
    unshifted.addAll(real.values());
    unshifted.addAll(imaginary.values());
    Map<Integer, List<Integer>> columnsOfRow = new TreeMap<>();
    real.keySet()
        .forEach(
            code ->
                columnsOfRow
                    .computeIfAbsent(code.get(0), key -> new ArrayList<>())
                    .add(code.get(1)));
    Map<List<Integer>, List<Integer>> rowsOfColumns = new LinkedHashMap<>();
    columnsOfRow.forEach(
        (row, columns) ->
            rowsOfColumns
                .computeIfAbsent(columns.stream().sorted().toList(), key -> new ArrayList<>())
                .add(row));
    List<Integer> allColumns = rowsOfColumns.keySet().stream().flatMap(List::stream).toList();
    rowsOfColumns.forEach(
        (columns, rows) -> {
          if (rows.size() != columns.size()
              || columns.stream()
                  .anyMatch(column -> Collections.frequency(allColumns, column) > 1)) {
            return;
          }
          Function<Map<List<Integer>, String>, List<List<String>>> names =
              part ->
                  rows.stream()
                      .map(
                          row ->
                              columns.stream()
                                  .map(column -> part.get(List.of(row, column)))
                                  .toList())
                      .toList();
          Mixing mixing = new Mixing(block, names.apply(real), names.apply(imaginary));
          mixings.add(mixing);
          Map<String, Complex> polished = unitarised(mixing, defaults::get);
          if (mixing.names().allMatch(name -> distance(polished, name) < CARD_PRECISION)) {
            defaults.putAll(polished);
          }
        });
  }

  private double distance(Map<String, Complex> other, String name) {
    return other
        .getOrDefault(name, Complex.ZERO)
        .minus(defaults.getOrDefault(name, Complex.ZERO))
        .abs();
  }

  /** Gram-Schmidt on the rows. */
  private static Map<String, Complex> unitarised(
      Mixing mixing, Function<String, @Nullable Complex> start) {
    int size = mixing.real().size();
    Function<@Nullable String, Double> number =
        name -> name == null ? 0 : Objects.requireNonNull(start.apply(name)).re();
    Complex[][] rows = new Complex[size][size];
    Map<String, Complex> entries = new HashMap<>();
    for (int i = 0; i < size; i++) {
      Complex[] row = rows[i];
      for (int j = 0; j < size; j++) {
        row[j] =
            new Complex(
                number.apply(mixing.real().get(i).get(j)),
                number.apply(mixing.imaginary().get(i).get(j)));
      }
      // The second pass removes what rounding left in the first.
      for (int k = 0; k < 2 * i; k++) {
        Complex[] earlier = rows[k % i];
        Complex share = inner(earlier, row);
        Arrays.setAll(row, j -> row[j].minus(share.times(earlier[j])));
      }
      double norm = Math.sqrt(inner(row, row).re());
      Arrays.setAll(row, j -> row[j].times(1 / norm));
      for (int j = 0; j < size; j++) {
        entries.put(mixing.real().get(i).get(j), Complex.of(row[j].re()));
        String imaginary = mixing.imaginary().get(i).get(j);
        if (imaginary != null) entries.put(imaginary, Complex.of(row[j].im()));
      }
    }
    return entries;
  }

  private static Complex inner(Complex[] a, Complex[] b) {
    return IntStream.range(0, a.length)
        .mapToObj(j -> a[j].conjugate().times(b[j]))
        .reduce(Complex.ZERO, Complex::plus);
  }

  Map<String, Complex> defaults() {
    return defaults;
  }

  /**
   * A point at which no input is zero or equal to another, so that no coupling hides. It is as far
   * from the defaults as it can be while real parameters stay real.
   *
   * @param fixed the inputs and blocks to leave alone, in upper case
   */
  Optional<Map<String, Complex>> generic(Set<String> fixed) {
    Set<String> allowed = unreal(defaults);
    for (boolean rotate : List.of(true, false)) {
      for (double shift : SHIFTS) {
        Map<String, Complex> point = shifted(shift, rotate, fixed);
        if (allowed.containsAll(unreal(point))) return Optional.of(point);
      }
    }
    return Optional.empty();
  }

  private Map<String, Complex> shifted(double shift, boolean rotate, Set<String> fixed) {
    SplittableRandom random = new SplittableRandom(2);
    Map<String, Complex> point = new HashMap<>(defaults);
    Predicate<String> isFixed = name -> fixed.contains(name.toUpperCase(Locale.ROOT));
    for (Ufo.Variable input : model.inputs()) {
      double step = shift * random.nextDouble(0.25, 1);
      if (!unshifted.contains(input.name())
          && !isFixed.test(input.name())
          && !isFixed.test(input.entry().orElseThrow().block())) {
        // Models write a tiny number where they mean zero but a generator would drop the coupling.
        point.computeIfPresent(
            input.name(),
            (name, value) -> value.abs() < 1e-8 ? Complex.of(step) : value.times(1 + step));
      }
    }
    for (Mixing mixing : mixings) {
      if (rotate
          && (mixing.isComplex() || mixing.isReal())
          && !isFixed.test(mixing.block())
          && mixing.names().noneMatch(isFixed)) {
        point.putAll(unitarised(mixing, name -> Complex.of(random.nextDouble(-1, 1))));
      }
    }
    return point;
  }

  private Set<String> unreal(Map<String, Complex> inputs) {
    Point point = new Point(model, inputs);
    Set<String> names = new HashSet<>();
    for (Ufo.Variable variable : model.variables) {
      Point.Value value = point.value(Scope.symbolOf(variable.name()));
      if (variable.real() && !(Math.abs(value.number().im()) <= value.error())) {
        names.add(variable.name());
      }
    }
    return names;
  }
}
