package org.feynix.loops.internal.notation;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;

/**
 * Turns an {@link Expansion} into couplings of the present model. Logarithms and conditions go into
 * constants together with the masses beside them, since they may guard a division by zero.
 */
final class Couplings {
  /** Where a part of a formula belongs. The label is {@code Null} if there is none. */
  record Place(Expr label, boolean pole) {}

  private record Group(Place place, Scalar outside, Map<String, Rational> orders) {}

  /** A factor and its exponent. */
  private record Factor(Expr base, int exponent) {
    static Factor of(Expr factor) {
      OptionalInt exponent = factor.is("Power", 2) ? factor.arg(1).intValue() : OptionalInt.empty();
      return exponent.isPresent()
          ? new Factor(factor.arg(0), exponent.getAsInt())
          : new Factor(factor, 1);
    }

    boolean isGuard() {
      return base.is(Expansion.ZERO) || base.is(Expansion.NOT_ZERO);
    }
  }

  private final Model model;
  private final Restriction restriction;
  private final Predicate<Expr> present;
  private final Set<Expr> masses = new HashSet<>();
  private final Map<Expr, Scalar> named = new HashMap<>();
  private final Map<Scalar, Map<Place, Scalar>> known = new HashMap<>();

  /** Terms whose label is not {@code present} are left out. */
  Couplings(Model model, Restriction restriction, Predicate<Expr> present) {
    this.model = model;
    this.restriction = restriction;
    this.present = present;
    Leg.particlesOf(model).forEach(leg -> masses.addAll(Formulas.leaves(leg.particle().mass())));
  }

  Map<Place, Scalar> of(Scalar formula) {
    Map<Place, Scalar> parts = known.get(formula);
    if (parts != null) return parts;
    Map<Group, Map<Set<Expr>, List<Scalar>>> groups = new LinkedHashMap<>();
    for (Scalar monomial : formula.terms()) add(monomial, groups);
    Map<Place, Scalar> sums = new LinkedHashMap<>();
    groups.forEach(
        (group, inside) ->
            sums.merge(
                group.place(),
                group.outside().times(constant(inside, group.orders())),
                Scalar::plus));
    known.put(formula, sums);
    return sums;
  }

  private void add(Scalar monomial, Map<Group, Map<Set<Expr>, List<Scalar>>> groups) {
    Expr product = monomial.toExpr();
    Expr label = Exprs.NULL;
    int poles = 0;
    List<Factor> factors = new ArrayList<>();
    for (Expr part : product.is("Times") ? product.args() : List.of(product)) {
      Factor factor = Factor.of(part);
      if (factor.base().equals(Expansion.EPSILON)) {
        poles = -factor.exponent();
      } else if (factor.base().is(Expansion.LABEL)) {
        if (factor.exponent() != 1 || !label.equals(Exprs.NULL)) {
          throw new FeynixException("a term is not linear in the labels IPL");
        }
        label = factor.base();
      } else if (!(part instanceof Rational)) {
        factors.add(factor);
      }
    }
    if (poles > 1) throw new FeynixException("a term has a double pole in FR$Eps");
    if (poles < 0 || !present.test(label)) return;
    Optional<Set<Expr>> guards = guards(factors);
    if (guards.isEmpty()) return;
    factors.removeIf(Factor::isGuard);
    if (vanishes(factors)) return;

    Set<Expr> tested = new HashSet<>();
    guards.get().forEach(guard -> tested.addAll(Formulas.leaves(guard)));
    boolean wrapped = !guards.get().isEmpty() || factors.stream().anyMatch(this::isLogarithm);
    Scalar outside = Scalar.ONE;
    Scalar inside = Scalar.of(monomial.leadingCoefficient());
    for (Factor factor : factors) {
      Expr value = restriction.of(factor.base());
      Scalar power = restriction.scalar(power(value, integer(factor.exponent())));
      if (wrapped
          && (isLogarithm(factor)
              || value.contains(part -> masses.contains(part) || tested.contains(part)))) {
        inside = inside.times(power);
      } else {
        outside = outside.times(power);
      }
    }
    if (!wrapped) {
      outside = outside.times(inside);
      inside = Scalar.ONE;
    }
    groups
        .computeIfAbsent(
            new Group(new Place(label, poles == 1), outside, model.orders(inside.toExpr())),
            key -> new LinkedHashMap<>())
        .computeIfAbsent(guards.get(), key -> new ArrayList<>())
        .add(inside);
  }

  private boolean isLogarithm(Factor factor) {
    return restriction
        .of(factor.base())
        .contains(part -> part.is("Log") || part.is("cond") || part.is("UnitStep"));
  }

  /** The open conditions, each as {@code cond[test, 1, 0]} or the reverse; empty if one fails. */
  private Optional<Set<Expr>> guards(List<Factor> factors) {
    Set<Expr> guards = new LinkedHashSet<>();
    for (Factor factor : factors) {
      if (!factor.isGuard()) continue;
      Expr guard = restriction.of(factor.base());
      if (guard.equals(Rational.ZERO)) return Optional.empty();
      if (guard.equals(Rational.ONE)) continue;
      if (guards.contains(call("cond", guard.arg(0), guard.arg(2), guard.arg(1)))) {
        return Optional.empty();
      }
      guards.add(guard);
    }
    return Optional.of(guards);
  }

  /** Whether restrictions make a product zero. It is a fault if they leave it without a value. */
  private boolean vanishes(List<Factor> factors) {
    int zeros = 0;
    boolean infinite = false;
    List<Expr> culprits = new ArrayList<>();
    for (Factor factor : factors) {
      Expr value = restriction.of(factor.base());
      boolean zero = value.equals(Rational.ZERO);
      if (zero && factor.exponent() > 0 && restriction.isSwitch(factor.base())) return true;
      if (zero) zeros += factor.exponent();
      infinite |= value.equals(Restriction.INFINITE);
      if (Restriction.isSingular(value) || (zero && factor.exponent() < 0)) {
        culprits.add(power(factor.base(), integer(factor.exponent())));
      }
    }
    if (zeros > 0 && !infinite) return true;
    if (culprits.isEmpty()) return false;
    throw new FeynixException(
        culprits.get(0)
            + " is infinite in this model; run all three stages with the same restrictions");
  }

  /** A multiple of a constant, which proportional sums share. */
  private Scalar constant(Map<Set<Expr>, List<Scalar>> inside, Map<String, Rational> orders) {
    Map<Set<Expr>, Scalar> sums = new LinkedHashMap<>();
    inside.forEach((guards, parts) -> sums.put(guards, Scalar.sum(parts)));
    sums.values().removeIf(Scalar::isZero);
    if (sums.isEmpty()) return Scalar.ZERO;
    Scalar plain = sums.get(Set.<Expr>of());
    if (sums.size() == 1 && plain != null && plain.atoms().isEmpty()) return plain;
    Rational weight = sums.values().iterator().next().leadingCoefficient();
    List<Expr> terms = new ArrayList<>();
    sums.forEach(
        (guards, sum) -> {
          Expr term = sum.times(weight.pow(-1)).toExpr();
          for (Expr guard : guards) {
            term = ((Call) guard).with(guard.arg(1).equals(Rational.ONE) ? 1 : 2, term);
          }
          terms.add(term);
        });
    Expr value = plus(terms);
    Scalar constant = named.get(value);
    if (constant == null) {
      String name = "CTconstant" + (named.size() + 1);
      constant = restriction.scalar(restriction.define(name, true, value, orders, ""));
      named.put(value, constant);
    }
    return constant.times(weight);
  }
}
