package org.feynix.expression.internal.symja.simplifying;

import static org.feynix.api.expr.Exprs.call;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.builtins.algebra.Expansion;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.symja.bridge.Shield;
import org.feynix.expression.internal.symja.polynomials.Content;
import org.feynix.expression.internal.symja.polynomials.RationalForms;
import org.feynix.expression.internal.terms.Attribute;
import org.feynix.expression.internal.terms.Infinities;
import org.feynix.expression.internal.terms.Numbers;
import org.feynix.expression.internal.terms.Powers;
import org.feynix.expression.internal.terms.Products;
import org.feynix.expression.internal.terms.Sums;
import org.feynix.expression.internal.terms.Terms;

/**
 * One search for the shortest form of an expression. A long sum is split by its fields, tensors and
 * Dot chains, and only their coefficients are worked on. All bounds count terms or steps, not time.
 */
@SuppressWarnings("ReferenceEquality") // What has not changed is the same object.
final class Simplifier {
  private static final int SMALL = 300 * Sizes.LEAF;
  private static final int SMALL_FOR_SYMJA = 120 * Sizes.LEAF;
  private static final int MOST_QUESTIONS = 120;
  private static final int MOST_FACTORED = 100;
  private static final int MOST_REDUCED = 40;
  private static final int HIGHEST_REDUCED = 6;
  private static final int STEPS = 40_000;

  /** Multiplying out may give so many terms, and more for a formula that is long already. */
  private static final int MOST_TERMS = 50_000;

  private static final int HOLDS =
      Attribute.HOLD_FIRST | Attribute.HOLD_REST | Attribute.HOLD_COMPLETE;

  private final Evaluator evaluator;
  private final boolean full;
  private final boolean trigonometry;
  private final List<Relation> relations;
  private final Map<Expr, Expr> simplified = new HashMap<>();
  private final Map<Expr, Expr> shortened = new HashMap<>();
  private int questions;

  Simplifier(boolean full, boolean trigonometry, List<Relation> relations, Evaluator evaluator) {
    this.evaluator = evaluator;
    this.full = full;
    this.trigonometry = trigonometry;
    this.relations = relations;
  }

  Expr simplify(Expr expression) {
    if (Numbers.isNumber(expression) || expression instanceof Text) return expression;
    if (expression instanceof Symbol && relations.isEmpty()) return expression;
    Expr value = simplified.get(expression);
    if (value == null) {
      evaluator.checkStep(0);
      value = inside(expression);
      if (value.args().size() == 2 && Shield.isComparison(value)) {
        value = comparison((Call) value);
      } else if (Propositions.isConnective(value)) {
        if (value.is("And") || value.is("Or")) {
          value =
              evaluator.evaluate(call(value.headName(), value.args().stream().distinct().toList()));
        }
        value = Propositions.shorten(value, evaluator);
      } else if (Shield.isMathematical(value, evaluator)
          || !(relations.isEmpty() || value.is("List"))) {
        value = formula(value);
      }
      simplified.put(expression, value);
    }
    return value;
  }

  /** Simplifies the arguments of the functions in a formula. */
  private Expr inside(Expr expression) {
    if (Terms.isAtom(expression)) return expression;
    Call call = (Call) expression;
    if ((evaluator.attributes(call.headName()) & HOLDS) != 0 && !Shield.isRelation(call)) {
      return call;
    }
    Call next = call.map(Sizes.isArithmetic(call) ? this::inside : this::simplify);
    return next == call ? call : evaluator.evaluate(next);
  }

  private Expr comparison(Call comparison) {
    if (comparison.contains(part -> part.is("List") || Infinities.isSingular(part))) {
      return comparison;
    }
    Expr difference = formula(Sums.minus(comparison.arg(0), comparison.arg(1)));
    if (evaluator.isNumeric(difference)) {
      return evaluator.apply(comparison.head(), difference, Rational.ZERO);
    }
    Expr number = Content.number(difference);
    if (number instanceof Rational size) difference = Content.divide(difference, size.abs());
    List<Expr> left = new ArrayList<>();
    List<Expr> right = new ArrayList<>();
    for (Expr term : Terms.summands(difference)) {
      boolean negative = Numbers.signum(Numbers.re(Content.coefficient(term))) < 0;
      (negative ? right : left).add(negative ? Products.negate(term) : term);
    }
    return Sizes.shorter(
        comparison, evaluator.apply(comparison.head(), Sums.plus(left), Sums.plus(right)));
  }

  private Expr formula(Expr formula) {
    if (formula.contains(Infinities::isSingular)) return formula;
    boolean plain = !full && relations.isEmpty() && !Trigonometric.areRelated(formula);
    if (plain && !formula.contains(part -> part.is("Plus"))) return formula;
    long cost = Sizes.cost(formula);
    Expr best = formula;
    if (formula.is("Times") || Sizes.isWholePower(formula)) {
      best = Sizes.shorter(best, evaluator.evaluate(((Call) formula).map(this::factor)));
      if (cost > SMALL) best = Sizes.shorter(best, quotient(formula));
    }
    if (cost <= SMALL) best = Sizes.shorter(best, small(formula));
    boolean open = formula.is("Plus") || cost <= SMALL;
    if (open && Sizes.terms(formula) <= MOST_TERMS + (double) cost) {
      Expr expanded = Expansion.expand(formula, evaluator);
      best = Sizes.shorter(best, byCoefficients(expanded));
      best = Sizes.shorter(best, inBrackets(expanded));
    }
    if (formula.is("Plus")
        && !Terms.isAtom(best)
        && formula.args().stream().anyMatch(Simplifier::hasBracket)) {
      best = Sizes.shorter(best, evaluator.evaluate(((Call) formula).map(this::formula)));
    }
    return evaluator.evaluate(formula.is("Plus") ? Grouping.withPlainDifferences(best) : best);
  }

  private static boolean hasBracket(Expr term) {
    return Terms.factors(term).stream().anyMatch(factor -> Terms.base(factor).is("Plus"));
  }

  private Expr factor(Expr factor) {
    if (!Terms.base(factor).is("Plus") || !Numbers.isInteger(Terms.exponent(factor))) return factor;
    return call("Power", formula(Terms.base(factor)), Terms.exponent(factor));
  }

  /** The coefficient in an expanded sum of each product of parts that are no mathematics. */
  private Map<Expr, List<Expr>> coefficients(Expr sum) {
    Map<Expr, List<Expr>> coefficients = new LinkedHashMap<>();
    for (Expr term : Terms.summands(sum)) {
      List<Expr> foreign = new ArrayList<>();
      List<Expr> scalar = new ArrayList<>();
      for (Expr factor : Terms.factors(term)) (isForeign(factor) ? foreign : scalar).add(factor);
      coefficients
          .computeIfAbsent(Products.times(foreign), key -> new ArrayList<>())
          .add(Products.times(scalar));
    }
    return coefficients;
  }

  private boolean isForeign(Expr factor) {
    Expr base = Terms.base(factor);
    if (base.is("Conjugate", 1)) return isForeign(base.arg(0));
    return !Terms.isAtom(base) && !Shield.isMathematical(base, evaluator);
  }

  private Expr byCoefficients(Expr sum) {
    List<Expr> terms = new ArrayList<>();
    coefficients(sum)
        .forEach((part, scalars) -> terms.add(Products.times(small(Sums.plus(scalars)), part)));
    return Sums.plus(terms);
  }

  /** A sum of products of fields or tensors as a product of brackets, if it is one. */
  private Expr inBrackets(Expr sum) {
    if (!sum.is("Plus")
        || sum.args().size() > MOST_FACTORED
        || Sizes.dividesBySum(sum)
        || coefficients(sum).size() < 4) {
      return sum;
    }
    Expr product = RationalForms.squareFree(sum, evaluator);
    boolean split =
        !product.is("Plus")
            && Terms.factors(product).stream()
                .allMatch(factor -> Terms.summands(Terms.base(factor)).size() < sum.args().size());
    return split
        ? evaluator.evaluate(
            call("Times", Terms.factors(product).stream().map(this::factor).toList()))
        : sum;
  }

  /** The ratio of two long sums, if it is that of one of their coefficients. */
  private Expr quotient(Expr product) {
    List<Expr> above = new ArrayList<>();
    List<Expr> below = new ArrayList<>();
    for (Expr factor : Terms.factors(product)) {
      boolean divides = Sizes.isWholePower(factor) && Numbers.signum(factor.arg(1)) < 0;
      (divides ? below : above).add(divides ? Powers.power(factor, Rational.MINUS_ONE) : factor);
    }
    double terms = Sizes.terms(call("Plus", call("Times", above), call("Times", below)));
    if (!Sizes.dividesBySum(product) || terms > MOST_TERMS + (double) Sizes.cost(product)) {
      return product;
    }
    Expr numerator = Expansion.expand(Products.times(above), evaluator);
    Expr denominator = Expansion.expand(Products.times(below), evaluator);
    Map<Expr, List<Expr>> tops = coefficients(numerator);
    Map<Expr, List<Expr>> bottoms = coefficients(denominator);
    if (Numbers.isZero(denominator) || !tops.keySet().equals(bottoms.keySet())) return product;
    Expr first = null;
    Expr ratio = product;
    for (Map.Entry<Expr, List<Expr>> bottom : bottoms.entrySet()) {
      Expr top = Sums.plus(tops.getOrDefault(bottom.getKey(), List.of()));
      Expr next = Products.divide(top, Sums.plus(bottom.getValue()));
      if (first == null) {
        first = next;
        ratio = RationalForms.together(next, evaluator);
      } else if (!Numbers.isZero(RationalForms.together(Sums.minus(next, first), evaluator))) {
        return product;
      }
    }
    return small(ratio);
  }

  private Expr small(Expr formula) {
    if (Numbers.isNumber(formula)) return formula;
    Expr best = shortened.get(formula);
    if (best != null) return best;
    best = algebraic(formula);
    if (full && best.contains(part -> part.is("Abs", 1))) {
      Expr conjugated = evaluator.evaluate(best.replace(Simplifier::squareOfAbs));
      best = Sizes.shorter(best, algebraic(conjugated));
    }
    if (full && best.contains(part -> part.is("Conjugate", 1))) {
      best = Sizes.shorter(best, evaluator.evaluate(best.replace(Simplifier::withAbs)));
    }
    if (full && best.contains(part -> part.is("Gamma", 1) || part.is("Factorial", 1))) {
      best =
          Sizes.shorter(best, algebraic(evaluator.evaluate(best.replace(Simplifier::unshifted))));
    }
    boolean related = trigonometry && Trigonometric.areRelated(best);
    if (related
        && Sizes.cost(best) <= SMALL_FOR_SYMJA
        && Sizes.terms(best) <= MOST_REDUCED
        && Trigonometric.degree(best) <= HIGHEST_REDUCED) {
      Expr reduced = Rewriting.reduce(best, evaluator);
      best = Sizes.shorter(best, algebraic(reduced));
    }
    List<String> rewritings = new ArrayList<>();
    if (trigonometry && hasCompoundAngle(best)) {
      rewritings.add("TrigExpand");
    } else if (trigonometry
        && (full || hasExponentials(best))
        && best.contains(Trigonometric::is)) {
      rewritings.addAll(List.of("TrigExpand", "TrigToExp"));
    }
    if (full && best.contains(part -> part.is("Power") && part.arg(0).equals(Terms.E))) {
      rewritings.add("ExpToTrig");
    }
    if (full && Sizes.kernels(best).keySet().stream().anyMatch(this::isFunction)) {
      rewritings.addAll(List.of("FunctionExpand", "FullSimplify"));
    } else if (hasRelatedConstants(best)) {
      rewritings.add("Simplify");
    }
    for (String rewriting : rewritings) {
      if (Terms.isAtom(best) || Sizes.cost(best) > SMALL_FOR_SYMJA) break;
      if (++questions > MOST_QUESTIONS) break;
      Expr other = Rewriting.checked(rewriting, best, STEPS, evaluator);
      if (other != null) best = Sizes.shorter(best, algebraic(other));
    }
    shortened.put(formula, best);
    return best;
  }

  private static Optional<Expr> squareOfAbs(Expr part) {
    if (!Sizes.isWholePower(part) || !part.arg(0).is("Abs", 1)) return Optional.empty();
    Expr half = Products.times(Rational.HALF, part.arg(1));
    Expr z = part.arg(0).arg(0);
    return Numbers.isInteger(half)
        ? Optional.of(call("Power", call("Times", z, call("Conjugate", z)), half))
        : Optional.empty();
  }

  /** A product with the square of Abs for each number that stands beside its conjugate. */
  private static Optional<Expr> withAbs(Expr part) {
    if (!part.is("Times")) return Optional.empty();
    List<Expr> factors = new ArrayList<>(part.args());
    for (Expr factor : part.args()) {
      if (factor.is("Conjugate", 1) && factors.remove(factor.arg(0))) {
        factors.set(
            factors.indexOf(factor), call("Power", call("Abs", factor.arg(0)), Rational.of(2)));
      }
    }
    return Optional.<Expr>of(call("Times", factors))
        .filter(unused -> factors.size() < part.args().size());
  }

  /** Gamma or a factorial without a small whole number in its argument. */
  private static Optional<Expr> unshifted(Expr part) {
    if (!part.is("Gamma", 1) && !part.is("Factorial", 1)) return Optional.empty();
    Expr first = Terms.summands(part.arg(0)).get(0);
    int shift = first instanceof Rational ? first.intValue().orElse(0) : 0;
    if (shift == 0 || Math.abs(shift) > 8) return Optional.empty();
    Expr plain = Sums.minus(part.arg(0), first);
    int offset = part.is("Gamma") ? 0 : 1;
    List<Expr> factors = new ArrayList<>(List.of(call(part.headName(), plain)));
    for (int i = Math.min(0, shift); i < Math.max(0, shift); i++) {
      factors.add(
          call(
              "Power",
              call("Plus", plain, Rational.of(i + (long) offset)),
              Rational.of(Integer.signum(shift))));
    }
    return Optional.of(call("Times", factors));
  }

  /** Whether a sum or multiple of angles may combine with the other parts. */
  private static boolean hasCompoundAngle(Expr formula) {
    Set<Expr> kernels = Sizes.kernels(formula).keySet();
    boolean alone = kernels.size() == 1 && formula.contains(part -> part.is("Plus"));
    return (kernels.size() > 1 ? Trigonometric.areRelated(formula) : alone)
        && kernels.stream()
            .filter(Trigonometric::is)
            .map(kernel -> kernel.arg(0))
            .anyMatch(
                angle -> angle.is("Plus") || Content.coefficient(angle).intValue().orElse(1) > 1);
  }

  private boolean isFunction(Expr kernel) {
    return Shield.isMathematical(kernel, evaluator);
  }

  private static boolean hasExponentials(Expr formula) {
    return formula.is("Plus")
        && Sizes.kernels(formula).keySet().stream()
            .anyMatch(
                kernel ->
                    Terms.base(kernel).equals(Terms.E)
                        && formula.contains(
                            part ->
                                Trigonometric.is(part)
                                    && Numbers.isNumber(
                                        Products.divide(part.arg(0), Terms.exponent(kernel)))));
  }

  /** Whether there are several logarithms of numbers, or a sum of numbers in a denominator. */
  private boolean hasRelatedConstants(Expr formula) {
    return evaluator.isNumeric(formula)
        && (Sizes.dividesBySum(formula)
            || Sizes.kernels(formula).keySet().stream().filter(part -> part.is("Log")).count() > 1);
  }

  private Expr algebraic(Expr formula) {
    Expr best = new Algebraic(relations, evaluator).shorten(formula);
    if (!trigonometry || !Trigonometric.areRelated(formula)) return best;
    Trigonometric functions = new Trigonometric(evaluator);
    Expr hidden = functions.hide(formula);
    functions.relations.addAll(relations);
    return Sizes.shorter(
        best, functions.reveal(new Algebraic(functions.relations, evaluator).shorten(hidden)));
  }
}
