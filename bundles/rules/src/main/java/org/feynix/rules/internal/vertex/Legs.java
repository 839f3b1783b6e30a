package org.feynix.rules.internal.vertex;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Field;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;

/** The legs that fields stand for, and their order. */
final class Legs {
  private Legs() {}

  static Leg of(Factor factor) {
    Field field = factor.head().asField();
    int slot = field.type().flavourSlot();
    int member = slot < 0 ? 1 : Math.max(factor.index(slot), 0);
    return new Leg(field.type(), member, field.isAnti() && !field.type().selfConjugate());
  }

  /**
   * Fermions, ghosts, then bosons; antiparticles first among the anticommuting; then as declared.
   */
  static Comparator<Leg> order(Model model) {
    Map<FieldClass, Integer> declared = new HashMap<>();
    model.classes().values().forEach(field -> declared.put(field, declared.size()));
    return Comparator.<Leg>comparingInt(
            leg ->
                leg.field().kind().hasSpinorIndex() ? 0 : leg.field().kind().anticommutes() ? 1 : 2)
        .thenComparing(leg -> !(leg.anti() && leg.field().kind().anticommutes()))
        .thenComparing(leg -> declared.getOrDefault(leg.field(), 0))
        .thenComparing(Leg::member)
        .thenComparing(Leg::anti);
  }
}
