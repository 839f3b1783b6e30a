package org.feynix.rules.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Parameter;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.Scalar;

/**
 * Carries out the contractions in a term that never make it longer, and evaluates known components.
 */
final class Contraction {
  private final List<Factor> factors;
  private final Function<Factor, Scalar> components;
  private Scalar coefficient;

  Contraction(Term term, Scalar coefficient, Function<Factor, Scalar> components) {
    this.factors = new ArrayList<>(term.factors());
    this.coefficient = coefficient;
    this.components = components;
    for (int i = 0; i < factors.size() && !this.coefficient.isZero(); i++) {
      if (simplify(i)) i = -1;
    }
  }

  Term term() {
    return new Term(factors);
  }

  Scalar coefficient() {
    return coefficient;
  }

  private boolean simplify(int position) {
    Factor factor = factors.get(position);
    Head.Meaning meaning = factor.head().meaning();
    if (meaning instanceof Head.Quantum || meaning instanceof Head.Group) return false;
    if (meaning instanceof Head.Delta) return delta(position, factor);
    if (meaning instanceof Head.Dirac dirac) {
      return dirac.equals(new Head.Dirac(0, Projector.NONE))
          ? delta(position, factor)
          : join(position, factor, dirac);
    }
    if (!factor.hasOnlyValues()) {
      return meaning instanceof Head.Component component && unitarity(position, factor, component);
    }
    if (meaning instanceof Head.Epsilon) {
      return drop(position, Scalar.of(Indices.parity(factor.indices)));
    }
    return drop(
        position,
        meaning instanceof Head.Pauli
            ? pauli(factor.index(0), factor.index(1), factor.index(2))
            : components.apply(factor));
  }

  private boolean drop(int position, Scalar value) {
    factors.remove(position);
    coefficient = coefficient.times(value);
    return true;
  }

  private static Scalar pauli(int a, int row, int column) {
    if ((a == 3) != (row == column)) return Scalar.ZERO;
    return a == 1
        ? Scalar.ONE
        : a == 2 ? Scalar.I.times(Rational.of(row - column)) : Scalar.of(row == 1 ? 1 : -1);
  }

  private boolean delta(int position, Factor delta) {
    int a = delta.index(0);
    int b = delta.index(1);
    if (delta.hasOnlyValues() && !delta.head().slots().get(0).isSpacetime()) {
      return drop(position, Scalar.of(a == b ? 1 : 0));
    }
    if (!Indices.isSummed(a) && !Indices.isSummed(b)) return false;
    if (a == b) {
      if (occurrences(a) > 2) return drop(position, Scalar.ONE);
      int size = delta.head().slots().get(0).size();
      if (size == 0) {
        throw new FeynixException(
            "the trace of an IndexDelta needs the type of its index; write it as Index[type, i]");
      }
      return drop(position, Scalar.of(size));
    }
    int gone = Indices.isSummed(a) ? a : b;
    int kept = gone == a ? b : a;
    factors.remove(position);
    factors.replaceAll(
        factor -> {
          Factor renamed = factor.map(index -> index == gone ? kept : index);
          boolean inherits =
              factor.head().meaning() instanceof Head.Delta
                  && !renamed.equals(factor)
                  && factor.head().slots().get(0).size() == 0;
          return inherits ? new Factor(delta.head(), renamed.indices) : renamed;
        });
    return true;
  }

  private boolean join(int position, Factor first, Head.Dirac left) {
    if (!Indices.isSummed(first.index(1))) return false;
    for (int i = 0; i < factors.size(); i++) {
      Factor second = factors.get(i);
      if (i == position
          || !(second.head().meaning() instanceof Head.Dirac right)
          || second.index(0) != first.index(1)) {
        continue;
      }
      Projector moved = left.projector().past(right.gammas());
      if (moved != Projector.NONE
          && right.projector() != Projector.NONE
          && moved != right.projector()) {
        return drop(i, Scalar.ZERO);
      }
      int[] indices = Arrays.copyOf(first.indices, first.rank() + right.gammas());
      indices[1] = second.index(1);
      System.arraycopy(second.indices, 2, indices, first.rank(), right.gammas());
      factors.set(
          position,
          new Factor(
              Head.dirac(
                  left.gammas() + right.gammas(),
                  moved == Projector.NONE ? right.projector() : moved),
              indices));
      return drop(i, Scalar.ONE);
    }
    return false;
  }

  /** U*_{ab} U_{ac} = U*_{ba} U_{ca} = δ_{bc}. */
  private boolean unitarity(int position, Factor matrix, Head.Component component) {
    Parameter parameter = component.parameter();
    if (matrix.rank() != 2 || !(parameter.unitary() || parameter.orthogonal())) return false;
    Head partner =
        parameter.orthogonal() ? matrix.head() : Head.component(parameter, !component.conjugate());
    for (int i = position + 1; i < factors.size(); i++) {
      Factor other = factors.get(i);
      for (int slot = 0; slot < 2 && other.head().equals(partner); slot++) {
        int shared = matrix.index(slot);
        if (!Indices.isSummed(shared) || other.index(slot) != shared || occurrences(shared) != 2) {
          continue;
        }
        if (parameter.indices().get(slot).size() < parameter.indices().get(1 - slot).size()) {
          continue;
        }
        factors.set(
            position,
            new Factor(
                Head.delta(parameter.indices().get(1 - slot)),
                matrix.index(1 - slot),
                other.index(1 - slot)));
        return drop(i, Scalar.ONE);
      }
    }
    return false;
  }

  private long occurrences(int index) {
    return factors.stream().flatMapToInt(Factor::indices).filter(other -> other == index).count();
  }
}
