package org.feynix.algebra.term;

import java.util.Arrays;
import java.util.function.Function;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Parameter;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.Scalar;

/**
 * Carries out the contractions in a term that never make it longer, and evaluates known components.
 */
final class Contraction {
  private final Function<Factor, Scalar> components;
  private final Function<IndexType, Scalar> dimensions;
  private Term term;
  private Scalar coefficient;

  Contraction(
      Term term,
      Scalar coefficient,
      Function<Factor, Scalar> components,
      Function<IndexType, Scalar> dimensions) {
    this.term = term;
    this.coefficient = coefficient;
    this.components = components;
    this.dimensions = dimensions;
    for (int i = 0; i < this.term.size() && !this.coefficient.isZero(); i++) {
      if (simplify(i)) i = -1;
    }
  }

  Term term() {
    return term;
  }

  Scalar coefficient() {
    return coefficient;
  }

  private boolean simplify(int position) {
    Factor factor = term.factor(position);
    Head.Meaning meaning = factor.head().meaning();
    if (meaning instanceof Head.Quantum || meaning instanceof Head.Group) return false;
    if (meaning instanceof Head.Delta) return delta(position, factor);
    if (meaning instanceof WeylChain chain) return weyl(position, factor, chain);
    if (meaning instanceof Head.Dirac dirac) {
      return (dirac.gammas() == 0 && dirac.projector() == Projector.NONE)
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
    coefficient = coefficient.times(value);
    if (!coefficient.isZero()) term = term.without(position);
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
      Scalar dimension = dimensions.apply(delta.head().slots().get(0));
      if (dimension.isZero()) {
        throw new FeynixException(
            "the trace of an IndexDelta needs the type of its index; write it as Index[type, i]");
      }
      return drop(position, dimension);
    }
    int gone = Indices.isSummed(a) ? a : b;
    int kept = gone == a ? b : a;
    Factor[] rest = new Factor[term.size() - 1];
    for (int i = 0; i < rest.length; i++) {
      Factor factor = term.factor(i < position ? i : i + 1);
      rest[i] = factor;
      if (!factor.has(gone)) continue;
      rest[i] = factor.map(index -> index == gone ? kept : index);
      if (factor.head().meaning() instanceof Head.Delta
          && factor.head().slots().get(0).size() == 0) {
        rest[i] = new Factor(delta.head(), rest[i].indices);
      }
    }
    term = new Term(rest);
    return true;
  }

  private boolean join(int position, Factor first, Head.Dirac left) {
    if (!Indices.isSummed(first.index(1))) return false;
    for (int i = 0; i < term.size(); i++) {
      Factor second = term.factor(i);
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
      term =
          term.with(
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

  private boolean weyl(int position, Factor factor, WeylChain chain) {
    if (chain.sigmas() == 0 && chain.upperFirst() != chain.upperSecond() && factor.summed > 0) {
      int gone = factor.index(Indices.isSummed(factor.index(0)) ? 0 : 1);
      int kept = factor.index(Indices.isSummed(factor.index(0)) ? 1 : 0);
      term = term.renamed(gone, kept);
      return drop(position, Scalar.of((chain.upperFirst() ? 1L : -1L) * (gone == kept ? 2 : 1)));
    }
    for (int i = position + 1; i < term.size(); i++) {
      if (!(term.factor(i).head().meaning() instanceof WeylChain other)) continue;
      for (int ends = 0; ends < 4; ends++) {
        int mine = ends / 2;
        int theirs = ends % 2;
        if (!Indices.isSummed(factor.index(mine))
            || factor.index(mine) != term.factor(i).index(theirs)) {
          continue;
        }
        if (chain.isUpper(mine) == other.isUpper(theirs)) {
          throw new FeynixException(
              "a spinor index of si, sibar, Ueps or Deps is contracted with another in the same"
                  + " position; raise or lower one with Ueps or Deps");
        }
        term =
            term.with(
                position,
                WeylChain.joined(
                    mine == 0 ? WeylChain.reversed(factor) : factor,
                    theirs == 1 ? WeylChain.reversed(term.factor(i)) : term.factor(i)));
        return drop(
            i,
            Scalar.of(
                (chain.isUpper(mine) ? -1L : 1L)
                    * (mine == 0 ? chain.reversalSign() : 1)
                    * (theirs == 1 ? other.reversalSign() : 1)));
      }
    }
    // An odd chain starts with its undotted index, and a δ with its upper one.
    if (chain.sigmas() == 0
        ? chain.upperFirst() || !chain.upperSecond()
        : chain.sigmas() % 2 == 0 || !chain.dottedFirst()) {
      return false;
    }
    term = term.with(position, WeylChain.reversed(factor));
    coefficient = coefficient.times(Rational.of(chain.reversalSign()));
    return true;
  }

  /** U*_{ab} U_{ac} = U*_{ba} U_{ca} = δ_{bc}. */
  private boolean unitarity(int position, Factor matrix, Head.Component component) {
    Parameter parameter = component.parameter();
    if (matrix.rank() != 2 || !(parameter.unitary() || parameter.orthogonal())) return false;
    Head partner = parameter.orthogonal() ? matrix.head() : matrix.head().conjugate();
    for (int i = position + 1; i < term.size(); i++) {
      Factor other = term.factor(i);
      for (int slot = 0; slot < 2 && other.head().equals(partner); slot++) {
        int shared = matrix.index(slot);
        if (!Indices.isSummed(shared) || other.index(slot) != shared || occurrences(shared) != 2) {
          continue;
        }
        if (parameter.indices().get(slot).size() < parameter.indices().get(1 - slot).size()) {
          continue;
        }
        term =
            term.with(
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
    long count = 0;
    for (Factor factor : term.factors) {
      for (int other : factor.indices) count += other == index ? 1 : 0;
    }
    return count;
  }
}
