package org.feynix.algebra.colour;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.feynix.algebra.colour.ColourIdentities.Chain;
import org.feynix.algebra.colour.ColourIdentities.Product;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.ColourStructure.Kind;
import org.feynix.api.vertex.ColourStructure.Tensor;
import org.feynix.api.vertex.Scalar;
import org.junit.jupiter.api.Test;

class ColourIdentitiesTest {
  private static final List<Kind> KINDS = List.of(Kind.T, Kind.T, Kind.F, Kind.D);

  /** Two to four tensors with some slots joined; {@code sizes} gets those of the legs. */
  private static ColourStructure random(Random random, List<Integer> sizes) {
    List<Tensor> tensors = new ArrayList<>();
    List<Kind> kinds = new ArrayList<>();
    List<Integer> gluons = new ArrayList<>();
    List<Integer> rows = new ArrayList<>();
    List<Integer> columns = new ArrayList<>();
    for (int n = 2 + random.nextInt(3); n > 0; n--) {
      int first = 3 * kinds.size();
      Kind kind = KINDS.get(random.nextInt(KINDS.size()));
      kinds.add(kind);
      gluons.add(first);
      (kind == Kind.T ? rows : gluons).add(first + 1);
      (kind == Kind.T ? columns : gluons).add(first + 2);
    }
    Collections.shuffle(gluons, random);
    Collections.shuffle(columns, random);
    int[] indices = new int[3 * kinds.size()];
    int summed = 0;
    for (int i = 2 * random.nextInt(2); i + 1 < gluons.size(); i += 2) {
      indices[gluons.get(i)] = --summed;
      indices[gluons.get(i + 1)] = summed;
    }
    for (int i = random.nextInt(2); i < rows.size(); i++) {
      indices[rows.get(i)] = --summed;
      indices[columns.get(i)] = summed;
    }
    for (int slot = 0; slot < indices.length; slot++) {
      if (indices[slot] == 0) {
        sizes.add(gluons.contains(slot) ? 8 : 3);
        indices[slot] = sizes.size();
      }
      if (slot % 3 == 2) {
        tensors.add(
            new Tensor(
                kinds.get(slot / 3), List.of(indices[slot - 2], indices[slot - 1], indices[slot])));
      }
    }
    return new ColourStructure(tensors);
  }

  /** The chains as single tensors again. */
  private static ColourStructure spelt(List<Chain> chains) {
    List<Tensor> tensors = new ArrayList<>();
    int fresh = -5000;
    for (Chain chain : chains) {
      List<Integer> at = chain.indices();
      if (chain.kind() == Kind.F && at.size() == 4) {
        tensors.add(new Tensor(Kind.F, List.of(at.get(0), at.get(1), --fresh)));
        tensors.add(new Tensor(Kind.F, List.of(at.get(2), at.get(3), fresh)));
      } else if (chain.kind() == Kind.T) {
        int gluons = at.size() - 2;
        boolean trace = at.get(gluons) == 0;
        int row = trace ? --fresh : at.get(gluons);
        int end = trace ? row : at.get(gluons + 1);
        for (int i = 0; i < gluons; i++) {
          int column = i == gluons - 1 ? end : --fresh;
          tensors.add(new Tensor(Kind.T, List.of(at.get(i), row, column)));
          row = column;
        }
      } else {
        tensors.add(new Tensor(chain.kind(), at));
      }
    }
    return new ColourStructure(tensors);
  }

  private static void assertKeepsValue(
      ColourStructure structure, List<Integer> sizes, Random random) {
    List<List<Scalar>> vectors =
        sizes.stream().map(size -> random.ints(size, 1, 50).mapToObj(Scalar::of).toList()).toList();
    Scalar expected = structure.contract(vectors);
    for (boolean traces : List.of(true, false)) {
      List<Scalar> parts = new ArrayList<>();
      for (Product product : ColourIdentities.reduce(structure, traces)) {
        parts.add(product.weight().times(spelt(product.chains()).contract(vectors)));
      }
      assertEquals(expected, Scalar.sum(parts), structure.toString());
    }
  }

  @Test
  void theReductionAgreesWithTheGellMannMatrices() {
    for (int seed = 0; seed < 80; seed++) {
      Random random = new Random(7919L * seed);
      List<Integer> sizes = new ArrayList<>();
      assertKeepsValue(random(random, sizes), sizes, random);
    }
  }

  @Test
  void twoEpsilonsBecomeDeltas() {
    Random random = new Random(1);
    for (int round = 0; round < 10; round++) {
      List<Integer> first = new ArrayList<>(List.of(-1, 1, 2));
      List<Integer> second = new ArrayList<>(List.of(-1, 3, 4));
      Collections.shuffle(first, random);
      Collections.shuffle(second, random);
      ColourStructure structure =
          new ColourStructure(
              List.of(new Tensor(Kind.EPSILON, first), new Tensor(Kind.EPSILON, second)));
      assertKeepsValue(structure, List.of(3, 3, 3, 3), random);
      for (Product product : ColourIdentities.reduce(structure, true)) {
        assertTrue(product.chains().stream().allMatch(chain -> chain.kind() == Kind.DELTA));
      }
    }
  }

  /** C_F = 4/3, C_A = 3 and d d = 5/3. */
  @Test
  void theCasimirsComeOut() {
    assertEquals(
        Scalar.of(Rational.of(4, 3)), delta(Kind.T, List.of(-1, 1, -2), List.of(-1, -2, 2)));
    assertEquals(Scalar.of(3), delta(Kind.F, List.of(1, -1, -2), List.of(2, -1, -2)));
    assertEquals(
        Scalar.of(Rational.of(5, 3)), delta(Kind.D, List.of(1, -1, -2), List.of(2, -1, -2)));
  }

  private static Scalar delta(Kind kind, List<Integer> first, List<Integer> second) {
    List<Product> products =
        ColourIdentities.reduce(
            new ColourStructure(List.of(new Tensor(kind, first), new Tensor(kind, second))), true);
    for (Product product : products) {
      assertEquals(List.of(new Chain(Kind.DELTA, List.of(1, 2))), product.chains());
    }
    return Scalar.sum(products.stream().map(Product::weight).toList());
  }
}
