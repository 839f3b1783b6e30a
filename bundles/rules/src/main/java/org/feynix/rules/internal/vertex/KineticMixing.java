package org.feynix.rules.internal.vertex;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.rules.internal.lagrangian.Algebra;
import org.feynix.rules.internal.lagrangian.Culprits;

/**
 * Reports kinetic terms that mix two bosons. They give no vertex, so a dark photon that couples
 * through one would be exported without its couplings.
 */
final class KineticMixing {
  /** The part of its terms that rounded inputs or an expansion may leave of a coefficient. */
  private static final double RESIDUE = 0.05;

  /** What a numerical rotation leaves of an entry that is zero. */
  private static final double ROUNDING = 1e-14;

  private static final Set<String> DERIVATIVES = Set.of("del", "DC", "FS");

  private KineticMixing() {}

  static void check(Algebra algebra, Sum lagrangian, Culprits departures) {
    Map<List<String>, List<Scalar>> pairs = new TreeMap<>(Comparator.comparing(List::toString));
    lagrangian
        .terms()
        .forEach(
            (term, coefficient) -> {
              if (!isMixing(term)) return;
              List<String> pair =
                  term.factors().stream().map(field -> Legs.of(field).symbol()).sorted().toList();
              boolean byParts = term.factor(0).head().derivatives() != 1;
              pairs
                  .computeIfAbsent(pair, key -> new ArrayList<>())
                  .add(byParts ? coefficient.negate() : coefficient);
            });
    for (Map.Entry<List<String>, List<Scalar>> pair : pairs.entrySet()) {
      Scalar coefficient = Scalar.sum(pair.getValue());
      double size = size(algebra, coefficient);
      if (size == 0) continue;
      Expr source = source(departures, pair.getKey(), coefficient);
      departures.departure(
          derivatives(source).stream().findFirst().orElse(source),
          source,
          String.format(
              Locale.ROOT,
              "the kinetic mixing %s, of the size %.3g, gives no vertex and has no effect;"
                  + " rotate it away in the fields' Definitions, or by M$MixingsDescription and"
                  + " the spectrum",
              String.join(" ", pair.getKey()),
              size));
      return;
    }
  }

  /**
   * The written kinetic term that is most like the mixing. If none has two different fields, the
   * mixing comes from definitions, and the term that they spoil is the place.
   */
  private static Expr source(Culprits culprits, List<String> pair, Scalar coefficient) {
    List<Expr> kinetic = culprits.writtenProducts(part -> DERIVATIVES.contains(part.headName()));
    kinetic.removeIf(product -> derivatives(product).size() != 2);
    List<Expr> mixed = kinetic.stream().filter(KineticMixing::hasTwoFields).toList();
    Expr clues =
        Exprs.list(Exprs.symbol(pair.get(0)), Exprs.symbol(pair.get(1)), coefficient.toExpr());
    return Culprits.likest(mixed.isEmpty() ? kinetic : mixed, clues);
  }

  private static boolean hasTwoFields(Expr product) {
    return derivatives(product).stream()
            .map(derivative -> derivative.arg(0).name().replaceFirst("bar$", ""))
            .distinct()
            .count()
        == 2;
  }

  /** The factors of a written product that are derivatives. */
  private static List<Expr> derivatives(Expr written) {
    if (DERIVATIVES.contains(written.headName()) && !written.args().isEmpty()) {
      return List.of(written);
    }
    return written.is("Plus")
        ? List.of()
        : written.args().stream().flatMap(factor -> derivatives(factor).stream()).toList();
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
