package org.feynix.ufo.internal;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Scalar;

/**
 * Takes conjugation off what is real for all inputs, such as a Yukawa coupling √2 m/v in a matrix
 * that is complex by default. The complex-mass scheme makes m and v complex, and is gauge invariant
 * only if they are never conjugated.
 */
final class Conjugates {
  private final Set<Expr> real = new HashSet<>();
  private final Map<Expr, Optional<Scalar>> replacements = new ConcurrentHashMap<>();

  Conjugates(Model model) {
    for (Variable variable : model.variables().values()) {
      if (variable.isInput() || !variable.complex() || isReal(variable.value())) {
        real.add(variable.symbol());
      }
    }
  }

  /** The same coupling, in which only what may be complex is conjugated. */
  Scalar plain(Scalar coupling) {
    Scalar plain = coupling;
    for (Expr atom : coupling.atoms()) {
      Optional<Scalar> value = replacements.computeIfAbsent(atom, this::replacement);
      if (value.isEmpty()) continue;
      plain =
          Scalar.sum(
              plain.byPowersOf(atom).entrySet().stream()
                  .map(power -> power.getValue().times(value.get().pow(power.getKey())))
                  .toList());
    }
    return plain;
  }

  /** The same for a formula. */
  Expr plain(Expr formula) {
    return formula.replace(
        part ->
            part.is("Conjugate", 1)
                ? replacements.computeIfAbsent(part, this::replacement).map(Scalar::toExpr)
                : Optional.empty());
  }

  private Optional<Scalar> replacement(Expr atom) {
    if (!atom.contains(part -> part.is("Conjugate", 1) && part.arg(0).contains(real::contains))) {
      return Optional.empty();
    }
    return Optional.of(Scalar.of(atom, leaf -> Scalar.atom(leaf, real.contains(leaf))).sealed());
  }

  private boolean isReal(Expr formula) {
    if (formula instanceof Rational || formula instanceof Real) return true;
    if (formula.is("Power", 2)) {
      boolean positive = formula.arg(0) instanceof Rational base && base.signum() > 0;
      return isReal(formula.arg(positive ? 1 : 0))
          && (positive || formula.arg(1).intValue().isPresent());
    }
    if (formula.is("Plus") || formula.is("Times") || formula.is("Conjugate")) {
      return formula.args().stream().allMatch(this::isReal);
    }
    return formula.isSymbol("Pi") || real.contains(formula);
  }
}
