package org.feynix.rge.internal.susy.tensor;

import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.Scalar;

/**
 * A tensor on the fields of a theory: a sum of pieces, each a gauge part times a flavour part.
 * Pieces whose gauge parts are proportional are one.
 */
public final class Tensor {
  public static final Tensor ZERO = new Tensor(Map.of());

  private final Map<Components, Sum> pieces;

  private Tensor(Map<Components, Sum> pieces) {
    this.pieces = pieces;
  }

  /** Adds up pieces. */
  public static final class Builder {
    private final Map<Components, Sum.Builder> sums = new LinkedHashMap<>();

    private Sum.Builder at(Components gauge) {
      return sums.computeIfAbsent(gauge.times(gauge.leading().pow(-1)), key -> Flavours.sum());
    }

    public Builder add(Components gauge, Sum flavour) {
      if (!gauge.isZero()) Flavours.add(at(gauge), flavour, gauge.leading());
      return this;
    }

    public Builder add(Tensor tensor, Scalar factor) {
      tensor.pieces.forEach((gauge, flavour) -> Flavours.add(at(gauge), flavour, factor));
      return this;
    }

    public Tensor build() {
      Map<Components, Sum> pieces = new LinkedHashMap<>();
      sums.forEach((gauge, sum) -> pieces.put(gauge, sum.build()));
      pieces.values().removeIf(sum -> sum.size() == 0);
      return new Tensor(pieces);
    }
  }

  public static Tensor of(Components gauge, Sum flavour) {
    return new Builder().add(gauge, flavour).build();
  }

  /** A tensor without slots. */
  public static Tensor of(Scalar value) {
    return of(Components.ONE, Sum.of(value));
  }

  public Map<Components, Sum> pieces() {
    return Collections.unmodifiableMap(pieces);
  }

  public boolean isZero() {
    return pieces.isEmpty();
  }

  /** The value of a tensor without slots. */
  public Sum number() {
    return pieces.getOrDefault(Components.ONE, Sum.of(Scalar.ZERO));
  }

  public Tensor plus(Tensor other) {
    if (isZero() || other.isZero()) return isZero() ? other : this;
    return new Builder().add(this, Scalar.ONE).add(other, Scalar.ONE).build();
  }

  public Tensor minus(Tensor other) {
    return plus(other.times(-1, 1));
  }

  public Tensor times(Scalar factor) {
    return new Builder().add(this, factor).build();
  }

  public Tensor times(int numerator, int denominator) {
    return times(Scalar.of(Rational.of(numerator, denominator)));
  }

  /** The pieces whose multiplets, by their numbers, pass a test. */
  public Tensor where(Predicate<List<Integer>> test) {
    Map<Components, Sum> kept = new LinkedHashMap<>(pieces);
    kept.keySet().removeIf(gauge -> !test.test(gauge.multiplets()));
    return new Tensor(kept);
  }

  /** The tensor in which slot {@code order[k]} has become slot k. */
  public Tensor permuted(int... order) {
    Builder moved = new Builder();
    pieces.forEach(
        (gauge, flavour) -> moved.add(gauge.permuted(order), Flavours.permuted(flavour, order)));
    return moved.build();
  }

  /** The sum over all orders of so many slots. */
  public Tensor symmetrised(int rank) {
    Builder sum = new Builder();
    for (int[] order : Indices.permutations(rank)) sum.add(permuted(order), Scalar.ONE);
    return sum.build();
  }

  /** The complex conjugate, given that of each factor that is a coupling. */
  public Tensor conjugate(UnaryOperator<Factor> couplings) {
    Builder result = new Builder();
    pieces.forEach(
        (gauge, flavour) -> result.add(gauge.conjugate(), Flavours.conjugate(flavour, couplings)));
    return result.build();
  }

  /** The same tensor, with all components that have the same flavour part in one piece. */
  public Tensor regrouped() {
    record Column(List<Integer> multiplets, Term term, Scalar atoms) {}
    Map<Column, Components> columns = new LinkedHashMap<>();
    pieces.forEach(
        (gauge, flavour) ->
            flavour
                .terms()
                .forEach(
                    (term, coefficient) -> {
                      for (Scalar monomial : coefficient.terms()) {
                        Scalar number = numberIn(monomial);
                        columns.merge(
                            new Column(gauge.multiplets(), term, monomial.times(number.pow(-1))),
                            gauge.times(number),
                            Components::plus);
                      }
                    }));
    Builder result = new Builder();
    columns.forEach((key, gauge) -> result.add(gauge, Flavours.of(key.term(), key.atoms())));
    return result.build();
  }

  /** A monomial without its atoms. */
  public static Scalar numberIn(Scalar monomial) {
    Scalar number = monomial;
    for (Expr atom : monomial.atoms()) number = Scalar.sum(number.byPowersOf(atom).values());
    return number;
  }

  /**
   * A product such as {@code "ipq,jpq,ij"}: the slots of this tensor, of the other and of the
   * result, in letters from i to r.
   */
  public Tensor contract(String slots, Tensor other) {
    String[] letters = slots.split(",", -1);
    Map<List<Integer>, List<Map.Entry<Components, Sum>>> partners = new HashMap<>();
    for (Map.Entry<Components, Sum> piece : other.pieces.entrySet()) {
      partners
          .computeIfAbsent(
              Components.shared(piece.getKey().multiplets(), letters[1], letters[0]),
              key -> new ArrayList<>())
          .add(piece);
    }
    Builder product = new Builder();
    pieces.forEach(
        (gauge, flavour) -> {
          for (Map.Entry<Components, Sum> partner :
              partners.getOrDefault(
                  Components.shared(gauge.multiplets(), letters[0], letters[1]), List.of())) {
            Components part = gauge.contract(letters[0], partner.getKey(), letters[1], letters[2]);
            if (part.isZero()) continue;
            multiply(flavour, partner.getValue(), letters, part.leading(), product.at(part));
          }
        });
    return product.build();
  }

  private static void multiply(Sum a, Sum b, String[] letters, Scalar factor, Sum.Builder sum) {
    int reserved = letters[0].length();
    int[][] indices = new int[2][];
    for (int side = 0; side < 2; side++) {
      indices[side] =
          letters[side]
              .chars()
              .map(
                  letter ->
                      letters[2].indexOf(letter) >= 0
                          ? Indices.free(letters[2].indexOf(letter))
                          : -1 - letters[0].indexOf(letter))
              .toArray();
    }
    for (int i = 0; i < a.size(); i++) {
      Term left = Flavours.substituted(a.term(i).shifted(reserved), indices[0]);
      Scalar weight = a.coefficient(i).times(factor);
      for (int j = 0; j < b.size(); j++) {
        Term right = b.term(j).shifted(reserved + a.term(i).summed());
        sum.add(
            left.joined(Flavours.substituted(right, indices[1])), weight.times(b.coefficient(j)));
      }
    }
  }
}
