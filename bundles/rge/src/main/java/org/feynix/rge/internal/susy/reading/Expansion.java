package org.feynix.rge.internal.susy.reading;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Parameter;
import org.feynix.api.model.Superfield;
import org.feynix.api.vertex.Scalar;
import org.feynix.rge.internal.susy.tensor.Components;
import org.feynix.rge.internal.susy.tensor.Flavours;
import org.feynix.rge.internal.susy.tensor.Multiplet;
import org.feynix.rge.internal.susy.tensor.Tensor;

/** Writes out the gauge indices of one term, and leaves its flavours in index notation. */
final class Expansion {
  private final Session session;
  private final Model model;
  private final Content content;
  private final NamedTensors tensors;
  private final Monomial term;

  /** The ranges of the indices that are written out. */
  private final Map<Expr, Integer> ranges = new LinkedHashMap<>();

  private final List<Expr> summed = new ArrayList<>();
  private final List<Expr> indexed = new ArrayList<>();
  private Scalar coefficient = Scalar.ONE;

  Expansion(Session session, Content content, NamedTensors tensors, Monomial term) {
    this.session = session;
    this.model = ModelService.current(session);
    this.content = content;
    this.tensors = tensors;
    this.term = term;
    for (Expr factor : term.rest()) {
      if (Names.hasIndex(factor)) {
        indexed.add(factor);
      } else {
        coefficient = coefficient.times(Scalar.of(factor, this::leaf));
      }
    }
    findRanges();
  }

  private Scalar leaf(Expr leaf) {
    Parameter parameter = model.parameters().get(leaf.name());
    int[] values = indices(leaf).stream().mapToInt(index -> index.intValue().orElse(0)).toArray();
    if (isGroupTensor(leaf)) return tensors.value(leaf.name(), values);
    if (parameter == null || parameter.indices().size() != values.length) {
      throw refusal("has " + leaf + ", which is neither a declared parameter nor a known tensor");
    }
    return Scalar.atom(leaf, !parameter.complex());
  }

  private boolean isGroupTensor(Expr leaf) {
    return leaf.is("Eps")
        || leaf.is("IndexDelta", 2)
        || (leaf.args().size() == 3 && tensors.sizes(leaf.name()).isPresent());
  }

  private static Expr bare(Expr factor) {
    return factor.is("Conjugate", 1) ? factor.arg(0) : factor;
  }

  private static List<Expr> indices(Expr tensor) {
    return bare(tensor).args().stream().map(Names::index).toList();
  }

  private FeynixException refusal(String reason) {
    return Monomial.refusal(session, term.written(), reason);
  }

  private void range(Expr index, int size) {
    int value = index.intValue().orElse(1);
    if (value < 1 || value > size) throw refusal("has the index " + index + " out of its range");
    if (index.intValue().isEmpty() && ranges.computeIfAbsent(index, key -> size) != size) {
      throw refusal("uses the index " + index + " with two ranges");
    }
  }

  private void findRanges() {
    List<Expr> all = new ArrayList<>();
    for (Monomial.Occurrence field : term.fields()) {
      if (field.role() == Monomial.Role.GAUGINO) continue;
      all.addAll(field.indices());
      for (int slot = 0; slot < field.indices().size(); slot++) {
        if (slot == content.layout(field.superfield()).flavourSlot()) continue;
        range(field.indices().get(slot), field.superfield().indices().get(slot).size());
      }
    }
    for (Expr factor : indexed) {
      List<Expr> indices = indices(factor);
      all.addAll(indices);
      Parameter parameter = model.parameters().get(bare(factor).name());
      if (!isGroupTensor(bare(factor))
          && (parameter == null || parameter.indices().size() != indices.size())) {
        throw refusal(
            "has " + factor + ", which is neither a declared parameter nor a known tensor");
      }
      int[] sizes = tensors.sizes(bare(factor).name()).orElse(new int[0]);
      for (int slot = 0; slot < sizes.length; slot++) range(indices.get(slot), sizes[slot]);
    }
    // An ε or δ passes on that its indices are written out.
    for (int round = 0; round < indexed.size(); round++) {
      for (Expr factor : indexed) {
        if (!factor.is("Eps") && !factor.is("IndexDelta")) continue;
        List<Expr> indices = indices(factor);
        indices.stream()
            .flatMap(index -> Stream.ofNullable(ranges.get(index)))
            .findFirst()
            .map(size -> factor.is("Eps") ? indices.size() : size)
            .ifPresent(size -> indices.forEach(index -> range(index, size)));
      }
    }
    for (Expr index : all) {
      if (index.intValue().isPresent()) continue;
      if (Collections.frequency(all, index) == 1) throw refusal("has an index that is not summed");
      if (!ranges.containsKey(index) && !summed.contains(index)) summed.add(index);
    }
  }

  /** Adds the coefficients of the fields, in their order, which units make up to a rank. */
  void addTo(Tensor.Builder sum, int rank) {
    List<Expr> names = List.copyOf(ranges.keySet());
    Map<Term, Map<List<Integer>, Scalar>> found = new LinkedHashMap<>();
    for (int[] values : Flavours.tuples(ranges.values().stream().mapToInt(n -> n).toArray())) {
      ToIntFunction<Expr> number =
          index ->
              index
                  .intValue()
                  .orElseGet(
                      () ->
                          names.contains(index)
                              ? values[names.indexOf(index)]
                              : -1 - summed.indexOf(index));
      Scalar value = Scalar.ONE;
      List<Factor> factors = new ArrayList<>();
      for (Expr factor : indexed) {
        int[] indices = indices(factor).stream().mapToInt(number).toArray();
        if (isGroupTensor(bare(factor)) && Arrays.stream(indices).allMatch(Indices::isValue)) {
          Scalar entry = tensors.value(bare(factor).name(), indices);
          value = value.times(factor.is("Conjugate") ? entry.conjugate() : entry);
        } else {
          factors.add(new Factor(head(factor), indices));
        }
      }
      if (value.isZero()) continue;
      List<Integer> legs = legs(number, factors, rank);
      found
          .computeIfAbsent(new Term(factors), key -> new LinkedHashMap<>())
          .merge(legs, value, Scalar::plus);
    }
    found.forEach(
        (flavour, entries) -> {
          Sum part = Flavours.of(flavour, coefficient);
          entries.forEach((legs, value) -> sum.add(new Components(Map.of(legs, value)), part));
        });
  }

  /** Also ties each symbolic flavour to its slot, by a further factor. */
  private List<Integer> legs(ToIntFunction<Expr> number, List<Factor> factors, int rank) {
    List<Integer> legs = new ArrayList<>();
    for (Monomial.Occurrence field : term.fields()) {
      Superfield superfield = field.superfield();
      if (field.role() == Monomial.Role.GAUGINO) {
        legs.add(content.group(superfield).gaugino().leg(0));
        continue;
      }
      int[] indices = field.indices().stream().mapToInt(number).toArray();
      int slot = content.layout(superfield).flavourSlot();
      if (slot >= 0) {
        factors.add(
            new Factor(
                Head.delta(superfield.indices().get(slot)),
                indices[slot],
                Indices.free(legs.size())));
      }
      legs.add(content.leg(superfield, indices));
    }
    while (legs.size() < rank) legs.add(Multiplet.UNIT.leg(0));
    return legs;
  }

  private Head head(Expr factor) {
    if (bare(factor).is("Eps")) return Head.epsilon(bare(factor).args().size());
    if (bare(factor).is("IndexDelta")) return Head.delta(Head.ANY);
    Parameter parameter = Objects.requireNonNull(model.parameters().get(bare(factor).name()));
    return isUnitMatrix(parameter)
        ? Head.delta(parameter.indices().get(0))
        : Head.component(parameter, factor.is("Conjugate"));
  }

  /** A mixing matrix that is switched off. */
  private boolean isUnitMatrix(Parameter parameter) {
    List<IndexType> types = parameter.indices();
    return (parameter.unitary() || parameter.orthogonal())
        && types.size() == 2
        && types.get(0).size() == types.get(1).size()
        && Flavours.tuples(types.get(0).size(), types.get(1).size()).stream()
            .allMatch(
                at ->
                    model
                        .resolve(call(parameter.name(), integer(at[0]), integer(at[1])))
                        .equals(Optional.of(integer(at[0] == at[1] ? 1 : 0))));
  }
}
