package org.feynix.algebra.dirac;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.feynix.algebra.sample.Sampler;
import org.feynix.api.export.Decomposition;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.junit.jupiter.api.Test;

class GammaBasisTest {
  private static final int LEGS = 5;
  private static final LorentzIndex MU = new LorentzIndex(LorentzIndex.Kind.SUMMED, 1);
  private static final Leg LEG =
      new Leg(
          new FieldClass(
              "phi", FieldKind.SCALAR, true, true, List.of(), -1, List.of(), Map.of(), Map.of()),
          1,
          false);

  /** The weights are numbers, so the model is only asked whether one that is not zero vanishes. */
  private final GammaBasis basis =
      new GammaBasis(
          new Decomposition(
              (Model)
                  Proxy.newProxyInstance(
                      Model.class.getClassLoader(),
                      new Class<?>[] {Model.class},
                      (proxy, method, arguments) -> false)));

  private final Sampler sampler = new Sampler();

  private static LorentzIndex vector(int leg) {
    return new LorentzIndex(LorentzIndex.Kind.POLARISATION, leg);
  }

  private static LorentzSum chain(LorentzIndex... gammas) {
    return LorentzSum.of(
        new LorentzStructure(
            List.of(), List.of(), List.of(new FermionChain(1, 2, List.of(gammas), Projector.LEFT))),
        Scalar.ONE);
  }

  /** A chain in either direction, with an index summed in it or with a Levi-Civita tensor. */
  private static LorentzStructure random(Random random) {
    List<LorentzIndex> open = new ArrayList<>(List.of(vector(3), vector(4), vector(5)));
    open.add(new LorentzIndex(LorentzIndex.Kind.MOMENTUM, 1 + random.nextInt(LEGS)));
    Collections.shuffle(open, random);
    List<LorentzIndex> epsilon = new ArrayList<>();
    List<LorentzIndex> gammas = new ArrayList<>(List.of(MU));
    (random.nextBoolean() ? epsilon : gammas).add(MU);
    while (epsilon.size() % 4 != 0) epsilon.add(open.remove(0));
    gammas.addAll(open.subList(0, random.nextInt(open.size() + 1)));
    Collections.shuffle(epsilon, random);
    Collections.shuffle(gammas, random);
    int row = 1 + random.nextInt(2);
    Projector projector = Projector.values()[random.nextInt(Projector.values().length)];
    return new LorentzStructure(
        List.of(), epsilon, List.of(new FermionChain(row, 3 - row, gammas, projector)));
  }

  private Scalar value(LorentzSum sum) {
    List<Scalar> parts = new ArrayList<>();
    sum.terms()
        .forEach(
            (structure, weight) ->
                parts.add(weight.times(sampler.exactly(structure, Sampler.inOrder(LEGS)))));
    return Scalar.sum(parts);
  }

  @Test
  void rewritingKeepsTheValueAndLeavesNoSum() {
    Random random = new Random(1);
    for (int round = 0; round < 40; round++) {
      LorentzStructure structure = random(random);
      LorentzSum plain = basis.plain(LorentzSum.of(structure, Scalar.ONE), LEG).orElseThrow();
      Scalar expected = sampler.exactly(structure, Sampler.inOrder(LEGS));
      assertFalse(expected.isZero());
      assertEquals(expected, value(plain), structure.toString());
      for (LorentzStructure term : plain.terms().keySet()) {
        assertEquals(List.of(), term.epsilon());
        assertTrue(LorentzSum.slots(term).noneMatch(MU::equals));
      }
    }
  }

  @Test
  void theAdjointOfTheAdjointIsTheSum() {
    Random random = new Random(2);
    for (int round = 0; round < 40; round++) {
      LorentzSum sum = LorentzSum.of(random(random), Scalar.I.plus(Scalar.of(round)));
      assertEquals(sum, sum.adjoint().adjoint());
    }
  }

  /** γ^μ a̸ γ_μ = −2 a̸. */
  @Test
  void aTextbookContractionComesOut() {
    assertEquals(
        Optional.of(chain(vector(3)).scaled(Scalar.of(-2))),
        basis.plain(chain(MU, vector(3), MU), LEG));
  }

  @Test
  void aChainThatIsTooLongIsRefused() {
    LorentzIndex a = vector(3);
    assertEquals(Optional.empty(), basis.plain(chain(MU, a, a, a, a, a, a, a, MU), LEG));
  }
}
