package org.feynix.expression.internal.symja.solving;

import static org.feynix.api.expr.Exprs.call;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.symja.bridge.Bridge;
import org.feynix.expression.internal.symja.polynomials.Univariate;
import org.jspecify.annotations.Nullable;

/**
 * One call of Resolve: ForAll or Exists over one or two real variables, of comparisons between
 * polynomials with rational coefficients. A variable that cannot be negative may be under a square
 * root.
 */
final class Quantifiers {
  private static final Symbol REALS = new Symbol("Reals");

  private final Call asked;
  private final Evaluator evaluator;

  Quantifiers(Call asked, Evaluator evaluator) {
    this.asked = asked;
    this.evaluator = evaluator;
  }

  Expr resolve() {
    Expr claim = asked.arg(0);
    if (claim.equals(Exprs.TRUE) || claim.equals(Exprs.FALSE)) return claim;
    boolean all = claim.is("ForAll");
    int size = claim.args().size();
    require((all || claim.is("Exists")) && (size == 2 || size == 3));
    List<Expr> variables = claim.arg(0).items();
    require(variables.size() == 1 || variables.size() == 2);
    Expr body = claim.arg(size - 1);
    Expr condition = size == 3 ? claim.arg(1) : Exprs.TRUE;
    Expr given = evaluator.apply("And", condition, all ? Exprs.TRUE : body);
    List<Expr> facts = new ArrayList<>(given.is("And") ? given.args() : List.of(given));
    require(asked.size() == 1 || asked.arg(1).equals(REALS));
    for (Expr x : variables) {
      require(x instanceof Symbol && evaluator.evaluate(x).equals(x));
      require(asked.size() == 2 || facts.stream().anyMatch(fact -> makesReal(fact, x)));
    }
    facts.removeIf(fact -> isRealness(fact) && variables.containsAll(members(fact)));
    Expr system = evaluator.apply("And", call("And", facts), all ? call("Not", body) : Exprs.TRUE);
    for (Expr x : variables) system = withoutRoots(system, x, facts);
    return isSatisfiable(system, variables) == all ? Exprs.FALSE : Exprs.TRUE;
  }

  private void require(boolean possible) {
    if (!possible) throw Bridge.unanswered(asked);
  }

  private <T> T known(@Nullable T value) {
    if (value == null) throw Bridge.unanswered(asked);
    return value;
  }

  private static boolean isRealness(Expr fact) {
    return fact.is("Element", 2) && fact.arg(1).equals(REALS);
  }

  private static List<Expr> members(Expr element) {
    return element.arg(0).is("Alternatives") ? element.arg(0).args() : element.arg(0).items();
  }

  private static boolean makesReal(Expr fact, Expr x) {
    return isRealness(fact)
        ? members(fact).contains(x)
        : !fact.is("Or") && Reduction.isOrdered(fact) && fact.contains(x::equals);
  }

  private static boolean isPowerOf(Expr part, Expr x) {
    return part.is("Power", 2) && part.arg(0).equals(x);
  }

  private static boolean hasRoot(Expr formula, Expr x) {
    return formula.contains(part -> isPowerOf(part, x) && part.arg(1).intValue().isEmpty());
  }

  /** The same system, in which the variable stands for its square root if that occurs. */
  private Expr withoutRoots(Expr system, Expr x, List<Expr> facts) {
    if (!hasRoot(system, x)) return system;
    List<Expr> negative = new ArrayList<>(List.of(call("Less", x, Rational.ZERO)));
    facts.stream()
        .filter(fact -> !hasRoot(fact, x) && Solving.variables(fact, evaluator).equals(List.of(x)))
        .forEach(negative::add);
    require(!isSatisfiable(evaluator.evaluate(call("And", negative)), List.of(x)));
    Expr squared =
        system.replace(
            part ->
                isPowerOf(part, x) && part.arg(1) instanceof Rational
                    ? Optional.of(call("Power", x, call("Times", Rational.of(2), part.arg(1))))
                    : Optional.<Expr>of(call("Power", x, Rational.of(2)))
                        .filter(unused -> part.equals(x)));
    return evaluator.apply("And", call("GreaterEqual", x, Rational.ZERO), squared);
  }

  private boolean isSatisfiable(Expr given, List<Expr> variables) {
    Expr system = evaluator.evaluate(withoutImplications(given));
    if (system.equals(Exprs.TRUE) || system.equals(Exprs.FALSE)) return system.equals(Exprs.TRUE);
    Map<Expr, Set<Expr>> differences = new HashMap<>();
    Expr plain = known(Reduction.signs(system, differences));
    require(differences.keySet().stream().allMatch(one -> isPolynomial(one, variables)));
    Expr x = variables.get(0);
    if (variables.size() == 1) {
      return !evaluator.evaluate(known(Reduction.onLine(system, x, evaluator))).equals(Exprs.FALSE);
    }
    NavigableMap<Double, Expr> borders = borders(differences.keySet(), x, variables.get(1));
    List<Double> places = new ArrayList<>(borders.keySet());
    List<Expr> samples = new ArrayList<>();
    for (int i = 0; i <= places.size(); i++) samples.add(Reduction.between(places, i));
    borders.values().stream().filter(Rational.class::isInstance).forEach(samples::add);
    Univariate in = new Univariate(x, evaluator);
    for (Expr sample : samples) {
      if (isSatisfiable(in.at(system, sample), variables.subList(1, 2))) return true;
    }
    // A solution on a border has neighbours, unless comparisons that allow equality make it one.
    Set<Expr> weak = new LinkedHashSet<>();
    addWeak(plain, true, weak);
    require(
        borders(weak, x, variables.get(1)).values().stream().allMatch(Rational.class::isInstance));
    return false;
  }

  private static Expr withoutImplications(Expr system) {
    return system.replace(
        part ->
            part.is("Implies", 2)
                ? Optional.of(
                    withoutImplications(call("Or", call("Not", part.arg(0)), part.arg(1))))
                : Optional.empty());
  }

  private static boolean isPolynomial(Expr formula, List<Expr> variables) {
    if (formula.is("Plus") || formula.is("Times")) {
      return formula.args().stream().allMatch(part -> isPolynomial(part, variables));
    }
    if (formula.is("Power", 2)) {
      return formula.arg(1).intValue().orElse(0) > 0 && isPolynomial(formula.arg(0), variables);
    }
    return formula instanceof Rational || variables.contains(formula);
  }

  /** Adds the polynomials that a system of signs, or else its negation, allows to be zero. */
  private static void addWeak(Expr system, boolean affirmed, Set<Expr> weak) {
    if (system.is("And") || system.is("Or") || system.is("Not")) {
      system.args().forEach(part -> addWeak(part, affirmed != system.is("Not"), weak));
    } else if (affirmed != (system.is("Less") || system.is("Greater") || system.is("Unequal"))) {
      weak.add(system.arg(0).arg(0));
    }
  }

  /**
   * The values of x at which zeros in y appear, meet or leave for infinity. Between two of them,
   * the polynomials take the same combinations of signs for every x.
   */
  private NavigableMap<Double, Expr> borders(Set<Expr> polynomials, Expr x, Expr y) {
    Univariate in = new Univariate(y, evaluator);
    List<Expr> curves = new ArrayList<>();
    List<Expr> projected = new ArrayList<>();
    for (Expr factor : factors(polynomials)) {
      List<Expr> coefficients = known(in.coefficients(factor));
      projected.add(coefficients.get(coefficients.size() - 1));
      if (coefficients.size() > 2) projected.add(evaluator.apply("Discriminant", factor, y));
      if (coefficients.size() == 1) continue;
      for (Expr other : curves) projected.add(evaluator.apply("Resultant", factor, other, y));
      curves.add(factor);
    }
    NavigableMap<Double, Expr> borders = new TreeMap<>();
    for (Expr factor : factors(new LinkedHashSet<>(projected))) {
      require(isPolynomial(factor, List.of(x)));
      known(Reduction.addZeros(factor, x, borders, evaluator));
    }
    // The samples are taken between doubles.
    for (double place : borders.keySet()) {
      Double next = borders.higherKey(place);
      require(next == null || next - place > 4 * Math.ulp(next));
    }
    return borders;
  }

  /** The different irreducible factors that are no numbers. */
  private Set<Expr> factors(Set<Expr> polynomials) {
    Set<Expr> factors = new LinkedHashSet<>();
    for (Expr polynomial : polynomials) {
      for (Expr pair : evaluator.apply("FactorList", polynomial).args()) {
        if (!(pair.arg(0) instanceof Rational)) factors.add(pair.arg(0));
      }
    }
    return factors;
  }
}
