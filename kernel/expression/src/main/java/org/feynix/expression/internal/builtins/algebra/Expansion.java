package org.feynix.expression.internal.builtins.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.evaluation.Options;
import org.feynix.expression.internal.patterns.Pattern;
import org.feynix.expression.internal.terms.Numbers;
import org.feynix.expression.internal.terms.Powers;
import org.feynix.expression.internal.terms.Products;
import org.feynix.expression.internal.terms.SeriesData;
import org.feynix.expression.internal.terms.Sums;
import org.feynix.expression.internal.terms.Terms;
import org.jspecify.annotations.Nullable;

/** Multiplies out products and whole powers of sums. */
@SuppressWarnings("ReferenceEquality") // What has nothing to multiply out is kept, with its mark.
public final class Expansion implements Family {
  private static final Set<String> THREADED =
      Set.of(
          "List",
          "Equal",
          "Unequal",
          "Less",
          "LessEqual",
          "Greater",
          "GreaterEqual",
          "Inequality",
          "And",
          "Or",
          "Not",
          "Rule");

  @Override
  public String table() {
    return "Expand ExpandAll: 1-2 options";
  }

  @Override
  public Expr apply(Call call, Evaluator evaluator) {
    Options.of(call, 1);
    Predicate<Expr> only = call.size() == 2 ? new Pattern(call.arg(1), evaluator)::occursIn : null;
    Work work = new Work(evaluator, only, only != null);
    return call.is("Expand") ? work.threaded(call.arg(0)) : work.everywhere(call.arg(0));
  }

  /** As {@code Expand} does. The result is in normal form, but is not evaluated. */
  public static Expr expand(Expr expression, Evaluator evaluator) {
    return new Work(evaluator, null, false).expand(expression);
  }

  /** Multiplies out the sums that pass a test, and no others. */
  static Expr expand(Expr expression, Predicate<Expr> only, Evaluator evaluator) {
    return new Work(evaluator, only, false).expand(expression);
  }

  /** Whether this is a list, a relation or the like, on whose parts algebra acts one by one. */
  public static boolean isThreaded(Expr expression) {
    return THREADED.contains(expression.headName());
  }

  /** The sums that fail the test stay whole. If {@code grouped}, such terms also stay together. */
  private record Work(Evaluator evaluator, @Nullable Predicate<Expr> only, boolean grouped) {
    Expr threaded(Expr expression) {
      if (expression instanceof Call series && SeriesData.is(series)) {
        return series.with(2, threaded(series.arg(2)));
      }
      return expression instanceof Call call && isThreaded(call)
          ? call.map(this::threaded)
          : expand(expression);
    }

    Expr everywhere(Expr expression) {
      if (Terms.isAtom(expression)) return expression;
      Expr inner = evaluator.evaluate(((Call) expression).map(this::everywhere));
      List<Expr> factors = new ArrayList<>();
      List<Expr> below = new ArrayList<>();
      for (Expr factor : Terms.factors(inner)) {
        if (Terms.exponent(factor) instanceof Rational exponent && exponent.signum() < 0) {
          below.add(Powers.power(Terms.base(factor), exponent.negate()));
        } else {
          factors.add(factor);
        }
      }
      factors.add(Powers.power(expand(Products.times(below)), Rational.MINUS_ONE));
      return expand(Products.times(factors));
    }

    Expr expand(Expr expression) {
      if (!isOpen(expression)) return expression;
      FreeRing ring = new FreeRing(evaluator);
      FreeRing.Polynomial open = ring.zero();
      List<Expr> terms = new ArrayList<>();
      for (Expr term : Terms.summands(expression)) {
        if (isOpen(term)) {
          add(term, ring, open);
        } else {
          terms.add(term);
        }
      }
      // Two roots of a sum may have become the sum.
      for (Expr term : open.terms()) terms.add(expand(term));
      return Sums.plus(terms);
    }

    /** Whether there is anything to multiply out. */
    private boolean isOpen(Expr expression) {
      if (!(expression instanceof Call call)) return false;
      boolean product = call.is("Times");
      if (product || call.is("Plus")) {
        for (int i = 0; i < call.size(); i++) {
          Expr part = call.arg(i);
          if ((product && part.is("Plus")) ? counts(part) : isOpen(part)) return true;
        }
        return false;
      }
      return call.is("Power", 2)
          && call.arg(0).is("Plus")
          && call.arg(1) instanceof Rational exponent
          && exponent.compareTo(Rational.ONE) > 0
          && counts(call.arg(0));
    }

    private boolean counts(Expr part) {
      return only == null || only.test(part);
    }

    /** Adds a term, multiplied out, to a polynomial. */
    private void add(Expr term, FreeRing ring, FreeRing.Polynomial sum) {
      List<Expr> plain = new ArrayList<>();
      List<FreeRing.Polynomial> sums = new ArrayList<>();
      for (Expr factor : Terms.factors(term)) {
        if (factor.is("Plus") && counts(factor)) {
          sums.add(polynomial(factor, ring));
        } else if (factor.is("Power") && isOpen(factor)) {
          Rational exponent = (Rational) factor.arg(1);
          Rational whole = Numbers.floor(exponent);
          int times = whole.intValue().orElseThrow(evaluator.host().limits()::tooLong);
          sums.add(polynomial(factor.arg(0), ring).power(times));
          plain.add(Powers.power(factor.arg(0), exponent.plus(whole.negate())));
        } else {
          plain.add(factor);
        }
      }
      sum.addProduct(plain, sums);
    }

    private FreeRing.Polynomial polynomial(Expr sum, FreeRing ring) {
      FreeRing.Polynomial polynomial = ring.zero();
      if (!grouped) {
        for (Expr term : sum.args()) add(term, ring, polynomial);
        return polynomial;
      }
      List<Expr> free = new ArrayList<>();
      for (Expr term : Terms.summands(expand(sum))) {
        if (counts(term)) {
          add(term, ring, polynomial);
        } else {
          free.add(term);
        }
      }
      polynomial.addProduct(Terms.factors(Sums.plus(free)), List.of());
      return polynomial;
    }
  }
}
