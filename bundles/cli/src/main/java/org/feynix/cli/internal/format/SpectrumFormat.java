package org.feynix.cli.internal.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.feynix.api.expr.Complex;
import org.feynix.api.model.Model;
import org.feynix.api.spectrum.MassMatrix;
import org.feynix.api.spectrum.Spectrum;

/** A spectrum as text and as JSON. */
public final class SpectrumFormat {
  private SpectrumFormat() {}

  public static String text(Spectrum spectrum) {
    List<String> lines = new ArrayList<>();
    for (Spectrum.Sector sector : spectrum.sectors()) {
      lines.add((lines.isEmpty() ? "" : "\n") + sector.matrix().label());
      for (int i = 0; i < sector.masses().size(); i++) {
        MassMatrix.State state = sector.matrix().states().get(i);
        lines.add(
            String.format(
                Locale.ROOT,
                "  %-10s %9s %14.8g GeV%s",
                state.name(),
                state.pdg() == 0 ? "" : state.pdg(),
                sector.masses().get(i),
                state.borrowed() ? " (eigenvalue only)" : ""));
      }
      sector.rotations().forEach((symbol, rows) -> lines.addAll(table(symbol, rows)));
    }
    return String.join("\n", lines);
  }

  /** The matrix {{1}} says nothing, and is left out. */
  private static List<String> table(String symbol, List<List<Complex>> rows) {
    if (rows.equals(List.of(List.of(Complex.ONE)))) return List.of();
    boolean real = rows.stream().flatMap(List::stream).allMatch(entry -> entry.im() == 0);
    List<String> lines = new ArrayList<>(List.of("  " + symbol + " ="));
    for (List<Complex> row : rows) {
      lines.add(
          row.stream().map(entry -> entry(entry, real)).collect(Collectors.joining("", "  ", "")));
    }
    return lines;
  }

  private static String entry(Complex entry, boolean real) {
    return real
        ? String.format(Locale.ROOT, "%11.6f", entry.re())
        : String.format(Locale.ROOT, "%11.6f%+.6fi", entry.re(), entry.im());
  }

  public static String json(Model model, Spectrum spectrum) {
    return Json.document(
        model,
        "sectors",
        spectrum.sectors().stream().map(SpectrumFormat::sector).toList(),
        "warnings",
        spectrum.warnings(),
        "faults",
        spectrum.faults());
  }

  private static Map<String, Object> sector(Spectrum.Sector sector) {
    List<Object> states = new ArrayList<>();
    for (MassMatrix.State state : sector.matrix().states()) {
      double mass = sector.masses().get(states.size());
      states.add(Json.object("name", state.name(), "pdg", state.pdg(), "mass", mass));
    }
    List<Object> matrices = new ArrayList<>();
    for (MassMatrix.Rotation rotation : sector.matrix().rotations()) {
      List<List<Complex>> rows = sector.rotations().get(rotation.symbol());
      if (rows == null) continue;
      matrices.add(
          Json.object(
              "symbol",
              rotation.symbol(),
              "block",
              rotation.block(),
              "re",
              part(rows, Complex::re),
              "im",
              part(rows, Complex::im)));
    }
    return Json.object("label", sector.matrix().label(), "states", states, "matrices", matrices);
  }

  private static List<List<Double>> part(List<List<Complex>> rows, Function<Complex, Double> part) {
    return rows.stream().map(row -> row.stream().map(part).toList()).toList();
  }
}
