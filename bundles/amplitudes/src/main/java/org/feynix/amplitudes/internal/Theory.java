package org.feynix.amplitudes.internal;

import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.feynix.amplitudes.internal.waves.Spinors;
import org.feynix.amplitudes.internal.waves.Structure;
import org.feynix.amplitudes.internal.waves.Wave;
import org.feynix.api.FeynixException;
import org.feynix.api.amplitude.Amplitude;
import org.feynix.api.amplitude.AmplitudeService;
import org.feynix.api.amplitude.Amplitudes;
import org.feynix.api.amplitude.Scattering;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Vertex;
import org.jspecify.annotations.Nullable;

/** Feynman rules at one parameter point and in one gauge, indexed by their legs. */
final class Theory implements Amplitudes {
  /** A sum in a coupling that is this much smaller than its terms is a zero, badly rounded. */
  private static final double CANCELLATION = 4e-16;

  /** The compiled tensors, which all points can share. */
  static final class Tensors {
    private final ColourFactors colours = new ColourFactors();
    private final Map<LorentzStructure, Structure> structures = new ConcurrentHashMap<>();
  }

  final ColourFactors colours;
  private final Function<Expr, Complex> variables;
  private final Formulas formulas;
  private final boolean widths;
  private final Map<Leg, Leg> goldstones = new HashMap<>();
  private final Map<Leg, Integer> numbers = new LinkedHashMap<>();
  private final Map<Long, List<Entry>> contacts = new LinkedHashMap<>();
  private final Map<Long, Map<Leg, List<Entry>>> branches = new LinkedHashMap<>();
  private final Map<LorentzStructure, Structure> structures;
  private final Map<Leg, Double> masses = new ConcurrentHashMap<>();

  /** A vertex with the couplings of its terms, which are null where they vanish. */
  private record Entry(
      Vertex vertex, List<@Nullable Expr> couplings, Map<List<Integer>, Rule> rules) {}

  /** {@code formula} gives the coupling of a term, with its form factors written out. */
  Theory(
      Function<Expr, Complex> values,
      List<Vertex> vertices,
      BiFunction<Vertex, Expr, Expr> formula,
      Set<AmplitudeService.Option> options,
      Tensors tensors) {
    colours = tensors.colours;
    structures = tensors.structures;
    Map<Expr, Complex> known = new ConcurrentHashMap<>();
    variables = leaf -> known.computeIfAbsent(leaf, values);
    formulas = new Formulas(variables, CANCELLATION);
    widths = options.contains(AmplitudeService.Option.WIDTHS);
    boolean feynman = options.contains(AmplitudeService.Option.FEYNMAN_GAUGE);
    for (Vertex vertex : vertices) {
      List<Leg> legs = vertex.legs();
      if (legs.size() < 3
          || legs.size() > 4
          || legs.stream()
              .map(Leg::field)
              .anyMatch(
                  field -> field.kind() == FieldKind.GHOST || (field.isGoldstone() && !feynman))) {
        continue;
      }
      List<@Nullable Expr> couplings = new ArrayList<>();
      for (Vertex.Term term : vertex.terms()) {
        couplings.add(reduce(vertex, formula.apply(vertex, term.coupling().toExpr())));
      }
      if (couplings.stream().anyMatch(Objects::nonNull)) {
        add(new Entry(vertex, couplings, new ConcurrentHashMap<>()));
      }
    }
    for (Leg leg : numbers.keySet()) {
      if (!leg.field().isGoldstone() || leg.anti()) continue;
      leg.vectorAmong(numbers.keySet(), formulas::evaluate)
          .ifPresent(
              boson -> {
                goldstones.put(boson, leg);
                goldstones.put(boson.conjugate(), leg.conjugate());
              });
    }
  }

  private @Nullable Expr reduce(Vertex vertex, Expr coupling) {
    if (hasMomenta(coupling)) return coupling;
    Complex value = formulas.evaluate(coupling);
    if (!value.isFinite()) {
      throw new FeynixException("the vertex " + vertex.legs() + " is not finite at these inputs");
    }
    return value.abs() == 0 ? null : value.toExpr();
  }

  private static boolean hasMomenta(Expr coupling) {
    return coupling.contains(part -> part.is("SP", 2));
  }

  private void add(Entry entry) {
    List<Leg> legs = entry.vertex().legs();
    for (Leg leg : legs) {
      check(leg, legs);
      numbers.putIfAbsent(leg, numbers.size() + 1);
      numbers.putIfAbsent(leg.conjugate(), numbers.size() + 1);
    }
    if (legs.size() == 4) {
      contacts.computeIfAbsent(key(legs), key -> new ArrayList<>()).add(entry);
      return;
    }
    for (Leg inner : new LinkedHashSet<>(legs)) {
      List<Leg> pair = new ArrayList<>(legs);
      pair.remove(inner);
      branches
          .computeIfAbsent(key(pair), key -> new LinkedHashMap<>())
          .computeIfAbsent(inner, key -> new ArrayList<>())
          .add(entry);
    }
  }

  private static void check(Leg leg, List<Leg> legs) {
    FieldClass field = leg.field();
    long named =
        field.indices().stream().filter(index -> index.isSpacetime() || index.colour() > 1).count();
    if (!field.physical() || field.kind().isWeyl()) {
      throw new FeynixException(
          "amplitudes need physical fields and four-component fermions, but the vertex "
              + legs
              + " has "
              + field.name());
    }
    if (leg.member() == 0 || named + (field.flavourSlot() < 0 ? 0 : 1) < field.indices().size()) {
      throw new FeynixException(
          field.name() + " has an index other than colour left open in the vertex " + legs);
    }
  }

  /** The same number for the same legs in any order, with sixteen bits for each. */
  private long key(List<Leg> legs) {
    int[] sorted = new int[legs.size()];
    for (int i = 0; i < sorted.length; i++) sorted[i] = numbers.getOrDefault(legs.get(i), 0);
    Arrays.sort(sorted);
    long key = 0;
    for (int number : sorted) key = key << 16 | number;
    return key;
  }

  /** The vertices with exactly these legs, in this order. */
  List<Rule> rules(List<Leg> legs) {
    List<Entry> entries =
        legs.size() == 4
            ? contacts.getOrDefault(key(legs), List.of())
            : branches
                .getOrDefault(key(legs.subList(0, 2)), Map.of())
                .getOrDefault(legs.get(2), List.of());
    List<Rule> rules = new ArrayList<>();
    for (Entry entry : entries) {
      List<@Nullable Leg> free = new ArrayList<>(entry.vertex().legs());
      List<Integer> order = new ArrayList<>();
      for (Leg leg : legs) {
        int place = free.indexOf(leg);
        free.set(place, null);
        order.add(place + 1);
      }
      rules.add(entry.rules().computeIfAbsent(order, key -> compile(entry, order)));
    }
    return rules;
  }

  /** The third legs of the vertices that have these two. */
  Set<Leg> partners(Leg first, Leg second) {
    return branches.getOrDefault(key(List.of(first, second)), Map.of()).keySet();
  }

  /** For each leg, the other two or three of each vertex that has it. */
  Map<Leg, List<List<Leg>>> otherLegs() {
    Map<Leg, List<List<Leg>>> others = new LinkedHashMap<>();
    BiConsumer<Leg, List<Entry>> note =
        (leg, entries) -> {
          List<Leg> rest = new ArrayList<>(entries.get(0).vertex().legs());
          rest.remove(leg);
          others.computeIfAbsent(leg, key -> new ArrayList<>()).add(rest);
        };
    branches.values().forEach(branch -> branch.forEach(note));
    for (List<Entry> entries : contacts.values()) {
      entries.get(0).vertex().legs().stream().distinct().forEach(leg -> note.accept(leg, entries));
    }
    return others;
  }

  private Rule compile(Entry entry, List<Integer> order) {
    Vertex vertex = entry.vertex().reordered(order);
    List<Integer> dimensions = vertex.legs().stream().map(leg -> leg.field().colour()).toList();
    Map<ColourFactors.Tensor, List<Rule.Term>> parts = new LinkedHashMap<>();
    for (int i = 0; i < vertex.terms().size(); i++) {
      Vertex.Term term = vertex.terms().get(i);
      Expr coupling = entry.couplings().get(i);
      if (coupling == null) continue;
      parts
          .computeIfAbsent(colours.of(term.colour(), dimensions), key -> new ArrayList<>())
          .add(
              new Rule.Term(
                  structures.computeIfAbsent(term.lorentz(), Structure::new),
                  function(times(integer(term.lorentz().fermionSign()), coupling), order)));
    }
    return new Rule(
        entry.vertex(),
        parts.entrySet().stream()
            .map(part -> new Rule.Part(part.getKey(), part.getValue()))
            .toList());
  }

  private Function<Wave[], Complex> function(Expr coupling, List<Integer> order) {
    if (!hasMomenta(coupling)) {
      Complex value = formulas.evaluate(coupling);
      return waves -> value;
    }
    return waves -> {
      IntFunction<double[]> momentum = number -> waves[order.indexOf(number)].momentum;
      return new Formulas(
              leaf -> {
                if (!leaf.is("SP", 2)) return variables.apply(leaf);
                double[] product = new double[2];
                Spinors.dot(
                    momentum.apply(leaf.arg(0).intValue().orElseThrow()),
                    momentum.apply(leaf.arg(1).intValue().orElseThrow()),
                    product,
                    0);
                return Complex.of(product[0]);
              },
              0)
          .evaluate(coupling);
    };
  }

  double mass(Leg leg) {
    double mass = masses.computeIfAbsent(leg, key -> formulas.evaluate(key.particle().mass()).re());
    if (!Double.isFinite(mass)) {
      throw new FeynixException("the mass of " + leg + " is not finite at these inputs");
    }
    return mass;
  }

  double width(Leg leg) {
    return widths ? formulas.evaluate(leg.particle().width()).abs() : 0;
  }

  /** The Goldstone boson of a gauge boson; there is none in the unitary gauge. */
  Optional<Leg> goldstone(Leg boson) {
    return Optional.ofNullable(goldstones.get(boson));
  }

  @Override
  public List<Scattering> processes() {
    Map<Long, Scattering> found = new LinkedHashMap<>();
    Map<Leg, Leg> eaters = new HashMap<>();
    goldstones.forEach((boson, goldstone) -> eaters.put(goldstone, boson));
    Consumer<List<Leg>> note =
        given -> {
          List<Leg> legs = given.stream().map(leg -> eaters.getOrDefault(leg, leg)).toList();
          if (legs.stream().noneMatch(leg -> leg.field().isGoldstone())) {
            found.computeIfAbsent(
                key(legs), key -> new Scattering(new Scattering(legs).allIncoming()));
          }
        };
    contacts.values().forEach(entries -> note.accept(entries.get(0).vertex().legs()));
    Map<Leg, List<List<Leg>>> pairs = otherLegs();
    pairs.values().forEach(rests -> rests.removeIf(rest -> rest.size() > 2));
    pairs.forEach(
        (inner, lefts) -> {
          for (List<Leg> left : lefts) {
            for (List<Leg> right : pairs.getOrDefault(inner.conjugate(), List.of())) {
              note.accept(List.of(left.get(0), left.get(1), right.get(0), right.get(1)));
            }
          }
        });
    return List.copyOf(found.values());
  }

  @Override
  public Amplitude of(Scattering process) {
    return new TreeAmplitude(this, process);
  }
}
