package org.feynix.latex.internal.notation;

import static org.feynix.api.expr.Exprs.call;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.IndexType;
import org.feynix.latex.internal.labels.FieldLabels;
import org.feynix.latex.internal.labels.Glossary;

/**
 * Writes products of spinors and Dirac matrices in matrix notation, without their spinor indices.
 */
public final class Bilinears {
  /** Stands in the place of an index that is not shown. */
  static final Expr HIDDEN = Exprs.NULL;

  private static final Map<String, Integer> VECTOR_INDICES =
      Map.of("Ga", 1, "Sig", 2, "ProjM", 0, "ProjP", 0, "IndexDelta", 0, "si", 1, "sibar", 1);
  private static final Set<String> WRAPPERS = Set.of("del", "DC", "CC", "left", "right", "anti");

  private final Glossary glossary;

  public Bilinears(Glossary glossary) {
    this.glossary = glossary;
  }

  /** The factors of a product, with the matrices between the spinors that they connect. */
  List<Expr> joined(List<Expr> factors) {
    List<Expr> joined = new ArrayList<>(factors);
    for (Expr factor : factors) {
      if (!factor.is("Dot")) continue;
      List<Expr> chain = new ArrayList<>();
      List<Expr> spinors = factor.args();
      int next = 0;
      while (next < spinors.size()) {
        Optional<List<Expr>> matrices =
            next + 1 < spinors.size()
                ? between(spinors.get(next), spinors.get(next + 1), joined)
                : Optional.empty();
        if (matrices.isEmpty()) {
          chain.add(spinors.get(next++));
          continue;
        }
        List<Expr> bilinear = new ArrayList<>(List.of(hidden(spinors.get(next))));
        for (Expr matrix : matrices.get()) {
          joined.remove(matrix);
          List<Expr> vectors = matrix.args().subList(0, matrix.args().size() - 2);
          if (!matrix.is("IndexDelta")) bilinear.add(call(matrix.name(), vectors));
        }
        bilinear.add(hidden(spinors.get(next + 1)));
        chain.add(call("Bilinear", bilinear));
        next += 2;
      }
      joined.set(joined.indexOf(factor), call("Dot", chain));
    }
    return joined;
  }

  /** A rule for a spinor needs no spinor index if that is only passed on to other spinors. */
  public Expr withoutFreeIndex(Expr rule) {
    Optional<Expr> index = spinorIndex(rule.arg(0));
    if (index.isEmpty()) return rule;
    Expr shorter =
        rule.replace(
            part -> spinorIndex(part).equals(index) ? Optional.of(hidden(part)) : Optional.empty());
    return shorter.contains(index.get()::equals) ? rule : shorter;
  }

  private Optional<List<Expr>> between(Expr row, Expr column, List<Expr> factors) {
    Optional<Expr> start = spinorIndex(row);
    Optional<Expr> end = spinorIndex(column);
    if (start.isEmpty() || end.isEmpty()) return Optional.empty();
    List<Expr> matrices = new ArrayList<>();
    Expr index = start.get();
    while (!index.equals(end.get())) {
      Expr wanted = index;
      Optional<Expr> matrix =
          factors.stream()
              .filter(Bilinears::isMatrix)
              .filter(one -> bare(one.arg(one.args().size() - 2)).equals(wanted))
              .filter(one -> !matrices.contains(one))
              .findFirst();
      if (matrix.isEmpty()) return Optional.empty();
      matrices.add(matrix.get());
      index = bare(matrix.get().arg(matrix.get().args().size() - 1));
    }
    return Optional.of(matrices);
  }

  private static boolean isMatrix(Expr factor) {
    Integer vectors = VECTOR_INDICES.get(factor.headName());
    return vectors != null
        && (factor.args().size() == vectors + 2
            || (factor.name().startsWith("Proj") && factor.args().size() == 3));
  }

  static Expr bare(Expr index) {
    return index.is("Index", 2) ? index.arg(1) : index;
  }

  private Optional<Expr> spinorIndex(Expr spinor) {
    if (WRAPPERS.contains(spinor.headName())) return spinorIndex(spinor.arg(0));
    return glossary
        .fields()
        .field(spinor.headName())
        .map(FieldLabels.Field::indices)
        .filter(types -> !types.isEmpty() && types.size() == spinor.args().size())
        .filter(types -> types.get(0).isSpacetime() && !types.get(0).equals(IndexType.LORENTZ))
        .map(types -> bare(spinor.arg(0)));
  }

  private static Expr hidden(Expr spinor) {
    Call call = (Call) spinor;
    return call.with(0, WRAPPERS.contains(call.name()) ? hidden(call.arg(0)) : HIDDEN);
  }
}
