package org.feynix.loops.internal.renormalisation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.feynix.algebra.sample.Sampler;
import org.feynix.api.Reporter;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.LorentzStructure.Metric;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.loops.internal.diagrams.Correction;
import org.feynix.loops.internal.parameters.Dependence;
import org.feynix.loops.internal.parameters.Point;
import org.feynix.loops.internal.scheme.Constants;
import org.feynix.loops.internal.vertices.Legs;
import org.feynix.loops.internal.vertices.NormalForms;

/**
 * Verifies that renormalising the Lagrangian cancels the ultraviolet pole of every function. The
 * constants that are on shell have the poles that their conditions gave; those that are MS-bar are
 * unknowns, which all functions must agree on.
 */
final class PoleCheck {
  private static final int SHOWN = 5;

  /** A number with the size against which its rounding is judged. */
  private record Value(Complex number, double size) {
    static final Value ONE = new Value(Complex.ONE, 1);

    Value times(Complex factor) {
      return new Value(number.times(factor), size * factor.abs());
    }

    Value times(Value other) {
      return new Value(number.times(other.number), size * other.size);
    }

    Value plus(Value other) {
      return new Value(number.plus(other.number), size + other.size);
    }
  }

  private final Constants choice;
  private final Variation variation;
  private final Map<Constant, Change> fixed;
  private final Map<Expr, Change> masses;
  private final Dependence dependence;
  private final Point point;
  private final Sampler sampler = new Sampler();
  private final Elimination system = new Elimination();
  private final Map<Constant, Map<Object, Value>> poles = new HashMap<>();
  private final List<String> faults = new ArrayList<>();

  PoleCheck(
      Constants choice,
      Variation variation,
      Map<Constant, Change> fixed,
      Map<Expr, Change> masses,
      Dependence dependence) {
    this.choice = choice;
    this.variation = variation;
    this.fixed = fixed;
    this.masses = masses;
    this.dependence = dependence;
    point = dependence.point();
  }

  /** Checks a function against those before it, given what each constant multiplies in it. */
  void check(Correction function, Map<Constant, List<Vertex.Term>> form) {
    Map<LorentzStructure, Map<ColourStructure, Map<Object, Value>>> sums = new LinkedHashMap<>();
    BiConsumer<List<Vertex.Term>, Map<Object, Value>> add =
        (terms, pole) -> {
          for (Vertex.Term term : terms) {
            Value coupling = value(term.coupling());
            Map<Object, Value> sum =
                sums.computeIfAbsent(term.lorentz(), key -> new LinkedHashMap<>())
                    .computeIfAbsent(term.colour(), key -> new LinkedHashMap<>());
            pole.forEach(
                (unknown, factor) -> sum.merge(unknown, factor.times(coupling), Value::plus));
          }
        };
    function
        .poles()
        .values()
        .forEach(terms -> add.accept(terms, Map.of(Elimination.CONSTANT, Value.ONE)));
    form.forEach(
        (constant, terms) -> add.accept(terms, poles.computeIfAbsent(constant, this::pole)));
    List<LorentzStructure> left = new ArrayList<>();
    sums.forEach(
        (lorentz, byColour) -> {
          if (!cancels(function.legs(), byColour)) left.add(lorentz);
        });
    if (!left.isEmpty()) faults.add(describe(function.legs(), left.get(0)));
  }

  /** Colour structures need not be independent, so they are compared by their values. */
  private boolean cancels(List<Leg> legs, Map<ColourStructure, Map<Object, Value>> byColour) {
    List<Integer> sizes = legs.stream().map(leg -> leg.field().colour()).toList();
    boolean all = true;
    for (int sample = 0; sample < byColour.size(); sample++) {
      List<Integer> places = IntStream.range(4 * sample, 4 * sample + legs.size()).boxed().toList();
      Map<Object, Value> sum = new LinkedHashMap<>();
      byColour.forEach(
          (colour, row) -> {
            Complex factor =
                byColour.size() == 1 ? Complex.ONE : sampler.colour(colour, sizes, places);
            row.forEach((unknown, value) -> sum.merge(unknown, value.times(factor), Value::plus));
          });
      for (Complex part : List.of(Complex.ONE, Complex.I)) {
        Map<Object, Elimination.Entry> row = new LinkedHashMap<>();
        sum.forEach(
            (unknown, value) ->
                row.put(
                    unknown, new Elimination.Entry(value.number().times(part).re(), value.size())));
        all &= system.add(row);
      }
    }
    return all;
  }

  private Value value(Scalar polynomial) {
    Value sum = new Value(Complex.ZERO, 0);
    for (Scalar term : polynomial.terms()) sum = sum.plus(Value.ONE.times(point.value(term)));
    return sum;
  }

  private Map<Object, Value> known(Change change) {
    return change.parts().values().stream()
        .map(series -> value(series.ultraviolet()))
        .reduce(Value::plus)
        .map(sum -> Map.of(Elimination.CONSTANT, sum))
        .orElse(Map.of());
  }

  /** The pole of a constant, as a sum of real unknowns. */
  private Map<Object, Value> pole(Constant constant) {
    Map<Object, Value> sum = new LinkedHashMap<>();
    if (constant instanceof Constant.Parameter parameter) {
      dependence
          .gradient(parameter.variable())
          .forEach(
              (source, slope) -> {
                Change mass = masses.get(source);
                // Relative changes are of one size, which makes for good pivots.
                double unit = point.value(source).abs();
                (mass != null
                        ? known(mass)
                        : Map.<Object, Value>of(
                            source, Value.ONE.times(Complex.of(unit == 0 ? 1 : unit))))
                    .forEach(
                        (unknown, value) -> sum.merge(unknown, value.times(slope), Value::plus));
              });
      return sum;
    }
    Change change = fixed.get(constant);
    if (change != null) return known(change);
    if (constant instanceof Constant.Field field
        && OnShell.holdsFor(field.renormalised(), choice)) {
      return sum;
    }
    sum.put(List.of(constant, "Re"), Value.ONE);
    sum.put(List.of(constant, "Im"), Value.ONE.times(Complex.I));
    return sum;
  }

  private String describe(List<Leg> legs, LorentzStructure structure) {
    String start = "no constant cancels the UV pole of the vertex " + Legs.names(legs) + ": ";
    boolean pair = legs.size() == 2 && legs.get(0).field().kind() == legs.get(1).field().kind();
    if (pair
        && !choice.mixing().test(Legs.particle(legs.get(0)), Legs.particle(legs.get(1)))
        && !Legs.particle(legs.get(0)).equals(Legs.particle(legs.get(1)))) {
      return start + "loops mix these particles, which FlavorMixing leaves out";
    }
    boolean present =
        variation.tree(legs).stream().anyMatch(term -> term.lorentz().equals(structure));
    String term = operator(legs, structure);
    return start
        + (present
            ? "the Lagrangian lacks a term "
                + term
                + " with a coupling or a colour structure of its own"
            : "the Lagrangian lacks a term " + term);
  }

  /** The term of a Lagrangian that has this structure, without its colour. */
  private static String operator(List<Leg> legs, LorentzStructure structure) {
    Map<LorentzIndex, Deque<String>> indices = new HashMap<>();
    Iterator<String> letters = List.of("mu", "nu", "rho", "sigma").iterator();
    BiConsumer<LorentzIndex, String> name =
        (slot, letter) -> indices.computeIfAbsent(slot, key -> new ArrayDeque<>()).add(letter);
    for (Metric metric : structure.metrics()) {
      String letter = letters.next();
      name.accept(metric.first(), letter);
      name.accept(metric.second(), letter);
    }
    List<String> factors = new ArrayList<>();
    List<String> matrices = new ArrayList<>();
    List<LorentzIndex> slots = new ArrayList<>(structure.epsilon());
    structure.chains().forEach(chain -> slots.addAll(chain.gammas()));
    for (LorentzIndex slot : slots) {
      matrices.add(letters.next());
      name.accept(slot, matrices.get(matrices.size() - 1));
    }
    for (int number = 1; number <= legs.size(); number++) {
      Deque<String> own = indices.get(NormalForms.polarisation(number));
      String field = legs.get(number - 1).symbol() + (own == null ? "" : "[" + own.peek() + "]");
      for (String letter : indices.getOrDefault(NormalForms.momentum(number), new ArrayDeque<>())) {
        field = "del[" + field + ", " + letter + "]";
      }
      factors.add(field);
    }
    if (!structure.epsilon().isEmpty()) factors.add("Eps" + matrices);
    for (FermionChain chain : structure.chains()) {
      String side = chain.projector() == Projector.LEFT ? ".ProjM." : ".ProjP.";
      factors.set(
          0,
          factors.get(0) + (matrices.isEmpty() ? "" : ".Ga" + matrices) + side + factors.remove(1));
    }
    return String.join(" ", factors);
  }

  /** Reports the functions whose poles stay. They are subtracted all the same. */
  void report(Reporter reporter) {
    for (String fault : faults.subList(0, Math.min(SHOWN, faults.size()))) {
      reporter.departure(null, fault + ". The pole is subtracted as in MS-bar");
    }
    if (faults.size() > SHOWN) {
      reporter.departure(
          null, "likewise for the UV poles of " + (faults.size() - SHOWN) + " more vertices");
    }
  }
}
