package org.feynix.rules.internal.lagrangian;

import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.SpinorIdentities;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.expr.Expr;
import org.feynix.api.vertex.Scalar;
import org.feynix.rules.internal.writing.Writer;

/** Writes sums back as expressions, and names their indices. */
public final class SumWriter {
  private final Algebra algebra;
  private final FreeIndices names;
  private final Map<Writer.Style, Writer> writers = new EnumMap<>(Writer.Style.class);

  SumWriter(Algebra algebra) {
    this.algebra = algebra;
    this.names = algebra.names();
  }

  /**
   * The sum with every product written out, or empty if an index is still suppressed.
   *
   * @param fixedNames whether summed indices are named alike in all results, so that these can
   *     cancel; otherwise the names are new, so that results can be multiplied
   */
  public Optional<Expr> write(Sum sum, boolean fixedNames) {
    return write(sum, fixedNames, Writer.Style.BILINEARS);
  }

  /** The same, with a choice of how two-component spinors are written. */
  public Optional<Expr> write(Sum sum, boolean fixedNames, Writer.Style style) {
    Writer writer =
        fixedNames
            ? writers.computeIfAbsent(style, key -> writer(true, style))
            : writer(false, style);
    List<Expr> summands = new ArrayList<>();
    Sum reduced =
        style == Writer.Style.BILINEARS
            ? sum
            : new SpinorIdentities(algebra.coefficients()::component).reduce(sum);
    for (Map.Entry<Term, Scalar> entry : reduced.terms().entrySet()) {
      if (names.hasPort(entry.getKey())) return Optional.empty();
      Expr product = writer.write(entry.getKey());
      entry.getValue().terms().forEach(monomial -> summands.add(times(monomial.toExpr(), product)));
    }
    return Optional.of(plus(summands));
  }

  private Writer writer(boolean fixedNames, Writer.Style style) {
    Map<String, Expr> summed = new HashMap<>();
    return new Writer(
        (type, index) ->
            Indices.isFree(index)
                ? names.name(index)
                : summed.computeIfAbsent(
                    type.style() + "$0" + -index,
                    name -> fixedNames ? symbol(name) : algebra.session().unique(type.style())),
        style);
  }

  /**
   * The sum as an explicit matrix, if each term is one by a Pauli matrix whose indices are
   * suppressed.
   */
  public Optional<Expr> writeMatrix(Sum sum) {
    int[] ports =
        sum.terms().keySet().stream()
            .flatMapToInt(Term::indices)
            .filter(names::isPort)
            .distinct()
            .toArray();
    boolean pauli =
        sum.terms().keySet().stream()
            .allMatch(
                term ->
                    term.factors().stream()
                            .filter(factor -> factor.head().equals(Head.PAULI))
                            .flatMapToInt(Factor::indices)
                            .filter(names::isPort)
                            .count()
                        == 2);
    if (ports.length != 2 || !pauli) return Optional.empty();
    List<Expr> entries = new ArrayList<>();
    for (int entry = 0; entry < 4; entry++) {
      int row = entry / 2 + 1;
      int column = entry % 2 + 1;
      Sum.Builder component = algebra.sum();
      sum.terms()
          .forEach(
              (term, coefficient) ->
                  component.add(
                      term.map(
                          index ->
                              !names.isPort(index)
                                  ? index
                                  : names.facesRight(index) ? column : row),
                      coefficient));
      entries.add(write(component.build(), false).orElseThrow());
    }
    return Optional.of(list(list(entries.subList(0, 2)), list(entries.subList(2, 4))));
  }

  /** A term as it is shown in messages. */
  public Expr write(Term term) {
    Writer.Naming naming =
        (type, index) ->
            names.isPort(index)
                ? symbol("_")
                : Indices.isFree(index) ? names.name(index) : symbol(type.style() + -index);
    return new Writer(naming, Writer.Style.BILINEARS).write(term);
  }
}
