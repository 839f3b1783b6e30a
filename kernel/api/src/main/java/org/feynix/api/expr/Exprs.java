package org.feynix.api.expr;

import java.util.List;

/** Builders of expressions. They flatten and drop neutral elements, and simplify nothing else. */
public final class Exprs {
  public static final Symbol NULL = new Symbol("Null");
  public static final Symbol TRUE = new Symbol("True");
  public static final Symbol FALSE = new Symbol("False");
  public static final Expr I = call("Complex", Rational.ZERO, Rational.ONE);

  private static final Symbol PLUS = new Symbol("Plus");
  private static final Symbol TIMES = new Symbol("Times");

  private Exprs() {}

  public static Symbol symbol(String name) {
    return new Symbol(name);
  }

  public static Symbol bool(boolean value) {
    return value ? TRUE : FALSE;
  }

  public static Rational integer(long value) {
    return Rational.of(value);
  }

  public static Call call(String head, Expr... args) {
    return Call.of(new Symbol(head), args);
  }

  public static Call call(String head, List<? extends Expr> args) {
    return new Call(new Symbol(head), args);
  }

  public static Call list(Expr... items) {
    return call("List", items);
  }

  public static Call list(List<? extends Expr> items) {
    return call("List", items);
  }

  public static Call rule(Expr from, Expr to) {
    return call("Rule", from, to);
  }

  public static Expr plus(Expr... terms) {
    return flat(PLUS, terms, Rational.ZERO);
  }

  public static Expr plus(List<? extends Expr> terms) {
    return plus(terms.toArray(new Expr[terms.size()]));
  }

  public static Expr times(Expr... factors) {
    boolean zero = false;
    boolean list = false;
    for (Expr factor : factors) {
      zero |= factor instanceof Rational number && number.signum() == 0;
      list |= factor instanceof Call call && call.is("List");
    }
    return zero && !list ? Rational.ZERO : flat(TIMES, factors, Rational.ONE);
  }

  public static Expr times(List<? extends Expr> factors) {
    return times(factors.toArray(new Expr[factors.size()]));
  }

  public static Expr negate(Expr value) {
    return value instanceof Rational number ? number.negate() : times(Rational.MINUS_ONE, value);
  }

  public static Expr power(Expr base, Expr exponent) {
    if (Rational.ZERO.equals(exponent)) return Rational.ONE;
    return Rational.ONE.equals(exponent) ? base : call("Power", base, exponent);
  }

  private static Expr flat(Symbol head, Expr[] parts, Rational neutral) {
    int size = 0;
    for (Expr part : parts) {
      if (part instanceof Call call) {
        size += call.is(head.name()) ? call.size() : 1;
      } else if (!neutral.equals(part)) {
        size++;
      }
    }
    Expr[] kept = new Expr[size];
    int filled = 0;
    for (Expr part : parts) {
      if (part instanceof Call call && call.is(head.name())) {
        for (int i = 0; i < call.size(); i++) kept[filled++] = call.arg(i);
      } else if (!neutral.equals(part)) {
        kept[filled++] = part;
      }
    }
    return size == 0 ? neutral : size == 1 ? kept[0] : new Call(kept, head);
  }
}
