package org.feynix.rge.internal.susy;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.Scalar;
import org.feynix.rge.internal.susy.tensor.Flavours;
import org.feynix.rge.internal.susy.tensor.Tensor;

/**
 * The parameter that a flavour part consists of, up to a number and to unitary matrices on its
 * legs.
 *
 * @param parameter a symbol, or a component such as {@code yu[3, 3]}
 * @param slots for each index of the parameter, the slot of the field that it belongs to
 * @param rotations by slot, a unitary matrix between the free index of the slot and the index −1
 */
@SuppressWarnings("ArrayRecordComponent") // Origins are never compared.
record Origin(
    Expr parameter, boolean conjugate, Scalar number, int[] slots, Map<Integer, Factor> rotations) {
  /** Empty if the flavour part is any other formula. */
  static Optional<Origin> of(Shape shape, Sum flavour) {
    for (Term term : flavour.terms().keySet()) {
      Scalar coefficient = flavour.terms().getOrDefault(term, Scalar.ZERO);
      if (coefficient.terms().size() != 1) continue;
      Scalar number = Tensor.numberIn(coefficient);
      Expr rest = coefficient.times(number.pow(-1)).toExpr();
      if (shape.flavours().isEmpty()) {
        boolean conjugate = rest.is("Conjugate", 1);
        Expr bare = conjugate ? rest.arg(0) : rest;
        return flavour.size() > 1 || term.size() > 0 || Formulas.isOperation(bare)
            ? Optional.empty()
            : Optional.of(new Origin(bare, conjugate, number, new int[0], Map.of()));
      }
      Sum symmetric = Flavours.of(term, Scalar.ONE);
      if (!shape.isHermitian()) symmetric = shape.symmetrised(symmetric);
      Scalar weight = symmetric.terms().get(term);
      if (weight == null || !rest.equals(Rational.ONE)) continue;
      Scalar factor = number.times(weight.pow(-1));
      Sum.Builder difference = Flavours.sum();
      Flavours.add(difference, flavour, Scalar.ONE);
      Flavours.add(difference, symmetric, factor.negate());
      if (difference.build().size() == 0) return tensor(shape, term, factor);
    }
    return Optional.empty();
  }

  private static boolean isRotation(Factor factor) {
    return factor.head().meaning() instanceof Head.Component component
        && (component.parameter().unitary() || component.parameter().orthogonal())
        && factor.rank() == 2
        && factor.head().slots().get(0).size() == factor.head().slots().get(1).size();
  }

  private static Optional<Origin> tensor(Shape shape, Term term, Scalar number) {
    List<Factor> cores = term.factors().stream().filter(factor -> !isRotation(factor)).toList();
    if (cores.size() != 1 || !(cores.get(0).head().meaning() instanceof Head.Component core)) {
      return Optional.empty();
    }
    int[] slots = new int[cores.get(0).rank()];
    Map<Integer, Factor> rotations = new TreeMap<>();
    for (int k = 0; k < slots.length; k++) {
      int inner = cores.get(0).index(k);
      Optional<Factor> rotation =
          term.factors().stream()
              .filter(factor -> Indices.isSummed(inner) && isRotation(factor) && factor.has(inner))
              .findFirst();
      int outer =
          rotation.map(factor -> factor.index(factor.index(0) == inner ? 1 : 0)).orElse(inner);
      if (!Indices.isFree(outer)) return Optional.empty();
      slots[k] = Indices.numberOfFree(outer);
      if (rotation.isPresent()) {
        rotations.put(slots[k], rotation.get().map(index -> index == inner ? -1 : index));
      }
    }
    Origin origin =
        new Origin(symbol(core.parameter().name()), core.conjugate(), number, slots, rotations);
    return Arrays.equals(Arrays.stream(slots).sorted().toArray(), shape.flavoured())
            && rotations.size() == term.size() - 1
            && origin.keepsSymmetry(shape)
        ? Optional.of(origin)
        : Optional.empty();
  }

  /** Identical fields must be rotated alike. */
  private boolean keepsSymmetry(Shape shape) {
    for (int slot = 1; slot < shape.fields().size(); slot++) {
      if (!shape.fields().get(slot).equals(shape.fields().get(slot - 1))) continue;
      int free = Indices.free(slot);
      Optional<Factor> expected =
          Optional.ofNullable(rotations.get(slot - 1))
              .map(factor -> factor.map(index -> Indices.isFree(index) ? free : index))
              .map(factor -> shape.isHermitian() ? Flavours.conjugate(factor, f -> f) : factor);
      if (!expected.equals(Optional.ofNullable(rotations.get(slot)))) return false;
    }
    return true;
  }

  /** The flavour part, given the parameter in the order of the slots; or the other way round. */
  Sum rotated(Sum sum, boolean back) {
    Sum result = sum;
    for (Map.Entry<Integer, Factor> entry : rotations.entrySet()) {
      int free = Indices.free(entry.getKey());
      Factor rotation =
          back
              ? Flavours.conjugate(entry.getValue(), f -> f).map(index -> index == -1 ? free : -1)
              : entry.getValue();
      result =
          Flavours.map(
              result,
              term -> term.shifted(1).renamed(free, -1).joined(new Term(List.of(rotation))));
    }
    return result;
  }
}
