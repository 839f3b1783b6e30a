package org.feynix.loops.internal.renormalisation;

import static org.feynix.loops.internal.vertices.NormalForms.momentum;
import static org.feynix.loops.internal.vertices.NormalForms.polarisation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.feynix.algebra.dirac.LorentzSum;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.ColourStructure.Tensor;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.LorentzStructure.Metric;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.loops.internal.diagrams.Refusals;
import org.feynix.loops.internal.parameters.Partials;
import org.feynix.loops.internal.scheme.Theory;
import org.feynix.loops.internal.vertices.Legs;
import org.feynix.loops.internal.vertices.NormalForms;
import org.feynix.loops.internal.vertices.Terms;
import org.feynix.loops.internal.vertices.VertexTable;

/**
 * The first-order change of the vertices, as a linear form in the renormalisation constants. Gauge
 * fixing and ghosts are not renormalised. A particle's own vertex of two legs is taken to be the
 * one that its propagator has in the diagrams.
 */
final class Variation {
  private final Model model;
  private final NormalForms forms;
  private final Partials partials;
  private final VertexTable table;
  private final Set<Leg> fields = new LinkedHashSet<>();
  private final Map<List<Leg>, List<Vertex.Term>> trees = new HashMap<>();
  private final Map<Leg, Set<Leg>> mixed = new HashMap<>();
  private final Set<Leg> shifted = new LinkedHashSet<>();

  Variation(Theory theory, NormalForms forms, Partials partials) {
    this.model = theory.model();
    this.forms = forms;
    this.partials = partials;
    List<Vertex> vertices = new ArrayList<>();
    for (Vertex vertex : theory.renormalised()) {
      List<Leg> legs = vertex.legs();
      if (legs.stream().anyMatch(Legs::isGhost) || Refusals.obstacle(model, vertex).isPresent()) {
        continue;
      }
      for (Leg leg : legs) {
        fields.addAll(List.of(Legs.particle(leg), Legs.particle(leg).conjugate()));
      }
      boolean gauge = legs.size() == 2 && Legs.isVector(legs.get(0)) != Legs.isVector(legs.get(1));
      if (legs.size() > 2 || gauge) vertices.add(vertex);
    }
    for (Leg leg : fields) {
      if (!leg.anti()) vertices.add(free(leg));
    }
    table = new VertexTable(model, vertices);
  }

  /**
   * i (p̸ − m), i (p² − m²) or −i ((p² − m²) g − p p). Only gauge fixing gives a Goldstone mass.
   */
  static Vertex free(Leg leg) {
    Scalar mass = lagrangianMass(leg);
    Metric square = new Metric(momentum(2), momentum(2));
    List<Vertex.Term> terms = new ArrayList<>();
    terms.add(massTerm(leg, Legs.isFermion(leg) ? mass : mass.pow(2)));
    if (Legs.isFermion(leg)) {
      terms.add(term(leg, List.of(), List.of(momentum(2)), Scalar.I));
    } else if (Legs.isScalar(leg)) {
      terms.add(term(leg, List.of(square), List.of(), Scalar.I));
    } else {
      Metric across = new Metric(polarisation(1), polarisation(2));
      List<Metric> along =
          List.of(
              new Metric(polarisation(1), momentum(2)), new Metric(polarisation(2), momentum(2)));
      terms.add(term(leg, List.of(across, square), List.of(), Scalar.I.negate()));
      terms.add(term(leg, along, List.of(), Scalar.I));
    }
    return new Vertex(List.of(leg.conjugate(), leg), terms);
  }

  static Scalar lagrangianMass(Leg leg) {
    return leg.field().isGoldstone() ? Scalar.ZERO : Legs.mass(leg);
  }

  private static Vertex.Term massTerm(Leg leg, Scalar mass) {
    return Legs.isVector(leg)
        ? term(
            leg,
            List.of(new Metric(polarisation(1), polarisation(2))),
            List.of(),
            mass.times(Scalar.I))
        : term(leg, List.of(), List.of(), mass.times(Scalar.I).negate());
  }

  private static Vertex.Term term(
      Leg leg, List<Metric> metrics, List<LorentzIndex> gammas, Scalar coupling) {
    Tensor delta = new Tensor(ColourStructure.Kind.DELTA, List.of(1, 2));
    FermionChain chain = new FermionChain(1, 2, gammas, Projector.NONE);
    return new Vertex.Term(
        new ColourStructure(Legs.isColoured(leg) ? List.of(delta) : List.of()),
        new LorentzStructure(metrics, List.of(), Legs.isFermion(leg) ? List.of(chain) : List.of()),
        coupling);
  }

  /** The particles and antiparticles of the renormalised vertices. */
  Set<Leg> fields() {
    return fields;
  }

  VertexTable table() {
    return table;
  }

  /** Lets the bare field of one leg contain the field of another. */
  void mix(Leg bare, Leg renormalised) {
    mixed.computeIfAbsent(renormalised, key -> new LinkedHashSet<>()).add(bare);
  }

  /** Lets a constant be added to a field. */
  void shift(Leg field) {
    shifted.add(field);
  }

  /** The sorted legs of all vertices that can change. */
  Set<List<Leg>> vertices() {
    Map<Leg, List<Leg>> parts = new HashMap<>();
    mixed.forEach(
        (field, bares) ->
            bares.forEach(
                bare -> parts.computeIfAbsent(bare, key -> new ArrayList<>()).add(field)));
    Set<List<Leg>> all = new TreeSet<>(table::compare);
    for (List<Leg> legs : table.legs()) {
      all.add(legs);
      for (int at = 0; at < legs.size(); at++) {
        List<Leg> others = new ArrayList<>(legs);
        Leg leg = others.remove(at);
        if (shifted.contains(leg)) all.add(others);
        for (Leg part : parts.getOrDefault(leg, List.of())) {
          all.add(table.sorted(Stream.concat(others.stream(), Stream.of(part)).toList()));
        }
      }
    }
    return all;
  }

  /** The vertex with these legs, in the normal form. */
  List<Vertex.Term> tree(List<Leg> legs) {
    return trees.computeIfAbsent(legs, key -> forms.of(table.at(legs), legs.size()));
  }

  /** What the constant of a scalar field multiplies in the vertex with these legs. */
  List<Vertex.Term> byShift(List<Leg> legs, Leg field) {
    LorentzIndex still = momentum(legs.size() + 1);
    return forms.of(
        table.at(Stream.concat(legs.stream(), Stream.of(field)).toList()).stream()
            .filter(term -> LorentzSum.slots(term.lorentz()).noneMatch(still::equals))
            .toList(),
        legs.size());
  }

  /** What each constant multiplies in the vertex with these legs. */
  Map<Constant, List<Vertex.Term>> of(List<Leg> legs) {
    Map<Constant, Terms> sums = new LinkedHashMap<>();
    Function<Constant, Terms> sum = constant -> sums.computeIfAbsent(constant, key -> new Terms());
    for (int at = 0; at < legs.size(); at++) {
      Leg leg = legs.get(at);
      for (Leg bare : mixed.getOrDefault(leg, Set.of())) {
        List<Leg> source = new ArrayList<>(legs);
        source.set(at, bare);
        for (Vertex.Term term : tree(source)) {
          sum.apply(new Constant.Field(bare, leg, chirality(term.lorentz(), at + 1)))
              .add(term.colour(), term.lorentz(), term.coupling().times(Rational.HALF));
        }
      }
    }
    for (Leg field : legs.size() < 4 ? shifted : Set.<Leg>of()) {
      sum.apply(new Constant.Shift(field)).add(byShift(legs, field), Scalar.ONE);
    }
    Leg first = legs.get(0);
    if (legs.size() == 2 && first.conjugate().equals(legs.get(1))) {
      if (fields.contains(first) && !lagrangianMass(first).isZero()) {
        sum.apply(new Constant.Mass(Legs.particle(first)))
            .add(forms.of(List.of(massTerm(first, Scalar.ONE)), 2), Scalar.ONE);
      }
    } else {
      for (Vertex.Term term : tree(legs)) {
        partials
            .of(term.coupling())
            .forEach(
                (variable, partial) ->
                    sum.apply(new Constant.Parameter(variable))
                        .add(term.colour(), term.lorentz(), partial));
      }
    }
    Map<Constant, List<Vertex.Term>> form = new LinkedHashMap<>();
    sums.forEach((constant, terms) -> form.put(constant, terms.toList()));
    form.values().removeIf(List::isEmpty);
    return form;
  }

  /** The part of a leg's field that a structure has. */
  static Projector chirality(LorentzStructure structure, int leg) {
    for (FermionChain chain : structure.chains()) {
      if (chain.column() == leg) return chain.projector();
      if (chain.row() == leg) return chain.projector().past(chain.gammas().size());
    }
    return Projector.NONE;
  }
}
