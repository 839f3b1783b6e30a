package org.feynix.cards.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.feynix.api.expr.Complex;
import org.feynix.api.model.CardEntry;

/** A mixing matrix of the accord, whose rows are the mass eigenstates. They count from 1. */
final class Rotation {
  /** Cards that are typed have as few as three digits. */
  private static final double TOLERANCE = 5e-3;

  private final Complex[][] rows;

  private Rotation(int size) {
    rows = new Complex[size][size];
    for (Complex[] row : rows) Arrays.fill(row, Complex.ZERO);
  }

  static Rotation unit(int size) {
    Rotation unit = new Rotation(size);
    for (int i = 1; i <= size; i++) unit.put(i, i, Complex.ONE);
    return unit;
  }

  /** The matrix in a block of the card and its imaginary block. It warns if that is not unitary. */
  static Rotation read(Transfer transfer, String block, int size) {
    Rotation matrix = new Rotation(size);
    for (int i = 1; i <= size; i++) {
      for (int j = 1; j <= size; j++) {
        matrix.put(i, j, transfer.complex(Card.at(block, i, j)).orElse(Complex.ZERO));
      }
    }
    // A card for a model without flavour violation has only the rows of the third generation.
    List<Integer> needed =
        transfer.declared(block).stream().map(entry -> entry.code().get(0)).toList();
    double worst = 0;
    for (int i = 1; i <= size; i++) {
      if (size > 2 && matrix.isEmpty(i) && !needed.contains(i)) continue;
      for (int j = 1; j <= size; j++) {
        worst = Math.max(worst, matrix.product(i, j).minus(Complex.of(i == j ? 1 : 0)).abs());
      }
    }
    if (worst > TOLERANCE) {
      transfer
          .reporter()
          .warn(
              transfer.card().location(block),
              String.format(
                  Locale.ROOT,
                  "%s is not unitary: a product of rows is off by %.2g",
                  block,
                  worst));
    }
    return matrix;
  }

  /** Whether all that the model declares in a block lies in a matrix of this size. */
  static boolean fits(Transfer transfer, String block, int size) {
    return transfer.declared(block).stream()
        .map(CardEntry::code)
        .allMatch(code -> code.size() == 2 && code.stream().allMatch(i -> i >= 1 && i <= size));
  }

  int size() {
    return rows.length;
  }

  Complex get(int row, int column) {
    return rows[row - 1][column - 1];
  }

  void put(int row, int column, Complex value) {
    rows[row - 1][column - 1] = value;
  }

  boolean isEmpty(int row) {
    return product(row, row).re() == 0;
  }

  private Complex product(int row, int other) {
    Complex sum = Complex.ZERO;
    for (int j = 1; j <= size(); j++) sum = sum.plus(get(row, j).times(get(other, j).conjugate()));
    return sum;
  }

  boolean isReal() {
    return Arrays.stream(rows)
        .flatMap(Arrays::stream)
        .allMatch(entry -> Math.abs(entry.im()) < 1e-12);
  }

  boolean isUnit() {
    return IntStream.rangeClosed(1, size()).allMatch(i -> get(i, i).equals(Complex.ONE));
  }

  Rotation conjugate() {
    Rotation result = new Rotation(size());
    for (int i = 1; i <= size(); i++) {
      for (int j = 1; j <= size(); j++) result.put(i, j, get(i, j).conjugate());
    }
    return result;
  }

  Rotation timesTransposed(Rotation other) {
    Rotation result = new Rotation(size());
    for (int i = 1; i <= size(); i++) {
      for (int j = 1; j <= size(); j++) {
        for (int k = 1; k <= size(); k++) {
          result.put(i, j, result.get(i, j).plus(get(i, k).times(other.get(j, k))));
        }
      }
    }
    return result;
  }

  /** The phase of a row's largest entry, up to a sign: it is 1 for any real row. */
  Complex phase(int row) {
    Complex largest = Complex.ZERO;
    for (Complex entry : rows[row - 1]) {
      if (entry.abs() > largest.abs()) largest = entry;
    }
    if (largest.im() == 0) return Complex.ONE;
    return largest.times((largest.re() < 0 ? -1 : 1) / largest.abs());
  }

  void multiply(int row, Complex factor) {
    for (int j = 1; j <= size(); j++) put(row, j, get(row, j).times(factor));
  }

  /** The matrix of some rows and columns, in the order given. */
  Rotation select(List<Integer> someRows, List<Integer> someColumns) {
    Rotation part = new Rotation(someRows.size());
    for (int i = 1; i <= part.size(); i++) {
      for (int j = 1; j <= part.size(); j++) {
        part.put(i, j, get(someRows.get(i - 1), someColumns.get(j - 1)));
      }
    }
    return part;
  }

  /** Gives the model all that it declares of this matrix in a block. */
  void write(Transfer transfer, String block) {
    for (int i = 1; i <= size(); i++) {
      for (int j = 1; j <= size(); j++) transfer.set(Card.at(block, i, j), get(i, j), 1);
    }
  }
}
