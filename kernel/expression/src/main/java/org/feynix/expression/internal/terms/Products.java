package org.feynix.expression.internal.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;

/** Products in normal form: flat, in canonical order, with one number and each base once. */
public final class Products {
  private Products() {}

  public static Expr times(Expr... factors) {
    return times(Arrays.asList(factors));
  }

  /** The product of factors that are in normal form. */
  public static Expr times(List<Expr> given) {
    if (given.size() == 1) return given.get(0);
    if (vanishes(given)) return Rational.ZERO;
    List<Expr> factors = new ArrayList<>(given.size() + 6);
    Expr number = Rational.ONE;
    for (int i = 0; i < given.size(); i++) number = collect(given.get(i), number, factors);
    boolean singular = false;
    boolean roots = false;
    int circular = 0;
    for (int i = 0; i < factors.size(); i++) {
      Expr factor = factors.get(i);
      if (factor instanceof Call call && call.is("List")) return new Call(Terms.TIMES, given);
      singular |= Infinities.isSingular(factor);
      Expr base = Terms.base(factor);
      roots |= base instanceof Rational;
      if (Quotients.isCircular(base)) circular++;
    }
    if (singular) {
      factors.add(number);
      return Infinities.product(factors);
    }
    if (factors.isEmpty() || Numbers.isZero(number)) return number;
    if (mergeBases(factors) || (circular > 1 && Quotients.merge(factors))) {
      factors.add(number);
      return times(factors);
    }
    if (roots && !Numbers.isInexact(number)) {
      number = Radicals.merge(Radicals.intoPhase(number, factors), factors);
    }
    return assemble(number, factors);
  }

  /** Whether the product is an exact zero, whose factors need not be sorted. */
  private static boolean vanishes(List<Expr> factors) {
    for (int i = 0; i < factors.size(); i++) {
      if (Rational.ZERO.equals(factors.get(i))) return yieldToZero(factors);
    }
    return false;
  }

  private static boolean yieldToZero(List<Expr> factors) {
    for (int i = 0; i < factors.size(); i++) {
      Expr factor = factors.get(i);
      if (Numbers.isInexact(factor) || Infinities.isSingular(factor)) return false;
      if (factor instanceof Call call
          && (call.is("List") || (call.is("Times") && !yieldToZero(call.args())))) {
        return false;
      }
    }
    return true;
  }

  /** Whether the powers of a base stay as they are beside those of any other. */
  public static boolean isIndependent(Expr base) {
    if (Numbers.isNumber(base) || Infinities.isSingular(base) || Quotients.isCircular(base)) {
      return false;
    }
    return !base.is("Plus") && !base.is("Times") && !base.is("Power") && !base.is("List");
  }

  public static Expr negate(Expr value) {
    return times(Rational.MINUS_ONE, value);
  }

  public static Expr divide(Expr numerator, Expr denominator) {
    return times(numerator, Powers.power(denominator, Rational.MINUS_ONE));
  }

  /**
   * Multiplies the number by a factor or puts it among the sorted others. Most factors come in
   * order, or from a product that is in order.
   */
  private static Expr collect(Expr factor, Expr number, List<Expr> others) {
    if (factor instanceof Call product && product.is("Times")) {
      Expr result = number;
      boolean first = others.isEmpty();
      // A few factors are placed sooner by a search than by a merge.
      boolean sorted = product.memo() != null && (first || 2 * product.size() > others.size());
      int at = 0;
      for (int i = 0; i < product.size(); i++) {
        Expr next = product.arg(i);
        if (!sorted || (i == 0 && Numbers.isNumber(next))) {
          result = collect(next, result, others);
        } else if (first) {
          others.add(next);
        } else {
          while (at < others.size() && Order.compare(others.get(at), next) < 0) at++;
          others.add(at++, next);
        }
      }
      return result;
    }
    if (Numbers.isNumber(factor)) return Numbers.multiply(number, factor);
    int low = 0;
    int high = others.size();
    for (int probe = high - 1; low < high; probe = (low + high) >>> 1) {
      if (Order.compare(others.get(probe), factor) <= 0) {
        low = probe + 1;
      } else {
        high = probe;
      }
    }
    others.add(low, factor);
    return number;
  }

  private static boolean hasBase(Expr factor, Expr base) {
    Expr own = Terms.base(factor);
    return own instanceof Symbol symbol
        ? base instanceof Symbol other && symbol.name().equals(other.name())
        : own instanceof Call call ? call.equals(base) : own.equals(base);
  }

  /**
   * Adds the exponents of equal bases, which are neighbours. It tells whether that has made a
   * factor that may combine with others, or belong elsewhere.
   */
  private static boolean mergeBases(List<Expr> factors) {
    boolean unsettled = false;
    int kept = 0;
    for (int i = 0; i < factors.size(); ) {
      Expr factor = factors.get(i++);
      Expr base = Terms.base(factor);
      Expr exponent = null;
      while (i < factors.size() && hasBase(factors.get(i), base)) {
        Expr sofar = exponent == null ? Terms.exponent(factor) : exponent;
        Expr more = Terms.exponent(factors.get(i++));
        exponent =
            sofar instanceof Rational a && more instanceof Rational b
                ? a.plus(b)
                : Sums.plus(sofar, more);
      }
      if (exponent != null) {
        factor = Powers.power(base, exponent);
        unsettled |= !isIndependent(base) || !hasBase(factor, base);
      }
      factors.set(kept++, factor);
    }
    while (factors.size() > kept) factors.remove(factors.size() - 1);
    return unsettled;
  }

  /** The product of a number and sorted factors that have nothing to merge. */
  public static Expr assemble(Expr number, List<Expr> factors) {
    if (factors.isEmpty()) return number;
    boolean unit = Rational.ONE.equals(number);
    if (factors.size() == 1) {
      Expr only = factors.get(0);
      if (unit) return only;
      if (only.is("Plus")
          && number instanceof Rational fraction
          && fraction.numerator().equals(Rational.MINUS_ONE.numerator())) {
        List<Expr> negated = new ArrayList<>(only.args().size());
        for (Expr term : only.args()) negated.add(negate(term));
        return times(fraction.negate(), Sums.plus(negated));
      }
    }
    Expr[] all = new Expr[factors.size() + (unit ? 0 : 1)];
    all[0] = number;
    for (int i = 0; i < factors.size(); i++) all[unit ? i : i + 1] = factors.get(i);
    // A float turns the constants beside it into floats, for which it takes an evaluator.
    return Numbers.isInexact(number) ? Call.of(Terms.TIMES, all) : Terms.normal(Terms.TIMES, all);
  }
}
