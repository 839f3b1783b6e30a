package org.feynix.feynarts.internal.couplings;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.feynarts.internal.classes.Classes;

/**
 * The kinematic vector that all vertices of the same generic fields share. FeynArts finds the
 * coupling for any order of the legs by permuting a component and looking it up, so the vector is
 * kept closed under the permutations of like fields.
 */
public final class GenericCoupling {
  private final List<Leg> legs;
  private final boolean diracIndices;
  private final List<List<Integer>> swaps = new ArrayList<>();
  private final Set<Kinematics> known = new HashSet<>();
  private final SortedMap<String, Kinematics> components = new TreeMap<>();

  /** The legs are those of any of the vertices, in the generic order. */
  GenericCoupling(List<Leg> legs, boolean diracIndices) {
    this.legs = legs;
    this.diracIndices = diracIndices;
    for (int i = 1; i < legs.size(); i++) {
      if (kind(i) != kind(i + 1)) continue;
      List<Integer> order = new ArrayList<>(IntStream.rangeClosed(1, legs.size()).boxed().toList());
      Collections.swap(order, i - 1, i);
      swaps.add(order);
    }
  }

  /** A coupling with the components of {@code Lorentz.gen}, in their order there. */
  static GenericCoupling standard(List<Leg> legs, String fields) {
    GenericCoupling coupling = new GenericCoupling(legs, false);
    for (Kinematics component : LorentzBasis.components(fields)) {
      coupling.known.add(component);
      coupling.components.put(String.valueOf(coupling.known.size()), component);
    }
    return coupling;
  }

  /** The leg of each generic field. Like fields keep their order, so no fermion passes another. */
  static List<Integer> order(Vertex vertex) {
    return IntStream.rangeClosed(1, vertex.legs().size())
        .boxed()
        .sorted(
            Comparator.comparingInt(
                leg -> Classes.KINDS.indexOf(vertex.legs().get(leg - 1).field().kind())))
        .toList();
  }

  /** The letters of the generic fields, such as FFV. */
  static String fields(Vertex vertex) {
    return order(vertex).stream()
        .map(leg -> vertex.legs().get(leg - 1).field().kind().letter())
        .collect(Collectors.joining());
  }

  private FieldKind kind(int leg) {
    return legs.get(leg - 1).field().kind();
  }

  /** Adds a canonical component, and what permutations make of it. */
  void add(Kinematics component) {
    Deque<Kinematics> waiting = new ArrayDeque<>(List.of(component));
    while (!waiting.isEmpty()) {
      Kinematics next = waiting.remove();
      if (!known.add(next)) continue;
      components.put(next.toExpr(diracIndices).toString(), next);
      for (List<Integer> swap : swaps) {
        waiting.add(next.reordered(legs, swap).canonical(diracIndices).kinematics());
      }
    }
  }

  /** In the order of their text, which does not depend on that of the vertices. */
  Collection<Kinematics> components() {
    return components.values();
  }

  /** The entry of {@code M$GenericCouplings}. */
  String text() {
    StringJoiner fields = new StringJoiner(", ", "AnalyticalCoupling[", "]");
    StringJoiner classes = new StringJoiner(", ", "[", "]");
    for (int leg = 1; leg <= legs.size(); leg++) {
      String indices =
          switch (kind(leg)) {
            case VECTOR -> ", {li#}";
            case TENSOR -> ", {li#, lj#}";
            case FERMION -> diracIndices ? ", {di#}" : "";
            default -> "";
          };
      String start = "s# " + kind(leg).letter() + "[j#";
      fields.add((start + ", mom#" + indices + "]").replace("#", String.valueOf(leg)));
      classes.add((start + "]").replace("#", String.valueOf(leg)));
    }
    // G[-1] lets FeynArts find a component that has changed its sign.
    boolean signed =
        kind(1) == FieldKind.FERMION
            || known.stream().anyMatch(one -> !one.lorentz().epsilon().isEmpty());
    return components.keySet().stream()
        .collect(
            Collectors.joining(
                ",\n      ",
                fields + " ==\n    G[" + (signed ? -1 : 1) + "]" + classes + " . {\n      ",
                "}"));
  }
}
