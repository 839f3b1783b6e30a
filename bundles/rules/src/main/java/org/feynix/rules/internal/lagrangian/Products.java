package org.feynix.rules.internal.lagrangian;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.expr.Expr;
import org.feynix.api.vertex.Scalar;
import org.feynix.rules.internal.writing.WeylNotation;
import org.jspecify.annotations.Nullable;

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
    if (left.size() == 1 && left.term(0).size() == 0 && Scalar.ONE.equals(left.coefficient(0))) {
      return right;
    }
    Sum.Builder product = algebra.sum();
    for (int i = 0; i < left.size(); i++) {
      Term a = left.term(i);
      boolean chains = dot && names.hasPort(a);
      for (int j = 0; j < right.size(); j++) {
        Term b = right.term(j);
        Scalar coefficient = left.coefficient(i).times(right.coefficient(j));
        if (a.size() == 0 || b.size() == 0) {
          product.addCanonical(a.size() == 0 ? b : a, coefficient);
          continue;
        }
        Term joined = chains ? chained(opened(a), b) : a.joined(b.shifted(a.summed()));
        if (WeylNotation.occursIn(a) && WeylNotation.occursIn(b)) {
          WeylNotation.addProduct(joined, a.size(), coefficient, names::isPort, product);
        } else {
          product.add(joined, coefficient);
        }
      }
    }
    return product.build();
  }

  /** A Weyl field that nothing precedes starts a bilinear, so its suppressed index faces right. */
  private Term opened(Term term) {
    int left = names.port(WeylNotation.PORT, 0, false);
    int right = names.opposite(left);
    if (term.has(right)
        || term.fields().stream().noneMatch(field -> field.rank() > 0 && field.index(0) == left)) {
      return term;
    }
    return term.renamed(left, right);
  }

  private Term chained(Term first, Term second) {
    Term left = first;
    Term right = second.shifted(first.summed());
    int next = -first.summed() - second.summed();
    for (int port :
        first.indices().filter(index -> names.isPort(index) && names.facesRight(index)).toArray()) {
      int partner = names.opposite(port);
      if (!second.has(partner)) continue;
      left = left.renamed(port, --next);
      right = right.renamed(partner, next);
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
    Sum product = Sum.ONE;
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
    List<Factor> joined = new ArrayList<>(factors.size() + 2);
    int summed = 0;
    Scalar coefficient = Scalar.ONE;
    for (Sum factor : factors) {
      if (factor.size() != 1
          || anticommuting(factor.term(0)) > 0
          || WeylNotation.occursIn(factor.term(0))) {
        rest.add(factor);
        continue;
      }
      Term only = factor.term(0).shifted(summed);
      for (int i = 0; i < only.size(); i++) joined.add(only.factor(i));
      summed = Math.max(summed, only.summed());
      coefficient = coefficient.times(factor.coefficient(0));
    }
    if (factors.size() - rest.size() < 2) return factors;
    rest.add(0, algebra.sum().add(new Term(joined), coefficient).build());
    return rest;
  }

  private static int anticommuting(Term term) {
    int count = 0;
    for (int i = 0; i < term.size(); i++) count += term.factor(i).head().anticommutes() ? 1 : 0;
    return count;
  }

  private static boolean hasOddTerm(Sum sum) {
    for (int i = 0; i < sum.size(); i++) {
      if (anticommuting(sum.term(i)) % 2 == 1) return true;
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
      throw algebra
          .culprits()
          .fault(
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
    List<Use> uses = uses(term);
    int next = -term.summed() - 1;
    for (Use use : uses) {
      if (names.isPort(use.index)) {
        Use opposite = find(uses, names.opposite(use.index));
        if (names.facesRight(use.index)
            && use.isSingle()
            && opposite != null
            && opposite.isSingle()) {
          use.summed = next;
          opposite.summed = next;
          next -= 2;
        }
      } else if (isSummed(use, term, open, outermost)) {
        use.summed = next--;
      }
    }
    if (next == -term.summed() - 1) return term;
    return term.map(
        index -> {
          Use use = Indices.isFree(index) ? find(uses, index) : null;
          return use == null || use.summed == 0 ? index : use.summed;
        });
  }

  /** How often a free index occurs in a term. */
  private static final class Use {
    final int index;
    int count;

    /** The occurrences that do not count: of a port on a tensor, or where summation is allowed. */
    int spare;

    /** The summed index that it becomes, or 0. */
    int summed;

    Use(int index) {
      this.index = index;
    }

    boolean isSingle() {
      return count == 1 && spare == 0;
    }
  }

  private static @Nullable Use find(List<Use> uses, int index) {
    for (int i = 0; i < uses.size(); i++) {
      if (uses.get(i).index == index) return uses.get(i);
    }
    return null;
  }

  private List<Use> uses(Term term) {
    List<Use> uses = new ArrayList<>();
    for (int i = 0; i < term.size(); i++) {
      Factor factor = term.factor(i);
      for (int slot = 0; slot < factor.rank(); slot++) {
        int index = factor.index(slot);
        if (!Indices.isFree(index) || FreeIndices.isPlaceholder(index)) continue;
        Use use = find(uses, index);
        if (use == null) {
          use = new Use(index);
          uses.add(use);
        }
        if (names.isPort(index) ? !factor.head().isField() : factor.head().allowsSummation()) {
          use.spare++;
        } else {
          use.count++;
        }
      }
    }
    return uses;
  }

  private boolean isSummed(Use use, Term term, Set<Expr> open, boolean outermost) {
    Expr name = names.name(use.index);
    if (!outermost) return use.count == 2 && !open.contains(name);
    if (use.count <= 2) return use.count + use.spare >= 2;
    if (!Expansion.isFlavour(Expansion.type(term, use.index))) return false;
    if (term.fields().size() > 2) {
      algebra
          .culprits()
          .departure(
              name,
              algebra.writer().write(term),
              "the index "
                  + Culprits.asWritten(name)
                  + " occurs "
                  + use.count
                  + " times in one product and is summed once; rename it if separate sums are"
                  + " meant");
    }
    return true;
  }
}
