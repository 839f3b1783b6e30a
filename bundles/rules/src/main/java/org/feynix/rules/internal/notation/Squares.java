package org.feynix.rules.internal.notation;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.Session;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;

/**
 * Mathematica writes (f[a, b, c] G[mu, b] G[nu, c])^2 as a product of squares, in which b and c
 * occur four times. Where a group tensor is among them, its square alone would be a mere number, so
 * the square of the product is meant.
 */
public final class Squares {
  private Squares() {}

  /** The product with such squares as two factors that have their own summed indices. */
  public static Optional<Expr> separated(Expr product, Vocabulary vocabulary, Session session) {
    if (product.args().stream().noneMatch(factor -> isSquaredTensor(factor, vocabulary))) {
      return Optional.empty();
    }
    List<Expr> bases = new ArrayList<>();
    List<Expr> rest = new ArrayList<>();
    Set<Expr> onTensors = new HashSet<>();
    Map<Expr, Integer> counts = new LinkedHashMap<>();
    for (Expr factor : product.args()) {
      boolean tensor = isSquaredTensor(factor, vocabulary);
      if (tensor || (isSquare(factor) && vocabulary.field(factor.arg(0)).isPresent())) {
        bases.add(factor.arg(0));
        factor.arg(0).args().forEach(index -> counts.merge(index, 1, Integer::sum));
        if (tensor) onTensors.addAll(factor.arg(0).args());
      } else {
        rest.add(factor);
      }
    }
    counts
        .keySet()
        .removeIf(index -> (index.is("Index", 2) ? index.arg(1) : index).intValue().isPresent());
    counts.values().removeIf(count -> count == 1);
    if (counts.isEmpty()
        || !onTensors.containsAll(counts.keySet())
        || counts.values().stream().anyMatch(count -> count > 2)
        || rest.stream().anyMatch(factor -> factor.contains(counts::containsKey))) {
      return Optional.empty();
    }
    session
        .reporter()
        .departure(
            session.locate(bases.get(0), product).orElse(null),
            "the indices "
                + counts.keySet()
                + " occur four times; their product is read as the square of "
                + times(bases));
    Map<Expr, Expr> fresh = new HashMap<>();
    counts.keySet().forEach(index -> fresh.put(index, session.unique("i")));
    for (Expr base : bases) {
      rest.add(base);
      rest.add(((Call) base).map(index -> fresh.getOrDefault(index, index)));
    }
    return Optional.of(call("Times", rest));
  }

  private static boolean isSquare(Expr factor) {
    return factor.is("Power", 2)
        && factor.arg(1).intValue().orElse(0) == 2
        && factor.arg(0) instanceof Call base
        && !base.is("CC");
  }

  private static boolean isSquaredTensor(Expr factor, Vocabulary vocabulary) {
    return isSquare(factor)
        && factor.arg(0).args().size() == 3
        && vocabulary.groupTensor(factor.arg(0)).isPresent();
  }
}
