package org.feynix.expression.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.matheclipse.core.expression.AbstractAST;
import org.matheclipse.core.expression.AbstractFractionSym;
import org.matheclipse.core.expression.AbstractIntegerSym;
import org.matheclipse.core.expression.ComplexSym;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.IntegerSym;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;

/**
 * Evaluates the products that a Lagrangian is made of: exact numbers times powers of fields and
 * parameters. Symja tries each pair of neighbours against all its identities of special functions;
 * here it sees only the factors that have any, and each combination of them once.
 */
@SuppressWarnings("ReferenceEquality") // See Node.
record Products(Shortcut shortcut, Settled settled) {
  private static final int MOST_FACTORS = 64;

  /** The settled value of a product whose factors are settled; NIL if it is left to Symja. */
  IExpr evaluate(AbstractAST product) {
    if (product.size() > MOST_FACTORS) return F.NIL;
    int most = 0;
    for (int i = 1; i < product.size(); i++) {
      AbstractAST inner = Node.as(S.Times, product.get(i));
      most += inner == null ? 1 : inner.size() - 1;
    }
    Factors factors = new Factors(most);
    for (int i = 1; i < product.size(); i++) {
      AbstractAST inner = Node.as(S.Times, product.get(i));
      if (inner == null && !factors.multiply(product.get(i))) return F.NIL;
      for (int j = 1; inner != null && j < inner.size(); j++) {
        if (!factors.multiply(inner.get(j))) return F.NIL;
      }
    }
    return factors.product();
  }

  private static IExpr base(IExpr factor) {
    return factor instanceof AbstractAST call && call.head() == S.Power && call.size() == 3
        ? call.get(1)
        : factor;
  }

  private static IExpr exponent(IExpr factor) {
    return base(factor) == factor ? F.C1 : ((AbstractAST) factor).get(2);
  }

  /** Whether no identity joins this factor with anything but powers of its own base. */
  static boolean isPlain(IExpr factor) {
    IExpr base = base(factor);
    IExpr head = base instanceof AbstractAST call ? call.head() : base;
    return head instanceof WatchedSymbol
        || head == S.Plus
        || head == S.Conjugate
        || head == S.Re
        || head == S.Im;
  }

  private static boolean isInteger(IExpr number, int value) {
    return number instanceof IntegerSym small && small.intValue() == value;
  }

  /** A complex number without an imaginary part is written as a real one. */
  static IExpr lowest(IExpr number) {
    return number instanceof ComplexSym complex && complex.im().isZero() ? complex.re() : number;
  }

  /** The factors of one product so far. */
  private final class Factors {
    private final List<IExpr> special = new ArrayList<>(0);
    private IExpr[] plain;
    private int count;
    private IExpr number = F.C1;

    /** A bit for each base, by its hash: most bases come only once. */
    private long seen;

    Factors(int most) {
      plain = new IExpr[most];
    }

    /** False if what the factor makes is for Symja to simplify. */
    boolean multiply(IExpr factor) {
      if (Settled.isExactNumber(factor)) {
        number = number == F.C1 ? factor : lowest(number.times(factor));
        return true;
      }
      IExpr base = base(factor);
      if (base != factor) {
        IExpr exponent = exponent(factor);
        if (!(exponent instanceof AbstractIntegerSym || exponent instanceof AbstractFractionSym)) {
          return false;
        }
      }
      if (!isPlain(factor)) return (base != factor || !factor.isNumber()) && special.add(factor);
      int hash = base.hashCode();
      long bit = 1L << ((hash * 0x9E3779B9) >>> 26);
      for (int i = 0; (seen & bit) != 0 && i < count; i++) {
        IExpr other = base(plain[i]);
        if (other.hashCode() == hash && Node.same(other, base)) return raise(i, factor);
      }
      seen |= bit;
      insert(factor);
      return true;
    }

    private boolean raise(int place, IExpr factor) {
      IExpr base = base(factor);
      IExpr first = exponent(plain[place]);
      IExpr second = exponent(factor);
      IExpr exponent =
          first instanceof IntegerSym a && second instanceof IntegerSym b
              ? F.ZZ((long) a.intValue() + b.intValue())
              : first.plus(second);
      System.arraycopy(plain, place + 1, plain, place, --count - place);
      if (isInteger(exponent, 0)) return true;
      IExpr power =
          isInteger(exponent, 1) ? base : shortcut.bySymja(new Node(S.Power, base, exponent));
      if (!settled.holdsFor(power) || !Node.same(base(power), base)) return false;
      insert(power);
      return true;
    }

    /** From the end, as the factors come in sorted runs. */
    private void insert(IExpr factor) {
      if (count == plain.length) plain = Arrays.copyOf(plain, count + 4);
      int place = count++;
      for (; place > 0 && Order.compare(plain[place - 1], factor) > 0; place--) {
        plain[place] = plain[place - 1];
      }
      plain[place] = factor;
    }

    IExpr product() {
      if (isInteger(number, 0)) return number;
      IExpr rest = number;
      if (!special.isEmpty()) {
        if (!isInteger(number, 1)) special.add(number);
        special.add(0, S.Times);
        rest =
            special.size() == 2
                ? special.get(1)
                : shortcut.bySymja(new Node(special.toArray(new IExpr[0])));
        if (!settled.holdsFor(rest) || Node.as(S.Plus, rest) != null) return F.NIL;
      }
      AbstractAST several = Node.as(S.Times, rest);
      for (int i = 1; several != null && i < several.size(); i++) insert(several.get(i));
      if (several == null && !isInteger(rest, 1)) insert(rest);
      if (count < 2) return count == 0 ? F.C1 : plain[0];
      // Minus a sum is multiplied out.
      if (count == 2 && Settled.isExactNumber(plain[0]) && Node.as(S.Plus, plain[1]) != null) {
        return F.NIL;
      }
      IExpr[] parts = new IExpr[count + 1];
      parts[0] = S.Times;
      System.arraycopy(plain, 0, parts, 1, count);
      Node product = new Node(parts);
      product.addEvalFlags(IAST.IS_FLATTENED | IAST.IS_SORTED | IAST.BUILT_IN_EVALED);
      settled.offer(product);
      return Settled.is(product) ? product : F.NIL;
    }
  }
}
