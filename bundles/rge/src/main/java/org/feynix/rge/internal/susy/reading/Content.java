package org.feynix.rge.internal.susy.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feynix.algebra.term.Sum;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.model.Superfield;
import org.feynix.api.vertex.Scalar;
import org.feynix.rge.internal.susy.tensor.Components;
import org.feynix.rge.internal.susy.tensor.Flavours;
import org.feynix.rge.internal.susy.tensor.Multiplet;
import org.feynix.rge.internal.susy.tensor.Tensor;

/** The multiplets of a theory, and how its gauge groups act on them. */
public final class Content {
  /**
   * A gauge group.
   *
   * @param gaugino stands for its gaugino in a mass term, and has one component
   * @param charges those of the multiplets by their numbers, for an abelian group
   * @param generators their gauge parts, for the others
   * @param casimir Σ TᵃTᵃ on the multiplets, with their flavours
   * @param adjointCasimir its value in the adjoint representation
   */
  public record Group(
      GaugeGroup declared,
      Multiplet gaugino,
      Map<Integer, Scalar> charges,
      List<Tensor> generators,
      Tensor casimir,
      Scalar adjointCasimir) {
    public boolean isAbelian() {
      return declared.adjoint().isEmpty();
    }

    public int bosons() {
      return declared.adjoint().map(IndexType::size).orElse(1);
    }
  }

  /** The slots of a superfield whose values choose its multiplet, and its gauge component. */
  @SuppressWarnings("ArrayRecordComponent") // Layouts are never compared.
  record Layout(int[] split, int[] gauge, int flavourSlot, List<Multiplet> multiplets) {}

  private final Model model;
  private final NamedTensors tensors;
  private final List<Multiplet> multiplets = new ArrayList<>(List.of(Multiplet.UNIT));
  private final Map<Superfield, Layout> layouts = new LinkedHashMap<>();
  private final Map<String, Group> groups = new LinkedHashMap<>();

  /** A superfield of which a term names one flavour is a multiplet for each flavour. */
  Content(Model model, NamedTensors tensors, List<Superfield> superfields, List<Monomial> terms) {
    this.model = model;
    this.tensors = tensors;
    for (Superfield field : superfields) {
      if (field.kind() != Superfield.Kind.VECTOR) layouts.put(field, layout(field, terms));
    }
    for (GaugeGroup group : model.gaugeGroups()) {
      Optional<Superfield> vector =
          superfields.stream()
              .filter(field -> field.kind() == Superfield.Kind.VECTOR)
              .filter(field -> field.boson().equals(group.boson()))
              .findFirst();
      if (vector.isEmpty()) {
        throw new FeynixException(
            "cannot derive the renormalisation group equations: the Lagrangian has no kinetic term"
                + " of a vector superfield for the group "
                + group.name());
      }
      Multiplet gaugino = add(vector.get().fermion(), 1, Optional.empty());
      groups.put(
          vector.get().name(),
          group.adjoint().isEmpty() ? abelian(group, gaugino) : simple(group, gaugino));
    }
  }

  private Multiplet add(String name, int dimension, Optional<IndexType> flavour) {
    multiplets.add(new Multiplet(multiplets.size(), name, dimension, flavour));
    return multiplets.get(multiplets.size() - 1);
  }

  private static boolean acts(GaugeGroup group, IndexType type) {
    return group.generators().containsKey(type) || group.adjoint().equals(Optional.of(type));
  }

  private Layout layout(Superfield field, List<Monomial> terms) {
    List<IndexType> types = field.indices();
    for (GaugeGroup group : model.gaugeGroups()) {
      if (types.stream().filter(type -> acts(group, type)).count() > 1) {
        throw new FeynixException(
            "cannot derive the renormalisation group equations: %s has several indices of %s, so it"
                    .formatted(field.name(), group.name())
                + " is no irreducible multiplet");
      }
    }
    Map<Boolean, List<Integer>> slots =
        IntStream.range(0, types.size())
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    slot ->
                        model.gaugeGroups().stream()
                            .anyMatch(group -> acts(group, types.get(slot)))));
    int[] gauge = slots.getOrDefault(true, List.of()).stream().mapToInt(slot -> slot).toArray();
    int[] other = slots.getOrDefault(false, List.of()).stream().mapToInt(slot -> slot).toArray();
    boolean symbolic =
        other.length == 1
            && types.get(other[0]).size() > 1
            && terms.stream()
                .flatMap(term -> term.fields().stream())
                .filter(found -> found.superfield().equals(field))
                .noneMatch(found -> found.indices().get(other[0]).intValue().isPresent());
    int[] split = symbolic ? new int[0] : other;
    List<Multiplet> parts = new ArrayList<>();
    for (int[] values : Flavours.tuples(sizes(field, split))) {
      parts.add(
          add(
              field.name()
                  + (field.kind() == Superfield.Kind.RIGHT ? "bar" : "")
                  + (values.length == 0 ? "" : Arrays.toString(values)),
              Flavours.tuples(sizes(field, gauge)).size(),
              symbolic ? Optional.of(types.get(other[0])) : Optional.empty()));
    }
    return new Layout(split, gauge, symbolic ? other[0] : -1, parts);
  }

  private static int[] sizes(Superfield field, int[] slots) {
    return Arrays.stream(slots).map(slot -> field.indices().get(slot).size()).toArray();
  }

  /** The number, from 0, of the values that some slots have. */
  private static int position(Superfield field, int[] slots, int[] values) {
    int position = 0;
    for (int slot : slots) {
      position = position * field.indices().get(slot).size() + values[slot] - 1;
    }
    return position;
  }

  private Group abelian(GaugeGroup group, Multiplet gaugino) {
    Map<Integer, Scalar> charges = new LinkedHashMap<>();
    layouts.forEach(
        (field, layout) -> {
          Expr declared = group.charge().map(field.quantumNumbers()::get).orElse(Rational.ZERO);
          if (model.gaugeGroups().stream()
              .anyMatch(other -> declared.contains(other.coupling()::equals))) {
            throw new FeynixException(
                "cannot derive the renormalisation group equations: the charge %s of %s"
                        .formatted(declared, field.name())
                    + " depends on a gauge coupling");
          }
          Scalar charge = Scalar.of(declared, leaf -> Scalar.atom(leaf, true));
          for (Multiplet multiplet : layout.multiplets()) {
            charges.put(
                multiplet.number(),
                field.kind() == Superfield.Kind.RIGHT ? charge.negate() : charge);
          }
        });
    return new Group(group, gaugino, charges, List.of(), Tensor.ZERO, Scalar.ZERO);
  }

  private Group simple(GaugeGroup group, Multiplet gaugino) {
    int bosons = group.adjoint().orElseThrow().size();
    List<Tensor> generators = new ArrayList<>();
    Tensor squares = Tensor.ZERO;
    for (int a = 1; a <= bosons; a++) {
      Tensor.Builder sum = new Tensor.Builder();
      for (Map.Entry<Superfield, Layout> entry : layouts.entrySet()) {
        for (Multiplet multiplet : entry.getValue().multiplets()) {
          sum.add(generator(group, a, entry.getKey(), multiplet), Sum.ONE);
        }
      }
      Tensor generator = sum.build();
      generators.add(generator);
      squares = squares.plus(generator.contract("ip,pj,ij", generator));
    }
    Tensor.Builder casimir = new Tensor.Builder();
    squares
        .regrouped()
        .pieces()
        .forEach(
            (gauge, number) ->
                casimir.add(
                    gauge,
                    multiplet(gauge.multiplets().get(0))
                        .flavourIdentity(number.scalar().orElseThrow())));
    Scalar adjoint = Scalar.ZERO;
    for (int[] pair : Flavours.tuples(bosons, bosons)) {
      adjoint =
          adjoint.plus(
              tensors.value(group.structureConstant().orElseThrow(), 1, pair[0], pair[1]).pow(2));
    }
    return new Group(group, gaugino, Map.of(), generators, casimir.build(), adjoint);
  }

  private Components generator(GaugeGroup group, int a, Superfield field, Multiplet multiplet) {
    int[] gauge = layout(field).gauge();
    Map<List<Integer>, Scalar> entries = new HashMap<>();
    for (int k = 0; k < gauge.length; k++) {
      IndexType type = field.indices().get(gauge[k]);
      if (!acts(group, type)) continue;
      boolean adjoint = group.adjoint().equals(Optional.of(type));
      String name =
          adjoint
              ? group.structureConstant().orElseThrow()
              : Objects.requireNonNull(group.generators().get(type));
      int stride =
          Flavours.tuples(sizes(field, Arrays.copyOfRange(gauge, k + 1, gauge.length))).size();
      for (int row = 0; row < multiplet.dimension(); row++) {
        int from = row / stride % type.size();
        for (int to = 0; to < type.size(); to++) {
          Scalar value = tensors.value(name, a, from + 1, to + 1);
          if (adjoint) value = value.times(Scalar.I).negate();
          entries.put(
              List.of(multiplet.leg(row), multiplet.leg(row + (to - from) * stride)),
              field.kind() == Superfield.Kind.RIGHT ? value.conjugate().negate() : value);
        }
      }
    }
    return new Components(entries);
  }

  boolean has(Superfield field) {
    return layouts.containsKey(field) || groups.containsKey(field.name());
  }

  Layout layout(Superfield field) {
    return Objects.requireNonNull(layouts.get(field));
  }

  /** The leg of a chiral superfield whose indices, other than a symbolic flavour, have values. */
  int leg(Superfield field, int[] values) {
    Layout layout = layout(field);
    return layout
        .multiplets()
        .get(position(field, layout.split(), values))
        .leg(position(field, layout.gauge(), values));
  }

  Group group(Superfield vector) {
    return Objects.requireNonNull(groups.get(vector.name()));
  }

  public List<Group> groups() {
    return List.copyOf(groups.values());
  }

  public Multiplet multiplet(int number) {
    return multiplets.get(number);
  }

  public List<Multiplet> chirals() {
    return layouts.values().stream().flatMap(layout -> layout.multiplets().stream()).toList();
  }

  /** A group that does not leave a term invariant, whose first field may be a conjugate one. */
  public Optional<GaugeGroup> broken(Components term, boolean conjugateFirst) {
    List<Integer> fields = term.multiplets();
    Tensor tensor = Tensor.of(term, Sum.ONE);
    String slots = "ijk".substring(0, fields.size());
    for (Group group : groups.values()) {
      Scalar charge = Scalar.ZERO;
      for (int slot = 0; slot < fields.size(); slot++) {
        Scalar own = group.charges().getOrDefault(fields.get(slot), Scalar.ZERO);
        charge = conjugateFirst && slot == 0 ? charge.minus(own) : charge.plus(own);
      }
      if (model.value(charge.toExpr()).abs() > 1e-12) return Optional.of(group.declared());
      for (Tensor generator : group.generators()) {
        Tensor change = Tensor.ZERO;
        for (int slot = 0; slot < fields.size(); slot++) {
          char letter = slots.charAt(slot);
          boolean conjugate = conjugateFirst && slot == 0;
          String acting = conjugate ? letter + "p" : "p" + letter;
          Tensor part =
              tensor.contract(slots.replace(letter, 'p') + "," + acting + "," + slots, generator);
          change = conjugate ? change.minus(part) : change.plus(part);
        }
        if (!change.regrouped().isZero()) return Optional.of(group.declared());
      }
    }
    return Optional.empty();
  }
}
