package org.feynix.expression.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IASTAppendable;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.INumber;

/**
 * Evaluates the products that a Lagrangian is made of: exact numbers times powers of fields and
 * parameters. Symja tries each pair of neighbours against all its identities of special functions;
 * here it sees only the factors that have any, and each combination of them once.
 */
final class Products {
  private static final int MOST_FACTORS = 64;
  private static final int MOST_COMBINATIONS = 1 << 14;

  private final Engine engine;
  private final Settled settled;
  private final Map<IAST, IExpr> combinations = new HashMap<>();
  private long epoch;
  private boolean redefined;
  private boolean askingSymja;

  Products(Engine engine, Settled settled) {
    this.engine = engine;
    this.settled = settled;
  }

  /** The settled value of a product whose factors are settled; NIL if it is left to Symja. */
  IExpr evaluate(IAST product) {
    if (askingSymja || product.argSize() < 2 || product.size() > MOST_FACTORS || isRedefined()) {
      return F.NIL;
    }
    List<IExpr> factors = new ArrayList<>(2 * product.size());
    for (int i = 1; i < product.size(); i++) {
      IExpr factor = product.get(i);
      if (!settled.holdsFor(factor)) return F.NIL;
      if (factor.isTimes()) {
        for (int j = 1; j < factor.size(); j++) factors.add(factor.getAt(j));
      } else {
        factors.add(factor);
      }
    }
    INumber number = F.C1;
    List<IExpr> plain = new ArrayList<>(factors.size() + 1);
    IASTAppendable special = F.TimesAlloc(4);
    // A bit for each base so far, by its hash: most bases come only once.
    long seen = 0;
    for (IExpr factor : factors) {
      if (factor instanceof INumber value) {
        if (!value.isExactNumber()) return F.NIL;
        number = number.times(value);
        if (number.isComplex() && number.im().isZero()) number = number.re();
        continue;
      }
      boolean raised = factor.isPower();
      if (raised && !factor.exponent().isRational()) return F.NIL;
      IExpr base = raised ? factor.base() : factor;
      long bit = 1L << ((base.hashCode() * 0x9E3779B9) >>> 26);
      if (!isPlain(base)) {
        special.append(factor);
      } else if ((seen & bit) == 0) {
        plain.add(factor);
      } else if (!multiply(plain, factor)) {
        return F.NIL;
      }
      seen |= bit;
    }
    if (number.isZero()) return number;
    if (!number.isOne()) special.append(number);
    IExpr rest = special.argSize() < 2 ? special.oneIdentity1() : combined(special);
    if (!settled.holdsFor(rest) || rest.isPlus()) return F.NIL;
    if (rest.isTimes()) {
      for (IExpr factor : (IAST) rest) plain.add(factor);
    } else if (!rest.isOne()) {
      plain.add(rest);
    }
    return sorted(plain);
  }

  /** Whether a model has rules of its own for products. Each new rule begins an epoch. */
  private boolean isRedefined() {
    if (epoch != settled.epoch()) {
      epoch = settled.epoch();
      combinations.clear();
      redefined = S.Times.containsRules() && !S.Times.getRulesData().definition().isEmpty();
    }
    return redefined;
  }

  private static IExpr base(IExpr factor) {
    return factor.isPower() ? factor.base() : factor;
  }

  /** Whether no identity joins this with anything but its own powers. */
  private static boolean isPlain(IExpr base) {
    IExpr head = base instanceof IAST call ? call.head() : base;
    return head instanceof WatchedSymbol
        || head == S.Plus
        || head == S.Conjugate
        || head == S.Re
        || head == S.Im;
  }

  /** Puts a factor among the others; false if what it then makes is for Symja to simplify. */
  private boolean multiply(List<IExpr> factors, IExpr factor) {
    IExpr base = base(factor);
    int hash = base.hashCode();
    for (int i = 0; i < factors.size(); i++) {
      IExpr other = factors.get(i);
      if (base(other).hashCode() != hash || !base(other).equals(base)) continue;
      IExpr exponent = exponent(other).plus(exponent(factor));
      if (exponent.isZero()) {
        factors.remove(i);
        return true;
      }
      IExpr power = exponent.isOne() ? base : engine.evaluate(F.Power(base, exponent));
      factors.set(i, power);
      return settled.holdsFor(power) && base(power).equals(base);
    }
    return factors.add(factor);
  }

  private static IExpr exponent(IExpr factor) {
    return factor.isPower() ? factor.exponent() : F.C1;
  }

  private IExpr combined(IAST special) {
    if (combinations.size() == MOST_COMBINATIONS) combinations.clear();
    IExpr value = combinations.get(special);
    if (value == null) {
      askingSymja = true;
      try {
        value = engine.evaluate(special.copy());
      } finally {
        askingSymja = false;
      }

      combinations.put(special, value);
    }
    return value;
  }

  private IExpr sorted(List<IExpr> factors) {
    if (factors.size() < 2) return factors.isEmpty() ? F.C1 : factors.get(0);
    // By insertion, since Symja's order is not quite transitive, and the factors come in sorted
    // runs.
    for (int i = 1; i < factors.size(); i++) {
      for (int j = i; j > 0 && factors.get(j - 1).compareTo(factors.get(j)) > 0; j--) {
        Collections.swap(factors, j - 1, j);
      }
    }
    // Minus a sum is multiplied out.
    if (factors.size() == 2 && factors.get(0).isNumber() && factors.get(1).isPlus()) return F.NIL;
    IAST product = F.ast(factors.toArray(IExpr[]::new), S.Times);
    product.addEvalFlags(IAST.IS_FLATTENED | IAST.IS_SORTED | IAST.BUILT_IN_EVALED);
    settled.offer(product);
    return Settled.is(product) ? product : F.NIL;
  }
}
