package org.feynix.rules.internal.vertex;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.expr.Complex;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.rules.internal.lagrangian.Algebra;

/**
 * Warns of kinetic terms that mix two bosons. They give no vertex, so a dark photon that couples
 * through one would be exported without its couplings.
 */
final class KineticMixing {
  /** The part of its terms that rounded inputs or an expansion may leave of a coefficient. */
  private static final double RESIDUE = 0.05;

  /** What a numerical rotation leaves of an entry that is zero. */
  private static final double ROUNDING = 1e-14;

  private KineticMixing() {}

  static void check(Algebra algebra, Sum lagrangian) {
    Map<String, List<Scalar>> pairs = new TreeMap<>();
    lagrangian
        .terms()
        .forEach(
            (term, coefficient) -> {
              if (!isMixing(term)) return;
              String pair =
                  term.factors().stream()
                      .map(field -> Legs.of(field).symbol())
                      .sorted()
                      .collect(Collectors.joining(" "));
              boolean byParts = term.factor(0).head().derivatives() != 1;
              pairs
                  .computeIfAbsent(pair, key -> new ArrayList<>())
                  .add(byParts ? coefficient.negate() : coefficient);
            });
    for (Map.Entry<String, List<Scalar>> pair : pairs.entrySet()) {
      double size = size(algebra, Scalar.sum(pair.getValue()));
      if (size == 0) continue;
      algebra
          .session()
          .reporter()
          .warn(
              null,
              String.format(
                  Locale.ROOT,
                  "the kinetic mixing %s, of the size %.3g, gives no vertex and has no effect;"
                      + " rotate it away in the fields' Definitions, or by M$MixingsDescription and"
                      + " the spectrum",
                  pair.getKey(),
                  size));
      return;
    }
  }

  /** Whether a term is two different bosons with two derivatives that are contracted. */
  private static boolean isMixing(Term term) {
    if (term.size() != 2 || term.fields().size() != 2) return false;
    List<Integer> derivatives = new ArrayList<>();
    for (Factor field : term.factors()) {
      Leg leg = Legs.of(field);
      FieldKind kind = leg.field().kind();
      if ((kind != FieldKind.SCALAR && kind != FieldKind.VECTOR)
          || !leg.field().physical()
          || leg.member() == 0) {
        return false;
      }
      for (int slot = field.rank() - field.head().derivatives(); slot < field.rank(); slot++) {
        derivatives.add(field.index(slot));
      }
    }
    return derivatives.size() == 2
        && derivatives.get(0).equals(derivatives.get(1))
        && !Legs.of(term.factor(0)).particle().equals(Legs.of(term.factor(1)).particle());
  }

  /** The absolute value at the present inputs; zero if the terms cancel or have no value. */
  private static double size(Algebra algebra, Scalar coefficient) {
    if (!algebra.coefficients().unknowns(coefficient).isEmpty()
        || !algebra.vocabulary().isConstant(coefficient.toExpr())) {
      return 0;
    }
    Complex sum = Complex.ZERO;
    double scale = 0;
    for (Scalar term : coefficient.terms()) {
      Complex value = algebra.model().value(term.toExpr());
      sum = sum.plus(value);
      scale += value.abs();
    }
    if (coefficient.terms().stream().allMatch(KineticMixing::hasSquare)) scale = Math.max(scale, 1);
    return sum.abs() > Math.max(ROUNDING, RESIDUE * scale) ? sum.abs() : 0;
  }

  /** Definitions that are expanded in a small parameter leave its higher powers. */
  private static boolean hasSquare(Scalar term) {
    return term.atoms().stream().anyMatch(atom -> term.byPowersOf(atom).lastKey() >= 2);
  }
}
