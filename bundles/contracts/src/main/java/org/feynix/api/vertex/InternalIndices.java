package org.feynix.api.vertex;

import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FormFactor;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.ColourContraction.Sparse;

/**
 * The indices of particles that are neither spin, colour nor flavour, such as those of a second
 * SU(N). A vertex has their tensors in its couplings, with {@code Index[type, Ext[leg]]} for a leg.
 * It is safe for concurrent use.
 */
public final class InternalIndices {
  private final Model model;
  private final Map<String, Map<List<Integer>, Scalar>> tables = new ConcurrentHashMap<>();

  public InternalIndices(Model model) {
    this.model = model;
  }

  /** Those of one class. */
  public static List<IndexType> of(FieldClass field) {
    return IntStream.range(0, field.indices().size())
        .filter(slot -> slot != field.flavourSlot())
        .mapToObj(field.indices()::get)
        .filter(type -> !type.isSpacetime() && type.colour() == 1)
        .toList();
  }

  /** The N of a group that has the N² − 1 bosons of SU(N), or else 0. */
  public static int degree(GaugeGroup group) {
    int bosons = group.adjoint().map(IndexType::size).orElse(1);
    int n = (int) Math.round(Math.sqrt(bosons + 1.0));
    return n * n - 1 == bosons ? n : 0;
  }

  /**
   * The entries of a group's generator, structure constant or symmetric tensor that are not zero,
   * counted from 0, in the basis of Gell-Mann's matrices. A representation is known by its size; a
   * second one of that size is the conjugate.
   *
   * @throws FeynixException if the group is no SU(N), or the size names no representation
   */
  public Map<List<Integer>, Scalar> tensor(String name) {
    return tables.computeIfAbsent(
        name,
        key ->
            model.gaugeGroups().stream()
                .filter(group -> degree(group) > 0)
                .flatMap(group -> tensor(group, name).stream())
                .findFirst()
                .map(Collections::unmodifiableMap)
                .orElseThrow(
                    () ->
                        new FeynixException(
                            "the tensor "
                                + name
                                + " needs Definitions, as it is not a known one of SU(N)")));
  }

  private static Optional<Map<List<Integer>, Scalar>> tensor(GaugeGroup group, String name) {
    int n = degree(group);
    if (group.structureConstant().equals(Optional.of(name))) {
      return Optional.of(ColourContraction.structureConstants(ColourContraction.generators(n)));
    }
    if (group.symmetricTensor().equals(Optional.of(name))) {
      return Optional.of(ColourContraction.symmetricTensor(ColourContraction.generators(n)));
    }
    Set<Integer> sizes = new HashSet<>();
    for (Map.Entry<IndexType, String> entry : group.generators().entrySet()) {
      int size = entry.getKey().size();
      boolean first = sizes.add(size);
      if (!entry.getValue().equals(name)) continue;
      return generators(n, size)
          .map(table -> first ? table : mapped(table, value -> value.conjugate().negate()));
    }
    return Optional.empty();
  }

  private static Optional<Map<List<Integer>, Scalar>> generators(int n, int size) {
    Map<List<Integer>, Scalar> t = ColourContraction.generators(n);
    if (size == n) return Optional.of(t);
    if (size == n * n - 1) {
      return Optional.of(
          mapped(ColourContraction.structureConstants(t), value -> value.times(Scalar.I).negate()));
    }
    if (n == 2) return Optional.of(spin(size));
    return Stream.of(1, -1)
        .filter(sign -> size == n * (n + sign) / 2)
        .findFirst()
        .map(sign -> ColourContraction.onPairs(t, ColourContraction.pairs(n, sign)));
  }

  /** The angular momenta of a multiplet, from its highest state down. */
  private static Map<List<Integer>, Scalar> spin(int size) {
    Map<List<Integer>, Scalar> j = new HashMap<>();
    for (int state = 0; state < size; state++) {
      j.put(List.of(2, state, state), Scalar.of(Rational.of(size - 1L - 2L * state, 2)));
      if (state == 0) continue;
      Scalar step = Scalar.of(Rational.of((long) state * (size - state), 4)).pow(Rational.HALF);
      j.put(List.of(0, state - 1, state), step);
      j.put(List.of(0, state, state - 1), step);
      j.put(List.of(1, state - 1, state), step.times(Scalar.I).negate());
      j.put(List.of(1, state, state - 1), step.times(Scalar.I));
    }
    j.values().removeIf(Scalar::isZero);
    return j;
  }

  private static Map<List<Integer>, Scalar> mapped(
      Map<List<Integer>, Scalar> table, UnaryOperator<Scalar> change) {
    Map<List<Integer>, Scalar> changed = new HashMap<>(table);
    changed.replaceAll((key, value) -> change.apply(value));
    return changed;
  }

  /**
   * The components of a coupling that are not zero, by the values of these indices, leg after leg
   * and counted from 0. The legs must have definite flavours.
   */
  public Map<List<Integer>, Scalar> components(Scalar coupling, List<Leg> legs) {
    List<Expr> outer = new ArrayList<>();
    for (int leg = 1; leg <= legs.size(); leg++) {
      for (IndexType type : of(legs.get(leg - 1).field())) {
        outer.add(
            Exprs.call("Index", Exprs.symbol(type.name()), Exprs.call("Ext", Exprs.integer(leg))));
      }
    }
    if (outer.isEmpty()) return Map.of(List.of(), coupling);
    Map<List<Integer>, List<Scalar>> terms = new HashMap<>();
    for (Scalar monomial : coupling.terms()) {
      List<Expr> labels = new ArrayList<>(outer);
      List<Sparse> tensors = new ArrayList<>();
      List<Expr> rest = new ArrayList<>();
      for (Expr factor : factors(monomial.toExpr()).toList()) {
        if (factor.contains(part -> part.is("Index", 2))) {
          tensors.add(sparse(factor, labels));
        } else {
          rest.add(factor);
        }
      }
      Scalar weight = Scalar.of(times(rest), leaf -> Scalar.atom(leaf, isReal(leaf)));
      Sparse.product(tensors)
          .byLabels(outer.size())
          .forEach(
              (key, value) ->
                  terms.computeIfAbsent(key, any -> new ArrayList<>()).add(weight.times(value)));
    }
    Map<List<Integer>, Scalar> components = new HashMap<>();
    terms.forEach((key, summands) -> components.put(key, Scalar.sum(summands)));
    components.values().removeIf(Scalar::isZero);
    return components;
  }

  private boolean isReal(Expr leaf) {
    Variable variable = model.variables().get(leaf);
    FormFactor formFactor = model.formFactors().get(leaf);
    return variable != null ? !variable.complex() : formFactor != null && !formFactor.complex();
  }

  private static Stream<Expr> factors(Expr product) {
    if (product.is("Times")) return product.args().stream().flatMap(InternalIndices::factors);
    boolean repeated =
        product.is("Power", 2)
            && product.arg(1).intValue().orElse(0) > 1
            && product.contains(part -> part.is("Index", 2));
    return repeated
        ? Collections.nCopies(product.arg(1).intValue().orElseThrow(), product.arg(0)).stream()
            .flatMap(InternalIndices::factors)
        : Stream.of(product);
  }

  /** An index is labelled by its place in {@code labels}, from 1; one with a value is fixed. */
  private Sparse sparse(Expr tensor, List<Expr> labels) {
    List<Integer> slots = new ArrayList<>();
    List<Sparse> factors = new ArrayList<>();
    int size = 0;
    for (Expr index : tensor.args()) {
      if (index.intValue().isPresent()) {
        slots.add(-1 - slots.size());
        factors.add(
            new Sparse(
                List.of(-slots.size()),
                Map.of(List.of(index.intValue().getAsInt() - 1), Scalar.ONE)));
        continue;
      }
      IndexType type = index.is("Index", 2) ? model.indexTypes().get(index.arg(0).name()) : null;
      Expr label = type != null && !index.arg(1).is("Ext") ? index.arg(1) : index;
      if (type == null || (index.arg(1).is("Ext") && !labels.contains(label))) {
        throw new FeynixException("the indices of " + tensor + " cannot be summed");
      }
      if (!labels.contains(label)) labels.add(label);
      slots.add(labels.indexOf(label) + 1);
      size = type.size();
    }
    factors.add(
        new Sparse(
            slots,
            switch (tensor.headName()) {
              case "IndexDelta" -> ColourContraction.identity(size);
              case "Eps" -> epsilon(slots.size(), size);
              default -> tensor(tensor.headName());
            }));
    return Sparse.product(factors);
  }

  private static Map<List<Integer>, Scalar> epsilon(int rank, int size) {
    if (rank != size) {
      throw new FeynixException("Eps has " + rank + " indices, but each has " + size + " values");
    }
    return ColourContraction.epsilon(rank);
  }
}
