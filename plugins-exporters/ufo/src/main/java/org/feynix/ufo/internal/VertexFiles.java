package org.feynix.ufo.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.Reporter;
import org.feynix.api.export.Names;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.InteractionOrder;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/** {@code vertices.py} with the Lorentz structures, couplings and orders that it refers to. */
final class VertexFiles {
  /** The order that FeynRules gives a coupling without one. */
  private static final String NO_ORDER = "1";

  private final Model model;
  private final ParameterFile parameters;
  private final ParticleFile particles;
  private final Reporter reporter;
  private final PythonFile vertexFile =
      new PythonFile(
          "from object_library import all_vertices, Vertex",
          "import particles as P",
          "import couplings as C",
          "import lorentz as L");
  private final PythonFile lorentzFile =
      new PythonFile(
          "from object_library import all_lorentz, Lorentz", "import form_factors as ForFac");
  private final FormFactorFile formFactors;
  private final PythonFile couplingFile =
      new PythonFile("from object_library import all_couplings, Coupling");
  private final Map<String, Map<String, String>> lorentzNames = new HashMap<>();
  private final Map<Scalar, Coupling> couplings = new LinkedHashMap<>();
  private final Map<Scalar, Map<Part, Scalar>> splits = new HashMap<>();
  private final List<Vertex> withoutOrder = new ArrayList<>();
  private final List<Vertex> withMajoranaFlows = new ArrayList<>();
  private int vertexCount;

  private record Coupling(String name, String orders) {}

  private record Part(Map<String, Rational> order, List<Expr> formFactors) {}

  VertexFiles(Model model, ParameterFile parameters, ParticleFile particles, Reporter reporter) {
    this.model = model;
    this.parameters = parameters;
    this.particles = particles;
    this.reporter = reporter;
    this.formFactors = new FormFactorFile(model, parameters);
  }

  /** Writes the vertices. Couplings are split and printed on several threads. */
  void addAll(List<Vertex> vertices, int threads) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      List<Scalar> whole =
          vertices.stream()
              .flatMap(vertex -> vertex.terms().stream())
              .map(Vertex.Term::coupling)
              .distinct()
              .toList();
      Iterator<Map<Part, Scalar>> parts = inParallel(pool, whole, this::split);
      whole.forEach(coupling -> splits.put(coupling, parts.next()));
      vertices.forEach(this::add);
      Iterator<String> values =
          inParallel(
              pool,
              List.copyOf(couplings.keySet()),
              value -> Python.string(parameters.coupling(value)));
      for (Coupling coupling : couplings.values()) {
        couplingFile.object(
            coupling.name(),
            "Coupling",
            "name",
            Python.string(coupling.name()),
            "value",
            values.next(),
            "order",
            coupling.orders());
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private static <T> Iterator<T> inParallel(
      ForkJoinPool pool, List<Scalar> couplings, Function<Scalar, T> work) {
    try {
      return pool.submit(() -> couplings.parallelStream().map(work).toList()).join().iterator();
    } catch (FeynixException e) {
      // The first fault in order is the one to report, whichever thread met one.
      return couplings.stream().map(work).toList().iterator();
    }
  }

  /**
   * A coupling has one order and a Lorentz structure one fermion flow, so a vertex may be split.
   */
  private void add(Vertex vertex) {
    Map<Part, Map<List<Integer>, List<Vertex.Term>>> parts = new LinkedHashMap<>();
    for (Vertex.Term term : vertex.terms()) {
      List<Integer> flow = term.lorentz().chains().stream().map(FermionChain::column).toList();
      splits
          .computeIfAbsent(term.coupling(), this::split)
          .forEach(
              (part, coupling) ->
                  parts
                      .computeIfAbsent(part, key -> new LinkedHashMap<>())
                      .computeIfAbsent(flow, key -> new ArrayList<>())
                      .add(new Vertex.Term(term.colour(), term.lorentz(), coupling)));
    }
    LegOrder legOrder = new LegOrder(vertex);
    parts.forEach(
        (part, flows) ->
            write(
                legOrder,
                part.order(),
                part.formFactors().isEmpty()
                    ? ""
                    : formFactors.name(part.formFactors(), vertex, legOrder),
                flows.values().stream()
                    .flatMap(terms -> new Vertex(vertex.legs(), terms).blocks().stream())
                    .toList()));
    if (parts.keySet().stream().anyMatch(part -> part.order().isEmpty())) withoutOrder.add(vertex);
    List<Leg> fermions =
        vertex.legs().stream().filter(leg -> leg.field().kind().hasSpinorIndex()).toList();
    if (fermions.size() > 2 && fermions.stream().anyMatch(leg -> leg.field().selfConjugate())) {
      withMajoranaFlows.add(vertex);
    }
  }

  private Map<Part, Scalar> split(Scalar coupling) {
    Map<Part, Scalar> parts = new LinkedHashMap<>();
    formFactors
        .split(coupling)
        .forEach(
            (factors, rest) ->
                byOrder(rest).forEach((order, part) -> parts.put(new Part(order, factors), part)));
    return parts;
  }

  private Map<Map<String, Rational>, Scalar> byOrder(Scalar coupling) {
    Map<Map<String, Rational>, Scalar> parts =
        coupling.terms().stream()
            .collect(
                Collectors.groupingBy(
                    term -> model.orders(term.toExpr()),
                    LinkedHashMap::new,
                    Collectors.collectingAndThen(Collectors.toList(), Scalar::sum)));
    if (parts.size() > 1) parts.values().removeIf(part -> model.vanishes(part.toExpr()));
    return parts;
  }

  private void write(
      LegOrder legOrder,
      Map<String, Rational> order,
      String formFactor,
      List<Vertex.Block> blocks) {
    Structures structures = new Structures(legOrder);
    List<Leg> legs = legOrder.outgoing();
    Map<String, Integer> colours = new LinkedHashMap<>();
    Map<String, Integer> spins = new LinkedHashMap<>();
    List<String> entries = new ArrayList<>();
    for (Vertex.Block block : blocks) {
      // In a fixed order and with a fixed sign, equal structures get one name.
      SortedMap<String, Rational> products = new TreeMap<>();
      block
          .lorentz()
          .forEach(
              (product, weight) ->
                  products.merge(
                      structures.lorentz(product),
                      weight.times(Rational.of(structures.sign(product))),
                      Rational::plus));
      products.values().removeIf(weight -> weight.signum() == 0);
      if (products.isEmpty()) continue;
      int overall = products.values().iterator().next().signum();
      StringBuilder structure = new StringBuilder();
      products.forEach(
          (product, weight) -> {
            if (!structure.isEmpty()) structure.append(weight.signum() == overall ? " + " : " - ");
            structure
                .append(weight.abs().equals(Rational.ONE) ? "" : weight.abs() + "*")
                .append(product);
          });
      int colour =
          colours.computeIfAbsent(
              Python.string(structures.colour(block.colour())), key -> colours.size());
      int spin =
          spins.computeIfAbsent(
              "L."
                  + lorentz(
                      legs,
                      formFactor.isEmpty()
                          ? structure.toString()
                          : formFactor + "*(" + structure + ")",
                      formFactor),
              key -> spins.size());
      entries.add(
          "("
              + colour
              + ", "
              + spin
              + "): C."
              + coupling(block.coupling().times(Rational.of(overall)), order));
    }
    String name = "V_" + ++vertexCount;
    vertexFile.object(
        name,
        "Vertex",
        "name",
        Python.string(name),
        "particles",
        legs.stream().map(leg -> "P." + particles.identifier(leg)).toList().toString(),
        "color",
        colours.keySet().toString(),
        "lorentz",
        spins.keySet().toString(),
        "couplings",
        "{" + String.join(", ", entries) + "}");
  }

  private String lorentz(List<Leg> legs, String structure, String formFactor) {
    String letters =
        legs.stream().map(leg -> leg.field().kind().letter()).collect(Collectors.joining());
    Map<String, String> known = lorentzNames.computeIfAbsent(letters, key -> new HashMap<>());
    return known.computeIfAbsent(
        structure,
        key -> {
          String name = letters + (known.size() + 1);
          List<String> arguments =
              new ArrayList<>(
                  List.of(
                      "name",
                      Python.string(name),
                      "spins",
                      legs.stream().map(ParticleFile::spin).toList().toString(),
                      "structure",
                      Python.string(structure)));
          if (!formFactor.isEmpty()) {
            arguments.addAll(List.of("formfactors", "[ForFac." + formFactor + "]"));
          }
          lorentzFile.object(name, "Lorentz", arguments);
          return name;
        });
  }

  private String coupling(Scalar value, Map<String, Rational> order) {
    return couplings
        .computeIfAbsent(
            value,
            key -> {
              if (!order.values().stream().allMatch(Rational::isInteger)) {
                throw new FeynixException(
                    "the coupling "
                        + value
                        + " has the interaction orders "
                        + order
                        + ", but UFO needs integers");
              }
              String name = "GC_" + (couplings.size() + 1);
              String orders =
                  (order.isEmpty() ? Map.of(NO_ORDER, Rational.ONE) : order)
                      .entrySet().stream()
                          .map(
                              entry ->
                                  Python.string(Names.ascii(entry.getKey()))
                                      + ": "
                                      + entry.getValue())
                          .collect(Collectors.joining(", ", "{", "}"));
              parameters.nameSums(value);
              return new Coupling(name, orders);
            })
        .name();
  }

  /** The texts by file name, once all vertices are added. */
  Map<String, String> files() {
    warn(
        withoutOrder,
        "has a coupling without an interaction order, which MadGraph refuses; give its parameters"
            + " an InteractionOrder");
    warn(
        withMajoranaFlows,
        "has a Majorana fermion among four or more fermions, which MadGraph refuses");
    PythonFile orderFile = new PythonFile("from object_library import all_orders, CouplingOrder");
    Python identifiers = new Python("CouplingOrder", "all_orders");
    for (InteractionOrder order : model.interactionOrders()) {
      orderFile.object(
          identifiers.identifier(order.name()),
          "CouplingOrder",
          "name",
          Python.string(Names.ascii(order.name())),
          "expansion_order",
          String.valueOf(order.limit().orElse(99)),
          "hierarchy",
          String.valueOf(order.hierarchy()));
    }
    return Map.of(
        "form_factors.py",
        formFactors.text(),
        "vertices.py",
        vertexFile.text(),
        "lorentz.py",
        lorentzFile.text(),
        "couplings.py",
        couplingFile.text(),
        "coupling_orders.py",
        orderFile.text());
  }

  private void warn(List<Vertex> vertices, String problem) {
    if (!vertices.isEmpty()) {
      reporter.warn(
          null,
          "the vertex "
              + vertices.get(0).legs()
              + (vertices.size() > 1 ? ", like " + (vertices.size() - 1) + " more, " : " ")
              + problem);
    }
  }
}
