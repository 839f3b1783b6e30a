package org.feynix.loops.internal.diagrams;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import org.feynix.algebra.colour.TraceBasis;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.ColourStructure.Tensor;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.loops.internal.vertices.Legs;
import org.feynix.loops.internal.vertices.NormalForms;
import org.feynix.loops.internal.vertices.Terms;
import org.feynix.loops.internal.vertices.VertexTable;

/**
 * The vertices, numerators and colour factors that diagrams share, each computed once. Threads may
 * share it.
 */
final class Pieces {
  /**
   * A part of a vertex.
   *
   * @param strong the order of the coupling in QCD
   */
  record Block(ColourStructure colour, Numerator.Spin spin, Scalar coupling, double strong) {}

  private record Network(
      List<ColourStructure> vertices, List<List<Integer>> groups, List<Integer> sizes) {}

  private final Model model;
  private final VertexTable table;
  private final NormalForms forms;
  private final Map<List<Leg>, List<Block>> blocks = new ConcurrentHashMap<>();
  private final Map<Object, Numerator.Spin> spins = new ConcurrentHashMap<>();
  private final Map<Numerator.Layout, Integrand> integrands = new ConcurrentHashMap<>();
  private final Map<Network, Map<ColourStructure, Scalar>> colours = new ConcurrentHashMap<>();
  private final Map<Leg, Scalar> masses = new ConcurrentHashMap<>();
  private final Map<Scalar, Boolean> zeros = new ConcurrentHashMap<>();

  Pieces(Model model, VertexTable table, NormalForms forms) {
    this.model = model;
    this.table = table;
    this.forms = forms;
  }

  Model model() {
    return model;
  }

  Scalar mass(Leg leg) {
    return masses.computeIfAbsent(leg, Legs::mass);
  }

  boolean vanishes(Scalar coupling) {
    return coupling.terms().size() > 1
        && zeros.computeIfAbsent(coupling, sum -> model.vanishes(sum.toExpr()));
  }

  /** The vertex with these legs. In a loop, ghosts are scalars with the sign of c̄ c. */
  List<Block> blocks(List<Leg> legs) {
    return blocks.computeIfAbsent(
        legs,
        key -> {
          boolean backwards = Legs.isGhost(legs.get(0)) && !legs.get(0).anti();
          Terms terms = new Terms();
          terms.add(table.at(legs), Scalar.of(backwards ? -1 : 1));
          List<Block> parts = new ArrayList<>();
          for (Vertex.Block block : new Vertex(legs, terms.toList()).blocks()) {
            Numerator.Spin spin =
                spins.computeIfAbsent(
                    List.copyOf(block.lorentz().entrySet()),
                    entries -> new Numerator.Spin(block.lorentz()));
            Map<Rational, Scalar> byOrder = new TreeMap<>();
            Origin.split(block.coupling(), model)
                .forEach(
                    (orders, part) ->
                        byOrder.merge(
                            orders.getOrDefault(Loops.STRONG, Rational.ZERO), part, Scalar::plus));
            byOrder.forEach(
                (order, part) ->
                    parts.add(new Block(block.colour(), spin, part, order.doubleValue())));
          }
          return parts;
        });
  }

  Integrand integrand(Diagram diagram, List<Block> vertices, List<Integer> readings) {
    List<Numerator.Spin> own = new ArrayList<>();
    List<FieldKind> lines = new ArrayList<>();
    for (Block block : vertices) own.add(block.spin());
    for (Leg line : diagram.lines()) lines.add(line.field().kind());
    return integrands.computeIfAbsent(
        new Numerator.Layout(own, diagram.groups(), lines, readings),
        layout -> Numerator.of(layout, forms));
  }

  Map<ColourStructure, Scalar> colours(Diagram diagram, List<Block> vertices) {
    List<ColourStructure> own = new ArrayList<>();
    List<Integer> sizes = new ArrayList<>();
    for (Block block : vertices) own.add(block.colour());
    for (Leg line : diagram.lines()) sizes.add(line.field().colour());
    return colours.computeIfAbsent(new Network(own, diagram.groups(), sizes), Pieces::contracted);
  }

  /** Line k has the index −1 − k; the sums within vertex k come after −50 (k + 1). */
  private static Map<ColourStructure, Scalar> contracted(Network network) {
    int size = network.sizes().size();
    List<Tensor> tensors = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      int vertex = k;
      IntUnaryOperator names =
          index ->
              index < 0
                  ? index - 50 * (vertex + 1)
                  : index > 2
                      ? network.groups().get(vertex).get(index - 3)
                      : -1 - Math.floorMod(vertex + index - 2, size);
      for (Tensor tensor : network.vertices().get(k).tensors()) {
        tensors.add(TraceBasis.renamed(tensor, names));
      }
    }
    return TraceBasis.of(tensors, index -> network.sizes().get(-1 - index));
  }
}
