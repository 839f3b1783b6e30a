package org.feynix.superspace.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.negate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;

/**
 * A function on superspace, Σ Θ_k Θ-bar_l C_kl, where Θ_0 = 1, Θ_1 = θ^α and Θ_2 = θθ, and Θ-bar_1
 * = θ-bar^α̇. The coefficients have lower spinor indices. They are made on demand, each time with
 * new names for their summed indices, so that they can be multiplied freely.
 */
final class Superfunction {
  /** Makes a coefficient with the given undotted and dotted index, as far as it has them. */
  interface Coefficient {
    Expr on(Expr alpha, Expr alphaDot);
  }

  private final Session session;
  private final boolean fermionic;
  private final Map<Integer, Coefficient> coefficients = new TreeMap<>();

  /** Zero. */
  Superfunction(Session session, boolean fermionic) {
    this.session = session;
    this.fermionic = fermionic;
  }

  /** Adds to the coefficient of Θ_k Θ-bar_l while the function is being built. */
  Superfunction add(int k, int l, Coefficient more) {
    coefficients.merge(
        3 * k + l, more, (a, b) -> (alpha, dot) -> Exprs.plus(a.on(alpha, dot), b.on(alpha, dot)));
    return this;
  }

  Expr coefficient(int k, int l, Expr alpha, Expr alphaDot) {
    Coefficient found = coefficients.get(3 * k + l);
    return found == null ? Rational.ZERO : found.on(alpha, alphaDot);
  }

  boolean isFermionic() {
    return fermionic;
  }

  private interface Visitor {
    void visit(int k, int l, Coefficient coefficient);
  }

  private void forEach(Visitor visitor) {
    coefficients.forEach((key, coefficient) -> visitor.visit(key / 3, key % 3, coefficient));
  }

  /** Applies a linear operation that commutes with θ. */
  Superfunction map(UnaryOperator<Expr> operation) {
    Superfunction result = new Superfunction(session, fermionic);
    forEach((k, l, c) -> result.add(k, l, (alpha, dot) -> operation.apply(c.on(alpha, dot))));
    return result;
  }

  Superfunction scaled(Expr factor) {
    return map(value -> Exprs.times(factor, value));
  }

  Superfunction plus(Superfunction other) {
    if (coefficients.isEmpty() || other.coefficients.isEmpty()) {
      return coefficients.isEmpty() ? other : this;
    }
    if (fermionic != other.fermionic) {
      throw new FeynixException("a sum in superspace has both commuting and anticommuting terms");
    }
    Superfunction sum = new Superfunction(session, fermionic);
    forEach(sum::add);
    other.forEach(sum::add);
    return sum;
  }

  private int parity(int k, int l) {
    return (fermionic ? 1 : 0) + k + l;
  }

  private static Rational sign(int exponent) {
    return exponent % 2 == 0 ? Rational.ONE : Rational.MINUS_ONE;
  }

  /**
   * The ordered product, by θ^α θ^β = −½ ε^{αβ} θθ and θ-bar^α̇ θ-bar^β̇ = ½ ε^{α̇β̇} θ-bar θ-bar.
   */
  Superfunction times(Superfunction other) {
    Superfunction product = new Superfunction(session, fermionic != other.fermionic);
    forEach(
        (k, l, a) ->
            other.forEach(
                (m, n, b) -> {
                  if (k + m > 2 || l + n > 2) return;
                  product.add(
                      k + m,
                      l + n,
                      (alpha, dot) -> {
                        List<Expr> factors =
                            new ArrayList<>(List.of(sign(parity(k, l) * (m + n) + l * m)));
                        List<Expr> undotted =
                            indices(k == 1 && m == 1, alpha, Rational.HALF.negate(), factors);
                        List<Expr> dotted = indices(l == 1 && n == 1, dot, Rational.HALF, factors);
                        factors.add(
                            call(
                                "nc",
                                a.on(undotted.get(0), dotted.get(0)),
                                b.on(undotted.get(1), dotted.get(1))));
                        return Exprs.times(factors);
                      });
                }));
    return product;
  }

  private List<Expr> indices(boolean contracted, Expr outer, Rational weight, List<Expr> factors) {
    if (!contracted) return List.of(outer, outer);
    List<Expr> pair = List.of(session.unique("a"), session.unique("a"));
    factors.addAll(List.of(weight, call("Ueps", pair)));
    return pair;
  }

  /** The Hermitian conjugate. */
  Superfunction conjugate() {
    Superfunction result = new Superfunction(session, fermionic);
    forEach(
        (k, l, c) ->
            result.add(
                l,
                k,
                (alpha, dot) ->
                    Exprs.times(sign(parity(k, l) * (k + l)), call("HC", c.on(dot, alpha)))));
    return result;
  }

  /**
   * ∂/∂θ^index, which takes θθ to 2θ_index; or ∂/∂θ-bar^index, which takes θ-bar θ-bar to
   * −2θ-bar_index.
   */
  Superfunction thetaDerivative(boolean dotted, Expr index) {
    Superfunction result = new Superfunction(session, !fermionic);
    forEach(
        (k, l, c) -> {
          if (!dotted && k > 0) {
            result.add(
                k - 1,
                l,
                (alpha, dot) ->
                    k == 1
                        ? c.on(index, dot)
                        : Exprs.times(integer(2), call("Deps", index, alpha), c.on(alpha, dot)));
          }
          if (dotted && l > 0) {
            result.add(
                k,
                l - 1,
                (alpha, dot) ->
                    Exprs.times(
                        sign(k),
                        l == 1
                            ? c.on(alpha, index)
                            : Exprs.times(
                                integer(-2), call("Deps", index, dot), c.on(alpha, dot))));
          }
        });
    return result;
  }

  /** (σ^μ θ-bar)_index ∂_μ, or for a dotted index (θ σ^μ)_index ∂_μ. */
  Superfunction translation(boolean dotted, Expr index) {
    return withNewIndex(
        mu ->
            new Superfunction(session, true)
                .add(
                    dotted ? 1 : 0,
                    dotted ? 0 : 1,
                    (alpha, dot) ->
                        dotted ? call("si", mu, alpha, index) : call("si", mu, index, dot))
                .times(map(value -> call("del", value, mu))));
  }

  /** The superderivative D, or D-bar. */
  Superfunction superderivative(boolean dotted, Expr index) {
    return thetaDerivative(dotted, index).plus(translation(dotted, index).scaled(negate(Exprs.I)));
  }

  /** The supercharge Q, or Q-bar. */
  Superfunction supercharge(boolean dotted, Expr index) {
    return thetaDerivative(dotted, index)
        .plus(translation(dotted, index).scaled(Exprs.I))
        .scaled(dotted ? Exprs.I : negate(Exprs.I));
  }

  /** A function with a summed index, which gets a new name in every coefficient that is made. */
  Superfunction withNewIndex(Function<Expr, Superfunction> body) {
    Superfunction shape = body.apply(Exprs.NULL);
    Superfunction result = new Superfunction(session, shape.fermionic);
    shape.forEach(
        (k, l, unused) ->
            result.add(
                k,
                l,
                (alpha, dot) -> body.apply(session.unique("i")).coefficient(k, l, alpha, dot)));
    return result;
  }

  /** The series in the canonical form, in which theta and thetabar have lower indices. */
  Expr series() {
    List<Expr> terms = new ArrayList<>();
    forEach(
        (k, l, c) -> {
          Expr alpha = session.unique("a");
          Expr dot = session.unique("a");
          terms.add(
              call("nc", basis("theta", k, alpha), basis("thetabar", l, dot), c.on(alpha, dot)));
        });
    return Exprs.plus(terms);
  }

  private Expr basis(String theta, int degree, Expr index) {
    Expr inner = session.unique("a");
    return degree == 0
        ? Rational.ONE
        : degree == 1
            ? Exprs.times(call("Ueps", index, inner), call(theta, inner))
            : call("Dot", call(theta, inner), call(theta, inner));
  }
}
