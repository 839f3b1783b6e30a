package org.feynix.loops.internal.renormalisation;

import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.feynix.api.FeynixException;
import org.feynix.api.Reporter;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.loops.internal.diagrams.Correction;
import org.feynix.loops.internal.diagrams.Origin;
import org.feynix.loops.internal.integrals.Conditions;
import org.feynix.loops.internal.integrals.Definitions;
import org.feynix.loops.internal.integrals.Integrals;
import org.feynix.loops.internal.integrals.Series;
import org.feynix.loops.internal.parameters.Dependence;
import org.feynix.loops.internal.parameters.Partials;
import org.feynix.loops.internal.scheme.Scheme;
import org.feynix.loops.internal.vertices.Legs;

/**
 * Fixes the finite parts of gauge couplings, so that the vertex of a massless gauge boson and a
 * fermion on shell gets no correction at zero momentum. Massless particles in the boson's
 * self-energy stay MS-bar.
 *
 * <p>By the Ward identity, the loops of the vertex cancel against the fermion's field constants.
 * What stays is the part that comes from the self-coupling of a vector boson W, and that is a
 * multiple of B₀(0, M_W, M_W) = 1/ε − ln(M_W²/μ²). So the pole gives the finite part.
 */
final class GaugeCouplings {
  private final Variation variation;
  private final Parameters parameters;
  private final Definitions names;
  private final Map<Constant, Change> fields;
  private final Map<List<Leg>, Correction> functions;

  GaugeCouplings(
      Variation variation,
      Parameters parameters,
      Definitions names,
      Map<Constant, Change> fields,
      Map<List<Leg>, Correction> functions) {
    this.variation = variation;
    this.parameters = parameters;
    this.names = names;
    this.fields = fields;
    this.functions = functions;
  }

  /** A condition for each massless gauge boson whose coupling to a fermion has one free input. */
  List<Scheme.ZeroMomentum> usual(Model model, Reporter reporter) {
    Map<Expr, Scheme.ZeroMomentum> conditions = new LinkedHashMap<>();
    List<Leg> particles = Leg.particlesOf(model);
    for (Leg vector : particles) {
      if (!Legs.isVector(vector) || !Legs.isMassless(vector)) continue;
      if (!fields.containsKey(new Constant.Field(vector, vector, Projector.NONE))) continue;
      Optional<Scheme.ZeroMomentum> found = Optional.empty();
      for (Leg fermion : particles) {
        if (found.isPresent() || !Legs.isFermion(fermion)) continue;
        List<Vertex.Term> tree = variation.tree(legs(fermion, vector));
        List<Expr> inputs =
            parameters.free(parameters.dependence().gradient(vectorPart(tree, tree).toExpr()));
        if (inputs.size() == 1) {
          found = Optional.of(new Scheme.ZeroMomentum(inputs.get(0), fermion, vector));
        }
      }
      if (found.isPresent() && conditions.putIfAbsent(found.get().input(), found.get()) != null) {
        continue;
      }
      reporter.note(
          found
              .map(
                  condition -> condition.input() + " is renormalised at zero momentum of " + vector)
              .orElse(
                  "The coupling of "
                      + vector
                      + " is MS-bar: no single input gives it for a fermion"));
    }
    return List.copyOf(conditions.values());
  }

  private List<Leg> legs(Leg fermion, Leg vector) {
    return variation.table().sorted(List.of(fermion.conjugate(), fermion, vector));
  }

  /** The sum of both chiral couplings that have the colour of the tree's first term. */
  private static Scalar vectorPart(List<Vertex.Term> terms, List<Vertex.Term> tree) {
    return Scalar.sum(
        terms.stream()
            .filter(term -> term.colour().equals(tree.get(0).colour()))
            .map(Vertex.Term::coupling)
            .toList());
  }

  /** Gives the condition's input its change. */
  void fix(Scheme.ZeroMomentum condition) {
    Leg vector = condition.vector();
    List<Leg> legs = legs(condition.fermion(), vector);
    List<Vertex.Term> tree = variation.tree(legs);
    Expr coupling = vectorPart(tree, tree).toExpr();
    Dependence dependence = parameters.dependence();
    Map<Expr, Complex> gradient = dependence.gradient(coupling);
    String fault = "ZeroMom cannot fix " + condition.input() + " on the vertex " + Legs.names(legs);
    if (!Legs.isMassless(vector)) throw new FeynixException(fault + ": " + vector + " has a mass");
    if (!parameters.free(gradient).contains(condition.input())) {
      throw new FeynixException(
          fault
              + (tree.isEmpty()
                  ? ": there is none"
                  : ": it is no free input of its vector coupling"));
    }
    Expr solved = negate(Partials.inverse(dependence.ofFormula(coupling, condition.input())));
    Function<Expr, Scalar> ratio =
        factor ->
            Scalar.atom(
                names.define("ratio", times(factor, solved), "For " + condition.input()), false);
    List<Change> parts = new ArrayList<>();
    List<Change> fermions = new ArrayList<>();
    variation
        .of(legs)
        .forEach(
            (constant, terms) -> {
              Scalar factor = vectorPart(terms, tree);
              if (!(constant instanceof Constant.Field field) || factor.isZero()) return;
              Change change = fields.getOrDefault(constant, Change.NONE);
              if (Legs.isFermion(field.bare())) {
                fermions.add(change.times(factor));
              } else {
                parts.add(change.times(ratio.apply(factor.toExpr())));
              }
            });
    parameters
        .independent()
        .forEach(
            (source, change) -> {
              Expr slope = dependence.ofFormula(coupling, source);
              if (dependence.point().value(slope).abs() > 0) {
                parts.add(change.times(ratio.apply(slope)));
              }
            });
    selfCouplings(legs, tree, Change.sum(fermions))
        .forEach(
            (origin, pole) -> {
              if (dependence.point().value(pole).abs() == 0) return;
              Scalar square = Legs.mass(origin.loop().get(0)).pow(2);
              Scalar finite =
                  Integrals.logarithm(square).times(ratio.apply(Conditions.formula(pole))).negate();
              parts.add(Change.of(origin, new Series(Scalar.ZERO, Scalar.ZERO, finite)));
            });
    Change finite =
        Change.sum(parts)
            .map((origin, series) -> new Series(Scalar.ZERO, Scalar.ZERO, series.finite()));
    parameters.independent().put(condition.input(), finite);
  }

  /** For each massive vector boson, the pole that its loops leave in the vertex with its legs. */
  private Map<Origin, Scalar> selfCouplings(
      List<Leg> legs, List<Vertex.Term> tree, Change fermions) {
    Map<Leg, Origin> origins = new LinkedHashMap<>();
    Map<Origin, Scalar> poles = new LinkedHashMap<>();
    fermions
        .parts()
        .forEach(
            (origin, series) -> {
              for (Leg line : origin.loop()) {
                if (!Legs.isVector(line) || Legs.isMassless(line)) continue;
                Origin own =
                    origins.computeIfAbsent(
                        line, key -> new Origin(List.of(line), origin.orders()));
                poles.merge(own, series.ultraviolet(), Scalar::plus);
              }
            });
    Correction vertex = functions.get(legs);
    if (vertex == null) return poles;
    origins.forEach(
        (line, origin) ->
            vertex
                .poles()
                .forEach(
                    (loop, terms) -> {
                      if (loop.contains(line)) {
                        poles.merge(origin, vectorPart(terms, tree), Scalar::plus);
                      }
                    }));
    return poles;
  }
}
