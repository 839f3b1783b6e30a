package org.feynix.calchep;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.lab.Waves;

/** Compares the vertices in CalcHEP's tables with a model's own, by value. */
final class CalcHepComparison {
  private final Model model;
  private final CalcHepTables tables;
  private final Map<List<Object>, Complex> structures = new HashMap<>();

  /** How many vertices were compared that are not zero. */
  int compared;

  CalcHepComparison(Model model, CalcHepTables tables) {
    this.model = model;
    this.tables = tables;
  }

  /** The legs of the vertices that a summary of an export lists as left out. */
  static Set<String> omitted(List<String> warnings) {
    return warnings.stream()
        .flatMap(String::lines)
        .filter(line -> line.startsWith("    "))
        .map(String::strip)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  static String legs(Vertex vertex) {
    return vertex.legs().stream().map(Leg::name).collect(Collectors.joining(" "));
  }

  /**
   * The sorted legs of each vertex that differs or that only one side has, with the two values.
   *
   * @param renamed the names in the tables of the particles whose name and code do not tell
   */
  Map<String, String> differences(List<Vertex> vertices, Map<String, String> renamed) {
    CalcHepVertices written = new CalcHepVertices(tables);
    Set<List<String>> unmatched = written.all();
    Map<String, String> differences = new TreeMap<>();
    for (Vertex vertex : vertices) {
      List<String> names = vertex.legs().stream().map(leg -> name(leg, renamed)).toList();
      unmatched.remove(CalcHepTables.sorted(names));
      Complex theirs =
          tables.kinds.keySet().containsAll(names) ? written.amplitude(names).sum() : Complex.ZERO;
      CalcHepVertices.Value ours = CalcHepVertices.Value.ZERO;
      double rounding = 0;
      for (Vertex.Term term : vertex.terms()) {
        Complex structure = structure(vertex, term);
        ours = ours.add(structure.times(model.value(term.coupling().toExpr())));
        rounding += 1e-14 * structure.abs();
      }
      if (ours.sum().abs() > rounding) compared++;
      double error = ours.sum().minus(theirs).abs();
      if (!(error <= 1e-9 * ours.size() + rounding || error <= 1e-14 * cancelling(vertex))) {
        differences.put(
            String.join(" ", CalcHepTables.sorted(names)), theirs + " for " + ours.sum());
      }
    }
    for (List<String> names : unmatched) {
      CalcHepVertices.Value extra = written.amplitude(names);
      if (extra.sum().abs() > 1e-12 * extra.size()) {
        differences.put(String.join(" ", names), extra.sum() + " for nothing");
      }
    }
    return differences;
  }

  /** The size of all that is added up in a vertex, which bounds the rounding error of the sum. */
  private double cancelling(Vertex vertex) {
    return vertex.terms().stream()
        .mapToDouble(
            term ->
                structure(vertex, term).abs()
                    * term.coupling().terms().stream()
                        .mapToDouble(part -> number(part).abs())
                        .sum())
        .sum();
  }

  private String name(Leg leg, Map<String, String> renamed) {
    Map<String, Expr> options = leg.field().options();
    if (leg.field().isGoldstone() || options.containsKey("Ghost")) {
      String boson = options.get(leg.field().isGoldstone() ? "Goldstone" : "Ghost").text();
      Leg mother = new Leg(model.classes().get(boson.replace("bar", "")), 1, false);
      return name(boson.endsWith("bar") == leg.anti() ? mother : mother.conjugate(), renamed)
          + (leg.field().isGoldstone() ? ".f" : leg.anti() ? ".C" : ".c");
    }
    String name = renamed.getOrDefault(leg.name(), leg.name());
    int code = leg.anti() ? -leg.particle().pdg() : leg.particle().pdg();
    return tables.kinds.containsKey(name) ? name : tables.byCode.getOrDefault(code, name);
  }

  private Complex structure(Vertex vertex, Vertex.Term term) {
    List<Integer> sizes = vertex.legs().stream().map(leg -> leg.field().colour()).toList();
    int[] places = IntStream.rangeClosed(0, sizes.size()).toArray();
    Complex colour =
        structures.computeIfAbsent(
            List.of(term.colour(), sizes),
            key ->
                number(
                    term.colour()
                        .contract(
                            IntStream.range(0, sizes.size())
                                .mapToObj(i -> Waves.exact(Waves.colour(i + 1, sizes.get(i))))
                                .toList())));
    return structures
        .computeIfAbsent(
            List.of(term.lorentz(), sizes.size()),
            key -> number(term.lorentz().contract(new Waves(sizes.size()).onLegs(places))))
        .times(colour)
        .times(term.lorentz().fermionSign());
  }

  private Complex number(Scalar exact) {
    return model.value(exact.toExpr());
  }
}
