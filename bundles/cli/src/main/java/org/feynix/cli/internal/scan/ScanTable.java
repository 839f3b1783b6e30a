package org.feynix.cli.internal.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.feynix.api.expr.Complex;
import org.feynix.api.spectrum.MassMatrix;
import org.feynix.api.spectrum.Spectrum;
import org.feynix.api.table.Csv;

/** The CSV of a scan: the inputs, the status, the masses and mixings of each matrix, a message. */
final class ScanTable {
  private final List<Axis> axes;
  private final List<Column> columns = new ArrayList<>();

  private record Column(String name, String label, ToDoubleFunction<Spectrum.Sector> value) {}

  ScanTable(List<Axis> axes, List<MassMatrix> matrices) {
    this.axes = axes;
    for (MassMatrix matrix : matrices) {
      int size = matrix.states().size();
      for (int i = 0; i < size; i++) {
        int position = i;
        MassMatrix.State state = matrix.states().get(i);
        if (state.borrowed()) continue;
        columns.add(
            new Column("m_" + state.name(), matrix.label(), found -> found.masses().get(position)));
      }
      for (MassMatrix.Rotation rotation : matrix.rotations()) {
        if (!rotation.known().isEmpty() || size == 1) continue;
        for (int i = 0; i < size * size; i++) {
          addEntry(matrix.label(), rotation.symbol(), i / size, i % size);
        }
      }
    }
  }

  private void addEntry(String label, String symbol, int row, int column) {
    String name = symbol + (row + 1) + "x" + (column + 1);
    columns.add(new Column("R" + name, label, found -> entry(found, symbol, row, column).re()));
    columns.add(new Column("I" + name, label, found -> entry(found, symbol, row, column).im()));
  }

  private static Complex entry(Spectrum.Sector sector, String symbol, int row, int column) {
    return sector.rotations().getOrDefault(symbol, List.of()).get(row).get(column);
  }

  String header() {
    List<String> names = new ArrayList<>(axes.stream().map(Axis::name).toList());
    names.add("status");
    columns.forEach(column -> names.add(column.name()));
    names.add("message");
    return Csv.row(names);
  }

  /** The cells of a matrix that could not be diagonalised are empty. */
  String row(double[] point, Spectrum spectrum) {
    List<Object> row = new ArrayList<>();
    for (double value : point) row.add(value);
    List<String> messages = new ArrayList<>(spectrum.faults());
    messages.addAll(spectrum.warnings());
    row.add(messages.isEmpty() ? "ok" : spectrum.faults().isEmpty() ? "warning" : "fault");
    Map<String, Spectrum.Sector> sectors =
        spectrum.sectors().stream()
            .collect(
                Collectors.toMap(found -> found.matrix().label(), found -> found, (a, b) -> a));
    for (Column column : columns) {
      Spectrum.Sector sector = sectors.get(column.label());
      row.add(sector == null ? "" : column.value().applyAsDouble(sector));
    }
    row.add(String.join("; ", messages));
    return Csv.row(row);
  }
}
