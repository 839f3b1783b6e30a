package org.feynix.algebra.polynomial;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Scalar;

/**
 * Splits couplings by their interaction orders. With c = √(1 − s²) and an order on s, the split
 * would depend on how a coupling is written. So c³ is first written as c − s² c, and (1 − s²)/c² as
 * 1. FeynRules does the same, and likewise leaves (1 − s²)/c as two terms.
 */
public final class OrderSplit {
  private final Model model;
  private final Map<Expr, Optional<MixedSum>> mixedSums = new ConcurrentHashMap<>();

  /** A sum whose terms differ in order, and which is the power {@code degree} of an atom. */
  private record MixedSum(Scalar sum, int degree) {}

  public OrderSplit(Model model) {
    this.model = model;
  }

  /** The parts of a coupling by their orders, of which a part may have none. */
  public Map<Map<String, Rational>, Scalar> of(Scalar coupling) {
    Scalar plain = coupling;
    for (Expr atom : coupling.atoms()) {
      Optional<MixedSum> mixed =
          atom.is("Plus") || atom.is("Power")
              ? mixedSums.computeIfAbsent(atom, this::mixedSum)
              : Optional.empty();
      if (mixed.isPresent()) plain = reduced(plain, atom, mixed.get());
    }
    Map<Map<String, Rational>, Scalar> parts = grouped(plain, term -> model.orders(term.toExpr()));
    if (parts.size() > 1) parts.values().removeIf(part -> model.vanishes(part.toExpr()));
    return parts;
  }

  private static <K> Map<K, Scalar> grouped(Scalar sum, Function<Scalar, K> key) {
    Map<K, List<Scalar>> groups = new LinkedHashMap<>();
    for (Scalar term : sum.terms()) {
      groups.computeIfAbsent(key.apply(term), unused -> new ArrayList<>()).add(term);
    }
    Map<K, Scalar> parts = new LinkedHashMap<>();
    groups.forEach((own, terms) -> parts.put(own, groups.size() == 1 ? sum : Scalar.sum(terms)));
    return parts;
  }

  private Optional<MixedSum> mixedSum(Expr atom) {
    boolean root = atom.is("Power", 2) && atom.arg(1).equals(Rational.HALF);
    Expr sum = root ? atom.arg(0) : atom;
    if (!sum.is("Plus") || sum.args().stream().map(model::orders).distinct().count() < 2) {
      return Optional.empty();
    }
    return Optional.of(
        new MixedSum(Scalar.of(sum, leaf -> Scalar.atom(leaf, false)), root ? 2 : 1));
  }

  private static Scalar reduced(Scalar coupling, Expr atom, MixedSum mixed) {
    SortedMap<Integer, Scalar> powers = new TreeMap<>(coupling.byPowersOf(atom));
    Scalar result = Scalar.ZERO;
    while (!powers.isEmpty()) {
      int power = powers.firstKey();
      Scalar factor = Objects.requireNonNull(powers.remove(power));
      if (power > -mixed.degree()) {
        factor = factor.times(mixed.sum().pow(power / mixed.degree()));
        result = result.plus(factor.times(Scalar.atom(atom, false).pow(power % mixed.degree())));
        continue;
      }
      for (Scalar part : grouped(factor, term -> without(term, mixed.sum())).values()) {
        Optional<Scalar> quotient = Polynomials.quotient(part, mixed.sum());
        if (quotient.isPresent()) {
          powers.merge(power + mixed.degree(), quotient.get(), Scalar::plus);
        } else {
          result = result.plus(part.times(Scalar.atom(atom, false).pow(power)));
        }
      }
    }
    return result;
  }

  /** What is left of a monomial without its number and the atoms of a sum. */
  private static Scalar without(Scalar monomial, Scalar sum) {
    Scalar rest = monomial.times(monomial.leadingCoefficient().pow(-1));
    for (Expr atom : sum.atoms()) rest = Scalar.sum(rest.byPowersOf(atom).values());
    return rest;
  }
}
