package org.feynix.amplitudes.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.Leg;

/** Finds which gauge boson eats which Goldstone boson. */
final class Goldstones {
  private Goldstones() {}

  /** The Goldstone bosons among the legs, by their gauge bosons, for antiparticles too. */
  static Map<Leg, Leg> among(Set<Leg> legs, Formulas values) {
    Map<Leg, Leg> found = new HashMap<>();
    for (Leg goldstone : legs) {
      Expr declared = goldstone.field().options().get("Goldstone");
      if (declared == null || goldstone.anti()) continue;
      for (Leg boson : legs) {
        if (boson.field().kind() != FieldKind.VECTOR || !isNamed(boson, declared, goldstone)) {
          continue;
        }
        // Models name the class of the boson, also where it is the antiparticle that they mean.
        Leg eater =
            charge(boson, values) * charge(goldstone, values) < 0 ? boson.conjugate() : boson;
        found.put(eater, goldstone);
        found.put(eater.conjugate(), goldstone.conjugate());
      }
    }
    return found;
  }

  private static boolean isNamed(Leg boson, Expr declared, Leg goldstone) {
    List<Expr> names = declared.items();
    String name = names.get(Math.min(goldstone.member(), names.size()) - 1).text();
    return name.equals(boson.symbol())
        || (boson.member() == goldstone.member()
            && name.equals(new Leg(boson.field(), 0, boson.anti()).symbol()));
  }

  private static double charge(Leg leg, Formulas values) {
    Expr charge = leg.field().quantumNumbers().getOrDefault("Q", Rational.ZERO);
    return (leg.anti() ? -1 : 1) * values.evaluate(charge).re();
  }
}
