package org.feynix.validation.internal.diff;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.feynix.api.Session;
import org.feynix.api.loop.Counterterm;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.Leg;
import org.feynix.validation.internal.ufo.Point;
import org.feynix.validation.internal.ufo.Ufo;
import org.feynix.validation.internal.ufo.UfoCounterterms;

/** The counterterms of one model, grouped as they are compared. */
final class CountertermValues {
  private static final int GLUON = 21;

  /** One power of ε, with the share of some particles; without a name for these, the sum. */
  record Group(Counterterm.Kind kind, int pole, String loop) {
    Group sum() {
      return new Group(kind, pole, "");
    }

    String name(String legs) {
      return legs
          + (pole == 0 ? ", finite" : pole == 1 ? ", pole" : ", double pole")
          + (loop.isEmpty() ? "" : " [" + loop + "]");
    }
  }

  private final Map<Group, List<Ufo.Interaction>> groups = new HashMap<>();
  private final Ufo model;
  private final Function<Leg, String> names;

  CountertermValues(Ufo model, Function<Leg, String> names) {
    this.model = model;
    this.names = names;
    for (UfoCounterterms.Share share : model.counterterms()) {
      for (String loop : labels(share)) {
        groups
            .computeIfAbsent(new Group(share.kind(), share.pole(), loop), key -> new ArrayList<>())
            .add(share.vertex());
      }
    }
  }

  /**
   * MadGraph adds an R2 term where a loop has exactly its particles. A UV term is only left out if
   * the user forbids one of them, which cannot be a leg, the gluon or a ghost.
   */
  private List<String> labels(UfoCounterterms.Share share) {
    boolean rational = share.kind() == Counterterm.Kind.R2;
    Set<String> loop = new TreeSet<>();
    for (Leg leg : share.loop()) {
      boolean gauge =
          leg.field().kind() == FieldKind.GHOST || model.particles.numbers(leg).pdg() == GLUON;
      if (rational || !gauge) loop.add(name(leg));
    }
    if (rational) return List.of("", loop.isEmpty() ? "any loop" : String.join(" ", loop));
    share.vertex().outgoing().forEach(leg -> loop.remove(name(leg)));
    loop.add("");
    return List.copyOf(loop);
  }

  private String name(Leg leg) {
    return names.apply(model.particles.numbers(leg).pdg() > 0 ? leg : leg.conjugate());
  }

  Set<Group> groups() {
    return groups.keySet();
  }

  Map<String, Map<Probe.Key, Point.Value>> at(
      Session session, Probe probe, Group group, Point point) {
    return probe.vertices(session, groups.getOrDefault(group, List.of()), names, point);
  }
}
