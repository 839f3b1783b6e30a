package org.feynix.api.vertex;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What {@link LorentzStructure#wavefunctions} gives. */
record ConservedWaves(
    int legs,
    IntFunction<List<Scalar>> polarisations,
    IntFunction<List<Scalar>> momenta,
    IntFunction<List<Scalar>> spinors)
    implements LorentzStructure.Wavefunctions {
  @Override
  public List<Scalar> vector(LorentzIndex index) {
    if (index.kind() != LorentzIndex.Kind.MOMENTUM) return polarisations.apply(index.number());
    if (index.number() < legs) return momenta.apply(index.number());
    List<List<Scalar>> others = IntStream.range(1, legs).mapToObj(momenta).toList();
    return IntStream.range(0, 4)
        .mapToObj(mu -> Scalar.sum(others.stream().map(p -> p.get(mu)).toList()).negate())
        .toList();
  }

  @Override
  public List<Scalar> column(int leg) {
    return spinors.apply(leg);
  }

  @Override
  public List<Scalar> row(int leg) {
    List<Scalar> u = column(leg);
    return List.of(u.get(1).negate(), u.get(0), u.get(3), u.get(2).negate());
  }
}
