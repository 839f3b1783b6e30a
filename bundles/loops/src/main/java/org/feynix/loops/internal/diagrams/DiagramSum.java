package org.feynix.loops.internal.diagrams;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.loops.internal.vertices.Legs;
import org.feynix.loops.internal.vertices.Terms;
import org.feynix.loops.internal.vertices.VertexTable;

/** Adds up the diagrams of one function. */
final class DiagramSum {
  /** What ∫ d^dq/(2π)^d gives beside ∫ d^dq/(iπ²). */
  private static final Scalar MEASURE =
      Scalar.I.times(Scalar.atom(symbol("Pi"), true).pow(-2)).times(Rational.of(1, 16));

  private final Pieces pieces;
  private final VertexTable table;
  private final List<Leg> legs;
  private final int strong;
  private final Map<List<Leg>, Terms> poles = new LinkedHashMap<>();
  private final Map<List<Leg>, Terms> rational = new LinkedHashMap<>();
  private final Map<List<Object>, Bubble> bubbles = new LinkedHashMap<>();

  /** A sum of the terms that have at least the order {@code strong} in QCD. */
  DiagramSum(Pieces pieces, VertexTable table, List<Leg> legs, int strong) {
    this.pieces = pieces;
    this.table = table;
    this.legs = legs;
    this.strong = strong;
  }

  /** Adds a diagram, and tells whether it has terms of the wanted order. */
  boolean add(Diagram diagram) {
    List<List<Pieces.Block>> vertices = new ArrayList<>();
    for (int k = 0; k < diagram.lines().size(); k++) {
      vertices.add(pieces.blocks(diagram.legsAt(k, legs)));
    }
    return choose(diagram, vertices, new ArrayList<>());
  }

  private boolean choose(
      Diagram diagram, List<List<Pieces.Block>> vertices, List<Pieces.Block> chosen) {
    if (chosen.size() == vertices.size()) {
      double order = 0;
      for (Pieces.Block block : chosen) order += block.strong();
      if (strong > 0 && order < strong) return false;
      add(diagram, chosen);
      return true;
    }
    boolean wanted = false;
    for (Pieces.Block block : vertices.get(chosen.size())) {
      chosen.add(block);
      wanted |= choose(diagram, vertices, chosen);
      chosen.remove(chosen.size() - 1);
    }
    return wanted;
  }

  private void add(Diagram diagram, List<Pieces.Block> blocks) {
    Integrand integrand = pieces.integrand(diagram, blocks, readings(diagram));
    if (legs.size() > 2 && integrand.divergences().isEmpty()) return;
    Map<ColourStructure, Scalar> colours = pieces.colours(diagram, blocks);
    if (colours.isEmpty()) return;
    Scalar coupling = MEASURE.times(diagram.symmetry());
    List<Scalar> masses = new ArrayList<>();
    Set<Leg> particles = new HashSet<>();
    boolean anticommutes = true;
    for (Leg line : diagram.lines()) {
      coupling = coupling.times(Legs.isVector(line) ? Scalar.I.negate() : Scalar.I);
      anticommutes &= line.field().kind().anticommutes();
      masses.add(pieces.mass(line));
      particles.add(Legs.particle(line));
    }
    if (anticommutes) coupling = coupling.negate();
    for (Pieces.Block block : blocks) coupling = coupling.times(block.coupling());
    List<Leg> loop = table.sorted(particles);
    Terms pole = poles.computeIfAbsent(loop, key -> new Terms());
    Terms finite = rational.computeIfAbsent(loop, key -> new Terms());
    for (Map.Entry<ColourStructure, Scalar> colour : colours.entrySet()) {
      Scalar weighted = coupling.times(colour.getValue());
      for (Integrand.Divergence term : integrand.divergences()) {
        Scalar factor = weighted.times(term.powers().of(masses));
        pole.add(colour.getKey(), term.structure(), factor.times(term.pole()));
        finite.add(colour.getKey(), term.structure(), factor.times(term.rational()));
      }
      if (legs.size() > 2) continue;
      Origin.split(weighted, pieces.model())
          .forEach((orders, part) -> add(new Origin(loop, orders), masses, integrand, part));
    }
  }

  private void add(Origin origin, List<Scalar> masses, Integrand integrand, Scalar coupling) {
    Scalar first = masses.get(0);
    Scalar second = masses.get(masses.size() - 1);
    boolean moving = masses.size() == 2;
    boolean swapped =
        !second.isZero() && (first.isZero() || first.toString().compareTo(second.toString()) > 0);
    Scalar x = Scalar.atom(Bubble.X, true);
    for (Integrand.Part part : integrand.parts()) {
      Powers powers = part.powers();
      Scalar factor =
          coupling
              .times(powers.of(masses))
              .times(Scalar.atom(Bubble.SQUARE, true).pow(powers.square()));
      if (moving) {
        factor =
            factor
                .times(x.pow(powers.parameter(swapped ? 0 : 1)))
                .times(Scalar.ONE.minus(x).pow(powers.parameter(swapped ? 1 : 0)));
      }
      Bubble bubble =
          new Bubble(
              origin,
              part.structure(),
              swapped ? second : first,
              swapped ? first : second,
              moving,
              factor.times(part.value()),
              factor.times(part.slope()),
              factor.times(part.constant()));
      bubbles.merge(bubble.key(), bubble, Bubble::plus);
    }
  }

  /**
   * Where the trace of a closed fermion loop starts. The anomaly lies there, so it is shared among
   * the massive legs and spares photons and, before all, gluons. Since this depends on the legs
   * alone, it cancels in a model without anomalies.
   */
  private List<Integer> readings(Diagram diagram) {
    if (!diagram.lines().stream().allMatch(Legs::isFermion)) return List.of();
    List<Integer> starts = new ArrayList<>();
    int least = Integer.MAX_VALUE;
    for (int k = 0; k < diagram.groups().size(); k++) {
      Leg leg = legs.get(diagram.groups().get(k).get(0) - 1);
      boolean gauge = Legs.isVector(leg) && pieces.mass(leg).isZero();
      int protection = !gauge ? 0 : Legs.isColoured(leg) ? 2 : 1;
      if (protection < least) starts.clear();
      least = Math.min(least, protection);
      if (protection == least) starts.add(k);
    }
    return starts;
  }

  Correction result() {
    return new Correction(legs, closed(poles), closed(rational), List.copyOf(bubbles.values()));
  }

  private Map<List<Leg>, List<Vertex.Term>> closed(Map<List<Leg>, Terms> sums) {
    Map<List<Leg>, List<Vertex.Term>> closed = new TreeMap<>(table::compare);
    sums.forEach(
        (loop, sum) -> {
          List<Vertex.Term> terms = sum.toList();
          terms.removeIf(term -> pieces.vanishes(term.coupling()));
          if (!terms.isEmpty()) closed.put(loop, terms);
        });
    return closed;
  }
}
