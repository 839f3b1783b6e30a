package org.feynix.rge.internal.reading;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.GaugeBasis;
import org.feynix.api.FeynixException;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.rge.internal.theory.States;

/**
 * The states of the classes in a Lagrangian. A four-component fermion ψ has two left-handed ones,
 * ψ_L and the charge conjugate of ψ_R, unless its definition or its being Majorana leaves one.
 */
final class Multiplets {
  /** A state with a flavour, from 0. */
  record Flavoured(int state, int flavour) {}

  /**
   * The states of a class.
   *
   * @param slots those of its slots that tell states apart
   * @param flavour the slot that is the index of matrices, or -1
   * @param states for the values in {@code slots}: the field or its left-handed part, and the
   *     conjugate of its right-handed part; 0 for what is absent
   */
  private record Layout(List<Integer> slots, int flavour, Map<List<Integer>, int[]> states) {}

  private final GaugeBasis basis;
  private final Set<FieldClass> unfolded;
  private final States states = new States();
  private final Set<IndexType> gauged = new HashSet<>();
  private final Map<FieldClass, Layout> layouts = new HashMap<>();
  private final Map<Integer, FieldClass> classes = new HashMap<>();
  private final Set<Integer> rightHanded = new HashSet<>();

  /** Each flavour of the {@code unfolded} classes is a multiplet of its own. */
  Multiplets(
      Model model, GaugeBasis basis, Collection<FieldClass> fields, Set<FieldClass> unfolded) {
    this.basis = basis;
    this.unfolded = unfolded;
    for (GaugeGroup group : model.gaugeGroups()) {
      group.adjoint().ifPresent(gauged::add);
      gauged.addAll(group.generators().keySet());
    }
    for (FieldClass field : fields) layouts.put(field, layout(field));
  }

  States states() {
    return states;
  }

  boolean isGauged(IndexType type) {
    return type.colour() > 1 || gauged.contains(type);
  }

  FieldClass classOf(int state) {
    return Objects.requireNonNull(classes.get(states.get(state).multiplet()));
  }

  /** Whether a left-handed state is the conjugate of what models write as a right-handed field. */
  boolean isWrittenRightHanded(int state) {
    return rightHanded.contains(states.get(state).multiplet());
  }

  private Layout layout(FieldClass field) {
    List<Integer> outer = new ArrayList<>();
    List<Integer> inner = new ArrayList<>();
    for (int slot = 0; slot < field.indices().size(); slot++) {
      IndexType type = field.indices().get(slot);
      if (type.isSpacetime()) continue;
      (isGauged(type) || field.kind() == FieldKind.VECTOR ? inner : outer).add(slot);
    }
    boolean matrix = field.kind().hasSpinorIndex() && !outer.isEmpty() && !unfolded.contains(field);
    int flavour = matrix ? outer.remove(Math.max(0, outer.indexOf(field.flavourSlot()))) : -1;
    int flavours = matrix ? field.indices().get(flavour).size() : 1;
    List<Integer> slots = Stream.concat(outer.stream(), inner.stream()).sorted().toList();
    boolean[] parts = chiralities(field);
    Map<List<Integer>, List<List<Integer>>> multiplets = new LinkedHashMap<>();
    Map<List<Integer>, int[]> numbers = new HashMap<>();
    for (List<Integer> place : places(field, slots)) {
      List<Integer> name = outer.stream().map(slot -> place.get(slots.indexOf(slot))).toList();
      multiplets.computeIfAbsent(name, key -> new ArrayList<>()).add(place);
      numbers.put(place, new int[2]);
    }
    for (List<List<Integer>> places : multiplets.values()) {
      for (int side = 0; side < 2; side++) {
        if (!parts[side]) continue;
        int first = add(field, places, side, parts[1 - side], flavours);
        for (int i = 0; i < places.size(); i++) {
          int[] pair = Objects.requireNonNull(numbers.get(places.get(i)));
          pair[side] = first + i;
          if (field.kind() == FieldKind.FERMION && field.selfConjugate()) {
            pair[1 - side] = first + i;
          }
        }
      }
    }
    return new Layout(slots, flavour, numbers);
  }

  private boolean[] chiralities(FieldClass field) {
    if (field.kind() == FieldKind.FERMION && !field.selfConjugate()) {
      return new boolean[] {basis.has(field, Projector.LEFT), basis.has(field, Projector.RIGHT)};
    }
    boolean right = field.indices().contains(IndexType.SPIN_RIGHT);
    return new boolean[] {!right, right};
  }

  private int add(
      FieldClass field, List<List<Integer>> places, int side, boolean both, int flavours) {
    String name = field.name() + (both ? side == 0 ? "_L" : "_R" : "");
    List<String> plain = names(side == 0 ? name : "CC[" + name + "]", places);
    int first =
        field.selfConjugate() && !field.kind().hasSpinorIndex()
            ? states.addReal(plain)
            : states.addComplex(
                plain, names(side == 0 ? field.conjugateName(name) : name, places), flavours);
    if (side == 1 || (field.kind() == FieldKind.FERMION && field.selfConjugate())) {
      rightHanded.add(first);
    }
    classes.put(first, field);
    classes.put(states.conjugate(first), field);
    return first;
  }

  private static List<String> names(String name, List<List<Integer>> places) {
    return places.stream()
        .map(place -> place.isEmpty() ? name : name + place.toString().replace(" ", ""))
        .toList();
  }

  private static List<List<Integer>> places(FieldClass field, List<Integer> slots) {
    List<List<Integer>> places = List.of(List.of());
    for (int slot : slots) {
      List<List<Integer>> longer = new ArrayList<>();
      for (List<Integer> place : places) {
        for (int value = 1; value <= field.indices().get(slot).size(); value++) {
          longer.add(Stream.concat(place.stream(), Stream.of(value)).toList());
        }
      }
      places = longer;
    }
    return places;
  }

  /** The first state of a gauge boson. */
  int first(FieldClass boson) {
    return Objects.requireNonNull(layouts.get(boson)).states().values().stream()
        .mapToInt(pair -> pair[0])
        .min()
        .orElseThrow();
  }

  /** The state of a boson whose indices have values. */
  int boson(Factor field) {
    return state(field, 0, field.head().asField().bar()).state();
  }

  /**
   * A state of a field whose indices have values, or 0 if it has none.
   *
   * @param side 0 for the left-handed part, 1 for the conjugate of the right-handed one
   */
  Flavoured state(Factor field, int side, boolean conjugate) {
    Layout layout = Objects.requireNonNull(layouts.get(Source.type(field)));
    List<Integer> place = new ArrayList<>();
    for (int slot : layout.slots()) place.add(field.index(slot));
    int[] pair = layout.states().get(place);
    int flavour = layout.flavour() < 0 ? 0 : field.index(layout.flavour()) - 1;
    if (pair == null
        || (flavour > 0 && flavour >= field.head().slots().get(layout.flavour()).size())) {
      throw new FeynixException(
          "an index of "
              + Source.type(field).name()
              + " is contracted with one that has more values");
    }
    return new Flavoured(
        conjugate && pair[side] > 0 ? states.conjugate(pair[side]) : pair[side], flavour);
  }
}
