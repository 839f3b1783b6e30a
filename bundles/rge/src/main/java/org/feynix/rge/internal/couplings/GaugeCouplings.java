package org.feynix.rge.internal.couplings;

import static org.feynix.api.expr.Exprs.power;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.api.expr.Rational;
import org.feynix.api.rge.Coupling.Kind;
import org.feynix.api.vertex.Scalar;
import org.feynix.rge.internal.formula.Polynomial;
import org.feynix.rge.internal.formula.Ring;
import org.feynix.rge.internal.reading.GaugeSector.Group;
import org.feynix.rge.internal.reading.Theory;
import org.feynix.rge.internal.theory.Key;
import org.feynix.rge.internal.theory.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * The gauge couplings g and the kinetic matrix K of the abelian groups, which has ones on its
 * diagonal. The general theory has G = g K⁻¹ g.
 */
final class GaugeCouplings {
  private static final int[] NONE = {};

  /** A number times a coupling. */
  private record Scaled(Polynomial number, Use use) {}

  private final Ring ring;
  private final Couplings couplings;
  private final List<Group> abelian;
  private final Map<Group, Scaled> strengths = new LinkedHashMap<>();
  private final Map<Set<Group>, Scaled> mixings = new HashMap<>();

  GaugeCouplings(Theory theory, Couplings couplings) {
    this.ring = theory.ring();
    this.couplings = couplings;
    this.abelian = theory.gauge().groups().stream().filter(Group::isAbelian).toList();
    for (Group group : theory.gauge().groups()) {
      strengths.put(group, scaled(Kind.GAUGE, group.coupling()));
    }
    for (int i = 0; i < abelian.size(); i++) {
      for (Group other : abelian.subList(0, i)) {
        Scalar mixing = theory.gauge().mixing(other, abelian.get(i));
        if (mixing.isZero()) continue;
        mixings.put(Set.of(other, abelian.get(i)), scaled(Kind.KINETIC_MIXING, mixing));
      }
    }
  }

  private Scaled scaled(Kind kind, Scalar coefficient) {
    Scalar number = coefficient.terms().size() == 1 ? Flavour.number(coefficient) : Scalar.ONE;
    Piece piece = new Piece(Flavour.of(coefficient.times(number.pow(-1))), false, false);
    Use use = couplings.written(kind, piece, Ring.Symmetry.NONE);
    use.coupling.real = true;
    return new Scaled(ring.of(number), use);
  }

  private Polynomial value(@Nullable Scaled scaled) {
    return scaled == null ? ring.number(0) : scaled.number().times(scaled.use().value(ring));
  }

  /** The matrix G. */
  Tensor squared() {
    Tensor.Builder squared = new Tensor.Builder(ring);
    for (Group group : strengths.keySet()) {
      Polynomial g = value(strengths.get(group));
      if (!group.isAbelian()) {
        for (int boson = group.first(); boson < group.first() + group.size(); boson++) {
          squared.at(Key.of(NONE, boson, boson)).addProduct(g, g);
        }
        continue;
      }
      List<Group> mixed = mixedWith(group);
      Polynomial determinant = determinant(mixed, mixed);
      Polynomial inverse =
          determinant.isNumber()
              ? determinant.inverse()
              : ring.scalar(power(determinant.toExpr(), Rational.MINUS_ONE), true);
      for (Group other : mixed) {
        Polynomial minor = determinant(without(mixed, group), without(mixed, other));
        boolean even = (mixed.indexOf(group) + mixed.indexOf(other)) % 2 == 0;
        squared
            .at(Key.of(NONE, group.first(), other.first()))
            .addProduct(
                g.times(value(strengths.get(other))), inverse.times(even ? minor : minor.negate()));
      }
    }
    return squared.build();
  }

  private List<Group> mixedWith(Group group) {
    Set<Group> reached = new HashSet<>(Set.of(group));
    for (int step = 0; step < abelian.size(); step++) {
      for (Set<Group> pair : mixings.keySet()) {
        if (!Collections.disjoint(pair, reached)) reached.addAll(pair);
      }
    }
    return abelian.stream().filter(reached::contains).toList();
  }

  private static List<Group> without(List<Group> groups, Group gone) {
    return groups.stream().filter(group -> !group.equals(gone)).toList();
  }

  /** That of a part of K. */
  private Polynomial determinant(List<Group> rows, List<Group> columns) {
    Polynomial sum = ring.number(rows.isEmpty() ? 1 : 0);
    for (int i = 0; i < columns.size(); i++) {
      Group row = rows.get(0);
      Group column = columns.get(i);
      Polynomial entry =
          row.equals(column) ? ring.number(1) : value(mixings.get(Set.of(row, column)));
      Polynomial term = entry.times(determinant(without(rows, row), without(columns, column)));
      sum = i % 2 == 0 ? sum.plus(term) : sum.minus(term);
    }
    return sum;
  }

  /** As {@link Block#assign}, for minus the beta function of G⁻¹ = K / (g g). */
  boolean assign(int loop, Tensor beta) {
    boolean closed = true;
    for (Map.Entry<Group, Scaled> entry : strengths.entrySet()) {
      closed &=
          assign(entry.getValue(), loop, rate(entry.getKey(), beta).times(value(entry.getValue())));
    }
    for (int i = 0; i < abelian.size(); i++) {
      Group b = abelian.get(i);
      for (Group a : abelian.subList(0, i)) {
        Scaled mixing = mixings.get(Set.of(a, b));
        Polynomial slope =
            value(mixing).times(rate(a, beta).plus(rate(b, beta))).minus(entry(a, b, beta));
        if (mixing != null) {
          closed &= assign(mixing, loop, slope);
        } else if (!slope.isZero()) {
          String fields =
              "/2 FS[" + a.declared().boson() + ",mu,nu] FS[" + b.declared().boson() + ",mu,nu]";
          Use use =
              couplings.generated(
                  Kind.KINETIC_MIXING, 1, 1, Ring.Symmetry.NONE, name -> "-" + name + fields);
          mixings.put(Set.of(a, b), new Scaled(ring.number(1), use));
          closed = false;
        }
      }
    }
    return closed;
  }

  private boolean assign(Scaled scaled, int loop, Polynomial slope) {
    return couplings.assign(scaled.use(), loop, slope.times(scaled.number().inverse()));
  }

  /** The beta function of ln g. */
  private Polynomial rate(Group group, Tensor beta) {
    return entry(group, group, beta).times(Rational.HALF);
  }

  /** The symmetric part of an entry, times the two gauge couplings. */
  private Polynomial entry(Group a, Group b, Tensor beta) {
    Key key = Key.of(NONE, a.first(), b.first());
    Polynomial zero = ring.number(0);
    return beta.entries()
        .getOrDefault(key, zero)
        .plus(beta.entries().getOrDefault(key.transposed(), zero))
        .times(Rational.HALF)
        .times(value(strengths.get(a)).times(value(strengths.get(b))));
  }
}
