package org.feynix.algebra.dirac;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.LorentzStructure.Metric;
import org.feynix.api.vertex.Scalar;
import org.junit.jupiter.api.Test;

class DimensionalTest {
  private static final LorentzIndex MU = new LorentzIndex(LorentzIndex.Kind.SUMMED, 1);
  private static final LorentzIndex NU = new LorentzIndex(LorentzIndex.Kind.SUMMED, 2);

  private static LorentzIndex vector(int leg) {
    return new LorentzIndex(LorentzIndex.Kind.POLARISATION, leg);
  }

  /** The value at d = 4 and the derivative of a product that has one structure. */
  private static List<Long> weight(List<Metric> metrics, LorentzIndex... gammas) {
    long[] sum = new long[2];
    Dimensional.product(
        metrics,
        List.of(new FermionChain(1, 2, List.of(gammas), Projector.LEFT)),
        (structure, weight) -> {
          sum[0] += weight.value();
          sum[1] += weight.slope();
        });
    return List.of(sum[0], sum[1]);
  }

  @Test
  void contractsInDDimensions() {
    assertEquals(List.of(4L, 1L), weight(List.of(new Metric(MU, NU), new Metric(NU, MU))));
    // 2 − d, d (2 − d) and (2 − d)²
    assertEquals(List.of(-2L, -1L), weight(List.of(new Metric(MU, NU)), MU, vector(3), NU));
    assertEquals(List.of(-8L, -6L), weight(List.of(), MU, NU, MU, NU));
    assertEquals(List.of(4L, 4L), weight(List.of(), MU, NU, vector(3), NU, MU));
  }

  /** The trace of explicit matrices, with the conventions for ε and γ5 that vertices have. */
  @Test
  void takesChiralTraces() {
    SplittableRandom random = new SplittableRandom(1);
    List<List<Scalar>> vectors =
        Stream.generate(() -> random.longs(4, -9, 9).mapToObj(Scalar::of).toList())
            .limit(4)
            .toList();
    Scalar expected = Scalar.ZERO;
    for (int left = 0; left < 2; left++) {
      List<Scalar> spinor = new ArrayList<>(Collections.nCopies(4, Scalar.ZERO));
      spinor.set(left, Scalar.ONE);
      for (int i = 3; i >= 0; i--) spinor = LorentzStructure.slash(vectors.get(i), spinor);
      expected = expected.plus(spinor.get(left));
    }
    IntFunction<List<Scalar>> own = leg -> vectors.get(leg - 1);
    List<Scalar> terms = new ArrayList<>();
    Dimensional.trace(
        List.of(),
        List.of(vector(1), vector(2), vector(3), vector(4)),
        Projector.LEFT,
        (structure, weight) ->
            terms.add(
                structure
                    .contract(LorentzStructure.wavefunctions(4, own, own, own))
                    .times(structure.epsilon().isEmpty() ? Scalar.ONE : Scalar.I)
                    .times(Scalar.of(weight.value()))));
    assertEquals(expected, Scalar.sum(terms));
  }
}
