package org.feynix.decays.internal.loops;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.InternalIndices;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/**
 * A vertex of a triangle, taken apart into {@link Form}s.
 *
 * @param minimal whether those are all of it
 */
record Corner(List<Part> parts, boolean minimal) {
  /**
   * Mixing matrices from a card are unitary only to its digits, and leave a massless vector with
   * axial and off-diagonal couplings of that size.
   */
  private static final double ROUNDING = 1e-4;

  /**
   * The couplings of one colour structure.
   *
   * @param row the values of the first leg's indices of further groups; likewise {@code column}
   */
  record Part(
      ColourStructure colour,
      List<Integer> dimensions,
      List<Integer> row,
      List<Integer> column,
      Map<Form, Scalar> couplings) {
    Scalar coupling(Form form) {
      return couplings.getOrDefault(form, Scalar.ZERO);
    }

    /** The coupling to a massless vector. */
    Scalar charge() {
      return coupling(Form.SCALAR_CHARGE)
          .plus(coupling(Form.CHARGE_LEFT))
          .plus(coupling(Form.VECTOR_CHARGE));
    }
  }

  private record Group(ColourStructure colour, List<Integer> row, List<Integer> column) {}

  /** {@code order} has the numbers that the legs of a {@link Form} have in the vertex. */
  static Corner of(Model model, InternalIndices internal, Vertex vertex, List<Integer> order) {
    Vertex turned = vertex.reordered(order);
    boolean minimal = true;
    Map<Group, Structures> groups = new LinkedHashMap<>();
    for (Vertex.Term term : turned.terms()) {
      if (!model.formFactors().isEmpty()
          && term.coupling().toExpr().contains(model.formFactors()::containsKey)) {
        minimal = false;
        continue;
      }
      Structures structure = Structures.of(term.lorentz()).normal();
      internal
          .components(term.coupling(), vertex.legs())
          .forEach(
              (states, coupling) ->
                  groups.merge(
                      new Group(
                          term.colour(),
                          own(states, vertex, order.get(0)),
                          own(states, vertex, order.get(1))),
                      structure.times(coupling),
                      Structures::plus));
    }
    List<Leg> legs = turned.legs();
    String kinds =
        legs.stream().map(leg -> leg.field().kind().letter()).collect(Collectors.joining());
    List<Integer> dimensions = legs.stream().map(leg -> leg.field().colour()).toList();
    List<Part> parts = new ArrayList<>();
    for (Map.Entry<Group, Structures> entry : groups.entrySet()) {
      Map<Form, Scalar> couplings = new EnumMap<>(Form.class);
      Structures rest = entry.getValue();
      for (Form form : Form.values()) {
        if (!form.kinds.equals(kinds)) continue;
        Scalar coupling = form.in(entry.getValue());
        couplings.put(form, coupling);
        rest = rest.minus(form.rule(coupling));
      }
      minimal &= rest.terms().values().stream().allMatch(left -> model.vanishes(left.toExpr()));
      if (kinds.equals("FFV") && Corners.isMassless(legs.get(2))) {
        minimal &= makeVectorLike(model, couplings);
      }
      Group group = entry.getKey();
      parts.add(new Part(group.colour, dimensions, group.row, group.column, couplings));
    }
    return new Corner(parts, minimal);
  }

  /** Returns whether the couplings were so already. */
  private static boolean makeVectorLike(Model model, Map<Form, Scalar> couplings) {
    Scalar left = couplings.getOrDefault(Form.CHARGE_LEFT, Scalar.ZERO);
    Scalar right = couplings.getOrDefault(Form.CHARGE_RIGHT, Scalar.ZERO);
    couplings.replaceAll((form, any) -> left.plus(right).times(Rational.HALF));
    return isRounding(model, left.minus(right));
  }

  private static boolean isRounding(Model model, Scalar coupling) {
    return coupling.isZero() || model.value(coupling.toExpr()).abs() < ROUNDING;
  }

  /** Whether rounding explains the vertex, for one that gauge invariance forbids. */
  boolean isRounding(Model model) {
    return minimal
        && parts.stream()
            .flatMap(part -> part.couplings.values().stream())
            .allMatch(coupling -> isRounding(model, coupling));
  }

  /** One leg's share of the indices of all. */
  private static List<Integer> own(List<Integer> states, Vertex vertex, int leg) {
    int from = 0;
    for (Leg before : vertex.legs().subList(0, leg - 1)) {
      from += InternalIndices.of(before.field()).size();
    }
    return states.subList(
        from, from + InternalIndices.of(vertex.legs().get(leg - 1).field()).size());
  }
}
