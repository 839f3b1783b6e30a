package org.feynix.ufo.internal;

import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.times;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;

/**
 * Shortens a sum of products by Horner's scheme: what most terms share is taken out of them, and so
 * on within the brackets. Readers parse and compile every byte.
 */
final class Factorisation {
  /** A number times integer powers, by their bases. */
  private record Product(Rational number, Map<Expr, Integer> powers) {
    static Product of(Expr term) {
      Rational number = Rational.ONE;
      Map<Expr, Integer> powers = new LinkedHashMap<>();
      for (Expr factor : term.is("Times") ? term.args() : List.of(term)) {
        OptionalInt exponent =
            factor.is("Power", 2) ? factor.arg(1).intValue() : OptionalInt.empty();
        if (factor instanceof Rational value) {
          number = number.times(value);
        } else {
          powers.merge(
              exponent.isPresent() ? factor.arg(0) : factor, exponent.orElse(1), Integer::sum);
        }
      }
      return new Product(number, powers);
    }

    Product over(Product divisor) {
      Map<Expr, Integer> left = new LinkedHashMap<>(powers);
      divisor.powers.forEach(
          (base, exponent) -> left.merge(base, -exponent, (a, b) -> a + b == 0 ? null : a + b));
      return new Product(number.times(divisor.number.pow(-1)), left);
    }

    List<Expr> factors() {
      List<Expr> factors = new ArrayList<>(List.of(number));
      powers.forEach((base, exponent) -> factors.add(power(base, integer(exponent))));
      return factors;
    }
  }

  /** A base in a numerator or in a denominator. */
  private record Share(Expr base, int sign) {
    boolean isIn(Product term) {
      return Integer.signum(term.powers().getOrDefault(base, 0)) == sign;
    }
  }

  private Factorisation() {}

  static Expr of(Expr sum) {
    return sum.is("Plus") ? factored(sum.args().stream().map(Product::of).toList()) : sum;
  }

  private static Expr factored(List<Product> terms) {
    if (terms.size() == 1) return times(terms.get(0).factors());
    Product common = common(terms);
    List<Expr> groups = new ArrayList<>();
    List<Product> rest = terms.stream().map(term -> term.over(common)).toList();
    while (!rest.isEmpty()) {
      Optional<Share> share = mostShared(rest);
      if (share.isEmpty()) {
        rest.forEach(term -> groups.add(times(term.factors())));
        break;
      }
      Map<Boolean, List<Product>> parts =
          rest.stream().collect(Collectors.partitioningBy(share.get()::isIn));
      groups.add(factored(parts.getOrDefault(true, List.of())));
      rest = parts.getOrDefault(false, List.of());
    }
    List<Expr> factors = common.factors();
    factors.add(plus(groups));
    return times(factors);
  }

  /** What all terms share; dividing by it leaves whole numbers, of which the first is positive. */
  private static Product common(List<Product> terms) {
    BigInteger above = BigInteger.ZERO;
    BigInteger below = BigInteger.ONE;
    Map<Expr, Integer> powers = new LinkedHashMap<>(terms.get(0).powers());
    for (Product term : terms) {
      above = above.gcd(term.number().numerator());
      below =
          below.multiply(
              term.number().denominator().divide(below.gcd(term.number().denominator())));
      powers.replaceAll(
          (base, exponent) -> {
            int other = term.powers().getOrDefault(base, 0);
            return exponent > 0
                ? Math.max(0, Math.min(exponent, other))
                : Math.min(0, Math.max(exponent, other));
          });
      powers.values().removeIf(exponent -> exponent == 0);
    }
    // The decimals that a user wrote would become long integers.
    Rational number = below.bitLength() > 10 ? Rational.ONE : Rational.of(above, below);
    return new Product(terms.get(0).number().signum() < 0 ? number.negate() : number, powers);
  }

  private static Optional<Share> mostShared(List<Product> terms) {
    Map<Share, Integer> counts = new LinkedHashMap<>();
    for (Product term : terms) {
      term.powers()
          .forEach(
              (base, exponent) ->
                  counts.merge(new Share(base, Integer.signum(exponent)), 1, Integer::sum));
    }
    Share best = null;
    int most = 1;
    for (Map.Entry<Share, Integer> count : counts.entrySet()) {
      if (count.getValue() > most) {
        best = count.getKey();
        most = count.getValue();
      }
    }
    return Optional.ofNullable(best);
  }
}
