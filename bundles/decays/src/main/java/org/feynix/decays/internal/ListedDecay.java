package org.feynix.decays.internal;

import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Decay;
import org.feynix.api.vertex.Leg;

/**
 * An entry {@code {{parent, products...}, width}} of a script's list, with two or three products.
 */
record ListedDecay(Leg parent, List<Leg> products, Expr width) {
  static ListedDecay of(Decay decay) {
    return new ListedDecay(decay.parent(), List.of(decay.first(), decay.second()), decay.width());
  }

  Expr toExpr() {
    return list(
        list(
            Stream.concat(Stream.of(parent), products.stream())
                .map(leg -> symbol(leg.symbol()))
                .toList()),
        width);
  }

  /** Whether this is the channel, in any order of the products. */
  boolean is(Leg decaying, List<Leg> others) {
    List<Leg> left = new ArrayList<>(products);
    return parent.equals(decaying) && others.stream().allMatch(left::remove) && left.isEmpty();
  }

  boolean isOpenIn(Model model) {
    double rest = 0;
    for (Leg leg : products) rest += model.value(leg.particle().mass()).abs();
    return model.value(parent.particle().mass()).abs() > rest;
  }

  double valueIn(Model model) {
    if (products.size() == 2) {
      return new Decay(parent, products.get(0), products.get(1), width).valueIn(model);
    }
    Complex value = isOpenIn(model) ? model.value(width) : Complex.ZERO;
    if (value.isFinite() && value.im() == 0 && value.re() >= 0) return value.re();
    throw new FeynixException("the width of " + parent + " -> " + products + " is " + value);
  }
}
