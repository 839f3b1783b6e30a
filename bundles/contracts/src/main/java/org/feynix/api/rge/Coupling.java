package org.feynix.api.rge;

import java.util.List;
import java.util.Optional;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Symbol;

/**
 * A number or flavour matrix that runs. A vector is a matrix with one column.
 *
 * @param symbol its name in formulas: that of a parameter, or one such as {@code muH^2}
 * @param layers the range of the first of three indices, by which the rows are in blocks; else 1
 * @param definition what it is in the model's parameters
 * @param entries the same for each entry, row by row
 * @param values the entries at the model's inputs
 * @param generated the term that it multiplies, if the Lagrangian lacks that
 */
public record Coupling(
    Symbol symbol,
    Kind kind,
    int layers,
    int rows,
    int columns,
    Expr definition,
    List<Expr> entries,
    List<Complex> values,
    Optional<String> generated) {
  /** The kind of term that a coupling multiplies. */
  public enum Kind {
    GAUGE(0),
    KINETIC_MIXING(0),
    /** A unitary matrix that only chooses the basis of other couplings, and does not run. */
    ROTATION(0),
    YUKAWA(0),
    QUARTIC(0),
    FERMION_MASS(1),
    CUBIC(1),
    SCALAR_MASS(2),
    TADPOLE(3);

    private final int dimension;

    Kind(int dimension) {
      this.dimension = dimension;
    }

    /** The power of mass that the coupling has. */
    public int dimension() {
      return dimension;
    }
  }

  /** A coupling with at most two indices. */
  public Coupling(
      Symbol symbol,
      Kind kind,
      int rows,
      int columns,
      Expr definition,
      List<Expr> entries,
      List<Complex> values,
      Optional<String> generated) {
    this(symbol, kind, 1, rows, columns, definition, entries, values, generated);
  }

  /** The numbers of rows and columns, or the ranges of three indices. */
  public List<Integer> shape() {
    return layers == 1 ? List.of(rows, columns) : List.of(layers, rows / layers, columns);
  }

  /** The name of an entry, which is counted from 0 and row by row: {@code yu[1,2]}. */
  public String entryName(int entry) {
    if (rows * columns == 1) return symbol.name();
    String name =
        symbol.name().matches("[\\p{L}\\d$]+") ? symbol.name() : "(" + symbol.name() + ")";
    if (layers > 1) {
      int row = entry / columns;
      int height = rows / layers;
      return name
          + "["
          + (row / height + 1)
          + ","
          + (row % height + 1)
          + ","
          + (entry % columns + 1)
          + "]";
    }
    return rows == 1 || columns == 1
        ? name + "[" + (entry + 1) + "]"
        : name + "[" + (entry / columns + 1) + "," + (entry % columns + 1) + "]";
  }
}
