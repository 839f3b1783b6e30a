package org.feynix.rules.internal.lagrangian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.api.expr.Expr;
import org.feynix.api.vertex.Scalar;
import org.feynix.rules.internal.algebra.Factor;
import org.feynix.rules.internal.algebra.Head;
import org.feynix.rules.internal.algebra.Indices;
import org.feynix.rules.internal.algebra.Sum;
import org.feynix.rules.internal.algebra.Term;

/** Multiplies sums, and turns pairs of free indices into summed ones. */
final class Products {
  private final Algebra algebra;
  private final FreeIndices names;

  Products(Algebra algebra) {
    this.algebra = algebra;
    this.names = algebra.names();
  }

  /** The product in the given order; {@code Dot} also joins the ports that face each other. */
  Sum ordered(Sum left, Sum right, boolean dot) {
    if (left.terms().size() == 1 && Scalar.ONE.equals(left.terms().get(Term.ONE))) return right;
    Sum.Builder product = algebra.sum();
    left.terms()
        .forEach(
            (a, x) ->
                right
                    .terms()
                    .forEach(
                        (b, y) -> {
                          if (a.factors().isEmpty() || b.factors().isEmpty()) {
                            product.addCanonical(a.factors().isEmpty() ? b : a, x.times(y));
                          } else {
                            Term joined =
                                dot ? chained(opened(a), b) : a.joined(b.shifted(a.summed()));
                            if (WeylNotation.occursIn(a) && WeylNotation.occursIn(b)) {
                              WeylNotation.addProduct(
                                  joined, a.factors().size(), x.times(y), names::isPort, product);
                            } else {
                              product.add(joined, x.times(y));
                            }
                          }
                        }));
    return product.build();
  }

  /** A Weyl field that nothing precedes starts a bilinear, so its suppressed index faces right. */
  private Term opened(Term term) {
    int left = names.port(WeylNotation.PORT, 0, false);
    int right = names.opposite(left);
    if (term.indices().anyMatch(index -> index == right)
        || term.fields().stream().noneMatch(field -> field.rank() > 0 && field.index(0) == left)) {
      return term;
    }
    return term.map(index -> index == left ? right : index);
  }

  private Term chained(Term first, Term second) {
    Term left = first;
    Term right = second.shifted(first.summed());
    int next = -first.summed() - second.summed();
    for (int port :
        first.indices().filter(index -> names.isPort(index) && names.facesRight(index)).toArray()) {
      int partner = names.opposite(port);
      if (second.indices().noneMatch(index -> index == partner)) continue;
      int summed = --next;
      left = left.map(index -> index == port ? summed : index);
      right = right.map(index -> index == partner ? summed : index);
    }
    return left.joined(right);
  }

  /**
   * A product without a given order. Where that would matter, because several factors anticommute,
   * each adjoint spinor stands before the spinor that it is contracted with.
   */
  Sum unordered(List<Sum> given, Expr source) {
    List<Sum> factors = withPlainJoined(given);
    List<Sum> odd = new ArrayList<>();
    for (Sum factor : factors) {
      if (hasOddTerm(factor)) odd.add(factor);
    }
    Sum product = Sum.of(Scalar.ONE);
    for (Sum factor : factors) {
      if (odd.size() < 2 || !odd.contains(factor)) product = ordered(product, factor, false);
    }
    if (odd.size() < 2) return product;
    Sum.Builder paired = algebra.sum();
    product
        .terms()
        .forEach(
            (term, coefficient) ->
                pair(term, coefficient, odd, term.factors().size(), paired, source));
    return paired.build();
  }

  /** The same product, with all single commuting terms in one, which is put in order only once. */
  private List<Sum> withPlainJoined(List<Sum> factors) {
    List<Sum> rest = new ArrayList<>(factors.size() + 1);
    Term joined = Term.ONE;
    Scalar coefficient = Scalar.ONE;
    for (Sum factor : factors) {
      Map.Entry<Term, Scalar> only =
          factor.terms().size() == 1 ? factor.terms().entrySet().iterator().next() : null;
      if (only == null
          || anticommuting(only.getKey()) > 0
          || WeylNotation.occursIn(only.getKey())) {
        rest.add(factor);
      } else {
        if (!only.getKey().factors().isEmpty()) {
          joined = joined.joined(only.getKey().shifted(joined.summed()));
        }
        coefficient = coefficient.times(only.getValue());
      }
    }
    if (factors.size() - rest.size() < 2) return factors;
    rest.add(0, algebra.sum().add(joined, coefficient).build());
    return rest;
  }

  private static int anticommuting(Term term) {
    int count = 0;
    for (Factor factor : term.factors()) count += factor.head().anticommutes() ? 1 : 0;
    return count;
  }

  private static boolean hasOddTerm(Sum sum) {
    for (Term term : sum.terms().keySet()) {
      if (anticommuting(term) % 2 == 1) return true;
    }
    return false;
  }

  private void pair(
      Term term, Scalar coefficient, List<Sum> odd, int ordered, Sum.Builder result, Expr source) {
    if (!odd.isEmpty()) {
      odd.get(0)
          .terms()
          .forEach(
              (next, factor) ->
                  pair(
                      term.joined(next.shifted(term.summed())),
                      coefficient.times(factor),
                      odd.subList(1, odd.size()),
                      ordered,
                      result,
                      source));
      return;
    }
    List<Factor> all = term.factors();
    List<Factor> loose =
        all.subList(ordered, all.size()).stream()
            .filter(factor -> factor.head().anticommutes())
            .toList();
    List<Factor> sorted = new ArrayList<>(all.subList(0, ordered));
    all.subList(ordered, all.size()).stream()
        .filter(factor -> !factor.head().anticommutes())
        .forEach(sorted::add);
    for (Factor row : loose) {
      if (!row.head().asField().bar()) continue;
      sorted.add(row);
      loose.stream()
          .filter(
              column ->
                  !column.head().asField().bar() && (loose.size() == 2 || linked(all, row, column)))
          .forEach(sorted::add);
    }
    if (sorted.size() != all.size() || WeylNotation.occursIn(new Term(loose))) {
      throw algebra.fault(
          source,
          source,
          "the order of the anticommuting fields in "
              + source
              + " is undefined; join them with Dot");
    }
    result.add(new Term(sorted), coefficient);
  }

  private static boolean linked(List<Factor> factors, Factor row, Factor column) {
    if (!row.head().asField().type().kind().hasSpinorIndex()
        || !column.head().asField().type().kind().hasSpinorIndex()) {
      return false;
    }
    int index = row.index(0);
    for (int step = 0; step < factors.size() && index != column.index(0); step++) {
      for (Factor factor : factors) {
        if (factor.head().meaning() instanceof Head.Dirac && factor.index(0) == index) {
          index = factor.index(1);
        }
      }
    }
    return index == column.index(0);
  }

  /**
   * Sums over the names that occur twice, and joins the ports of a field and its conjugate.
   *
   * @param open names that a factor further out also carries, by {@code AllowSummation}
   * @param outermost whether no more factors will come
   */
  Term close(Term term, Set<Expr> open, boolean outermost) {
    Map<Integer, int[]> counts = new LinkedHashMap<>();
    for (Factor factor : term.factors()) {
      for (int slot = 0; slot < factor.rank(); slot++) {
        int index = factor.index(slot);
        if (Indices.isFree(index) && !algebra.isPlaceholder(index)) {
          counts
              .computeIfAbsent(index, key -> new int[2])[
              (names.isPort(index) ? !factor.head().isField() : factor.head().allowsSummation())
                  ? 1
                  : 0]++;
        }
      }
    }
    Map<Integer, Integer> summed = new HashMap<>();
    counts.forEach(
        (index, count) -> {
          int next = -term.summed() - summed.size() - 1;
          if (names.isPort(index)) {
            int[] opposite = counts.get(names.opposite(index));
            if (!names.facesRight(index)
                || !Arrays.equals(count, new int[] {1, 0})
                || !Arrays.equals(count, opposite)) {
              return;
            }
            summed.put(names.opposite(index), next);
            summed.put(index, next);
          } else if (outermost
              && count[0] > 2
              && Expansion.isFlavour(Expansion.type(term, index))) {
            if (term.fields().size() > 2) {
              Expr name = names.name(index);
              algebra.warn(
                  name,
                  algebra.write(term),
                  "the index "
                      + Algebra.asWritten(name)
                      + " occurs "
                      + count[0]
                      + " times in one product and is summed once; rename it if separate sums are"
                      + " meant");
            }
            summed.put(index, next);
          } else if (outermost
              ? count[0] <= 2 && count[0] + count[1] >= 2
              : count[0] == 2 && !open.contains(names.name(index))) {
            summed.put(index, next);
          }
        });
    return summed.isEmpty() ? term : term.map(index -> summed.getOrDefault(index, index));
  }
}
