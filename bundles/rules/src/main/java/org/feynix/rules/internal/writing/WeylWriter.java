package org.feynix.rules.internal.writing;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Term;
import org.feynix.algebra.term.WeylChain;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.IndexType;
import org.jspecify.annotations.Nullable;

/** Writes the two-component spinors of a term, and the Pauli matrices between them. */
final class WeylWriter {
  private final Term term;
  private final Writer.Style style;
  private final IntFunction<Expr> name;
  private final Function<Factor, Expr> field;
  private final List<Expr> parts = new ArrayList<>();
  private int spare;
  private int sign = 1;

  /** Summed indices from {@code firstSpare} down are free for use. */
  WeylWriter(
      Term term,
      Writer.Style style,
      IntFunction<Expr> name,
      Function<Factor, Expr> field,
      int firstSpare) {
    this.term = term;
    this.style = style;
    this.name = name;
    this.field = field;
    this.spare = firstSpare;
  }

  /** The product of all anticommuting fields and all Weyl chains. */
  Expr write() {
    List<Factor> given =
        term.factors().stream().filter(factor -> factor.head().anticommutes()).toList();
    List<Factor> loose = new ArrayList<>(given);
    List<Factor> order = new ArrayList<>();
    Map<Factor, Expr> open = new HashMap<>();
    for (Factor factor : term.factors()) {
      if (!(factor.head().meaning() instanceof WeylChain)) continue;
      Factor first = end(loose, factor, 0);
      Factor second = end(loose, factor, 1);
      if (first != null && second != null && style != Writer.Style.CANONICAL) {
        parts.add(bilinear(factor, first, second));
        order.addAll(List.of(first, second));
        loose.removeAll(order);
      } else if ((first == null) != (second == null) && style == Writer.Style.GRASSMANN_BASIS) {
        if (first != null) sign *= ((WeylChain) factor.head().meaning()).reversalSign();
        Factor spinor = first != null ? first : Objects.requireNonNull(second);
        open.put(spinor, line(first != null ? WeylChain.reversed(factor) : factor, spinor));
      } else {
        parts.add(times(explicit(factor)));
      }
    }
    order.addAll(loose);
    List<Expr> rest =
        loose.stream().map(factor -> open.getOrDefault(factor, field.apply(factor))).toList();
    if (!rest.isEmpty()) {
      parts.add(
          loose.stream().anyMatch(factor -> factor.head().asField().type().kind().isWeyl())
              ? call("nc", rest)
              : rest.size() == 1 ? rest.get(0) : call("Dot", rest));
    }
    return times(
        integer((long) sign * Indices.parity(order.stream().mapToInt(given::indexOf).toArray())),
        times(parts));
  }

  private static @Nullable Factor end(List<Factor> fields, Factor chain, int end) {
    return fields.stream()
        .filter(
            factor ->
                factor.head().asField().type().kind().isWeyl()
                    && Indices.isSummed(chain.index(end))
                    && factor.index(0) == chain.index(end))
        .findFirst()
        .orElse(null);
  }

  /**
   * {@code first[a].second[b] si[mu, a, c] sibar[nu, c, b] ...}, in which the positions of the
   * indices are implied.
   */
  private Expr bilinear(Factor factor, Factor first, Factor second) {
    WeylChain chain = (WeylChain) factor.head().meaning();
    if (chain.sigmas() == 0) {
      if (first.head().slots().get(0).equals(IndexType.SPIN_RIGHT)) sign = -sign;
      return call(
          "Dot",
          field.apply(first),
          field.apply(second.map(index -> index == factor.index(1) ? factor.index(0) : index)));
    }
    if (chain.dottedFirst() == chain.dottedSecond()) sign = -sign;
    return times(
        times(matrices(factor, factor.index(0), factor.index(1))),
        call("Dot", field.apply(first), field.apply(second)));
  }

  /**
   * {@code TensDot2[matrices, spinor][position, chirality, index]} for a chain that ends on a
   * field.
   */
  private Expr line(Factor factor, Factor spinor) {
    WeylChain chain = (WeylChain) factor.head().meaning();
    boolean dotted =
        chain.sigmas() == 0
            ? spinor.head().slots().get(0).equals(IndexType.SPIN_RIGHT)
            : chain.dottedFirst();
    List<Expr> inside = new ArrayList<>();
    if (chain.sigmas() == 0) {
      sign = -sign;
      inside.add(
          field.apply(spinor.map(index -> index == factor.index(1) ? factor.index(0) : index)));
    } else {
      if (chain.dottedSecond()) sign = -sign;
      inside.addAll(matrices(factor, factor.index(0), factor.index(1)));
      inside.add(field.apply(spinor));
    }
    return new Call(
        call("TensDot2", inside),
        List.of(
            symbol(chain.upperFirst() ? "up" : "down"),
            symbol(dotted ? "Right" : "Left"),
            name.apply(factor.index(0))));
  }

  /**
   * Alternating si and sibar. Each sibar but the last is joined by an upper index, which costs a
   * sign.
   */
  private List<Expr> matrices(Factor factor, int start, int end) {
    WeylChain chain = (WeylChain) factor.head().meaning();
    List<Expr> matrices = new ArrayList<>();
    int left = start;
    for (int i = 0; i < chain.sigmas(); i++) {
      boolean bar = chain.dottedFirst() == (i % 2 == 0);
      int right = i == chain.sigmas() - 1 ? end : spare--;
      if (bar && i < chain.sigmas() - 1) sign = -sign;
      matrices.add(
          call(
              bar ? "sibar" : "si",
              name.apply(factor.index(2 + i)),
              name.apply(left),
              name.apply(right)));
      left = right;
    }
    return matrices;
  }

  /** The chain with an ε wherever an end is not in the position that its matrix gives it. */
  private List<Expr> explicit(Factor factor) {
    WeylChain chain = (WeylChain) factor.head().meaning();
    Expr a = name.apply(factor.index(0));
    Expr b = name.apply(factor.index(1));
    if (chain.sigmas() == 0) {
      if (chain.upperFirst() == chain.upperSecond()) {
        return List.of(chain.upperFirst() ? call("Ueps", b, a) : call("Deps", a, b));
      }
      Expr inner = name.apply(spare--);
      return chain.upperFirst()
          ? List.of(call("Ueps", a, inner), call("Deps", inner, b))
          : List.of(call("Ueps", b, inner), call("Deps", a, inner));
    }
    List<Expr> tensors = new ArrayList<>();
    int[] ends = {factor.index(0), factor.index(1)};
    for (int end = 0; end < 2; end++) {
      if (chain.isUpper(end) == (end == 0 ? chain.dottedFirst() : !chain.dottedSecond())) continue;
      ends[end] = spare--;
      tensors.add(
          call(chain.isUpper(end) ? "Ueps" : "Deps", end == 0 ? a : b, name.apply(ends[end])));
    }
    tensors.addAll(matrices(factor, ends[0], ends[1]));
    return tensors;
  }
}
