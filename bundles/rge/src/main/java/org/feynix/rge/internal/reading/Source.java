package org.feynix.rge.internal.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.GaugeBasis;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Term;
import org.feynix.algebra.term.WeylChain;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.lagrangian.Part;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.IndexType;
import org.feynix.api.vertex.Scalar;
import org.jspecify.annotations.Nullable;

/** A term of the Lagrangian, with the part that has it. */
record Source(Session session, GaugeBasis basis, Part part, Term term, Scalar coefficient) {
  /** A fault at the term; {@code problem} goes on from "the term ... of L". */
  FeynixException fault(String problem) {
    Expr written = basis.written(term, coefficient);
    return new FeynixException(
        location(), "the term " + written + " of " + part.name() + " " + problem);
  }

  @Nullable Location location() {
    return part.location(session).orElse(null);
  }

  List<Factor> fields(FieldKind... kinds) {
    List<FieldKind> wanted = List.of(kinds);
    return term.fields().stream().filter(field -> wanted.contains(type(field).kind())).toList();
  }

  int derivatives() {
    return term.factors().stream().mapToInt(factor -> factor.head().derivatives()).sum();
  }

  static FieldClass type(Factor field) {
    return field.head().asField().type();
  }

  /** Whether a factor is a Dirac or Pauli matrix, or a tensor with Lorentz indices. */
  boolean isSpacetime(Factor factor) {
    if (factor.head().isField()) return false;
    return factor.head().isWeyl()
        || factor.head().slots().stream().anyMatch(IndexType::isSpacetime)
        || (Indices.isSummed(factor.index(0)) && term.typeOf(factor.index(0)).isSpacetime());
  }

  /** Gives each term that is not zero in the sum over all indices but those of spacetime. */
  void forEachComponent(BiConsumer<IntUnaryOperator, Scalar> action) {
    int[] sizes = new int[term.summed() + 1];
    List<Factor> order = new ArrayList<>();
    for (Factor factor : term.factors()) {
      if (!factor.head().isField() && !isSpacetime(factor)) order.add(factor);
      for (int index : factor.indices().filter(Indices::isSummed).toArray()) {
        IndexType type = term.typeOf(index);
        if (type.isSpacetime() || factor.head().meaning() instanceof WeylChain) continue;
        boolean epsilon = type.size() == 0 && factor.head().meaning() instanceof Head.Epsilon;
        sizes[-index] = Math.max(sizes[-index], epsilon ? factor.rank() : type.size());
      }
    }
    order.addAll(term.fields());
    assign(order, sizes, new int[sizes.length], coefficient, action);
  }

  private void assign(
      List<Factor> factors,
      int[] sizes,
      int[] values,
      Scalar weight,
      BiConsumer<IntUnaryOperator, Scalar> action) {
    IntUnaryOperator given = index -> index > 0 || values[-index] == 0 ? index : values[-index];
    if (factors.isEmpty()) {
      action.accept(given, weight);
      return;
    }
    Factor factor = factors.get(0);
    for (int slot = 0; slot < factor.rank(); slot++) {
      int open = -given.applyAsInt(factor.index(slot));
      if (open < 0 || sizes[open] == 0) continue;
      session.checkpoint();
      for (values[open] = 1; values[open] <= sizes[open]; values[open]++) {
        assign(factors, sizes, values, weight, action);
      }
      values[open] = 0;
      return;
    }
    Scalar value = factor.head().isField() ? Scalar.ONE : basis.component(factor.map(given));
    if (value.isZero()) return;
    assign(factors.subList(1, factors.size()), sizes, values, weight.times(value), action);
  }
}
