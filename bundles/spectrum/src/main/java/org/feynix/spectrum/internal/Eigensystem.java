package org.feynix.spectrum.internal;

import static org.feynix.spectrum.internal.ComplexArrays.adjoint;
import static org.feynix.spectrum.internal.ComplexArrays.isReal;
import static org.feynix.spectrum.internal.ComplexArrays.matrix;
import static org.feynix.spectrum.internal.ComplexArrays.norm;
import static org.feynix.spectrum.internal.ComplexArrays.plus;
import static org.feynix.spectrum.internal.ComplexArrays.zeros;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.feynix.api.expr.Complex;
import org.feynix.spectrum.internal.RealEigensystem.Mode;

/**
 * The eigenvalues and rotations of a complex mass matrix, in the conventions of
 * docs/reference/mixings.md. Every kind is reduced to a real symmetric matrix without squaring it.
 */
final class Eigensystem {
  /** What may remain off the diagonal beside a given rotation, relative to the largest mass. */
  private static final double OFF_DIAGONAL = 1e-8;

  /** Puts the positive one first of two masses that differ only in sign. */
  private static final Comparator<Column> BY_MAGNITUDE =
      Comparator.comparingDouble(
          column -> column.value < 0 ? -column.value * (1 + 1e-12) : column.value);

  /** Zeros come first, so that a tachyon does not take the place of a Goldstone boson. */
  private static final Comparator<Column> BY_VALUE =
      Comparator.comparingDouble(
          column -> column.value == 0 ? Double.NEGATIVE_INFINITY : column.value);

  /** An eigenvalue with its columns of A† and B†, which are the same if there is only U. */
  private static final class Column {
    final double value;
    final Complex[] left;
    final Complex[] right;

    Column(double value, Complex[] left, Complex[] right) {
      this.value = value;
      this.left = left;
      this.right = right;
    }
  }

  private final List<Column> columns;

  private Eigensystem(List<Column> columns) {
    this.columns = columns;
  }

  double value(int state) {
    return columns.get(state).value;
  }

  /** U or A for the side 0, and B for the side 1. */
  Complex[][] rotation(int side) {
    return matrix(
        columns.size(),
        (i, j) -> (side == 0 ? columns.get(i).left : columns.get(i).right)[j].conjugate());
  }

  /** U M U† is diagonal. */
  static Eigensystem hermitian(Complex[][] matrix) {
    return single(RealEigensystem.of(embedded(matrix, 1)), matrix.length, true, BY_VALUE);
  }

  /** U* M U† is diagonal: with signs and a real U if M is real, and else not negative. */
  static Eigensystem symmetric(Complex[][] matrix) {
    // The modes of a complex matrix solve M z = m z*, and come in pairs z, i z with masses m, -m.
    List<Mode> modes = RealEigensystem.of(embedded(matrix, -1));
    if (!isReal(matrix)) modes = positiveHalf(modes);
    return single(modes, matrix.length, false, BY_MAGNITUDE);
  }

  /** A M B† is diagonal and not negative. */
  static Eigensystem general(Complex[][] matrix) {
    int size = matrix.length;
    Complex[][] doubled =
        matrix(
            2 * size,
            (i, j) -> {
              if ((i < size) == (j < size)) return Complex.ZERO;
              return i < size ? matrix[i][j - size] : matrix[j][i - size].conjugate();
            });
    List<Mode> modes = positiveHalf(RealEigensystem.of(embedded(doubled, 1)));
    int copies = modes.size() / size;
    Complex[][] transposed = matrix(size, (i, j) -> matrix[j][i]);
    Basis left = new Basis(size);
    Basis right = new Basis(size);
    List<Column> columns = new ArrayList<>();
    for (List<Mode> space : spaces(modes, copies)) {
      List<Complex[]> span = vectors(space, 2 * size, size);
      for (Complex[] vector : left.choose(span, space.size() / copies, true)) {
        // M† u for a light state has rounding along the heavy ones, which is taken out twice.
        Complex[] partner = new Complex[size];
        Arrays.setAll(partner, j -> ComplexArrays.dot(transposed[j], vector));
        columns.add(new Column(space.get(0).value, vector, right.add(right.remainder(partner))));
      }
    }
    Iterator<Complex[]> massless = right.complete().iterator();
    for (Complex[] vector : left.complete()) columns.add(new Column(0, vector, massless.next()));
    columns.sort(BY_MAGNITUDE);
    return new Eigensystem(columns);
  }

  /**
   * As {@link #general(Complex[][])}, with the rotation of one side given, and in its order. Empty
   * if no rotation of the other side makes the matrix diagonal.
   */
  static Optional<Eigensystem> general(Complex[][] matrix, int side, Complex[][] known) {
    int size = matrix.length;
    Complex[][] rows = ComplexArrays.conjugate(side == 0 ? matrix : adjoint(matrix));
    Complex[][] given = ComplexArrays.conjugate(known);
    Complex[][] images = new Complex[size][];
    double[] noise = new double[size];
    for (int i = 0; i < size; i++) {
      images[i] = zeros(size);
      for (int j = 0; j < size; j++) {
        images[i] = plus(images[i], given[i][j], rows[j]);
        noise[i] += RealEigensystem.ROUNDING * given[i][j].abs() * norm(rows[j]);
      }
    }
    List<Integer> order =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -norm(images[i])))
            .toList();
    double tolerance = OFF_DIAGONAL * norm(images[order.get(0)]);
    Basis basis = new Basis(size);
    double[] masses = new double[size];
    Complex[][] found = new Complex[size][];
    for (int i : order) {
      Complex[] rest = basis.remainder(images[i]);
      if (norm(plus(images[i], Complex.of(-1), rest)) > tolerance) return Optional.empty();
      if (norm(rest) > noise[i]) {
        masses[i] = norm(rest);
        found[i] = basis.add(rest);
      }
    }
    Iterator<Complex[]> massless = basis.complete().iterator();
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Complex[] other = masses[i] == 0 ? massless.next() : found[i];
      columns.add(
          side == 0
              ? new Column(masses[i], given[i], other)
              : new Column(masses[i], other, given[i]));
    }
    return Optional.of(new Eigensystem(columns));
  }

  private static Eigensystem single(
      List<Mode> modes, int size, boolean freePhase, Comparator<Column> order) {
    int copies = modes.size() / size;
    Basis basis = new Basis(size);
    List<Column> columns = new ArrayList<>();
    for (List<Mode> space : spaces(modes, copies)) {
      for (Complex[] vector :
          basis.choose(vectors(space, size, size), space.size() / copies, freePhase)) {
        columns.add(new Column(space.get(0).value, vector, vector));
      }
    }
    for (Complex[] vector : basis.complete()) columns.add(new Column(0, vector, vector));
    columns.sort(order);
    return new Eigensystem(columns);
  }

  /**
   * A real matrix as it is. A complex one as the map of (Re z, Im z) to M z for the sign 1, and to
   * its conjugate for the sign -1.
   */
  private static double[][] embedded(Complex[][] matrix, int sign) {
    int size = matrix.length;
    int whole = isReal(matrix) ? size : 2 * size;
    double[][] real = new double[whole][whole];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        real[i][j] = matrix[i][j].re();
        if (whole == size) continue;
        real[i][size + j] = -matrix[i][j].im();
        real[size + i][j] = sign * matrix[i][j].im();
        real[size + i][size + j] = sign * matrix[i][j].re();
      }
    }
    return real;
  }

  private static List<Mode> positiveHalf(List<Mode> modes) {
    return modes.subList(0, modes.size() / 2).stream()
        .map(mode -> mode.value < 0 ? new Mode(0, mode.noise, mode.vector) : mode)
        .toList();
  }

  /**
   * The massive eigenspaces, the heaviest first, since it is the best determined.
   *
   * @param copies how often the embedding repeats each eigenvalue
   */
  private static List<List<Mode>> spaces(List<Mode> modes, int copies) {
    List<List<Mode>> spaces = new ArrayList<>();
    List<Mode> space = new ArrayList<>();
    for (int i = 0; i < modes.size(); i += copies) {
      Mode mode = modes.get(i);
      if (mode.value == 0 || modes.get(i + copies - 1).value == 0) continue;
      Mode last = space.isEmpty() ? null : space.get(space.size() - 1);
      if (last == null || last.value - mode.value > Math.max(last.noise, mode.noise)) {
        space = new ArrayList<>();
        spaces.add(space);
      }
      space.addAll(modes.subList(i, i + copies));
    }
    spaces.sort(Comparator.comparingDouble(each -> -Math.abs(each.get(0).value)));
    return spaces;
  }

  /** The first entries of the complex vectors, of the given length, that the modes stand for. */
  private static List<Complex[]> vectors(List<Mode> space, int length, int size) {
    List<Complex[]> vectors = new ArrayList<>();
    for (Mode mode : space) {
      double[] real = mode.vector;
      Complex[] vector = new Complex[size];
      Arrays.setAll(vector, i -> new Complex(real[i], real.length > length ? real[length + i] : 0));
      vectors.add(vector);
    }
    return vectors;
  }
}
