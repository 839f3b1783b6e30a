package org.feynix.loops.internal.renormalisation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.feynix.api.expr.Expr;
import org.feynix.api.loop.Counterterm;
import org.feynix.api.loop.Counterterms;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.loops.internal.diagrams.Bubble;
import org.feynix.loops.internal.diagrams.Correction;
import org.feynix.loops.internal.integrals.Definitions;
import org.feynix.loops.internal.vertices.Terms;
import org.feynix.loops.internal.vertices.VertexTable;

/**
 * Collects the counterterms. One of type UV takes away the ultraviolet pole of its function, and
 * adds the infrared poles and finite parts of the constants.
 */
final class Assembly {
  private final VertexTable table;
  private final Function<Constant, Change> constants;
  private final List<Counterterm> rational = new ArrayList<>();
  private final List<Counterterm> ultraviolet = new ArrayList<>();

  Assembly(VertexTable table, Function<Constant, Change> constants) {
    this.table = table;
    this.constants = constants;
  }

  /** Adds the counterterms of a function, given what each constant multiplies in it. */
  void add(Correction function, Map<Constant, List<Vertex.Term>> form) {
    List<Leg> legs = function.legs();
    List<Counterterm.Share> shares = new ArrayList<>();
    function
        .rational()
        .forEach((loop, terms) -> shares.add(new Counterterm.Share(loop, List.of(), terms)));
    if (!shares.isEmpty()) rational.add(new Counterterm(Counterterm.Kind.R2, legs, shares));
    Map<List<Leg>, List<Terms>> sums = new TreeMap<>(table::compare);
    Function<List<Leg>, List<Terms>> sum =
        loop -> sums.computeIfAbsent(loop, key -> List.of(new Terms(), new Terms()));
    function.poles().forEach((loop, terms) -> sum.apply(loop).get(0).add(terms, Scalar.of(-1)));
    // MadGraph adds the share of a particle's self-energy only to a loop of just those particles.
    boolean own = legs.size() == 2 && legs.get(0).conjugate().equals(legs.get(1));
    Set<List<Leg>> loops = new HashSet<>();
    for (Bubble bubble : function.bubbles()) loops.add(bubble.origin().loop());
    form.forEach(
        (constant, terms) ->
            constants
                .apply(constant)
                .parts()
                .forEach(
                    (origin, series) -> {
                      List<Terms> parts =
                          sum.apply(
                              own && !loops.contains(origin.loop()) ? List.of() : origin.loop());
                      parts.get(0).add(terms, series.infrared());
                      parts.get(1).add(terms, series.finite());
                    }));
    List<Counterterm.Share> all = new ArrayList<>();
    sums.forEach(
        (loop, parts) ->
            all.add(new Counterterm.Share(loop, parts.get(0).toList(), parts.get(1).toList())));
    all.removeIf(share -> share.pole().isEmpty() && share.finite().isEmpty());
    if (!all.isEmpty()) ultraviolet.add(new Counterterm(Counterterm.Kind.UV, legs, all));
  }

  Counterterms result(List<String> orders, Definitions names) {
    List<Counterterm> all = Stream.concat(rational.stream(), ultraviolet.stream()).toList();
    Set<Expr> atoms = new HashSet<>();
    for (Counterterm counterterm : ultraviolet) {
      for (Counterterm.Share share : counterterm.shares()) {
        for (Vertex.Term term : share.pole()) atoms.addAll(term.coupling().atoms());
        for (Vertex.Term term : share.finite()) atoms.addAll(term.coupling().atoms());
      }
    }
    return new Counterterms(orders, names.neededBy(atoms), all);
  }
}
