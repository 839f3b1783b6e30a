package org.feynix.loops.internal.renormalisation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.api.Reporter;
import org.feynix.api.expr.Complex;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.loops.internal.scheme.Constants;
import org.feynix.loops.internal.scheme.Theory;
import org.feynix.loops.internal.vertices.Legs;
import org.feynix.loops.internal.vertices.NormalForms;
import org.feynix.loops.internal.vertices.VertexTable;

/** Compares the Lagrangian's terms of two fields with those that the propagators stand for. */
final class FreeFields {
  /** Masses and mixing matrices among the inputs have few digits. */
  private static final double TOLERANCE = 1e-3;

  private static final int SHOWN = 5;

  private final Model model;
  private final NormalForms forms;
  private final VertexTable table;

  private FreeFields(Theory theory, NormalForms forms) {
    this.model = theory.model();
    this.forms = forms;
    table = new VertexTable(model, theory.vertices());
  }

  /** Warns of the differences at the present inputs, for the particles that are put on shell. */
  static void check(Theory theory, Constants choice, NormalForms forms, Reporter reporter) {
    List<String> faults = new FreeFields(theory, forms).faults(choice);
    if (faults.isEmpty()) return;
    reporter.warn(
        null,
        "loops and counterterms take canonical fields with their declared masses, but "
            + String.join("; ", faults.subList(0, Math.min(SHOWN, faults.size())))
            + (faults.size() > SHOWN ? "; and " + (faults.size() - SHOWN) + " more" : ""));
  }

  private List<String> faults(Constants choice) {
    Set<Leg> fields = new LinkedHashSet<>();
    for (List<Leg> legs : table.legs()) {
      if (legs.size() > 2) legs.forEach(leg -> fields.add(Legs.particle(leg)));
    }
    fields.removeIf(leg -> Legs.isGhost(leg) || !OnShell.holdsFor(leg, choice));
    List<String> faults = new ArrayList<>();
    for (Leg leg : table.sorted(fields)) {
      Vertex free = Variation.free(leg);
      if (table.at(free.legs()).isEmpty()) {
        faults.add(leg + " has no kinetic term");
      } else if (differs(free.legs(), free.terms(), true)) {
        faults.add("the kinetic term of " + leg + " is not canonical");
      } else if (differs(free.legs(), free.terms(), false)) {
        faults.add(
            Legs.isMassless(leg)
                ? leg + " is declared massless and has a mass term"
                : "the mass term of " + leg + " is not that of " + leg.particle().mass());
      }
    }
    for (List<Leg> legs : table.legs()) {
      if (legs.size() != 2 || !fields.containsAll(legs.stream().map(Legs::particle).toList())) {
        continue;
      }
      List<Leg> conjugate = table.sorted(legs.stream().map(Leg::conjugate).toList());
      boolean own = legs.get(0).conjugate().equals(legs.get(1));
      if (own || table.compare(legs, conjugate) > 0) continue;
      if (differs(legs, List.of(), true) || differs(legs, List.of(), false)) {
        faults.add("the Lagrangian has the vertex " + Legs.names(legs));
      }
    }
    return faults;
  }

  /** Compares the terms with momenta or those without. Gauge fixing is free to add p^μ p^ν. */
  private boolean differs(List<Leg> legs, List<Vertex.Term> expected, boolean kinetic) {
    Map<LorentzStructure, Complex> sums = new HashMap<>();
    double size = 0;
    // A massless fermion may have one chirality only.
    boolean chiral = Legs.isFermion(legs.get(0)) && Legs.isMassless(legs.get(0));
    for (int sign : new int[] {1, -1}) {
      for (Vertex.Term term : forms.of(sign > 0 ? table.at(legs) : expected, 2)) {
        LorentzStructure lorentz = term.lorentz();
        if (kinetic != (lorentz.momenta() > 0) || isLongitudinal(lorentz)) continue;
        if (chiral && sign < 0 && !sums.isEmpty() && !sums.containsKey(lorentz)) continue;
        sums.merge(lorentz, model.value(term.coupling().toExpr()).times(sign), Complex::plus);
        for (Scalar part : term.coupling().terms()) size += model.value(part.toExpr()).abs();
      }
    }
    double masses = 0;
    for (Leg leg : legs) {
      masses += Math.pow(model.value(leg.particle().mass()).abs(), Legs.isFermion(leg) ? 1 : 2) / 2;
    }
    double bound = Math.max(TOLERANCE * (kinetic ? 1 : masses), 1e-6 * size);
    return sums.values().stream().anyMatch(sum -> sum.abs() > bound);
  }

  private static boolean isLongitudinal(LorentzStructure lorentz) {
    return lorentz.metrics().stream().anyMatch(g -> g.first().kind() != g.second().kind());
  }
}
