package org.feynix.loops.internal.renormalisation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.api.Reporter;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.loop.Counterterms;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.loops.internal.integrals.Conditions;
import org.feynix.loops.internal.integrals.Definitions;
import org.feynix.loops.internal.vertices.Legs;

/** The transitions between particles of one mass, which no constant of a field can cancel. */
final class Degeneracies {
  private static final double TOLERANCE = 1e-6;

  private final Model model;
  private final Definitions names;
  private final Map<List<Leg>, List<Change>> transitions = new LinkedHashMap<>();

  Degeneracies(Model model, Definitions names) {
    this.model = model;
    this.names = names;
  }

  /** Keeps what is left on shell of the function with these legs, if they have one mass. */
  void add(Leg bare, Leg leg, Change left) {
    double mass = model.value(leg.particle().mass()).abs();
    if (bare.equals(leg) || bare.field().isGoldstone()) return;
    if (Math.abs(model.value(bare.particle().mass()).abs() - mass) > 1e-12 * mass) return;
    List<Leg> pair = new ArrayList<>(List.of(Legs.particle(bare), Legs.particle(leg)));
    pair.sort(Comparator.comparing(Leg::name));
    if (pair.get(0).equals(pair.get(1))) pair.set(1, pair.get(0).conjugate());
    transitions.computeIfAbsent(pair, key -> new ArrayList<>()).add(left);
  }

  /** Reports those that do not vanish at the present inputs. */
  void report(Reporter reporter) {
    Set<Expr> atoms = new HashSet<>();
    for (List<Change> changes : transitions.values()) {
      changes.forEach(change -> terms(change).forEach(term -> atoms.addAll(Formulas.leaves(term))));
    }
    if (atoms.isEmpty()) return;
    Model numbers = new Counterterms(List.of(), names.neededBy(atoms), List.of()).extend(model);
    transitions.forEach(
        (pair, changes) -> {
          if (changes.stream().allMatch(change -> vanishes(change, numbers))) return;
          reporter.departure(
              null,
              "loops mix "
                  + pair.get(0)
                  + " and "
                  + pair.get(1)
                  + ", which have one mass, so no constant cancels the transition; as external"
                  + " particles they need different masses");
        });
  }

  private static List<Expr> terms(Change change) {
    return change.parts().values().stream()
        .flatMap(series -> series.finite().terms().stream())
        .map(Conditions::formula)
        .toList();
  }

  private static boolean vanishes(Change change, Model numbers) {
    Complex sum = Complex.ZERO;
    double size = 0;
    for (Expr term : terms(change)) {
      Complex value = numbers.value(term);
      sum = sum.plus(value);
      size += value.abs();
    }
    return sum.abs() <= TOLERANCE * size;
  }
}
