package org.feynix.algebra.term;

import static org.feynix.api.expr.Exprs.symbol;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.IndexType;
import org.feynix.api.vertex.Scalar;
import org.junit.jupiter.api.Test;

/** Sums of random terms, against their values with every index written out. */
class SumTest {
  private static final int SIZE = 3;
  private static final IndexType INDEX = new IndexType("I", SIZE, false, "i");
  private static final Head PLAIN = tensor("t", Symmetry.NONE);
  private static final Head GHOST = field("c", FieldKind.GHOST);
  private static final List<Head> BOSONIC =
      List.of(
          PLAIN,
          tensor("s", Symmetry.symmetric(0)),
          tensor("a", Symmetry.antisymmetric(0)),
          tensor("ps", Symmetry.symmetric(1)),
          tensor("pa", Symmetry.antisymmetric(1)),
          Head.delta(INDEX),
          field("phi", FieldKind.SCALAR));

  private static Head tensor(String name, Symmetry symmetry) {
    return Head.group(
        new GroupTensor(
            name,
            GroupTensor.Role.CLEBSCH_GORDAN,
            List.of(INDEX, INDEX, INDEX),
            symmetry,
            Optional.empty()));
  }

  private static Head field(String name, FieldKind kind) {
    FieldClass type =
        new FieldClass(name, kind, false, true, List.of(INDEX), -1, List.of(), Map.of(), Map.of());
    return Head.field(new Field(type, 0, false, false), 0);
  }

  private static Sum sum(Term term) {
    return new Sum.Builder(factor -> Scalar.ONE).add(term, Scalar.ONE).build();
  }

  /** Two ghosts and up to four other factors. Each index is summed, but for one or two values. */
  private static Term randomTerm(Random random) {
    List<Head> heads = new ArrayList<>(List.of(GHOST, GHOST));
    for (int n = 1 + random.nextInt(4); n > 0; n--) {
      heads.add(BOSONIC.get(random.nextInt(BOSONIC.size())));
    }
    Collections.shuffle(heads, random);
    int slots = heads.stream().mapToInt(head -> head.slots().size()).sum();
    List<Integer> indices = new ArrayList<>();
    for (int pair = 1; 2 * pair < slots; pair++) indices.addAll(List.of(-pair, -pair));
    while (indices.size() < slots) indices.add(1 + random.nextInt(SIZE));
    Collections.shuffle(indices, random);
    List<Factor> factors = new ArrayList<>();
    for (Head head : heads) {
      factors.add(
          new Factor(head, head.slots().stream().mapToInt(slot -> indices.remove(0)).toArray()));
    }
    return new Term(factors);
  }

  /** The sum over all values of the indices. Two ghosts give an antisymmetric matrix. */
  private static long value(Term term) {
    for (int summed = 1; summed <= term.summed(); summed++) {
      int index = -summed;
      if (term.has(index)) {
        return IntStream.rangeClosed(1, SIZE).mapToLong(at -> value(term.renamed(index, at))).sum();
      }
    }
    long product = 1;
    List<Integer> ghosts = new ArrayList<>();
    for (Factor factor : term.factors()) {
      if (factor.head().anticommutes()) {
        ghosts.add(factor.index(0));
      } else {
        product *= component(factor);
      }
    }
    int first = ghosts.get(0);
    int second = ghosts.get(1);
    return product * (first - second) * (first + second);
  }

  private static long component(Factor factor) {
    int a = factor.index(0);
    if (factor.head().isField()) return 2L + a * a;
    int b = factor.index(1);
    if (!(factor.head().meaning() instanceof Head.Group group)) return a == b ? 1 : 0;
    long c = factor.index(2);
    return switch (group.tensor().name()) {
      case "s" -> a * b * c + a + b + c;
      case "a" -> (a - b) * (b - c) * (c - a);
      case "ps" -> a * a + b * c;
      case "pa" -> (a + b * c) * (b - c);
      default -> a * a + 3L * b + a * c * c;
    };
  }

  @Test
  void contractingAndSortingKeepTheValue() {
    int nonzero = 0;
    for (int seed = 0; seed < 400; seed++) {
      Term term = randomTerm(new Random(seed));
      List<Scalar> parts = new ArrayList<>();
      sum(term)
          .terms()
          .forEach((sorted, weight) -> parts.add(weight.times(Rational.of(value(sorted)))));
      long expected = value(term);
      assertEquals(Scalar.of(expected), Scalar.sum(parts), "seed " + seed);
      nonzero += expected == 0 ? 0 : 1;
    }
    assertTrue(nonzero > 100, "only " + nonzero + " terms have a value");
  }

  @Test
  void aTermCancelsItselfWithOtherNamesAndItsGhostsExchanged() {
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed);
      Term term = randomTerm(random);
      // Such a term may have a symmetry that the canonical form does not promise to find.
      if (value(term) == 0) continue;
      List<Integer> names =
          new ArrayList<>(IntStream.rangeClosed(1, term.summed()).boxed().toList());
      Collections.shuffle(names, random);
      List<Factor> backwards =
          new ArrayList<>(term.map(index -> index < 0 ? -names.get(-index - 1) : index).factors());
      Collections.reverse(backwards);
      Sum both =
          new Sum.Builder(factor -> Scalar.ONE)
              .add(term, Scalar.ONE)
              .add(new Term(backwards), Scalar.ONE)
              .build();
      assertEquals(0, both.size(), "seed " + seed);
    }
  }

  @Test
  void eachClosedRingOfMetricsGivesTheDimension() {
    Scalar d = Scalar.of(4).minus(Scalar.atom(symbol("eps"), true).times(Rational.of(2)));
    for (int seed = 0; seed < 50; seed++) {
      Random random = new Random(seed);
      int rings = 1 + random.nextInt(3);
      List<Factor> metrics = new ArrayList<>();
      for (int ring = 0; ring < rings; ring++) {
        int start = metrics.size() + 1;
        int length = 1 + random.nextInt(4);
        for (int i = 0; i < length; i++) {
          metrics.add(
              new Factor(Head.delta(IndexType.LORENTZ), -start - i, -start - (i + 1) % length));
        }
      }
      Collections.shuffle(metrics, random);
      Term term = new Term(metrics);
      assertEquals(Optional.of(Scalar.of(4).pow(rings)), sum(term).scalar(), "seed " + seed);
      assertEquals(
          Optional.of(d.pow(rings)),
          new Sum.Builder(factor -> Scalar.ONE, size -> {}, type -> d)
              .add(term, Scalar.ONE)
              .build()
              .scalar(),
          "seed " + seed);
    }
  }

  @Test
  void manyTermsMergeAndKeepTheOrderOfTheirArrival() {
    Random random = new Random(1);
    Map<Term, Scalar> expected = new LinkedHashMap<>();
    Sum.Builder sum = new Sum.Builder(factor -> Scalar.ONE);
    for (int i = 0; i < 2000; i++) {
      Term term = new Term(List.of(new Factor(PLAIN, random.ints(3, 1, 8).toArray())));
      Scalar weight = Scalar.of(random.nextBoolean() ? 1 : -1);
      expected.merge(term, weight, Scalar::plus);
      sum.add(term, weight);
    }
    expected.values().removeIf(Scalar::isZero);
    assertEquals(List.copyOf(expected.entrySet()), List.copyOf(sum.build().terms().entrySet()));
  }

  /** (ab)(cd) + (ac)(db) + (ad)(bc) = 0 for anticommuting two-component spinors. */
  @Test
  void theSchoutenIdentityHoldsAndNeedsAllItsTerms() {
    Sum.Builder two = new Sum.Builder(factor -> Scalar.ONE);
    Sum.Builder three = new Sum.Builder(factor -> Scalar.ONE);
    for (String names : List.of("abcd", "acdb")) two.add(bilinears(names), Scalar.ONE);
    for (String names : List.of("abcd", "acdb", "adbc")) three.add(bilinears(names), Scalar.ONE);
    SpinorIdentities identities = new SpinorIdentities(factor -> Scalar.ONE);
    assertEquals(2, identities.reduce(two.build()).size());
    assertEquals(0, identities.reduce(three.build()).size());
  }

  private static Term bilinears(String names) {
    WeylChain epsilon = new WeylChain(0, false, true, true);
    List<Factor> factors = new ArrayList<>(List.of(epsilon.on(-1, -2), epsilon.on(-3, -4)));
    for (int i = 0; i < names.length(); i++) {
      FieldClass type =
          new FieldClass(
              names.substring(i, i + 1),
              FieldKind.WEYL,
              false,
              true,
              List.of(IndexType.SPIN_LEFT),
              -1,
              List.of(),
              Map.of(),
              Map.of());
      factors.add(new Factor(Head.field(new Field(type, 0, false, false), 0), -i - 1));
    }
    return new Term(factors);
  }
}
