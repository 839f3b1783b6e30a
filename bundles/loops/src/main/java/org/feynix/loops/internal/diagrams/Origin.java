package org.feynix.loops.internal.diagrams;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;

/** The particles of a loop, and the interaction orders that it adds. */
public record Origin(List<Leg> loop, Map<String, Rational> orders) {
  /** The orders of a product. */
  public static Map<String, Rational> sum(Map<String, Rational> a, Map<String, Rational> b) {
    Map<String, Rational> sum = new TreeMap<>(a);
    b.forEach((name, power) -> sum.merge(name, power, Rational::plus));
    sum.values().removeIf(power -> power.signum() == 0);
    return sum;
  }

  /** The parts of a coupling by their orders. */
  public static Map<Map<String, Rational>, Scalar> split(Scalar coupling, Model model) {
    Map<Map<String, Rational>, Scalar> parts = new LinkedHashMap<>();
    for (Scalar term : coupling.terms()) {
      parts.merge(model.orders(term.toExpr()), term, Scalar::plus);
    }
    return parts;
  }
}
