package org.feynix.rge.internal.susy.tensor;

import static org.feynix.api.expr.Exprs.call;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.expr.Exprs;
import org.feynix.api.vertex.Scalar;

/**
 * The flavour parts of tensors, which are sums of products of parameters or couplings. The flavour
 * of slot k is the free index k.
 */
public final class Flavours {
  private Flavours() {}

  /** A component of a parameter whose indices have values becomes an atom. */
  public static Sum.Builder sum() {
    return new Sum.Builder(
        factor -> {
          Head.Component component = (Head.Component) factor.head().meaning();
          Scalar atom =
              Scalar.atom(
                  call(
                      component.parameter().name(),
                      factor.indices().mapToObj(Exprs::integer).toList()),
                  !component.parameter().complex());
          return component.conjugate() ? atom.conjugate() : atom;
        });
  }

  public static Sum of(Term term, Scalar coefficient) {
    return sum().add(term, coefficient).build();
  }

  /** Adds a multiple of a sum. */
  public static void add(Sum.Builder total, Sum sum, Scalar factor) {
    if (factor.isZero()) return;
    for (int i = 0; i < sum.size(); i++) {
      total.addCanonical(sum.term(i), sum.coefficient(i).times(factor));
    }
  }

  /** A sum with each term changed. */
  public static Sum map(Sum sum, UnaryOperator<Term> change) {
    Sum.Builder changed = sum();
    sum.terms().forEach((term, coefficient) -> changed.add(change.apply(term), coefficient));
    return changed.build();
  }

  /** The sum in which the flavour of slot {@code order[k]} has become that of slot k. */
  public static Sum permuted(Sum sum, int... order) {
    int[] target = new int[order.length];
    for (int slot = 0; slot < order.length; slot++) target[order[slot]] = Indices.free(slot);
    return map(sum, term -> substituted(term, target));
  }

  /** A term with an index or a value in the place of each free index. */
  public static Term substituted(Term term, int... indices) {
    return term.map(index -> Indices.isFree(index) ? indices[Indices.numberOfFree(index)] : index);
  }

  /** The complex conjugate, given that of each factor that is a coupling. */
  public static Sum conjugate(Sum sum, UnaryOperator<Factor> couplings) {
    Sum.Builder result = sum();
    sum.terms()
        .forEach(
            (term, coefficient) ->
                result.add(
                    new Term(
                        term.factors().stream()
                            .map(factor -> conjugate(factor, couplings))
                            .toList()),
                    coefficient.conjugate()));
    return result.build();
  }

  /** The same of one factor. */
  public static Factor conjugate(Factor factor, UnaryOperator<Factor> couplings) {
    if (factor.head().meaning() instanceof Head.Component) {
      return new Factor(factor.head().conjugate(), factor.indices().toArray());
    }
    return factor.head().meaning() instanceof Head.Formula ? couplings.apply(factor) : factor;
  }

  /** One entry of a sum in parameters, with all summed flavours written out. */
  public static Scalar entry(Sum sum, int... flavours) {
    return value(map(sum, term -> substituted(term, flavours)));
  }

  private static Scalar value(Sum closed) {
    List<Scalar> summands = new ArrayList<>();
    closed
        .terms()
        .forEach(
            (term, coefficient) -> {
              if (term.size() == 0) {
                summands.add(coefficient);
                return;
              }
              int index = term.indices().filter(Indices::isSummed).findFirst().orElseThrow();
              int size = term.typeOf(index).size();
              for (int value = 1; value <= (size > 0 ? size : term.factor(0).rank()); value++) {
                summands.add(value(of(term.renamed(index, value), coefficient)));
              }
            });
    return Scalar.sum(summands);
  }

  /** All tuples of values from 1 to the given sizes, with the last running fastest. */
  public static List<int[]> tuples(int... sizes) {
    int count = Arrays.stream(sizes).reduce(1, Math::multiplyExact);
    List<int[]> tuples = new ArrayList<>(count);
    for (int number = 0; number < count; number++) {
      int[] tuple = new int[sizes.length];
      for (int slot = sizes.length - 1, rest = number; slot >= 0; rest /= sizes[slot--]) {
        tuple[slot] = rest % sizes[slot] + 1;
      }
      tuples.add(tuple);
    }
    return tuples;
  }
}
