package org.feynix.api.vertex;

import java.util.List;
import java.util.stream.IntStream;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldKind;

/** Renumbers the legs of a vertex. */
record Reordering(List<Integer> order) {
  Vertex of(Vertex vertex) {
    List<Leg> legs = vertex.legs();
    if (!order.stream()
        .sorted()
        .toList()
        .equals(IntStream.rangeClosed(1, legs.size()).boxed().toList())) {
      throw new IllegalArgumentException(order + " is not an order of " + legs);
    }
    if (legs.stream().anyMatch(leg -> leg.member() == 0)) {
      throw new IllegalArgumentException("the legs " + legs + " need definite flavours");
    }
    List<Integer> ghosts =
        order.stream().filter(leg -> legs.get(leg - 1).field().kind() == FieldKind.GHOST).toList();
    int swaps = 0;
    for (int i = 0; i < ghosts.size(); i++) {
      for (int j = 0; j < i; j++) swaps += ghosts.get(j) > ghosts.get(i) ? 1 : 0;
    }
    Rational sign = swaps % 2 == 0 ? Rational.ONE : Rational.MINUS_ONE;
    return new Vertex(
        order.stream().map(leg -> legs.get(leg - 1)).toList(),
        vertex.terms().stream()
            .map(
                term ->
                    new Vertex.Term(
                        of(term.colour()), of(term.lorentz()), term.coupling().times(sign)))
            .toList());
  }

  private int place(int leg) {
    return leg < 0 ? leg : order.indexOf(leg) + 1;
  }

  private ColourStructure of(ColourStructure colour) {
    return new ColourStructure(
        colour.tensors().stream()
            .map(
                tensor ->
                    new ColourStructure.Tensor(
                        tensor.kind(), tensor.indices().stream().map(this::place).toList()))
            .toList());
  }

  private LorentzStructure of(LorentzStructure lorentz) {
    return new LorentzStructure(
        lorentz.metrics().stream()
            .map(metric -> new LorentzStructure.Metric(of(metric.first()), of(metric.second())))
            .toList(),
        of(lorentz.epsilon()),
        lorentz.chains().stream()
            .map(
                chain ->
                    new FermionChain(
                        place(chain.row()),
                        place(chain.column()),
                        of(chain.gammas()),
                        chain.projector()))
            .toList());
  }

  private List<LorentzIndex> of(List<LorentzIndex> indices) {
    return indices.stream().map(this::of).toList();
  }

  private LorentzIndex of(LorentzIndex index) {
    return index.kind() == LorentzIndex.Kind.SUMMED
        ? index
        : new LorentzIndex(index.kind(), place(index.number()));
  }
}
