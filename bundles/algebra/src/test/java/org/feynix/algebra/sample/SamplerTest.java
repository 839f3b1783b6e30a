package org.feynix.algebra.sample;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.feynix.algebra.dirac.LorentzSum;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.ColourStructure.Kind;
import org.feynix.api.vertex.ColourStructure.Tensor;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.LorentzStructure.Metric;
import org.feynix.api.vertex.Scalar;
import org.junit.jupiter.api.Test;

class SamplerTest {
  private static final int MOST_LEGS = 12;

  private final Sampler sampler = new Sampler();

  private static LorentzIndex vector(int leg) {
    return new LorentzIndex(LorentzIndex.Kind.POLARISATION, leg);
  }

  private static LorentzIndex momentum(int leg) {
    return new LorentzIndex(LorentzIndex.Kind.MOMENTUM, leg);
  }

  private static LorentzStructure metric(LorentzIndex a, LorentzIndex b) {
    return new LorentzStructure(List.of(new Metric(a, b)), List.of(), List.of());
  }

  private static LorentzStructure chains(FermionChain... chains) {
    return new LorentzStructure(List.of(), List.of(), List.of(chains));
  }

  private Scalar value(LorentzStructure structure, int legs) {
    return sampler.exactly(structure, Sampler.inOrder(legs));
  }

  private static FermionChain random(Random random, int row, int column) {
    List<LorentzIndex> gammas = new ArrayList<>();
    for (int n = random.nextInt(5); n > 0; n--) {
      int leg = 1 + random.nextInt(5);
      gammas.add(random.nextBoolean() ? vector(leg) : momentum(leg));
    }
    return new FermionChain(
        row, column, gammas, random.nextBoolean() ? Projector.LEFT : Projector.RIGHT);
  }

  /** A product that vanished by chance would take a term out of a vertex. */
  @Test
  void noProductOfTwoWaveFunctionsVanishes() {
    for (int legs = 2; legs <= MOST_LEGS; legs++) {
      List<Integer> places = Sampler.inOrder(legs);
      for (int a = 1; a <= legs; a++) {
        for (int b = 1; b <= legs; b++) {
          List<LorentzStructure> products =
              new ArrayList<>(
                  List.of(
                      metric(vector(a), vector(b)),
                      metric(vector(a), momentum(b)),
                      metric(momentum(a), momentum(b))));
          for (Projector projector : Projector.values()) {
            if (a != b) products.add(chains(new FermionChain(a, b, List.of(), projector)));
          }
          for (LorentzStructure product : products) {
            assertFalse(value(product, legs).isZero(), product.toString());
          }
          for (int size : a < b ? List.of(3, 6, 8) : List.<Integer>of()) {
            List<Integer> sizes = new ArrayList<>(Collections.nCopies(legs, 1));
            sizes.set(a - 1, size);
            sizes.set(b - 1, size);
            ColourStructure delta =
                new ColourStructure(List.of(new Tensor(Kind.DELTA, List.of(a, b))));
            assertTrue(sampler.colour(delta, sizes, places).abs() > 0, sizes.toString());
          }
        }
      }
    }
  }

  @Test
  void momentaAreConserved() {
    for (int legs = 2; legs <= MOST_LEGS; legs++) {
      List<Scalar> products = new ArrayList<>();
      for (int leg = 1; leg <= legs; leg++) {
        products.add(value(metric(vector(1), momentum(leg)), legs));
      }
      assertEquals(Scalar.ZERO, Scalar.sum(products));
    }
  }

  /** Under C, each gamma matrix gives a sign, their order turns, and γ5 stays. */
  @Test
  void aChainEqualsItsChargeConjugate() {
    Random random = new Random(1);
    for (int round = 0; round < 100; round++) {
      FermionChain chain = random(random, 1, 2);
      int count = chain.gammas().size();
      List<LorentzIndex> backwards = new ArrayList<>(chain.gammas());
      Collections.reverse(backwards);
      FermionChain conjugate = new FermionChain(2, 1, backwards, chain.projector().past(count));
      assertEquals(
          value(chains(chain), 5),
          value(chains(conjugate), 5).times(Scalar.of(-1).pow(count)),
          chain.toString());
    }
  }

  /** (ψ̄₁ γ^μ P_L ψ₂)(ψ̄₃ γ_μ P_L ψ₄) is symmetric in the anticommuting ψ₂ and ψ₄. */
  @Test
  void theFierzIdentityHolds() {
    List<LorentzIndex> mu = List.of(new LorentzIndex(LorentzIndex.Kind.SUMMED, 1));
    Scalar direct =
        value(
            chains(
                new FermionChain(1, 2, mu, Projector.LEFT),
                new FermionChain(3, 4, mu, Projector.LEFT)),
            4);
    assertFalse(direct.isZero());
    assertEquals(
        direct,
        value(
            chains(
                new FermionChain(1, 4, mu, Projector.LEFT),
                new FermionChain(3, 2, mu, Projector.LEFT)),
            4));
  }

  @Test
  void theValueFollowsThePlacesAndNotTheOrderOfTheLegs() {
    Random random = new Random(2);
    for (int round = 0; round < 100; round++) {
      LorentzStructure structure = chains(random(random, 1, 2), random(random, 3, 4));
      List<Integer> places = new ArrayList<>(Sampler.inOrder(5));
      Collections.shuffle(places, random);
      LorentzStructure moved =
          LorentzSum.substituted(
              structure,
              slot -> new LorentzIndex(slot.kind(), places.get(slot.number() - 1) + 1),
              leg -> places.get(leg - 1) + 1);
      assertEquals(value(moved, 5), new Sampler().exactly(structure, places), places.toString());
    }
  }
}
