package org.feynix.spectrum.internal;

import static org.feynix.spectrum.internal.ComplexArrays.normalised;
import static org.feynix.spectrum.internal.ComplexArrays.plus;
import static org.feynix.spectrum.internal.ComplexArrays.times;
import static org.feynix.spectrum.internal.ComplexArrays.without;
import static org.feynix.spectrum.internal.ComplexArrays.zeros;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.feynix.api.expr.Complex;

/**
 * Builds an orthonormal basis, one eigenspace after another, and fixes what the matrix leaves free:
 * each vector is the projection of the gauge state that lies most within the rest of its space.
 */
final class Basis {
  /** Weights that agree to this precision are equal, and the earlier gauge state is taken. */
  private static final double TIE = 1e-6;

  private final int size;
  private final List<Complex[]> vectors = new ArrayList<>();

  Basis(int size) {
    this.size = size;
  }

  /** The part of a vector that is orthogonal to the basis so far. */
  Complex[] remainder(Complex[] vector) {
    Complex[] rest = vector;
    for (Complex[] unit : vectors) rest = without(rest, unit);
    return rest;
  }

  /** Adds the direction of a vector's remainder, and returns it. */
  Complex[] add(Complex[] vector) {
    Complex[] unit = normalised(remainder(vector));
    vectors.add(unit);
    return unit;
  }

  /**
   * Adds vectors of one eigenspace, and returns them in the order of their gauge states.
   *
   * @param span vectors that are orthonormal over the reals, and whose real combinations are the
   *     space
   * @param freePhase whether any phase of a vector is in the space, rather than only its sign
   */
  List<Complex[]> choose(List<Complex[]> span, int count, boolean freePhase) {
    List<Complex[]> rest = new ArrayList<>(span);
    List<Map.Entry<Integer, Complex[]>> chosen = new ArrayList<>();
    while (chosen.size() < count) {
      rest.replaceAll(this::remainder);
      int part = heaviestPart(rest);
      int pivot = part / 2;
      Complex[] sum = zeros(size);
      for (Complex[] vector : rest) sum = plus(sum, Complex.of(part(vector, part)), vector);
      Complex[] unit = add(sum);
      if (freePhase) {
        double length = unit[pivot].abs();
        unit = times(new Complex(unit[pivot].re() / length, -unit[pivot].im() / length), unit);
        unit[pivot] = Complex.of(length);
      }
      chosen.add(Map.entry(pivot, unit));
    }
    return chosen.stream().sorted(Map.Entry.comparingByKey()).map(Map.Entry::getValue).toList();
  }

  /** Adds and returns the vectors that the basis still lacks. */
  List<Complex[]> complete() {
    if (vectors.size() == size) return List.of();
    List<Complex[]> span = new ArrayList<>();
    for (int i = 0; i < 2 * size; i++) {
      Complex[] unit = zeros(size);
      unit[i / 2] = i % 2 == 0 ? Complex.ONE : Complex.I;
      span.add(unit);
    }
    return choose(span, size - vectors.size(), true);
  }

  private int heaviestPart(List<Complex[]> span) {
    int heaviest = 0;
    double most = 0;
    for (int part = 0; part < 2 * size; part++) {
      double weight = 0;
      for (Complex[] vector : span) weight += part(vector, part) * part(vector, part);
      if (weight > most * (1 + TIE)) {
        heaviest = part;
        most = weight;
      }
    }
    return heaviest;
  }

  /** Counts the real and imaginary parts of a vector in turn. */
  private static double part(Complex[] vector, int part) {
    return part % 2 == 0 ? vector[part / 2].re() : vector[part / 2].im();
  }
}
