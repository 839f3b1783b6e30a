package org.feynix.cli.internal.scan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.feynix.api.decay.DecayTable;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;

/**
 * The CSV of a scan of widths: the inputs, the status, then for each particle that decays anywhere
 * its width, lifetime, cτ and branching ratios, and a message.
 */
final class WidthTable {
  private final List<Axis> axes;
  private final List<Row> rows;
  private final Map<Leg, List<String>> channels = new LinkedHashMap<>();

  /** One point. A faulty one has no tables. */
  record Row(List<Double> inputs, List<DecayTable> tables, boolean faulty, List<String> messages) {
    /** The table of a particle that decays here. */
    Optional<DecayTable> of(Leg parent) {
      return tables.stream()
          .filter(table -> table.parent().equals(parent) && !table.channels().isEmpty())
          .findFirst();
    }
  }

  WidthTable(Model model, List<Axis> axes, List<Row> rows) {
    this.axes = axes;
    this.rows = rows;
    for (Leg parent : Leg.particlesOf(model)) {
      Map<String, Double> largest = new LinkedHashMap<>();
      for (Row row : rows) {
        row.of(parent)
            .map(WidthTable::ratios)
            .ifPresent(ratios -> ratios.forEach((label, x) -> largest.merge(label, x, Math::max)));
      }
      if (largest.isEmpty()) continue;
      channels.put(
          parent,
          largest.entrySet().stream()
              .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
              .map(Map.Entry::getKey)
              .toList());
    }
  }

  private static Map<String, Double> ratios(DecayTable table) {
    Map<String, Double> ratios = new LinkedHashMap<>();
    double total = table.width();
    table.channels().forEach(one -> ratios.merge(one.label(), one.width() / total, Double::sum));
    return ratios;
  }

  /** The titles, and a row for each point. */
  List<List<?>> cells() {
    List<String> names = new ArrayList<>(axes.stream().map(Axis::name).toList());
    names.add("status");
    channels.forEach(
        (parent, labels) -> {
          Stream.of("width_", "lifetime_", "ctau_").forEach(name -> names.add(name + parent));
          labels.forEach(label -> names.add("BR(" + parent + " -> " + label + ")"));
        });
    names.add("message");
    List<List<?>> table = new ArrayList<>(List.of(names));
    rows.forEach(row -> table.add(cells(row)));
    return table;
  }

  private List<Object> cells(Row row) {
    List<Object> cells = new ArrayList<>(row.inputs());
    cells.add(row.faulty() ? "fault" : row.messages().isEmpty() ? "ok" : "warning");
    channels.forEach(
        (parent, labels) -> {
          Optional<DecayTable> table = row.of(parent);
          if (table.isEmpty()) {
            cells.add(row.faulty() ? "" : 0.0);
            cells.addAll(Collections.nCopies(2 + labels.size(), ""));
            return;
          }
          cells.addAll(
              List.of(table.get().width(), table.get().lifetime(), table.get().decayLength()));
          Map<String, Double> ratios = ratios(table.get());
          labels.forEach(label -> cells.add(ratios.getOrDefault(label, 0.0)));
        });
    cells.add(String.join("; ", row.messages()));
    return cells;
  }
}
