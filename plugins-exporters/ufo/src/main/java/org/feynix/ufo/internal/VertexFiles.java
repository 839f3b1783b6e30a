package org.feynix.ufo.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.feynix.algebra.polynomial.OrderFaults;
import org.feynix.algebra.polynomial.OrderSplit;
import org.feynix.api.FeynixException;
import org.feynix.api.Parallel;
import org.feynix.api.Reporter;
import org.feynix.api.export.Names;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.InteractionOrder;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.ufo.internal.python.Python;
import org.feynix.ufo.internal.python.PythonFile;
import org.feynix.ufo.internal.readers.Readers;
import org.feynix.ufo.internal.readers.WrittenVertex;

/** {@code vertices.py} with the Lorentz structures, couplings and orders that it refers to. */
final class VertexFiles {
  /** The order that FeynRules gives a coupling without one. */
  private static final String NO_ORDER = "1";

  private static final int DRAFTS_AT_ONCE = 1024;

  private final Model model;
  private final UfoOptions options;
  private final ParameterFile parameters;
  private final ParticleFile particles;
  private final Reporter reporter;
  private final PythonFile vertexFile =
      new PythonFile(
          "from object_library import all_vertices, Vertex",
          "import particles as P",
          "import couplings as C",
          "import lorentz as L");
  private final PythonFile lorentzFile;
  private final FormFactorFile formFactors;
  private final OrderSplit orders;
  private final Conjugates conjugates;
  private final PythonFile couplingFile =
      new PythonFile("from object_library import all_couplings, Coupling");
  private final Map<String, Map<String, String>> lorentzNames = new HashMap<>();
  private final Map<Scalar, Coupling> couplings = new LinkedHashMap<>();
  private final Map<Scalar, Map<Part, Scalar>> splits = new ConcurrentHashMap<>();
  private final OrderFaults orderFaults = new OrderFaults();
  private final List<Vertex> withMajoranaFlows = new ArrayList<>();
  private final List<InteractionOrder> declared;
  private int vertexCount;

  private record Coupling(String name, String orders) {}

  record Part(Map<String, Rational> order, List<Expr> formFactors) {}

  /** A vertex as far as it can be written without names that it shares with others. */
  record Draft(Vertex vertex, LegOrder legOrder, Map<Part, List<Structures.Entry>> parts) {}

  VertexFiles(
      Model model,
      UfoOptions options,
      ParameterFile parameters,
      ParticleFile particles,
      Reporter reporter) {
    this.options = options;
    this.model = model;
    this.parameters = parameters;
    this.particles = particles;
    this.reporter = reporter;
    String classes = "from object_library import all_lorentz, Lorentz";
    this.lorentzFile =
        model.formFactors().isEmpty()
            ? new PythonFile(classes)
            : new PythonFile(classes, "import form_factors as ForFac");
    this.formFactors = new FormFactorFile(model, parameters);
    this.orders = new OrderSplit(model);
    this.conjugates = new Conjugates(model);
    this.declared = new ArrayList<>(model.interactionOrders());
  }

  /** Adds orders that the model does not have. */
  void declare(List<InteractionOrder> further) {
    declared.addAll(further);
  }

  /** Writes the vertices. Several threads prepare the texts, and one gives out the names. */
  void addAll(List<Vertex> vertices, int threads, Readers readers) {
    for (int from = 0; from < vertices.size(); from += DRAFTS_AT_ONCE) {
      List<Vertex> some = vertices.subList(from, Math.min(vertices.size(), from + DRAFTS_AT_ONCE));
      Parallel.map(threads, some, this::draft, draft -> add(draft, readers));
    }
    Iterator<String> values =
        Parallel.map(
                threads,
                List.copyOf(couplings.keySet()),
                value -> Python.string(parameters.coupling(value)))
            .iterator();
    for (Coupling coupling : couplings.values()) {
      String value = values.next();
      readers.inspectCoupling(coupling.name(), value);
      couplingFile.object(
          coupling.name(),
          "Coupling",
          "name",
          Python.string(coupling.name()),
          "value",
          value,
          "order",
          coupling.orders());
    }
  }

  /**
   * A coupling has one order and a Lorentz structure one fermion flow, so a vertex may be split.
   */
  Draft draft(Vertex vertex) {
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
    Structures structures = new Structures(legOrder);
    Map<Part, List<Structures.Entry>> entries = new LinkedHashMap<>();
    parts.forEach(
        (part, flows) ->
            entries.put(
                part,
                flows.values().stream()
                    .flatMap(terms -> new Vertex(vertex.legs(), terms).blocks().stream())
                    .flatMap(block -> structures.entry(block).stream())
                    .sorted(Comparator.comparing(Structures.Entry::colour, ColourStrings.ORDER))
                    .toList()));
    return new Draft(vertex, legOrder, entries);
  }

  private void add(Draft draft, Readers readers) {
    Vertex vertex = draft.vertex();
    draft
        .parts()
        .forEach(
            (part, entries) ->
                readers.inspect(
                    write(
                        draft.legOrder().outgoing(),
                        part.order(),
                        part.formFactors().isEmpty()
                            ? ""
                            : formFactors.name(part.formFactors(), vertex, draft.legOrder()),
                        entries)));
    orderFaults.inspect(vertex, draft.parts().keySet().stream().map(Part::order).toList());
    List<Leg> fermions =
        vertex.legs().stream().filter(leg -> leg.field().kind().hasSpinorIndex()).toList();
    if (fermions.size() > 2 && fermions.stream().anyMatch(leg -> leg.field().selfConjugate())) {
      withMajoranaFlows.add(vertex);
    }
  }

  private Map<Part, Scalar> split(Scalar coupling) {
    Map<Part, Scalar> parts = new LinkedHashMap<>();
    formFactors
        .split(conjugates.plain(coupling))
        .forEach(
            (factors, rest) ->
                orders
                    .of(rest)
                    .forEach((order, part) -> parts.put(new Part(order, factors), part)));
    if (options.removeZeros()) {
      parts.values().removeIf(part -> model.value(part.toExpr()).abs() == 0);
    }
    return parts;
  }

  private WrittenVertex write(
      List<Leg> legs,
      Map<String, Rational> order,
      String formFactor,
      List<Structures.Entry> blocks) {
    Map<String, Integer> colours = new LinkedHashMap<>();
    Map<String, Integer> spins = new LinkedHashMap<>();
    Map<String, Scalar> values = new LinkedHashMap<>();
    for (Structures.Entry block : blocks) {
      String structure =
          formFactor.isEmpty() ? block.lorentz() : formFactor + "*(" + block.lorentz() + ")";
      int colour = colours.computeIfAbsent(block.colour(), key -> colours.size());
      int spin =
          spins.computeIfAbsent("L." + lorentz(legs, structure, formFactor), key -> spins.size());
      values.merge("(" + colour + ", " + spin + ")", block.coupling(), Scalar::plus);
    }
    List<String> entries = new ArrayList<>();
    values.forEach((key, value) -> entries.add(key + ": C." + coupling(value, order)));
    String name = "V_" + ++vertexCount;
    vertexFile.object(
        name,
        "Vertex",
        "name",
        Python.string(name),
        "particles",
        legs.stream().map(leg -> "P." + particles.identifier(leg)).toList().toString(),
        "color",
        colours.keySet().stream().map(Python::string).toList().toString(),
        "lorentz",
        spins.keySet().toString(),
        "couplings",
        "{" + String.join(", ", entries) + "}");
    return new WrittenVertex(
        legs,
        List.copyOf(colours.keySet()),
        blocks.stream().map(Structures.Entry::lorentz).toList(),
        !formFactor.isEmpty());
  }

  String lorentz(List<Leg> legs, String structure, String formFactor) {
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
              String orders = orders(value, order);
              parameters.nameSums(value);
              return new Coupling("GC_" + (couplings.size() + 1), orders);
            })
        .name();
  }

  /** The orders of a coupling; without spaces, as FeynRules writes them: scripts edit this text. */
  String orders(Scalar value, Map<String, Rational> order) {
    if (!order.values().stream().allMatch(Rational::isInteger)) {
      throw new FeynixException(
          "the coupling "
              + value
              + " has the interaction orders "
              + order
              + ", but UFO needs integers");
    }
    return (order.isEmpty() ? Map.of(NO_ORDER, Rational.ONE) : order)
        .entrySet().stream()
            .map(
                entry ->
                    Python.string(Names.ascii(entry.getKey()))
                        + ":"
                        + options.written(entry.getValue()))
            .collect(Collectors.joining(",", "{", "}"));
  }

  List<Expr> couplings() {
    return couplings.keySet().stream().map(Scalar::toExpr).toList();
  }

  /**
   * The texts by file name, once all vertices are added.
   *
   * @param perturbed the orders for which there are counterterms
   */
  Map<String, String> files(List<String> perturbed) {
    warn(
        orderFaults.missing(),
        "has a coupling without an interaction order, which MadGraph refuses; give its parameters"
            + " an InteractionOrder");
    warn(
        withMajoranaFlows,
        "has a Majorana fermion among four or more fermions, which MadGraph refuses");
    Map<String, List<Vertex>> negative =
        options.negativeOrders().equals(Exprs.TRUE) ? Map.of() : orderFaults.negative();
    negative.forEach(
        (order, vertices) ->
            warn(
                vertices,
                "has the order "
                    + order
                    + (options.negativeOrders().equals(Exprs.FALSE)
                        ? ", which is written as 0"
                        : ", which upsets a generator's choice of diagrams;"
                            + " NegativeInteractionOrder -> True accepts it")));
    PythonFile orderFile = new PythonFile("from object_library import all_orders, CouplingOrder");
    Python identifiers = new Python("CouplingOrder", "all_orders");

    // Sherpa refuses a model without these two, even if no coupling has them.
    for (String name : List.of("QCD", "QED")) {
      if (declared.stream().noneMatch(order -> order.name().equals(name))) {
        declared.add(new InteractionOrder(name, 1, OptionalInt.empty()));
      }
    }
    for (InteractionOrder order : declared) {
      List<String> arguments =
          new ArrayList<>(
              List.of(
                  "name",
                  Python.string(Names.ascii(order.name())),
                  "expansion_order",
                  String.valueOf(order.limit().orElse(99)),
                  "hierarchy",
                  String.valueOf(order.hierarchy())));
      if (perturbed.contains(order.name())) {
        arguments.addAll(List.of("perturbative_expansion", "1"));
      }
      orderFile.object(identifiers.identifier(order.name()), "CouplingOrder", arguments);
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
