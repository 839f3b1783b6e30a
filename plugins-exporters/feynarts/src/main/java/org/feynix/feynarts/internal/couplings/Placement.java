package org.feynix.feynarts.internal.couplings;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.List;
import java.util.function.Predicate;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.IndexType;
import org.feynix.feynarts.internal.classes.Flavours;
import org.feynix.feynarts.internal.classes.ParticleClass;

/**
 * The names of the indices in one coupling: {@code e2x1} is the first index of its second field.
 *
 * @param classes the class of each leg of the vertex
 * @param order for each field of the coupling, its leg in the vertex
 */
record Placement(List<ParticleClass> classes, List<Integer> order) {
  /** The class of a leg with its indices. */
  Expr field(int leg) {
    ParticleClass one = classes.get(leg - 1);
    return one.label(one.indices().stream().map(type -> index(leg, type::equals)).toList());
  }

  Expr colour(int leg) {
    return index(leg, type -> type.colour() > 1);
  }

  /** The name of one of the indices of {@link Flavours}. */
  Expr index(Expr index) {
    return Flavours.isSummed(index)
        ? symbol("sum" + Integer.parseInt(index.arg(1).name().replaceAll("\\D", "")))
        : index(
            index.arg(1).arg(0).intValue().orElseThrow(),
            type -> index.arg(0).isSymbol(type.name()));
  }

  private Expr index(int leg, Predicate<IndexType> wanted) {
    List<IndexType> types = classes.get(leg - 1).indices();
    int place = types.indexOf(types.stream().filter(wanted).findFirst().orElseThrow());
    return symbol("e" + (order.indexOf(leg) + 1) + "x" + (place + 1));
  }
}
