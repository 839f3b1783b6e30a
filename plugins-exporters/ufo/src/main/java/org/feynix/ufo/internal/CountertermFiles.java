package org.feynix.ufo.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Parallel;
import org.feynix.api.expr.Rational;
import org.feynix.api.loop.Counterterm;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.ufo.internal.python.Python;
import org.feynix.ufo.internal.python.PythonFile;

/** {@code CT_vertices.py} and {@code CT_couplings.py}. Their Lorentz structures join the others. */
final class CountertermFiles {
  private final VertexFiles tree;
  private final ParameterFile parameters;
  private final ParticleFile particles;
  private final PythonFile vertexFile =
      new PythonFile(
          "from object_library import all_CTvertices, CTVertex",
          "import particles as P",
          "import CT_couplings as C",
          "import lorentz as L");
  private final Map<Coupling, String> couplings = new LinkedHashMap<>();
  private int count;

  private record Laurent(Scalar pole, Scalar finite) {
    Laurent plus(Laurent other) {
      return new Laurent(pole.plus(other.pole), finite.plus(other.finite));
    }
  }

  private record Coupling(Counterterm.Kind kind, Laurent value, String orders) {}

  private record Structure(String colour, String lorentz) {}

  /** For each order, the couplings of a share, with the loops whose shares are equal to them. */
  private record Draft(
      Counterterm.Kind kind,
      List<Leg> outgoing,
      Map<Map<String, Rational>, Map<Map<Structure, Laurent>, List<List<Leg>>>> parts) {}

  CountertermFiles(VertexFiles tree, ParameterFile parameters, ParticleFile particles) {
    this.tree = tree;
    this.parameters = parameters;
    this.particles = particles;
  }

  /**
   * The vertex as a loop needs it. MadGraph takes ghosts for scalars, whose order makes no sign, so
   * the antighost stands first as in the kinetic term.
   */
  static Vertex forLoops(Vertex vertex) {
    List<Leg> legs = vertex.legs();
    if (legs.stream().noneMatch(leg -> leg.field().kind() == FieldKind.GHOST)) return vertex;
    return vertex.reordered(
        IntStream.rangeClosed(1, legs.size())
            .boxed()
            .sorted(
                Comparator.comparing(
                        (Integer leg) -> legs.get(leg - 1).field().kind() != FieldKind.GHOST)
                    .thenComparing(
                        leg ->
                            legs.get(leg - 1).field().kind() == FieldKind.GHOST
                                && !legs.get(leg - 1).anti()))
            .toList());
  }

  /** Tadpoles are left out: MadGraph generates none of the diagrams that they cancel. */
  void addAll(List<Counterterm> counterterms, int threads) {
    Parallel.map(
        threads,
        counterterms.stream().filter(counterterm -> counterterm.legs().size() > 1).toList(),
        this::draft,
        draft -> draft.parts().forEach((order, shares) -> write(draft, order, shares)));
  }

  private Draft draft(Counterterm counterterm) {
    List<Leg> legs = counterterm.legs();
    List<Leg> outgoing = legs;
    Map<Map<String, Rational>, Map<Map<Structure, Laurent>, List<List<Leg>>>> parts =
        new LinkedHashMap<>();
    for (Counterterm.Share share : counterterm.shares()) {
      Map<Map<String, Rational>, Map<Structure, Laurent>> byOrder = new LinkedHashMap<>();
      for (boolean pole : List.of(true, false)) {
        List<Vertex.Term> terms = pole ? share.pole() : share.finite();
        if (terms.isEmpty()) continue;
        VertexFiles.Draft draft = tree.draft(forLoops(new Vertex(legs, terms)));
        outgoing = draft.legOrder().outgoing();
        draft
            .parts()
            .forEach(
                (part, entries) -> {
                  if (!part.formFactors().isEmpty()) {
                    throw new FeynixException(
                        "UFO cannot express the form factor in the counterterm " + legs);
                  }
                  for (Structures.Entry entry : entries) {
                    byOrder
                        .computeIfAbsent(part.order(), key -> new LinkedHashMap<>())
                        .merge(
                            new Structure(entry.colour(), entry.lorentz()),
                            pole
                                ? new Laurent(entry.coupling(), Scalar.ZERO)
                                : new Laurent(Scalar.ZERO, entry.coupling()),
                            Laurent::plus);
                  }
                });
      }
      byOrder.forEach(
          (order, values) -> {
            values.values().removeIf(value -> value.pole().isZero() && value.finite().isZero());
            if (values.isEmpty()) return;
            parts
                .computeIfAbsent(order, key -> new LinkedHashMap<>())
                .computeIfAbsent(values, key -> new ArrayList<>())
                .add(share.loop());
          });
    }
    return new Draft(counterterm.kind(), outgoing, parts);
  }

  /**
   * For two equal legs MadGraph would read the type UV as UVmass, and then add a share only where
   * its particles form a loop on these legs. Those of a field's constant need not.
   */
  private void write(
      Draft draft,
      Map<String, Rational> order,
      Map<Map<Structure, Laurent>, List<List<Leg>>> shares) {
    Map<String, Integer> colours = new LinkedHashMap<>();
    Map<String, Integer> spins = new LinkedHashMap<>();
    List<List<List<String>>> loops = new ArrayList<>();
    List<String> entries = new ArrayList<>();
    shares.forEach(
        (values, equal) -> {
          values.forEach(
              (structure, value) -> {
                int colour = colours.computeIfAbsent(structure.colour(), key -> colours.size());
                int spin =
                    spins.computeIfAbsent(
                        "L." + tree.lorentz(draft.outgoing(), structure.lorentz(), ""),
                        key -> spins.size());
                String name =
                    couplings.computeIfAbsent(
                        new Coupling(
                            draft.kind(),
                            value,
                            tree.orders(
                                value.finite().isZero() ? value.pole() : value.finite(), order)),
                        key -> draft.kind() + "GC_" + (couplings.size() + 1));
                entries.add("(" + colour + ", " + spin + ", " + loops.size() + "): C." + name);
              });
          loops.add(
              equal.stream()
                  .map(loop -> names(loop.stream().map(CountertermFiles::inLoop)))
                  .toList());
        });
    String name = "CTV_" + ++count;
    vertexFile.object(
        name,
        "CTVertex",
        "name",
        Python.string(name),
        "type",
        draft.kind() == Counterterm.Kind.R2 ? "'R2'" : "'UVloop'",
        "particles",
        names(draft.outgoing().stream()).toString(),
        "color",
        colours.keySet().stream().map(Python::string).toList().toString(),
        "lorentz",
        spins.keySet().toString(),
        "loop_particles",
        loops.toString(),
        "couplings",
        "{" + String.join(", ", entries) + "}");
  }

  /** MadGraph knows a boson in a loop by its positive code. */
  private static Leg inLoop(Leg leg) {
    return leg.particle().pdg() < 0 && !leg.field().kind().hasSpinorIndex() ? leg.conjugate() : leg;
  }

  private List<String> names(Stream<Leg> legs) {
    return legs.map(leg -> "P." + particles.identifier(leg)).toList();
  }

  int count() {
    return count;
  }

  /** The texts by file name, once all counterterms are added. */
  Map<String, String> files(int threads) {
    PythonFile couplingFile = new PythonFile("from object_library import all_couplings, Coupling");
    Iterator<String> values =
        Parallel.map(threads, List.copyOf(couplings.keySet()), this::value).iterator();
    couplings.forEach(
        (coupling, name) ->
            couplingFile.object(
                name,
                "Coupling",
                "name",
                Python.string(name),
                "value",
                values.next(),
                "order",
                coupling.orders()));
    return Map.of("CT_vertices.py", vertexFile.text(), "CT_couplings.py", couplingFile.text());
  }

  private String value(Coupling coupling) {
    Laurent value = coupling.value();
    String finite = Python.string(parameters.counterterm(value.finite()));
    if (value.pole().isZero()) return finite;
    return "{-1: "
        + Python.string(parameters.counterterm(value.pole()))
        + (value.finite().isZero() ? "}" : ", 0: " + finite + "}");
  }
}
