package org.feynix.validation.internal.diff;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Complex;
import org.feynix.api.loop.Counterterm;
import org.feynix.api.model.CardEntry;
import org.feynix.api.validation.DiffService;
import org.feynix.api.vertex.Leg;
import org.feynix.validation.internal.process.Digits;
import org.feynix.validation.internal.ufo.Point;
import org.feynix.validation.internal.ufo.Ufo;
import org.feynix.validation.internal.ufo.UfoParticles;

/** One comparison of two models, A and B. */
final class Diff {
  /** Cards and defaults are commonly written with seven digits. */
  private static final double CARD_PRECISION = 2e-7;

  private final Session session;
  private final Ufo first;
  private final Ufo second;
  private final Map<String, String> particleNames;
  private final Map<String, String> inputNames;
  private final CountertermValues firstLoops;
  private final CountertermValues secondLoops;
  private final Probe probe;
  private final Set<String> vertices = new HashSet<>();
  private final Map<DiffService.Part, Map<String, String>> found =
      new EnumMap<>(DiffService.Part.class);

  /** Said of a difference that does not show at the defaults. */
  private String where = "";

  Diff(Session session, Ufo first, Ufo second) {
    this.session = session;
    this.first = first;
    this.second = second;
    particleNames = pair(codes(first), codes(second));
    inputNames = pair(entries(first), entries(second));
    firstLoops = new CountertermValues(first, Leg::name);
    secondLoops = new CountertermValues(second, this::nameInA);
    probe = new Probe(!firstLoops.groups().isEmpty() && !secondLoops.groups().isEmpty());
  }

  private static Map<String, Integer> codes(Ufo model) {
    Map<String, Integer> codes = new LinkedHashMap<>();
    model.particles.byName.forEach(
        (name, leg) -> codes.put(name, model.particles.numbers(leg).pdg()));
    return codes;
  }

  private static Map<String, CardEntry> entries(Ufo model) {
    Map<String, CardEntry> entries = new LinkedHashMap<>();
    model.inputs().forEach(input -> entries.put(input.name(), input.entry().orElseThrow()));
    return entries;
  }

  /**
   * For each name of B that has a partner, its name in A: the same, or else one with the same code.
   */
  private static <T> Map<String, String> pair(Map<String, T> inA, Map<String, T> inB) {
    Map<T, String> spare = new HashMap<>();
    inA.forEach(
        (name, code) -> {
          if (!inB.containsKey(name)) spare.putIfAbsent(code, name);
        });
    Map<String, String> pairs = new HashMap<>();
    inB.forEach(
        (name, code) -> {
          String partner = inA.containsKey(name) ? name : spare.remove(code);
          if (partner != null) pairs.put(name, partner);
        });
    return pairs;
  }

  private String nameInA(Leg leg) {
    return particleNames.getOrDefault(leg.name(), leg.name());
  }

  private void report(DiffService.Part part, String item, String detail) {
    found.computeIfAbsent(part, key -> new TreeMap<>()).putIfAbsent(item, detail + where);
  }

  DiffService.Comparison run(Set<String> given) {
    Set<String> known = new HashSet<>(entries(first).keySet());
    entries(first).values().forEach(entry -> known.add(entry.block()));
    for (String name : given) {
      if (known.stream().noneMatch(name::equalsIgnoreCase)) {
        throw new FeynixException(
            "the first model has no input or block " + name + Spelling.hint(name, known));
      }
    }
    reportUnpaired(
        DiffService.Part.PARTICLES, codes(first).keySet(), codes(second).keySet(), particleNames);
    reportUnpaired(
        DiffService.Part.INPUTS, entries(first).keySet(), entries(second).keySet(), inputNames);
    compareInputs();
    Inputs inputs = new Inputs(first);
    compareAt(inputs.defaults());
    where = " (with changed inputs)";
    inputs
        .generic(
            given.stream().map(name -> name.toUpperCase(Locale.ROOT)).collect(Collectors.toSet()))
        .ifPresentOrElse(
            this::compareAt,
            () ->
                session
                    .reporter()
                    .warn(
                        null,
                        "changing the inputs makes real parameters complex, so only the defaults"
                            + " are compared"));
    if (first.channels.isEmpty() && !second.channels.isEmpty()) {
      session.reporter().note("The first model has no widths, so they are not compared");
    }
    if (firstLoops.groups().isEmpty() != secondLoops.groups().isEmpty()) {
      session
          .reporter()
          .note(
              "Only the "
                  + (firstLoops.groups().isEmpty() ? "second" : "first")
                  + " model has counterterms, so they are not compared; --nlo computes those of"
                  + " model files");
    }
    List<DiffService.Difference> differences = new ArrayList<>();
    found.forEach(
        (part, items) ->
            items.forEach(
                (item, detail) -> differences.add(new DiffService.Difference(part, item, detail))));
    return new DiffService.Comparison(vertices.size(), differences);
  }

  private void reportUnpaired(
      DiffService.Part part, Set<String> inA, Set<String> inB, Map<String, String> pairs) {
    Set<String> paired = new HashSet<>(pairs.values());
    inA.stream()
        .filter(name -> !paired.contains(name))
        .forEach(name -> report(part, name, "only in A"));
    inB.stream()
        .filter(name -> !pairs.containsKey(name))
        .forEach(name -> report(part, name, "only in B"));
  }

  private void compareInputs() {
    Map<String, CardEntry> inA = entries(first);
    Map<String, CardEntry> inB = entries(second);
    Point a = new Point(first, Map.of());
    Point b = new Point(second, Map.of());
    inputNames.forEach(
        (theirs, name) -> {
          if (!Objects.equals(inA.get(name), inB.get(theirs))) {
            report(
                DiffService.Part.INPUTS,
                name,
                "the card entry is " + inA.get(name) + " in A and " + inB.get(theirs) + " in B");
          }
          compareNumbers(
              DiffService.Part.INPUTS, name, "default", a.parameter(name), b.parameter(theirs));
        });
  }

  private void compareNumbers(
      DiffService.Part part, String item, String what, Complex a, Complex b) {
    if (a.isFinite() && !(a.minus(b).abs() <= CARD_PRECISION * a.abs())) {
      report(part, item, "the " + what + " is " + text(a) + " in A and " + text(b) + " in B");
    }
  }

  private Point inSecond(Map<String, Complex> inputs) {
    Map<String, Complex> translated = new HashMap<>();
    inputNames.forEach(
        (theirs, name) -> translated.put(theirs, Objects.requireNonNull(inputs.get(name))));
    return new Point(second, translated);
  }

  private void compareAt(Map<String, Complex> inputs) {
    Point a = new Point(first, inputs);
    Point b = inSecond(inputs);
    particleNames.forEach((theirs, name) -> compareParticle(name, theirs, a, b));
    Map<String, Map<Probe.Key, Point.Value>> inA =
        probe.vertices(session, first.interactions, Leg::name, a);
    Map<String, Map<Probe.Key, Point.Value>> inB =
        probe.vertices(session, second.interactions, this::nameInA, b);
    vertices.addAll(inA.keySet());
    vertices.addAll(inB.keySet());
    for (String legs : vertices) {
      compareVertex(
          DiffService.Part.VERTICES,
          legs,
          legs,
          inA.getOrDefault(legs, Map.of()),
          inB.getOrDefault(legs, Map.of()));
    }
    if (!firstLoops.groups().isEmpty() && !secondLoops.groups().isEmpty()) {
      compareLoops(onShell(inputs));
    }
    if (first.channels.isEmpty()) return;
    Map<String, Point.Value> widthsOfA = openChannels(first, Leg::name, a);
    Map<String, Point.Value> widthsOfB = openChannels(second, this::nameInA, b);
    for (String channel : unequal(widthsOfA, widthsOfB)) {
      report(DiffService.Part.WIDTHS, channel, describe(List.of(channel), widthsOfA, widthsOfB));
    }
  }

  /**
   * The mass in a Yukawa coupling is renormalised as the pole mass, so a counterterm may name
   * either.
   */
  private Map<String, Complex> onShell(Map<String, Complex> inputs) {
    Map<CardEntry, Complex> card = new HashMap<>();
    entries(first).forEach((name, entry) -> card.put(entry, inputs.get(name)));
    Map<String, Complex> changed = new HashMap<>(inputs);
    entries(first)
        .forEach(
            (name, entry) -> {
              Complex mass = card.get(new CardEntry("MASS", entry.code()));
              if (entry.block().equals("YUKAWA") && mass != null) changed.put(name, mass);
            });
    return changed;
  }

  /**
   * Shares are compared where A has a sum, and B agrees with it: some that cancel are customarily
   * left out.
   */
  private void compareLoops(Map<String, Complex> inputs) {
    Point a = new Point(first, inputs);
    Point b = inSecond(inputs);
    Set<String> agreed = new HashSet<>();
    for (CountertermValues.Group group :
        Stream.concat(firstLoops.groups().stream(), secondLoops.groups().stream())
            .distinct()
            .sorted(
                Comparator.comparing(CountertermValues.Group::loop).thenComparing(Object::toString))
            .toList()) {
      Map<String, Map<Probe.Key, Point.Value>> inA = firstLoops.at(session, probe, group, a);
      Map<String, Map<Probe.Key, Point.Value>> inB = secondLoops.at(session, probe, group, b);
      for (String legs :
          Stream.concat(inA.keySet().stream(), inB.keySet().stream()).distinct().toList()) {
        Map<Probe.Key, Point.Value> x = inA.getOrDefault(legs, Map.of());
        Map<Probe.Key, Point.Value> y = inB.getOrDefault(legs, Map.of());
        String item = group.kind() + " " + group.name(legs);
        if (group.loop().isEmpty()) {
          DiffService.Part part =
              group.kind() == Counterterm.Kind.R2 ? DiffService.Part.R2 : DiffService.Part.UV;
          if (compareVertex(part, group.name(legs), item, x, y) && !x.isEmpty()) agreed.add(item);
        } else if (agreed.contains(group.kind() + " " + group.sum().name(legs))) {
          compareTotals(DiffService.Part.LOOPS, item, x, y);
        }
      }
    }
  }

  private void compareParticle(String name, String theirs, Point a, Point b) {
    UfoParticles.Numbers x =
        first.particles.numbers(Objects.requireNonNull(first.particles.byName.get(name)));
    UfoParticles.Numbers y =
        second.particles.numbers(Objects.requireNonNull(second.particles.byName.get(theirs)));
    DiffService.Part part = DiffService.Part.PARTICLES;
    if (x.pdg() != y.pdg()) {
      report(part, name, "the PDG code is " + x.pdg() + " in A and " + y.pdg() + " in B");
    }
    compareNumbers(part, name, "spin (2s + 1)", Complex.of(x.spin()), Complex.of(y.spin()));
    compareNumbers(part, name, "colour", Complex.of(x.colour()), Complex.of(y.colour()));
    compareNumbers(part, name, "charge", a.exactly(x.charge()), b.exactly(y.charge()));
    compareNumbers(part, name, "mass", a.exactly(x.mass()), b.exactly(y.mass()));
    compareNumbers(part, name, "width", a.exactly(x.width()), b.exactly(y.width()));
  }

  /** Whether two vertices agree when they are summed over their orders. */
  private boolean compareTotals(
      DiffService.Part part,
      String item,
      Map<Probe.Key, Point.Value> a,
      Map<Probe.Key, Point.Value> b) {
    Map<Long, Point.Value> totalOfA = new LinkedHashMap<>();
    Map<Long, Point.Value> totalOfB = new LinkedHashMap<>();
    a.forEach((key, value) -> totalOfA.merge(key.momenta(), value, Point.Value::plus));
    b.forEach((key, value) -> totalOfB.merge(key.momenta(), value, Point.Value::plus));
    List<Long> wrong = unequal(totalOfA, totalOfB);
    if (!wrong.isEmpty()) report(part, item, describe(wrong, totalOfA, totalOfB));
    return wrong.isEmpty();
  }

  /** The same, and a report under {@code amongOrders} if only the orders differ. */
  private boolean compareVertex(
      DiffService.Part part,
      String item,
      String amongOrders,
      Map<Probe.Key, Point.Value> a,
      Map<Probe.Key, Point.Value> b) {
    if (!compareTotals(part, item, a, b)) return false;
    if (!unequal(a, b).isEmpty()) {
      report(
          DiffService.Part.ORDERS,
          amongOrders,
          orders(a).equals(orders(b))
              ? "shared differently among " + orders(a)
              : "split into " + orders(a) + " in A and " + orders(b) + " in B");
    }
    return true;
  }

  private static List<String> orders(Map<Probe.Key, Point.Value> parts) {
    return parts.keySet().stream().map(Probe.Key::orders).distinct().sorted().toList();
  }

  /** Where the value of A is undefined, there is nothing to compare with. */
  private static <K> List<K> unequal(Map<K, Point.Value> a, Map<K, Point.Value> b) {
    return Stream.concat(a.keySet().stream(), b.keySet().stream())
        .distinct()
        .filter(
            key -> {
              Point.Value value = a.getOrDefault(key, Point.Value.ZERO);
              return value.isFinite() && !value.agrees(b.getOrDefault(key, Point.Value.ZERO));
            })
        .toList();
  }

  private static <K> String describe(
      List<K> wrong, Map<K, Point.Value> inA, Map<K, Point.Value> inB) {
    Point.Value a = inA.getOrDefault(wrong.get(0), Point.Value.ZERO);
    Point.Value b = inB.getOrDefault(wrong.get(0), Point.Value.ZERO);
    if (!b.isFinite()) return "not finite in B";
    if (b.agrees(Point.Value.ZERO)) return "only in A";
    if (a.agrees(Point.Value.ZERO)) return "only in B";
    return "B/A = " + text(b.number().times(a.number().inverse()));
  }

  private static String text(Complex number) {
    if (!number.isFinite()) return "not finite";
    DoubleFunction<String> part = x -> Digits.of(Math.abs(x) < 1e-12 * number.abs() ? 0 : x);
    return Math.abs(number.im()) <= 1e-12 * number.abs()
        ? part.apply(number.re())
        : part.apply(number.re())
            + (number.im() < 0 ? " - " : " + ")
            + part.apply(Math.abs(number.im()))
            + " i";
  }

  private static Map<String, Point.Value> openChannels(
      Ufo model, Function<Leg, String> names, Point point) {
    ToDoubleFunction<Leg> mass = leg -> point.exactly(leg.particle().mass()).abs();
    Map<String, Point.Value> widths = new HashMap<>();
    for (Ufo.Channel channel : model.channels) {
      // Right at threshold, rounding would decide.
      if (mass.applyAsDouble(channel.parent())
          > (1 + 1e-6) * channel.products().stream().mapToDouble(mass).sum()) {
        widths.put(
            names.apply(channel.parent())
                + " > "
                + channel.products().stream().map(names).sorted().collect(Collectors.joining(" ")),
            point.value(channel.width()));
      }
    }
    return widths;
  }
}
