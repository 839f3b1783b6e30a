package org.feynix.loops.internal.renormalisation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Scalar;
import org.feynix.loops.internal.diagrams.Origin;
import org.feynix.loops.internal.integrals.Definitions;
import org.feynix.loops.internal.integrals.Series;
import org.feynix.loops.internal.vertices.Legs;

/** The value of a renormalisation constant, by the loops that it is due to. */
record Change(Map<Origin, Series> parts) {
  static final Change NONE = new Change(Map.of());

  static Change of(Origin origin, Series series) {
    return new Change(Map.of(origin, series));
  }

  static Change sum(List<Change> changes) {
    Map<Origin, Series> parts = new LinkedHashMap<>();
    for (Change change : changes) {
      change.parts.forEach((origin, series) -> parts.merge(origin, series, Series::plus));
    }
    parts.values().removeIf(Series::isZero);
    return new Change(parts);
  }

  Change plus(Change other) {
    return sum(List.of(this, other));
  }

  Change minus(Change other) {
    return plus(other.times(Scalar.of(-1)));
  }

  /** The product with a factor that does not count among the orders of the loops. */
  Change times(Scalar factor) {
    return factor.isZero() ? NONE : map((origin, series) -> series.times(factor));
  }

  /** The product with a coupling whose orders count. */
  Change timesCoupling(Scalar coupling, Model model) {
    List<Change> products = new ArrayList<>();
    Origin.split(coupling, model)
        .forEach(
            (orders, factor) ->
                parts.forEach(
                    (origin, series) ->
                        products.add(
                            of(
                                new Origin(origin.loop(), Origin.sum(origin.orders(), orders)),
                                series.times(factor)))));
    return sum(products);
  }

  Change map(BiFunction<Origin, Series, Series> change) {
    Map<Origin, Series> changed = new LinkedHashMap<>();
    parts.forEach((origin, series) -> changed.put(origin, change.apply(origin, series)));
    return new Change(changed);
  }

  /**
   * The same with names for the infrared poles and finite parts, which couplings will contain.
   *
   * @param orders those of the quantity that changes
   */
  Change named(Definitions names, String stem, String quantity, Map<String, Rational> orders) {
    return map(
        (origin, series) -> {
          Map<String, Rational> all = Origin.sum(orders, origin.orders());
          String what = quantity + " from loops of " + Legs.names(origin.loop());
          return new Series(
              series.ultraviolet(),
              names.abbreviate(stem + "IR", series.infrared(), all, "Infrared pole of " + what),
              names.abbreviate(stem, series.finite(), all, "Finite part of " + what));
        });
  }
}
