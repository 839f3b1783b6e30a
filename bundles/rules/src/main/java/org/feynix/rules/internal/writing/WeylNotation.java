package org.feynix.rules.internal.writing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.algebra.term.WeylChain;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.IndexType;
import org.feynix.api.vertex.Scalar;

/**
 * Reads the notation of two-component spinors. A written index is a lower one; where two lower ones
 * meet, that of a field is raised, as in χψ = χ^α ψ_α and χ-bar ψ-bar = χ-bar_α̇ ψ-bar^α̇.
 */
public final class WeylNotation {
  /** The type of a suppressed spinor index, dotted or not. */
  public static final IndexType PORT = new IndexType("Weyl", 2, false, "a");

  private static final WeylChain RAISING = new WeylChain(0, false, true, true);

  private WeylNotation() {}

  /**
   * The chain that {@code si}, {@code sibar}, {@code Ueps} or {@code Deps} is. {@code Ueps} has a
   * sign too.
   */
  public static WeylChain chain(Expr tensor) {
    boolean upper = tensor.is("sibar") || tensor.is("Ueps");
    return new WeylChain(tensor.name().startsWith("si") ? 1 : 0, tensor.is("sibar"), upper, upper);
  }

  private static boolean isWeylField(Factor factor) {
    return factor.head().isField() && factor.head().isWeyl();
  }

  public static boolean occursIn(Term term) {
    for (int i = 0; i < term.size(); i++) {
      if (term.factor(i).head().isWeyl()) return true;
    }
    return false;
  }

  private static boolean hasLower(Factor factor, int index) {
    if (factor.head().meaning() instanceof WeylChain chain) {
      return (factor.index(0) == index && !chain.upperFirst())
          || (factor.index(1) == index && !chain.upperSecond());
    }
    return isWeylField(factor) && factor.index(0) == index;
  }

  /**
   * Adds a product in which the factors from {@code split} on have just been put to the right of
   * the others. {@code isPort} tells the indices that are not contracted by being equal.
   */
  public static void addProduct(
      Term product, int split, Scalar coefficient, IntPredicate isPort, Sum.Builder result) {
    List<Factor> factors = new ArrayList<>(product.factors());
    int size = factors.size();
    for (int position = 0; position < size; position++) {
      Factor field = factors.get(position);
      if (!isWeylField(field) || isPort.test(field.index(0))) continue;
      int index = field.index(0);
      boolean onLeft = position < split;
      int partner = onLeft ? split : 0;
      int end = onLeft ? size : split;
      while (partner < end && !hasLower(factors.get(partner), index)) partner++;
      if (partner == end) continue;
      boolean dotted = field.head().slots().get(0).equals(IndexType.SPIN_RIGHT);
      if (factors.get(partner).head().isField() && onLeft == dotted) continue;
      int inner = -product.summed() - (factors.size() - size) - 1;
      factors.set(position, field.map(other -> other == index ? inner : other));
      // ε^{AB} = M()^{BA}.
      factors.add(RAISING.on(inner, index));
    }
    result.add(factors.size() == size ? product : new Term(factors), coefficient);
  }
}
