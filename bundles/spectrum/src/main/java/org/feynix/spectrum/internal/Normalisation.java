package org.feynix.spectrum.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.feynix.api.expr.Complex;

/** A change of basis W that makes the kinetic terms canonical: W K W† = 1. */
final class Normalisation {
  /** The part of its own kinetic term below which a field has none beside the earlier fields. */
  private static final double SINGULAR = 1e-12;

  private Normalisation() {}

  /**
   * Orthonormalises the fields in the metric K, the lightest first. A heavy field's mass then stays
   * out of the entries of the light ones, which keeps the precision of a seesaw.
   *
   * @param masses a row of the mass matrix for each field
   * @return empty unless K is positive definite
   */
  static Optional<Complex[][]> of(Complex[][] kinetic, Complex[][] masses) {
    int size = kinetic.length;
    List<Integer> order =
        IntStream.range(0, size)
            .boxed()
            .sorted(
                Comparator.comparingInt(
                    i -> Math.getExponent(ComplexArrays.largest(new Complex[][] {masses[i]}))))
            .toList();
    Complex[][] rows = new Complex[size][];
    for (int done = 0; done < size; done++) {
      int field = order.get(done);
      Complex[] row = ComplexArrays.zeros(size);
      row[field] = Complex.ONE;
      for (int earlier : order.subList(0, done)) {
        row = ComplexArrays.plus(row, form(row, kinetic, rows[earlier]).times(-1), rows[earlier]);
      }
      double square = form(row, kinetic, row).re();
      if (!(square > SINGULAR * kinetic[field][field].abs())) return Optional.empty();
      rows[field] = ComplexArrays.times(Complex.of(1 / Math.sqrt(square)), row);
    }
    return Optional.of(rows);
  }

  /** a K b†. */
  private static Complex form(Complex[] a, Complex[][] kinetic, Complex[] b) {
    Complex sum = Complex.ZERO;
    for (int i = 0; i < a.length; i++) sum = sum.plus(a[i].times(ComplexArrays.dot(b, kinetic[i])));
    return sum;
  }
}
