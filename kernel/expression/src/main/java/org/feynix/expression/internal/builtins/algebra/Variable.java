package org.feynix.expression.internal.builtins.algebra;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.terms.Numbers;
import org.feynix.expression.internal.terms.Powers;
import org.feynix.expression.internal.terms.Products;
import org.feynix.expression.internal.terms.SeriesData;
import org.feynix.expression.internal.terms.Sums;
import org.feynix.expression.internal.terms.Terms;

/** What a polynomial is in: any expression, such as {@code x}, {@code p.q} or {@code Exp[I t]}. */
final class Variable {
  private final Expr whole;
  private final Expr base;
  private final Expr exponent;

  /** A term as the product of a power of the variable and the rest. */
  record Split(Expr degree, Expr rest) {}

  Variable(Expr whole) {
    this.whole = whole;
    base = Terms.base(whole);
    exponent = Terms.exponent(whole);
  }

  /** The variables in a list of them, or the only one. */
  static List<Variable> all(Expr given) {
    List<Variable> variables = new ArrayList<>();
    for (Expr item : given.is("List") ? given.args() : List.of(given)) {
      if (item.is("List")) {
        variables.addAll(all(item));
      } else {
        variables.add(new Variable(item));
      }
    }
    return variables;
  }

  /** The terms of an expression, in which the sums that contain a variable are multiplied out. */
  static List<Expr> terms(Expr expression, List<Variable> variables, Evaluator evaluator) {
    Set<Expr> bases = new HashSet<>();
    for (Variable variable : variables) bases.add(variable.base);
    return terms(expression, bases::contains, evaluator);
  }

  /** The same, for the variables that pass a test. A series counts as its polynomial. */
  @SuppressWarnings("ReferenceEquality") // What had nothing to multiply out is evaluated already.
  static List<Expr> terms(Expr expression, Predicate<Expr> isBase, Evaluator evaluator) {
    if (SeriesData.is(expression)) {
      List<Expr> terms = new ArrayList<>();
      for (Expr term : SeriesData.terms(expression)) {
        boolean whole = term.is("Plus") && isBase.test(term);
        terms.addAll(whole ? List.of(term) : terms(term, isBase, evaluator));
      }
      return terms;
    }
    if (isBase.test(expression)) return List.of(expression);
    Expr expanded =
        Expansion.expand(expression, sum -> !isBase.test(sum) && occurs(sum, isBase), evaluator);
    if (expanded != expression) expanded = evaluator.evaluate(expanded);
    return expanded.equals(Rational.ZERO) ? List.of() : Terms.summands(expanded);
  }

  private static boolean occurs(Expr expression, Predicate<Expr> isBase) {
    if (isBase.test(expression)) return true;
    if (expression.is("Power", 2)) return occurs(expression.arg(0), isBase);
    if (expression.is("Plus") || expression.is("Times")) {
      for (Expr part : expression.args()) {
        if (occurs(part, isBase)) return true;
      }
    }
    return false;
  }

  Expr whole() {
    return whole;
  }

  Expr base() {
    return base;
  }

  Expr power(Expr degree) {
    return Powers.power(base, Products.times(exponent, degree));
  }

  /**
   * Takes the variable out of a term.
   *
   * @param symbolic whether x^(n + 1) has the degree n + 1, rather than 1 with the rest x^n
   */
  Split split(Expr term, boolean symbolic) {
    List<Expr> factors = Terms.factors(term);
    for (int i = 0; i < factors.size(); i++) {
      Expr factor = factors.get(i);
      if (!Terms.base(factor).equals(base)) continue;
      if (Numbers.isNumber(factor) && !factor.equals(whole)) continue;
      Expr found = Terms.exponent(factor);
      Expr degree =
          symbolic && exponent instanceof Rational
              ? Products.divide(found, exponent)
              : multiple(found);
      if (degree.equals(Rational.ZERO)) break;
      List<Expr> rest = new ArrayList<>(factors);
      Expr taken = Products.times(degree, exponent);
      if (taken.equals(found)) {
        rest.remove(i);
      } else {
        List<Expr> left = new ArrayList<>(List.of(found));
        for (Expr part : Terms.summands(exponent)) {
          left.add(Products.times(Rational.MINUS_ONE, degree, part));
        }
        rest.set(i, Powers.power(base, Sums.plus(left)));
      }
      return new Split(degree, Products.times(rest));
    }
    return new Split(Rational.ZERO, term);
  }

  /** How many times the variable's own exponent is among the terms of another. */
  private Expr multiple(Expr found) {
    if (exponent.equals(Rational.ONE) && Numbers.isReal(found)) return found;
    Expr common = null;
    for (Expr own : Terms.summands(exponent)) {
      Expr times = Rational.ZERO;
      for (Expr term : Terms.summands(found)) {
        Expr ratio = Products.divide(term, own);
        if (Numbers.isReal(ratio)) times = ratio;
      }
      if (common != null && !common.equals(times)) return Rational.ZERO;
      common = times;
    }
    return common == null ? Rational.ZERO : common;
  }
}
