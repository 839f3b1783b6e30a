package org.feynix.latex.internal.notation;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Scalar;

/**
 * Shortens couplings by what holds for all inputs of a model: a parameter that is declared complex
 * may be real, and two parameters may be the sine and cosine of one angle.
 */
public final class Identities {
  private final Model model;
  private final Map<Expr, Boolean> real = new HashMap<>();
  private final Map<List<Expr>, Boolean> circles = new HashMap<>();
  private final Map<Scalar, Scalar> shortened = new HashMap<>();

  public Identities(Model model) {
    this.model = model;
  }

  Scalar shorten(Scalar coupling) {
    Scalar known = shortened.get(coupling);
    if (known != null) return known;
    Scalar result = coupling;
    for (Expr atom : coupling.atoms()) {
      if (atom.is("Conjugate", 1) && isReal(atom.arg(0))) {
        Scalar plain = atom(atom.arg(0));
        result = replaced(result, atom, plain::pow);
      }
    }
    List<Expr> variables = result.atoms().stream().filter(model.variables()::containsKey).toList();
    for (Expr sine : variables) {
      for (Expr cosine : variables) {
        if (result.terms().size() > 1 && isCircle(sine, cosine)) {
          Scalar other = withoutSquares(result, cosine, sine);
          if (other.terms().size() < result.terms().size()) result = other;
        }
      }
    }
    shortened.put(coupling, result);
    return result;
  }

  private Scalar atom(Expr symbol) {
    return Scalar.atom(symbol, !Objects.requireNonNull(model.variables().get(symbol)).complex());
  }

  private boolean isReal(Expr symbol) {
    return model.variables().containsKey(symbol)
        && real.computeIfAbsent(
            symbol, key -> model.vanishes(plus(key, negate(call("Conjugate", key)))));
  }

  private boolean isCircle(Expr sine, Expr cosine) {
    return !sine.equals(cosine)
        && circles.computeIfAbsent(
            List.of(sine, cosine),
            key ->
                model.vanishes(
                    plus(power(sine, integer(2)), power(cosine, integer(2)), integer(-1))));
  }

  /** Writes c² as 1 − s², apart from the power of c that all terms have. */
  private Scalar withoutSquares(Scalar coupling, Expr cosine, Expr sine) {
    int least = coupling.byPowersOf(cosine).firstKey();
    Scalar square = Scalar.ONE.minus(atom(sine).pow(2));
    return replaced(
        coupling,
        cosine,
        exponent ->
            atom(cosine)
                .pow(least + (exponent - least) % 2)
                .times(square.pow((exponent - least) / 2)));
  }

  private static Scalar replaced(Scalar coupling, Expr atom, IntFunction<Scalar> powers) {
    return Scalar.sum(
        coupling.byPowersOf(atom).entrySet().stream()
            .map(entry -> entry.getValue().times(powers.apply(entry.getKey())))
            .toList());
  }
}
